//! The problem, checked and indexed.

use std::ops::Range;
use std::sync::OnceLock;

use jiff::civil::Date;

use super::week::{Time, Week};
use crate::sheets::Names;

pub const MOST_BLOCKS: usize = 12;

/// The lengths of a course's blocks, longest first.
pub type Shape = Vec<u8>;

#[derive(Debug, Default)]
pub struct School {
    pub week: Week,
    pub course_names: Names,
    pub teacher_names: Names,
    pub section_names: Names,
    pub courses: Vec<Course>,
    pub teachers: Vec<Teacher>,
    pub sections: Vec<Section>,
    pub classes: Vec<Class>,
    pub weights: Weights,
    pub term: Term,
    /// The lower bound that the score quotes, worked out when it is first needed.
    pub bound: OnceLock<i64>,
}

#[derive(Debug)]
pub struct Course {
    pub shapes: Vec<Shape>,
    pub teachers: Vec<usize>,
}

#[derive(Debug)]
pub struct Teacher {
    pub courses: Vec<usize>,
    pub max_load: i64,
    /// For each day, the periods in which the teacher is not away.
    pub open: Vec<u64>,
    /// By [`Week::slot`]; 0 where the teacher is away.
    pub penalties: Vec<u16>,
}

#[derive(Debug)]
pub struct Section {
    /// For each day, the periods that are not taken.
    pub open: Vec<u64>,
    pub classes: Range<usize>,
}

/// One section's lessons in one course.
#[derive(Debug)]
pub struct Class {
    pub section: usize,
    pub course: usize,
    pub fixed_teacher: Option<usize>,
}

/// What the optional costs add to the total, each; 0 turns one off.
#[derive(Clone, Copy, Debug, Default)]
pub struct Weights {
    pub teacher_gap: i64,
    pub section_gap: i64,
    pub over_limit: i64,
    pub uneven_load: i64,
    /// The lessons in a teacher's day beyond which `over_limit` is paid.
    pub daily_limit: i64,
}

impl Weights {
    pub fn optional(&self) -> [i64; 4] {
        [self.teacher_gap, self.section_gap, self.over_limit, self.uneven_load]
    }
}

/// When the week takes place, for calendars.
#[derive(Debug, Default)]
pub struct Term {
    pub first_day: Date,
    pub weeks: u32,
    /// The start and end of each period in minutes after midnight, from the lowest number on.
    pub bells: Vec<(u32, u32)>,
}

/// Whoever has a timetable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Owner {
    Section(usize),
    Teacher(usize),
}

impl School {
    /// Who may teach a class.
    pub fn teachers_of(&self, class: usize) -> &[usize] {
        let class = &self.classes[class];
        class.fixed_teacher.as_ref().map_or(&self.courses[class.course].teachers[..], std::slice::from_ref)
    }

    pub fn shapes_of(&self, class: usize) -> &[Shape] {
        &self.courses[self.classes[class].course].shapes
    }

    pub fn fewest_lessons(&self, class: usize) -> i64 {
        self.shapes_of(class).iter().map(|shape| lessons_in(shape)).min().unwrap_or(0)
    }

    pub fn find_class(&self, section: usize, course: usize) -> Option<usize> {
        self.sections[section].classes.clone().find(|&class| self.classes[class].course == course)
    }

    #[inline]
    pub fn penalty(&self, teacher: usize, time: Time) -> i64 {
        let first = self.week.slot(time.day(), time.start.into());
        let penalties = &self.teachers[teacher].penalties[first..first + usize::from(time.length)];
        penalties.iter().map(|&penalty| i64::from(penalty)).sum()
    }

    /// The penalties that a lesson can have, lowest first.
    pub fn penalty_scale(&self) -> Vec<i64> {
        let mut is_used = vec![false; 1 + usize::from(super::schema::MOST_PENALTY)];
        self.teachers
            .iter()
            .flat_map(|teacher| &teacher.penalties)
            .for_each(|&value| is_used[usize::from(value)] = true);
        (0..is_used.len()).filter(|&value| is_used[value]).map(|value| value as i64).collect()
    }

    pub fn open(&self, owner: Owner) -> &[u64] {
        match owner {
            Owner::Section(section) => &self.sections[section].open,
            Owner::Teacher(teacher) => &self.teachers[teacher].open,
        }
    }

    pub fn name(&self, owner: Owner) -> &str {
        match owner {
            Owner::Section(section) => &self.section_names[section],
            Owner::Teacher(teacher) => &self.teacher_names[teacher],
        }
    }

    pub fn course_name(&self, class: usize) -> &str {
        &self.course_names[self.classes[class].course]
    }

    pub fn section_name(&self, class: usize) -> &str {
        &self.section_names[self.classes[class].section]
    }

    /// "Physics for 7A".
    pub fn class_name(&self, class: usize) -> String {
        format!("{} for {}", self.course_name(class), self.section_name(class))
    }

    pub fn all_sections(&self) -> Vec<Owner> {
        (0..self.sections.len()).map(Owner::Section).collect()
    }

    pub fn all_teachers(&self) -> Vec<Owner> {
        (0..self.teachers.len()).map(Owner::Teacher).collect()
    }

    /// "3 or 2+1".
    pub fn shapes_in_words(&self, class: usize) -> String {
        self.shapes_of(class).iter().map(|shape| shape_in_words(shape)).collect::<Vec<_>>().join(" or ")
    }
}

pub fn lessons_in(shape: &[u8]) -> i64 {
    shape.iter().map(|&length| i64::from(length)).sum()
}

pub fn shape_in_words(shape: &[u8]) -> String {
    shape.iter().map(u8::to_string).collect::<Vec<_>>().join("+")
}

/// What is left of a shape without blocks of these lengths. `None` if it does not have them all.
pub fn rest_of(shape: &[u8], lengths: impl IntoIterator<Item = u8>) -> Option<Shape> {
    let mut rest = shape.to_vec();
    for length in lengths {
        rest.remove(rest.iter().position(|&own| own == length)?);
    }
    Some(rest)
}
