//! From tables and agendas to the files that people hand out.

mod calendar;
mod shared_page;
#[cfg(test)]
mod tests;
mod workbook;

use std::borrow::Cow;

pub use calendar::calendar;
pub use shared_page::shared_page;
pub use workbook::{HELP_SHEET, template, workbook};

use crate::sheets::{Table, guard};

/// UTF-8 with commas. Nothing in it runs as a formula.
pub fn csv(table: &Table) -> Vec<u8> {
    let mut text = String::new();
    for row in [Cow::from(&table.columns)].into_iter().chain(guarded_rows(table)) {
        for column in 0..row.len().max(table.columns.len()) {
            if column > 0 {
                text.push(',');
            }
            let cell = guard::against_formula(row.get(column).map_or("", String::as_str));
            // Other separators are quoted too, so that no reader takes the file for one of theirs.
            if cell.contains([',', ';', '\t', '|', '"', '\n', '\r']) {
                text.extend(["\"", &cell.replace('"', "\"\""), "\""]);
            } else {
                text.push_str(&cell);
            }
        }
        text.push('\n');
    }
    // Without a byte-order mark, Excel shows accents wrongly.
    if !text.is_ascii() {
        text.insert(0, '\u{feff}');
    }
    text.into()
}

/// The rows that are not blank. A last one that could pass for a sum of the others is marked as none.
fn guarded_rows(table: &Table) -> impl Iterator<Item = Cow<'_, [String]>> {
    let last = table.records().last().map(|record| record.index);
    table.records().map(move |record| {
        let mut row = Cow::from(&table.rows[record.index]);
        if Some(record.index) == last && guard::ends_in_total(&table.rows[..=record.index]) {
            row.to_mut()
                .iter_mut()
                .filter(|cell| guard::is_total_label(cell))
                .for_each(|label| label.push(guard::NOT_A_TOTAL));
        }
        row
    })
}
