//! What is handed out: a sheet for each section and teacher, calendars, and the weeks as tables.

use std::collections::BTreeSet;

use jiff::ToSpan;
use jiff::civil::Date;

use super::model::{Owner, School};
use super::plan::{Placed, Plan, card_id};
use super::score::{lessons, times_in_words};
use super::week::Time;
use crate::sheets::{Table, TableSpec, cells, text};
use crate::view::{Agenda, Assignment, Event, Listing};
use crate::words::{clock, listed};

pub const SECTION_SHEETS: &str = "Section timetables";
pub const TEACHER_SHEETS: &str = "Teacher timetables";

/// Whom the owner of a timetable meets in a block.
pub fn counterpart(school: &School, owner: Owner, placed: Placed) -> &str {
    match owner {
        Owner::Section(_) => &school.teacher_names[placed.block.teacher],
        Owner::Teacher(_) => school.section_name(placed.class),
    }
}

/// For each slot of the week, its course and counterpart as `cell` writes them.
fn week_cells(school: &School, plan: &Plan, owner: Owner, cell: fn(&str, &str) -> String) -> Vec<String> {
    let mut cells = vec![Vec::new(); school.week.slots()];
    for placed in plan.of_owner(school, owner) {
        let text = cell(school.course_name(placed.class), counterpart(school, owner, placed));
        let time = placed.block.time;
        time.periods().for_each(|period| cells[school.week.slot(time.day(), period)].push(text.clone()));
    }
    cells.into_iter().map(|texts| texts.join("; ")).collect()
}

pub fn sheet(school: &School, plan: &Plan, owner: Owner) -> Listing {
    let (week, cells) = (&school.week, week_cells(school, plan, owner, |course, with| format!("{course}\n{with}")));
    let mut sheet = Listing::new(school.name(owner), ["Period"].into_iter().chain(week.days.iter()));
    let load = plan.of_owner(school, owner).map(|placed| placed.block.time.lessons()).sum();
    sheet.note = format!("{} a week", lessons(load));
    for period in week.numbers.clone() {
        let row = (0..week.days.len()).map(|day| cells[week.slot(day, period)].clone());
        sheet.push([period.to_string()].into_iter().chain(row));
        if week.lunch == Some(period) && period + 1 < week.numbers.end {
            sheet.push(["Lunch"].into_iter().chain(week.days.iter().map(|_| "")));
        }
    }
    sheet
}

pub fn weeks_table(school: &School, plan: &Plan, spec: &TableSpec, owners: Vec<Owner>) -> Table {
    let (week, mut table) = (&school.week, spec.blank());
    table.columns.extend(week.all_periods().map(|(day, period)| week.heading(day, period)));
    for owner in owners {
        let cells = week_cells(school, plan, owner, |course, with| format!("{course} ({with})"));
        let row = week.all_periods().map(|(day, period)| cells[week.slot(day, period)].as_str());
        table.push([school.name(owner)].into_iter().chain(row));
    }
    table
}

/// The first date of each day: by its name if all are weekdays, else one after another. None for a longer cycle.
fn first_dates(school: &School) -> Vec<Option<Date>> {
    let (days, first) = (&school.week.days, school.term.first_day);
    let by_name = |name| cells::weekday(&text::fold(name)).map(|weekday| i64::from(weekday.since(first.weekday())));
    let offsets: Option<Vec<i64>> = days.iter().map(by_name).collect();
    let offsets = offsets.unwrap_or_else(|| (0..days.len() as i64).collect());
    offsets.into_iter().map(|offset| first.checked_add(offset.days()).ok().filter(|_| days.len() <= 7)).collect()
}

fn clock_times(school: &School, time: Time) -> Option<(u32, u32)> {
    let bell = |period: usize| school.term.bells.get(period - school.week.numbers.start);
    Some((bell(time.periods().start)?.0, bell(time.periods().end - 1)?.1))
}

pub fn agenda(school: &School, plan: &Plan) -> Agenda {
    let dates = first_dates(school);
    let mut blocks: Vec<Placed> = plan.blocks().collect();
    blocks.sort_by_key(|placed| placed.block.time);
    let event = |Placed { class, index, block }| {
        let (name, times) = (school.class_name(class), clock_times(school, block.time));
        let hours = times.map(|(start, end)| format!(", {}–{}", clock(start), clock(end))).unwrap_or_default();
        Event {
            id: format!("{name} {index}"),
            title: format!("{name} with {}", &school.teacher_names[block.teacher]),
            when: school.week.name(block.time) + &hours,
            time: dates[block.time.day()].zip(times).map(|(date, (start, end))| (date, start, end)),
            weeks: school.term.weeks,
            people: vec![school.classes[class].section, school.sections.len() + block.teacher],
            ..Event::default()
        }
    };
    let people = school.section_names.iter().chain(school.teacher_names.iter()).map(Into::into).collect();
    Agenda { people, events: blocks.into_iter().map(event).collect() }
}

pub fn assignments(school: &School, plan: &Plan) -> Vec<Assignment> {
    let assignment = |class: usize| {
        let blocks = &plan.classes[class];
        let teachers: BTreeSet<&str> = blocks.iter().map(|block| &school.teacher_names[block.teacher]).collect();
        Assignment {
            subject: school.class_name(class),
            value: format!("{} with {}", times_in_words(school, blocks), listed(&teachers, 12)),
            card: card_id(class, 0),
            people: [school.section_name(class)].into_iter().chain(teachers).map(Into::into).collect(),
        }
    };
    (0..plan.classes.len()).filter(|&class| !plan.classes[class].is_empty()).map(assignment).collect()
}
