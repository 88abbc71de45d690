//! What makes one plan better than another in a given job.

use crate::planners::production::model::Production;
use crate::planners::production::moves::Prices;
use crate::planners::production::plan::Plan;
use crate::planners::production::state::{Bin, State};
use crate::planners::{Anchor, STRICTEST};

/// The lower, in the order of the fields, the better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    /// The tasks with no place, a wrong machine, or no place that could hold them.
    pub misplaced: i64,
    /// The load over the maximum, and lacking outside the remainder.
    pub broken: i64,
    pub strict_changes: i64,
    pub cost: i64,
}

impl Rank {
    pub fn is_valid(self) -> bool {
        self.misplaced == 0 && self.broken == 0
    }

    pub fn to_vec(self) -> Vec<i64> {
        vec![self.misplaced, self.broken, self.strict_changes, self.cost]
    }
}

pub struct Goal<'a> {
    pub model: &'a Production,
    pub published: Option<&'a Plan>,
    /// What a change to the published plan must gain.
    pub change: i64,
    is_strict: bool,
    /// No plan ranks lower.
    pub floor: Rank,
}

impl<'a> Goal<'a> {
    pub fn new(model: &'a Production, anchor: Option<&Anchor<'a, Plan>>) -> Self {
        let weights = model.weights;
        let unit = weights.balance.max(weights.target).max(weights.priority).max(1);
        let closeness = anchor.map(|anchor| anchor.closeness.clamp(1, STRICTEST));
        let is_strict = closeness == Some(STRICTEST);
        let largest = model.tasks.iter().map(|task| task.size.max(task.priority)).fold(1, i64::max);
        let change = match closeness {
            None => 0,
            Some(STRICTEST) => unit * largest * (model.machines.len() as i64 + 2),
            Some(closeness) => unit << (closeness - 1),
        };
        let floor = Rank { misplaced: 0, broken: 0, strict_changes: 0, cost: model.floor() };
        Self { model, published: anchor.map(|anchor| anchor.plan), change, is_strict, floor }
    }

    pub fn state(&self, plan: &Plan, spare: Option<u32>) -> State<'a> {
        State::new(self.model, plan, self.published, spare)
    }

    pub fn rank(&self, plan: &Plan) -> Rank {
        Record::new(self, &self.state(plan, None)).rank
    }

    /// Prices at which one unit of broken load outweighs what it could gain.
    pub fn prices(&self) -> Prices {
        let prices = Prices::of(self.model.weights);
        let change = self.change as f64;
        let load = prices.balance * self.model.machines.len() as f64 + 2.0 * prices.target;
        Prices { broken: (load + prices.priority + 2.0 * change).max(1.0), change, ..prices }
    }

    /// The periods of a published plan keep their numbers.
    pub fn numbered(&self, plan: Plan) -> Plan {
        if self.published.is_some() { plan } else { plan.numbered_by_urgency(self.model) }
    }

    #[inline]
    fn rank_of(&self, state: &State, misplaced: i64) -> Rank {
        let total = state.terms.total(self.model.weights);
        let (strict_changes, cost) =
            if self.is_strict { (state.changes, total) } else { (0, total + self.change * state.changes) };
        Rank { misplaced, broken: state.terms.over + state.shortfall(), strict_changes, cost }
    }
}

/// The best plan that a state has been in. Searches only move tasks between machines that they may run on.
pub struct Record {
    pub rank: Rank,
    bins: Vec<Bin>,
}

impl Record {
    pub fn new(goal: &Goal, state: &State) -> Self {
        let misplaced =
            (0..state.bins.len()).filter(|&task| state.is_misplaced(task) || !goal.model.fits_somewhere(task));
        Self { rank: goal.rank_of(state, misplaced.count() as i64), bins: state.bins.clone() }
    }

    #[inline]
    pub fn update(&mut self, goal: &Goal, state: &State) {
        let rank = goal.rank_of(state, self.rank.misplaced);
        if rank < self.rank {
            self.rank = rank;
            self.bins.copy_from_slice(&state.bins);
        }
    }

    pub fn plan(&self, goal: &Goal, state: &State) -> Plan {
        goal.numbered(state.plan(&self.bins))
    }
}
