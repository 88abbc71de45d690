//! Lengths: `75`, `1:15`, `1h15`, `1.25 hours`, `3'30"`.

use super::number;
use crate::error::{Error, Result};
use crate::sheets::text::{self, among, excerpt, is_digits};

const MOST_MINUTES: f64 = 100_000.0;
const ROUGHLY: [&str; 8] = ["approx.", "approx", "about", "circa", "ca.", "ca", "c.", "~"];
const HOURS: &str = "h|hr|hrs|hour|hours|std|stunde|stunden|heure|heures|hora|horas|ora|ore|u|uur|t|ч|時間|小时";
const MINUTES: &str = "m|mn|min|mins|minute|minutes|minuten|minuto|minutos|minuti|minuter|мин|分|分钟|'|’|′";
const SECONDS: &str = "s|sec|secs|second|seconds|sek|seg|秒|\"|''|”|″";

/// A length in whole minutes; seconds round up.
pub fn minutes(text: &str) -> Result<u32> {
    match length(text, 1.0) {
        Some(minutes) if minutes <= MOST_MINUTES => Ok(rounded_up(minutes) as u32),
        Some(_) => Err(Error::new(format!("\"{}\" is too long", excerpt(text)), "Write at most 100000 minutes")),
        None => Err(Error::new(format!("\"{}\" is not a length", excerpt(text)), "Write minutes, such as 75 or 1h15")),
    }
}

/// To a whole minute. A trace above one is the error of a spreadsheet's arithmetic, and does not count.
pub fn rounded_up(minutes: f64) -> f64 {
    (minutes - 1e-6).ceil().max(0.0)
}

/// A length, in hours.
pub fn hours(text: &str) -> Result<f64> {
    number(text).or_else(|error| length(text, 60.0).map(|minutes| minutes / 60.0).ok_or(error))
}

/// A length in minutes, where a bare number counts `unit` minutes each.
pub fn length(text: &str, unit: f64) -> Option<f64> {
    if let Ok(amount) = number(text) {
        return (amount >= 0.0).then_some(amount * unit);
    }
    if text.len() > 40 {
        return None;
    }
    let lower = text::trim(text).to_lowercase();
    let plain = ROUGHLY.iter().find_map(|word| lower.strip_prefix(word)).unwrap_or(&lower).trim();
    let plain = plain.strip_prefix("pt").unwrap_or(plain);
    if plain.contains(':') { with_colons(plain) } else { with_units(&with_decimals(plain), unit) }
}

fn unit_of(word: &str) -> Option<f64> {
    let word = word.trim().trim_end_matches(['.', ',', ' ']);
    [(HOURS, 60.0), (MINUTES, 1.0), (SECONDS, 1.0 / 60.0)].iter().find(|unit| among(word, unit.0)).map(|unit| unit.1)
}

/// `1:15` is hours and minutes, unless it says otherwise: `4:30 min`.
fn with_colons(text: &str) -> Option<f64> {
    let (clock, word) =
        text.split_at(text.find(|sign: char| !sign.is_ascii_digit() && sign != ':').unwrap_or(text.len()));
    let parts: Vec<&str> = clock.split(':').collect();
    let named = if word.is_empty() { 60.0 } else { unit_of(word)? };
    let mut unit = if parts.len() == 3 { 60.0 } else { named };
    let mut total = 0.0;
    for (place, part) in parts.iter().enumerate() {
        let amount: f64 = part.parse().ok().filter(|&amount| place == 0 || amount < 60.0 && part.len() == 2)?;
        total += amount * unit;
        unit /= 60.0;
    }
    (parts.len() <= 3).then_some(total)
}

fn with_decimals(text: &str) -> String {
    let fractions = [("½", ".5"), ("¼", ".25"), ("¾", ".75"), (" 1/2", ".5"), (" 1/4", ".25"), (" 3/4", ".75")];
    let spelled =
        fractions.iter().fold(format!(" {text}"), |text, (fraction, decimal)| text.replace(fraction, decimal));
    spelled.replace(" .", ".").trim().into()
}

fn with_units(text: &str, bare_unit: f64) -> Option<f64> {
    let (mut rest, mut total, mut last_unit) = (text, 0.0, None::<f64>);
    while !rest.is_empty() {
        let end = rest.find(|sign: char| !sign.is_ascii_digit() && sign != '.' && sign != ',').unwrap_or(rest.len());
        let (amount, after) = rest.split_at(end);
        let (word, after) = after.split_at(after.find(|sign: char| sign.is_ascii_digit()).unwrap_or(after.len()));
        let unit = match (word, last_unit) {
            ("", None) => bare_unit,
            ("", Some(larger)) if is_digits(amount) => larger / 60.0,
            _ => unit_of(word.trim_end().trim_end_matches(" and"))?,
        };
        if last_unit.is_some_and(|larger| larger <= unit) {
            return None;
        }
        total += number(amount).ok()? * unit;
        (rest, last_unit) = (after, Some(unit));
    }
    last_unit.map(|_| total)
}
