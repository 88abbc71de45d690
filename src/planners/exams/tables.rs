//! From tables to the model.

use std::cmp::Reverse;

use super::costs::{Scoring, Weights};
use super::model::{Exam, Link, Model, Overlap, Period, Person, Relation, Room, lowest_joined};
use super::schema;
use crate::error::{Error, Result};
use crate::planners::tables::{Most, is_ticked};
use crate::sheets::{Names, Record, Settings, Tables, cells};

pub const MOST_PERIODS: u32 = 500;
pub const HIGHEST_NUMBER: u32 = 1_000_000;
const MOST_EXAMS: Most = Most(10_000, "exams");
const MOST_STUDENTS: Most = Most(200_000, "students");
const MOST_ROOMS: Most = Most(1_000, "rooms");
const MOST_STAFF: Most = Most(20_000, "staff");
/// Pairs of one student's exams, over all students.
const MOST_PAIRS: u64 = 20_000_000;

pub fn read(tables: &Tables) -> Result<Model> {
    let settings = Settings(tables);
    let scoring = Scoring::read(settings)?;
    let mut model = Model {
        exam_names: Names::default(),
        exams: Vec::new(),
        students: Names::default(),
        periods: read_periods(tables, scoring)?,
        room_names: Names::default(),
        rooms: Vec::new(),
        buildings: Names::default(),
        distances: Vec::new(),
        links: Vec::new(),
        staff_names: Names::default(),
        staff: Vec::new(),
        share_rooms: settings.switch(&schema::SHARE_ROOMS)?,
        split_exams: settings.switch(&schema::SPLIT_EXAMS)?,
        weights: Weights::default(),
    };
    model.read_rooms(tables)?;
    model.read_staff(tables)?;
    model.read_exams(tables)?;
    model.read_enrolments(tables)?;
    model.read_rules(tables)?;
    model.mark_large_and_late(settings)?;
    model.weights = Weights::read(settings, scoring, model.students.len(), model.exams.len())?;
    Ok(model)
}

fn amount(record: &Record, column: &str) -> Result<Option<u32>> {
    record.whole(column, 0..=HIGHEST_NUMBER)
}

fn read_periods(tables: &Tables, scoring: Scoring) -> Result<Vec<Period>> {
    let mut periods: Vec<Period> = Vec::new();
    for record in tables.records("periods") {
        Most(MOST_PERIODS as usize, "periods").admit_at(periods.len(), &record, "Date")?;
        let number = amount(&record, "Number")?.unwrap_or(periods.last().map_or(1, |last| last.number + 1));
        if periods.iter().any(|period| period.number == number) {
            return Err(record.error("Number", format!("There are two periods {number}"), "Renumber one"));
        }
        let date = record.required("Date", cells::date)?;
        let start = record.required("Start", cells::time)?;
        if scoring == Scoring::Standard && periods.iter().any(|period| (period.date, period.start) == (date, start)) {
            return Err(record.error("Start", "Another period starts at the same time", "Change or remove one"));
        }
        let minutes = record.required("Minutes", cells::minutes)?;
        let penalty = amount(&record, "Penalty")?.unwrap_or(0);
        periods.push(Period { number, date, start, minutes, penalty, position: number, is_late: false });
    }
    if scoring == Scoring::Standard {
        periods.sort_by_key(|period| (period.date, period.start));
        position_by_calendar(&mut periods);
    } else {
        periods.sort_by_key(|period| period.number);
    }
    Ok(periods)
}

/// A day without periods counts as many as the fullest day has, so that Friday is not next to Monday.
fn position_by_calendar(periods: &mut [Period]) {
    let fullest = periods.chunk_by(|one, next| one.date == next.date).map(<[_]>::len).max().unwrap_or(0) as u32;
    let mut position = 0;
    for index in 0..periods.len() {
        let days = periods[index].date.duration_since(periods[index.saturating_sub(1)].date).as_hours() / 24;
        position += 1 + fullest * (days - 1).clamp(0, 1000) as u32;
        periods[index].position = position;
    }
}

impl Model {
    /// Which periods a cell such as "1; 4-6" names. A number may be of a period that is yet to be added.
    fn listed_periods(&self, record: &Record, column: &str) -> Result<Vec<bool>> {
        let mut listed = vec![false; self.periods.len()];
        for item in record.list(column).flat_map(|item| item.split(',')).filter(|item| !item.trim().is_empty()) {
            let (first, last) = item.split_once(['-', '–']).unwrap_or((item, item));
            let number = |text: &str| cells::whole(text.trim(), 0..=HIGHEST_NUMBER).ok();
            let (first, last) =
                number(first).zip(number(last)).filter(|(first, last)| first <= last).ok_or_else(|| {
                    record.error(column, format!("\"{item}\" is not a period"), "Write period numbers, such as 1; 4-6")
                })?;
            for (is_listed, period) in listed.iter_mut().zip(&self.periods) {
                *is_listed |= (first..=last).contains(&period.number);
            }
        }
        Ok(listed)
    }

    fn read_rooms(&mut self, tables: &Tables) -> Result<()> {
        for record in tables.records("rooms") {
            MOST_ROOMS.admit_at(self.room_names.define(&record, "Room")?, &record, "Room")?;
            let room = Room {
                seats: record.required("Seats", |text| cells::whole(text, 0..=HIGHEST_NUMBER))?,
                building: self.buildings.add(record.text("Building")),
                penalty: amount(&record, "Penalty")?.unwrap_or(0),
                invigilators: record.whole("Invigilators", 0..=100)?.unwrap_or(1),
                away: self.listed_periods(&record, "Away")?,
            };
            self.rooms.push(room);
        }
        let count = self.rooms.len();
        for record in tables.records("distances") {
            let room = |column| record.required(column, |name| self.room_names.resolve(name, "rooms"));
            let (room, other) = (room("Room")?, room("Other")?);
            let distance = record.required("Distance", |text| cells::whole(text, 0..=100_000))?;
            self.distances.resize(count * count, 0);
            self.distances[room * count + other] = distance;
            self.distances[other * count + room] = distance;
        }
        Ok(())
    }

    fn read_staff(&mut self, tables: &Tables) -> Result<()> {
        let usual_duties = Settings(tables).whole(&schema::MAX_DUTIES, 0..=MOST_PERIODS)?.unwrap_or(0);
        for record in tables.records("staff") {
            MOST_STAFF.admit_at(self.staff_names.define(&record, "Person")?, &record, "Person")?;
            let person = Person {
                is_lecturer: is_ticked(&record, "Lecturer")?,
                max_duties: record.whole("Max duties", 0..=MOST_PERIODS)?.unwrap_or(usual_duties),
                away: self.listed_periods(&record, "Away")?,
            };
            self.staff.push(person);
        }
        Ok(())
    }

    fn read_exams(&mut self, tables: &Tables) -> Result<()> {
        for record in tables.records("exams") {
            MOST_EXAMS.admit_at(self.exam_names.define(&record, "Exam")?, &record, "Exam")?;
            let mut lecturers: Vec<_> =
                record.list("Lecturers").filter_map(|name| self.staff_names.find(name)).collect();
            lecturers.sort_unstable();
            lecturers.dedup();
            let minutes = record.optional("Minutes", cells::minutes)?.unwrap_or(0);
            self.exams.push(Exam { title: record.text("Title").into(), minutes, lecturers, ..Exam::default() });
        }
        Ok(())
    }

    fn read_enrolments(&mut self, tables: &Tables) -> Result<()> {
        let mut exams_of: Vec<Vec<u32>> = Vec::new();
        for record in tables.records("enrolments") {
            let student = self.students.add(record.name("Student")?);
            let exam = self.exam_names.add(record.name("Exam")?);
            MOST_STUDENTS.admit_at(student, &record, "Student")?;
            MOST_EXAMS.admit_at(exam, &record, "Exam")?;
            exams_of.resize_with(self.students.len(), Vec::new);
            exams_of[student].push(exam as u32);
        }
        self.exams.resize_with(self.exam_names.len(), Exam::default);
        for (student, exams) in exams_of.iter_mut().enumerate() {
            exams.sort_unstable();
            exams.dedup();
            exams.iter().for_each(|&exam| self.exams[exam as usize].students.push(student as u32));
        }
        let pairs = exams_of.iter().map(|exams| exams.len() as u64).map(|count| count * (count - 1) / 2);
        if pairs.sum::<u64>() > MOST_PAIRS {
            let problem = format!("The students sit more than {MOST_PAIRS} pairs of exams between them");
            let error = Error::new(problem, "Check that the Student and Exam columns are the right way round");
            return Err(error.in_table("enrolments", None, None));
        }
        self.find_overlaps(&exams_of);
        Ok(())
    }

    fn find_overlaps(&mut self, exams_of: &[Vec<u32>]) {
        let mut shared = vec![0; self.exams.len()];
        let mut others = Vec::new();
        for (index, exam) in self.exams.iter_mut().enumerate() {
            let sat = exam.students.iter().flat_map(|&student| &exams_of[student as usize]);
            for &other in sat.filter(|&&other| other as usize != index) {
                if shared[other as usize] == 0 {
                    others.push(other);
                }
                shared[other as usize] += 1;
            }
            others.sort_unstable();
            let overlap = |exam: u32| Overlap { exam, students: std::mem::take(&mut shared[exam as usize]) };
            exam.overlaps = others.drain(..).map(overlap).collect();
        }
    }

    fn read_rules(&mut self, tables: &Tables) -> Result<()> {
        let mut combined = Vec::new();
        for record in tables.records("rules") {
            let rule = schema::RULE_WORDS[record.required("Rule", |text| cells::choice(text, schema::RULE_WORDS))?];
            let exam = self.exam_in(&record, "Exam")?;
            match rule {
                "own room" => self.exams[exam].own_room = true,
                "only periods" => {
                    record.name("Other")?;
                    let listed = self.listed_periods(&record, "Other")?;
                    let allowed = |&period: &usize| listed[period] && self.exams[exam].allows_period(period);
                    self.exams[exam].only_periods = Some((0..listed.len()).filter(allowed).collect());
                }
                "only rooms" => {
                    let resolve = |name: &str| self.room_names.resolve(name, "rooms");
                    let mut rooms: Vec<usize> =
                        record.required("Other", |text| cells::list(text).map(resolve).collect())?;
                    rooms.retain(|&room| self.exams[exam].allows_room(room));
                    self.exams[exam].only_rooms = Some(rooms);
                }
                "before" => self.link(&record, exam, Relation::Before).map(drop)?,
                "different period" => self.link(&record, exam, Relation::DifferentPeriod).map(drop)?,
                "same period" => self.link(&record, exam, Relation::SamePeriod).map(drop)?,
                _ => combined.push((exam, self.link(&record, exam, Relation::SamePeriod)?)),
            }
        }
        self.links.sort_unstable();
        self.links.dedup();
        let papers = lowest_joined(self.exams.len(), combined.into_iter());
        self.exams.iter_mut().zip(papers).for_each(|(exam, paper)| exam.paper = paper);
        Ok(())
    }

    fn exam_in(&self, record: &Record, column: &str) -> Result<usize> {
        record.required(column, |name| self.exam_names.resolve(name, "exams"))
    }

    /// Adds a rule between two exams, and returns the second.
    fn link(&mut self, record: &Record, exam: usize, relation: Relation) -> Result<usize> {
        let other = self.exam_in(record, "Other")?;
        match relation {
            Relation::SamePeriod if exam == other => {}
            _ if exam == other => return Err(record.error("Other", "The rule names one exam twice", "Name another")),
            Relation::Before => self.links.push(Link { exam, relation, other }),
            _ => self.links.push(Link { exam: exam.min(other), relation, other: exam.max(other) }),
        }
        Ok(other)
    }

    fn mark_large_and_late(&mut self, settings: Settings) -> Result<()> {
        let count = |setting| Ok(settings.whole(setting, 0..=HIGHEST_NUMBER)?.unwrap_or(0) as usize);
        let mut by_size: Vec<&mut Exam> = self.exams.iter_mut().collect();
        by_size.sort_by_key(|exam| Reverse(exam.size()));
        by_size.into_iter().take(count(&schema::LARGE_EXAMS)?).for_each(|exam| exam.is_large = true);
        self.periods.iter_mut().rev().take(count(&schema::LATE_PERIODS)?).for_each(|period| period.is_late = true);
        Ok(())
    }
}
