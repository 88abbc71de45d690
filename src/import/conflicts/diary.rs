use std::collections::BTreeSet;

use jiff::ToSpan;
use jiff::civil::Date;

use super::when::{DAY_END, Days, Hours, When};
use crate::import::dates::{Calendar, planned_dates};
use crate::import::reading::Reading;
use crate::sheets::Table;
use crate::sheets::cells::{self, SpelledDate};
use crate::sheets::text::{among, fold, tokens};
use crate::words;

const NOON: u32 = 12 * 60;
/// Without days to go by, a range of dates is spelled out up to this length.
const LONGEST_RANGE: usize = 366;

/// From and to, in minutes after midnight.
pub type Window = (u32, u32);

/// Turns days and hours as they were said into dates and times.
pub struct Diary {
    calendar: Calendar,
    planned: BTreeSet<Date>,
    /// The earliest start of a rehearsal.
    opening: u32,
}

impl Diary {
    pub fn new(spelled: impl Iterator<Item = SpelledDate>, reading: &mut Reading) -> Self {
        let days = reading.known("days").into_iter().flat_map(Table::records);
        let opening = days.filter_map(|day| cells::time(day.text("Start")).ok()).min().unwrap_or(0);
        Self { calendar: Calendar::of(spelled, reading), planned: planned_dates(reading), opening }
    }

    /// `None` if there is no such date.
    pub fn dates(&self, days: Days) -> Option<Vec<Date>> {
        let (first, last) = match days {
            Days::Weekly(day) => {
                return Some(self.planned.iter().copied().filter(|date| date.weekday() == day).collect());
            }
            Days::Dates(first, last) => (self.calendar.resolve(first)?, self.calendar.resolve(last)?),
        };
        match first.cmp(&last) {
            std::cmp::Ordering::Greater => None,
            std::cmp::Ordering::Less if !self.planned.is_empty() => {
                Some(self.planned.range(first..=last).copied().collect())
            }
            _ => Some(first.series(1.day()).take(LONGEST_RANGE).take_while(|&date| date <= last).collect()),
        }
    }

    /// Where nothing starts before noon, "after 8" means the evening.
    pub fn window(&self, hours: Hours, typed: &str) -> Window {
        let (from, to) = match hours {
            Hours::AllDay => (0, DAY_END),
            Hours::At(from) => (from, DAY_END),
            Hours::Between(from, to) | Hours::AwayBetween(from, to) => (from, to),
        };
        let says_morning = tokens(&fold(typed)).any(|word| among(word, "am|a|morning|mornings|06|07|08|09"));
        let is_early = |time: u32| time == 0 || time == DAY_END || time < NOON - 60;
        let later = |time: u32| if time == 0 || time == DAY_END { time } else { time + NOON };
        if self.opening >= NOON && !says_morning && is_early(from) && is_early(to) {
            (later(from), later(to))
        } else {
            (from, to)
        }
    }

    pub fn warn_of_patterns(&self, whens: impl IntoIterator<Item = When>, reading: &mut Reading) {
        if whens.into_iter().any(|when| matches!(when.days, Days::Weekly(_))) {
            reading.notice(if self.planned.is_empty() {
                "days of the week were left out, as there are no dates yet. Add the days, then open this sheet again"
            } else {
                "days of the week were applied to the dates in the days table"
            });
        }
    }
}

/// The From and To cells of a window; blank where it is open.
pub fn window_cells((from, to): Window) -> [String; 2] {
    match (from, to) {
        (0, DAY_END) => Default::default(),
        (from, DAY_END) if from < 24 * 60 => [from, 24 * 60].map(words::clock),
        _ => [from, to].map(words::clock),
    }
}
