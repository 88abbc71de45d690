//! Files as people keep them, in and out.

use crate::support::{Folder, data, references};

const QUICK: [&str; 3] = ["--iterations", "20000", "--json"];

fn solve(folder: &Folder, arguments: &[&str]) -> crate::support::Ran {
    folder.run(&[&["solve"], arguments, &QUICK].concat())
}

#[test]
fn a_typed_chart_is_solved_and_what_was_assumed_is_said() {
    let chart = "Spring concert\n\nName;Air;Jig;Reel\nAnn;x;;x\nBo;;x;\n ann ;;;x\n";
    let ran = solve(&Folder::with(&[("who plays.csv", chart)]), &["who plays.csv"]);
    assert_eq!((ran.status, &ran.json()["size"]["pieces"], &ran.json()["size"]["people"]), (0, &3.into(), &2.into()));
    for said in ["people-as-rows", "each piece was given 15 minutes", "\"ann\" as \"Ann\""] {
        assert!(ran.stderr.contains(said), "{}", ran.stderr);
    }
}

#[test]
fn bare_lists_stop_with_the_flag_to_use() {
    let folder = Folder::with(&[("lists.csv", "Air,Jig,Reel\nAnn,Bo,Ann\nBo,,\n")]);
    let stopped = solve(&folder, &["lists.csv"]);
    assert_eq!(stopped.status, 2);
    assert!(
        stopped.stderr.contains("--layout names-under-pieces")
            && stopped.stderr.contains("--layout pieces-after-names")
    );
    assert_eq!(solve(&folder, &["lists.csv", "--layout", "names-under-pieces"]).json()["size"]["people"], 2);
}

#[test]
fn awkward_names_stay_text_through_every_export() {
    let folder = Folder::with(&[
        ("in/pieces.csv", "Piece,Minutes,<b>x</b>,007,All\n=1+1,10,x,x,\nTotal,5,,x,x\n"),
        ("in/days.csv", "Date,Start,End\n1 March 2027,7pm,9pm\n"),
    ]);
    let outputs = ["-o", "first/", "-o", "plan.xlsx", "-o", "plan.csv", "-o", "plan.ics", "-o", "plan.html"];
    assert_eq!(solve(&folder, &[&["in"], &outputs[..]].concat()).status, 0);
    assert_eq!(folder.read("first/pieces.csv"), "Piece,Minutes,<b>x</b>,007,All\n'=1+1,10,x,x,\nTotal,5,,x,x\n");
    assert!(folder.read("plan.ics").contains("SUMMARY:=1+1") && !folder.read("plan.html").contains("<b>"));
    for inputs in [&["first"][..], &["plan.xlsx"], &["in", "plan.csv"], &["in", "--solution", "plan.csv"]] {
        let ran = folder.run(&[&["check", "-o", "again/"], inputs].concat());
        assert_eq!(ran.status, 0, "{}", ran.stderr);
        for table in ["pieces", "days", "schedule"] {
            assert_eq!(folder.read(&format!("again/{table}.csv")), folder.read(&format!("first/{table}.csv")));
        }
    }
}

#[test]
fn a_weekly_conflict_opened_before_the_days_holds_once_they_are_there() {
    let folder = Folder::with(&[
        ("cast.csv", "Piece,Minutes,Ann,Bo\nAir,60,x,\nJig,60,,x\n"),
        ("away.csv", "Who,Unavailable\nAnn,never Mondays\n"),
        ("days.csv", "Date,Start,End\n2027-03-01,19:00,20:00\n2027-03-02,19:00,20:00\n"),
    ]);
    folder.run(&["check", "cast.csv", "away.csv", "-o", "early.timeloom"]);
    assert_eq!(solve(&folder, &["early.timeloom", "days.csv", "-o", "out/"]).status, 0);
    assert_eq!(folder.read("out/conflicts.csv"), "Person,Date\nAnn,Monday\n");
    assert!(folder.read("out/schedule.csv").contains("2027-03-02,19:00,20:00,Air"));
}

#[test]
fn the_same_plan_gives_the_same_files() {
    let folder =
        Folder::with(&[("in/a.csv", "Piece,Minutes,Ann\nAir,10,x\n"), ("in/b.csv", "Date,Time\n2027-03-01,7-9pm\n")]);
    let written = || {
        assert_eq!(solve(&folder, &["in", "-o", "a.xlsx", "-o", "a.ics", "-o", "a.html"]).status, 0);
        ["a.xlsx", "a.ics", "a.html"].map(|name| std::fs::read(folder.path(name)).unwrap())
    };
    assert!(written() == written());
}

#[test]
#[ignore = "needs the benchmark data"]
fn every_typed_chart_gives_its_reference_values() {
    for (instance, measure, value) in references("rehearsal/as-typed", "optimum") {
        let is_named = |layout: &&str| instance.contains(layout);
        let layout = ["names-under-pieces", "pieces-after-names"].into_iter().find(is_named);
        let (input, flags) = (data(&instance), layout.map_or(vec![], |layout| vec!["--layout", layout]));
        let result = solve(&Folder::with(&[]), &[&[input.as_str()], &flags[..]].concat()).json();
        let part = if measure == "waiting" { "cost" } else { "size" };
        assert_eq!(result[part][&measure].as_f64(), Some(value), "{instance}: {measure}");
    }
}
