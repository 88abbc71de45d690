use std::fmt;

use serde::{Deserialize, Serialize};

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// Bad input: where it is, what is wrong and how to mend it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("{}{problem}. {fix}.", .place.as_ref().map(|place| format!("{place}: ")).unwrap_or_default())]
pub struct Error {
    pub(crate) place: Option<Box<Place>>,
    problem: String,
    fix: String,
}

/// A table or file, and the cell or line in it. Rows count as in a spreadsheet: the header is row 1.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Place {
    pub source: String,
    pub is_table: bool,
    pub row: Option<usize>,
    pub column: Option<String>,
}

impl Error {
    /// Both parts are sentences without their full stop.
    pub(crate) fn new(problem: impl Into<String>, fix: impl Into<String>) -> Self {
        Self { place: None, problem: problem.into(), fix: fix.into() }
    }

    pub(crate) fn missing_column() -> Self {
        Self::new("The column is missing", "Add a column with that heading")
    }

    pub(crate) fn in_table(self, table: &str, row: Option<usize>, column: Option<&str>) -> Self {
        let place = Place { source: table.into(), is_table: true, row, column: column.map(Into::into) };
        Self { place: Some(Box::new(place)), ..self }
    }

    pub(crate) fn in_file(self, file: &str, line: Option<usize>) -> Self {
        let place = Place { source: file.into(), is_table: false, row: line, column: None };
        Self { place: Some(Box::new(place)), ..self }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (kind, unit) = if self.is_table { ("Table", "row") } else { ("File", "line") };
        write!(out, "{kind} \"{}\"", self.source)?;
        if let Some(row) = self.row {
            write!(out, ", {unit} {row}")?;
        }
        if let Some(column) = &self.column {
            write!(out, ", column \"{column}\"")?;
        }
        Ok(())
    }
}
