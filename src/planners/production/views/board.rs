//! A stacked bar for each machine in each period, with an empty period at the end to drop tasks into.

use crate::planners::production::edit::Command;
use crate::planners::production::model::Production;
use crate::planners::production::plan::Plan;
use crate::planners::production::rules::{Period, periods};
use crate::view::{Action, Board, Button, Card, Control, Focus, Lane, Line, Span, Tone, View, Zone};

/// Beyond this, the periods are shown a stretch at a time.
const MOST_LANES: usize = 1000;
const FIND: &str = "Find a task";
/// The pixels that a task of the usual size needs for its label, and the most for the whole axis.
const USUAL_CARD_WIDTH: f32 = 96.0;
const WIDEST: f32 = 4000.0;
/// Lines nearer than this share of the axis get one label.
const CROWDED: f32 = 0.06;

/// The periods on the board, of which the last is new and empty.
pub struct Layout {
    pub periods: Vec<Period>,
    pub length: f32,
    stretch: Option<Control>,
}

impl Layout {
    pub fn new(model: &Production, plan: &Plan, focus: &Focus) -> Self {
        let (mut periods, machines) = (periods(model, plan), model.machines.len());
        let (at_once, mut stretch) = (MOST_LANES / machines.max(1), None);
        if periods.len() > at_once {
            let name = |periods: &[Period]| format!("{} to {}", periods[0].number, periods[periods.len() - 1].number);
            let (control, chosen) = Control::choice(focus, "Periods", periods.chunks(at_once).map(name));
            (periods, stretch) = (periods.into_iter().skip(chosen * at_once).take(at_once).collect(), Some(control));
        }
        let length = periods.iter().map(Period::fullest).fold(model.loads.max.max(1), i64::max) as f32 * 1.1;
        let (tasks, loads) = (vec![Vec::new(); machines], vec![0; machines]);
        periods.push(Period { number: plan.next_period(), tasks, loads, priority: 0, is_remainder: false });
        Self { periods, length, stretch }
    }

    /// Each lane's period and machine.
    pub fn lanes(&self) -> impl Iterator<Item = (&Period, usize)> {
        self.periods.iter().flat_map(|period| (0..period.loads.len()).map(move |machine| (period, machine)))
    }

    /// The tasks of a bar, end to end. One of no size is drawn a little wide, so that it can be picked up.
    pub fn stack(&self, model: &Production, tasks: &[usize]) -> Vec<(usize, Span)> {
        let stacked = tasks.iter().scan(0.0, |end, &task| {
            let size = model.tasks[task].size as f32;
            let span = Span::new(*end, if size > 0.0 { size } else { self.length / 100.0 });
            *end += span.length;
            Some((task, span))
        });
        stacked.collect()
    }
}

pub fn view(model: &Production, plan: &Plan, focus: &Focus) -> View {
    if model.tasks.is_empty() || model.machines.is_empty() {
        let hint = "List your tasks and machines, set the loads under Settings, then press Solve.";
        return View::empty(hint);
    }
    let (layout, is_sought) = (Layout::new(model, plan, focus), focus.seeker(FIND));
    let card = |task: usize, span| Card { span, faded: !is_sought(&model.names[task]), ..card(model, plan, task) };
    let lane = |(period, machine): (&Period, usize)| Lane {
        cards: layout.stack(model, &period.tasks[machine]).into_iter().map(|(task, span)| card(task, span)).collect(),
        ..lane(model, period, machine, layout.length)
    };
    let usual_size = (model.size_of(0..model.tasks.len()) as f32 / model.tasks.len() as f32).max(1.0);
    let board = Board {
        label: "The load of each machine in each period".into(),
        length: layout.length,
        unit_width: (USUAL_CARD_WIDTH / usual_size).min(WIDEST / layout.length),
        level_height: 40.0,
        ticks: Vec::new(),
        lines: lines(model, layout.length),
        lanes: layout.lanes().map(lane).collect(),
    };
    let mut controls = vec![Control::search(focus, FIND, model.names.iter())];
    controls.extend(layout.stretch.clone());
    if plan.numbered_by_urgency(model) != *plan {
        controls.push(Control::Button(Button::new("Number periods by urgency", &Command::NumberByUrgency)));
    }
    let hint = if plan.placed().next().is_none() {
        "Press Solve, or drag tasks from the tray. P1 is the most urgent."
    } else {
        controls.push(Control::clear_unpinned(&Command::ClearUnpinned));
        "Drag a task to move it, or onto another to swap them. P1 is the most urgent."
    };
    View {
        controls,
        hint: hint.into(),
        legend: vec![(Tone::Bad, "Outside the limits".into()), (Tone::Away, "Remainder".into())],
        tray: Some(plan.unplaced().map(|task| card(task, Span::default())).collect()),
        board: Some(board),
        listings: Vec::new(),
    }
}

fn lines(model: &Production, length: f32) -> Vec<Line> {
    let loads = model.loads;
    let is_apart = |load: i64| (load - loads.target).abs() as f32 >= CROWDED * length;
    let limit = |name: &str, load: i64| {
        let label = if is_apart(load) { format!("{name} {load}") } else { String::new() };
        (load > 0 && load != loads.target).then_some(Line { at: load as f32, label })
    };
    let target = Line { at: loads.target as f32, label: format!("Target {}", loads.target) };
    [limit("Min", loads.min), Some(target), limit("Max", loads.max)].into_iter().flatten().collect()
}

fn lane(model: &Production, period: &Period, machine: usize, length: f32) -> Lane {
    let (load, limits, exists) = (period.loads[machine], model.loads, period.work().next().is_some());
    let zone = |from: i64, to: f32, tone, description: String| Zone {
        span: Span::new(from as f32, to - from as f32),
        tone,
        description,
        ..Zone::default()
    };
    let mut zones = Vec::new();
    if load > limits.max {
        zones.push(zone(limits.max, length, Tone::Bad, format!("{} over the maximum", load - limits.max)));
    } else if exists && load < limits.min {
        let (tone, excuse) = if period.is_remainder { (Tone::Away, ", in the remainder") } else { (Tone::Bad, "") };
        zones.push(zone(load, limits.min as f32, tone, format!("{} under the minimum{excuse}", limits.min - load)));
    }
    Lane {
        label: if exists { format!("Period {}", period.number) } else { "New period".into() },
        note: if exists {
            format!("{} · load {load}", &model.machines[machine])
        } else {
            model.machines[machine].into()
        },
        starts_group: machine == 0,
        zones,
        ..Lane::default()
    }
}

fn card(model: &Production, plan: &Plan, task: usize) -> Card {
    let (name, size, priority) = (&model.names[task], model.tasks[task].size, model.tasks[task].priority);
    let place = plan.places[task].map_or_else(|| "not placed".into(), |place| place.name(model));
    Card {
        id: name.into(),
        label: name.into(),
        note: format!("P{priority} · {size}"),
        description: format!("{name}, priority {priority}, size {size}: {place}"),
        hue: priority as usize,
        pinned: plan.pinned[task],
        pin: plan.places[task].map(|_| Action::new(&Command::Pin(task, !plan.pinned[task]))),
        ..Card::default()
    }
}
