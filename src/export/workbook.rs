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
/// In points.
pub(super) const LINE_HEIGHT: f64 = 15.0;
const MOST_LINES: usize = 20;
/// Widths are in letters. Longer text wraps.
const WIDEST_COLUMN: usize = 50;
/// Of the columns that there is one of for each person or period.
const WIDEST_FURTHER_COLUMN: usize = 13;
const UPRIGHT_PAGE: usize = 100;
/// What a page on its side holds in the smallest type that is still easy to read.
const SIDEWAYS_PAGE: usize = 230;

pub(super) type Written<T = ()> = std::result::Result<T, XlsxError>;

pub fn workbook(kind: &Kind, tables: &[&Table]) -> Result<Vec<u8>> {
    let mut tables = tables.to_vec();
    // What was solved is what people open the file for.
    tables.sort_by_key(|table| {
        match kind.info.table(&table.name).filter(|_| !table.rows.is_empty()).map(|spec| spec.role) {
            Some(Role::Plan) => 0,
            Some(Role::Derived) => 1,
            _ => 2,
        }
    });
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

/// One column of a table, as it is to look.
struct Column<'a> {
    name: &'a str,
    cell: Cell,
    /// One of those for each person or period.
    is_further: bool,
    width: usize,
}

impl<'a> Column<'a> {
    fn of(table: &'a Table, place: usize, spec: Option<&TableSpec>) -> Self {
        let name = &table.columns[place];
        let cell = spec.map_or(Cell::Text, |spec| spec.cell(name));
        let is_further = spec.is_some_and(|spec| spec.column_per.is_some() && spec.column(name).is_none());
        let texts = (0..table.rows.len().min(ROWS_MEASURED)).map(|row| table.cell(row, place)).chain([name.as_str()]);
        let longest = texts.map(|text| text.chars().count()).max().unwrap_or(0);
        let width = match cell {
            _ if is_further => (longest + 2).clamp(5, WIDEST_FURTHER_COLUMN),
            // Room for names that are yet to be typed.
            Cell::Defines(_) | Cell::Refers(_) | Cell::RefersToMany(_) if table.rows.is_empty() => 24,
            _ => (longest + 5).clamp(12, WIDEST_COLUMN),
        };
        Self { name, cell, is_further, width }
    }

    fn aligned(&self, format: Format) -> Format {
        let format = format.set_align(FormatAlign::VerticalCenter).set_text_wrap();
        match self.cell {
            _ if self.is_further => format.set_align(FormatAlign::Center),
            Cell::Number | Cell::Minutes | Cell::Hours => format.set_align(FormatAlign::Right),
            _ => format.set_align(FormatAlign::Left),
        }
    }

    fn heading_format(&self) -> Format {
        let is_figure = !self.is_further && matches!(self.cell, Cell::Number | Cell::Minutes | Cell::Hours);
        // Clear of the filter button.
        self.aligned(heading()).set_indent(if is_figure { 2 } else { 0 })
    }

    /// Names are formatted as text, so that a `007` typed in later stays as it is too.
    fn format(&self) -> Format {
        self.aligned(match self.cell {
            // A gap after each figure keeps it apart from the next column's text.
            Cell::Number | Cell::Minutes | Cell::Hours if !self.is_further => Format::new().set_num_format("General_W"),
            Cell::Number | Cell::Minutes | Cell::Hours | Cell::Text | Cell::Mark(_) => Format::new(),
            Cell::Date => Format::new().set_num_format("yyyy-mm-dd"),
            Cell::Time => Format::new().set_num_format("[hh]:mm"),
            Cell::Defines(_) | Cell::Refers(_) | Cell::RefersToMany(_) | Cell::Choice(_) => {
                Format::new().set_num_format("@")
            }
        })
    }
}

fn table_sheet(table: &Table, spec: Option<&TableSpec>) -> Written<Worksheet> {
    let columns: Vec<Column> = (0..table.columns.len()).map(|place| Column::of(table, place, spec)).collect();
    let count = u16::try_from(columns.len()).map_err(|_| XlsxError::RowColumnLimitError)?;
    let is_wide = spec.is_some_and(|spec| spec.column_per.is_some());
    let mut sheet = Worksheet::new();
    sheet.set_name(&table.name)?.set_freeze_panes(1, u16::from(is_wide))?;
    for (place, column) in (0..count).zip(&columns) {
        sheet.write_string_with_format(0, place, column.name, &column.heading_format())?;
        sheet.set_column_width(place, column.width as f64)?.set_column_format(place, &column.format())?;
        if let Cell::Choice(choices) = column.cell {
            let offer = DataValidation::new().allow_list_strings(choices)?.show_error_message(false);
            let last_row = table.rows.len().min(100_000) as u32 + ROWS_TO_GROW;
            sheet.add_data_validation(1, place, last_row, place, &offer)?;
        }
    }
    fit_row(&mut sheet, 0, &columns, &table.columns)?;
    // Cells without a format of their own take their column's.
    for (row, texts) in (1..).zip(guard::rows(table)) {
        fit_row(&mut sheet, row, &columns, &texts)?;
        for ((place, column), text) in (0..count).zip(&columns).zip(texts.iter()).filter(|(_, text)| !text.is_empty()) {
            match value(text, column.cell) {
                Some(number) => sheet.write_number(row, place, number)?,
                None => sheet.write_string(row, place, text)?,
            };
        }
    }
    if spec.is_some_and(|spec| matches!(spec.role, Role::Plan | Role::Derived)) {
        sheet.set_tab_color(ACCENT);
        if !is_wide && !table.rows.is_empty() {
            sheet.autofilter(0, 0, table.rows.len() as u32, count.saturating_sub(1))?;
        }
    }
    set_up_printing(&mut sheet, columns.iter().map(|column| column.width).sum())?;
    Ok(sheet)
}

/// Not every program makes a row taller for its wrapped text.
fn fit_row(sheet: &mut Worksheet, row: u32, columns: &[Column], texts: &[String]) -> Written {
    let lines = |(column, text): (&Column, &String)| -> usize {
        text.lines().map(|line| line.chars().count().div_ceil(column.width - 1).max(1)).sum()
    };
    if let Some(lines @ 2..) = columns.iter().zip(texts).map(lines).max() {
        sheet.set_row_height(row, lines.min(MOST_LINES) as f64 * LINE_HEIGHT)?;
    }
    Ok(())
}

/// Every page has the sheet's name, its headings and its first column.
fn set_up_printing(sheet: &mut Worksheet, width: usize) -> Written {
    if width > UPRIGHT_PAGE {
        sheet.set_landscape();
    }
    sheet.set_print_fit_to_pages(width.div_ceil(SIDEWAYS_PAGE).max(1) as u16, 0).set_print_gridlines(true);
    sheet.set_header("&L&B&A").set_footer("&LTimeloom&R&P / &N").set_repeat_rows(0, 0)?.set_repeat_columns(0, 0)?;
    Ok(())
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
