//! The local search over days and order together. Every day always fits; what does not fit waits in the tray.
//!
//! A move drafts new orders for one or two days, and only those are scored again.

use std::ops::Range;

use super::goal::{Rank, Tally};
use super::index::Index;
use super::layout::Layout;
use super::timing::Timer;
use crate::planners::rehearsal::plan::Plan;
use crate::planners::rehearsal::rules::Cost;
use crate::search::{Neighbourhood, Rng};

/// Half of all reorderings reach no further than this, as near ones succeed more often and cost less to score.
const NEAR: usize = 8;

pub struct Search<'a> {
    index: &'a Index<'a>,
    timer: Timer<'a>,
    pub layout: Layout,
    day_of: Vec<usize>,
    position_of: Vec<usize>,
    /// For each day and the tray.
    tallies: Vec<Tally>,
    loads: Vec<i64>,
    broken_rules: i64,
    /// All of the above together.
    pub tally: Tally,
    /// The energy of a minute in the tray. It leaves the short pieces there, which are the easiest to fit in later.
    tray_price: i64,
    drafts: [Vec<usize>; 2],
    pub best_layout: Layout,
    best_rank: Rank,
}

impl<'a> Search<'a> {
    pub fn new(index: &'a Index<'a>, layout: Layout, expects_all_to_fit: bool) -> Self {
        let goal = &index.goal;
        let mut search = Self {
            index,
            timer: Timer::new(index),
            day_of: vec![0; index.items.len()],
            position_of: vec![0; index.items.len()],
            tallies: Vec::new(),
            loads: layout.0.iter().map(|order| order.iter().map(|&item| index.items[item].minutes).sum()).collect(),
            broken_rules: 0,
            tally: Tally::default(),
            tray_price: if expects_all_to_fit { goal.missed / index.usual_minutes() } else { 0 },
            drafts: Default::default(),
            best_layout: layout.clone(),
            best_rank: [i64::MAX; 5],
            layout,
        };
        for day in 0..=index.tray() {
            search.drafts[0].clone_from(&search.layout.0[day]);
            let tally = search.score_draft(0, day).unwrap_or_default();
            search.tallies.push(tally);
            search.tally = search.tally + tally;
            search.locate(day);
        }
        search.broken_rules = index.broken_rules(&search.day_of, |item| search.position_of[item]);
        search.tally.broken += search.broken_rules;
        search
    }

    fn locate(&mut self, day: usize) {
        for (position, &item) in self.layout.0[day].iter().enumerate() {
            (self.day_of[item], self.position_of[item]) = (day, position);
        }
    }

    fn score_draft(&mut self, draft: usize, day: usize) -> Option<Tally> {
        match day == self.index.tray() {
            true => Some(Tally { broken: self.drafts[draft].len() as i64, ..Tally::default() }),
            false => self.timer.cost(day, &self.drafts[draft]),
        }
    }

    /// Reverses a stretch of a day, swaps its ends, or carries a few items from one end of it to the other.
    fn reorder(&mut self, item: usize, rng: &mut Rng, slack: i64) -> bool {
        let (day, position) = (self.day_of[item], self.position_of[item]);
        let order = &self.layout.0[day];
        let reach = if rng.below(2) == 0 { NEAR } else { order.len() };
        let lowest = position.saturating_sub(reach);
        let other = lowest + rng.below(order.len().min(position + reach + 1) - lowest);
        if other == position {
            return false;
        }
        let changed = position.min(other)..position.max(other) + 1;
        self.drafts[0].clone_from(order);
        shuffle_stretch(&mut self.drafts[0][changed.clone()], rng);
        let Some(tally) = self.score_reordering(day, changed) else { return false };
        self.commit(&[(day, tally)], slack)
    }

    fn score_reordering(&mut self, day: usize, changed: Range<usize>) -> Option<Tally> {
        if !self.index.days[day].is_plain {
            return self.score_draft(0, day);
        }
        let mut tally = self.tallies[day];
        tally.cost.waiting += self.timer.reordering(&self.layout.0[day], &self.drafts[0], changed);
        Some(tally)
    }

    /// Sends an item to another day or the tray, and brings back none, one or two of the items there.
    fn exchange(&mut self, item: usize, rng: &mut Rng, mut slack: i64) -> bool {
        let (index, from) = (self.index, self.day_of[item]);
        let to = rng.below(index.tray() + usize::from(self.tally.broken > 0));
        let there = &self.layout.0[to];
        let count = [0, 1, 1, 1, 2][rng.below(5)].min(there.len());
        let mut back = [0; 2];
        back[..count].fill_with(|| rng.pick(there));
        let back = &back[..if back[0] == back[1] { count.min(1) } else { count }];
        let minutes = index.items[item].minutes - back.iter().map(|&other| index.items[other].minutes).sum::<i64>();
        let may_return = |&other: &usize| index.items[other].pin.is_none() && index.may_join(other, from, &self.day_of);
        let is_possible = from != to && self.has_room(to, minutes) && self.has_room(from, -minutes);
        if !is_possible || !index.may_join(item, to, &self.day_of) || !back.iter().all(may_return) {
            return false;
        }
        slack -= self.tray_price * minutes * (i64::from(to == index.tray()) - i64::from(from == index.tray()));
        let sides = [(from, &[item][..], back), (to, back, &[item][..])];
        for (draft, (day, leaving, _)) in self.drafts.iter_mut().zip(sides) {
            draft.clear();
            draft.extend(self.layout.0[day].iter().filter(|item| !leaving.contains(item)));
        }
        let least_change = |draft: usize| self.least_change(sides[draft].0, &self.drafts[draft], sides[draft].2);
        if least_change(0) + least_change(1) - self.broken_rules * index.goal.broken > slack {
            return false;
        }
        let mut changes = [(from, Tally::default()), (to, Tally::default())];
        for (draft, (day, _, joining)) in sides.into_iter().enumerate() {
            joining.iter().for_each(|&item| self.add_to_draft(draft, day, item, rng));
            let Some(tally) = self.score_draft(draft, day) else { return false };
            changes[draft].1 = tally;
        }
        let is_made = self.commit(&changes, slack);
        if is_made {
            self.loads[from] -= minutes;
            self.loads[to] += minutes;
        }
        is_made
    }

    fn has_room(&self, day: usize, minutes: i64) -> bool {
        self.index.days.get(day).is_none_or(|shape| self.loads[day] + minutes <= shape.capacity)
    }

    /// An estimate, before any ordering, of the least that a day's energy changes by. Most exchanges end here.
    fn least_change(&self, day: usize, staying: &[usize], joining: &[usize]) -> i64 {
        let (index, old) = (self.index, self.tallies[day]);
        let pieces = staying.iter().chain(joining).map(|&item| index.items[item].piece);
        let waiting = if index.goal.puts_trips_first() { old.cost.waiting } else { 0 };
        let with_trips = |trips: i64| Tally { cost: Cost { missed: 0, trips, waiting }, ..Tally::default() };
        let new = match index.days.get(day) {
            None => Tally { broken: (staying.len() + joining.len()) as i64, ..Tally::default() },
            Some(shape) if shape.is_plain => with_trips(index.casts.trips(pieces)),
            Some(_) => {
                let openings = pieces.filter_map(|piece| index.best_opening(piece, day));
                let trips = index.casts.trips(openings.clone().map(|opening| opening.cast as usize));
                openings.fold(with_trips(trips), |tally, opening| tally + opening.tally())
            }
        };
        index.goal.energy(new - old)
    }

    fn add_to_draft(&mut self, draft: usize, day: usize, item: usize, rng: &mut Rng) {
        let order = &mut self.drafts[draft];
        let is_free = self.index.days.get(day).is_some_and(|shape| shape.is_plain) && self.index.model.rules.is_empty();
        let position = match is_free || rng.below(2) == 0 {
            true => self.timer.best_position(order, item),
            false => rng.below(order.len() + 1),
        };
        order.insert(position, item);
    }

    /// Takes the drafts as these days' orders, if the energy rises by no more than the slack.
    fn commit(&mut self, changes: &[(usize, Tally)], slack: i64) -> bool {
        let goal = &self.index.goal;
        let mut change = changes.iter().fold(Tally::default(), |sum, &(day, tally)| sum + tally - self.tallies[day]);
        if goal.energy(change) - self.broken_rules * goal.broken > slack {
            return false;
        }
        self.swap_drafts(changes);
        let broken_rules = self.index.broken_rules(&self.day_of, |item| self.position_of[item]);
        change.broken += broken_rules - self.broken_rules;
        if goal.energy(change) > slack {
            self.swap_drafts(changes);
            return false;
        }
        changes.iter().for_each(|&(day, tally)| self.tallies[day] = tally);
        (self.broken_rules, self.tally) = (broken_rules, self.tally + change);
        true
    }

    fn swap_drafts(&mut self, changes: &[(usize, Tally)]) {
        for (draft, &(day, _)) in changes.iter().enumerate() {
            std::mem::swap(&mut self.layout.0[day], &mut self.drafts[draft]);
            self.locate(day);
        }
    }

    #[cfg(test)]
    pub fn cost(&self) -> i64 {
        self.index.goal.energy(self.tally) + self.tray_price * self.loads[self.index.tray()]
    }
}

fn shuffle_stretch(stretch: &mut [usize], rng: &mut Rng) {
    let last = stretch.len() - 1;
    match rng.below(8) {
        0 | 1 => stretch.reverse(),
        2 => stretch.swap(0, last),
        3 | 4 => stretch.rotate_left(1),
        5 | 6 => stretch.rotate_right(1),
        _ => {
            let cut = 1 + rng.below(last);
            if rng.below(2) == 0 {
                stretch[..cut].reverse();
            }
            stretch.rotate_left(cut);
        }
    }
}

impl Neighbourhood for Search<'_> {
    type Plan = Plan;

    fn step(&mut self, rng: &mut Rng, slack: i64) -> bool {
        let (index, tray) = (self.index, &self.layout.0[self.index.tray()]);
        let item = if !tray.is_empty() && rng.below(4) == 0 { rng.pick(tray) } else { rng.pick(&index.movable) };
        let has_elsewhere = index.days.len() > 1 || self.tally.broken > 0;
        if self.day_of[item] == index.tray() || has_elsewhere && rng.below(4) != 0 {
            self.exchange(item, rng, slack)
        } else {
            self.reorder(item, rng, slack)
        }
    }

    fn keep_if_best(&mut self) {
        let rank = self.index.goal.rank(self.tally);
        if rank < self.best_rank {
            self.best_rank = rank;
            self.best_layout.0.clone_from(&self.layout.0);
        }
    }

    fn best(&self) -> (Plan, Vec<i64>) {
        self.best_layout.ranked_plan(self.index)
    }

    fn is_finished(&self) -> bool {
        self.index.movable.is_empty() || self.best_rank <= self.index.floor
    }
}
