//! Annealing over who may work on what in one shift, with the hours always those of the best flow.
//!
//! A move reopens the decisions around one pair, forces one of them the other way, and settles whatever conflicts
//! follow by a short branch and bound. So one move can pass work along a chain of any length.

use super::relaxed::{Question, Relaxed};
use crate::planners::staff::model::Quarters;
use crate::planners::staff::moves::Sheet;
use crate::planners::staff::plan::Plan;
use crate::search::{Cooling, Phase, Rng, Run};

const FIRST_DIVE_BACKTRACKS: usize = 200;
const BACKTRACKS_PER_MOVE: usize = 10;
const MOST_REOPENED_WORKERS: usize = 3;

/// The best hours yet for one shift, judged apart from the other shifts.
pub struct ShiftBest {
    first_pair: usize,
    quarters: Vec<Quarters>,
    rank: Vec<i64>,
}

impl ShiftBest {
    pub fn new(sheet: &Sheet, relaxed: &Relaxed) -> Self {
        let pairs = relaxed.section.pairs.clone();
        Self {
            first_pair: pairs.start,
            quarters: sheet.quarters()[pairs].to_vec(),
            rank: Self::rank_of(sheet).collect(),
        }
    }

    fn rank_of(sheet: &Sheet) -> impl Iterator<Item = i64> {
        let counted = [sheet.layout.ladder.changes, sheet.layout.ladder.assignments];
        sheet.rank().iter().enumerate().filter(move |(place, _)| !counted.contains(place)).map(|(_, &figure)| figure)
    }

    /// Puts the flow on the sheet, and keeps it if it is the best yet.
    pub fn consider(&mut self, sheet: &mut Sheet, relaxed: &Relaxed) {
        sheet.set_from(self.first_pair, relaxed.quarters());
        if Self::rank_of(sheet).lt(self.rank.iter().copied()) {
            *self = Self::new(sheet, relaxed);
        }
    }

    pub fn restore(&self, sheet: &mut Sheet) {
        sheet.set_from(self.first_pair, self.quarters.iter().copied());
    }
}

/// Improves the relaxed shift on the sheet, until the phase ends or `most_moves` are made.
pub fn improve(sheet: &mut Sheet, relaxed: &mut Relaxed, run: &mut Run<Plan>, phase: Phase, most_moves: usize) {
    let mut best = ShiftBest::new(sheet, relaxed);
    let floor = relaxed.network.cost();
    if !relaxed.dive(i64::MAX, FIRST_DIVE_BACKTRACKS, run) {
        return;
    }
    best.consider(sheet, relaxed);
    let cooling = Cooling { hot: 0.25 * relaxed.weights.top as f64, cold: 0.4 * relaxed.weights.bottom as f64 };
    let mut moves = 0;
    while let Some(progress) = phase.progress(run).filter(|_| moves < most_moves && relaxed.network.cost() > floor) {
        relaxed.network.commit();
        let (mark, cost) = (relaxed.network.mark(), relaxed.network.cost());
        let temperature = cooling.at(progress.max(moves as f64 / most_moves as f64));
        let slack = (-temperature * libm::log(1.0 - run.rng.unit())) as i64;
        shake(relaxed, &mut run.rng);
        if !relaxed.dive(cost + slack, BACKTRACKS_PER_MOVE, run) {
            relaxed.network.rewind(mark);
        } else if relaxed.network.cost() != cost {
            best.consider(sheet, relaxed);
        }
        moves += 1;
        relaxed.count_step(run);
        run.offer(|| {
            best.restore(sheet);
            (sheet.plan(), sheet.rank().to_vec())
        });
    }
    best.restore(sheet);
}

fn shake(relaxed: &mut Relaxed, rng: &mut Rng) {
    let layout = relaxed.layout;
    let first = relaxed.section.pairs.start + rng.below(relaxed.section.pairs.len());
    let runs = Question::Runs(layout.pairs[first].task);
    let question = if relaxed.is_choice(runs) && rng.below(4) == 0 { runs } else { Question::Uses(first) };
    let answer = relaxed.load(question).flow == 0;
    let mut pair = first;
    for _ in 0..=rng.below(MOST_REOPENED_WORKERS) {
        let (worker, task) = (layout.pairs[pair].worker, layout.pairs[pair].task);
        layout.workers[worker].pairs.iter().for_each(|&own| relaxed.reopen(Question::Uses(own)));
        relaxed.reopen(Question::Runs(task));
        let own = if pair == first && rng.below(2) == 0 { first } else { rng.pick(&layout.workers[worker].pairs) };
        pair = rng.pick(&layout.tasks[layout.pairs[own].task].pairs);
    }
    if relaxed.is_choice(question) {
        relaxed.branch(question, answer, true);
    }
}
