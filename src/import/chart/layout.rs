//! The ways in which a chart is laid out.

use super::view::full_row;
use crate::sheets::Grid;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rows {
    /// A piece, with a mark under each of its people.
    Marks,
    /// A piece, with the names of its people.
    Names,
    /// A piece and one of its people.
    Parts,
    /// A person, with the titles of their pieces.
    Titles,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    pub rows: Rows,
    /// What `rows` describes runs down the columns instead.
    pub turned: bool,
}

pub const LAYOUTS: [(Layout, &str, &str); 7] = [
    (
        Layout { rows: Rows::Marks, turned: false },
        "pieces-as-rows",
        "A row for each piece and a column for each person",
    ),
    (Layout { rows: Rows::Marks, turned: true }, "people-as-rows", "A row for each person and a column for each piece"),
    (Layout { rows: Rows::Names, turned: true }, "names-under-pieces", "A column for each piece, with names under it"),
    (Layout { rows: Rows::Titles, turned: false }, "pieces-after-names", "A row for each person, with their pieces"),
    (Layout { rows: Rows::Names, turned: false }, "names-after-pieces", "A row for each piece, with the names in it"),
    (Layout { rows: Rows::Titles, turned: true }, "pieces-under-names", "A column for each person, with their pieces"),
    (Layout { rows: Rows::Parts, turned: false }, "one-row-per-part", "A row for each person in each piece"),
];

/// The sheet turned, without the titles above it.
pub fn turn(grid: &Grid, rows: Rows) -> Grid {
    let top = if rows == Rows::Marks { full_row(grid) } else { grid.first_wide_row().unwrap_or(0) };
    // Rows above the fullest may be labelled too: "Act", "Length".
    let is_labelled = |row: &usize| grid.filled(*row).count() > 2 && !grid.cell(*row, 0).ends_with(':');
    grid.turned((0..top).rev().take_while(is_labelled).last().unwrap_or(top))
}
