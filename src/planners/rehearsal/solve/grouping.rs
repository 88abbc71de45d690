//! A local search over days alone, for the fewest trips. With no order to keep, most moves are judged in a few loads.
//!
//! A day may overflow and a rule may break, at a price that rises while either is so and falls while neither is. That
//! lets the search pass between tightly packed plans.

use super::index::Index;
use super::layout::Layout;
use crate::planners::rehearsal::plan::Plan;
use crate::search::bits::members;
use crate::search::{Neighbourhood, Rng};

const BARRED: i64 = i64::MAX / 8;
const STEPS_BETWEEN_PRICINGS: u32 = 1024;

pub struct Grouping<'a> {
    index: &'a Index<'a>,
    pub day_of: Vec<usize>,
    /// The items that have a day and may leave it.
    movable: Vec<usize>,
    /// For each person, the pieces that they are in.
    pieces_of: Vec<Vec<usize>>,
    /// For each day and person: how many items call them, and the numbers of those items XORed together.
    calls: Vec<(u16, u16)>,
    /// For each day and piece, the energy of its best opening and of the trips that it would add.
    joining: Vec<i64>,
    /// For each item, the energy of its opening and of the trips that are made for it alone.
    leaving: Vec<i64>,
    room: Vec<i64>,
    has_rule: Vec<bool>,
    broken_rules: i64,
    overflow: i64,
    energy: i64,
    /// The energy of a minute of overflow, and the minutes that a broken rule counts as.
    price: i64,
    rule_minutes: i64,
    steps: u32,
    pub best_day_of: Vec<usize>,
    /// Its broken rules and overflow, as minutes, and its energy.
    best: (i64, i64),
}

impl<'a> Grouping<'a> {
    pub fn new(index: &'a Index<'a>, day_of: Vec<usize>) -> Self {
        let (model, goal) = (index.model, &index.goal);
        let mut pieces_of = vec![Vec::new(); model.people.len()];
        for (piece, details) in model.pieces.iter().enumerate() {
            details.cast.iter().for_each(|part| pieces_of[part.person].push(piece));
        }
        let trips: Vec<i64> = (0..model.pieces.len()).map(|piece| index.casts.trips([piece].into_iter())).collect();
        let joining = |day: usize, piece: usize| opening_energy(index, piece, day) + goal.trip * trips[piece];
        let mut has_rule = vec![false; model.pieces.len()];
        model.rules.iter().for_each(|rule| (has_rule[rule.piece], has_rule[rule.other]) = (true, true));
        let mut grouping = Self {
            index,
            movable: index.movable.iter().copied().filter(|&item| day_of[item] != index.tray()).collect(),
            pieces_of,
            calls: vec![(0, 0); index.days.len() * model.people.len()],
            joining: (0..index.days.len())
                .flat_map(|day| (0..trips.len()).map(move |piece| joining(day, piece)))
                .collect(),
            leaving: vec![0; index.items.len()],
            room: index.days.iter().map(|day| day.capacity).collect(),
            has_rule,
            broken_rules: index.broken_rules(&day_of, |_| 0),
            overflow: 0,
            energy: 0,
            price: (8 * goal.trip * goal.usual_rate / index.usual_minutes()).max(64),
            rule_minutes: index.usual_minutes(),
            steps: 0,
            best_day_of: day_of.clone(),
            best: (i64::MAX, 0),
            day_of,
        };
        for item in 0..index.items.len() {
            if grouping.day_of[item] != index.tray() {
                grouping.join(item, grouping.day_of[item]);
            }
        }
        grouping
    }

    #[inline(always)]
    fn joining(&self, piece: usize, day: usize) -> i64 {
        self.joining[day * self.has_rule.len() + piece]
    }

    fn faults(&self) -> i64 {
        self.overflow + self.broken_rules * self.rule_minutes
    }

    fn use_room(&mut self, day: usize, minutes: i64) {
        self.overflow += overflow_change(self.room[day], minutes);
        self.room[day] -= minutes;
    }

    fn join(&mut self, item: usize, day: usize) {
        let (index, piece) = (self.index, self.index.items[item].piece);
        self.day_of[item] = day;
        self.use_room(day, index.items[item].minutes);
        self.leaving[item] = self.joining(piece, day);
        self.energy += self.leaving[item];
        for part in &index.model.pieces[piece].cast {
            let trip = index.goal.trip * index.model.rates[part.person];
            let (count, callers) = &mut self.calls[day * self.pieces_of.len() + part.person];
            let before = (*count, usize::from(*callers));
            (*count, *callers) = (*count + 1, *callers ^ item as u16);
            match before {
                (0, _) => self.reprice(day, part.person, -trip),
                (1, only) => self.leaving[only] -= trip,
                _ => {}
            }
        }
    }

    fn leave(&mut self, item: usize, day: usize) {
        let index = self.index;
        self.use_room(day, -index.items[item].minutes);
        self.energy -= self.leaving[item];
        for part in &index.model.pieces[index.items[item].piece].cast {
            let trip = index.goal.trip * index.model.rates[part.person];
            let (count, callers) = &mut self.calls[day * self.pieces_of.len() + part.person];
            (*count, *callers) = (*count - 1, *callers ^ item as u16);
            match (*count, usize::from(*callers)) {
                (0, _) => self.reprice(day, part.person, trip),
                (1, only) => self.leaving[only] += trip,
                _ => {}
            }
        }
    }

    #[inline(always)]
    fn reprice(&mut self, day: usize, person: usize, change: i64) {
        let joining = &mut self.joining[day * self.has_rule.len()..];
        self.pieces_of[person].iter().for_each(|&piece| joining[piece] += change);
    }

    /// The trips that two swapped items seem to save but do not, since each needs the person that the other frees.
    fn false_saving(&self, pieces: [usize; 2], days: [usize; 2]) -> i64 {
        let mut rates = 0;
        for (number, section) in self.index.casts.sections.iter().enumerate() {
            for person in members(section.casts[pieces[0]] & section.casts[pieces[1]]).map(|bit| 64 * number + bit) {
                let is_alone = |day: usize| i64::from(self.calls[day * self.pieces_of.len() + person].0 == 1);
                rates += self.index.model.rates[person] * (is_alone(days[0]) + is_alone(days[1]));
            }
        }
        rates * self.index.goal.trip
    }

    /// Moves an item to a day, and `other` the other way, if that costs no more than the slack.
    #[inline(always)]
    fn exchange(&mut self, item: usize, to: usize, other: Option<usize>, slack: i64) -> bool {
        let (items, from) = (&self.index.items, self.day_of[item]);
        let (piece, mut minutes) = (items[item].piece, items[item].minutes);
        let mut change = self.joining(piece, to) - self.leaving[item];
        if let Some(other) = other {
            change += self.joining(items[other].piece, from) - self.leaving[other];
            minutes -= items[other].minutes;
        }
        change += self.price * (overflow_change(self.room[to], minutes) + overflow_change(self.room[from], -minutes));
        let mendable = self.price * self.rule_minutes * self.broken_rules;
        change - mendable <= slack && from != to && self.finish_exchange(item, to, other, slack - change)
    }

    /// The checks that few moves get as far as. `slack` is what the estimate has left.
    #[inline(never)]
    fn finish_exchange(&mut self, item: usize, to: usize, other: Option<usize>, mut slack: i64) -> bool {
        let (index, from) = (self.index, self.day_of[item]);
        let piece = |item: usize| index.items[item].piece;
        if !index.may_join(item, to, &self.day_of)
            || other.is_some_and(|other| !index.may_join(other, from, &self.day_of))
        {
            return false;
        }
        slack -= other.map_or(0, |other| self.false_saving([piece(item), piece(other)], [from, to]));
        let mut broken_rules = self.broken_rules;
        if self.has_rule[piece(item)] || other.is_some_and(|other| self.has_rule[piece(other)]) {
            let other = other.unwrap_or(item);
            (self.day_of[other], self.day_of[item]) = (from, to);
            broken_rules = index.broken_rules(&self.day_of, |_| 0);
            (self.day_of[other], self.day_of[item]) = (to, from);
        }
        if self.price * self.rule_minutes * (broken_rules - self.broken_rules) > slack {
            return false;
        }
        self.broken_rules = broken_rules;
        self.leave(item, from);
        self.join(item, to);
        if let Some(other) = other {
            self.leave(other, to);
            self.join(other, from);
        }
        true
    }

    #[cold]
    fn adjust_price(&mut self) {
        let highest = self.index.goal.broken.min(1 << 36);
        let change = if self.faults() > 0 { self.price / 8 + 1 } else { -self.price / 8 };
        self.price = (self.price + change).min(highest);
    }

    #[cfg(test)]
    pub fn cost(&self) -> i64 {
        self.energy + self.price * self.faults()
    }
}

fn opening_energy(index: &Index, piece: usize, day: usize) -> i64 {
    index.best_opening(piece, day).map_or(BARRED, |opening| index.goal.energy(opening.tally()))
}

#[inline]
fn overflow_change(room: i64, minutes: i64) -> i64 {
    (minutes - room).max(0) - (-room).max(0)
}

impl Neighbourhood for Grouping<'_> {
    type Plan = Plan;

    #[inline(always)]
    fn step(&mut self, rng: &mut Rng, slack: i64) -> bool {
        self.steps = self.steps.wrapping_add(1);
        if self.steps.is_multiple_of(STEPS_BETWEEN_PRICINGS) {
            self.adjust_price();
        }
        let item = rng.pick(&self.movable);
        if self.steps.is_multiple_of(4) {
            self.exchange(item, rng.below(self.room.len()), None, slack)
        } else {
            let other = rng.pick(&self.movable);
            self.exchange(item, self.day_of[other], Some(other), slack)
        }
    }

    fn keep_if_best(&mut self) {
        if (self.faults(), self.energy) <= self.best {
            self.best = (self.faults(), self.energy);
            self.best_day_of.clone_from(&self.day_of);
        }
    }

    fn best(&self) -> (Plan, Vec<i64>) {
        Layout::of_days(self.index, &self.best_day_of).ranked_plan(self.index)
    }

    fn is_finished(&self) -> bool {
        self.movable.is_empty()
    }
}
