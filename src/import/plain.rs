//! Reads a sheet that has a row for each of the table's rows.

use super::columns::Columns;
use super::heading::Heading;
use super::reading::{Reading, SKIP};
use super::recognise::{Sheet, Target};
use super::spelling;
use crate::error::{Error, Result};
use crate::sheets::{Grid, Table, TableSpec, cells, guard};
use crate::words;

pub fn read(sheet: &Sheet, target: &Target, reading: &mut Reading) -> Result<Table> {
    let mut table = as_typed(sheet, target, reading)?;
    spelling::standardise(&mut table, target.spec, sheet.certain.is_some(), reading);
    Ok(table)
}

/// The table under its clean headings, with the cells still as they were spelled.
pub fn as_typed(sheet: &Sheet, target: &Target, reading: &mut Reading) -> Result<Table> {
    let (grid, spec) = (sheet.grid, target.spec);
    let mut columns = Columns::find(sheet, spec);
    if columns.missing(spec, grid).is_some() && !columns.complete_by_position(spec, grid).is_empty() {
        reading.notice("not all headings were recognised, so columns were taken in their order");
    }
    let kept = confirm(sheet, spec, &mut columns, reading);
    if let Some(missing) = columns.missing(spec, grid) {
        let row = grid.row_numbers[columns.header.unwrap_or(0)];
        return Err(reading.locate(Error::missing_column(), Some(row), Some(missing.name)));
    }

    let mut table = Table::new(&target.name, kept.iter().map(|(_, name)| name));
    for row in data_rows(sheet, &columns, &kept, reading) {
        table.push(kept.iter().map(|&(column, _)| grid.cell(row, column)));
        table.source_rows.push(grid.row_numbers[row]);
    }
    if let Some((header, column)) = columns.header.zip(columns.place(spec, "Minutes")) {
        spelling::apply_unit(&mut table, Heading::new(grid.cell(header, column)).unit());
    }
    let derived =
        ["End", "Minutes"].into_iter().find(|name| spec.column(name).is_some() && table.column(name).is_none());
    let counterpart = derived.and_then(|name| columns.counterpart(name, grid));
    spread_times(&mut table, spec, kept.iter().position(|&(column, _)| Some(column) == counterpart));
    Ok(table)
}

/// Lets the user correct each column's meaning. Returns the columns to keep, with their clean names.
fn confirm(sheet: &Sheet, spec: &TableSpec, columns: &mut Columns, reading: &mut Reading) -> Vec<(usize, String)> {
    let own = spec.column_per.map_or("Kept as it is".into(), |(thing, _)| format!("One {thing}"));
    let named = spec.columns.iter().map(|column| (column.name, column.name));
    let options: Vec<(&str, &str)> = named.chain([("keep", own.as_str()), (SKIP, "Passed over")]).collect();
    let (keep, skip) = (spec.columns.len(), spec.columns.len() + 1);
    let heading = |column: usize| columns.header.map_or("", |header| sheet.grid.cell(header, column));
    let mut meanings = Vec::new();
    for column in 0..sheet.grid.width {
        let is_aside = spec.column_per.is_some() && is_aside(sheet, columns, column);
        let otherwise = if heading(column).is_empty() || is_aside { skip } else { keep };
        let assumed = columns.places.iter().position(|&place| place == Some(column)).unwrap_or(otherwise);
        meanings.push((reading.ask_column(column, heading(column), &options, assumed), assumed));
    }
    // A meaning that the user gave to one column leaves the column that was assumed to have it.
    let holder = |wanted: usize| {
        let chosen = meanings.iter().position(|&(meaning, assumed)| meaning == wanted && assumed != wanted);
        chosen.or_else(|| meanings.iter().position(|&(meaning, _)| meaning == wanted))
    };
    let places: Vec<Option<usize>> = (0..keep).map(holder).collect();
    let (mut kept, mut renamed, mut skipped) = (Vec::new(), Vec::new(), Vec::new());
    for (column, &(meaning, _)) in meanings.iter().enumerate() {
        let typed = heading(column);
        if meaning < keep && places[meaning] == Some(column) {
            let name = spec.columns[meaning].name;
            if !typed.is_empty() && !typed.eq_ignore_ascii_case(name) {
                renamed.push(format!("\"{typed}\" as {name}"));
            }
            kept.push((column, name.into()));
        } else if meaning == keep && !typed.is_empty() && spec.column(typed).is_none() {
            kept.push((column, typed.into()));
        } else {
            skipped.push(if typed.is_empty() { format!("column {}", column + 1) } else { typed.into() });
        }
    }
    if !renamed.is_empty() {
        reading.notice(format!("columns were understood: {}", words::listed(renamed, 9)));
    }
    reading.notice_of("columns were passed over", skipped);
    columns.places = places;
    kept
}

/// In a table with a column per period or operation, a column of totals or remarks.
fn is_aside(sheet: &Sheet, columns: &Columns, column: usize) -> bool {
    let (grid, top) = (sheet.grid, columns.first_data_row());
    let heading = columns.header.map_or("", |header| grid.cell(header, column));
    if guard::is_total_label(heading) {
        let amount = |row: usize, column: usize| cells::number(grid.cell(row, column)).unwrap_or(0.0);
        let others = |row| {
            (0..column).filter(|&other| !columns.places.contains(&Some(other))).map(move |other| amount(row, other))
        };
        let adds_up = |row| {
            cells::number(grid.cell(row, column)).is_ok_and(|total| (others(row).sum::<f64>() - total).abs() < 0.01)
        };
        return sheet.certain.is_none()
            || column > 2 && column + 1 == grid.width && grid.height() > top + 2 && (top..grid.height()).all(adds_up);
    }
    let is_prose = |cell: &str| cell.chars().count() > 2 && cells::number(cell).is_err();
    Heading::new(heading).is("Note") && (sheet.certain.is_none() || grid.below(top, column).any(is_prose))
}

/// Leaves out titles, repeated headers, totals and remarks under the table.
fn data_rows(sheet: &Sheet, columns: &Columns, kept: &[(usize, String)], reading: &mut Reading) -> Vec<usize> {
    let (grid, top) = (sheet.grid, columns.first_data_row());
    let mut end = grid.height();
    let needs_several = columns.places.iter().flatten().count() > 1;
    while end > top + 1 && needs_several && is_footnote(grid, end - 1) {
        end -= 1;
    }
    if guard::ends_in_total(&grid.rows[top.min(end)..end]) {
        end -= 1;
    }
    let is_aside = |row: usize| {
        let is_empty = kept.iter().all(|&(column, _)| grid.cell(row, column).is_empty());
        is_empty
            || sheet.certain.is_none()
                && grid.width > 1
                && columns.header.is_some_and(|header| grid.rows[row] == grid.rows[header])
    };
    let (aside, rows): (Vec<usize>, Vec<usize>) = (top..end).partition(|&row| is_aside(row));
    let aside = (0..columns.header.unwrap_or(0)).chain(aside).chain(end..grid.height());
    reading.notice_of("rows were passed over", grid.row_labels(aside));
    rows
}

/// One cell of words, set apart from the table by an empty row.
fn is_footnote(grid: &Grid, row: usize) -> bool {
    let is_apart = grid.row_numbers[row] > grid.row_numbers[row - 1] + 1;
    is_apart && grid.filled(row).count() == 1 && grid.filled(row).all(|(_, cell)| cell.split(' ').count() > 2)
}

/// Gives the date, the start and the end or length a cell each, where "1 March, 7–9pm" had them in one.
fn spread_times(table: &mut Table, spec: &TableSpec, counterpart: Option<usize>) {
    if spec.column("Start").is_none() || spec.column("Date").is_none() {
        return;
    }
    let closing = if spec.column("End").is_some() { "End" } else { "Minutes" };
    for row in 0..table.rows.len() {
        let cell = |name| table.column(name).map_or("", |column| table.cell(row, column));
        let dated = [cell("Start"), cell("Date")]
            .into_iter()
            .filter_map(cells::split_off_times)
            .find(|times| !times.0.is_empty());
        let day = dated
            .map(|(day, ..)| day.to_owned())
            .filter(|_| cell("Date").is_empty() || cells::split_off_times(cell("Date")).is_some());
        let range = cells::time_range(cell("Start")).map(|(start, end)| (start, Some(end)));
        let alone = cells::time(cell("Start")).ok().map(|start| (start, None));
        let in_date = dated
            .map(|(_, start, end)| (start, end))
            .filter(|_| cell("Start").is_empty() || cells::split_off_times(cell("Start")).is_some());
        let Some((start, end)) = range.or(alone).or(in_date) else { continue };
        let other = counterpart.map_or("", |column| table.cell(row, column));
        let end = end.or_else(|| match closing {
            "End" => Some(start + cells::minutes(other).ok()?),
            _ => cells::time_range(&format!("{}-{other}", words::clock(start))).map(|(_, end)| end),
        });
        let end = end.filter(|_| cell(closing).is_empty());
        let end = end.map(|end| if closing == "End" { words::clock(end) } else { (end - start).to_string() });
        let start = alone.is_none().then(|| words::clock(start));
        for (name, text) in [("Date", day), ("Start", start), (closing, end)] {
            if let Some(text) = text {
                let column = table.ensure_column(name);
                table.set(row, column, text);
            }
        }
    }
}
