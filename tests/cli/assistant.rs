use serde_json::Value;

use crate::support::{Folder, data};

fn suggest(instance: &str, flags: &[&str]) -> Value {
    Folder::with(&[]).run(&[&["suggest", &data(instance), "--json"], flags].concat()).json()
}

#[test]
fn one_suggestion_mends_a_rehearsal_absence_with_a_swap() {
    let folder = Folder::with(&[
        ("in/pieces.csv", "Piece,Minutes,Cello,Horn\nSonata,60,x,\nFanfare,60,,x\n"),
        ("in/days.csv", "Date,Start,End\n2027-03-01,10:00,11:00\n2027-03-02,10:00,11:00\n"),
        ("in/conflicts.csv", "Person,Date,From,To\nCello,2027-03-01,,\n"),
        ("in/schedule.csv", "Date,Start,End,Piece\n2027-03-01,10:00,11:00,Sonata\n2027-03-02,10:00,11:00,Fanfare\n"),
    ]);
    assert_eq!(folder.run(&["check", "in"]).status, 1);
    let ran = folder.run(&["suggest", "in", "--accept", "1", "--json", "-o", "out/"]);
    assert_eq!((ran.status, ran.json()["suggestions"][0]["changes"].as_array().unwrap().len()), (0, 2));
    assert!(folder.read("out/schedule.csv").contains("2027-03-02,10:00,11:00,Sonata"));
}

#[test]
#[ignore = "needs the benchmark data"]
fn two_who_are_ill_are_covered_step_by_step() {
    let report = suggest("staff/workshop-two-ill", &["--accept", "all"]);
    assert_eq!(report["suggestions"][0]["sentence"], "Employee I gets 1.5 h more on Operation 11");
    assert_eq!(report["cost"]["hours"], 47.75);
}

#[test]
#[ignore = "needs the benchmark data"]
fn a_decline_brings_a_different_answer_to_more_demand() {
    let first = |flags| suggest("staff/workshop-more-demand", flags)["suggestions"][0]["sentence"].clone();
    assert_eq!(first(&[]), "Employee C gives 0.25 h to Operation 5");
    assert_eq!(first(&["--decline", "1"]), "Employee H leaves Operation 6 for 8 h on Operation 5");
}

#[test]
#[ignore = "needs the benchmark data"]
fn a_changed_week_ends_with_no_broken_rule() {
    let violations = |flags| suggest("staff/workshop-changed-week", flags)["violations"].clone();
    assert_eq!([violations(&[]), violations(&["--accept", "all"])], [2, 0]);
}
