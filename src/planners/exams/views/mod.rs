//! The tabs in the middle of the page, and what the user can do in them.

mod board;
mod charts;
mod edit;
mod filter;
mod hold;
mod layout;
mod roster;
#[cfg(test)]
mod tests;
mod unsettled;

pub use edit::{Command, act};

use super::model::Model;
use super::plan::Plan;
use crate::view::{Focus, Held, View};

const TIMETABLE: &str = "Timetable";
const DAY: &str = "Day";
const ROOM: &str = "Room";
const STUDENT: &str = "Student";
const SEATS: &str = "Seats";
const DUTIES: &str = "Duties";
const WORKLOAD: &str = "Workload";

pub fn titles(model: &Model) -> Vec<&'static str> {
    let has_rooms = !model.rooms.is_empty();
    let is_shown = |title: &&str| match *title {
        ROOM => has_rooms,
        DUTIES | WORKLOAD => has_rooms && !model.staff.is_empty(),
        _ => true,
    };
    [TIMETABLE, DAY, ROOM, STUDENT, SEATS, DUTIES, WORKLOAD].into_iter().filter(is_shown).collect()
}

pub fn view(model: &Model, plan: &Plan, focus: &Focus) -> View {
    match focus.view.as_str() {
        _ if model.exams.is_empty() => {
            View::empty("Start with the enrolments table: type or paste who sits which exam.")
        }
        _ if model.periods.is_empty() => View::empty("Now fill in the periods table: when exams can be held."),
        SEATS => charts::seats(model, plan),
        DUTIES => roster::view(model, plan, focus),
        WORKLOAD => charts::workload(model, plan, focus),
        _ => board::view(model, plan, focus),
    }
}

pub fn hold(model: &Model, plan: &Plan, focus: &Focus, card: &str) -> Option<Held> {
    match focus.view.as_str() {
        _ if model.periods.is_empty() => None,
        DUTIES => roster::hold(model, plan, focus, card),
        _ => Some(hold::hold(model, plan, &board::Scope::of(model, plan, focus).layout, model.exam_names.find(card)?)),
    }
}
