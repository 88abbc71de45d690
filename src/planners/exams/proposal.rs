//! What the assistant finds, whether in the timetable or in its duties.

use super::plan::Plan;

/// A suggested plan, before its gain is put into words.
pub struct Proposal {
    pub plan: Plan,
    pub sentence: String,
    pub mends: bool,
    pub lessens: bool,
}
