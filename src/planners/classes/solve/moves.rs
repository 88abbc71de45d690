//! The moves of the search, and the best timetable that they have led to.

use super::Goal;
use super::construct::construct;
use super::sketch::{Sketch, random_time};
use super::state::{Placement, State};
use crate::planners::classes::plan::Plan;
use crate::search::{Neighbourhood, Rng, Run};

/// How many classes are drawn in the hope of one that breaks a rule.
const DRAWS_FOR_TROUBLE: usize = 12;

#[derive(Clone, Copy, Debug)]
pub enum Move {
    /// One block goes elsewhere, and the blocks there take its place: a move, a swap, or an exchange of unequal blocks.
    Shift,
    /// A class takes another of its shapes.
    Reshape,
    /// A class is laid out anew in periods that suit some teacher.
    FollowTeacher,
    /// A class goes to another teacher, who gives up the classes that are in the way.
    HandOver,
    /// A class returns to its place in the published plan.
    GoHome,
}

pub struct Search<'a> {
    pub state: State<'a>,
    goal: Goal<'a>,
    sketch: Sketch,
    best: Vec<Placement>,
    /// The faults and the cost of `best`.
    pub record: (i64, i64),
    /// The classes that may differ from `best`.
    touched: Vec<usize>,
    is_touched: Vec<bool>,
    pub bound: i64,
    pub steps_left: u64,
}

impl<'a> Search<'a> {
    pub fn new(state: State<'a>, goal: Goal<'a>) -> Self {
        Self {
            goal,
            sketch: Sketch::default(),
            best: state.placements.clone(),
            record: (state.faults(), state.cost()),
            touched: Vec::with_capacity(state.placements.len()),
            is_touched: vec![false; state.placements.len()],
            bound: 0,
            steps_left: 0,
            state,
        }
    }

    pub fn meets_bound(&self) -> bool {
        self.record <= (0, self.bound)
    }

    pub fn return_to_best(&mut self) {
        for class in self.touched.drain(..) {
            self.state.replace(class, self.best[class]);
            self.is_touched[class] = false;
        }
    }

    /// Builds a new timetable around the pins, whatever the best one is like.
    pub fn start_afresh(&mut self, run: &mut Run<Plan>) {
        let brief = self.state.brief;
        construct(&mut self.state, brief.pinned, run);
        self.touched.clone_from(&brief.movable);
        brief.movable.iter().for_each(|&class| self.is_touched[class] = true);
    }

    pub fn attempt(&mut self, kind: Move, class: usize, rng: &mut Rng, slack: i64) -> bool {
        self.sketch.begin(&self.state, class);
        let sketched = match kind {
            Move::Shift => self.shift(class, rng.below(self.state.placements[class].times().len()), rng),
            Move::Reshape => self.reshape(class, rng),
            Move::FollowTeacher => self.follow_teacher(class, rng),
            Move::HandOver => self.hand_over(class, rng),
            Move::GoHome => self.go_home(class),
        };
        if sketched.is_none() || !matches!(kind, Move::HandOver) && !self.sketch.refill(&self.state, rng) {
            return false;
        }
        let is_made = self.sketch.commit(&mut self.state, rng, slack);
        for edit in self.sketch.edits.iter().filter(|_| is_made) {
            if !std::mem::replace(&mut self.is_touched[edit.class], true) {
                self.touched.push(edit.class);
            }
        }
        is_made
    }

    fn shift(&mut self, class: usize, block: usize, rng: &mut Rng) -> Option<()> {
        let (brief, old) = (self.state.brief, self.sketch.edits[0].placement.times()[block]);
        let (week, teachers) = (&brief.school.week, brief.tasks[class].teachers);
        // With a choice of teachers, any one's open periods will do: the class finds its cheapest afterwards.
        let teacher = rng.pick(teachers);
        let starts = |day| week.starts(brief.shared_room(class, teacher, day), old.length);
        let anywhere = |day: usize| {
            let room = brief.section_room[brief.tasks[class].section][day];
            if brief.tasks[class].pinned_days >> day & 1 == 0 { week.starts(room, old.length) } else { 0 }
        };
        let time = random_time(week, old.length, rng, starts).or_else(|| random_time(week, old.length, rng, anywhere));
        self.sketch.force(&self.state, block, time.filter(|&time| time != old)?);
        Some(())
    }

    fn reshape(&mut self, class: usize, rng: &mut Rng) -> Option<()> {
        let shapes = &self.state.brief.tasks[class].shapes;
        self.sketch.reshape(0, &shapes[rng.below(shapes.len())]);
        self.shift(class, 0, rng)
    }

    fn follow_teacher(&mut self, class: usize, rng: &mut Rng) -> Option<()> {
        let (brief, school) = (self.state.brief, self.state.brief.school);
        let task = &brief.tasks[class];
        let (teacher, shape) = (rng.pick(task.teachers), &task.shapes[rng.below(task.shapes.len())]);
        self.sketch.reshape(0, shape);
        self.sketch.edits[0].placement.teacher = teacher;
        for (block, &length) in shape.iter().enumerate() {
            let used_days = self.sketch.edits[0].placement.days();
            let starts = |day: usize| {
                let free = brief.shared_room(class, teacher, day) & !self.state.tally.teachers.page(teacher, day).busy;
                if used_days >> day & 1 == 0 { school.week.starts(free, length) } else { 0 }
            };
            let drawn =
                [random_time(&school.week, length, rng, starts)?, random_time(&school.week, length, rng, starts)?];
            let time = drawn.into_iter().min_by_key(|&time| school.penalty(teacher, time))?;
            self.sketch.force(&self.state, block, time);
        }
        Some(())
    }

    fn hand_over(&mut self, class: usize, rng: &mut Rng) -> Option<()> {
        let (state, old) = (&self.state, &self.state.placements[class]);
        let teacher = Some(rng.pick(state.brief.tasks[class].teachers)).filter(|&teacher| teacher != old.teacher)?;
        let (diary, mut lessons) = (&state.tally.teachers, 0);
        let can_leave = |&rival: &usize| state.brief.tasks[rival].teachers.len() > 1;
        for time in old.placed() {
            if time.mask() & !state.brief.teacher_room[teacher][time.day()] != 0 {
                return None;
            }
            for rival in
                time.periods().filter_map(|period| diary.occupant(teacher, time.day(), period)).filter(can_leave)
            {
                self.sketch.include(state, rival);
            }
            lessons += time.lessons();
        }
        if self.sketch.edits.len() == 1 && state.tally.excess_load(teacher) + lessons > 0 {
            let lesson = random_time(&state.brief.school.week, 1, rng, |day| diary.page(teacher, day).busy);
            let rival = lesson.and_then(|lesson| diary.occupant(teacher, lesson.day(), lesson.start.into()));
            rival.filter(can_leave).map(|rival| self.sketch.include(state, rival));
        }
        let edit = &mut self.sketch.edits[0];
        (edit.placement.teacher, edit.seeks_teacher) = (teacher, false);
        Some(())
    }

    fn go_home(&mut self, class: usize) -> Option<()> {
        let (brief, published) = (self.state.brief, &self.state.pull?.plan.classes[class]);
        let task = &brief.tasks[class];
        let home = || published.iter().map(|block| block.time).filter(|time| task.pinned_days >> time.day & 1 == 0);
        let shape = task.shapes.iter().find(|shape| shape.iter().copied().eq(home().map(|time| time.length)))?;
        self.sketch.reshape(0, shape);
        if task.teachers.contains(&published[0].teacher) {
            self.sketch.edits[0].placement.teacher = published[0].teacher;
        }
        for (block, time) in home().enumerate() {
            let starts = brief.school.week.starts(brief.section_room[task.section][time.day()], time.length);
            if starts >> time.start & 1 == 1 {
                self.sketch.force(&self.state, block, time);
            }
        }
        Some(())
    }

    fn choose_class(&self, rng: &mut Rng) -> usize {
        let movable = &self.state.brief.movable;
        let draws = if self.state.faults() > 0 && rng.below(2) == 0 { DRAWS_FOR_TROUBLE } else { 0 };
        let troubled = (0..draws).map(|_| rng.pick(movable)).find(|&class| self.state.is_troubled(class));
        troubled.unwrap_or_else(|| rng.pick(movable))
    }
}

impl Neighbourhood for Search<'_> {
    type Plan = Plan;

    fn step(&mut self, rng: &mut Rng, slack: i64) -> bool {
        self.steps_left = self.steps_left.saturating_sub(1);
        let class = self.choose_class(rng);
        let task = &self.state.brief.tasks[class];
        let kind = match rng.below(20) {
            0..3 if task.shapes.len() > 1 => Move::Reshape,
            3..5 => Move::FollowTeacher,
            5..10 if task.teachers.len() > 1 => Move::HandOver,
            10..13 if self.state.pull.is_some() => Move::GoHome,
            _ => Move::Shift,
        };
        self.attempt(kind, class, rng, slack)
    }

    fn keep_if_best(&mut self) {
        let standing = (self.state.faults(), self.state.cost());
        if standing < self.record {
            self.record = standing;
            for class in self.touched.drain(..) {
                (self.best[class], self.is_touched[class]) = (self.state.placements[class], false);
            }
        }
    }

    fn best(&self) -> (Plan, Vec<i64>) {
        self.goal.no_worse_than_start(self.state.plan_of(&self.best))
    }

    fn is_finished(&self) -> bool {
        self.steps_left == 0 || self.meets_bound()
    }
}
