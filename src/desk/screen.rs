//! What the page shows of an open project.

use std::collections::BTreeSet;
use std::convert::identity;

use super::messages::{Advice, CellAddress, Fault, Screen, Verdict, Viewpoint};
use super::rows;
use super::workspace::Workspace;
use crate::error::Error;
use crate::planners::{Problem, STAY_CLOSE};
use crate::sheets::{Role, SettingKind, SettingSpec, Settings, Tables};
use crate::view::{Findings, Focus};

/// The focus, with a view that the planner has.
pub fn settled(problem: &dyn Problem, focus: &Focus) -> Focus {
    let views = problem.views();
    let view = views.iter().find(|view| **view == focus.view).or(views.first()).copied().unwrap_or_default();
    Focus { view: view.into(), controls: focus.controls.clone() }
}

impl Workspace {
    pub fn screen(&self, viewpoint: &Viewpoint) -> Box<Screen> {
        let (info, tables) = (self.project.kind.info, self.project.tables());
        let edited = info.tables.iter().filter(|spec| spec.role != Role::Derived);
        let settings = info.settings.iter().chain([&STAY_CLOSE]);
        let mut screen = Box::new(Screen {
            revision: self.revision,
            name: self.project.name.clone(),
            planner: info.id.into(),
            can_undo: self.history.can_undo(),
            can_redo: self.history.can_redo(),
            tables: edited.map(|spec| (spec.name.into(), tables.records(spec.name).count())).collect(),
            rows: rows::window(info, tables, viewpoint),
            settings: settings.map(|spec| (spec.name.into(), setting(Settings(tables), spec))).collect(),
            ..Screen::default()
        });
        match self.project.problem() {
            Err(error) => screen.fault = Some(fault(&error, tables)),
            Ok(problem) => {
                screen.views = problem.views().into_iter().map(Into::into).collect();
                screen.view = problem.view(&settled(problem, &viewpoint.focus));
                screen.verdict = self.verdict(problem, &viewpoint.explained);
                screen.advice = self.advice();
            }
        }
        screen
    }

    fn verdict(&self, problem: &dyn Problem, explained: &str) -> Verdict {
        let score = problem.score();
        let flagged: BTreeSet<&String> = score.violations.iter().flat_map(|finding| &finding.cards).collect();
        let is_measure = score.measures.iter().any(|measure| measure.name == explained);
        let causes = if is_measure { problem.explain(explained) } else { Findings::default() };
        let mut plan_tables = self.project.kind.info.plan_tables();
        Verdict {
            has_plan: plan_tables.any(|spec| self.project.tables().records(spec.name).next().is_some()),
            optimal: self.optimal,
            size: size(problem),
            flagged_cards: flagged.into_iter().cloned().collect(),
            obstacles: if score.violations.is_empty() { Vec::new() } else { problem.obstacles().to_vec() },
            violations: Findings::of(score.violations, identity),
            measures: score.measures,
            notes: score.notes,
            skipped: self.project.skipped().iter().take(Findings::MOST).map(Error::to_string).collect(),
            explained: explained.into(),
            causes,
        }
    }

    fn advice(&self) -> Advice {
        let suggestion = self.suggestion.clone().flatten();
        let changes = self.project.changes_since_published();
        let people: BTreeSet<&String> = changes.iter().flatten().flat_map(|change| &change.people).collect();
        let cards: BTreeSet<&String> = changes.iter().flatten().map(|change| &change.card).collect();
        Advice {
            asked: self.suggestion.is_some(),
            suggested_cards: suggestion.iter().flat_map(|suggestion| suggestion.cards.clone()).collect(),
            suggestion,
            declined: self.project.declined(),
            changed_cards: cards.into_iter().cloned().collect(),
            people_to_tell: people.into_iter().cloned().collect(),
            changes,
        }
    }
}

fn setting(settings: Settings, spec: &SettingSpec) -> String {
    let is_on = spec.kind == SettingKind::Switch && settings.switch(spec).unwrap_or(false);
    if is_on { "yes" } else { settings.text(spec) }.into()
}

pub fn size(problem: &dyn Problem) -> Vec<(String, usize)> {
    problem.size().into_iter().map(|(name, count)| (name.into(), count)).collect()
}

fn fault(error: &Error, tables: &Tables) -> Fault {
    let place = error.place.as_deref().filter(|place| place.is_table);
    let cell = place.map(|place| CellAddress {
        table: place.source.clone(),
        row: place.row.unwrap_or(0).saturating_sub(2),
        column: place.column.clone().unwrap_or_default(),
    });
    let is_empty = |cell: &CellAddress| {
        let table = tables.get(&cell.table)?;
        Some(table.column(&cell.column).is_none_or(|column| table.cell(cell.row, column).trim().is_empty()))
    };
    let names_cell = place.is_some_and(|place| place.row.is_some() && place.column.is_some());
    Fault { text: error.to_string(), is_unfinished: names_cell && cell.as_ref().and_then(is_empty) == Some(true), cell }
}
