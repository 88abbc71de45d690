use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Record;
use crate::error::{Error, Result};

/// Text cells under named columns. A row may be shorter than the header: the missing cells are blank.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Table {
    pub name: String,
    pub columns: Vec<String>,
    pub rows: Vec<Vec<String>>,
    /// While a file is being opened, the row that each came from, so that errors point into that file.
    #[serde(skip)]
    pub source_rows: Vec<usize>,
}

impl PartialEq for Table {
    fn eq(&self, other: &Self) -> bool {
        (&self.name, &self.columns, &self.rows) == (&other.name, &other.columns, &other.rows)
    }
}

impl Table {
    pub fn new<S: Into<String>>(name: &str, columns: impl IntoIterator<Item = S>) -> Self {
        Self { name: name.into(), columns: columns.into_iter().map(Into::into).collect(), ..Self::default() }
    }

    /// A table from CSV that the program itself holds, such as an example.
    pub fn from_csv(name: &str, text: &str) -> Self {
        let reader = csv::ReaderBuilder::new().has_headers(false).flexible(true).from_reader(text.as_bytes());
        let mut rows = reader.into_records().flatten().map(|row| row.iter().map(|cell| cell.trim().into()).collect());
        Self { name: name.into(), columns: rows.next().unwrap_or_default(), rows: rows.collect(), ..Self::default() }
    }

    pub fn push<S: Into<String>>(&mut self, cells: impl IntoIterator<Item = S>) {
        let mut row: Vec<String> = cells.into_iter().map(Into::into).collect();
        row.resize(row.len().max(self.columns.len()), String::new());
        self.rows.push(row);
    }

    pub fn column(&self, name: &str) -> Option<usize> {
        self.columns.iter().position(|column| column == name)
    }

    /// The place of a column, which is added if it is missing.
    pub fn ensure_column(&mut self, name: &str) -> usize {
        self.column(name).unwrap_or_else(|| {
            self.columns.push(name.into());
            self.columns.len() - 1
        })
    }

    pub fn cell(&self, row: usize, column: usize) -> &str {
        self.rows.get(row).and_then(|cells| cells.get(column)).map_or("", String::as_str)
    }

    /// Writes a cell, adding rows up to it.
    pub fn set(&mut self, row: usize, column: usize, text: impl Into<String>) {
        if self.rows.len() <= row {
            self.rows.resize(row + 1, vec![String::new(); self.columns.len()]);
        }
        let cells = &mut self.rows[row];
        cells.resize(cells.len().max(column + 1), String::new());
        cells[column] = text.into();
    }

    /// The rows that are not wholly blank.
    pub fn records(&self) -> impl Iterator<Item = Record<'_>> {
        let filled = |&index: &usize| self.rows[index].iter().any(|cell| !cell.trim().is_empty());
        (0..self.rows.len()).filter(filled).map(|index| Record { table: self, index })
    }
}

/// The tables of one problem. Clones share their rows, which makes undo cheap.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Tables(Vec<Arc<Table>>);

impl PartialEq for Tables {
    fn eq(&self, other: &Self) -> bool {
        self.0.len() == other.0.len() && self.iter().all(|table| self.agree_on(other, &table.name))
    }
}

impl Tables {
    pub fn get(&self, name: &str) -> Option<&Table> {
        self.iter().find(|table| table.name == name)
    }

    pub fn get_mut(&mut self, name: &str) -> Option<&mut Table> {
        self.0.iter_mut().find(|table| table.name == name).map(Arc::make_mut)
    }

    pub fn require(&self, name: &str) -> Result<&Table> {
        self.get(name).ok_or_else(|| Error::new(format!("There is no \"{name}\" table"), "Open it with the others"))
    }

    /// The filled rows of a table, or none if there is no such table.
    pub fn records<'a>(&'a self, name: &str) -> impl Iterator<Item = Record<'a>> + use<'a> {
        self.get(name).into_iter().flat_map(Table::records)
    }

    pub fn iter(&self) -> impl Iterator<Item = &Table> {
        self.0.iter().map(Arc::as_ref)
    }

    /// Adds a table, or replaces the one of its name.
    pub fn put(&mut self, table: Table) {
        match self.0.iter_mut().find(|old| old.name == table.name) {
            Some(old) => *old = Arc::new(table),
            None => self.0.push(Arc::new(table)),
        }
    }

    pub fn remove(&mut self, name: &str) {
        self.0.retain(|table| table.name != name);
    }

    pub fn agree_on(&self, other: &Self, name: &str) -> bool {
        match (self.get(name), other.get(name)) {
            (Some(ours), Some(theirs)) => std::ptr::eq(ours, theirs) || ours == theirs,
            (ours, theirs) => ours.is_none() && theirs.is_none(),
        }
    }
}

impl Extend<Table> for Tables {
    fn extend<I: IntoIterator<Item = Table>>(&mut self, tables: I) {
        tables.into_iter().for_each(|table| self.put(table));
    }
}

impl FromIterator<Table> for Tables {
    fn from_iter<I: IntoIterator<Item = Table>>(tables: I) -> Self {
        let mut all = Self::default();
        all.extend(tables);
        all
    }
}
