//! The tabs in the middle of the page.

mod bars;
mod grid;
mod hold;

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

pub use hold::hold;

use super::edit::Command;
use super::handouts::shift_sheet;
use super::model::{Staff, hours, in_hours};
use super::plan::{Plan, Post, Stint};
use crate::view::{Action, Button, Card, Control, Focus, Lane, View};

pub const BOARD: &str = "Board";
pub const WORKLOAD: &str = "Workload";
pub const COVER: &str = "Cover";

/// Beyond this many cells, only one shift is shown at a time.
const MOST_CELLS: usize = 20_000;

pub fn view(model: &Staff, plan: &Plan, focus: &Focus) -> View {
    if model.shifts.is_empty() || model.employees.is_empty() {
        let hint =
            "Start with the tables: who can work (supply), what is needed (demand) and who can do what (skills).";
        return View::empty(hint);
    }
    if model.skills.iter().all(BTreeMap::is_empty) && plan.stints().next().is_none() {
        return View::empty(
            "Now fill in the skills table: a column for each operation, and a number for all who can do it.",
        );
    }
    let (chooser, shifts) = choose_shifts(model, focus);
    let mut controls = Vec::from_iter((model.shifts.len() > 1).then_some(chooser));
    if focus.view == COVER {
        return View {
            controls,
            listings: shifts.map(|shift| shift_sheet(model, plan, shift)).collect(),
            ..View::default()
        };
    }
    let only = (shifts.len() == 1).then_some(shifts.start);
    if let Some(to) = only.filter(|_| model.shifts.len() > 1) {
        // The shift before comes first, as the likeliest.
        let others: Vec<usize> = (0..to).rev().chain(to + 1..model.shifts.len()).collect();
        let (chooser, chosen) =
            Control::choice(focus, "Copy from", others.iter().map(|&from| &model.shift_names[from]));
        controls
            .extend([chooser, Control::Button(Button::new("Copy plan", &Command::Copy { from: others[chosen], to }))]);
    }
    controls.push(Control::clear_unpinned(&Command::ClearUnpinned(only)));
    let sheet = Shown::new(model, plan, shifts);
    View { controls, ..if focus.view == WORKLOAD { bars::view(&sheet) } else { grid::view(&sheet) } }
}

fn choose_shifts(model: &Staff, focus: &Focus) -> (Control, Range<usize>) {
    let all = 0..model.shifts.len();
    let cells = all.clone().flat_map(|shift| model.possible_pairs(shift));
    let offers_all = cells.take(MOST_CELLS).count() < MOST_CELLS;
    let options = offers_all.then_some("All shifts").into_iter().chain(model.shift_names.iter());
    let (chooser, chosen) = Control::choice(focus, "Shift", options);
    (chooser, chosen.checked_sub(offers_all.into()).map_or(all, |shift| shift..shift + 1))
}

/// The lanes and columns of a board.
struct Shown<'a> {
    model: &'a Staff,
    plan: &'a Plan,
    /// Shifts and employees. Each shift begins with a lane of its own, which has no employee.
    lanes: Vec<(usize, Option<usize>)>,
    operations: Vec<usize>,
}

impl<'a> Shown<'a> {
    fn new(model: &'a Staff, plan: &'a Plan, shifts: Range<usize>) -> Self {
        let (mut lanes, mut operations) = (BTreeSet::new(), BTreeSet::new());
        for shift in shifts {
            lanes.insert((shift, None));
            lanes.extend(model.shifts[shift].supply.keys().map(|&employee| (shift, Some(employee))));
            lanes.extend(plan.in_shift(shift).map(|(post, _)| (shift, Some(post.employee))));
            operations.extend(model.shifts[shift].demand.keys());
            operations.extend(plan.in_shift(shift).map(|(post, _)| post.operation));
        }
        Self { model, plan, lanes: lanes.into_iter().collect(), operations: operations.into_iter().collect() }
    }

    fn column(&self, operation: usize) -> Option<usize> {
        self.operations.binary_search(&operation).ok()
    }

    /// A lane with its label and button, but nothing on it.
    fn bare_lane(&self, shift: usize, employee: Option<usize>) -> Lane {
        let Self { model, plan, .. } = self;
        let Some(employee) = employee else {
            let given = plan.given(shift);
            let (mut covered, mut needed) = (0, 0);
            for (operation, demand) in &model.shifts[shift].demand {
                covered += demand.quarters.min(*given.get(operation).unwrap_or(&0));
                needed += demand.quarters;
            }
            return Lane {
                label: model.shift_names[shift].into(),
                note: format!("{} of {}", in_hours(covered), hours(needed)),
                starts_group: true,
                button: shift
                    .checked_sub(1)
                    .map(|from| Button::new("Copy previous", &Command::Copy { from, to: shift })),
                ..Lane::default()
            };
        };
        let (supply, worked) = (model.supply(shift, employee), plan.worked(shift, employee));
        let toggle = Command::MarkAbsent { shift, employee, is_absent: !supply.is_absent };
        Lane {
            label: model.employees[employee].into(),
            note: match supply.quarters {
                0 => "absent".into(),
                offered => format!("{} of {}", in_hours(worked), hours(offered)),
            },
            button: (supply.is_absent || supply.quarters > 0)
                .then(|| Button::new(if supply.is_absent { "Mark present" } else { "Mark absent" }, &toggle)),
            ..Lane::default()
        }
    }

    /// A card without its label or place.
    fn card(&self, post: Post, stint: Stint) -> Card {
        let score = self.model.skill(post.employee, post.operation);
        Card {
            id: post.card(),
            description: format!("{}: {}, skill {score}", self.model.subject(post), hours(stint.quarters)),
            hue: post.operation,
            pinned: stint.pinned,
            pin: (stint.quarters > 0).then(|| Action::new(&Command::Pin(post, !stint.pinned))),
            ..Card::default()
        }
    }
}
