//! Annealing in which loads and priorities have temperatures of their own.
//!
//! A task in the wrong period costs about 1, and moving it upsets loads by its whole size. At one temperature the loads
//! would freeze long before the priorities were sorted. So loads start far hotter, and cool faster.

use super::goal::{Goal, Record};
use super::repack::Repacker;
use crate::planners::production::moves::Prices;
use crate::planners::production::plan::Plan;
use crate::planners::production::state::{Bin, NOWHERE, State};
use crate::search::{Cooling, Neighbourhood, Phase, Rng, Run, anneal};

/// The prices carry the temperatures, so the annealer's own stays at this, which only sets the slack's precision.
const STEADY: f64 = 1024.0;
/// How often the prices are set in one round.
const STAGES: f64 = 100.0;
const TIPPING: Cooling = Cooling { hot: 1.0, cold: 64.0 };
/// Temperatures as shares of what a usual move costs: at the start for loads and for priorities, and at the end.
const HOT_LOADS: f64 = 0.1;
const HOT_PRIORITIES: f64 = 0.7;
const COLD: f64 = 0.25;
/// With this many tasks to a machine, loads can be levelled at no cost in priorities, which therefore end colder.
const PLENTY_PER_BIN: f64 = 5.0;
const COLDER: f64 = 0.4;

/// How the prices move through a round.
pub struct Schedule {
    prices: Prices,
    loads: Cooling,
    priorities: Cooling,
    changes: Cooling,
    /// Multiplies the price of broken rules.
    strictness: Cooling,
}

impl Schedule {
    /// `heat` is 1 for a round that forgets the plan it starts from, and less for one that refines it.
    pub fn new(goal: &Goal, heat: f64, strictness: f64) -> Self {
        let (prices, tasks) = (goal.prices(), &goal.model.tasks);
        let sizes = tasks.iter().map(|task| task.size.min(goal.model.loads.max));
        let usual_size = (sizes.sum::<i64>() as f64 / tasks.len() as f64).max(1.0);
        let mut priorities: Vec<i64> = tasks.iter().map(|task| task.priority).collect();
        priorities.sort_unstable();
        priorities.dedup();
        let step = (priorities[priorities.len() - 1] - priorities[0] + 1) as f64 / priorities.len() as f64;
        let weights = [prices.balance, prices.target, prices.priority].into_iter().filter(|&weight| weight > 0.0);
        let cold = COLD * weights.reduce(f64::min).unwrap_or(1.0);
        let from = |hot: f64| Cooling { hot: (heat * hot).max(2.0 * cold), cold };
        let load_weight = (prices.balance + prices.target).max(prices.broken / 16.0);
        let strictness = Cooling { hot: 0.5, cold: strictness };
        if goal.published.is_some() {
            let all = from((0.4 * prices.change).max(4.0 * cold));
            let loads = Cooling { hot: all.hot * (1.0 + 3.0 * heat), cold };
            return Self { prices, loads, priorities: loads, changes: all, strictness };
        }
        let has_plenty = goal.model.loads.target as f64 >= PLENTY_PER_BIN * usual_size;
        let mut priorities = from(HOT_PRIORITIES * prices.priority * step);
        priorities.cold *= if has_plenty { COLDER } else { 1.0 };
        // Where they are few, loads stay warm for longer, so that they are traded against priorities.
        let loads = from(HOT_LOADS * load_weight * usual_size * if has_plenty { 1.0 } else { 2.0 });
        Self { prices, loads, priorities, changes: loads, strictness }
    }

    fn at(&self, progress: f64) -> Prices {
        let (prices, loads) = (self.prices, STEADY / self.loads.at(progress));
        Prices {
            balance: prices.balance * loads,
            target: prices.target * loads,
            priority: prices.priority * STEADY / self.priorities.at(progress),
            broken: prices.broken * loads * self.strictness.at(progress),
            change: prices.change * STEADY / self.changes.at(progress),
            tipping: TIPPING.at(progress),
        }
    }
}

/// Anneals a plan in which every task that fits has a machine it may run on, and returns the best that it meets.
pub fn round(goal: &Goal, state: State, schedule: &Schedule, run: &mut Run<Plan>, phase: Phase) -> Plan {
    let mut walker = Walker::new(goal, state);
    while let Some(progress) = phase.progress(run).filter(|_| !walker.is_finished()) {
        walker.prices = schedule.at(progress);
        let stage = phase.rest(run, 1.0 / (STAGES * (1.0 - progress)));
        anneal(&mut walker, run, stage, Cooling { hot: STEADY, cold: STEADY });
    }
    walker.record.plan(goal, &walker.state)
}

pub struct Walker<'a> {
    goal: &'a Goal<'a>,
    pub state: State<'a>,
    pub prices: Prices,
    record: Record,
    repacker: Repacker,
    /// The movable tasks, so that neighbours make good partners.
    by_priority: Vec<usize>,
    by_size: Vec<usize>,
}

impl<'a> Walker<'a> {
    pub fn new(goal: &'a Goal<'a>, state: State<'a>) -> Self {
        let (mut by_priority, mut by_size, tasks) = (state.movable(), state.movable(), &goal.model.tasks);
        by_priority.sort_by_key(|&task| (tasks[task].priority, tasks[task].size));
        by_size.sort_by_key(|&task| (tasks[task].size, tasks[task].priority));
        let record = Record::new(goal, &state);
        Self { goal, state, prices: goal.prices(), record, repacker: Repacker::new(), by_priority, by_size }
    }

    /// A task's place in the published plan, as often as not, or else any bin.
    fn any_bin(&self, task: usize, rng: &mut Rng) -> Bin {
        match self.state.homes.get(task) {
            Some(&home) if home != NOWHERE && home != self.state.bins[task] && rng.below(2) == 0 => home,
            _ => Bin { slot: rng.below(self.state.slots.len()), machine: rng.below(self.goal.model.machines.len()) },
        }
    }

    #[inline]
    fn attempt(&mut self, bins: [Bin; 2], tasks: &[usize], slack: i64) -> bool {
        attempt(&mut self.state, bins, tasks, &self.prices, slack)
    }

    #[inline]
    fn shift(&mut self, task: usize, to: Bin, slack: i64) -> bool {
        let from = self.state.bins[task];
        from != to && self.state.may_go(task, to.machine) && self.attempt([from, to], &[task], slack)
    }

    #[inline]
    fn swap(&mut self, (task, other): (usize, usize), slack: i64) -> bool {
        let (state, bins) = (&self.state, [self.state.bins[task], self.state.bins[other]]);
        let is_allowed =
            bins[0] != bins[1] && state.may_go(task, bins[1].machine) && state.may_go(other, bins[0].machine);
        is_allowed && self.attempt(bins, &[task, other], slack)
    }

    fn repack(&mut self, bins: [Bin; 2], rng: &mut Rng, slack: i64) -> bool {
        if bins[0] == bins[1] {
            return false;
        }
        let tasks = self.repacker.choose(&self.state, bins, &self.prices, rng);
        !tasks.is_empty() && attempt(&mut self.state, bins, tasks, &self.prices, slack)
    }
}

#[inline]
fn attempt(state: &mut State, bins: [Bin; 2], tasks: &[usize], prices: &Prices, slack: i64) -> bool {
    let is_accepted = state.price(bins, tasks, prices) <= slack as f64;
    if is_accepted {
        state.exchange(bins, tasks);
    }
    is_accepted
}

/// Two tasks that are near each other in an order. Every scale of nearness is about as likely.
#[inline]
fn neighbours(order: &[usize], rng: &mut Rng) -> (usize, usize) {
    let first = rng.below(order.len());
    let reach = (order.len() >> rng.below(order.len().ilog2() as usize)).min(order.len() - first - 1);
    (order[first], order[(first + 1 + rng.below(reach)).min(order.len() - 1)])
}

impl Neighbourhood for Walker<'_> {
    type Plan = Plan;

    fn step(&mut self, rng: &mut Rng, slack: i64) -> bool {
        let kind = rng.below(64);
        let order = if (4..16).contains(&kind) { &self.by_size } else { &self.by_priority };
        let (task, other) = neighbours(order, rng);
        let (task, other) = if rng.bits() & 1 == 0 { (task, other) } else { (other, task) };
        let (from, machine) = (self.state.bins[task], rng.below(self.goal.model.machines.len()));
        match kind {
            0 => self.shift(task, self.any_bin(task, rng), slack),
            1..4 => self.repack([from, self.any_bin(task, rng)], rng, slack),
            4..32 => self.swap((task, other), slack),
            32..38 => self.shift(task, Bin { machine, ..self.state.bins[other] }, slack),
            38..52 => self.repack([from, Bin { machine, ..from }], rng, slack),
            _ => self.repack([from, self.state.bins[other]], rng, slack),
        }
    }

    fn keep_if_best(&mut self) {
        self.record.update(self.goal, &self.state);
    }

    fn best(&self) -> (Plan, Vec<i64>) {
        (self.record.plan(self.goal, &self.state), self.record.rank.to_vec())
    }

    fn is_finished(&self) -> bool {
        self.by_size.is_empty() || self.record.rank <= self.goal.floor
    }
}
