use std::borrow::Cow;

use crate::sheets::{Table, guard};

/// UTF-8 with commas. Nothing in it runs as a formula.
pub fn csv(table: &Table) -> Vec<u8> {
    let mut text = String::new();
    for row in [Cow::from(&table.columns)].into_iter().chain(guard::rows(table)) {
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
