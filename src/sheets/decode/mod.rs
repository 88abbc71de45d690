//! From the bytes of a spreadsheet, in any common format, to grids of text.

mod collect;
mod delimited;
mod encoding;
mod excel;
mod ods;
#[cfg(test)]
mod tests;

use std::io::{Cursor, Read};

pub use collect::Allowance;
pub use delimited::pasted;
pub use encoding::text;
use zip::ZipArchive;

use super::{File, Grid};
use crate::error::{Error, Result};

const MOST_PARTS: usize = 10_000;
const NOT_TABLES: &str =
    "pdf|doc|docx|odt|rtf|pptx|pages|numbers|png|jpg|jpeg|gif|svg|md|html|htm|ics|json|xml|py|sh|log|sln|sol";

/// As far as its name tells.
pub fn may_hold_tables(file: &File) -> bool {
    !super::text::among(&file.extension(), NOT_TABLES)
}

/// The sheets that are not empty. `None` if the file is no kind of spreadsheet.
pub fn grids(file: &File, allowance: &mut Allowance, notices: &mut Vec<String>) -> Result<Option<Vec<Grid>>> {
    if !may_hold_tables(file) {
        return Ok(None);
    }
    let read = if file.bytes.starts_with(b"PK\x03\x04") {
        zipped(&file.bytes, allowance)
    } else if file.bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        allowance.unpack(file.bytes.len() as u64).and_then(|()| excel::xls(&file.bytes, allowance).map(Some))
    } else {
        plain(file, allowance, notices)
    };
    let line = |error: &Error| error.place.as_ref().and_then(|place| place.row);
    let Some(mut grids) = read.map_err(|error| error.clone().in_file(&file.name, line(&error)))? else {
        return Ok(None);
    };
    grids.retain(|grid| grid.height() > 0);
    if let [grid] = &mut grids[..] {
        grid.sole_sheet_of = Some(file.stem().into());
    }
    Ok(Some(grids))
}

fn plain(file: &File, allowance: &mut Allowance, notices: &mut Vec<String>) -> Result<Option<Vec<Grid>>> {
    allowance.unpack(file.bytes.len() as u64)?;
    let (text, guessed) = text(&file.bytes);
    let text = text.trim_end_matches(['\0', '\x1a']);
    if text.contains('\0') {
        let claims_to_be = super::text::among(&file.extension(), "csv|tsv|xlsx|xls|ods");
        return if claims_to_be { Err(damaged("it holds zero bytes, so it is not text")) } else { Ok(None) };
    }
    if let Some(encoding) = guessed {
        notices
            .push(format!("\"{}\" was read as {encoding} text. If accents look wrong, save it as UTF-8.", file.name));
    }
    Ok(Some(vec![delimited::grid(file.stem(), text, allowance)?]))
}

fn zipped(bytes: &[u8], allowance: &mut Allowance) -> Result<Option<Vec<Grid>>> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let is_ods = archive.index_for_name("content.xml").is_some();
    if !is_ods && archive.index_for_name("[Content_Types].xml").is_none() {
        return Ok(None);
    }
    if archive.len() > MOST_PARTS {
        return Err(collect::too_large(&format!("{MOST_PARTS} parts")));
    }
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let declared = part.size();
        allowance.unpack(declared)?;
        // The declared size may be false, so each part is unpacked once into nothing before it is read.
        if std::io::copy(&mut part.take(declared + 1), &mut std::io::sink()).map_err(damaged)? > declared {
            return Err(damaged("a part is larger than it claims"));
        }
    }
    if !is_ods {
        return excel::xlsx(bytes, allowance).map(Some);
    }
    let mut content = String::new();
    archive.by_name("content.xml").map_err(damaged)?.read_to_string(&mut content).map_err(damaged)?;
    ods::grids(&content, allowance).map(Some)
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::new(
        format!("It cannot be read as a spreadsheet ({})", super::text::excerpt(&cause.to_string())),
        "Save it again as .xlsx or .csv, without a password",
    )
}

/// A number as a spreadsheet shows it: to 15 digits, so that 0.1 + 0.2 is 0.3.
fn number_text(number: f64) -> String {
    if number.fract() == 0.0 { number } else { format!("{number:.14e}").parse().unwrap_or(number) }.to_string()
}

/// A time or a length as "01:15", with seconds only if it has any.
fn clock_text(minutes: f64) -> String {
    let seconds = (minutes.abs() * 60.0).round() as u64;
    let clock = format!("{}{:02}:{:02}", if minutes < 0.0 { "-" } else { "" }, seconds / 3600, seconds / 60 % 60);
    if seconds.is_multiple_of(60) { clock } else { format!("{clock}:{:02}", seconds % 60) }
}

/// "2027-03-01T19:00:00" as "2027-03-01 19:00", and midnight as the date alone.
fn moment_text(iso: &str) -> String {
    match iso.split_once('T') {
        Some((date, time)) if time.starts_with("00:00") => date.into(),
        Some((date, time)) => format!("{date} {}", time.get(..5).unwrap_or(time)),
        None => iso.into(),
    }
}
