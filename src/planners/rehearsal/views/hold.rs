//! Where a held piece can go, and what each drop would do. Only the day that a drop changes is scored again.

use std::cmp::Ordering;

use super::axis::Axis;
use super::board::{button, cast_in_words};
use crate::planners::rehearsal::edit::{Command, Place};
use crate::planners::rehearsal::model::{Rehearsals, Rule, UNIT_RATE, Window};
use crate::planners::rehearsal::plan::{Booking, Plan, Turn};
use crate::planners::rehearsal::rules::{Breach, Cost};
use crate::planners::rehearsal::score::{change_in_words, rated};
use crate::view::{Action, Entry, Held, Span, Target, Tone};
use crate::words::{clock, listed, signed};

pub fn hold(model: &Rehearsals, plan: &Plan, card: &str) -> Option<Held> {
    let turn = model.card_turn(plan, card)?;
    let hand = Hand::new(model, plan, turn);
    let mut held = Held {
        title: model.subject(turn),
        facts: vec![format!("{} min", model.pieces[turn.piece].minutes)],
        targets: (0..model.days.len()).flat_map(|day| hand.targets_on(day)).collect(),
        ..Held::default()
    };
    if let Some(booking) = hand.from {
        held.facts.push(model.days[booking.day].at(booking.time));
        let action = Action::new(&Command::StartAt(turn));
        held.entries.push(Entry { label: "Start time".into(), value: clock(booking.time.start), action });
        held.buttons.push(button("Move to the tray", Command::Unplace(turn)));
        held.targets.push(hand.tray());
    }
    held.facts.extend(cast_in_words(model, turn.piece));
    Some(held)
}

/// A rehearsal lifted out of a plan.
struct Hand<'a> {
    model: &'a Rehearsals,
    plan: &'a Plan,
    turn: Turn,
    from: Option<Booking>,
    rest: Plan,
    /// The change in cost from `plan` to `rest`.
    lifting: Cost,
    axis: Axis,
}

impl<'a> Hand<'a> {
    fn new(model: &'a Rehearsals, plan: &'a Plan, turn: Turn) -> Self {
        let (from, rest) = (plan.booking(turn).copied(), model.lift(plan, turn));
        let lifting = from.map(|from| model.day_cost(rest.on(from.day)) - model.day_cost(plan.on(from.day)));
        Self {
            model,
            plan,
            turn,
            from,
            rest,
            lifting: lifting.unwrap_or_default(),
            axis: Axis::of_all_days(model, plan),
        }
    }

    fn tray(&self) -> Target {
        let effect = change_in_words(self.lifting).map_or_else(String::new, |words| format!(", with {words}"));
        Target {
            tone: Tone::Warn,
            label: "unplace".into(),
            description: format!("The tray: it is left out of the plan{effect}"),
            action: Action::new(&Command::Unplace(self.turn)),
            ..Target::default()
        }
    }

    /// A target for each point between the day's other pieces, reaching to the middle of the card on either side.
    fn targets_on(&self, index: usize) -> Vec<Target> {
        let (model, day) = (self.model, &self.model.days[index]);
        let without = self.lifting - model.day_cost(self.rest.on(index));
        let known = model.day_breaches(self.plan.on(index));
        let mut targets = Vec::new();
        for (slot, hours) in day.slots.iter().enumerate() {
            let in_slot = |booking: &&Booking| day.slot_at(booking.time.start) == slot;
            let mut row: Vec<Booking> = self.plan.on(index).iter().filter(in_slot).copied().collect();
            let present = row.iter().position(|&booking| Some(booking) == self.from);
            let whole = self.axis.span(index, row.iter().map(|booking| booking.time).fold(*hours, Window::joined));
            present.map(|position| row.remove(position));
            let middle = |booking: &Booking| {
                let span = self.axis.span(index, booking.time);
                span.start + span.length / 2.0
            };
            for position in 0..=row.len() {
                let (previous, next) = (row[..position].last(), row.get(position));
                let left = previous.map_or(whole.start, middle);
                let right = next.map_or(whole.start + whole.length, middle).max(left);
                let place = day.at(match (previous, next) {
                    (_, Some(next)) => format!("before {}", &model.titles[next.piece]),
                    (Some(previous), None) => format!("after {}", &model.titles[previous.piece]),
                    (None, None) => hours.to_string(),
                });
                let effect = match self.from {
                    Some(from) if present == Some(position) => self.stay(from),
                    _ => self.drop_at(Place { day: index, slot, position }, without, &known),
                };
                let description = format!("{place}: {}", effect.description);
                targets.push(Target { lane: Some(index), span: Span::new(left, right - left), description, ..effect });
            }
        }
        targets
    }

    fn stay(&self, from: Booking) -> Target {
        let action = Action::new(&Command::Pin(self.turn, from.pinned));
        Target { label: "here".into(), description: "where it is now".into(), action, ..Target::default() }
    }

    /// `without` is the change in cost but for the day's new bookings; `known` is what the day breaks already.
    fn drop_at(&self, place: Place, without: Cost, known: &[Breach]) -> Target {
        let model = self.model;
        let pinned = self.from.is_some_and(|from| from.pinned);
        let bookings = model.insert(self.rest.on(place.day), self.turn.piece, pinned, place);
        let change = without + model.day_cost(&bookings);
        let mut breaches = model.day_breaches(&bookings);
        breaches.retain(|breach| self.is_about_held(breach) || !known.contains(breach));
        breaches.extend(self.rules_broken(place.day, bookings).into_iter().map(Breach::Rule));
        let words = change_in_words(change).unwrap_or_else(|| "no change in trips or waiting".into());
        let (tone, label, description) = match breaches.first() {
            Some(breach) => {
                let broken = listed(breaches.iter().map(|breach| model.describe(breach)), 2);
                (Tone::Bad, breach_label(breach).into(), format!("{broken}; {words}"))
            }
            None => (self.tone(change), change_label(change), words),
        };
        Target { tone, label, description, action: Action::new(&Command::Move(self.turn, place)), ..Target::default() }
    }

    fn is_about_held(&self, breach: &Breach) -> bool {
        matches!(*breach, Breach::Away { piece, .. } | Breach::OutsideSlots { piece, .. } if piece == self.turn.piece)
    }

    fn rules_broken(&self, day: usize, bookings: Vec<Booking>) -> Vec<Rule> {
        let mut rules: Vec<Rule> =
            self.model.rules.iter().copied().filter(|rule| rule.names(self.turn.piece)).collect();
        if !rules.is_empty() {
            let after = self.rest.with_day(day, bookings);
            rules.retain(|rule| self.model.is_broken(&after, rule));
        }
        rules
    }

    fn tone(&self, change: Cost) -> Tone {
        match self.model.ranked(change).cmp(&[0; 3]) {
            // Placing a piece from the tray always costs something, which is no reason for a warning.
            Ordering::Greater if self.from.is_some() || change.missed > 0 => Tone::Warn,
            Ordering::Less => Tone::Good,
            _ => Tone::Plain,
        }
    }
}

fn breach_label(breach: &Breach) -> &'static str {
    match breach {
        Breach::Away { .. } => "away",
        Breach::TwiceOnADate { .. } => "twice",
        Breach::Rule(_) => "rule",
        _ => "no room",
    }
}

/// The change that matters most.
fn change_label(change: Cost) -> String {
    match change {
        Cost { missed: 0, trips: 0, waiting: 0 } => "0".into(),
        Cost { missed: 0, trips: 0, waiting } => format!("{} min", signed(rated(waiting))),
        Cost { missed: 0, trips, .. } if trips.abs() == UNIT_RATE => format!("{} trip", signed(rated(trips))),
        Cost { missed: 0, trips, .. } => format!("{} trips", signed(rated(trips))),
        Cost { missed, .. } => format!("{} missed", signed(missed as f64)),
    }
}
