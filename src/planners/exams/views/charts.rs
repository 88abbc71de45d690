//! The bar charts: seats used in each period, and duties for each person.

use std::cmp::Reverse;

use super::layout::period_lane;
use super::roster::{FIND_PERSON, solve_control};
use crate::planners::exams::duties::Role;
use crate::planners::exams::invigilation::Roster;
use crate::planners::exams::model::Model;
use crate::planners::exams::plan::Plan;
use crate::view::{Board, Control, Focus, Lane, Line, Span, Tick, Tone, View, Zone};
use crate::words::counted;

const MOST_TICKS: u64 = 10;
const LEAST_WIDTH: f32 = 260.0;

/// A chart whose axis, in round steps, reaches beyond `most`.
fn chart(label: &str, most: u64, lines: Vec<Line>, lanes: Vec<Lane>) -> Board {
    let round_steps = (0..18).flat_map(|power| [1, 2, 5].map(|digit| digit * 10u64.pow(power)));
    let step = round_steps.into_iter().find(|step| most < step * MOST_TICKS).unwrap_or(most);
    let tick = |at: u64| Tick { span: Span::new(at as f32, step as f32), label: at.to_string(), ..Tick::default() };
    let ticks: Vec<Tick> = (0..=most / step).map(|count| tick(count * step)).collect();
    let length = ticks.len() as f32 * step as f32;
    Board { label: label.into(), length, unit_width: LEAST_WIDTH / length, level_height: 22.0, ticks, lines, lanes }
}

/// Bars end to end, each with its length, tone and label.
fn bars(parts: impl IntoIterator<Item = (u64, Tone, String)>) -> Vec<Zone> {
    let mut end = 0;
    let bar = |(length, tone, label): (u64, Tone, String)| {
        end += length;
        let span = Span::new((end - length) as f32, length as f32);
        Zone { span, tone, description: label.clone(), label, ..Zone::default() }
    };
    parts.into_iter().filter(|&(length, ..)| length > 0).map(bar).collect()
}

pub fn seats(model: &Model, plan: &Plan) -> View {
    let mut loads = vec![(0, 0); model.periods.len()];
    for (exam, sitting) in plan.placed() {
        let (exams, students) = &mut loads[sitting.period];
        (*exams, *students) = (*exams + 1, *students + u64::from(model.exams[exam].size()));
    }
    let all_seats: u64 = model.rooms.iter().map(|room| u64::from(room.seats)).sum();
    let lane = |(period, &(exams, students)): (usize, &(usize, u64))| {
        let seats: u64 = model.rooms.iter().filter(|room| !room.away[period]).map(|room| u64::from(room.seats)).sum();
        let tone = if students > seats && !model.rooms.is_empty() { Tone::Bad } else { Tone::Accent };
        let (free, away) = (seats.saturating_sub(students), all_seats.saturating_sub(seats.max(students)));
        let used = (students, tone, format!("{students} in {}", counted(exams, "exam", "exams")));
        let zones =
            bars([used, (free, Tone::Plain, format!("{free} free")), (away, Tone::Away, format!("{away} closed"))]);
        Lane { zones, ..period_lane(model, period) }
    };
    let most = loads.iter().map(|&(_, students)| students).fold(all_seats, u64::max);
    let limit = (all_seats > 0).then(|| Line { at: all_seats as f32, label: format!("{all_seats} seats") });
    let lanes = loads.iter().enumerate().map(lane).collect();
    View {
        hint: "How many students sit in each period.".into(),
        board: Some(chart("Seats used in each period", most, limit.into_iter().collect(), lanes)),
        ..View::default()
    }
}

pub fn workload(model: &Model, plan: &Plan, focus: &Focus) -> View {
    let roster = Roster::new(model, plan);
    let (chooser, order) = Control::choice(focus, "Order", ["Busiest first", "As listed"]);
    let (is_sought, named) = (focus.seeker(FIND_PERSON), model.staff_names.find(focus.control(FIND_PERSON)));
    let mut people: Vec<usize> = (0..model.staff.len()).collect();
    people.retain(|&person| is_sought(&model.staff_names[person]));
    if order == 0 {
        people.sort_by_key(|&person| Reverse(roster.posts_of[person].len()));
    }
    let lane = |&person: &usize| {
        let posts = &roster.posts_of[person];
        let as_chief = posts.iter().filter(|post| post.role == Role::Chief).count();
        let (others, most) = (posts.len() - as_chief, model.staff[person].max_duties);
        let parts = [
            (as_chief as u64, Tone::Accent, format!("{as_chief} as chief")),
            (others as u64, Tone::Good, format!("{others} as invigilator")),
        ];
        let note = format!("{} of at most {most}", posts.len());
        Lane { label: model.staff_names[person].into(), note, zones: bars(parts), ..Lane::default() }
    };
    let most = roster.posts_of.iter().map(Vec::len).fold(roster.fair_duties, usize::max);
    let fair = (roster.fair_duties > 0).then(|| Line { at: roster.fair_duties as f32, label: "Fair share".into() });
    let chosen = named.or(people.first().copied().filter(|_| people.len() == 1));
    View {
        controls: vec![Control::search(focus, FIND_PERSON, model.staff_names.iter()), chooser, solve_control()],
        hint: if people.is_empty() { "Nobody has that name." } else { "Find a person to list their duties." }.into(),
        board: Some(chart(
            "Duties for each person",
            most as u64,
            fair.into_iter().collect(),
            people.iter().map(lane).collect(),
        )),
        listings: chosen.map(|person| roster.sheet_of(person)).into_iter().collect(),
        ..View::default()
    }
}
