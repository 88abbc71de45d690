//! From tables and agendas to the files that people hand out.

use crate::error::{Error, Result};
use crate::planners::Kind;
use crate::sheets::Table;
use crate::view::Agenda;

pub fn csv(table: &Table) -> Vec<u8> {
    let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
    for row in [&table.columns].into_iter().chain(&table.rows) {
        let _ = writer.write_record(row);
    }
    writer.into_inner().unwrap_or_default()
}

pub fn workbook(_kind: &Kind, _tables: &[&Table]) -> Result<Vec<u8>> {
    Err(Error::new("Workbooks cannot be written yet", "Export CSV"))
}

/// A workbook to fill in.
pub fn template(kind: &Kind) -> Result<Vec<u8>> {
    workbook(kind, &[])
}

/// Everyone's events, or those of one of the agenda's people.
pub fn calendar(_name: &str, _agenda: &Agenda, _person: Option<usize>) -> Result<Vec<u8>> {
    Err(Error::new("Calendars cannot be written yet", "Export CSV"))
}

/// One read-only HTML file in which each person picks their name.
pub fn shared_page(_name: &str, _agenda: &Agenda) -> Result<Vec<u8>> {
    Err(Error::new("Shared pages cannot be written yet", "Export CSV"))
}
