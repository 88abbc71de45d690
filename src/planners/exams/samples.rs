//! Small problems for the tests of the boards, the assistant and the invigilators.

use super::duties::{Duty, Post, Role};
use super::model::Model;
use super::plan::Plan;
use super::sketch::Sketch;
use crate::planners::testing;
use crate::search::Rng;

/// Monday 1 to Wednesday 3 March, two periods a day, then the next Monday.
const PERIODS: &str = "Date,Start,Minutes\n2027-03-01,09:00,180\n2027-03-01,14:00,120\n2027-03-02,09:00,180\n\
                       2027-03-02,14:00,120\n2027-03-03,09:00,180\n2027-03-03,14:00,120\n2027-03-08,09:00,180\n";

/// A problem and its plan, from the names and text of tables. Later tables replace earlier ones.
pub fn open(tables: &[(&str, &str)]) -> (Model, Plan) {
    testing::read(&testing::tables(&[&[("periods", PERIODS)], tables].concat()))
}

/// A problem with a little of every rule, and a plan that is made without regard to most of them.
pub fn jumble(seed: u64) -> (Model, Plan) {
    let mut rng = Rng::new(seed);
    let rows = |header: &str, count: usize, row: &mut dyn FnMut(usize) -> String| {
        (0..count).fold(format!("{header}\n"), |text, number| text + &row(number) + "\n")
    };
    let exams = rows("Exam,Minutes,Lecturers", 9, &mut |exam| {
        format!("E{exam},{},P{}", rng.pick(&[90, 120, 120, 180]), rng.below(6))
    });
    let enrolments = rows("Student,Exam", 45, &mut |_| format!("S{},E{}", rng.below(60), rng.below(9)));
    let rooms = rows("Room,Seats,Building,Penalty,Invigilators,Away", 4, &mut |room| {
        format!(
            "R{room},{},B{},{},{},{}",
            3 + rng.below(7),
            room / 2,
            rng.below(3),
            1 + rng.below(2),
            1 + rng.below(12)
        )
    });
    let staff = rows("Person,Lecturer,Max duties,Away", 12, &mut |person| {
        format!("P{person},{},{},{}", if person < 8 { "yes" } else { "" }, 2 + rng.below(3), 1 + rng.below(12))
    });
    let settings = format!("Setting,Value\nShare rooms,{}\nPoints for mixed lengths,7\n", rng.pick(&["yes", "no"]));
    let (model, mut plan) = open(&[
        ("exams", &exams),
        ("enrolments", &enrolments),
        ("rooms", &rooms),
        ("distances", "Room,Other,Distance\nR0,R1,2\nR2,R3,5\n"),
        ("rules", "Rule,Exam,Other\nbefore,E0,E1\ndifferent period,E2,E3\nown room,E4,\nonly rooms,E5,R0; R1\n"),
        ("staff", &staff),
        ("settings", &settings),
    ]);
    let mut sketch = Sketch::new(&model, &plan);
    for exam in usize::from(seed.is_multiple_of(3))..model.exams.len() {
        sketch.put(exam, sketch.best_sitting(exam, rng.below(model.periods.len())));
    }
    plan.sittings = sketch.sittings;
    let posts =
        plan.occupancy().into_keys().flat_map(|(period, room)| Role::ALL.map(|role| Post { period, room, role }));
    plan.duties = posts.map(|post| Duty::new(post, rng.below(model.staff.len()))).collect();
    (model, plan)
}
