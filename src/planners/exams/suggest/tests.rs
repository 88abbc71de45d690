use std::collections::BTreeSet;

use super::suggest;
use crate::planners::exams::invigilation::Roster;
use crate::planners::exams::model::Model;
use crate::planners::exams::plan::Plan;
use crate::planners::exams::samples::{jumble, open};
use crate::planners::{Planner, Suggestion};

const TWO_PERIODS: (&str, &str) = ("periods", "Date,Start,Minutes\n2027-03-01,09:00,180\n2027-03-08,09:00,60\n");

fn first((model, plan): &(Model, Plan), frozen: &[&str]) -> Option<Suggestion<Plan>> {
    suggest(model, plan, &frozen.iter().map(|&subject| subject.into()).collect())
}

#[test]
fn a_clash_is_mended_by_moving_whichever_exam_is_free_to_move() {
    let case = |pin: &str| {
        let schedule = format!("Exam,Period,Pinned\nA,1,{pin}\nB,1,\n");
        open(&[TWO_PERIODS, ("enrolments", "Student,Exam\nS,A\nS,B\n"), ("schedule", &schedule)])
    };
    let found = first(&case("yes"), &[]).unwrap();
    assert_eq!(found.sentence, "B moves from Mon 1 Mar, 09:00 to Mon 8 Mar, 09:00");
    assert_eq!(found.gain, "Mends: 1 student has A and B at once");
    assert_eq!(first(&case(""), &["B"]).unwrap().touched, ["A"]);
    assert!(first(&case("yes"), &["B"]).is_none());
}

#[test]
fn a_late_exam_is_placed_even_if_another_must_give_up_its_room() {
    let case = open(&[
        TWO_PERIODS,
        ("exams", "Exam,Minutes\nA,60\nLate,180\n"),
        ("enrolments", "Student,Exam\nS,A\nT,Late\n"),
        ("rooms", "Room,Seats\nHall,1\n"),
        ("schedule", "Exam,Period,Room\nA,1,Hall\n"),
    ]);
    assert_eq!(
        first(&case, &[]).unwrap().sentence,
        "Late is placed on Mon 1 Mar, 09:00, Hall; A moves from Mon 1 Mar, 09:00 to Mon 8 Mar, 09:00, Hall"
    );
}

#[test]
fn an_absence_for_a_day_is_mended_by_one_suggestion() {
    let case = open(&[
        ("enrolments", "Student,Exam\nS,A\nT,B\n"),
        ("rooms", "Room,Seats\nHall,9\n"),
        ("staff", "Person,Lecturer,Away\nAnn,yes,1-2\nBo,yes,\nCy,yes,\n"),
        ("schedule", "Exam,Period,Room\nA,1,Hall\nB,2,Hall\n"),
        ("duties", "Period,Room,Person,Role\n1,Hall,Ann,Chief\n2,Hall,Ann,Chief\n"),
    ]);
    let found = first(&case, &[]).unwrap();
    assert!(found.sentence.starts_with("Bo takes over from Ann as chief in Hall on Mon 1 Mar, 09:00; Cy takes over"));
    assert_eq!((found.plan.sittings == case.1.sittings, case.0.score(&found.plan).violations.len()), (true, 0));
}

#[test]
fn accepting_every_suggestion_never_adds_a_problem_and_ends() {
    for seed in 0..4 {
        let (model, mut plan) = jumble(seed);
        let standing = |plan: &Plan| {
            let roster = Roster::new(&model, plan);
            (model.breaches(plan).len(), roster.faults(), model.weights.rank(&model.tally(plan)), roster.points())
        };
        let subjects =
            |plan: &Plan| BTreeSet::from_iter(model.assignments(plan).into_iter().map(|a| (a.subject, a.value)));
        while let Some(found) = suggest(&model, &plan, &BTreeSet::new()) {
            let (before, after) = (standing(&plan), standing(&found.plan));
            assert!(after < before && after.1 <= before.1, "{}", found.sentence);
            let (old, new) = (subjects(&plan), subjects(&found.plan));
            let differing = BTreeSet::from_iter(old.symmetric_difference(&new).map(|(subject, _)| subject));
            assert_eq!(differing, BTreeSet::from_iter(&found.touched));
            plan = found.plan;
        }
        assert_eq!(model.score(&plan).violations, [], "seed {seed}");
    }
}

#[test]
fn a_mend_may_take_three_exams_at_once() {
    let periods = ("periods", "Date,Start,Minutes/2027-03-01,09:00,60/2027-03-08,09:00,60");
    let crowded = open(&[
        periods,
        ("enrolments", "Student,Exam/1,X/1,A/2,X/2,B/3,X/3,C/4,X/4,D"),
        ("schedule", "Exam,Period/A,1/B,1/C,2/D,2"),
    ]);
    let tied = open(&[
        periods,
        ("enrolments", "Student,Exam/1,A/1,D/2,B/3,C"),
        ("rules", "Rule,Exam,Other/same period,A,B/same period,A,C"),
        ("schedule", "Exam,Period,Pinned/A,1,/B,1,/C,1,/D,1,yes"),
    ]);
    for case in [crowded, tied] {
        let found = first(&case, &[]).unwrap();
        assert_eq!((found.touched.len(), case.0.breaches(&found.plan)), (3, vec![]));
    }
}
