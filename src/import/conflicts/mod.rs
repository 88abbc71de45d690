//! When people cannot come: as a list of dates and weekly patterns, or as a grid or a poll's export.

mod answers;
mod diary;
mod grid;
mod list;
mod when;

use super::columns::Columns;
use super::reading::Reading;
use super::recognise::{Sheet, Target};
use crate::error::Result;
use crate::sheets::Table;

pub const TABLE: &str = "conflicts";
const GRID_FIT: i32 = 24;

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
        None => list::read(sheet, target, reading),
    }
}
