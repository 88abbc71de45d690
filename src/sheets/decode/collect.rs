//! Gathers cells into a grid, within the limits on what one opening may hold.

use crate::error::{Error, Result};
use crate::sheets::{Grid, text};

const MOST_BYTES: u64 = 100_000_000;
const MOST_FILLED_CELLS: u64 = 5_000_000;
/// Filled or not, in the rows and columns that are in use.
pub(super) const MOST_CELLS: u64 = 20_000_000;
pub(super) const MOST_COLUMNS: u32 = 16_384;
/// A spreadsheet's own limit.
const LONGEST_CELL: usize = 32_767;
const MOST_SHEETS: u64 = 200;

/// What the files being opened have used up so far.
#[derive(Default)]
pub struct Allowance {
    unpacked: u64,
    text: u64,
    filled_cells: u64,
    cells: u64,
    sheets: u64,
}

impl Allowance {
    pub fn unpack(&mut self, bytes: u64) -> Result<()> {
        spend(&mut self.unpacked, bytes, MOST_BYTES, "100 MB unpacked")
    }
}

fn spend(used: &mut u64, amount: u64, most: u64, limit: &str) -> Result<()> {
    *used = used.saturating_add(amount);
    if *used > most { Err(too_large(limit)) } else { Ok(()) }
}

pub(super) fn too_large(limit: &str) -> Error {
    Error::new(
        format!("It is too large: the limit is {limit}"),
        "Keep only the sheets, rows and columns that the plan needs",
    )
}

/// Holds only filled cells, so that a stray one far from the rest costs nothing.
pub(super) struct Collector<'a> {
    cells: Vec<(u32, u32, String)>,
    allowance: &'a mut Allowance,
}

impl<'a> Collector<'a> {
    pub fn new(allowance: &'a mut Allowance) -> Self {
        Self { cells: Vec::new(), allowance }
    }

    /// Rows and columns count from 0.
    pub fn put(&mut self, row: u32, column: u32, cell: &str) -> Result<()> {
        if cell.len() > LONGEST_CELL && cell.chars().count() > LONGEST_CELL {
            return Err(too_large("32,767 letters in a cell"));
        }
        spend(&mut self.allowance.text, cell.len() as u64, MOST_BYTES, "100 MB of text")?;
        if text::trim(cell).is_empty() {
            return Ok(());
        }
        if column >= MOST_COLUMNS {
            return Err(too_large("16,384 columns"));
        }
        spend(&mut self.allowance.filled_cells, 1, MOST_FILLED_CELLS, "5 million filled cells")?;
        self.cells.push((row, column, cell.into()));
        Ok(())
    }

    pub fn finish(mut self, name: &str, hidden: bool) -> Result<Grid> {
        spend(&mut self.allowance.sheets, 1, MOST_SHEETS, "200 sheets")?;
        self.cells.sort_by_key(|&(row, column, _)| (row, column));
        let mut used = vec![false; MOST_COLUMNS as usize];
        self.cells.iter().for_each(|&(_, column, _)| used[column as usize] = true);
        let (mut places, mut width) = (Vec::with_capacity(used.len()), 0);
        for is_used in used {
            places.push(width);
            width += usize::from(is_used);
        }
        let height = self.cells.chunk_by(|one, other| one.0 == other.0).count();
        spend(&mut self.allowance.cells, height as u64 * width as u64, MOST_CELLS, "20 million cells")?;

        let mut grid = Grid { name: name.into(), hidden, width, ..Grid::default() };
        for cells in self.cells.chunk_by_mut(|one, other| one.0 == other.0) {
            let mut row = vec![String::new(); places[cells[cells.len() - 1].1 as usize] + 1];
            for (_, column, cell) in cells.iter_mut() {
                row[places[*column as usize]] = std::mem::take(cell);
            }
            grid.rows.push(row);
            grid.row_numbers.push((cells[0].0 as usize).saturating_add(1));
        }
        Ok(grid)
    }
}
