//! Where a held task can go, and what each drop would do.

use super::board::Layout;
use crate::planners::production::edit::Command;
use crate::planners::production::model::Production;
use crate::planners::production::obstacles::fits_nowhere;
use crate::planners::production::plan::Plan;
use crate::planners::production::state::{Bin, NOWHERE, State};
use crate::view::{Action, Focus, Held, Span, Target, Tone};
use crate::words::{listed, points_in_words, signed};

pub fn hold(model: &Production, plan: &Plan, focus: &Focus, task: usize) -> Held {
    let layout = Layout::new(model, plan, focus);
    let mut state = State::new(model, plan, None, Some(plan.next_period()));
    let (from, mut targets) = (state.bins[task], Vec::new());
    for (lane, (period, machine)) in layout.lanes().enumerate() {
        let place = period.place(machine);
        let to = state.bin_at(Some(place));
        if to == from {
            continue;
        }
        let is_new = state.slots[to.slot].tasks == 0;
        let name = if is_new { format!("New period, {}", &model.machines[machine]) } else { place.name(model) };
        let shift = target(&mut state, &[(task, to)], &name, Command::Move(task, Some(place)));
        targets.push(Target { lane: Some(lane), span: Span::new(0.0, layout.length), ..shift });
        for (other, span) in layout.stack(model, &period.tasks[machine]) {
            if from != NOWHERE && !plan.pinned[other] {
                let name = format!("Swap with {} in {name}", &model.names[other]);
                let swap = target(&mut state, &[(task, to), (other, from)], &name, Command::Swap(task, other));
                targets.push(Target { lane: Some(lane), span, level: Some(0), ..swap });
            }
        }
    }
    if from != NOWHERE {
        targets.push(Target::tray("", &Command::Move(task, None)));
    }
    Held { title: model.names[task].into(), facts: facts(model, plan, task), targets, ..Held::default() }
}

fn facts(model: &Production, plan: &Plan, task: usize) -> Vec<String> {
    let machines: Vec<&str> = model.machines_of(task).map(|machine| &model.machines[machine]).collect();
    let machines = if machines.len() == model.machines.len() { "any machine".into() } else { listed(machines, 8) };
    let (size, priority) = (model.tasks[task].size, model.tasks[task].priority);
    let mut facts = vec![format!("Size {size}, priority {priority}"), format!("Runs on {machines}")];
    facts.extend(plan.places[task].map(|place| format!("Now in {}", place.name(model))));
    facts.extend(fits_nowhere(model, task));
    facts
}

/// Tries the moves, words their effect, and takes them back.
fn target(state: &mut State, moves: &[(usize, Bin)], name: &str, command: Command) -> Target {
    let (model, before, shortfall) = (state.model, state.terms, state.shortfall());
    let misplaced = |state: &State| moves.iter().filter(|&&(task, _)| state.is_misplaced(task)).count();
    let was_misplaced = misplaced(state);
    let olds: Vec<_> = moves.iter().map(|&(task, to)| (task, state.bins[task], state.load(to))).collect();
    moves.iter().for_each(|&(task, to)| state.put(task, to));
    let mut breaks = Vec::new();
    for (&(task, to), &(_, _, old_load)) in moves.iter().zip(&olds) {
        let (machine, over) = (&model.machines[to.machine], state.load(to) - model.loads.max);
        if state.is_misplaced(task) {
            breaks.push(("no", format!("{} cannot run on {machine}", &model.names[task])));
        } else if over > 0 && state.load(to) > old_load {
            breaks.push(("over", format!("{machine} would be {over} over the maximum")));
        }
    }
    if state.shortfall() > shortfall {
        breaks.push(("short", "more than one period would be under the minimum".into()));
    }
    let rise = state.terms - before;
    let mends = rise.over < 0 || state.shortfall() < shortfall || misplaced(state) < was_misplaced;
    olds.iter().for_each(|&(task, from, _)| state.put(task, from));

    let (weights, total) = (model.weights, rise.total(model.weights));
    let parts = [
        ("uneven loads", weights.balance * rise.balance),
        ("off target", weights.target * rise.target),
        ("mixed priorities", weights.priority * rise.priority),
    ];
    let parts =
        parts.iter().filter(|(_, rise)| *rise != 0).map(|&(part, rise)| format!("{part} {}", signed(rise as f64)));
    let cost = match parts.collect::<Vec<_>>().join(", ") {
        parts if parts.is_empty() => points_in_words(0.0),
        parts => format!("{} ({parts})", points_in_words(total as f64)),
    };
    let (tone, label, effect) = match breaks.first() {
        Some(&(label, _)) => {
            (Tone::Bad, label.into(), format!("{}; {cost}", listed(breaks.iter().map(|(_, why)| why), 3)))
        }
        None if mends => (Tone::Good, signed(total as f64), format!("eases a problem; {cost}")),
        None => (Tone::of_change(total.cmp(&0)), signed(total as f64), cost),
    };
    Target { tone, label, description: format!("{name}: {effect}"), action: Action::new(&command), ..Target::default() }
}
