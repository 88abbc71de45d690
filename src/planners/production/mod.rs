//! Production: which task in which period and on which machine, so that loads are level and urgent work comes first.

mod edit;
mod example;
mod generate;
mod handouts;
mod model;
mod moves;
mod obstacles;
mod plan;
mod rules;
mod schema;
mod score;
mod solve;
mod state;
mod suggest;
mod tables;
#[cfg(test)]
mod tests;
mod views;

use std::collections::BTreeSet;

pub use generate::generate;
pub use model::Production;

use self::edit::Command;
use self::plan::Plan;
use super::{AUTO, Change, Info, Job, Planner, Solved, Suggestion};
use crate::error::{Error, Result};
use crate::search::Run;
use crate::sheets::{Table, Tables};
use crate::view::{Agenda, Assignment, Findings, Focus, Held, Listing, Score, View};

impl Planner for Production {
    type Plan = Plan;
    type Command = Command;

    const INFO: &'static Info = &Info {
        id: "production",
        title: "Production",
        summary: "Spread orders over periods and machines, so that loads are level and urgent work comes first.",
        example: "Furniture workshop",
        tables: &[schema::TASKS, schema::MACHINES, schema::SCHEDULE, schema::LOADS],
        settings: &[
            schema::MIN_LOAD,
            schema::TARGET_LOAD,
            schema::MAX_LOAD,
            schema::BALANCE_WEIGHT,
            schema::TARGET_WEIGHT,
            schema::PRIORITY_WEIGHT,
        ],
        methods: &[
            AUTO,
            (solve::TABU, "Reactive tabu search"),
            (solve::CONSTRUCT, "Quick first plan (most urgent first)"),
        ],
        seconds: 5,
    };

    fn example() -> Tables {
        example::example()
    }

    fn starter() -> Tables {
        example::starter()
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
        vec![("tasks", self.tasks.len()), ("machines", self.machines.len())]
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
        vec![views::BOARD, views::PERIODS]
    }

    fn view(&self, plan: &Plan, focus: &Focus) -> View {
        views::view(self, plan, focus)
    }

    fn hold(&self, plan: &Plan, focus: &Focus, card: &str) -> Option<Held> {
        Some(views::hold(self, plan, focus, self.names.find(card)?))
    }

    fn act(&self, plan: &Plan, _tables: &Tables, command: Command, _text: &str) -> Result<Change<Plan>> {
        edit::carry_out(self, plan, command).map(Change::Plan)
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
        vec![handouts::PERIOD_SHEETS, handouts::MACHINE_SHEETS]
    }

    fn printout(&self, plan: &Plan, title: &str) -> Vec<Listing> {
        match title {
            handouts::MACHINE_SHEETS => handouts::machine_sheets(self, plan),
            _ => handouts::period_sheets(self, plan),
        }
    }

    fn derived_tables(&self, plan: &Plan) -> Vec<Table> {
        vec![handouts::loads_table(self, plan)]
    }
}
