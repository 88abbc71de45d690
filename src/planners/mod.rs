//! The planners, each in a folder of its own, and the list of them.

mod classes;
mod contract;
mod exams;

mod problem;
mod production;
mod questions;
mod rehearsal;
mod staff;
mod tables;
#[cfg(test)]
mod testing;

use std::sync::Arc;

use contract::{AUTO, STRICTEST, stale};
pub use contract::{Anchor, Change, Info, Job, Planner, Solved, Suggestion};
pub use problem::{Problem, Search};
pub use production::generate as generate_production;
pub use questions::{Question, Questions};

use crate::error::{Error, Result};
use crate::sheets::{Cell, ColumnSpec, File, Role, SettingKind, SettingSpec, TableSpec, Tables};

macro_rules! planners {
    ($($planner:ty),* $(,)?) => {
        pub static KINDS: &[Kind] = &[$(Kind::of::<$planner>()),*];
        /// Apart from [`KINDS`], so that the page can list the planners without holding their code.
        #[cfg_attr(not(feature = "browser"), allow(dead_code, reason = "read by the page"))]
        pub static INFOS: &[&Info] = &[$(<$planner>::INFO),*];
    };
}

planners![rehearsal::Rehearsals, exams::Model, classes::School, production::Production, staff::Staff];

type ReadProblem = fn(&Tables, &mut Vec<Error>) -> Result<Arc<dyn Problem>>;

/// The parts of a [`Planner`] that need no model.
#[derive(Debug)]
pub struct Kind {
    pub info: &'static Info,
    pub example: fn() -> Tables,
    starter: fn() -> Tables,
    pub read_format: fn(&[File], &mut Questions) -> Option<Result<Tables>>,
    pub read: ReadProblem,
}

impl Kind {
    const fn of<P: Planner>() -> Self {
        Self {
            info: P::INFO,
            example: P::example,
            starter: P::starter,
            read_format: P::read_format,
            read: problem::read::<P>,
        }
    }

    pub fn find(id: &str) -> Option<&'static Self> {
        KINDS.iter().find(|kind| kind.info.id == id)
    }

    /// Every table that the user fills in, as a new project has it.
    pub fn blank(&self) -> Tables {
        let mut tables: Tables = self.info.inputs().map(TableSpec::blank).collect();
        tables.extend((self.starter)().iter().cloned());
        tables
    }
}

impl Info {
    pub(crate) fn table(&self, name: &str) -> Option<&'static TableSpec> {
        self.tables.iter().find(|table| table.name == name)
    }

    pub(crate) fn inputs(&self) -> impl Iterator<Item = &'static TableSpec> + use<> {
        self.tables.iter().filter(|table| matches!(table.role, Role::Required | Role::Optional))
    }

    pub(crate) fn plan_tables(&self) -> impl Iterator<Item = &'static TableSpec> + use<> {
        self.tables.iter().filter(|table| table.role == Role::Plan)
    }
}

/// Any project may hold a copy of each of its plan's tables, as published, under this prefix.
pub const PUBLISHED: &str = "published ";

/// Any project may hold this: a row for each assignment that a declined suggestion froze.
pub const DECLINED: TableSpec = TableSpec::new(
    "declined",
    Role::Optional,
    "",
    &[ColumnSpec::required("Suggestion", Cell::Text), ColumnSpec::required("Frozen", Cell::Text)],
);

/// A setting of every planner.
pub const STAY_CLOSE: SettingSpec = SettingSpec::new(
    "Stay close",
    SettingKind::Number,
    "5",
    "How close Solve stays to the published plan, from 0 (freely) to 10 (only changes that a rule forces).",
);
