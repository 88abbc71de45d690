mod editing;
mod rules;
mod searching;

use super::model::School;
use super::plan::Plan;
use crate::planners::{Anchor, Planner, Solved, testing};
use crate::search::Rng;
use crate::sheets::{Table, Tables};

const PERIODS: &str = "Mon 1,Mon 2,Mon 3,Mon 4,Tue 1,Tue 2,Tue 3,Tue 4";
const COURSES: &str = "Maths,3 or 2+1\nArt,2";
const TEACHERS: &str = "T1,Maths,6,1,2,3,4,5,6,7,X\nT2,Maths;Art,4\nT3,Art,,2,2,2,2,2,2,2,2";
const SECTIONS: &str = "7A,,,,,,,,,X\n7B,Art";
/// Lessons as section, course, teacher, day and periods. Its total is 12.
const VALID: &str = "7A Maths T1 Mon 12, 7A Maths T1 Tue 1, 7A Art T2 Mon 34, 7B Art T3 Mon 12";

/// Two days of four periods, with lunch after the second.
fn tables_of(courses: &str, teachers: &str, sections: &str) -> Tables {
    let mut tables: Tables = [
        Table::from_csv("courses", &format!("Course,Blocks\n{courses}")),
        Table::from_csv("teachers", &format!("Teacher,Courses,Max load,{PERIODS}\n{teachers}")),
        Table::from_csv("sections", &format!("Section,Courses,{PERIODS}\n{sections}")),
    ]
    .into_iter()
    .collect();
    tables.set_setting("Lunch after period", "2");
    tables
}

fn small() -> Tables {
    tables_of(COURSES, TEACHERS, SECTIONS)
}

/// Blocks are spelled as in [`VALID`]; a further word pins one.
fn with_plan(tables: &Tables, blocks: &str) -> (School, Plan) {
    let mut schedule = super::schema::SCHEDULE.blank();
    for words in blocks.split(", ").map(|block| block.split(' ').collect::<Vec<_>>()).filter(|words| words.len() > 4) {
        for period in words[4].chars().map(String::from) {
            schedule.push(words[..4].iter().copied().chain([&period[..], if words.len() > 5 { "yes" } else { "" }]));
        }
    }
    let (school, mut skipped) = (School::read(tables).unwrap(), Vec::new());
    let plan = school.read_plan(&[schedule].into_iter().collect(), &mut skipped).unwrap();
    assert_eq!(skipped, []);
    (school, plan)
}

fn problems(school: &School, plan: &Plan) -> Vec<String> {
    school.score(plan).violations.into_iter().map(|finding| finding.text).collect()
}

pub fn solved(school: &School, start: &Plan, anchor: Option<Anchor<Plan>>, moves: u64) -> Solved<Plan> {
    testing::solve(school, start, "auto", anchor, moves)
}

/// A tiny school of chance figures, which may have no valid timetable.
pub fn random_tables(rng: &mut Rng, has_optional_costs: bool) -> Tables {
    let courses =
        format!("Maths,{}\nArt,{}", rng.pick(&["3 or 2+1", "1+1", "2+2 or 3+1"]), rng.pick(&["2", "1", "2 or 1+1"]));
    let mut week = |marks: &[&str]| (0..8).map(|_| rng.pick(marks)).collect::<Vec<_>>().join(",");
    let teachers = ["T1,Maths,6", "T2,Maths;Art,5", "T3,Art,4"];
    let teachers = teachers.map(|teacher| format!("{teacher},{}", week(&["0", "1", "2", "3", "5", "8", "2", "X"])));
    let sections = ["7A,", "7B,"].map(|section| format!("{section},{}", week(&["", "", "", "", "", "", "", "X"])));
    let mut tables = tables_of(&courses, &teachers.join("\n"), &sections.join("\n"));
    for setting in ["Teacher gap cost", "Section gap cost", "Daily limit", "Uneven load cost"] {
        tables.set_setting(setting, if has_optional_costs { rng.pick(&["0", "2", "3"]) } else { "0" });
    }
    tables
}
