//! Times of day: `19:30`, `7pm`, `19.30`, `19h30`, and ranges such as `7–9pm`.

use crate::error::{Error, Result};
use crate::sheets::text::{self, among, excerpt, is_digits, tokens};

const NOON: u32 = 12 * 60;
const DAY: u32 = 24 * 60;
const RANGE_SIGNS: [&str; 11] = ["-", "–", "—", "−", "~", " to ", " until ", " till ", " bis ", " à ", " tot "];

/// A time of day, in minutes after midnight. It may pass 24:00.
pub fn time(text: &str) -> Result<u32> {
    let read = read(text).map(|(minutes, _)| minutes);
    read.ok_or_else(|| Error::new(format!("\"{}\" is not a time", excerpt(text)), "Write one such as 19:30 or 7.30pm"))
}

/// The time, and whether it says am or pm.
fn read(text: &str) -> Option<(u32, bool)> {
    if text.len() > 30 {
        return None;
    }
    let lower = text::trim(text).to_lowercase().replace("a.m", "am").replace("p.m", "pm").replace("o'clock", "");
    let mut parts: Vec<&str> = tokens(&lower).collect();
    while parts.last().is_some_and(|word| among(word, ".|uhr|h|hrs|u|uur|z|分")) {
        parts.pop();
    }
    let half = parts.pop_if(|word| among(word, "am|pm|a|p")).map(|word| if word.starts_with('p') { NOON } else { 0 });
    let value = |digits: &str| digits.parse::<u32>().ok().filter(|&value| value <= 1_000_000);
    let (hour, minute) = match parts[..] {
        ["noon" | "midday"] | ["12", "noon"] => (12, 0),
        ["midnight"] | ["12", "midnight"] => (24, 0),
        [digits] if is_digits(digits) && digits.len() <= 4 => {
            let all = value(digits)?;
            Some(if digits.len() <= 2 { (all, 0) } else { (all / 100, all % 100) }).filter(|time| time.0 <= 24)?
        }
        // A spreadsheet drops the last 0 of 19.30. But 19.5 may as well be half past.
        [hour, "." | ",", tens] if tens.len() == 1 && tens != "5" => {
            (value(hour).filter(|&hour| hour > 0)?, value(tens)? * 10)
        }
        [hour, ":" | "." | "," | "h" | "u" | "時", minute] if minute.len() == 2 => (value(hour)?, value(minute)?),
        [hour, ":", minute, ":", second] | [hour, ":", minute, ":", second, ".", _] if value(second)? < 60 => {
            (value(hour)?, value(minute)?)
        }
        _ => return None,
    };
    match half {
        _ if minute > 59 => None,
        None => Some((hour * 60 + minute, false)),
        Some(half) if (1..=12).contains(&hour) => Some((hour % 12 * 60 + minute + half, true)),
        Some(half) => (half == NOON && (13..24).contains(&hour)).then_some((hour * 60 + minute, true)),
    }
}

/// The start and end of "19:00–21:30" or "7 to 9pm".
pub fn time_range(text: &str) -> Option<(u32, u32)> {
    let lower = text.to_lowercase();
    let (start, end) = RANGE_SIGNS.iter().find_map(|sign| lower.split_once(sign))?;
    let ((mut start, start_is_sure), (mut end, end_is_sure)) = (read(start)?, read(end)?);
    if end_is_sure && !start_is_sure && start + NOON < end {
        start += NOON;
    }
    if end <= start {
        end += if !end_is_sure && end > 0 && end + NOON > start { NOON } else { DAY };
    }
    (start < end).then_some((start, end))
}

/// Parts "Mon 1 March, 7–9pm" into the day, the start and the end, if there is one. `None` if it ends in no time.
pub fn split_off_times(text: &str) -> Option<(&str, u32, Option<u32>)> {
    let text = without_zone(text::trim(text));
    if text.len() > 80 {
        return None;
    }
    let follows_gap = |&(at, _): &(usize, char)| {
        let before = &text[..at];
        let after_iso_date =
            before.strip_suffix('T').is_some_and(|date| date.ends_with(|sign: char| sign.is_ascii_digit()));
        before.is_empty()
            || before.ends_with([',', '(', '@'])
            || before.ends_with(char::is_whitespace)
            || after_iso_date
    };
    text.char_indices().filter(follows_gap).find_map(|(at, _)| {
        let (day, times) = (
            text[..at].trim_end_matches(|sign: char| sign.is_whitespace() || ",(@".contains(sign)),
            text[at..].trim_end_matches(')'),
        );
        let day =
            day.strip_suffix('T').filter(|date| date.ends_with(|sign: char| sign.is_ascii_digit())).unwrap_or(day);
        // Bare numbers after a word may be days of a month, and "1.03" a date.
        let is_clock = times.contains(':') || times.contains(|sign: char| "aphmuAPHMU".contains(sign));
        let dotted = times.contains('.') && !times.ends_with('.');
        if let Some((start, end)) = time_range(times).filter(|_| is_clock || dotted) {
            return Some((day, start, Some(end)));
        }
        let after_date = dotted && day.contains(|sign: char| sign.is_ascii_digit());
        read(times).filter(|_| is_clock || after_date).map(|(start, _)| (day, start, None))
    })
}

/// Times are taken as written, so "EST", "GMT+0100 (…)", "+01:00" and "-03" say nothing.
fn without_zone(text: &str) -> &str {
    let text = [" GMT", " UTC"].iter().find_map(|zone| text.split_once(zone)).map_or(text, |(time, _)| time);
    // Only a program writes seconds, and it follows them with a zone where a person would give an end: "19:00-21:00".
    let has_seconds = |time: &str| time.matches(':').count() == 2;
    let is_name = |&(time, word): &(&str, &str)| {
        (3..=4).contains(&word.len())
            && word.bytes().all(|byte| byte.is_ascii_uppercase())
            && (word.ends_with('T') || has_seconds(time))
    };
    let is_behind = |&(time, offset): &(&str, &str)| {
        let is_iso = time.contains('T') && !time.contains(' ');
        has_seconds(time) && (is_digits(offset) || is_iso && offset.len() == 5)
    };
    let zoned =
        text.rsplit_once(' ').filter(is_name).or(text.rsplit_once('+')).or(text.rsplit_once('-').filter(is_behind));
    zoned.filter(|(time, _)| time.contains(':')).map_or(text, |(time, _)| time.trim_end())
}
