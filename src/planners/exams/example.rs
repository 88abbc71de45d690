//! The example project.

use crate::sheets::Tables;

pub fn tables() -> Tables {
    Tables::default()
}
