//! The eight text files of Kahar and Kendall's Universiti Malaysia Pahang problem.

use std::collections::BTreeMap;

use super::{Line, lines, nominal_time, preset};
use crate::error::{Error, Result};
use crate::planners::Questions;
use crate::planners::exams::costs::Scoring;
use crate::planners::exams::schema;
use crate::planners::tables::tick;
use crate::sheets::{File, Names, Tables};
use crate::words::listed;

const TIMETABLE_PARTS: [&str; 5] = ["crs", "stu", "tslot", "room", "dist"];
const INVIGILATION_PARTS: [&str; 3] = ["staff", "invi", "lectEx"];

struct Parts<'a>(&'a [File]);

impl Parts<'_> {
    fn find(&self, part: &str) -> Option<&File> {
        let ending = format!("-{}.txt", part.to_lowercase());
        self.0.iter().find(|file| file.name.to_lowercase().ends_with(&ending))
    }

    /// Visits the lines of a part, if it is there.
    fn each<const N: usize>(
        &self,
        part: &str,
        shape: &str,
        mut visit: impl FnMut(&Line, [&str; N]) -> Result<()>,
    ) -> Result<()> {
        let Some(file) = self.find(part) else { return Ok(()) };
        lines(file, &file.text()).try_for_each(|line| visit(&line, line.fields(shape)?))
    }
}

pub fn read(files: &[File], questions: &mut Questions) -> Option<Result<Tables>> {
    let parts = Parts(files);
    ["crs", "stu", "tslot"].iter().find_map(|part| parts.find(part))?;
    if let Some(part) = TIMETABLE_PARTS.iter().find(|part| parts.find(part).is_none()) {
        return Some(Err(Error::new(
            format!("The -{part}.txt file is missing"),
            "Open all the semester's files together",
        )));
    }
    for part in INVIGILATION_PARTS.iter().filter(|part| parts.find(part).is_none()) {
        questions.notices.push(format!("There is no -{part}.txt file, which invigilation needs."));
    }
    Some(read_parts(&parts, questions))
}

fn read_parts(parts: &Parts, questions: &mut Questions) -> Result<Tables> {
    let mut lecturers: BTreeMap<String, Vec<String>> = BTreeMap::new();
    parts.each("lectEx", "an exam and its lecturer", |_, [exam, lecturer]| {
        lecturers.entry(exam.into()).or_default().push(lecturer.into());
        Ok(())
    })?;
    let (mut exams, mut names) = (schema::EXAMS.blank(), Names::default());
    parts.each("crs", "an exam and its number of students", |line, [exam, size]| {
        line.whole(size)?;
        names.add(exam);
        exams.push([exam, "", "", &lecturers.remove(exam).unwrap_or_default().join("; ")]);
        Ok(())
    })?;
    let (mut enrolments, mut unlisted) = (schema::ENROLMENTS.blank(), Names::default());
    parts.each("stu", "a student and an exam", |_, [student, exam]| {
        if names.find(exam).is_none() {
            unlisted.add(exam);
        }
        enrolments.push([student, exam]);
        Ok(())
    })?;
    if !unlisted.is_empty() {
        let exams = listed(unlisted.iter(), 3);
        questions.notices.push(format!("The -stu.txt file names exams that -crs.txt lacks: {exams}. Each of its lines should be a student, then an exam."));
    }

    let mut periods = schema::PERIODS.blank();
    parts.each("tslot", "a period, minutes and a penalty", |line, fields: [&str; 3]| {
        let (number, minutes, penalty) = (line.whole(fields[0])?, line.whole(fields[1])?, line.whole(fields[2])?);
        let numbers = [minutes, penalty, number].map(|number| number.to_string());
        periods.push(nominal_time(number.saturating_sub(1)).into_iter().chain(numbers));
        Ok(())
    })?;

    let mut teams = BTreeMap::new();
    parts.each("invi", "a room and its number of invigilators", |line, [room, invigilators]| {
        teams.insert(room.to_owned(), line.whole(invigilators)?.to_string());
        Ok(())
    })?;
    let mut rooms = schema::ROOMS.blank();
    parts.each("room", "a room, seats and a building", |line, [room, seats, building]| {
        rooms.push([room, &line.whole(seats)?.to_string(), building, "", teams.get(room).map_or("", String::as_str)]);
        Ok(())
    })?;

    let mut distances = schema::DISTANCES.blank();
    parts.each("dist", "two rooms and their distance", |line, [room, other, distance]| {
        if room != other {
            distances.push([room, other, &line.whole(distance)?.to_string()]);
        }
        Ok(())
    })?;

    let mut staff = schema::STAFF.blank();
    parts.each("staff", "a person, and 1 for a lecturer", |line, [person, status]| {
        staff.push([person, tick(line.whole(status)? == 1)]);
        Ok(())
    })?;

    let own = [(&schema::SHARE_ROOMS, "no"), (&schema::SPREAD, "1"), (&schema::SPLIT, "1"), (&schema::DISTANCE, "1")];
    Ok([enrolments, exams, periods, rooms, distances, staff, preset(Scoring::Ump, &own)].into_iter().collect())
}
