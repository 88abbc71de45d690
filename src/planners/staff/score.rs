//! The score panel: what is broken, what the plan achieves, and what is behind each figure.

use std::convert::identity;

use super::goals::Goal;
use super::model::{Staff, hours, in_hours};
use super::plan::{Plan, Post};
use super::rules::Tally;
use crate::view::{Finding, Findings, Measure, Score};
use crate::words::{counted, listed, more_or_fewer};

const OPERATION_PRIORITY: &str = "operation_priority_";
const EMPLOYEE_PRIORITY: &str = "employee_priority_";

pub fn score(model: &Staff, plan: &Plan) -> Score {
    let tally = model.tally(plan);
    let by_priority = |prefix: &str, things: &str, priorities: &[u32], levels: &[i64]| -> Vec<Measure> {
        let measure = |(priority, &quarters): (&u32, &i64)| {
            let label = format!("Priority {priority} {things}");
            Measure::new(&format!("{prefix}{priority}"), &label, in_hours(quarters), "h")
        };
        priorities.iter().zip(levels).map(measure).collect()
    };
    let measures = |goal: &Goal| match goal {
        Goal::Hours => vec![Measure::new("hours", "Hours covered", in_hours(tally.hours), "h").headline()],
        Goal::OperationPriority => {
            by_priority(OPERATION_PRIORITY, "operations", &model.operation_priorities, &tally.operation_levels)
        }
        Goal::EmployeePriority => {
            by_priority(EMPLOYEE_PRIORITY, "employees", &model.employee_priorities, &tally.employee_levels)
        }
        Goal::Skill => vec![Measure::new("skill", "Skill points", in_hours(tally.skill), "").headline()],
        Goal::Changes => vec![Measure::new("changes", "Changes between shifts", tally.changes as f64, "")],
        Goal::Assignments => vec![Measure::new("assignments", "Assignments", tally.assignments as f64, "")],
    };
    let mut violations = Vec::new();
    for shift in 0..model.shifts.len() {
        for breach in model.shift_breaches(plan, shift) {
            violations.push(Finding::new(model.describe(&breach), cards(plan, shift, |post| breach.involves(post))));
        }
    }
    Score { violations, measures: model.goals.iter().flat_map(measures).collect(), notes: notes(model, &tally) }
}

fn cards(plan: &Plan, shift: usize, test: impl Fn(Post) -> bool) -> Vec<String> {
    plan.in_shift(shift).filter(|&(post, _)| test(post)).map(|(post, _)| post.card()).collect()
}

fn notes(model: &Staff, tally: &Tally) -> Vec<String> {
    let mut notes = Vec::new();
    let demands = model.shifts.iter().flat_map(|shift| shift.demand.values());
    let needed: i64 = demands.map(|demand| i64::from(demand.quarters)).sum();
    match needed - tally.hours {
        _ if needed == 0 => {}
        0 => notes.push(format!("All {} that are needed are covered.", hours(needed))),
        open => notes.push(format!("Not covered: {} of the {} needed.", hours(open), hours(needed))),
    }
    let in_shift = |shift: usize| {
        let operations = model.unstaffable(shift).into_iter();
        operations.map(move |operation| format!("{}{}", &model.operations[operation], model.during(shift)))
    };
    let unstaffable = listed((0..model.shifts.len()).flat_map(in_shift), 3);
    if !unstaffable.is_empty() {
        notes.push(format!("Nobody at work is qualified for {unstaffable}."));
    }
    if !model.idle_shifts.is_empty() {
        let shifts = listed(model.idle_shifts.iter(), 3);
        notes.push(format!("The supply for {shifts} is not used: the demand table has no such shift."));
    }
    notes
}

/// "1.5 h more covered and 30 more skill points", the most important first. `None` if nothing changes.
pub fn change_in_words(model: &Staff, before: &Tally, after: &Tally) -> Option<String> {
    let time = |change: i64, what: &str| {
        (change != 0).then(|| format!("{} {} {what}", hours(change.abs()), if change < 0 { "less" } else { "more" }))
    };
    let first_level = |priorities: &[u32], before: &[i64], after: &[i64], things: &str| {
        (0..priorities.len()).find_map(|level| {
            time(after[level] - before[level], &format!("for priority {} {things}", priorities[level]))
        })
    };
    let words = |goal: &Goal| match goal {
        Goal::Hours => time(after.hours - before.hours, "covered"),
        Goal::OperationPriority => {
            first_level(&model.operation_priorities, &before.operation_levels, &after.operation_levels, "operations")
        }
        Goal::EmployeePriority => {
            first_level(&model.employee_priorities, &before.employee_levels, &after.employee_levels, "employees")
        }
        Goal::Skill => more_or_fewer(in_hours(after.skill - before.skill), "skill point", "skill points"),
        Goal::Changes => more_or_fewer((after.changes - before.changes) as f64, "change of work", "changes of work"),
        Goal::Assignments => {
            more_or_fewer((after.assignments - before.assignments) as f64, "assignment", "assignments")
        }
    };
    Some(listed(model.goals.iter().filter_map(words).take(2), 2)).filter(|words| !words.is_empty())
}

type Weighed = Vec<(i64, Finding)>;

pub fn explain(model: &Staff, plan: &Plan, measure: &str) -> Findings {
    let level =
        |prefix: &str, priorities: &[u32]| priorities.binary_search(&measure.strip_prefix(prefix)?.parse().ok()?).ok();
    let operation_level = level(OPERATION_PRIORITY, &model.operation_priorities);
    let employee_level = level(EMPLOYEE_PRIORITY, &model.employee_priorities);
    let in_shift = |shift: usize| match (measure, employee_level) {
        ("skill", _) => skill_points(model, plan, shift),
        ("changes", _) => changes(model, plan, shift),
        ("assignments", _) => workloads(model, plan, shift, None),
        (_, Some(_)) => workloads(model, plan, shift, employee_level),
        _ => shortfalls(model, plan, shift, operation_level),
    };
    Findings::largest_first((0..model.shifts.len()).flat_map(in_shift), identity)
}

/// Every operation, or those of one level: the furthest from its demand first.
fn shortfalls(model: &Staff, plan: &Plan, shift: usize, level: Option<usize>) -> Weighed {
    let given = plan.given(shift);
    let mut found = Vec::new();
    for (&operation, demand) in &model.shifts[shift].demand {
        if demand.quarters > 0 && (level.is_none() || demand.level == level) {
            let (given, what) = (given.get(&operation).copied().unwrap_or(0), &model.operations[operation]);
            let text = format!("{what} gets {} of {}{}", in_hours(given), hours(demand.quarters), model.during(shift));
            let finding = Finding::new(text, cards(plan, shift, |post| post.operation == operation));
            found.push((i64::from(demand.quarters - given), finding));
        }
    }
    found
}

fn skill_points(model: &Staff, plan: &Plan, shift: usize) -> Weighed {
    let mut found = Vec::new();
    for (post, stint) in plan.in_shift(shift) {
        let score = model.skill(post.employee, post.operation);
        let points = score * i64::from(stint.quarters);
        let text = format!("{}: {} × {score} = {}", model.subject(post), hours(stint.quarters), in_hours(points));
        found.push((points, Finding::new(text, [post.card()])));
    }
    found
}

fn changes(model: &Staff, plan: &Plan, shift: usize) -> Weighed {
    let finding = |post: Post| {
        let (who, what) = (&model.employees[post.employee], &model.operations[post.operation]);
        let verb = if post.shift == shift { "takes up" } else { "is no longer on" };
        (0, Finding::new(format!("{who} {verb} {what}{}", model.during(shift)), [post.card()]))
    };
    model.changes_into(plan, shift).into_iter().map(finding).collect()
}

/// Everyone with work, or everyone of one level: those with the most operations first.
fn workloads(model: &Staff, plan: &Plan, shift: usize, level: Option<usize>) -> Weighed {
    let mut found = Vec::new();
    for (&employee, supply) in &model.shifts[shift].supply {
        let cards: Vec<String> = plan.of(shift, employee).map(|(post, _)| post.card()).collect();
        if if level.is_some() { supply.level == level } else { !cards.is_empty() } {
            let (who, operations) = (&model.employees[employee], counted(cards.len(), "operation", "operations"));
            let (worked, offered) = (in_hours(plan.worked(shift, employee)), hours(supply.quarters));
            let text = format!("{who} works {worked} of {offered} on {operations}{}", model.during(shift));
            found.push((cards.len() as i64, Finding::new(text, cards)));
        }
    }
    found
}
