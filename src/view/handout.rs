//! What is handed out: printed lists, calendars and the shared page.

use jiff::civil::Date;
use serde::{Deserialize, Serialize};

use super::Button;

/// A small table to read. In print, each starts a page; one with a line break in a cell is drawn as an even grid.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Listing {
    pub title: String,
    pub note: String,
    pub columns: Vec<String>,
    pub rows: Vec<ListingRow>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ListingRow {
    pub cells: Vec<String>,
    pub button: Option<Button>,
}

impl Listing {
    pub(crate) fn new<S: Into<String>>(title: impl Into<String>, columns: impl IntoIterator<Item = S>) -> Self {
        Self { title: title.into(), columns: columns.into_iter().map(Into::into).collect(), ..Self::default() }
    }

    pub(crate) fn push<S: Into<String>>(&mut self, cells: impl IntoIterator<Item = S>) {
        self.rows.push(ListingRow { cells: cells.into_iter().map(Into::into).collect(), button: None });
    }
}

/// Who is where, and when.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Agenda {
    /// Everyone and everything that has a schedule of its own: players, students, sections, machines.
    pub people: Vec<String>,
    /// In time order.
    pub events: Vec<Event>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Event {
    /// Stays the same when the event moves, so that a calendar updates it rather than adds another.
    pub id: String,
    pub title: String,
    /// As people read it: "Mon 1 Mar, 19:00–19:30", "Shift 2".
    pub when: String,
    pub place: String,
    /// The date, with the start and end in minutes after midnight. An event without one stays out of calendars.
    pub time: Option<(Date, u32, u32)>,
    /// How many weeks running it takes place; 0 and 1 both mean once.
    pub weeks: u32,
    /// Places in [`Agenda::people`].
    pub people: Vec<usize>,
}
