use serde_json::{Value, json};

use crate::support::{Folder, data, references, solve_and_verify};

const PIECES: (&str, &str) = ("pieces.csv", "Piece,Minutes,Flute,Cello\nAir,10,x,\nGigue,20,,x\nMarch,30,x,\n");

fn days(end: &str) -> String {
    format!("Date,Start,End\n2027-03-01,10:00,{end}\n")
}

#[test]
fn a_proof_ends_the_run_and_the_written_plan_checks() {
    let folder = Folder::with(&[PIECES]);
    let solved = folder.run(&["solve", "pieces.csv", "--time", "3600", "--json", "-o", "out/"]).json();
    assert_eq!((&solved["cost"], &solved["optimal"]), (&json!({"missed": 0, "trips": 2, "waiting": 0}), &json!(true)));
    let checked = folder.run(&["check", "out", "--json"]);
    assert_eq!((checked.status, &checked.json()["cost"]), (0, &solved["cost"]));
}

#[test]
fn a_pin_holds() {
    let pin = "Date,Start,End,Piece,Pinned\n2027-03-01,10:10,10:30,Gigue,yes\n";
    let folder = Folder::with(&[PIECES, ("days.csv", &days("11:00")), ("schedule.csv", pin)]);
    let solved = folder.run(&["solve", ".", "--json", "-o", "out/"]).json();
    assert_eq!((&solved["cost"]["waiting"], &solved["optimal"]), (&json!(20), &json!(true)));
    assert!(folder.read("out/schedule.csv").contains("10:10,10:30,Gigue,yes"));
}

#[test]
fn too_little_time_is_explained_and_the_best_part_is_written() {
    let folder = Folder::with(&[PIECES, ("days.csv", &days("10:45"))]);
    let ran = folder.run(&["solve", ".", "--iterations", "50000", "--json", "-o", "out/"]);
    assert_eq!((ran.status, &ran.json()["violations"], &ran.json()["optimal"]), (1, &json!(1), &json!(false)));
    assert!(ran.stderr.contains("The pieces need 60 min; the days hold 45"), "{}", ran.stderr);
    assert_eq!(folder.read("out/schedule.csv").lines().count(), 3);
}

#[test]
fn a_bad_cell_is_located() {
    let folder = Folder::with(&[PIECES, ("days.csv", &days("soon"))]);
    let ran = folder.run(&["solve", "."]);
    assert_eq!(ran.status, 2);
    assert!(ran.stderr.contains("Table \"days\", row 2, column \"End\""), "{}", ran.stderr);
}

/// The independent scorer does not read MiniZinc data.
fn solve(instance: &str, iterations: &str) -> Value {
    let flags = ["--iterations", iterations];
    match instance.ends_with(".dzn") {
        true => Folder::with(&[]).run(&[&["solve", &data(instance), "--json"], &flags[..]].concat()).json(),
        false => solve_and_verify(instance, "out/", &flags),
    }
}

#[test]
#[ignore = "needs the benchmark data"]
fn every_known_optimum_is_found() {
    let mut optima = references("rehearsal/", "optimum");
    optima.retain(|(instance, ..)| !instance.contains("as-typed"));
    for measures in optima.chunk_by(|one, other| one.0 == other.0) {
        let instance = &measures[0].0;
        let solved = solve(instance, "4000000");
        for (_, measure, value) in measures {
            assert_eq!(solved["cost"][measure].as_f64(), Some(*value), "{instance}: {measure}");
        }
        assert!(solved["optimal"] == true || instance.contains("random"), "{instance} is not proven");
    }
}

#[test]
#[ignore = "needs the benchmark data"]
fn large_companies_get_valid_plans_that_the_independent_scorer_agrees_with() {
    assert_eq!(solve("rehearsal/musical", "1000000")["cost"]["missed"], 0);
    let baseline = &references("rehearsal/company-120x80x16", "baseline")[0];
    assert!(solve(&baseline.0, "10000000")["cost"][&baseline.1].as_f64().unwrap() <= baseline.2);
}
