//! A timetable as blocks. It may be partial and may break any rule.

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};

use super::model::{Owner, School, Shape, lessons_in, rest_of};
use super::week::Time;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Block {
    pub time: Time,
    pub teacher: usize,
    pub pinned: bool,
}

impl Block {
    pub fn new(time: Time, teacher: usize) -> Self {
        Self { time, teacher, pinned: false }
    }

    pub fn lessons(self) -> impl Iterator<Item = Self> {
        self.time.periods().map(move |period| Self { time: Time::new(self.time.day(), period, 1), ..self })
    }
}

/// A block with its class and its place among that class's blocks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Placed {
    pub class: usize,
    pub index: usize,
    pub block: Block,
}

impl Placed {
    pub fn card(self) -> String {
        card_id(self.class, self.index)
    }
}

/// A lesson in a course that its section does not take.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stray {
    pub section: usize,
    pub course: usize,
    pub lesson: Block,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    /// The blocks of each class, in the order of [`sorted`].
    pub classes: Vec<Vec<Block>>,
    pub strays: Vec<Stray>,
}

impl Plan {
    pub fn empty(school: &School) -> Self {
        Self { classes: vec![Vec::new(); school.classes.len()], strays: Vec::new() }
    }

    pub fn of_class(&self, class: usize) -> impl Iterator<Item = Placed> {
        self.classes[class].iter().enumerate().map(move |(index, &block)| Placed { class, index, block })
    }

    pub fn blocks(&self) -> impl Iterator<Item = Placed> {
        (0..self.classes.len()).flat_map(|class| self.of_class(class))
    }

    pub fn of_owner(&self, school: &School, owner: Owner) -> impl Iterator<Item = Placed> + use<'_> {
        let (classes, teacher) = match owner {
            Owner::Section(section) => (school.sections[section].classes.clone(), None),
            Owner::Teacher(teacher) => (0..self.classes.len(), Some(teacher)),
        };
        let blocks = classes.flat_map(|class| self.of_class(class));
        blocks.filter(move |placed| teacher.is_none_or(|teacher| placed.block.teacher == teacher))
    }

    pub fn only_pinned(&self) -> Self {
        let pinned = |blocks: &Vec<Block>| blocks.iter().copied().filter(|block| block.pinned).collect();
        Self { classes: self.classes.iter().map(pinned).collect(), strays: Vec::new() }
    }
}

/// Blocks that are still to be placed are numbered after those that are.
pub fn card_id(class: usize, index: usize) -> String {
    format!("{class}.{index}")
}

/// Longest first, then in time order.
pub fn sorted(mut blocks: Vec<Block>) -> Vec<Block> {
    blocks.sort_by_key(|block| (Reverse(block.time.length), block.time, block.teacher));
    blocks
}

pub fn lengths(blocks: &[Block]) -> impl Iterator<Item = u8> {
    blocks.iter().map(|block| block.time.length)
}

/// The blocks that a class still lacks. `None` if those it has are part of none of its shapes.
pub fn missing(school: &School, class: usize, blocks: &[Block]) -> Option<Shape> {
    let rests = school.shapes_of(class).iter().filter_map(|shape| rest_of(shape, lengths(blocks)));
    rests.min_by_key(|rest| lessons_in(rest))
}

/// Joins a class's neighbouring lessons into blocks. A run of a length that no shape has is cut into lengths that
/// one has, so that two blocks which were put side by side can be pulled apart again.
pub fn regrouped(school: &School, class: usize, blocks: &[Block]) -> Vec<Block> {
    let mut lessons: Vec<Block> = blocks.iter().flat_map(|block| block.lessons()).collect();
    lessons.sort_by_key(|lesson| lesson.time);
    let mut runs: Vec<Vec<Block>> = Vec::new();
    for lesson in lessons {
        let precedes = |last: &Block| {
            (last.teacher, last.time.day, last.time.start + 1) == (lesson.teacher, lesson.time.day, lesson.time.start)
        };
        match runs.iter_mut().find(|run| run.last().is_some_and(precedes)) {
            Some(run) => run.push(lesson),
            None => runs.push(vec![lesson]),
        }
    }
    let mut blocks = Vec::new();
    for mut rest in runs.iter().map(Vec::as_slice) {
        while let Some(&first) = rest.first() {
            let allowed = school.shapes_of(class).iter().flatten().copied();
            let length = allowed.filter(|&length| usize::from(length) <= rest.len()).max().unwrap_or(rest.len() as u8);
            let (lessons, later) = rest.split_at(length.into());
            let pinned = lessons.iter().any(|lesson| lesson.pinned);
            blocks.push(Block { time: Time { length, ..first.time }, teacher: first.teacher, pinned });
            rest = later;
        }
    }
    sorted(blocks)
}

/// The lessons that the published blocks of their class do not have at that time with that teacher.
#[inline]
pub fn moved_lessons(published: &[Block], teacher: usize, time: Time) -> i64 {
    let kept = published.iter().filter(|block| block.teacher == teacher).map(|block| block.time.overlap(time));
    if published.is_empty() { 0 } else { (time.lessons() - kept.sum::<i64>()).max(0) }
}
