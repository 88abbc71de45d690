use super::{open, random_problem, solve};
use crate::planners::Planner;
use crate::planners::rehearsal::Rehearsals;
use crate::planners::rehearsal::edit::Command;
use crate::planners::rehearsal::plan::{Plan, Turn};
use crate::planners::rehearsal::score::change_in_words;
use crate::search::Rng;
use crate::view::{Focus, Target, Tone};
use crate::words::clock;

const PIECES: (&str, &str) = ("pieces", "Piece,Minutes,Flute,Cello/Air,10,x,x/Gigue,20,x,/March,30,,x");
const DAYS: (&str, &str) = ("days", "Date,Start,End/2027-03-01,10:00,11:30/2027-03-02,10:00,10:20");
const SCHEDULE: &str = "Date,Start,Piece,Pinned/2027-03-01,10:00,Air/2027-03-01,10:10,Gigue/2027-03-01,10:30,March";

fn drop_on(model: &Rehearsals, plan: &Plan, target: &Target) -> Plan {
    model.carry_out(plan, serde_json::from_str(&target.action.0).unwrap(), "").unwrap()
}

/// The target's tone, label and description, and the plan after the drop.
fn drag(more: &[(&str, &str)], card: &str, place: &str) -> (Tone, String, String, String) {
    let (model, plan) = open(&[&[PIECES, DAYS, ("schedule", SCHEDULE)], more].concat());
    let held = model.hold(&plan, &Focus::default(), card).unwrap();
    let target = held.targets.into_iter().find(|target| target.description.contains(place)).unwrap();
    let after = drop_on(&model, &plan, &target);
    let times = after
        .bookings()
        .iter()
        .map(|booking| format!("{} {}", clock(booking.time.start), &model.titles[booking.piece]));
    (target.tone, target.label, target.description, times.collect::<Vec<_>>().join(", "))
}

#[test]
fn neighbours_slide_and_the_effect_is_shown_first() {
    let (tone, label, description, plan) = drag(&[], "Air#1", "before March");
    assert_eq!((tone, &*label, &*description), (Tone::Good, "−20 min", "Mon 1 Mar, before March: 20 min less waiting"));
    assert_eq!(plan, "10:00 Gigue, 10:20 Air, 10:30 March");
}

#[test]
fn a_drop_that_breaks_a_rule_is_allowed_and_flagged() {
    let (tone, label, description, plan) = drag(&[], "March#1", "Tue 2 Mar");
    assert_eq!((tone, &*label, &*plan), (Tone::Bad, "no room", "10:00 Air, 10:10 Gigue, 10:00 March"));
    assert!(description.contains("March runs outside 10:00–10:20"), "{description}");
}

#[test]
fn a_drop_on_a_piece_swaps_the_two() {
    assert_eq!(drag(&[], "March#1", "swap with Air").3, "10:00 March, 10:30 Gigue, 10:50 Air");
}

#[test]
fn a_pin_does_not_slide() {
    let schedule = format!("{SCHEDULE},yes");
    assert_eq!(drag(&[("schedule", &schedule)], "Air#1", "out of the plan").3, "10:00 Gigue, 10:30 March");
}

#[test]
fn a_dropped_piece_waits_for_the_people_it_needs() {
    let away = ("conflicts", "Person,Date,From,To/Flute,2027-03-01,10:30,11:05");
    assert_eq!(drag(&[away], "Gigue#1", "after March").3, "10:00 Air, 10:10 March, 11:05 Gigue");
}

#[test]
fn a_start_time_can_be_typed() {
    let (model, plan) = open(&[PIECES, DAYS, ("schedule", SCHEDULE)]);
    let march = Turn { piece: 2, nth: 0 };
    let after = model.carry_out(&plan, Command::StartAt(march), "10:45").unwrap();
    assert_eq!(after.booking(march).unwrap().time.to_string(), "10:45–11:15");
    assert!(model.carry_out(&plan, Command::StartAt(march), "soon").is_err());
}

#[test]
fn every_preview_is_what_the_drop_does() {
    for seed in 0..60 {
        let model = random_problem(&mut Rng::new(seed), 6, 5, 5);
        let plan = solve(&model, &Plan::default(), "cell-formation", 1000).plan;
        let is_valid = model.breaches(&plan).is_empty();
        let held = model.hold(&plan, &Focus::default(), "Piece 0#1").unwrap();
        for target in held.targets.iter().filter(|target| target.lane.is_some() && target.label != "here") {
            let after = drop_on(&model, &plan, target);
            let words = change_in_words(model.cost(&after) - model.cost(&plan));
            let words = words.unwrap_or_else(|| "no change in trips or waiting".into());
            assert!(target.description.ends_with(&words), "seed {seed}: {} is not {words}", target.description);
            assert!(!is_valid || (target.tone == Tone::Bad) != model.breaches(&after).is_empty(), "seed {seed}");
        }
    }
}

#[test]
fn the_people_chart_and_the_sheets_show_who_waits() {
    let (model, plan) = open(&[PIECES, DAYS, ("schedule", SCHEDULE)]);
    let board = model.view(&plan, &Focus { view: "People".into(), ..Focus::default() }).board.unwrap();
    let cello = board.lanes.iter().find(|lane| lane.label == "Cello").unwrap();
    let zones: Vec<_> = cello.zones.iter().map(|zone| (zone.tone, zone.span.length)).collect();
    assert_eq!(zones, [(Tone::Accent, 10.0), (Tone::Warn, 20.0), (Tone::Accent, 30.0)]);
    assert_eq!(model.derived_tables(&plan)[0].rows[1], ["Cello", "2027-03-01", "10:00", "11:00", "20", "Air; March"]);
    assert_eq!(model.printout(&plan, "Day sheets")[0].rows[1].cells, ["10:10–10:30", "Gigue", "Flute", "Flute"]);
    let call = &model.printout(&plan, "Call sheets")[1].rows[0];
    assert_eq!(call.cells, ["Mon 1 Mar", "10:00", "11:00", "20 min", "10:00 Air, 10:30 March"]);
}
