//! Bytes to cells, cells to values, and tables with their specifications. Knows no planner.

pub mod cells;
pub mod decode;
mod file;
mod grid;
pub mod guard;
mod names;
mod record;
mod schema;
mod settings;
mod table;
pub mod text;

pub use file::File;
pub use grid::Grid;
pub use names::Names;
pub use record::Record;
pub use schema::{Cell, ColumnSpec, HELP_SHEET, Role, TableSpec};
pub use settings::{SETTINGS, SettingKind, SettingSpec, Settings};
pub use table::{Table, Tables};
