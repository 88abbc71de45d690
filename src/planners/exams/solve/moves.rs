//! The moves. Each prices its change of periods from the tables, and only one that passes goes on to find rooms.

use super::kernel::{Sums, total};
use super::state::{State, UNPLACED};
use crate::search::Rng;
use crate::search::bits::members;

/// How many periods an exam tries once its present cost is known.
const TARGETS: u32 = 4;
/// A partner of like size is at most this many places away in the order of size.
const LIKE_SIZES: usize = 24;
const LONGEST_ROTATION: usize = 6;

#[derive(Clone, Copy, PartialEq)]
enum Rooming {
    Cheapest,
    /// Whole periods change places, so their rooms are best left as they are packed.
    AsBefore,
}

pub struct Mover<'a> {
    pub state: State<'a>,
    /// The set of each group's rivals.
    rival_sets: Vec<u64>,
    /// For each group of one exam, that exam.
    lone_exams: Vec<Option<u16>>,
    /// The move being tried: groups and their new periods.
    shifts: Vec<(usize, usize)>,
    /// Of a Kempe chain's two periods, the groups not in it yet, and those that its latest members reach.
    outside: [Vec<u64>; 2],
    reached: Vec<u64>,
    lifted: Vec<(usize, usize)>,
    ousted: Vec<usize>,
}

impl<'a> Mover<'a> {
    pub fn new(state: State<'a>) -> Self {
        let words = state.words;
        let mut rival_sets = vec![0; words * state.layout.groups()];
        for (group, rivals) in state.layout.rivals.iter().enumerate() {
            rivals.iter().for_each(|&(other, _)| rival_sets[group * words + other as usize / 64] |= 1 << (other % 64));
        }
        let set = vec![0; words];
        let outside = [set.clone(), set.clone()];
        let lone_exams = state.layout.members.iter().map(|exams| (exams.len() == 1).then(|| exams[0] as u16)).collect();
        Self {
            state,
            rival_sets,
            lone_exams,
            shifts: Vec::new(),
            outside,
            reached: set,
            lifted: Vec::new(),
            ousted: Vec::new(),
        }
    }

    /// A random period other than `period`, from 16 random bits.
    #[inline]
    fn other_period(&self, period: usize, bits: u64) -> usize {
        let other = ((bits & 0xffff) as usize * (self.state.layout.periods - 1)) >> 16;
        other + usize::from(other >= period)
    }

    #[inline(always)]
    pub fn relief(&self, group: usize) -> f32 {
        if !self.state.has_rooms() {
            return 0.0;
        }
        match self.lone_exams[group] {
            Some(exam) => self.state.halls.relief(exam.into()),
            None => self.state.layout.members[group].iter().map(|&exam| self.state.halls.relief(exam)).sum(),
        }
    }

    /// Moves a group to another period.
    #[inline]
    pub fn shift(&mut self, group: usize, slack: f32, rng: &mut Rng) -> bool {
        let from = self.state.period(group);
        let budget = self.state.cost_in(group, from) + slack;
        let (hope, bits) = (budget + self.relief(group), rng.bits());
        for target in 0..TARGETS {
            let to = self.other_period(from, bits >> (16 * target));
            let cost = self.state.cost_in(group, to);
            if cost <= hope && self.has_seats(to, self.state.layout.sizes[group]) {
                self.shifts.clear();
                self.shifts.push((group, to));
                return self.commit(budget - cost, Rooming::Cheapest, rng);
            }
        }
        false
    }

    #[inline]
    fn has_seats(&self, period: usize, more: i64) -> bool {
        !self.state.has_rooms() || self.state.halls.spare_seats[period] >= more
    }

    /// A group that would fit the rooms of this one.
    #[inline]
    pub fn of_like_size(&self, group: usize, rng: &mut Rng) -> usize {
        let first = group.saturating_sub(LIKE_SIZES);
        first + rng.below(self.state.layout.groups().min(group + LIKE_SIZES + 1) - first)
    }

    /// A group that may be keeping this one out of a period.
    #[inline]
    pub fn rival_of(&self, group: usize, rng: &mut Rng) -> usize {
        let rivals = &self.state.layout.rivals[group];
        if rivals.is_empty() { group } else { rng.pick(rivals).0 as usize }
    }

    /// Gives a group the period of another. That one takes the first's in a swap, or else is kicked to a third.
    #[inline]
    pub fn displace(&mut self, group: usize, other: usize, slack: f32, rng: &mut Rng) -> bool {
        let (state, guide) = (&self.state, &self.state.layout.guide);
        let (from, to) = (state.period(group), state.period(other));
        let (size, other_size) = (state.layout.sizes[group], state.layout.sizes[other]);
        if from == to || to == UNPLACED || !state.is_open(group, to) || !self.has_seats(to, size - other_size) {
            return false;
        }
        let (students, toll) = self.rivalry(group, other);
        let (old, new, others) = (state.cell(group, from), state.cell(group, to), state.cell(other, to));
        let tolls = new.tolls - toll - old.tolls - others.tolls;
        if tolls > 0 && state.toll_price >= super::state::FORBIDDING {
            return false;
        }
        let sums = state.student_cost(group, to) - state.student_cost(group, from) - state.student_cost(other, to);
        let budget = slack - total(sums) - (new.own - old.own) - students * guide.pair(from, to);
        let hope = self.relief(group) + self.relief(other);

        let bits = rng.bits();
        for target in 0..TARGETS {
            let onward = if target == 0 { from } else { self.other_period(to, bits >> (16 * target)) };
            let (cell, is_swap) = (state.cell(other, onward), onward == from);
            let tolls = tolls + cell.tolls - i32::from(is_swap) * toll;
            let between = students * (guide.pair(to, onward) - guide.pair(from, onward));
            let cost = total(state.student_cost(other, onward)) + between + (cell.own - others.own);
            let allowance = budget - cost - tolls as f32 * state.toll_price;
            if allowance + hope >= 0.0 && self.has_seats(onward, other_size - i64::from(is_swap) * size) {
                self.shifts.clear();
                self.shifts.extend([(group, to), (other, onward)]);
                return self.commit(allowance, Rooming::Cheapest, rng);
            }
        }
        false
    }

    /// The students and the toll between two groups.
    #[inline]
    fn rivalry(&self, group: usize, other: usize) -> (f32, i32) {
        if self.rival_sets[group * self.state.words + other / 64] >> (other % 64) & 1 == 0 {
            return (0.0, 0);
        }
        let (rivals, row) = (&self.state.rivals[group], (other * self.state.layout.stride) as u32);
        let rival = rivals[rivals.partition_point(|rival| rival.row < row)];
        (rival.students, rival.toll)
    }

    /// Moves a group to another period, its rivals there back, their rivals across, and so on.
    pub fn kempe_chain(&mut self, group: usize, slack: f32, rng: &mut Rng) -> bool {
        let from = self.state.period(group);
        let periods = [from, self.other_period(from, rng.bits())];
        let (state, words) = (&self.state, self.state.words);
        for (outside, period) in self.outside.iter_mut().zip(periods) {
            outside.copy_from_slice(&state.present[period * words..][..words]);
        }
        self.outside[0][group / 64] ^= 1 << (group % 64);
        self.shifts.clear();
        self.shifts.push((group, periods[1]));
        let (mut done, mut side) = (0, 1);
        while done < self.shifts.len() {
            self.reached.fill(0);
            for &(member, to) in &self.shifts[done..] {
                if !state.is_open(member, to) || state.cell(member, periods[1 - side]).tolls > 0 {
                    return false;
                }
                let rivals = &self.rival_sets[member * words..][..words];
                self.reached.iter_mut().zip(rivals).for_each(|(reached, rivals)| *reached |= rivals);
            }
            done = self.shifts.len();
            for (word, (outside, reached)) in self.outside[side].iter_mut().zip(&self.reached).enumerate() {
                members(*outside & reached).for_each(|bit| self.shifts.push((64 * word + bit, periods[1 - side])));
                *outside &= !reached;
            }
            side = 1 - side;
        }
        self.exchange(periods, slack, rng)
    }

    /// Swaps all the groups of two periods.
    pub fn swap_periods(&mut self, slack: f32, rng: &mut Rng) -> bool {
        let first = rng.below(self.state.layout.periods);
        let periods = [first, self.other_period(first, rng.bits())];
        self.shifts.clear();
        self.shift_period(periods[0], periods[1])
            && self.shift_period(periods[1], periods[0])
            && self.exchange(periods, slack, rng)
    }

    /// Adds a period's groups to the move, unless one may not go.
    fn shift_period(&mut self, from: usize, to: usize) -> bool {
        let present = &self.state.present[from * self.state.words..][..self.state.words];
        present.iter().enumerate().flat_map(|(word, &bits)| members(bits).map(move |bit| 64 * word + bit)).all(
            |group| {
                self.shifts.push((group, to));
                self.state.is_open(group, to)
            },
        )
    }

    /// Tries shifts between two periods that take along every rival in either.
    fn exchange(&mut self, periods: [usize; 2], slack: f32, rng: &mut Rng) -> bool {
        let (mut sums, mut own, mut crossing) = (Sums::default(), 0.0, 0.0);
        for &(group, to) in &self.shifts {
            let (state, from) = (&self.state, periods[0] + periods[1] - to);
            sums += state.student_cost(group, to) - state.student_cost(group, from);
            own += state.cell(group, to).own - state.cell(group, from).own;
            crossing += state.busy(group, to) - state.busy(group, from);
        }
        // The tables take every other group to stay put, but those in the move stay as far apart as they were.
        let allowance = slack - total(sums) - own - crossing * self.state.layout.guide.pair(periods[0], periods[1]);
        if !self.state.has_rooms() {
            return allowance >= 0.0 && self.commit(allowance, Rooming::Cheapest, rng);
        }
        let (mut hope, mut inflow) = (0.0, 0);
        for &(group, to) in &self.shifts {
            hope += self.relief(group);
            inflow += self.state.layout.sizes[group] * if to == periods[0] { 1 } else { -1 };
        }
        let occupants: usize = periods.iter().map(|&period| self.state.halls.occupants[period].len()).sum();
        let rooming = if 2 * self.shifts.len() > occupants { Rooming::AsBefore } else { Rooming::Cheapest };
        allowance + hope >= 0.0
            && self.has_seats(periods[0], inflow)
            && self.has_seats(periods[1], -inflow)
            && self.commit(allowance, rooming, rng)
    }

    /// Takes the groups of one period to the other end of a run of periods, and moves the rest up.
    pub fn rotate_periods(&mut self, slack: f32, rng: &mut Rng) -> bool {
        let periods = self.state.layout.periods;
        let length = 2 + rng.below(LONGEST_ROTATION.min(periods) - 1);
        let (first, step) = (rng.below(periods - length + 1), rng.pick(&[1, length - 1]));
        let run = first..first + length;
        let image =
            |period: usize| if run.contains(&period) { first + (period - first + step) % length } else { period };
        self.shifts.clear();
        if !run.clone().all(|period| self.shift_period(period, image(period))) {
            return false;
        }
        let (state, guide) = (&self.state, &self.state.layout.guide);
        let mut rise = 0.0;
        for &(group, to) in &self.shifts {
            let from = state.period(group);
            rise += total(state.student_cost(group, to) - state.student_cost(group, from));
            rise += state.cell(group, to).own - state.cell(group, from).own;
            for period in run.clone() {
                // A pair within the run is met from both its sides. Fixed exams stay where they are.
                let moving = state.busy(group, period) - state.layout.fixed_busy[group * state.layout.stride + period];
                let truly = (guide.pair(to, image(period)) - guide.pair(from, period)) / 2.0;
                rise += moving * (truly - (guide.pair(to, period) - guide.pair(from, period)));
            }
        }
        rise <= slack && self.commit(slack - rise, Rooming::AsBefore, rng)
    }

    /// Gives one of a group's exams other rooms in its period, and finds rooms for those that it turns out.
    pub fn change_rooms(&mut self, group: usize, slack: f32, rng: &mut Rng) -> bool {
        let (exam, period) = (rng.pick(&self.state.layout.members[group]), self.state.period(group));
        let halls = &mut self.state.halls;
        let limit = halls.cost.saturating_add(slack as i64);
        let is_split = halls.rooms_of(exam).len() > 1;
        self.ousted.clear();
        halls.lift(exam);
        let is_seated = if is_split {
            for _ in 0..rng.below(4).min(halls.occupants[period].len()) {
                let other = rng.pick(&halls.occupants[period]);
                halls.lift(other);
                self.ousted.push(other);
            }
            halls.seat_cheapest(exam, period, limit, rng)
        } else {
            halls.seat_at_random(exam, period, &mut self.ousted, rng)
        };
        let is_made = is_seated
            && self.ousted.iter().all(|&other| halls.seat_cheapest(other, period, limit, rng))
            && halls.cost <= limit;
        if is_made {
            halls.settle()
        } else {
            halls.undo_to(0)
        }
        is_made
    }

    /// Makes the shifts if they keep the order and their rooms cost no more than `allowance` beyond the present ones.
    fn commit(&mut self, allowance: f32, rooming: Rooming, rng: &mut Rng) -> bool {
        if !self.keeps_order() || self.state.has_rooms() && !self.find_rooms(allowance, rooming, rng) {
            return false;
        }
        self.shifts.iter().for_each(|&(group, to)| self.state.shift(group, to));
        true
    }

    fn keeps_order(&mut self) -> bool {
        if !self.state.layout.has_orders {
            return true;
        }
        let swap = |shifts: &mut [(usize, usize)], periods: &mut [u16]| {
            shifts.iter_mut().for_each(|(group, to)| *to = std::mem::replace(&mut periods[*group], *to as u16).into());
        };
        swap(&mut self.shifts, &mut self.state.periods);
        let state = &self.state;
        let keeps =
            self.shifts.iter().all(|&(group, _)| state.out_of_order(group, state.period(group)).next().is_none());
        swap(&mut self.shifts, &mut self.state.periods);
        keeps
    }

    fn find_rooms(&mut self, allowance: f32, rooming: Rooming, rng: &mut Rng) -> bool {
        let (members, halls) = (&self.state.layout.members, &mut self.state.halls);
        // The groups are numbered by size, so this seats the largest first.
        self.shifts.sort_unstable();
        self.lifted.clear();
        self.lifted.extend(self.shifts.iter().flat_map(|&(group, to)| members[group].iter().map(move |&e| (e, to))));
        let mut limit = halls.cost.saturating_add(allowance.floor() as i64);
        self.lifted.iter().for_each(|&(exam, _)| halls.lift(exam));
        if rooming == Rooming::AsBefore {
            self.lifted.retain(|&(exam, to)| !halls.seat_as_before(exam, to));
        }
        limit = limit.saturating_sub(self.lifted.iter().map(|&(exam, _)| halls.parties[exam].floor).sum());
        let is_seated = halls.cost <= limit
            && self.lifted.iter().all(|&(exam, to)| {
                limit += halls.parties[exam].floor;
                halls.seat_cheapest(exam, to, limit, rng) || halls.seat_by_reshuffle(exam, to, limit, rng)
            });
        if is_seated {
            halls.settle()
        } else {
            halls.undo_to(0)
        }
        is_seated
    }
}
