//! The duties that moving exams would unsettle.

use crate::planners::exams::duties::Duties;
use crate::planners::exams::model::Model;
use crate::planners::exams::plan::Sitting;
use crate::planners::exams::sketch::Sketch;
use crate::words::counted;

/// An exam's way from one sitting to another. `None` is the tray.
pub struct Journey<'a> {
    pub exam: usize,
    pub from: Option<&'a Sitting>,
    pub to: Option<&'a Sitting>,
}

/// ". 2 duties to reassign", to follow a sentence; or nothing. `rest` has the exams lifted out.
pub fn in_words(rest: &Sketch, duties: &Duties, journeys: &[Journey]) -> String {
    if duties.is_empty() {
        return String::new();
    }
    let model = rest.model;
    let left = cells(journeys.iter().filter_map(|journey| journey.from));
    let entered = cells(journeys.iter().filter_map(|journey| journey.to));
    let is_empty = |&(period, room): &(usize, usize)| rest.users(period, room).is_empty();
    let team = |&(period, room): &(usize, usize)| duties.team(period, room).count();
    let idle = left.iter().filter(|cell| is_empty(cell) && !entered.contains(cell)).map(team);
    let opened = entered.iter().filter(|cell| is_empty(cell) && !left.contains(cell));
    let vacant = opened.map(|cell| (model.rooms[cell.1].invigilators as usize).saturating_sub(team(cell)));
    let displaced =
        journeys.iter().filter_map(|journey| Some(lecturers_displaced(model, duties, journey.exam, journey.to?)));
    match idle.chain(vacant).chain(displaced).sum() {
        0 => String::new(),
        count => format!(". {} to reassign", counted(count, "duty", "duties")),
    }
}

/// Each period and room in use.
fn cells<'a>(sittings: impl Iterator<Item = &'a Sitting>) -> Vec<(usize, usize)> {
    sittings.flat_map(|sitting| sitting.rooms.iter().map(|part| (sitting.period, part.room))).collect()
}

/// The duties of the exam's lecturers that would be in its rooms, or in another building.
fn lecturers_displaced(model: &Model, duties: &Duties, exam: usize, to: &Sitting) -> usize {
    let Some(building) = to.rooms.first().map(|first| model.rooms[first.room].building) else { return 0 };
    let first = duties.partition_point(|duty| duty.post.period < to.period);
    let of_period = duties[first..].iter().take_while(|duty| duty.post.period == to.period);
    let rooms = of_period.filter(|duty| model.exams[exam].lecturers.contains(&duty.person)).map(|duty| duty.post.room);
    rooms
        .filter(|&room| model.rooms[room].building != building || to.rooms.iter().any(|part| part.room == room))
        .count()
}
