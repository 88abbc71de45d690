use crate::support::{Folder, references, solve_and_verify};

const STAFF: &str = "Person,Lecturer,Away\nAnn,yes,\nBo,yes,\nCy,,\nDi,,\n";

fn office(staff: &str) -> Folder {
    Folder::with(&[
        ("in/enrolments.csv", "Student,Exam\nS1,Algebra\nS2,Algebra\nS1,Botany\n"),
        ("in/periods.csv", "Date,Start,Minutes\n2027-03-01,09:00,120\n2027-03-08,09:00,120\n"),
        ("in/rooms.csv", "Room,Seats,Invigilators\nHall,2,2\n"),
        ("in/staff.csv", staff),
        ("in/schedule.csv", "Exam,Period,Room,Seats\nAlgebra,1,Hall,2\nBotany,2,Hall,1\n"),
    ])
}

const STAFF_IT: [&str; 9] = ["solve", "in", "--method", "invigilators", "--iterations", "5000", "--json", "-o", "out/"];

#[test]
fn invigilators_are_solved_alone_and_the_exports_can_be_opened_again() {
    let folder = office(STAFF);
    let report = folder.run(&STAFF_IT).json();
    assert_eq!((report["violations"].as_u64(), report["cost"]["invigilation"].as_f64()), (Some(0), Some(0.0)));
    assert!(folder.read("out/seating.csv").contains("2027-03-01,09:00,Hall,2,S2,Algebra"));
    assert!(folder.read("out/doors.csv").contains("2027-03-01,09:00,Hall,Algebra,,2,S1 to S2"));
    assert_eq!(folder.read("out/duty sheets.csv").lines().count(), 5);
    assert_eq!(folder.run(&["check", "out", "--json"]).json()["cost"], report["cost"]);
}

#[test]
fn a_shortage_is_explained() {
    let ran = office("Person,Lecturer,Away\nAnn,yes,\nCy,,2\n").run(&STAFF_IT[..6]);
    assert_eq!(ran.status, 1);
    assert!((ran.stdout + &ran.stderr).contains("Period 2 needs 2 invigilators; 1 is free"));
}

#[test]
#[ignore = "needs the benchmark data"]
fn the_independent_scorer_agrees_on_split_rooms() {
    for (instance, measure, _) in references("exams/split-rooms", "greedy") {
        let report = solve_and_verify(&instance, "out/", &["--iterations", "3000000"]);
        assert!(report["cost"][&measure].as_f64().is_some_and(|points| points <= 49.0), "{instance}: {report}");
    }
}
