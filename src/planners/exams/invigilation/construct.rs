//! A first roster: what can stay stays, then chiefs before invigilators, each the cheapest and least busy.

use super::moves::Search;
use crate::planners::exams::duties::{Duty, Role};

/// The most free people compared for one slot, which keeps a very large staff quick.
const MOST_CANDIDATES: usize = 200;

impl Search<'_> {
    /// Keeps each of these duties that still has a slot and breaks no rule.
    pub fn keep(&mut self, duties: &[Duty]) {
        for duty in duties {
            let first = self.slots[..self.open].partition_point(|slot| slot.post < duty.post);
            let mut at_post = (first..self.open).take_while(|&slot| self.slots[slot].post == duty.post);
            let vacant = at_post.find(|&slot| self.slots[slot].holder.is_none());
            if let Some(slot) = vacant.filter(|&slot| self.can_take(slot, duty.person)) {
                self.give(slot, duty.person);
            }
        }
    }

    /// Fills the vacant slots as far as it can, with duties that `is_welcome` passes.
    pub fn fill(&mut self, is_welcome: impl Fn(Duty) -> bool) {
        let staff = self.roster.model.staff.len();
        let (mut next, mut hopeless) = (0, None);
        for role in Role::ALL {
            for slot in 0..self.open {
                let post = self.slots[slot].post;
                if post.role != role || self.slots[slot].holder.is_some() || hopeless == Some(post) {
                    continue;
                }
                let is_free = |&person: &usize| self.can_take(slot, person) && is_welcome(Duty::new(post, person));
                let free = (next..staff).chain(0..next).filter(is_free).take(MOST_CANDIDATES);
                match free.min_by_key(|&person| (self.price(slot, person), self.load(person))) {
                    Some(person) => {
                        self.give(slot, person);
                        next = person + 1;
                    }
                    None => hopeless = Some(post),
                }
            }
        }
    }
}
