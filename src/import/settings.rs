//! The names in a `settings` table, which a planner finds only under their own spelling.

use super::reading::Reading;
use crate::planners::STAY_CLOSE;
use crate::sheets::Table;
use crate::sheets::text::fold;

/// Respells those that are the planner's, and points out the others, which would silently have no effect.
pub fn standardise(table: &mut Table, reading: &mut Reading) {
    let Some(column) = table.column("Setting") else { return };
    let known = || reading.kind.info.settings.iter().chain([&STAY_CLOSE]).map(|setting| setting.name);
    let mut unknown = Vec::new();
    for typed in table.rows.iter_mut().filter_map(|row| row.get_mut(column)).filter(|typed| !typed.is_empty()) {
        let folded = fold(typed);
        match known().find(|name| fold(name) == folded) {
            Some(name) => *typed = name.into(),
            None => unknown.push(typed.clone()),
        }
    }
    reading.notice_of("these are not settings of this planner, and have no effect", unknown);
}
