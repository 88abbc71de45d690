//! Who sits which exam: as pairs, as a list for each student or exam, or as a grid.

use super::heading::Heading;
use super::marks::{Mark, mostly};
use super::plain;
use super::reading::{Reading, SKIP, check_size};
use super::recognise::{Sheet, Target};
use crate::error::Result;
use crate::sheets::{Grid, Table, guard, text};

pub const TABLE: &str = "enrolments";
const FIT: i32 = 26;
const SEPARATORS: [char; 4] = [';', ',', '|', '\n'];

#[derive(Clone, Copy, PartialEq)]
enum Layout {
    Pairs,
    Lists { by_exam: bool },
    Grid { by_exam: bool },
}

const LAYOUTS: [(Layout, &str, &str); 5] = [
    (Layout::Pairs, "one-row-per-enrolment", "A row for each student and exam"),
    (Layout::Lists { by_exam: false }, "exams-after-students", "A row for each student, with their exams"),
    (Layout::Grid { by_exam: false }, "students-as-rows", "A row for each student, with a mark under each exam"),
    (Layout::Lists { by_exam: true }, "students-after-exams", "A row for each exam, with its students"),
    (Layout::Grid { by_exam: true }, "exams-as-rows", "A row for each exam, with a mark under each student"),
];

#[derive(Clone, Copy)]
struct Shape {
    header: Option<usize>,
    /// The column of the student, or exam, that a row is about.
    key: usize,
    by_exam: bool,
    is_grid: bool,
    is_labelled: bool,
}

impl Shape {
    fn of(sheet: &Sheet) -> Self {
        let grid = sheet.grid;
        let labelled =
            sheet.headings.iter().enumerate().filter(|(_, row)| row.len() > 1).find_map(|(row, headings)| {
                let nearest = |word| {
                    headings
                        .iter()
                        .take(6)
                        .filter_map(|(column, heading)| Some((heading.distance(word)?, *column)))
                        .min()
                };
                let has_lists_of_students =
                    headings.iter().any(|(_, heading)| heading.is_plural("Student") || heading.is_numbered("Student"));
                let student = nearest("Student").map(|(_, column)| (row, column, false));
                student.or(nearest("Exam")
                    .filter(|&(_, column)| column == 0 || has_lists_of_students)
                    .map(|(_, column)| (row, column, true)))
            });
        let top = grid.first_wide_row().unwrap_or(0);
        let (row, key, by_exam) = labelled.unwrap_or((top, 0, false));
        let others = || (0..grid.width.min(200)).filter(|&column| column != key);
        let marked = others().filter(|&column| is_marked(grid, row + 1, column)).count();
        let has_marks = others().any(|column| mostly(grid.sample(row + 1, column), Mark::is_in));
        let is_grid = has_marks && marked > 1 && marked * 2 >= others().count();
        let has_header = labelled.is_some()
            || is_grid
            || !grid.cell(row, 0).contains(|sign: char| sign.is_ascii_digit())
                && sheet
                    .headings
                    .get(row)
                    .is_some_and(|row| row.iter().any(|(_, heading)| heading.is("Person") || heading.is("Note")));
        Self {
            header: if has_header { Some(row) } else { row.checked_sub(1) },
            key,
            by_exam,
            is_grid,
            is_labelled: labelled.is_some(),
        }
    }

    fn top(self) -> usize {
        self.header.map_or(0, |header| header + 1)
    }

    fn heading(self, grid: &Grid, column: usize) -> &str {
        self.header.map_or("", |header| grid.cell(header, column))
    }

    /// The columns that hold a row's exams, or students, and whether their headings say so.
    fn columns(self, grid: &Grid) -> (Vec<usize>, bool) {
        let others = (0..grid.width).filter(|&column| column != self.key);
        let heading = |column| Heading::new(self.heading(grid, column));
        let is_aside = |column| {
            let is_about_row = ["Note", "Person", "Student", "Title", "First name", "Last name"]
                .iter()
                .any(|word| heading(column).is(word));
            is_about_row || guard::is_total_label(self.heading(grid, column))
        };
        if self.is_grid {
            let is_exam = |&column: &usize| {
                !self.heading(grid, column).is_empty() && !is_aside(column) && is_marked(grid, self.top(), column)
            };
            return (others.filter(is_exam).collect(), false);
        }
        let word = if self.by_exam { "Student" } else { "Exam" };
        let is_item = |&column: &usize| {
            heading(column).is_numbered(word)
                || heading(column).is_plural(word)
                || heading(column).folded == word.to_lowercase()
        };
        match others.clone().find(is_item) {
            Some(first) => (
                others
                    .filter(|column| is_item(column) || *column > first && self.heading(grid, *column).is_empty())
                    .collect(),
                true,
            ),
            None => (others.filter(|&column| !is_aside(column)).collect(), false),
        }
    }

    fn layout(self, sheet: &Sheet) -> Layout {
        let grid = sheet.grid;
        let (columns, are_named) = self.columns(grid);
        let has_pair = self.header.is_some_and(|header| {
            grid.filled(header).any(|(column, cell)| column != self.key && Heading::new(cell).is("Exam"))
        });
        let is_singular = columns.iter().all(|&column| Heading::new(self.heading(grid, column)).is("Exam"));
        let lists = |cell: &str| {
            if is_singular { sheet.certain.is_none() && cell.contains(';') } else { items(cell).len() > 1 }
        };
        let has_lists = columns.iter().filter(|&&column| mostly(grid.sample(self.top(), column), |_| true)).count() > 1
            && (are_named || !has_pair)
            || columns.len() == 1
                && (grid.sample(self.top(), columns[0]).any(lists) || are_named && !is_singular && !self.by_exam);
        let is_plain = sheet.certain.is_some() && grid.filled(0).count() == grid.width;
        match (self.is_grid && !has_pair, has_lists && !is_plain) {
            (true, _) => Layout::Grid { by_exam: self.by_exam },
            (_, true) => Layout::Lists { by_exam: self.by_exam },
            _ => Layout::Pairs,
        }
    }
}

fn is_marked(grid: &Grid, top: usize, column: usize) -> bool {
    grid.sample(top, column).next().is_none() || mostly(grid.sample(top, column), Mark::is_in)
}

/// The names in a cell. Spaces part them only if each is a code, as in "MA101 PH102".
fn items(cell: &str) -> Vec<&str> {
    let is_code = |word: &str| word.contains(char::is_alphabetic) && word.contains(char::is_numeric);
    if !cell.contains(SEPARATORS) && cell.split_whitespace().all(is_code) {
        return cell.split_whitespace().collect();
    }
    cell.split(SEPARATORS).map(text::trim).filter(|item| !item.is_empty()).collect()
}

/// How well the sheet fits in a layout other than pairs.
pub fn fit(sheet: &Sheet) -> Option<i32> {
    let shape = Shape::of(sheet);
    let is_hinted = sheet.suggests(TABLE);
    // A dance school's chart has students too, but also a row of lengths.
    let has_lengths = sheet.grid.sample(shape.top(), shape.key).any(|label| Heading::new(label).is("Minutes"));
    if !shape.is_labelled && !is_hinted || has_lengths || shape.layout(sheet) == Layout::Pairs {
        return None;
    }
    match (shape.columns(sheet.grid).1, shape.by_exam) {
        (true, _) => Some(FIT + 6),
        (false, false) if shape.is_labelled => Some(FIT - 6),
        (false, by_exam) => (shape.is_grid || !by_exam).then_some(FIT - 14),
    }
}

pub fn read(sheet: &Sheet, target: &Target, reading: &mut Reading) -> Result<Table> {
    let likely = Shape::of(sheet);
    let assumed = likely.layout(sheet);
    let assumed = LAYOUTS.iter().position(|option| option.0 == assumed);
    let (layout, id, label) =
        LAYOUTS[reading.ask_layout(&LAYOUTS.map(|(_, id, label)| (id, label)), assumed).unwrap_or(0)];
    let shape = match layout {
        Layout::Pairs => {
            let mut table = plain::read(sheet, target, reading)?;
            repeat_down(&mut table, reading);
            return Ok(table);
        }
        Layout::Lists { by_exam } => Shape { by_exam, is_grid: false, ..likely },
        Layout::Grid { by_exam } => Shape { by_exam, is_grid: true, header: likely.header.or(Some(0)), ..likely },
    };
    reading.notice_layout(id, label);
    read_rows(sheet.grid, shape, reading)
}

/// For a sheet with one row for each student, or for each exam.
fn read_rows(grid: &Grid, shape: Shape, reading: &mut Reading) -> Result<Table> {
    let usual = shape.columns(grid).0;
    let options = [("read", if shape.by_exam { "Students" } else { "Exams" }), (SKIP, "Passed over")];
    let (columns, skipped): (Vec<usize>, Vec<usize>) =
        (0..grid.width).filter(|&column| column != shape.key).partition(|&column| {
            reading.ask_column(
                column,
                shape.heading(grid, column),
                &options,
                usize::from(usual.binary_search(&column).is_err()),
            ) == 0
        });
    reading.notice_of("columns were passed over", skipped.into_iter().map(|column| shape.heading(grid, column)));

    let (mut table, mut aside) = (Table::new(TABLE, ["Student", "Exam"]), Vec::new());
    for row in shape.top()..grid.height() {
        let key = grid.cell(row, shape.key);
        if key.is_empty()
            || guard::is_total_label(key)
            || shape.header.is_some_and(|header| grid.rows[header] == grid.rows[row])
        {
            aside.push(row);
            continue;
        }
        for (column, cell) in grid.filled(row).filter(|(column, _)| columns.binary_search(column).is_ok()) {
            let found = match Mark::read(cell) {
                Some(Mark::No) if shape.is_grid || cell.len() == 1 && cell != "0" => continue,
                _ if shape.is_grid => vec![shape.heading(grid, column)],
                _ if columns.len() == 1 => items(cell),
                _ => vec![cell],
            };
            check_size(table.rows.len() + found.len(), 8)?;
            for other in found {
                table.push(if shape.by_exam { [other, key] } else { [key, other] });
                table.source_rows.push(grid.row_numbers[row]);
            }
        }
    }
    reading.notice_of("rows were passed over", grid.row_labels(aside));
    Ok(table)
}

/// Reports name a student once, beside the first of their exams. A single gap is more likely a slip, and stays an error.
fn repeat_down(table: &mut Table, reading: &mut Reading) {
    let gaps: Vec<usize> = (1..table.rows.len()).filter(|&row| table.cell(row, 0).is_empty()).collect();
    let is_named = table.columns.first().is_some_and(|name| name == "Student" || name == "Exam");
    if is_named && gaps.len() > 1 && gaps.len() * 4 >= table.rows.len() {
        gaps.into_iter().for_each(|row| table.set(row, 0, table.cell(row - 1, 0).to_owned()));
        reading.notice(format!("an empty {} was taken to be the one above", table.columns[0]));
    }
}
