//! The exact search. It tries every set of rehearsals for each day in turn, and remembers what the rest can cost.
//!
//! A day is only put in order once the other days are known to leave room for an improvement, and that is rare.

mod blocks;
mod day;
mod floor;

mod order;
mod roster;
mod subsets;
#[cfg(test)]
mod tests;
mod timed;

use rustc_hash::FxHashMap;

use self::day::{DaySolver, Load};
use self::floor::Floors;
use super::index::Index;
use crate::planners::rehearsal::model::{Rehearsals, RuleKind};
use crate::planners::rehearsal::plan::Plan;
use crate::planners::rehearsal::rules::Cost;
use crate::search::bits::{members, set_of};
use crate::search::{self, OutOfTime};

/// Sets of items are words, and each day is a level of recursion.
const MOST_ITEMS: usize = 64;
const MOST_DAYS: usize = 64;
/// About 100 MB of table.
const MOST_CACHED: usize = 1_800_000;

pub type Meter<'a, 'b> = search::Meter<'a, 'b, Plan>;

/// Why the exact search gave no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// It can go on later, from what it has cached.
    OutOfTime,
    TooLarge,
}

impl From<OutOfTime> for Halt {
    fn from(OutOfTime: OutOfTime) -> Self {
        Self::OutOfTime
    }
}

/// A cost as one number that sorts as its rank does.
type Price = i128;
const IMPOSSIBLE: Price = 1 << 122;

fn price(model: &Rehearsals, cost: Cost) -> Price {
    let [missed, trips, minutes] = model.ranked(cost).map(Price::from);
    (missed << 100) + (trips << 60) + minutes
}

pub struct Prover<'a> {
    index: &'a Index<'a>,
    floors: Floors<'a>,
    day_solver: DaySolver<'a>,
    outlooks: Vec<Outlook>,
    /// For each piece, its items.
    items_of: Vec<u64>,
    /// The pieces in the order that they are decided: large casts first, as they tighten the bounds soonest.
    pieces: Vec<usize>,
    cache: FxHashMap<(u8, u64), Answer>,
}

/// A day and those after it.
struct Outlook {
    /// The first day that is just like it.
    twin: usize,
    later_capacity: i64,
    longest: u32,
    /// Whether they could change places in any plan.
    are_alike: bool,
}

/// The least price of some items from some day on.
#[derive(Clone, Copy)]
struct Answer {
    price: Price,
    /// What that day holds. Without it, the price is only a lower bound.
    today: Option<u64>,
}

/// The search for what one day should hold.
struct Choice {
    day: usize,
    items: u64,
    /// The items that may be taken or left, each as a set.
    open: Vec<u64>,
    limit: Price,
    best: Answer,
}

impl<'a> Prover<'a> {
    /// `None` if the job is out of its reach, or has a pin that breaks a rule.
    pub fn new(index: &'a Index<'a>) -> Option<Self> {
        let model = index.model;
        let pins_hold = index.items.iter().all(|item| item.pin.is_none_or(|pin| model.day_breaches(&[pin]).is_empty()));
        let is_small = index.items.len() <= MOST_ITEMS && index.days.len() <= MOST_DAYS;
        if !is_small || !pins_hold || !index.stray_pins.is_empty() || index.goal.anchor.is_some() {
            return None;
        }
        let mut pieces: Vec<usize> = (0..model.pieces.len()).filter(|&piece| model.pieces[piece].times > 0).collect();
        pieces.sort_by_key(|&piece| -index.casts.trips([piece].into_iter()));
        Some(Self {
            index,
            floors: Floors::new(index),
            day_solver: DaySolver::new(index),
            outlooks: outlooks(index),
            items_of: index.items_of.iter().map(|items| set_of(items.clone())).collect(),
            pieces,
            cache: FxHashMap::default(),
        })
    }

    /// The best valid plan, or `None` if no valid plan costs less than `to_beat`.
    pub fn improve_on(&mut self, to_beat: Option<Cost>, meter: &mut Meter) -> Result<Option<Plan>, Halt> {
        let mut limit = to_beat.map_or(IMPOSSIBLE / 2, |cost| price(self.index.model, cost));
        let (mut items, mut bookings) = (set_of(0..self.index.items.len()), Vec::new());
        for day in 0..self.index.days.len() {
            let Answer { price, today } = self.search(day, items, limit, meter)?;
            let Some(today) = today.filter(|_| price < limit) else { return Ok(None) };
            let load = Load { day, ..self.load(day, items, today) };
            let (day_price, starts) = self.day_solver.solve(load, price + 1, meter)?.unwrap_or_default();
            bookings.extend(starts.into_iter().map(|(item, start)| self.index.booking(item, day, start)));
            (items, limit) = (items ^ today, price - day_price + 1);
        }
        Ok(Some(bookings.into_iter().collect()))
    }

    /// The least price of these items from this day on if that is under `limit`, or else a lower bound that is not.
    fn search(&mut self, day: usize, items: u64, limit: Price, meter: &mut Meter) -> Result<Answer, Halt> {
        let at_least = |price: Price| Answer { price, today: None };
        if items == 0 {
            return Ok(Answer { price: 0, today: Some(0) });
        }
        let Some(outlook) = self.outlooks.get(day) else { return Ok(at_least(IMPOSSIBLE)) };
        let floor = self.price_of(self.floors.missed.weigh(items), self.floors.trips(items, outlook.longest));
        if floor >= limit {
            return Ok(at_least(floor));
        }
        let known = self.cache.get(&(day as u8, items));
        if let Some(&known) = known.filter(|known| known.today.is_some() || known.price >= limit) {
            return Ok(known);
        }
        let mut choice = Choice { day, items, open: Vec::new(), limit, best: at_least(IMPOSSIBLE) };
        let (taken, left) = self.forced(&mut choice);
        self.choose(&mut choice, 0, taken, left, meter)?;
        if self.cache.len() >= MOST_CACHED {
            self.cache.clear();
        }
        self.cache.insert((day as u8, items), choice.best);
        Ok(choice.best)
    }

    fn price_of(&self, missed: i64, trips: i64) -> Price {
        price(self.index.model, Cost { missed, trips, waiting: 0 })
    }

    /// The items that the day must take and must leave. The others become its open choices.
    fn forced(&self, choice: &mut Choice) -> (u64, u64) {
        let (index, day) = (self.index, choice.day);
        let (mut taken, mut left) = (0, 0);
        for &piece in self.pieces.iter().filter(|&&piece| self.items_of[piece] & choice.items != 0) {
            let items = self.items_of[piece] & choice.items;
            let is_possible = |&item: &usize| index.items[item].pin.is_none() && !index.openings(piece, day).is_empty();
            let pinned = index.pinned_item(piece, day);
            let next = set_of(pinned.or_else(|| members(items).find(is_possible)));
            let needs_every_day = items.count_ones() as usize >= index.days.len() - day;
            // Among days that are alike, the first piece may as well be on the first.
            let breaks_tie = self.outlooks[day].are_alike && taken == 0 && choice.open.is_empty();
            if next == 0 || pinned.is_some() || needs_every_day || breaks_tie {
                taken |= next;
            } else {
                choice.open.push(next);
            }
            left |= items ^ next;
        }
        (taken, left)
    }

    /// Decides the open choices from `depth` on.
    fn choose(
        &mut self,
        choice: &mut Choice,
        depth: usize,
        taken: u64,
        left: u64,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        let (floors, day) = (&self.floors, choice.day);
        if floors.minutes.weigh(taken) > self.index.days[day].capacity
            || floors.minutes.weigh(left) > self.outlooks[day].later_capacity
        {
            return Ok(());
        }
        meter.charge(1)?;
        let trips = floors.trips_on_one_day(taken);
        let floor = self.price_of(floors.missed.weigh(choice.items), trips + floors.trips_on_one_day(left));
        if floor >= choice.limit {
            choice.note(floor, None);
        } else if let Some(&item) = choice.open.get(depth) {
            self.choose(choice, depth + 1, taken | item, left, meter)?;
            self.choose(choice, depth + 1, taken, left | item, meter)?;
        } else if self.keeps_rules(choice.items, taken) {
            let mut today = self.price_of(floors.missed.weigh(taken), trips);
            let load = self.load(day, choice.items, taken);
            if !self.index.days[day].is_plain {
                today = today.max(self.price_of(self.fewest_missed(day, taken), 0));
            }
            let later = self.search(day + 1, left, choice.limit - today, meter)?.price;
            if today + later < choice.limit {
                today = self.day_solver.price(load, choice.limit - later, meter)?;
            }
            choice.note(today + later, Some(taken));
        }
        Ok(())
    }

    fn fewest_missed(&self, day: usize, items: u64) -> i64 {
        let openings = members(items).filter_map(|item| self.index.best_opening(self.index.items[item].piece, day));
        openings.map(|opening| i64::from(opening.missed)).sum()
    }

    /// Whether the rules allow a day to take these of the items that are left. The order within it is not judged.
    fn keeps_rules(&self, items: u64, taken: u64) -> bool {
        self.index.model.rules.iter().all(|rule| {
            let (piece, other) = (self.items_of[rule.piece], self.items_of[rule.other]);
            match rule.kind {
                RuleKind::Before => other & taken == 0 || piece == 0 || piece & (taken | !items) != 0,
                RuleKind::SameDay => piece & taken == 0 || other & taken != 0,
            }
        })
    }

    fn load(&self, day: usize, items: u64, taken: u64) -> Load {
        let ordered = self.index.model.rules.iter().filter(|rule| rule.kind == RuleKind::Before);
        let named = ordered.flat_map(|rule| [self.items_of[rule.piece], self.items_of[rule.other]]);
        let not_begun = named.filter(|piece| piece & !items == 0).fold(0, |all, piece| all | piece);
        Load { day: self.outlooks[day].twin, items: taken, firsts: taken & not_begun }
    }
}

impl Choice {
    /// Takes in the price of one way to go on, which is exact if it is under the limit.
    fn note(&mut self, price: Price, today: Option<u64>) {
        if price < self.best.price {
            self.best = Answer { price, today: today.filter(|_| price < self.limit) };
            self.limit = self.limit.min(price);
        }
    }
}

fn outlooks(index: &Index) -> Vec<Outlook> {
    let (days, details) = (&index.days, &index.model.days);
    let is_bare = |day: usize| {
        details[day].conflicts.is_empty() && index.items.iter().all(|item| item.pin.is_none_or(|pin| pin.day != day))
    };
    let are_twins = |one: usize, other: usize| {
        days[one].is_plain && days[other].is_plain && days[one].capacity == days[other].capacity
            || is_bare(one) && is_bare(other) && details[one].slots == details[other].slots
    };
    let is_ordered = index.model.rules.iter().any(|rule| rule.kind == RuleKind::Before);
    let outlook = |day: usize| Outlook {
        twin: (0..day).find(|&earlier| are_twins(earlier, day)).unwrap_or(day),
        later_capacity: days[day + 1..].iter().map(|later| later.capacity).sum(),
        longest: days[day..].iter().map(|later| later.capacity as u32).fold(1, u32::max),
        are_alike: !is_ordered && (day + 1..days.len()).all(|later| are_twins(day, later)),
    };
    (0..days.len()).map(outlook).collect()
}
