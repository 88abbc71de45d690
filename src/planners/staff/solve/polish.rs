//! Annealing over the hours of all shifts at once, for the goals that count assignments rather than hours.
//!
//! A move adds and removes the same amount in turn along a chain of pairs, each sharing a worker or a task with the
//! one before. One pair alone adds or removes hours; two shift them between operations or employees; four can swap.

use crate::planners::staff::layout::Pair;
use crate::planners::staff::model::Quarters;
use crate::planners::staff::moves::Sheet;
use crate::planners::staff::plan::Plan;
use crate::search::{Cooling, Neighbourhood, Rng, Run, anneal};

const LONGEST_CHAIN: usize = 8;

/// Takes the rest of the run, one goal after another.
pub fn polish<'a>(start: Sheet<'a>, top_score: i64, run: &mut Run<Plan>) -> Sheet<'a> {
    let layout = start.layout;
    let ladder = &layout.ladder;
    let (priced, price) = ladder.moved_price;
    let first = if ladder.closeness > 0 { ladder.moved - 1 } else { ladder.first_counted() };
    let mut stages = vec![(ladder.hours, 4), (ladder.skill, 2 * top_score), (ladder.assignments, 1)];
    stages.extend((layout.shifts.len() > 1).then_some((ladder.changes, 1)));
    stages.extend((ladder.closeness > 0).then_some((ladder.moved, 1)));
    stages.retain(|&(place, _)| place >= first);
    stages.sort_unstable();

    let mut search = Polish::new(start);
    for (done, &(place, unit)) in stages.iter().enumerate() {
        let unit = unit.max(if place == priced { price } else { 0 }) as f64;
        let phase = run.phase(if done + 1 == stages.len() { 1.0 } else { 0.65 });
        search.stage = place;
        anneal(&mut search, run, phase, Cooling { hot: 0.7 * unit, cold: 0.1 * unit });
        search.sheet.clone_from(&search.best);
    }
    search.best
}

#[derive(Clone, Copy)]
enum Side {
    Worker,
    Task,
}

pub struct Polish<'a> {
    pub sheet: Sheet<'a>,
    best: Sheet<'a>,
    /// The place in the rank that may get worse for a while. Those before it may not.
    pub stage: usize,
    free_pairs: Vec<usize>,
    /// Pairs, each with whether it gains.
    chain: Vec<(usize, bool)>,
    undo: Vec<(usize, Quarters)>,
    old_rank: Vec<i64>,
}

impl<'a> Polish<'a> {
    pub fn new(sheet: Sheet<'a>) -> Self {
        let pairs = &sheet.layout.pairs;
        Self {
            free_pairs: (0..pairs.len()).filter(|&pair| pairs[pair].pinned.is_none()).collect(),
            best: sheet.clone(),
            stage: sheet.layout.ladder.hours,
            chain: Vec::new(),
            undo: Vec::new(),
            old_rank: sheet.rank().to_vec(),
            sheet,
        }
    }

    fn set(&mut self, pair: usize, quarters: Quarters) {
        self.undo.push((pair, self.sheet.quarters()[pair]));
        self.sheet.set(pair, quarters);
    }

    /// How much the pair can gain or lose on its own.
    fn leeway(&self, pair: usize, gains: bool) -> Quarters {
        let (details, quarters) = (&self.sheet.layout.pairs[pair], self.sheet.quarters()[pair]);
        match details.pinned {
            Some(_) => 0,
            None if gains => (details.most - quarters).max(0),
            None => quarters,
        }
    }

    fn move_along_chain(&mut self, first: usize, rng: &mut Rng) {
        let layout = self.sheet.layout;
        let (quarters, published) = (self.sheet.quarters()[first], layout.pairs[first].published);
        let goes_back = layout.ladder.closeness > 0 && quarters != published && rng.below(2) == 0;
        let gains = if goes_back { published > quarters } else { quarters == 0 || rng.below(3) == 0 };
        let mut amount = self.leeway(first, gains);
        if goes_back {
            amount = amount.min((published - quarters).abs());
        }
        self.chain.clear();
        self.chain.push((first, gains));
        if !self.extend(Side::Worker, &mut amount, rng) {
            self.chain.reverse();
            self.extend(Side::Task, &mut amount, rng);
        }
        if amount > 1 && rng.below(8) == 0 {
            amount = 1 + rng.below(amount as usize) as Quarters;
        }
        for link in 0..if amount > 0 { self.chain.len() } else { 0 } {
            let (pair, gains) = self.chain[link];
            self.set(pair, self.sheet.quarters()[pair] + if gains { amount } else { -amount });
        }
    }

    /// Lengthens the chain from its last pair, lowering `amount` to what fits. Returns whether it closed into a cycle.
    fn extend(&mut self, mut side: Side, amount: &mut Quarters, rng: &mut Rng) -> bool {
        let layout = self.sheet.layout;
        let (first, may_close) = (self.chain[0], self.chain.len() == 1 && matches!(side, Side::Worker));
        loop {
            let (last, gains) = self.chain[self.chain.len() - 1];
            let Pair { worker, task, .. } = layout.pairs[last];
            let (others, slack) = match side {
                Side::Worker => (&layout.workers[worker].pairs, self.sheet.spare(worker)),
                Side::Task if may_close && task == layout.pairs[first.0].task => return true,
                Side::Task => (&layout.tasks[task].pairs, self.sheet.open(task)),
            };
            let may_end = !gains || slack > 0;
            let goes_on = self.chain.len() < LONGEST_CHAIN && !(may_end && rng.below(3) == 0);
            let is_new = |pair: usize| self.chain.iter().all(|&(other, _)| other != pair);
            let offset = rng.below(others.len());
            let mut usable = (others[offset..].iter().chain(&others[..offset]).copied())
                .filter(|&pair| goes_on && self.leeway(pair, !gains) > 0 && is_new(pair));
            let Some(next) = usable.next() else {
                *amount = (*amount).min(if gains { slack } else { Quarters::MAX });
                return false;
            };
            *amount = (*amount).min(self.leeway(next, !gains));
            self.chain.push((next, !gains));
            side = if matches!(side, Side::Worker) { Side::Task } else { Side::Worker };
        }
    }

    /// Starts or ends a pair in a whole run of shifts, which one shift at a time would count as more changes.
    fn move_across_shifts(&mut self, pair: usize) {
        let (pairs, gains) = (&self.sheet.layout.pairs, self.sheet.quarters()[pair] == 0);
        let earliest = std::iter::successors(Some(pair), |&pair| pairs[pair].neighbours[0]).last();
        for pair in std::iter::successors(earliest, |&pair| pairs[pair].neighbours[1]) {
            if pairs[pair].pinned.is_none() {
                self.set(pair, if gains { self.sheet.quarters()[pair] + self.sheet.headroom(pair) } else { 0 });
            }
        }
    }
}

impl Neighbourhood for Polish<'_> {
    type Plan = Plan;

    fn step(&mut self, rng: &mut Rng, slack: i64) -> bool {
        let layout = self.sheet.layout;
        self.old_rank.copy_from_slice(self.sheet.rank());
        self.undo.clear();
        let first = rng.pick(&self.free_pairs);
        match rng.below(32) {
            0 => self.move_across_shifts(first),
            // A parallel limit or a minimum may allow two changes together but neither alone.
            1..=8 => {
                self.move_along_chain(first, rng);
                let near = &layout.pairs[rng.pick(&self.chain).0];
                let sharing = rng.pick(&[&layout.workers[near.worker].pairs, &layout.tasks[near.task].pairs]);
                self.move_along_chain(rng.pick(sharing), rng);
            }
            _ => self.move_along_chain(first, rng),
        }
        let rises = self.sheet.rank().iter().zip(&self.old_rank).map(|(new, old)| new - old);
        let is_accepted = match rises.enumerate().find(|&(_, rise)| rise != 0) {
            Some((place, rise)) if place < self.stage => rise < 0,
            Some((place, rise)) if place == self.stage => rise <= slack,
            Some((_, rise)) => rise < 0 || slack > 0,
            None => true,
        };
        if !is_accepted {
            self.undo.drain(..).rev().for_each(|(pair, quarters)| self.sheet.set(pair, quarters));
        }
        !self.undo.is_empty()
    }

    fn keep_if_best(&mut self) {
        if self.sheet.rank() < self.best.rank() {
            self.best.set_from(0, self.sheet.quarters().iter().copied());
        }
    }

    fn best(&self) -> (Plan, Vec<i64>) {
        (self.best.plan(), self.best.rank().to_vec())
    }

    fn is_finished(&self) -> bool {
        self.free_pairs.is_empty()
    }
}
