//! The people of one day, and lower bounds on their waiting.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::blocks::{Block, Middle};
use crate::planners::rehearsal::solve::sums::Scales;
use crate::search::bits::{has, members, set_of};
use crate::search::common_divisor;

/// The bound on leaving is exact within groups of this many people, and takes time that doubles with each.
const GROUP: usize = 5;

pub struct Roster {
    /// For each kind of person, their set of pieces.
    plays: Vec<u64>,
    rate_of: Vec<i64>,
    pub rates: Scales,
    pub minutes: Scales,
    /// Rates and lengths are held in their largest whole steps. This is the waiting of one of each.
    pub unit: i64,
}

impl Roster {
    /// From the pieces' lengths, and each person's set of pieces and rate. `None` for over 64 kinds of people.
    pub fn new(minutes: &[i64], people: impl Iterator<Item = (u64, i64)>) -> Option<Self> {
        let pieces = minutes.len() as u32;
        let mut kinds = BTreeMap::new();
        let can_wait = |&(plays, rate): &(u64, i64)| rate > 0 && (2..pieces).contains(&plays.count_ones());
        people.filter(can_wait).for_each(|(plays, rate)| *kinds.entry(plays).or_default() += rate);
        let mut kinds: Vec<(u64, i64)> = kinds.into_iter().collect();
        // Those with most to lose come first, so that they share a group.
        kinds.sort_by_key(|&(plays, rate)| Reverse(rate * i64::from(pieces - plays.count_ones())));
        let rate_step = common_divisor(kinds.iter().map(|&(_, rate)| rate)).max(1);
        let minute_step = common_divisor(minutes.iter().copied()).max(1);
        let (plays, rate_of): (Vec<u64>, Vec<i64>) =
            kinds.into_iter().map(|(plays, rate)| (plays, rate / rate_step)).unzip();
        let minutes = Scales::new(&Vec::from_iter(minutes.iter().map(|minutes| minutes / minute_step)));
        let unit = rate_step * minute_step;
        (plays.len() <= 64).then(|| Self { plays, rates: Scales::new(&rate_of), rate_of, minutes, unit })
    }

    pub fn kinds(&self) -> usize {
        self.plays.len()
    }

    pub fn cast(&self, piece: usize) -> u64 {
        set_of((0..self.plays.len()).filter(|&person| has(self.plays[person], piece)))
    }

    /// A person's waiting if they stay through all of these pieces.
    #[inline]
    pub fn idle(&self, person: usize, pieces: u64) -> i64 {
        self.rate_of[person] * self.minutes.weigh(pieces & !self.plays[person])
    }

    /// A lower bound on the waiting in a middle, whose blocks are among these. It may stop once it reaches `enough`.
    ///
    /// If everyone in a group from one end shares a piece with everyone in a group from the other, then all through the
    /// middle one of the two groups is there in full.
    pub fn least_waiting(&self, blocks: &[Block], Middle { pieces, near, far }: Middle, enough: i64) -> i64 {
        let groups = self.meeting_groups([near, far], pieces);
        let (mut meeting, mut of_strangers) = (0, 0);
        if !groups.contains(&0) {
            for block in blocks.iter().filter(|block| block.pieces & pieces != 0) {
                let [one, other] = groups.map(|group| self.rates.weigh(group & !block.cast));
                let waiting = self.minutes.weigh(block.pieces) * one.min(other);
                meeting += waiting;
                // The bound on leaving counts nothing during a piece with nobody from either end.
                of_strangers += if block.cast & (near | far) == 0 { waiting } else { 0 };
            }
        }
        let with_leaving = |waiting: i64, ends: [u64; 2]| {
            ends.into_iter().fold(waiting, |sum, end| sum + self.least_waiting_to_leave(end, pieces, enough - sum))
        };
        let bound = if meeting > 0 { with_leaving(meeting, [far & !groups[1], near & !groups[0]]) } else { 0 };
        if bound >= enough { bound } else { bound.max(with_leaving(of_strangers, [far, near])) }
    }

    fn meeting_groups(&self, ends: [u64; 2], pieces: u64) -> [u64; 2] {
        let mut groups = [0; 2];
        for person in members(ends[0] | ends[1]) {
            let end = usize::from(has(ends[1], person));
            if members(groups[1 - end]).all(|other| self.plays[other] & self.plays[person] & pieces != 0) {
                groups[end] |= 1 << person;
            }
        }
        groups
    }

    /// People who are there from the start leave in some order, and each stays for the pieces of all who leave before.
    fn least_waiting_to_leave(&self, mut people: u64, pieces: u64, enough: i64) -> i64 {
        let mut waiting = 0;
        while waiting < enough && people & people.wrapping_sub(1) != 0 {
            let (mut group, mut count) = ([(0, 0); GROUP], 0);
            for person in members(people).take(GROUP) {
                group[count] = (self.plays[person] & pieces, self.rate_of[person]);
                count += 1;
                people ^= 1 << person;
            }
            waiting += match count {
                2 => self.best_way_to_leave::<2>(&group),
                3 => self.best_way_to_leave::<3>(&group),
                4 => self.best_way_to_leave::<4>(&group),
                _ => self.best_way_to_leave::<GROUP>(&group),
            };
        }
        waiting
    }

    /// With the count known, the loops unroll.
    fn best_way_to_leave<const COUNT: usize>(&self, group: &[(u64, i64); GROUP]) -> i64 {
        let (mut needed, mut minutes, mut presence) = ([0; 1 << GROUP], [0; 1 << GROUP], [0; 1 << GROUP]);
        for (person, &(plays, _)) in group[..COUNT].iter().enumerate() {
            for others in 0..1 << person {
                needed[others | 1 << person] = needed[others] | plays;
                minutes[others | 1 << person] = self.minutes.weigh(needed[others] | plays);
            }
        }
        for gone in 1..1 << COUNT {
            let with_last = |last: usize| presence[gone ^ (1 << last)] + group[last].1 * minutes[gone];
            presence[gone] = (0..COUNT).filter(|last| gone >> last & 1 == 1).map(with_last).fold(i64::MAX, i64::min);
        }
        presence[(1 << COUNT) - 1] - (0..COUNT).map(|person| presence[1 << person]).sum::<i64>()
    }
}
