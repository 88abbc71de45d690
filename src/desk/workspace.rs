//! Changing an open project: edits, undo, and the plans that searches send.

use super::editor;
use super::history::{History, Step};
use super::messages::{Candidate, Edit};
use crate::error::{Error, Result};
use crate::project::{Project, Suggestion};

/// An open project, with what lasts only while it is open.
pub struct Workspace {
    pub project: Project,
    pub revision: u64,
    pub optimal: bool,
    pub history: History,
    /// `Some` once the assistant has looked at the present plan.
    pub suggestion: Option<Option<Suggestion>>,
    solving: Option<Solving>,
}

#[derive(Default)]
struct Solving {
    best_rank: Option<Vec<i64>>,
    /// A whole search is one step to undo.
    recorded: bool,
}

impl Workspace {
    pub fn new(project: Project) -> Self {
        Self { project, revision: 0, optimal: false, history: History::default(), suggestion: None, solving: None }
    }

    fn step(&self) -> Step {
        Step { name: self.project.name.clone(), tables: self.project.tables().clone(), optimal: self.optimal }
    }

    fn note_change(&mut self) {
        self.revision += 1;
        self.suggestion = None;
    }

    /// Makes a changed copy of the project the present one, as one step to undo.
    pub fn replace(&mut self, project: Project) {
        self.solving = None;
        let same_tables = project.tables() == self.project.tables();
        if !same_tables || project.name != self.project.name {
            self.history.record(self.step(), project.tables());
            self.optimal &= same_tables;
            self.project = project;
            self.note_change();
        }
    }

    pub fn travel(&mut self, direction: fn(&mut History, Step) -> Option<Step>) -> Result<()> {
        self.solving = None;
        let present = self.step();
        if let Some(step) = direction(&mut self.history, present) {
            self.project.name = step.name;
            self.project.set_tables(step.tables);
            self.optimal = step.optimal;
            self.note_change();
        }
        Ok(())
    }

    pub fn edit(&mut self, edit: Edit) -> Result<()> {
        let (mut project, mut tables) = (self.project.clone(), self.project.tables().clone());
        let suggestion = self.suggestion.as_ref().and_then(Option::as_ref);
        let asks_again = matches!(edit, Edit::Accept | Edit::Decline);
        // Publishing for the first time changes neither the plan nor what would be better.
        let keeps_proof = self.optimal && matches!(edit, Edit::Publish) && project.changes_since_published().is_none();
        match edit {
            Edit::Rename(name) if name.trim().is_empty() => {}
            Edit::Rename(name) => project.name = name.trim().into(),
            Edit::Table(table, edit) => project = editor::edited(&project, &table, edit)?,
            Edit::SetSetting { name, value } => {
                tables.set_setting(&name, value.trim());
                project.set_tables(tables);
            }
            Edit::Act { revision, .. } if revision != self.revision => {
                return Err(Error::new("The plan changed just then", "Try that again"));
            }
            Edit::Act { actions, text, .. } => {
                for action in actions {
                    project.put_tables(project.problem()?.act(project.tables(), &action, &text)?);
                }
            }
            Edit::ClearPlan => {
                project.kind.info.plan_tables().for_each(|spec| tables.remove(spec.name));
                project.set_tables(tables);
            }
            Edit::Accept => suggestion.into_iter().for_each(|suggestion| project.accept(suggestion)),
            Edit::Decline => suggestion.into_iter().for_each(|suggestion| project.decline(suggestion)),
            Edit::Release(sentence) => project.release(&sentence),
            Edit::Publish => project.publish()?,
            Edit::Unpublish => project.unpublish(),
        }
        self.replace(project);
        self.optimal |= keeps_proof;
        if asks_again { self.suggest() } else { Ok(()) }
    }

    pub fn suggest(&mut self) -> Result<()> {
        self.suggestion = Some(self.project.suggest()?);
        Ok(())
    }

    pub fn begin_solve(&mut self) -> Result<()> {
        self.project.problem()?;
        self.solving = Some(Solving::default());
        Ok(())
    }

    /// Takes a search's plan if it is the best so far, unless the user has changed something since it began.
    pub fn consider(&mut self, candidate: Candidate) -> bool {
        let before = self.step();
        let Some(solving) = &mut self.solving else { return false };
        if !candidate.optimal && solving.best_rank.as_ref().is_some_and(|best| *best <= candidate.rank) {
            return false;
        }
        solving.best_rank = Some(candidate.rank);
        self.project.put_tables(candidate.plan);
        let changed = *self.project.tables() != before.tables;
        self.optimal = candidate.optimal || self.optimal && !changed;
        if changed {
            if !std::mem::replace(&mut solving.recorded, true) {
                self.history.record(before, self.project.tables());
            }
            self.note_change();
        }
        true
    }
}
