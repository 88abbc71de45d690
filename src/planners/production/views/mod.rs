//! The board of loads, and the list of periods.

mod board;
mod hold;

pub use hold::hold;

use super::model::Production;
use super::plan::Plan;
use super::{handouts, rules};
use crate::planners::production::edit::Command;
use crate::view::{Button, Focus, Listing, ListingRow, View};

pub const BOARD: &str = "Loads";
pub const PERIODS: &str = "Periods";

pub fn view(model: &Production, plan: &Plan, focus: &Focus) -> View {
    if focus.view == PERIODS { overview(model, plan) } else { board::view(model, plan, focus) }
}

fn overview(model: &Production, plan: &Plan) -> View {
    let columns = ["Period", "Priority", "Tasks", "Load", "Uneven loads", "Off target", "Mixed priorities"];
    let mut listing = Listing::new("Periods", columns);
    for period in rules::periods(model, plan) {
        let (costs, lightest) = (period.costs(model), period.loads.iter().copied().min().unwrap_or(0));
        let loads = if lightest == period.fullest() {
            lightest.to_string()
        } else {
            format!("{lightest}–{}", period.fullest())
        };
        let mut cells =
            vec![handouts::title(&period), period.priority.to_string(), period.work().count().to_string(), loads];
        cells.extend([costs.balance, costs.target, costs.priority].map(|cost| cost.to_string()));
        let is_pinned = period.work().all(|(_, task)| plan.pinned[task]);
        let toggle = Button::new(
            if is_pinned { "Unpin period" } else { "Pin period" },
            &Command::PinPeriod(period.number, !is_pinned),
        );
        listing.rows.push(ListingRow { cells, button: Some(toggle) });
    }
    match listing.rows.is_empty() {
        true => View::empty("Nothing is placed yet. Press Solve."),
        false => View {
            hint: "Pin a period that has begun, and Solve moves none of its tasks.".into(),
            listings: vec![listing],
            ..View::default()
        },
    }
}
