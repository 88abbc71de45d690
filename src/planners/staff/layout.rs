//! The problem as the searches see it: numbered pairs, each joining a worker to a task.

use std::collections::BTreeSet;
use std::ops::Range;

use super::goals::Ladder;
use super::model::{Demand, Quarters, Staff, Supply};
use super::plan::{Plan, Post};
use crate::planners::Anchor;

/// A post that could have hours, or that has some although it should not.
pub struct Pair {
    pub post: Post,
    pub worker: usize,
    pub task: usize,
    pub score: i64,
    /// The most that it can have on its own without breaking a rule.
    pub most: Quarters,
    pub pinned: Option<Quarters>,
    pub published: Quarters,
    /// The same employee and operation in the shift before and in the one after.
    pub neighbours: [Option<usize>; 2],
    /// How many shifts adjoin its own.
    pub sides: i64,
}

/// An employee in one shift.
pub struct Worker {
    pub supply: Supply,
    pub pairs: Vec<usize>,
}

/// An operation in one shift.
pub struct Task {
    pub demand: Demand,
    pub pairs: Vec<usize>,
}

/// What belongs to one shift.
#[derive(Clone)]
pub struct Section {
    pub pairs: Range<usize>,
    pub workers: Range<usize>,
    pub tasks: Range<usize>,
}

pub struct Layout {
    /// In the order of their posts.
    pub pairs: Vec<Pair>,
    pub workers: Vec<Worker>,
    pub tasks: Vec<Task>,
    pub shifts: Vec<Section>,
    pub ladder: Ladder,
}

impl Layout {
    /// Has a pair for every post of `plan`, whose pins it takes.
    pub fn new(model: &Staff, plan: &Plan, anchor: Option<&Anchor<Plan>>) -> Self {
        let ladder = Ladder::new(model, anchor.map_or(0, |anchor| anchor.closeness));
        let mut layout = Self { pairs: Vec::new(), workers: Vec::new(), tasks: Vec::new(), shifts: Vec::new(), ladder };
        let unpublished = Plan::default();
        for shift in 0..model.shifts.len() {
            layout.add_shift(model, shift, plan, anchor.map_or(&unpublished, |anchor| anchor.plan));
        }
        for pair in 0..layout.pairs.len() {
            let post = layout.pairs[pair].post;
            if let Ok(later) = layout.pairs.binary_search_by_key(&Post { shift: post.shift + 1, ..post }, |it| it.post)
            {
                layout.pairs[pair].neighbours[1] = Some(later);
                layout.pairs[later].neighbours[0] = Some(pair);
            }
        }
        layout
    }

    fn add_shift(&mut self, model: &Staff, shift: usize, plan: &Plan, published: &Plan) {
        let firsts = (self.pairs.len(), self.workers.len(), self.tasks.len());
        let in_use = plan.in_shift(shift).chain(published.in_shift(shift));
        let in_use = in_use.map(|(post, _)| (post.employee, post.operation));
        let (mut workers, mut tasks) = (vec![None; model.employees.len()], vec![None; model.operations.len()]);
        for (employee, operation) in model.possible_pairs(shift).chain(in_use).collect::<BTreeSet<_>>() {
            let (supply, demand) = (model.supply(shift, employee), model.demand(shift, operation));
            let worker = *workers[employee].get_or_insert_with(|| {
                self.workers.push(Worker { supply, pairs: Vec::new() });
                self.workers.len() - 1
            });
            let task = *tasks[operation].get_or_insert_with(|| {
                self.tasks.push(Task { demand, pairs: Vec::new() });
                self.tasks.len() - 1
            });
            self.workers[worker].pairs.push(self.pairs.len());
            self.tasks[task].pairs.push(self.pairs.len());
            let (post, score) = (Post { shift, employee, operation }, model.skill(employee, operation));
            let is_possible = score > 0 && demand.minimum <= demand.quarters;
            self.pairs.push(Pair {
                post,
                worker,
                task,
                score,
                most: if is_possible { supply.quarters.min(demand.quarters) } else { 0 },
                pinned: Some(plan.stint(post)).filter(|stint| stint.pinned).map(|stint| stint.quarters),
                published: published.stint(post).quarters,
                neighbours: [None; 2],
                sides: i64::from(shift > 0) + i64::from(shift + 1 < model.shifts.len()),
            });
        }
        self.shifts.push(Section {
            pairs: firsts.0..self.pairs.len(),
            workers: firsts.1..self.workers.len(),
            tasks: firsts.2..self.tasks.len(),
        });
    }

    /// The most operations that the pair's worker may have while on it.
    pub fn parallel_limit(&self, pair: usize) -> usize {
        self.tasks[self.pairs[pair].task].demand.parallel_limit()
    }

    /// A plan's hours, by pair.
    pub fn quarters_of(&self, plan: &Plan) -> Vec<Quarters> {
        self.pairs.iter().map(|pair| plan.stint(pair.post).quarters).collect()
    }
}
