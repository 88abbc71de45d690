//! A timetable, and its `schedule` table.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::duties::Duties;
use super::model::Model;
use super::schema::SCHEDULE;
use super::tables::HIGHEST_NUMBER;
use crate::error::{Error, Result};
use crate::planners::tables::{is_ticked, tick};
use crate::sheets::{Record, Table, Tables, cells};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Plan {
    /// By exam; `None` while it is unplaced.
    pub sittings: Vec<Option<Sitting>>,
    pub duties: Duties,
}

/// When and where one exam is held.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sitting {
    pub period: usize,
    /// Each room at most once. Empty when the problem has no rooms, or none is chosen yet.
    pub rooms: Vec<Seating>,
    /// Holds the period, and the rooms if there are any.
    pub pinned: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Seating {
    pub room: usize,
    pub seats: u32,
}

impl Sitting {
    pub fn seated(&self) -> u32 {
        self.rooms.iter().map(|seating| seating.seats).sum()
    }
}

impl Plan {
    pub fn empty(model: &Model) -> Self {
        Self { sittings: vec![None; model.exams.len()], duties: Duties::default() }
    }

    pub fn period(&self, exam: usize) -> Option<usize> {
        self.sittings[exam].as_ref().map(|sitting| sitting.period)
    }

    pub fn placed(&self) -> impl Iterator<Item = (usize, &Sitting)> {
        self.sittings.iter().enumerate().filter_map(|(exam, sitting)| Some((exam, sitting.as_ref()?)))
    }

    /// For each period and room in use, its exams and their seats.
    pub fn occupancy(&self) -> BTreeMap<(usize, usize), Vec<(usize, u32)>> {
        let mut occupancy: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (exam, sitting) in self.placed() {
            for seating in &sitting.rooms {
                occupancy.entry((sitting.period, seating.room)).or_default().push((exam, seating.seats));
            }
        }
        occupancy
    }

    pub fn read(model: &Model, tables: &Tables, skipped: &mut Vec<Error>) -> Result<Self> {
        let mut plan = Self { duties: Duties::read(model, tables, skipped)?, ..Self::empty(model) };
        let mut uncounted = Vec::new();
        for record in tables.records("schedule").filter(|record| !record.text("Period").is_empty()) {
            let number = record.required("Period", |text| cells::whole(text, 0..=HIGHEST_NUMBER))?;
            let seats = record.whole("Seats", 0..=HIGHEST_NUMBER)?;
            let pinned = is_ticked(&record, "Pinned")?;
            match plan.add_row(model, &record, number, seats.unwrap_or(0), pinned) {
                Ok(exam) if seats.is_none() && !record.text("Room").is_empty() => {
                    uncounted.extend(plan.sittings[exam].as_ref().map(|sitting| (exam, sitting.rooms.len() - 1)));
                }
                Ok(_) => {}
                Err(error) => skipped.push(error),
            }
        }
        plan.count_seats(model, &uncounted);
        Ok(plan)
    }

    fn add_row(&mut self, model: &Model, record: &Record, number: u32, seats: u32, pinned: bool) -> Result<usize> {
        let exam = record.required("Exam", |name| model.exam_names.resolve(name, "exams"))?;
        let room = record.optional("Room", |name| model.room_names.resolve(name, "rooms"))?;
        let period = model.period_numbered(number).ok_or_else(|| {
            record.error("Period", format!("There is no period {number}"), "Add it to the periods, or choose another")
        })?;
        let name = &model.exam_names[exam];
        let sitting = self.sittings[exam].get_or_insert(Sitting { period, rooms: Vec::new(), pinned });
        if sitting.period != period {
            return Err(record.error("Period", format!("{name} is in another period already"), "Give it one period"));
        }
        if sitting.rooms.iter().any(|seating| Some(seating.room) == room) {
            return Err(record.error("Room", format!("{name} is in this room already"), "Remove one of the rows"));
        }
        sitting.pinned |= pinned;
        sitting.rooms.extend(room.map(|room| Seating { room, seats }));
        Ok(exam)
    }

    /// Rooms given without seats fill up in turn, and an exam's last takes whoever is left.
    fn count_seats(&mut self, model: &Model, uncounted: &[(usize, usize)]) {
        let last_of: BTreeMap<usize, usize> = uncounted.iter().copied().collect();
        for &(exam, part) in uncounted {
            let Some(sitting) = &mut self.sittings[exam] else { continue };
            let left = model.exams[exam].size().saturating_sub(sitting.seated());
            let seating = &mut sitting.rooms[part];
            seating.seats = if last_of[&exam] == part { left } else { left.min(model.rooms[seating.room].seats) };
        }
    }

    /// The schedule in time order, then the duties if there are any staff.
    pub fn write(&self, model: &Model) -> Vec<Table> {
        let mut table = SCHEDULE.blank();
        table.columns.extend(["Date".into(), "Start".into()]);
        let mut placed: Vec<_> = self.placed().collect();
        placed.sort_by_key(|(_, sitting)| sitting.period);
        for (exam, sitting) in placed {
            let period = &model.periods[sitting.period];
            let mut push = |room: &str, seats: u32| {
                table.push([
                    model.exam_names[exam].to_owned(),
                    period.number.to_string(),
                    room.to_owned(),
                    seats.to_string(),
                    tick(sitting.pinned).to_owned(),
                    period.date.to_string(),
                    crate::words::clock(period.start),
                ]);
            };
            if sitting.rooms.is_empty() {
                push("", model.exams[exam].size());
            }
            sitting.rooms.iter().for_each(|seating| push(&model.room_names[seating.room], seating.seats));
        }
        [table].into_iter().chain(self.duties.write(model)).collect()
    }
}
