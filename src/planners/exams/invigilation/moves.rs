//! A roster under search. It breaks no rule that its pins do not, but may leave slots vacant, at a great cost.

use super::model::Roster;
use super::rules::{DURING_OWN_EXAM, OVER_FAIR_SHARE};
use crate::planners::exams::costs::proximity;
use crate::planners::exams::duties::{Duties, Duty, Post, Role};
use crate::planners::exams::plan::Plan;
use crate::search::{Neighbourhood, Rng};

/// Outweighs whatever else a move can change.
pub const VACANCY: i64 = 1 << 24;

/// A place for one person in a post.
#[derive(Clone, Copy)]
pub struct Slot {
    pub post: Post,
    position: u32,
    pub holder: Option<usize>,
}

/// Duties of a published roster, and the cost of losing one.
#[derive(Default)]
pub struct Promises {
    pub duties: Duties,
    pub weight: i64,
}

impl Promises {
    pub fn cost(&self, duties: &Duties) -> i64 {
        let is_lost = |promise: &&Duty| duties.at(promise.post).iter().all(|duty| duty.person != promise.person);
        self.weight * self.duties.iter().filter(is_lost).count() as i64
    }
}

pub struct Search<'a> {
    pub roster: &'a Roster<'a>,
    promises: &'a Promises,
    /// The open slots in order, then those of the fixed duties.
    pub slots: Vec<Slot>,
    pub open: usize,
    fixed: Vec<Duty>,
    /// By person.
    slots_of: Vec<Vec<usize>>,
    lecturers: Vec<usize>,
    cost: i64,
    best_holders: Vec<Option<usize>>,
    best_cost: i64,
    /// Open slots that cost something when last looked at. Half the moves start from one of these.
    troubled: Vec<usize>,
    steps_to_review: usize,
    /// The plan that results are built on, and what turns it into a rank.
    frame: &'a dyn Fn(Duties) -> (Plan, Vec<i64>),
}

impl<'a> Search<'a> {
    /// Starts with the fixed duties alone.
    pub fn new(
        roster: &'a Roster<'a>,
        fixed: Duties,
        promises: &'a Promises,
        frame: &'a dyn Fn(Duties) -> (Plan, Vec<i64>),
    ) -> Self {
        let staff = &roster.model.staff;
        let slot = |post: Post| Slot { post, position: roster.model.periods[post.period].position, holder: None };
        let open_at = |post| roster.wanted(post).saturating_sub(fixed.at(post).len());
        let mut slots: Vec<Slot> =
            roster.posts().flat_map(|post| std::iter::repeat_n(slot(post), open_at(post))).collect();
        let open = slots.len();
        slots.extend(fixed.iter().map(|duty| slot(duty.post)));
        let mut search = Self {
            roster,
            promises,
            cost: VACANCY * slots.len() as i64 + promises.weight * promises.duties.len() as i64,
            slots,
            open,
            fixed: fixed.to_vec(),
            slots_of: vec![Vec::new(); staff.len()],
            lecturers: (0..staff.len()).filter(|&person| staff[person].is_lecturer).collect(),
            best_holders: vec![None; open],
            best_cost: i64::MAX,
            troubled: Vec::with_capacity(open),
            steps_to_review: 0,
            frame,
        };
        fixed.iter().enumerate().for_each(|(place, duty)| search.give(open + place, duty.person));
        search
    }

    pub fn load(&self, person: usize) -> usize {
        self.slots_of[person].len()
    }

    pub fn can_take(&self, slot: usize, person: usize) -> bool {
        let post = self.slots[slot].post;
        self.load(person) < self.roster.model.staff[person].max_duties as usize
            && self.slots_of[person].iter().all(|&held| self.slots[held].post.period != post.period)
            && self.roster.bar(person, post).is_none()
    }

    /// What a slot adds to a person's other duties.
    fn strain(&self, slot: usize, person: usize) -> i64 {
        let Slot { post, position, .. } = self.slots[slot];
        let (mut points, mut duties, mut as_chief) = (0, 0, 0);
        for other in self.slots_of[person].iter().filter(|&&held| held != slot).map(|&held| &self.slots[held]) {
            points += proximity(position.abs_diff(other.position));
            duties += 1;
            as_chief += usize::from(other.post.role == Role::Chief);
        }
        let tips_chiefs = post.role == Role::Chief && as_chief == self.roster.fair_chiefs;
        let shares_passed = i64::from(duties == self.roster.fair_duties) + i64::from(tips_chiefs);
        let own_exams = self.roster.own_exams_in(person, post.period).count() as i64;
        points + OVER_FAIR_SHARE * shares_passed + DURING_OWN_EXAM * own_exams
    }

    /// The cost with the person in the slot, less the cost with it vacant.
    pub fn price(&self, slot: usize, person: usize) -> i64 {
        let is_promised = self.promises.duties.at(self.slots[slot].post).iter().any(|duty| duty.person == person);
        self.strain(slot, person) - self.promises.weight * i64::from(is_promised) - VACANCY
    }

    /// Fills a vacant slot.
    pub fn give(&mut self, slot: usize, person: usize) {
        self.cost += self.price(slot, person);
        self.slots[slot].holder = Some(person);
        self.slots_of[person].push(slot);
    }

    fn vacate(&mut self, slot: usize) -> Option<usize> {
        let person = self.slots[slot].holder.take()?;
        self.slots_of[person].retain(|&held| held != slot);
        self.cost -= self.price(slot, person);
        Some(person)
    }

    /// Gives distinct slots new holders, unless that breaks a rule or costs more than the slack.
    fn reassign<const N: usize>(&mut self, changes: [(usize, Option<usize>); N], slack: i64) -> bool {
        let limit = self.cost + slack;
        let before = changes.map(|(slot, _)| (slot, self.vacate(slot)));
        let is_allowed = changes.into_iter().all(|(slot, holder)| {
            holder.is_none_or(|person| self.can_take(slot, person).then(|| self.give(slot, person)).is_some())
        });
        if is_allowed && self.cost <= limit {
            return true;
        }
        for (slot, _) in changes {
            self.vacate(slot);
        }
        for (slot, holder) in before {
            holder.into_iter().for_each(|person| self.give(slot, person));
        }
        false
    }

    fn candidate(&self, slot: usize, rng: &mut Rng) -> usize {
        match self.slots[slot].post.role {
            Role::Chief if !self.lecturers.is_empty() => rng.pick(&self.lecturers),
            _ => rng.below(self.slots_of.len()),
        }
    }

    fn review(&mut self) {
        let mut troubled = std::mem::take(&mut self.troubled);
        let is_troubled = |&slot: &usize| self.slots[slot].holder.is_none_or(|person| self.strain(slot, person) > 0);
        troubled.clear();
        troubled.extend((0..self.open).filter(is_troubled));
        (self.troubled, self.steps_to_review) = (troubled, self.open);
    }

    pub fn best_duties(&self) -> Duties {
        let open = self.slots.iter().zip(&self.best_holders);
        open.filter_map(|(slot, holder)| Some(Duty::new(slot.post, (*holder)?))).chain(self.fixed.clone()).collect()
    }

    pub fn has_vacancies(&self) -> bool {
        self.best_holders.contains(&None)
    }

    #[cfg(test)]
    pub fn present_duties(&self) -> Duties {
        self.slots.iter().filter_map(|slot| Some(Duty::new(slot.post, slot.holder?))).collect()
    }

    #[cfg(test)]
    pub fn cost(&self) -> i64 {
        self.cost
    }
}

impl Neighbourhood for Search<'_> {
    type Plan = Plan;

    fn step(&mut self, rng: &mut Rng, slack: i64) -> bool {
        if self.steps_to_review == 0 {
            self.review();
        }
        self.steps_to_review -= 1;
        let kind = rng.below(8);
        let slot = if kind.is_multiple_of(2) && !self.troubled.is_empty() {
            rng.pick(&self.troubled)
        } else {
            rng.below(self.open)
        };
        let other = rng.below(self.open);
        let (holder, other_holder) = (self.slots[slot].holder, self.slots[other].holder);
        match kind / 2 {
            0 => self.reassign([(slot, Some(self.candidate(slot, rng)))], slack),
            _ if slot == other => false,
            // Somebody who has no duty to spare takes the slot, and a third person takes theirs.
            1 => self.reassign([(slot, other_holder), (other, Some(self.candidate(other, rng)))], slack),
            _ => self.reassign([(slot, other_holder), (other, holder)], slack),
        }
    }

    fn keep_if_best(&mut self) {
        if self.cost < self.best_cost {
            self.best_cost = self.cost;
            self.best_holders.iter_mut().zip(&self.slots).for_each(|(best, slot)| *best = slot.holder);
        }
    }

    fn best(&self) -> (Plan, Vec<i64>) {
        (self.frame)(self.best_duties())
    }

    fn is_finished(&self) -> bool {
        self.best_cost == 0 || self.open == 0
    }
}
