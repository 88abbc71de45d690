//! From clean tables to the model and the plan, and back.

use std::collections::{BTreeMap, BTreeSet};

use super::goals::Goal;
use super::model::{Demand, Quarters, Shift, Staff, Supply, in_hours};
use super::plan::{Plan, Post, Stint};
use super::schema::{DEMAND, GOAL_WORDS, GOALS, SCHEDULE, SKILLS, SUPPLY};
use crate::error::{Error, Result};
use crate::planners::tables::{Most, is_ticked, tick};
use crate::sheets::text::{excerpt, name_key};
use crate::sheets::{Names, Record, Settings, Table, Tables, cells};

const MOST_EMPLOYEES: Most = Most(2_000, "employees");
const MOST_OPERATIONS: Most = Most(1_000, "operations");
const MOST_SHIFTS: Most = Most(1_000, "shifts");
const MOST_PAIRS: Most = Most(500_000, "ways to put an employee on an operation in a shift");
const MOST_STINTS: Most = Most(MOST_PAIRS.0, "rows");
const MOST_HOURS: f64 = 1_000.0;
const HIGHEST_SCORE: u32 = 1_000;
const LAST_PRIORITY: u32 = 50;

pub fn read(tables: &Tables) -> Result<Staff> {
    let (demand, supply) = (tables.require(DEMAND.name)?, tables.require(SUPPLY.name)?);
    let mut model = Staff {
        employees: Names::default(),
        operations: Names::default(),
        shift_names: Names::default(),
        shifts: Vec::new(),
        skills: Vec::new(),
        goals: Settings(tables).read(&GOALS, goals)?.unwrap_or_default(),
        operation_priorities: priorities(demand)?,
        employee_priorities: priorities(supply)?,
        idle_shifts: Names::default(),
    };
    demand.records().try_for_each(|record| read_demand(&mut model, &record))?;
    supply.records().try_for_each(|record| read_supply(&mut model, &record))?;
    read_skills(&mut model, tables.require(SKILLS.name)?)?;
    let pairs = (0..model.shifts.len()).flat_map(|shift| model.possible_pairs(shift)).take(MOST_PAIRS.0 + 1).count();
    MOST_PAIRS.admit(pairs.saturating_sub(1)).map_err(|error| error.in_table(SKILLS.name, None, None))?;
    Ok(model)
}

/// Goals that are left out follow in their usual order.
fn goals(text: &str) -> Result<Vec<Goal>> {
    let named = cells::list(text).map(|word| Ok(Goal::ALL[cells::choice(word, GOAL_WORDS)?]));
    let named = named.collect::<Result<Vec<Goal>>>()?;
    let mut goals = Goal::ALL.to_vec();
    goals.sort_by_key(|goal| named.iter().position(|other| other == goal).unwrap_or(usize::MAX));
    Ok(goals)
}

pub fn quarters(text: &str) -> Result<Quarters> {
    let (hours, text) = (cells::hours(text)?, excerpt(text));
    if !(0.0..=MOST_HOURS).contains(&hours) {
        return Err(Error::new(format!("\"{text}\" does not fit here"), format!("Write 0 to {MOST_HOURS} hours")));
    }
    let quarters = hours * 4.0;
    if (quarters - quarters.round()).abs() > 1e-6 {
        let fix = format!("Write {} or {}", quarters.floor() / 4.0, quarters.ceil() / 4.0);
        return Err(Error::new(format!("\"{text}\" is not in quarter hours"), fix));
    }
    Ok(quarters.round() as Quarters)
}

/// 0 is no priority, as an empty cell is.
fn priority(record: &Record) -> Result<Option<u32>> {
    Ok(record.whole("Priority", 0..=LAST_PRIORITY)?.filter(|&priority| priority > 0))
}

fn priorities(table: &Table) -> Result<Vec<u32>> {
    let used: Result<BTreeSet<u32>> = table.records().filter_map(|record| priority(&record).transpose()).collect();
    Ok(used?.into_iter().collect())
}

fn level(record: &Record, priorities: &[u32]) -> Result<Option<usize>> {
    Ok(priority(record)?.and_then(|priority| priorities.binary_search(&priority).ok()))
}

fn listed_twice(record: &Record, column: &str) -> Error {
    let problem = format!("\"{}\" is listed twice for {}", record.text(column), record.text("Shift"));
    record.error(column, problem, "Put the hours in one row")
}

fn read_demand(model: &mut Staff, record: &Record) -> Result<()> {
    let operation = record.required("Operation", |name| MOST_OPERATIONS.admit(model.operations.add(name)))?;
    let shift = record.required("Shift", |name| MOST_SHIFTS.admit(model.shift_names.add(name)))?;
    model.shifts.resize_with(model.shift_names.len(), Shift::default);
    let demand = Demand {
        quarters: record.optional("Hours", quarters)?.unwrap_or(0),
        minimum: record.optional("Minimum hours", quarters)?.unwrap_or(0),
        max_parallel: record.whole("Max parallel", 0..=MOST_OPERATIONS.0 as u32)?.filter(|&limit| limit > 0),
        level: level(record, &model.operation_priorities)?,
    };
    model.shifts[shift].demand.insert(operation, demand).map_or(Ok(()), |_| Err(listed_twice(record, "Operation")))
}

fn read_supply(model: &mut Staff, record: &Record) -> Result<()> {
    let employee = record.required("Employee", |name| MOST_EMPLOYEES.admit(model.employees.add(name)))?;
    let shift_name = record.name("Shift")?;
    let offered = record.optional("Hours", quarters)?.unwrap_or(0);
    let is_absent = is_ticked(record, "Absent")?;
    let level = level(record, &model.employee_priorities)?;
    let Some(shift) = model.shift_names.find(shift_name) else {
        model.idle_shifts.add(shift_name);
        return Ok(());
    };
    let supply = Supply { quarters: if is_absent { 0 } else { offered }, is_absent, level };
    model.shifts[shift].supply.insert(employee, supply).map_or(Ok(()), |_| Err(listed_twice(record, "Employee")))
}

fn read_skills(model: &mut Staff, table: &Table) -> Result<()> {
    let (mut columns, mut headings) = (Vec::new(), BTreeSet::new());
    for (column, heading) in SKILLS.further_columns(table).filter(|(_, heading)| !heading.trim().is_empty()) {
        let in_heading = |error: Error| error.in_table(&table.name, Some(1), Some(heading));
        if !headings.insert(name_key(heading)) {
            return Err(in_heading(Error::new(format!("\"{heading}\" has two columns"), "Rename or remove one")));
        }
        let operation = MOST_OPERATIONS.admit(model.operations.add(heading)).map_err(in_heading)?;
        columns.push((column, operation));
    }
    model.skills.resize(model.employees.len(), BTreeMap::new());
    let mut listed = Names::default();
    for record in table.records() {
        listed.define(&record, "Employee")?;
        let employee = record.required("Employee", |name| MOST_EMPLOYEES.admit(model.employees.add(name)))?;
        model.skills.resize(model.employees.len(), BTreeMap::new());
        for &(column, operation) in columns.iter().filter(|&&(column, _)| !record.at(column).is_empty()) {
            let score = cells::whole(record.at(column), 0..=HIGHEST_SCORE);
            let score = score.map_err(|error| record.locate(&table.columns[column], error))?;
            model.skills[employee].extend((score > 0).then_some((operation, i64::from(score))));
        }
    }
    Ok(())
}

pub fn read_plan(model: &Staff, tables: &Tables, skipped: &mut Vec<Error>) -> Result<Plan> {
    let mut plan = Plan::default();
    for (count, record) in tables.records(SCHEDULE.name).enumerate() {
        MOST_STINTS.admit_at(count, &record, "Hours")?;
        let quarters = record.optional("Hours", quarters)?.unwrap_or(0);
        let pinned = is_ticked(&record, "Pinned")?;
        match read_post(model, &record) {
            Ok(post) => {
                let earlier = plan.stint(post);
                plan.put(post, Stint { quarters: earlier.quarters + quarters, pinned: earlier.pinned || pinned });
                fits(&plan, post).map_err(|error| record.locate("Hours", error))?;
            }
            Err(error) => skipped.push(error),
        }
    }
    Ok(plan)
}

/// Hours that add up must still fit one cell, or the plan could not be read back.
pub fn fits(plan: &Plan, post: Post) -> Result<()> {
    if in_hours(plan.stint(post).quarters) <= MOST_HOURS {
        return Ok(());
    }
    Err(Error::new(format!("That makes more than {MOST_HOURS} hours for one assignment"), "Give it fewer"))
}

fn read_post(model: &Staff, record: &Record) -> Result<Post> {
    Ok(Post {
        shift: record.required("Shift", |name| model.shift_names.resolve(name, DEMAND.name))?,
        operation: record.required("Operation", |name| model.operations.resolve(name, DEMAND.name))?,
        employee: record.required("Employee", |name| model.employees.resolve(name, SUPPLY.name))?,
    })
}

pub fn write_plan(model: &Staff, plan: &Plan) -> Table {
    let mut stints: Vec<_> = plan.stints().collect();
    stints.sort_by_key(|(post, _)| (post.shift, post.operation));
    let mut table = SCHEDULE.blank();
    for (Post { shift, employee, operation }, stint) in stints {
        let (hours, pinned) = (in_hours(stint.quarters).to_string(), tick(stint.pinned));
        table.push([
            &model.shift_names[shift],
            &model.operations[operation],
            &model.employees[employee],
            &hours,
            pinned,
        ]);
    }
    table
}
