//! The screens, panels and dialogs.

mod assistant;
mod data;
mod export;
mod grid;
mod grid_input;
mod notices;
mod plot;
mod preview;
mod print;
mod publishing;
mod score;
mod settings;
mod shell;
mod stage;
mod start;
mod toolbar;
mod versions;
mod window_input;
mod workspace;

pub use shell::shell;
