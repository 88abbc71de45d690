//! A plan that keeps its loads and costs up to date as tasks move.

use std::ops::{Add, Sub};

use super::model::{Loads, Production, Weights, divided_up};
use super::plan::{Place, Plan};

/// One machine in one period. Slots are the periods that a state has room for, which may be empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bin {
    pub slot: usize,
    pub machine: usize,
}

pub const NOWHERE: Bin = Bin { slot: u32::MAX as usize, machine: 0 };

/// Without their weights.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Terms {
    pub balance: i64,
    pub target: i64,
    pub priority: i64,
    /// The load over the maximum.
    pub over: i64,
    /// The load lacking to the minimum, in the remainder too.
    pub short: i64,
}

impl Terms {
    /// Those that one machine's load decides alone.
    #[inline]
    pub fn of_load(load: i64, loads: Loads) -> Self {
        let (over, short) = ((load - loads.max).max(0), (loads.min - load).max(0));
        Self { target: (load - loads.target).abs(), over, short, ..Self::default() }
    }

    #[inline]
    pub fn total(self, weights: Weights) -> i64 {
        weights.balance * self.balance + weights.target * self.target + weights.priority * self.priority
    }

    #[inline]
    fn zip(self, other: Self, join: impl Fn(i64, i64) -> i64) -> Self {
        Self {
            balance: join(self.balance, other.balance),
            target: join(self.target, other.target),
            priority: join(self.priority, other.priority),
            over: join(self.over, other.over),
            short: join(self.short, other.short),
        }
    }
}

impl Add for Terms {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        self.zip(other, i64::add)
    }
}

impl Sub for Terms {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.zip(other, i64::sub)
    }
}

/// How a period's priorities lie around their mean.
#[derive(Clone, Copy, Debug, Default)]
pub struct Spread {
    /// The mean, rounded up.
    pub centre: i64,
    pub distance: i64,
    /// The distance if the centre were one lower, and how much the priorities' sum must fall for that.
    pub lower_distance: i64,
    pub excess: i64,
}

impl Spread {
    #[inline]
    pub fn new(tasks: i64, sum: i64, distance_from: impl Fn(i64) -> i64) -> Self {
        if tasks == 0 {
            return Self::default();
        }
        let centre = divided_up(sum, tasks);
        let (distance, lower_distance) = (distance_from(centre), distance_from(centre - 1));
        Self { centre, distance, lower_distance, excess: sum - (centre - 1) * tasks }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Slot {
    pub number: u32,
    pub tasks: i64,
    pub size: i64,
    pub priority_sum: i64,
    /// The three highest loads, so that the highest is known after any two change.
    pub fullest: [i64; 3],
    pub spread: Spread,
    /// As if the period existed, even while it is empty.
    pub terms: Terms,
}

impl Slot {
    #[inline]
    pub fn counted(&self) -> Terms {
        if self.tasks > 0 { self.terms } else { Terms::default() }
    }
}

pub struct State<'a> {
    pub model: &'a Production,
    pub slots: Vec<Slot>,
    /// By task.
    pub bins: Vec<Bin>,
    pub terms: Terms,
    /// The slot that is furthest under the minimum.
    pub remainder: usize,
    /// The tasks that are not where they were published.
    pub changes: i64,
    /// By task: where it was published. Empty without a published plan.
    pub homes: Vec<Bin>,
    pinned: Vec<bool>,
    loads: Vec<i64>,
    members: Vec<Vec<usize>>,
    /// By slot and centre: the summed distance of its tasks' priorities from that centre.
    distances: Vec<i32>,
    lowest_centre: i64,
    centres: usize,
}

impl<'a> State<'a> {
    /// Has a slot for each period of either plan, and for the `spare` one.
    pub fn new(model: &'a Production, plan: &Plan, published: Option<&Plan>, spare: Option<u32>) -> Self {
        let mut numbers = plan.periods();
        numbers.extend(published.into_iter().flat_map(Plan::periods).chain(spare));
        let priorities = || model.tasks.iter().map(|task| task.priority);
        let lowest_centre = priorities().min().unwrap_or(0) - 1;
        let centres = (priorities().max().unwrap_or(0) - lowest_centre + 1) as usize;
        let bins = numbers.len() * model.machines.len();
        let mut state = Self {
            model,
            slots: numbers.iter().map(|&number| Slot { number, ..Slot::default() }).collect(),
            bins: vec![NOWHERE; model.tasks.len()],
            terms: Terms::default(),
            remainder: 0,
            changes: 0,
            homes: Vec::new(),
            pinned: plan.pinned.clone(),
            loads: vec![0; bins],
            members: vec![Vec::new(); bins],
            distances: vec![0; numbers.len() * centres],
            lowest_centre,
            centres,
        };
        state.homes = published.iter().flat_map(|plan| &plan.places).map(|&place| state.bin_at(place)).collect();
        state.changes = state.homes.iter().filter(|&&home| home != NOWHERE).count() as i64;
        (0..state.slots.len()).for_each(|slot| state.refresh(slot));
        plan.placed().for_each(|(task, place)| state.put(task, state.bin_at(Some(place))));
        state
    }

    pub fn bin_at(&self, place: Option<Place>) -> Bin {
        let slot = |period| self.slots.partition_point(|slot| slot.number < period);
        place.map_or(NOWHERE, |place| Bin { slot: slot(place.period), machine: place.machine })
    }

    pub fn place_of(&self, bin: Bin) -> Option<Place> {
        self.slots.get(bin.slot).map(|slot| Place { period: slot.number, machine: bin.machine })
    }

    /// The plan with the tasks in these bins.
    pub fn plan(&self, bins: &[Bin]) -> Plan {
        Plan { places: bins.iter().map(|&bin| self.place_of(bin)).collect(), pinned: self.pinned.clone() }
    }

    /// Every bin on a machine that the task may run on.
    pub fn bins_for(&self, task: usize) -> impl Iterator<Item = Bin> + use<> {
        let slots = self.slots.len();
        self.model.machines_of(task).flat_map(move |machine| (0..slots).map(move |slot| Bin { slot, machine }))
    }

    #[inline]
    pub fn index(&self, bin: Bin) -> usize {
        bin.slot * self.model.machines.len() + bin.machine
    }

    #[inline]
    pub fn load(&self, bin: Bin) -> i64 {
        self.loads[self.index(bin)]
    }

    #[inline]
    pub fn members(&self, bin: Bin) -> &[usize] {
        &self.members[self.index(bin)]
    }

    #[inline]
    pub fn distance(&self, slot: usize, centre: i64) -> i64 {
        self.distances[slot * self.centres + (centre - self.lowest_centre) as usize].into()
    }

    #[inline]
    pub fn may_go(&self, task: usize, machine: usize) -> bool {
        self.model.tasks[task].runs_on(machine) && !self.pinned[task]
    }

    /// The tasks that have a place and may leave it.
    pub fn movable(&self) -> Vec<usize> {
        (0..self.bins.len()).filter(|&task| self.bins[task] != NOWHERE && !self.pinned[task]).collect()
    }

    /// How the number of changes grows if the task goes there.
    #[inline]
    pub fn changes_by(&self, task: usize, to: Bin) -> i64 {
        match self.homes.get(task) {
            Some(&home) if home != NOWHERE => i64::from(self.bins[task] == home) - i64::from(to == home),
            _ => 0,
        }
    }

    /// The load lacking to the minimum outside the remainder.
    #[inline]
    pub fn shortfall(&self) -> i64 {
        self.terms.short - self.slots.get(self.remainder).map_or(0, |slot| slot.counted().short)
    }

    pub fn is_misplaced(&self, task: usize) -> bool {
        self.bins[task] == NOWHERE || !self.model.tasks[task].runs_on(self.bins[task].machine)
    }

    pub fn put(&mut self, task: usize, to: Bin) {
        let from = self.bins[task];
        self.transfer(task, to);
        self.settle(from.slot, to.slot);
    }

    /// Moves each task from the one of two bins to the other.
    pub fn exchange(&mut self, [first, second]: [Bin; 2], tasks: &[usize]) {
        for &task in tasks {
            self.transfer(task, if self.bins[task] == first { second } else { first });
        }
        self.settle(first.slot, second.slot);
    }

    /// Leaves the slots' terms to `settle`.
    fn transfer(&mut self, task: usize, to: Bin) {
        self.changes += self.changes_by(task, to);
        let from = std::mem::replace(&mut self.bins[task], to);
        let size = self.model.tasks[task].size;
        if from != NOWHERE {
            let index = self.index(from);
            self.loads[index] -= size;
            self.members[index].retain(|&other| other != task);
        }
        if to != NOWHERE {
            let index = self.index(to);
            self.loads[index] += size;
            self.members[index].push(task);
        }
        if from.slot != to.slot {
            self.count(task, from.slot, -1);
            self.count(task, to.slot, 1);
        }
    }

    fn count(&mut self, task: usize, index: usize, sign: i64) {
        let (Some(slot), task) = (self.slots.get_mut(index), self.model.tasks[task]) else { return };
        let before = slot.counted();
        slot.tasks += sign;
        slot.size += sign * task.size;
        slot.priority_sum += sign * task.priority;
        self.terms = self.terms + slot.counted() - before;
        let priority = (task.priority - self.lowest_centre) as i32;
        for (centre, distance) in self.distances[index * self.centres..][..self.centres].iter_mut().enumerate() {
            *distance += sign as i32 * (priority - centre as i32).abs();
        }
    }

    fn settle(&mut self, first: usize, second: usize) {
        self.refresh(first);
        if second != first {
            self.refresh(second);
        }
        if self.shortfall() > 0 {
            let short = |slot: &usize| self.slots.get(*slot).map_or(0, |slot| slot.counted().short);
            let shortest = match [first, second].contains(&self.remainder) {
                true => (0..self.slots.len()).max_by_key(short),
                false => [first, second, self.remainder].into_iter().max_by_key(short),
            };
            self.remainder = shortest.unwrap_or(0);
        }
    }

    fn refresh(&mut self, index: usize) {
        let (Some(old), machines) = (self.slots.get(index), self.model.machines.len()) else { return };
        let (mut terms, mut fullest) = (Terms::default(), [0; 3]);
        for &load in &self.loads[index * machines..][..machines] {
            terms = terms + Terms::of_load(load, self.model.loads);
            fullest =
                [fullest[0].max(load), fullest[1].max(load.min(fullest[0])), fullest[2].max(load.min(fullest[1]))];
        }
        let spread = Spread::new(old.tasks, old.priority_sum, |centre| self.distance(index, centre));
        (terms.balance, terms.priority) = (machines as i64 * fullest[0] - old.size, spread.distance);
        let new = Slot { fullest, spread, terms, ..*old };
        self.terms = self.terms + new.counted() - old.counted();
        self.slots[index] = new;
    }
}
