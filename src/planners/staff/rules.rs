//! The hard rules and the goals, from scratch. Slow and obvious: the page shows this, and tests trust it.

use std::collections::BTreeSet;

use super::model::{Quarters, Staff, hours};
use super::plan::{Plan, Post};

/// A broken hard rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Breach {
    Unqualified(Post),
    OverSupply {
        shift: usize,
        employee: usize,
        worked: Quarters,
    },
    /// The post is the one with the lowest limit.
    TooManyOperations {
        post: Post,
        count: usize,
    },
    OverDemand {
        shift: usize,
        operation: usize,
        given: Quarters,
    },
    UnderMinimum {
        shift: usize,
        operation: usize,
        given: Quarters,
    },
}

/// What a plan achieves. Hours and skill are in quarters.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub hours: i64,
    pub operation_levels: Vec<i64>,
    pub employee_levels: Vec<i64>,
    pub skill: i64,
    pub changes: i64,
    pub assignments: i64,
}

impl Breach {
    pub fn involves(&self, post: Post) -> bool {
        match *self {
            Self::Unqualified(own) => own == post,
            Self::OverSupply { shift, employee, .. }
            | Self::TooManyOperations { post: Post { shift, employee, .. }, .. } => {
                (shift, employee) == (post.shift, post.employee)
            }
            Self::OverDemand { shift, operation, .. } | Self::UnderMinimum { shift, operation, .. } => {
                (shift, operation) == (post.shift, post.operation)
            }
        }
    }
}

impl Staff {
    pub(super) fn shift_breaches(&self, plan: &Plan, shift: usize) -> Vec<Breach> {
        let mut breaches = Vec::new();
        let posts: Vec<Post> = plan.in_shift(shift).map(|(post, _)| post).collect();
        for own in posts.chunk_by(|one, next| one.employee == next.employee) {
            let (employee, count) = (own[0].employee, own.len());
            let worked = plan.worked(shift, employee);
            if worked > self.supply(shift, employee).quarters {
                breaches.push(Breach::OverSupply { shift, employee, worked });
            }
            let limit = |post: &&Post| self.demand(shift, post.operation).parallel_limit();
            if let Some(&post) = own.iter().min_by_key(limit).filter(|post| limit(post) < count) {
                breaches.push(Breach::TooManyOperations { post, count });
            }
            let unqualified = own.iter().filter(|post| self.skill(employee, post.operation) == 0);
            breaches.extend(unqualified.map(|&post| Breach::Unqualified(post)));
        }
        for (operation, given) in plan.given(shift) {
            let demand = self.demand(shift, operation);
            if given > demand.quarters {
                breaches.push(Breach::OverDemand { shift, operation, given });
            } else if given < demand.minimum {
                breaches.push(Breach::UnderMinimum { shift, operation, given });
            }
        }
        breaches
    }

    /// The posts whose employee and operation are not together in the shift before, and those that end.
    pub(super) fn changes_into(&self, plan: &Plan, shift: usize) -> Vec<Post> {
        let Some(before) = shift.checked_sub(1) else { return Vec::new() };
        let lacking = |from: usize, other: usize| {
            let posts = plan.in_shift(from).map(|(post, _)| post);
            posts.filter(move |&post| plan.stint(Post { shift: other, ..post }).quarters == 0)
        };
        lacking(shift, before).chain(lacking(before, shift)).collect()
    }

    pub(super) fn tally(&self, plan: &Plan) -> Tally {
        let mut tally = Tally {
            operation_levels: vec![0; self.operation_priorities.len()],
            employee_levels: vec![0; self.employee_priorities.len()],
            ..Tally::default()
        };
        for shift in 0..self.shifts.len() {
            for (operation, given) in plan.given(shift) {
                let demand = self.demand(shift, operation);
                let covered = i64::from(given.min(demand.quarters));
                tally.hours += covered;
                demand.level.into_iter().for_each(|level| tally.operation_levels[level] += covered);
            }
            tally.changes += self.changes_into(plan, shift).len() as i64;
        }
        for (post, stint) in plan.stints() {
            let (quarters, level) = (i64::from(stint.quarters), self.supply(post.shift, post.employee).level);
            level.into_iter().for_each(|level| tally.employee_levels[level] += quarters);
            tally.skill += quarters * self.skill(post.employee, post.operation);
            tally.assignments += 1;
        }
        tally
    }

    /// The operations that are wanted in a shift, but that nobody there is qualified for.
    pub(super) fn unstaffable(&self, shift: usize) -> Vec<usize> {
        let staffable: BTreeSet<usize> = self.possible_pairs(shift).map(|(_, operation)| operation).collect();
        let wanted = self.shifts[shift].demand.iter().filter(|(_, demand)| demand.quarters > 0);
        wanted.map(|(&operation, _)| operation).filter(|operation| !staffable.contains(operation)).collect()
    }

    pub(super) fn describe(&self, breach: &Breach) -> String {
        match *breach {
            Breach::Unqualified(Post { shift, employee, operation }) => {
                let (who, what) = (&self.employees[employee], &self.operations[operation]);
                format!("{who} is not qualified for {what}{}", self.during(shift))
            }
            Breach::OverSupply { shift, employee, worked } => {
                let (who, during) = (&self.employees[employee], self.during(shift));
                match self.supply(shift, employee).quarters {
                    0 => format!("{who} is absent{during} but has {} of work", hours(worked)),
                    supply => format!("{who} has {} of work{during} but only {} to give", hours(worked), hours(supply)),
                }
            }
            Breach::TooManyOperations { post: Post { shift, employee, operation }, count } => {
                let (who, what) = (&self.employees[employee], &self.operations[operation]);
                let limit = self.demand(shift, operation).parallel_limit();
                format!("{who} has {count} operations{}, but {what} allows only {limit}", self.during(shift))
            }
            Breach::OverDemand { shift, operation, given } => {
                let (what, needed) = (&self.operations[operation], hours(self.demand(shift, operation).quarters));
                format!("{what} gets {}{} but needs {needed}", hours(given), self.during(shift))
            }
            Breach::UnderMinimum { shift, operation, given } => {
                let (what, minimum) = (&self.operations[operation], hours(self.demand(shift, operation).minimum));
                format!("{what} gets {}{}, under its minimum of {minimum}", hours(given), self.during(shift))
            }
        }
    }
}
