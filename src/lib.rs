//! Schedules for rehearsals, exams, classes, production and staff, from spreadsheets.
//!
//! Open some files as a [`Project`], solve it, and export the result. The library touches no file system, terminal or
//! browser.
//!
//! ```
//! use timeloom::{File, Limit, OpenOptions, Project, SolveOptions};
//!
//! let chart = "Piece,Minutes,Ann,Bo\nOverture,10,x,\nSolo,20,,x\nFinale,15,x,\n";
//! let mut project = Project::open(&[File::new("pieces.csv", chart)], &OpenOptions::default())?;
//!
//! let mut options = SolveOptions::default();
//! options.limit = Limit::Iterations(10_000);
//! project.solve(&options, |_progress| true)?;
//!
//! assert!(project.check()?.cost.contains(&("waiting".into(), 0.0)));
//! let schedule = project.export("csv")?;
//! # Ok::<(), timeloom::Error>(())
//! ```

mod assist;
// Built without the page too, so that native tests cover it.
#[cfg_attr(not(feature = "browser"), allow(dead_code, unused_imports))]
mod desk;
mod error;
mod export;
mod import;
mod planners;
mod project;
mod search;
mod sheets;
mod view;
mod words;

pub use error::Error;
pub use project::{Difference, OpenOptions, Outcome, Progress, Project, Report, SolveOptions, Suggestion};
pub use search::Limit;
pub use sheets::File;

/// For this package's own page and worker only: none of it is a stable interface.
#[cfg(feature = "browser")]
#[doc(hidden)]
pub mod internal {
    pub use crate::desk::messages::*;
    pub use crate::desk::{Desk, PAGES_AT_ONCE, search};
    pub use crate::planners::{INFOS, Info, Question, STAY_CLOSE, Search};
    pub use crate::sheets::{Cell, SettingKind, SettingSpec, TableSpec};
    pub use crate::view::*;
    pub use crate::words::{capitalised, counted};
}
