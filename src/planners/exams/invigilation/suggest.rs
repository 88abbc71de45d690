//! The roster as the assistant changes it: an item for each duty and each vacancy.

use std::collections::BTreeMap;

use jiff::civil::Date;

use super::model::Roster;
use super::rules::{Bar, Breach};
use crate::assist::{self, Draft, Faults, Moves};
use crate::planners::exams::duties::{Duty, Post};
use crate::planners::exams::plan::Plan;
use crate::planners::exams::proposal::Proposal;

/// In looks at one person. It comes to about a tenth of a second.
const WORK: u64 = 4_000_000;
/// How many of those who are free are tried for one duty, the cheapest first.
const MOST_FREE: usize = 6;
/// How many are tried of those who would have to give up another duty.
const MOST_BUSY: usize = 200;

pub fn suggest(roster: &Roster, plan: &Plan, is_frozen: impl Fn(Duty) -> bool) -> Option<Proposal> {
    if roster.faults() == 0 && roster.points() == 0 {
        return None;
    }
    let vacancies = roster.posts().flat_map(|post| std::iter::repeat_n((post, None), roster.missing(post)));
    let slots: Vec<_> = plan.duties.iter().map(|duty| (duty.post, Some(duty.person))).chain(vacancies).collect();
    let mut fixed: Vec<bool> = plan.duties.iter().map(|&duty| duty.pinned || is_frozen(duty)).collect();
    fixed.resize(slots.len(), false);
    let mut slots_at: BTreeMap<Post, Vec<usize>> = BTreeMap::new();
    slots.iter().enumerate().for_each(|(slot, &(post, _))| slots_at.entry(post).or_default().push(slot));
    let posts_of = roster.posts_of.clone();
    let mut draft = Duties { roster, is_frozen: &is_frozen, slots, slots_at, posts_of, points: 0 };
    let effort = (WORK / (100 + roster.model.staff.len() as u64)).max(2 * fixed.len() as u64);
    let advice = assist::advise(&mut draft, &fixed, effort)?;

    let changes: Vec<String> = advice.changed.iter().map(|&(slot, old)| draft.change_in_words(slot, old)).collect();
    let duties = draft.slots.iter().enumerate().filter_map(|(slot, &(post, holder))| {
        Some(Duty { post, person: holder?, pinned: plan.duties.get(slot).is_some_and(|duty| duty.pinned) })
    });
    Some(Proposal {
        plan: Plan { sittings: plan.sittings.clone(), duties: duties.collect() },
        sentence: changes.join("; "),
        mends: !advice.mended.is_empty(),
        lessens: !advice.lessened.is_empty(),
    })
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fault {
    Vacant(Post),
    Surplus(Post),
    /// One person's absence on a date is one problem, however many duties it touches.
    Absent(usize, Date),
    Barred(usize, Post),
    AtOnce(usize, usize),
    Overworked(usize),
}

struct Duties<'a> {
    roster: &'a Roster<'a>,
    is_frozen: &'a dyn Fn(Duty) -> bool,
    slots: Vec<(Post, Option<usize>)>,
    slots_at: BTreeMap<Post, Vec<usize>>,
    /// By person, in time order.
    posts_of: Vec<Vec<Post>>,
    /// Counted from the start.
    points: i64,
}

impl Duties<'_> {
    fn date(&self, post: Post) -> Date {
        self.roster.model.periods[post.period].date
    }

    fn report(&self, breach: Breach, sign: i64, faults: &mut Faults<Fault>) {
        let fault = match breach {
            Breach::Vacant { post, .. } => Fault::Vacant(post),
            Breach::Surplus { post, .. } => Fault::Surplus(post),
            Breach::Barred { person, post, bar: Bar::Away } => Fault::Absent(person, self.date(post)),
            Breach::Barred { person, post, .. } => Fault::Barred(person, post),
            Breach::AtOnce { person, period, .. } => Fault::AtOnce(person, period),
            Breach::Overworked { person, .. } => Fault::Overworked(person),
        };
        faults.add(fault, sign * breach.size() as i64);
    }

    /// Counts the faults and points of a post and of some people, times `sign`.
    fn count(&mut self, post: Post, people: [Option<usize>; 2], sign: i64, faults: &mut Faults<Fault>) {
        let filled = self.slots_at[&post].iter().filter(|&&slot| self.slots[slot].1.is_some()).count();
        self.roster.breach_at(post, filled).into_iter().for_each(|breach| self.report(breach, sign, faults));
        for person in people.into_iter().flatten() {
            let posts = &self.posts_of[person];
            self.roster.breaches_of(person, posts).into_iter().for_each(|breach| self.report(breach, sign, faults));
            self.points += sign * self.roster.points_of(person, posts);
        }
    }

    fn slots_of(&self, person: usize, wanted: impl Fn(Post) -> bool) -> Vec<usize> {
        let slots = self.posts_of[person].iter().filter(|&&post| wanted(post)).flat_map(|post| &self.slots_at[post]);
        slots.copied().filter(|&slot| self.slots[slot].1 == Some(person)).collect()
    }

    fn is_free(&self, person: usize, post: Post) -> bool {
        let posts = &self.posts_of[person];
        posts.len() < self.roster.model.staff[person].max_duties as usize
            && posts.iter().all(|other| other.period != post.period)
    }

    fn is_eligible(&self, person: usize, post: Post) -> bool {
        self.roster.bar(person, post).is_none() && !(self.is_frozen)(Duty::new(post, person))
    }

    fn price(&self, person: usize, post: Post) -> i64 {
        let mut posts = self.posts_of[person].clone();
        let before = self.roster.points_of(person, &posts);
        posts.insert(posts.partition_point(|&other| other < post), post);
        self.roster.points_of(person, &posts) - before
    }

    /// Lists others who could take a slot: the best of the free, and with room to follow up, the busy.
    fn offer(&self, slot: usize, moves: &mut Moves<Option<usize>>) {
        let (post, holder) = self.slots[slot];
        if !moves.may_change(slot) {
            return;
        }
        if self.slots_at[&post].len() > self.roster.wanted(post) {
            moves.push(slot, None);
        }
        let others =
            (0..self.posts_of.len()).filter(|&person| Some(person) != holder && self.is_eligible(person, post));
        let (mut free, busy): (Vec<usize>, Vec<usize>) = others.partition(|&person| self.is_free(person, post));
        free.sort_by_cached_key(|&person| (self.price(person, post), self.posts_of[person].len()));
        let busy = busy.into_iter().take(if moves.room() > 1 && free.is_empty() { MOST_BUSY } else { 0 });
        free.into_iter().take(MOST_FREE).chain(busy).for_each(|person| moves.push(slot, Some(person)));
    }

    fn change_in_words(&self, slot: usize, old: Option<usize>) -> String {
        let ((post, new), name) = (self.slots[slot], |person: usize| &self.roster.model.staff_names[person]);
        let duty = format!("{} in {}", post.role.word().to_lowercase(), self.roster.place(post));
        match (old.map(name), new.map(name)) {
            (Some(old), Some(new)) => format!("{new} takes over from {old} as {duty}"),
            (_, Some(new)) => format!("{new} steps in as {duty}"),
            (old, None) => format!("{} stands down as {duty}", old.unwrap_or_default()),
        }
    }
}

impl Draft for Duties<'_> {
    type Value = Option<usize>;
    type Fault = Fault;
    type Cost = i64;

    fn value(&self, slot: usize) -> Option<usize> {
        self.slots[slot].1
    }

    fn set(&mut self, slot: usize, &new: &Option<usize>, faults: &mut Faults<Fault>) {
        let (post, old) = self.slots[slot];
        self.count(post, [old, new], -1, faults);
        if let Some(posts) = old.map(|person| &mut self.posts_of[person]) {
            posts.remove(posts.partition_point(|&other| other < post));
        }
        if let Some(posts) = new.map(|person| &mut self.posts_of[person]) {
            posts.insert(posts.partition_point(|&other| other < post), post);
        }
        self.slots[slot].1 = new;
        self.count(post, [old, new], 1, faults);
    }

    fn faults(&mut self, faults: &mut Faults<Fault>) {
        self.roster.breaches().into_iter().for_each(|breach| self.report(breach, 1, faults));
    }

    fn cost(&mut self) -> i64 {
        self.points
    }

    fn mends(&mut self, fault: Fault, moves: &mut Moves<Option<usize>>) {
        let slots = match fault {
            Fault::Surplus(post) => return self.slots_at[&post].iter().for_each(|&slot| moves.push(slot, None)),
            Fault::Vacant(post) => {
                let is_open = |&slot: &usize| self.slots[slot].1.is_none() && moves.may_change(slot);
                self.slots_at[&post].iter().copied().filter(is_open).take(1).collect()
            }
            Fault::Absent(person, date) => self
                .slots_of(person, |post| self.date(post) == date && self.roster.model.staff[person].away[post.period]),
            Fault::Barred(person, barred) => self.slots_of(person, |post| post == barred),
            Fault::AtOnce(person, period) => self.slots_of(person, |post| post.period == period),
            Fault::Overworked(person) => self.slots_of(person, |_| true),
        };
        slots.into_iter().for_each(|slot| self.offer(slot, moves));
    }

    /// Only a duty of somebody under strain can be the start of a gain.
    fn alternatives(&mut self, slot: usize, moves: &mut Moves<Option<usize>>) {
        let (post, holder) = self.slots[slot];
        let Some(person) = holder.filter(|&who| self.roster.points_of(who, &self.posts_of[who]) > 0) else { return };
        self.offer(slot, moves);
        if moves.room() > 1 {
            for (other, &(other_post, other_holder)) in self.slots.iter().enumerate() {
                let can_swap = |partner| self.is_eligible(partner, post) && self.is_eligible(person, other_post);
                if other_post != post && other_holder != holder && other_holder.is_some_and(can_swap) {
                    moves.push_all([(slot, other_holder), (other, holder)]);
                }
            }
        }
    }

    fn related(&self, _changed: &[usize]) -> Option<Vec<usize>> {
        Some(Vec::new())
    }

    /// A change takes one duty off any fault at most.
    fn changes_needed(&self, open: &[(Fault, i64)]) -> usize {
        open.iter().map(|&(_, size)| size as usize).max().unwrap_or(1)
    }
}
