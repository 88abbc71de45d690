//! Typed access to rows, with errors that name the table, row and column.

use std::ops::{Index, RangeInclusive};

use rustc_hash::FxHashMap;

use super::{SettingSpec, Table, Tables, cells, text};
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
            None => self.error(column, "The column is missing", "Add a column with that heading"),
        }
    }
}

/// Names numbered in order of first appearance. Case and surrounding spaces do not tell two apart.
#[derive(Clone, Debug, Default)]
pub struct Names {
    names: Vec<String>,
    numbers: FxHashMap<String, usize>,
}

impl Names {
    /// The number of a name, which is added if it is new.
    pub fn add(&mut self, name: &str) -> usize {
        *self.numbers.entry(text::name_key(name)).or_insert_with(|| {
            self.names.push(name.trim().into());
            self.names.len() - 1
        })
    }

    /// Adds the name in a cell, which must be new.
    pub fn define(&mut self, record: &Record, column: &str) -> Result<usize> {
        let name = record.name(column)?;
        match self.find(name) {
            None => Ok(self.add(name)),
            Some(_) => Err(record.error(column, format!("\"{name}\" is listed twice"), "Rename or remove one")),
        }
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.numbers.get(&text::name_key(name)).copied()
    }

    /// The number of a name that must be known from the table `home`.
    pub fn resolve(&self, name: &str, home: &str) -> Result<usize> {
        self.find(name).ok_or_else(|| {
            let likeness = |known: &String| strsim::jaro_winkler(&known.to_lowercase(), &name.to_lowercase());
            let scored = self.names.iter().take(2000).map(|known| (likeness(known), known));
            let fix = match scored.max_by(|a, b| a.0.total_cmp(&b.0)) {
                Some((likeness, known)) if likeness > 0.85 => format!("Write \"{known}\" if you meant that, or add it"),
                _ => "Add it there, or correct the name".into(),
            };
            Error::new(format!("\"{name}\" is not in the {home} table"), fix)
        })
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn is_empty(&self) -> bool {
        self.names.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(String::as_str)
    }
}

impl Index<usize> for Names {
    type Output = str;

    fn index(&self, number: usize) -> &str {
        &self.names[number]
    }
}

/// The `settings` table.
#[derive(Clone, Copy)]
pub struct Settings<'a>(pub &'a Tables);

impl<'a> Settings<'a> {
    fn record(&self, setting: &SettingSpec) -> Option<Record<'a>> {
        let named = |record: &Record| record.text("Setting").eq_ignore_ascii_case(setting.name);
        self.0.records("settings").find(named).filter(|record| !record.text("Value").is_empty())
    }

    /// The value, or else the default.
    pub fn text(&self, setting: &SettingSpec) -> &'a str {
        self.record(setting).map_or(setting.default, |record| record.text("Value"))
    }

    /// The value, or else the default, as `parse` reads it; `None` if both are blank.
    pub fn read<T>(&self, setting: &SettingSpec, parse: impl FnOnce(&str) -> Result<T>) -> Result<Option<T>> {
        match self.record(setting) {
            Some(record) => record.optional("Value", parse),
            None if setting.default.is_empty() => Ok(None),
            None => parse(setting.default).map(Some),
        }
    }

    pub fn whole(&self, setting: &SettingSpec, range: RangeInclusive<u32>) -> Result<Option<u32>> {
        self.read(setting, |text| cells::whole(text, range))
    }

    pub fn switch(&self, setting: &SettingSpec) -> Result<bool> {
        Ok(self.read(setting, cells::yes_or_no)?.unwrap_or(false))
    }
}
