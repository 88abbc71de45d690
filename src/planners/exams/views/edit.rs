//! What the user can do to a plan by hand. A change that breaks a rule is made all the same, and flagged.

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::planners::exams::invigilation::Reassignment;
use crate::planners::exams::model::Model;
use crate::planners::exams::plan::{Plan, Seating, Sitting};
use crate::planners::exams::sketch::Sketch;
use crate::sheets::cells;

#[derive(Serialize, Deserialize)]
pub enum Command {
    /// Pins stay with their exams.
    Place(Vec<(usize, Sitting)>),
    Unplace(usize),
    Pin(Vec<usize>, bool),
    ClearUnpinned,
    /// Seats an exam in the rooms that were typed.
    SetRooms(usize),
    /// Gives an exam the typed number of seats in one of its rooms.
    SetSeats(usize, usize),
    Reassign(Reassignment),
}

pub fn act(model: &Model, plan: &Plan, command: Command, text: &str) -> Result<Plan> {
    let mut changed = plan.clone();
    match command {
        Command::Place(sittings) => {
            for (exam, sitting) in sittings {
                let pinned = plan.sittings[exam].as_ref().is_some_and(|old| old.pinned);
                changed.sittings[exam] = Some(Sitting { pinned, ..sitting });
            }
        }
        Command::Unplace(exam) => changed.sittings[exam] = None,
        Command::Pin(exams, pinned) => {
            for exam in exams {
                changed.sittings[exam].iter_mut().for_each(|sitting| sitting.pinned = pinned);
            }
        }
        Command::ClearUnpinned => {
            changed.sittings.iter_mut().for_each(|sitting| drop(sitting.take_if(|sitting| !sitting.pinned)));
            let in_use = changed.occupancy();
            let duties = plan.duties.iter().copied();
            changed.duties =
                duties.filter(|duty| duty.pinned || in_use.contains_key(&(duty.post.period, duty.post.room))).collect();
        }
        Command::SetRooms(exam) => {
            let rooms = cells::list(text).map(|name| model.room_names.resolve(name, "rooms")).collect::<Result<_>>()?;
            changed.sittings[exam] = Reseating::of(model, plan, exam).map(|reseating| reseating.in_rooms(rooms));
        }
        Command::SetSeats(exam, room) => {
            let size = model.exams[exam].size();
            let seats = cells::whole(text, 0..=size).map_err(|_| {
                let problem = format!("\"{text}\" is not a number of seats for {}", &model.exam_names[exam]);
                Error::new(problem, format!("Write a whole number from 0 to {size}"))
            })?;
            changed.sittings[exam] =
                Reseating::of(model, plan, exam).map(|reseating| reseating.with_seats(room, seats));
        }
        Command::Reassign(change) => changed.duties = change.applied_to(&plan.duties),
    }
    Ok(changed)
}

/// A placed exam whose students are to be shared out anew.
struct Reseating<'a> {
    rest: Sketch<'a>,
    exam: usize,
    sitting: Sitting,
}

impl<'a> Reseating<'a> {
    fn of(model: &'a Model, plan: &Plan, exam: usize) -> Option<Self> {
        let mut rest = Sketch::new(model, plan);
        Some(Self { sitting: rest.lift(exam)?, rest, exam })
    }

    /// Shares students among rooms in proportion to their free seats, so that all are about as full.
    fn share(&self, students: u32, rooms: &[usize]) -> Vec<Seating> {
        let free = |room| u64::from(self.rest.free_seats(self.exam, self.sitting.period, room).unwrap_or(0).max(1));
        let (mut left, mut space) = (u64::from(students), rooms.iter().map(|&room| free(room)).sum::<u64>());
        let seating = |&room: &usize| {
            let seats = (left * free(room)).div_ceil(space);
            (left, space) = (left - seats, space - free(room));
            Seating { room, seats: seats as u32 }
        };
        rooms.iter().map(seating).collect()
    }

    fn in_rooms(self, mut rooms: Vec<usize>) -> Sitting {
        let mut seen = std::collections::BTreeSet::new();
        rooms.retain(|&room| seen.insert(room));
        Sitting { rooms: self.share(self.rest.model.exams[self.exam].size(), &rooms), ..self.sitting }
    }

    /// The exam's other rooms take the rest, and a room left with nobody is given up.
    fn with_seats(self, room: usize, seats: u32) -> Sitting {
        let others: Vec<usize> =
            self.sitting.rooms.iter().map(|part| part.room).filter(|&other| other != room).collect();
        let mut rooms = self.share(self.rest.model.exams[self.exam].size() - seats, &others);
        let place = self.sitting.rooms.iter().position(|part| part.room == room).unwrap_or(0);
        rooms.insert(place, Seating { room, seats });
        rooms.retain(|part| part.seats > 0);
        Sitting { rooms, ..self.sitting }
    }
}
