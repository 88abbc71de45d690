//! The best way for a handful of tasks to change sides between two bins, found by trying every subset.
//!
//! Level loads need sums that match exactly, which single shifts and swaps seldom give. The prices here are close
//! estimates that are cheap in SIMD; the subset that wins is then priced exactly.

use wide::f32x4;

use crate::planners::production::moves::Prices;
use crate::planners::production::state::{Bin, State};
use crate::search::Rng;

const MOST_REPACKED: usize = 8;
/// The four subsets of the first two tasks share a vector.
const VECTORS: usize = 1 << (MOST_REPACKED - 2);
/// A subset's number rides in the low bits of its price, so that one minimum finds both.
const SUBSET_BITS: u32 = (1 << MOST_REPACKED) - 1;
const NEVER: f32 = 1e30;

/// A price on the load that passes between the bins: nothing between two ends, and rising evenly outside.
#[derive(Clone, Copy)]
struct Trough {
    middle: f32x4,
    radius: f32x4,
    slope: f32x4,
}

impl Trough {
    fn new(end: i64, other_end: i64, slope: f64) -> Self {
        let half = |sum: i64| f32x4::splat(sum as f32 / 2.0);
        Self { middle: half(end + other_end), radius: half((end - other_end).abs()), slope: f32x4::splat(slope as f32) }
    }

    #[inline]
    fn at(&self, passed: f32x4) -> f32x4 {
        ((passed - self.middle).abs() - self.radius).fast_max(f32x4::ZERO) * self.slope
    }
}

pub struct Repacker {
    tasks: [usize; MOST_REPACKED],
    /// By subset: the load that passes from the first bin to the second, and the price of all else.
    subsets: Vec<(f32x4, f32x4)>,
}

impl Repacker {
    pub fn new() -> Self {
        Self { tasks: [0; MOST_REPACKED], subsets: vec![(f32x4::ZERO, f32x4::ZERO); VECTORS] }
    }

    /// The best of the exchanges among a few tasks drawn at random. Empty only if no task may change sides.
    pub fn choose(&mut self, state: &State, bins: [Bin; 2], prices: &Prices, rng: &mut Rng) -> &[usize] {
        let from_first = self.draw(state, bins, 0, MOST_REPACKED / 2, rng);
        let count = self.draw(state, [bins[1], bins[0]], from_first, MOST_REPACKED, rng);
        if count < 2 {
            return &self.tasks[..count];
        }
        let centres = bins.map(|bin| prices.eased(state.slots[bin.slot].spread).0);
        let effect = |index: usize| {
            let (task, from) = (state.model.tasks[self.tasks[index]], usize::from(index >= from_first));
            let further = (task.priority - centres[1 - from]).abs() - (task.priority - centres[from]).abs();
            let changes = state.changes_by(self.tasks[index], bins[1 - from]);
            let price = prices.priority * further as f64 + prices.change * changes as f64;
            ((if from == 0 { task.size } else { -task.size }) as f32, price as f32)
        };
        let lanes = |first: f32, second: f32| f32x4::from_array([0.0, first, second, first + second]);
        let (first, second) = (effect(0), effect(1));
        self.subsets[0] = (lanes(first.0, second.0), lanes(first.1, second.1) + f32x4::ONE);
        for index in 2..count {
            let (size, price) = effect(index);
            let (without, with) = self.subsets.split_at_mut(1 << (index - 2));
            for (without, with) in without.iter().zip(with) {
                *with = (without.0 + f32x4::splat(size), without.1 + f32x4::splat(price));
            }
        }
        self.subsets[0].1 += f32x4::from_array([NEVER, 0.0, 0.0, 0.0]);
        let subsets = &self.subsets[..1 << (count - 2)];
        let best = if bins[0].slot == bins[1].slot {
            let gap = state.load(bins[0]) - state.load(bins[1]);
            let slope = prices.target + prices.balance * state.model.machines.len() as f64 / 2.0;
            cheapest(subsets, [Trough::new(gap / 2, gap - gap / 2, slope.max(prices.broken / 8.0))])
        } else {
            cheapest(subsets, troughs(state, bins, prices))
        };
        let mut chosen = 0;
        for index in 0..count {
            self.tasks[chosen] = self.tasks[index];
            chosen += (best >> index & 1) as usize;
        }
        &self.tasks[..chosen]
    }

    /// Adds tasks of one bin that may go to the other, from a random one on. Returns how many there are then.
    fn draw(&mut self, state: &State, [from, to]: [Bin; 2], mut count: usize, most: usize, rng: &mut Rng) -> usize {
        let members = state.members(from);
        let (later, sooner) = members.split_at(rng.below(members.len()));
        for &task in sooner.iter().chain(later) {
            if count == most {
                break;
            }
            self.tasks[count] = task;
            count += usize::from(state.may_go(task, to.machine));
        }
        count
    }
}

/// The target, the balance and the limits, between two periods.
fn troughs(state: &State, bins: [Bin; 2], prices: &Prices) -> [Trough; 3] {
    let (limits, [first, second]) = (state.model.loads, bins.map(|bin| state.load(bin)));
    let [first_top, second_top] = bins.map(|bin| state.slots[bin.slot].fullest_without(state.load(bin)));
    let [first_min, second_min] = bins.map(|bin| if bin.slot == state.remainder { 0 } else { limits.min });
    let (least, most) = ((first - limits.max).max(second_min - second), (first - first_min).min(limits.max - second));
    [
        Trough::new(first - limits.target, limits.target - second, 2.0 * prices.target),
        Trough::new(first - first_top, second_top - second, prices.balance * state.model.machines.len() as f64),
        Trough::new(least, most, prices.broken),
    ]
}

#[inline]
fn cheapest<const TROUGHS: usize>(subsets: &[(f32x4, f32x4)], troughs: [Trough; TROUGHS]) -> u32 {
    let bits = |bits: u32| f32x4::splat(f32::from_bits(bits));
    let (lanes, mut least) = (f32x4::from_array([0, 1, 2, 3].map(f32::from_bits)), f32x4::splat(f32::MAX));
    for (vector, &(passed, price)) in (0..).zip(subsets) {
        let price = troughs.iter().fold(price, |price, trough| price + trough.at(passed));
        least = least.fast_min(price & bits(!SUBSET_BITS) | bits(vector << 2) | lanes);
    }
    least.to_array().into_iter().fold(f32::MAX, |least, price| if price < least { price } else { least }).to_bits()
        & SUBSET_BITS
}
