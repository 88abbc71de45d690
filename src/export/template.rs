//! A workbook to fill in, with a sheet that explains the others.

use rust_xlsxwriter::{Color, Format, FormatAlign, Worksheet};

use super::workbook::{ACCENT, Written, heading, unwritable, write};
use crate::error::Result;
use crate::planners::Kind;
use crate::sheets::{HELP_SHEET, Role, SETTINGS, Settings};

pub fn template(kind: &Kind) -> Result<Vec<u8>> {
    let mut tables = kind.blank();
    if tables.get(SETTINGS.name).is_none() {
        tables.put(SETTINGS.blank());
    }
    for setting in kind.info.settings.iter().filter(|setting| !setting.advanced) {
        let value = Settings(&tables).text(setting).to_owned();
        tables.set_setting(setting.name, &value);
    }
    let help = help_sheet(kind).map_err(unwritable)?;
    write(kind, Some(help), &tables.iter().collect::<Vec<_>>())
}

fn help_sheet(kind: &Kind) -> Written<Worksheet> {
    let mut sheet = Worksheet::new();
    sheet.set_name(HELP_SHEET)?.set_screen_gridlines(false).set_column_range_width(0, 15, 16)?;
    let title = Format::new().set_bold().set_font_size(16).set_font_color(ACCENT);
    let subtitle = Format::new().set_bold().set_font_size(13);
    let sample = Format::new().set_font_color(Color::RGB(0x0055_5B6B));
    let wrapped = Format::new().set_text_wrap().set_align(FormatAlign::Top);
    let paragraph = |sheet: &mut Worksheet, row: u32, text: &str| {
        sheet
            .merge_range(row, 0, row, 6, text, &wrapped)?
            .set_row_height(row, (text.len() / 110 + 1) as f64 * 16.0)
            .map(drop)
    };
    sheet.write_with_format(0, 0, format!("Timeloom: {}", kind.info.title), &title)?;
    paragraph(&mut sheet, 1, kind.info.summary)?;
    paragraph(
        &mut sheet,
        2,
        "Fill in the other sheets, then open this file in Timeloom. The rows on this sheet are only examples.",
    )?;

    let example = (kind.example)();
    let mut row = 4;
    for spec in kind.info.inputs() {
        let need = if spec.role == Role::Required { "needed" } else { "may stay empty" };
        sheet.write_with_format(row, 0, format!("{} ({need})", spec.name), &subtitle)?;
        paragraph(&mut sheet, row + 1, spec.help)?;
        row += 2;
        let table = example.get(spec.name).cloned().unwrap_or_else(|| spec.blank());
        for (place, texts) in [&table.columns].into_iter().chain(table.rows.iter().take(3)).enumerate() {
            let format = if place == 0 { heading() } else { sample.clone() };
            sheet.write_row_with_format(row, 0, texts.iter().take(7), &format)?;
            row += 1;
        }
        row += 1;
    }
    sheet.write_with_format(row, 0, "settings", &subtitle)?;
    for (row, setting) in (row + 1..).zip(kind.info.settings.iter().filter(|setting| !setting.advanced)) {
        paragraph(&mut sheet, row, &format!("{}: {}", setting.name, setting.help))?;
    }
    Ok(sheet)
}
