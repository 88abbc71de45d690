//! Bytes to named tables and back, and the reading of cells. Knows no planner.

pub mod cells;
mod file;
mod record;
mod schema;
mod table;

pub use file::File;
pub use record::{Names, Record, Settings};
pub use schema::{Cell, ColumnSpec, Role, SETTINGS, SettingKind, SettingSpec, TableSpec};
pub use table::{Table, Tables};
