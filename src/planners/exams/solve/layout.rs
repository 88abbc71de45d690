//! The problem as the search sees it: groups of exams that move as one, among pinned exams that never do.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::goal::Goal;
use super::kernel::Kernel;
use crate::planners::exams::costs::Term;
use crate::planners::exams::groups::Groups;
use crate::planners::exams::model::{Model, Relation};
use crate::planners::exams::plan::{Plan, Sitting};

/// When exams in a row come first, the search prices one at this many of the dearest other thing.
const IN_A_ROW_FACTOR: i64 = 20;

pub struct Layout<'a> {
    pub goal: Goal<'a>,
    pub start: &'a Plan,
    start_rank: Vec<i64>,
    /// The pinned exams that are not searched, with the duties.
    pub fixed: Plan,
    pub periods: usize,
    /// The length of a group's row in the tables by group and period.
    pub stride: usize,
    /// Each group's exams, the largest first. The groups are in order of size too.
    pub members: Vec<Vec<usize>>,
    pub group_of: Vec<Option<usize>>,
    pub sizes: Vec<i64>,
    /// The groups that may not share its period, ascending, and the students in common.
    pub rivals: Vec<Vec<(u32, u32)>>,
    /// The groups that must come before it, and after it.
    pub leaders: Vec<Vec<usize>>,
    pub followers: Vec<Vec<usize>>,
    pub has_orders: bool,
    pub own: OwnCosts,
    /// By group and period, its students who sit a fixed exam then.
    pub fixed_busy: Vec<f32>,
    pub points: Kernel,
    /// Zero throughout unless exams in a row come first.
    pub in_a_row: Kernel,
    pub in_a_row_price: i64,
    /// The points, and exams in a row at their price.
    pub guide: Kernel,
}

impl<'a> Layout<'a> {
    pub fn new(goal: Goal<'a>, start: &'a Plan) -> Self {
        let model = goal.model;
        let fixed = fixed_part(model, start);
        let mut members = Groups::new(model).members;
        for exams in &mut members {
            exams.retain(|&exam| fixed.sittings[exam].is_none());
            exams.sort_by_key(|&exam| Reverse(model.exams[exam].size()));
        }
        members.retain(|exams| !exams.is_empty());
        let size = |exams: &Vec<usize>| exams.iter().map(|&exam| i64::from(model.exams[exam].size())).sum::<i64>();
        members.sort_by_key(|exams| Reverse(size(exams)));
        let groups = Groups::of(model, members);

        let (periods, count) = (model.periods.len(), groups.members.len());
        let (mut leaders, mut followers) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        for (first, second) in groups.orders(model).into_iter().filter(|(first, second)| first != second) {
            followers[first].push(second);
            leaders[second].push(first);
        }
        let rank = |period, other| model.weights.rank(&model.pair_tally(period, other));
        let points = Kernel::new(periods, |period, other| rank(period, other)[1]);
        let dearest = points.costs().fold(1.0, f32::max) as i64;
        let in_a_row_price = IN_A_ROW_FACTOR * dearest.max(model.weights.units[Term::Split] / 4);
        let stride = Kernel::stride(periods);
        let mut layout = Self {
            goal,
            start,
            start_rank: goal.rank(start),
            fixed,
            periods,
            stride,
            sizes: groups.members.iter().map(size).collect(),
            rivals: groups.rivals(model),
            members: groups.members,
            group_of: groups.group_of,
            has_orders: leaders.iter().any(|leaders| !leaders.is_empty()),
            leaders,
            followers,
            own: OwnCosts::default(),
            fixed_busy: vec![0.0; count * stride],
            points,
            in_a_row: Kernel::new(periods, |period, other| rank(period, other)[0]),
            in_a_row_price,
            guide: Kernel::new(periods, |period, other| {
                rank(period, other)[0] * in_a_row_price + rank(period, other)[1]
            }),
        };
        let mut costs = layout.price_periods();
        layout.make_way_for_fixed_exams(&mut costs);
        layout.own = OwnCosts::new(&costs);
        layout
    }

    /// A plan and its rank, or the start and its rank if that is better.
    pub fn judge(&self, plan: Plan) -> (Plan, Vec<i64>) {
        let rank = self.goal.rank(&plan);
        if rank < self.start_rank { (plan, rank) } else { (self.start.clone(), self.start_rank.clone()) }
    }

    pub fn groups(&self) -> usize {
        self.members.len()
    }

    pub fn open_periods(&self, group: usize) -> impl Iterator<Item = usize> {
        (0..self.periods).filter(move |&period| self.own.guide(group, period).is_finite())
    }

    /// By group and period, what it costs there alone; `None` where it may not be.
    fn price_periods(&self) -> Vec<Vec<Option<i64>>> {
        let mut costs = vec![Vec::new(); self.groups()];
        let model = self.goal.model;
        let open = model.open_periods();
        for (group, exams) in self.members.iter().enumerate() {
            for sitting in (0..self.periods).map(|period| Sitting { period, rooms: Vec::new(), pinned: false }) {
                let period = sitting.period;
                let price = |&exam: &usize| {
                    let pin = self.start.sittings[exam].as_ref().filter(|sitting| sitting.pinned);
                    let is_moved = self.goal.home(exam).is_some_and(|home| home.period != period);
                    pin.map_or(open[exam][period], |pin| pin.period == period).then(|| {
                        let points = model.weights.weigh(&model.sitting_tally(exam, &sitting));
                        points + i64::from(is_moved) * self.goal.change_price
                    })
                };
                costs[group].push(exams.iter().map(price).sum());
            }
        }
        costs
    }

    fn make_way_for_fixed_exams(&mut self, costs: &mut [Vec<Option<i64>>]) {
        let model = self.goal.model;
        for (exam, sitting) in self.fixed.placed() {
            for overlap in &model.exams[exam].overlaps {
                if let Some(group) = self.group_of[overlap.exam as usize] {
                    self.fixed_busy[group * self.stride + sitting.period] += overlap.students as f32;
                    costs[group][sitting.period] = None;
                }
            }
        }
        let mut keep_only = |exam: usize, is_open: &dyn Fn(usize) -> bool| {
            let Some(group) = self.group_of[exam] else { return };
            let closed = (0..self.periods).filter(|&period| !is_open(period));
            closed.for_each(|period| costs[group][period] = None);
        };
        for link in model.links.iter().filter(|link| link.relation != Relation::SamePeriod) {
            if let Some(fixed) = self.fixed.period(link.exam) {
                keep_only(link.other, &|period| link.relation.holds(fixed, period));
            }
            if let Some(fixed) = self.fixed.period(link.other) {
                keep_only(link.exam, &|period| link.relation.holds(period, fixed));
            }
        }
        for exams in Groups::new(model).members {
            if let Some(fixed) = exams.iter().find_map(|&exam| self.fixed.period(exam)) {
                exams.iter().for_each(|&exam| keep_only(exam, &|period| period == fixed));
            }
        }
    }
}

/// A pin without rooms holds only the period, so that exam is searched.
fn fixed_part(model: &Model, start: &Plan) -> Plan {
    let mut fixed = start.clone();
    for (exam, sitting) in model.exams.iter().zip(&mut fixed.sittings) {
        sitting.take_if(|sitting| !sitting.pinned || sitting.rooms.is_empty() && !model.rooms.is_empty());
        // Enrolments may have changed since it was pinned.
        if let Some(sitting) = sitting.as_mut().filter(|sitting| sitting.seated() != exam.size()) {
            let (mut left, last) = (exam.size(), sitting.rooms.len().saturating_sub(1));
            for (part, seating) in sitting.rooms.iter_mut().enumerate() {
                seating.seats = if part == last { left } else { left.min(model.rooms[seating.room].seats) };
                left -= seating.seats;
            }
        }
    }
    fixed
}

/// What each group costs in each period by itself. Most groups are alike, and sharing their rows keeps them in cache.
#[derive(Default)]
pub struct OwnCosts {
    rows: Vec<u32>,
    exact: Vec<i64>,
    guide: Vec<f32>,
}

impl OwnCosts {
    fn new(costs: &[Vec<Option<i64>>]) -> Self {
        let (mut own, mut known) = (Self::default(), BTreeMap::new());
        for row in costs {
            own.rows.push(*known.entry(row).or_insert_with(|| {
                let highest = row.iter().flatten().max().copied().unwrap_or(0);
                own.exact.extend(row.iter().map(|cost| cost.unwrap_or(0)));
                own.guide.extend(row.iter().map(|cost| cost.map_or(f32::INFINITY, |cost| (cost - highest) as f32)));
                (own.exact.len() - row.len()) as u32
            }));
        }
        own
    }

    #[inline]
    pub fn exact(&self, group: usize, period: usize) -> i64 {
        self.exact[self.rows[group] as usize + period]
    }

    /// Infinite where the group may not be. Measured from its dearest period, so that a large price for change does
    /// not drown the small costs.
    #[inline]
    pub fn guide(&self, group: usize, period: usize) -> f32 {
        self.guide[self.rows[group] as usize + period]
    }
}
