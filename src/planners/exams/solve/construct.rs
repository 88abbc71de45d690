//! A first timetable: graph colouring with a candidate list, then a repair search for what did not fit.

use std::cmp::Reverse;

use super::state::{State, UNPLACED};
use crate::planners::exams::plan::Plan;
use crate::search::{Phase, Rng, Run};

/// How many free periods an exam compares.
const CANDIDATES: usize = 5;
/// Placing an exam takes about as long as this many moves.
const MOVES_PER_PLACING: u64 = 50;

/// Which exam is placed next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// With the fewest periods left.
    Saturation,
    /// With the most rivals.
    Degree,
    /// With the most students in common with others.
    WeightedDegree,
    Enrolment,
}

impl Order {
    pub const ALL: [Self; 4] = [Self::Saturation, Self::Degree, Self::WeightedDegree, Self::Enrolment];
}

impl State<'_> {
    pub fn unplaced(&self) -> impl Iterator<Item = usize> {
        (0..self.layout.groups()).filter(|&group| self.period(group) == UNPLACED)
    }

    pub fn placed(&self) -> impl Iterator<Item = usize> {
        (0..self.layout.groups()).filter(|&group| self.period(group) != UNPLACED)
    }

    /// Places the unplaced groups as a plan has them, wherever that breaks no rule.
    pub fn adopt(&mut self, plan: &Plan, rng: &mut Rng) {
        for keeps_rooms in [true, false] {
            for (group, exams) in self.layout.members.iter().enumerate() {
                let period = exams.iter().find_map(|&exam| plan.period(exam));
                let Some(period) = period.filter(|&to| self.period(group) == UNPLACED && self.is_free(group, to))
                else {
                    continue;
                };
                let mut seat = |&exam: &usize| {
                    let rooms = plan.sittings[exam].as_ref().map_or(&[][..], |sitting| &sitting.rooms);
                    self.halls.seat_within(exam, period, rooms, i64::MAX)
                        || !keeps_rooms && self.halls.seat_cheapest(exam, period, i64::MAX, rng)
                };
                if !self.layout.goal.model.has_rooms() || exams.iter().all(&mut seat) {
                    self.place(group, period);
                }
                self.halls.undo_to(0);
            }
        }
    }

    /// Finds rooms for an unplaced group, which `place` keeps and `Halls::undo_to` gives back.
    pub fn seat(&mut self, group: usize, period: usize, rng: &mut Rng) -> bool {
        if !self.has_rooms() {
            return true;
        }
        let (halls, exams) = (&mut self.halls, &self.layout.members[group]);
        let is_seated = halls.spare_seats[period] >= self.layout.sizes[group] && {
            // Those with a choice of rooms must not take the only ones of those without.
            let (choosy, others): (Vec<usize>, _) = exams.iter().partition(|&&exam| halls.parties[exam].is_choosy);
            choosy.into_iter().chain(others).all(|exam| {
                halls.seat_cheapest(exam, period, i64::MAX, rng) || halls.seat_by_reshuffle(exam, period, i64::MAX, rng)
            })
        };
        if !is_seated {
            halls.undo_to(0);
        }
        is_seated
    }

    /// Puts a group in the cheapest of a few random periods that have space for it.
    pub fn place_well(&mut self, group: usize, rng: &mut Rng) -> bool {
        let mut periods: Vec<usize> = (0..self.layout.periods).filter(|&period| self.is_free(group, period)).collect();
        rng.shuffle(&mut periods);
        let mut candidates = Vec::new();
        for period in periods {
            let before = self.halls.cost;
            if candidates.len() < CANDIDATES && self.seat(group, period, rng) {
                candidates.push((self.cost_in(group, period) + (self.halls.cost - before) as f32, period));
                self.halls.undo_to(0);
            }
        }
        candidates.sort_by(|one, other| one.0.total_cmp(&other.0));
        let chosen = candidates.into_iter().find(|&(_, period)| self.seat(group, period, rng));
        chosen.inspect(|&(_, period)| self.place(group, period)).is_some()
    }

    /// Gives each unplaced group one turn.
    pub fn colour(&mut self, order: Order, run: &mut Run<Plan>) {
        let layout = self.layout;
        let mut waiting: Vec<usize> = self.unplaced().collect();
        run.rng.shuffle(&mut waiting);
        waiting.sort_by_cached_key(|&group| match order {
            Order::Saturation | Order::Degree => layout.rivals[group].len() as i64,
            Order::WeightedDegree => layout.rivals[group].iter().map(|&(_, students)| i64::from(students)).sum(),
            Order::Enrolment => layout.sizes[group],
        });
        let count_free = |group| (0..layout.periods).filter(|&period| self.is_free(group, period)).count();
        let mut periods_left: Vec<usize> = (0..layout.groups()).map(count_free).collect();
        while !waiting.is_empty() && run.spend(MOVES_PER_PLACING) {
            let tightest = || (0..waiting.len()).max_by_key(|&place| Reverse(periods_left[waiting[place]]));
            let place = if order == Order::Saturation { tightest() } else { None };
            let group = waiting.remove(place.unwrap_or(waiting.len() - 1));
            if !self.place_well(group, &mut run.rng) {
                continue;
            }
            let period = self.period(group);
            for (&(other, _), rival) in layout.rivals[group].iter().zip(&self.rivals[group]) {
                let other = other as usize;
                let is_first_there = self.is_open(other, period) && self.cell(other, period).tolls == rival.toll;
                periods_left[other] = periods_left[other].saturating_sub(is_first_there.into());
            }
        }
    }

    /// Forces unplaced groups in, turning out whichever others have been the easiest to place, until all are in, the
    /// phase ends, or `patience` turns pass without a gain. Leaves the fullest timetable that it met, and returns the
    /// number of turns.
    pub fn repair(&mut self, run: &mut Run<Plan>, phase: Phase, patience: u64) -> u64 {
        let mut waiting: Vec<usize> = self.unplaced().collect();
        let mut hardness = vec![1; self.layout.groups()];
        let mut shut = vec![false; self.busy.len()];
        let (mut best, mut idle, mut turns) = (self.snapshot(), 0, 0);
        while !waiting.is_empty() && idle < patience && phase.progress(run).is_some() {
            let group = waiting.swap_remove(run.rng.below(waiting.len()));
            if !self.place_well(group, &mut run.rng) {
                hardness[group] += 1;
                let shut = &mut shut[group * self.layout.stride..][..self.layout.periods];
                let Some(period) = self.easiest_period(group, shut, &hardness, &mut run.rng) else { continue };
                if !self.force(group, period, &hardness, &mut waiting, &mut run.rng) {
                    shut[period] = true;
                    waiting.push(group);
                }
            }
            idle += 1;
            turns += 1;
            if self.unplaced_exams < best.standing.0 {
                self.save(&mut best);
                idle = 0;
            }
            run.spend(MOVES_PER_PLACING);
            run.offer(|| self.layout.judge(self.plan(&best)));
        }
        if self.unplaced_exams > best.standing.0 {
            self.restore(&best);
        }
        turns
    }

    /// The period where the groups in the way are the easiest to place again.
    fn easiest_period(&mut self, group: usize, shut: &[bool], hardness: &[u64], rng: &mut Rng) -> Option<usize> {
        let layout = self.layout;
        // By period, the hardness and the seats of its rivals there.
        let mut in_the_way = vec![(0, 0); layout.periods];
        for other in layout.rivals[group].iter().map(|&(other, _)| other as usize) {
            if let Some((sum, seats)) = in_the_way.get_mut(self.period(other)) {
                *sum += hardness[other];
                *seats += layout.sizes[other];
            }
        }
        let mut trouble = |&period: &usize| {
            let (clashing, freed) = in_the_way[period];
            let disorder: u64 = self.out_of_order(group, period).map(|other| hardness[other]).sum();
            let short = layout.sizes[group] - freed - self.halls.spare_seats[period];
            let crowding = if short > 0 && self.has_rooms() {
                self.evictions(period, short, hardness).map(|(_, trouble)| trouble).min().unwrap_or(0)
            } else if self.seat(group, period, rng) {
                0
            } else {
                1 + rng.below(hardness[group] as usize) as u64
            };
            self.halls.undo_to(0);
            (clashing + disorder + crowding, rng.bits())
        };
        layout.open_periods(group).filter(|&period| !shut[period]).min_by_key(&mut trouble)
    }

    /// The groups in a period's rooms, and the trouble of freeing `short` seats by turning out the likes of each.
    fn evictions(&self, period: usize, short: i64, hardness: &[u64]) -> impl Iterator<Item = (usize, u64)> {
        let occupants = self.halls.occupants[period].iter().filter_map(|&exam| self.layout.group_of[exam]);
        let needed = move |other: usize| (short.max(1) as u64).div_ceil(self.layout.sizes[other].max(1) as u64);
        occupants.map(move |other| (other, hardness[other] * needed(other)))
    }

    /// Places a group whatever is in its way. Fails only if even the empty period cannot seat it.
    fn force(
        &mut self,
        group: usize,
        period: usize,
        hardness: &[u64],
        waiting: &mut Vec<usize>,
        rng: &mut Rng,
    ) -> bool {
        let rivals = self.layout.rivals[group].iter().map(|&(other, _)| other as usize);
        let clashing = rivals.filter(|&other| self.period(other) == period);
        for other in clashing.chain(self.out_of_order(group, period)).collect::<Vec<_>>() {
            if self.period(other) != UNPLACED {
                self.unplace(other);
                waiting.push(other);
            }
        }
        let mut crowded_out = Vec::new();
        while !self.seat(group, period, rng) {
            let short = self.layout.sizes[group] - self.halls.spare_seats[period];
            let easiest = |&(_, trouble): &(usize, u64)| trouble.saturating_mul(1 + rng.below(1000) as u64);
            let Some((other, _)) = self.evictions(period, short, hardness).min_by_key(easiest) else {
                waiting.extend(crowded_out);
                return false;
            };
            self.unplace(other);
            crowded_out.push(other);
        }
        self.place(group, period);
        for other in crowded_out.into_iter().rev() {
            if self.seat(other, period, rng) { self.place(other, period) } else { waiting.push(other) }
        }
        true
    }
}
