//! The assistant: the fewest tasks to move to mend a plan, or else to improve it.

use std::collections::BTreeSet;

use super::model::Production;
use super::moves::Prices;
use super::plan::Plan;
use super::state::{Bin, NOWHERE, State};
use crate::assist::{Advice, Draft, Faults, Moves, advise};
use crate::planners::Suggestion;
use crate::words::{counted, listed};

const EFFORT: u64 = 300_000;
/// With more tasks, chains of moves would use up the effort before every swap had been tried.
const FEW_TASKS: usize = 30;
/// The most shifts and swaps to price in the search for one that gains at once.
const MOST_PRICED: usize = 8_000_000;
/// The most machines under the minimum to work on at once.
const MOST_SHORT_BINS: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fault {
    Misplaced(usize),
    Overloaded(Bin),
    /// The load that is lacking outside the remainder, and the periods that lack it.
    Shortfall,
    ShortPeriods,
}

struct Sketch<'a> {
    state: State<'a>,
    start: Vec<Bin>,
    short_periods: i64,
    /// While this is set, only shifts and swaps that gain at once are offered, and it counts down.
    left_to_price: Option<usize>,
}

pub fn suggest(model: &Production, plan: &Plan, frozen: &BTreeSet<String>) -> Option<Suggestion<Plan>> {
    let is_fixed = |task: usize| plan.pinned[task] || frozen.contains(&model.names[task]);
    let fixed: Vec<bool> = (0..model.tasks.len()).map(is_fixed).collect();
    let state = State::new(model, plan, None, Some(plan.next_period()));
    let short_periods = state.slots.iter().filter(|slot| slot.counted().short > 0).count() as i64;
    let mut sketch = Sketch { start: state.bins.clone(), state, short_periods, left_to_price: None };
    let before = sketch.cost();
    let mut passes = [Some(MOST_PRICED), None].into_iter().skip(usize::from(model.tasks.len() <= FEW_TASKS));
    let advice = passes.find_map(|left_to_price| {
        sketch.left_to_price = left_to_price;
        advise(&mut sketch, &fixed, EFFORT)
    })?;
    Some(Suggestion {
        plan: sketch.state.plan(&sketch.state.bins),
        sentence: sketch.sentence(&advice.changed),
        gain: gain(&sketch.state, &advice, before - sketch.state.terms.total(model.weights)),
        touched: model.names_of(advice.changed.iter().map(|&(task, _)| task)),
    })
}

fn bin_name(state: &State, bin: Bin) -> String {
    state.place_of(bin).map_or_else(String::new, |place| place.name(state.model))
}

fn gain(state: &State, advice: &Advice<Sketch>, saved: i64) -> String {
    let problem = |fault: Fault| match fault {
        Fault::Misplaced(task) => Some(format!("the place of {}", &state.model.names[task])),
        Fault::Overloaded(bin) => Some(format!("the overload in {}", bin_name(state, bin))),
        Fault::Shortfall => Some("the loads under the minimum".into()),
        Fault::ShortPeriods => None,
    };
    let lessened = advice.lessened.iter().filter_map(|&(fault, by)| Some(format!("{} by {by}", problem(fault)?)));
    if !advice.mended.is_empty() {
        format!("Mends {}", listed(advice.mended.iter().filter_map(|&fault| problem(fault)), 2))
    } else if advice.lessened.is_empty() {
        format!("Saves {}", counted(saved as usize, "point", "points"))
    } else if advice.lessened.iter().any(|&(fault, _)| fault == Fault::ShortPeriods) {
        "Leaves fewer periods under the minimum".into()
    } else {
        format!("Lessens {}", listed(lessened, 2))
    }
}

impl Sketch<'_> {
    fn sentence(&self, changed: &[(usize, Bin)]) -> String {
        let (state, names) = (&self.state, &self.state.model.names);
        if let [(task, from), (other, to)] = *changed
            && (state.bins[task], state.bins[other]) == (to, from)
        {
            let (from, to) = (bin_name(state, from), bin_name(state, to));
            return format!("Swap {} ({from}) and {} ({to})", &names[task], &names[other]);
        }
        let steps =
            changed.iter().map(|&(task, _)| format!("{} to {}", &names[task], bin_name(state, state.bins[task])));
        format!("Move {}", steps.collect::<Vec<_>>().join("; "))
    }

    fn report_overload(&self, bin: Bin, sign: i64, faults: &mut Faults<Fault>) {
        if bin != NOWHERE {
            faults.add(Fault::Overloaded(bin), sign * (self.state.load(bin) - self.state.model.loads.max).max(0));
        }
    }

    fn report_shortfall(&self, sign: i64, faults: &mut Faults<Fault>) {
        faults.add(Fault::Shortfall, sign * self.state.shortfall());
        faults.add(Fault::ShortPeriods, sign * (self.short_periods - 1).max(0));
    }

    fn report_move(&self, task: usize, bins: [Bin; 2], sign: i64, faults: &mut Faults<Fault>) {
        faults.add(Fault::Misplaced(task), sign * i64::from(self.state.is_misplaced(task)));
        bins.into_iter().for_each(|bin| self.report_overload(bin, sign, faults));
        self.report_shortfall(sign, faults);
    }

    fn short_among(&self, [first, second]: [Bin; 2]) -> i64 {
        let is_short = |bin: Bin| self.state.slots.get(bin.slot).is_some_and(|slot| slot.counted().short > 0);
        i64::from(is_short(first)) + i64::from(second.slot != first.slot && is_short(second))
    }

    /// The last move of a chain must not overload its bin.
    fn offer(&self, task: usize, to: Bin, moves: &mut Moves<Bin>) {
        let model = self.state.model;
        if moves.room() > 1 || self.state.load(to) + model.tasks[task].size <= model.loads.max {
            moves.push(task, to);
        }
    }

    fn shifts(&self, task: usize, moves: &mut Moves<Bin>) {
        if moves.may_change(task) && self.state.model.fits_somewhere(task) {
            self.state.bins_for(task).for_each(|to| self.offer(task, to, moves));
        }
    }

    /// Fills the short machines of the periods that lack least, or empties such a period.
    fn top_up(&self, moves: &mut Moves<Bin>) {
        let (state, model) = (&self.state, self.state.model);
        let mut slots: Vec<usize> =
            (0..state.slots.len()).filter(|&slot| state.slots[slot].counted().short > 0).collect();
        slots.sort_by_key(|&slot| state.slots[slot].terms.short);
        let bins = |slot| (0..model.machines.len()).map(move |machine| Bin { slot, machine });
        let short = slots.iter().flat_map(|&slot| bins(slot)).filter(|&bin| state.load(bin) < model.loads.min);
        for bin in short.take(MOST_SHORT_BINS) {
            (0..model.tasks.len())
                .filter(|&task| state.may_go(task, bin.machine))
                .for_each(|task| moves.push(task, bin));
        }
        let room = moves.room();
        for &slot in slots.iter().filter(|&&slot| state.slots[slot].tasks as usize <= room).take(MOST_SHORT_BINS) {
            bins(slot).flat_map(|bin| state.members(bin)).for_each(|&task| self.shifts(task, moves));
        }
    }

    /// The shifts, or with more room the swaps, that lower the total. Returns how many it priced.
    fn direct_gains(&self, task: usize, moves: &mut Moves<Bin>) -> usize {
        let (state, from, prices) = (&self.state, self.state.bins[task], Prices::of(self.state.model.weights));
        let gains = |to: Bin, tasks: &[usize]| to != from && state.price([from, to], tasks, &prices) < 0.0;
        if moves.room() == 1 {
            state.bins_for(task).filter(|&to| gains(to, &[task])).for_each(|to| self.offer(task, to, moves));
            return state.slots.len() * state.model.machines.len();
        }
        for (other, &to) in state.bins.iter().enumerate().skip(task + 1) {
            let is_allowed = to != NOWHERE && state.may_go(task, to.machine) && state.may_go(other, from.machine);
            if is_allowed && gains(to, &[task, other]) {
                moves.push_all([(task, to), (other, from)]);
            }
        }
        state.bins.len() - task
    }
}

impl Draft for Sketch<'_> {
    type Value = Bin;
    type Fault = Fault;
    type Cost = i64;

    fn value(&self, task: usize) -> Bin {
        self.state.bins[task]
    }

    fn set(&mut self, task: usize, &to: &Bin, faults: &mut Faults<Fault>) {
        let bins = [self.state.bins[task], to];
        self.report_move(task, bins, -1, faults);
        self.short_periods -= self.short_among(bins);
        self.state.put(task, to);
        self.short_periods += self.short_among(bins);
        self.report_move(task, bins, 1, faults);
    }

    fn faults(&mut self, faults: &mut Faults<Fault>) {
        for task in (0..self.start.len()).filter(|&task| self.state.is_misplaced(task)) {
            faults.add(Fault::Misplaced(task), 1);
        }
        BTreeSet::from_iter(&self.state.bins).into_iter().for_each(|&bin| self.report_overload(bin, 1, faults));
        self.report_shortfall(1, faults);
    }

    fn cost(&mut self) -> i64 {
        self.state.terms.total(self.state.model.weights)
    }

    fn mends(&mut self, fault: Fault, moves: &mut Moves<Bin>) {
        match fault {
            Fault::Misplaced(task) => self.shifts(task, moves),
            Fault::Overloaded(bin) => self.state.members(bin).iter().for_each(|&task| self.shifts(task, moves)),
            Fault::Shortfall | Fault::ShortPeriods => self.top_up(moves),
        }
    }

    fn alternatives(&mut self, task: usize, moves: &mut Moves<Bin>) {
        match self.left_to_price {
            _ if self.state.bins[task] == NOWHERE => {}
            Some(0) => {}
            Some(left) => self.left_to_price = Some(left.saturating_sub(self.direct_gains(task, moves))),
            None => self.shifts(task, moves),
        }
    }

    /// In a large plan, a chain goes on only from the periods that it has touched.
    fn related(&self, changed: &[usize]) -> Option<Vec<usize>> {
        let slots: BTreeSet<usize> =
            changed.iter().flat_map(|&task| [self.start[task].slot, self.state.bins[task].slot]).collect();
        let is_near = |&task: &usize| slots.contains(&self.state.bins[task].slot);
        (self.start.len() > FEW_TASKS).then(|| (0..self.start.len()).filter(is_near).collect())
    }
}
