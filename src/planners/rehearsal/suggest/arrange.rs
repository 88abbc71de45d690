//! Order and times for one day whose pieces have changed, disturbing the others as little as possible.

use std::cell::Cell;

use rustc_hash::FxHashSet;

use crate::planners::rehearsal::model::{Rehearsals, Window};
use crate::planners::rehearsal::plan::Booking;
use crate::search::fingerprint;

/// A timing's cost, and the number of pieces that it shifts.
type Merit = ([i64; 3], usize);

/// The search for an order gives up after this many steps beyond one for each piece.
const MOST_STEPS: usize = 600;
const MOST_POSITIONS: usize = 64;

/// How free a piece is to give way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Freedom {
    /// Keeps its time.
    Held,
    /// Keeps its order among those that are not free.
    Slides,
    Free,
}

#[derive(Clone, Copy)]
pub struct Guest {
    pub item: usize,
    pub piece: usize,
    /// When it was, if that was on this day.
    pub was: Option<Window>,
    pub is_pinned: bool,
    pub freedom: Freedom,
}

/// One day's guests, in their old order with the newcomers last. An order lists places in `guests`.
pub struct Programme<'a> {
    pub model: &'a Rehearsals,
    pub day: usize,
    pub guests: Vec<Guest>,
    /// Pairs of guests, of which the first must come first.
    pub precedences: Vec<(usize, usize)>,
    /// Counts the parts of casts that are looked at.
    pub work: &'a Cell<u64>,
}

/// Where each piece starts, if it can.
#[derive(Clone, Copy)]
enum Timing {
    AsBefore,
    ClosedUp,
    Earliest,
}

/// How far a day is filled: by any piece, and by those that could have given way.
#[derive(Clone, Copy, Default)]
struct Reach {
    by_any: u32,
    by_movable: u32,
}

impl Programme<'_> {
    /// The guest's time when it comes next and starts no sooner than `from`.
    fn next(&self, guest: usize, reach: Reach, from: u32) -> Option<(Window, Reach)> {
        let Guest { piece, was, freedom, .. } = self.guests[guest];
        if let (Freedom::Held, Some(time)) = (freedom, was) {
            let by_any = reach.by_any.max(time.end);
            return (reach.by_movable <= time.start).then_some((time, Reach { by_any, ..reach }));
        }
        let (day, piece) = (&self.model.days[self.day], &self.model.pieces[piece]);
        self.work.set(self.work.get() + 1 + piece.cast.len() as u64);
        let time = day.first_opening(piece, reach.by_any.max(from))?;
        Some((time, Reach { by_any: time.end, by_movable: time.end }))
    }

    /// Two held pieces in the wrong order are no fault of the arrangement.
    fn binding_precedences(&self) -> impl Iterator<Item = (usize, usize)> {
        let is_held = |guest: usize| self.guests[guest].freedom == Freedom::Held;
        self.precedences.iter().copied().filter(move |&(first, then)| !(is_held(first) && is_held(then)))
    }

    /// An order in which everything fits, as near to the old one as a depth-first search comes.
    pub fn find_order(&self) -> Option<Vec<usize>> {
        let mut search = OrderSearch {
            programme: self,
            order: Vec::new(),
            is_placed: vec![false; self.guests.len()],
            dead_ends: FxHashSet::default(),
            steps_left: MOST_STEPS + self.guests.len(),
        };
        search.extend(Reach::default(), 0).then_some(search.order)
    }

    fn timed(&self, order: &[usize], timing: Timing) -> Option<Vec<Booking>> {
        let position = |guest: usize| order.iter().position(|&other| other == guest);
        self.binding_precedences().all(|(first, then)| position(first) < position(then)).then_some(())?;
        let first_start = self.guests.iter().filter_map(|guest| guest.was).map(|was| was.start).min().unwrap_or(0);
        let mut reach = Reach::default();
        let book = |&guest: &usize| {
            let Guest { piece, was, is_pinned, freedom, .. } = self.guests[guest];
            let from = match (timing, was) {
                (Timing::AsBefore, Some(was)) if freedom != Freedom::Free => was.start,
                (Timing::AsBefore, _) => first_start.saturating_sub(self.model.pieces[piece].minutes),
                (Timing::ClosedUp, _) => first_start,
                (Timing::Earliest, _) => 0,
            };
            let time;
            (time, reach) = self.next(guest, reach, from)?;
            Some(Booking { day: self.day, time, piece, pinned: is_pinned })
        };
        order.iter().map(book).collect()
    }

    /// The cheapest timing of an order.
    fn best_timing(&self, order: &[usize]) -> Option<(Merit, Vec<Booking>)> {
        let timings = [Timing::AsBefore, Timing::ClosedUp, Timing::Earliest];
        let mut timed: Vec<_> = timings.into_iter().filter_map(|timing| self.timed(order, timing)).collect();
        timed.dedup();
        let judged = timed.into_iter().map(|bookings| {
            self.work.set(self.work.get() + self.model.people.len() as u64);
            let times = order.iter().zip(&bookings).map(|(&guest, booking)| (self.guests[guest].was, booking.time));
            let shifted = times.filter(|&(was, time)| was != Some(time)).count();
            ((self.model.ranked(self.model.day_cost(&bookings)), shifted), bookings)
        });
        judged.min_by_key(|(merit, _)| *merit)
    }

    /// From an order that fits: each free piece in its cheapest place. Returns the items with their bookings.
    pub fn polished(&self, mut order: Vec<usize>) -> Vec<(usize, Booking)> {
        let mut best = self.best_timing(&order);
        let free = (0..self.guests.len()).filter(|&guest| self.guests[guest].freedom == Freedom::Free);
        for guest in free.take(MOST_POSITIONS) {
            let rest: Vec<usize> = order.iter().copied().filter(|&other| other != guest).collect();
            for position in (0..=rest.len()).step_by(order.len().div_ceil(MOST_POSITIONS)) {
                let tried = [&rest[..position], &[guest], &rest[position..]].concat();
                let timed = self.best_timing(&tried);
                if timed.as_ref().zip(best.as_ref()).is_some_and(|(timed, best)| timed.0 < best.0) {
                    (best, order) = (timed, tried);
                }
            }
        }
        let bookings = best.map(|(_, bookings)| bookings).unwrap_or_default();
        order.iter().map(|&guest| self.guests[guest].item).zip(bookings).collect()
    }

    /// The items of an order that fits, each as early as can be.
    pub fn packed(&self, order: &[usize]) -> Vec<(usize, Booking)> {
        let bookings = self.timed(order, Timing::Earliest).unwrap_or_default();
        order.iter().map(|&guest| self.guests[guest].item).zip(bookings).collect()
    }
}

struct OrderSearch<'a> {
    programme: &'a Programme<'a>,
    order: Vec<usize>,
    is_placed: Vec<bool>,
    /// Sets of pieces, each with a time, from which the rest does not fit.
    dead_ends: FxHashSet<(u64, u32)>,
    steps_left: usize,
}

impl OrderSearch<'_> {
    fn extend(&mut self, reach: Reach, placed: u64) -> bool {
        let programme = self.programme;
        if self.order.len() == programme.guests.len() {
            return true;
        }
        if self.steps_left == 0 || !self.dead_ends.insert((placed, reach.by_any)) {
            return false;
        }
        self.steps_left -= 1;
        let mut is_first_in_line = true;
        for guest in 0..programme.guests.len() {
            let is_free = programme.guests[guest].freedom == Freedom::Free;
            if self.is_placed[guest] || !(is_free || std::mem::take(&mut is_first_in_line)) {
                continue;
            }
            // What does not fit now will not fit later.
            let Some((_, further)) = programme.next(guest, reach, 0) else { return false };
            if programme.binding_precedences().any(|(first, then)| then == guest && !self.is_placed[first]) {
                continue;
            }
            self.is_placed[guest] = true;
            self.order.push(guest);
            if self.extend(further, placed ^ fingerprint(guest)) {
                return true;
            }
            self.is_placed[guest] = false;
            self.order.pop();
        }
        false
    }
}
