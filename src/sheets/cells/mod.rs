//! Single cells as people spell them: numbers, dates, times and lengths.

mod dates;
mod lengths;
#[cfg(test)]
mod tests;
mod times;

use std::ops::RangeInclusive;

pub use dates::{DAY_ZERO, SpelledDate, date, weekday};
pub use lengths::{hours, length, minutes, rounded_up};
pub use times::{split_off_times, time, time_range};

use super::text::{self, among, excerpt, is_digits};
use crate::error::{Error, Result};

const YES: &str =
    "yes|y|x|1|1.0|true|ja|j|oui|si|sí|sì|sim|tak|да|wahr|vrai|verdadero|vero|waar|ok|on|✓|✔|✔️|☑|☑️|✅|√|×";
const NO: &str = "no|n||0|0.0|false|nein|non|nee|nej|não|nie|нет|falsch|faux|falso|onwaar|off|-|–|—|☐";

/// With a decimal point or comma, and thousands set apart or not. `1,234` could be either, and is refused.
pub fn number(text: &str) -> Result<f64> {
    let text = text::trim(text);
    let read = |text: &str| text.parse().ok().filter(|number: &f64| number.is_finite());
    if let Some(number) = read(text) {
        return Ok(number);
    }
    let narrow =
        |sign: char| ('０'..='９').position(|wide| wide == sign).map_or(sign, |digit| char::from(b'0' + digit as u8));
    let signed = text.chars().map(narrow).collect::<String>().replace(['−', '－'], "-").replace('．', ".");
    let (sign, digits) = signed.strip_prefix('-').map_or((1.0, &signed[..]), |digits| (-1.0, digits));
    let with_decimal = |mark: char| {
        let (whole, fraction) = digits.split_once(mark).unwrap_or((digits, "0"));
        read(&format!("{}.{fraction}", ungrouped(whole)?)).filter(|_| is_digits(fraction))
    };
    match (with_decimal('.'), with_decimal(',')) {
        (Some(thousands), Some(decimal)) if thousands != decimal => Err(Error::new(
            format!("\"{text}\" could be {thousands} or {decimal}"),
            "Write the one you mean, without a comma",
        )),
        (Some(number), _) | (_, Some(number)) => Ok(sign * number),
        _ => Err(Error::new(format!("\"{}\" is not a number", excerpt(text)), "Write one, such as 12")),
    }
}

/// The digits of "12", "1,200" or "1 200 000".
fn ungrouped(text: &str) -> Option<String> {
    let groups: Vec<&str> = text.split([',', '.', ' ', '\'', '’', '\u{a0}', '\u{202f}']).collect();
    let well_grouped =
        groups[0].len() <= 3 && !text.starts_with('0') && groups[1..].iter().all(|group| group.len() == 3);
    (groups.iter().all(|group| is_digits(group)) && (groups.len() == 1 || well_grouped)).then(|| groups.concat())
}

pub fn whole(text: &str, range: RangeInclusive<u32>) -> Result<u32> {
    let (low, high) = range.into_inner();
    match number(text).ok().or_else(|| ungrouped(text::trim(text))?.parse().ok()) {
        Some(number) if number.fract() == 0.0 && (f64::from(low)..=f64::from(high)).contains(&number) => {
            Ok(number as u32)
        }
        _ => {
            let fix = match high {
                u32::MAX => format!("Write a whole number from {low} up"),
                _ => format!("Write a whole number from {low} to {high}"),
            };
            Err(Error::new(format!("\"{}\" does not fit here", excerpt(text)), fix))
        }
    }
}

pub fn yes_or_no(text: &str) -> Result<bool> {
    ticked(&text::trim(text).to_lowercase())
        .ok_or_else(|| Error::new(format!("\"{}\" is neither yes nor no", excerpt(text)), "Write yes or no"))
}

/// Whether a word in lower case says yes or no, if it says either.
pub fn ticked(word: &str) -> Option<bool> {
    if among(word, YES) { Some(true) } else { among(word, NO).then_some(false) }
}

/// The place of a word among those allowed, in any letter case and with any punctuation.
pub fn choice(text: &str, allowed: &[&str]) -> Result<usize> {
    let loosely = || {
        let folded = text::fold(text);
        allowed.iter().position(|word| !folded.is_empty() && text::fold(word) == folded)
    };
    allowed.iter().position(|word| word.eq_ignore_ascii_case(text)).or_else(loosely).ok_or_else(|| {
        Error::new(format!("\"{}\" is not known here", excerpt(text)), format!("Write one of: {}", allowed.join(", ")))
    })
}

pub fn list(text: &str) -> impl Iterator<Item = &str> {
    text.split(';').map(str::trim).filter(|item| !item.is_empty())
}
