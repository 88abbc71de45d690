//! From clean tables to the model and the plan, and back.

use std::collections::BTreeMap;

use jiff::civil::Date;

use super::model::{Day, Part, Piece, Rehearsals, Rule, RuleKind, UNIT_RATE, Window};
use super::plan::{Booking, Plan};
use super::schema::{CONFLICTS, DAYS, NEEDED, PEOPLE, PIECES, RULE_WORDS, RULES, SCHEDULE, TRIP_MINUTES, WANTED};
use crate::error::{Error, Result};
use crate::planners::tables::{Most, is_ticked, tick};
use crate::sheets::text::fold;
use crate::sheets::{Names, Record, Settings, Table, Tables, cells};
use crate::words::clock;

pub const MOST_PIECES: Most = Most(1_000, "pieces");
pub const MOST_PEOPLE: Most = Most(2_000, "people");
const MOST_REHEARSALS: Most = Most(3_000, "rehearsals");
const MOST_BOOKINGS: Most = Most(2 * MOST_REHEARSALS.0, "rows");
const MOST_RULES: Most = Most(5_000, "rules");
const MOST_SLOTS: Most = Most(1_000, "slots");
const LONGEST_PIECE: u32 = 10_000;
const HIGHEST_RATE: f64 = 10_000.0;
const LATEST_END: u32 = 48 * 60;

pub fn read(tables: &Tables) -> Result<Rehearsals> {
    let (mut titles, mut people) = (Names::default(), Names::default());
    let pieces = read_pieces(tables.require(PIECES.name)?, &mut titles, &mut people)?;
    let rates = read_rates(tables, &mut people)?;
    let mut days = read_days(tables, &pieces)?;
    read_conflicts(tables, &people, &mut days)?;
    let rules = read_rules(tables, &titles)?;
    let trip_minutes = Settings(tables).whole(&TRIP_MINUTES, 0..=10_000)?;
    Ok(Rehearsals { titles, pieces, people, rates, days, rules, trip_minutes })
}

fn read_pieces(table: &Table, titles: &mut Names, people: &mut Names) -> Result<Vec<Piece>> {
    let mut columns = Vec::new();
    for (column, heading) in PIECES.further_columns(table).filter(|(_, heading)| !heading.trim().is_empty()) {
        let in_heading = |error: Error| error.in_table(&table.name, Some(1), Some(heading));
        if people.find(heading).is_some() {
            return Err(in_heading(Error::new(format!("\"{heading}\" has two columns"), "Rename or remove one")));
        }
        MOST_PEOPLE.admit(people.add(heading)).map_err(in_heading)?;
        columns.push(column);
    }
    let (mut pieces, mut rehearsals) = (Vec::new(), 0_usize);
    for record in table.records() {
        MOST_PIECES.admit_at(titles.define(&record, "Piece")?, &record, "Piece")?;
        let minutes = record.required("Minutes", length)?;
        let times = record.whole("Times", 0..=MOST_SLOTS.0 as u32)?.unwrap_or(1) as usize;
        rehearsals += times;
        MOST_REHEARSALS.admit_at(rehearsals.saturating_sub(1), &record, "Times")?;
        pieces.push(Piece { minutes, times, cast: read_cast(&record, &columns)? });
    }
    Ok(pieces)
}

fn length(text: &str) -> Result<u32> {
    let fix = || format!("Write a length from 1 to {LONGEST_PIECE} minutes");
    let minutes = Some(cells::minutes(text)?).filter(|minutes| (1..=LONGEST_PIECE).contains(minutes));
    minutes.ok_or_else(|| Error::new(format!("A piece cannot last \"{text}\""), fix()))
}

fn read_cast(record: &Record, columns: &[usize]) -> Result<Vec<Part>> {
    let filled = columns.iter().enumerate().filter(|&(_, &column)| !record.at(column).is_empty());
    let part = |(person, &column): (usize, &usize)| match record.at(column) {
        mark if mark.eq_ignore_ascii_case(NEEDED) => Ok(Part { person, needed: true }),
        WANTED => Ok(Part { person, needed: false }),
        mark => Err(record.error(
            &record.table.columns[column],
            format!("\"{mark}\" is not a mark"),
            "Write x for needed or ? for wanted, or leave the cell empty",
        )),
    };
    filled.map(part).collect()
}

fn read_rates(tables: &Tables, people: &mut Names) -> Result<Vec<i64>> {
    let (mut rates, mut listed) = (vec![UNIT_RATE; people.len()], Names::default());
    for record in tables.records(PEOPLE.name) {
        listed.define(&record, "Person")?;
        let person = people.add(record.text("Person"));
        MOST_PEOPLE.admit_at(person, &record, "Person")?;
        rates.resize(people.len(), UNIT_RATE);
        rates[person] = record.optional("Rate", rate)?.unwrap_or(UNIT_RATE);
    }
    Ok(rates)
}

fn rate(text: &str) -> Result<i64> {
    let fix = || format!("Write a number from 0 to {HIGHEST_RATE}");
    let rate = Some(cells::number(text)?).filter(|rate| (0.0..=HIGHEST_RATE).contains(rate));
    let rate = rate.ok_or_else(|| Error::new(format!("\"{text}\" cannot be a rate"), fix()))?;
    Ok((rate * UNIT_RATE as f64).round() as i64)
}

fn window(record: &Record, start: u32, end: u32, end_column: &str) -> Result<Window> {
    if start < end {
        return Ok(Window { start, end });
    }
    let problem = format!("{} is not after {}", clock(end), clock(start));
    Err(record.error(end_column, problem, "Write a later time; 1 o'clock the same night is 25:00"))
}

fn read_days(tables: &Tables, pieces: &[Piece]) -> Result<Vec<Day>> {
    let mut dates: BTreeMap<Option<Date>, Vec<Window>> = BTreeMap::new();
    for (count, record) in tables.records(DAYS.name).enumerate() {
        MOST_SLOTS.admit_at(count, &record, "Date")?;
        let slots = dates.entry(Some(record.required("Date", cells::date)?)).or_default();
        let (start, end) = (record.required("Start", cells::time)?, record.required("End", cells::time)?);
        let slot = window(&record, start, end, "End")?;
        if end > LATEST_END {
            return Err(record.error("End", "The slot runs past the next day", "Give each date its own row"));
        }
        if let Some(other) = slots.iter().find(|other| other.overlaps(slot)) {
            let problem = format!("{slot} overlaps {other} on the same date");
            return Err(record.error("Start", problem, "Change the times, or remove one of the rows"));
        }
        slots.push(slot);
        slots.sort();
    }
    if dates.is_empty() {
        dates.insert(None, vec![Window::lasting(0, pieces.iter().map(|piece| piece.minutes).sum())]);
    }
    Ok(dates.into_iter().map(|(date, slots)| Day { date, slots, conflicts: Vec::new() }).collect())
}

fn find_day(days: &[Day], date: Option<Date>) -> Option<usize> {
    days.binary_search_by_key(&date, |day| day.date).ok()
}

fn read_conflicts(tables: &Tables, people: &Names, days: &mut [Day]) -> Result<()> {
    for record in tables.records(CONFLICTS.name) {
        let person = record.required("Person", |name| people.resolve(name, PIECES.name))?;
        let weekday = cells::weekday(&fold(record.text("Date")));
        let date = match (weekday, days[0].date) {
            (Some(_), _) => None,
            (None, Some(_)) => Some(record.required("Date", cells::date)?),
            (None, None) => record.optional("Date", cells::date)?,
        };
        let from = record.optional("From", cells::time)?.unwrap_or(Window::ALL_DAY.start);
        let to = record.optional("To", cells::time)?.unwrap_or(Window::ALL_DAY.end);
        let away = window(&record, from, to, "To")?;
        if weekday.is_some() {
            let falls_on_it = |day: &&mut Day| day.date.map(Date::weekday) == weekday;
            days.iter_mut().filter(falls_on_it).for_each(|day| day.conflicts.push((person, away)));
        } else if let Some(day) = find_day(days, date) {
            days[day].conflicts.push((person, away));
        }
    }
    for day in days {
        day.conflicts.sort();
        day.conflicts.dedup();
    }
    Ok(())
}

fn read_rules(tables: &Tables, titles: &Names) -> Result<Vec<Rule>> {
    let mut rules = Vec::new();
    for record in tables.records(RULES.name) {
        MOST_RULES.admit_at(rules.len(), &record, "Rule")?;
        let kind =
            [RuleKind::Before, RuleKind::SameDay][record.required("Rule", |word| cells::choice(word, RULE_WORDS))?];
        let piece = record.required("Piece", |title| titles.resolve(title, PIECES.name))?;
        let other = record.required("Other", |title| titles.resolve(title, PIECES.name))?;
        if piece == other {
            return Err(record.error("Other", "The rule names the same piece twice", "Name another piece"));
        }
        rules.push(Rule { kind, piece, other });
    }
    rules.sort();
    rules.dedup();
    Ok(rules)
}

pub fn read_plan(model: &Rehearsals, tables: &Tables, skipped: &mut Vec<Error>) -> Result<Plan> {
    let mut bookings = Vec::new();
    for record in tables.records(SCHEDULE.name) {
        MOST_BOOKINGS.admit_at(bookings.len(), &record, "Piece")?;
        let (title, date) = (record.name("Piece")?, record.optional("Date", cells::date)?);
        let start = record.required("Start", cells::time)?;
        let pinned = is_ticked(&record, "Pinned")?;
        match (model.titles.resolve(title, PIECES.name), find_day(&model.days, date)) {
            (Err(error), _) => skipped.push(record.locate("Piece", error)),
            (_, None) => {
                let problem = format!("{title} is not on one of the dates in the days table");
                skipped.push(record.error("Date", problem, "Add the date there, or place the piece again"));
            }
            (Ok(piece), Some(day)) => {
                let end = record.optional("End", cells::time)?.unwrap_or(start + model.pieces[piece].minutes);
                bookings.push(Booking { day, time: window(&record, start, end, "End")?, piece, pinned });
            }
        }
    }
    Ok(bookings.into_iter().collect())
}

pub fn date_cell(day: &Day) -> String {
    day.date.map_or_else(String::new, |date| date.to_string())
}

pub fn write_plan(model: &Rehearsals, plan: &Plan) -> Table {
    let mut table = SCHEDULE.blank();
    for &Booking { day, time, piece, pinned } in plan.bookings() {
        let (title, pinned) = (model.titles[piece].into(), tick(pinned).into());
        table.push([date_cell(&model.days[day]), clock(time.start), clock(time.end), title, pinned]);
    }
    table
}
