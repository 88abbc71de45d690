//! Rehearsals: which piece on which date and when, so that people come in seldom and wait little.
//!
//! `tables` reads the `model` and a `plan`, `rules` judges them, and `views` and `handouts` show them. `solve` and
//! `suggest` improve them.

mod edit;
mod example;
mod formats;
mod handouts;
mod model;
mod obstacles;
mod plan;
mod rules;
mod schema;
mod score;
mod solve;
mod suggest;
mod tables;
#[cfg(test)]
mod tests;
mod views;

use std::collections::BTreeSet;

pub use model::Rehearsals;

use self::edit::Command;
use self::plan::Plan;
use super::{AUTO, Change, Info, Job, Planner, Questions, Solved, Suggestion};
use crate::error::{Error, Result};
use crate::search::Run;
use crate::sheets::{File, Table, Tables};
use crate::view::{Agenda, Assignment, Findings, Focus, Held, Listing, Score, View};

impl Planner for Rehearsals {
    type Plan = Plan;
    type Command = Command;

    const INFO: &'static Info = &Info {
        id: "rehearsal",
        title: "Rehearsals",
        summary: "Put pieces or scenes on dates and in order, so that people come in less often and wait less.",
        example: "Spring concert",
        tables: &[
            schema::PIECES,
            schema::PEOPLE,
            schema::DAYS,
            schema::CONFLICTS,
            schema::RULES,
            schema::SCHEDULE,
            schema::CALLS,
        ],
        settings: &[schema::TRIP_MINUTES],
        methods: &[
            AUTO,
            (solve::ANNEAL, "Search without a proof"),
            (solve::CELL_FORMATION, "Quick first plan (cell formation)"),
        ],
        seconds: 5,
    };

    fn example() -> Tables {
        example::example()
    }

    fn starter() -> Tables {
        example::starter()
    }

    fn read_format(files: &[File], _questions: &mut Questions) -> Option<Result<Tables>> {
        formats::read(files)
    }

    fn read(tables: &Tables) -> Result<Self> {
        tables::read(tables)
    }

    fn read_plan(&self, tables: &Tables, skipped: &mut Vec<Error>) -> Result<Plan> {
        tables::read_plan(self, tables, skipped)
    }

    fn write_plan(&self, plan: &Plan) -> Vec<Table> {
        vec![tables::write_plan(self, plan)]
    }

    fn size(&self) -> Vec<(&'static str, usize)> {
        vec![("pieces", self.pieces.len()), ("people", self.people.len()), ("days", self.days.len())]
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
        vec![views::BOARD, views::PEOPLE, views::CALL_TIMES]
    }

    fn view(&self, plan: &Plan, focus: &Focus) -> View {
        views::view(self, plan, focus)
    }

    fn hold(&self, plan: &Plan, _focus: &Focus, card: &str) -> Option<Held> {
        views::hold(self, plan, card)
    }

    fn act(&self, plan: &Plan, _tables: &Tables, command: Command, text: &str) -> Result<Change<Plan>> {
        self.carry_out(plan, command, text).map(Change::Plan)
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
        vec![handouts::DAY_SHEETS, handouts::CALL_SHEETS]
    }

    fn printout(&self, plan: &Plan, title: &str) -> Vec<Listing> {
        match title {
            handouts::CALL_SHEETS => handouts::call_sheets(self, plan),
            _ => handouts::day_sheets(self, plan),
        }
    }

    fn derived_tables(&self, plan: &Plan) -> Vec<Table> {
        vec![handouts::calls_table(self, plan)]
    }
}
