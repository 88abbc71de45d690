//! The best start times for a day's running order, and what the day then costs.
//!
//! An item's delay is how much later it starts than it would with no gap before it. Delays never fall along the order,
//! and in some best timing each one puts an item at the very start or end of an opening. So a table over those few
//! delays finds it. Gaps are priced as if every wanted person came; the day's cost is then worked out exactly.

use std::ops::Range;

use super::casts::Stint;
use super::goal::Tally;
use super::index::{Index, Opening};
use crate::planners::rehearsal::rules::Cost;

const NEVER: i64 = i64::MAX / 2;

/// Holds scratch space, so that timing a day allocates nothing.
pub struct Timer<'a> {
    index: &'a Index<'a>,
    /// The start times of the order last given to `cost`.
    pub starts: Vec<u32>,
    stints: Vec<Stint>,
    later: Vec<u64>,
    prices: Vec<i64>,
    delays: Vec<u32>,
    table: Vec<i64>,
}

impl<'a> Timer<'a> {
    pub fn new(index: &'a Index<'a>) -> Self {
        let (starts, delays, prices, table) = Default::default();
        Self { index, starts, stints: Vec::new(), later: Vec::new(), prices, delays, table }
    }

    fn line_up(&mut self, order: &[usize]) {
        self.stints.clear();
        self.stints.extend(order.iter().map(|&item| self.index.stint(item)));
    }

    /// The change in a plain day's waiting if a stretch of its order is rearranged as it is in `new`.
    pub fn reordering(&mut self, old: &[usize], new: &[usize], stretch: Range<usize>) -> i64 {
        let index = self.index;
        self.line_up(&old[stretch.clone()]);
        self.stints.extend(new[stretch.clone()].iter().map(|&item| index.stint(item)));
        let (old_stints, new_stints) = self.stints.split_at(stretch.len());
        let mut change = 0;
        for section in &index.casts.sections {
            let called = |items: &[usize]| section.union(items.iter().map(|&item| index.items[item].piece));
            let (before, after) = (called(&old[..stretch.start]), called(&old[stretch.end..]));
            change += section.waiting(new_stints, before, after, &mut self.later);
            change -= section.waiting(old_stints, before, after, &mut self.later);
        }
        change
    }

    /// Where an item would add least waiting if the day were plain.
    pub fn best_position(&mut self, order: &[usize], item: usize) -> usize {
        self.line_up(order);
        self.index.casts.insertion_prices(&self.stints, self.index.stint(item), &mut self.later, &mut self.prices);
        (0..=order.len()).min_by_key(|&position| self.prices[position]).unwrap_or(0)
    }

    /// Whether the order can be timed at all.
    pub fn fits(&self, day: usize, order: &[usize]) -> bool {
        let mut time = 0;
        order.iter().all(|&item| {
            let openings = self.openings(item, day);
            let next = openings.iter().find(|opening| opening.last >= time);
            next.map(|opening| time = time.max(opening.first) + self.index.items[item].minutes as u32).is_some()
        })
    }

    /// `None` if the order does not fit.
    pub fn cost(&mut self, day: usize, order: &[usize]) -> Option<Tally> {
        if !self.fits(day, order) {
            return None;
        }
        let (index, mut tally) = (self.index, Tally::default());
        self.line_up(order);
        self.starts.clear();
        let mut end = index.days[day].hours.start;
        for stint in &self.stints {
            self.starts.push(end);
            end += stint.minutes as u32;
        }
        if !index.days[day].is_plain && !order.is_empty() {
            self.list_delays(day, order, index.days[day].hours.end - end);
            self.fill_table(day, order);
            tally = self.read_table(day, order);
        }
        let trips = index.casts.trips(self.stints.iter().map(|stint| stint.cast));
        let waiting = index.casts.waiting(&self.stints, &mut self.later);
        Some(Tally { cost: Cost { trips, waiting, ..tally.cost }, ..tally })
    }

    fn openings(&self, item: usize, day: usize) -> &'a [Opening] {
        self.index.openings(self.index.items[item].piece, day)
    }

    fn list_delays(&mut self, day: usize, order: &[usize], spare: u32) {
        self.delays.clear();
        for (&item, &undelayed) in order.iter().zip(&self.starts) {
            let edges = self.openings(item, day).iter().flat_map(|opening| [opening.first, opening.last]);
            self.delays.extend(edges.filter_map(|edge| edge.checked_sub(undelayed)).filter(|&delay| delay <= spare));
        }
        self.delays.sort_unstable();
        self.delays.dedup();
    }

    /// For each position and delay, the least energy of the order up to there.
    fn fill_table(&mut self, day: usize, order: &[usize]) {
        let (index, width) = (self.index, self.delays.len());
        index.casts.gap_prices(&self.stints, &mut self.later, &mut self.prices);
        self.table.clear();
        self.table.resize((order.len() + 1) * width, 0);
        for (position, &item) in order.iter().enumerate() {
            let mut openings = self.openings(item, day);
            let (before, row) = self.table[position * width..].split_at_mut(width);
            let mut cheapest = NEVER;
            for ((&delay, &before), cell) in self.delays.iter().zip(&*before).zip(row) {
                let (start, gap_price) = (self.starts[position] + delay, self.prices[position] * i64::from(delay));
                if before < NEVER {
                    cheapest = cheapest.min(before - gap_price);
                }
                while let [passed, rest @ ..] = openings
                    && passed.last < start
                {
                    openings = rest;
                }
                *cell = match openings.first() {
                    Some(opening) if opening.first <= start && cheapest < NEVER => {
                        cheapest + gap_price + index.goal.energy(opening.tally())
                    }
                    _ => NEVER,
                };
            }
        }
    }

    /// Sets the starts, gaps and casts from the table, earliest first among equals. Returns the openings' tally.
    fn read_table(&mut self, day: usize, order: &[usize]) -> Tally {
        let width = self.delays.len();
        let (mut tally, mut chosen) = (Tally::default(), width - 1);
        for (position, &item) in order.iter().enumerate().rev() {
            let (row, next_delay) = (&self.table[(position + 1) * width..], self.delays[chosen]);
            let gap_price = self.prices.get(position + 1).copied().unwrap_or(0);
            let gap = |column: usize| i64::from(next_delay - self.delays[column]);
            chosen = (0..=chosen).min_by_key(|&column| row[column] + gap_price * gap(column)).unwrap_or(0);
            if let Some(next) = self.stints.get_mut(position + 1) {
                next.gap = gap(chosen);
            }
            self.starts[position] += self.delays[chosen];
            if let Some(opening) = self.openings(item, day).iter().find(|opening| opening.last >= self.starts[position])
            {
                self.stints[position].cast = opening.cast as usize;
                tally = tally + opening.tally();
            }
        }
        tally
    }
}
