//! Branch and bound for a few tasks: choose the periods as sets of tasks, and pack each set on the machines.
//!
//! The bound is the best split of the remaining tasks if work could flow freely between machines, which a table holds
//! for every set. So only the sets that could be part of a better plan are ever packed.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use crate::planners::production::model::{Production, Task, divided_up};
use crate::planners::production::plan::{Place, Plan};
use crate::search::bits::members;
use crate::search::{Meter, OutOfTime, Phase, Run};

pub const MOST_PROVABLE: usize = 18;
const NEVER: i64 = i64::MAX / 4;
/// Looking at a set takes far less time than a move of the other searches.
const STEPS_PER_MOVE: usize = 32;

/// A bit for each task, largest task first.
type Set = usize;

/// A cost, and the machine of each task.
type Packing = (i64, [u8; MOST_PROVABLE]);

/// The best valid plan with a total under `to_beat`, or `None` if there is none.
pub fn improve_on(
    model: &Production,
    pins: &Plan,
    to_beat: Option<i64>,
    run: &mut Run<Plan>,
    phase: Phase,
) -> Result<Option<Plan>, OutOfTime> {
    let mut order: Vec<usize> = (0..model.tasks.len()).collect();
    order.sort_by_key(|&task| Reverse(model.tasks[task].size));
    let tied = |&task: &usize| {
        let only = pins.places[task].map_or(u64::MAX, |place| 1 << place.machine);
        Task { machines: model.tasks[task].machines & only, ..model.tasks[task] }
    };
    let pinned_to = |period| {
        let is_there = |&bit: &usize| pins.places[order[bit]].is_some_and(|place| place.period == period);
        (period, (0..order.len()).filter(is_there).fold(0, |set, bit| set | 1 << bit))
    };
    let mut prover = Prover {
        model,
        tasks: order.iter().map(tied).collect(),
        groups: pins.periods().into_iter().map(pinned_to).collect(),
        alone: Vec::new(),
        split: Vec::new(),
        packings: FxHashMap::default(),
        reached: FxHashMap::default(),
        path: Vec::new(),
        best: None,
        to_beat: to_beat.unwrap_or(NEVER),
        meter: Meter::new(run, phase, STEPS_PER_MOVE),
    };
    prover.tabulate()?;
    prover.branch((1 << order.len()) - 1, true, 0)?;
    let Some(periods) = prover.best else { return Ok(None) };
    let (mut plan, taken) = (pins.clone(), pins.periods());
    for ((set, (_, machines)), free) in periods.into_iter().zip((1..).filter(|number| !taken.contains(number))) {
        let period = prover.groups.iter().find(|(_, group)| group & set != 0).map_or(free, |&(period, _)| period);
        members(set as u64)
            .for_each(|bit| plan.places[order[bit]] = Some(Place { period, machine: machines[bit].into() }));
    }
    Ok(Some(plan))
}

/// The subsets that hold the set's first task.
fn leading_subsets(set: Set) -> impl Iterator<Item = Set> {
    let others = set & (set - 1);
    std::iter::successors(Some(others), move |&subset| (subset != 0).then(|| (subset - 1) & others))
        .map(move |subset| subset | (set ^ others))
}

struct Prover<'a, 'b> {
    model: &'a Production,
    tasks: Vec<Task>,
    /// The tasks that are pinned to each period.
    groups: Vec<(u32, Set)>,
    /// By set: a floor under its cost as one period, and as any number of periods.
    alone: Vec<i64>,
    split: Vec<i64>,
    /// By set, and whether it is the remainder.
    packings: FxHashMap<(Set, bool), Packing>,
    /// The least spent so far on the way to these tasks being left, with the remainder or without.
    reached: FxHashMap<(Set, bool), i64>,
    path: Vec<(Set, Packing)>,
    best: Option<Vec<(Set, Packing)>>,
    to_beat: i64,
    meter: Meter<'a, 'b, Plan>,
}

impl Prover<'_, '_> {
    fn tabulate(&mut self) -> Result<(), OutOfTime> {
        (self.alone, self.split) = (vec![0], vec![0]);
        for set in 1..1usize << self.tasks.len() {
            self.meter.charge(STEPS_PER_MOVE + (1 << (set.count_ones() - 1)))?;
            self.add_floors(set);
        }
        Ok(())
    }

    #[inline(never)]
    fn add_floors(&mut self, set: Set) {
        let (size, mut met) = (self.size(set), self.groups.iter().filter(|(_, group)| group & set != 0));
        let keeps_pins = met.next().is_none_or(|(_, group)| group & !set == 0) && met.next().is_none();
        let fits = keeps_pins && size <= self.model.loads.max * self.model.machines.len() as i64;
        self.alone.push(if fits { self.model.load_floor(size, 1) + self.priority_cost(set) } else { NEVER });
        let splits = leading_subsets(set).map(|period| self.alone[period] + self.split[set ^ period]);
        self.split.push(splits.fold(NEVER, i64::min));
    }

    fn size(&self, set: Set) -> i64 {
        members(set as u64).map(|bit| self.tasks[bit].size).sum()
    }

    fn priority_cost(&self, set: Set) -> i64 {
        let priorities = || members(set as u64).map(|bit| self.tasks[bit].priority);
        let centre = divided_up(priorities().sum(), set.count_ones().into());
        self.model.weights.priority * priorities().map(|priority| (priority - centre).abs()).sum::<i64>()
    }

    fn branch(&mut self, left: Set, has_remainder: bool, spent: i64) -> Result<(), OutOfTime> {
        if left == 0 {
            (self.best, self.to_beat) = (Some(self.path.clone()), spent);
            return Ok(());
        }
        let least_spent = self.reached.entry((left, has_remainder)).or_insert(NEVER);
        if spent >= *least_spent {
            return Ok(());
        }
        *least_spent = spent;
        self.meter.charge(1 << left.count_ones())?;
        for period in leading_subsets(left) {
            let elsewhere = spent + self.split[left ^ period];
            for is_remainder in [false, true].into_iter().take(1 + usize::from(has_remainder)) {
                if elsewhere + self.alone[period] >= self.to_beat {
                    break;
                }
                let packing = self.packing(period, is_remainder)?;
                if elsewhere + packing.0 < self.to_beat {
                    self.path.push((period, packing));
                    self.branch(left ^ period, has_remainder && !is_remainder, spent + packing.0)?;
                    self.path.pop();
                }
            }
        }
        Ok(())
    }

    fn packing(&mut self, set: Set, is_remainder: bool) -> Result<Packing, OutOfTime> {
        if let Some(&known) = self.packings.get(&(set, is_remainder)) {
            return Ok(known);
        }
        let mut packer = Packer {
            model: self.model,
            tasks: &self.tasks,
            min: if is_remainder { 0 } else { self.model.loads.min },
            size: self.size(set),
            priority_cost: self.priority_cost(set),
            loads: vec![0; self.model.machines.len()],
            machines: [0; MOST_PROVABLE],
            best: (NEVER, [0; MOST_PROVABLE]),
        };
        packer.place(set, &mut self.meter)?;
        self.packings.insert((set, is_remainder), packer.best);
        Ok(packer.best)
    }
}

/// Finds the cheapest way to put the tasks of one period on the machines.
struct Packer<'a> {
    model: &'a Production,
    tasks: &'a [Task],
    min: i64,
    size: i64,
    priority_cost: i64,
    loads: Vec<i64>,
    machines: [u8; MOST_PROVABLE],
    best: Packing,
}

impl Packer<'_> {
    /// Exact once every task is placed.
    fn floor(&self) -> i64 {
        let (target, weights, count) = (self.model.loads.target, self.model.weights, self.loads.len() as i64);
        let lacking: i64 = self.loads.iter().map(|load| (self.min - load).max(0)).sum();
        if lacking > self.size - self.loads.iter().sum::<i64>() {
            return NEVER;
        }
        let fullest = self.loads.iter().copied().fold(divided_up(self.size, count), i64::max);
        let above = self.loads.iter().map(|load| (load - target).max(0)).sum::<i64>().max(self.size - count * target);
        let off_target = count * target - self.size + 2 * above;
        weights.balance * (count * fullest - self.size) + weights.target * off_target + self.priority_cost
    }

    fn place(&mut self, left: Set, meter: &mut Meter<Plan>) -> Result<(), OutOfTime> {
        meter.charge(STEPS_PER_MOVE / 2)?;
        let floor = self.floor();
        if floor >= self.best.0 {
            return Ok(());
        }
        let Some(bit) = members(left as u64).next() else {
            self.best = (floor, self.machines);
            return Ok(());
        };
        let task = self.tasks[bit];
        for machine in (0..self.loads.len()).filter(|&machine| task.runs_on(machine)) {
            let is_twin = |other: usize| {
                self.loads[other] == self.loads[machine]
                    && members(left as u64)
                        .all(|bit| self.tasks[bit].runs_on(other) == self.tasks[bit].runs_on(machine))
            };
            if self.loads[machine] + task.size <= self.model.loads.max && !(0..machine).any(is_twin) {
                self.loads[machine] += task.size;
                self.machines[bit] = machine as u8;
                self.place(left ^ 1 << bit, meter)?;
                self.loads[machine] -= task.size;
            }
        }
        Ok(())
    }
}
