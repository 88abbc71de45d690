//! From a job to the best timetable found.

mod annealing;
mod construct;
mod flood;
mod goal;
mod halls;
mod kernel;
mod layout;
mod moves;
mod search;
mod seating;
mod state;
#[cfg(test)]
mod tests;
mod tolls;

use construct::Order;
use goal::Goal;
use layout::Layout;
use search::Search;
use state::State;

use super::model::Model;
use super::obstacles::obstacles;
use super::plan::Plan;
use crate::planners::{Job, Solved};
use crate::search::{Phase, Run};

/// Repair gives up after this many fruitless turns for each group, or far sooner when it is known to be hopeless.
const PATIENCE: u64 = 100_000;
const PATIENCE_WHEN_HOPELESS: u64 = 5;
/// Of the budget, lest a timetable that cannot be completed is not improved either.
const REPAIR_SHARE: f64 = 0.7;

/// The duties of `job.start` are carried along untouched.
pub fn timetable(model: &Model, job: &Job<Plan>, run: &mut Run<Plan>) -> Solved<Plan> {
    let whole = run.phase(1.0);
    let layout = Layout::new(Goal::new(model, job.anchor.as_ref()), job.start);
    let mut state = State::new(&layout);
    let orders = if job.method == "construct" { &Order::ALL[..] } else { &Order::ALL[..1] };
    let was_tight = construct(&mut state, orders, run, whole);
    let mut best = state.snapshot();
    if job.method != "construct" && state.placed().next().is_some() {
        let mut search = Search::new(state);
        if job.method == "deluge" {
            search.flood(run, whole)
        } else {
            search.improve(run, whole, was_tight)
        }
        (best, state) = (search.best, search.mover.state);
    }
    let (plan, rank) = layout.judge(state.plan(&best));
    Solved { plan, optimal: rank.iter().all(|&part| part == 0), rank }
}

pub fn start_rank(model: &Model, job: &Job<Plan>) -> Vec<i64> {
    Goal::new(model, job.anchor.as_ref()).rank(job.start)
}

/// Keeps what it can of the present or the published plan, and places the rest in the best of the orders.
/// Returns whether that took much repair.
fn construct(state: &mut State, orders: &[Order], run: &mut Run<Plan>, whole: Phase) -> bool {
    let layout = state.layout;
    layout.goal.published.into_iter().chain([layout.start]).for_each(|plan| state.adopt(plan, &mut run.rng));
    let kept = state.snapshot();
    let mut best = kept.clone();
    for &order in orders {
        state.restore(&kept);
        state.colour(order, run);
        if state.standing() < best.standing {
            state.save(&mut best);
        }
    }
    state.restore(&best);
    let groups = layout.groups() as u64;
    let phase = whole.rest(run, REPAIR_SHARE);
    let turns = state.repair(run, phase, PATIENCE_WHEN_HOPELESS * groups);
    if state.unplaced_exams > 0 && !run.is_over() && obstacles(layout.goal.model).is_empty() {
        state.repair(run, phase, PATIENCE * groups);
    }
    turns > groups
}
