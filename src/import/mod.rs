//! From files as people keep them to a planner's clean tables.
//!
//! Each sheet is matched to a table (`recognise`) and then read: by its columns (`columns`, `plain`), or by the reader
//! of a table that people lay out in many ways (`chart`, `conflicts`, `enrolments`). Whatever is assumed on the way
//! becomes a notice, and a question that the user can answer otherwise.

mod chart;
mod columns;
mod conflicts;
mod dates;
mod enrolments;
mod heading;
mod marks;
mod names;
mod plain;
mod reading;
mod recognise;
mod settings;
mod spelling;
#[cfg(test)]
mod tests;
mod vocabulary;

use reading::Reading;
use recognise::{Sheet, Target};
use rustc_hash::FxHashSet;

use crate::error::{Error, Result};
use crate::planners::{KINDS, Kind, Questions};
pub use crate::sheets::decode::pasted as pasted_cells;
use crate::sheets::decode::{self, Allowance};
use crate::sheets::{File, Grid, HELP_SHEET, Role, SETTINGS, Tables};
use crate::words;

/// What was understood.
pub struct Import {
    pub kind: &'static Kind,
    pub tables: Tables,
    /// The tables are no whole problem: they add to, or replace some of, those of the base.
    pub extends_base: bool,
}

/// Reads files, beside the open project if there is one. A question that must be answered first gives an error.
pub fn read(files: &[File], base: Option<(&'static Kind, &Tables)>, questions: &mut Questions) -> Result<Import> {
    Allowance::default().unpack(files.iter().map(|file| file.bytes.len() as u64).sum())?;
    for kind in KINDS {
        if let Some(tables) = (kind.read_format)(files, questions) {
            return Ok(Import { kind, tables: tables?, extends_base: false });
        }
    }
    let grids = decode_all(files, &mut questions.notices)?;
    let sheets = recognise::sheets(&grids);
    let kind = recognise::planner(&sheets, base.map(|(kind, _)| kind), questions)?;
    let base = base.filter(|(base, _)| base.info.id == kind.info.id).map(|(_, tables)| tables);
    let targets = recognise::targets(&sheets, kind, base.is_some(), questions);

    let required = || kind.info.tables.iter().filter(|spec| spec.role == Role::Required);
    let missing = required().find(|spec| !targets.iter().flatten().any(|target| target.name == spec.name));
    if let Some(missing) = missing.filter(|_| base.is_none() || targets.iter().all(Option::is_none)) {
        let found: Vec<&str> = targets.iter().flatten().map(|target| target.name.as_str()).collect();
        let found = if found.is_empty() { String::new() } else { format!(", only {}", words::listed(found, 5)) };
        let columns = missing.columns.iter().filter(|column| column.required).map(|column| column.name);
        return Err(Error::new(
            format!("There is no \"{}\" table{found}", missing.name),
            format!("Open it with the others; it has the headings {}", words::listed(columns, 9)),
        ));
    }

    let mut reading = Reading::new(kind, base.filter(|_| missing.is_some()), questions);
    read_sheets(&sheets, &targets, &mut reading)?;
    names::review(&mut reading);
    Ok(Import { kind, tables: reading.tables, extends_base: missing.is_some() })
}

fn decode_all(files: &[File], notices: &mut Vec<String>) -> Result<Vec<Grid>> {
    let (mut grids, mut allowance, mut others) = (Vec::new(), Allowance::default(), Vec::new());
    for file in files {
        match decode::grids(file, &mut allowance, notices)? {
            Some(more) if !more.is_empty() => grids.extend(more),
            _ => others.push(format!("\"{}\"", file.name)),
        }
    }
    if grids.is_empty() {
        let problem = match others.is_empty() {
            true => "No file was given".into(),
            false => format!("There is no table in {}", words::listed(others, 3)),
        };
        return Err(Error::new(problem, "Open a spreadsheet with rows in it: .xlsx, .xls, .ods, .csv or .tsv"));
    }
    if !others.is_empty() {
        notices.push(format!("Passed over, as holding no table: {}.", words::listed(others, 5)));
    }
    let mut seen = FxHashSet::default();
    grids.retain(|grid| grid.name != HELP_SHEET);
    for index in (0..grids.len()).rev() {
        // The same sheet twice, as in a workbook beside its own CSV files.
        if !seen.insert(grids[index].name.clone())
            && grids[index + 1..].iter().any(|other| other.rows == grids[index].rows)
        {
            grids.remove(index);
        }
    }
    Ok(grids)
}

fn read_sheets(sheets: &[Sheet], targets: &[Option<Target>], reading: &mut Reading) -> Result<()> {
    let mut chosen: Vec<(&Sheet, &Target)> =
        sheets.iter().zip(targets).filter_map(|(sheet, target)| Some((sheet, target.as_ref()?))).collect();
    // Conflicts are spelled out over the days and the people, and a plan's dates follow the order of the days'.
    chosen.sort_by_key(|(_, target)| (target.name == conflicts::TABLE, target.spec.role == Role::Plan));
    let (charts, others): (Vec<_>, Vec<_>) = chosen.into_iter().partition(|(_, target)| target.name == chart::TABLE);
    chart::read(&charts, sheets, reading)?;
    for (sheet, target) in others {
        reading.turn_to(sheet, target);
        let mut table = match target.name.as_str() {
            conflicts::TABLE => conflicts::read(sheet, target, reading)?,
            enrolments::TABLE => enrolments::read(sheet, target, reading)?,
            _ => plain::read(sheet, target, reading)?,
        };
        if target.name == SETTINGS.name {
            settings::standardise(&mut table, reading);
        }
        reading.add(table)?;
    }
    Ok(())
}
