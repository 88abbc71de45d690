//! One job, laid out for searching: a flat list of rehearsals, and when each piece can start on each day.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::casts::{Casts, Stint};
use super::goal::{Goal, Rank, Tally};
use crate::planners::rehearsal::model::{Day, Rehearsals, Rule, RuleKind, Window};
use crate::planners::rehearsal::plan::{Booking, Plan};
use crate::planners::rehearsal::rules::Cost;

pub struct Index<'a> {
    pub model: &'a Rehearsals,
    pub goal: Goal<'a>,
    pub casts: Casts,
    pub items: Vec<Item>,
    /// For each piece, its items. The pinned ones come first.
    pub items_of: Vec<Range<usize>>,
    /// The items that are not pinned.
    pub movable: Vec<usize>,
    pub days: Vec<DayShape>,
    /// Pins outside the slots, over other pins or beyond a piece's number. They stay, and the search works round them.
    pub stray_pins: Vec<Booking>,
    /// No plan ranks lower.
    pub floor: Rank,
    openings: Vec<Opening>,
    /// Where the openings of each day and piece begin.
    first_opening: Vec<u32>,
}

/// One rehearsal of a piece.
#[derive(Clone, Copy)]
pub struct Item {
    pub piece: usize,
    pub minutes: i64,
    pub pin: Option<Booking>,
}

pub struct DayShape {
    pub hours: Window,
    pub capacity: i64,
    /// One slot, with no conflict, pin or published time: any order that fits can run without gaps.
    pub is_plain: bool,
}

/// A run of allowed start times with the same consequences.
#[derive(Clone, Copy, Debug)]
pub struct Opening {
    pub first: u32,
    pub last: u32,
    /// Who is called, as a number in [`Casts`].
    pub cast: u32,
    pub missed: u16,
    pub changes: u16,
}

impl Opening {
    pub fn tally(&self) -> Tally {
        Tally { broken: 0, changes: self.changes.into(), cost: Cost { missed: self.missed.into(), ..Cost::default() } }
    }
}

impl<'a> Index<'a> {
    pub fn new(model: &'a Rehearsals, start: &Plan, goal: Goal<'a>) -> Self {
        let (pins, stray_pins) = sort_pins(model, start);
        let (mut items, mut items_of) = (Vec::new(), Vec::new());
        for (piece, details) in model.pieces.iter().enumerate() {
            let count = details.times.saturating_sub(stray_pins.iter().filter(|pin| pin.piece == piece).count());
            let pins: Vec<Booking> = pins.of(piece).copied().collect();
            let (first, minutes) = (items.len(), details.minutes.into());
            items.extend((0..count.max(pins.len())).map(|nth| Item { piece, minutes, pin: pins.get(nth).copied() }));
            items_of.push(first..items.len());
        }
        let movable = (0..items.len()).filter(|&item| items[item].pin.is_none()).collect();
        let shape = |(index, day): (usize, &Day)| {
            let has_conflict = day.conflicts.iter().any(|(_, away)| away.overlaps(day.hours()));
            let is_fixed = goal.anchor.is_some() || start.on(index).iter().any(|booking| booking.pinned);
            let is_plain = day.slots.len() == 1 && !has_conflict && !is_fixed;
            DayShape { hours: day.hours(), capacity: day.capacity().into(), is_plain }
        };
        let days = model.days.iter().enumerate().map(shape).collect();
        let (casts, openings, first_opening) = (Casts::new(model), Vec::new(), vec![0]);
        let floor =
            goal.rank(Tally { cost: Cost { trips: fewest_trips(model), ..Cost::default() }, ..Tally::default() });
        let mut index =
            Self { model, goal, casts, items, items_of, movable, days, stray_pins, floor, openings, first_opening };
        let mut reduced_casts = FxHashMap::default();
        for day in 0..model.days.len() {
            for piece in 0..model.pieces.len() {
                index.find_openings(piece, day, &mut reduced_casts);
                index.first_opening.push(index.openings.len() as u32);
            }
        }
        index
    }

    /// `reduced_casts` numbers what is left of a piece's cast without certain people.
    fn find_openings(&mut self, piece: usize, day: usize, reduced_casts: &mut FxHashMap<(usize, Vec<usize>), usize>) {
        let (model, details) = (self.model, &self.model.pieces[piece]);
        let conflicts: Vec<(usize, Window)> =
            model.days[day].conflicts.iter().copied().filter(|&(person, _)| self.casts.has(piece, person)).collect();
        let strays: Vec<Booking> = self.stray_pins.iter().copied().filter(|pin| pin.day == day).collect();
        let pin = self.pinned_item(piece, day).and_then(|item| self.items[item].pin);
        // The consequences of a start time change only at these times.
        let mut cuts: Vec<u32> = Vec::new();
        let first_to_pass = |time: u32| time.saturating_add(1).saturating_sub(details.minutes);
        if let Some(pin) = pin {
            cuts.extend([pin.time.start, pin.time.start + 1]);
        } else if strays.iter().all(|stray| stray.piece != piece) {
            let blocked = conflicts.iter().map(|&(_, away)| away).chain(strays.iter().map(|stray| stray.time));
            cuts.extend(blocked.flat_map(|time| [first_to_pass(time.start), time.end]));
            cuts.extend(model.days[day].slots.iter().flat_map(|slot| [slot.start, first_to_pass(slot.end)]));
            cuts.extend(self.goal.published_start(piece, day).into_iter().flat_map(|start| [start, start + 1]));
            cuts.sort_unstable();
            cuts.dedup();
        }
        for run in cuts.windows(2) {
            let booking = model.booking(piece, day, run[0]);
            let clashing = conflicts.iter().filter(|(_, away)| away.overlaps(booking.time));
            let mut absent: Vec<usize> = clashing.map(|&(person, _)| person).collect();
            absent.dedup();
            let missed = if absent.is_empty() { 0 } else { model.missing(&booking).count() };
            let is_clear = missed == absent.len() && strays.iter().all(|stray| !stray.time.overlaps(booking.time));
            if pin.is_some() || is_clear && model.days[day].has_slot_for(booking.time) {
                let cast = match absent.is_empty() {
                    true => piece,
                    false => {
                        *reduced_casts.entry((piece, absent)).or_insert_with(|| self.casts.add(model.called(&booking)))
                    }
                };
                let (cast, missed, changes) = (cast as u32, missed as u16, self.goal.changes(&booking) as u16);
                self.openings.push(Opening { first: run[0], last: run[1] - 1, cast, missed, changes });
            }
        }
    }

    /// In time order; none if the piece cannot be on that day.
    #[inline]
    pub fn openings(&self, piece: usize, day: usize) -> &[Opening] {
        let place = day * self.items_of.len() + piece;
        &self.openings[self.first_opening[place] as usize..self.first_opening[place + 1] as usize]
    }

    #[inline]
    pub fn best_opening(&self, piece: usize, day: usize) -> Option<&Opening> {
        self.openings(piece, day).iter().min_by_key(|opening| self.goal.energy(opening.tally()))
    }

    pub fn pinned_item(&self, piece: usize, day: usize) -> Option<usize> {
        let pinned = self.items_of[piece].clone().map_while(|item| Some((item, self.items[item].pin?)));
        pinned.filter(|(_, pin)| pin.day == day).map(|(item, _)| item).next()
    }

    /// The number that stands for the tray among the days.
    pub fn tray(&self) -> usize {
        self.days.len()
    }

    /// The item with its whole cast.
    #[inline]
    pub fn stint(&self, item: usize) -> Stint {
        Stint { cast: self.items[item].piece, minutes: self.items[item].minutes, gap: 0 }
    }

    pub fn booking(&self, item: usize, day: usize, start: u32) -> Booking {
        let Item { piece, pin, .. } = self.items[item];
        Booking { pinned: pin.is_some(), ..self.model.booking(piece, day, start) }
    }

    pub fn usual_minutes(&self) -> i64 {
        (self.items.iter().map(|item| item.minutes).sum::<i64>() / self.items.len().max(1) as i64).max(1)
    }

    /// Whether an item may join a day that does not yet have it.
    #[inline]
    pub fn may_join(&self, item: usize, day: usize, day_of: &[usize]) -> bool {
        let piece = self.items[item].piece;
        day == self.tray()
            || !self.openings(piece, day).is_empty() && !day_of[self.items_of[piece].clone()].contains(&day)
    }

    /// Counts the broken order rules, given each item's day and its position in that day.
    pub fn broken_rules(&self, day_of: &[usize], position: impl Fn(usize) -> usize) -> i64 {
        let days = |piece: usize| &day_of[self.items_of[piece].clone()];
        let first = |piece: usize| {
            let item = self.items_of[piece].clone().min_by_key(|&item| day_of[item])?;
            (day_of[item] != self.tray()).then(|| (day_of[item], position(item)))
        };
        let is_broken = |&&Rule { kind, piece, other }: &&Rule| match kind {
            RuleKind::Before => first(piece).zip(first(other)).is_some_and(|(piece, other)| piece > other),
            RuleKind::SameDay => {
                let alone = days(piece).iter().filter(|&day| *day != self.tray() && !days(other).contains(day));
                alone.count() > days(other).iter().filter(|&&day| day == self.tray()).count()
            }
        };
        self.model.rules.iter().filter(is_broken).count() as i64
    }
}

/// The pins that a timetable can be built from, and the strays.
fn sort_pins(model: &Rehearsals, start: &Plan) -> (Plan, Vec<Booking>) {
    let (mut kept, mut strays) = (Vec::<Booking>::new(), Vec::new());
    for &given in start.bookings().iter().filter(|booking| booking.pinned) {
        let pin = Booking { pinned: true, ..model.booking(given.piece, given.day, given.time.start) };
        let clashes =
            |other: &Booking| other.day == pin.day && (other.piece == pin.piece || other.time.overlaps(pin.time));
        let is_spare = kept.iter().filter(|other| other.piece == pin.piece).count() >= model.pieces[pin.piece].times;
        if is_spare || kept.iter().any(clashes) || !model.days[pin.day].has_slot_for(pin.time) {
            strays.push(pin);
        } else {
            kept.push(pin);
        }
    }
    (kept.into_iter().collect(), strays)
}

/// With no call missed, each person comes as often as any of their pieces does, and until the minutes add up.
fn fewest_trips(model: &Rehearsals) -> i64 {
    let longest = model.days.iter().map(Day::capacity).max().unwrap_or(0).max(1);
    let mut needs = vec![(0, 0); model.people.len()];
    for piece in &model.pieces {
        for part in &piece.cast {
            let (times, minutes) = needs[part.person];
            needs[part.person] = (times.max(piece.times as u32), minutes + piece.minutes * piece.times as u32);
        }
    }
    let trips = needs.into_iter().map(|(times, minutes): (u32, u32)| times.max(minutes.div_ceil(longest)));
    trips.zip(&model.rates).map(|(trips, rate)| i64::from(trips) * rate).sum()
}
