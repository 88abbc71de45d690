//! The window onto a table that its editor shows.

use std::collections::BTreeSet;

use super::messages::{Rows, Viewpoint};
use crate::planners::Info;
use crate::sheets::{Cell, Table, TableSpec, Tables};

const MOST_COMPLETIONS: usize = 300;

/// The spec's columns, whether the table has them yet or not, and then its further ones.
pub fn shown_columns(spec: &TableSpec, table: Option<&Table>) -> Vec<String> {
    let further = table.into_iter().flat_map(|table| spec.further_columns(table)).map(|(_, name)| name);
    spec.columns.iter().map(|column| column.name).chain(further).map(Into::into).collect()
}

pub fn window(info: &Info, tables: &Tables, viewpoint: &Viewpoint) -> Rows {
    let Some(spec) = info.table(&viewpoint.table).or(info.tables.first()) else { return Rows::default() };
    let blank = spec.blank();
    let table = tables.get(spec.name).unwrap_or(&blank);
    let columns = shown_columns(spec, Some(table));
    let places: Vec<Option<usize>> = columns.iter().map(|name| table.column(name)).collect();
    let filter = viewpoint.filter.trim().to_lowercase();
    let passes =
        |&row: &usize| filter.is_empty() || table.rows[row].iter().any(|cell| cell.to_lowercase().contains(&filter));
    let passing: Vec<usize> = (0..table.rows.len()).filter(passes).chain([table.rows.len()]).collect();
    let first = viewpoint.first_row.min(passing.len() - 1);
    let cells =
        |row: usize| places.iter().map(|place| place.map_or("", |place| table.cell(row, place)).into()).collect();
    Rows {
        table: spec.name.into(),
        total: passing.len(),
        first,
        rows: passing[first..].iter().take(viewpoint.row_count).map(|&row| (row, cells(row))).collect(),
        completions: columns.iter().map(|column| completions(info, tables, spec.cell(column))).collect(),
        columns,
    }
}

fn completions(info: &Info, tables: &Tables, cell: Cell) -> Vec<String> {
    let thing = match cell {
        Cell::Choice(words) => return words.iter().map(|&word| word.into()).collect(),
        Cell::Refers(thing) | Cell::RefersToMany(thing) => thing,
        _ => return Vec::new(),
    };
    let mut names = BTreeSet::new();
    for (spec, table) in info.inputs().filter_map(|spec| Some((spec, tables.get(spec.name)?))) {
        if spec.column_per.is_some_and(|(per, _)| per == thing) {
            names.extend(spec.further_columns(table).map(|(_, name)| name));
        }
        for column in spec.columns.iter().filter(|column| column.cell == Cell::Defines(thing)) {
            names.extend(table.records().take(MOST_COMPLETIONS).map(|record| record.text(column.name)));
        }
    }
    names.into_iter().filter(|name| !name.is_empty()).take(MOST_COMPLETIONS).map(Into::into).collect()
}
