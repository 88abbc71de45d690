//! What a timetable asks of the staff, beside the duties that they have.

use std::collections::BTreeMap;

use crate::planners::exams::Model;
use crate::planners::exams::duties::{Duties, Post, Role};
use crate::planners::exams::plan::{Plan, Sitting};

pub struct Roster<'a> {
    pub model: &'a Model,
    pub duties: &'a Duties,
    /// For each period and room in use, its exams and their seats.
    pub occupancy: BTreeMap<(usize, usize), Vec<(usize, u32)>>,
    /// By person, in time order.
    pub posts_of: Vec<Vec<Post>>,
    /// By person: the placed exams that they teach.
    own_exams: Vec<Vec<(usize, &'a Sitting)>>,
    /// An even share of all the duties, rounded up.
    pub fair_duties: usize,
    /// A lecturer's even share of the duties as chief, rounded up.
    pub fair_chiefs: usize,
}

impl<'a> Roster<'a> {
    pub fn new(model: &'a Model, plan: &'a Plan) -> Self {
        let mut roster = Self {
            model,
            duties: &plan.duties,
            occupancy: if model.staff.is_empty() { BTreeMap::new() } else { plan.occupancy() },
            posts_of: vec![Vec::new(); model.staff.len()],
            own_exams: vec![Vec::new(); model.staff.len()],
            fair_duties: 0,
            fair_chiefs: 0,
        };
        plan.duties.iter().for_each(|duty| roster.posts_of[duty.person].push(duty.post));
        for (exam, sitting) in plan.placed() {
            model.exams[exam].lecturers.iter().for_each(|&person| roster.own_exams[person].push((exam, sitting)));
        }
        let lecturers = model.staff.iter().filter(|person| person.is_lecturer).count();
        let duties: usize = roster.posts().map(|post| roster.wanted(post)).sum();
        roster.fair_chiefs = roster.posts().filter(|post| post.role == Role::Chief).count().div_ceil(lecturers.max(1));
        roster.fair_duties = duties.div_ceil(model.staff.len().max(1));
        roster
    }

    /// The posts that need somebody, in order.
    pub fn posts(&self) -> impl Iterator<Item = Post> {
        let posts = self.occupancy.keys().flat_map(|&(period, room)| Role::ALL.map(|role| Post { period, room, role }));
        posts.filter(|&post| self.wanted(post) > 0)
    }

    /// How many people a post needs.
    pub fn wanted(&self, post: Post) -> usize {
        let team = if self.is_in_use(post) { self.model.rooms[post.room].invigilators as usize } else { 0 };
        match post.role {
            Role::Chief => team.min(1),
            Role::Invigilator => team.saturating_sub(1),
        }
    }

    pub fn missing(&self, post: Post) -> usize {
        self.wanted(post).saturating_sub(self.duties.at(post).len())
    }

    pub fn is_in_use(&self, post: Post) -> bool {
        self.occupancy.contains_key(&(post.period, post.room))
    }

    /// The exams that a post watches over.
    pub fn exams_at(&self, post: Post) -> impl Iterator<Item = usize> {
        self.occupancy.get(&(post.period, post.room)).into_iter().flatten().map(|&(exam, _)| exam)
    }

    /// The exams in a period that a person teaches.
    pub fn own_exams_in(&self, person: usize, period: usize) -> impl Iterator<Item = (usize, &'a Sitting)> {
        self.own_exams[person].iter().copied().filter(move |(_, sitting)| sitting.period == period)
    }
}
