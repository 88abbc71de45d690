//! The eight text files of Kahar and Kendall's Universiti Malaysia Pahang problem.

use std::collections::BTreeMap;

use super::{Line, lines, nominal_time, preset};
use crate::error::{Error, Result};
use crate::planners::Questions;
use crate::planners::exams::costs::Scoring;
use crate::planners::exams::schema;
use crate::planners::tables::tick;
use crate::sheets::{File, Tables};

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

    fn rows<const N: usize>(&self, part: &str, shape: &str) -> Result<Vec<[String; N]>> {
        let mut rows = Vec::new();
        self.each(part, shape, |_, fields: [&str; N]| {
            rows.push(fields.map(String::from));
            Ok(())
        })?;
        Ok(rows)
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
    Some(read_parts(&parts))
}

fn read_parts(parts: &Parts) -> Result<Tables> {
    let mut enrolments = schema::ENROLMENTS.blank();
    parts.rows::<2>("stu", "a student and an exam")?.into_iter().for_each(|row| enrolments.push(row));

    let mut lecturers: BTreeMap<String, Vec<String>> = BTreeMap::new();
    for [exam, lecturer] in parts.rows("lectEx", "an exam and its lecturer")? {
        lecturers.entry(exam).or_default().push(lecturer);
    }
    let mut exams = schema::EXAMS.blank();
    for [exam, _size] in parts.rows("crs", "an exam and its number of students")? {
        exams.push([&exam, "", "", &lecturers.remove(&exam).unwrap_or_default().join("; ")]);
    }

    let mut periods = schema::PERIODS.blank();
    parts.each("tslot", "a period, minutes and a penalty", |line, fields: [&str; 3]| {
        let (number, minutes, penalty) = (line.whole(fields[0])?, line.whole(fields[1])?, line.whole(fields[2])?);
        let numbers = [minutes, penalty, number].map(|number| number.to_string());
        periods.push(nominal_time(number.saturating_sub(1)).into_iter().chain(numbers));
        Ok(())
    })?;

    let teams = parts.rows("invi", "a room and its number of invigilators")?;
    let teams: BTreeMap<_, _> = teams.into_iter().map(|[room, invigilators]| (room, invigilators)).collect();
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
    for [person, status] in parts.rows("staff", "a person, and 1 for a lecturer")? {
        staff.push([person.as_str(), tick(status == "1")]);
    }

    let own = [(&schema::SHARE_ROOMS, "no"), (&schema::SPREAD, "1"), (&schema::SPLIT, "1"), (&schema::DISTANCE, "1")];
    Ok([enrolments, exams, periods, rooms, distances, staff, preset(Scoring::Ump, &own)].into_iter().collect())
}
