//! The timetable as the assistant changes it: an item for each exam.

use std::hash::{Hash, Hasher};

use crate::assist::{self, Draft, Faults, Moves};
use crate::planners::exams::costs::Tally;
use crate::planners::exams::groups::Groups;
use crate::planners::exams::model::{Link, Model};
use crate::planners::exams::plan::{Plan, Sitting};
use crate::planners::exams::proposal::Proposal;
use crate::planners::exams::rules::Breach;
use crate::planners::exams::sketch::Sketch;

/// In steps such as looking at one overlap or one room. It comes to a few tenths of a second.
const WORK: u64 = 12_000_000;
/// A move that puts more exams out than this is not followed up.
const MOST_DISPLACED: usize = 3;
const MOST_FORCED_SEATINGS: usize = 4;

/// The change found, and the exams that it moves. `haste` divides the effort.
pub fn advise(model: &Model, plan: &Plan, fixed: &[bool], haste: u64) -> Option<(Proposal, Vec<usize>)> {
    let mut draft = Timetable::new(model, plan);
    let exams = model.exams.len() as u64;
    let overlaps = model.exams.iter().map(|exam| exam.overlaps.len() as u64).sum::<u64>() / exams.max(1);
    let work_a_move = 100 + 2 * overlaps + (model.periods.len() * (2 + model.rooms.len() / 4)) as u64;
    let advice = assist::advise(&mut draft, fixed, (WORK / work_a_move / haste).max(2 * exams))?;
    let proposal = Proposal {
        plan: Plan { sittings: draft.sketch.sittings, duties: plan.duties.clone() },
        sentence: String::new(),
        mends: !advice.mended.is_empty(),
        lessens: !advice.lessened.is_empty(),
    };
    Some((proposal, advice.changed.into_iter().map(|(exam, _)| exam).collect()))
}

#[derive(Clone, PartialEq, Eq)]
struct Placement(Option<Sitting>);

impl Hash for Placement {
    fn hash<H: Hasher>(&self, state: &mut H) {
        for sitting in self.0.iter() {
            sitting.period.hash(state);
            sitting.rooms.iter().for_each(|part| (part.room, part.seats).hash(state));
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fault {
    Unplaced(usize),
    /// The exam's period or rooms do not suit it.
    Unsuited(usize),
    Clash(usize, usize),
    Link(Link),
    /// These three are of a period and a room.
    Away(usize, usize),
    Overfull(usize, usize),
    Shared(usize, usize),
}

type Cost = [i64; 2];

fn plus(one: Cost, other: Cost) -> Cost {
    [one[0] + other[0], one[1].saturating_add(other[1])]
}

struct Timetable<'a> {
    sketch: Sketch<'a>,
    groups: Groups,
    /// For one student with exams in two periods.
    pair_costs: Vec<Cost>,
    /// Counted from the start.
    cost: Cost,
    /// Then only a cheaper plan is of any use.
    was_valid: bool,
}

impl<'a> Timetable<'a> {
    fn new(model: &'a Model, plan: &Plan) -> Self {
        let count = model.periods.len();
        let pair_cost = |pair| model.weights.rank(&model.pair_tally(pair / count, pair % count));
        Self {
            sketch: Sketch::new(model, plan),
            groups: Groups::new(model),
            pair_costs: (0..count * count).map(pair_cost).collect(),
            cost: [0; 2],
            was_valid: model.breaches(plan).is_empty(),
        }
    }

    fn rank(&self, tally: Tally) -> Cost {
        self.sketch.model.weights.rank(&tally)
    }

    fn students_cost(&self, busy: &[(usize, i64)], period: usize) -> Cost {
        let costs = &self.pair_costs[period * self.sketch.model.periods.len()..];
        busy.iter().fold([0; 2], |sum, &(other, students)| plus(sum, costs[other].map(|c| c.saturating_mul(students))))
    }

    /// Of an exam that is lifted out.
    fn cost_at(&self, exam: usize, busy: &[(usize, i64)], sitting: &Sitting) -> Cost {
        plus(self.students_cost(busy, sitting.period), self.rank(self.sketch.place_tally(exam, sitting)))
    }

    /// Reports what a lifted exam would add to the faults, times `sign`.
    fn report(&self, exam: usize, sitting: Option<&Sitting>, sign: i64, faults: &mut Faults<Fault>) {
        let (sketch, model) = (&self.sketch, self.sketch.model);
        let Some(sitting @ &Sitting { period, .. }) = sitting else { return faults.add(Fault::Unplaced(exam), sign) };
        for (other, _, students) in sketch.rivals(exam).filter(|&(_, at, _)| at == period) {
            faults.add(Fault::Clash(exam.min(other), exam.max(other)), sign * i64::from(students));
        }
        sketch.broken_links(exam, period).for_each(|link| faults.add(Fault::Link(link), sign));
        for breach in model.sitting_breaches(exam, sitting) {
            let fault = if let Breach::RoomAway { room, .. } = breach {
                Fault::Away(period, room)
            } else {
                Fault::Unsuited(exam)
            };
            faults.add(fault, sign);
        }
        for part in &sitting.rooms {
            let users = sketch.users(period, part.room);
            let over =
                users.iter().map(|&(_, seats)| i64::from(seats)).sum::<i64>() - i64::from(model.rooms[part.room].seats);
            faults
                .add(Fault::Overfull(period, part.room), sign * ((over + i64::from(part.seats)).max(0) - over.max(0)));
            let strangers = users.iter().filter(|&&(user, _)| !model.may_share_room(exam, user)).count();
            faults.add(Fault::Shared(period, part.room), sign * strangers as i64);
        }
    }

    fn suits(&self, exam: usize, period: usize) -> bool {
        let (details, periods) = (&self.sketch.model.exams[exam], &self.sketch.model.periods);
        details.minutes <= periods[period].minutes && details.allows_period(period)
    }

    /// Lists the moves of one exam. With `to_beat`, only those that would take the cost below it.
    fn offer(&mut self, exam: usize, to_beat: Option<Cost>, moves: &mut Moves<Placement>) {
        if !moves.may_change(exam) {
            return;
        }
        let from = self.sketch.lift(exam);
        let busy = self.sketch.busy_periods(exam);
        let lifting = from.as_ref().map_or([0; 2], |from| self.cost_at(exam, &busy, from).map(|cost| -cost));
        let is_cheap = |cost: Cost| to_beat.is_none_or(|bar| plus(plus(self.cost, lifting), cost) < bar);
        let mut in_the_way = vec![0; self.sketch.model.periods.len()];
        for (other, period, _) in self.sketch.rivals(exam) {
            in_the_way[period] += if moves.may_change(other) { 1 } else { MOST_DISPLACED + 1 };
        }
        let spare = (moves.room() - 1).min(MOST_DISPLACED);
        for (period, clashes) in in_the_way.into_iter().enumerate() {
            // Its present clashes are no worse for a change of room.
            let stays = from.as_ref().is_some_and(|from| from.period == period);
            let displaced = if stays { 0 } else { clashes + self.sketch.broken_links(exam, period).count() };
            if displaced > MOST_DISPLACED || !self.suits(exam, period) || !is_cheap(self.students_cost(&busy, period)) {
                continue;
            }
            if displaced > spare {
                moves.hold_back();
                continue;
            }
            let is_worthy =
                |option: &Sitting| Some(option) != from.as_ref() && is_cheap(self.cost_at(exam, &busy, option));
            let mut options: Vec<Sitting> =
                self.sketch.free_options(exam, period).into_iter().filter(is_worthy).take(1).collect();
            if options.is_empty() && spare > 0 {
                options.extend(
                    self.sketch.forced_options(exam, period).into_iter().filter(is_worthy).take(MOST_FORCED_SEATINGS),
                );
            }
            options.into_iter().for_each(|option| moves.push(exam, Placement(Some(option))));
        }
        from.into_iter().for_each(|from| self.sketch.put(exam, from));
    }

    /// Lists the moves of all the exams that must share this one's period, to wherever they fit together.
    fn offer_group(&mut self, exam: usize, moves: &mut Moves<Placement>) {
        let Some(members) = self.groups.group_of[exam].map(|group| self.groups.members[group].clone()) else { return };
        if members.len() < 2 || !members.iter().all(|&exam| moves.may_change(exam)) {
            return;
        }
        if members.len() > moves.room() {
            return moves.hold_back();
        }
        let from: Vec<Option<Sitting>> = members.iter().map(|&exam| self.sketch.lift(exam)).collect();
        for period in 0..self.sketch.model.periods.len() {
            let fits = members.iter().all(|&exam| {
                let is_open = self.suits(exam, period) && self.sketch.period_breaches(exam, period).is_empty();
                let best = is_open.then(|| self.sketch.free_options(exam, period).into_iter().next()).flatten();
                best.map(|sitting| self.sketch.put(exam, sitting)).is_some()
            });
            let edits: Vec<_> = members.iter().map(|&exam| (exam, Placement(self.sketch.lift(exam)))).collect();
            if fits {
                moves.push_all(edits);
            }
        }
        for (exam, sitting) in members.into_iter().zip(from) {
            sitting.into_iter().for_each(|sitting| self.sketch.put(exam, sitting));
        }
    }
}

impl Draft for Timetable<'_> {
    type Value = Placement;
    type Fault = Fault;
    type Cost = Cost;

    fn value(&self, exam: usize) -> Placement {
        Placement(self.sketch.sittings[exam].clone())
    }

    fn set(&mut self, exam: usize, Placement(to): &Placement, faults: &mut Faults<Fault>) {
        let (from, busy) = (self.sketch.lift(exam), self.sketch.busy_periods(exam));
        for (sitting, sign) in [(from.as_ref(), -1), (to.as_ref(), 1)] {
            self.report(exam, sitting, sign, faults);
            let cost = sitting.map_or([0; 2], |sitting| self.cost_at(exam, &busy, sitting));
            self.cost = plus(self.cost, cost.map(|cost| sign * cost));
        }
        to.iter().for_each(|to| self.sketch.put(exam, to.clone()));
    }

    /// Puts the exams into an empty timetable one by one, so that each fault is counted once.
    fn faults(&mut self, faults: &mut Faults<Fault>) {
        let sittings: Vec<_> = (0..self.sketch.sittings.len()).map(|exam| self.sketch.lift(exam)).collect();
        for (exam, sitting) in sittings.into_iter().enumerate() {
            self.report(exam, sitting.as_ref(), 1, faults);
            sitting.into_iter().for_each(|sitting| self.sketch.put(exam, sitting));
        }
    }

    fn cost(&mut self) -> Cost {
        self.cost
    }

    fn mends(&mut self, fault: Fault, moves: &mut Moves<Placement>) {
        let exams = match fault {
            Fault::Unplaced(exam) | Fault::Unsuited(exam) => vec![exam],
            Fault::Clash(exam, other) | Fault::Link(Link { exam, other, .. }) => vec![exam, other],
            Fault::Away(period, room) | Fault::Overfull(period, room) | Fault::Shared(period, room) => {
                self.sketch.users(period, room).iter().map(|&(exam, _)| exam).collect()
            }
        };
        for exam in exams {
            self.offer(exam, self.was_valid.then_some([0; 2]), moves);
            self.offer_group(exam, moves);
        }
    }

    /// A chain of moves that gains can nearly always start with one that does.
    fn alternatives(&mut self, exam: usize, moves: &mut Moves<Placement>) {
        self.offer(exam, Some(self.cost), moves);
    }

    fn related(&self, _changed: &[usize]) -> Option<Vec<usize>> {
        Some(Vec::new())
    }
}
