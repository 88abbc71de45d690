//! A chart seen with one row for each piece: where its header is, and what its columns are like.

use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::import::heading::Heading;
use crate::import::marks::{Mark, means_everyone, mostly};
use crate::import::recognise::TOP_ROWS;
use crate::sheets::text::fold;
use crate::sheets::{Grid, cells, guard};

const HEADING_WORDS: [&str; 4] = ["Piece", "Person", "Cast", "Minutes"];
const ROW_LABELS: [&str; 7] = ["Person", "Note", "Group", "First name", "Last name", "Piece", "Cast"];

pub struct View<'a> {
    pub grid: &'a Grid,
    /// Empty for bare lists.
    pub header: Range<usize>,
    /// The rows under the header, without totals and repeats of the header.
    pub body: Vec<usize>,
    pub columns: Vec<Column>,
}

#[derive(Default)]
pub struct Column {
    /// One from each row of the header.
    headings: Vec<Heading>,
    pub filled: usize,
    pub marks: usize,
    /// Cells that could be lengths, which all numbers could.
    pub amounts: usize,
    pub distinct: usize,
}

impl Column {
    pub fn distance(&self, word: &str) -> Option<usize> {
        self.headings.iter().filter_map(|heading| heading.distance(word)).min()
    }

    pub fn is(&self, word: &str) -> bool {
        self.distance(word).is_some()
    }

    /// "Dancers", "Dancer 2".
    pub fn is_several(&self, word: &str) -> bool {
        self.headings.iter().any(|heading| heading.is_plural(word) || heading.is_numbered(word))
    }

    pub fn names_cast(&self) -> bool {
        self.is("Cast") || self.is("Person") || self.is_several("Person")
    }

    pub fn has_heading(&self) -> bool {
        self.headings.iter().any(|heading| !heading.folded.is_empty())
    }

    pub fn is_total(&self) -> bool {
        self.headings.iter().any(|heading| guard::is_total_label(&heading.folded))
    }

    pub fn unit(&self) -> f64 {
        self.headings.iter().map(Heading::unit).find(|&unit| unit != 1.0).unwrap_or(1.0)
    }

    pub fn is_marks(&self) -> bool {
        self.marks * 2 >= self.filled.max(1) && self.amounts.saturating_sub(self.marks) * 2 <= self.marks
    }

    pub fn is_amounts(&self) -> bool {
        self.amounts * 3 >= self.filled.max(1) * 2
    }

    pub fn is_words(&self) -> bool {
        self.filled > 0 && !self.is_marks() && !self.is_amounts()
    }
}

impl<'a> View<'a> {
    /// With `needs_header`, the first full row is one even if none of its words is known.
    pub fn of(grid: &'a Grid, needs_header: bool) -> Self {
        let top = grid.first_wide_row().unwrap_or(0);
        let header = labelled_row(grid).or_else(|| (needs_header || heads_lengths(grid, top)).then(|| full_row(grid)));
        let header = header.map_or(top..top, |row| if needs_header { header_around(grid, row) } else { row..row + 1 });
        let is_repeat = |row: usize| header.clone().any(|above| grid.rows[above] == grid.rows[row]);
        let body: Vec<usize> =
            (header.end..grid.height()).filter(|&row| !is_repeat(row) && !is_total(grid, row, header.end)).collect();

        let headings = |column| header.clone().map(|row| Heading::new(grid.cell(row, column))).collect();
        let mut columns: Vec<Column> =
            (0..grid.width).map(|column| Column { headings: headings(column), ..Column::default() }).collect();
        let mut seen = FxHashSet::default();
        for (place, cell) in body
            .iter()
            .filter(|&&row| grid.filled(row).nth(1).is_some() || grid.width == 1)
            .flat_map(|&row| grid.filled(row))
        {
            if place > 0 && means_everyone(cell) {
                continue;
            }
            let column = &mut columns[place];
            column.filled += 1;
            column.marks += usize::from(Mark::is_in(cell));
            column.amounts += usize::from(is_amount(cell));
            column.distinct += usize::from(seen.insert((place, cell)));
        }
        Self { grid, header, body, columns }
    }

    pub fn cells(&self, column: usize) -> impl Iterator<Item = &'a str> + Clone {
        self.body.iter().map(move |&row| self.grid.cell(row, column)).filter(|cell| !cell.is_empty())
    }

    /// The lowest heading over a column.
    pub fn heading(&self, column: usize) -> &'a str {
        self.header.clone().rev().map(|row| self.grid.cell(row, column)).find(|cell| !cell.is_empty()).unwrap_or("")
    }

    /// What a notice calls a column: its heading, or else its first cell.
    pub fn label(&self, column: usize) -> Option<&'a str> {
        Some(self.heading(column)).filter(|heading| !heading.is_empty()).or(self.cells(column).next())
    }

    pub fn places(&self, test: impl Fn(&Column) -> bool) -> impl Iterator<Item = usize> {
        (0..self.columns.len()).filter(move |&place| test(&self.columns[place]))
    }
}

pub fn is_amount(cell: &str) -> bool {
    cell.contains(|sign: char| sign.is_ascii_digit()) && cells::length(cell, 1.0).is_some()
}

fn has_marks(grid: &Grid, row: usize) -> bool {
    let marks = grid.filled(row).skip(1).filter(|(_, cell)| Mark::is_in(cell)).count();
    // Scenes may be headed 1, 2, 3.
    let counts_up =
        grid.filled(row).skip_while(|(_, cell)| *cell != "1").map(|(_, cell)| cell).take(3).eq(["1", "2", "3"]);
    marks * 4 > grid.filled(row).count() && !counts_up
}

/// The row with the most words that head a chart's columns, above any marks.
fn labelled_row(grid: &Grid) -> Option<usize> {
    let merit = |row: usize| {
        let headings: Vec<Heading> = grid
            .filled(row)
            .take(8)
            .filter(|(_, cell)| !cell.ends_with(':'))
            .map(|(_, cell)| Heading::new(cell))
            .collect();
        let words = headings.iter().filter(|heading| HEADING_WORDS.iter().any(|word| heading.is(word))).count();
        let width = grid.filled(row).count();
        // Further down, "Dance, Ann, Bo" is a piece and "Length, 10, 20" a row of lengths.
        let is_data =
            words == 1 && (0..row).any(|above| grid.filled(above).count() > 2 && !grid.cell(above, 0).is_empty());
        let is_lengths = width > 2
            && !grid.cell(row, 0).is_empty()
            && headings.first().is_some_and(|first| first.is("Minutes"))
            && mostly(grid.filled(row).map(|(_, cell)| cell), is_amount);
        (words > 0 && width >= grid.width.min(2) && !is_data && !is_lengths).then_some((
            words.min(2),
            width,
            std::cmp::Reverse(row),
        ))
    };
    let above_marks = (0..grid.height().min(TOP_ROWS))
        .take_while(|&row| row == 0 || !has_marks(grid, row) || grid.filled(row).count() < 3);
    above_marks.filter_map(merit).max().map(|(.., row)| row.0)
}

/// The first row that is nearly as full as any.
pub fn full_row(grid: &Grid) -> usize {
    let widths: Vec<usize> = (0..grid.height().min(TOP_ROWS)).map(|row| grid.filled(row).count()).collect();
    let widest = widths.iter().copied().max().unwrap_or(0);
    widths.iter().position(|&width| width * 5 >= widest * 3 && width >= widest.min(2)).unwrap_or(0)
}

/// Words over a column of lengths are a header in any language.
fn heads_lengths(grid: &Grid, top: usize) -> bool {
    grid.filled(top).take(4).any(|(column, cell)| {
        !is_amount(cell)
            && grid.below(top + 1, column).count() * 2 >= grid.height() - top
            && grid.below(top + 1, column).all(is_amount)
    })
}

/// A header may take several rows: sections over instruments over names.
fn header_around(grid: &Grid, row: usize) -> Range<usize> {
    let is_header = |other: usize| {
        let label = grid.cell(other, 0);
        let is_labelled = label.is_empty() || ROW_LABELS.iter().any(|word| Heading::new(label).is(word));
        let is_words = !mostly(grid.filled(other).skip(1).map(|(_, cell)| cell), is_amount);
        is_labelled
            && is_words
            && !has_marks(grid, other)
            && grid.filled(other).count() >= if label.is_empty() { 1 } else { 3 }
    };
    let is_full = |other: usize| grid.filled(other).count() * 2 >= grid.filled(row).count();
    let start = (row.saturating_sub(3)..row)
        .rev()
        .take_while(|&above| is_header(above) && grid.rows[above].len() > 2)
        .last()
        .unwrap_or(row);
    let end = (row + 1..grid.height().min(row + 8))
        .take_while(|&below| is_header(below) && is_full(below))
        .last()
        .unwrap_or(row);
    start..end + 1
}

/// A row of sums says so and holds only numbers. "Total Praise, 10, x" is a piece.
fn is_total(grid: &Grid, row: usize, top: usize) -> bool {
    let mut cells = grid.filled(row).map(|(_, cell)| cell);
    let Some(label) = cells.next().filter(|label| guard::is_total_label(label)) else { return false };
    let counts_several = cells.clone().skip(1).any(|cell| !Mark::is_in(cell));
    let is_plainly_so = fold(label).split(' ').next_back().is_some_and(guard::is_total_label);
    row > top
        && cells.all(|cell| is_amount(cell) || Mark::read(cell) == Some(Mark::No))
        && (counts_several || is_plainly_so)
}
