//! Kahar and Kendall's modified great deluge.

use super::{Neighbourhood, Phase, Rng, Run};

/// A search that can be told which kind of move to try, and tells its cost.
pub trait Floodable: Neighbourhood {
    fn kinds(&self) -> usize;

    /// As [`Neighbourhood::step`], with a move of one kind.
    fn step_of_kind(&mut self, kind: usize, rng: &mut Rng, slack: i64) -> bool;

    fn cost(&self) -> i64;

    fn best_cost(&self) -> i64;

    fn return_to_best(&mut self);
}

const HEADROOM: f64 = 1.03;
/// A desired cost that is reached becomes this share of the present one.
const AMBITION: f64 = 0.8;
/// A step tries moves of one kind until one is accepted, and is idle after this many.
const TRIES_PER_STEP: u64 = 64;
const MOVES_PER_BATCH: u64 = 1024;

/// The water: it falls evenly from where it was last set, to meet the desired cost as the run ends.
struct Level {
    height: f64,
    set_at: f64,
    desired: f64,
}

impl Level {
    fn above(cost: i64, progress: f64, desired: f64) -> Self {
        let desired = if cost as f64 <= desired { cost as f64 * AMBITION } else { desired };
        Self { height: cost as f64 * HEADROOM, set_at: progress, desired }
    }

    fn at(&self, progress: f64) -> i64 {
        (self.height + (self.desired - self.height) * (progress - self.set_at) / (1.0 - self.set_at)) as i64
    }
}

#[derive(Default)]
struct Turn {
    kind: usize,
    idle_steps: u32,
}

/// Accepts any move that is not above the present cost or a falling level, until the phase ends. After a stall, or
/// when the level meets the best cost, it returns to the best plan and raises the level again.
pub fn deluge<N: Floodable>(search: &mut N, run: &mut Run<N::Plan>, phase: Phase, desired: i64) {
    search.keep_if_best();
    let stall = if search.kinds() > 1 { 20 } else { 5 };
    let (mut level, mut turn) = (Level::above(search.cost(), 0.0, desired as f64), Turn::default());
    while let Some(progress) = phase.progress(run).filter(|_| !search.is_finished()) {
        let best = search.best_cost();
        if turn.idle_steps >= stall || level.at(progress) <= best || best as f64 <= level.desired {
            search.return_to_best();
            level = Level::above(best, progress, level.desired);
            turn.idle_steps = 0;
        }
        let moves = batch(search, &mut run.rng, level.at(progress), &mut turn, stall);
        run.spend(moves);
        run.offer(|| search.best());
    }
}

// Browsers switch to optimised code only when a function is entered, so the hot loop must be one that returns often.
#[inline(never)]
fn batch<N: Floodable>(search: &mut N, rng: &mut Rng, level: i64, turn: &mut Turn, stall: u32) -> u64 {
    let mut moves = 0;
    while moves < MOVES_PER_BATCH && turn.idle_steps < stall {
        let before = search.cost();
        let accepted = (1..=TRIES_PER_STEP).find(|_| search.step_of_kind(turn.kind, rng, (level - before).max(0)));
        moves += accepted.unwrap_or(TRIES_PER_STEP);
        if search.cost() == before {
            turn.kind = (turn.kind + 1) % search.kinds();
            turn.idle_steps += 1;
        } else {
            search.keep_if_best();
            turn.idle_steps = 0;
        }
    }
    moves
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::Limit;

    /// A walk along a line of costs, a step left or right at a time.
    struct Walk {
        costs: Vec<i64>,
        at: usize,
        best: usize,
    }

    impl Neighbourhood for Walk {
        type Plan = usize;

        fn step(&mut self, rng: &mut Rng, slack: i64) -> bool {
            let to = (self.at + 2 * rng.below(2)).wrapping_sub(1);
            let is_accepted = self.costs.get(to).is_some_and(|cost| cost - self.cost() <= slack);
            self.at = if is_accepted { to } else { self.at };
            is_accepted
        }

        fn keep_if_best(&mut self) {
            self.best = if self.cost() < self.best_cost() { self.at } else { self.best };
        }

        fn best(&self) -> (usize, Vec<i64>) {
            (self.best, vec![self.best_cost()])
        }
    }

    impl Floodable for Walk {
        fn kinds(&self) -> usize {
            1
        }

        fn step_of_kind(&mut self, _kind: usize, rng: &mut Rng, slack: i64) -> bool {
            self.step(rng, slack)
        }

        fn cost(&self) -> i64 {
            self.costs[self.at]
        }

        fn best_cost(&self) -> i64 {
            self.costs[self.best]
        }

        fn return_to_best(&mut self) {
            self.at = self.best;
        }
    }

    fn lowest_reached(costs: &[i64]) -> i64 {
        let (mut walk, mut run) =
            (Walk { costs: costs.into(), at: 0, best: 0 }, Run::new(1, Limit::Iterations(50_000)));
        let phase = run.phase(1.0);
        deluge(&mut walk, &mut run, phase, 950);
        walk.best_cost()
    }

    #[test]
    fn it_crosses_ridges_within_three_per_cent_and_no_higher_ones() {
        assert_eq!(lowest_reached(&[1000, 1025, 900, 920, 500]), 500);
        assert_eq!(lowest_reached(&[1000, 1035, 900]), 1000);
    }

    #[test]
    fn the_level_falls_evenly_to_the_desired_cost() {
        let level = Level::above(1000, 0.5, 830.0);
        assert_eq!([0.5, 0.75, 1.0].map(|progress| level.at(progress)), [1030, 930, 830]);
    }

    #[test]
    fn a_desired_cost_that_is_reached_is_lowered() {
        assert_eq!(Level::above(1000, 0.5, 1000.0).at(1.0), 800);
    }
}
