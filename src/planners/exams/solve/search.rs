//! Which move to try next, on which exam, and the best timetable so far.

use super::moves::Mover;
use super::state::{Snapshot, State, UNPLACED};
use crate::planners::exams::plan::Plan;
use crate::search::{Neighbourhood, Rng};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Shift,
    DisplaceLike,
    DisplaceRival,
    KempeChain,
    SwapPeriods,
    RotatePeriods,
    ChangeRooms,
}

pub struct Search<'a> {
    pub mover: Mover<'a>,
    pub best: Snapshot,
    /// For each group, roughly how much its cost varies from one period to another.
    pub stakes: Vec<f64>,
    /// Groups, each as often as it should be tried. Its length is a power of two.
    picks: Vec<u16>,
    /// The kinds of move come in runs, which the processor predicts.
    turns: [Move; 256],
    turn: u8,
}

impl<'a> Search<'a> {
    /// Some group must be placed.
    pub fn new(state: State<'a>) -> Self {
        Self {
            best: state.snapshot(),
            stakes: stakes(&state),
            picks: vec![0; (4 * state.layout.groups()).next_power_of_two().max(1024)],
            mover: Mover::new(state),
            turns: [Move::Shift; 256],
            turn: 0,
        }
    }

    pub fn state(&mut self) -> &mut State<'a> {
        &mut self.mover.state
    }

    pub fn return_to_best(&mut self) {
        self.mover.state.restore(&self.best);
    }

    /// Sets how many of every 256 moves are of each kind. The rest are shifts.
    pub fn mix(&mut self, shares: &[(Move, usize)]) {
        self.turns.fill(Move::Shift);
        let kinds = shares.iter().flat_map(|&(kind, share)| std::iter::repeat_n(kind, share));
        self.turns.iter_mut().zip(kinds).for_each(|(turn, kind)| *turn = kind);
    }

    /// Favours the groups with most at stake. Moving one whose stake is below the temperature is mere noise.
    pub fn focus(&mut self, temperature: f64, rng: &mut Rng) {
        let state = &self.mover.state;
        let weight = |(group, &stake): (usize, &f64)| match state.period(group) {
            UNPLACED => 0.0,
            _ => stake * (stake / (3.0 * temperature)).min(1.0),
        };
        let weights: Vec<f64> = self.stakes.iter().enumerate().map(weight).collect();
        let per_pick = weights.iter().sum::<f64>() / self.picks.len() as f64;
        let (mut reach, mut filled) = (rng.unit(), 0);
        for (group, weight) in weights.into_iter().enumerate().filter(|&(_, weight)| weight > 0.0) {
            reach += weight / per_pick;
            // One further, lest rounding leave the last pick stale.
            let end = (reach as usize + 1).min(self.picks.len());
            self.picks[filled..end].fill(group as u16);
            filled = (reach as usize).min(end);
        }
    }

    #[inline]
    pub fn pick(&self, rng: &mut Rng) -> usize {
        self.picks[rng.bits() as usize & (self.picks.len() - 1)].into()
    }

    #[inline]
    pub fn try_move(&mut self, kind: Move, group: usize, slack: f32, rng: &mut Rng) -> bool {
        let mover = &mut self.mover;
        match kind {
            Move::ChangeRooms => mover.state.has_rooms() && mover.change_rooms(group, slack, rng),
            _ if mover.state.layout.periods == 1 => false,
            Move::Shift => mover.shift(group, slack, rng),
            Move::DisplaceLike => mover.displace(group, mover.of_like_size(group, rng), slack, rng),
            Move::DisplaceRival => mover.displace(group, mover.rival_of(group, rng), slack, rng),
            Move::KempeChain => mover.kempe_chain(group, slack, rng),
            Move::SwapPeriods => mover.swap_periods(slack, rng),
            Move::RotatePeriods => mover.rotate_periods(slack, rng),
        }
    }
}

impl Neighbourhood for Search<'_> {
    type Plan = Plan;

    #[inline]
    fn step(&mut self, rng: &mut Rng, slack: i64) -> bool {
        self.turn = self.turn.wrapping_add(1);
        self.try_move(self.turns[usize::from(self.turn)], self.pick(rng), slack as f32, rng)
    }

    #[inline]
    fn keep_if_best(&mut self) {
        let state = &self.mover.state;
        if state.tolls == 0 && state.standing() < self.best.standing {
            state.save(&mut self.best);
        }
    }

    fn best(&self) -> (Plan, Vec<i64>) {
        self.mover.state.layout.judge(self.mover.state.plan(&self.best))
    }

    fn is_finished(&self) -> bool {
        self.best.standing.1 == [0; 3]
    }
}

fn stakes(state: &State) -> Vec<f64> {
    let layout = state.layout;
    let mean_pair = layout.points.costs().map(f64::from).sum::<f64>() / (layout.periods * layout.periods) as f64;
    let stake = |group: usize| {
        let fixed: f32 = layout.fixed_busy[group * layout.stride..][..layout.periods].iter().sum();
        let students: f64 = layout.rivals[group].iter().map(|&(_, students)| f64::from(students)).sum();
        (students + f64::from(fixed)) * mean_pair
    };
    let stakes: Vec<f64> = (0..layout.groups()).map(stake).collect();
    // Even an exam that shares no students takes up rooms.
    let least = 1.0 + if state.has_rooms() { 0.25 } else { 0.05 } * stakes.iter().sum::<f64>() / stakes.len() as f64;
    stakes.into_iter().map(|stake| stake + least).collect()
}
