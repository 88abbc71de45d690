//! Where a held exam can go, and what each drop would do. Only that exam's part of the score is counted again.

use super::Command;
use super::layout::{Cell, Layout, Place};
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
    let hand = Hand::new(model, plan, exam);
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
        let (mut cost, mut is_amiss) = (Tally::default(), false);
        if let Some(sitting) = &from {
            cost += rest.students_tally(&busy, sitting.period);
            cost += rest.place_tally(exam, sitting);
            is_amiss = rest.period_breaches(exam, sitting.period).len() + rest.place_breaches(exam, sitting).len() > 0;
        }
        Self { model, plan, rest, exam, from, busy, lifting: cost.times(-1), is_amiss }
    }

    fn targets(&self, layout: &Layout) -> Vec<Target> {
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
                    Place::Room(room) => self.drop(self.rest.sitting_in(self.exam, period, room), &of_period, change),
                    Place::AnyRoom => self.drop(self.rest.best_sitting(self.exam, period), &of_period, change),
                    Place::NoRoom => continue,
                };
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
        let rooms = sitting.rooms.iter().map(|part| (part.room, part.seats)).collect();
        let action = Action::new(&Command::Place { exam: self.exam, period: sitting.period, rooms });
        (rank, Target { tone: Tone::Bad, label, description, action, ..Target::default() })
    }

    /// The duties that a move would unsettle, as a further sentence.
    fn upset(&self, to: Option<&Sitting>) -> String {
        let (model, duties) = (self.model, &self.plan.duties);
        if duties.is_empty() {
            return String::new();
        }
        let cells = |sitting: Option<&Sitting>| -> Vec<(usize, usize)> {
            sitting.iter().flat_map(|sitting| sitting.rooms.iter().map(|part| (sitting.period, part.room))).collect()
        };
        let (left, entered) = (cells(self.from.as_ref()), cells(to));
        let is_empty = |&(period, room): &(usize, usize)| self.rest.users(period, room).is_empty();
        let emptied = left.iter().filter(|cell| is_empty(cell) && !entered.contains(cell));
        let idle: usize = emptied.map(|&(period, room)| duties.team(period, room).count()).sum();
        let opened = entered.iter().filter(|cell| is_empty(cell) && !left.contains(cell));
        let short = |&(period, room): &(usize, usize)| {
            (model.rooms[room].invigilators as usize).saturating_sub(duties.team(period, room).count())
        };
        match idle + opened.map(short).sum::<usize>() + to.map_or(0, |to| self.lecturers_displaced(to)) {
            0 => String::new(),
            count => format!(". Unsettles {}", counted(count, "duty", "duties")),
        }
    }

    /// The duties of the exam's lecturers that would be in its rooms, or in another building.
    fn lecturers_displaced(&self, to: &Sitting) -> usize {
        let (model, duties) = (self.model, &self.plan.duties);
        let Some(building) = to.rooms.first().map(|first| model.rooms[first.room].building) else { return 0 };
        let first = duties.partition_point(|duty| duty.post.period < to.period);
        let of_period = duties[first..].iter().take_while(|duty| duty.post.period == to.period);
        let rooms =
            of_period.filter(|duty| model.exams[self.exam].lecturers.contains(&duty.person)).map(|duty| duty.post.room);
        rooms
            .filter(|&room| model.rooms[room].building != building || to.rooms.iter().any(|part| part.room == room))
            .count()
    }
}

fn breach_label(first: &Breach, of_period: &[Breach]) -> String {
    let students = |breach: &Breach| if let Breach::Clash { students, .. } = breach { *students } else { 0 };
    match first {
        Breach::Clash { .. } => return format!("clash {}", of_period.iter().map(students).sum::<u32>()),
        Breach::TooLong { .. } => "too short",
        Breach::RoomAway { .. } => "away",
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
