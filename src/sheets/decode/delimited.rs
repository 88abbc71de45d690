//! CSV and its relatives. Typed files put spaces before quotes and quotes inside titles, which strict readers mangle.

use std::borrow::Cow;

use super::collect::{Allowance, Collector};
use crate::error::{Error, Result};
use crate::sheets::{Grid, guard};

/// In order of preference when they fit equally.
const SEPARATORS: [u8; 4] = *b"\t;,|";
const ROWS_SAMPLED: u32 = 100;

struct Field<'a> {
    row: u32,
    column: u32,
    text: Cow<'a, str>,
    quotes: Quotes,
}

#[derive(Clone, Copy, PartialEq)]
enum Quotes {
    None,
    Around,
    Unclosed,
}

fn fields(text: &str, separator: u8) -> impl Iterator<Item = Field<'_>> {
    let (mut rest, mut row, mut column) = (text, 0, 0);
    std::iter::from_fn(move || {
        if rest.is_empty() && column == 0 {
            return None;
        }
        let (text, quotes, after) = next_field(rest, separator);
        let field = Field { row, column, text, quotes };
        (row, column) = if after.as_bytes().first() == Some(&separator) { (row, column + 1) } else { (row + 1, 0) };
        rest = ["\r\r\n", "\r\n"].iter().find_map(|end| after.strip_prefix(end)).or(after.get(1..)).unwrap_or("");
        Some(field)
    })
}

/// The field, and what follows it from its separator on.
fn next_field(text: &str, separator: u8) -> (Cow<'_, str>, Quotes, &str) {
    let ends_field = |byte: u8| byte == separator || byte == b'\n' || byte == b'\r';
    let (bare, after_bare) = text.split_at(text.bytes().position(ends_field).unwrap_or(text.len()));
    let Some(inside) = text.trim_start_matches(' ').strip_prefix('"') else {
        // `="007"` is how some programs keep a spreadsheet from dropping the zeros.
        let kept = bare.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
        return (kept.unwrap_or(bare).into(), Quotes::None, after_bare);
    };
    let mut from = 0;
    while let Some(quote) = inside[from..].find('"').map(|at| from + at) {
        if inside[quote + 1..].starts_with('"') {
            from = quote + 2;
            continue;
        }
        let after = inside[quote + 1..].trim_start_matches(' ');
        if after.bytes().next().is_none_or(ends_field) {
            return (inside[..quote].replace("\"\"", "\"").into(), Quotes::Around, after);
        }
        if !inside[..quote].contains(['\n', '\r']) {
            return (bare.into(), Quotes::None, after_bare);
        }
        break;
    }
    (bare.into(), if bare.trim() == "\"" { Quotes::None } else { Quotes::Unclosed }, after_bare)
}

/// A quote beside another separator belongs to fields that this one has run together.
fn is_cut(field: &str) -> bool {
    field.as_bytes().windows(2).any(|pair| pair.contains(&b'"') && pair.iter().any(|byte| SEPARATORS.contains(byte)))
}

/// The separator that splits the most rows, the most evenly, without cutting through quotes.
fn separator(text: &str) -> u8 {
    let fit = |separator: u8| {
        let (mut widths, mut cut_quotes) = (vec![0; ROWS_SAMPLED as usize], 0);
        for field in fields(text, separator).take_while(|field| field.row < ROWS_SAMPLED).take(200_000) {
            widths[field.row as usize] = field.column;
            cut_quotes += usize::from(field.quotes != Quotes::Around && is_cut(&field.text));
        }
        widths.retain(|&width| width > 0);
        widths.sort_unstable();
        let even = widths.chunk_by(u32::eq).map(<[u32]>::len).max().unwrap_or(0);
        (2 * widths.len() + even).saturating_sub(3 * cut_quotes)
    };
    let best = SEPARATORS.into_iter().rev().map(|separator| (fit(separator), separator)).max_by_key(|&(fit, _)| fit);
    best.filter(|&(fit, _)| fit > 0).map_or(b',', |(_, separator)| separator)
}

pub(super) fn grid(name: &str, text: &str, allowance: &mut Allowance) -> Result<Grid> {
    let text = text.trim_start_matches('\u{feff}');
    // A table copied from a chat or a Markdown file may come between fences.
    let fenced = text.strip_prefix("```").and_then(|rest| rest.trim_end().strip_suffix("```"));
    let text = fenced.map_or(text, |inside| inside.trim_start_matches(char::is_alphabetic));
    let declared = match text.as_bytes() {
        [b's', b'e', b'p', b'=', separator, b'\r' | b'\n', ..] if separator.is_ascii() => Some(*separator),
        _ => None,
    };
    let mut collector = Collector::new(allowance);
    for field in fields(text, declared.unwrap_or_else(|| separator(text))) {
        if field.quotes == Quotes::Unclosed {
            let error = Error::new("A quotation mark is opened and never closed", "Close it, or remove it");
            return Err(error.in_file(name, Some(field.row as usize + 1)));
        }
        if declared.is_none() || field.row > 0 {
            collector.put(field.row, field.column, guard::without_apostrophe(&field.text))?;
        }
    }
    collector.finish(name, false)
}

/// Cells copied from a spreadsheet, with the empty ones in place.
pub fn pasted(text: &str) -> Vec<Vec<String>> {
    let mut rows: Vec<Vec<String>> = Vec::new();
    for field in fields(text, b'\t') {
        match rows.last_mut().filter(|_| field.column > 0) {
            Some(row) => row.push(field.text.into()),
            None => rows.push(vec![field.text.into()]),
        }
    }
    rows
}
