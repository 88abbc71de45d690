//! What is handed out: sheets for each shift and each employee, and the list behind the shared page.

use std::collections::BTreeMap;

use super::model::{Staff, hours};
use super::plan::{Plan, Post, Stint};
use crate::view::{Agenda, Assignment, Event, Listing};

pub const SHIFT_SHEETS: &str = "Shift sheets";
pub const EMPLOYEE_SHEETS: &str = "Employee sheets";

/// For each shift, every operation with what it needs and who is on it.
pub fn shift_sheets(model: &Staff, plan: &Plan) -> Vec<Listing> {
    (0..model.shifts.len()).map(|shift| shift_sheet(model, plan, shift)).collect()
}

pub fn shift_sheet(model: &Staff, plan: &Plan, shift: usize) -> Listing {
    let needed = model.shifts[shift].demand.iter().filter(|(_, demand)| demand.quarters > 0);
    let mut crews: BTreeMap<usize, Vec<String>> = needed.map(|(&operation, _)| (operation, Vec::new())).collect();
    for (post, stint) in plan.in_shift(shift) {
        let member = format!("{} ({})", &model.employees[post.employee], hours(stint.quarters));
        crews.entry(post.operation).or_default().push(member);
    }
    let given = plan.given(shift);
    let mut sheet = Listing::new(&model.shift_names[shift], ["Operation", "Needed", "Not covered", "Who"]);
    for (operation, crew) in crews {
        let needed = model.demand(shift, operation).quarters;
        let open = Some(needed - given.get(&operation).unwrap_or(&0)).filter(|&open| open > 0);
        let name = model.operations[operation].to_owned();
        sheet.push([name, hours(needed), open.map(hours).unwrap_or_default(), crew.join(", ")]);
    }
    let absent = model.shifts[shift].supply.iter().filter(|(_, supply)| supply.is_absent);
    let absent: Vec<&str> = absent.map(|(&employee, _)| &model.employees[employee]).collect();
    if !absent.is_empty() {
        sheet.note = format!("Absent: {}", absent.join(", "));
    }
    sheet
}

/// One for each employee who has work.
pub fn employee_sheets(model: &Staff, plan: &Plan) -> Vec<Listing> {
    let mut work: BTreeMap<usize, Vec<(Post, Stint)>> = BTreeMap::new();
    plan.stints().for_each(|(post, stint)| work.entry(post.employee).or_default().push((post, stint)));
    let sheet = |(employee, stints): (usize, Vec<(Post, Stint)>)| {
        let mut sheet = Listing::new(&model.employees[employee], ["Shift", "Operation", "Hours"]);
        sheet.note =
            format!("{} in all", hours(stints.iter().map(|(_, stint)| i64::from(stint.quarters)).sum::<i64>()));
        for (post, stint) in stints {
            sheet.push([&model.shift_names[post.shift], &model.operations[post.operation], &hours(stint.quarters)]);
        }
        sheet
    };
    work.into_iter().map(sheet).collect()
}

pub fn agenda(model: &Staff, plan: &Plan) -> Agenda {
    let event = |(post, stint): (Post, Stint)| Event {
        id: model.subject(post),
        title: format!("{} ({})", &model.operations[post.operation], hours(stint.quarters)),
        when: model.shift_names[post.shift].into(),
        people: vec![post.employee],
        ..Event::default()
    };
    Agenda { people: model.employees.iter().map(Into::into).collect(), events: plan.stints().map(event).collect() }
}

pub fn assignments(model: &Staff, plan: &Plan) -> Vec<Assignment> {
    let assignment = |(post, stint): (Post, Stint)| Assignment {
        subject: model.subject(post),
        value: hours(stint.quarters),
        card: post.card(),
        people: vec![model.employees[post.employee].into()],
    };
    plan.stints().map(assignment).collect()
}
