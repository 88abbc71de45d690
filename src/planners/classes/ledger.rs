//! A plan on which changes are tried by hand or by the assistant, with each fault kept apart.

use std::collections::BTreeMap;

use super::model::{Owner, School, rest_of};
use super::plan::{Block, Plan, lengths, sorted};
use super::rules::{Fault, flaws};
use super::tally::{ADD, REMOVE, Tally};
use super::week::Time;
use crate::search::bits::members;

/// New blocks for some classes.
pub type Edits = Vec<(usize, Vec<Block>)>;

/// The most ways to lay out one shape that are offered, and the most blocks tried in looking for them.
const MOST_LAYOUTS: usize = 40;
const MOST_TRIES: u32 = 400;

/// What some edits would do.
#[derive(Default)]
pub struct Effect {
    /// The faults that appear or grow.
    pub caused: Vec<Fault>,
    /// How many faults go or shrink.
    pub eased: usize,
    pub total: i64,
}

pub struct Ledger<'a> {
    pub school: &'a School,
    pub plan: Plan,
    pub tally: Tally<'a>,
}

impl<'a> Ledger<'a> {
    pub fn new(school: &'a School, plan: &Plan) -> Self {
        Self { school, plan: plan.clone(), tally: Tally::of(school, plan) }
    }

    /// Reports by how much each fault changes, and returns the old blocks.
    pub fn replace(&mut self, class: usize, blocks: Vec<Block>, report: &mut impl FnMut(Fault, i64)) -> Vec<Block> {
        let old = std::mem::take(&mut self.plan.classes[class]);
        self.book(class, &old, REMOVE, report);
        self.book(class, &blocks, ADD, report);
        self.plan.classes[class] = blocks;
        old
    }

    fn book(&mut self, class: usize, blocks: &[Block], sign: i64, report: &mut impl FnMut(Fault, i64)) {
        for (flaw, size) in flaws(self.school, class, blocks) {
            report(Fault::Class(class, flaw), sign * size);
        }
        for &Block { time, teacher, .. } in blocks {
            let (day, owners) =
                (time.day(), [Owner::Section(self.school.classes[class].section), Owner::Teacher(teacher)]);
            let (pages, excess) = (owners.map(|owner| *self.tally.page(owner, day)), self.tally.excess_load(teacher));
            self.tally.book(class, teacher, time, sign);
            for (owner, before) in owners.into_iter().zip(pages) {
                let after = self.tally.page(owner, day);
                report(Fault::Clash(owner, day), after.clashes - before.clashes);
                report(Fault::Closed(owner, day), after.closed - before.closed);
            }
            report(Fault::Overload(teacher), self.tally.excess_load(teacher).max(0) - excess.max(0));
        }
    }

    /// Leaves the plan as it is.
    pub fn effect(&mut self, edits: &Edits) -> Effect {
        let (before, mut growth) = (self.tally.total, BTreeMap::<Fault, i64>::new());
        let mut note = |fault, size| *growth.entry(fault).or_default() += size;
        let undo: Edits =
            edits.iter().map(|(class, new)| (*class, self.replace(*class, new.clone(), &mut note))).collect();
        let total = self.tally.total - before;
        for (class, old) in undo.into_iter().rev() {
            self.replace(class, old, &mut |_, _| {});
        }
        let caused = growth.iter().filter(|(_, size)| **size > 0).map(|(fault, _)| *fault).collect();
        Effect { caused, eased: growth.values().filter(|size| **size < 0).count(), total }
    }

    /// The best teacher for these blocks, other than the one that the class has.
    pub fn other_teacher(&self, class: usize, blocks: &[Block]) -> Option<usize> {
        let present = self.plan.classes[class].first().map(|block| block.teacher);
        let others = self.school.teachers_of(class).iter().copied().filter(|&teacher| Some(teacher) != present);
        others.min_by_key(|&teacher| self.tally.quote(teacher, blocks.iter().map(|block| block.time)))
    }

    /// The periods of a day that are open to a class and hold no other.
    pub fn free_periods(&self, class: usize, day: usize) -> u64 {
        let section = self.school.classes[class].section;
        let own = self.plan.classes[class].iter().filter(|block| block.time.day() == day);
        let alone = |&period: &usize| self.tally.sections.occupant(section, day, period).is_some();
        let own = own.flat_map(|block| block.time.periods()).filter(alone).fold(0, |own, period| own | 1 << period);
        self.school.sections[section].open[day] & (own | !self.tally.sections.page(section, day).busy)
    }

    /// Some ways to complete `kept` to a shape in the section's free periods.
    pub fn layouts(&self, class: usize, shape: &[u8], kept: &[Block], teacher: usize) -> Vec<Vec<Block>> {
        let Some(rest) = rest_of(shape, lengths(kept)) else { return Vec::new() };
        let (week, mut found, mut tries) = (&self.school.week, Vec::new(), 0);
        let free: Vec<u64> = (0..week.days.len()).map(|day| self.free_periods(class, day)).collect();
        let mut unfinished = vec![kept.to_vec()];
        while let Some(blocks) = unfinished.pop().filter(|_| found.len() < MOST_LAYOUTS && tries < MOST_TRIES) {
            tries += 1;
            let laid = &blocks[kept.len()..];
            let Some(&length) = rest.get(laid.len()) else {
                found.push(sorted(blocks));
                continue;
            };
            // Blocks of one length go in order of day, so that no layout comes twice.
            let first_day = laid.last().filter(|last| last.time.length == length).map_or(0, |last| last.time.day());
            for day in (first_day..free.len()).rev().filter(|&day| blocks.iter().all(|block| block.time.day() != day)) {
                let times = members(week.starts(free[day], length)).map(|start| Time::new(day, start, length));
                unfinished.extend(times.map(|time| [&blocks[..], &[Block::new(time, teacher)]].concat()));
            }
        }
        found
    }
}

pub fn taught_by(blocks: &[Block], teacher: usize) -> Vec<Block> {
    sorted(blocks.iter().map(|&block| Block { teacher, ..block }).collect())
}
