//! The memory of a reactive tabu search (Battiti and Tecchiolli), as Nagler uses it. The moves are the caller's.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHashMap;

use super::Rng;

/// A plan that is seen this often is one that the search keeps falling back to.
const OFTEN: u32 = 3;
/// After more returns than this to such plans, a longer tenure is not enough.
const MOST_RETURNS: u32 = 3;
const MOST_REMEMBERED: usize = 1 << 18;
const LONGEST_WALK: f64 = 50.0;

/// How the tenure follows the search.
#[derive(Clone, Copy, Debug)]
pub struct Reaction {
    /// Multiplies the tenure when a plan repeats.
    pub growth: f64,
    /// Multiplies it after a quiet spell.
    pub decay: f64,
    /// In steps. Keep it low enough that some move is always allowed.
    pub longest: f64,
}

/// What is forbidden, for how long, and which plans have been seen.
pub struct Tabu {
    reaction: Reaction,
    /// The step at which each attribute was last forbidden; 0 for never.
    forbidden_at: Vec<u64>,
    /// By fingerprint: the step of the last visit, and the number of visits.
    visited: FxHashMap<u64, (u64, u32)>,
    step: u64,
    tenure: f64,
    tenure_set_at: u64,
    mean_cycle: f64,
    returns: u32,
}

impl Tabu {
    /// An attribute is whatever a move may forbid, numbered from 0: a task, or a task in a place.
    pub fn new(attributes: usize, reaction: Reaction) -> Self {
        Self {
            reaction,
            forbidden_at: vec![0; attributes],
            visited: FxHashMap::default(),
            step: 1,
            tenure: 1.0,
            tenure_set_at: 1,
            mean_cycle: 1.0,
            returns: 0,
        }
    }

    #[inline]
    pub fn forbid(&mut self, attribute: usize) {
        self.forbidden_at[attribute] = self.step;
    }

    #[inline]
    pub fn forbids(&self, attribute: usize) -> bool {
        let since = self.forbidden_at[attribute];
        since > 0 && self.step - since <= self.tenure as u64
    }

    /// Ends a step at the plan with this fingerprint. Returns how many random moves to make now: 0, unless trapped.
    pub fn visit(&mut self, fingerprint: u64, rng: &mut Rng) -> usize {
        self.step += 1;
        if self.visited.len() >= MOST_REMEMBERED {
            self.visited.clear();
        }
        let (last, visits) = self.visited.entry(fingerprint).or_insert((self.step, 0));
        let cycle = self.step - std::mem::replace(last, self.step);
        *visits += 1;
        self.returns += u32::from(*visits >= OFTEN);
        if cycle > 0 {
            self.mean_cycle = 0.9 * self.mean_cycle + 0.1 * cycle as f64;
            self.scale_tenure(self.reaction.growth);
        } else if (self.step - self.tenure_set_at) as f64 > self.mean_cycle {
            self.scale_tenure(self.reaction.decay);
        }
        if self.returns <= MOST_RETURNS {
            return 0;
        }
        self.returns = 0;
        self.visited.clear();
        1 + ((1.0 + rng.unit()) * self.mean_cycle / 2.0).min(LONGEST_WALK) as usize
    }

    fn scale_tenure(&mut self, factor: f64) {
        self.tenure = (self.tenure * factor).min(self.reaction.longest).max(1.0);
        self.tenure_set_at = self.step;
    }
}

/// 64 well-mixed bits for one decision. A plan's fingerprint is the XOR of its decisions', so a move updates it.
#[inline]
pub fn fingerprint(decision: impl Hash) -> u64 {
    let mut mixer = Mixer(0);
    decision.hash(&mut mixer);
    mixer.finish()
}

/// SplitMix64. The usual fast hashers keep only 32 bits in the browser, which would collide.
struct Mixer(u64);

impl Hasher for Mixer {
    fn write(&mut self, bytes: &[u8]) {
        for chunk in bytes.chunks(8) {
            self.write_u64(chunk.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)));
        }
    }

    #[inline]
    fn write_u32(&mut self, word: u32) {
        self.write_u64(word.into());
    }

    #[inline]
    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64);
    }

    #[inline]
    fn write_u64(&mut self, word: u64) {
        let mixed = (self.0 ^ word).wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (mixed ^ (mixed >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        self.0 = mixed ^ (mixed >> 31);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const REACTION: Reaction = Reaction { growth: 4.0, decay: 0.25, longest: 10.0 };

    #[test]
    fn a_repeat_lengthens_the_tenure_and_a_quiet_spell_shortens_it() {
        let (mut tabu, mut rng) = (Tabu::new(2, REACTION), Rng::new(1));
        tabu.forbid(0);
        tabu.visit(1, &mut rng);
        assert!(tabu.forbids(0) && !tabu.forbids(1));
        tabu.visit(2, &mut rng);
        assert!(!tabu.forbids(0));
        tabu.visit(1, &mut rng);
        assert!(tabu.forbids(0));
        tabu.visit(3, &mut rng);
        tabu.visit(4, &mut rng);
        assert_eq!(tabu.tenure, 1.0);
    }

    #[test]
    fn only_a_lasting_cycle_calls_for_a_random_walk() {
        let (mut tabu, mut rng) = (Tabu::new(0, REACTION), Rng::new(1));
        assert_eq!((0..20).position(|step| tabu.visit(step % 2, &mut rng) > 0), Some(7));
        assert!((2..100).all(|plan| tabu.visit(plan, &mut rng) == 0));
    }

    #[test]
    fn exchanging_two_decisions_changes_the_fingerprint() {
        assert_ne!(fingerprint((0, 1)) ^ fingerprint((1, 0)), fingerprint((0, 0)) ^ fingerprint((1, 1)));
    }
}
