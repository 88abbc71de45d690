//! The three methods. The default finds the number of periods in short rounds of annealing, tries for a proof if the
//! problem is tiny, and gives the rest of its time to long rounds.

pub mod annealing;
mod construct;
pub mod exact;
pub mod goal;
mod repack;
mod tabu;

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use self::annealing::Schedule;
use self::goal::{Goal, Rank};
use super::model::Production;
use super::obstacles::fewest_periods;
use super::plan::Plan;
use crate::planners::{Job, Solved};
use crate::search::Run;

pub const TABU: &str = "tabu";
pub const CONSTRUCT: &str = "construct";

/// Construction is tried with limits this many steps apart, from the maximum down to the target.
const LIMIT_STEPS: i64 = 4;
const MOVES_PER_SECOND: f64 = 4e6;
/// The moves for each task in a short round and in a long one.
const SHORT_ROUND: f64 = 1000.0;
const LONG_ROUND: f64 = 20_000.0;
/// The most of the run that one short round takes, and that all of them take.
const SHORT_SHARE: f64 = 0.04;
const SURVEY_SHARE: f64 = 0.3;
const PROOF_SHARE: f64 = 0.7;
/// Multiplies the price of broken rules at the end of a round. It grows while rounds end with rules broken.
const STRICTNESS: RangeInclusive<f64> = 2.0..=2000.0;

pub fn solve(model: &Production, job: &Job<Plan>, run: &mut Run<Plan>) -> Solved<Plan> {
    let goal = Goal::new(model, job.anchor.as_ref());
    let mut solver = Solver::new(&goal, job.start);
    run.offer(|| (solver.best.clone(), solver.rank.to_vec()));
    match job.method {
        _ if solver.is_finished() || run.is_over() => {}
        CONSTRUCT => {}
        TABU => solver.search_by_tabu(run),
        _ => solver.improve(run),
    }
    let optimal = solver.is_finished() && solver.rank.is_valid() && job.anchor.is_none();
    Solved { plan: solver.best, rank: solver.rank.to_vec(), optimal }
}

struct Solver<'a> {
    goal: &'a Goal<'a>,
    pins: Plan,
    best: Plan,
    rank: Rank,
    /// Whether nothing is left to find.
    is_settled: bool,
    /// The tasks that a plan can hold, and their size.
    tasks: usize,
    size: i64,
    /// The numbers of periods worth trying, and the best rank from a fresh start with each.
    counts: RangeInclusive<usize>,
    tried: BTreeMap<usize, Rank>,
    strictness: f64,
}

impl<'a> Solver<'a> {
    fn new(goal: &'a Goal<'a>, start: &Plan) -> Self {
        let (model, pins) = (goal.model, start.only_pins());
        let held = || (0..model.tasks.len()).filter(|&task| pins.pinned[task] || model.fits_somewhere(task));
        let (tasks, size) = (held().count(), model.size_of(held()));
        let fewest = (fewest_periods(model) as usize).max(pins.periods().len());
        let most = size.checked_div(model.loads.min * model.machines.len() as i64).map_or(i64::MAX, |full| full + 1);
        let mut solver = Self {
            goal,
            best: goal.numbered(start.clone()),
            rank: goal.rank(start),
            is_settled: held().all(|task| pins.pinned[task]),
            pins,
            tasks,
            size,
            counts: fewest..=(most.min(tasks as i64) as usize).max(fewest),
            tried: BTreeMap::new(),
            strictness: *STRICTNESS.start(),
        };
        for plan in [Some(start), goal.published].into_iter().flatten().filter(|plan| plan.placed().next().is_some()) {
            solver.consider(solver.completed(plan));
        }
        for plan in solver.constructions() {
            solver.consider(plan);
        }
        solver
    }

    fn constructions(&self) -> Vec<Plan> {
        let (model, loads) = (self.goal.model, self.goal.model.loads);
        let limits = (0..=LIMIT_STEPS).map(|step| loads.max - (loads.max - loads.target) * step / LIMIT_STEPS);
        limits.map(|limit| construct::by_priority(model, &self.pins, limit)).collect()
    }

    /// Single moves seldom open or close a period, so it starts from the plan whose number of periods suits best.
    fn search_by_tabu(&mut self, run: &mut Run<Plan>) {
        let best = self.completed(&self.best);
        let suits = |plan: &Plan| self.goal.published.is_none() && self.counts.contains(&plan.periods().len());
        let cut = construct::in_periods(self.goal.model, &self.pins, self.best_count(), &mut run.rng);
        let others = self.constructions().into_iter().chain([cut]).filter(suits);
        let merit = |plan: &Plan| (self.floor(plan.periods().len()), self.goal.rank(plan));
        let start = others.fold(best, |best, plan| if merit(&plan) < merit(&best) { plan } else { best });
        self.consider(tabu::search(self.goal, &start, run));
    }

    fn completed(&self, plan: &Plan) -> Plan {
        construct::completed(self.goal.model, &self.pins, plan)
    }

    fn is_finished(&self) -> bool {
        self.is_settled || self.rank <= self.goal.floor
    }

    fn goes_on(&self, run: &Run<Plan>) -> bool {
        !self.is_finished() && !run.is_over()
    }

    /// Keeps a plan if it is better, and returns its rank.
    fn consider(&mut self, plan: Plan) -> Rank {
        let rank = self.goal.rank(&plan);
        if rank < self.rank {
            (self.best, self.rank) = (self.goal.numbered(plan), rank);
        }
        rank
    }

    fn improve(&mut self, run: &mut Run<Plan>) {
        let short = (SHORT_ROUND * self.tasks as f64).min(SHORT_SHARE * run.moves_left(MOVES_PER_SECOND));
        let survey = run.phase(SURVEY_SHARE);
        if let Some(published) = self.goal.published {
            self.anneal(&self.completed(published), 0.5, short, run);
        } else {
            self.find_count(short, run);
            self.prove(run);
        }
        let mut number = 0;
        while self.goes_on(run) {
            let (is_short, long) = (survey.progress(run).is_some(), LONG_ROUND * self.tasks as f64);
            let moves = if is_short {
                short
            } else if run.moves_left(MOVES_PER_SECOND) < 2.0 * long {
                run.moves_left(MOVES_PER_SECOND)
            } else {
                long
            };
            number += usize::from(!is_short);
            self.round(number % 2 == 1, moves, run);
        }
    }

    /// Starts from the best plan, or else afresh.
    fn round(&mut self, refines: bool, moves: f64, run: &mut Run<Plan>) {
        let keeps_close = self.rank.broken == 0 || run.rng.below(4) > 0;
        if let Some(published) = self.goal.published.filter(|_| keeps_close) {
            let start = self.completed(if run.rng.below(2) == 0 { published } else { &self.best });
            self.anneal(&start, run.rng.pick(&[0.1, 0.5, 1.0]), moves, run);
        } else if refines {
            self.anneal(&self.completed(&self.best), 0.7, moves, run);
        } else {
            let best = self.best_count();
            let near = (best + run.rng.below(3)).saturating_sub(1);
            self.try_count(if self.is_promising(near) { near } else { best }, moves, run);
        }
    }

    fn best_count(&self) -> usize {
        let at_target = self.goal.model.periods_at_target(self.size);
        let nearest = [at_target, at_target + 1].into_iter().min_by_key(|&count| self.floor(count)).unwrap_or(1);
        let best = self.tried.iter().min_by_key(|(_, rank)| **rank).map_or(nearest, |(&count, _)| count);
        best.clamp(*self.counts.start(), *self.counts.end())
    }

    fn floor(&self, count: usize) -> i64 {
        self.goal.model.load_floor(self.size, count)
    }

    fn is_promising(&self, count: usize) -> bool {
        self.counts.contains(&count) && (self.rank.broken > 0 || self.floor(count) < self.rank.cost)
    }

    /// Goes up and then down from the number that suits the target, in strides that grow while they gain.
    fn find_count(&mut self, moves: f64, run: &mut Run<Plan>) {
        self.try_count(self.best_count(), moves, run);
        for direction in [1, -1] {
            let mut stride = 1;
            while stride > 0 && self.goes_on(run) {
                let count = self.best_count().saturating_add_signed(direction * stride);
                let is_new = self.is_promising(count) && !self.tried.contains_key(&count);
                if is_new {
                    self.try_count(count, moves, run);
                }
                stride = if is_new && self.best_count() == count { 2 * stride } else { stride / 2 };
            }
        }
    }

    fn try_count(&mut self, count: usize, moves: f64, run: &mut Run<Plan>) {
        let start = construct::in_periods(self.goal.model, &self.pins, count, &mut run.rng);
        let rank = self.anneal(&start, 1.0, moves, run);
        self.tried.entry(count).and_modify(|best| *best = rank.min(*best)).or_insert(rank);
    }

    fn anneal(&mut self, start: &Plan, heat: f64, moves: f64, run: &mut Run<Plan>) -> Rank {
        // While the loads are hot, a spare period would be opened for less than it costs.
        let spare = self.goal.published.map(|_| start.next_period());
        let (schedule, phase) =
            (Schedule::new(self.goal, heat, self.strictness), run.phase(moves / run.moves_left(MOVES_PER_SECOND)));
        let plan = annealing::round(self.goal, self.goal.state(start, spare), &schedule, run, phase);
        let rank = self.consider(plan);
        let factor = if rank.broken > 0 { 3.0 } else { 0.5 };
        self.strictness = (self.strictness * factor).clamp(*STRICTNESS.start(), *STRICTNESS.end());
        run.spend(self.tasks as u64);
        run.offer(|| (self.best.clone(), self.rank.to_vec()));
        rank
    }

    fn prove(&mut self, run: &mut Run<Plan>) {
        if self.goal.model.tasks.len() > exact::MOST_PROVABLE || !self.goes_on(run) {
            return;
        }
        let (to_beat, phase) = (self.rank.is_valid().then_some(self.rank.cost), run.phase(PROOF_SHARE));
        if let Ok(better) = exact::improve_on(self.goal.model, &self.pins, to_beat, run, phase) {
            if let Some(plan) = better {
                self.consider(plan);
            }
            // With no valid plan to be had, annealing can still find a less broken one.
            self.is_settled = self.rank.is_valid();
        }
    }
}
