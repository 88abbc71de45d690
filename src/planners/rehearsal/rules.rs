//! The hard rules and the costs, from scratch. Slow and obvious: the page shows this, and tests trust it.

use std::iter::Sum;
use std::ops::{Add, Sub};

use super::model::{Rehearsals, Rule, RuleKind, Window};
use super::plan::{Booking, Plan, Turn};
use crate::words::{counted, listed};

/// A broken hard rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Breach {
    Unplaced(Turn),
    TooOften(Turn),
    TwiceOnADate { piece: usize, day: usize },
    WrongLength { piece: usize, day: usize, minutes: u32 },
    OutsideSlots { piece: usize, day: usize },
    Overlap { piece: usize, other: usize, day: usize },
    Away { piece: usize, day: usize, person: usize },
    Rule(Rule),
}

/// What a plan costs. Trips and waiting are multiplied by the person's rate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cost {
    pub missed: i64,
    pub trips: i64,
    pub waiting: i64,
}

/// One person's stay on one date.
#[derive(Clone, Copy, Debug)]
pub struct Visit {
    pub person: usize,
    pub stay: Window,
    pub playing: u32,
}

impl Visit {
    pub fn waiting(&self) -> u32 {
        self.stay.minutes().saturating_sub(self.playing)
    }
}

impl Rehearsals {
    /// Everyone in the piece who is free for the whole of it.
    pub(super) fn called(&self, booking: &Booking) -> impl Iterator<Item = usize> {
        let cast = self.pieces[booking.piece].cast.iter().map(|part| part.person);
        cast.filter(|&person| self.days[booking.day].is_free(person, booking.time))
    }

    /// The wanted people who cannot make it.
    pub(super) fn missing(&self, booking: &Booking) -> impl Iterator<Item = usize> {
        self.pieces[booking.piece].wanted().filter(|&person| !self.days[booking.day].is_free(person, booking.time))
    }

    /// Who comes for these bookings of one day, in order of person.
    pub(super) fn visits(&self, bookings: &[Booking]) -> Vec<Visit> {
        let mut visits = vec![None; self.people.len()];
        for booking in bookings {
            for person in self.called(booking) {
                let visit = visits[person].get_or_insert(Visit { person, stay: booking.time, playing: 0 });
                visit.stay = visit.stay.joined(booking.time);
                visit.playing = visit.playing.saturating_add(booking.time.minutes());
            }
        }
        visits.into_iter().flatten().collect()
    }

    pub(super) fn day_cost(&self, bookings: &[Booking]) -> Cost {
        let visits = self.visits(bookings);
        let waiting = visits.iter().map(|visit| self.rates[visit.person] * i64::from(visit.waiting()));
        Cost {
            missed: bookings.iter().flat_map(|booking| self.missing(booking)).count() as i64,
            trips: visits.iter().map(|visit| self.rates[visit.person]).sum(),
            waiting: waiting.sum(),
        }
    }

    pub(super) fn cost(&self, plan: &Plan) -> Cost {
        plan.days().map(|bookings| self.day_cost(bookings)).sum()
    }

    /// A cost in order of importance: the lower, in dictionary order, the better.
    pub(super) fn ranked(&self, cost: Cost) -> [i64; 3] {
        match self.trip_minutes {
            Some(minutes) => [cost.missed, 0, cost.trips * i64::from(minutes) + cost.waiting],
            None => [cost.missed, cost.trips, cost.waiting],
        }
    }

    /// What is wrong within these bookings of one day, which are in time order.
    pub(super) fn day_breaches(&self, bookings: &[Booking]) -> Vec<Breach> {
        let mut breaches = Vec::new();
        let mut seen = vec![false; self.pieces.len()];
        let mut last_to_end: Option<&Booking> = None;
        for booking @ &Booking { day, time, piece, .. } in bookings {
            if std::mem::replace(&mut seen[piece], true) {
                breaches.push(Breach::TwiceOnADate { piece, day });
            }
            if time.minutes() != self.pieces[piece].minutes {
                breaches.push(Breach::WrongLength { piece, day, minutes: time.minutes() });
            }
            if !self.days[day].has_slot_for(time) {
                breaches.push(Breach::OutsideSlots { piece, day });
            }
            if let Some(earlier) = last_to_end.filter(|earlier| earlier.time.overlaps(time)) {
                breaches.push(Breach::Overlap { piece: earlier.piece, other: piece, day });
            }
            last_to_end = last_to_end.filter(|earlier| earlier.time.end > time.end).or(Some(booking));
            let away = self.pieces[piece].needed().filter(|&person| !self.days[day].is_free(person, time));
            breaches.extend(away.map(|person| Breach::Away { piece, day, person }));
        }
        breaches
    }

    /// A rule is not broken while placing what is in the tray could still meet it.
    pub(super) fn is_broken(&self, plan: &Plan, rule: &Rule) -> bool {
        match rule.kind {
            RuleKind::Before => {
                plan.of(rule.piece).next().zip(plan.of(rule.other).next()).is_some_and(|(piece, other)| piece > other)
            }
            RuleKind::SameDay => {
                let shared: Vec<usize> = plan.of(rule.other).map(|booking| booking.day).collect();
                let alone = plan.of(rule.piece).filter(|booking| !shared.contains(&booking.day)).count();
                alone > self.pieces[rule.other].times.saturating_sub(shared.len())
            }
        }
    }

    pub(super) fn breaches(&self, plan: &Plan) -> Vec<Breach> {
        let spare = plan.turns().map(|(turn, _)| turn).filter(|turn| turn.nth >= self.pieces[turn.piece].times);
        (plan.days().flat_map(|bookings| self.day_breaches(bookings)))
            .chain(self.rules.iter().filter(|rule| self.is_broken(plan, rule)).map(|&rule| Breach::Rule(rule)))
            .chain(spare.map(Breach::TooOften))
            .chain(self.unplaced(plan).into_iter().map(Breach::Unplaced))
            .collect()
    }

    pub(super) fn describe(&self, breach: &Breach) -> String {
        let (title, on) = (|piece: usize| &self.titles[piece], |day: usize| self.days[day].on());
        match *breach {
            Breach::Unplaced(turn) => format!("{} is not placed", self.subject(turn)),
            Breach::TooOften(Turn { piece, .. }) => {
                format!(
                    "{} is rehearsed more than {}",
                    title(piece),
                    counted(self.pieces[piece].times, "time", "times")
                )
            }
            Breach::TwiceOnADate { piece, day } => format!("{} is rehearsed twice{}", title(piece), on(day)),
            Breach::WrongLength { piece, day, minutes } => {
                format!("{} takes {} min but has {minutes}{}", title(piece), self.pieces[piece].minutes, on(day))
            }
            Breach::OutsideSlots { piece, day } => {
                let slots = listed(self.days[day].slots.iter().map(Window::to_string), 3);
                format!("{} runs outside {slots}{}", title(piece), on(day))
            }
            Breach::Overlap { piece, other, day } => format!("{} overlaps {}{}", title(piece), title(other), on(day)),
            Breach::Away { piece, day, person } => {
                format!("{} cannot come to {}{}", &self.people[person], title(piece), on(day))
            }
            Breach::Rule(Rule { kind: RuleKind::Before, piece, other }) => {
                format!("{} must be rehearsed before {}", title(piece), title(other))
            }
            Breach::Rule(Rule { kind: RuleKind::SameDay, piece, other }) => {
                format!("{} must be on the same day as {}", title(piece), title(other))
            }
        }
    }
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            missed: self.missed + other.missed,
            trips: self.trips + other.trips,
            waiting: self.waiting + other.waiting,
        }
    }
}

impl Sub for Cost {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self {
            missed: self.missed - other.missed,
            trips: self.trips - other.trips,
            waiting: self.waiting - other.waiting,
        }
    }
}

impl Sum for Cost {
    fn sum<I: Iterator<Item = Self>>(costs: I) -> Self {
        costs.fold(Self::default(), Self::add)
    }
}
