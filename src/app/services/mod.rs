//! What the page does apart from drawing: workers, storage, files, and moving between projects.

pub mod autosave;
pub mod desk;
pub mod files;
mod link;
pub mod projects;
pub mod solver;
pub mod store;

pub use autosave::Autosave;
pub use desk::DeskLine;
pub use solver::Solver;
