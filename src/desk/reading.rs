//! Files and pasted cells on their way in: nothing changes until the user has seen what was understood.

use std::collections::BTreeMap;

use super::editor::{edited, same};
use super::messages::{Answer, Preview, TableEdit, Viewpoint};
use super::rows::shown_columns;
use super::{Desk, screen};
use crate::error::{Error, Result};
use crate::import;
use crate::planners::Questions;
use crate::project::{Opened, Project};
use crate::sheets::{File, Table};
use crate::view::Listing;
use crate::words::counted;

const PREVIEW_ROWS: usize = 6;
const PREVIEW_COLUMNS: usize = 40;
const PREVIEW_SKIPPED: usize = 20;

#[derive(Default)]
pub struct Reading {
    files: Vec<File>,
    was_pasted: bool,
    opened: Option<Opened>,
}

impl Desk {
    pub(super) fn read(
        &mut self,
        files: Vec<File>,
        answers: BTreeMap<String, String>,
        viewpoint: &Viewpoint,
    ) -> Answer {
        if !files.is_empty() {
            self.reading = Reading { files, ..Reading::default() };
        }
        let base = self.workspace.as_ref().map(|workspace| &workspace.project);
        let mut questions = Questions::answered_by(answers);
        let result = Opened::read(&self.reading.files, base, &mut questions);
        let mut preview = Preview {
            notices: questions.notices,
            questions: questions.asked,
            was_pasted: self.reading.was_pasted,
            ..Preview::default()
        };
        self.reading.opened = None;
        match result {
            Ok(opened) if opened.was_saved => return self.open(opened.project, viewpoint),
            Ok(opened) => {
                let project = &opened.project;
                preview.planner = project.kind.info.id.into();
                preview.tables = opened.given_tables().map(first_rows).collect();
                preview.size = project.problem().map(screen::size).unwrap_or_default();
                preview.notices.extend(project.skipped().iter().take(PREVIEW_SKIPPED).map(Error::to_string));
                preview.can_stand_alone = !opened.extends_base;
                preview.can_join_project = base.is_some_and(|base| base.kind.info.id == preview.planner);
                self.reading.opened = Some(opened);
            }
            Err(error) => preview.error = Some(error),
        }
        Answer::Preview(preview)
    }

    pub(super) fn import(&mut self, into_project: bool, viewpoint: &Viewpoint) -> Result<Answer> {
        let opened = std::mem::take(&mut self.reading).opened;
        let opened = opened.ok_or_else(|| Error::new("There is nothing to import", "Open the files again"))?;
        if !into_project {
            return Ok(self.open(opened.project, viewpoint));
        }
        let workspace = self.workspace()?;
        let mut project = workspace.project.clone();
        project.put_tables(opened.given_tables().cloned());
        workspace.replace(project);
        Ok(Answer::Screen(workspace.screen(viewpoint)))
    }

    /// Plain cells go where the cursor is. A block with headings of its own is read as a file would be.
    pub(super) fn paste(
        &mut self,
        table: &str,
        (row, column): (usize, usize),
        text: &str,
        viewpoint: &Viewpoint,
    ) -> Result<Answer> {
        let block = import::pasted_cells(text);
        let workspace = self.workspace()?;
        let project = &workspace.project;
        if !has_own_shape(project, table, column, &block) {
            let is_whole_table = project.tables().records(table).next().is_none() && column == 0 && block.len() > 1;
            let is_wide = block.iter().any(|cells| cells.len() > 1);
            let pasted = edited(project, table, TableEdit::SetBlock { row, column, block })?;
            if !(is_whole_table && is_wide) || pasted.problem().is_ok() {
                workspace.replace(pasted);
                return Ok(Answer::Screen(workspace.screen(viewpoint)));
            }
        }
        self.reading = Reading { files: vec![File::new(format!("{table}.tsv"), text)], was_pasted: true, opened: None };
        Ok(self.read(Vec::new(), BTreeMap::new(), viewpoint))
    }
}

fn has_own_shape(project: &Project, table: &str, column: usize, block: &[Vec<String>]) -> bool {
    let Some(spec) = project.kind.info.table(table) else { return false };
    let room = shown_columns(spec, project.tables().get(table)).len().saturating_sub(column);
    let is_heading = |cell: &String| spec.columns.iter().any(|column| same(column.name, cell));
    let overflows = |row: &Vec<String>| row.iter().skip(room).any(|cell| !cell.is_empty());
    block.len() > 1 && block[0].iter().any(is_heading) || block.iter().any(overflows)
}

fn first_rows(table: &Table) -> Listing {
    let width = table.columns.len().min(PREVIEW_COLUMNS);
    let mut listing = Listing::new(&table.name, &table.columns[..width]);
    listing.note = counted(table.records().count(), "row", "rows");
    for record in table.records().take(PREVIEW_ROWS) {
        listing.push((0..width).map(|column| record.at(column)));
    }
    listing
}
