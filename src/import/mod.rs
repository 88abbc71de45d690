//! From files as people keep them to a planner's clean tables.

use crate::error::{Error, Result};
use crate::planners::{KINDS, Kind, Questions};
use crate::sheets::{File, Role, Table, Tables};

/// What was understood.
pub struct Import {
    pub kind: &'static Kind,
    pub tables: Tables,
    /// The tables are no whole problem: they add to, or replace some of, those of the base.
    pub extends_base: bool,
}

/// Reads files, beside the open project if there is one. A question that must be answered first gives an error.
pub fn read(files: &[File], base: Option<(&'static Kind, &Tables)>, questions: &mut Questions) -> Result<Import> {
    for kind in KINDS {
        if let Some(tables) = (kind.read_format)(files, questions) {
            return Ok(Import { kind, tables: tables?, extends_base: false });
        }
    }
    let tables: Tables = files.iter().map(|file| Table::from_csv(file.stem(), &file.text())).collect();
    let whole = |kind: &&Kind| {
        kind.info.tables.iter().all(|spec| spec.role != Role::Required || tables.get(spec.name).is_some())
    };
    match (KINDS.iter().find(whole), base) {
        (Some(kind), _) => Ok(Import { kind, tables, extends_base: false }),
        (None, Some((kind, _))) => Ok(Import { kind, tables, extends_base: true }),
        (None, None) => Err(Error::new("No planner's tables were found", "Start from a template")),
    }
}

/// Cells copied from a spreadsheet, as rows.
pub fn pasted_cells(text: &str) -> Vec<Vec<String>> {
    text.lines().map(|line| line.split('\t').map(Into::into).collect()).collect()
}
