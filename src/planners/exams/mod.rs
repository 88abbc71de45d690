//! Exam timetables: a period and rooms for every exam. One model serves an office's tables and three benchmarks.

pub mod costs;
mod duties;
mod example;
mod formats;
mod groups;
mod handouts;
mod measures;
pub mod model;
mod obstacles;
pub mod plan;
mod rules;
pub mod schema;
mod solve;
mod suggest;
mod tables;
mod views;

use std::collections::BTreeSet;

pub use model::Model;
use plan::Plan;

use super::{Change, Info, Job, Planner, Questions, Solved, Suggestion};
use crate::error::{Error, Result};
use crate::search::Run;
use crate::sheets::{File, Table, Tables};
use crate::view::{Agenda, Assignment, Finding, Focus, Held, Listing, Score, View};

impl Planner for Model {
    type Plan = Plan;
    type Command = views::Command;

    const INFO: &'static Info = &Info {
        id: "exams",
        title: "Exams",
        summary: "Periods, rooms and invigilators, with no clashes and as much rest as students can get.",
        example: "Winter exams",
        tables: schema::TABLES,
        settings: schema::SETTINGS,
        methods: &[("anneal", "Annealing"), ("deluge", "Great deluge"), ("construct", "First valid timetable")],
        seconds: 30,
    };

    fn example() -> Tables {
        example::tables()
    }

    fn read_format(files: &[File], questions: &mut Questions) -> Option<Result<Tables>> {
        formats::read(files, questions)
    }

    fn read(tables: &Tables) -> Result<Self> {
        tables::read(tables)
    }

    fn read_plan(&self, tables: &Tables, skipped: &mut Vec<Error>) -> Result<Plan> {
        Plan::read(self, tables, skipped)
    }

    fn write_plan(&self, plan: &Plan) -> Vec<Table> {
        plan.write(self)
    }

    fn read_solution(&self, file: &File) -> Option<Result<Plan>> {
        formats::read_solution(self, file)
    }

    fn write_solution(&self, plan: &Plan, extension: &str) -> Option<Result<String>> {
        formats::write_solution(self, plan, extension)
    }

    fn size(&self) -> Vec<(&'static str, usize)> {
        let mut size = vec![
            ("exams", self.exams.len()),
            ("students", self.students.len()),
            ("enrolments", self.exams.iter().map(|exam| exam.students.len()).sum()),
            ("periods", self.periods.len()),
            ("rooms", self.rooms.len()),
        ];
        size.extend((!self.staff.is_empty()).then_some(("staff", self.staff.len())));
        size
    }

    fn obstacles(&self) -> Vec<String> {
        obstacles::obstacles(self)
    }

    fn score(&self, plan: &Plan) -> Score {
        self.timetable_score(plan)
    }

    fn explain(&self, plan: &Plan, measure: &str) -> Vec<Finding> {
        self.causes(plan, measure)
    }

    fn solve(&self, job: &Job<Plan>, run: &mut Run<Plan>) -> Solved<Plan> {
        solve::timetable(self, job, run, 1.0)
    }

    fn views(&self) -> Vec<&'static str> {
        views::titles(self)
    }

    fn view(&self, plan: &Plan, focus: &Focus) -> View {
        views::view(self, plan, focus)
    }

    fn hold(&self, plan: &Plan, focus: &Focus, card: &str) -> Option<Held> {
        views::hold(self, plan, focus, card)
    }

    fn act(&self, plan: &Plan, tables: &Tables, command: views::Command, text: &str) -> Result<Change<Plan>> {
        views::act(self, plan, tables, command, text)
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
        handouts::printouts(self)
    }

    fn printout(&self, plan: &Plan, title: &str) -> Vec<Listing> {
        handouts::printout(self, plan, title)
    }
}
