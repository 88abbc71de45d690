//! Phrases about days and hours: "never Tuesdays", "1–5 March", "Mon and Wed after 8pm".

use jiff::civil::Weekday;

use crate::sheets::cells::{self, SpelledDate};
use crate::sheets::text::{among, fold, is_digits};

pub const DAY_END: u32 = 48 * 60;
const OPENERS: &str = "never|not|no|on|every|all|any|away|out|absent|busy|unavailable|available|cannot|can't|can’t|cant|do|\
    make|come|from|nie|nicht|immer|jeden|jamais|pas|le|nunca|los";
const PARTS_OF_DAY: [(&str, u32, u32); 4] = [
    ("morning|mornings|am|vormittag|matin", 0, 12 * 60),
    ("afternoon|afternoons|nachmittag", 12 * 60, 17 * 60),
    ("evening|evenings|night|nights|eve|abend|abends|soir", 17 * 60, DAY_END),
    ("pm", 12 * 60, DAY_END),
];
const RANGE_SIGNS: [&str; 9] = [" to ", " until ", " till ", " through ", " bis ", " - ", "–", "—", "-"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Days {
    /// The first and the last.
    Dates(SpelledDate, SpelledDate),
    Weekly(Weekday),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Hours {
    AllDay,
    Between(u32, u32),
    /// One time, as at the head of a poll's column.
    At(u32),
    /// "Arrives 8pm" and "leaves 9pm" say when someone is away, whatever the sheet lists.
    AwayBetween(u32, u32),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct When {
    pub days: Days,
    pub hours: Hours,
}

impl When {
    pub fn dates(&self) -> impl Iterator<Item = SpelledDate> + use<> {
        match self.days {
            Days::Dates(first, last) => Some([first, last]),
            Days::Weekly(_) => None,
        }
        .into_iter()
        .flatten()
    }
}

/// Everything that the phrase names. `None` unless all of it is understood.
pub fn read(phrase: &str) -> Option<Vec<When>> {
    if phrase.len() > 1000 {
        return None;
    }
    let mut all = Vec::new();
    for clause in phrase.split([';', '\n']).map(str::trim).filter(|clause| !clause.is_empty()) {
        all.extend(single(clause).or_else(|| listed(clause))?);
    }
    (!all.is_empty()).then_some(all)
}

fn single(clause: &str) -> Option<Vec<When>> {
    let (day, hours) = split_off_hours(clause);
    Some(days(&day)?.into_iter().map(|days| When { days, hours }).collect())
}

fn listed(clause: &str) -> Option<Vec<When>> {
    let commas = [" and ", " or ", " und ", " et ", "&", "+"]
        .iter()
        .fold(clause.to_owned(), |text, word| text.replace(word, ","));
    let commas = if commas.contains(|sign: char| sign.is_ascii_digit()) { commas } else { commas.replace('/', ",") };
    let mut parts: Vec<String> = Vec::new();
    for part in commas.split(',').map(str::trim).filter(|part| !part.is_empty()) {
        // "Mon, 1 March, 2027, 7pm" is one item.
        let joins = |last: &&mut String| {
            single(&format!("{last} {part}")).is_some() && !is_digits(last) && (!is_digits(part) || part.len() == 4)
        };
        match parts.last_mut().filter(joins) {
            Some(last) => *last = format!("{last} {part}"),
            None => parts.push(part.into()),
        }
    }
    let mut all: Vec<When> = Vec::new();
    for (place, part) in parts.iter().enumerate() {
        // In "1, 3 and 5 March" or "March 1, 3", a bare day takes the nearest date's month.
        let nearest = || parts[place..].iter().chain(parts[..place].iter().rev()).find(|part| !is_digits(part));
        let found =
            if is_digits(part) { single(&with_day(&split_off_hours(nearest()?).0, part)?)? } else { single(part)? };
        // In "Mon and Wed after 8pm", the hours hold for both.
        let is_open_weekday = |when: &&mut When| matches!(when.days, Days::Weekly(_)) && when.hours == Hours::AllDay;
        if let [When { days: Days::Weekly(_), hours }, ..] = found[..] {
            all.iter_mut().rev().take_while(is_open_weekday).for_each(|when| when.hours = hours);
        }
        all.extend(found);
    }
    Some(all).filter(|all| !all.is_empty())
}

/// The same month and year as `date`, which names its month, on another day.
fn with_day(date: &str, day: &str) -> Option<String> {
    let folded = fold(date);
    let rest: Vec<&str> = folded
        .split(' ')
        .filter(|word| {
            word.len() == 4 && is_digits(word)
                || !word.starts_with(char::is_numeric) && cells::weekday(word).is_none_or(|_| *word == "mar")
        })
        .collect();
    rest.iter().any(|word| !is_digits(word)).then(|| format!("{day} {}", rest.join(" ")))
}

fn days(text: &str) -> Option<Vec<Days>> {
    let lower = text.to_lowercase();
    let words: Vec<&str> = lower.split_whitespace().collect();
    let openers = words
        .iter()
        .take(words.len().saturating_sub(1))
        .take_while(|word| among(word.trim_end_matches(':'), OPENERS))
        .count();
    let text = words[openers..].join(" ");
    let weekly = |first: Weekday, last: Weekday| {
        first.cycle_forward().take(last.since(first) as usize + 1).map(Days::Weekly).collect()
    };
    match fold(&text).as_str() {
        "weekends" | "weekend" => return Some(weekly(Weekday::Saturday, Weekday::Sunday)),
        "weekdays" => return Some(weekly(Weekday::Monday, Weekday::Friday)),
        "day" | "daily" | "always" => return Some(weekly(Weekday::Monday, Weekday::Sunday)),
        word => {
            if let Some(day) = cells::weekday(word) {
                return Some(vec![Days::Weekly(day)]);
            }
        }
    }
    let range = RANGE_SIGNS.iter().filter_map(|sign| text.split_once(sign)).find_map(|(first, last)| {
        if let Some((first, last)) = cells::weekday(&fold(first)).zip(cells::weekday(&fold(last))) {
            return Some(weekly(first, last));
        }
        let is_day = |text: &str| text.trim().len() <= 4 && text.trim().starts_with(char::is_numeric);
        let date = |text: &str, other: &str| {
            SpelledDate::read(text).or_else(|| SpelledDate::read(&with_day(other, text).filter(|_| is_day(text))?))
        };
        // "1-Mar-27" is one date.
        let is_range = text.matches('-').count() != 2 || text.contains(' ');
        Some(vec![Days::Dates(date(first, last)?, date(last, first)?)]).filter(|_| is_range)
    });
    // "3, 10 March" would otherwise pass for 3 March 2010.
    let is_list = text.split_once([',', '&', '+']).is_some_and(|(before, after)| {
        before.contains(char::is_numeric) && !(after.trim().len() == 4 && is_digits(after.trim()))
    });
    range.or_else(|| SpelledDate::read(&text).filter(|_| !is_list).map(|date| vec![Days::Dates(date, date)]))
}

/// The hours of a phrase that names no day, such as "after 8pm" or "7–9".
pub fn hours(phrase: &str) -> Option<Hours> {
    let (rest, hours) = split_off_hours(phrase);
    let is_bare = hours != Hours::AllDay && rest.split_whitespace().all(|word| among(&word.to_lowercase(), OPENERS));
    is_bare.then_some(hours).or_else(|| cells::time_range(phrase).map(|(from, to)| Hours::Between(from, to)))
}

fn split_off_hours(phrase: &str) -> (String, Hours) {
    let phrase = phrase.trim().trim_end_matches(')');
    let words: Vec<&str> =
        phrase.split(|sign: char| sign.is_whitespace() || sign == '(').filter(|word| !word.is_empty()).collect();
    let before = |place: usize| words[..place].join(" ").trim_end_matches(',').to_owned();
    for place in words.len().saturating_sub(6)..words.len() {
        let (word, after) = (fold(words[place]), words[place + 1..].join(" "));
        let after = after.trim_start_matches("at ").trim_start_matches("by ");
        let time = cells::time(after).ok().filter(|_| !is_digits(after) || after.len() <= 2);
        let follows_time = place > 0 && cells::split_off_times(&before(place)).is_some();
        let hours = match (word.as_str(), time) {
            ("from" | "between", None) => {
                cells::time_range(&after.replace(" and ", "-")).map(|(from, to)| Hours::Between(from, to))
            }
            ("after" | "from" | "ab" | "nach" | "apres", Some(time)) => Some(Hours::Between(time, DAY_END)),
            ("before" | "until" | "till" | "til" | "bis" | "vor" | "avant", Some(time)) if !follows_time => {
                Some(Hours::Between(0, time))
            }
            ("arrives" | "arriving" | "arrive" | "late", Some(time)) => Some(Hours::AwayBetween(0, time)),
            ("leaves" | "leaving" | "leave", Some(time)) => Some(Hours::AwayBetween(time, DAY_END)),
            ("all", _) if after.eq_ignore_ascii_case("day") && place > 0 => Some(Hours::AllDay),
            _ => None,
        };
        if let Some(hours) = hours {
            return (before(place), hours);
        }
    }
    if let Some((day, from, to)) = cells::split_off_times(phrase) {
        return (day.into(), to.map_or(Hours::At(from), |to| Hours::Between(from, to)));
    }
    let last = words.last().map(|word| fold(word)).unwrap_or_default();
    match PARTS_OF_DAY.iter().find(|part| among(&last, part.0)) {
        Some(&(_, from, to)) => (before(words.len() - 1), Hours::Between(from, to)),
        None => (phrase.into(), Hours::AllDay),
    }
}
