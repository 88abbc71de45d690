//! Bytes to named tables and back, and the reading of cells. Knows no planner.

pub mod cells;
pub mod decode;
mod file;
mod grid;
pub mod guard;
mod record;
mod schema;
mod table;
pub mod text;

pub use file::File;
pub use grid::Grid;
pub use record::{Names, Record, Settings};
pub use schema::{Cell, ColumnSpec, Role, SETTINGS, SettingKind, SettingSpec, TableSpec};
pub use table::{Table, Tables};
