//! The main board: a lane for each date, with its slots behind and its pieces as cards.

use super::axis::Axis;
use crate::planners::rehearsal::edit::Command;
use crate::planners::rehearsal::model::{Day, Rehearsals, Window};
use crate::planners::rehearsal::plan::{Booking, Plan, Turn};
use crate::view::{Action, Button, Card, Control, Focus, Lane, Levels, Span, Tone, View, Zone};
use crate::words::{clock, listed};

pub fn view(model: &Rehearsals, plan: &Plan, focus: &Focus) -> View {
    let (chooser, person) = super::people::choose_person(model, focus);
    let card = |turn: Turn| Card {
        faded: person.is_some_and(|person| !model.pieces[turn.piece].casts(person)),
        ..unplaced_card(model, turn)
    };
    let axis = Axis::of_all_days(model, plan);
    let mut lanes: Vec<Lane> = (0..model.days.len()).map(|day| lane(model, plan, &axis, day, person)).collect();
    let mut levels: Vec<Levels> = lanes.iter().map(|_| Levels::default()).collect();
    for (turn, booking) in plan.turns() {
        let (cards, span) = (&mut lanes[booking.day].cards, axis.span(booking.day, booking.time));
        let when = model.days[booking.day].at(booking.time);
        cards.push(Card {
            note: clock(booking.time.start),
            description: format!("{}, {when}. {}", model.subject(turn), cast_in_words(model, turn.piece).join(". ")),
            span,
            level: levels[booking.day].take(span),
            pinned: booking.pinned,
            pin: Some(Action::new(&Command::Pin(turn, !booking.pinned))),
            ..card(turn)
        });
    }
    let (hint, command) = match plan.bookings() {
        [] => (
            "Press Solve, or drag pieces from the tray.",
            Control::Button(Button::new("Place as entered", &Command::PlaceAsEntered)),
        ),
        _ => (
            "Drag a piece to move it. Pin it to keep it there when you solve.",
            Control::clear_unpinned(&Command::ClearUnpinned),
        ),
    };
    View {
        controls: vec![chooser, command],
        hint: hint.into(),
        tray: Some(model.unplaced(plan).into_iter().map(card).collect()),
        board: Some(axis.board("Rehearsals by date".into(), 52.0, axis.ticks(), lanes)),
        ..View::default()
    }
}

/// "Needs Flute and Oboe", "Wants Harp".
pub fn cast_in_words(model: &Rehearsals, piece: usize) -> Vec<String> {
    let piece = &model.pieces[piece];
    let groups = [("Needs", model.names_of(piece.needed())), ("Wants", model.names_of(piece.wanted()))];
    let filled = groups.into_iter().filter(|(_, names)| !names.is_empty());
    filled.map(|(verb, names)| format!("{verb} {}", listed(names, 12))).collect()
}

fn unplaced_card(model: &Rehearsals, turn: Turn) -> Card {
    let (minutes, cast) = (model.pieces[turn.piece].minutes, cast_in_words(model, turn.piece).join(". "));
    Card {
        id: model.card_id(turn),
        label: model.titles[turn.piece].into(),
        note: format!("{minutes} min"),
        description: format!("{}, {minutes} min, not placed. {cast}", model.subject(turn)),
        span: Span::new(0.0, minutes as f32),
        hue: turn.piece,
        ..Card::default()
    }
}

fn lane(model: &Rehearsals, plan: &Plan, axis: &Axis, index: usize, person: Option<usize>) -> Lane {
    let (day, bookings) = (&model.days[index], plan.on(index));
    let zone = |time: Window, tone: Tone, label: &str, what: &str| Zone {
        span: axis.span(index, time),
        tone,
        label: label.into(),
        description: format!("{what}, {}", day.at(time)),
        ..Zone::default()
    };
    let slots = day.slots.iter().map(|&slot| zone(slot, Tone::Plain, "", "Slot"));
    let mut zones: Vec<Zone> = slots.chain(breaks(day).map(|time| zone(time, Tone::Away, "Break", "Break"))).collect();
    if let Some(person) = person {
        let what = format!("{} is away", &model.people[person]);
        zones.extend(super::people::absences(day, person).map(|away| zone(away, Tone::Away, "Away", &what)));
    }
    let is_pinned = bookings.iter().all(|booking| booking.pinned);
    let pin_all = Button::new(if is_pinned { "Unpin day" } else { "Pin day" }, &Command::PinDay(index, !is_pinned));
    Lane {
        label: day.name(),
        note: lane_note(day, bookings),
        button: (!bookings.is_empty() && model.days.len() > 1).then_some(pin_all),
        zones,
        ..Lane::default()
    }
}

fn lane_note(day: &Day, bookings: &[Booking]) -> String {
    let booked: i64 = bookings.iter().map(|booking| i64::from(booking.time.minutes())).sum();
    match i64::from(day.capacity()) - booked {
        0 => "Full".into(),
        free @ 1.. => format!("{free} min free"),
        over => format!("{} min over", -over),
    }
}

pub fn breaks(day: &Day) -> impl Iterator<Item = Window> {
    day.slots.windows(2).map(|pair| Window { start: pair[0].end, end: pair[1].start }).filter(|time| time.minutes() > 0)
}
