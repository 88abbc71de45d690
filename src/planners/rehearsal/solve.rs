//! Improves the order as entered by moving one piece at a time.

use super::model::Rehearsals;
use super::plan::Plan;
use crate::planners::{Job, Solved};
use crate::search::Run;

pub fn solve(model: &Rehearsals, job: &Job<Plan>, run: &mut Run<Plan>) -> Solved<Plan> {
    let rank = |plan: &Plan| [&[model.breaches(plan).len() as i64], &model.ranked(model.cost(plan))[..]].concat();
    let has_pins = job.start.bookings().iter().any(|booking| booking.pinned);
    let mut plan =
        if has_pins { job.start.clone() } else { std::cmp::min_by_key(job.start.clone(), model.as_entered(), rank) };
    let mut best = rank(&plan);
    while !model.pieces.is_empty() && run.spend(100) {
        let piece = run.rng.below(model.pieces.len());
        let turn = super::plan::Turn { piece, nth: run.rng.below(model.pieces[piece].times) };
        let day = run.rng.below(model.days.len());
        let (slot, position) = (run.rng.below(model.days[day].slots.len()), run.rng.below(plan.on(day).len() + 1));
        let command = super::edit::Command::Move(turn, super::edit::Place { day, slot, position });
        if !plan.booking(turn).is_some_and(|booking| booking.pinned)
            && let Ok(moved) = model.carry_out(&plan, command, "")
            && rank(&moved) <= best
        {
            (best, plan) = (rank(&moved), moved);
        }
        run.offer(|| (plan.clone(), best.clone()));
    }
    Solved { plan, rank: best, optimal: false }
}
