//! Pieces that the board and several panels use.

mod dialog;
mod fields;
mod icons;
mod lists;
mod scrolling;

pub use dialog::dialog;
pub use fields::{datalist, entry_box, open_button, own_labels, row_button, select};
pub use icons::{Icon, icon, icon_button};
pub use lists::{listing, long_list, text_list, whole_listing};
pub use scrolling::scroll_window;
