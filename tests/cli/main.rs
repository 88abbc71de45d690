//! The command line, run as a script would run it.
//!
//! Tests marked `#[ignore]` need the benchmark data and the independent scorer: `TIMELOOM_SHARED` names their folder.

mod assistant;
mod classes;
mod commands;
mod exams;
mod files;
mod formats;
mod invigilation;
mod production;
mod rehearsal;
mod staff;
mod support;
