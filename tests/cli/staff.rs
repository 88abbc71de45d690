use crate::support::{Folder, references, solve_and_verify};

#[test]
fn the_order_of_the_goals_decides_the_plan() {
    let cost = |goals: &str| {
        let folder = Folder::with(&[
            ("in/supply.csv", "Employee,Shift,Hours\nFitter,Early,8\n"),
            ("in/demand.csv", "Operation,Shift,Hours,Max parallel\nCut,Early,8,1\nWeld,Early,4,1\n"),
            ("in/skills.csv", "Employee,Cut,Weld\nFitter,10,40\n"),
            ("in/settings.csv", &format!("Setting,Value\nGoals,{goals}\n")),
        ]);
        let report = folder.run(&["solve", "in", "--iterations", "10000", "--json"]).json();
        assert_eq!(report["optimal"], true);
        ["hours", "skill"].map(|measure| report["cost"][measure].as_f64().unwrap())
    };
    assert_eq!([cost("hours; skill"), cost("skill; hours")], [[8.0, 80.0], [4.0, 160.0]]);
}

#[test]
#[ignore = "needs the benchmark data"]
fn every_known_optimum_is_reached() {
    for known in references("staff/", "optimum").chunk_by(|one, next| one.0 == next.0) {
        let report = solve_and_verify(&known[0].0, "out/", &["--iterations", "4000000"]);
        for (instance, measure, optimum) in known {
            assert_eq!(report["cost"][measure].as_f64(), Some(*optimum), "{instance}: {measure}");
        }
    }
}
