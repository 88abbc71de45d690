//! A move in the making: blocks are lifted, forced in and fitted back before anything is priced.

use super::state::{Placement, State};
use crate::planners::classes::tally::{ADD, REMOVE};
use crate::planners::classes::week::{Time, Week};
use crate::search::Rng;
use crate::search::bits::members;

pub struct Edit {
    pub class: usize,
    pub placement: Placement,
    /// Whether the class goes to the cheapest teacher for its new times.
    pub seeks_teacher: bool,
    may_reshape: bool,
    /// A bit for each block that found no room.
    stranded: u16,
}

#[derive(Default)]
pub struct Sketch {
    pub edits: Vec<Edit>,
    section: usize,
    /// For each day, the section's periods that are free in the sketch.
    free: Vec<u64>,
}

impl Sketch {
    /// Starts anew, with an edit of one class as the first.
    pub fn begin(&mut self, state: &State, class: usize) {
        self.section = state.brief.tasks[class].section;
        let room = state.brief.section_room[self.section].iter().enumerate();
        self.free.clear();
        self.free.extend(room.map(|(day, room)| room & !state.tally.sections.page(self.section, day).busy));
        self.edits.clear();
        self.include(state, class);
    }

    /// The place of a class's edit, which is added if it is new.
    pub fn include(&mut self, state: &State, class: usize) -> usize {
        self.edits.iter().position(|edit| edit.class == class).unwrap_or_else(|| {
            let (placement, may_reshape) = (state.placements[class], state.brief.tasks[class].shapes.len() > 1);
            self.edits.push(Edit { class, placement, seeks_teacher: true, may_reshape, stranded: 0 });
            self.edits.len() - 1
        })
    }

    pub fn lift(&mut self, edit: usize, block: usize) {
        let placement = &mut self.edits[edit].placement;
        if placement.is_placed(block) {
            let time = placement.times()[block];
            self.free[time.day()] |= time.mask();
            placement.unplace(block);
        }
    }

    fn lift_where(&mut self, edit: usize, is_in_the_way: impl Fn(Time) -> bool) {
        for block in 0..self.edits[edit].placement.times().len() {
            if is_in_the_way(self.edits[edit].placement.times()[block]) {
                self.lift(edit, block);
            }
        }
    }

    /// Lifts a whole class and gives it other blocks.
    pub fn reshape(&mut self, edit: usize, shape: &[u8]) {
        self.lift_where(edit, |_| true);
        let edit = &mut self.edits[edit];
        edit.placement = Placement::unplaced(edit.placement.teacher, shape);
        (edit.may_reshape, edit.stranded) = (false, 0);
    }

    fn place(&mut self, edit: usize, block: usize, time: Time) {
        self.free[time.day()] &= !time.mask();
        self.edits[edit].placement.place(block, time);
    }

    /// Puts a block of the first edit at a time within the section's room, and lifts whatever is in its way.
    pub fn force(&mut self, state: &State, block: usize, time: Time) {
        self.lift(0, block);
        self.lift_where(0, |own| own.day == time.day);
        for period in members(time.mask() & !self.free[time.day()]) {
            if let Some(class) = state.tally.sections.occupant(self.section, time.day(), period) {
                let edit = self.include(state, class);
                self.lift_where(edit, |other| other.overlap(time) > 0);
            }
        }
        self.place(0, block, time);
    }

    /// Fits the lifted blocks into the free periods, longest first; a class that does not fit tries another shape.
    /// Fails if that strands more lessons than were unplaced before, give or take one.
    pub fn refill(&mut self, state: &State, rng: &mut Rng) -> bool {
        let waiting: i64 = self.edits.iter().map(|edit| state.placements[edit.class].unplaced_lessons()).sum();
        let mut allowance = waiting + waiting.signum();
        while let Some((length, edit, block)) = self.longest_lifted() {
            let Edit { class, placement, may_reshape, .. } = &self.edits[edit];
            let (task, week) = (&state.brief.tasks[*class], &state.brief.school.week);
            let barred = task.pinned_days | placement.days();
            let snug_starts = |day: usize| {
                let free = if barred >> day & 1 == 0 { self.free[day] } else { 0 };
                let starts = week.starts(free, length);
                let snug = starts & !(free << 1 & free >> length);
                if snug == 0 { starts } else { snug }
            };
            if let Some(time) = random_time(week, length, rng, snug_starts) {
                self.place(edit, block, time);
            } else if *may_reshape {
                let lengths = || placement.times().iter().map(|time| &time.length);
                let drawn = rng.below(task.shapes.len());
                let other = (drawn + usize::from(task.shapes[drawn].iter().eq(lengths()))) % task.shapes.len();
                self.reshape(edit, &task.shapes[other]);
            } else {
                self.edits[edit].stranded |= 1 << block;
                allowance -= i64::from(length);
                if allowance < 0 {
                    return false;
                }
            }
        }
        true
    }

    /// Its length, edit and place in the edit.
    fn longest_lifted(&self) -> Option<(u8, usize, usize)> {
        let first_lifted = |(place, edit): (usize, &Edit)| {
            let times = edit.placement.times();
            let block =
                (0..times.len()).find(|&block| !edit.placement.is_placed(block) && edit.stranded >> block & 1 == 0)?;
            Some((times[block].length, place, block))
        };
        self.edits.iter().enumerate().filter_map(first_lifted).max()
    }

    /// Makes the move if the energy rises by no more than `slack`.
    pub fn commit(&mut self, state: &mut State, rng: &mut Rng, slack: i64) -> bool {
        let limit = state.energy().saturating_add(slack);
        for edit in &self.edits {
            let old = state.placements[edit.class];
            state.book(edit.class, &old, REMOVE);
        }
        for edit in &mut self.edits {
            if edit.seeks_teacher {
                edit.placement.teacher = state.cheapest_teacher(edit.class, &edit.placement, rng);
            }
            state.book(edit.class, &edit.placement, ADD);
        }
        let is_accepted = state.energy() <= limit;
        for edit in &self.edits {
            let old = std::mem::replace(&mut state.placements[edit.class], edit.placement);
            if !is_accepted {
                state.replace(edit.class, old);
            }
        }
        is_accepted
    }
}

/// One of the starts that `starts` gives for a day, looking from a random day on.
#[inline]
pub fn random_time(week: &Week, length: u8, rng: &mut Rng, starts: impl Fn(usize) -> u64) -> Option<Time> {
    let (days, first) = (week.days.len(), rng.below(week.days.len()));
    let (day, starts) = (first..days).chain(0..first).map(|day| (day, starts(day))).find(|&(_, starts)| starts != 0)?;
    let start = members(starts).nth(rng.below(starts.count_ones() as usize))?;
    Some(Time::new(day, start, length))
}
