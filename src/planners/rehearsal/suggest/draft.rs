//! The moves that the assistant tries on a diary.

use super::days::Fault;
use super::diary::{Diary, Spot};
use crate::assist::{Draft, Faults, Moves};

/// Looking at this many parts of casts takes about as long as trying a move.
const WORK_PER_MOVE: u64 = 40;

/// A plan's cost, against that of the start.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Price {
    /// Of two mends of one size, that within the day troubles people less.
    new_dates: usize,
    /// Changes that the count of items misses or overstates. No gain is worth one.
    miscounted: usize,
    cost: [i64; 3],
}

impl Diary<'_> {
    /// The fewest pieces that must leave the day for it to hold `minutes` more.
    fn departures(&self, day: usize, minutes: i64) -> usize {
        let state = &self.states[day];
        ((state.overflow + minutes).max(0) as u64).div_ceil(state.longest as u64) as usize
    }

    /// The pieces that need the person and cannot be on that day at all.
    fn barred(&self, day: usize, person: usize) -> impl Iterator<Item = usize> {
        let model = self.days.model;
        self.states[day].members.iter().map(|&(item, _)| item).filter(move |&item| {
            let Some(booking) = self.days.items[item].booking.filter(|_| self.spots[item] == Spot::Stays) else {
                return false;
            };
            let is_missed = !self.days.items[item].is_fixed && !model.days[day].is_free(person, booking.time);
            is_missed
                && model.pieces[booking.piece].needed().any(|needed| needed == person)
                && !self.days.suits(item, day)
        })
    }

    fn destinations(&self, item: usize) -> impl Iterator<Item = usize> {
        let own = self.day_of(item);
        (0..self.states.len()).filter(move |&day| {
            let is_taken = self.days_of(self.days.piece(item)).filter(|&other| other == day).count();
            is_taken == usize::from(own == Some(day)) && self.days.suits(item, day)
        })
    }

    /// Offers the item's moves, but not those after which full days and `others` would take more changes than are left.
    fn offer(&self, item: usize, others: usize, moves: &mut Moves<Spot>) {
        if !moves.may_change(item) {
            return;
        }
        let (from, minutes) = (self.day_of(item), self.days.minutes(item));
        let elsewhere =
            (0..self.states.len()).map(|day| self.departures(day, if from == Some(day) { -minutes } else { 0 }));
        let needed = others + elsewhere.sum::<usize>();
        self.days.work.set(self.days.work.get() + 2 * self.states.len() as u64);
        for day in self.destinations(item) {
            let lifted = if from == Some(day) { -minutes } else { 0 };
            if needed + self.departures(day, lifted + minutes) - self.departures(day, lifted) < moves.room() {
                moves.push(item, Spot::On(day));
            } else {
                moves.hold_back();
            }
        }
    }

    fn offer_day(&self, day: usize, moves: &mut Moves<Spot>) {
        self.states[day].members.iter().for_each(|&(item, _)| self.offer(item, 0, moves));
    }

    fn mend_absence(&self, day: usize, person: usize, moves: &mut Moves<Spot>) {
        let barred: Vec<usize> = self.barred(day, person).collect();
        let choices = barred.iter().map(|&item| (self.destinations(item).count(), item));
        match choices.filter(|&(count, _)| count > 0).min() {
            // All of them must go, so it is enough to try the one with the fewest choices.
            Some((_, item)) if moves.room() > 1 => self.offer(item, barred.len() - 1, moves),
            Some(_) => barred.iter().for_each(|&item| self.offer(item, 0, moves)),
            None if barred.is_empty() => self.offer_day(day, moves),
            None => {}
        }
    }
}

impl Draft for Diary<'_> {
    type Value = Spot;
    type Fault = Fault;
    type Cost = Price;

    fn value(&self, item: usize) -> Spot {
        self.spots[item]
    }

    fn set(&mut self, item: usize, &spot: &Spot, faults: &mut Faults<Fault>) {
        self.put(item, spot, faults);
    }

    fn faults(&mut self, faults: &mut Faults<Fault>) {
        self.all_faults().for_each(|(fault, size)| faults.add(fault, size));
    }

    fn cost(&mut self) -> Price {
        let mut price = Price::default();
        for day in (0..self.states.len()).filter(|&day| self.is_changed(day)) {
            let (finished, original) = (self.finished(day), self.original_cost(day));
            (0..original.len()).for_each(|goal| price.cost[goal] += finished.cost[goal] - original[goal]);
            price.miscounted += finished.displaced.len();
            for &(item, booking) in finished.bookings.iter().filter(|&&(item, _)| self.spots[item] != Spot::Stays) {
                let old = self.days.items[item].booking;
                price.miscounted += usize::from(old == Some(booking));
                price.new_dates += usize::from(self.fault_growth < 0 && old.is_none_or(|old| old.day != day));
            }
        }
        price
    }

    fn mends(&mut self, fault: Fault, moves: &mut Moves<Spot>) {
        match fault {
            Fault::Away { is_fixed: true, .. } => {}
            Fault::Away { day, person, .. } => self.mend_absence(day, person, moves),
            Fault::Timing { day, .. } | Fault::Jammed(day) => self.offer_day(day, moves),
            Fault::Unplaced(item) => self.offer(item, 0, moves),
            Fault::TooOften(piece) => self.items_of[piece].iter().for_each(|&item| moves.push(item, Spot::Tray)),
            Fault::Rule(rule) => {
                let items = self.items_of[rule.piece].iter().chain(&self.items_of[rule.other]);
                items.for_each(|&item| self.offer(item, 0, moves));
            }
        }
    }

    fn alternatives(&mut self, item: usize, moves: &mut Moves<Spot>) {
        self.offer(item, 0, moves);
    }

    /// Whatever is on the days that have changed.
    fn related(&self, _changed: &[usize]) -> Option<Vec<usize>> {
        let days = (0..self.states.len()).filter(|&day| self.is_changed(day));
        Some(days.flat_map(|day| &self.states[day].members).map(|&(item, _)| item).collect())
    }

    fn changes_needed(&self, open: &[(Fault, i64)]) -> usize {
        let (mut jams, mut absence) = (0, 0);
        for &(fault, _) in open {
            match fault {
                Fault::Jammed(day) => jams += self.departures(day, 0).max(1),
                Fault::Away { day, person, .. } if !open.iter().any(|&(other, _)| other == Fault::Jammed(day)) => {
                    absence = self.barred(day, person).count().max(absence);
                }
                _ => {}
            }
        }
        (jams + absence).max(1)
    }

    fn extra_effort(&mut self) -> u64 {
        let work = self.days.work.get();
        self.days.work.set(work % WORK_PER_MOVE);
        work / WORK_PER_MOVE
    }
}
