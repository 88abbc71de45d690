//! What is printed, exported and compared.

use super::model::Production;
use super::plan::Plan;
use super::rules::{Period, periods};
use super::schema::LOADS;
use crate::sheets::Table;
use crate::view::{Agenda, Assignment, Event, Listing};
use crate::words::counted;

pub const PERIOD_SHEETS: &str = "Period sheets";
pub const MACHINE_SHEETS: &str = "Machine sheets";

pub fn title(period: &Period) -> String {
    format!("Period {}{}", period.number, if period.is_remainder { " (remainder)" } else { "" })
}

pub fn assignments(model: &Production, plan: &Plan) -> Vec<Assignment> {
    let assignments = plan.placed().map(|(task, place)| Assignment {
        subject: model.names[task].into(),
        value: place.name(model),
        card: model.names[task].into(),
        people: vec![model.machines[place.machine].into()],
    });
    assignments.collect()
}

pub fn agenda(model: &Production, plan: &Plan) -> Agenda {
    let mut agenda = Agenda { people: model.machines.iter().map(Into::into).collect(), events: Vec::new() };
    for period in periods(model, plan) {
        agenda.events.extend(period.work().map(|(machine, task)| Event {
            id: model.names[task].into(),
            title: model.names[task].into(),
            when: format!("Period {}", period.number),
            place: model.machines[machine].into(),
            people: vec![machine],
            ..Event::default()
        }));
    }
    agenda
}

/// A row for each task of one bar. The first also gives the bar's name and load.
fn push_bar(listing: &mut Listing, model: &Production, name: String, period: &Period, machine: usize) {
    let mut heading = [name, period.loads[machine].to_string()];
    for &task in &period.tasks[machine] {
        let (size, priority) = (model.tasks[task].size.to_string(), model.tasks[task].priority.to_string());
        listing.push(std::mem::take(&mut heading).into_iter().chain([model.names[task].into(), size, priority]));
    }
}

pub fn period_sheets(model: &Production, plan: &Plan) -> Vec<Listing> {
    let sheet = |period: &Period| {
        let mut sheet = Listing::new(title(period), ["Machine", "Load", "Task", "Size", "Priority"]);
        let tasks = counted(period.work().count(), "task", "tasks");
        sheet.note =
            format!("{tasks} of priority about {}. The target load is {}.", period.priority, model.loads.target);
        for (machine, name) in model.machines.iter().enumerate() {
            push_bar(&mut sheet, model, name.into(), period, machine);
        }
        sheet
    };
    periods(model, plan).iter().map(sheet).collect()
}

pub fn machine_sheets(model: &Production, plan: &Plan) -> Vec<Listing> {
    let periods = periods(model, plan);
    let sheet = |(machine, name): (usize, &str)| {
        let mut sheet = Listing::new(name, ["Period", "Load", "Task", "Size", "Priority"]);
        periods.iter().for_each(|period| push_bar(&mut sheet, model, period.number.to_string(), period, machine));
        sheet
    };
    model.machines.iter().enumerate().map(sheet).filter(|sheet| !sheet.rows.is_empty()).collect()
}

pub fn loads_table(model: &Production, plan: &Plan) -> Table {
    let mut table = LOADS.blank();
    for period in periods(model, plan) {
        for (machine, load) in period.loads.iter().enumerate() {
            table.push([
                period.number.to_string(),
                model.machines[machine].into(),
                load.to_string(),
                (load - model.loads.target).to_string(),
                model.names_of(period.tasks[machine].iter().copied()).join("; "),
            ]);
        }
    }
    table
}
