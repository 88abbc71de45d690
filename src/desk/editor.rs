//! Editing tables cell by cell, for any planner.

use super::messages::TableEdit;
use super::rows::shown_columns;
use crate::error::{Error, Result};
use crate::planners::{Info, PUBLISHED};
use crate::project::Project;
use crate::sheets::{Cell, Role, Table, TableSpec, Tables, cells};

/// A copy of the project with one table edited.
pub fn edited(project: &Project, table: &str, edit: TableEdit) -> Result<Project> {
    let info = project.kind.info;
    let spec =
        info.table(table).ok_or_else(|| Error::new(format!("There is no \"{table}\" table"), "Choose another"))?;
    let mut editor = Editor { info, spec, tables: project.tables().clone() };
    let mut table = editor.tables.get(table).cloned().unwrap_or_else(|| spec.blank());
    match edit {
        TableEdit::SetCell { row, column, text } => editor.set_cell(table, row, &column, text.trim()),
        TableEdit::RemoveRow(row) => editor.remove_row(table, row),
        TableEdit::SetColumn { old, new } => editor.set_column(table, old.as_deref(), new.as_deref().map(str::trim))?,
        TableEdit::SetBlock { row, column, block } => {
            let (columns, row) = (shown_columns(spec, Some(&table)), row.min(table.rows.len()));
            for (down, cells) in block.iter().enumerate() {
                for (name, text) in columns.iter().skip(column).zip(cells) {
                    let place = table.ensure_column(name);
                    table.set(row + down, place, text.trim());
                }
            }
            editor.tables.put(table);
        }
    }
    let mut project = project.clone();
    project.set_tables(editor.tables);
    Ok(project)
}

struct Editor {
    info: &'static Info,
    spec: &'static TableSpec,
    tables: Tables,
}

impl Editor {
    fn set_cell(&mut self, mut table: Table, row: usize, column: &str, text: &str) {
        let place = table.ensure_column(column);
        let old = table.cell(row, place).trim().to_owned();
        table.set(row.min(table.rows.len()), place, text);
        // A name that is on several rows, before or after, is not being renamed: only this row changes hands.
        let is_renamed = count(&table, place, text) == 1 && (count(&table, place, &old) == 0 || same(&old, text));
        self.tables.put(table);
        if let (Cell::Defines(thing), true) = (self.spec.cell(column), is_renamed) {
            self.rename(thing, &old, text);
        }
    }

    fn remove_row(&mut self, mut table: Table, row: usize) {
        if row >= table.rows.len() {
            return;
        }
        for (place, name) in table.rows.remove(row).iter().enumerate().take(table.columns.len()) {
            if let Cell::Defines(thing) = self.spec.cell(&table.columns[place])
                && count(&table, place, name) == 0
            {
                self.unplan(thing, name);
            }
        }
        self.tables.put(table);
    }

    fn set_column(&mut self, mut table: Table, old: Option<&str>, new: Option<&str>) -> Result<()> {
        let columns = shown_columns(self.spec, Some(&table));
        if let Some(new) = new
            && (new.is_empty() || columns.iter().any(|name| same(name, new) && Some(name.as_str()) != old))
        {
            return Err(Error::new(format!("A column cannot be called \"{new}\""), "Choose a name that no other has"));
        }
        match (old.and_then(|old| table.column(old)), new) {
            (Some(place), Some(new)) => table.columns[place] = new.into(),
            (None, Some(new)) => table.columns.push(new.into()),
            (Some(place), None) => {
                table.columns.remove(place);
                table.rows.iter_mut().filter(|row| place < row.len()).for_each(|row| drop(row.remove(place)));
            }
            (None, None) => {}
        }
        self.tables.put(table);
        if let (Some((thing, _)), Some(old), Some(new)) = (self.spec.column_per, old, new) {
            self.rename(thing, old, new);
        }
        Ok(())
    }

    fn rename(&mut self, thing: &str, old: &str, new: &str) {
        if old.is_empty() || new.is_empty() {
            return;
        }
        let renamed_table = |table: &Table| {
            let spec = self.info.table(table.name.strip_prefix(PUBLISHED).unwrap_or(&table.name))?;
            let mut copy = None;
            for (place, column) in table.columns.iter().enumerate() {
                let cell = spec.cell(column);
                for row in 0..table.rows.len() {
                    if let Some(text) = renamed(cell, thing, table.cell(row, place), old, new) {
                        copy.get_or_insert_with(|| table.clone()).set(row, place, text);
                    }
                }
                let heads_column =
                    spec.column(column).is_none() && spec.column_per.is_some_and(|(per, _)| per == thing);
                if heads_column && same(column, old) {
                    copy.get_or_insert_with(|| table.clone()).columns[place] = new.into();
                }
            }
            copy
        };
        let changed: Vec<Table> = self.tables.iter().filter_map(renamed_table).collect();
        self.tables.extend(changed);
    }

    /// Takes what was removed out of the plan. Rules that name it stay, for the user to decide on.
    fn unplan(&mut self, thing: &'static str, name: &str) {
        for spec in self.info.tables.iter().filter(|spec| spec.role == Role::Plan) {
            let Some(table) = self.tables.get_mut(spec.name) else { continue };
            let naming = spec.columns.iter().filter(|column| column.cell == Cell::Refers(thing));
            for place in naming.filter_map(|column| table.column(column.name)).collect::<Vec<_>>() {
                table.rows.retain(|row| !row.get(place).is_some_and(|cell| same(cell, name)));
            }
        }
    }
}

fn count(table: &Table, column: usize, name: &str) -> usize {
    table.records().filter(|record| same(record.at(column), name)).count()
}

fn renamed(cell: Cell, thing: &str, text: &str, old: &str, new: &str) -> Option<String> {
    match cell {
        Cell::Defines(named) | Cell::Refers(named) if named == thing => same(text, old).then(|| new.into()),
        Cell::RefersToMany(named) if named == thing && cells::list(text).any(|item| same(item, old)) => {
            Some(cells::list(text).map(|item| if same(item, old) { new } else { item }).collect::<Vec<_>>().join("; "))
        }
        _ => None,
    }
}

pub fn same(one: &str, other: &str) -> bool {
    one.trim().chars().flat_map(char::to_lowercase).eq(other.trim().chars().flat_map(char::to_lowercase))
}
