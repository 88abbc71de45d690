//! The examination track of the 2007 International Timetabling Competition: `.exam` and `.sln`.

use std::collections::{BTreeMap, BTreeSet};

use super::{Line, lines, preset};
use crate::error::{Error, Result};
use crate::planners::Questions;
use crate::planners::exams::costs::Scoring;
use crate::planners::exams::model::Model;
use crate::planners::exams::plan::{Plan, Seating, Sitting};
use crate::planners::exams::schema;
use crate::sheets::{File, SettingSpec, Table, Tables};
use crate::words::{clock, counted};

const SECTIONS: [&str; 6] =
    ["Exams", "Periods", "Rooms", "PeriodHardConstraints", "RoomHardConstraints", "InstitutionalWeightings"];

pub fn read(files: &[File], questions: &mut Questions) -> Option<Result<Tables>> {
    let file = files.iter().find(|file| file.extension() == "exam" || file.bytes.starts_with(b"[Exams:"))?;
    Some(read_file(file, questions))
}

fn read_file(file: &File, questions: &mut Questions) -> Result<Tables> {
    let text = file.text();
    let [exam_lines, periods, rooms, period_rules, room_rules, weightings] = sections(file, &text)?;
    let (mut exams, mut enrolments) = (schema::EXAMS.blank(), schema::ENROLMENTS.blank());
    let mut students: Vec<BTreeSet<u32>> = Vec::new();
    for (exam, line) in exam_lines.iter().enumerate() {
        let numbers = line.words().map(|word| line.whole(word)).collect::<Result<Vec<u32>>>()?;
        let (minutes, sitters) = numbers.split_first().ok_or_else(|| line.error("The length is missing", "Add it"))?;
        exams.push([exam_name(exam), String::new(), minutes.to_string()]);
        sitters.iter().for_each(|student| enrolments.push([format!("S{student}"), exam_name(exam)]));
        students.push(sitters.iter().copied().collect());
    }
    let mut rules = read_period_rules(&period_rules, &students, questions)?;
    for line in room_rules {
        let [exam, rule] = line.fields("an exam and ROOM_EXCLUSIVE")?;
        if rule != "ROOM_EXCLUSIVE" {
            return Err(line.error(format!("\"{rule}\" is not a rule"), "Write ROOM_EXCLUSIVE"));
        }
        rules.push(["own room".into(), exam_name(line.place(exam, students.len(), "exam")?)]);
    }
    let tables = [enrolments, exams, read_periods(&periods)?, read_rooms(&rooms)?, rules, read_weights(&weightings)?];
    Ok(tables.into_iter().collect())
}

fn exam_name(exam: usize) -> String {
    format!("E{exam}")
}

fn sections<'a>(file: &'a File, text: &'a str) -> Result<[Vec<Line<'a>>; 6]> {
    let mut sections: [Vec<Line>; 6] = Default::default();
    let mut headings = BTreeMap::new();
    let mut current = None;
    for line in lines(file, text) {
        if let Some(heading) = line.text.strip_prefix('[') {
            let heading = heading.trim_end_matches(']');
            let (name, count) = heading.split_once(':').unwrap_or((heading, ""));
            let fix = || format!("Write one of: {}", SECTIONS.join(", "));
            let section = SECTIONS.iter().position(|known| known.eq_ignore_ascii_case(name.trim()));
            let section = section.ok_or_else(|| line.error(format!("\"{name}\" is not a section"), fix()))?;
            headings.insert(section, (line, count.trim()));
            current = Some(section);
        } else {
            sections[current.ok_or_else(|| line.error("The line is in no section", "Start with [Exams:N]"))?]
                .push(line);
        }
    }
    for (section, name) in SECTIONS.iter().enumerate() {
        let missing = || Error::new(format!("There is no [{name}] section"), "Check that the file is complete");
        let (line, count) = headings.get(&section).ok_or_else(|| missing().in_file(&file.name, None))?;
        if !count.is_empty() && line.whole(count)? as usize != sections[section].len() {
            let found = counted(sections[section].len(), "line", "lines");
            return Err(line.error(format!("The section has {found}, not {count}"), "Check that the file is complete"));
        }
    }
    Ok(sections)
}

fn read_periods(lines: &[Line]) -> Result<Table> {
    let mut periods = schema::PERIODS.blank();
    for line in lines {
        let [day, start, minutes, penalty] = line.fields("a date, a start, minutes and a penalty")?;
        let date = jiff::civil::Date::strptime("%d:%m:%Y", day)
            .map_err(|_| line.error(format!("\"{day}\" is not a date"), "Write one such as 15:04:2005"))?;
        let time = jiff::civil::Time::strptime("%H:%M:%S", start)
            .map_err(|_| line.error(format!("\"{start}\" is not a time"), "Write one such as 09:30:00"))?;
        let start = clock(time.hour() as u32 * 60 + time.minute() as u32);
        periods.push([date.to_string(), start, line.whole(minutes)?.to_string(), line.whole(penalty)?.to_string()]);
    }
    Ok(periods)
}

fn read_rooms(lines: &[Line]) -> Result<Table> {
    let mut rooms = schema::ROOMS.blank();
    for (room, line) in lines.iter().enumerate() {
        let [seats, penalty] = line.fields("seats and a penalty")?;
        rooms.push([
            format!("R{room}"),
            line.whole(seats)?.to_string(),
            String::new(),
            line.whole(penalty)?.to_string(),
        ]);
    }
    Ok(rooms)
}

fn read_period_rules(lines: &[Line], students: &[BTreeSet<u32>], questions: &mut Questions) -> Result<Table> {
    let mut rules = schema::RULES.blank();
    let mut ignored = 0;
    for line in lines {
        let [exam, rule, other] = line.fields("an exam, a rule and another exam")?;
        let (exam, other) = (line.place(exam, students.len(), "exam")?, line.place(other, students.len(), "exam")?);
        let (rule, first, second) = match rule {
            "AFTER" => ("before", other, exam),
            "EXCLUSION" => ("different period", exam, other),
            "EXAM_COINCIDENCE" => ("same period", exam, other),
            _ => {
                return Err(
                    line.error(format!("\"{rule}\" is not a rule"), "Write AFTER, EXCLUSION or EXAM_COINCIDENCE")
                );
            }
        };
        if exam == other || rule == "same period" && !students[exam].is_disjoint(&students[other]) {
            ignored += 1;
        } else {
            rules.push([rule.into(), exam_name(first), exam_name(second)]);
        }
    }
    if ignored > 0 {
        questions.notices.push(format!(
            "{} left out, as in the competition, for naming one exam twice or tying two that share a student.",
            counted(ignored, "rule is", "rules are")
        ));
    }
    Ok(rules)
}

fn read_weights(lines: &[Line]) -> Result<Table> {
    let mut own = vec![
        (&schema::SPLIT_EXAMS, "no"),
        (&schema::NEARBY, "1"),
        (&schema::NEARBY_PERIODS, "0"),
        (&schema::ROOM_PENALTY, "1"),
        (&schema::PERIOD_PENALTY, "1"),
    ];
    for line in lines {
        let mut words = line.words();
        let name = words.next().unwrap_or_default();
        let settings: &[&SettingSpec] = match name {
            "TWOINAROW" => &[&schema::IN_A_ROW],
            "TWOINADAY" => &[&schema::IN_A_DAY],
            "PERIODSPREAD" => &[&schema::NEARBY_PERIODS],
            "NONMIXEDDURATIONS" => &[&schema::MIXED_LENGTHS],
            "FRONTLOAD" => &[&schema::LARGE_EXAMS, &schema::LATE_PERIODS, &schema::LARGE_AND_LATE],
            _ => return Err(line.error(format!("\"{name}\" is not a weighting"), "Correct or remove the line")),
        };
        for &setting in settings {
            let needed = || format!("{name} needs {}", counted(settings.len(), "number", "numbers"));
            let value = words.next().ok_or_else(|| line.error(needed(), "Complete the line"))?;
            line.whole(value)?;
            own.push((setting, value));
        }
    }
    Ok(preset(Scoring::Itc2007, &own))
}

pub fn read_solution(model: &Model, file: &File) -> Result<Plan> {
    let text = file.text();
    let mut plan = Plan::empty(model);
    let lines: Vec<Line> = lines(file, &text).collect();
    if lines.len() != model.exams.len() {
        let problem = format!("There are {} lines for {} exams", lines.len(), model.exams.len());
        return Err(Error::new(problem, "Give the solution of this very problem").in_file(&file.name, None));
    }
    for (exam, line) in lines.iter().enumerate() {
        let [period, room] = line.fields("a period and a room")?;
        let period = line.place(period, model.periods.len(), "period")?;
        let seating = Seating { room: line.place(room, model.rooms.len(), "room")?, seats: model.exams[exam].size() };
        plan.sittings[exam] = Some(Sitting { period, rooms: vec![seating], pinned: false });
    }
    Ok(plan)
}

pub fn write_solution(model: &Model, plan: &Plan) -> Result<String> {
    let line = |(exam, sitting): (usize, &Option<Sitting>)| match sitting {
        Some(Sitting { period, rooms, .. }) if rooms.len() == 1 => Ok(format!("{period}, {}\n", rooms[0].room)),
        _ => Err(Error::new(
            format!("A .sln file needs every exam in one period and one room, and {} is not", &model.exam_names[exam]),
            "Write the timetable as .csv instead",
        )),
    };
    plan.sittings.iter().enumerate().map(line).collect()
}
