//! Reactive tabu search, for a change too large to find by trying everything.
//!
//! It makes short walks from the start. Each step takes the best of a sample of moves and freezes the items that it
//! touched for a while. Once a suggestion is known, a walk ends soon after it has changed more than that one does.

use super::Draft;
use super::moves::MoveList;
use super::trial::{Aim, Trial};
use crate::search::{Reaction, Rng, Tabu};

const REACTION: Reaction = Reaction { growth: 3.5, decay: 0.5, longest: 12.0 };
const STEPS_PER_WALK: usize = 60;
const MOVES_PER_STEP: usize = 64;
const ITEMS_PER_STEP: usize = 8;
/// How far a walk may overshoot the best suggestion, since some of its changes may yet be taken back.
const OVERSHOOT: usize = 2;

pub(super) fn search<D: Draft>(trial: &mut Trial<D>, aims: &[Aim<D>]) {
    let mut walker = Walker { tabu: Tabu::new(trial.locked.len(), REACTION), rng: Rng::new(1), trial };
    for &aim in aims.iter().cycle() {
        if walker.trial.is_spent() || walker.trial.locked.is_empty() {
            break;
        }
        walker.walk(aim);
        walker.trial.rewind(0);
    }
}

struct Walker<'a, 'b, D: Draft> {
    trial: &'a mut Trial<'b, D>,
    tabu: Tabu,
    rng: Rng,
}

impl<D: Draft> Walker<'_, '_, D> {
    #[inline(never)]
    fn walk(&mut self, aim: Aim<D>) {
        // A random first step keeps the walks apart.
        let mut random_steps: usize = 1;
        for _ in 0..STEPS_PER_WALK {
            let moves = self.candidates(aim);
            let Some(chosen) = self.choose(&moves, aim, random_steps > 0) else { return };
            self.trial.apply(moves.get(chosen));
            moves.get(chosen).iter().for_each(|&(item, _)| self.tabu.forbid(item));
            random_steps = random_steps.saturating_sub(1) + self.tabu.visit(self.trial.fingerprint, &mut self.rng);
            let is_too_far = self.trial.achieved(aim).is_some_and(|best| self.trial.changed.len() > best + OVERSHOOT);
            if is_too_far || self.trial.is_spent() {
                return;
            }
        }
    }

    /// Taking back each change, then the moves on an open fault or, with none open, those of a few items.
    fn candidates(&mut self, aim: Aim<D>) -> MoveList<D::Value> {
        let Self { trial, rng, .. } = self;
        let open: Vec<_> = trial.open(aim).collect();
        let taken_back: Vec<_> = trial.changed.iter().map(|&item| (item, trial.start[item].clone())).collect();
        let mut items = Vec::new();
        if open.is_empty() && aim.is_none() {
            let related = if trial.changed.is_empty() { None } else { trial.draft.related(&trial.changed) };
            items.extend((0..ITEMS_PER_STEP).map(|_| match &related {
                Some(related) if !related.is_empty() => rng.pick(related),
                _ => rng.below(trial.locked.len()),
            }));
        }
        trial.moves(usize::MAX, |draft, moves| {
            taken_back.into_iter().for_each(|(item, value)| moves.push(item, value));
            if !open.is_empty() {
                draft.mends(rng.pick(&open).0, moves);
            }
            for item in items {
                if moves.may_change(item) {
                    draft.alternatives(item, moves);
                }
            }
        })
    }

    /// The allowed move that leaves least open. Every move that is tried may become the suggestion, allowed or not.
    fn choose(&mut self, moves: &MoveList<D::Value>, aim: Aim<D>, at_random: bool) -> Option<usize> {
        let mut order: Vec<usize> = (0..moves.len()).collect();
        self.rng.shuffle(&mut order);
        let taking_back = self.trial.changed.len();
        let sample =
            order.into_iter().enumerate().filter(|&(rank, index)| rank < MOVES_PER_STEP || index < taking_back);
        let mut best = None;
        for (_, index) in sample {
            let Some(mark) = self.trial.apply(moves.get(index)) else { continue };
            self.trial.consider(aim);
            let open: i64 = self.trial.open(aim).map(|(_, size)| size).sum();
            let is_forbidden = moves.get(index).iter().any(|&(item, _)| self.tabu.forbids(item));
            let cost = (aim.is_none() && open == 0 && !is_forbidden).then(|| self.trial.draft.cost());
            let rank = (is_forbidden, open, cost, self.trial.changed.len());
            self.trial.rewind(mark);
            if at_random {
                return Some(index);
            }
            if best.as_ref().is_none_or(|(best, _)| rank < *best) {
                best = Some((rank, index));
            }
        }
        best.map(|(_, index)| index)
    }
}
