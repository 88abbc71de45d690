//! When people cannot come: as a list of dates and weekly patterns, or as a grid or a poll's export.

mod grid;
mod when;

use std::collections::BTreeSet;

use jiff::ToSpan;
use jiff::civil::Date;
use when::{DAY_END, Days, Hours, When};

use super::columns::Columns;
use super::dates::{Calendar, planned_dates};
use super::reading::{Reading, check_size};
use super::recognise::{Sheet, Target};
use super::{plain, spelling};
use crate::error::Result;
use crate::sheets::Table;
use crate::sheets::cells::{self, SpelledDate};
use crate::sheets::text::{among, fold};
use crate::words;

pub const TABLE: &str = "conflicts";
const GRID_FIT: i32 = 24;
const NOON: u32 = 12 * 60;
/// Without days to go by, a range of dates is spelled out up to this length.
const LONGEST_RANGE: usize = 366;

/// Whether a cell names dates or days of the week.
pub fn names_days(cell: &str) -> bool {
    when::read(cell).is_some()
}

/// How well the sheet fits as a grid.
pub fn fit(sheet: &Sheet) -> Option<i32> {
    grid::Poll::find(sheet).map(|_| GRID_FIT + if sheet.suggests(TABLE) { 6 } else { 0 })
}

pub fn read(sheet: &Sheet, target: &Target, reading: &mut Reading) -> Result<Table> {
    let is_list = || Columns::find(sheet, target.spec).fit.is_some_and(|fit| fit >= GRID_FIT - 4);
    match sheet.certain.is_none().then(|| grid::Poll::find(sheet)).flatten().filter(|_| !is_list()) {
        Some(poll) => poll.read(sheet, reading),
        None => read_list(sheet, target, reading),
    }
}

/// Turns days and hours as they were said into dates and times.
struct Diary {
    calendar: Calendar,
    planned: BTreeSet<Date>,
    /// The earliest start of a rehearsal.
    opening: u32,
}

impl Diary {
    fn new(spelled: impl Iterator<Item = SpelledDate>, reading: &mut Reading) -> Self {
        let days = reading.known("days").into_iter().flat_map(Table::records);
        let opening = days.filter_map(|day| cells::time(day.text("Start")).ok()).min().unwrap_or(0);
        Self { calendar: Calendar::of(spelled, reading), planned: planned_dates(reading), opening }
    }

    /// `None` if there is no such date.
    fn dates(&self, days: Days) -> Option<Vec<Date>> {
        let (first, last) = match days {
            Days::Weekly(day) => {
                return Some(self.planned.iter().copied().filter(|date| date.weekday() == day).collect());
            }
            Days::Dates(first, last) => (self.calendar.resolve(first)?, self.calendar.resolve(last)?),
        };
        match first.cmp(&last) {
            std::cmp::Ordering::Greater => None,
            std::cmp::Ordering::Less if !self.planned.is_empty() => {
                Some(self.planned.range(first..=last).copied().collect())
            }
            _ => Some(first.series(1.day()).take(LONGEST_RANGE).take_while(|&date| date <= last).collect()),
        }
    }

    /// Where nothing starts before noon, "after 8" means the evening.
    fn window(&self, hours: Hours, typed: &str) -> (u32, u32) {
        let (from, to) = match hours {
            Hours::AllDay => (0, DAY_END),
            Hours::At(from) => (from, DAY_END),
            Hours::Between(from, to) | Hours::AwayBetween(from, to) => (from, to),
        };
        let says_morning =
            crate::sheets::text::tokens(&fold(typed)).any(|word| among(word, "am|a|morning|mornings|06|07|08|09"));
        let is_early = |time: u32| time == 0 || time == DAY_END || time < NOON - 60;
        let later = |time: u32| if time == 0 || time == DAY_END { time } else { time + NOON };
        if self.opening >= NOON && !says_morning && is_early(from) && is_early(to) {
            (later(from), later(to))
        } else {
            (from, to)
        }
    }

    fn warn_of_patterns(&self, whens: impl IntoIterator<Item = When>, reading: &mut Reading) {
        if whens.into_iter().any(|when| matches!(when.days, Days::Weekly(_))) {
            reading.notice(if self.planned.is_empty() {
                "days of the week were left out, as there are no dates yet. Add the days, then open this sheet again"
            } else {
                "days of the week were applied to the dates in the days table"
            });
        }
    }
}

/// The From and To cells of a window; blank where it is open.
fn window_cells((from, to): (u32, u32)) -> [String; 2] {
    match (from, to) {
        (0, DAY_END) => Default::default(),
        (from, DAY_END) if from < 24 * 60 => [from, 24 * 60].map(words::clock),
        _ => [from, to].map(words::clock),
    }
}

fn read_list(sheet: &Sheet, target: &Target, reading: &mut Reading) -> Result<Table> {
    let mut typed = plain::as_typed(sheet, target, reading)?;
    let date = typed.ensure_column("Date");
    let phrases: Vec<Option<Vec<When>>> = (0..typed.rows.len()).map(|row| phrase_in(&mut typed, row, date)).collect();
    let all = || phrases.iter().flatten().flatten();
    let diary = Diary::new(all().flat_map(When::dates), reading);
    diary.warn_of_patterns(all().copied(), reading);

    let mut table = Table::new(TABLE, &typed.columns);
    for (record, phrase) in typed.rows.iter().zip(&typed.source_rows).zip(&phrases) {
        let (cells, &source_row) = record;
        let dated = |when: &When| Some((diary.dates(when.days)?, when.hours));
        let Some(found) = phrase.as_ref().and_then(|whens| whens.iter().map(dated).collect::<Option<Vec<_>>>()) else {
            if sheet.certain.is_some() || !among(&fold(&cells[date]), "|none|no|n a|nothing|no conflicts") {
                table.rows.push(cells.clone());
                table.source_rows.push(source_row);
            }
            continue;
        };
        for (day, hours) in found.iter().flat_map(|(dates, hours)| dates.iter().map(|day| (day, *hours))) {
            let row = table.rows.len();
            check_size(row, 4 * table.columns.len())?;
            table.rows.push(cells.clone());
            table.source_rows.push(source_row);
            table.set(row, date, day.to_string());
            if !matches!(hours, Hours::AllDay | Hours::At(0)) {
                for (name, text) in ["From", "To"].into_iter().zip(window_cells(diary.window(hours, &cells[date]))) {
                    let column = table.ensure_column(name);
                    table.set(row, column, text);
                }
            }
        }
    }
    spelling::standardise(&mut table, target.spec, true, reading);
    Ok(table)
}

/// What a row's Date says. A last date or a phrase such as "after 8pm" in its other cells is moved there first.
fn phrase_in(table: &mut Table, row: usize, date: usize) -> Option<Vec<When>> {
    for column in ["To", "From"].map(|name| table.column(name)).into_iter().flatten() {
        let (day, cell) = (table.cell(row, date), table.cell(row, column));
        let joined = match cell {
            _ if cell.is_empty() || cells::time(cell).is_ok() => continue,
            _ if among(&fold(cell), "|all day|allday|whole day|all") => day.into(),
            _ if SpelledDate::read(cell).is_some() => format!("{day} to {cell}"),
            _ if when::hours(cell).is_some() => format!("{day} from {cell}").replace("from from", "from"),
            _ => continue,
        };
        let joined = [format!("{day} {cell}"), joined].into_iter().rev().find(|text| when::read(text).is_some());
        if let Some(joined) = joined {
            table.set(row, date, joined);
            table.set(row, column, "");
        }
    }
    when::read(table.cell(row, date))
}
