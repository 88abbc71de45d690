//! Days and periods. The periods of one day are the bits of a word, each at the place of its number.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::search::bits::members;
use crate::sheets::Names;

/// Periods in a row on one day.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Time {
    pub day: u8,
    pub start: u8,
    pub length: u8,
}

impl Time {
    pub fn new(day: usize, start: usize, length: u8) -> Self {
        Self { day: day as u8, start: start as u8, length }
    }

    #[inline]
    pub fn day(self) -> usize {
        self.day.into()
    }

    #[inline]
    pub fn periods(self) -> Range<usize> {
        self.start.into()..usize::from(self.start) + usize::from(self.length)
    }

    #[inline]
    pub fn mask(self) -> u64 {
        ((1 << self.length) - 1) << self.start
    }

    #[inline]
    pub fn lessons(self) -> i64 {
        self.length.into()
    }

    /// The number of periods that the two share.
    #[inline]
    pub fn overlap(self, other: Self) -> i64 {
        let shared = self.periods().end.min(other.periods().end).saturating_sub(self.start.max(other.start).into());
        if self.day == other.day { shared as i64 } else { 0 }
    }
}

#[derive(Debug, Default)]
pub struct Week {
    pub days: Names,
    /// The periods that each day has.
    pub periods: Vec<u64>,
    /// From the lowest number of any period to the highest.
    pub numbers: Range<usize>,
    /// The period before lunch.
    pub lunch: Option<usize>,
}

impl Week {
    /// The place of a period in a list of `slots` entries.
    #[inline]
    pub fn slot(&self, day: usize, period: usize) -> usize {
        day * self.numbers.end + period
    }

    pub fn slots(&self) -> usize {
        self.days.len() * self.numbers.end
    }

    /// The day and number of every period, in order.
    pub fn all_periods(&self) -> impl Iterator<Item = (usize, usize)> {
        self.periods.iter().enumerate().flat_map(|(day, &periods)| members(periods).map(move |period| (day, period)))
    }

    pub fn is_split_by_lunch(&self, time: Time) -> bool {
        time.length == 2 && self.lunch == Some(time.start.into())
    }

    /// Where a block can start so that it lies within `free` and lunch does not split it.
    #[inline]
    pub fn starts(&self, free: u64, length: u8) -> u64 {
        let starts = (1..length).fold(free, |starts, later| starts & free >> later);
        match self.lunch {
            Some(lunch) if length == 2 => starts & !(1 << lunch),
            _ => starts,
        }
    }

    /// "Mon 3", "Mon 3–4".
    pub fn name(&self, time: Time) -> String {
        let day = &self.days[time.day()];
        match time.length {
            1 => format!("{day} {}", time.start),
            _ => format!("{day} {}–{}", time.start, time.periods().end - 1),
        }
    }

    pub fn heading(&self, day: usize, period: usize) -> String {
        self.name(Time::new(day, period, 1))
    }
}

/// The unbroken stretches of some periods of a day.
pub fn runs(day: usize, periods: u64) -> impl Iterator<Item = Time> {
    members(periods & !(periods << 1)).map(move |start| Time::new(day, start, (periods >> start).trailing_ones() as u8))
}

pub fn count(periods: &[u64]) -> i64 {
    periods.iter().map(|periods| i64::from(periods.count_ones())).sum()
}
