//! The goals, and their places in a plan's rank.

use super::model::Staff;
use crate::planners::STRICTEST;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    Hours,
    OperationPriority,
    EmployeePriority,
    Skill,
    Changes,
    Assignments,
}

impl Goal {
    /// In the order of their words in the settings.
    pub const ALL: [Self; 6] =
        [Self::Hours, Self::OperationPriority, Self::EmployeePriority, Self::Skill, Self::Changes, Self::Assignments];
}

/// Up to this closeness a change to the published plan is paid for in skill, and beyond it in hours.
pub const CLOSE_IN_SKILL: u32 = 5;
/// The place of the number of broken rules.
pub const BROKEN: usize = 0;

/// Where each figure stands in a rank: a list in which the lower, in dictionary order, is the better.
#[derive(Clone, Debug, Default)]
pub struct Ladder {
    pub hours: usize,
    /// The first of one place for each level.
    pub operation_levels: usize,
    pub employee_levels: usize,
    pub skill: usize,
    pub changes: usize,
    pub assignments: usize,
    /// The number of assignments that differ from the published plan.
    pub moved: usize,
    /// The place in which each of those is also paid for, and the price.
    pub moved_price: (usize, i64),
    /// How close to stay to the published plan; 0 without one.
    pub closeness: u32,
    pub length: usize,
}

impl Ladder {
    pub fn new(model: &Staff, closeness: u32) -> Self {
        let mut ladder = Self { closeness, length: BROKEN + 1, ..Self::default() };
        let paying_goal = match closeness {
            1..=CLOSE_IN_SKILL => Some(Goal::Skill),
            0 | STRICTEST.. => None,
            _ => Some(Goal::Hours),
        };
        if closeness >= STRICTEST {
            ladder.moved = ladder.take(1);
        }
        for &goal in &model.goals {
            match goal {
                Goal::Hours => ladder.hours = ladder.take(1),
                Goal::OperationPriority => ladder.operation_levels = ladder.take(model.operation_priorities.len()),
                Goal::EmployeePriority => ladder.employee_levels = ladder.take(model.employee_priorities.len()),
                Goal::Skill => ladder.skill = ladder.take(1),
                Goal::Changes => ladder.changes = ladder.take(1),
                Goal::Assignments => ladder.assignments = ladder.take(1),
            }
            if paying_goal == Some(goal) {
                ladder.moved = ladder.take(1);
            }
        }
        ladder.moved_price = match paying_goal {
            // Half an hour at the top score for each step.
            Some(Goal::Skill) => (ladder.skill, 2 * model.top_score() * i64::from(closeness)),
            // A quarter of an hour, doubling with each step.
            Some(_) => (ladder.hours, 1 << (closeness - CLOSE_IN_SKILL - 1)),
            None => (BROKEN, 0),
        };
        ladder
    }

    fn take(&mut self, places: usize) -> usize {
        self.length += places;
        self.length - places
    }

    /// The places before this one are sums over hours, which a flow can optimise shift by shift.
    pub fn first_counted(&self) -> usize {
        self.changes.min(self.assignments)
    }
}
