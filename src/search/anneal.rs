use std::sync::LazyLock;

use super::{Phase, Rng, Run};

/// A plan under local search, with the best one seen kept beside it.
pub trait Neighbourhood {
    type Plan;

    /// Tries one random move, and makes it if the cost rises by no more than `slack`. Returns whether it did.
    ///
    /// The slack is drawn before the move, so that an evaluation can give up as soon as it passes it.
    fn step(&mut self, rng: &mut Rng, slack: i64) -> bool;

    /// Keeps the present plan if it is the best yet.
    fn keep_if_best(&mut self);

    /// The best plan yet and its rank.
    fn best(&self) -> (Self::Plan, Vec<i64>);

    /// Whether searching on is pointless, as when the best plan meets a lower bound.
    fn is_finished(&self) -> bool {
        false
    }
}

/// A temperature that falls geometrically.
#[derive(Clone, Copy, Debug)]
pub struct Cooling {
    pub hot: f64,
    pub cold: f64,
}

impl Cooling {
    pub fn at(&self, progress: f64) -> f64 {
        self.hot * libm::pow(self.cold / self.hot, progress)
    }
}

const QUANTILES: usize = 4096;
const STEPS_PER_BATCH: u64 = 1024;

/// Evenly spaced quantiles of the exponential distribution: the Metropolis test without a logarithm per move.
static EXPONENTIAL: LazyLock<[f32; QUANTILES]> =
    LazyLock::new(|| std::array::from_fn(|index| -libm::log((index as f64 + 0.5) / QUANTILES as f64) as f32));

/// Simulated annealing until the phase ends.
pub fn anneal<N: Neighbourhood>(search: &mut N, run: &mut Run<N::Plan>, phase: Phase, cooling: Cooling) {
    search.keep_if_best();
    while let Some(progress) = phase.progress(run).filter(|_| !search.is_finished()) {
        batch(search, &mut run.rng, cooling.at(progress) as f32);
        run.spend(STEPS_PER_BATCH);
        run.offer(|| search.best());
    }
}

// Browsers switch to optimised code only when a function is entered, so the hot loop must be one that returns often.
#[inline(never)]
fn batch<N: Neighbourhood>(search: &mut N, rng: &mut Rng, temperature: f32) {
    let exponential = &*EXPONENTIAL;
    for _ in 0..STEPS_PER_BATCH {
        let slack = (temperature * exponential[rng.bits() as usize % QUANTILES]) as i64;
        if search.step(rng, slack) {
            search.keep_if_best();
        }
    }
}
