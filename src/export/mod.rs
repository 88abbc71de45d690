//! From tables and agendas to the files that people hand out.

mod calendar;
mod csv;
mod shared_page;
mod template;
#[cfg(test)]
mod tests;
mod workbook;

pub use calendar::{calendar, require_dates};
pub use csv::csv;
pub use shared_page::shared_page;
pub use template::template;
pub use workbook::workbook;
