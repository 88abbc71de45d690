//! The boards, and what the user can do on them.

use serde::{Deserialize, Serialize};

use super::model::Model;
use super::plan::Plan;
use crate::error::Result;
use crate::planners::Change;
use crate::sheets::Tables;
use crate::view::{Focus, Held, View};

#[derive(Serialize, Deserialize)]
pub enum Command {}

pub fn titles(_model: &Model) -> Vec<&'static str> {
    vec!["Timetable"]
}

pub fn view(_model: &Model, _plan: &Plan, _focus: &Focus) -> View {
    View::default()
}

pub fn hold(_model: &Model, _plan: &Plan, _focus: &Focus, _card: &str) -> Option<Held> {
    None
}

pub fn act(_model: &Model, _plan: &Plan, _tables: &Tables, command: Command, _text: &str) -> Result<Change<Plan>> {
    match command {}
}
