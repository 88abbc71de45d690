//! The invigilators' part of a plan.

use super::model::Model;
use super::schema::DUTIES;
use crate::error::{Error, Result};
use crate::sheets::{Table, Tables};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Duties(Option<Table>);

impl Duties {
    pub fn read(_model: &Model, tables: &Tables, _skipped: &mut Vec<Error>) -> Result<Self> {
        Ok(Self(tables.get(DUTIES.name).cloned()))
    }

    pub fn write(&self, _model: &Model) -> Option<Table> {
        self.0.clone()
    }
}
