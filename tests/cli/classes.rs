use crate::support::{Folder, data, references, solve_and_verify};

const COURSES: &str = "Course,Blocks\nPhysics,2\n";
const SECTIONS: &str = "Section,Courses,Mon 1,Mon 2,Tue 1,Tue 2\n7A,,,,,\n7B,,X,,,\n";

fn school(max_load: u32) -> Folder {
    let teachers = format!("Teacher,Courses,Max load,Mon 1,Mon 2,Tue 1,Tue 2\nPhysicist,Physics,{max_load},2,4,0,0\n");
    Folder::with(&[("in/courses.csv", COURSES), ("in/sections.csv", SECTIONS), ("in/teachers.csv", &teachers)])
}

#[test]
fn a_small_school_is_solved_with_a_proof_and_a_weekly_calendar() {
    let folder = school(4);
    let result = folder.run(&["solve", "in", "--iterations", "50000", "--json", "-o", "out/", "-o", "week.ics"]).json();
    assert_eq!((result["cost"]["total"].as_f64(), &result["optimal"]), (Some(6.0), &true.into()));
    assert!(folder.read("out/schedule.csv").contains("7B,Physics,Physicist,Tue,2"));
    assert_eq!(folder.read("week.ics").matches("RRULE:FREQ=WEEKLY;COUNT=12").count(), 2);
}

#[test]
fn an_impossible_school_is_told_why() {
    let ran = school(3).run(&["solve", "in", "--iterations", "5000"]);
    assert_eq!(ran.status, 1);
    assert!((ran.stdout + &ran.stderr).contains("Physics needs 4 lessons; its teachers can give 3"));
}

#[test]
#[ignore = "needs the benchmark data"]
fn the_published_timetable_has_its_published_cost() {
    let (input, schedule) = (data("classes/academy"), data("classes/academy-published/schedule.csv"));
    let result = Folder::with(&[]).run(&["check", &input, "--solution", &schedule, "--json"]).json();
    assert_eq!((result["cost"]["total"].as_f64(), &result["violations"]), (Some(856.0), &0.into()));
}

#[test]
#[ignore = "needs the benchmark data"]
fn every_known_optimum_is_reached_and_proven() {
    for (instance, measure, optimum) in references("classes/", "optimum") {
        let result = solve_and_verify(&instance, "out/", &["--iterations", "100000000"]);
        assert_eq!((result["cost"][&measure].as_f64(), &result["optimal"]), (Some(optimum), &true.into()));
    }
}
