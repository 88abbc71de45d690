//! The problem, checked and indexed. Exams, periods, rooms, students and staff are places in these lists.

use jiff::civil::Date;

use super::costs::Weights;
use crate::sheets::Names;

#[derive(Debug)]
pub struct Model {
    pub exam_names: Names,
    pub exams: Vec<Exam>,
    pub students: Names,
    /// In time order.
    pub periods: Vec<Period>,
    pub room_names: Names,
    /// With none, exams need no room.
    pub rooms: Vec<Room>,
    pub buildings: Names,
    /// A row for each room; empty if no distances are given.
    pub(super) distances: Vec<u32>,
    pub links: Vec<Link>,
    pub staff_names: Names,
    pub staff: Vec<Person>,
    pub share_rooms: bool,
    pub split_exams: bool,
    pub weights: Weights,
}

#[derive(Clone, Debug, Default)]
pub struct Exam {
    pub title: String,
    pub minutes: u32,
    /// Ascending.
    pub students: Vec<u32>,
    /// Every exam that has a student in common with it, ascending.
    pub overlaps: Vec<Overlap>,
    /// Those of its lecturers who are on the staff.
    pub lecturers: Vec<usize>,
    pub only_periods: Option<Vec<usize>>,
    pub only_rooms: Option<Vec<usize>>,
    pub own_room: bool,
    /// Combined exams have the same number here, and may share a room even where others may not.
    pub paper: usize,
    /// One of the largest, which should not be late.
    pub is_large: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Overlap {
    pub exam: u32,
    pub students: u32,
}

#[derive(Clone, Debug)]
pub struct Period {
    /// What the tables call it.
    pub number: u32,
    pub date: Date,
    /// Minutes after midnight.
    pub start: u32,
    pub minutes: u32,
    pub penalty: u32,
    /// Its place in time, for spreading exams and duties: days without periods leave a gap.
    pub position: u32,
    /// One of the last, which large exams should avoid.
    pub is_late: bool,
}

#[derive(Clone, Debug)]
pub struct Room {
    pub seats: u32,
    pub building: usize,
    pub penalty: u32,
    pub invigilators: u32,
    /// By period.
    pub away: Vec<bool>,
}

#[derive(Clone, Debug)]
pub struct Person {
    pub is_lecturer: bool,
    pub max_duties: u32,
    /// By period.
    pub away: Vec<bool>,
}

/// A rule between the periods of two different exams.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Link {
    pub exam: usize,
    pub relation: Relation,
    pub other: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Relation {
    SamePeriod,
    DifferentPeriod,
    Before,
}

impl Relation {
    pub fn holds(self, period: usize, other_period: usize) -> bool {
        match self {
            Self::SamePeriod => period == other_period,
            Self::DifferentPeriod => period != other_period,
            Self::Before => period < other_period,
        }
    }
}

impl Exam {
    pub fn size(&self) -> u32 {
        self.students.len() as u32
    }

    pub fn allows_period(&self, period: usize) -> bool {
        self.only_periods.as_ref().is_none_or(|periods| periods.contains(&period))
    }

    pub fn allows_room(&self, room: usize) -> bool {
        self.only_rooms.as_ref().is_none_or(|rooms| rooms.contains(&room))
    }
}

impl Model {
    /// An exam without a length takes its whole period.
    pub fn minutes_in(&self, exam: usize, period: usize) -> u32 {
        Some(self.exams[exam].minutes).filter(|&minutes| minutes > 0).unwrap_or(self.periods[period].minutes)
    }

    pub fn has_rooms(&self) -> bool {
        !self.rooms.is_empty()
    }

    pub fn has_distances(&self) -> bool {
        !self.distances.is_empty()
    }

    pub fn distance(&self, room: usize, other: usize) -> u32 {
        self.distances.get(room * self.rooms.len() + other).copied().unwrap_or(0)
    }

    pub fn period_numbered(&self, number: u32) -> Option<usize> {
        self.periods.iter().position(|period| period.number == number)
    }

    /// The id of an exam's cards on the boards.
    pub fn card(&self, exam: usize) -> String {
        self.exam_names[exam].to_owned()
    }

    /// Whether two exams may sit in one room at once.
    pub fn may_share_room(&self, exam: usize, other: usize) -> bool {
        let (exam, other) = (&self.exams[exam], &self.exams[other]);
        !exam.own_room && !other.own_room && (self.share_rooms || exam.paper == other.paper)
    }

    /// The names of the students who sit both exams.
    pub fn shared_students(&self, exam: usize, other: usize) -> Vec<String> {
        let (mut few, mut many) = (&self.exams[exam].students, &self.exams[other].students);
        if few.len() > many.len() {
            std::mem::swap(&mut few, &mut many);
        }
        let both = few.iter().filter(|student| many.binary_search(student).is_ok());
        both.map(|&student| self.students[student as usize].to_owned()).collect()
    }

    /// Every pair of exams with students in common, once, and how many.
    pub fn overlapping_pairs(&self) -> impl Iterator<Item = (usize, usize, u32)> {
        self.exams.iter().enumerate().flat_map(|(exam, details)| {
            let earlier = details.overlaps.iter().take_while(move |overlap| (overlap.exam as usize) < exam);
            earlier.map(move |overlap| (overlap.exam as usize, exam, overlap.students))
        })
    }
}

/// For each of `count` things, the lowest of those that the pairs join it to.
pub fn lowest_joined(count: usize, pairs: impl Iterator<Item = (usize, usize)>) -> Vec<usize> {
    fn root(parents: &mut [usize], mut item: usize) -> usize {
        while parents[item] != item {
            parents[item] = parents[parents[item]];
            item = parents[item];
        }
        item
    }
    let mut parents: Vec<usize> = (0..count).collect();
    for (one, other) in pairs {
        let (one, other) = (root(&mut parents, one), root(&mut parents, other));
        parents[one.max(other)] = one.min(other);
    }
    (0..count).map(|item| root(&mut parents, item)).collect()
}
