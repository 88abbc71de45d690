//! What the page and its workers say to each other. Files travel beside the messages, as bytes.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::error::Error;
use crate::planners::{Question, Search};
use crate::project::{Difference, Suggestion};
use crate::sheets::Table;
use crate::view::{Action, Findings, Focus, Held, Listing, Measure, View};

/// What the user is looking at. It goes with every request, so that an answer holds no more than is on screen.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Viewpoint {
    pub focus: Focus,
    pub table: String,
    /// Only rows that hold this text are shown.
    pub filter: String,
    pub first_row: usize,
    pub row_count: usize,
    /// The measure that is opened into its causes.
    pub explained: String,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Request {
    Create {
        planner: String,
        example: bool,
    },
    /// Opens the attached project file.
    Restore,
    Close,
    /// Reads the attached files, or with none attached the same ones again.
    Read {
        answers: BTreeMap<String, String>,
    },
    /// Takes what was read, as a new project or into the open one.
    Import {
        into_project: bool,
    },
    Paste {
        table: String,
        row: usize,
        column: usize,
        text: String,
    },
    Show,
    ShowRows,
    Hold {
        card: String,
    },
    Edit(Edit),
    Undo,
    Redo,
    /// Answered with the project file for the searches.
    BeginSolve,
    Consider(Candidate),
    Suggest,
    Save,
    Handouts,
    Export(Export),
    Print {
        title: String,
        filter: String,
        first_page: usize,
    },
    Template {
        planner: String,
    },
}

/// Every change that the user can make, each one step to undo.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Edit {
    Rename(String),
    Table(String, TableEdit),
    SetSetting {
        name: String,
        value: String,
    },
    /// A planner's own commands, as offered at that revision.
    Act {
        revision: u64,
        actions: Vec<Action>,
        text: String,
    },
    ClearPlan,
    Accept,
    Decline,
    Release(String),
    Publish,
    Unpublish,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum TableEdit {
    SetCell {
        row: usize,
        column: String,
        text: String,
    },
    /// Writes rows of cells from one of the shown columns on.
    SetBlock {
        row: usize,
        column: usize,
        block: Vec<Vec<String>>,
    },
    RemoveRow(usize),
    /// Adds, renames or removes one of a table's further columns.
    SetColumn {
        old: Option<String>,
        new: Option<String>,
    },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Export {
    /// By its extension.
    Whole(String),
    Table(String),
    CalendarFor(String),
}

impl Export {
    pub fn project() -> Self {
        Self::Whole("timeloom".into())
    }

    /// Whether the project can be had back from the file.
    pub fn is_backup(&self) -> bool {
        matches!(self, Self::Whole(extension) if extension == "timeloom" || extension == "xlsx")
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Answer {
    Done,
    /// Another project is now open.
    Opened(Box<Screen>),
    Screen(Box<Screen>),
    Rows(Rows),
    Held {
        revision: u64,
        held: Option<Held>,
    },
    Preview(Preview),
    /// The name of the attached file.
    File(String),
    Handouts(Handouts),
    Pages {
        pages: Vec<Listing>,
        total: usize,
    },
}

/// All that the page shows of a project.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Screen {
    /// Rises with every change.
    pub revision: u64,
    pub name: String,
    pub planner: String,
    pub can_undo: bool,
    pub can_redo: bool,
    /// Each table's name and number of rows.
    pub tables: Vec<(String, usize)>,
    pub rows: Rows,
    /// A switch that is on reads "yes", however its table spells that.
    pub settings: BTreeMap<String, String>,
    /// Why the tables make no sense yet. While there is one, nothing below is filled in.
    pub fault: Option<Fault>,
    pub views: Vec<String>,
    pub view: View,
    pub verdict: Verdict,
    pub advice: Advice,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Fault {
    pub text: String,
    pub cell: Option<CellAddress>,
    /// The cell is merely empty, as it is while its row is being typed.
    pub is_unfinished: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CellAddress {
    pub table: String,
    /// From 0, without the headings.
    pub row: usize,
    pub column: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Verdict {
    pub has_plan: bool,
    pub optimal: bool,
    pub size: Vec<(String, usize)>,
    pub measures: Vec<Measure>,
    pub violations: Findings,
    /// Sorted.
    pub flagged_cards: Vec<String>,
    pub obstacles: Vec<String>,
    pub notes: Vec<String>,
    pub skipped: Vec<String>,
    /// The measure that is opened into `causes`.
    pub explained: String,
    pub causes: Findings,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Advice {
    /// Whether the assistant has looked at this very plan.
    pub asked: bool,
    pub suggestion: Option<Suggestion>,
    pub suggested_cards: Vec<String>,
    pub declined: Vec<String>,
    /// `None` until the plan is published.
    pub changes: Option<Vec<Difference>>,
    /// Sorted.
    pub changed_cards: Vec<String>,
    pub people_to_tell: Vec<String>,
}

/// The part of a table that is on screen.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Rows {
    pub table: String,
    pub columns: Vec<String>,
    /// Of the rows that pass the filter, with a blank one at the end to type into.
    pub total: usize,
    pub first: usize,
    /// Each with its place in the whole table.
    pub rows: Vec<(usize, Vec<String>)>,
    /// For each column, names that may go into it.
    pub completions: Vec<Vec<String>>,
}

impl Rows {
    /// By its row's place in the whole table. Blank if that is not on screen.
    pub fn cell(&self, row: usize, column: usize) -> &str {
        let found = self.rows.binary_search_by_key(&row, |(row, _)| *row).ok();
        found.and_then(|found| self.rows[found].1.get(column)).map_or("", String::as_str)
    }
}

/// What was understood of the files being opened.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Preview {
    pub planner: String,
    /// The first rows of each table, with the number of rows in its note.
    pub tables: Vec<Listing>,
    pub size: Vec<(String, usize)>,
    pub notices: Vec<String>,
    pub questions: Vec<Question>,
    pub error: Option<Error>,
    pub can_stand_alone: bool,
    pub can_join_project: bool,
    pub was_pasted: bool,
}

/// What a project can be exported as.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Handouts {
    pub tables: Vec<String>,
    pub people: Vec<String>,
    pub has_events: bool,
    pub has_dates: bool,
    /// Extensions of benchmark formats.
    pub solutions: Vec<String>,
    pub printouts: Vec<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Candidate {
    pub plan: Vec<Table>,
    pub rank: Vec<i64>,
    pub optimal: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum ToWorker {
    Desk(Viewpoint, Request),
    /// Searches on the attached project file.
    Search(Search),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum FromWorker {
    /// Messages that are sent before this are lost.
    Ready,
    Answer(Result<Answer, Error>),
    Progress {
        share: f64,
        moves: u64,
        seconds: f64,
    },
    Improved(Candidate),
    Finished(Result<Candidate, Error>),
}
