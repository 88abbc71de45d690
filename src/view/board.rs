//! One shape serves timelines, grids and bar charts: lanes, one under another, along a shared horizontal axis.

use serde::{Deserialize, Serialize};

use super::{Action, Button, Entry, Tone};

/// A stretch of the axis, in the board's own unit: minutes, columns, seats.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Span {
    pub start: f32,
    pub length: f32,
}

impl Span {
    pub(crate) fn new(start: f32, length: f32) -> Self {
        Self { start, length }
    }

    pub(crate) fn end(self) -> f32 {
        self.start + self.length
    }

    /// One column of a grid.
    pub(crate) fn column(index: usize) -> Self {
        Self::new(index as f32, 1.0)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Board {
    /// What the board is, for screen readers.
    pub label: String,
    /// The axis runs from 0 to here.
    pub length: f32,
    /// The fewest pixels for one unit. The board stretches to fill the page, and scrolls if it is wider.
    pub unit_width: f32,
    /// The pixels for one level of a lane: 24 holds a label, 40 a label and a note.
    pub level_height: f32,
    pub ticks: Vec<Tick>,
    pub lines: Vec<Line>,
    pub lanes: Vec<Lane>,
}

/// A heading over a stretch of the axis.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Tick {
    pub span: Span,
    pub label: String,
    pub note: String,
}

/// A labelled line through every lane, such as a limit.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Line {
    pub at: f32,
    pub label: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Lane {
    pub label: String,
    pub note: String,
    /// Draws a heavier line above, as at the start of a day.
    pub starts_group: bool,
    /// A small button beside the label.
    pub button: Option<Button>,
    pub zones: Vec<Zone>,
    pub cards: Vec<Card>,
}

/// Background at a lane's full height: a slot, a break, a bar, a cell to click or type in.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Zone {
    pub span: Span,
    pub tone: Tone,
    pub label: String,
    /// The same in a whole sentence, for the tooltip and for screen readers.
    pub description: String,
    /// Done on a click. Dragging over several zones does each of theirs, as painting.
    pub action: Option<Action>,
    pub entry: Option<Entry>,
}

/// Something that the user can pick up.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Card {
    /// Stays the same when the card moves. The parts of one thing, such as a split exam, share it.
    pub id: String,
    pub label: String,
    pub note: String,
    /// The whole story, for the tooltip and for screen readers.
    pub description: String,
    pub span: Span,
    /// Cards that overlap are stacked on levels 0, 1 and so on, and the lane grows to hold them.
    pub level: u16,
    /// Picks one of a few soft colours; any number will do.
    pub hue: usize,
    pub pinned: bool,
    /// Pins or releases it.
    pub pin: Option<Action>,
    /// Fades it, as when it does not match a search.
    pub faded: bool,
}

/// A place where the held card can go, with what that would do.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Target {
    /// `None` is the tray.
    pub lane: Option<usize>,
    pub span: Span,
    /// One level of the lane, as for a swap with the card there; `None` is its full height. Later targets lie on top.
    pub level: Option<u16>,
    pub tone: Tone,
    /// A few characters, such as "+15" or "clash".
    pub label: String,
    /// The place and the effect in full: "Mon 1 Mar, before Gigue: 15 min more waiting".
    pub description: String,
    pub action: Action,
}

impl Target {
    /// Takes the held card out of the plan. `effect` ends the sentence, as in ", with 2 fewer trips".
    pub(crate) fn tray(effect: &str, command: &impl Serialize) -> Self {
        let (description, action) = (format!("Take it out of the plan{effect}"), Action::new(command));
        Self { tone: Tone::Warn, label: "Take out".into(), description, action, ..Self::default() }
    }

    /// Where the held card is, with a command that changes nothing.
    pub(crate) fn stay(command: &impl Serialize) -> Self {
        Self {
            label: "here".into(),
            description: "Where it is now".into(),
            action: Action::new(command),
            ..Self::default()
        }
    }
}

/// Stacks the cards of a lane so that none hides another.
#[derive(Default)]
pub(crate) struct Levels {
    ends: Vec<f32>,
}

impl Levels {
    /// The lowest level that is clear. Cards must come in the order of their starts.
    pub fn take(&mut self, span: Span) -> u16 {
        let level = self.ends.iter().position(|&end| end <= span.start).unwrap_or(self.ends.len());
        self.ends.resize(self.ends.len().max(level + 1), 0.0);
        self.ends[level] = span.end();
        level as u16
    }
}
