//! A project: one planner's tables under a name, and all that can be done with them.

mod assistant;
mod difference;
mod format;
mod generate;
mod open;
mod output;
mod published;
mod solve;

use std::sync::Arc;

pub use assistant::Suggestion;
pub use difference::Difference;
pub use open::OpenOptions;
pub(crate) use open::Opened;
pub use solve::{Outcome, Progress, SolveOptions};

use crate::error::{Error, Result};
use crate::planners::{Kind, Problem};
use crate::sheets::{SETTINGS, Table, Tables};

/// A scheduling problem with its present plan.
#[derive(Clone)]
pub struct Project {
    pub(crate) name: String,
    pub(crate) kind: &'static Kind,
    tables: Tables,
    /// Tables that are being edited may not make sense yet. They are kept all the same.
    problem: Result<Arc<dyn Problem>>,
    skipped: Vec<Error>,
    notices: Vec<String>,
}

/// A plan's score.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// A sentence for each broken hard rule.
    pub violations: Vec<String>,
    /// Why no valid plan can exist, where that is certain.
    pub obstacles: Vec<String>,
    /// The planner's measures, such as `waiting`.
    pub cost: Vec<(String, f64)>,
    /// Counts, such as `pieces`.
    pub size: Vec<(String, usize)>,
    /// Further remarks, such as what the plan saves.
    pub notes: Vec<String>,
}

impl Project {
    pub(crate) fn new(name: impl Into<String>, kind: &'static Kind, tables: Tables) -> Self {
        let mut skipped = Vec::new();
        let problem = (kind.read)(&tables, &mut skipped);
        Self { name: name.into(), kind, tables, problem, skipped, notices: Vec::new() }
    }

    /// What was assumed or passed over in reading the input.
    pub fn notices(&self) -> Vec<String> {
        self.notices.iter().cloned().chain(self.skipped.iter().map(Error::to_string)).collect()
    }

    /// Scores the present plan from scratch.
    pub fn check(&self) -> Result<Report> {
        let problem = self.problem()?;
        let score = problem.score();
        Ok(Report {
            obstacles: if score.violations.is_empty() { Vec::new() } else { problem.obstacles().to_vec() },
            violations: score.violations.into_iter().map(|finding| finding.text).collect(),
            cost: score.measures.into_iter().map(|measure| (measure.name, measure.value)).collect(),
            size: problem.size().into_iter().map(|(name, count)| (name.into(), count)).collect(),
            notes: score.notes,
        })
    }

    pub(crate) fn problem(&self) -> Result<&dyn Problem> {
        self.problem.as_deref().map_err(Error::clone)
    }

    pub(crate) fn tables(&self) -> &Tables {
        &self.tables
    }

    pub(crate) fn skipped(&self) -> &[Error] {
        &self.skipped
    }

    /// Takes new tables, and reads the model again only if one of its own changed.
    pub(crate) fn set_tables(&mut self, tables: Tables) {
        let mut inputs = self.kind.info.inputs().map(|spec| spec.name).chain([SETTINGS.name]);
        let same_model = inputs.all(|name| tables.agree_on(&self.tables, name));
        self.skipped.clear();
        self.problem = match &self.problem {
            Ok(problem) if same_model => problem.with_plan(&tables, &mut self.skipped),
            _ => (self.kind.read)(&tables, &mut self.skipped),
        };
        self.tables = tables;
    }

    pub(crate) fn put_tables(&mut self, changed: impl IntoIterator<Item = Table>) {
        let mut tables = self.tables.clone();
        tables.extend(changed);
        self.set_tables(tables);
    }
}

impl std::fmt::Debug for Project {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Project").field("name", &self.name).field("planner", &self.kind.info.id).finish()
    }
}
