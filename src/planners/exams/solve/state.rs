//! A timetable under search, with the tables that price a move in a few loads.
//!
//! Rooms, lengths and `before` rules always hold. Rivals may share a period at a price: see `tolls`.

use super::halls::{Halls, Rooms};
use super::kernel::{Sums, total};
use super::layout::Layout;
use crate::planners::exams::plan::{Plan, Sitting};

pub const UNPLACED: usize = u16::MAX as usize;
/// What a unit of toll costs while clashes are not allowed.
pub const FORBIDDING: f32 = 1e20;

#[derive(Clone, Copy)]
pub struct Rival {
    /// Where its row starts in the tables by group and period.
    pub row: u32,
    pub students: f32,
    /// For sharing a period; never below 1.
    pub toll: i32,
}

/// One group in one period.
#[derive(Clone, Copy)]
pub struct Cell {
    /// Of its rivals that are there.
    pub tolls: i32,
    /// What it costs there alone, beside its other periods; infinite where it may not be.
    pub own: f32,
}

/// A timetable without clashes, to return to.
#[derive(Clone, Default)]
pub struct Snapshot {
    periods: Vec<u16>,
    rooms: Rooms,
    /// Unplaced exams, then the goal's standing.
    pub standing: (usize, [i64; 3]),
    pub cost: i64,
}

pub struct State<'a> {
    pub layout: &'a Layout<'a>,
    pub halls: Halls<'a>,
    pub periods: Vec<u16>,
    pub rivals: Vec<Vec<Rival>>,
    /// By group and period, its students who sit another exam then.
    pub busy: Vec<f32>,
    /// By group and period, the tolls of its rivals that are there.
    pub tolls_in: Vec<i32>,
    pub toll_price: f32,
    /// Of all the rivals that share a period, so 0 only without clashes.
    pub tolls: i64,
    /// The length of a set of groups, in words.
    pub words: usize,
    /// The set of groups in each period.
    pub present: Vec<u64>,
    pub unplaced_exams: usize,
    /// Beyond those of the fixed exams alone, and without the halls' cost.
    points: i64,
    in_a_row: i64,
}

impl<'a> State<'a> {
    pub fn new(layout: &'a Layout<'a>) -> Self {
        let rival = |&(other, students): &(u32, u32)| Rival {
            row: other * layout.stride as u32,
            students: students as f32,
            toll: 1,
        };
        let words = layout.groups().div_ceil(64);
        Self {
            layout,
            halls: Halls::new(layout.goal, &layout.fixed),
            periods: vec![UNPLACED as u16; layout.groups()],
            rivals: layout.rivals.iter().map(|rivals| rivals.iter().map(rival).collect()).collect(),
            busy: layout.fixed_busy.clone(),
            tolls_in: vec![0; layout.fixed_busy.len()],
            toll_price: FORBIDDING,
            tolls: 0,
            words,
            present: vec![0; words * layout.periods],
            unplaced_exams: layout.members.iter().map(Vec::len).sum(),
            points: 0,
            in_a_row: 0,
        }
    }

    #[inline]
    pub fn has_rooms(&self) -> bool {
        self.halls.rooms > 0
    }

    #[inline]
    pub fn period(&self, group: usize) -> usize {
        self.periods[group].into()
    }

    #[inline]
    pub fn cell(&self, group: usize, period: usize) -> Cell {
        Cell { tolls: self.tolls_in[group * self.layout.stride + period], own: self.layout.own.guide(group, period) }
    }

    #[inline]
    pub fn busy(&self, group: usize, period: usize) -> f32 {
        self.busy[group * self.layout.stride + period]
    }

    /// What a group's students would pay if it were in a period.
    #[inline(always)]
    pub fn student_cost(&self, group: usize, period: usize) -> Sums {
        self.layout.guide.apply(&self.busy, group * self.layout.stride, period)
    }

    /// All that a group would cost in a period, but for its rooms.
    #[inline(always)]
    pub fn cost_in(&self, group: usize, period: usize) -> f32 {
        let cell = self.cell(group, period);
        total(self.student_cost(group, period)) + (cell.own + cell.tolls as f32 * self.toll_price)
    }

    #[inline]
    pub fn is_open(&self, group: usize, period: usize) -> bool {
        self.layout.own.guide(group, period).is_finite()
    }

    /// The placed groups whose `before` rules a group would break in a period.
    #[inline]
    pub fn out_of_order(&self, group: usize, period: usize) -> impl Iterator<Item = usize> {
        let late = move |&&leader: &&usize| (period..UNPLACED).contains(&self.period(leader));
        let early = move |&&follower: &&usize| self.period(follower) <= period;
        self.layout.leaders[group].iter().filter(late).chain(self.layout.followers[group].iter().filter(early)).copied()
    }

    /// Whether a group could join a period without breaking a rule, if there are rooms for it.
    pub fn is_free(&self, group: usize, period: usize) -> bool {
        self.is_open(group, period)
            && self.cell(group, period).tolls == 0
            && self.out_of_order(group, period).next().is_none()
    }

    #[inline]
    fn count(&mut self, group: usize, period: usize, sign: i64) {
        let (layout, row) = (self.layout, group * self.layout.stride);
        let students = total(layout.points.apply(&self.busy, row, period)) as i64;
        self.points += sign * (students + layout.own.exact(group, period));
        if !layout.in_a_row.is_zero() {
            self.in_a_row += sign * total(layout.in_a_row.apply(&self.busy, row, period)) as i64;
        }
        self.tolls += sign * i64::from(self.tolls_in[row + period]);
        self.present[period * self.words + group / 64] ^= 1 << (group % 64);
    }

    fn tell_rivals(&mut self, group: usize, period: usize, sign: i32) {
        for rival in &self.rivals[group] {
            self.busy[rival.row as usize + period] += sign as f32 * rival.students;
            self.tolls_in[rival.row as usize + period] += sign * rival.toll;
        }
    }

    /// Puts an unplaced group in a period. Its exams are seated already.
    pub fn place(&mut self, group: usize, period: usize) {
        self.count(group, period, 1);
        self.tell_rivals(group, period, 1);
        self.periods[group] = period as u16;
        self.unplaced_exams -= self.layout.members[group].len();
        self.halls.settle();
    }

    /// Takes a group out of its period and its rooms.
    pub fn unplace(&mut self, group: usize) {
        self.lift(group);
        self.halls.settle();
        self.count(group, self.period(group), -1);
        self.tell_rivals(group, self.period(group), -1);
        self.periods[group] = UNPLACED as u16;
        self.unplaced_exams += self.layout.members[group].len();
    }

    pub fn lift(&mut self, group: usize) {
        if self.has_rooms() {
            self.layout.members[group].iter().for_each(|&exam| self.halls.lift(exam));
        }
    }

    /// Changes a group's period. Its exams are seated there already.
    #[inline]
    pub fn shift(&mut self, group: usize, to: usize) {
        let from = self.period(group);
        self.count(group, from, -1);
        self.count(group, to, 1);
        self.periods[group] = to as u16;
        let busy = &mut self.busy[..];
        let tolls = &mut self.tolls_in[..busy.len()];
        for rival in &self.rivals[group] {
            let (from, to) = (rival.row as usize + from, rival.row as usize + to);
            busy[from] -= rival.students;
            tolls[from] -= rival.toll;
            busy[to] += rival.students;
            tolls[to] += rival.toll;
        }
    }

    /// What the search minimises, leaving out tolls.
    pub fn cost(&self) -> i64 {
        self.points + self.halls.cost + self.in_a_row * self.layout.in_a_row_price
    }

    #[inline]
    pub fn standing(&self) -> (usize, [i64; 3]) {
        (self.unplaced_exams, self.layout.goal.standing(self.in_a_row, self.points + self.halls.cost))
    }

    pub fn save(&self, snapshot: &mut Snapshot) {
        snapshot.periods.clone_from(&self.periods);
        self.halls.save(&mut snapshot.rooms);
        snapshot.standing = self.standing();
        snapshot.cost = self.cost();
    }

    pub fn snapshot(&self) -> Snapshot {
        let mut snapshot = Snapshot::default();
        self.save(&mut snapshot);
        snapshot
    }

    pub fn restore(&mut self, snapshot: &Snapshot) {
        for group in 0..self.layout.groups() {
            match self.period(group) {
                UNPLACED => {}
                period if period == usize::from(snapshot.periods[group]) => self.lift(group),
                _ => self.unplace(group),
            }
        }
        for (group, period) in snapshot.placed() {
            for &exam in self.layout.members[group].iter().filter(|_| self.layout.goal.model.has_rooms()) {
                self.halls.seat(exam, period, self.halls.saved(&snapshot.rooms, exam));
            }
            if self.period(group) == UNPLACED {
                self.place(group, period);
            }
        }
        self.halls.settle();
    }

    pub fn plan(&self, snapshot: &Snapshot) -> Plan {
        let mut plan = self.layout.fixed.clone();
        let pins = self.layout.start.placed().filter(|(_, sitting)| sitting.pinned);
        pins.for_each(|(exam, pin)| _ = plan.sittings[exam].get_or_insert_with(|| pin.clone()));
        for (group, period) in snapshot.placed() {
            for &exam in &self.layout.members[group] {
                let rooms = self.halls.saved(&snapshot.rooms, exam).to_vec();
                plan.sittings[exam] = Some(Sitting { period, rooms, pinned: plan.sittings[exam].is_some() });
            }
        }
        plan
    }
}

impl Snapshot {
    fn placed(&self) -> impl Iterator<Item = (usize, usize)> {
        self.periods.iter().map(|&period| period.into()).enumerate().filter(|&(_, period)| period != UNPLACED)
    }
}
