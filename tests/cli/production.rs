use crate::support::{Folder, references, solve_and_verify};

const PLANT: [(&str, &str); 3] = [
    ("in/tasks.csv", "Task,Size,Priority,Machines\nLate,9,5,\nDoors,6,1,Saw\nBeds,4,1,\nDesks,10,1,\nLater,9,5,\n"),
    ("in/machines.csv", "Machine\nSaw\nLathe\n"),
    ("in/settings.csv", "Setting,Value\nMin load,6\nTarget load,10\nMax load,12\n"),
];

#[test]
fn a_tiny_plant_is_proven_and_its_urgent_work_comes_first() {
    let folder = Folder::with(&PLANT);
    let solved = folder.run(&["solve", "in", "--iterations", "50000", "--json", "-o", "out/"]).json();
    assert_eq!((solved["cost"]["total"].as_f64(), solved["optimal"].as_bool()), (Some(2.0), Some(true)));
    assert!(folder.read("out/schedule.csv").contains("Desks,1,Lathe"));
    assert_eq!(folder.run(&["check", "out", "--json"]).json()["cost"], solved["cost"]);
}

#[test]
fn a_task_that_fits_nowhere_is_named() {
    let folder = Folder::with(&[("in/tasks.csv", "Task,Size,Priority\nBoat,13,1\nBeds,4,1\n"), PLANT[1], PLANT[2]]);
    let ran = folder.run(&["solve", "in", "--iterations", "5000"]);
    assert_eq!(ran.status, 1);
    assert!((ran.stdout + &ran.stderr).contains("Boat fits nowhere"));
}

#[test]
fn a_seed_gives_one_problem_and_it_can_be_solved() {
    let folder = Folder::with(&[]);
    for (seed, out) in [("7", "a/"), ("7", "b/"), ("8", "c/")] {
        let ran =
            folder.run(&["generate", "production", "--seed", seed, "--tasks", "60", "--machines", "3", "-o", out]);
        assert_eq!(ran.status, 0, "{}", ran.stderr);
    }
    assert_eq!(folder.read("a/tasks.csv"), folder.read("b/tasks.csv"));
    assert_ne!(folder.read("a/tasks.csv"), folder.read("c/tasks.csv"));
    let solved = folder.run(&["solve", "a", "--iterations", "100000", "--json"]).json();
    assert_eq!([&solved["violations"], &solved["size"]["tasks"], &solved["size"]["machines"]], [0, 60, 3]);
}

#[test]
fn the_generator_refuses_what_the_planner_cannot_hold() {
    let ran = Folder::with(&[]).run(&["generate", "production", "--machines", "65", "-o", "out/"]);
    assert!(ran.status == 2 && ran.stderr.contains("1 to 64"), "{}", ran.stderr);
}

#[test]
#[ignore = "needs the benchmark data"]
fn every_benchmark_meets_its_baseline_by_the_independent_scorer() {
    for (instance, _, baseline) in references("production/", "baseline") {
        let solved = solve_and_verify(&instance, "out/", &["--iterations", "3000000"]);
        assert!(solved["cost"]["total"].as_f64().unwrap() <= baseline, "{instance}: {solved}");
    }
}
