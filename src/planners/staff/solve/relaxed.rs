//! One shift as a flow from workers to tasks, and the branching that enforces what a flow cannot: minimums and
//! parallel limits.

use super::flow::{Link, Load, Mark, Network, Step};
use super::links::{Weights, links};
use crate::planners::staff::layout::{Layout, Section};
use crate::planners::staff::model::{Quarters, Staff};
use crate::planners::staff::plan::Plan;
use crate::search::Run;

const STEPS_PER_SPEND: u64 = 32;

/// A yes-or-no question to branch on.
#[derive(Clone, Copy)]
pub enum Question {
    /// Whether the pair is one of its worker's operations.
    Uses(usize),
    /// Whether the task gets any hours.
    Runs(usize),
}

struct Branch {
    question: Question,
    answer: bool,
    is_last: bool,
    mark: Mark,
}

pub struct Relaxed<'a> {
    pub layout: &'a Layout,
    pub section: Section,
    pub weights: Weights,
    pub network: Network,
    /// Whether a pair that is used must have hours. That keeps branches apart, for a proof; a search does better without.
    pub is_strict: bool,
    /// By link: the bounds that hold whatever is decided.
    widest: Vec<(Quarters, Quarters)>,
    /// By task, from the section's first: the minimum that is yet to be enforced.
    minimums: Vec<Quarters>,
    /// By link: the pairs that count as their worker's for certain.
    is_kept: Vec<bool>,
    limits: Vec<usize>,
    branches: Vec<Branch>,
    steps: u64,
}

impl<'a> Relaxed<'a> {
    /// The best flow under the pins alone. `None` if the run ends first.
    pub fn new(model: &Staff, layout: &'a Layout, shift: usize, run: &mut Run<Plan>) -> Option<Self> {
        let section = layout.shifts[shift].clone();
        let weights = Weights::new(model, layout.ladder.closeness, &section);
        let (links, widest): (Vec<Link>, Vec<_>) = links(model, layout, &section, weights).unzip();
        let mut relaxed = Self {
            network: Network::new(1 + section.workers.len() + section.tasks.len(), links),
            is_strict: false,
            widest,
            minimums: layout.tasks[section.tasks.clone()].iter().map(|task| task.demand.minimum).collect(),
            is_kept: layout.pairs[section.pairs.clone()].iter().map(|pair| pair.pinned.is_some()).collect(),
            limits: section.pairs.clone().map(|pair| layout.parallel_limit(pair)).collect(),
            branches: Vec::new(),
            steps: 0,
            layout,
            weights,
            section,
        };
        (0..relaxed.widest.len()).for_each(|link| relaxed.widen(link));
        relaxed.section.workers.clone().for_each(|worker| relaxed.enforce_limit(worker));
        relaxed.balance(i64::MAX, run).then_some(())?;
        relaxed.section.tasks.clone().for_each(|task| relaxed.run_if_pinned(task, run));
        relaxed.widest = relaxed.network.loads().iter().map(|load| (load.low, load.high)).collect();
        relaxed.network.commit();
        (!run.is_over()).then_some(relaxed)
    }

    /// A task with pinned hours has to reach its minimum. If it cannot, the rule stays broken and is left aside.
    fn run_if_pinned(&mut self, task: usize, run: &mut Run<Plan>) {
        if self.layout.tasks[task].pairs.iter().any(|&pair| self.layout.pairs[pair].pinned.is_some()) {
            let mark = self.network.mark();
            if !(self.decide(Question::Runs(task), true) && self.balance(i64::MAX, run)) {
                self.network.rewind(mark);
            }
            self.minimums[task - self.section.tasks.start] = 0;
        }
    }

    fn link_of(&self, question: Question) -> usize {
        match question {
            Question::Uses(pair) => pair - self.section.pairs.start,
            Question::Runs(task) => self.section.pairs.len() + task - self.section.tasks.start,
        }
    }

    pub fn load(&self, question: Question) -> Load {
        self.network.loads()[self.link_of(question)]
    }

    /// By pair, from the section's first.
    pub fn quarters(&self) -> impl Iterator<Item = Quarters> {
        self.network.loads()[..self.section.pairs.len()].iter().map(|load| load.flow)
    }

    fn widen(&mut self, link: usize) {
        self.network.set_bounds(link, self.widest[link].0, self.widest[link].1);
    }

    /// Forgets an answer that an earlier search left standing.
    pub fn reopen(&mut self, question: Question) {
        self.widen(self.link_of(question));
    }

    /// Whether the pins and the data leave the question open.
    pub fn is_choice(&self, question: Question) -> bool {
        let (low, high) = self.widest[self.link_of(question)];
        low < high && !matches!(question, Question::Runs(task) if self.minimums[task - self.section.tasks.start] == 0)
    }

    /// Returns false if the answer contradicts an earlier one.
    fn decide(&mut self, question: Question, answer: bool) -> bool {
        let (link, old) = (self.link_of(question), self.load(question));
        let (low, high) = match question {
            _ if !answer => (old.low, 0),
            Question::Uses(_) => (Quarters::from(self.is_strict), old.high),
            Question::Runs(task) => (self.minimums[task - self.section.tasks.start], old.high),
        };
        if low > high {
            return false;
        }
        self.network.set_bounds(link, low, high);
        if let (Question::Uses(pair), true) = (question, answer) {
            self.is_kept[link] = true;
            self.enforce_limit(self.layout.pairs[pair].worker);
        }
        true
    }

    fn links_of(&self, worker: usize) -> std::ops::Range<usize> {
        let pairs = &self.layout.workers[worker].pairs;
        let first = pairs[0] - self.section.pairs.start;
        first..first + pairs.len()
    }

    /// Closes the pairs that cannot join those that the worker keeps.
    fn enforce_limit(&mut self, worker: usize) {
        let kept = self.links_of(worker).filter(|&link| self.is_kept[link]);
        let (count, limit) =
            kept.fold((0, usize::MAX), |(count, limit), link| (count + 1, limit.min(self.limits[link])));
        for link in self.links_of(worker) {
            if !self.is_kept[link] && count >= limit.min(self.limits[link]) {
                self.network.set_bounds(link, 0, 0);
            }
        }
    }

    /// Returns whether the run goes on. A step is too short to read the clock for each.
    pub fn count_step(&mut self, run: &mut Run<Plan>) -> bool {
        self.steps += 1;
        if self.steps.is_multiple_of(STEPS_PER_SPEND) { run.spend(STEPS_PER_SPEND) } else { !run.is_over() }
    }

    /// Whether there is a flow that costs no more than `ceiling`. False too when the run ends.
    pub fn balance(&mut self, ceiling: i64, run: &mut Run<Plan>) -> bool {
        loop {
            match self.network.step(ceiling) {
                Step::Unbalanced if self.count_step(run) => {}
                step => return step == Step::Balanced,
            }
        }
    }

    /// The broken rule with the most hours at stake, as a question and its likelier answer. `None` if none is broken.
    pub fn conflict(&self) -> Option<(Question, bool)> {
        let loads = self.network.loads();
        let (mut worst, mut most_at_stake) = (None, 0);
        for worker in self.section.workers.clone() {
            let (mut count, mut limit, mut largest, mut total) = (0, usize::MAX, (0, 0), 0);
            for link in self.links_of(worker).filter(|&link| loads[link].flow > 0) {
                (count, limit) = (count + 1, limit.min(self.limits[link]));
                if !self.is_kept[link] {
                    (largest, total) = (largest.max((loads[link].flow, link)), total + loads[link].flow);
                }
            }
            let at_stake = (total - largest.0).max(total.min(1));
            if count > limit && at_stake > most_at_stake {
                (worst, most_at_stake) = (Some((Question::Uses(self.section.pairs.start + largest.1), true)), at_stake);
            }
        }
        for (task, &minimum) in self.section.tasks.clone().zip(&self.minimums) {
            let given = self.load(Question::Runs(task)).flow;
            let at_stake = given.min(minimum - given);
            if at_stake > most_at_stake {
                (worst, most_at_stake) = (Some((Question::Runs(task), 2 * given >= minimum)), at_stake);
            }
        }
        worst
    }

    /// Gives one answer, and unless `is_last` leaves the other for `backtrack`. Returns false on a contradiction.
    pub fn branch(&mut self, question: Question, answer: bool, is_last: bool) -> bool {
        self.branches.push(Branch { question, answer, is_last, mark: self.network.mark() });
        self.decide(question, answer)
    }

    /// Moves to the latest answer that is still untried. Returns false if there is none.
    pub fn backtrack(&mut self) -> bool {
        while let Some(Branch { question, answer, is_last, mark }) = self.pop_branch() {
            if !is_last {
                self.network.rewind(mark);
                if self.branch(question, !answer, true) {
                    return true;
                }
            }
        }
        false
    }

    fn pop_branch(&mut self) -> Option<Branch> {
        let branch = self.branches.pop()?;
        if let Question::Uses(pair) = branch.question {
            self.is_kept[pair - self.section.pairs.start] = false;
        }
        Some(branch)
    }

    /// Searches depth first for a valid flow within `ceiling`, and stays there if it finds one.
    pub fn dive(&mut self, ceiling: i64, mut backtracks: usize, run: &mut Run<Plan>) -> bool {
        let is_found = loop {
            if self.balance(ceiling, run) {
                match self.conflict() {
                    None => break true,
                    Some((question, answer)) if self.branch(question, answer, false) => continue,
                    Some(_) => {}
                }
            }
            if backtracks == 0 || run.is_over() || !self.backtrack() {
                break false;
            }
            backtracks -= 1;
        };
        while self.pop_branch().is_some() {}
        is_found
    }
}
