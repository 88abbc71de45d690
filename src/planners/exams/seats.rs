//! Who sits where.

use std::collections::BTreeMap;

use super::model::Model;
use super::plan::{Plan, Sitting};

/// The students of one exam in one room, or those of its students who have no room.
pub struct Block {
    pub exam: usize,
    pub period: usize,
    pub room: Option<usize>,
    /// Seats are numbered through a room, from 1.
    first_seat: usize,
    pub students: Vec<usize>,
}

impl Block {
    /// Each student with their seat.
    pub fn seats(&self) -> impl Iterator<Item = (usize, String)> {
        let seat = |place: usize| self.room.map_or_else(String::new, |_| (self.first_seat + place).to_string());
        self.students.iter().enumerate().map(move |(place, &student)| (student, seat(place)))
    }
}

/// An exam's students fill its rooms in the order of their names.
pub struct Seats<'a> {
    pub model: &'a Model,
    /// By period, then exam.
    pub blocks: Vec<Block>,
}

impl<'a> Seats<'a> {
    pub fn new(model: &'a Model, plan: &Plan) -> Self {
        Self::of_exams(model, plan.placed().collect())
    }

    /// Enough for one student's sheet: only the rooms in which they may sit are counted out.
    pub fn around(model: &'a Model, plan: &Plan, student: usize) -> Self {
        let sits = |&(exam, _): &(usize, &Sitting)| model.exams[exam].students.binary_search(&(student as u32)).is_ok();
        let periods: Vec<usize> = plan.placed().filter(sits).map(|(_, sitting)| sitting.period).collect();
        Self::of_exams(model, plan.placed().filter(|(_, sitting)| periods.contains(&sitting.period)).collect())
    }

    fn of_exams(model: &'a Model, mut placed: Vec<(usize, &Sitting)>) -> Self {
        placed.sort_by_key(|(_, sitting)| sitting.period);
        let (mut blocks, mut taken) = (Vec::new(), BTreeMap::new());
        for (exam, &Sitting { period, ref rooms, .. }) in placed {
            let mut waiting = model.in_name_order(&model.exams[exam].students).into_iter();
            for part in rooms {
                let students: Vec<usize> = waiting.by_ref().take(part.seats as usize).collect();
                let taken: &mut usize = taken.entry((period, part.room)).or_default();
                let first_seat = std::mem::replace(taken, *taken + students.len()) + 1;
                blocks.push(Block { exam, period, room: Some(part.room), first_seat, students });
            }
            if rooms.is_empty() || waiting.len() > 0 {
                blocks.push(Block { exam, period, room: None, first_seat: 0, students: waiting.collect() });
            }
        }
        Self { model, blocks }
    }

    /// By period and room.
    pub fn by_door(&self) -> BTreeMap<(usize, usize), Vec<&Block>> {
        let mut doors: BTreeMap<_, Vec<&Block>> = BTreeMap::new();
        for block in &self.blocks {
            block.room.into_iter().for_each(|room| doors.entry((block.period, room)).or_default().push(block));
        }
        doors
    }
}

impl Model {
    fn in_name_order(&self, students: &[u32]) -> Vec<usize> {
        let mut students: Vec<usize> = students.iter().map(|&student| student as usize).collect();
        let is_number = |name: &str| name.bytes().all(|letter| letter.is_ascii_digit());
        let order = |name: &str| (if is_number(name) { name.len() } else { usize::MAX }, name.to_lowercase());
        students.sort_by_cached_key(|&student| order(&self.students[student]));
        students
    }
}
