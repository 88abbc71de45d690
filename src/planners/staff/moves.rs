//! A plan whose rank and broken rules follow each change of hours.

use super::goals::BROKEN;
use super::layout::Layout;
use super::model::Quarters;
use super::plan::{Plan, Stint};

/// A broken rule, by the number of its pair, worker or task.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fault {
    Unqualified(usize),
    OverSupply(usize),
    TooManyOperations(usize),
    OverDemand(usize),
    UnderMinimum(usize),
}

#[derive(Clone)]
pub struct Sheet<'a> {
    pub layout: &'a Layout,
    quarters: Vec<Quarters>,
    worked: Vec<Quarters>,
    given: Vec<Quarters>,
    /// By worker: the operations beyond their limit.
    crowding: Vec<usize>,
    rank: Vec<i64>,
}

impl<'a> Sheet<'a> {
    pub fn new(layout: &'a Layout, quarters: &[Quarters]) -> Self {
        let mut sheet = Self {
            layout,
            quarters: vec![0; layout.pairs.len()],
            worked: vec![0; layout.workers.len()],
            given: vec![0; layout.tasks.len()],
            crowding: vec![0; layout.workers.len()],
            rank: vec![0; layout.ladder.length],
        };
        sheet.count_moved(layout.pairs.iter().filter(|pair| pair.published > 0).count() as i64);
        sheet.set_from(0, quarters.iter().copied());
        sheet
    }

    /// By pair.
    pub fn quarters(&self) -> &[Quarters] {
        &self.quarters
    }

    pub fn rank(&self) -> &[i64] {
        &self.rank
    }

    /// What the worker can still give; negative when over.
    pub fn spare(&self, worker: usize) -> Quarters {
        self.layout.workers[worker].supply.quarters - self.worked[worker]
    }

    /// What the task still needs; negative when over.
    pub fn open(&self, task: usize) -> Quarters {
        self.layout.tasks[task].demand.quarters - self.given[task]
    }

    /// What the task needs to reach its minimum; negative when above it.
    pub fn below_minimum(&self, task: usize) -> Quarters {
        self.layout.tasks[task].demand.minimum - self.given[task]
    }

    /// The most that the pair can gain within its supply and demand.
    pub fn headroom(&self, pair: usize) -> Quarters {
        let details = &self.layout.pairs[pair];
        self.spare(details.worker).min(self.open(details.task)).min(details.most - self.quarters[pair]).max(0)
    }

    /// Every rule that bears on a pair, with how far it is broken: 0 if it is not.
    pub fn faults_at(&self, pair: usize) -> [(Fault, i64); 5] {
        let details = &self.layout.pairs[pair];
        let (worker, task) = (details.worker, details.task);
        let is_started = self.given[task] > 0 && self.open(task) >= 0;
        [
            (Fault::Unqualified(pair), if details.score == 0 { self.quarters[pair] } else { 0 }),
            (Fault::OverSupply(worker), -self.spare(worker)),
            (Fault::TooManyOperations(worker), self.crowding[worker] as Quarters),
            (Fault::OverDemand(task), -self.open(task)),
            (Fault::UnderMinimum(task), if is_started { self.below_minimum(task) } else { 0 }),
        ]
        .map(|(fault, size)| (fault, i64::from(size.max(0))))
    }

    fn broken_at(&self, pair: usize) -> i64 {
        self.faults_at(pair).iter().map(|&(_, size)| i64::from(size > 0)).sum()
    }

    pub fn set(&mut self, pair: usize, quarters: Quarters) {
        let (layout, old) = (self.layout, self.quarters[pair]);
        if quarters == old {
            return;
        }
        let (ladder, details) = (&layout.ladder, &layout.pairs[pair]);
        let (worker, task) = (&layout.workers[details.worker], &layout.tasks[details.task]);
        let (broken, uncovered) = (self.broken_at(pair), self.open(details.task).max(0));
        self.quarters[pair] = quarters;
        self.worked[details.worker] += quarters - old;
        self.given[details.task] += quarters - old;

        let (added, covered) = (i64::from(quarters - old), i64::from(uncovered - self.open(details.task).max(0)));
        self.rank[ladder.hours] -= covered;
        self.rank[ladder.skill] -= added * details.score;
        if let Some(level) = task.demand.level {
            self.rank[ladder.operation_levels + level] -= covered;
        }
        if let Some(level) = worker.supply.level {
            self.rank[ladder.employee_levels + level] -= added;
        }
        if old == 0 || quarters == 0 {
            self.count_assignment(pair, added.signum());
        }
        self.count_moved(i64::from(old == details.published) - i64::from(quarters == details.published));
        self.rank[BROKEN] += self.broken_at(pair) - broken;
    }

    /// Sets the pairs from `first` on.
    pub fn set_from(&mut self, first: usize, quarters: impl IntoIterator<Item = Quarters>) {
        quarters.into_iter().enumerate().for_each(|(offset, quarters)| self.set(first + offset, quarters));
    }

    /// After a pair has come into use (1) or gone out of it (-1).
    fn count_assignment(&mut self, pair: usize, change: i64) {
        let (layout, details) = (self.layout, &self.layout.pairs[pair]);
        let matching = details.neighbours.iter().flatten().filter(|&&other| self.quarters[other] > 0).count() as i64;
        self.rank[layout.ladder.changes] += change * (details.sides - 2 * matching);
        self.rank[layout.ladder.assignments] += change;
        let in_use = layout.workers[details.worker].pairs.iter().filter(|&&own| self.quarters[own] > 0);
        let (count, limit) = in_use
            .fold((0_usize, usize::MAX), |(count, limit), &own| (count + 1, limit.min(layout.parallel_limit(own))));
        self.crowding[details.worker] = count.saturating_sub(limit);
    }

    fn count_moved(&mut self, change: i64) {
        let ladder = &self.layout.ladder;
        if ladder.closeness > 0 {
            let (place, price) = ladder.moved_price;
            self.rank[ladder.moved] += change;
            self.rank[place] += change * price;
        }
    }

    pub fn plan(&self) -> Plan {
        let stints = self.layout.pairs.iter().zip(&self.quarters);
        stints.map(|(pair, &quarters)| (pair.post, Stint { quarters, pinned: pair.pinned.is_some() })).collect()
    }
}
