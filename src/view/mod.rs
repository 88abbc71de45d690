//! What a planner shows, as plain data. The page draws it and knows no planner.

mod board;
mod handout;
mod score;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

pub use board::{Board, Card, Lane, Line, Span, Target, Tick, Zone};
pub use handout::{Agenda, Event, Listing, ListingRow};
pub use score::{Assignment, Finding, Measure, Score};

/// One of a planner's own commands, carried to the page and back without being read.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Action(pub(crate) String);

impl Action {
    pub(crate) fn new(command: &impl Serialize) -> Self {
        Self(serde_json::to_string(command).unwrap_or_default())
    }
}

/// The meaning behind a colour. Each also has a pattern or a sign, and a label should say the same in words.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Tone {
    #[default]
    Plain,
    /// A solid fill: playing, or a bar of a chart.
    Accent,
    Good,
    Warn,
    Bad,
    /// Hatched: away, closed, a break.
    Away,
}

/// Which view the user is looking at, and how its controls are set.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Focus {
    pub view: String,
    pub controls: BTreeMap<String, String>,
}

impl Focus {
    /// Blank until the user sets it.
    pub(crate) fn control(&self, key: &str) -> &str {
        self.controls.get(key).map_or("", |value| value.trim())
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Control {
    /// A drop-down list. `chosen` is the option in effect.
    Choice {
        key: String,
        label: String,
        options: Vec<String>,
        chosen: String,
    },
    /// A text box, with a few completions.
    Search {
        key: String,
        label: String,
        completions: Vec<String>,
    },
    Button(Button),
    /// Solves by one particular method.
    Solve {
        label: String,
        method: String,
    },
}

impl Control {
    /// A drop-down list and the place of the option in effect: the first, until the user chooses another.
    pub(crate) fn choice<S: Into<String>>(
        focus: &Focus,
        label: &str,
        options: impl IntoIterator<Item = S>,
    ) -> (Self, usize) {
        let options: Vec<String> = options.into_iter().map(Into::into).collect();
        let place = options.iter().position(|option| option == focus.control(label)).unwrap_or(0);
        let chosen = options.get(place).cloned().unwrap_or_default();
        (Self::Choice { key: label.into(), label: label.into(), options, chosen }, place)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Button {
    pub label: String,
    pub action: Action,
}

/// A text box. What the user types goes to the planner with the action.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Entry {
    pub label: String,
    pub value: String,
    pub action: Action,
}

/// One tab in the middle of the page, from top to bottom.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct View {
    pub controls: Vec<Control>,
    /// A line of help, or what to do first when there is nothing to show.
    pub hint: String,
    pub legend: Vec<(Tone, String)>,
    /// The unplaced cards, in views that have a tray.
    pub tray: Option<Vec<Card>>,
    pub board: Option<Board>,
    pub listings: Vec<Listing>,
}

/// What the page shows while a card is held.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Held {
    pub title: String,
    pub facts: Vec<String>,
    pub entries: Vec<Entry>,
    pub buttons: Vec<Button>,
    /// Ranked alternatives, such as substitutes.
    pub listing: Option<Listing>,
    pub targets: Vec<Target>,
}
