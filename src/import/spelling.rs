//! Rewrites dates, times and numbers in the one spelling that the clean tables have. A cell that cannot be read is left
//! as it is, for the planner to refuse with its row and column.

use super::dates::Calendar;
use super::marks::Mark;
use super::reading::Reading;
use crate::sheets::cells::{self, SpelledDate};
use crate::sheets::text::{among, is_digits};
use crate::sheets::{Cell, Table, TableSpec};
use crate::words;

/// `has_own_words`: the sheet is a clean table, whose marks and choices are its writer's.
pub fn standardise(table: &mut Table, spec: &TableSpec, has_own_words: bool, reading: &mut Reading) {
    close_evenings(table);
    let (mut rounded, mut dotted) = (Vec::new(), Vec::new());
    for column in 0..table.columns.len() {
        let kind = spec.cell(&table.columns[column]);
        let typed = table.rows.iter().filter_map(|row| row.get(column));
        let calendar =
            (kind == Cell::Date).then(|| Calendar::of(typed.filter_map(|text| SpelledDate::read(text)), reading));
        for text in table.rows.iter_mut().filter_map(|row| row.get_mut(column)).filter(|text| !text.is_empty()) {
            dotted.extend((kind == Cell::Number && may_be_thousands(text)).then(|| text.clone()));
            let standard = match kind {
                Cell::Number | Cell::Minutes | Cell::Hours | Cell::Date | Cell::Time if among(text, "-|–|—") => {
                    Some(String::new())
                }
                Cell::Date => calendar.as_ref().and_then(|calendar| calendar.read(text)).map(|date| date.to_string()),
                Cell::Time => cells::time(text).ok().map(words::clock),
                Cell::Minutes => {
                    rounded.extend(
                        cells::length(text, 1.0).filter(|minutes| minutes.fract() > 1e-6).map(|_| text.clone()),
                    );
                    cells::minutes(text).ok().map(|minutes| minutes.to_string())
                }
                Cell::Number | Cell::Hours if text.parse::<f64>().is_ok() => None,
                Cell::Number => cells::number(text).ok().map(|number| number.to_string()),
                Cell::Hours => cells::hours(text).ok().map(|hours| hours.to_string()),
                Cell::Choice(allowed) => cells::choice(text, allowed).ok().map(|place| allowed[place].into()),
                Cell::Mark([mark]) if !has_own_words => {
                    Mark::read(text).map(|read| if read == Mark::No { "" } else { mark }.into())
                }
                _ => None,
            };
            if let Some(standard) = standard {
                *text = standard;
            }
        }
    }
    reading.notice_of("lengths were rounded up to whole minutes", rounded);
    reading.notice_of("the point was read as a decimal point, not as marking thousands, in", dotted);
}

/// "1.000", which would pass for a whole number either way.
fn may_be_thousands(text: &str) -> bool {
    text.strip_suffix(".000").is_some_and(|whole| is_digits(whole) && whole.len() <= 3 && !whole.starts_with('0'))
}

/// "7" to "9pm" starts at 19:00, and "22:00" to "0:00" ends at 24:00.
fn close_evenings(table: &mut Table) {
    let pair = |start, end| table.column(start).zip(table.column(end));
    let Some((start, end)) = pair("Start", "End").or_else(|| pair("From", "To")) else { return };
    for row in 0..table.rows.len() {
        let (from, to) = (table.cell(row, start), table.cell(row, end));
        let says_evening = to.contains(['m', 'M']) || cells::time(to) == Ok(0) && cells::time(from) != Ok(0);
        if let Some((from, to)) =
            cells::time_range(&format!("{from}-{to}")).filter(|(from, to)| says_evening && to - from <= 16 * 60)
        {
            table.set(row, start, words::clock(from));
            table.set(row, end, words::clock(to));
        }
    }
}

/// Turns the bare numbers under a heading such as "Length (hours)" into minutes.
pub fn apply_unit(table: &mut Table, unit: f64) {
    let Some(column) = table.column("Minutes").filter(|_| unit != 1.0) else { return };
    for text in table.rows.iter_mut().filter_map(|row| row.get_mut(column)) {
        if let Some(minutes) = cells::length(text, unit) {
            *text = ((minutes * 1000.0).round() / 1000.0).to_string();
        }
    }
}
