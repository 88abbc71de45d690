//! The best order and start times of any one day, by a table over sets of pieces and delays.
//!
//! For a given order, and a given opening for each piece, the best times lie where a piece meets a neighbour or the
//! edge of a slot, conflict or pin. All of those are multiples of one step, so a table over steps misses nothing.

use super::{Halt, Meter};
use crate::planners::rehearsal::solve::index::{Index, Opening};
use crate::planners::rehearsal::solve::sums::over_sets;
use crate::search::bits::members;
use crate::search::common_divisor;

const MOST_CELLS: u64 = 1 << 22;
const NEVER: i64 = i64::MAX / 4;

/// An item with one choice of who is called to it.
#[derive(Clone, Copy)]
pub struct Entry {
    pub item: usize,
    pub cast: usize,
    /// The entries that must come before it.
    pub follows: u64,
}

pub struct Timetable<'a> {
    index: &'a Index<'a>,
    day: usize,
    entries: &'a [Entry],
    step: u32,
    width: usize,
    /// For each section of the company and set of entries, who is in any of them.
    called: Vec<Vec<u64>>,
    /// For each set of entries, their length.
    minutes: Vec<u32>,
    /// For each set and number of steps, the least waiting if those come first, with gaps that long in all.
    table: Vec<i64>,
}

impl<'a> Timetable<'a> {
    /// The entries must not be longer than the day.
    pub fn new(index: &'a Index<'a>, day: usize, entries: &'a [Entry], meter: &mut Meter) -> Result<Self, Halt> {
        let (shape, step) = (&index.days[day], step(index, day, entries));
        let length = |entry: &Entry| index.items[entry.item].minutes as u32;
        let spare = if shape.is_plain { 0 } else { shape.hours.minutes() - entries.iter().map(length).sum::<u32>() };
        let width = (spare / step) as usize + 1;
        if entries.len() > 22 || (width.max(index.casts.sections.len()) as u64) << entries.len() > MOST_CELLS {
            return Err(Halt::TooLarge);
        }
        let called = index
            .casts
            .sections
            .iter()
            .map(|section| over_sets(entries, |called, entry| called | section.casts[entry.cast]));
        let minutes = over_sets(entries, |minutes, entry| minutes + length(entry));
        let mut table = vec![NEVER; width << entries.len()];
        table[..width].fill(0);
        let mut timetable = Self { index, day, entries, step, width, called: called.collect(), minutes, table };
        for done in 0..timetable.everything() {
            meter.charge(1 + timetable.extend(done) * width / 16)?;
        }
        Ok(timetable)
    }

    fn everything(&self) -> usize {
        (1 << self.entries.len()) - 1
    }

    fn row(&self, done: usize) -> &[i64] {
        &self.table[done * self.width..][..self.width]
    }

    /// The rates of those who have come for `done` and are needed again, but not for `next`.
    fn idle(&self, done: usize, next: usize) -> i64 {
        let idle = |called: &[u64]| called[done] & called[self.everything() ^ done] & !called[next];
        self.index
            .casts
            .sections
            .iter()
            .zip(&self.called)
            .map(|(section, called)| section.rates.weigh(idle(called)))
            .sum()
    }

    fn start(&self, done: usize, steps: usize) -> u32 {
        self.index.days[self.day].hours.start + self.minutes[done] + steps as u32 * self.step
    }

    fn openings(&self, entry: usize, done: usize) -> impl Iterator<Item = &'a Opening> + use<'a> {
        let Entry { item, cast, follows } = self.entries[entry];
        let openings = self.index.openings(self.index.items[item].piece, self.day);
        openings.iter().filter(move |opening| opening.cast as usize == cast && follows & !(done as u64) == 0)
    }

    fn waiting_during(&self, entry: usize, done: usize) -> i64 {
        i64::from(self.minutes[1 << entry]) * self.idle(done, 1 << entry)
    }

    /// Follows a set with a gap, then with each other entry. Returns how many entries it tried.
    #[inline(never)]
    fn extend(&mut self, done: usize) -> usize {
        if self.row(done).iter().all(|&waiting| waiting >= NEVER) {
            return 0;
        }
        let (from, gap) = (done * self.width, i64::from(self.step) * self.idle(done, 0));
        for cell in from + 1..from + self.width {
            self.table[cell] = self.table[cell].min(self.table[cell - 1] + gap);
        }
        let (left, undelayed) = ((self.everything() ^ done) as u64, self.start(done, 0));
        for entry in members(left) {
            let (to, waiting) = ((done | 1 << entry) * self.width, self.waiting_during(entry, done));
            for opening in self.openings(entry, done).filter(|opening| opening.last >= undelayed) {
                let first = opening.first.saturating_sub(undelayed).div_ceil(self.step) as usize;
                for steps in first..self.width.min(((opening.last - undelayed) / self.step) as usize + 1) {
                    self.table[to + steps] = self.table[to + steps].min(self.table[from + steps] + waiting);
                }
            }
        }
        left.count_ones() as usize
    }

    /// `None` if the entries cannot all be timed.
    pub fn least_waiting(&self) -> Option<i64> {
        self.row(self.everything()).iter().copied().min().filter(|&waiting| waiting < NEVER)
    }

    /// Each item and its start, in a timetable with the least waiting.
    pub fn starts(&self) -> Vec<(usize, u32)> {
        let (mut done, mut starts) = (self.everything(), Vec::new());
        let mut steps = (0..self.width).min_by_key(|&steps| self.row(done)[steps]).unwrap_or(0);
        while done != 0 {
            let can_be_last = |&entry: &usize| {
                let (before, start) = (done ^ 1 << entry, self.start(done ^ 1 << entry, steps));
                self.openings(entry, before).any(|opening| (opening.first..=opening.last).contains(&start))
                    && self.row(before)[steps] + self.waiting_during(entry, before) == self.row(done)[steps]
            };
            match members(done as u64).find(can_be_last) {
                Some(entry) => {
                    done ^= 1 << entry;
                    starts.push((self.entries[entry].item, self.start(done, steps)));
                }
                None => steps -= 1,
            }
        }
        starts
    }
}

/// The greatest number of minutes that divides every length, and every edge's distance from the start of the day.
fn step(index: &Index, day: usize, entries: &[Entry]) -> u32 {
    let (details, hours) = (&index.model.days[day], index.days[day].hours);
    let items = entries.iter().map(|entry| index.items[entry.item]);
    let windows = details.slots.iter().copied().chain(details.conflicts.iter().map(|&(_, away)| away));
    let windows = windows.chain(items.clone().filter_map(|item| Some(item.pin?.time)));
    let edges =
        windows.flat_map(|time| [time.start, time.end]).map(|edge| edge.clamp(hours.start, hours.end) - hours.start);
    common_divisor(edges.map(i64::from).chain(items.map(|item| item.minutes))).max(1) as u32
}
