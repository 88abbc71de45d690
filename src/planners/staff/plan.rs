//! A schedule, which may break rules.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::model::{Quarters, Staff};

/// One employee on one operation in one shift.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Post {
    pub shift: usize,
    pub employee: usize,
    pub operation: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Stint {
    pub quarters: Quarters,
    pub pinned: bool,
}

/// The posts that have hours.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Plan(BTreeMap<Post, Stint>);

impl FromIterator<(Post, Stint)> for Plan {
    fn from_iter<I: IntoIterator<Item = (Post, Stint)>>(stints: I) -> Self {
        Self(stints.into_iter().filter(|(_, stint)| stint.quarters > 0).collect())
    }
}

impl Plan {
    /// By shift, then employee.
    pub fn stints(&self) -> impl Iterator<Item = (Post, Stint)> {
        self.0.iter().map(|(&post, &stint)| (post, stint))
    }

    pub fn in_shift(&self, shift: usize) -> impl Iterator<Item = (Post, Stint)> {
        self.between(Post { shift, employee: 0, operation: 0 }, Post { shift: shift + 1, employee: 0, operation: 0 })
    }

    pub fn of(&self, shift: usize, employee: usize) -> impl Iterator<Item = (Post, Stint)> {
        self.between(Post { shift, employee, operation: 0 }, Post { shift, employee: employee + 1, operation: 0 })
    }

    fn between(&self, first: Post, end: Post) -> impl Iterator<Item = (Post, Stint)> {
        self.0.range(first..end).map(|(&post, &stint)| (post, stint))
    }

    pub fn stint(&self, post: Post) -> Stint {
        self.0.get(&post).copied().unwrap_or_default()
    }

    pub fn put(&mut self, post: Post, stint: Stint) {
        if stint.quarters > 0 {
            self.0.insert(post, stint);
        } else {
            self.0.remove(&post);
        }
    }

    /// Adds to a post's hours, or takes from them. A pin stays while some are left.
    pub fn add(&mut self, post: Post, quarters: Quarters) {
        let stint = self.stint(post);
        self.put(post, Stint { quarters: stint.quarters + quarters, ..stint });
    }

    pub fn worked(&self, shift: usize, employee: usize) -> Quarters {
        self.of(shift, employee).map(|(_, stint)| stint.quarters).sum()
    }

    /// The hours on each operation that has some.
    pub fn given(&self, shift: usize) -> BTreeMap<usize, Quarters> {
        let mut given = BTreeMap::new();
        self.in_shift(shift).for_each(|(post, stint)| *given.entry(post.operation).or_default() += stint.quarters);
        given
    }
}

impl Staff {
    /// "Employee I on Operation 11, Tuesday". It always names the shift, so that it outlasts the adding of another.
    pub(super) fn subject(&self, post: Post) -> String {
        let Post { shift, employee, operation } = post;
        format!("{} on {}, {}", &self.employees[employee], &self.operations[operation], &self.shift_names[shift])
    }

    pub(super) fn has_post(&self, post: Post) -> bool {
        post.shift < self.shifts.len() && post.employee < self.employees.len() && post.operation < self.operations.len()
    }
}

impl Post {
    pub fn card(self) -> String {
        format!("{}/{}/{}", self.shift, self.employee, self.operation)
    }

    pub fn of_card(card: &str) -> Option<Self> {
        let mut numbers = card.split('/').map(|number| number.parse().ok());
        Some(Self { shift: numbers.next()??, employee: numbers.next()??, operation: numbers.next()?? })
    }
}
