//! The great deluge over exams, with Kahar's neighbourhoods.

use super::search::{Move, Search};
use crate::planners::exams::plan::Plan;
use crate::search::{Floodable, Neighbourhood, Phase, Rng, Run, deluge};

/// Each kind of move, and whether its exam is chosen by its share of the cost rather than at random.
const KINDS: [(Move, bool); 8] = [
    (Move::Shift, false),
    (Move::Shift, true),
    (Move::ChangeRooms, false),
    (Move::ChangeRooms, true),
    (Move::DisplaceLike, false),
    (Move::DisplaceRival, true),
    (Move::SwapPeriods, false),
    (Move::RotatePeriods, false),
];
/// Of the budget, for a quick descent that shows what cost to desire.
const SOUNDING: f64 = 0.01;

struct Flood<'a, 'b> {
    search: &'b mut Search<'a>,
    placed: Vec<usize>,
    kinds: Vec<(Move, bool)>,
}

impl Search<'_> {
    pub fn flood(&mut self, run: &mut Run<Plan>, phase: Phase) {
        let desired = self.sound(run, phase.rest(run, SOUNDING));
        let state = &self.mover.state;
        let kinds = KINDS.into_iter().filter(|&(kind, _)| kind != Move::ChangeRooms || state.has_rooms()).collect();
        let placed = state.placed().collect();
        let rest = phase.rest(run, 1.0);
        deluge(&mut Flood { search: self, placed, kinds }, run, rest, desired);
    }

    /// A cost somewhat below what a short search reaches. The timetable is left as it was.
    fn sound(&mut self, run: &mut Run<Plan>, phase: Phase) -> i64 {
        let start = self.best.clone();
        self.anneal_briefly(run, phase);
        let reached = std::mem::replace(&mut self.best, start);
        self.return_to_best();
        reached.cost - reached.cost / 10
    }
}

impl Flood<'_, '_> {
    /// The dearest of a few, which favours groups much as their share of the cost would.
    fn costly_group(&self, rng: &mut Rng) -> usize {
        let mover = &self.search.mover;
        let cost = |group: usize| mover.state.cost_in(group, mover.state.period(group)) + mover.relief(group);
        let [one, other] = [(); 2].map(|()| rng.pick(&self.placed));
        if cost(one) >= cost(other) { one } else { other }
    }
}

impl Neighbourhood for Flood<'_, '_> {
    type Plan = Plan;

    fn step(&mut self, rng: &mut Rng, slack: i64) -> bool {
        self.step_of_kind(rng.below(self.kinds()), rng, slack)
    }

    fn keep_if_best(&mut self) {
        self.search.keep_if_best();
    }

    fn best(&self) -> (Plan, Vec<i64>) {
        self.search.best()
    }

    fn is_finished(&self) -> bool {
        self.search.is_finished()
    }
}

impl Floodable for Flood<'_, '_> {
    fn kinds(&self) -> usize {
        self.kinds.len()
    }

    fn step_of_kind(&mut self, kind: usize, rng: &mut Rng, slack: i64) -> bool {
        let (kind, by_cost) = self.kinds[kind];
        let group = if by_cost { self.costly_group(rng) } else { rng.pick(&self.placed) };
        self.search.try_move(kind, group, slack as f32, rng)
    }

    fn cost(&self) -> i64 {
        self.search.mover.state.cost()
    }

    fn best_cost(&self) -> i64 {
        self.search.best.cost
    }

    fn return_to_best(&mut self) {
        self.search.return_to_best();
    }
}
