//! First plans. Each keeps the pins, and leaves out a task that fits nowhere.

use std::collections::BTreeMap;

use crate::planners::production::model::Production;
use crate::planners::production::plan::{Place, Plan};
use crate::planners::production::rules::periods;
use crate::search::Rng;

/// A plan that is being filled.
struct Filling<'a> {
    model: &'a Production,
    plan: Plan,
    loads: BTreeMap<u32, Vec<i64>>,
}

impl<'a> Filling<'a> {
    fn new(model: &'a Production, plan: Plan) -> Self {
        let loads = periods(model, &plan).into_iter().map(|period| (period.number, period.loads)).collect();
        Self { model, plan, loads }
    }

    /// The tasks to place, most urgent first, with ties in the order of the table or at random.
    fn waiting(&self, rng: Option<&mut Rng>) -> Vec<usize> {
        let mut tasks: Vec<usize> = self.plan.unplaced().filter(|&task| self.model.fits_somewhere(task)).collect();
        if let Some(rng) = rng {
            rng.shuffle(&mut tasks);
        }
        tasks.sort_by_key(|&task| self.model.tasks[task].priority);
        tasks
    }

    /// The load of the task's least loaded machine, and that machine.
    fn lightest(&self, task: usize, period: u32) -> (i64, usize) {
        let loads = self.loads.get(&period);
        let with_load = |machine: usize| (loads.map_or(0, |loads| loads[machine]), machine);
        self.model.machines_of(task).map(with_load).min().unwrap_or_default()
    }

    fn fits(&self, task: usize, period: u32, limit: i64) -> bool {
        let (load, _) = self.lightest(task, period);
        load == 0 || load + self.model.tasks[task].size <= limit
    }

    fn size(&self, period: u32) -> i64 {
        self.loads.get(&period).map_or(0, |loads| loads.iter().sum())
    }

    fn put(&mut self, task: usize, period: u32) {
        let (_, machine) = self.lightest(task, period);
        let loads = self.loads.entry(period).or_insert_with(|| vec![0; self.model.machines.len()]);
        loads[machine] += self.model.tasks[task].size;
        self.plan.places[task] = Some(Place { period, machine });
    }
}

/// Nagler's construction: each task, by priority, goes on its least loaded machine, and opens a period if it would
/// take that machine over the limit.
pub fn by_priority(model: &Production, pins: &Plan, limit: i64) -> Plan {
    let (mut filling, mut period) = (Filling::new(model, pins.clone()), 1);
    for task in filling.waiting(None) {
        while !filling.fits(task, period, limit) {
            period += 1;
        }
        filling.put(task, period);
    }
    filling.plan
}

/// Cuts the tasks, by priority, into so many periods. These are equally full, or all at the target but one.
pub fn in_periods(model: &Production, pins: &Plan, count: usize, rng: &mut Rng) -> Plan {
    let mut filling = Filling::new(model, pins.clone());
    let mut numbers = pins.periods();
    let free = (1..).filter(|number| !filling.loads.contains_key(number));
    numbers.extend(free.take(count.saturating_sub(numbers.len())));
    let tasks = filling.waiting(Some(rng));
    let size = model.size_of(tasks.iter().copied().chain(pins.placed().map(|(task, _)| task)));
    let (count, machines) = (numbers.len() as i64, model.machines.len() as i64);
    let is_too_thin = size < count * machines * model.loads.min;
    let full =
        machines * if is_too_thin { rng.pick(&[model.loads.min, model.loads.target]) } else { model.loads.target };
    let rest = size - (count - 1) * full;
    let remainder = ((1..full).contains(&rest) && (is_too_thin || rng.below(2) == 0)).then(|| rng.below(numbers.len()));
    let (mut tasks, mut room) = (tasks.into_iter().peekable(), 0);
    for (index, &period) in numbers.iter().enumerate() {
        room += remainder.map_or(size / count, |at| if at == index { rest } else { full }) - filling.size(period);
        let is_last = index + 1 == numbers.len();
        while let Some(task) = tasks.next_if(|&task| is_last || model.tasks[task].size <= 2 * room) {
            room -= model.tasks[task].size;
            filling.put(task, period);
        }
    }
    filling.plan
}

/// Keeps what it can of a plan. Each other task joins the period of the nearest priority that has room, or a new one.
pub fn completed(model: &Production, pins: &Plan, plan: &Plan) -> Plan {
    let mut kept = pins.clone();
    for (task, place) in plan.placed() {
        if !pins.pinned[task] && model.fits_somewhere(task) && model.tasks[task].runs_on(place.machine) {
            kept.places[task] = Some(place);
        }
    }
    let mut priorities: Vec<_> = periods(model, &kept).iter().map(|period| (period.number, period.priority)).collect();
    let mut filling = Filling::new(model, kept);
    for task in filling.waiting(None) {
        let priority = model.tasks[task].priority;
        let mut nearest: Option<(i64, u32)> = None;
        for &(period, centre) in priorities.iter().rev() {
            let distance = (centre - priority).abs();
            if nearest.is_none_or(|(least, _)| distance < least) && filling.fits(task, period, model.loads.max) {
                nearest = Some((distance, period));
            }
        }
        let period = nearest.map_or_else(|| filling.plan.next_period(), |(_, period)| period);
        priorities.extend(nearest.is_none().then_some((period, priority)));
        filling.put(task, period);
    }
    filling.plan
}
