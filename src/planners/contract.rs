//! What a planner provides. The page, the command line, import and export are built once on this.

use std::collections::BTreeSet;

use serde::de::DeserializeOwned;

use super::Questions;
use crate::error::{Error, Result};
use crate::search::Run;
use crate::sheets::{File, SettingSpec, Table, TableSpec, Tables};
use crate::view::{Agenda, Assignment, Findings, Focus, Held, Listing, Score, View};

/// What can be said of a planner without a problem in hand.
#[derive(Debug)]
pub struct Info {
    /// Stored in project files.
    pub id: &'static str,
    pub title: &'static str,
    /// One sentence for the start screen.
    pub summary: &'static str,
    /// The name of the example project.
    pub example: &'static str,
    /// In the editor's order, without `settings`.
    pub tables: &'static [TableSpec],
    pub settings: &'static [SettingSpec],
    /// The name for `--method` and the label in the page. The first is the default.
    pub methods: &'static [(&'static str, &'static str)],
    /// How long the page solves for, unless the user says otherwise.
    #[cfg_attr(not(feature = "browser"), allow(dead_code, reason = "read by the page"))]
    pub seconds: u32,
}

/// The default method of a planner that can prove a plan the best.
pub const AUTO: (&str, &str) = ("auto", "Search, and prove the best where possible");

/// The answer to a command that an earlier plan offered.
pub fn stale() -> Error {
    Error::new("The plan has changed since that was offered", "Try again")
}

/// What a search is asked to do.
pub struct Job<'a, Plan> {
    /// The present plan, which may be empty or invalid. Its pins hold, and the result is never worse.
    pub start: &'a Plan,
    /// One of [`Info::methods`].
    pub method: &'a str,
    pub anchor: Option<Anchor<'a, Plan>>,
}

/// The closeness at which a published plan changes only where a hard rule forces it.
pub const STRICTEST: u32 = 10;

/// A published plan to stay close to.
pub struct Anchor<'a, Plan> {
    pub plan: &'a Plan,
    /// From 1 (a change must gain a little) to [`STRICTEST`].
    pub closeness: u32,
}

pub struct Solved<Plan> {
    pub plan: Plan,
    /// Compares results of one job: the lower, in dictionary order, the better.
    pub rank: Vec<i64>,
    /// Only with a proof, and only for a valid plan.
    pub optimal: bool,
}

/// The result of one of a planner's commands.
pub enum Change<Plan> {
    Plan(Plan),
    /// Replaces the tables of these names.
    Tables(Vec<Table>),
}

/// The smallest change that helps.
pub struct Suggestion<Plan> {
    pub plan: Plan,
    /// "Employee I gets 1.5 h more on Operation 11".
    pub sentence: String,
    /// "Covers 1.5 h more".
    pub gain: String,
    /// The subjects of the assignments that it changes. Declining freezes these.
    pub touched: Vec<String>,
}

/// Implemented by a planner's model: the problem, checked and indexed.
pub trait Planner: Sized + Send + Sync + 'static {
    /// A schedule, which may be partial or break rules.
    type Plan: Clone + Send + Sync;
    /// What the user can do on its boards. Travels inside an `Action`.
    type Command: DeserializeOwned;

    const INFO: &'static Info;

    fn example() -> Tables;

    /// The tables that a new project starts with, beyond bare headers.
    fn starter() -> Tables {
        Tables::default()
    }

    /// Tables from a format of the planner's own, such as a benchmark's. `None` if the files are not in one.
    fn read_format(_files: &[File], _questions: &mut Questions) -> Option<Result<Tables>> {
        None
    }

    /// Tables with no rows are a valid, empty problem. Never reads the plan's tables.
    fn read(tables: &Tables) -> Result<Self>;

    /// Without its tables, the plan is empty. A row that names what no longer exists goes to `skipped`.
    fn read_plan(&self, tables: &Tables, skipped: &mut Vec<Error>) -> Result<Self::Plan>;

    fn write_plan(&self, plan: &Self::Plan) -> Vec<Table>;

    /// A plan from a solution file in a format of the planner's own. `None` if the file is not in one.
    fn read_solution(&self, _file: &File) -> Option<Result<Self::Plan>> {
        None
    }

    /// `None` if the problem, whatever its plan, has no solution format with that extension.
    fn write_solution(&self, _plan: &Self::Plan, _extension: &str) -> Option<Result<String>> {
        None
    }

    /// The extension of the solution file that the problem's own format asks for, which the page then offers.
    fn solution_extension(&self) -> Option<&'static str> {
        None
    }

    /// Counts such as `("pieces", 9)`.
    fn size(&self) -> Vec<(&'static str, usize)>;

    /// Why no valid plan can exist, in plain words. Empty unless that is certain.
    fn obstacles(&self) -> Vec<String>;

    /// Called a few times a second while solving, so leave long lists to `explain`.
    fn score(&self, plan: &Self::Plan) -> Score;

    /// Who and what is behind a measure, largest first.
    fn explain(&self, plan: &Self::Plan, measure: &str) -> Findings;

    fn solve(&self, job: &Job<Self::Plan>, run: &mut Run<Self::Plan>) -> Solved<Self::Plan>;

    /// The titles of the tabs in the middle of the page, the main board first.
    fn views(&self) -> Vec<&'static str>;

    /// `focus.view` is one of `views`.
    fn view(&self, plan: &Self::Plan, focus: &Focus) -> View;

    /// Where a card of that view can go. `None` if there is no such card.
    fn hold(&self, plan: &Self::Plan, focus: &Focus, card: &str) -> Option<Held>;

    /// Carries out a command that this very plan offered. `text` is what was typed into an `Entry`.
    fn act(&self, plan: &Self::Plan, tables: &Tables, command: Self::Command, text: &str)
    -> Result<Change<Self::Plan>>;

    fn assignments(&self, plan: &Self::Plan) -> Vec<Assignment>;

    /// Leaves pins alone, and the assignments whose subjects are `frozen`.
    fn suggest(&self, plan: &Self::Plan, frozen: &BTreeSet<String>) -> Option<Suggestion<Self::Plan>>;

    fn agenda(&self, plan: &Self::Plan) -> Agenda;

    /// The titles of what can be printed, such as "Day sheets".
    fn printouts(&self) -> Vec<&'static str>;

    fn printout(&self, plan: &Self::Plan, title: &str) -> Vec<Listing>;

    /// The tables of role `Derived`.
    fn derived_tables(&self, _plan: &Self::Plan) -> Vec<Table> {
        Vec::new()
    }
}
