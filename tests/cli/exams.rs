use crate::support::{Folder, data, references, solve_and_verify};

const ITC: &str = "[Exams:3]\n120, 1, 2\n60, 2, 7\n60\n[Periods:3]\n15:04:2005, 09:30:00, 120, 0\n\
    15:04:2005, 14:00:00, 120, 3\n18:04:2005, 09:30:00, 120, 0\n[Rooms:1]\n5, 0\n[PeriodHardConstraints]\n1, AFTER, 0\n\
    0, EXAM_COINCIDENCE, 1\n[RoomHardConstraints]\n[InstitutionalWeightings]\nTWOINAROW, 7\nTWOINADAY, 5\n\
    PERIODSPREAD, 1\nNONMIXEDDURATIONS, 10\nFRONTLOAD, 1, 1, 5\n";

#[test]
fn an_itc_solution_is_scored_improved_and_written() {
    let folder = Folder::with(&[("tiny.exam", ITC), ("poor.sln", "0, 0\n1, 0\n0, 0\n")]);
    let poor = folder.run(&["check", "tiny.exam", "--solution", "poor.sln", "--json"]).json();
    assert_eq!(poor["cost"]["total"], 7 + 1 + 3 + 10);
    let ran = folder.run(&["solve", "tiny.exam", "--iterations", "50000", "--json", "-o", "best.sln", "-o", "out/"]);
    assert_eq!((ran.status, &ran.json()["cost"]["total"]), (0, &0.into()));
    assert_eq!(folder.read("best.sln"), "0, 0\n2, 0\n2, 0\n");
    assert_eq!(folder.run(&["check", "out", "--json"]).json()["cost"], ran.json()["cost"]);
}

#[test]
fn a_damaged_itc_file_is_refused_with_its_line() {
    let ran = Folder::with(&[("tiny.exam", &ITC.replace("1, AFTER", "9, AFTER"))]).run(&["check", "tiny.exam"]);
    assert_eq!(ran.status, 2);
    assert!(ran.stderr.contains("line 12: There is no exam 9"), "{}", ran.stderr);
}

#[test]
fn toronto_files_of_an_unknown_name_need_their_periods() {
    let folder = Folder::with(&[("own.crs", "0001 1\n0002 1\n"), ("own.stu", "0001 0002\n")]);
    let refused = folder.run(&["solve", "own.stu"]);
    assert!(refused.status == 2 && refused.stderr.contains("--periods"), "{}", refused.stderr);
    let solve = ["solve", "own.stu", "--periods", "4", "--iterations", "20000", "--json", "-o", "own.sol"];
    assert_eq!(folder.run(&solve).json()["cost"]["total"], 4);
    let checked = folder.run(&["check", "own.crs", "--periods", "4", "--solution", "own.sol", "--json"]);
    assert_eq!(checked.json()["cost"]["total"], 4);
}

#[test]
fn ump_files_keep_their_period_numbers_and_average_their_costs() {
    let folder = Folder::with(&[
        ("in/s-crs.txt", "A\t2\nB\t1\n"),
        ("in/s-stu.txt", "S1\tA\nS2\tA\nS1\tB\n"),
        ("in/s-tslot.txt", "10\t180\t0\n15\t180\t0\n"),
        ("in/s-room.txt", "W1\t1\tW\nW2\t1\tW\n"),
        ("in/s-dist.txt", "W1\tW2\t003\n"),
    ]);
    let report = folder.run(&["solve", "in", "--iterations", "20000", "--json", "-o", "plan.csv"]).json();
    assert_eq!(report["cost"]["total"], 1.0 / 2.0 + 3.0 / 2.0 + 1.0 / 2.0);
    assert!(folder.read("plan.csv").contains(",15,W"));
}

#[test]
#[ignore = "needs the benchmark data"]
fn every_published_cost_is_reproduced() {
    for (solution, measure, published) in references("exams/", "published-cost") {
        let instance = solution.replace("solutions/set", "exam_comp_set").replace("solutions/", "");
        let instance = instance.replace(".sln", ".exam").replace(".sol", ".stu");
        let ran = Folder::with(&[]).run(&["check", &data(&instance), "--solution", &data(&solution), "--json"]);
        assert_eq!((ran.status, ran.json()["cost"][&measure].as_f64()), (0, Some(published)), "{solution}");
    }
}

#[test]
#[ignore = "needs the benchmark data"]
fn the_independent_scorer_agrees_with_the_solver() {
    let flags = ["--iterations", "1000000"];
    solve_and_verify("exams/itc2007/exam_comp_set3.exam", "out.sln", &flags);
    solve_and_verify("exams/itc2007/exam_comp_set4.exam", "out.sln", &flags);
    solve_and_verify("exams/toronto/hec-s-92.stu", "out.sol", &flags);
    solve_and_verify("exams/nottingham", "out/", &flags);
}
