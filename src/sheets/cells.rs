//! Single cells: numbers, dates, times and lengths.

use std::ops::RangeInclusive;

use jiff::civil::Date;

use crate::error::{Error, Result};

pub fn number(text: &str) -> Result<f64> {
    let number = text.parse().ok().filter(|number: &f64| number.is_finite());
    number.ok_or_else(|| Error::new(format!("\"{text}\" is not a number"), "Write one, such as 12"))
}

pub fn whole(text: &str, range: RangeInclusive<u32>) -> Result<u32> {
    let (low, high) = range.into_inner();
    match number(text) {
        Ok(number) if number.fract() == 0.0 && (f64::from(low)..=f64::from(high)).contains(&number) => {
            Ok(number as u32)
        }
        _ => Err(Error::new(
            format!("\"{text}\" does not fit here"),
            format!("Write a whole number from {low} to {high}"),
        )),
    }
}

/// A length, in minutes.
pub fn minutes(text: &str) -> Result<u32> {
    whole(text, 0..=100_000)
}

/// A length, in hours.
pub fn hours(text: &str) -> Result<f64> {
    number(text)
}

/// A time of day, in minutes after midnight. It may pass 24:00.
pub fn time(text: &str) -> Result<u32> {
    let read = || {
        Some(whole(text.split_once(':')?.0, 0..=1_000_000).ok()? * 60 + whole(text.split_once(':')?.1, 0..=59).ok()?)
    };
    read().ok_or_else(|| Error::new(format!("\"{text}\" is not a time"), "Write one such as 19:30"))
}

pub fn date(text: &str) -> Result<Date> {
    text.parse().map_err(|_| Error::new(format!("\"{text}\" is not a date"), "Write one such as 2027-03-01"))
}

pub fn yes_or_no(text: &str) -> Result<bool> {
    match text.to_lowercase().as_str() {
        "yes" | "x" | "1" | "true" => Ok(true),
        "no" | "" | "0" | "false" => Ok(false),
        _ => Err(Error::new(format!("\"{text}\" is neither yes nor no"), "Write yes or no")),
    }
}

/// The place of a word among those allowed, in any letter case.
pub fn choice(text: &str, allowed: &[&str]) -> Result<usize> {
    let found = allowed.iter().position(|word| word.eq_ignore_ascii_case(text));
    found.ok_or_else(|| {
        Error::new(format!("\"{text}\" is not known here"), format!("Write one of: {}", allowed.join(", ")))
    })
}

pub fn list(text: &str) -> impl Iterator<Item = &str> {
    text.split(';').map(str::trim).filter(|item| !item.is_empty())
}
