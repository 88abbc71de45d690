//! Excel's two formats.

use std::borrow::Cow;
use std::io::Cursor;

use calamine::{Data, DataRef, ExcelDateTime, Reader, Sheet, SheetType, SheetVisible, Xls, XlsError, XlsOptions, Xlsx};

use super::collect::{Allowance, Collector, MOST_CELLS, too_large};
use super::{clock_text, damaged, moment_text, number_text};
use crate::error::Result;
use crate::sheets::{Grid, cells};

pub(super) fn xlsx(bytes: &[u8], allowance: &mut Allowance) -> Result<Vec<Grid>> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut grids = Vec::new();
    for sheet in worksheets(workbook.sheets_metadata()) {
        let mut reader = workbook.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
        let mut collector = Collector::new(allowance);
        while let Some((cell, style)) = reader.next_cell_with_style_id().map_err(damaged)? {
            let format = reader.styles().get(style).and_then(|style| style.number_format.as_ref());
            let format = format.map_or("", |format| &format.format_code);
            let text = match cell.get_value() {
                DataRef::SharedString(text) => Cow::Borrowed(*text),
                // The format `000` shows 7 as the identifier 007.
                DataRef::Float(number) if is_padded(*number, format) => format!("{number:00$}", format.len()).into(),
                value => cell_text(value.clone().into()).into(),
            };
            let (row, column) = cell.get_position();
            collector.put(row, column, &text)?;
        }
        grids.push(collector.finish(&sheet.name, sheet.visible != SheetVisible::Visible)?);
    }
    Ok(grids)
}

fn is_padded(number: f64, format: &str) -> bool {
    (2..=20).contains(&format.len())
        && format.bytes().all(|byte| byte == b'0')
        && number >= 0.0
        && number.fract() == 0.0
}

pub(super) fn xls(bytes: &[u8], allowance: &mut Allowance) -> Result<Vec<Grid>> {
    let mut options = XlsOptions::default();
    options.max_cells = MOST_CELLS as usize / 4;
    let mut workbook = Xls::new_with_options(Cursor::new(bytes), options).map_err(|cause| match cause {
        XlsError::CellLimitExceeded { .. } => too_large("5 million cells in an .xls file"),
        cause => damaged(cause),
    })?;
    let mut grids = Vec::new();
    for sheet in worksheets(workbook.sheets_metadata()) {
        let range = workbook.worksheet_range(&sheet.name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        let mut collector = Collector::new(allowance);
        for (row, column, value) in range.used_cells() {
            collector.put(top + row as u32, left + column as u32, &cell_text(value.clone()))?;
        }
        grids.push(collector.finish(&sheet.name, sheet.visible != SheetVisible::Visible)?);
    }
    Ok(grids)
}

fn worksheets(sheets: &[Sheet]) -> Vec<Sheet> {
    sheets.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet).cloned().collect()
}

fn cell_text(value: Data) -> String {
    match value {
        Data::String(text) => text,
        Data::Float(number) => number_text(number),
        Data::Bool(ticked) => if ticked { "TRUE" } else { "FALSE" }.into(),
        Data::DateTime(moment) => date_or_clock(moment),
        Data::DateTimeIso(moment) => moment_text(&moment),
        Data::DurationIso(length) => cells::length(&length, 1.0).map_or(length, clock_text),
        Data::Int(_) | Data::Error(_) | Data::Empty => value.to_string(),
    }
}

fn date_or_clock(moment: ExcelDateTime) -> String {
    const LAST_DAY: f64 = 2_958_465.0;
    let days = moment.as_f64();
    // Nobody plans for January 1900: such a value is a time that has passed 24:00.
    if moment.is_duration() || days < 32.0 {
        return clock_text(days * 24.0 * 60.0);
    }
    if !(..LAST_DAY).contains(&days) {
        return number_text(days);
    }
    let (year, month, day, hour, minute, ..) = moment.to_ymd_hms_milli();
    moment_text(&format!("{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}"))
}
