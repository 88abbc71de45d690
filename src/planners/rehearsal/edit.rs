//! Changes by hand. The neighbours of a moved piece slide to close its gap and to make room, and pins stay put.

use serde::{Deserialize, Serialize};

use super::model::{Rehearsals, Window};
use super::plan::{Booking, Plan, Turn};
use crate::error::Result;
use crate::planners::stale;
use crate::sheets::cells;

/// What the user can do on the board.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Command {
    Move(Turn, Place),
    /// The second is placed. It takes the first's place, which may be in the tray.
    Swap(Turn, Turn),
    Unplace(Turn),
    /// Takes the time that was typed.
    StartAt(Turn),
    Pin(Turn, bool),
    PinDay(usize, bool),
    PlaceAsEntered,
    ClearUnpinned,
}

/// A point between the pieces of a slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Place {
    pub day: usize,
    pub slot: usize,
    /// How many of the slot's other pieces come first.
    pub position: usize,
}

impl Rehearsals {
    pub(super) fn carry_out(&self, plan: &Plan, command: Command, text: &str) -> Result<Plan> {
        let changed = |turn: Turn, change: &dyn Fn(Booking) -> Booking| {
            plan.turns().map(|(other, &booking)| if other == turn { change(booking) } else { booking }).collect()
        };
        Ok(match command {
            Command::Move(turn, place) => {
                let has_slot = self.days.get(place.day).is_some_and(|day| place.slot < day.slots.len());
                if !has_slot || turn.piece >= self.pieces.len() {
                    return Err(stale());
                }
                let pinned = plan.booking(turn).is_some_and(|booking| booking.pinned);
                self.insert(&self.lift(plan, turn), turn.piece, pinned, place)
            }
            Command::Swap(turn, _) if turn.piece >= self.pieces.len() => return Err(stale()),
            Command::Swap(turn, other) => self.swap(plan, &self.lift(plan, turn), turn, other),
            Command::Unplace(turn) => self.lift(plan, turn),
            Command::StartAt(turn) => {
                let start = cells::time(text.trim())?;
                changed(turn, &|booking| self.starting(booking, start))
            }
            Command::Pin(turn, pinned) => changed(turn, &|booking| Booking { pinned, ..booking }),
            Command::PinDay(day, pinned) => {
                plan.with_day(day, plan.on(day).iter().map(|&old| Booking { pinned, ..old }))
            }
            Command::PlaceAsEntered => self.as_entered(),
            Command::ClearUnpinned => plan.bookings().iter().copied().filter(|booking| booking.pinned).collect(),
        })
    }

    /// The plan with one rehearsal in the tray. Those that followed it close up, unless that does harm.
    pub(super) fn lift(&self, plan: &Plan, turn: Turn) -> Plan {
        let Some(&lifted) = plan.booking(turn) else { return plan.clone() };
        let mut rest = plan.on(lifted.day).to_vec();
        let gap = rest.partition_point(|booking| *booking < lifted);
        rest.remove(gap);
        let (day, mut closed) = (&self.days[lifted.day], rest.clone());
        let mut joins_at = lifted.time.end;
        for booking in &mut closed[gap..] {
            let Window { start, end } = booking.time;
            if booking.pinned || start != joins_at || day.slot_at(start) != day.slot_at(lifted.time.start) {
                break;
            }
            joins_at = end;
            booking.time = Window::lasting(start - lifted.time.minutes(), end - start);
        }
        let harm = if closed == rest { (0, 0) } else { self.harm(&closed) };
        let does_harm = harm > (0, 0) && harm > self.harm(&rest);
        plan.with_day(lifted.day, if does_harm { rest } else { closed })
    }

    /// The plan with rehearsals of two different pieces in each other's places. `rest` has `one` lifted out.
    pub(super) fn swap(&self, plan: &Plan, rest: &Plan, one: Turn, other: Turn) -> Plan {
        let mut moves = [(self.place_of(plan, other), one), (self.place_of(plan, one), other)];
        // Within a slot, the later position counts on the earlier being filled.
        moves.sort_by_key(|(place, _)| place.map(|place| place.position));
        moves.into_iter().fold(self.lift(rest, other), |rest, (place, turn)| match place {
            Some(place) => self.insert(&rest, turn.piece, plan.booking(turn).is_some_and(|old| old.pinned), place),
            None => rest,
        })
    }

    pub(super) fn place_of(&self, plan: &Plan, turn: Turn) -> Option<Place> {
        let booking = plan.booking(turn)?;
        let slot_of = |booking: &Booking| self.days[booking.day].slot_at(booking.time.start);
        let earlier =
            plan.on(booking.day).iter().filter(|other| *other < booking && slot_of(other) == slot_of(booking));
        Some(Place { day: booking.day, slot: slot_of(booking), position: earlier.count() })
    }

    /// The plan with one more rehearsal of a piece. The result may break rules.
    pub(super) fn insert(&self, plan: &Plan, piece: usize, pinned: bool, place: Place) -> Plan {
        plan.with_day(place.day, self.insert_in_day(plan.on(place.day), piece, pinned, place))
    }

    fn insert_in_day(&self, bookings: &[Booking], piece: usize, pinned: bool, place: Place) -> Vec<Booking> {
        let day = &self.days[place.day];
        let slot = day.slots[place.slot];
        let (mut row, others): (Vec<Booking>, Vec<Booking>) =
            bookings.iter().partition(|booking| day.slot_at(booking.time.start) == place.slot);
        let position = place.position.min(row.len());
        let start = match (row[..position].last(), row.get(position)) {
            (Some(previous), _) => previous.time.end,
            (None, Some(next)) => next.time.start.saturating_sub(self.pieces[piece].minutes),
            (None, None) => slot.start,
        };
        row.insert(position, self.booking(piece, place.day, start));
        self.make_room(&mut row, slot);
        let whole_day = |mut row: Vec<Booking>| {
            row[position].pinned = pinned;
            row.extend(&others);
            row.sort();
            row
        };
        let pushed = whole_day(row.clone());
        if day.conflicts.is_empty() {
            return pushed;
        }
        match self.around_conflicts(row, slot).map(whole_day) {
            Some(around) if self.harm(&around) < self.harm(&pushed) => around,
            _ => pushed,
        }
    }

    /// Slides the pieces of a slot apart, later for choice. What still does not fit runs over the end.
    fn make_room(&self, row: &mut [Booking], slot: Window) {
        self.push_later(row, slot.start);
        let mut latest_end = slot.end;
        for booking in row.iter_mut().rev() {
            if !booking.pinned && booking.time.end > latest_end {
                *booking = self.starting(*booking, latest_end.saturating_sub(booking.time.minutes()));
            }
            latest_end = booking.time.start;
        }
        self.push_later(row, slot.start);
    }

    fn push_later(&self, row: &mut [Booking], mut earliest: u32) {
        for booking in row {
            if !booking.pinned {
                *booking = self.starting(*booking, booking.time.start.max(earliest));
            }
            earliest = earliest.max(booking.time.end);
        }
    }

    /// The same order, with each piece as early as the people it needs allow.
    fn around_conflicts(&self, mut row: Vec<Booking>, slot: Window) -> Option<Vec<Booking>> {
        let mut earliest = slot.start;
        for booking in &mut row {
            if !booking.pinned {
                let opening = self.days[booking.day].first_opening(&self.pieces[booking.piece], earliest);
                booking.time = opening.filter(|&time| slot.holds(time))?;
            }
            earliest = earliest.max(booking.time.end);
        }
        Some(row)
    }

    fn starting(&self, booking: Booking, start: u32) -> Booking {
        Booking { time: Window::lasting(start, self.pieces[booking.piece].minutes), ..booking }
    }

    fn harm(&self, bookings: &[Booking]) -> (usize, usize) {
        (self.day_breaches(bookings).len(), bookings.iter().flat_map(|booking| self.missing(booking)).count())
    }

    /// The pieces in the order of their table, each on the first day with room. What fits nowhere runs over.
    pub(super) fn as_entered(&self) -> Plan {
        let mut free_from: Vec<u32> = self.days.iter().map(|day| day.hours().start).collect();
        let mut bookings = Vec::new();
        for (index, piece) in self.pieces.iter().enumerate() {
            let mut unused: Vec<usize> = (0..self.days.len()).collect();
            for _ in 0..piece.times.min(self.days.len()) {
                let opening = |&day: &usize| Some((day, self.days[day].first_opening(piece, free_from[day])?.start));
                let overrun = |&day: &usize| i64::from(free_from[day]) - i64::from(self.days[day].hours().end);
                let emptiest = || unused.iter().copied().min_by_key(overrun).map(|day| (day, free_from[day]));
                let Some((day, start)) = unused.iter().find_map(opening).or_else(emptiest) else { break };
                unused.retain(|&other| other != day);
                free_from[day] = start + piece.minutes;
                bookings.push(self.booking(index, day, start));
            }
        }
        bookings.into_iter().collect()
    }
}
