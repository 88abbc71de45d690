//! Annealing over whole blocks, in ever longer rounds, until the budget ends or the lower bound is met.

mod construct;
mod moves;
mod sketch;
mod state;
#[cfg(test)]
mod tests;

use std::ops::RangeInclusive;

use self::moves::Search;
use self::state::{Pull, State};
use super::bound::Bound;
use super::brief::Brief;
use super::model::School;
use super::plan::{Plan, moved_lessons};
use super::rules;
use crate::planners::{Job, Solved};
use crate::search::{Cooling, Neighbourhood, Run, anneal};

/// A round cools in stages of at least this many steps, and the price of a fault is reviewed after each.
const SHORTEST_STAGE: u64 = 1024;
const STAGES: RangeInclusive<u64> = 5..=40;
/// With so few classes, cheap timetables lie apart behind costly ones, and many fresh starts beat one long round.
const FEW_CLASSES: usize = 16;
const SMALL_ROUND_STEPS_PER_PAIR: u64 = 300;
const FIRST_ROUND_STEPS_PER_CLASS: u64 = 600;
const ROUND_GROWTH: u64 = 3;
/// The price of a fault, in temperatures, at which faults come and go freely.
const LEAST_STRICTNESS: f64 = 3.0;
const STRICTNESS_GROWTH: f64 = 1.2;
/// The share of what is left that the bound may take after a round, and the periods that it looks at per move.
const BOUND_SHARE: f64 = 0.05;
const PERIODS_PER_MOVE: u64 = 100;
/// For closeness 1 to 9, the price of a changed lesson in halves of the smallest difference between two costs.
const PULL: [i64; 9] = [1, 2, 3, 4, 6, 8, 12, 18, 28];

/// How the plans of one job are ranked.
#[derive(Clone, Copy)]
struct Goal<'a> {
    school: &'a School,
    start: &'a Plan,
    pull: Option<Pull<'a>>,
}

impl<'a> Goal<'a> {
    fn new(school: &'a School, job: &Job<'a, Plan>) -> Self {
        let (finest, coarsest) = cost_steps(school);
        let pull = job.anchor.as_ref().map(|anchor| {
            // At the closest, one changed lesson outweighs anything that the whole week could gain.
            let above_all = 8 * coarsest * school.week.slots().max(1) as i64 * school.sections.len().max(1) as i64;
            let halves = PULL.get(anchor.closeness.saturating_sub(1) as usize);
            Pull { plan: anchor.plan, price: halves.map_or(above_all, |halves| (halves * finest + 1) / 2) }
        });
        Self { school, start: job.start, pull }
    }

    fn rank(&self, plan: &Plan) -> Vec<i64> {
        let faults = rules::faults(self.school, plan).values().sum::<i64>() + plan.strays.len() as i64;
        let for_moving = self.pull.map_or(0, |pull| {
            let moved =
                plan.blocks().map(|it| moved_lessons(&pull.plan.classes[it.class], it.block.teacher, it.block.time));
            pull.price * moved.sum::<i64>()
        });
        vec![faults, rules::total(self.school, plan) + for_moving]
    }

    fn no_worse_than_start(&self, plan: Plan) -> (Plan, Vec<i64>) {
        let (rank, start_rank) = (self.rank(&plan), self.rank(self.start));
        if rank < start_rank { (plan, rank) } else { (self.start.clone(), start_rank) }
    }
}

pub fn solve(school: &School, job: &Job<Plan>, run: &mut Run<Plan>) -> Solved<Plan> {
    let (goal, pinned) = (Goal::new(school, job), job.start.only_pinned());
    let brief = Brief::new(school, &pinned);
    let (finest, coarsest) = cost_steps(school);
    // The search needs only a price that dwarfs one move's gain; a larger one would leave no heat for the total.
    let pull = goal.pull.map(|pull| Pull { price: pull.price.min(16 * coarsest), ..pull });
    let mut state = State::new(&brief, pull);
    let coarsest = coarsest.max(pull.map_or(0, |pull| pull.price));
    state.strictness = 4 * coarsest;
    construct::construct(&mut state, job.start, run);
    let (mut search, mut bound) = (Search::new(state, goal), Bound::new(&brief));
    search.bound = bound.value();

    let cooling = Cooling { hot: f64::max(0.8 * finest as f64, 0.25 * coarsest as f64), cold: 0.1 * finest as f64 };
    let mut steps = FIRST_ROUND_STEPS_PER_CLASS * brief.movable.len() as u64;
    let is_small = brief.movable.len() <= FEW_CLASSES && job.anchor.is_none();
    let longest = if is_small { SMALL_ROUND_STEPS_PER_PAIR * brief.movable.len().pow(2) as u64 } else { u64::MAX };
    let mut rounds = 0;
    while steps > 0 && !search.meets_bound() && !run.is_over() {
        let (began, moves_before) = (run.progress(), run.moves());
        rounds += 1;
        if is_small && rounds % 3 != 1 {
            search.start_afresh(run);
        } else {
            search.return_to_best();
        }
        cool(&mut search, run, cooling, steps);
        let phase = run.phase(BOUND_SHARE);
        let until = run.moves() + (run.moves() - moves_before) / 4;
        while search.record.0 == 0 && !search.meets_bound() && bound.can_rise() && run.moves() < until {
            if phase.progress(run).is_none() {
                break;
            }
            bound.raise();
            search.bound = bound.value();
            run.spend(1 + bound.effort / PERIODS_PER_MOVE);
        }
        // Unless two more rounds fit, the next takes all that is left.
        let two_rounds = (run.progress() - began) * (ROUND_GROWTH * (1 + ROUND_GROWTH)) as f64;
        steps = if run.progress() + two_rounds < 1.0 { steps.saturating_mul(ROUND_GROWTH) } else { u64::MAX };
        steps = steps.min(longest);
    }
    let (plan, rank) = search.best();
    let has_no_choice = brief.movable.is_empty() && brief.tasks.iter().all(|task| !task.could_grow);
    let optimal = rank[0] == 0 && (rank[1] <= search.bound || has_no_choice);
    Solved { plan, rank, optimal }
}

/// One round. It is squeezed if the budget would end first.
fn cool(search: &mut Search, run: &mut Run<Plan>, cooling: Cooling, steps: u64) {
    let stages = (steps / SHORTEST_STAGE).clamp(*STAGES.start(), *STAGES.end());
    let (round, mut strictness) = (run.phase(1.0), 0.0);
    for stage in 0..stages {
        let Some(spent) = round.progress(run) else { return };
        let temperature = cooling.at(spent.max(stage as f64 / (stages - 1) as f64));
        if search.state.faults() == 0 {
            strictness /= STRICTNESS_GROWTH;
        } else if stage > stages / 4 {
            strictness *= STRICTNESS_GROWTH;
        }
        strictness = f64::max(strictness, LEAST_STRICTNESS * temperature.max(8.0 * cooling.cold));
        search.state.strictness = strictness.ceil() as i64;
        search.steps_left = steps.div_ceil(stages);
        let phase = run.phase(1.0 / (stages - stage) as f64);
        anneal(search, run, phase, Cooling { hot: temperature, cold: temperature });
    }
}

/// The smallest and the largest amount that one lesson can change the total by, through any one cost.
fn cost_steps(school: &School) -> (i64, i64) {
    let (scale, weights) = (school.penalty_scale(), school.weights.optional());
    let steps = scale.windows(2).map(|pair| pair[1] - pair[0]).chain(weights).filter(|&step| step > 0);
    (steps.min().unwrap_or(1), scale.iter().copied().chain(weights).fold(1, i64::max))
}
