//! The `.timeloom` file, which is also what the browser stores.
//!
//! Every version ever released must open. A new version adds its upgrade to `decode`, and a frozen sample to
//! `tests/formats`.

use serde::{Deserialize, Serialize};

use super::Project;
use crate::error::{Error, Result};
use crate::planners::Kind;
use crate::sheets::{File, Tables};

const TYPE: &str = "timeloom";
const VERSION: u64 = 1;

#[derive(Deserialize)]
struct Header {
    r#type: String,
    version: u64,
}

#[derive(Serialize, Deserialize)]
struct Saved {
    r#type: String,
    version: u64,
    name: String,
    planner: String,
    tables: Tables,
}

pub(super) fn is_project(file: &File) -> bool {
    let opening = String::from_utf8_lossy(&file.bytes[..file.bytes.len().min(64)]).replace(char::is_whitespace, "");
    file.extension() == TYPE || opening.contains(r#"{"type":"timeloom""#)
}

impl Project {
    pub(crate) fn encode(&self) -> Vec<u8> {
        let saved = Saved {
            r#type: TYPE.into(),
            version: VERSION,
            name: self.name.clone(),
            planner: self.kind.info.id.into(),
            tables: self.tables.clone(),
        };
        serde_json::to_vec(&saved).expect("text and numbers always serialise")
    }

    /// Tables that make no sense yet are no error here: the project opens, for the user to mend them.
    pub(crate) fn decode(file: &File) -> Result<Self> {
        let refuse = |problem: String, fix: &str| Error::new(problem, fix).in_file(&file.name, None);
        let damaged = |cause: serde_json::Error| {
            refuse(format!("The project is damaged ({cause})"), "Open an earlier version or another copy")
        };
        let newer = |what: String| {
            refuse(
                format!("It was saved by a newer Timeloom ({what})"),
                "Update Timeloom, or reload the page, to open it",
            )
        };
        let text = file.text();
        let header: Header = serde_json::from_str(&text).map_err(damaged)?;
        if header.r#type != TYPE || header.version == 0 {
            return Err(refuse("This is not a Timeloom project".into(), "Open a file that Timeloom exported"));
        }
        if header.version > VERSION {
            return Err(newer(format!("format version {}; this one reads up to {VERSION}", header.version)));
        }
        let saved: Saved = serde_json::from_str(&text).map_err(damaged)?;
        let kind = Kind::find(&saved.planner).ok_or_else(|| newer(format!("planner \"{}\"", saved.planner)))?;
        Ok(Self::new(saved.name, kind, saved.tables))
    }
}
