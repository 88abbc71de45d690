//! Keeps names from being taken for something else once they are in a file. Writing adds a guard; reading removes it.

use std::borrow::Cow;

use super::{Table, cells, text};

const TOTAL_WORDS: &str = "total|totals|totaal|totale|totalt|totaux|subtotal|sum|summe|suma|summa|somme|soma|som|\
    gesamt|insgesamt|count|anzahl|razem|celkem|toplam|yhteensa|итого|всего|合計|合计";

/// Invisible. After a name such as "Total", it says that the row is no sum, though it looks like one.
const NOT_A_TOTAL: char = '\u{2060}';

fn is_formula(cell: &str) -> bool {
    let bare = cell.trim_start_matches('\'');
    let is_negative_number = bare.strip_prefix('-').is_some_and(|rest| text::is_digits(&rest.replacen('.', "", 1)));
    bare.len() > 1 && bare.trim_start().starts_with(['=', '+', '-', '@']) && !is_negative_number
}

/// With an apostrophe before what a spreadsheet would run as a formula.
pub fn against_formula(cell: &str) -> Cow<'_, str> {
    if is_formula(cell) { format!("'{cell}").into() } else { cell.into() }
}

pub fn without_apostrophe(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|rest| is_formula(rest)).unwrap_or(cell)
}

/// "Total", "Grand total:", "Act 1 total".
pub fn is_total_label(cell: &str) -> bool {
    cell.len() < 60
        && !cell.ends_with(NOT_A_TOTAL)
        && text::fold(cell).split(' ').any(|word| text::among(word, TOTAL_WORDS))
}

/// Whether the last row holds only a label such as "Total" and numbers, one of which adds up its column.
pub fn ends_in_total(rows: &[Vec<String>]) -> bool {
    let Some((last, above @ [_, _, ..])) = rows.split_last() else { return false };
    let mut filled = last.iter().enumerate().filter(|(_, cell)| !text::trim(cell).is_empty());
    if !filled.next().is_some_and(|(_, label)| is_total_label(label)) {
        return false;
    }
    let amount = |cell: &str| cells::number(cell).ok().or_else(|| cells::length(cell, 1.0));
    let amounts: Option<Vec<(usize, f64)>> = filled.map(|(column, cell)| Some((column, amount(cell)?))).collect();
    amounts.unwrap_or_default().into_iter().any(|(column, total)| {
        let column = above.iter().filter_map(|row| row.get(column)).filter(|cell| !cell.is_empty());
        (column.filter_map(|cell| amount(cell)).sum::<f64>() - total).abs() < 0.01
    })
}

/// The rows that are not blank. A last one that could pass for a sum of the others is marked as none.
pub fn rows(table: &Table) -> impl Iterator<Item = Cow<'_, [String]>> {
    let last = table.records().last().map(|record| record.index);
    table.records().map(move |record| {
        let mut row = Cow::from(&table.rows[record.index]);
        if Some(record.index) == last && ends_in_total(&table.rows[..=record.index]) {
            row.to_mut().iter_mut().filter(|cell| is_total_label(cell)).for_each(|label| label.push(NOT_A_TOTAL));
        }
        row
    })
}
