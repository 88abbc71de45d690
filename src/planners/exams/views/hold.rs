//! Where a held exam can go, and what each drop would do. Only that exam's part of the score is counted again.

use super::Command;
use super::layout::{Cell, Layout, Place};
use super::unsettled::{self, Journey};
use crate::planners::exams::costs::Tally;
use crate::planners::exams::model::Model;
use crate::planners::exams::plan::{Plan, Sitting};
use crate::planners::exams::rules::Breach;
use crate::planners::exams::sketch::Sketch;
use crate::planners::exams::words::{sitting_in_words, size_in_words};
use crate::view::{Action, Entry, Held, Target, Tone};
use crate::words::{counted, listed, signed};

/// A board with more cells than this offers only the best rooms of each period.
const MOST_TARGETS: usize = 12_000;

pub fn hold(model: &Model, plan: &Plan, layout: &Layout, exam: usize) -> Held {
    let mut hand = Hand::new(model, plan, exam);
    let lecturers = model.exams[exam].lecturers.iter().map(|&person| &model.staff_names[person]);
    let mut held = Held { title: model.full_name(exam), targets: hand.targets(layout), ..Held::default() };
    held.facts.push(size_in_words(model, exam));
    held.facts.extend(hand.from.iter().map(|sitting| sitting_in_words(model, sitting)));
    held.facts
        .extend(Some(listed(lecturers, 3)).filter(|names| !names.is_empty()).map(|names| format!("Set by {names}")));
    held.facts.push(format!("Shares students with {}", counted(model.exams[exam].overlaps.len(), "exam", "exams")));
    if let Some(sitting) = &hand.from {
        held.entries = room_entries(model, exam, sitting);
        held.targets.push(Target::tray(&hand.upset(None), &Command::Unplace(exam)));
    }
    held
}

fn room_entries(model: &Model, exam: usize, sitting: &Sitting) -> Vec<Entry> {
    let entry = |label: String, value: String, command| Entry { label, value, action: Action::new(&command) };
    let names: Vec<&str> = sitting.rooms.iter().map(|part| &model.room_names[part.room]).collect();
    let rooms = (!model.rooms.is_empty()).then(|| entry("Rooms".into(), names.join("; "), Command::SetRooms(exam)));
    let seats = sitting.rooms.iter().zip(&names).filter(|_| names.len() > 1).map(|(part, name)| {
        entry(format!("Seats in {name}"), part.seats.to_string(), Command::SetSeats(exam, part.room))
    });
    rooms.into_iter().chain(seats).collect()
}

/// An exam lifted out of a plan.
struct Hand<'a> {
    model: &'a Model,
    plan: &'a Plan,
    rest: Sketch<'a>,
    exam: usize,
    from: Option<Sitting>,
    busy: Vec<(usize, i64)>,
    /// The change in cost from `plan` to `rest`.
    lifting: Tally,
    /// Whether it breaks a rule where it is.
    is_amiss: bool,
}

impl<'a> Hand<'a> {
    fn new(model: &'a Model, plan: &'a Plan, exam: usize) -> Self {
        let mut rest = Sketch::new(model, plan);
        let (from, busy) = (rest.lift(exam), rest.busy_periods(exam));
        let (cost, is_amiss) = from.as_ref().map(|sitting| rest.judge(exam, sitting)).unwrap_or_default();
        Self { model, plan, rest, exam, from, busy, lifting: cost.times(-1), is_amiss }
    }

    fn targets(&mut self, layout: &Layout) -> Vec<Target> {
        let is_huge = layout.periods().count() * layout.places().len() > MOST_TARGETS;
        let mut targets = Vec::new();
        for period in layout.periods() {
            let of_period = self.rest.period_breaches(self.exam, period);
            let mut change = self.lifting;
            change += self.rest.students_tally(&self.busy, period);
            let best = is_huge.then(|| self.rest.best_sitting(self.exam, period));
            let best_place = best.and_then(|best| Some(Place::Room(best.rooms.first()?.room)));
            for place in layout.places().filter(|&place| best_place.is_none_or(|best| best == place)) {
                let Some(Cell { lane, span }) = layout.cell(period, place) else { continue };
                let (rank, target) = match place {
                    _ if self.is_at(period, place) => (None, Target::stay(&Command::Pin(Vec::new(), true))),
                    Place::NoRoom => continue,
                    _ => self.drop(self.sitting_at(self.exam, period, place), &of_period, change),
                };
                let swap = if target.tone == Tone::Bad && rank.is_none() {
                    self.swap(period, place, &of_period)
                } else {
                    None
                };
                let (rank, target) = swap.map_or((rank, target), |(rank, target)| (Some(rank), target));
                targets.push((rank, Target { lane: Some(lane), span, ..target }));
            }
        }
        // From the tray every place costs something, which is no reason for a warning: the cheapest stand out instead.
        let least = targets.iter().filter_map(|&(rank, _)| rank).min();
        let needs_a_place = self.from.is_none() || self.is_amiss;
        let tone = |rank: [i64; 2]| match needs_a_place {
            true if Some(rank) == least => Tone::Good,
            true => Tone::Plain,
            false => Tone::of_change(rank.cmp(&[0; 2])),
        };
        targets.into_iter().map(|(rank, target)| Target { tone: rank.map_or(target.tone, tone), ..target }).collect()
    }

    fn is_at(&self, period: usize, place: Place) -> bool {
        self.from.as_ref().filter(|from| from.period == period).is_some_and(|from| match place {
            Place::Room(room) => from.rooms.iter().any(|part| part.room == room),
            Place::AnyRoom => true,
            Place::NoRoom => from.rooms.is_empty(),
        })
    }

    /// The target, and the rank of its change if it breaks no rule.
    fn drop(&self, sitting: Sitting, of_period: &[Breach], mut change: Tally) -> (Option<[i64; 2]>, Target) {
        let model = self.model;
        change += self.rest.place_tally(self.exam, &sitting);
        let of_place = self.rest.place_breaches(self.exam, &sitting);
        let mut breaches = of_period.iter().chain(&of_place).peekable();
        let (rank, label, effect) = match breaches.peek() {
            None => (Some(model.weights.rank(&change)), change_label(model, &change), model.change_in_words(&change)),
            Some(first) => {
                let (label, count) = (breach_label(first, of_period), of_period.len() + of_place.len());
                let mut reasons: Vec<String> = breaches.take(2).map(|breach| model.describe_breach(breach)).collect();
                reasons.extend((count > 2).then(|| format!("and {} more", count - 2)));
                (None, label, reasons.join("; "))
            }
        };
        let description = format!("{}: {effect}{}", sitting_in_words(model, &sitting), self.upset(Some(&sitting)));
        let action = Action::new(&Command::Place(vec![(self.exam, sitting)]));
        (rank, Target { tone: Tone::Bad, label, description, action, ..Target::default() })
    }

    /// The one exam that keeps the held one from a place: all that it clashes with, or else all that is in the room.
    fn obstacle(&self, period: usize, place: Place, of_period: &[Breach]) -> Option<usize> {
        let users = if let Place::Room(room) = place { self.rest.users(period, room) } else { &[] };
        match (of_period, users) {
            ([], &[(other, _)]) => Some(other),
            (&[Breach::Clash { other, .. }], _)
                if place == Place::AnyRoom || users.iter().any(|user| user.0 == other) =>
            {
                Some(other)
            }
            _ => None,
        }
    }

    /// Changes places with the exam in the way, if that breaks no rule.
    fn swap(&mut self, period: usize, place: Place, of_period: &[Breach]) -> Option<([i64; 2], Target)> {
        let (from, other) = (self.from.clone()?, self.obstacle(period, place, of_period)?);
        self.plan.sittings[other].as_ref().filter(|sitting| !sitting.pinned)?;
        let (model, exam, other_from) = (self.model, self.exam, self.rest.lift(other)?);
        let mut change = self.lifting;
        change += self.rest.judge(other, &other_from).0.times(-1);

        let to = self.sitting_at(exam, period, place);
        let (cost, is_amiss) = self.rest.judge(exam, &to);
        self.rest.put(exam, to.clone());
        let other_to = self.sitting_at(
            other,
            from.period,
            from.rooms.first().map_or(Place::AnyRoom, |part| Place::Room(part.room)),
        );
        let (other_cost, is_other_amiss) = self.rest.judge(other, &other_to);
        self.rest.lift(exam);
        let journeys = [
            Journey { exam, from: Some(&from), to: Some(&to) },
            Journey { exam: other, from: Some(&other_from), to: Some(&other_to) },
        ];
        let upset =
            (!is_amiss && !is_other_amiss).then(|| unsettled::in_words(&self.rest, &self.plan.duties, &journeys));
        self.rest.put(other, other_from);

        let upset = upset?;
        change += cost;
        change += other_cost;
        let (place, effect) = (sitting_in_words(model, &to), model.change_in_words(&change));
        let target = Target {
            label: format!("⇄ {}", change_label(model, &change)),
            description: format!("{place}, swap with {}: {effect}{upset}", &model.exam_names[other]),
            action: Action::new(&Command::Place(vec![(exam, to), (other, other_to)])),
            ..Target::default()
        };
        Some((model.weights.rank(&change), target))
    }

    fn sitting_at(&self, exam: usize, period: usize, place: Place) -> Sitting {
        match place {
            Place::Room(room) => self.rest.sitting_in(exam, period, room),
            Place::AnyRoom | Place::NoRoom => self.rest.best_sitting(exam, period),
        }
    }

    fn upset(&self, to: Option<&Sitting>) -> String {
        unsettled::in_words(&self.rest, &self.plan.duties, &[Journey { exam: self.exam, from: self.from.as_ref(), to }])
    }
}

fn breach_label(first: &Breach, of_period: &[Breach]) -> String {
    let students = |breach: &Breach| if let Breach::Clash { students, .. } = breach { *students } else { 0 };
    match first {
        Breach::Clash { .. } => return format!("{} clash", of_period.iter().map(students).sum::<u32>()),
        Breach::TooLong { .. } => "too short",
        Breach::RoomAway { .. } => "closed",
        Breach::Overfull { exams, .. } if exams.len() == 1 => "too small",
        Breach::Overfull { .. } => "full",
        Breach::Shared { .. } => "taken",
        _ => "rule",
    }
    .into()
}

/// The change that matters most.
fn change_label(model: &Model, change: &Tally) -> String {
    match model.weights.rank(change) {
        [0, _] => signed(model.weights.points(change)),
        [in_a_row, _] => format!("{} in a row", signed(in_a_row as f64)),
    }
}
