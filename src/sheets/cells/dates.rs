//! Dates: `2027-03-01`, `1.3.27`, `Mon 1st March 2027`, `March 1`.

use jiff::ToSpan;
use jiff::civil::{Date, Weekday};

use crate::error::{Error, Result};
use crate::sheets::text::{self, among, excerpt, is_digits, tokens};

/// A spreadsheet holds a date as the number of days since this one.
pub const DAY_ZERO: Date = jiff::civil::date(1899, 12, 30);

/// In English, German, French, Spanish, Italian, Dutch and Portuguese, where they differ.
const MONTHS: [&str; 12] = [
    "january|januar|janvier|enero|gennaio|januari|janeiro",
    "february|februar|fevrier|febrero|febbraio|februari|fevereiro",
    "march|marz|mrz|mars|marzo|maart|mrt|marco",
    "april|avril|abril|aprile",
    "may|mai|mayo|maggio|mei|maio",
    "june|juni|juin|junio|giugno|junho",
    "july|juli|juillet|julio|luglio|julho",
    "august|aout|agosto|augustus",
    "september|septembre|septiembre|settembre|setembro",
    "october|oktober|octobre|octubre|ottobre|outubro",
    "november|novembre|noviembre|novembro",
    "december|dezember|decembre|diciembre|dicembre|dezembro",
];
const WEEKDAYS: [&str; 7] = [
    "mondays|montags|lundis|lunes|lunedi|maandag|segunda",
    "tuesdays|dienstags|mardis|martes|martedi|dinsdag|terca",
    "wednesdays|weds|mittwochs|mercredis|miercoles|mercoledi|woensdag|quarta",
    "thursdays|donnerstags|jeudis|jueves|giovedi|donderdag|quinta",
    "fridays|freitags|vendredis|viernes|venerdi|vrijdag|sexta",
    "saturdays|samstags|samedis|sabados|sabato|zaterdag",
    "sundays|sonntags|dimanches|domingos|domenica|zondag",
];
const SHORT_WEEKDAYS: [&str; 7] = ["mo", "tu|di", "we|mi", "th|do", "fr", "sa", "su|so"];
const FILLERS: &str = "st|nd|rd|th|of|the|on|at|de|del|le|er|den|am|um|年|月|日";

fn abbreviated(word: &str, names: &[&str]) -> Option<usize> {
    names.iter().position(|names| word.len() >= 3 && names.split('|').any(|name| name.starts_with(word)))
}

/// The day that a folded word such as "tue" or "dienstags" names.
pub fn weekday(word: &str) -> Option<Weekday> {
    let place = abbreviated(word, &WEEKDAYS).or_else(|| SHORT_WEEKDAYS.iter().position(|short| among(word, short)))?;
    Weekday::from_monday_zero_offset(place as i8).ok()
}

/// A date as far as its cell tells.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SpelledDate {
    pub year: Option<i16>,
    /// The day and the month, if the day comes first.
    day_and_month: (i8, i8),
    /// Written as in `1/3`, where the month may be the one that comes first.
    pub either_order: bool,
    pub weekday: Option<Weekday>,
}

impl SpelledDate {
    pub fn read(text: &str) -> Option<Self> {
        if text.len() > 60 || text.contains(':') {
            return None;
        }
        let folded = text::fold(text);
        let (mut numbers, mut words) = (Vec::new(), Vec::new());
        for token in tokens(&folded) {
            match token.len() {
                8 if is_digits(token) => numbers.extend([&token[..4], &token[4..6], &token[6..]]),
                _ if is_digits(token) => numbers.push(token),
                _ if among(token, FILLERS) => {}
                _ => words.push(token),
            }
        }
        // From the end, because "mar" is a Tuesday before another month, and March otherwise.
        let named = words.iter().enumerate().rev().find_map(|(place, word)| Some((place, abbreviated(word, &MONTHS)?)));
        if let Some((place, _)) = named {
            words.remove(place);
        }
        let month = named.map(|(_, month)| month as i8 + 1);
        let weekday = match words[..] {
            [] => None,
            [word] => Some(weekday(word)?),
            _ => return None,
        };
        let small =
            |digits: &str| digits.parse::<i8>().ok().filter(|value| digits.len() <= 2 && (1..=31).contains(value));
        let year = |digits: &str| match (digits.len(), digits.parse::<i16>().ok()?) {
            (2, year) => Some(year + if year < 70 { 2000 } else { 1900 }),
            (4, year @ 1000..=9000) => Some(year),
            _ => None,
        };
        let (year, day, month, either_order) = match (month, &numbers[..]) {
            (Some(month), &[day]) => (None, small(day)?, month, false),
            (Some(month), &[first, day]) if first.len() == 4 => (Some(year(first)?), small(day)?, month, false),
            (Some(month), &[day, last]) => (Some(year(last)?), small(day)?, month, false),
            (None, &[first, month, day]) if first.len() == 4 => (Some(year(first)?), small(day)?, small(month)?, false),
            (None, &[day, month, last]) => (Some(year(last)?), small(day)?, small(month)?, !text.contains('.')),
            (None, &[day, month]) if text.contains('/') => (None, small(day)?, small(month)?, true),
            (None, &[day, month]) if text.trim_end().ends_with('.') => (None, small(day)?, small(month)?, false),
            _ => return None,
        };
        Some(Self { year, day_and_month: (day, month), either_order, weekday })
    }

    /// `None` if there is no such date, or it falls on another weekday than the one written.
    pub fn resolve(self, month_first: bool, year_if_missing: i16) -> Option<Date> {
        let (first, second) = self.day_and_month;
        let (day, month) = if self.either_order && month_first { (second, first) } else { (first, second) };
        let date = Date::new(self.year.unwrap_or(year_if_missing), month, day).ok()?;
        self.weekday.is_none_or(|weekday| weekday == date.weekday()).then_some(date)
    }
}

/// A date that can be read in only one way.
pub fn date(text: &str) -> Result<Date> {
    let refuse = |why: &str| {
        Error::new(format!("\"{}\" {why}", excerpt(text)), "Write it as year-month-day, such as 2027-03-01")
    };
    let text = text::trim(text);
    // A date cell that has lost its format shows its number.
    if let Ok(days @ 30_000..=70_000) = text.parse::<i32>() {
        return Ok(DAY_ZERO.saturating_add(days.days()));
    }
    let day =
        super::split_off_times(text).filter(|&(_, start, end)| (start, end) == (0, None)).map_or(text, |parts| parts.0);
    let spelled = SpelledDate::read(day).ok_or_else(|| refuse("is not a date"))?;
    let year = spelled.year.ok_or_else(|| refuse("has no year"))?;
    match (spelled.resolve(false, year), spelled.resolve(true, year)) {
        (Some(one), Some(other)) if one != other => {
            Err(refuse(&format!("could be {} or {}", one.strftime("%-d %B"), other.strftime("%-d %B"))))
        }
        (Some(date), _) | (_, Some(date)) => Ok(date),
        _ if spelled.weekday.is_some() => Err(refuse("is not a date, or falls on another day of the week")),
        _ => Err(refuse("is not a date")),
    }
}
