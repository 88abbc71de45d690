//! The tabs in the middle of the page.

mod board;
mod grid;
mod hold;
mod paint;

pub use hold::hold;

use super::model::School;
use super::plan::Plan;
use crate::view::{Focus, View};

pub const SCHOOL: &str = "Whole school";
pub const BY_SECTION: &str = "By section";
pub const BY_TEACHER: &str = "By teacher";
pub const AVAILABILITY: &str = "Availability";

pub fn view(school: &School, plan: &Plan, focus: &Focus) -> View {
    let shown = match focus.view.as_str() {
        AVAILABILITY => paint::view(school, plan, focus),
        _ => board::view(school, plan, focus),
    };
    let hint = "Start with the tables: the courses, who teaches them, and the sections that take them.";
    shown.unwrap_or_else(|| View::empty(hint))
}
