//! Small changes to a roster, and what each would do. Only the people and posts concerned are scored again.

use serde::{Deserialize, Serialize};

use super::model::Roster;
use super::rules::Breach;
use crate::planners::exams::duties::{Duties, Duty, Post};

/// Takes some duties away and gives others.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Reassignment {
    pub off: Vec<Duty>,
    pub on: Vec<Duty>,
}

impl Reassignment {
    /// A pin goes with the person.
    pub fn swap(one: Duty, other: Duty) -> Self {
        Self { off: vec![one, other], on: vec![Duty { post: other.post, ..one }, Duty { post: one.post, ..other }] }
    }

    /// Puts a person in a post, in the place of its holder if it has one.
    pub fn fill(post: Post, holder: Option<Duty>, person: usize) -> Self {
        Self { off: holder.into_iter().collect(), on: vec![Duty::new(post, person)] }
    }

    pub fn applied_to(&self, duties: &Duties) -> Duties {
        duties.iter().filter(|duty| !self.off.contains(duty)).chain(&self.on).copied().collect()
    }

    fn distinct<T: Ord>(&self, part: impl Fn(&Duty) -> T) -> Vec<T> {
        let mut parts: Vec<T> = self.off.iter().chain(&self.on).map(part).collect();
        parts.sort_unstable();
        parts.dedup();
        parts
    }
}

#[derive(Debug, Default)]
pub struct Effect {
    /// What is newly broken, or broken by more.
    pub broken: Vec<Breach>,
    /// What is no longer broken, or broken by less.
    pub eased: Vec<Breach>,
    pub points: i64,
}

impl Roster<'_> {
    pub fn effect(&self, change: &Reassignment) -> Effect {
        let (mut before, mut after, mut points) = (Vec::new(), Vec::new(), 0);
        for person in change.distinct(|duty| duty.person) {
            let old = &self.posts_of[person];
            let is_kept = |post: &Post| !change.off.iter().any(|duty| (duty.person, duty.post) == (person, *post));
            let given = change.on.iter().filter(|duty| duty.person == person).map(|duty| duty.post);
            let mut new: Vec<Post> = old.iter().copied().filter(is_kept).chain(given).collect();
            new.sort_unstable();
            before.extend(self.breaches_of(person, old));
            after.extend(self.breaches_of(person, &new));
            points += self.points_of(person, &new) - self.points_of(person, old);
        }
        for post in change.distinct(|duty| duty.post) {
            let count = |duties: &[Duty]| duties.iter().filter(|duty| duty.post == post).count();
            let people = self.duties.at(post).len();
            before.extend(self.breach_at(post, people));
            after.extend(self.breach_at(post, people + count(&change.on) - count(&change.off)));
        }
        let beyond = |these: &[Breach], those: &[Breach]| {
            these.iter().filter(|breach| !those.iter().any(|known| breach.is_within(known))).copied().collect()
        };
        Effect { broken: beyond(&after, &before), eased: beyond(&before, &after), points }
    }

    /// Everyone who can take a post without breaking a rule, and the change in points: the cheapest first, and among
    /// equals the least busy.
    pub fn substitutes(&self, post: Post, holder: Option<Duty>) -> Vec<(usize, i64)> {
        let others = (0..self.model.staff.len()).filter(|&person| holder.is_none_or(|duty| duty.person != person));
        let effects = others.map(|person| (person, self.effect(&Reassignment::fill(post, holder, person))));
        let mut free: Vec<_> =
            effects.filter(|(_, effect)| effect.broken.is_empty()).map(|(who, effect)| (who, effect.points)).collect();
        free.sort_by_key(|&(person, points)| (points, self.posts_of[person].len()));
        free
    }
}
