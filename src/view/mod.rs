//! What a planner shows, as plain data. The page draws it and knows no planner.

mod board;
mod handout;
mod score;

use std::cmp::Ordering;
use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

pub(crate) use board::Levels;
pub use board::{Board, Card, Lane, Line, Span, Target, Tick, Zone};
pub use handout::{Agenda, Event, Listing, ListingRow};
pub use score::{Assignment, Finding, Findings, Measure, Score};

use crate::sheets::text::fold;

const MOST_COMPLETIONS: usize = 12;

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

impl Tone {
    /// Of a change that breaks no rule, given how its cost compares with the present one.
    pub(crate) fn of_change(cost: Ordering) -> Self {
        match cost {
            Ordering::Less => Self::Good,
            Ordering::Equal => Self::Plain,
            Ordering::Greater => Self::Warn,
        }
    }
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

    /// Tells whether a name holds what is typed in a search box, whatever its case and accents.
    pub(crate) fn seeker(&self, key: &str) -> impl Fn(&str) -> bool + use<> {
        let typed = fold(self.control(key));
        move |name| typed.is_empty() || fold(name).contains(&typed)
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

    /// A search box that completes what is typed from these names.
    pub(crate) fn search<'a>(focus: &Focus, label: &str, names: impl Iterator<Item = &'a str>) -> Self {
        let is_sought = focus.seeker(label);
        let completions = names.filter(|name| is_sought(name)).take(MOST_COMPLETIONS).map(Into::into).collect();
        Self::Search { key: label.into(), label: label.into(), completions }
    }

    pub(crate) fn clear_unpinned(command: &impl Serialize) -> Self {
        Self::Button(Button::new("Clear unpinned", command))
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Button {
    pub label: String,
    pub action: Action,
}

impl Button {
    pub(crate) fn new(label: impl Into<String>, command: &impl Serialize) -> Self {
        Self { label: label.into(), action: Action::new(command) }
    }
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

impl View {
    /// Says what to do first, where there is nothing to show.
    pub(crate) fn empty(hint: &str) -> Self {
        Self { hint: hint.into(), ..Self::default() }
    }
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
