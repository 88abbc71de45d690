//! The best order of one plain day: branch and bound from both ends, over sets of pieces.
//!
//! Someone who plays at both ends stays throughout, whatever comes between, so their waiting is settled and they drop
//! out. What is left shrinks quickly, as more casts become equal. The method is that of Garcia de la Banda, Stuckey and
//! Chu, with dominance rules after Qin, Zhang, Lim and Liang.

use rustc_hash::FxHashMap;

use super::blocks::{Block, Middle, in_several, reduce, unmerge};
use super::roster::Roster;
use super::subsets;
use super::{Halt, Meter};
use crate::search::bits::{members, set_of};

/// About 140 MB of table.
const MOST_CACHED: usize = 3_600_000;

/// A block that could go next at the near end.
#[derive(Clone, Copy)]
struct Branch {
    block: Block,
    /// The waiting that this settles, and that with a lower bound on the rest.
    settled: i64,
    bound: i64,
    /// Seen from the other end, which is extended next.
    rest: Middle,
}

pub struct Orderer {
    roster: Roster,
    start: Middle,
    whole: Vec<Block>,
    /// How the blocks of the whole day were formed.
    merges: Vec<(u64, u64)>,
    /// The least waiting in a middle, or a lower bound on it, doubled and with 1 added if it is exact.
    cache: FxHashMap<Middle, i64>,
    solved: Option<(i64, Vec<usize>)>,
    spare_lists: Vec<(Vec<Block>, Vec<Branch>)>,
}

impl Orderer {
    pub fn new(roster: Roster, pieces: usize) -> Self {
        let singles: Vec<Block> =
            (0..pieces).map(|piece| Block { cast: roster.cast(piece), pieces: 1 << piece }).collect();
        let (mut whole, mut merges) = (Vec::new(), Vec::new());
        let start = Middle { pieces: set_of(0..pieces), near: 0, far: 0 };
        reduce(&singles, start, u64::MAX, &mut whole, |first, second| merges.push((first, second)));
        Self { roster, start, whole, merges, cache: FxHashMap::default(), solved: None, spare_lists: Vec::new() }
    }

    /// The least waiting and an order of the pieces with it, if that is under `limit`.
    pub fn best_order(&mut self, limit: i64, meter: &mut Meter) -> Result<Option<(i64, Vec<usize>)>, Halt> {
        let unit = self.roster.unit;
        let limit = (limit + unit - 1) / unit;
        if self.solved.is_none() {
            // The table doubles with each block, while branching suffers most from many people.
            let suits_table = self.whole.len() <= subsets::MOST_BLOCKS.min(self.roster.kinds() + 10);
            self.solved = match u16::try_from(limit) {
                Ok(limit) if suits_table => self.by_table(limit, meter)?,
                _ => self.by_branching(limit, meter)?,
            };
        }
        Ok(self.solved.clone().filter(|&(units, _)| units < limit).map(|(units, order)| (units * unit, order)))
    }

    /// This and `by_branching` count in the roster's units.
    pub fn by_table(&self, limit: u16, meter: &mut Meter) -> Result<Option<(i64, Vec<usize>)>, Halt> {
        let Some((waiting, blocks)) = subsets::best_order(&self.roster, &self.whole, limit, meter)? else {
            return Ok(None);
        };
        let mut order = Vec::new();
        blocks.iter().for_each(|block| unmerge(block.pieces, &self.merges, &mut order));
        Ok(Some((waiting, order)))
    }

    pub fn by_branching(&mut self, limit: i64, meter: &mut Meter) -> Result<Option<(i64, Vec<usize>)>, Halt> {
        let waiting = self.search(&self.whole.clone(), self.start, u64::MAX, limit, meter)?;
        Ok(if waiting < limit { Some((waiting, self.trace(waiting, meter)?)) } else { None })
    }

    /// An order with the least waiting, given what that is.
    fn trace(&mut self, mut waiting: i64, meter: &mut Meter) -> Result<Vec<usize>, Halt> {
        let (mut blocks, mut middle, mut live) = (self.whole.clone(), self.start, u64::MAX);
        let (mut ends, mut branches, mut merges) = ([Vec::new(), Vec::new()], Vec::new(), self.merges.clone());
        while middle.pieces != 0 {
            reduce(&blocks.clone(), middle, live, &mut blocks, |first, second| merges.push((first, second)));
            self.branch(&blocks, middle, waiting + 1, &mut branches);
            for &Branch { block, settled, rest, .. } in &branches {
                live = !(block.cast & middle.far);
                if settled + self.search(&blocks, rest, live, waiting + 1 - settled, meter)? == waiting {
                    unmerge(block.pieces, &merges, &mut ends[0]);
                    ends.swap(0, 1);
                    (waiting, middle) = (waiting - settled, rest);
                    break;
                }
            }
        }
        let [near, far] = ends;
        Ok(near.into_iter().chain(far.into_iter().rev()).collect())
    }

    /// The least waiting in a middle if that is under `limit`, and otherwise a lower bound that is not.
    /// `outer` holds its blocks among others; only `live` people count.
    fn search(
        &mut self,
        outer: &[Block],
        middle: Middle,
        live: u64,
        limit: i64,
        meter: &mut Meter,
    ) -> Result<i64, Halt> {
        if middle.pieces == 0 {
            return Ok(0);
        }
        let known = self.cache.get(&middle.either_way()).copied().unwrap_or(0);
        if known & 1 == 1 || known / 2 >= limit {
            return Ok(known / 2);
        }
        let (mut blocks, mut branches) = self.spare_lists.pop().unwrap_or_default();
        reduce(outer, middle, live, &mut blocks, |_, _| {});
        meter.charge(2 * blocks.len())?;
        let mut least = self.branch(&blocks, middle, limit, &mut branches);
        for &Branch { block, settled, bound, rest } in &branches {
            let limit = limit.min(least);
            if bound >= limit {
                least = least.min(bound);
                break;
            }
            let waiting = settled + self.search(&blocks, rest, !(block.cast & middle.far), limit - settled, meter)?;
            least = least.min(waiting);
        }
        self.spare_lists.push((blocks, branches));
        if self.cache.len() >= MOST_CACHED {
            self.make_room();
        }
        self.cache.insert(middle.either_way(), 2 * least + i64::from(least < limit));
        Ok(least)
    }

    /// Forgets the smaller half of the middles, which are the quickest to work out again.
    fn make_room(&mut self) {
        let mut counts = [0; 65];
        self.cache.keys().for_each(|middle| counts[middle.pieces.count_ones() as usize] += 1);
        let mut kept = 0;
        let too_small = counts.iter().rposition(|count| {
            kept += count;
            kept > MOST_CACHED / 2
        });
        // Refilling the table, unlike removing from it, never makes it grow.
        let is_large = |(middle, _): &(Middle, i64)| Some(middle.pieces.count_ones() as usize) > too_small;
        let large: Vec<_> = self.cache.drain().filter(is_large).collect();
        self.cache.extend(large);
    }

    /// Lists the branches that may stay under the limit, most promising first. Returns a lower bound on the others.
    fn branch(&self, blocks: &[Block], middle: Middle, limit: i64, branches: &mut Vec<Branch>) -> i64 {
        let (roster, Middle { near, far, .. }) = (&self.roster, middle);
        let in_several = in_several(blocks);
        // A block with just the people who are there costs nothing now, and cannot do better later.
        let free = blocks.iter().position(|block| block.cast == near);
        let mut others = i64::MAX / 4;
        branches.clear();
        for &block in free.map_or(blocks, |free| &blocks[free..=free]) {
            let pieces = middle.pieces & !block.pieces;
            let staying: i64 = members(block.cast & far).map(|person| roster.idle(person, pieces)).sum();
            let settled = roster.minutes.weigh(block.pieces) * roster.rates.weigh(near & !block.cast) + staying;
            let on_site = (near & !block.cast | block.cast & in_several) & !far;
            let rest = Middle { pieces, near: far & !block.cast, far: on_site };
            let mut bound = settled;
            if bound < limit && free.is_none() && blocks.iter().any(|&other| self.goes_first(other, block, middle)) {
                continue;
            }
            if bound < limit {
                bound += roster.least_waiting(blocks, rest, limit - bound);
            }
            if bound < limit {
                branches.push(Branch { block, settled, bound, rest });
            } else {
                others = others.min(bound);
            }
        }
        branches.sort_unstable_by_key(|branch| (branch.bound, branch.block.pieces));
        others
    }

    /// Whether starting with `second` can be ruled out because of `first`.
    fn goes_first(&self, first: Block, second: Block, Middle { near, far, .. }: Middle) -> bool {
        let (calls_nobody_else, rates) = (first.cast & !(second.cast | near) == 0, &self.roster.rates);
        let frees_as_many = second.cast & !(first.cast | far) == 0;
        let is_cheaper_now = || rates.weigh(near & !first.cast) < rates.weigh(second.cast & far & !first.cast);
        calls_nobody_else && first.pieces != second.pieces && (frees_as_many || is_cheaper_now())
    }
}
