//! Every rule and cost, worked out from scratch in the obvious way.

use std::collections::{BTreeMap, BTreeSet};

use super::model::{Owner, School, lessons_in};
use super::plan::{Block, Placed, Plan, missing};
use super::week::Time;

/// One broken rule. Its size is counted in lessons.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fault {
    /// Two lessons at once, on a day.
    Clash(Owner, usize),
    /// Lessons while a teacher is away or a section is taken, on a day.
    Closed(Owner, usize),
    /// A teacher's lessons beyond the most allowed.
    Overload(usize),
    Class(usize, Flaw),
}

/// What can be wrong with a class, whatever the others do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Flaw {
    WrongTeacher,
    SeveralTeachers,
    WrongShape,
    SameDay,
    SplitByLunch,
    Missing,
}

/// One part of the total.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Penalty,
    TeacherGaps,
    SectionGaps,
    OverLimit,
    UnevenLoad,
}

impl Part {
    pub fn weight(self, school: &School) -> i64 {
        match self {
            Self::Penalty => 1,
            Self::TeacherGaps => school.weights.teacher_gap,
            Self::SectionGaps => school.weights.section_gap,
            Self::OverLimit => school.weights.over_limit,
            Self::UnevenLoad => school.weights.uneven_load,
        }
    }
}

/// An amount of one part, before its weight.
pub struct Charge {
    pub part: Part,
    pub amount: i64,
    pub cause: Cause,
}

#[derive(Clone, Copy)]
pub enum Cause {
    Day(Owner, usize),
    Load { course: usize, busiest: usize, idlest: usize },
}

/// The period of each lesson, for everyone's days.
fn lessons_by_day(school: &School, plan: &Plan) -> BTreeMap<(Owner, usize), Vec<usize>> {
    let mut days: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for Placed { class, block, .. } in plan.blocks() {
        for owner in [Owner::Section(school.classes[class].section), Owner::Teacher(block.teacher)] {
            days.entry((owner, block.time.day())).or_default().extend(block.time.periods());
        }
    }
    days
}

pub fn loads(school: &School, plan: &Plan) -> Vec<i64> {
    let mut loads = vec![0; school.teachers.len()];
    plan.blocks().for_each(|placed| loads[placed.block.teacher] += placed.block.time.lessons());
    loads
}

/// The size of each flaw of a class with these blocks.
pub fn flaws(school: &School, class: usize, blocks: &[Block]) -> [(Flaw, i64); 6] {
    let lessons_where = |is_flawed: &dyn Fn(&Block, &[Block]) -> bool| {
        let flawed = blocks.iter().enumerate().filter(|&(index, block)| is_flawed(block, &blocks[..index]));
        flawed.map(|(_, block)| block.time.lessons()).sum()
    };
    let lacking = missing(school, class, blocks);
    [
        (Flaw::WrongTeacher, lessons_where(&|block, _| !school.teachers_of(class).contains(&block.teacher))),
        (Flaw::SeveralTeachers, lessons_where(&|block, _| block.teacher != blocks[0].teacher)),
        (Flaw::WrongShape, if lacking.is_none() { school.fewest_lessons(class) } else { 0 }),
        (Flaw::SameDay, lessons_where(&|block, earlier| earlier.iter().any(|other| other.time.day == block.time.day))),
        (Flaw::SplitByLunch, lessons_where(&|block, _| school.week.is_split_by_lunch(block.time))),
        (Flaw::Missing, lacking.map_or(0, |shape| lessons_in(&shape))),
    ]
}

pub fn faults(school: &School, plan: &Plan) -> BTreeMap<Fault, i64> {
    let mut faults = BTreeMap::new();
    for ((owner, day), periods) in lessons_by_day(school, plan) {
        let distinct: BTreeSet<_> = periods.iter().collect();
        faults.insert(Fault::Clash(owner, day), (periods.len() - distinct.len()) as i64);
        let closed = periods.iter().filter(|&&period| school.open(owner)[day] >> period & 1 == 0);
        faults.insert(Fault::Closed(owner, day), closed.count() as i64);
    }
    for (teacher, load) in loads(school, plan).into_iter().enumerate() {
        faults.insert(Fault::Overload(teacher), load - school.teachers[teacher].max_load);
    }
    for (class, blocks) in plan.classes.iter().enumerate() {
        let found = flaws(school, class, blocks).into_iter().filter(|&(_, size)| size > 0);
        faults.extend(found.map(|(flaw, size)| (Fault::Class(class, flaw), size)));
    }
    faults.retain(|_, size| *size > 0);
    faults
}

/// The blocks that are part of a fault.
pub fn involved(school: &School, plan: &Plan, fault: Fault) -> Vec<Placed> {
    let on = |owner, day| plan.of_owner(school, owner).filter(move |placed| placed.block.time.day() == day);
    match fault {
        Fault::Clash(owner, day) => {
            let blocks: Vec<Placed> = on(owner, day).collect();
            let clashes = |one: &&Placed| {
                blocks.iter().any(|other| other != *one && other.block.time.overlap(one.block.time) > 0)
            };
            blocks.iter().filter(clashes).copied().collect()
        }
        Fault::Closed(owner, day) => {
            on(owner, day).filter(|placed| placed.block.time.mask() & !school.open(owner)[day] != 0).collect()
        }
        Fault::Overload(teacher) => plan.of_owner(school, Owner::Teacher(teacher)).collect(),
        Fault::Class(class, _) => plan.of_class(class).collect(),
    }
}

/// Leaves out the parts that are turned off.
pub fn charges(school: &School, plan: &Plan) -> Vec<Charge> {
    let mut charges = Vec::new();
    for ((owner, day), mut periods) in lessons_by_day(school, plan) {
        periods.sort_unstable();
        let is_gap = |period: &usize| !periods.contains(period) && school.open(owner)[day] >> period & 1 == 1;
        let gaps = (periods[0]..periods[periods.len() - 1]).filter(is_gap).count() as i64;
        let mut charge = |part, amount| charges.push(Charge { part, amount, cause: Cause::Day(owner, day) });
        match owner {
            Owner::Section(_) => charge(Part::SectionGaps, gaps),
            Owner::Teacher(teacher) => {
                let penalties = periods.iter().map(|&period| school.penalty(teacher, Time::new(day, period, 1)));
                charge(Part::Penalty, penalties.sum());
                charge(Part::TeacherGaps, gaps);
                charge(Part::OverLimit, periods.len() as i64 - school.weights.daily_limit);
            }
        }
    }
    let loads = loads(school, plan);
    for course in 0..school.courses.len() {
        let by_load = school.courses[course].teachers.iter().map(|&teacher| (loads[teacher], teacher));
        if let (Some((most, busiest)), Some((least, idlest))) = (by_load.clone().max(), by_load.min()) {
            let cause = Cause::Load { course, busiest, idlest };
            charges.push(Charge { part: Part::UnevenLoad, amount: most - least, cause });
        }
    }
    charges.retain(|charge| charge.amount > 0 && charge.part.weight(school) > 0);
    charges
}

pub fn total(school: &School, plan: &Plan) -> i64 {
    charges(school, plan).iter().map(|charge| charge.amount * charge.part.weight(school)).sum()
}
