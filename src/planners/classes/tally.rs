//! The clashes, loads and total of a timetable, kept up as blocks come and go.

use super::model::{Owner, School};
use super::plan::Plan;
use super::week::{Time, Week};

pub const ADD: i64 = 1;
pub const REMOVE: i64 = -1;

/// One day of a teacher or a section.
#[derive(Clone, Copy, Default)]
pub struct Page {
    pub busy: u64,
    pub lessons: i64,
    pub clashes: i64,
    /// Lessons in periods that are away or taken.
    pub closed: i64,
}

#[derive(Clone, Copy, Default)]
struct Slot {
    lessons: u16,
    /// The exclusive or of the classes here, which is the class itself when there is only one.
    classes: u16,
}

/// The weeks of all the teachers, or of all the sections.
pub struct Diary<'a> {
    week: &'a Week,
    pages: Vec<Page>,
    slots: Vec<Slot>,
}

impl<'a> Diary<'a> {
    fn new(week: &'a Week, owners: usize) -> Self {
        let pages = vec![Page::default(); owners * week.days.len()];
        Self { week, pages, slots: vec![Slot::default(); owners * week.slots()] }
    }

    #[inline]
    pub fn page(&self, owner: usize, day: usize) -> &Page {
        &self.pages[owner * self.week.days.len() + day]
    }

    /// The class in a period, if there is exactly one.
    #[inline]
    pub fn occupant(&self, owner: usize, day: usize, period: usize) -> Option<usize> {
        let slot = self.slots[owner * self.week.slots() + self.week.slot(day, period)];
        (slot.lessons == 1).then_some(slot.classes.into())
    }

    /// Returns the page as it was and as it is.
    #[inline(always)]
    fn book(&mut self, owner: usize, class: usize, time: Time, open: u64, sign: i64) -> (Page, Page) {
        let page = &mut self.pages[owner * self.week.days.len() + time.day()];
        let (before, first) = (*page, owner * self.week.slots() + self.week.slot(time.day(), 0));
        for period in time.periods() {
            let slot = &mut self.slots[first + period];
            let was_busy = slot.lessons > 0;
            slot.lessons = slot.lessons.wrapping_add_signed(sign as i16);
            slot.classes ^= class as u16;
            let is_clash = was_busy && slot.lessons > 0;
            page.clashes += sign * i64::from(is_clash);
            page.busy ^= u64::from(!is_clash) << period;
        }
        page.lessons += sign * time.lessons();
        page.closed += sign * few_ones(time.mask() & !open);
        (before, *page)
    }
}

/// What it would add to give some blocks to a teacher.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Quote {
    pub faults: i64,
    pub absences: i64,
    /// Without the cost of uneven loads.
    pub total: i64,
}

pub struct Tally<'a> {
    school: &'a School,
    pub teachers: Diary<'a>,
    pub sections: Diary<'a>,
    loads: Vec<i64>,
    /// For each course, the lessons between its busiest teacher and its least busy.
    spreads: Vec<i64>,
    /// Lessons that clash, lie in closed periods or exceed a load.
    pub faults: i64,
    /// Those of the faults in which the teacher is away.
    pub absences: i64,
    pub total: i64,
}

impl<'a> Tally<'a> {
    pub fn of(school: &'a School, plan: &Plan) -> Self {
        let mut tally = Self {
            school,
            teachers: Diary::new(&school.week, school.teachers.len()),
            sections: Diary::new(&school.week, school.sections.len()),
            loads: vec![0; school.teachers.len()],
            spreads: vec![0; school.courses.len()],
            faults: 0,
            absences: 0,
            total: 0,
        };
        plan.blocks().for_each(|placed| tally.book(placed.class, placed.block.teacher, placed.block.time, ADD));
        tally
    }

    pub fn page(&self, owner: Owner, day: usize) -> &Page {
        match owner {
            Owner::Section(section) => self.sections.page(section, day),
            Owner::Teacher(teacher) => self.teachers.page(teacher, day),
        }
    }

    /// Negative while the teacher has room.
    #[inline]
    pub fn excess_load(&self, teacher: usize) -> i64 {
        self.loads[teacher] - self.school.teachers[teacher].max_load
    }

    /// `sign` is [`ADD`] or [`REMOVE`].
    #[inline]
    pub fn book(&mut self, class: usize, teacher: usize, time: Time, sign: i64) {
        let (school, section) = (self.school, self.school.classes[class].section);
        let open = school.sections[section].open[time.day()];
        let (before, after) = self.sections.book(section, class, time, open, sign);
        self.faults += after.clashes + after.closed - before.clashes - before.closed;
        if school.weights.section_gap > 0 {
            self.total += school.weights.section_gap * (gaps(after.busy, open) - gaps(before.busy, open));
        }

        let open = school.teachers[teacher].open[time.day()];
        let (before, after) = self.teachers.book(teacher, class, time, open, sign);
        self.absences += after.closed - before.closed;
        self.faults += after.clashes + after.closed - before.clashes - before.closed;
        self.faults += self.added_overload(teacher, sign * time.lessons());
        self.loads[teacher] += sign * time.lessons();
        self.total += sign * school.penalty(teacher, time) + self.added_day_cost(&before, &after, open);
        if school.weights.uneven_load > 0 {
            self.weigh_loads(teacher);
        }
    }

    /// For blocks on different days.
    #[inline]
    pub fn quote(&self, teacher: usize, times: impl Iterator<Item = Time>) -> Quote {
        let (mut quote, mut lessons) = (Quote::default(), 0);
        for time in times {
            let (page, open) =
                (self.teachers.page(teacher, time.day()), self.school.teachers[teacher].open[time.day()]);
            let after = Page { busy: page.busy | time.mask(), lessons: page.lessons + time.lessons(), ..*page };
            quote.faults += few_ones(time.mask() & page.busy);
            quote.absences += few_ones(time.mask() & !open);
            quote.total += self.school.penalty(teacher, time) + self.added_day_cost(page, &after, open);
            lessons += time.lessons();
        }
        quote.faults += quote.absences + self.added_overload(teacher, lessons);
        quote
    }

    #[inline]
    fn added_overload(&self, teacher: usize, lessons: i64) -> i64 {
        let excess = self.excess_load(teacher);
        (excess + lessons).max(0) - excess.max(0)
    }

    #[inline(always)]
    fn added_day_cost(&self, before: &Page, after: &Page, open: u64) -> i64 {
        let weights = &self.school.weights;
        let over = |page: &Page| (page.lessons - weights.daily_limit).max(0);
        let added_gaps = if weights.teacher_gap > 0 { gaps(after.busy, open) - gaps(before.busy, open) } else { 0 };
        weights.teacher_gap * added_gaps + weights.over_limit * (over(after) - over(before))
    }

    fn weigh_loads(&mut self, teacher: usize) {
        for &course in &self.school.teachers[teacher].courses {
            let loads = self.school.courses[course].teachers.iter().map(|&colleague| self.loads[colleague]);
            let (least, most) = loads.fold((i64::MAX, 0), |(least, most), load| (load.min(least), load.max(most)));
            self.total += self.school.weights.uneven_load * (most - least - self.spreads[course]);
            self.spreads[course] = most - least;
        }
    }
}

/// Counts bits that are mostly absent: baseline x86-64 has no instruction for it.
#[inline]
fn few_ones(mask: u64) -> i64 {
    if mask == 0 { 0 } else { mask.count_ones().into() }
}

/// The open periods without a lesson between the first lesson and the last.
#[inline]
fn gaps(busy: u64, open: u64) -> i64 {
    if busy == 0 {
        return 0;
    }
    few_ones(u64::MAX >> busy.leading_zeros() & u64::MAX << busy.trailing_zeros() & open & !busy)
}
