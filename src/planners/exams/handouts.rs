//! Calendars and printed lists.

use super::model::Model;
use super::plan::Plan;
use crate::view::{Agenda, Assignment, Listing};

pub fn assignments(_model: &Model, _plan: &Plan) -> Vec<Assignment> {
    Vec::new()
}

pub fn agenda(_model: &Model, _plan: &Plan) -> Agenda {
    Agenda::default()
}

pub fn printouts(_model: &Model) -> Vec<&'static str> {
    Vec::new()
}

pub fn printout(_model: &Model, _plan: &Plan, _title: &str) -> Vec<Listing> {
    Vec::new()
}
