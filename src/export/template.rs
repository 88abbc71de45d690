//! A workbook to fill in, with a sheet that explains the others.

use rust_xlsxwriter::{Color, Format, FormatAlign, Worksheet};

use super::workbook::{ACCENT, LINE_HEIGHT, Written, heading, unwritable, write};
use crate::error::Result;
use crate::planners::Kind;
use crate::sheets::{HELP_SHEET, Role, SETTINGS, SettingSpec, Settings};

const COLUMNS: u16 = 7;
const COLUMN_WIDTH: u16 = 16;
const INSTRUCTION: &str =
    "Fill in the other sheets, then open this file in Timeloom. The rows on this sheet are only examples.";

pub fn template(kind: &Kind) -> Result<Vec<u8>> {
    let mut tables = kind.blank();
    if tables.get(SETTINGS.name).is_none() {
        tables.put(SETTINGS.blank());
    }
    for setting in plain_settings(kind) {
        let value = Settings(&tables).text(setting).to_owned();
        tables.set_setting(setting.name, &value);
    }
    let help = help_sheet(kind).map_err(unwritable)?;
    write(kind, Some(help), &tables.iter().collect::<Vec<_>>())
}

fn help_sheet(kind: &Kind) -> Written<Worksheet> {
    let mut sheet = Worksheet::new();
    sheet.set_name(HELP_SHEET)?.set_screen_gridlines(false).set_print_fit_to_pages(1, 0);
    sheet.set_column_range_width(0, COLUMNS - 1, COLUMN_WIDTH)?;
    let title = Format::new().set_bold().set_font_size(16).set_font_color(ACCENT);
    let subtitle = Format::new().set_bold().set_font_size(13);
    let sample = Format::new().set_font_color(Color::RGB(0x0055_5B6B)).set_shrink();
    sheet.write_with_format(0, 0, format!("Timeloom: {}", kind.info.title), &title)?;
    paragraph(&mut sheet, 1, 0, kind.info.summary)?;
    paragraph(&mut sheet, 2, 0, INSTRUCTION)?;

    let example = (kind.example)();
    let mut row = 4;
    for spec in kind.info.inputs() {
        let need = if spec.role == Role::Required { "needed" } else { "may stay empty" };
        sheet.write_with_format(row, 0, format!("{} ({need})", spec.name), &subtitle)?;
        paragraph(&mut sheet, row + 1, 0, spec.help)?;
        row += 2;
        let table = example.get(spec.name).cloned().unwrap_or_else(|| spec.blank());
        for (place, texts) in [&table.columns].into_iter().chain(table.rows.iter().take(3)).enumerate() {
            let format = if place == 0 { heading() } else { sample.clone() };
            sheet.write_row_with_format(row, 0, texts.iter().take(COLUMNS.into()), &format)?;
            row += 1;
        }
        row += 1;
    }
    sheet.write_with_format(row, 0, SETTINGS.name, &subtitle)?;
    let name = Format::new().set_bold().set_align(FormatAlign::Top);
    for (row, setting) in (row + 1..).zip(plain_settings(kind)) {
        sheet.write_with_format(row, 0, setting.name, &name)?;
        paragraph(&mut sheet, row, 2, setting.help)?;
    }
    Ok(sheet)
}

/// Text from a column to the right edge. A merged cell does not grow with its text, so the height is estimated.
fn paragraph(sheet: &mut Worksheet, row: u32, column: u16, text: &str) -> Written {
    let lines = text.len().div_ceil(usize::from((COLUMNS - column) * COLUMN_WIDTH)).max(1);
    let format = Format::new().set_text_wrap().set_align(FormatAlign::Top);
    sheet.merge_range(row, column, row, COLUMNS - 1, text, &format)?.set_row_height(row, lines as f64 * LINE_HEIGHT)?;
    Ok(())
}

fn plain_settings(kind: &Kind) -> impl Iterator<Item = &SettingSpec> {
    kind.info.settings.iter().filter(|setting| !setting.advanced)
}
