//! Settles what single dates leave open, from all those of a sheet: whether the day or the month comes first, and the year.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use jiff::ToSpan;
use jiff::civil::Date;
use web_time::SystemTime;

use super::reading::Reading;
use crate::sheets::cells::{self, SpelledDate};

/// Plans look ahead: a date without a year is put nearest to this long after the first one known.
const DAYS_AHEAD: i32 = 120;

#[derive(Clone, Copy)]
pub struct Calendar {
    month_first: bool,
    first_known: Date,
}

impl Calendar {
    pub fn of(spelled: impl Iterator<Item = SpelledDate>, reading: &mut Reading) -> Self {
        let spelled: Vec<SpelledDate> = spelled.collect();
        let planned = planned_dates(reading);
        let with_year =
            || spelled.iter().find_map(|date| date.resolve(false, date.year?).or(date.resolve(true, date.year?)));
        let first_known = planned.first().copied().or_else(with_year);
        let yearless = spelled.iter().find(|date| date.year.is_none());
        let fallback = || if yearless.is_some() { today() } else { Date::default() };
        let mut calendar = Self { month_first: reading.month_first, first_known: first_known.unwrap_or_else(fallback) };
        if spelled.iter().any(|date| date.either_order) {
            calendar.settle_order(&spelled, &planned, reading);
        }
        if let Some(&date) = yearless.filter(|_| first_known.is_none()) {
            let assumed = calendar.resolve(date).unwrap_or(calendar.first_known).year();
            let year = reading.ask("year", "In which year is the first date?", &[], &assumed.to_string());
            let year = cells::whole(&year, 1900..=9000).map_or(assumed, |year| year as i16);
            calendar.first_known = date.resolve(calendar.month_first, year).unwrap_or(jiff::civil::date(year, 3, 1));
            reading.notice(format!("the dates have no year, and were taken to start in {year}"));
        }
        calendar
    }

    /// The likelier order gives more real dates, more that are planned, or else dates closer together.
    fn settle_order(&mut self, spelled: &[SpelledDate], planned: &BTreeSet<Date>, reading: &mut Reading) {
        let merit = |month_first: bool| {
            let dates: Vec<Date> =
                spelled.iter().filter_map(|&date| Self { month_first, ..*self }.resolve(date)).collect();
            let span = dates.iter().max().zip(dates.iter().min()).map(|(last, first)| last.duration_since(*first));
            (dates.len(), dates.iter().filter(|date| planned.contains(date)).count(), Reverse(span))
        };
        let (usual, other) = (merit(self.month_first), merit(!self.month_first));
        let orders = [("day-first", "Day first: 1/3 is 1 March"), ("month-first", "Month first: 3/1 is 1 March")];
        let assumed = orders[usize::from(self.month_first != (other > usual))].0;
        self.month_first = reading.ask("dates", "How are dates written?", &orders, assumed) == orders[1].0;
        reading.month_first = self.month_first;
        reading.notice(if self.month_first {
            "dates were read with the month first: 3/1 is 1 March"
        } else {
            "dates were read with the day first: 1/3 is 1 March"
        });
    }

    pub fn resolve(&self, date: SpelledDate) -> Option<Date> {
        let middle = self.first_known.saturating_add(DAYS_AHEAD.days());
        let years = middle.year() - 1..=middle.year() + 1;
        years
            .filter_map(|year| date.resolve(self.month_first, year))
            .min_by_key(|date| date.duration_since(middle).abs())
    }

    pub fn read(&self, text: &str) -> Option<Date> {
        SpelledDate::read(text).and_then(|date| self.resolve(date)).or_else(|| cells::date(text).ok())
    }
}

/// The dates of the rehearsal days or exam periods, as far as they have been read.
pub fn planned_dates(reading: &Reading) -> BTreeSet<Date> {
    let tables = ["days", "periods"].into_iter().filter_map(|name| reading.known(name));
    tables.flat_map(|table| table.records()).filter_map(|record| cells::date(record.text("Date")).ok()).collect()
}

fn today() -> Date {
    let seconds = SystemTime::now().duration_since(SystemTime::UNIX_EPOCH).map_or(0, |since| since.as_secs());
    jiff::civil::date(1970, 1, 1).saturating_add(((seconds / 86_400).min(1_000_000) as i32).days())
}
