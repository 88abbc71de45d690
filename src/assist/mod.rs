//! The smallest change that mends or improves a plan. Knows no planner.
//!
//! A plan is a list of items, each with a value. Of the plans that cause no fault and make none larger, the search
//! prefers those that wholly mend a fault, then those that lessen one, then those that cost less; within a tier, the
//! fewest changed items; then the fewest and smallest faults, and the lowest cost. Every suggestion therefore lowers
//! (total size of the faults, cost), so accepting them all comes to an end.

mod further;
mod moves;
mod nearest;
#[cfg(test)]
mod tests;
mod trial;

use std::hash::Hash;

pub use moves::Moves;
pub use trial::Faults;

use self::trial::Trial;

/// A plan that can be changed one item at a time.
pub trait Draft {
    /// How an item is decided: a day, a period with its rooms, a number of hours.
    type Value: Clone + Eq + Hash;
    /// Names one problem as the user would count it, such as one person's absence on a date.
    type Fault: Copy + Ord;
    /// The lower, the better.
    type Cost: Ord;

    fn value(&self, item: usize) -> Self::Value;

    /// Changes an item, and reports by how much each fault grows or shrinks. Setting the old value undoes it.
    fn set(&mut self, item: usize, value: &Self::Value, faults: &mut Faults<Self::Fault>);

    /// Reports every fault with its size, which is positive. Called once.
    fn faults(&mut self, faults: &mut Faults<Self::Fault>);

    /// Must depend on the plan alone. It is asked mostly of plans with no new fault.
    fn cost(&mut self) -> Self::Cost;

    /// Lists the moves that bear on a fault, even those that cause another: the search follows that one up.
    /// If every way to mend the fault includes one of them, the change that is found is the smallest.
    fn mends(&mut self, fault: Self::Fault, moves: &mut Moves<Self::Value>);

    /// Lists the moves of one item that might be part of a cheaper plan.
    fn alternatives(&mut self, item: usize, moves: &mut Moves<Self::Value>);

    /// The items worth changing next when these changes, oldest first, break nothing but gain nothing. `None` is all.
    fn related(&self, _changed: &[usize]) -> Option<Vec<usize>> {
        None
    }

    /// A lower bound on the further changes that it takes to undo these faults, each given with its excess size.
    fn changes_needed(&self, _open: &[(Self::Fault, i64)]) -> usize {
        1
    }

    /// The work done since the last call beyond the usual, in moves, for a draft whose moves vary much in cost.
    fn extra_effort(&mut self) -> u64 {
        0
    }
}

/// What a suggestion changes and achieves.
pub struct Advice<D: Draft> {
    /// The changed items with their old values, in the order of the reasoning: a cause comes before its effects.
    pub changed: Vec<(usize, D::Value)>,
    pub mended: Vec<D::Fault>,
    /// The faults that remain but are smaller, with the size that they lose.
    pub lessened: Vec<(D::Fault, i64)>,
}

/// The share of the effort, in hundredths, that goes to trying the nearest plans in full.
const NEAREST_SHARE: u64 = 70;

/// Leaves `draft` at the suggested plan, or as it was if there is none.
///
/// `fixed` says for each item whether it is pinned or frozen. `effort` bounds the number of moves tried, once for
/// mending and, if that finds nothing, once more for improving. No clock is read, so the answer is always the same.
pub fn advise<D: Draft>(draft: &mut D, fixed: &[bool], effort: u64) -> Option<Advice<D>> {
    let mut trial = Trial::new(draft, fixed);
    let mending: Vec<_> = trial.faults_by_size().into_iter().map(Some).collect();
    for aims in [mending, vec![None]] {
        trial.allow(effort * NEAREST_SHARE / 100);
        if !nearest::search(&mut trial, &aims) {
            trial.allow(effort * (100 - NEAREST_SHARE) / 100);
            further::search(&mut trial, &aims);
        }
        if trial.best().is_some() {
            break;
        }
    }
    trial.into_advice()
}
