//! What is handed out: day sheets, call sheets, calendars and the table of calls.

use super::model::Rehearsals;
use super::plan::{Booking, Plan, Turn};
use super::rules::Visit;
use super::schema::CALLS;
use super::tables::date_cell;
use crate::sheets::Table;
use crate::view::{Agenda, Assignment, Event, Listing};
use crate::words::{clock, counted, long_date};

pub const DAY_SHEETS: &str = "Day sheets";
pub const CALL_SHEETS: &str = "Call sheets";

/// One person's visit, with what they come for.
#[derive(Clone)]
pub struct Call<'a> {
    day: usize,
    visit: Visit,
    bookings: Vec<&'a Booking>,
}

impl Call<'_> {
    /// The date, arrival, departure, waiting and pieces.
    pub fn cells(&self, model: &Rehearsals) -> [String; 5] {
        let piece = |booking: &&Booking| format!("{} {}", clock(booking.time.start), &model.titles[booking.piece]);
        [
            model.days[self.day].name(),
            clock(self.visit.stay.start),
            clock(self.visit.stay.end),
            if self.visit.waiting() > 0 { format!("{} min", self.visit.waiting()) } else { String::new() },
            self.bookings.iter().map(piece).collect::<Vec<_>>().join(", "),
        ]
    }
}

/// Each person's calls, in date order.
pub fn calls<'a>(model: &Rehearsals, plan: &'a Plan) -> Vec<Vec<Call<'a>>> {
    let mut calls = vec![Vec::new(); model.people.len()];
    for bookings in plan.days() {
        for visit in model.visits(bookings) {
            calls[visit.person].push(Call { day: bookings[0].day, visit, bookings: Vec::new() });
        }
        for booking in bookings {
            for person in model.called(booking) {
                calls[person].last_mut().into_iter().for_each(|call| call.bookings.push(booking));
            }
        }
    }
    calls
}

/// One for each person, in their order.
pub fn call_sheets(model: &Rehearsals, plan: &Plan) -> Vec<Listing> {
    let sheet = |(name, calls): (&str, Vec<Call>)| {
        let mut sheet = Listing::new(name, ["Date", "Arrive", "Leave", "Waiting", "Pieces"]);
        sheet.note = format!("Called on {}", counted(calls.len(), "date", "dates"));
        calls.iter().for_each(|call| sheet.push(call.cells(model)));
        sheet
    };
    model.people.iter().zip(calls(model, plan)).map(sheet).collect()
}

pub fn day_sheets(model: &Rehearsals, plan: &Plan) -> Vec<Listing> {
    let sheet = |bookings: &[Booking]| {
        let (day, visits) = (&model.days[bookings[0].day], model.visits(bookings));
        let title = day.date.map_or_else(|| day.name(), long_date);
        let mut sheet = Listing::new(title, ["Time", "Piece", "Called", "Free to go afterwards"]);
        sheet.note = format!("{} called", counted(visits.len(), "person", "people"));
        for booking in bookings {
            let leaving = visits.iter().filter(|visit| visit.stay.end == booking.time.end).map(|visit| visit.person);
            let (called, leaving) = (model.names_of(model.called(booking)), model.names_of(leaving));
            sheet.push([
                booking.time.to_string(),
                model.titles[booking.piece].into(),
                called.join(", "),
                leaving.join(", "),
            ]);
        }
        sheet
    };
    plan.days().map(sheet).collect()
}

pub fn calls_table(model: &Rehearsals, plan: &Plan) -> Table {
    let mut table = CALLS.blank();
    for Call { day, visit, bookings } in calls(model, plan).into_iter().flatten() {
        let titles: Vec<&str> = bookings.iter().map(|booking| &model.titles[booking.piece]).collect();
        let (name, date) = (model.people[visit.person].into(), date_cell(&model.days[day]));
        let (arrive, leave) = (clock(visit.stay.start), clock(visit.stay.end));
        table.push([name, date, arrive, leave, visit.waiting().to_string(), titles.join("; ")]);
    }
    table
}

pub fn agenda(model: &Rehearsals, plan: &Plan) -> Agenda {
    let event = |(turn, booking): (Turn, &Booking)| Event {
        id: model.card_id(turn),
        title: model.titles[turn.piece].into(),
        when: model.days[booking.day].at(booking.time),
        time: model.days[booking.day].date.map(|date| (date, booking.time.start, booking.time.end)),
        people: model.called(booking).collect(),
        ..Event::default()
    };
    Agenda { people: model.names_of(0..model.people.len()), events: plan.turns().map(event).collect() }
}

pub fn assignments(model: &Rehearsals, plan: &Plan) -> Vec<Assignment> {
    let assignment = |(turn, booking): (Turn, &Booking)| Assignment {
        subject: model.subject(turn),
        value: model.days[booking.day].at(clock(booking.time.start)),
        card: model.card_id(turn),
        people: model.names_of(model.pieces[turn.piece].cast.iter().map(|part| part.person)),
    };
    plan.turns().map(assignment).collect()
}
