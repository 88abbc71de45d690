//! Tables to the model and the plan, and back.

use super::model::{
    LARGEST_LOAD, LARGEST_WEIGHT, LAST_PERIOD, LAST_PRIORITY, Loads, MOST_MACHINES, MOST_TASKS, Production, Task,
    Weights,
};
use super::plan::{Place, Plan};
use super::rules::periods;
use super::schema::{
    BALANCE_WEIGHT, MACHINES, MAX_LOAD, MIN_LOAD, PRIORITY_WEIGHT, SCHEDULE, TARGET_LOAD, TARGET_WEIGHT, TASKS,
};
use crate::error::{Error, Result};
use crate::planners::tables::{Most, is_ticked, tick};
use crate::search::bits::set_of;
use crate::sheets::{Names, Record, SettingSpec, Settings, Table, Tables, cells};

/// With no load in the settings, a machine takes about this many tasks in a period.
const ASSUMED_TASKS: i64 = 5;

pub fn read(tables: &Tables) -> Result<Production> {
    let machines = read_machines(tables)?;
    let (mut names, mut tasks) = (Names::default(), Vec::new());
    for record in tables.records(TASKS.name) {
        Most(MOST_TASKS, "tasks").admit_at(names.define(&record, "Task")?, &record, "Task")?;
        tasks.push(read_task(&record, &machines)?);
    }
    let settings = Settings(tables);
    let weight = |setting| settings.whole(setting, 0..=LARGEST_WEIGHT).map(|weight| weight.map_or(1, i64::from));
    let weights = Weights {
        balance: weight(&BALANCE_WEIGHT)?,
        target: weight(&TARGET_WEIGHT)?,
        priority: weight(&PRIORITY_WEIGHT)?,
    };
    let (loads, loads_are_assumed) = read_loads(settings, &tasks)?;
    Ok(Production { names, tasks, machines, loads, loads_are_assumed, weights })
}

/// With none listed, the machines are those that the tasks name.
fn read_machines(tables: &Tables) -> Result<Names> {
    let mut machines = Names::default();
    for record in tables.records(MACHINES.name) {
        Most(MOST_MACHINES, "machines").admit_at(machines.define(&record, "Machine")?, &record, "Machine")?;
    }
    if machines.is_empty() {
        for record in tables.records(TASKS.name) {
            for name in record.list("Machines") {
                Most(MOST_MACHINES, "machines").admit_at(machines.add(name), &record, "Machines")?;
            }
        }
    }
    Ok(machines)
}

fn read_task(record: &Record, machines: &Names) -> Result<Task> {
    let size = record.required("Size", |text| cells::whole(text, 0..=LARGEST_LOAD))?.into();
    let priority = record.whole("Priority", 0..=LAST_PRIORITY)?.unwrap_or(1).into();
    let mut allowed = 0;
    for name in record.list("Machines") {
        allowed |= 1 << machines.find(name).ok_or_else(|| unknown_machine(record, name))?;
    }
    let any = set_of(0..machines.len());
    Ok(Task { size, priority, machines: if allowed == 0 { any } else { allowed } })
}

fn unknown_machine(record: &Record, name: &str) -> Error {
    let problem = format!("{} names \"{name}\", which is not in the machines table", record.text("Task"));
    record.error("Machines", problem, "Add it there, or correct the name")
}

fn read_loads(settings: Settings, tasks: &[Task]) -> Result<(Loads, bool)> {
    let load = |setting, least| settings.whole(setting, least..=LARGEST_LOAD).map(|load| load.map(i64::from));
    let (min, target, max) = (load(&MIN_LOAD, 0)?.unwrap_or(0), load(&TARGET_LOAD, 0)?, load(&MAX_LOAD, 1)?);
    let sizes = || tasks.iter().map(|task| task.size);
    let usual = ASSUMED_TASKS * sizes().sum::<i64>() / tasks.len().max(1) as i64;
    let assumed = sizes().fold(usual.min(LARGEST_LOAD.into()), i64::max).max(min).max(1);
    let loads = Loads { min, target: target.or(max).unwrap_or(assumed), max: max.or(target).unwrap_or(assumed) };
    in_order((&MIN_LOAD, loads.min), (&MAX_LOAD, loads.max))?;
    in_order((&MIN_LOAD, loads.min), (&TARGET_LOAD, loads.target))?;
    in_order((&TARGET_LOAD, loads.target), (&MAX_LOAD, loads.max))?;
    Ok((loads, target.or(max).is_none()))
}

fn in_order((lower, low): (&SettingSpec, i64), (higher, high): (&SettingSpec, i64)) -> Result<()> {
    if low <= high {
        return Ok(());
    }
    let problem = format!("{} is {low}, which is above the {} of {high}", lower.name, higher.name);
    Err(Error::new(problem, "Lower the one or raise the other").in_table("settings", None, None))
}

pub fn read_plan(model: &Production, tables: &Tables, skipped: &mut Vec<Error>) -> Result<Plan> {
    let mut plan = Plan::empty(model);
    for record in tables.records(SCHEDULE.name) {
        let known = |column, names: &Names, home| {
            let name = record.name(column)?;
            Ok::<_, Error>(names.resolve(name, home).map_err(|error| record.locate(column, error)))
        };
        let period = record.required("Period", |text| cells::whole(text, 0..=LAST_PERIOD))?;
        let pinned = is_ticked(&record, "Pinned")?;
        match (known("Task", &model.names, TASKS.name)?, known("Machine", &model.machines, MACHINES.name)?) {
            (Err(error), _) | (_, Err(error)) => skipped.push(error),
            (Ok(task), _) if plan.places[task].is_some() => {
                let problem = format!("\"{}\" is planned twice", &model.names[task]);
                return Err(record.error("Task", problem, "Remove one of its rows"));
            }
            (Ok(task), Ok(machine)) => {
                (plan.places[task], plan.pinned[task]) = (Some(Place { period, machine }), pinned)
            }
        }
    }
    Ok(plan)
}

pub fn write_plan(model: &Production, plan: &Plan) -> Table {
    let mut table = SCHEDULE.blank();
    for period in periods(model, plan) {
        for (machine, task) in period.work() {
            let pinned = tick(plan.pinned[task]);
            table.push([&model.names[task], &period.number.to_string(), &model.machines[machine], pinned]);
        }
    }
    table
}
