//! Invigilators for an exam timetable. It has no tables of its own: the exam planner holds them, and calls on this.

mod construct;
mod edit;
mod handouts;
mod model;
mod moves;
mod rules;
mod score;
mod shortages;
pub mod solve;
mod suggest;
#[cfg(test)]
mod tests;

pub use edit::{Effect, Reassignment};
pub use model::Roster;
pub use rules::{Bar, Breach};
pub use score::MEASURE;
pub use shortages::obstacle;
pub use suggest::suggest;
