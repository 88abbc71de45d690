//! Classes: a weekly timetable in blocks, with a teacher for each section's courses, at times that suit the teachers.

mod bound;
mod brief;
mod edit;
mod example;
mod handouts;
mod ledger;
mod model;
mod obstacles;
mod plan;
mod rules;
mod schedule;
mod schema;
mod score;
mod solve;
mod suggest;
mod tables;
mod tally;
#[cfg(test)]
mod tests;
mod views;
mod week;

use std::collections::BTreeSet;

pub use model::School;

use self::edit::Command;
use self::plan::Plan;
use super::{AUTO, Change, Info, Job, Planner, Solved, Suggestion};
use crate::error::{Error, Result};
use crate::search::Run;
use crate::sheets::{Table, Tables};
use crate::view::{Agenda, Assignment, Findings, Focus, Held, Listing, Score, View};

impl Planner for School {
    type Plan = Plan;
    type Command = Command;

    const INFO: &'static Info = &Info {
        id: "classes",
        title: "Classes",
        summary: "Make a weekly timetable and choose who teaches what, at the times that suit the teachers best.",
        example: "Academy timetable",
        tables: &[
            schema::COURSES,
            schema::TEACHERS,
            schema::SECTIONS,
            schema::FIXED_TEACHERS,
            schema::SCHEDULE,
            schema::SECTION_WEEKS,
            schema::TEACHER_WEEKS,
        ],
        settings: &[
            schema::LUNCH,
            schema::TEACHER_GAP,
            schema::SECTION_GAP,
            schema::DAILY_LIMIT,
            schema::DAILY_LIMIT_COST,
            schema::UNEVEN_LOAD,
            schema::FIRST_DAY,
            schema::WEEKS,
            schema::PERIOD_TIMES,
        ],
        methods: &[AUTO],
        seconds: 10,
    };

    fn example() -> Tables {
        example::academy()
    }

    fn starter() -> Tables {
        example::starter()
    }

    fn read(tables: &Tables) -> Result<Self> {
        tables::read(tables)
    }

    fn read_plan(&self, tables: &Tables, skipped: &mut Vec<Error>) -> Result<Plan> {
        schedule::read(self, tables, skipped)
    }

    fn write_plan(&self, plan: &Plan) -> Vec<Table> {
        vec![schedule::write(self, plan)]
    }

    fn size(&self) -> Vec<(&'static str, usize)> {
        let lessons: i64 = (0..self.classes.len()).map(|class| self.fewest_lessons(class)).sum();
        vec![
            ("sections", self.sections.len()),
            ("teachers", self.teachers.len()),
            ("courses", self.courses.len()),
            ("periods", self.week.all_periods().count()),
            ("lessons", lessons as usize),
        ]
    }

    fn obstacles(&self) -> Vec<String> {
        obstacles::obstacles(self)
    }

    fn score(&self, plan: &Plan) -> Score {
        score::score(self, plan)
    }

    fn explain(&self, plan: &Plan, measure: &str) -> Findings {
        score::explain(self, plan, measure)
    }

    fn solve(&self, job: &Job<Plan>, run: &mut Run<Plan>) -> Solved<Plan> {
        solve::solve(self, job, run)
    }

    fn views(&self) -> Vec<&'static str> {
        vec![views::SCHOOL, views::BY_SECTION, views::BY_TEACHER, views::AVAILABILITY]
    }

    fn view(&self, plan: &Plan, focus: &Focus) -> View {
        views::view(self, plan, focus)
    }

    fn hold(&self, plan: &Plan, focus: &Focus, card: &str) -> Option<Held> {
        views::hold(self, plan, focus, card)
    }

    fn act(&self, plan: &Plan, tables: &Tables, command: Command, _text: &str) -> Result<Change<Plan>> {
        edit::act(self, plan, tables, command)
    }

    fn assignments(&self, plan: &Plan) -> Vec<Assignment> {
        handouts::assignments(self, plan)
    }

    fn suggest(&self, plan: &Plan, frozen: &BTreeSet<String>) -> Option<Suggestion<Plan>> {
        suggest::suggest(self, plan, frozen)
    }

    fn agenda(&self, plan: &Plan) -> Agenda {
        handouts::agenda(self, plan)
    }

    fn printouts(&self) -> Vec<&'static str> {
        vec![handouts::SECTION_SHEETS, handouts::TEACHER_SHEETS]
    }

    fn printout(&self, plan: &Plan, title: &str) -> Vec<Listing> {
        let owners = if title == handouts::TEACHER_SHEETS { self.all_teachers() } else { self.all_sections() };
        owners.into_iter().map(|owner| handouts::sheet(self, plan, owner)).collect()
    }

    fn derived_tables(&self, plan: &Plan) -> Vec<Table> {
        vec![
            handouts::weeks_table(self, plan, &schema::SECTION_WEEKS, self.all_sections()),
            handouts::weeks_table(self, plan, &schema::TEACHER_WEEKS, self.all_teachers()),
        ]
    }
}
