//! A schedule, which may be partial or break rules.

use serde::{Deserialize, Serialize};

use super::model::{Rehearsals, Window};

/// A piece at a time on a day.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Booking {
    pub day: usize,
    pub time: Window,
    pub piece: usize,
    pub pinned: bool,
}

/// One rehearsal of a piece, which is one card on the board. They count from 0 in time order, the unplaced ones last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Turn {
    pub piece: usize,
    pub nth: usize,
}

/// Bookings in time order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Plan(Vec<Booking>);

impl FromIterator<Booking> for Plan {
    fn from_iter<I: IntoIterator<Item = Booking>>(bookings: I) -> Self {
        let mut bookings = Vec::from_iter(bookings);
        bookings.sort();
        Self(bookings)
    }
}

impl Plan {
    pub fn bookings(&self) -> &[Booking] {
        &self.0
    }

    pub fn on(&self, day: usize) -> &[Booking] {
        let rest = &self.0[self.0.partition_point(|booking| booking.day < day)..];
        &rest[..rest.partition_point(|booking| booking.day == day)]
    }

    /// The bookings of each day that has some.
    pub fn days(&self) -> impl Iterator<Item = &[Booking]> {
        self.0.chunk_by(|earlier, later| earlier.day == later.day)
    }

    pub fn of(&self, piece: usize) -> impl Iterator<Item = &Booking> {
        self.0.iter().filter(move |booking| booking.piece == piece)
    }

    /// `None` while it is in the tray.
    pub fn booking(&self, turn: Turn) -> Option<&Booking> {
        self.of(turn.piece).nth(turn.nth)
    }

    /// Each booking, with the rehearsal of its piece that it is.
    pub fn turns(&self) -> impl Iterator<Item = (Turn, &Booking)> {
        let mut seen = vec![0; self.0.iter().map(|booking| booking.piece + 1).max().unwrap_or(0)];
        self.0.iter().map(move |booking| {
            seen[booking.piece] += 1;
            (Turn { piece: booking.piece, nth: seen[booking.piece] - 1 }, booking)
        })
    }

    /// The same plan, with these as all the bookings of one day.
    pub fn with_day(&self, day: usize, bookings: impl IntoIterator<Item = Booking>) -> Self {
        let (earlier, rest) = self.0.split_at(self.0.partition_point(|booking| booking.day < day));
        Self([earlier, &Self::from_iter(bookings).0, &rest[self.on(day).len()..]].concat())
    }
}

impl Rehearsals {
    pub(super) fn booking(&self, piece: usize, day: usize, start: u32) -> Booking {
        Booking { day, time: Window::lasting(start, self.pieces[piece].minutes), piece, pinned: false }
    }

    pub(super) fn unplaced(&self, plan: &Plan) -> Vec<Turn> {
        let mut placed = vec![0; self.pieces.len()];
        plan.bookings().iter().for_each(|booking| placed[booking.piece] += 1);
        let rest = |piece: usize| (placed[piece]..self.pieces[piece].times).map(move |nth| Turn { piece, nth });
        (0..self.pieces.len()).flat_map(rest).collect()
    }

    /// "Overture", or "Overture (2nd time)".
    pub(super) fn subject(&self, turn: Turn) -> String {
        let number = turn.nth + 1;
        let ending = match (number % 10, number % 100) {
            _ if number == 1 => return self.titles[turn.piece].into(),
            (_, 11..=13) => "th",
            (1, _) => "st",
            (2, _) => "nd",
            (3, _) => "rd",
            _ => "th",
        };
        format!("{} ({number}{ending} time)", &self.titles[turn.piece])
    }

    pub(super) fn card_id(&self, turn: Turn) -> String {
        format!("{}#{}", &self.titles[turn.piece], turn.nth + 1)
    }

    pub(super) fn card_turn(&self, plan: &Plan, card: &str) -> Option<Turn> {
        let (title, number) = card.rsplit_once('#')?;
        let turn = Turn { piece: self.titles.find(title)?, nth: number.parse::<usize>().ok()?.checked_sub(1)? };
        (turn.nth < self.pieces[turn.piece].times || plan.booking(turn).is_some()).then_some(turn)
    }

    /// The cards of the bookings that pass a test.
    pub(super) fn cards_where(&self, plan: &Plan, test: impl Fn(&Booking) -> bool) -> Vec<String> {
        plan.turns().filter(|(_, booking)| test(booking)).map(|(turn, _)| self.card_id(turn)).collect()
    }
}
