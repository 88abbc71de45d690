//! The problem, checked and indexed. Times are minutes after midnight.

use std::fmt;

use jiff::civil::Date;

use crate::sheets::Names;
use crate::words::{clock, short_date};

/// Rates are held in hundredths, so that every cost is a whole number.
pub const UNIT_RATE: i64 = 100;

pub struct Rehearsals {
    pub(super) titles: Names,
    pub(super) pieces: Vec<Piece>,
    pub(super) people: Names,
    pub(super) rates: Vec<i64>,
    /// In date order, and never empty.
    pub(super) days: Vec<Day>,
    pub(super) rules: Vec<Rule>,
    /// The minutes of waiting that one trip is worth. Without it, fewer trips always win.
    pub(super) trip_minutes: Option<u32>,
}

pub struct Piece {
    pub minutes: u32,
    pub times: usize,
    pub cast: Vec<Part>,
}

#[derive(Clone, Copy)]
pub struct Part {
    pub person: usize,
    /// Otherwise only wanted.
    pub needed: bool,
}

pub struct Day {
    /// `None` for the one day of a problem without dates.
    pub date: Option<Date>,
    /// In time order, apart, and never empty.
    pub slots: Vec<Window>,
    /// Who is away when, in order of person.
    pub conflicts: Vec<(usize, Window)>,
}

/// From `start` up to `end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Window {
    pub start: u32,
    pub end: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rule {
    pub kind: RuleKind,
    pub piece: usize,
    pub other: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum RuleKind {
    /// The piece's first rehearsal comes before the other's first.
    Before,
    /// Every date of the piece is a date of the other.
    SameDay,
}

impl Window {
    pub const ALL_DAY: Self = Self { start: 0, end: u32::MAX };

    pub fn lasting(start: u32, minutes: u32) -> Self {
        Self { start, end: start + minutes }
    }

    pub fn minutes(self) -> u32 {
        self.end - self.start
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.start < other.end && other.start < self.end
    }

    pub fn holds(self, other: Self) -> bool {
        self.start <= other.start && other.end <= self.end
    }

    /// The shortest window that holds both.
    pub fn joined(self, other: Self) -> Self {
        Self { start: self.start.min(other.start), end: self.end.max(other.end) }
    }
}

impl fmt::Display for Window {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}–{}", clock(self.start), clock(self.end))
    }
}

impl Rule {
    pub fn names(&self, piece: usize) -> bool {
        self.piece == piece || self.other == piece
    }
}

impl Day {
    /// "Mon 1 Mar".
    pub fn name(&self) -> String {
        self.date.map_or_else(|| "Rehearsal".into(), short_date)
    }

    /// " on Mon 1 Mar", to end a sentence; nothing without a date.
    pub fn on(&self) -> String {
        self.date.map_or_else(String::new, |date| format!(" on {}", short_date(date)))
    }

    /// "Mon 1 Mar, 19:00", or the time alone without a date.
    pub fn at(&self, time: impl fmt::Display) -> String {
        self.date.map_or_else(|| time.to_string(), |date| format!("{}, {time}", short_date(date)))
    }

    /// From the start of the first slot to the end of the last.
    pub fn hours(&self) -> Window {
        self.slots[0].joined(self.slots[self.slots.len() - 1])
    }

    /// The minutes in its slots.
    pub fn capacity(&self) -> u32 {
        self.slots.iter().map(|slot| slot.minutes()).sum()
    }

    pub fn has_slot_for(&self, time: Window) -> bool {
        self.slots.iter().any(|slot| slot.holds(time))
    }

    /// The slot that a start time belongs to: the last that has begun, or else the first.
    pub fn slot_at(&self, start: u32) -> usize {
        self.slots.partition_point(|slot| slot.start <= start).saturating_sub(1)
    }

    pub fn away(&self, person: usize) -> impl Iterator<Item = Window> {
        let first = self.conflicts.partition_point(|&(who, _)| who < person);
        self.conflicts[first..].iter().take_while(move |&&(who, _)| who == person).map(|&(_, away)| away)
    }

    #[inline(always)]
    pub fn is_free(&self, person: usize, time: Window) -> bool {
        self.conflicts.is_empty() || !self.away(person).any(|away| away.overlaps(time))
    }

    /// The first time from `from` on at which the piece is inside a slot and everyone it needs is free.
    pub fn first_opening(&self, piece: &Piece, from: u32) -> Option<Window> {
        self.slots.iter().find_map(|slot| {
            let mut time = Window::lasting(from.max(slot.start), piece.minutes);
            while slot.holds(time) {
                match piece.needed().flat_map(|person| self.away(person)).find(|away| away.overlaps(time)) {
                    Some(away) => time = Window::lasting(away.end.min(slot.end), piece.minutes),
                    None => return Some(time),
                }
            }
            None
        })
    }
}

impl Piece {
    pub fn needed(&self) -> impl Iterator<Item = usize> {
        self.cast.iter().filter(|part| part.needed).map(|part| part.person)
    }

    pub fn wanted(&self) -> impl Iterator<Item = usize> {
        self.cast.iter().filter(|part| !part.needed).map(|part| part.person)
    }

    pub fn casts(&self, person: usize) -> bool {
        self.cast.iter().any(|part| part.person == person)
    }
}

impl Rehearsals {
    pub(super) fn names_of(&self, people: impl IntoIterator<Item = usize>) -> Vec<String> {
        people.into_iter().map(|person| self.people[person].to_owned()).collect()
    }
}
