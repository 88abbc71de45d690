use std::collections::BTreeSet;

use super::*;
use crate::planners::production::edit::{Command, carry_out};
use crate::view::{Focus, Tone};
use crate::words::signed;

#[test]
fn every_drop_does_what_it_says() {
    let (model, plan) = generated(2, 40, 3);
    let targets = model.hold(&plan, &Focus::default(), "T1").unwrap().targets;
    assert!(targets.iter().any(|target| target.description.starts_with("New period, M1")));
    assert!(targets.iter().any(|target| target.description.starts_with("Swap with")));
    for target in targets.iter().filter(|target| target.lane.is_some()) {
        let after = carry_out(&model, &plan, serde_json::from_str(&target.action.0).unwrap()).unwrap();
        let rise = signed((total(&model, &after) - total(&model, &plan)) as f64);
        assert_eq!(target.tone == Tone::Bad, !is_valid(&model, &after), "{}", target.description);
        assert!(target.tone == Tone::Bad || target.label == rise, "{}", target.description);
    }
}

#[test]
fn the_board_stacks_tasks_by_urgency_against_the_three_loads() {
    let (model, plan) = open("x,4,2/y,5,1", "x,1,A/y,1,A");
    let board = model.view(&plan, &Focus::default()).board.unwrap();
    assert_eq!(board.lines.iter().map(|line| &line.label[..]).collect::<Vec<_>>(), ["Min 6", "Target 10", "Max 12"]);
    let cards: Vec<_> = board.lanes[0].cards.iter().map(|card| (&card.note[..], card.span.start)).collect();
    assert_eq!((cards, board.lanes.len()), (vec![("P1 · 5", 0.0), ("P2 · 4", 5.0)], 4));
}

#[test]
fn numbering_by_urgency_leaves_a_pinned_period_its_number() {
    let (model, plan) = open("x,9,3/y,9,2/z,9,1", "x,1,A/y,2,A,yes/z,7,A");
    let numbered = open("x,9,3/y,9,2/z,9,1", "x,3,A/y,2,A,yes/z,1,A").1;
    assert_eq!(carry_out(&model, &plan, Command::NumberByUrgency).unwrap(), numbered);
}

#[test]
fn the_assistant_mends_an_overload_with_one_move_that_is_not_frozen() {
    let (model, plan) = open("x,7,1/y,4,1/z,3,1/w,6,1", "x,1,A,yes/y,1,A/z,1,A/w,1,B");
    let first = model.suggest(&plan, &BTreeSet::new()).unwrap();
    assert_eq!((&first.sentence[..], &first.gain[..]), ("Move y to Period 1, B", "Mends the overload in Period 1, A"));
    assert_eq!(model.suggest(&plan, &BTreeSet::from(["y".into()])).unwrap().touched, ["z"]);
}

#[test]
fn the_assistant_swaps_when_no_single_move_gains() {
    let (model, plan) = open("x,6,1,A/y,5,1/z,4,1/w,5,1,B", "x,1,A/y,1,A/z,1,B/w,1,B");
    let found = model.suggest(&plan, &BTreeSet::new()).unwrap();
    assert!(found.sentence.starts_with("Swap") && found.gain == "Saves 4 points", "{}", found.sentence);
}

#[test]
fn accepting_suggestions_mends_a_plan_and_then_improves_it() {
    let (model, mut plan) = generated(4, 50, 3);
    (plan.places[0], plan.places[1]) = (None, None);
    for _ in 0..2 {
        plan = model.suggest(&plan, &BTreeSet::new()).unwrap().plan;
    }
    for _ in 0..5 {
        let next = model.suggest(&plan, &BTreeSet::new()).unwrap().plan;
        assert!(is_valid(&model, &next) && total(&model, &next) < total(&model, &plan));
        plan = next;
    }
}

#[test]
fn every_handout_holds_every_task() {
    let (model, plan) = generated(6, 30, 2);
    for title in model.printouts() {
        assert_eq!(model.printout(&plan, title).iter().map(|sheet| sheet.rows.len()).sum::<usize>(), 30);
    }
    assert_eq!(model.agenda(&plan).events.len(), 30);
    let loads = model.derived_tables(&plan).remove(0);
    let sum: i64 = loads.records().map(|row| row.text("Load").parse::<i64>().unwrap()).sum();
    assert_eq!(sum, model.size_of(0..30));
}
