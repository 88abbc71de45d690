//! The score in words.

use std::convert::identity;

use super::model::Production;
use super::obstacles::fits_nowhere;
use super::plan::Plan;
use super::rules::{Period, Violation, costs, periods, violations};
use crate::view::{Finding, Findings, Measure, Score};
use crate::words::{counted, listed};

pub fn score(model: &Production, plan: &Plan) -> Score {
    let periods = periods(model, plan);
    let (costs, violations) = (costs(model, &periods), violations(model, plan, &periods));
    let mut notes = Vec::new();
    if model.loads_are_assumed && !model.tasks.is_empty() {
        let load = model.loads.target;
        notes.push(format!("No Target load or Max load is set, so both are taken as {load}. See Settings."));
    }
    if let Some(remainder) = periods.iter().find(|period| period.is_remainder) {
        notes.push(format!("Period {} is the remainder: it alone may be under the minimum.", remainder.number));
    }
    if violations.is_empty() && model.floor() > 0 {
        notes.push(format!(
            "The work does not fill its periods exactly, so no plan has fewer than {} points.",
            model.floor()
        ));
    }
    Score {
        violations: violations.iter().map(|&violation| describe(model, &periods, violation)).collect(),
        measures: vec![
            Measure::new("total", "Penalty points", costs.total() as f64, "").headline(),
            Measure::new("balance", "Uneven loads", costs.balance as f64, ""),
            Measure::new("target", "Off target", costs.target as f64, ""),
            Measure::new("priority", "Mixed priorities", costs.priority as f64, ""),
            Measure::new("periods", "Periods", periods.len() as f64, ""),
        ],
        notes,
    }
}

fn describe(model: &Production, periods: &[Period], violation: Violation) -> Finding {
    let numbered = |number| &periods[periods.partition_point(|period| period.number < number)];
    match violation {
        Violation::Unplaced { task } => {
            let text = fits_nowhere(model, task).unwrap_or_else(|| format!("{} is not placed", &model.names[task]));
            Finding::new(text, model.names_of([task]))
        }
        Violation::WrongMachine { task, place } => {
            let text = format!("{} cannot run on {}", &model.names[task], &model.machines[place.machine]);
            Finding::new(text, model.names_of([task]))
        }
        Violation::Overloaded { place, by } => Finding::new(
            format!("{} is {by} over the maximum of {}", place.name(model), model.loads.max),
            model.names_of(numbered(place.period).tasks[place.machine].iter().copied()),
        ),
        Violation::Underloaded { period, by } => {
            let period = numbered(period);
            let short = || (0..period.loads.len()).filter(|&machine| period.loads[machine] < model.loads.min);
            let text = format!(
                "Period {} is {by} under the minimum of {} on {}, and another period is already the remainder",
                period.number,
                model.loads.min,
                listed(short().map(|machine| &model.machines[machine]), 3),
            );
            Finding::new(text, model.names_of(short().flat_map(|machine| period.tasks[machine].iter().copied())))
        }
    }
}

pub fn explain(model: &Production, plan: &Plan, measure: &str) -> Findings {
    let mut causes: Vec<(i64, Finding)> = Vec::new();
    for period in periods(model, plan) {
        match measure {
            "balance" if model.weights.balance > 0 => causes.extend(gaps(model, &period, period.fullest(), "fullest")),
            "target" if model.weights.target > 0 => causes.extend(gaps(model, &period, model.loads.target, "target")),
            "priority" if model.weights.priority > 0 => causes.extend(strays(model, &period)),
            "total" => causes.push(whole(model, &period, period.costs(model).total())),
            "periods" => causes.push(whole(model, &period, 1)),
            _ => {}
        }
    }
    Findings::largest_first(causes.into_iter().filter(|&(size, _)| size > 0), identity)
}

/// How far each machine is from a level.
fn gaps(model: &Production, period: &Period, level: i64, name: &str) -> Vec<(i64, Finding)> {
    let gap = |(machine, &load): (usize, &i64)| {
        let (gap, side) = ((level - load).abs(), if load < level { "below" } else { "above" });
        let text = format!("{} has {load}, which is {gap} {side} the {name}", period.place(machine).name(model));
        (gap, Finding::new(text, model.names_of(period.tasks[machine].iter().copied())))
    };
    period.loads.iter().enumerate().map(gap).collect()
}

fn strays(model: &Production, period: &Period) -> Vec<(i64, Finding)> {
    let stray = |(_, task): (usize, usize)| {
        let (name, priority) = (&model.names[task], model.tasks[task].priority);
        let text =
            format!("{name} has priority {priority}, in period {} of priority {}", period.number, period.priority);
        ((priority - period.priority).abs(), Finding::new(text, model.names_of([task])))
    };
    period.work().map(stray).collect()
}

fn whole(model: &Production, period: &Period, size: i64) -> (i64, Finding) {
    let cards = model.names_of(period.work().map(|(_, task)| task));
    let (tasks, total) = (counted(cards.len(), "task", "tasks"), period.costs(model).total());
    let text =
        format!("Period {}, with {tasks} of priority about {}, adds {total} points", period.number, period.priority);
    (size, Finding::new(text, cards))
}
