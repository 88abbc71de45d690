//! The tabs in the middle of the page.

mod axis;
mod board;
mod hold;
mod people;

pub use hold::hold;

use super::model::Rehearsals;
use super::plan::Plan;
use crate::view::{Focus, View};

pub const BOARD: &str = "Board";
pub const PEOPLE: &str = "People";
pub const CALL_TIMES: &str = "Call times";

pub fn view(model: &Rehearsals, plan: &Plan, focus: &Focus) -> View {
    if model.pieces.is_empty() {
        return View::empty("Start with the pieces table: type or paste who is in what.");
    }
    match focus.view.as_str() {
        PEOPLE => people::chart(model, plan, focus),
        CALL_TIMES => people::call_times(model, plan, focus),
        _ => board::view(model, plan, focus),
    }
}
