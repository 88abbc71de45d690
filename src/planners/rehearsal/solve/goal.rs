//! What makes one plan better than another: exactly, as a rank, and as one number that annealing can descend.

use std::ops::{Add, Sub};

use crate::planners::rehearsal::model::Rehearsals;
use crate::planners::rehearsal::plan::{Booking, Plan};
use crate::planners::rehearsal::rules::Cost;
use crate::planners::{Anchor, STRICTEST};

/// The lower, in dictionary order, the better.
pub type Rank = [i64; 5];

/// All that a search counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    /// Hard rules, unplaced rehearsals included.
    pub broken: i64,
    /// Against the published plan: 1 for each rehearsal at a new time, 2 on a new date.
    pub changes: i64,
    pub cost: Cost,
}

pub struct Goal<'a> {
    model: &'a Rehearsals,
    pub anchor: Option<&'a Anchor<'a, Plan>>,
    /// The rate of a typical part, which sets the scale of temperatures.
    pub usual_rate: i64,
    /// The energy of each count; a minute of waiting has 1.
    pub trip: i64,
    pub missed: i64,
    pub change: i64,
    pub broken: i64,
}

impl<'a> Goal<'a> {
    pub fn new(model: &'a Rehearsals, anchor: Option<&'a Anchor<'a, Plan>>) -> Self {
        let cast_rates =
            model.pieces.iter().map(|piece| piece.cast.iter().map(|part| model.rates[part.person]).sum::<i64>());
        let parts: usize = model.pieces.iter().map(|piece| piece.cast.len()).sum();
        let usual_rate = (cast_rates.clone().sum::<i64>() / parts.max(1) as i64).max(1);
        let most_wanted = model.pieces.iter().map(|piece| piece.wanted().count()).max().unwrap_or(0) as i64;
        let longest_day = model.days.iter().map(|day| i64::from(day.hours().minutes())).max().unwrap_or(0).min(10_000);
        // Each count outweighs what one move can do to the lesser ones. The caps keep sums within range.
        let trip = model.trip_minutes.map_or(3 * longest_day, i64::from);
        let missed = (2 * (trip + longest_day) * cast_rates.max().unwrap_or(0).max(usual_rate)).min(1 << 39);
        let forced_change = (2 * (most_wanted + 1) * missed).min(1 << 42);
        let change = match anchor {
            Some(anchor) if anchor.closeness < STRICTEST => usual_rate << anchor.closeness,
            Some(_) => forced_change,
            None => 0,
        };
        Self { model, anchor, usual_rate, trip, missed, change, broken: 32 * forced_change.max(change) }
    }

    /// Whether no saving in waiting is worth a trip.
    pub fn puts_trips_first(&self) -> bool {
        self.model.trip_minutes.is_none() && self.anchor.is_none()
    }

    #[inline]
    pub fn energy(&self, Tally { broken, changes, cost }: Tally) -> i64 {
        broken * self.broken + changes * self.change + cost.missed * self.missed + cost.trips * self.trip + cost.waiting
    }

    pub fn rank(&self, tally: Tally) -> Rank {
        let [missed, trips, minutes] = self.model.ranked(tally.cost);
        match self.anchor {
            Some(anchor) if anchor.closeness < STRICTEST => {
                [tally.broken, 0, 0, 0, self.energy(Tally { broken: 0, ..tally })]
            }
            _ => [tally.broken, tally.changes, missed, trips, minutes],
        }
    }

    /// From scratch, by the rules.
    pub fn tally(&self, plan: &Plan) -> Tally {
        Tally {
            broken: self.model.breaches(plan).len() as i64,
            changes: plan.bookings().iter().map(|booking| self.changes(booking)).sum(),
            cost: self.model.cost(plan),
        }
    }

    pub fn published_start(&self, piece: usize, day: usize) -> Option<u32> {
        Some(self.anchor?.plan.on(day).iter().find(|booking| booking.piece == piece)?.time.start)
    }

    pub fn changes(&self, booking: &Booking) -> i64 {
        match self.published_start(booking.piece, booking.day) {
            Some(start) => i64::from(start != booking.time.start),
            None if self.anchor.is_some() => 2,
            None => 0,
        }
    }
}

impl Add for Tally {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { broken: self.broken + other.broken, changes: self.changes + other.changes, cost: self.cost + other.cost }
    }
}

impl Sub for Tally {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { broken: self.broken - other.broken, changes: self.changes - other.changes, cost: self.cost - other.cost }
    }
}
