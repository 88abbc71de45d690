//! Staff: who works how long on which operation in each shift, so that most is covered by the most skilled.
//!
//! `tables` reads the `model` and a `plan`, `rules` judges them, and `views` and `handouts` show them. `solve` and
//! `suggest` number a job in a `layout`, and keep score with `moves`.

mod edit;
mod example;
mod goals;
mod handouts;
mod layout;
mod model;
mod moves;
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

pub use model::Staff;

use self::edit::Command;
use self::plan::Plan;
use super::{AUTO, Change, Info, Job, Planner, Solved, Suggestion};
use crate::error::{Error, Result};
use crate::search::Run;
use crate::sheets::{Table, Tables};
use crate::view::{Agenda, Assignment, Findings, Focus, Held, Listing, Score, View};

impl Planner for Staff {
    type Plan = Plan;
    type Command = Command;

    const INFO: &'static Info = &Info {
        id: "staff",
        title: "Staff",
        summary: "Share out each shift's work, so that as much as possible is covered, by those who do it best.",
        example: "Machine shop",
        tables: &[schema::SUPPLY, schema::DEMAND, schema::SKILLS, schema::SCHEDULE],
        settings: &[schema::GOALS],
        methods: &[AUTO],
        seconds: 10,
    };

    fn example() -> Tables {
        example::example()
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
        vec![("employees", self.employees.len()), ("operations", self.operations.len()), ("shifts", self.shifts.len())]
    }

    /// None: a plan with no hours breaks no rule.
    fn obstacles(&self) -> Vec<String> {
        Vec::new()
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
        vec![views::BOARD, views::WORKLOAD, views::COVER]
    }

    fn view(&self, plan: &Plan, focus: &Focus) -> View {
        views::view(self, plan, focus)
    }

    fn hold(&self, plan: &Plan, focus: &Focus, card: &str) -> Option<Held> {
        views::hold(self, plan, focus, card)
    }

    fn act(&self, plan: &Plan, tables: &Tables, command: Command, text: &str) -> Result<Change<Plan>> {
        self.carry_out(plan, tables, command, text)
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
        vec![handouts::SHIFT_SHEETS, handouts::EMPLOYEE_SHEETS]
    }

    fn printout(&self, plan: &Plan, title: &str) -> Vec<Listing> {
        match title {
            handouts::EMPLOYEE_SHEETS => handouts::employee_sheets(self, plan),
            _ => handouts::shift_sheets(self, plan),
        }
    }
}
