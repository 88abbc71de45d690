//! The score panel: what is broken, what the plan costs, and who pays.

use std::convert::identity;

use super::model::{Rehearsals, UNIT_RATE};
use super::plan::{Booking, Plan};
use super::rules::{Breach, Cost};
use crate::view::{Finding, Findings, Measure, Score};
use crate::words::{counted, listed, more_or_fewer};

/// Trips or waiting as people read them.
pub fn rated(hundredths: i64) -> f64 {
    hundredths as f64 / UNIT_RATE as f64
}

/// "2 fewer trips and 15 min more waiting". `None` if nothing changes.
pub fn change_in_words(change: Cost) -> Option<String> {
    let direction = if change.waiting < 0 { "less" } else { "more" };
    let parts = [
        more_or_fewer(change.missed as f64, "missed call", "missed calls"),
        more_or_fewer(rated(change.trips), "trip", "trips"),
        (change.waiting != 0).then(|| format!("{} min {direction} waiting", rated(change.waiting.abs()))),
    ];
    Some(listed(parts.into_iter().flatten(), 3)).filter(|words| !words.is_empty())
}

/// "Against the order as entered, this saves 7 trips but adds 1 h 5 min of waiting."
fn savings_in_words(saving: Cost) -> String {
    let amounts = |Cost { missed, trips, waiting }: Cost| {
        let (hours, minutes) = (waiting / (60 * UNIT_RATE), rated(waiting % (60 * UNIT_RATE)));
        let time = if hours > 0 { format!("{hours} h {minutes} min") } else { format!("{minutes} min") };
        let parts = [
            (missed > 0).then(|| counted(missed as usize, "missed call", "missed calls")),
            (trips > 0).then(|| format!("{} {}", rated(trips), if trips == UNIT_RATE { "trip" } else { "trips" })),
            (waiting > 0).then(|| format!("{} of waiting", time.trim_end_matches(" 0 min"))),
        ];
        Some(listed(parts.into_iter().flatten(), 3)).filter(|words| !words.is_empty())
    };
    match (amounts(saving), amounts(Cost::default() - saving)) {
        (Some(saved), Some(added)) => format!("Against the order as entered, this saves {saved} but adds {added}."),
        (Some(saved), None) => format!("Against the order as entered, this saves {saved}."),
        (None, Some(added)) => format!("Against the order as entered, this adds {added}."),
        (None, None) => "This costs the same as the order as entered.".into(),
    }
}

pub fn score(model: &Rehearsals, plan: &Plan) -> Score {
    let cost = model.cost(plan);
    let has_wanted_parts = model.pieces.iter().any(|piece| piece.wanted().next().is_some());
    let measures = vec![
        Measure { headline: has_wanted_parts, ..Measure::new("missed", "Missed calls", cost.missed as f64, "") },
        Measure {
            headline: model.days.len() > 1,
            ..Measure::new("trips", "Trips to rehearsal", rated(cost.trips), "")
        },
        Measure::new("waiting", "Waiting", rated(cost.waiting), "min").headline(),
    ];
    let mut notes = Vec::new();
    if !plan.bookings().is_empty() && model.unplaced(plan).is_empty() {
        notes.push(savings_in_words(model.cost(&model.as_entered()) - cost));
    }
    if model.rates.iter().any(|&rate| rate != UNIT_RATE) {
        notes.push("Trips and waiting are multiplied by each person's rate.".into());
    }
    let violations = model.breaches(plan).iter().map(|breach| finding(model, plan, breach)).collect();
    Score { violations, measures, notes }
}

fn finding(model: &Rehearsals, plan: &Plan, breach: &Breach) -> Finding {
    let cards = match *breach {
        Breach::Unplaced(turn) | Breach::TooOften(turn) => vec![model.card_id(turn)],
        Breach::TwiceOnADate { piece, day }
        | Breach::WrongLength { piece, day, .. }
        | Breach::OutsideSlots { piece, day }
        | Breach::Away { piece, day, .. } => {
            model.cards_where(plan, |booking| (booking.piece, booking.day) == (piece, day))
        }
        Breach::Overlap { piece, other, day } => {
            model.cards_where(plan, |booking| booking.day == day && [piece, other].contains(&booking.piece))
        }
        Breach::Rule(rule) => model.cards_where(plan, |booking| rule.names(booking.piece)),
    };
    Finding::new(model.describe(breach), cards)
}

pub fn explain(model: &Rehearsals, plan: &Plan, measure: &str) -> Findings {
    let sized = match measure {
        "missed" => missed_calls(model, plan),
        "trips" => trips(model, plan),
        "waiting" => waits(model, plan),
        _ => Vec::new(),
    };
    Findings::largest_first(sized, identity)
}

fn missed_calls(model: &Rehearsals, plan: &Plan) -> Vec<(i64, Finding)> {
    let mut found = Vec::new();
    for (turn, booking) in plan.turns() {
        for person in model.missing(booking) {
            let (name, on) = (&model.people[person], model.days[booking.day].on());
            let text = format!("{name} is wanted for {}{on}, but away", &model.titles[turn.piece]);
            found.push((1, Finding::new(text, [model.card_id(turn)])));
        }
    }
    found
}

/// For each person, the bookings that they are called to, with their cards.
fn calls_by_person<'a>(model: &Rehearsals, plan: &'a Plan) -> Vec<Vec<(&'a Booking, String)>> {
    let mut calls = vec![Vec::new(); model.people.len()];
    for (turn, booking) in plan.turns() {
        model.called(booking).for_each(|person| calls[person].push((booking, model.card_id(turn))));
    }
    calls
}

fn trips(model: &Rehearsals, plan: &Plan) -> Vec<(i64, Finding)> {
    let called = calls_by_person(model, plan).into_iter().enumerate().filter(|(_, calls)| !calls.is_empty());
    let finding = |(person, calls): (usize, Vec<(&Booking, String)>)| {
        let dates = calls.chunk_by(|earlier, later| earlier.0.day == later.0.day).count();
        let text = format!("{} comes on {}", &model.people[person], counted(dates, "date", "dates"));
        (model.rates[person] * dates as i64, Finding::new(text, calls.into_iter().map(|(_, card)| card)))
    };
    called.map(finding).collect()
}

fn waits(model: &Rehearsals, plan: &Plan) -> Vec<(i64, Finding)> {
    let calls = calls_by_person(model, plan);
    let mut found = Vec::new();
    for (index, day) in model.days.iter().enumerate() {
        for visit in model.visits(plan.on(index)).iter().filter(|visit| visit.waiting() > 0) {
            let text = format!("{} waits {} min{}", &model.people[visit.person], visit.waiting(), day.on());
            let cards = calls[visit.person].iter().filter(|(booking, _)| booking.day == index);
            let finding = Finding::new(text, cards.map(|(_, card)| card.clone()));
            found.push((model.rates[visit.person] * i64::from(visit.waiting()), finding));
        }
    }
    found
}
