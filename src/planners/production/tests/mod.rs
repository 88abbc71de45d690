mod editing;
mod rules;
mod searching;

use super::generate::planted;
use super::model::Production;
use super::plan::{Place, Plan};
use super::rules::{costs, periods, violations};
use crate::planners::{Job, Planner, Solved, testing};
use crate::search::{Limit, Rng, Run};
use crate::sheets::Tables;

/// Machines A and B with loads of 6, 10 and 12. Rows are CSV with `/` between them.
fn tables(tasks: &str, schedule: &str) -> Tables {
    testing::tables(&[
        ("tasks", &format!("Task,Size,Priority,Machines/{tasks}")),
        ("machines", "Machine/A/B"),
        ("settings", "Setting,Value/Min load,6/Target load,10/Max load,12"),
        ("schedule", &format!("Task,Period,Machine,Pinned/{schedule}")),
    ])
}

fn read(tables: &Tables) -> (Production, Plan) {
    testing::read(tables)
}

fn open(tasks: &str, schedule: &str) -> (Production, Plan) {
    read(&tables(tasks, schedule))
}

fn solve(model: &Production, start: &Plan, method: &str, moves: u64) -> Solved<Plan> {
    testing::solve(model, start, method, None, moves)
}

fn total(model: &Production, plan: &Plan) -> i64 {
    costs(model, &periods(model, plan)).total()
}

fn is_valid(model: &Production, plan: &Plan) -> bool {
    violations(model, plan, &periods(model, plan)).is_empty()
}

/// A generated problem and its valid plan.
fn generated(seed: u64, tasks: usize, machines: usize) -> (Production, Plan) {
    read(&planted(&mut Rng::new(seed), tasks, machines))
}

/// Small sizes and any weights, with a plan at random that has a few pins. It may have no valid plan.
fn random_problem(rng: &mut Rng, tasks: usize, machines: usize) -> (Production, Plan) {
    let (mut model, mut plan) = generated(rng.bits(), tasks, machines);
    let mut draw = |bound: usize| rng.below(bound) as i64;
    model.tasks.iter_mut().for_each(|task| (task.size, task.priority) = (draw(9), draw(5)));
    model.loads.min = draw(7);
    model.loads.target = model.loads.min + draw(4);
    model.loads.max = (model.loads.target + draw(4)).max(8);
    (model.weights.balance, model.weights.target, model.weights.priority) = (draw(3), draw(3), draw(4));
    for task in 0..tasks {
        let machine = rng.pick(&model.machines_of(task).collect::<Vec<_>>());
        plan.places[task] = Some(Place { period: 1 + rng.below(4) as u32, machine });
        plan.pinned[task] = rng.below(8) == 0;
    }
    (model, plan)
}
