//! What becomes of a day when pieces leave it, join it or move within it.

use std::cell::{Cell, OnceCell};
use std::collections::BTreeSet;

use super::arrange::{Freedom, Guest, Programme};
use crate::planners::rehearsal::model::{Day, Rehearsals, Rule};
use crate::planners::rehearsal::plan::{Booking, Plan, Turn};
use crate::planners::rehearsal::rules::Breach;

/// One rehearsal, in the plan or in the tray.
pub struct Item {
    pub turn: Turn,
    pub booking: Option<Booking>,
    /// Pinned or frozen.
    pub is_fixed: bool,
}

/// A rehearsal on a day, and whether it is still in its old place there.
pub type Member = (usize, bool);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fault {
    /// One person's absence on a date, however many pieces it touches. Those that may not move count apart.
    Away {
        day: usize,
        person: usize,
        is_fixed: bool,
    },
    /// The piece overlaps another, runs outside the slots, has the wrong length or is there twice.
    Timing {
        day: usize,
        piece: usize,
    },
    /// The day cannot take what was moved to it.
    Jammed(usize),
    Rule(Rule),
    Unplaced(usize),
    TooOften(usize),
}

/// A day with certain members.
pub struct Outcome<'a> {
    pub faults: Vec<(Fault, i64)>,
    /// Items at times that show the faults, but may not be the cheapest.
    pub bookings: Vec<(usize, Booking)>,
    /// Whether pieces that were not moved had to change their order.
    is_reshuffled: bool,
    /// The programme and an order for it, if the day was arranged anew.
    arranged: Option<(Programme<'a>, Vec<usize>)>,
    finished: OnceCell<Finished>,
}

/// The cheapest times found for an outcome.
pub struct Finished {
    pub bookings: Vec<(usize, Booking)>,
    pub cost: [i64; 3],
    /// The items that were not moved but lost their place in the order.
    pub displaced: Vec<usize>,
}

pub struct Days<'a> {
    pub model: &'a Rehearsals,
    /// The placed ones first, in time order.
    pub items: Vec<Item>,
    /// By day: its minutes, or what it holds now if that is more.
    pub capacities: Vec<i64>,
    /// By item: whether it breaks a rule where it is.
    is_at_fault: Vec<bool>,
    /// By piece, then day.
    suitable_days: Vec<OnceCell<Vec<bool>>>,
    pub work: &'a Cell<u64>,
}

impl<'a> Days<'a> {
    pub fn new(model: &'a Rehearsals, plan: &Plan, frozen: &BTreeSet<String>, work: &'a Cell<u64>) -> Self {
        let placed = plan.turns().map(|(turn, &booking)| (turn, Some(booking)));
        let item = |(turn, booking): (Turn, Option<Booking>)| {
            let is_fixed = booking.is_some_and(|booking| booking.pinned) || frozen.contains(&model.subject(turn));
            Item { turn, booking, is_fixed }
        };
        let items = placed.chain(model.unplaced(plan).into_iter().map(|turn| (turn, None))).map(item).collect();
        let suitable_days = vec![OnceCell::new(); model.pieces.len()];
        let mut days = Self { model, items, suitable_days, capacities: Vec::new(), is_at_fault: Vec::new(), work };
        for (index, day) in model.days.iter().enumerate() {
            let booked = plan.on(index).iter().map(|booking| i64::from(model.pieces[booking.piece].minutes)).sum();
            days.capacities.push(i64::from(day.capacity()).max(booked));
            let breaches = model.day_breaches(plan.on(index));
            let at_fault: BTreeSet<usize> = breaches.iter().filter_map(culprit).collect();
            days.is_at_fault.extend(plan.on(index).iter().map(|booking| at_fault.contains(&booking.piece)));
        }
        days
    }

    pub fn piece(&self, item: usize) -> usize {
        self.items[item].turn.piece
    }

    pub fn minutes(&self, item: usize) -> i64 {
        self.model.pieces[self.piece(item)].minutes.into()
    }

    /// Whether the item could be on the day if it were alone there.
    pub fn suits(&self, item: usize, day: usize) -> bool {
        let (model, piece) = (self.model, self.piece(item));
        let has_opening = |day: &Day| day.first_opening(&model.pieces[piece], 0).is_some();
        self.suitable_days[piece].get_or_init(|| model.days.iter().map(has_opening).collect())[day]
    }

    /// The day with only those members that are still in their old places, at their old times.
    pub fn untouched(&self, members: &[Member]) -> Outcome<'a> {
        let stayers = members.iter().filter(|&&(_, stays)| stays);
        let bookings: Vec<_> = stayers.filter_map(|&(item, _)| Some((item, self.items[item].booking?))).collect();
        let faults = self.faults_of(&bookings);
        Outcome { faults, bookings, is_reshuffled: false, arranged: None, finished: OnceCell::new() }
    }

    /// `members` are in order of item, and `precedences` are pairs of pieces.
    pub fn rearranged(&self, day: usize, members: &[Member], precedences: &[(usize, usize)]) -> Outcome<'a> {
        let overflow = members.iter().map(|&(item, _)| self.minutes(item)).sum::<i64>() - self.capacities[day];
        let has_newcomers = members.iter().any(|&(_, stays)| !stays);
        let attempts: &[Freedom] = match (overflow, has_newcomers) {
            (1.., _) => &[],
            (_, true) => &[Freedom::Slides, Freedom::Free, Freedom::Held],
            (_, false) => &[Freedom::Slides, Freedom::Free],
        };
        for &freedom in attempts {
            let programme = self.programme(day, members, precedences, freedom);
            if let Some(order) = programme.find_order() {
                let bookings = programme.packed(&order);
                let (is_reshuffled, arranged) = (freedom == Freedom::Free, Some((programme, order)));
                let faults = self.faults_of(&bookings);
                return Outcome { faults, bookings, is_reshuffled, arranged, finished: OnceCell::new() };
            }
        }
        let mut outcome = self.untouched(members);
        outcome.faults.extend(has_newcomers.then_some((Fault::Jammed(day), overflow.max(1))));
        outcome
    }

    /// `freedom` is for those that stay. One whose fault no arrangement may mend keeps its time, and so its fault.
    fn programme(
        &self,
        day: usize,
        members: &[Member],
        precedences: &[(usize, usize)],
        freedom: Freedom,
    ) -> Programme<'a> {
        let guest = |&(item, stays): &Member| {
            let Item { turn, booking, is_fixed } = self.items[item];
            let is_pinned = booking.is_some_and(|booking| booking.pinned);
            let freedom = match freedom {
                _ if !stays => Freedom::Free,
                _ if is_pinned || self.is_at_fault[item] && (is_fixed || !self.suits(item, day)) => Freedom::Held,
                Freedom::Free if is_fixed => Freedom::Slides,
                _ => freedom,
            };
            let was = booking.filter(|booking| booking.day == day).map(|booking| booking.time);
            Guest { item, piece: turn.piece, was, is_pinned, freedom }
        };
        let mut guests: Vec<Guest> = members.iter().map(guest).collect();
        guests.sort_by_key(|guest| guest.was.is_none());
        let place = |piece: usize| guests.iter().position(|guest| guest.piece == piece);
        let precedences = precedences.iter().filter_map(|&(first, then)| place(first).zip(place(then))).collect();
        Programme { model: self.model, day, guests, precedences, work: self.work }
    }

    /// Sizes are in minutes, like a jam's, and doubled so that moving a piece to a full day counts as progress.
    fn faults_of(&self, bookings: &[(usize, Booking)]) -> Vec<(Fault, i64)> {
        if !bookings.iter().any(|&(item, _)| self.is_at_fault.get(item) == Some(&true)) {
            return Vec::new();
        }
        let mut plain: Vec<Booking> = bookings.iter().map(|&(_, booking)| booking).collect();
        plain.sort();
        let fault = |breach: &Breach| {
            let piece = culprit(breach)?;
            let &(item, Booking { day, .. }) = bookings.iter().find(|(_, booking)| booking.piece == piece)?;
            let fault = match *breach {
                Breach::Away { person, .. } => Fault::Away { day, person, is_fixed: self.items[item].is_fixed },
                _ => Fault::Timing { day, piece },
            };
            Some((fault, 2 * self.minutes(item)))
        };
        self.model.day_breaches(&plain).iter().filter_map(fault).collect()
    }

    pub fn finished<'b>(&self, outcome: &'b Outcome, members: &[Member]) -> &'b Finished {
        outcome.finished.get_or_init(|| {
            let (bookings, displaced) = match &outcome.arranged {
                None => (outcome.bookings.clone(), Vec::new()),
                Some((programme, order)) if outcome.is_reshuffled => settled(programme, order.clone(), members),
                Some((programme, order)) => (programme.polished(order.clone()), Vec::new()),
            };
            let plain: Vec<Booking> = bookings.iter().map(|&(_, booking)| booking).collect();
            Finished { cost: self.model.ranked(self.model.day_cost(&plain)), bookings, displaced }
        })
    }
}

/// Gives back their order to as many of the pieces that stay as can have it. Also returns those that cannot.
fn settled(programme: &Programme, mut order: Vec<usize>, members: &[Member]) -> (Vec<(usize, Booking)>, Vec<usize>) {
    let mut programme =
        Programme { guests: programme.guests.clone(), precedences: programme.precedences.clone(), ..*programme };
    let mut displaced = Vec::new();
    for guest in 0..programme.guests.len() {
        let Guest { item, freedom, .. } = programme.guests[guest];
        if freedom == Freedom::Free && members.contains(&(item, true)) {
            programme.guests[guest].freedom = Freedom::Slides;
            if let Some(found) = programme.find_order() {
                order = found;
            } else {
                programme.guests[guest].freedom = Freedom::Free;
                displaced.push(item);
            }
        }
    }
    (programme.polished(order), displaced)
}

/// The piece to blame for a breach within a day.
fn culprit(breach: &Breach) -> Option<usize> {
    match *breach {
        Breach::TwiceOnADate { piece, .. }
        | Breach::WrongLength { piece, .. }
        | Breach::OutsideSlots { piece, .. }
        | Breach::Away { piece, .. }
        | Breach::Overlap { other: piece, .. } => Some(piece),
        Breach::Unplaced(_) | Breach::TooOften(_) | Breach::Rule(_) => None,
    }
}
