//! What is handed out: timetables, seating and door lists, calendars, and the tables that follow from a plan.

use super::invigilation::Roster;
use super::model::Model;
use super::plan::{Plan, Sitting};
use super::schema::{DOORS, SEATING};
use super::seats::{Block, Seats};
use super::words::sitting_in_words;
use crate::sheets::Table;
use crate::view::{Agenda, Assignment, Event, Listing};
use crate::words::{clock, counted, short_date};

const DAY_SHEETS: &str = "Day sheets";
const STUDENT_TIMETABLES: &str = "Student timetables";
const SEATING_LISTS: &str = "Seating lists";
const DOOR_LISTS: &str = "Door lists";
const DUTY_ROSTER: &str = "Duty roster";
const DUTY_SHEETS: &str = "Duty sheets";

impl<'a> Seats<'a> {
    fn room(&self, block: &Block) -> &'a str {
        block.room.map_or("", |room| &self.model.room_names[room])
    }

    /// The last columns, about rooms, are left out where there are none.
    fn trimmed(&self, mut sheet: Listing, room_columns: usize) -> Listing {
        if self.model.rooms.is_empty() {
            sheet.columns.truncate(sheet.columns.len() - room_columns);
            sheet.rows.iter_mut().for_each(|row| row.cells.truncate(sheet.columns.len()));
        }
        sheet
    }

    fn student_sheet(&self, student: usize, sittings: Vec<(&Block, String)>) -> Listing {
        let model = self.model;
        let mut sheet = Listing::new(&model.students[student], ["Date", "Time", "Exam", "Room", "Seat"]);
        sheet.note = counted(sittings.len(), "exam", "exams");
        for (block, seat) in sittings {
            let (date, hours) = (short_date(model.periods[block.period].date), model.hours(block.exam, block.period));
            sheet.push([date, hours, model.full_name(block.exam), self.room(block).into(), seat]);
        }
        self.trimmed(sheet, 2)
    }

    pub fn sheet_of(&self, student: usize) -> Listing {
        let own = |block| Some((block, Block::seats(block).find(|&(seated, _)| seated == student)?.1));
        self.student_sheet(student, self.blocks.iter().filter_map(own).collect())
    }

    fn student_sheets(&self) -> Vec<Listing> {
        let mut sittings = vec![Vec::new(); self.model.students.len()];
        for block in &self.blocks {
            block.seats().for_each(|(student, seat)| sittings[student].push((block, seat)));
        }
        sittings.into_iter().enumerate().map(|(student, sittings)| self.student_sheet(student, sittings)).collect()
    }

    /// "S0012 to S0480".
    fn range(&self, block: &Block) -> String {
        let [first, last] =
            [block.students.first(), block.students.last()].map(|end| end.map(|&who| &self.model.students[who]));
        first.zip(last).map_or_else(String::new, |(first, last)| format!("{first} to {last}"))
    }

    fn day_sheets(&self) -> Vec<Listing> {
        let model = self.model;
        let sheet = |blocks: &[Block]| {
            let mut sheet =
                Listing::new(model.long_date(blocks[0].period), ["Time", "Exam", "Students", "Room", "Who"]);
            for block in blocks {
                let is_whole = block.students.len() == model.exams[block.exam].students.len();
                let who = if is_whole { "All".into() } else { self.range(block) };
                let (hours, count) = (model.hours(block.exam, block.period), block.students.len().to_string());
                sheet.push([hours, model.full_name(block.exam), count, self.room(block).into(), who]);
            }
            self.trimmed(sheet, 2)
        };
        let date = |block: &Block| model.periods[block.period].date;
        self.blocks.chunk_by(|one, next| date(one) == date(next)).map(sheet).collect()
    }

    /// A sheet for each exam: who sits in which room.
    fn seating_lists(&self) -> Vec<Listing> {
        let model = self.model;
        let sheet = |blocks: &[Block]| {
            let Block { exam, period, .. } = blocks[0];
            let mut sheet = Listing::new(model.full_name(exam), ["Student", "Room", "Seat"]);
            sheet.note = format!("{}, {}", model.long_date(period), model.hours(exam, period));
            for block in blocks {
                block
                    .seats()
                    .for_each(|(student, seat)| sheet.push([&model.students[student], self.room(block), &seat]));
            }
            sheet
        };
        self.blocks.chunk_by(|one, next| one.exam == next.exam).map(sheet).collect()
    }

    /// A sheet for each room in each period.
    fn door_lists(&self, roster: &Roster) -> Vec<Listing> {
        let model = self.model;
        let sheet = |((period, room), blocks): ((usize, usize), Vec<&Block>)| {
            let title = format!("{}, {}", &model.room_names[room], model.period_label(period));
            let mut sheet =
                Listing { note: roster.team(period, room), ..Listing::new(title, ["Seat", "Student", "Exam"]) };
            for block in blocks {
                let exam = model.full_name(block.exam);
                block.seats().for_each(|(student, seat)| sheet.push([&seat, &model.students[student], &exam]));
            }
            sheet
        };
        self.by_door().into_iter().map(sheet).collect()
    }

    fn tables(&self) -> [Table; 2] {
        let (model, mut seating, mut doors) = (self.model, SEATING.blank(), DOORS.blank());
        let when =
            |block: &Block| (model.periods[block.period].date.to_string(), clock(model.periods[block.period].start));
        for block in &self.blocks {
            let ((date, start), exam, room) = (when(block), &model.exam_names[block.exam], self.room(block));
            block
                .seats()
                .for_each(|(who, seat)| seating.push([&date, &start, room, &seat, &model.students[who], exam]));
        }
        for block in self.by_door().into_values().flatten() {
            let ((date, start), count) = (when(block), block.students.len().to_string());
            let (exam, title) = (&model.exam_names[block.exam], &model.exams[block.exam].title);
            doors.push([&date, &start, self.room(block), exam, title, &count, &self.range(block)]);
        }
        [seating, doors]
    }

    fn event(&self, block: &Block, part: usize) -> Event {
        let (model, period) = (self.model, &self.model.periods[block.period]);
        Event {
            id: format!("{}/{part}", model.card(block.exam)),
            title: model.full_name(block.exam),
            when: format!("{}, {}", short_date(period.date), model.hours(block.exam, block.period)),
            place: self.room(block).into(),
            time: Some((period.date, period.start, period.start + model.minutes_in(block.exam, block.period))),
            people: block.students.clone(),
            ..Event::default()
        }
    }
}

pub fn printouts(model: &Model) -> Vec<&'static str> {
    let count = if model.rooms.is_empty() {
        2
    } else if model.staff.is_empty() {
        4
    } else {
        6
    };
    [DAY_SHEETS, STUDENT_TIMETABLES, SEATING_LISTS, DOOR_LISTS, DUTY_ROSTER, DUTY_SHEETS][..count].to_vec()
}

pub fn printout(model: &Model, plan: &Plan, title: &str) -> Vec<Listing> {
    match title {
        STUDENT_TIMETABLES => Seats::new(model, plan).student_sheets(),
        SEATING_LISTS => Seats::new(model, plan).seating_lists(),
        DOOR_LISTS => Seats::new(model, plan).door_lists(&Roster::new(model, plan)),
        DUTY_ROSTER => Roster::new(model, plan).day_sheets(),
        DUTY_SHEETS => Roster::new(model, plan).duty_sheets(),
        _ => Seats::new(model, plan).day_sheets(),
    }
}

pub fn derived_tables(model: &Model, plan: &Plan) -> Vec<Table> {
    if model.rooms.is_empty() {
        return Vec::new();
    }
    let duties = (!model.staff.is_empty()).then(|| Roster::new(model, plan).duty_table());
    Seats::new(model, plan).tables().into_iter().chain(duties).collect()
}

/// The students, and then the staff.
pub fn agenda(model: &Model, plan: &Plan) -> Agenda {
    let seats = Seats::new(model, plan);
    let exams = seats.blocks.chunk_by(|one, next| one.exam == next.exam);
    let sittings = exams.flat_map(|blocks| blocks.iter().enumerate().map(|(part, block)| seats.event(block, part)));
    let mut events: Vec<Event> = sittings.chain(Roster::new(model, plan).events(model.students.len())).collect();
    events.sort_by_key(|event| event.time.map(|(date, start, _)| (date, start)));
    let apart = |name: &str| if model.students.find(name).is_some() { format!("{name} (staff)") } else { name.into() };
    Agenda {
        people: model.students.iter().map(Into::into).chain(model.staff_names.iter().map(apart)).collect(),
        events,
    }
}

pub fn assignments(model: &Model, plan: &Plan) -> Vec<Assignment> {
    let assignment = |(exam, sitting): (usize, &Sitting)| {
        let students = model.exams[exam].students.iter().map(|&student| &model.students[student as usize]);
        let lecturers = model.exams[exam].lecturers.iter().map(|&person| &model.staff_names[person]);
        Assignment {
            subject: model.exam_names[exam].into(),
            value: sitting_in_words(model, sitting),
            card: model.card(exam),
            people: lecturers.chain(students).map(Into::into).collect(),
        }
    };
    plan.placed().map(assignment).chain(Roster::new(model, plan).assignments()).collect()
}
