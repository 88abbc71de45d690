//! A draft under trial: how it differs from the start, and the best suggestion so far.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::moves::MoveList;
use super::{Advice, Draft, Moves};
use crate::search::fingerprint;

/// Listing a move is cheaper than trying it, by about this factor.
const LISTED_PER_TRIED: u64 = 16;

/// Where a draft reports its faults. Reports on one fault add up, so it may take back a day's and give them anew.
pub struct Faults<Fault>(Vec<(Fault, i64)>);

impl<Fault> Faults<Fault> {
    #[inline]
    pub fn add(&mut self, fault: Fault, size: i64) {
        if size != 0 {
            self.0.push((fault, size));
        }
    }
}

/// The fault to mend, or `None` to lower the cost.
pub(super) type Aim<D> = Option<<D as Draft>::Fault>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Tier {
    Mends,
    Lessens,
    Improves,
}

/// The lower, in the order of the fields, the better.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Merit {
    pub tier: Tier,
    pub changes: usize,
    mended: Reverse<usize>,
    growth: i64,
}

struct Best<D: Draft> {
    merit: Merit,
    cost: D::Cost,
    edits: Vec<(usize, D::Value)>,
}

pub(super) struct Trial<'a, D: Draft> {
    pub draft: &'a mut D,
    /// The items that the next moves must leave alone.
    pub locked: Vec<bool>,
    /// The items that differ from the start, oldest first.
    pub changed: Vec<usize>,
    pub start: Vec<D::Value>,
    pub fingerprint: u64,
    start_faults: BTreeMap<D::Fault, i64>,
    start_cost: D::Cost,
    /// The faults whose size differs from the start, and by how much.
    growth: Vec<(D::Fault, i64)>,
    reported: Faults<D::Fault>,
    undo: Vec<(usize, D::Value)>,
    effort_left: u64,
    best: Option<Best<D>>,
}

impl<'a, D: Draft> Trial<'a, D> {
    pub fn new(draft: &'a mut D, fixed: &[bool]) -> Self {
        let mut reported = Faults(Vec::new());
        draft.faults(&mut reported);
        let mut start_faults = BTreeMap::new();
        reported.0.drain(..).for_each(|(fault, size)| *start_faults.entry(fault).or_default() += size);
        Self {
            locked: fixed.to_vec(),
            changed: Vec::new(),
            start: (0..fixed.len()).map(|item| draft.value(item)).collect(),
            fingerprint: 0,
            start_faults,
            start_cost: draft.cost(),
            growth: Vec::new(),
            reported,
            undo: Vec::new(),
            effort_left: 0,
            best: None,
            draft,
        }
    }

    /// The faults of the start, largest first.
    pub fn faults_by_size(&self) -> Vec<D::Fault> {
        let mut faults: Vec<_> = self.start_faults.keys().copied().collect();
        faults.sort_by_key(|fault| Reverse(self.start_faults[fault]));
        faults
    }

    pub fn allow(&mut self, effort: u64) {
        self.effort_left = effort;
    }

    fn spend(&mut self, effort: u64) {
        self.effort_left = self.effort_left.saturating_sub(effort + self.draft.extra_effort());
    }

    pub fn is_spent(&self) -> bool {
        self.effort_left == 0
    }

    /// The moves that `offer` lists, when `room` more items may change.
    pub fn moves(&mut self, room: usize, offer: impl FnOnce(&mut D, &mut Moves<D::Value>)) -> MoveList<D::Value> {
        let mut moves = Moves::new(&self.locked, room);
        offer(self.draft, &mut moves);
        let list = moves.into_list();
        self.spend(1 + list.len() as u64 / LISTED_PER_TRIED);
        list
    }

    /// Makes a move, and returns the mark to `rewind` to. `None` if the move changes nothing.
    pub fn apply(&mut self, edits: &[(usize, D::Value)]) -> Option<usize> {
        let mark = self.undo.len();
        for (item, value) in edits {
            let old = self.draft.value(*item);
            if old != *value {
                self.set(*item, &old, value);
                self.undo.push((*item, old));
            }
        }
        (self.undo.len() > mark).then(|| {
            self.spend(1);
            mark
        })
    }

    /// Mark 0 is the start.
    pub fn rewind(&mut self, mark: usize) {
        while self.undo.len() > mark
            && let Some((item, old)) = self.undo.pop()
        {
            self.set(item, &self.draft.value(item), &old);
        }
    }

    fn set(&mut self, item: usize, old: &D::Value, value: &D::Value) {
        self.fingerprint ^= fingerprint((item, old)) ^ fingerprint((item, value));
        if *old == self.start[item] {
            self.changed.push(item);
        } else if *value == self.start[item] {
            self.changed.retain(|&other| other != item);
        }
        self.draft.set(item, value, &mut self.reported);
        for (fault, size) in self.reported.0.drain(..) {
            match self.growth.iter_mut().find(|(known, _)| *known == fault) {
                Some((_, growth)) => *growth += size,
                None => self.growth.push((fault, size)),
            }
        }
        self.growth.retain(|&(_, growth)| growth != 0);
    }

    /// What stands between this plan and the aim: what is left of that fault, then whatever has grown.
    pub fn open(&self, aim: Aim<D>) -> impl Iterator<Item = (D::Fault, i64)> {
        let growth_of = |fault| self.growth.iter().find(|(known, _)| *known == fault).map_or(0, |&(_, growth)| growth);
        let left = aim.map(|fault| (fault, self.start_faults[&fault] + growth_of(fault)));
        let others = self.growth.iter().copied().filter(move |&(fault, _)| Some(fault) != aim);
        left.into_iter().chain(others).filter(|&(_, size)| size > 0)
    }

    fn is_mended(&self, (fault, growth): (D::Fault, i64)) -> bool {
        self.start_faults.get(&fault) == Some(&-growth)
    }

    /// Keeps the present plan if it is the best suggestion yet. A lower cost alone counts only when that is the aim.
    pub fn consider(&mut self, aim: Aim<D>) {
        if self.growth.iter().any(|&(_, growth)| growth > 0) {
            return;
        }
        let mended = self.growth.iter().filter(|&&change| self.is_mended(change)).count();
        let growth = self.growth.iter().map(|&(_, growth)| growth).sum();
        let tier = match (mended, growth) {
            (1.., _) => Tier::Mends,
            (_, ..0) => Tier::Lessens,
            _ if aim.is_none() => Tier::Improves,
            _ => return,
        };
        let merit = Merit { tier, changes: self.changed.len(), mended: Reverse(mended), growth };
        if self.best().is_some_and(|best| *best < merit) {
            return;
        }
        let cost = self.draft.cost();
        let helps = tier != Tier::Improves || cost < self.start_cost;
        if helps && self.best.as_ref().is_none_or(|best| (&merit, &cost) < (&best.merit, &best.cost)) {
            let edits = self.changed.iter().map(|&item| (item, self.draft.value(item))).collect();
            self.best = Some(Best { merit, cost, edits });
        }
    }

    pub fn best(&self) -> Option<&Merit> {
        self.best.as_ref().map(|best| &best.merit)
    }

    /// The size of the best suggestion, if it is of the tier that the aim asks for.
    pub fn achieved(&self, aim: Aim<D>) -> Option<usize> {
        self.best().filter(|best| aim.is_none() || best.tier == Tier::Mends).map(|best| best.changes)
    }

    pub fn into_advice(mut self) -> Option<Advice<D>> {
        let best = self.best.take()?;
        self.apply(&best.edits);
        let (mended, lessened): (Vec<_>, Vec<_>) = self.growth.iter().partition(|&&change| self.is_mended(change));
        Some(Advice {
            changed: self.undo,
            mended: mended.into_iter().map(|(fault, _)| fault).collect(),
            lessened: lessened.into_iter().map(|(fault, growth)| (fault, -growth)).collect(),
        })
    }
}
