//! What makes one timetable better than another, with a published one to stay close to.

use crate::planners::exams::model::Model;
use crate::planners::exams::plan::{Plan, Seating, Sitting};
use crate::planners::{Anchor, STRICTEST};

/// The price of a change that only a hard rule may force: more than any timetable's points.
const PROHIBITIVE: i64 = 1 << 42;

#[derive(Clone, Copy)]
pub struct Goal<'a> {
    pub model: &'a Model,
    pub published: Option<&'a Plan>,
    /// For each exam that is not as published, in the units of the weights.
    pub change_price: i64,
}

impl<'a> Goal<'a> {
    pub fn new(model: &'a Model, anchor: Option<&Anchor<'a, Plan>>) -> Self {
        let periods = || 0..model.periods.len();
        let pairs =
            periods().zip(periods().skip(1)).map(|(one, next)| model.weights.weigh(&model.pair_tally(one, next)));
        let worst_pair = pairs.max().unwrap_or(0).max(1);
        let change_price = match anchor.map(|anchor| anchor.closeness) {
            None => 0,
            Some(STRICTEST..) => PROHIBITIVE,
            Some(closeness) => ((worst_pair << closeness) / 4).clamp(1, PROHIBITIVE - 1),
        };
        Self { model, published: anchor.map(|anchor| anchor.plan), change_price }
    }

    #[inline(always)]
    pub fn home(&self, exam: usize) -> Option<&'a Sitting> {
        self.published?.sittings[exam].as_ref()
    }

    /// Orders timetables with equally many broken rules. `cost` is their points with the price of their changes.
    pub fn standing(&self, in_a_row: i64, cost: i64) -> [i64; 3] {
        let forced_changes = if self.change_price == PROHIBITIVE { cost / PROHIBITIVE } else { 0 };
        [forced_changes, in_a_row, cost]
    }

    /// From scratch: the lower, the better.
    pub fn rank(&self, plan: &Plan) -> Vec<i64> {
        let is_changed = |&(exam, sitting): &(usize, &Sitting)| {
            self.home(exam).is_some_and(|home| home.period != sitting.period || !keeps_rooms(home, &sitting.rooms))
        };
        let changes = plan.placed().filter(is_changed).count() as i64;
        let [in_a_row, points] = self.model.weights.rank(&self.model.tally(plan));
        let standing = self.standing(in_a_row, points.saturating_add(changes * self.change_price));
        [self.model.breaches(plan).len() as i64].into_iter().chain(standing).collect()
    }
}

pub fn keeps_rooms(home: &Sitting, rooms: &[Seating]) -> bool {
    let is_kept = |old: &Seating| rooms.iter().any(|new| new.room == old.room);
    home.rooms.is_empty() || home.rooms.len() == rooms.len() && home.rooms.iter().all(is_kept)
}
