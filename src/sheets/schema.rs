//! What a planner's tables look like. Import, the editors and the templates are all driven by this.

use super::Table;

/// The sheet of a template that explains the others.
pub const HELP_SHEET: &str = "How to fill this in";

/// What the cells of a column hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cell {
    Text,
    /// The name of a thing of this kind, such as "piece". Renaming it here renames it everywhere.
    Defines(&'static str),
    /// The name of a thing of this kind.
    Refers(&'static str),
    /// Names of things of this kind, joined by `;`.
    RefersToMany(&'static str),
    Number,
    Minutes,
    Hours,
    Date,
    Time,
    /// One of these words.
    Choice(&'static [&'static str]),
    /// Blank or one of these marks; a click in the editor steps through them.
    Mark(&'static [&'static str]),
}

#[derive(Clone, Copy, Debug)]
pub struct ColumnSpec {
    pub name: &'static str,
    pub cell: Cell,
    pub required: bool,
}

impl ColumnSpec {
    pub const fn required(name: &'static str, cell: Cell) -> Self {
        Self { name, cell, required: true }
    }

    pub const fn optional(name: &'static str, cell: Cell) -> Self {
        Self { name, cell, required: false }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The problem cannot be stated without it.
    Required,
    Optional,
    /// Part of the result.
    Plan,
    /// Worked out from the plan for export, and passed over when an export is opened.
    Derived,
}

#[derive(Clone, Copy, Debug)]
pub struct TableSpec {
    pub name: &'static str,
    /// One or two sentences above the editor.
    pub help: &'static str,
    pub role: Role,
    pub columns: &'static [ColumnSpec],
    /// For a table that goes on with a column per person, say: that kind of thing, and what its cells hold.
    pub column_per: Option<(&'static str, Cell)>,
}

impl TableSpec {
    pub const fn new(name: &'static str, role: Role, help: &'static str, columns: &'static [ColumnSpec]) -> Self {
        Self { name, help, role, columns, column_per: None }
    }

    pub const fn with_column_per(self, thing: &'static str, cell: Cell) -> Self {
        Self { column_per: Some((thing, cell)), ..self }
    }

    pub fn blank(&self) -> Table {
        Table::new(self.name, self.columns.iter().map(|column| column.name))
    }

    pub fn column(&self, name: &str) -> Option<&ColumnSpec> {
        self.columns.iter().find(|column| column.name == name)
    }

    pub fn cell(&self, column: &str) -> Cell {
        self.column(column).map(|column| column.cell).or(self.column_per.map(|(_, cell)| cell)).unwrap_or(Cell::Text)
    }

    /// The places and headings of the table's columns beyond the named ones.
    pub fn further_columns<'a>(&'a self, table: &'a Table) -> impl Iterator<Item = (usize, &'a str)> {
        table.columns.iter().map(String::as_str).enumerate().filter(|(_, name)| self.column(name).is_none())
    }
}
