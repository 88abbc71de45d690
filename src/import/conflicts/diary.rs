use std::collections::BTreeSet;

use jiff::ToSpan;
use jiff::civil::Date;

use super::when::{DAY_END, Days, Hours};
use crate::import::dates::{Calendar, planned_dates};
use crate::import::reading::Reading;
use crate::sheets::Table;
use crate::sheets::cells::{self, SpelledDate};
use crate::sheets::text::{among, fold, tokens};
use crate::words;

const WEEKDAYS: [&str; 7] = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
const NOON: u32 = 12 * 60;
/// Without days to go by, a range of dates is spelled out up to this length.
const LONGEST_RANGE: usize = 366;

/// From and to, in minutes after midnight.
pub type Window = (u32, u32);

/// What the Date of a conflict holds. A day of the week stays one only while there are no dates to apply it to.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Day {
    Date(Date),
    /// Counted from Monday.
    Weekly(usize),
}

impl Day {
    pub fn cell(self) -> String {
        match self {
            Self::Date(date) => date.to_string(),
            Self::Weekly(day) => WEEKDAYS[day].into(),
        }
    }
}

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
    pub fn days(&self, days: Days) -> Option<Vec<Day>> {
        let (first, last) = match days {
            Days::Weekly(day) if self.planned.is_empty() => {
                return Some(vec![Day::Weekly(day.to_monday_zero_offset() as usize)]);
            }
            Days::Weekly(day) => {
                return Some(
                    self.planned.iter().copied().filter(|date| date.weekday() == day).map(Day::Date).collect(),
                );
            }
            Days::Dates(first, last) => (self.calendar.resolve(first)?, self.calendar.resolve(last)?),
        };
        if first < last && !self.planned.is_empty() {
            return Some(self.planned.range(first..=last).copied().map(Day::Date).collect());
        }
        let dates = first.series(1.day()).take(LONGEST_RANGE).take_while(|&date| date <= last);
        (first <= last).then(|| dates.map(Day::Date).collect())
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
}

/// The From and To cells of a window; blank where it is open.
pub fn window_cells((from, to): Window) -> [String; 2] {
    match (from, to) {
        (0, DAY_END) => Default::default(),
        (from, DAY_END) if from < 24 * 60 => [from, 24 * 60].map(words::clock),
        _ => [from, to].map(words::clock),
    }
}
