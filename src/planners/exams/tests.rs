//! Each rule, cost and obstacle, with its exact value or wording.

use super::samples::open;
use crate::planners::Planner;

/// Two students sit both A and B; a third sits only C.
const ENROLMENTS: (&str, &str) = ("enrolments", "Student,Exam\nS1,A\nS1,B\nS2,A\nS2,B\nS3,C\n");
const ROOMS: (&str, &str) = ("rooms", "Room,Seats,Building,Penalty,Away\nHall,3,X,,7\nLab,1,X,4,\nHut,1,Y,,\n");
const VALID: &str = "A,1,Hall,2\nB,3,Hall,2\nC,1,Hall,1";

fn score(schedule: &str, tables: &[(&str, &str)]) -> crate::view::Score {
    let schedule = format!("Exam,Period,Room,Seats\n{schedule}");
    let (model, plan) = open(&[&[ENROLMENTS, ROOMS, ("schedule", &schedule)], tables].concat());
    model.score(&plan)
}

fn broken(schedule: &str, tables: &[(&str, &str)]) -> Vec<String> {
    score(schedule, tables).violations.into_iter().map(|finding| finding.text).collect()
}

fn cost(measure: &str, schedule: &str, tables: &[(&str, &str)]) -> f64 {
    score(schedule, tables).measures.iter().find(|known| known.name == measure).unwrap().value
}

#[test]
fn each_fault_of_a_sitting_is_one_violation() {
    assert_eq!(broken(VALID, &[]), [""; 0]);
    for (sitting, fault) in [
        ("", "B is not placed"),
        ("B,3,,", "B has no room"),
        ("B,3,Hall,1", "B has 1 seat for 2 students"),
        ("B,3,Lab,2", "Lab has 1 seat for 2 students on Tue 2 Mar, 09:00"),
        ("B,3,Lab,1\nB,3,Hut,1", "B is split across buildings"),
        ("B,7,Hall,2", "B is in Hall, which is away on Mon 8 Mar, 09:00"),
        ("B,1,Hall,1\nB,1,Lab,1", "2 students have A and B at once"),
    ] {
        assert_eq!(broken(&format!("A,1,Hall,2\nC,2,Hall,1\n{sitting}"), &[]), [fault]);
    }
    let long = ("exams", "Exam,Minutes\nA,181\n");
    assert_eq!(broken(VALID, &[long]), ["A takes 181 min, but Mon 1 Mar, 09:00 has 180"]);
}

#[test]
fn each_broken_rule_is_one_violation() {
    for (rule, fault) in [
        ("same period,B,C", "B and C must be in the same period"),
        ("combined,B,C", "B and C must be in the same period"),
        ("different period,A,C", "A and C must be in different periods"),
        ("before,A,C", "A must come before C"),
        ("only periods,A,2-4; 6", "A may not be held on Mon 1 Mar, 09:00"),
        ("only rooms,C,Lab; Hut", "C may not use Hall"),
        ("own room,C,", "A and C may not share Hall on Mon 1 Mar, 09:00"),
    ] {
        assert_eq!(broken(VALID, &[("rules", &format!("Rule,Exam,Other\n{rule}"))]), [fault]);
    }
}

#[test]
fn sharing_and_splitting_can_be_switched_off() {
    let unshared = ("settings", "Setting,Value\nShare rooms,no\nSplit exams,no");
    assert_eq!(broken(VALID, &[unshared]), ["A and C may not share Hall on Mon 1 Mar, 09:00"]);
    assert_eq!(broken(VALID, &[unshared, ("rules", "Rule,Exam,Other\ncombined,A,C")]), [""; 0]);
    let split = "A,1,Hall,1\nA,1,Lab,1\nB,3,Hall,2\nC,2,Hut,1";
    assert_eq!(broken(split, &[unshared]), ["A is split, but exams must have one room"]);
}

#[test]
fn students_pay_for_exams_that_are_close() {
    let apart = |measure, first: u32, second: u32, tables| cost(measure, &format!("A,{first}\nB,{second}"), tables);
    assert_eq!([apart("in_a_row", 1, 2, &[]), apart("in_a_row", 2, 3, &[])], [2.0, 0.0]);
    assert_eq!([2, 3, 4, 5, 6].map(|second| apart("total", 1, second, &[])), [32.0, 16.0, 8.0, 4.0, 2.0]);
    assert_eq!(apart("spread", 1, 3, &[]), 5.3333);
    assert_eq!(apart("spread", 6, 7, &[]), 0.0, "Wednesday is not next to Monday");
    let day = [("periods", "Date,Start,Minutes\n2027-03-01,09:00,60\n2027-03-01,12:00,60\n2027-03-01,15:00,60")];
    assert_eq!([apart("in_a_day", 1, 3, &day), apart("total", 1, 3, &day)], [2.0, 2.0 * (10.0 + 8.0)]);
    let nearby = [("settings", "Setting,Value\nPoints for two nearby,1\nNearby periods,2")];
    assert_eq!([apart("nearby", 1, 3, &nearby), apart("nearby", 1, 4, &nearby)], [2.0, 0.0]);
}

#[test]
fn rooms_and_periods_have_their_costs() {
    let (split, distances) = ("A,1,Hall,1\nA,1,Lab,1", [("distances", "Room,Other,Distance\nLab,Hall,3")]);
    let measured = ["split", "distance", "room_penalty", "total"].map(|measure| cost(measure, split, &distances));
    assert_eq!(measured, [1.0, 3.0, 4.0, 100.0 + 30.0 + 4.0]);
    let lengths = ("exams", "Exam,Minutes\nA,60\nC,90");
    assert_eq!(
        cost("mixed_lengths", VALID, &[lengths, ("settings", "Setting,Value\nPoints for mixed lengths,1")]),
        1.0
    );
    let late = ("settings", "Setting,Value\nPoints for large and late,1\nLarge exams,1\nLate periods,2");
    assert_eq!(["A,6\nB,7", "A,5\nB,7"].map(|schedule| cost("large_and_late", schedule, &[late])), [1.0, 0.0]);
    let dear = ("periods", "Date,Start,Minutes,Penalty\n2027-03-01,09:00,60,5");
    assert_eq!(cost("period_penalty", "A,1\nC,1", &[dear]), 10.0);
}

#[test]
fn a_cost_opens_into_its_exams_and_students() {
    let (model, plan) = open(&[ENROLMENTS, ("schedule", "Exam,Period\nA,2\nB,1\nC,3")]);
    let [cause] = &model.explain(&plan, "in_a_row").first[..] else { panic!("one cause") };
    assert_eq!(cause.text, "2 students sit B and A in a row on Mon 1 Mar");
    assert_eq!((cause.cards.concat(), cause.people.concat()), ("BA".into(), "S1S2".into()));
}

#[test]
fn obstacles_name_their_cause() {
    let obstacles = |tables: &[(&str, &str)]| open(&[&[ENROLMENTS, ROOMS], tables].concat()).0.obstacles();
    assert_eq!(obstacles(&[]), [""; 0]);
    for (rules, cause) in [
        ("only rooms,A,Lab; Hut", "A has 2 students, but the largest building open to it seats 1."),
        ("same period,A,C\nsame period,C,B", "The rules put A and B in the same period, but 2 students sit both."),
        ("same period,A,C\nbefore,A,C", "The rules put A and C in the same period, and also one before the other."),
        ("before,A,C\nbefore,C,A", "go round in a circle."),
        (
            "before,A,C\nonly periods,C,1",
            "A and C must come in that order, but the periods open to them do not allow it.",
        ),
        ("only periods,A,1\nonly periods,B,1", "can be held at once, but only 1 period is open to them: A and B."),
    ] {
        let found = obstacles(&[("rules", &format!("Rule,Exam,Other\n{rules}"))]);
        assert!(matches!(&found[..], [only] if only.ends_with(cause)), "{rules}: {found:?}");
    }
}
