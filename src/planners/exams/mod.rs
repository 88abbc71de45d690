//! Exam timetables: a period and rooms for every exam. One model serves an office's tables and three benchmarks.

mod costs;
mod duties;
mod example;
mod formats;
mod groups;
mod handouts;
mod invigilation;
mod model;
mod obstacles;
mod plan;
mod proposal;
mod rules;
#[cfg(test)]
mod samples;
mod schema;
mod score;
mod seats;
mod sketch;
mod solve;
mod suggest;
mod tables;
#[cfg(test)]
mod tests;
mod views;
mod words;

use std::collections::BTreeSet;

pub use model::Model;

use self::invigilation::Roster;
use self::plan::Plan;
use super::{Change, Info, Job, Planner, Questions, Solved, Suggestion};
use crate::error::{Error, Result};
use crate::search::Run;
use crate::sheets::{File, Table, Tables};
use crate::view::{Agenda, Assignment, Findings, Focus, Held, Listing, Score, View};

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
        methods: &[
            ("anneal", "Annealing"),
            ("deluge", "Great deluge"),
            ("construct", "First valid timetable"),
            (invigilation::solve::ALONE, "Invigilators only"),
        ],
        seconds: 30,
    };

    fn example() -> Tables {
        example::tables()
    }

    fn starter() -> Tables {
        example::starter()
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

    fn solution_extension(&self) -> Option<&'static str> {
        formats::solution_extension(self)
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
        obstacles::obstacles(self).into_iter().chain(invigilation::obstacle(self)).collect()
    }

    fn score(&self, plan: &Plan) -> Score {
        let mut score = self.timetable_score(plan);
        Roster::new(self, plan).add_to(&mut score);
        score
    }

    fn explain(&self, plan: &Plan, measure: &str) -> Findings {
        if measure == invigilation::MEASURE { Roster::new(self, plan).causes() } else { self.causes(plan, measure) }
    }

    fn solve(&self, job: &Job<Plan>, run: &mut Run<Plan>) -> Solved<Plan> {
        let timetable = |job: &Job<Plan>, run: &mut Run<Plan>| solve::timetable(self, job, run);
        match job.method {
            invigilation::solve::ALONE => invigilation::solve::alone(self, job, run),
            _ if self.staff.is_empty() || self.rooms.is_empty() => timetable(job, run),
            _ => invigilation::solve::with_timetable(self, job, run, &solve::start_rank(self, job), timetable),
        }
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

    fn act(&self, plan: &Plan, _tables: &Tables, command: views::Command, text: &str) -> Result<Change<Plan>> {
        views::act(self, plan, command, text).map(Change::Plan)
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

    fn derived_tables(&self, plan: &Plan) -> Vec<Table> {
        handouts::derived_tables(self, plan)
    }
}
