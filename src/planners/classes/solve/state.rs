//! A timetable under search.
//!
//! Shapes, lunch, days and the sections' weeks are always kept to. A block may wait unplaced, and a teacher may be
//! double-booked, away or overloaded, at a price.

use crate::planners::classes::brief::Brief;
use crate::planners::classes::model::MOST_BLOCKS;
use crate::planners::classes::plan::{Block, Plan, moved_lessons, sorted};
use crate::planners::classes::tally::{ADD, REMOVE, Tally};
use crate::planners::classes::week::Time;
use crate::search::Rng;

const NO_DAY: u8 = u8::MAX;
/// How many teachers are asked when a class looks for its cheapest.
const TEACHERS_ASKED: usize = 10;

/// The teacher and the unpinned blocks of one class.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Placement {
    pub teacher: usize,
    blocks: u8,
    times: [Time; MOST_BLOCKS],
}

impl Placement {
    pub fn unplaced(teacher: usize, shape: &[u8]) -> Self {
        let mut times = [Time::default(); MOST_BLOCKS];
        times.iter_mut().zip(shape).for_each(|(time, &length)| *time = Time { day: NO_DAY, start: 0, length });
        Self { teacher, blocks: shape.len() as u8, times }
    }

    /// Placed or not, longest first.
    #[inline]
    pub fn times(&self) -> &[Time] {
        &self.times[..self.blocks.into()]
    }

    #[inline]
    pub fn is_placed(&self, block: usize) -> bool {
        self.times[block].day != NO_DAY
    }

    #[inline]
    pub fn placed(&self) -> impl Iterator<Item = Time> {
        self.times().iter().copied().filter(|time| time.day != NO_DAY)
    }

    #[inline]
    pub fn unplaced_lessons(&self) -> i64 {
        self.times().iter().filter(|time| time.day == NO_DAY).map(|time| time.lessons()).sum()
    }

    /// A bit for each day that has a block.
    #[inline]
    pub fn days(&self) -> u64 {
        self.placed().fold(0, |days, time| days | 1 << time.day)
    }

    #[inline]
    pub fn place(&mut self, block: usize, time: Time) {
        self.times[block] = time;
    }

    #[inline]
    pub fn unplace(&mut self, block: usize) {
        self.times[block].day = NO_DAY;
    }
}

/// A published plan, and the price of each lesson that differs from it.
#[derive(Clone, Copy)]
pub struct Pull<'a> {
    pub plan: &'a Plan,
    pub price: i64,
}

pub struct State<'a> {
    pub brief: &'a Brief<'a>,
    pub pull: Option<Pull<'a>>,
    pub tally: Tally<'a>,
    pub placements: Vec<Placement>,
    unplaced: i64,
    moved: i64,
    /// The price of a lesson that breaks a rule.
    pub strictness: i64,
    /// Paid on top by a lesson that is unplaced or whose teacher is away, since it escapes its penalty.
    surcharge: i64,
}

impl<'a> State<'a> {
    /// Holds only the pins.
    pub fn new(brief: &'a Brief<'a>, pull: Option<Pull<'a>>) -> Self {
        let dearest = brief.school.penalty_scale().last().copied().unwrap_or(0);
        Self {
            brief,
            pull,
            tally: Tally::of(brief.school, brief.pinned),
            placements: vec![Placement::default(); brief.tasks.len()],
            unplaced: 0,
            moved: 0,
            strictness: 1,
            surcharge: dearest + pull.map_or(0, |pull| pull.price),
        }
    }

    #[inline]
    pub fn faults(&self) -> i64 {
        self.tally.faults + self.unplaced
    }

    #[inline]
    pub fn cost(&self) -> i64 {
        self.tally.total + self.moved
    }

    /// What the search minimises.
    #[inline]
    pub fn energy(&self) -> i64 {
        let escaped = self.unplaced + self.tally.absences;
        self.cost() + self.strictness * (self.faults() + self.unplaced) + self.surcharge * escaped
    }

    /// Enters a placement in the totals, or takes it out. `placements` is the caller's to keep up.
    #[inline]
    pub fn book(&mut self, class: usize, placement: &Placement, sign: i64) {
        placement.placed().for_each(|time| self.tally.book(class, placement.teacher, time, sign));
        self.unplaced += sign * placement.unplaced_lessons();
        self.moved += sign * self.price_of_moving(class, placement.teacher, placement);
    }

    pub fn replace(&mut self, class: usize, placement: Placement) {
        let old = std::mem::replace(&mut self.placements[class], placement);
        self.book(class, &old, REMOVE);
        self.book(class, &placement, ADD);
    }

    #[inline]
    fn price_of_moving(&self, class: usize, teacher: usize, placement: &Placement) -> i64 {
        let Some(Pull { plan, price }) = self.pull else { return 0 };
        price * placement.placed().map(|time| moved_lessons(&plan.classes[class], teacher, time)).sum::<i64>()
    }

    /// For a placement that is not booked. Its own teacher wins a tie.
    pub fn cheapest_teacher(&self, class: usize, placement: &Placement, rng: &mut Rng) -> usize {
        let teachers = self.brief.tasks[class].teachers;
        if teachers.len() == 1 {
            return teachers[0];
        }
        let price = |teacher: usize| {
            let quote = self.tally.quote(teacher, placement.placed());
            let for_faults = self.strictness * quote.faults + self.surcharge * quote.absences;
            quote.total + for_faults + self.price_of_moving(class, teacher, placement)
        };
        let (later, earlier) = teachers.split_at(rng.below(teachers.len()));
        let mut cheapest = (price(placement.teacher), placement.teacher);
        for &teacher in earlier.iter().chain(later).take(TEACHERS_ASKED) {
            let price = price(teacher);
            if price < cheapest.0 {
                cheapest = (price, teacher);
            }
        }
        cheapest.1
    }

    /// Whether a class has a part in a fault, or shares a teacher's day with one.
    pub fn is_troubled(&self, class: usize) -> bool {
        let placement = &self.placements[class];
        let has_fault = |time: Time| {
            let page = self.tally.teachers.page(placement.teacher, time.day());
            page.clashes + page.closed > 0
        };
        placement.unplaced_lessons() > 0
            || self.tally.excess_load(placement.teacher) > 0
            || placement.placed().any(has_fault)
    }

    pub fn plan_of(&self, placements: &[Placement]) -> Plan {
        let blocks = |(pinned, placement): (&Vec<Block>, &Placement)| {
            let placed = placement.placed().map(|time| Block::new(time, placement.teacher));
            sorted(pinned.iter().copied().chain(placed).collect())
        };
        Plan { classes: self.brief.pinned.classes.iter().zip(placements).map(blocks).collect(), strays: Vec::new() }
    }
}
