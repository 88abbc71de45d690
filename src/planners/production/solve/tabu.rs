//! Nagler's reactive tabu search over shifts and swaps, with its elite list.

use super::goal::{Goal, Record};
use crate::planners::production::moves::Prices;
use crate::planners::production::plan::Plan;
use crate::planners::production::state::{Bin, State};
use crate::search::{Reaction, Rng, Run, Tabu, fingerprint};

const GROWTH: f64 = 4.0;
const DECAY: f64 = 0.4;
const SCANNED_SHARE: f64 = 0.75;
const SMALLEST_ELITE: usize = 50;
const LARGEST_ELITE: usize = 900;
/// Beyond this many pairs of a task and a bin, some share a tabu.
const MOST_ATTRIBUTES: u64 = 1 << 20;
/// How much dearer a broken rule is than anything it could gain.
const PENALTY: f64 = 10.0;

#[derive(Clone, Copy)]
enum Move {
    Shift(usize, Bin),
    Swap(usize, usize),
}

pub fn search(goal: &Goal, start: &Plan, run: &mut Run<Plan>) -> Plan {
    let mut search = Search::new(goal, goal.state(start, Some(start.next_period())));
    while !search.movable.is_empty() && search.record.rank > goal.floor && !run.is_over() {
        let threshold = search.scan(run);
        if search.elite.is_empty() {
            search.walk(1, &mut run.rng);
        }
        let mut limit = f64::INFINITY;
        while run.spend(search.elite.len() as u64 + 1) && search.step(limit, &mut run.rng) {
            limit = threshold;
        }
        run.offer(|| (search.record.plan(goal, &search.state), search.record.rank.to_vec()));
    }
    search.record.plan(goal, &search.state)
}

struct Search<'a> {
    goal: &'a Goal<'a>,
    state: State<'a>,
    record: Record,
    prices: Prices,
    movable: Vec<usize>,
    tabu: Tabu,
    attributes: u64,
    fingerprint: u64,
    /// The best moves of the last scan, with their prices then.
    elite: Vec<(f64, Move)>,
    elite_size: usize,
    /// How far the penalised cost is above the lowest so far.
    above_best: f64,
}

impl<'a> Search<'a> {
    fn new(goal: &'a Goal<'a>, state: State<'a>) -> Self {
        let (movable, prices) = (state.movable(), goal.prices());
        let bins = state.slots.len() * goal.model.machines.len();
        let attributes = (state.bins.len() as u64 * bins as u64).clamp(1, MOST_ATTRIBUTES);
        let reaction = Reaction { growth: GROWTH, decay: DECAY, longest: movable.len() as f64 };
        Self {
            goal,
            record: Record::new(goal, &state),
            state,
            prices: Prices { broken: PENALTY * prices.broken, ..prices },
            tabu: Tabu::new(attributes as usize, reaction),
            attributes,
            fingerprint: 0,
            elite: Vec::new(),
            elite_size: movable.len().clamp(SMALLEST_ELITE, LARGEST_ELITE),
            movable,
            above_best: 0.0,
        }
    }

    #[inline]
    fn attribute(&self, task: usize, bin: Bin) -> usize {
        ((self.state.index(bin) as u64 * self.state.bins.len() as u64 + task as u64) % self.attributes) as usize
    }

    /// The two bins, and the tasks of which the first `count` change sides. `None` if the move is void or not allowed.
    #[inline]
    fn exchange(&self, candidate: Move) -> Option<([Bin; 2], [usize; 2], usize)> {
        let state = &self.state;
        let (bins, tasks, count) = match candidate {
            Move::Shift(task, to) => ([state.bins[task], to], [task; 2], 1),
            Move::Swap(task, other) => ([state.bins[task], state.bins[other]], [task, other], 2),
        };
        let is_allowed = (0..count).all(|side| state.may_go(tasks[side], bins[1 - side].machine));
        (is_allowed && bins[0] != bins[1]).then_some((bins, tasks, count))
    }

    /// The price of a move that is below the limit, and is not tabu unless it gives a new best.
    #[inline]
    fn admissible(&self, candidate: Move, limit: f64) -> Option<f64> {
        let (bins, tasks, count) = self.exchange(candidate)?;
        let price = self.state.price(bins, &tasks[..count], &self.prices);
        let is_tabu = || (0..count).any(|side| self.tabu.forbids(self.attribute(tasks[side], bins[1 - side])));
        (price < limit && (self.above_best + price < 0.0 || !is_tabu())).then_some(price)
    }

    /// Fills the elite list from a share of the neighbourhood. Returns the price at which its quality has dropped.
    fn scan(&mut self, run: &mut Run<Plan>) -> f64 {
        self.elite.clear();
        run.rng.shuffle(&mut self.movable);
        // The first half of the tasks takes part in three quarters of the pairs.
        let scanned = (self.movable.len() as f64 * (1.0 - (1.0 - SCANNED_SHARE).sqrt())).ceil() as usize;
        let (mut limit, mut unspent) = (f64::INFINITY, 0);
        for index in 0..self.movable.len() {
            unspent += self.scan_task(index, run.rng.unit() < SCANNED_SHARE, index < scanned, limit);
            if self.elite.len() >= 2 * self.elite_size {
                limit = self.trim();
            }
            if unspent > 10_000 && !run.spend(std::mem::take(&mut unspent)) {
                break;
            }
        }
        run.spend(unspent);
        self.trim();
        self.elite.get(self.elite.len() / 4).map_or(0.0, |&(price, _)| price + 0.5)
    }

    #[inline(never)]
    fn scan_task(&mut self, index: usize, with_shifts: bool, with_swaps: bool, limit: f64) -> u64 {
        let (task, mut elite, mut tried) = (self.movable[index], std::mem::take(&mut self.elite), 0);
        let mut consider = |candidate| {
            elite.extend(self.admissible(candidate, limit).map(|price| (price, candidate)));
            tried += 1;
        };
        if with_shifts {
            self.state.bins_for(task).for_each(|to| consider(Move::Shift(task, to)));
        }
        if with_swaps {
            self.movable[index + 1..].iter().for_each(|&other| consider(Move::Swap(task, other)));
        }
        self.elite = elite;
        tried
    }

    /// Keeps the best moves, and returns the price of the worst of them.
    fn trim(&mut self) -> f64 {
        self.elite.sort_by(|(price, _), (other, _)| price.total_cmp(other));
        self.elite.truncate(self.elite_size);
        self.elite.last().map_or(f64::INFINITY, |&(price, _)| price)
    }

    /// Makes the best move of the elite list, if one is still below the limit.
    #[inline(never)]
    fn step(&mut self, mut limit: f64, rng: &mut Rng) -> bool {
        let mut best = None;
        for (index, &(_, candidate)) in self.elite.iter().enumerate() {
            if let Some(price) = self.admissible(candidate, limit) {
                (best, limit) = (Some(index), price);
            }
        }
        let Some(index) = best else { return false };
        let (_, chosen) = self.elite.swap_remove(index);
        self.make(chosen);
        let random_moves = self.tabu.visit(self.fingerprint, rng);
        self.walk(random_moves, rng);
        random_moves == 0
    }

    fn walk(&mut self, moves: usize, rng: &mut Rng) {
        for _ in 0..moves {
            let (task, other) = (rng.pick(&self.movable), rng.pick(&self.movable));
            self.make(if rng.below(4) == 0 {
                Move::Shift(task, self.state.bins[other])
            } else {
                Move::Swap(task, other)
            });
        }
    }

    fn make(&mut self, chosen: Move) {
        let Some((bins, tasks, count)) = self.exchange(chosen) else { return };
        self.above_best = (self.above_best + self.state.price(bins, &tasks[..count], &self.prices)).max(0.0);
        for (&task, left) in tasks[..count].iter().zip(bins) {
            self.tabu.forbid(self.attribute(task, left));
            self.fingerprint ^= fingerprint((task, bins[0])) ^ fingerprint((task, bins[1]));
        }
        self.state.exchange(bins, &tasks[..count]);
        self.record.update(self.goal, &self.state);
    }
}
