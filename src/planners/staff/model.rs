//! The problem, checked and indexed.

use std::collections::BTreeMap;

use super::goals::Goal;
use crate::sheets::Names;

/// All time is counted in quarter hours.
pub type Quarters = i32;

pub struct Staff {
    pub(super) employees: Names,
    pub(super) operations: Names,
    pub(super) shift_names: Names,
    /// In the order in which they run.
    pub(super) shifts: Vec<Shift>,
    /// For each employee, the operations that they are qualified for, with their scores.
    pub(super) skills: Vec<BTreeMap<usize, i64>>,
    /// Every goal, the most important first.
    pub(super) goals: Vec<Goal>,
    /// The priorities in use, in rising order. A level is a place in one of these.
    pub(super) operation_priorities: Vec<u32>,
    pub(super) employee_priorities: Vec<u32>,
    /// Shifts that the supply names but the demand does not.
    pub(super) idle_shifts: Names,
}

#[derive(Default)]
pub struct Shift {
    /// By employee.
    pub supply: BTreeMap<usize, Supply>,
    /// By operation.
    pub demand: BTreeMap<usize, Demand>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Supply {
    /// None while absent.
    pub quarters: Quarters,
    pub is_absent: bool,
    pub level: Option<usize>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Demand {
    pub quarters: Quarters,
    pub minimum: Quarters,
    pub max_parallel: Option<u32>,
    pub level: Option<usize>,
}

impl Demand {
    /// The most operations that someone on this one may have.
    pub fn parallel_limit(&self) -> usize {
        self.max_parallel.map_or(usize::MAX, |limit| limit as usize)
    }
}

impl Staff {
    pub(super) fn supply(&self, shift: usize, employee: usize) -> Supply {
        self.shifts[shift].supply.get(&employee).copied().unwrap_or_default()
    }

    pub(super) fn demand(&self, shift: usize, operation: usize) -> Demand {
        self.shifts[shift].demand.get(&operation).copied().unwrap_or_default()
    }

    /// 0 for someone who is not qualified.
    pub(super) fn skill(&self, employee: usize, operation: usize) -> i64 {
        self.skills[employee].get(&operation).copied().unwrap_or(0)
    }

    pub(super) fn top_score(&self) -> i64 {
        self.skills.iter().flat_map(BTreeMap::values).copied().max().unwrap_or(1)
    }

    /// The employees and operations that could be put together in a shift.
    pub(super) fn possible_pairs(&self, shift: usize) -> impl Iterator<Item = (usize, usize)> {
        let present = self.shifts[shift].supply.iter().filter(|(_, supply)| supply.quarters > 0);
        present
            .flat_map(|(&employee, _)| self.skills[employee].keys().map(move |&operation| (employee, operation)))
            .filter(move |&(_, operation)| self.demand(shift, operation).quarters > 0)
    }

    /// " (Monday)", to end a clause; nothing when there is only one.
    pub(super) fn during(&self, shift: usize) -> String {
        if self.shifts.len() > 1 { format!(" ({})", &self.shift_names[shift]) } else { String::new() }
    }
}

pub fn in_hours(quarters: impl Into<i64>) -> f64 {
    quarters.into() as f64 / 4.0
}

/// "1.5 h".
pub fn hours(quarters: impl Into<i64>) -> String {
    format!("{} h", in_hours(quarters))
}
