//! The smallest change that helps.

use std::collections::BTreeSet;

use super::model::Model;
use super::plan::Plan;
use crate::planners::Suggestion;

pub fn suggest(_model: &Model, _plan: &Plan, _frozen: &BTreeSet<String>) -> Option<Suggestion<Plan>> {
    None
}
