//! What a move would cost. Every move is an exchange: some tasks of two bins change sides.

use super::model::Weights;
use super::state::{Bin, Slot, Spread, State, Terms};

/// What a search pays for one unit of each term.
#[derive(Clone, Copy, Debug, Default)]
pub struct Prices {
    pub balance: f64,
    pub target: f64,
    pub priority: f64,
    /// For load over the maximum, or lacking outside the remainder.
    pub broken: f64,
    pub change: f64,
    /// One task can tip a period's rounded mean, and with it the distance of every other task. So that a search can
    /// climb that cliff, a period may be charged as if it had not tipped, plus this for each unit of the excess.
    pub tipping: f64,
}

impl Prices {
    /// The total itself, with broken rules and changes free.
    pub fn of(weights: Weights) -> Self {
        let (balance, target, priority) = (weights.balance as f64, weights.target as f64, weights.priority as f64);
        Self { balance, target, priority, broken: 0.0, change: 0.0, tipping: 1e12 }
    }

    /// The centre that a period is charged by, and the charge before its price.
    #[inline]
    pub fn eased(&self, spread: Spread) -> (i64, f64) {
        let lower = spread.lower_distance as f64 + self.tipping * spread.excess as f64;
        if lower < spread.distance as f64 {
            (spread.centre - 1, lower)
        } else {
            (spread.centre, spread.distance as f64)
        }
    }
}

impl Slot {
    /// The highest load but for one machine, which has this load.
    #[inline]
    pub fn fullest_without(&self, load: i64) -> i64 {
        self.fullest[usize::from(load == self.fullest[0])]
    }

    #[inline]
    fn fullest_without_both(&self, first: i64, second: i64) -> i64 {
        match first.max(second) == self.fullest[0] {
            true => self.fullest[1 + usize::from(first.min(second) == self.fullest[1])],
            false => self.fullest[0],
        }
    }
}

/// What a bin gains.
#[derive(Clone, Copy, Default)]
struct Gain {
    tasks: i64,
    size: i64,
    priority: i64,
}

impl State<'_> {
    /// The rise in cost from [`State::exchange`]. It is too high only if a third period would become the remainder.
    #[inline]
    pub fn price(&self, [first, second]: [Bin; 2], tasks: &[usize], prices: &Prices) -> f64 {
        let (mut gain, mut changes) = (Gain::default(), 0);
        for &task in tasks {
            let (sign, to) = if self.bins[task] == first { (-1, second) } else { (1, first) };
            gain.tasks += sign;
            gain.size += sign * self.model.tasks[task].size;
            gain.priority += sign * self.model.tasks[task].priority;
            changes += self.changes_by(task, to);
        }
        let (rise, shortest, priority) = if first.slot == second.slot {
            let after = self.terms_within(first, second, gain.size);
            (after - self.slots[first.slot].terms, after.short, 0.0)
        } else {
            let loss = Gain { tasks: -gain.tasks, size: -gain.size, priority: -gain.priority };
            let (one, other) = (self.terms_with(first, gain), self.terms_with(second, loss));
            let before = self.slots[first.slot].counted() + self.slots[second.slot].counted();
            let priority =
                self.priority_rise(first, gain, tasks, prices) + self.priority_rise(second, loss, tasks, prices);
            (one + other - before, one.short.max(other.short), priority)
        };
        let is_touched = self.remainder == first.slot || self.remainder == second.slot;
        let excused = if is_touched { shortest } else { shortest.max(self.slots[self.remainder].counted().short) };
        let broken = rise.over + self.terms.short + rise.short - excused - self.shortfall();
        prices.balance * rise.balance as f64
            + prices.target * rise.target as f64
            + prices.priority * priority
            + prices.broken * broken as f64
            + prices.change * changes as f64
    }

    #[inline]
    fn load_rise(&self, load: i64, gain: i64) -> Terms {
        Terms::of_load(load + gain, self.model.loads) - Terms::of_load(load, self.model.loads)
    }

    #[inline]
    fn terms_within(&self, gaining: Bin, losing: Bin, size: i64) -> Terms {
        let (slot, first, second) = (&self.slots[gaining.slot], self.load(gaining), self.load(losing));
        let fullest = slot.fullest_without_both(first, second).max(first + size).max(second - size);
        let balance = self.model.machines.len() as i64 * fullest - slot.size;
        Terms { balance, ..slot.terms + self.load_rise(first, size) + self.load_rise(second, -size) }
    }

    #[inline]
    fn terms_with(&self, bin: Bin, gain: Gain) -> Terms {
        let (slot, load) = (&self.slots[bin.slot], self.load(bin));
        if slot.tasks + gain.tasks == 0 {
            return Terms::default();
        }
        let fullest = slot.fullest_without(load).max(load + gain.size);
        let balance = self.model.machines.len() as i64 * fullest - slot.size - gain.size;
        Terms { balance, ..slot.terms + self.load_rise(load, gain.size) }
    }

    #[inline]
    fn priority_rise(&self, bin: Bin, gain: Gain, tasks: &[usize], prices: &Prices) -> f64 {
        let slot = &self.slots[bin.slot];
        let after = Spread::new(slot.tasks + gain.tasks, slot.priority_sum + gain.priority, |centre| {
            let moved = tasks.iter().map(|&task| {
                let distance = (self.model.tasks[task].priority - centre).abs();
                if self.bins[task].slot == bin.slot { -distance } else { distance }
            });
            self.distance(bin.slot, centre) + moved.sum::<i64>()
        });
        prices.eased(after).1 - prices.eased(slot.spread).1
    }
}
