use super::text;

const ROWS_SAMPLED: usize = 200;

/// A sheet as it was typed, before anything is understood. Empty rows and columns are left out.
#[derive(Clone, Debug, Default)]
pub struct Grid {
    /// The sheet's name, or that of a file that has no sheets.
    pub name: String,
    /// The file's name without its extension, if this is all that the file holds.
    pub sole_sheet_of: Option<String>,
    pub hidden: bool,
    /// Untrimmed, and each only as long as its last filled cell.
    pub rows: Vec<Vec<String>>,
    /// The number that a spreadsheet shows beside each row.
    pub row_numbers: Vec<usize>,
    pub width: usize,
}

impl Grid {
    pub fn height(&self) -> usize {
        self.rows.len()
    }

    pub fn raw(&self, row: usize, column: usize) -> &str {
        self.rows.get(row).and_then(|cells| cells.get(column)).map_or("", String::as_str)
    }

    /// Trimmed, and blank outside the grid.
    pub fn cell(&self, row: usize, column: usize) -> &str {
        text::trim(self.raw(row, column))
    }

    /// The columns and trimmed cells of a row that are not blank.
    pub fn filled(&self, row: usize) -> impl Iterator<Item = (usize, &str)> + Clone {
        let cells = self.rows.get(row).into_iter().flatten().map(|cell| text::trim(cell));
        cells.enumerate().filter(|(_, cell)| !cell.is_empty())
    }

    /// The first row with more than one filled cell: those above it are titles.
    pub fn first_wide_row(&self) -> Option<usize> {
        (0..self.height()).find(|&row| self.filled(row).nth(1).is_some())
    }

    /// The first cell of each of these rows, by which a notice names it.
    pub fn row_labels(&self, rows: impl IntoIterator<Item = usize>) -> impl Iterator<Item = &str> {
        rows.into_iter().filter_map(|row| Some(self.filled(row).next()?.1))
    }

    /// The cells of a column that are not blank, from a row down.
    pub fn below(&self, first_row: usize, column: usize) -> impl Iterator<Item = &str> + Clone {
        (first_row..self.height()).map(move |row| self.cell(row, column)).filter(|cell| !cell.is_empty())
    }

    /// Enough of [`Self::below`] to tell what a column holds.
    pub fn sample(&self, first_row: usize, column: usize) -> impl Iterator<Item = &str> + Clone {
        let rows = first_row..self.height().min(first_row + ROWS_SAMPLED);
        rows.map(move |row| self.cell(row, column)).filter(|cell| !cell.is_empty())
    }

    /// The rows from `first_row` down, turned into columns. Each new row takes the number of the first old one.
    pub fn turned(&self, first_row: usize) -> Self {
        let mut rows = vec![Vec::new(); self.width];
        for row in first_row..self.height() {
            for (column, _) in self.filled(row) {
                rows[column].resize(row - first_row, String::new());
                rows[column].push(self.raw(row, column).to_owned());
            }
        }
        rows.retain(|row| !row.is_empty());
        Self {
            name: self.name.clone(),
            row_numbers: vec![self.row_numbers.get(first_row).copied().unwrap_or(1); rows.len()],
            width: self.height().saturating_sub(first_row),
            rows,
            ..Self::default()
        }
    }
}
