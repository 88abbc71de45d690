//! What the planners' tables have in common: pins, limits on size, and plain settings.

use crate::error::{Error, Result};
use crate::sheets::{Cell, ColumnSpec, Record, SettingKind, SettingSpec, cells};

const YES: &str = "yes";

/// A cell that is ticked or empty.
pub const TICK: Cell = Cell::Mark(&[YES]);

/// A column of every plan.
pub const PINNED: ColumnSpec = ColumnSpec::optional("Pinned", TICK);

pub fn tick(is_ticked: bool) -> &'static str {
    if is_ticked { YES } else { "" }
}

pub fn is_ticked(record: &Record, column: &str) -> Result<bool> {
    Ok(record.optional(column, cells::yes_or_no)?.unwrap_or(false))
}

pub const fn number(name: &'static str, default: &'static str, help: &'static str) -> SettingSpec {
    SettingSpec::new(name, SettingKind::Number, default, help)
}

/// The most of something that a planner takes, and what those things are called.
#[derive(Clone, Copy)]
pub struct Most(pub usize, pub &'static str);

impl Most {
    /// Refuses a place, counted from 0, that lies beyond the limit.
    pub fn admit(self, place: usize) -> Result<usize> {
        let Self(most, things) = self;
        if place < most {
            return Ok(place);
        }
        Err(Error::new(format!("There are more than {most} {things}"), "Split the work into smaller projects"))
    }

    /// As `admit`, with the cell to blame.
    pub fn admit_at(self, place: usize, record: &Record, column: &str) -> Result<usize> {
        self.admit(place).map_err(|error| record.locate(column, error))
    }
}
