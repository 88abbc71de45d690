//! Finds a table's header in a sheet, and which of the sheet's columns is which.

use super::conflicts;
use super::heading::Heading;
use super::marks::{Mark, mostly};
use super::recognise::Sheet;
use crate::sheets::cells::{self, SpelledDate};
use crate::sheets::{Cell, ColumnSpec, Grid, Role, TableSpec};

/// A column that bears the right name over the wrong kind of cells yields to any other.
const WRONG_CELLS: usize = 1000;

#[derive(Default)]
pub struct Columns {
    /// `None` if the first row is already data.
    pub header: Option<usize>,
    /// For each of the spec's columns, the sheet's.
    pub places: Vec<Option<usize>>,
    /// `None` if a required column is missing.
    pub fit: Option<i32>,
}

impl Columns {
    pub fn find(sheet: &Sheet, spec: &TableSpec) -> Self {
        let rows = if sheet.certain.is_some() { 1 } else { sheet.headings.len() };
        let found = (0..rows).rev().map(|row| Self::in_row(sheet, spec, row));
        found.max_by_key(|columns| (columns.fit, columns.places.iter().flatten().count())).unwrap_or_default()
    }

    fn in_row(sheet: &Sheet, spec: &TableSpec, row: usize) -> Self {
        let (grid, headings) = (sheet.grid, &sheet.headings[row]);
        let mut pairs = Vec::new();
        for (wanted, spec_column) in spec.columns.iter().enumerate() {
            let is_exact = |column: usize| grid.cell(row, column) == spec_column.name;
            let near =
                headings.iter().filter_map(|(column, heading)| Some((*column, heading.distance(spec_column.name)?)));
            for (column, distance) in near.take(20) {
                // In a clean table, a heading that is not the spec's may be somebody's name, or a spare column.
                let is_own = || spec.column_per.is_some() || grid.below(row + 1, column).next().is_none();
                let may_be_name = sheet.certain.is_some() && !is_exact(column) && is_own();
                match holds(grid, row + 1, column, spec_column.cell) {
                    _ if may_be_name => {}
                    _ if sheet.certain.is_some() && is_exact(column) => pairs.push((0, wanted, column)),
                    true => pairs.push((distance + 1, wanted, column)),
                    false if distance == 0 => pairs.push((WRONG_CELLS, wanted, column)),
                    false => {}
                }
            }
        }
        pairs.sort_unstable();
        let mut found = Self { header: Some(row), places: vec![None; spec.columns.len()], fit: None };
        let mut fit = 0;
        for (distance, wanted, column) in pairs {
            if found.places[wanted].is_none() && !found.places.contains(&Some(column)) {
                found.places[wanted] = Some(column);
                fit += if distance <= 1 { 10 } else { 7 };
            }
        }
        let matched = found.places.iter().flatten().count();
        // A row of data may hold a word that is also a heading, but it does not lie under fuller rows.
        let is_header = (0..row).all(|above| sheet.headings[above].len() < headings.len().max(2)) || matched > 1;
        if matched > 0 && is_header && found.missing(spec, grid).is_none() {
            let required = spec.columns.iter().filter(|column| column.required).count() as i32;
            let unexplained = if spec.column_per.is_some() { 0 } else { (headings.len() - matched).min(3) as i32 };
            let is_main = spec.role == Role::Required && matched > 1;
            found.fit = Some(fit + 8 * (required - 1).clamp(0, 1) + 4 * i32::from(is_main) - 2 * unexplained);
        }
        found
    }

    pub fn first_data_row(&self) -> usize {
        self.header.map_or(0, |header| header + 1)
    }

    pub fn place(&self, spec: &TableSpec, name: &str) -> Option<usize> {
        self.places[spec.columns.iter().position(|column| column.name == name)?]
    }

    /// The first required column that is neither there nor follows from the others.
    pub fn missing(&self, spec: &TableSpec, grid: &Grid) -> Option<&'static ColumnSpec> {
        let absent = spec.columns.iter().zip(&self.places).filter(|(column, place)| column.required && place.is_none());
        absent.map(|(column, _)| column).find(|column| !self.follows(column.name, spec, grid))
    }

    /// Of a start, an end and a length, any two will do, and the date's cell may hold the times.
    fn follows(&self, name: &str, spec: &TableSpec, grid: &Grid) -> bool {
        let cells_of =
            |name| self.place(spec, name).into_iter().flat_map(|column| grid.below(self.first_data_row(), column));
        let times = |name, test: fn(Option<u32>) -> bool| {
            mostly(cells_of(name), |cell| cells::split_off_times(cell).is_some_and(|times| test(times.2)))
        };
        match name {
            "Start" => times("Date", |_| true),
            "End" | "Minutes" if spec.column("Start").is_some() => {
                mostly(cells_of("Start"), |cell| cells::time_range(cell).is_some())
                    || times("Date", |end| end.is_some())
                    || self.counterpart(name, grid).is_some()
            }
            "Date" => {
                mostly(cells_of("Start"), |cell| cells::split_off_times(cell).is_some_and(|times| !times.0.is_empty()))
            }
            _ => false,
        }
    }

    /// The sheet's column of lengths for a table that wants an `End`, or of ends for one that wants `Minutes`.
    pub fn counterpart(&self, name: &str, grid: &Grid) -> Option<usize> {
        let other = if name == "End" { "Minutes" } else { "End" };
        let is_it =
            |&(column, cell): &(usize, &str)| !self.places.contains(&Some(column)) && Heading::new(cell).is(other);
        grid.filled(self.header?).find(is_it).map(|(column, _)| column)
    }

    /// Gives each missing column the first spare one that holds the right kind of cells, and returns those so given.
    pub fn complete_by_position(&mut self, spec: &TableSpec, grid: &Grid) -> Vec<usize> {
        let is_foreign = self.places.iter().all(Option::is_none);
        if is_foreign {
            let top = (0..grid.height()).find(|&row| grid.filled(row).count() >= grid.width.min(2)).unwrap_or(0);
            let is_data = |(column, cell): (usize, &str)| {
                cell.contains(|sign: char| sign.is_ascii_digit())
                    || grid.below(top + 1, column).any(|other| other == cell)
            };
            let named_columns = grid.filled(top).take(spec.columns.len());
            self.header = if named_columns.clone().any(is_data) { top.checked_sub(1) } else { Some(top) };
        }
        let mut given = Vec::new();
        for (wanted, column) in spec.columns.iter().enumerate() {
            let is_missing = self.places[wanted].is_none()
                && (is_foreign || column.required && !self.follows(column.name, spec, grid));
            let fits = |&place: &usize| {
                !self.places.contains(&Some(place)) && holds(grid, self.first_data_row(), place, column.cell)
            };
            let last = if column.required { grid.width } else { grid.width.min(wanted + 1) };
            if is_missing && let Some(place) = (0..last).find(fits) {
                self.places[wanted] = Some(place);
                given.push(wanted);
            }
        }
        given
    }
}

/// Whether a column is empty or mostly holds cells of that kind.
fn holds(grid: &Grid, first_row: usize, column: usize, cell: Cell) -> bool {
    let test: fn(&str) -> bool = match cell {
        Cell::Number => |text| cells::number(text).is_ok() || cells::whole(text, 0..=u32::MAX).is_ok(),
        Cell::Minutes | Cell::Hours => |text| cells::length(text, 1.0).is_some(),
        Cell::Date => {
            |text| cells::date(text).is_ok() || SpelledDate::read(text).is_some() || conflicts::names_days(text)
        }
        Cell::Time => |text| {
            cells::time(text).is_ok() || cells::time_range(text).is_some() || cells::split_off_times(text).is_some()
        },
        Cell::Mark(_) => Mark::is_in,
        _ => return true,
    };
    let last_row = grid.height().min(first_row + 30);
    let mut cells = (first_row..last_row).map(|row| grid.cell(row, column)).filter(|cell| !cell.is_empty()).peekable();
    cells.peek().is_none() || mostly(cells, test)
}
