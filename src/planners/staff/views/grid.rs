//! The main board: employees down, operations across. A cell has a handle to drag and a box to type hours in.

use std::collections::BTreeSet;

use super::Shown;
use crate::planners::staff::edit::Command;
use crate::planners::staff::model::{Demand, Quarters, hours, in_hours};
use crate::planners::staff::plan::Post;
use crate::view::{Action, Board, Card, Entry, Lane, Span, Tick, Tone, View, Zone};
use crate::words::counted;

/// The share of a cell that its handle takes, and the gap that sets cells apart.
const HANDLE: f32 = 0.36;
const GAP: f32 = 0.03;

pub fn view(shown: &Shown) -> View {
    let name = |&operation: &usize| &shown.model.operations[operation];
    let tick =
        |(column, name): (usize, &str)| Tick { span: Span::column(column), label: name.into(), ..Tick::default() };
    let longest_name = shown.operations.iter().map(|operation| name(operation).chars().count()).max().unwrap_or(0);
    let lane = |&(shift, employee): &(usize, Option<usize>)| match employee {
        Some(employee) => employee_lane(shown, shift, employee),
        None => Lane { zones: cover(shown, shift), ..shown.bare_lane(shift, None) },
    };
    View {
        hint: "Type hours in a cell, or drag its handle to another employee or operation.".into(),
        legend: vec![(Tone::Good, "Covered".into()), (Tone::Warn, "Short".into())],
        board: Some(Board {
            label: "Hours by employee and operation".into(),
            length: shown.operations.len().max(1) as f32,
            unit_width: (longest_name as f32 * 6.5 + 10.0).clamp(70.0, 120.0),
            level_height: 32.0,
            ticks: shown.operations.iter().map(name).enumerate().map(tick).collect(),
            lanes: shown.lanes.iter().map(lane).collect(),
            ..Board::default()
        }),
        ..View::default()
    }
}

fn inside(column: usize, from: f32, to: f32) -> Span {
    Span::new(column as f32 + from, to - from)
}

/// What each operation gets of what it needs.
fn cover(shown: &Shown, shift: usize) -> Vec<Zone> {
    let (model, given) = (shown.model, shown.plan.given(shift));
    let zone = |(column, operation): (usize, &usize)| {
        let (demand, given) = (model.demand(shift, *operation), given.get(operation).copied().unwrap_or(0));
        let amounts = format!("{} of {}", in_hours(given), hours(demand.quarters));
        (given > 0 || demand.quarters > 0).then(|| Zone {
            span: inside(column, GAP, 1.0 - GAP),
            tone: cover_tone(demand, given),
            label: format!("{}/{}", in_hours(given), in_hours(demand.quarters)),
            description: format!(
                "{} gets {amounts}{}{}",
                &model.operations[*operation],
                model.during(shift),
                terms(demand)
            ),
            ..Zone::default()
        })
    };
    shown.operations.iter().enumerate().filter_map(zone).collect()
}

fn cover_tone(demand: Demand, given: Quarters) -> Tone {
    if given > demand.quarters || (1..demand.minimum).contains(&given) {
        Tone::Bad
    } else if given < demand.quarters {
        Tone::Warn
    } else {
        Tone::Good
    }
}

/// "; none or at least 4 h; at most 2 operations each".
pub fn terms(demand: Demand) -> String {
    let minimum = (demand.minimum > 0).then(|| format!("; none or at least {}", hours(demand.minimum)));
    minimum
        .into_iter()
        .chain(
            demand
                .max_parallel
                .map(|limit| format!("; at most {} each", counted(limit as usize, "operation", "operations"))),
        )
        .collect()
}

fn employee_lane(shown: &Shown, shift: usize, employee: usize) -> Lane {
    let Shown { model, plan, .. } = shown;
    let mut lane = shown.bare_lane(shift, Some(employee));
    let mut operations: BTreeSet<usize> = plan.of(shift, employee).map(|(post, _)| post.operation).collect();
    if model.supply(shift, employee).quarters > 0 {
        operations.extend(model.skills[employee].keys().filter(|&&own| model.demand(shift, own).quarters > 0));
    } else {
        lane.zones.push(Zone {
            span: Span::new(0.0, shown.operations.len() as f32),
            tone: Tone::Away,
            ..Zone::default()
        });
    }
    for (operation, column) in operations.into_iter().filter_map(|own| Some((own, shown.column(own)?))) {
        let post = Post { shift, employee, operation };
        let stint = plan.stint(post);
        let (card, is_empty) = (shown.card(post, stint), stint.quarters == 0);
        lane.zones.push(Zone {
            span: inside(column, HANDLE, 1.0 - GAP),
            description: card.description.clone(),
            entry: Some(Entry {
                label: format!("Hours of {}", model.subject(post)),
                value: if is_empty { String::new() } else { in_hours(stint.quarters).to_string() },
                action: Action::new(&Command::Type(post)),
            }),
            ..Zone::default()
        });
        // An empty cell has a faint card too, so that a suggestion can point at it.
        let label = if is_empty { "+" } else { "⠿" }.into();
        lane.cards.push(Card { label, span: inside(column, GAP, HANDLE), faded: is_empty, ..card });
    }
    lane.cards.sort_by_key(|card| card.faded);
    lane
}
