//! Where a held piece can go, and what each drop would do. Only the days that a drop changes are scored again.

use super::axis::Axis;
use super::board::cast_in_words;
use crate::planners::rehearsal::edit::{Command, Place};
use crate::planners::rehearsal::model::{Rehearsals, UNIT_RATE, Window};
use crate::planners::rehearsal::plan::{Booking, Plan, Turn};
use crate::planners::rehearsal::rules::{Breach, Cost};
use crate::planners::rehearsal::score::{change_in_words, rated};
use crate::view::{Action, Entry, Held, Span, Target, Tone};
use crate::words::{clock, listed, signed};

/// The share of a card, at each end, where a drop goes beside it. A drop between those swaps the two.
const EDGE: f32 = 0.25;

pub fn hold(model: &Rehearsals, plan: &Plan, card: &str) -> Option<Held> {
    let turn = model.card_turn(plan, card)?;
    let hand = Hand::new(model, plan, turn);
    let mut held = Held { title: model.subject(turn), ..Held::default() };
    for (day, details) in model.days.iter().enumerate() {
        (0..details.slots.len()).for_each(|slot| held.targets.extend(hand.insertions(day, slot)));
    }
    held.targets
        .extend(plan.turns().filter(|(_, other)| hand.can_swap(other)).map(|(turn, other)| hand.swap(turn, other)));
    held.facts.push(format!("{} min", model.pieces[turn.piece].minutes));
    if let Some(booking) = hand.from {
        held.facts.push(model.days[booking.day].at(booking.time));
        let action = Action::new(&Command::StartAt(turn));
        held.entries.push(Entry { label: "Start time".into(), value: clock(booking.time.start), action });
        held.targets.push(hand.tray(booking.day));
    }
    held.facts.extend(cast_in_words(model, turn.piece));
    Some(held)
}

type Verdict = (Cost, Vec<Breach>);

fn verdict(model: &Rehearsals, bookings: &[Booking]) -> Verdict {
    (model.day_cost(bookings), model.day_breaches(bookings))
}

/// A rehearsal lifted out of a plan.
struct Hand<'a> {
    model: &'a Rehearsals,
    plan: &'a Plan,
    turn: Turn,
    from: Option<Booking>,
    rest: Plan,
    /// What each day costs and breaks as things stand.
    days: Vec<Verdict>,
    /// The same for the day that it has left, which most drops change no further.
    left: Option<Verdict>,
    axis: Axis,
}

impl<'a> Hand<'a> {
    fn new(model: &'a Rehearsals, plan: &'a Plan, turn: Turn) -> Self {
        let (from, rest) = (plan.booking(turn).copied(), model.lift(plan, turn));
        let days = (0..model.days.len()).map(|day| verdict(model, plan.on(day))).collect();
        let left = from.map(|from| verdict(model, rest.on(from.day)));
        Self { model, plan, turn, from, rest, days, left, axis: Axis::of_all_days(model, plan) }
    }

    fn tray(&self, day: usize) -> Target {
        let change = change_in_words(self.model.day_cost(self.rest.on(day)) - self.days[day].0);
        let effect = change.map_or_else(String::new, |words| format!(", with {words}"));
        Target::tray(&effect, &Command::Unplace(self.turn))
    }

    fn can_swap(&self, other: &Booking) -> bool {
        !other.pinned && other.piece != self.turn.piece
    }

    /// The middle of a card, which has no length if it cannot be swapped.
    fn middle(&self, other: &Booking) -> Span {
        let (card, edge) = (self.axis.span(other.day, other.time), if self.can_swap(other) { EDGE } else { 0.5 });
        Span::new(card.start + card.length * edge, card.length * (1.0 - 2.0 * edge))
    }

    fn swap(&self, turn: Turn, other: &Booking) -> Target {
        let (model, title) = (self.model, &self.model.titles[other.piece]);
        let place = if self.from.is_some() { format!("swap with {title}") } else { format!("instead of {title}") };
        let effect = self.effect(
            &model.swap(self.plan, &self.rest, self.turn, turn),
            other.day,
            &[self.turn.piece, other.piece],
        );
        Target {
            lane: Some(other.day),
            span: self.middle(other),
            label: format!("⇄ {}", effect.label),
            description: format!("{}: {}", model.days[other.day].at(place), effect.description),
            action: Action::new(&Command::Swap(self.turn, turn)),
            ..effect
        }
    }

    /// A target for each point between the slot's other pieces.
    fn insertions(&self, index: usize, slot: usize) -> Vec<Target> {
        let (model, day) = (self.model, &self.model.days[index]);
        let in_slot = |booking: &&Booking| day.slot_at(booking.time.start) == slot;
        let mut row: Vec<Booking> = self.plan.on(index).iter().filter(in_slot).copied().collect();
        let whole = self.axis.span(index, row.iter().map(|booking| booking.time).fold(day.slots[slot], Window::joined));
        let present = row.iter().position(|&booking| Some(booking) == self.from);
        let pinned = present.map(|position| row.remove(position)).or(self.from).is_some_and(|from| from.pinned);
        let target = |position: usize| {
            let (previous, next) = (row[..position].last(), row.get(position));
            let left = previous.map_or(whole.start, |previous| self.middle(previous).end());
            let right = next.map_or(whole.end(), |next| self.middle(next).start).max(left);
            let words = day.at(match (previous, next) {
                (_, Some(next)) => format!("before {}", &model.titles[next.piece]),
                (Some(previous), None) => format!("after {}", &model.titles[previous.piece]),
                (None, None) => day.slots[slot].to_string(),
            });
            let place = Place { day: index, slot, position };
            let (effect, command) = if present == Some(position) {
                let command = Command::Pin(self.turn, pinned);
                (Target { description: "where it is now".into(), ..Target::stay(&command) }, command)
            } else {
                let after = model.insert(&self.rest, self.turn.piece, pinned, place);
                (self.effect(&after, index, &[self.turn.piece]), Command::Move(self.turn, place))
            };
            Target {
                lane: Some(index),
                span: Span::new(left, right - left),
                description: format!("{words}: {}", effect.description),
                action: Action::new(&command),
                ..effect
            }
        };
        (0..=row.len()).map(target).collect()
    }

    /// The tone and words for a plan that moves these pieces, and differs only on that day and the held piece's own.
    fn effect(&self, after: &Plan, day: usize, moved: &[usize]) -> Target {
        let model = self.model;
        let (mut change, mut breaches) = (Cost::default(), Vec::new());
        for day in [day].into_iter().chain(self.from.map(|from| from.day).filter(|&from| from != day)) {
            let (cost, known) = &self.days[day];
            let is_as_left = self.from.is_some_and(|from| from.day == day) && after.on(day) == self.rest.on(day);
            let as_left = self.left.as_ref().filter(|_| is_as_left).cloned();
            let (new_cost, found) = as_left.unwrap_or_else(|| verdict(model, after.on(day)));
            change = change + new_cost - *cost;
            let is_news = |breach: &Breach| match breach {
                Breach::Away { piece, .. } | Breach::OutsideSlots { piece, .. } if moved.contains(piece) => true,
                _ => !known.contains(breach),
            };
            breaches.extend(found.into_iter().filter(is_news));
        }
        let rules = model.rules.iter().filter(|rule| moved.iter().any(|&piece| rule.names(piece)));
        breaches.extend(rules.filter(|rule| model.is_broken(after, rule)).map(|&rule| Breach::Rule(rule)));
        let words = change_in_words(change).unwrap_or_else(|| "no change in trips or waiting".into());
        let (tone, label, description) = match breaches.first() {
            Some(breach) => {
                let broken = listed(breaches.iter().map(|breach| model.describe(breach)), 2);
                (Tone::Bad, breach_label(breach).into(), format!("{broken}; {words}"))
            }
            None => (self.tone(change), change_label(change), words),
        };
        Target { tone, label, description, ..Target::default() }
    }

    fn tone(&self, change: Cost) -> Tone {
        match Tone::of_change(self.model.ranked(change).cmp(&[0; 3])) {
            // Placing a piece from the tray always costs something, which is no reason for a warning.
            Tone::Warn if self.from.is_none() && change.missed == 0 => Tone::Plain,
            tone => tone,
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

/// The change that matters most. A narrow place shows the figure alone, so only minutes may part with their unit.
fn change_label(change: Cost) -> String {
    match change {
        Cost { missed: 0, trips: 0, waiting: 0 } => "0".into(),
        Cost { missed: 0, trips: 0, waiting } => format!("{} min", signed(rated(waiting))),
        Cost { missed: 0, trips, .. } if trips.abs() == UNIT_RATE => format!("{}\u{a0}trip", signed(rated(trips))),
        Cost { missed: 0, trips, .. } => format!("{}\u{a0}trips", signed(rated(trips))),
        Cost { missed, .. } => format!("{}\u{a0}missed", signed(missed as f64)),
    }
}
