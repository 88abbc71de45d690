//! Tries every plan one change away, then two, and so on.
//!
//! While a fault is open, only the moves that bear on it are tried: one of them has to be made anyway. That keeps the
//! tree narrow enough to follow a chain of several changes in a large plan.

use rustc_hash::FxHashSet;

use super::Draft;
use super::moves::MoveList;
use super::trial::{Aim, Trial};

/// Returns whether that settles it: an aim is met, or there is nothing further to try.
pub(super) fn search<D: Draft>(trial: &mut Trial<D>, aims: &[Aim<D>]) -> bool {
    let mut aims = aims.to_vec();
    let mut radius = 0;
    while let Some(&first) = aims.first() {
        radius += 1;
        aims.retain(|&aim| {
            let mut sweep = Sweep { trial, aim, radius, seen: FxHashSet::default(), goes_on: false };
            sweep.expand();
            sweep.goes_on
        });
        if trial.achieved(first).is_some() {
            break;
        }
        if trial.is_spent() {
            return false;
        }
    }
    true
}

/// A depth-first search of the plans within a radius, for one aim.
struct Sweep<'a, 'b, D: Draft> {
    trial: &'a mut Trial<'b, D>,
    aim: Aim<D>,
    radius: usize,
    seen: FxHashSet<u64>,
    /// Whether a larger radius could find more.
    goes_on: bool,
}

impl<D: Draft> Sweep<'_, '_, D> {
    fn expand(&mut self) {
        let room = self.radius - self.trial.changed.len();
        // A draft may hold back moves that need more room.
        self.goes_on |= room <= 1;
        if room == 0 || self.trial.is_spent() || !self.seen.insert(self.trial.fingerprint) {
            return;
        }
        let open: Vec<_> = self.trial.open(self.aim).collect();
        if let Some(&(fault, _)) = open.first() {
            // Single changes are tried whatever the bound says, since they may lessen the fault.
            if self.radius > 1 && self.trial.draft.changes_needed(&open) > room {
                self.goes_on = true;
                return;
            }
            let moves = self.trial.moves(room, |draft, moves| draft.mends(fault, moves));
            self.try_all(&moves, room);
        } else if self.aim.is_none() {
            let changed = &self.trial.changed;
            let related = if changed.is_empty() { None } else { self.trial.draft.related(changed) };
            for item in related.unwrap_or_else(|| (0..self.trial.locked.len()).collect()) {
                if !self.trial.locked[item] && !self.trial.is_spent() {
                    let moves = self.trial.moves(room, |draft, moves| draft.alternatives(item, moves));
                    self.try_all(&moves, room);
                }
            }
        }
    }

    #[inline(never)]
    fn try_all(&mut self, moves: &MoveList<D::Value>, room: usize) {
        self.goes_on |= moves.is_partial;
        for edits in moves.iter() {
            if self.trial.is_spent() {
                return;
            }
            if edits.len() > room {
                self.goes_on = true;
            } else if let Some(mark) = self.trial.apply(edits) {
                self.trial.consider(self.aim);
                edits.iter().for_each(|&(item, _)| self.trial.locked[item] = true);
                self.expand();
                edits.iter().for_each(|&(item, _)| self.trial.locked[item] = false);
                self.trial.rewind(mark);
            }
        }
    }
}
