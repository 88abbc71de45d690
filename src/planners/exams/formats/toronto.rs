//! Carter, Laporte and Lee's Toronto benchmark: `.crs` with `.stu`, and `.sol`.

use std::collections::BTreeMap;

use super::{lines, nominal_time, preset};
use crate::error::{Error, Result};
use crate::planners::exams::costs::Scoring;
use crate::planners::exams::model::Model;
use crate::planners::exams::plan::{Plan, Sitting};
use crate::planners::exams::schema;
use crate::planners::exams::tables::MOST_PERIODS;
use crate::planners::{Question, Questions};
use crate::sheets::{File, Tables, cells};

/// The files do not say how many periods there are. These counts are part of the benchmark.
const STANDARD_PERIODS: [(&str, u32); 13] = [
    ("car-f-92", 32),
    ("car-s-91", 35),
    ("ear-f-83", 24),
    ("hec-s-92", 18),
    ("kfu-s-93", 20),
    ("lse-f-91", 18),
    ("pur-s-93", 42),
    ("rye-s-93", 23),
    ("sta-f-83", 13),
    ("tre-s-92", 23),
    ("uta-s-92", 35),
    ("ute-s-92", 10),
    ("yor-f-83", 21),
];

pub fn read(files: &[File], questions: &mut Questions) -> Option<Result<Tables>> {
    let first = files.iter().find(|file| ["crs", "stu"].contains(&file.extension().as_str()))?;
    let part = |extension: &str| {
        let found = files.iter().find(|file| file.stem() == first.stem() && file.extension() == extension);
        let problem = || format!("{}.{extension} is missing", first.stem());
        found.ok_or_else(|| Error::new(problem(), "Open the .crs and .stu files together").in_file(&first.name, None))
    };
    Some(part("crs").and_then(|courses| read_pair(courses, part("stu")?, questions)))
}

fn read_pair(courses: &File, students: &File, questions: &mut Questions) -> Result<Tables> {
    let (mut exams, mut enrolments) = (schema::EXAMS.blank(), schema::ENROLMENTS.blank());
    let (course_text, student_text) = (courses.text(), students.text());
    let mut names = BTreeMap::new();
    for line in lines(courses, &course_text) {
        let [exam, _size] = line.fields("an exam and its number of students")?;
        if names.insert(line.whole(exam)?, exam).is_some() {
            return Err(line.error(format!("Exam {exam} is listed twice"), "Remove one"));
        }
        exams.push([exam]);
    }
    for line in lines(students, &student_text) {
        for exam in line.words() {
            let unknown = || line.error(format!("Exam {exam} is not in {}", courses.name), "Add it there");
            enrolments.push([&format!("S{}", line.number), *names.get(&line.whole(exam)?).ok_or_else(unknown)?]);
        }
    }
    let mut periods = schema::PERIODS.blank();
    for place in 0..period_count(courses, questions)? {
        periods.push(nominal_time(place).into_iter().chain(["180".into()]));
    }
    Ok([enrolments, exams, periods, preset(Scoring::Toronto, &[(&schema::SPREAD, "1")])].into_iter().collect())
}

fn period_count(file: &File, questions: &mut Questions) -> Result<u32> {
    let standard = STANDARD_PERIODS.iter().find(|(name, _)| name.eq_ignore_ascii_case(file.stem()));
    let answer = questions.ask(Question {
        key: "periods".into(),
        label: "How many periods are there?".into(),
        answer: standard.map(|(_, count)| count.to_string()),
        ..Question::default()
    });
    let unknown = || Error::new("The files do not say how many periods there are", "Give the number (--periods)");
    let count = answer.ok_or_else(unknown).and_then(|answer| cells::whole(answer.trim(), 1..=MOST_PERIODS));
    count.map_err(|error| error.in_file(&file.name, None))
}

pub fn read_solution(model: &Model, file: &File) -> Result<Plan> {
    let numbered = model.exam_names.iter().enumerate().filter_map(|(exam, name)| Some((name.parse().ok()?, exam)));
    let by_number: BTreeMap<u32, usize> = numbered.collect();
    let text = file.text();
    let mut plan = Plan::empty(model);
    for line in lines(file, &text) {
        let (name, period) = line.text.rsplit_once([' ', '\t']).unwrap_or((line.text, ""));
        let exam = model.exam_names.find(name).or_else(|| by_number.get(&name.trim().parse().ok()?).copied());
        let exam =
            exam.ok_or_else(|| line.error(format!("There is no exam {name}"), "Write an exam and its period"))?;
        let period = line.place(period, model.periods.len(), "period")?;
        if plan.sittings[exam].replace(Sitting { period, rooms: Vec::new(), pinned: false }).is_some() {
            return Err(line.error(format!("Exam {name} is listed twice"), "Remove one"));
        }
    }
    Ok(plan)
}

pub fn write_solution(model: &Model, plan: &Plan) -> String {
    plan.placed().map(|(exam, sitting)| format!("{} {}\n", &model.exam_names[exam], sitting.period)).collect()
}
