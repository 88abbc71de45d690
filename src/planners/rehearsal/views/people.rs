//! The plan as the people see it: a chart of one date, and everyone's call times.

use super::axis::Axis;
use super::board::breaks;
use crate::planners::rehearsal::handouts::{call_sheets, calls};
use crate::planners::rehearsal::model::{Day, Rehearsals, Window};
use crate::planners::rehearsal::plan::{Booking, Plan};
use crate::planners::rehearsal::rules::Visit;
use crate::view::{Control, Focus, Lane, Listing, Tone, View, Zone};

/// A drop-down list of everyone, and the person chosen in it.
pub fn choose_person(model: &Rehearsals, focus: &Focus) -> (Control, Option<usize>) {
    let (control, place) = Control::choice(focus, "Person", ["Everyone"].into_iter().chain(model.people.iter()));
    (control, place.checked_sub(1))
}

/// A person's conflicts, cut to the day's hours.
pub fn absences(day: &Day, person: usize) -> impl Iterator<Item = Window> {
    let hours = day.hours();
    let within = move |away: Window| Window { start: away.start.max(hours.start), end: away.end.min(hours.end) };
    day.away(person).filter(move |away| away.overlaps(hours)).map(within)
}

pub fn chart(model: &Rehearsals, plan: &Plan, focus: &Focus) -> View {
    let (chooser, index) = Control::choice(focus, "Date", date_options(model));
    let (day, bookings) = (&model.days[index], plan.on(index));
    let chart = Chart { model, axis: Axis::of_one_day(model, plan, index), index, bookings };
    let mut visits = model.visits(bookings);
    visits.sort_by_key(|visit| visit.stay);
    let is_called = |person: usize| visits.iter().any(|visit| visit.person == person);
    let only_away =
        (0..model.people.len()).filter(|&person| absences(day, person).next().is_some() && !is_called(person));
    let mut lanes = vec![chart.pieces()];
    lanes.extend(visits.iter().map(|visit| chart.person(visit.person, Some(visit))));
    lanes.extend(only_away.map(|person| chart.person(person, None)));
    if let Some(first_person) = lanes.get_mut(1) {
        first_person.starts_group = true;
    }
    let legend =
        [(Tone::Accent, "Playing"), (Tone::Warn, "Waiting"), (Tone::Away, "Away"), (Tone::Bad, "Needed, but away")];
    View {
        controls: if model.days.len() > 1 { vec![chooser] } else { Vec::new() },
        hint: if bookings.is_empty() { format!("Nothing is placed{} yet.", day.on()) } else { String::new() },
        legend: legend.map(|(tone, meaning)| (tone, meaning.into())).into(),
        board: Some(chart.axis.board(format!("Who is there{}", day.on()), 26.0, chart.axis.ticks(), lanes)),
        ..View::default()
    }
}

/// The years are shown only if the dates would be ambiguous without them.
fn date_options(model: &Rehearsals) -> Vec<String> {
    let year = |day: &Day| day.date.map_or(0, |date| date.year());
    let spans_years = year(&model.days[model.days.len() - 1]) - year(&model.days[0]) > 1;
    model
        .days
        .iter()
        .map(|day| if spans_years { format!("{} {}", day.name(), year(day)) } else { day.name() })
        .collect()
}

struct Chart<'a> {
    model: &'a Rehearsals,
    axis: Axis,
    index: usize,
    bookings: &'a [Booking],
}

impl Chart<'_> {
    fn zone(&self, time: Window, tone: Tone, label: &str, what: &str) -> Zone {
        let (span, description) = (self.axis.span(self.index, time), format!("{what}, {time}"));
        Zone { span, tone, label: label.into(), description, ..Zone::default() }
    }

    fn pieces(&self) -> Lane {
        let titles = self.bookings.iter().map(|booking| (booking.time, &self.model.titles[booking.piece]));
        let pieces = titles.map(|(time, title)| self.zone(time, Tone::Plain, title, title));
        let breaks = breaks(&self.model.days[self.index]).map(|time| self.zone(time, Tone::Away, "Break", "Break"));
        Lane { label: "Pieces".into(), zones: breaks.chain(pieces).collect(), ..Lane::default() }
    }

    fn person(&self, person: usize, visit: Option<&Visit>) -> Lane {
        let (model, day, name) = (self.model, &self.model.days[self.index], &self.model.people[person]);
        let away = absences(day, person).map(|time| self.zone(time, Tone::Away, "Away", &format!("{name} is away")));
        let mut zones: Vec<Zone> = away.collect();
        let mut idle_from = None;
        for &Booking { piece, time, .. } in
            self.bookings.iter().filter(|booking| model.pieces[booking.piece].casts(person))
        {
            let title = &model.titles[piece];
            if day.is_free(person, time) {
                if let Some(start) = idle_from.filter(|&start| start < time.start) {
                    let (wait, minutes) = (Window { start, end: time.start }, format!("{} min", time.start - start));
                    zones.push(self.zone(wait, Tone::Warn, &minutes, &format!("{name} waits {minutes}")));
                }
                zones.push(self.zone(time, Tone::Accent, title, &format!("{name} is in {title}")));
                idle_from = idle_from.max(Some(time.end));
            } else if model.pieces[piece].needed().any(|needed| needed == person) {
                zones.push(self.zone(time, Tone::Bad, title, &format!("{name} is needed for {title}, but away")));
            }
        }
        let note = match visit {
            None => "Not called".into(),
            Some(visit) if visit.waiting() == 0 => visit.stay.to_string(),
            Some(visit) => format!("Waits {} min", visit.waiting()),
        };
        Lane { label: name.into(), note, zones, ..Lane::default() }
    }
}

pub fn call_times(model: &Rehearsals, plan: &Plan, focus: &Focus) -> View {
    if plan.bookings().is_empty() {
        return View::empty("Call times appear once pieces are placed. Press Solve.");
    }
    let (chooser, person) = choose_person(model, focus);
    let listing = match person {
        Some(person) => call_sheets(model, plan).swap_remove(person),
        None => {
            let mut listing = Listing::new("Call times", ["Person", "Date", "Arrive", "Leave", "Waiting", "Pieces"]);
            for (person, calls) in calls(model, plan).iter().enumerate() {
                for call in calls {
                    listing.push([model.people[person].to_owned()].into_iter().chain(call.cells(model)));
                }
            }
            listing
        }
    };
    View { controls: vec![chooser], listings: vec![listing], ..View::default() }
}
