//! Typed access to rows, with errors that name the table, row and column.

use std::ops::RangeInclusive;

use super::{Table, cells};
use crate::error::{Error, Result};

/// One row of a table.
#[derive(Clone, Copy)]
pub struct Record<'a> {
    pub table: &'a Table,
    pub index: usize,
}

impl<'a> Record<'a> {
    /// The trimmed cell; blank if there is no such column.
    pub fn text(&self, column: &str) -> &'a str {
        self.table.column(column).map_or("", |column| self.at(column))
    }

    pub fn at(&self, column: usize) -> &'a str {
        self.table.cell(self.index, column).trim()
    }

    pub fn name(&self, column: &str) -> Result<&'a str> {
        Some(self.text(column)).filter(|text| !text.is_empty()).ok_or_else(|| self.blank(column))
    }

    /// The cell as `parse` reads it, or `None` if it is blank.
    pub fn optional<T>(&self, column: &str, parse: impl FnOnce(&str) -> Result<T>) -> Result<Option<T>> {
        match self.text(column) {
            "" => Ok(None),
            text => parse(text).map(Some).map_err(|error| self.locate(column, error)),
        }
    }

    pub fn required<T>(&self, column: &str, parse: impl FnOnce(&str) -> Result<T>) -> Result<T> {
        self.optional(column, parse)?.ok_or_else(|| self.blank(column))
    }

    pub fn whole(&self, column: &str, range: RangeInclusive<u32>) -> Result<Option<u32>> {
        self.optional(column, |text| cells::whole(text, range))
    }

    pub fn list(&self, column: &str) -> impl Iterator<Item = &'a str> + use<'a> {
        cells::list(self.text(column))
    }

    pub fn error(&self, column: &str, problem: impl Into<String>, fix: impl Into<String>) -> Error {
        self.locate(column, Error::new(problem, fix))
    }

    pub fn locate(&self, column: &str, error: Error) -> Error {
        let row = self.table.source_rows.get(self.index).copied().unwrap_or(self.index + 2);
        error.in_table(&self.table.name, Some(row), Some(column))
    }

    fn blank(&self, column: &str) -> Error {
        match self.table.column(column) {
            Some(_) => self.error(column, "The cell is empty", "Fill it in, or remove the row"),
            None => self.locate(column, Error::missing_column()),
        }
    }
}
