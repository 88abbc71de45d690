//! What is left to decide once the pinned blocks are set aside.

use super::model::{School, Shape, rest_of};
use super::plan::{Plan, lengths};

/// The part of a class that is not pinned.
pub struct Task<'a> {
    pub section: usize,
    pub teachers: &'a [usize],
    /// What the pins leave of each shape. Empty if there is nothing to place, or nobody to teach it.
    pub shapes: Vec<Shape>,
    /// A bit for each day that has a pinned block.
    pub pinned_days: u64,
    /// Whether the pins make one shape and part of a longer one, which is not tried.
    pub could_grow: bool,
}

pub struct Brief<'a> {
    pub school: &'a School,
    pub pinned: &'a Plan,
    /// One for each class.
    pub tasks: Vec<Task<'a>>,
    /// The classes that have something to place.
    pub movable: Vec<usize>,
    /// For each section and day, the periods that are neither taken nor pinned.
    pub section_room: Vec<Vec<u64>>,
    pub teacher_room: Vec<Vec<u64>>,
}

impl<'a> Brief<'a> {
    pub fn new(school: &'a School, pinned: &'a Plan) -> Self {
        let task = |class: usize| {
            let blocks = &pinned.classes[class];
            let teachers =
                blocks.first().map_or(school.teachers_of(class), |block| std::slice::from_ref(&block.teacher));
            let mut shapes: Vec<Shape> =
                school.shapes_of(class).iter().filter_map(|shape| rest_of(shape, lengths(blocks))).collect();
            let is_complete = shapes.iter().any(Vec::is_empty);
            let could_grow = is_complete && shapes.len() > 1;
            if teachers.is_empty() || is_complete {
                shapes.clear();
            }
            let pinned_days = blocks.iter().fold(0, |days, block| days | 1 << block.time.day);
            Task { section: school.classes[class].section, teachers, shapes, pinned_days, could_grow }
        };
        let tasks: Vec<Task> = (0..school.classes.len()).map(task).collect();
        let mut section_room: Vec<_> = school.sections.iter().map(|section| section.open.clone()).collect();
        let mut teacher_room: Vec<_> = school.teachers.iter().map(|teacher| teacher.open.clone()).collect();
        for placed in pinned.blocks() {
            let time = placed.block.time;
            section_room[tasks[placed.class].section][time.day()] &= !time.mask();
            teacher_room[placed.block.teacher][time.day()] &= !time.mask();
        }
        let movable = (0..tasks.len()).filter(|&class| !tasks[class].shapes.is_empty()).collect();
        Self { school, pinned, tasks, movable, section_room, teacher_room }
    }

    /// The periods of a day in which a teacher could give a class.
    #[inline]
    pub fn shared_room(&self, class: usize, teacher: usize, day: usize) -> u64 {
        let task = &self.tasks[class];
        let room = self.section_room[task.section][day] & self.teacher_room[teacher][day];
        if task.pinned_days >> day & 1 == 0 { room } else { 0 }
    }
}
