mod editing;
mod rules;
mod searching;
mod suggesting;

use super::goals::Ladder;
use super::model::Staff;
use super::plan::{Plan, Post, Stint};
use super::schema::GOAL_WORDS;
use crate::planners::{Planner, testing};
use crate::search::Rng;
use crate::sheets::{Table, Tables};

const SUPPLY: (&str, &str) = ("supply", "Employee,Shift,Hours/Fitter,Early,8/Welder,Early,4/Fitter,Late,8");
const DEMAND: (&str, &str) =
    ("demand", "Operation,Shift,Hours,Minimum hours,Max parallel/Cut,Early,6,2,/Weld,Early,6,,1/Cut,Late,3,,");
const SKILLS: (&str, &str) = ("skills", "Employee,Cut,Weld/Fitter,30,10/Welder,,40");

/// The small workshop above, with these tables added or replaced. `/` parts the rows.
fn tables(named: &[(&str, &str)]) -> Tables {
    testing::tables(&[&[SUPPLY, DEMAND, SKILLS], named].concat())
}

fn open(tables: &Tables) -> (Staff, Plan) {
    testing::read(tables)
}

fn with_schedule(rows: &str) -> Tables {
    tables(&[("schedule", &format!("Shift,Operation,Employee,Hours,Pinned/{rows}"))])
}

/// Up to `most` quarter hours of supply and demand each, with priorities, limits, and the goals in any order.
fn random_problem(rng: &mut Rng, [employees, operations, shifts]: [usize; 3], most: usize) -> Staff {
    let hours = |quarters: usize| (quarters as f64 / 4.0).to_string();
    let mut supply = Table::new("supply", ["Employee", "Shift", "Hours", "Priority"]);
    let mut demand = Table::new("demand", ["Operation", "Shift", "Hours", "Minimum hours", "Max parallel", "Priority"]);
    for shift in (0..shifts).map(|shift| format!("S{shift}")) {
        for employee in 0..employees {
            supply.push([format!("E{employee}"), shift.clone(), hours(1 + rng.below(most)), rng.below(3).to_string()]);
        }
        for operation in 0..operations {
            let (needed, minimum) = (hours(1 + rng.below(most)), hours(rng.below(2) * rng.below(most + 1)));
            let (limit, priority) = (rng.below(3).to_string(), rng.below(3).to_string());
            demand.push([format!("O{operation}"), shift.clone(), needed, minimum, limit, priority]);
        }
    }
    let columns = (0..operations).map(|operation| format!("O{operation}"));
    let mut skills = Table::new("skills", ["Employee".to_owned()].into_iter().chain(columns));
    for employee in 0..employees {
        let scores = (0..operations).map(|_| rng.pick(&["", "10", "10", "25", "40"]).to_owned());
        skills.push([format!("E{employee}")].into_iter().chain(scores));
    }
    let mut goals = GOAL_WORDS.to_vec();
    if rng.below(2) == 0 {
        rng.shuffle(&mut goals);
    }
    let mut tables = Tables::from_iter([supply, demand, skills]);
    tables.set_setting("Goals", &goals.join("; "));
    Staff::read(&tables).unwrap()
}

fn posts(model: &Staff) -> Vec<Post> {
    let (employees, operations) = (model.employees.len(), model.operations.len());
    let post = |code: usize| Post {
        shift: code / operations / employees,
        employee: code / operations % employees,
        operation: code % operations,
    };
    (0..model.shifts.len() * employees * operations).map(post).collect()
}

fn random_plan(model: &Staff, rng: &mut Rng, most: usize) -> Plan {
    let stint = |post| (post, Stint { quarters: (rng.below(2) * rng.below(most + 1)) as i32, pinned: false });
    posts(model).into_iter().map(stint).collect()
}

/// Every plan with up to `most` quarter hours on each post.
fn all_plans(model: &Staff, most: usize) -> impl Iterator<Item = Plan> {
    let posts = posts(model);
    (0..(most + 1).pow(posts.len() as u32)).map(move |code| {
        let quarters = |place: usize| (code / (most + 1).pow(place as u32) % (most + 1)) as i32;
        posts
            .iter()
            .enumerate()
            .map(|(place, &post)| (post, Stint { quarters: quarters(place), pinned: false }))
            .collect()
    })
}

fn broken(model: &Staff, plan: &Plan) -> usize {
    (0..model.shifts.len()).map(|shift| model.shift_breaches(plan, shift).len()).sum()
}

/// A plan's rank, from scratch.
fn rank(model: &Staff, plan: &Plan) -> Vec<i64> {
    let (ladder, tally) = (Ladder::new(model, 0), model.tally(plan));
    let mut rank = vec![broken(model, plan) as i64; ladder.length];
    (rank[ladder.hours], rank[ladder.skill]) = (-tally.hours, -tally.skill);
    (rank[ladder.changes], rank[ladder.assignments]) = (tally.changes, tally.assignments);
    for (first, levels) in
        [(ladder.operation_levels, tally.operation_levels), (ladder.employee_levels, tally.employee_levels)]
    {
        levels.iter().enumerate().for_each(|(level, quarters)| rank[first + level] = -quarters);
    }
    rank
}

fn distance(model: &Staff, one: &Plan, other: &Plan) -> usize {
    posts(model).into_iter().filter(|&post| one.stint(post) != other.stint(post)).count()
}
