//! The best order of a few blocks, by a table over the sets that can come first.
//!
//! An order costs the same reversed, so the table also prices the sets that come last. Every order has a block with at
//! most half of its waiting on either side, so no set is extended once it has cost half of the limit.

use super::blocks::Block;
use super::roster::Roster;
use super::{Halt, Meter};
use crate::planners::rehearsal::solve::sums::over_sets;
use crate::search::bits::members;

/// The table then takes 8 MB.
pub const MOST_BLOCKS: usize = 22;
const SETS_PER_BATCH: usize = 1024;

struct Table<'a> {
    roster: &'a Roster,
    blocks: &'a [Block],
    minutes: Vec<i64>,
    /// Who is in each set of the first half of the blocks, and of the second.
    called: [Vec<u64>; 2],
    /// For each set, its least waiting when it comes first, capped at the limit.
    waiting: Vec<u16>,
    limit: i64,
}

/// The least waiting and an order with it, if that is under `limit`.
pub fn best_order(
    roster: &Roster,
    blocks: &[Block],
    limit: u16,
    meter: &mut Meter,
) -> Result<Option<(i64, Vec<Block>)>, Halt> {
    let (first, second) = blocks.split_at(blocks.len() / 2);
    let called = [first, second].map(|half| over_sets(half, |called, block| called | block.cast));
    let minutes = blocks.iter().map(|block| roster.minutes.weigh(block.pieces)).collect();
    let (waiting, limit) = (vec![limit; 1 << blocks.len()], i64::from(limit));
    let mut table = Table { roster, blocks, minutes, called, waiting, limit };
    table.waiting[0] = 0;
    let everything = table.waiting.len() - 1;
    for from in (0..everything).step_by(SETS_PER_BATCH) {
        meter.charge(1 + table.extend(from..everything.min(from + SETS_PER_BATCH)) / 2)?;
    }
    let total = |opening: usize| i64::from(table.waiting[opening]) + i64::from(table.waiting[everything ^ opening]);
    let Some(opening) = (0..=everything / 2).min_by_key(|&set| total(set)).filter(|&set| total(set) < limit) else {
        return Ok(None);
    };
    let order = table.backwards(opening).into_iter().rev().chain(table.backwards(everything ^ opening));
    Ok(Some((total(opening), order.collect())))
}

impl Table<'_> {
    #[inline]
    fn on_site(&self, done: usize) -> u64 {
        let [first, second] = &self.called;
        let called = |set: usize| first[set & (first.len() - 1)] | second[set >> (self.blocks.len() / 2)];
        called(done) & called((self.waiting.len() - 1) ^ done)
    }

    #[inline]
    fn waiting_during(&self, block: usize, on_site: u64) -> i64 {
        self.minutes[block] * self.roster.rates.weigh(on_site & !self.blocks[block].cast)
    }

    /// Follows each of these sets with each other block. Returns how many sets were worth it.
    #[inline(never)]
    fn extend(&mut self, sets: std::ops::Range<usize>) -> usize {
        let mut extended = 0;
        for done in sets {
            let so_far = i64::from(self.waiting[done]);
            if 2 * so_far < self.limit {
                let on_site = self.on_site(done);
                for block in members(((self.waiting.len() - 1) ^ done) as u64) {
                    let (next, waiting) = (done | 1 << block, so_far + self.waiting_during(block, on_site));
                    self.waiting[next] = waiting.min(self.waiting[next].into()) as u16;
                }
                extended += 1;
            }
        }
        extended
    }

    /// The best order of a set, from its last block to its first.
    fn backwards(&self, mut set: usize) -> Vec<Block> {
        let ending_with = |set: usize, last: usize| {
            let before = set ^ (1 << last);
            i64::from(self.waiting[before]) + self.waiting_during(last, self.on_site(before))
        };
        let mut order = Vec::new();
        while let Some(last) = members(set as u64).min_by_key(|&last| ending_with(set, last)) {
            order.push(self.blocks[last]);
            set ^= 1 << last;
        }
        order
    }
}
