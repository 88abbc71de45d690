//! OpenDocument spreadsheets. They repeat a cell or row by a count, so they are read here without ever expanding the
//! empty ones.

use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::collect::{Allowance, Collector};
use super::{clock_text, damaged, moment_text, number_text};
use crate::error::Result;
use crate::sheets::{Grid, cells, text};

type Xml<'a> = Reader<&'a [u8]>;

pub(super) fn grids(content: &str, allowance: &mut Allowance) -> Result<Vec<Grid>> {
    let mut xml = Reader::from_str(content);
    xml.config_mut().expand_empty_elements = true;
    let mut grids = Vec::new();
    while let Some(table) = next_child(&mut xml, &["table:table"], "office:body")? {
        let mut collector = Collector::new(allowance);
        let mut first_row = 0u32;
        while let Some(row) = next_child(&mut xml, &["table:table-row"], "table:table")? {
            let rows = first_row..first_row.saturating_add(count(&row, "table:number-rows-repeated"));
            let mut first_column = 0u32;
            while let Some(cell) =
                next_child(&mut xml, &["table:table-cell", "table:covered-table-cell"], "table:table-row")?
            {
                let columns = first_column..first_column.saturating_add(count(&cell, "table:number-columns-repeated"));
                let text = cell_text(&cell, shown_text(&mut xml, &cell)?);
                if !text::trim(&text).is_empty() && !columns.is_empty() {
                    for row in rows.clone() {
                        columns.clone().try_for_each(|column| collector.put(row, column, &text))?;
                    }
                }
                first_column = columns.end;
            }
            first_row = rows.end;
        }
        grids.push(collector.finish(&attribute(&table, "table:name").unwrap_or_default(), false)?);
    }
    Ok(grids)
}

/// The next element of one of these names, or `None` at the end of `parent`.
fn next_child<'a>(xml: &mut Xml<'a>, names: &[&str], parent: &str) -> Result<Option<BytesStart<'a>>> {
    loop {
        match xml.read_event().map_err(damaged)? {
            Event::Start(element) if names.contains(&element.name().0) => return Ok(Some(element)),
            Event::End(element) if element.name().0 == parent => return Ok(None),
            Event::Eof => return Err(damaged("it ends too soon")),
            _ => {}
        }
    }
}

fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = element.attributes();
    let found = attributes
        .with_checks(false)
        .map_while(|attribute| attribute.ok())
        .find(|attribute| attribute.key.0 == name)?;
    Some(unescape(&found.value).ok()?.into())
}

fn count(element: &BytesStart, name: &str) -> u32 {
    attribute(element, name).and_then(|count| count.parse().ok()).unwrap_or(1)
}

fn shown_text(xml: &mut Xml, cell: &BytesStart) -> Result<String> {
    let mut paragraphs: Vec<String> = Vec::new();
    let mut in_paragraph = false;
    loop {
        let more = match xml.read_event().map_err(damaged)? {
            Event::Start(element) => match element.name().0 {
                "office:annotation" => xml.read_to_end(element.name()).map(|_| String::new()).map_err(damaged)?,
                "text:p" => {
                    in_paragraph = true;
                    paragraphs.push(String::new());
                    continue;
                }
                "text:s" => " ".repeat(count(&element, "text:c").min(16) as usize),
                "text:tab" => "\t".into(),
                "text:line-break" => "\n".into(),
                _ => continue,
            },
            Event::Text(text) => text.into_inner().into(),
            Event::GeneralRef(entity) => unescape(&format!("&{};", entity.into_inner())).map_err(damaged)?.into(),
            Event::End(element) if element.name() == cell.name() => return Ok(paragraphs.join("\n")),
            Event::End(element) => {
                in_paragraph &= element.name().0 != "text:p";
                continue;
            }
            Event::Eof => return Err(damaged("it ends too soon")),
            _ => continue,
        };
        if let Some(paragraph) = paragraphs.last_mut().filter(|_| in_paragraph) {
            paragraph.push_str(&more);
        }
    }
}

fn cell_text(cell: &BytesStart, shown: String) -> String {
    let value = |name: &str| attribute(cell, name);
    // Digits alone are kept as shown, with any zeros in front.
    let number = || {
        value("office:value")
            .filter(|_| !shown.starts_with('0') || !text::is_digits(&shown))?
            .parse()
            .ok()
            .map(number_text)
    };
    let date = || value("office:date-value").map(|moment| moment_text(&moment));
    let time = || cells::length(&value("office:time-value")?, 1.0).map(clock_text);
    let tick = || value("office:boolean-value").map(|ticked| ticked.to_uppercase());
    number().or_else(date).or_else(time).or_else(tick).unwrap_or(shown)
}
