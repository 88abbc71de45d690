//! The problem, checked and indexed.

use crate::search::bits::{has, members};
use crate::sheets::Names;

pub const MOST_TASKS: usize = 5000;
/// A task's machines are the bits of one word.
pub const MOST_MACHINES: usize = 64;
pub const LARGEST_LOAD: u32 = 1_000_000;
pub const LAST_PRIORITY: u32 = 1000;
pub const LARGEST_WEIGHT: u32 = 1000;
pub const LAST_PERIOD: u32 = 1_000_000;

pub struct Production {
    pub names: Names,
    pub tasks: Vec<Task>,
    pub machines: Names,
    pub loads: Loads,
    /// Whether the settings give neither a target nor a maximum.
    pub loads_are_assumed: bool,
    pub weights: Weights,
}

#[derive(Clone, Copy, Debug)]
pub struct Task {
    pub size: i64,
    /// The lower, the more urgent.
    pub priority: i64,
    /// A bit for each machine that it may run on.
    pub machines: u64,
}

impl Task {
    #[inline]
    pub fn runs_on(&self, machine: usize) -> bool {
        has(self.machines, machine)
    }
}

/// For one machine in one period.
#[derive(Clone, Copy, Debug)]
pub struct Loads {
    pub min: i64,
    pub target: i64,
    pub max: i64,
}

#[derive(Clone, Copy, Debug)]
pub struct Weights {
    pub balance: i64,
    pub target: i64,
    pub priority: i64,
}

impl Production {
    pub fn fits_somewhere(&self, task: usize) -> bool {
        self.tasks[task].size <= self.loads.max && self.tasks[task].machines != 0
    }

    pub fn machines_of(&self, task: usize) -> impl Iterator<Item = usize> + use<> {
        members(self.tasks[task].machines)
    }

    pub fn size_of(&self, tasks: impl IntoIterator<Item = usize>) -> i64 {
        tasks.into_iter().map(|task| self.tasks[task].size).sum()
    }

    pub fn names_of(&self, tasks: impl IntoIterator<Item = usize>) -> Vec<String> {
        tasks.into_iter().map(|task| self.names[task].to_owned()).collect()
    }

    /// The least that work of this size can cost in so many periods, whatever its tasks.
    pub fn load_floor(&self, size: i64, periods: usize) -> i64 {
        let machines = self.machines.len().max(1) as i64;
        self.weights.target * (periods as i64 * machines * self.loads.target - size).abs()
            + self.weights.balance * (-size).rem_euclid(machines)
    }

    /// How many periods work of this size fills to the target, rounded down, and at least 1.
    pub fn periods_at_target(&self, size: i64) -> usize {
        (size / (self.machines.len() as i64 * self.loads.target).max(1)).clamp(1, MOST_TASKS as i64) as usize
    }

    /// No valid plan has a lower total.
    pub fn floor(&self) -> i64 {
        let size = self.size_of(0..self.tasks.len());
        let periods = self.periods_at_target(size);
        if self.tasks.is_empty() { 0 } else { self.load_floor(size, periods).min(self.load_floor(size, periods + 1)) }
    }
}

/// A quotient rounded up. The divisor is positive.
#[inline]
pub fn divided_up(dividend: i64, divisor: i64) -> i64 {
    (dividend + divisor - 1) / divisor
}
