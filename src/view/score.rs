use std::cmp::Reverse;

use serde::{Deserialize, Serialize};

/// A plan, judged from scratch.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Score {
    /// One for each broken hard rule, unplaced items included.
    pub violations: Vec<Finding>,
    pub measures: Vec<Measure>,
    /// Further sentences, such as what was saved or how far off the best possible plan can be.
    pub notes: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Measure {
    /// The key under `cost` in the command line's JSON.
    pub name: String,
    /// In the user's words: "Waiting".
    pub label: String,
    pub value: f64,
    /// Follows the value: "min".
    pub unit: String,
    /// Whether it leads the score panel and is plotted while solving. One to three measures should.
    pub headline: bool,
}

impl Measure {
    pub(crate) fn new(name: &str, label: &str, value: f64, unit: &str) -> Self {
        let value = (value * 1e4).round() / 1e4 + 0.0;
        Self { name: name.into(), label: label.into(), value, unit: unit.into(), headline: false }
    }

    pub(crate) fn headline(self) -> Self {
        Self { headline: true, ..self }
    }
}

/// A broken rule or one cause of a cost.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Finding {
    pub text: String,
    /// The cards to mark on the board.
    pub cards: Vec<String>,
    /// The people behind it, where the text does not name them all.
    pub people: Vec<String>,
}

impl Finding {
    pub(crate) fn new(text: impl Into<String>, cards: impl IntoIterator<Item = String>) -> Self {
        Self { text: text.into(), cards: cards.into_iter().collect(), people: Vec::new() }
    }
}

/// The first few hundred findings of one kind, and how many there are.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Findings {
    pub first: Vec<Finding>,
    pub count: usize,
}

impl Findings {
    pub(crate) const MOST: usize = 300;

    /// Words only the first few of some things.
    pub(crate) fn of<T>(things: Vec<T>, describe: impl FnMut(T) -> Finding) -> Self {
        Self { count: things.len(), first: things.into_iter().take(Self::MOST).map(describe).collect() }
    }

    /// As `of`, by size, with equal ones in the order given.
    pub(crate) fn largest_first<T>(
        sized: impl IntoIterator<Item = (i64, T)>,
        mut describe: impl FnMut(T) -> Finding,
    ) -> Self {
        let mut sized = Vec::from_iter(sized);
        sized.sort_by_key(|&(size, _)| Reverse(size));
        Self::of(sized, |(_, thing)| describe(thing))
    }
}

/// One decision of a plan. Two plans are compared by these.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Assignment {
    /// What is decided, in the user's words: "Overture (2nd time)". It is unique, and stored when a change is declined.
    pub subject: String,
    /// How it is decided: "Mon 1 Mar, 19:00".
    pub value: String,
    pub card: String,
    /// Who must be told if it changes.
    pub people: Vec<String>,
}
