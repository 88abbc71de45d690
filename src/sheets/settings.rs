//! The `settings` table, which every planner has.

use std::ops::RangeInclusive;

use super::{Cell, ColumnSpec, Record, Role, TableSpec, Tables, cells};
use crate::error::Result;

pub const SETTINGS: TableSpec = TableSpec::new(
    "settings",
    Role::Optional,
    "",
    &[ColumnSpec::required("Setting", Cell::Text), ColumnSpec::required("Value", Cell::Text)],
);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SettingKind {
    Number,
    Text,
    /// `yes` or `no`.
    Switch,
    Choice(&'static [&'static str]),
    /// All of these words in the user's order, joined by `;`.
    Order(&'static [&'static str]),
}

/// One row of the `settings` table.
#[derive(Clone, Copy, Debug)]
pub struct SettingSpec {
    pub name: &'static str,
    pub help: &'static str,
    #[cfg_attr(not(feature = "browser"), allow(dead_code, reason = "read by the page"))]
    pub kind: SettingKind,
    /// Blank for "not set".
    pub default: &'static str,
    /// Folded away in the page.
    pub advanced: bool,
}

impl SettingSpec {
    pub const fn new(name: &'static str, kind: SettingKind, default: &'static str, help: &'static str) -> Self {
        Self { name, help, kind, default, advanced: false }
    }

    pub const fn advanced(self) -> Self {
        Self { advanced: true, ..self }
    }
}

/// Reads the settings among these tables.
#[derive(Clone, Copy)]
pub struct Settings<'a>(pub &'a Tables);

impl<'a> Settings<'a> {
    fn record(&self, setting: &SettingSpec) -> Option<Record<'a>> {
        let named = |record: &Record| record.text("Setting").eq_ignore_ascii_case(setting.name);
        self.0.records(SETTINGS.name).find(named).filter(|record| !record.text("Value").is_empty())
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

impl Tables {
    pub fn set_setting(&mut self, name: &str, value: &str) {
        let mut table = self.get(SETTINGS.name).cloned().unwrap_or_else(|| SETTINGS.blank());
        let (key, column) = (table.ensure_column("Setting"), table.ensure_column("Value"));
        let named = |&row: &usize| table.cell(row, key).trim().eq_ignore_ascii_case(name);
        let row = (0..table.rows.len()).find(named).unwrap_or(table.rows.len());
        table.set(row, key, name);
        table.set(row, column, value);
        self.put(table);
    }
}
