//! Who plays in what. Every layout is first turned so that a row is a piece, or a person with their pieces.

mod cast;
mod groups;
mod guess;
mod header;
mod layout;
mod lengths;
mod lists;
mod meanings;
mod rows;
mod view;

use cast::Cast;
pub use groups::lists_groups;
pub use guess::Guess;
use layout::{LAYOUTS, Layout, Rows};
use meanings::{MEANINGS, Meaning};
use rows::Chart;
use view::View;

use super::plain;
use super::reading::Reading;
use super::recognise::{Sheet, Target};
use crate::error::{Error, Result};
use crate::sheets::{Grid, Names, cells, guard};

pub const TABLE: &str = "pieces";

/// Whether the sheet is in the form that Timeloom writes. Then every name in it is just a name, be it "All" or "Notes".
pub fn is_clean(grid: &Grid) -> bool {
    let place = |name: &str| grid.filled(0).find(|(_, cell)| *cell == name).map(|(column, _)| column);
    let (Some(title), Some(length), times) = (place("Piece"), place("Minutes"), place("Times")) else { return false };
    let end = grid.height() - usize::from(guard::ends_in_total(&grid.rows[1..]));
    let is_clean_row = |row: usize| {
        let is_own = |column| column == title || column == length || Some(column) == times;
        let has_marks = grid.filled(row).all(|(column, cell)| is_own(column) || matches!(cell, "x" | "?"));
        has_marks && !grid.cell(row, title).is_empty() && cells::minutes(grid.cell(row, length)).is_ok()
    };
    let people = grid.filled(0).filter(|&(column, _)| column != title && column != length && Some(column) != times);
    grid.filled(0).count() == grid.width
        && (1..end).all(is_clean_row)
        && (end == 1 || (1..end).any(|row| !grid.cell(row, length).contains(':')))
        && are_distinct(people.map(|(_, name)| name))
        && are_distinct((1..end).map(|row| grid.cell(row, title)))
}

fn are_distinct<'a>(names: impl Iterator<Item = &'a str>) -> bool {
    let mut seen = Names::default();
    names.enumerate().all(|(place, name)| seen.add(name) == place)
}

/// Everyone in the chart or the people table.
pub fn people<'a>(reading: &'a Reading) -> impl Iterator<Item = &'a str> {
    let chart = reading.kind.info.table(TABLE).zip(reading.known(TABLE));
    let listed =
        reading.known("people").into_iter().flat_map(|table| table.records()).map(|record| record.text("Person"));
    chart.into_iter().flat_map(|(spec, table)| spec.further_columns(table)).map(|(_, name)| name).chain(listed)
}

/// Reads the `charts` into one table. Any of `all` the sheets may say who is in a group.
pub fn read(charts: &[(&Sheet, &Target)], all: &[Sheet], reading: &mut Reading) -> Result<()> {
    let table = match charts {
        [] => return Ok(()),
        [(sheet, target)] if sheet.is_certainly(TABLE) => {
            reading.turn_to(sheet, target);
            plain::read(sheet, target, reading)?
        }
        _ => {
            let mut cast = Cast::default();
            let is_chart = |sheet: &Sheet| charts.iter().any(|(chart, _)| chart.label == sheet.label);
            all.iter().filter(|sheet| !is_chart(sheet)).for_each(|sheet| cast.groups.add_sheet(sheet));
            for (sheet, target) in charts {
                reading.turn_to(sheet, target);
                read_sheet(sheet, &mut cast, reading)?;
            }
            cast.into_table(reading)?
        }
    };
    reading.add(table)
}

fn read_sheet(sheet: &Sheet, cast: &mut Cast, reading: &mut Reading) -> Result<()> {
    let Layout { rows, turned } = ask_layout(sheet, reading)?;
    let turned = turned.then(|| layout::turn(sheet.grid, rows));
    let mut view = View::of(turned.as_ref().unwrap_or(sheet.grid), rows == Rows::Marks);
    if rows == Rows::Parts && view.header.is_empty() && starts_with_foreign_header(&view) {
        view = View::of(view.grid, true);
    }
    let likely =
        if rows == Rows::Titles { meanings::of_people(&view) } else { meanings::of_pieces(&view, rows == Rows::Marks) };
    let meanings = confirm(&view, &likely, rows, reading);
    let skipped = (0..meanings.len()).filter(|&column| meanings[column] == Meaning::Skip);
    let skipped = skipped.filter_map(|column| view.label(column));
    reading.notice_of(if turned.is_some() { "rows were passed over" } else { "columns were passed over" }, skipped);
    let length = meanings.iter().position(|&meaning| meaning == Meaning::Length);
    let unheaded = length.filter(|&column| !view.columns[column].is("Minutes")).and_then(|column| view.label(column));
    reading.notice_of("lengths in minutes were taken from the cells that start with", unheaded);
    let pieces = Chart { view, meanings, rows }.read(cast, reading)?;
    cast.add_sheet(pieces, reading);
    Ok(())
}

/// Where titles and names all recur, a first row that has neither again is a header.
fn starts_with_foreign_header(view: &View) -> bool {
    let is_unique = |(column, cell): (usize, &str)| view.cells(column).skip(1).all(|other| other != cell);
    view.body.first().is_some_and(|&row| view.grid.filled(row).all(is_unique) && !view.grid.cell(row + 1, 0).is_empty())
}

fn ask_layout(sheet: &Sheet, reading: &mut Reading) -> Result<Layout> {
    let likely = sheet.chart().map_or(Some(LAYOUTS[0].0), |guess| guess.layout);
    let likely = LAYOUTS.iter().position(|(layout, ..)| Some(*layout) == likely);
    let place = reading.ask_layout(&LAYOUTS.map(|(_, id, label)| (id, label)), likely).map_err(|key| {
        let flag = if key == "layout" { "--layout ".into() } else { format!("--answer {key}=") };
        let error = Error::new(
            "These are bare lists, and nothing tells the pieces from the people",
            format!(
                "Choose the layout: {flag}names-under-pieces if the top row holds the pieces, or {flag}pieces-after-names \
                 if each row starts with a person (the other way round: pieces-under-names, names-after-pieces)"
            ),
        );
        reading.locate(error, None, None)
    })?;
    let (layout, id, label) = LAYOUTS[place];
    reading.notice_layout(id, label);
    Ok(layout)
}

/// Lets the user correct each column's meaning. One that only a single column can have moves to the column chosen.
fn confirm(view: &View, likely: &[Meaning], rows: Rows, reading: &mut Reading) -> Vec<Meaning> {
    let of_people =
        [(Meaning::Subject, "person", "The person"), (Meaning::Names, "pieces", "Their pieces"), MEANINGS[6]];
    let offered = if rows == Rows::Titles { &of_people[..] } else { &MEANINGS[..] };
    let options: Vec<(&str, &str)> = offered.iter().map(|&(_, id, label)| (id, label)).collect();
    let mut meanings = likely.to_vec();
    for (column, meaning) in meanings.iter_mut().enumerate() {
        let assumed = offered.iter().position(|option| option.0 == *meaning).unwrap_or(offered.len() - 1);
        *meaning = offered[reading.ask_column(column, view.heading(column), &options, assumed)].0;
    }
    for single in [Meaning::Subject, Meaning::Length, Meaning::Times] {
        let is_moved = meanings.iter().zip(likely).any(|(&chosen, &assumed)| chosen == single && assumed != single);
        if let Some(old) =
            likely.iter().position(|&assumed| assumed == single).filter(|&old| is_moved && meanings[old] == single)
        {
            meanings[old] = Meaning::Skip;
        }
    }
    meanings
}
