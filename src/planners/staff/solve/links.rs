//! A shift as a network: hours flow from workers to tasks, at costs that stand for the goals.

use super::flow::Link;
use crate::planners::staff::goals::{CLOSE_IN_SKILL, Goal};
use crate::planners::staff::layout::{Layout, Section};
use crate::planners::staff::model::{Quarters, Staff};

/// Supply comes from this node and covered hours return to it.
const HUB: usize = 0;

/// What a quarter hour is worth to each goal. Around any cycle, a goal outweighs all those below it together, so the
/// cheapest flow is the best in the user's order.
#[derive(Clone, Copy, Default)]
pub struct Weights {
    hours: i64,
    operation_level: i64,
    employee_level: i64,
    skill: i64,
    /// For each quarter hour of distance from the published plan.
    distance: i64,
    /// The most that a quarter hour is worth to the first goal, and to the last.
    pub top: i64,
    pub bottom: i64,
}

impl Weights {
    pub fn new(model: &Staff, closeness: u32, section: &Section) -> Self {
        let (mut weights, mut below, top_score) = (Self::default(), 0, model.top_score());
        let distance = (top_score * i64::from(closeness.min(CLOSE_IN_SKILL + 1)) + 3) / 4;
        let longest_cycle = section.workers.len().min(section.tasks.len()) as i64;
        for goal in model.goals.iter().rev() {
            let (weight, most, times) = match goal {
                Goal::Hours => (&mut weights.hours, 1, 1),
                Goal::OperationPriority => (&mut weights.operation_level, model.operation_priorities.len() as i64, 1),
                Goal::EmployeePriority => (&mut weights.employee_level, model.employee_priorities.len() as i64, 1),
                Goal::Skill => (&mut weights.skill, top_score + 2 * distance, longest_cycle),
                Goal::Changes | Goal::Assignments => continue,
            };
            *weight = below + 1;
            below += *weight * most * times;
            weights.top = weights.top.max(*weight * most);
            weights.bottom = if weights.bottom == 0 { weights.top } else { weights.bottom };
        }
        Self { distance: distance * weights.skill, ..weights }
    }
}

/// The links with their bounds: the pairs, then the tasks, then the workers. Pins may stretch a bound.
pub fn links(
    model: &Staff,
    layout: &Layout,
    section: &Section,
    weights: Weights,
) -> impl Iterator<Item = (Link, (Quarters, Quarters))> {
    let worker_node = |worker: usize| 1 + worker - section.workers.start;
    let task_node = |task: usize| 1 + section.workers.len() + task - section.tasks.start;
    let pinned = |pairs: &[usize]| pairs.iter().filter_map(|&pair| layout.pairs[pair].pinned).sum::<Quarters>();
    let merit = |level: Option<usize>, priorities: &[u32]| level.map_or(0, |level| (priorities.len() - level) as i64);
    let pairs = layout.pairs[section.pairs.clone()].iter().map(move |pair| {
        let (from, to, cost) = (worker_node(pair.worker), task_node(pair.task), -weights.skill * pair.score);
        let link = Link { from, to, cost, kink: pair.published, bend: weights.distance };
        (link, pair.pinned.map_or((0, pair.most), |pinned| (pinned, pinned)))
    });
    let tasks = section.tasks.clone().map(move |task| {
        let (demand, pairs) = (layout.tasks[task].demand, &layout.tasks[task].pairs);
        let cost = -weights.hours - weights.operation_level * merit(demand.level, &model.operation_priorities);
        (Link { from: task_node(task), to: HUB, cost, ..Link::default() }, (0, demand.quarters.max(pinned(pairs))))
    });
    let workers = section.workers.clone().map(move |worker| {
        let (supply, pairs) = (layout.workers[worker].supply, &layout.workers[worker].pairs);
        let cost = -weights.employee_level * merit(supply.level, &model.employee_priorities);
        (Link { from: HUB, to: worker_node(worker), cost, ..Link::default() }, (0, supply.quarters.max(pinned(pairs))))
    });
    pairs.chain(tasks).chain(workers)
}
