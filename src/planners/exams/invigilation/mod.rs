//! Invigilators for an exam timetable. This builds on its model and plan, and on nothing else of the planner.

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
