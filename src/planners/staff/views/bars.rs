//! Each employee's shift as a bar of operations, against the hours that they have.

use super::Shown;
use crate::planners::staff::model::{hours, in_hours};
use crate::view::{Board, Card, Span, Tick, Tone, View, Zone};

const MOST_TICKS: f32 = 12.0;

/// The hours that the axis covers.
pub fn length(shown: &Shown) -> f32 {
    let employees = shown.lanes.iter().filter_map(|&(shift, employee)| Some((shift, employee?)));
    let longest = employees
        .map(|(shift, employee)| shown.plan.worked(shift, employee).max(shown.model.supply(shift, employee).quarters));
    (in_hours(longest.max().unwrap_or(0)) as f32).ceil().max(1.0)
}

pub fn view(shown: &Shown) -> View {
    let Shown { model, plan, .. } = shown;
    let length = length(shown);
    let lane = |&(shift, employee): &(usize, Option<usize>)| {
        let mut lane = shown.bare_lane(shift, employee);
        let Some(employee) = employee else { return lane };
        let offered = in_hours(model.supply(shift, employee).quarters) as f32;
        let zones = [(Span::new(0.0, offered), Tone::Plain), (Span::new(offered, length - offered), Tone::Away)];
        let zones = zones.into_iter().filter(|(span, _)| span.length > 0.0);
        lane.zones = zones.map(|(span, tone)| Zone { span, tone, ..Zone::default() }).collect();
        let mut start = 0.0;
        for (post, stint) in plan.of(shift, employee) {
            let span = Span::new(start, in_hours(stint.quarters) as f32);
            let (label, note) = (model.operations[post.operation].into(), hours(stint.quarters));
            lane.cards.push(Card { label, note, span, ..shown.card(post, stint) });
            start += span.length;
        }
        lane
    };
    let step = (length / MOST_TICKS).ceil();
    let starts = (0..).map(|count| count as f32 * step).take_while(|&start| start < length);
    let tick = |start: f32| Tick {
        span: Span::new(start, step.min(length - start)),
        label: format!("{start} h"),
        ..Tick::default()
    };
    View {
        hint: "Drag work to another employee. Pin it to keep it when you solve.".into(),
        legend: vec![(Tone::Away, "Not at work".into())],
        board: Some(Board {
            label: "Work by employee".into(),
            length,
            unit_width: 40.0 / step,
            level_height: 40.0,
            ticks: starts.map(tick).collect(),
            lanes: shown.lanes.iter().map(lane).collect(),
            ..Board::default()
        }),
        ..View::default()
    }
}
