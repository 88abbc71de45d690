//! The assistant. An item is a class, and its value is its blocks with their teacher.

use std::collections::BTreeSet;

use super::ledger::{Ledger, taught_by};
use super::model::School;
use super::plan::{Block, Plan, missing, sorted};
use super::rules::{self, Fault, Flaw};
use super::score::{fault_name, times_in_words};
use super::week::Time;
use crate::assist::{Draft, Faults, Moves, advise};
use crate::planners::Suggestion;
use crate::search::bits::members;
use crate::words::{capitalised, listed, points_in_words};

const EFFORT: u64 = 50_000;

impl Draft for Ledger<'_> {
    type Value = Vec<Block>;
    type Fault = Fault;
    type Cost = i64;

    fn value(&self, class: usize) -> Vec<Block> {
        self.plan.classes[class].clone()
    }

    fn set(&mut self, class: usize, blocks: &Vec<Block>, faults: &mut Faults<Fault>) {
        self.replace(class, blocks.clone(), &mut |fault, size| faults.add(fault, size));
    }

    fn faults(&mut self, faults: &mut Faults<Fault>) {
        rules::faults(self.school, &self.plan).into_iter().for_each(|(fault, size)| faults.add(fault, size));
    }

    fn cost(&mut self) -> i64 {
        self.tally.total
    }

    fn mends(&mut self, fault: Fault, moves: &mut Moves<Vec<Block>>) {
        let mut classes = match fault {
            Fault::Class(class, _) => vec![class],
            _ => rules::involved(self.school, &self.plan, fault).iter().map(|placed| placed.class).collect(),
        };
        classes.dedup();
        classes.into_iter().for_each(|class| self.offer(class, moves, |_| true));
    }

    fn alternatives(&mut self, class: usize, moves: &mut Moves<Vec<Block>>) {
        // Penalties add up class by class, so a cheaper plan can always be reached by making some class cheaper first.
        let school = self.school;
        let penalty =
            |blocks: &[Block]| blocks.iter().map(|block| school.penalty(block.teacher, block.time)).sum::<i64>();
        let (present, has_other_costs) = (penalty(&self.plan.classes[class]), school.weights.optional() != [0; 4]);
        self.offer(class, moves, |blocks| has_other_costs || penalty(blocks) < present);
    }

    fn related(&self, changed: &[usize]) -> Option<Vec<usize>> {
        let classes = &self.school.classes;
        let last = &classes[*changed.last()?];
        let is_related =
            |&class: &usize| classes[class].section == last.section || classes[class].course == last.course;
        Some((0..classes.len()).filter(is_related).collect())
    }
}

impl Ledger<'_> {
    /// Lists other teachers, times and shapes for a class.
    fn offer(&self, class: usize, moves: &mut Moves<Vec<Block>>, is_wanted: impl Fn(&[Block]) -> bool) {
        if !moves.may_change(class) {
            return;
        }
        let present = &self.plan.classes[class];
        let pinned: Vec<Block> = present.iter().copied().filter(|block| block.pinned).collect();
        let teachers = self.school.teachers_of(class);
        let Some(teacher) = pinned.first().or(present.first()).map(|block| block.teacher).or(teachers.first().copied())
        else {
            return;
        };
        let is_last = moves.room() == 1;
        if is_last {
            moves.hold_back();
        }
        let mut push = |blocks: Vec<Block>| {
            if is_wanted(&blocks) {
                moves.push(class, blocks);
            }
        };
        for &other in teachers.iter().filter(|&&other| pinned.iter().all(|block| block.teacher == other)) {
            push(taught_by(present, other));
        }
        let mut layouts = self.one_block_away(class, teacher, is_last);
        for shape in self.school.shapes_of(class) {
            layouts.extend(self.layouts(class, shape, &pinned, teacher));
        }
        for blocks in layouts {
            let other = self.other_teacher(class, &blocks).filter(|_| pinned.is_empty());
            let handed_over = other.map(|other| taught_by(&blocks, other));
            push(blocks);
            handed_over.into_iter().for_each(&mut push);
        }
    }

    /// The class with one block moved or one missing block added.
    fn one_block_away(&self, class: usize, teacher: usize, only_free: bool) -> Vec<Vec<Block>> {
        let (school, present) = (self.school, &self.plan.classes[class]);
        let unpinned = (0..present.len()).filter(|&index| !present[index].pinned);
        let moved = unpinned.map(|index| (Some(index), present[index].time.length));
        let mut lacking = missing(school, class, present).unwrap_or_default();
        lacking.dedup();
        let mut found = Vec::new();
        for (lifted, length) in moved.chain(lacking.into_iter().map(|length| (None, length))) {
            let others =
                || present.iter().enumerate().filter(|&(index, _)| Some(index) != lifted).map(|(_, block)| *block);
            for day in (0..school.week.days.len()).filter(|&day| others().all(|block| block.time.day() != day)) {
                let open = school.sections[school.classes[class].section].open[day];
                let room = if only_free { self.free_periods(class, day) } else { open };
                for start in members(school.week.starts(room, length)) {
                    found.push(sorted(others().chain([Block::new(Time::new(day, start, length), teacher)]).collect()));
                }
            }
        }
        found
    }
}

pub fn suggest(school: &School, plan: &Plan, frozen: &BTreeSet<String>) -> Option<Suggestion<Plan>> {
    let fixed: Vec<bool> = (0..school.classes.len()).map(|class| frozen.contains(&school.class_name(class))).collect();
    let mut ledger = Ledger::new(school, plan);
    let before = ledger.tally.total;
    let advice = advise(&mut ledger, &fixed, EFFORT)?;

    let steps =
        advice.changed.iter().map(|(class, old)| step_in_words(school, *class, old, &ledger.plan.classes[*class]));
    let mended = advice.mended.iter().map(|&fault| match fault {
        Fault::Class(class, Flaw::Missing) => format!("completes {}", school.class_name(class)),
        _ => format!("ends {}", fault_name(school, fault)),
    });
    let lessened = advice.lessened.iter().map(|&(fault, _)| format!("reduces {}", fault_name(school, fault)));
    let change = ledger.tally.total - before;
    let cost = (change != 0).then(|| format!("makes for {}", points_in_words(change as f64)));
    let gain = capitalised(&listed(mended.chain(lessened).chain(cost), 3));
    Some(Suggestion {
        sentence: steps.collect::<Vec<_>>().join("; "),
        gain,
        touched: advice.changed.iter().map(|&(class, _)| school.class_name(class)).collect(),
        plan: ledger.plan,
    })
}

/// "Physics for 7A moves from Mon 1–2 to Tue 3–4 and goes to Teacher 2".
fn step_in_words(school: &School, class: usize, old: &[Block], new: &[Block]) -> String {
    let only_in = |these: &[Block], those: &[Block]| {
        times_in_words(school, these.iter().filter(|block| those.iter().all(|other| other.time != block.time)))
    };
    let (from, to) = (only_in(old, new), only_in(new, old));
    let timing = match (from.is_empty(), to.is_empty()) {
        (true, true) => None,
        (true, false) => Some(format!("is placed on {to}")),
        (false, true) => Some(format!("gives up {from}")),
        (false, false) => Some(format!("moves from {from} to {to}")),
    };
    let handed_over = new.first().filter(|new| old.is_empty() || old.iter().any(|old| old.teacher != new.teacher));
    let staffing = handed_over.map(|block| format!("goes to {}", &school.teacher_names[block.teacher]));
    format!("{} {}", school.class_name(class), listed(timing.into_iter().chain(staffing), 2))
}
