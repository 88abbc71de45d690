//! The screens, panels and dialogs.

mod assistant;
mod data;
mod export;
mod grid;
mod parts;
mod preview;
mod score;
mod settings;
mod shell;
mod stage;
mod start;
mod toolbar;
mod versions;

pub use parts::{Icon, icon, listing, scroll_window};
pub use shell::shell;
