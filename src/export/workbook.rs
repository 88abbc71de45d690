//! Workbooks: a sheet for each table, laid out to be read and edited.

use rust_xlsxwriter::{
    Color, DataValidation, DocProperties, ExcelDateTime, Format, FormatAlign, Workbook, Worksheet, XlsxError,
};

use crate::error::{Error, Result};
use crate::planners::{Kind, PUBLISHED};
use crate::sheets::{Cell, Role, Table, TableSpec, cells, guard};
use crate::words;

pub(super) const ACCENT: Color = Color::RGB(0x003B_4BC8);
const ROWS_MEASURED: usize = 500;
/// How far below the last row a column still offers its choices.
const ROWS_TO_GROW: u32 = 1000;

pub(super) type Written<T = ()> = std::result::Result<T, XlsxError>;

pub fn workbook(kind: &Kind, tables: &[&Table]) -> Result<Vec<u8>> {
    let mut tables = tables.to_vec();
    // What was solved is what people open the file for.
    tables.sort_by_key(|table| table.rows.is_empty() || kind.info.plan_tables().all(|spec| spec.name != table.name));
    write(kind, None, &tables)
}

pub(super) fn unwritable(cause: XlsxError) -> Error {
    Error::new(format!("The workbook cannot be written ({cause})"), "Export CSV instead")
}

pub(super) fn write(kind: &Kind, help: Option<Worksheet>, tables: &[&Table]) -> Result<Vec<u8>> {
    let mut workbook = Workbook::new();
    // A fixed date, so that the same plan gives the same file.
    let created = ExcelDateTime::from_ymd(2000, 1, 1).map_err(unwritable)?;
    workbook.set_properties(&DocProperties::new().set_author("Timeloom").set_creation_datetime(&created));
    help.into_iter().for_each(|help| workbook.push_worksheet(help));
    for table in tables {
        let spec = kind.info.table(table.name.strip_prefix(PUBLISHED).unwrap_or(&table.name));
        let sheet = table_sheet(table, spec).map_err(|cause| unwritable(cause).in_table(&table.name, None, None))?;
        workbook.push_worksheet(sheet);
    }
    workbook.save_to_buffer().map_err(unwritable)
}

pub(super) fn heading() -> Format {
    Format::new().set_bold().set_font_color(Color::White).set_background_color(ACCENT)
}

/// Names are formatted as text, so that a `007` typed in later stays as it is too.
fn column_format(cell: Cell, is_further: bool) -> Format {
    let format = match cell {
        Cell::Number | Cell::Minutes | Cell::Hours => Format::new().set_align(FormatAlign::Right),
        Cell::Date => Format::new().set_num_format("yyyy-mm-dd").set_align(FormatAlign::Left),
        Cell::Time => Format::new().set_num_format("[hh]:mm").set_align(FormatAlign::Left),
        Cell::Text | Cell::Mark(_) => Format::new().set_align(FormatAlign::Left),
        Cell::Defines(_) | Cell::Refers(_) | Cell::RefersToMany(_) | Cell::Choice(_) => {
            Format::new().set_num_format("@")
        }
    };
    if is_further { format.set_align(FormatAlign::Center) } else { format }
}

fn table_sheet(table: &Table, spec: Option<&TableSpec>) -> Written<Worksheet> {
    let mut sheet = Worksheet::new();
    let is_wide = spec.is_some_and(|spec| spec.column_per.is_some());
    sheet
        .set_name(&table.name)?
        .set_freeze_panes(1, u16::from(is_wide))?
        .set_repeat_rows(0, 0)?
        .set_row_height(0, 20)?;
    if spec.is_some_and(|spec| spec.role == Role::Plan) {
        sheet.set_tab_color(ACCENT);
    }
    let mut columns = Vec::new();
    for (place, name) in table.columns.iter().enumerate() {
        let column = u16::try_from(place).map_err(|_| XlsxError::RowColumnLimitError)?;
        let cell = spec.map_or(Cell::Text, |spec| spec.cell(name));
        let is_further = is_wide && spec.is_some_and(|spec| spec.column(name).is_none());
        let align = match cell {
            _ if is_further => FormatAlign::Center,
            Cell::Number | Cell::Minutes | Cell::Hours => FormatAlign::Right,
            _ => FormatAlign::Left,
        };
        sheet.write_string_with_format(
            0,
            column,
            name,
            &heading().set_align(align).set_align(FormatAlign::VerticalCenter),
        )?;
        let texts = (0..table.rows.len().min(ROWS_MEASURED)).map(|row| table.cell(row, place)).chain([name.as_str()]);
        let longest = texts.map(|text| text.chars().count()).max().unwrap_or(0);
        let format = column_format(cell, is_further);
        sheet.set_column_width(column, (longest + 3).clamp(if is_further { 6 } else { 12 }, 50) as f64)?;
        sheet.set_column_format(column, &format)?;
        if let Cell::Choice(choices) = cell {
            let offer = DataValidation::new().allow_list_strings(choices)?.show_error_message(false);
            sheet.add_data_validation(
                1,
                column,
                (table.rows.len() as u32).min(100_000) + ROWS_TO_GROW,
                column,
                &offer,
            )?;
        }
        columns.push(cell);
    }
    // Cells without a format of their own take their column's.
    for (row, texts) in (1..).zip(guard::rows(table)) {
        for ((column, text), &cell) in (0..).zip(texts.iter()).zip(&columns).filter(|((_, text), _)| !text.is_empty()) {
            match value(text, cell) {
                Some(number) => sheet.write_number(row, column, number)?,
                None => sheet.write_string(row, column, text)?,
            };
        }
    }
    Ok(sheet)
}

/// The number that a spreadsheet holds for this text, if that reads back as the very same text.
fn value(text: &str, cell: Cell) -> Option<f64> {
    match cell {
        Cell::Date => {
            let date = cells::date(text).ok().filter(|date| date.year() > 1900 && date.to_string() == text)?;
            Some(f64::from((date - cells::DAY_ZERO).get_days()))
        }
        Cell::Time => {
            cells::time(text).ok().filter(|&time| words::clock(time) == text).map(|time| f64::from(time) / 1440.0)
        }
        Cell::Number | Cell::Minutes | Cell::Hours | Cell::Text | Cell::Mark(_) => {
            text.parse().ok().filter(|number: &f64| {
                text.len() <= 11 && number.is_finite() && number.to_string() == text && text != "-0"
            })
        }
        Cell::Defines(_) | Cell::Refers(_) | Cell::RefersToMany(_) | Cell::Choice(_) => None,
    }
}
