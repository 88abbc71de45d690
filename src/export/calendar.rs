//! iCalendar (RFC 5545). Times float: 19:00 is 19:00 wherever the calendar is.

use jiff::ToSpan;
use jiff::civil::Date;
use rustc_hash::FxHashMap;

use crate::error::{Error, Result};
use crate::view::{Agenda, Event};
use crate::words;

/// The standard demands a stamp. A fixed one makes the same plan give the same file.
const STAMP: &str = "20000101T000000Z";
const LONGEST_LINE: usize = 75;
const MOST_NAMES: usize = 40;
pub(super) const CLOSING: &str = "END:VCALENDAR\r\n";

pub fn require_dates(agenda: &Agenda) -> Result<()> {
    if agenda.events.iter().all(|event| event.time.is_none()) {
        return Err(Error::new("Nothing in the plan has a date for a calendar", "Add dates and solve, or export CSV"));
    }
    Ok(())
}

/// Everyone's events, or those of one of the agenda's people.
pub fn calendar(name: &str, agenda: &Agenda, person: Option<usize>) -> Result<Vec<u8>> {
    require_dates(agenda)?;
    let owner = person.and_then(|person| agenda.people.get(person));
    let mut text = opening(&owner.map_or_else(|| name.into(), |owner| format!("{name}: {owner}")));
    for (event, entry) in agenda.events.iter().zip(entries(name, agenda, person.is_none())) {
        if person.is_none_or(|person| event.people.contains(&person)) {
            text.push_str(&entry);
        }
    }
    Ok((text + CLOSING).into())
}

pub(super) fn opening(title: &str) -> String {
    let title = format!("X-WR-CALNAME:{}", escaped(title));
    ["BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//Timeloom//Timeloom//EN", &title].map(folded).concat()
}

/// The text of each of the agenda's events; blank for one without a date.
pub(super) fn entries<'a>(name: &'a str, agenda: &'a Agenda, with_people: bool) -> impl Iterator<Item = String> + 'a {
    let mut seen: FxHashMap<&str, u32> = FxHashMap::default();
    agenda.events.iter().map(move |event| {
        let repeat = seen.entry(&event.id).and_modify(|count| *count += 1).or_default();
        let uid = fingerprint(&format!("{name}\n{}\n{repeat}", event.id));
        let people = event.people.iter().filter(|_| with_people).filter_map(|&person| agenda.people.get(person));
        entry(event, uid, &words::listed(people, MOST_NAMES)).unwrap_or_default()
    })
}

fn entry(event: &Event, uid: u64, people: &str) -> Option<String> {
    let (date, start, end) = event.time?;
    let lines = [
        Some("BEGIN:VEVENT".into()),
        Some(format!("UID:{uid:016x}@timeloom")),
        Some(format!("DTSTAMP:{STAMP}")),
        Some(format!("DTSTART:{}", moment(date, start)?)),
        moment(date, end).filter(|_| end > start).map(|end| format!("DTEND:{end}")),
        (event.weeks > 1).then(|| format!("RRULE:FREQ=WEEKLY;COUNT={}", event.weeks)),
        Some(format!("SUMMARY:{}", escaped(&event.title))),
        (!event.place.is_empty()).then(|| format!("LOCATION:{}", escaped(&event.place))),
        (!people.is_empty()).then(|| format!("DESCRIPTION:{}", escaped(people))),
        Some("END:VEVENT".into()),
    ];
    Some(lines.iter().flatten().map(|line| folded(line)).collect())
}

fn moment(date: Date, minutes: u32) -> Option<String> {
    let moment = date.at(0, 0, 0, 0).checked_add(i64::from(minutes).minutes()).ok()?;
    Some(moment.strftime("%Y%m%dT%H%M%S").to_string())
}

/// FNV-1a, which is the same on every machine and in every version.
fn fingerprint(text: &str) -> u64 {
    text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3))
}

fn escaped(text: &str) -> String {
    let text = text.replace('\\', "\\\\").replace(';', "\\;").replace(',', "\\,");
    text.replace("\r\n", "\\n").replace(['\n', '\r'], "\\n").replace(char::is_control, " ")
}

fn folded(line: &str) -> String {
    let (mut text, mut length) = (String::new(), 0);
    for letter in line.chars() {
        if length + letter.len_utf8() > LONGEST_LINE {
            text.push_str("\r\n ");
            length = 1;
        }
        text.push(letter);
        length += letter.len_utf8();
    }
    text + "\r\n"
}
