//! The rules and costs, worked out from scratch. The page shows these, and the tests hold the search to them.

use std::collections::BTreeMap;

use super::model::{Production, divided_up};
use super::plan::{Place, Plan};

/// A period that has at least one task.
pub struct Period {
    pub number: u32,
    /// By machine, most urgent first.
    pub tasks: Vec<Vec<usize>>,
    pub loads: Vec<i64>,
    /// The mean of its tasks' priorities, rounded up.
    pub priority: i64,
    /// Whether it is the one period that may be under the minimum: the one that is furthest under.
    pub is_remainder: bool,
}

/// Each already multiplied by its weight.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Costs {
    pub balance: i64,
    pub target: i64,
    pub priority: i64,
}

impl Costs {
    pub fn total(self) -> i64 {
        self.balance + self.target + self.priority
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Violation {
    Unplaced { task: usize },
    WrongMachine { task: usize, place: Place },
    Overloaded { place: Place, by: i64 },
    Underloaded { period: u32, by: i64 },
}

impl Period {
    /// Each task with its machine.
    pub fn work(&self) -> impl Iterator<Item = (usize, usize)> {
        self.tasks.iter().enumerate().flat_map(|(machine, tasks)| tasks.iter().map(move |&task| (machine, task)))
    }

    pub fn place(&self, machine: usize) -> Place {
        Place { period: self.number, machine }
    }

    pub fn fullest(&self) -> i64 {
        self.loads.iter().copied().max().unwrap_or(0)
    }

    pub fn shortfall(&self, model: &Production) -> i64 {
        self.loads.iter().map(|load| (model.loads.min - load).max(0)).sum()
    }

    pub fn costs(&self, model: &Production) -> Costs {
        let (weights, fullest) = (model.weights, self.fullest());
        let priorities = self.work().map(|(_, task)| model.tasks[task].priority);
        Costs {
            balance: weights.balance * self.loads.iter().map(|load| fullest - load).sum::<i64>(),
            target: weights.target * self.loads.iter().map(|load| (model.loads.target - load).abs()).sum::<i64>(),
            priority: weights.priority * priorities.map(|priority| (priority - self.priority).abs()).sum::<i64>(),
        }
    }
}

/// In the order of their numbers.
pub fn periods(model: &Production, plan: &Plan) -> Vec<Period> {
    let mut by_number: BTreeMap<u32, Vec<Vec<usize>>> = BTreeMap::new();
    for (task, place) in plan.placed() {
        by_number.entry(place.period).or_insert_with(|| vec![Vec::new(); model.machines.len()])[place.machine]
            .push(task);
    }
    let period = |(number, mut tasks): (u32, Vec<Vec<usize>>)| {
        tasks.iter_mut().for_each(|tasks| tasks.sort_by_key(|&task| model.tasks[task].priority));
        let priorities: Vec<i64> = tasks.iter().flatten().map(|&task| model.tasks[task].priority).collect();
        let loads = tasks.iter().map(|tasks| model.size_of(tasks.iter().copied())).collect();
        let priority = divided_up(priorities.iter().sum(), priorities.len() as i64);
        Period { number, tasks, loads, priority, is_remainder: false }
    };
    let mut periods: Vec<Period> = by_number.into_iter().map(period).collect();
    if let Some(shortest) = periods.iter_mut().max_by_key(|period| period.shortfall(model)) {
        shortest.is_remainder = shortest.shortfall(model) > 0;
    }
    periods
}

pub fn costs(model: &Production, periods: &[Period]) -> Costs {
    periods.iter().map(|period| period.costs(model)).fold(Costs::default(), |sum, costs| Costs {
        balance: sum.balance + costs.balance,
        target: sum.target + costs.target,
        priority: sum.priority + costs.priority,
    })
}

pub fn violations(model: &Production, plan: &Plan, periods: &[Period]) -> Vec<Violation> {
    let mut found: Vec<_> = plan.unplaced().map(|task| Violation::Unplaced { task }).collect();
    let misplaced = plan.placed().filter(|&(task, place)| !model.tasks[task].runs_on(place.machine));
    found.extend(misplaced.map(|(task, place)| Violation::WrongMachine { task, place }));
    for period in periods {
        for (machine, &load) in period.loads.iter().enumerate().filter(|&(_, &load)| load > model.loads.max) {
            found.push(Violation::Overloaded { place: period.place(machine), by: load - model.loads.max });
        }
        if period.shortfall(model) > 0 && !period.is_remainder {
            found.push(Violation::Underloaded { period: period.number, by: period.shortfall(model) });
        }
    }
    found
}
