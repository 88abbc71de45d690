//! The board of every planner: lanes of cards, and picking them up by pointer, tap or keyboard.

mod card;
mod geometry;
mod hand;
mod held;
mod keys;
mod lane;
mod looks;
mod pointer;
mod surface;
mod targets;
mod tray;

pub use geometry::{find_card, reveal_card};
pub use hand::{Hand, put_down};
pub use held::{held_panel, pointer_label};
pub use keys::on_key;
pub use looks::tone_class;
pub use pointer::listen;
pub use surface::board;
pub use tray::tray;
