//! The order of the searches, and their shares of the run.
//!
//! Each shift is a `flow` (`links`, `relaxed`) for `reflow` to search and `exact` to prove. What joins the shifts is
//! left to `polish`.

mod construct;
mod exact;
mod flow;
mod links;
pub(super) mod polish;
mod reflow;
mod relaxed;

use self::exact::Verdict;
use self::relaxed::Relaxed;
use crate::planners::staff::goals::BROKEN;
use crate::planners::staff::layout::Layout;
use crate::planners::staff::model::Staff;
use crate::planners::staff::moves::Sheet;
use crate::planners::staff::plan::Plan;
use crate::planners::{Job, STRICTEST, Solved};
use crate::search::{Phase, Run};

/// The first search only gives the proof something to prune against, so a small shift does not need its whole share.
const FIRST_MOVES_PER_PAIR: usize = 30;
/// In a larger shift, a proof either comes at once or not at all.
const MOST_PAIRS_FOR_A_LONG_PROOF: usize = 160;

pub fn solve(model: &Staff, job: &Job<Plan>, run: &mut Run<Plan>) -> Solved<Plan> {
    let layout = Layout::new(model, job.start, job.anchor.as_ref());
    let start = Sheet::new(&layout, &layout.quarters_of(job.start));
    let mut best = better(start.clone(), construct::repaired(&layout, start.quarters()));
    if let Some(anchor) = &job.anchor {
        best = better(best, construct::repaired(&layout, &layout.quarters_of(anchor.plan)));
    }
    // The searches below may show worse plans, and the host keeps the best that it has seen.
    run.offer(|| (best.plan(), best.rank().to_vec()));
    let mut is_proven = false;
    if layout.ladder.closeness < STRICTEST {
        let mut sheet = construct::repaired(&layout, best.quarters());
        construct::fill(&mut sheet);
        let mut by_shift = ByShift { model, sheet, run };
        is_proven = by_shift.search() && by_shift.sheet.rank()[BROKEN] == 0;
        // With changes or assignments first, an empty plan beats the flow's, but leads nowhere.
        if layout.ladder.first_counted() < layout.ladder.hours && !is_proven {
            by_shift.sheet = polish::polish(by_shift.sheet, model.top_score(), by_shift.run);
        }
        best = better(best, by_shift.sheet);
    }
    if !is_proven {
        best = polish::polish(best, model.top_score(), run);
    }
    Solved { plan: best.plan(), rank: best.rank().to_vec(), optimal: is_proven }
}

fn better<'a>(old: Sheet<'a>, new: Sheet<'a>) -> Sheet<'a> {
    if new.rank() < old.rank() { new } else { old }
}

/// The searches that take one shift at a time.
struct ByShift<'a, 'b, 'c> {
    model: &'a Staff,
    sheet: Sheet<'a>,
    run: &'b mut Run<'c, Plan>,
}

impl<'a> ByShift<'a, '_, '_> {
    /// Returns whether the sheet is proven best.
    fn search(&mut self) -> bool {
        let layout = self.sheet.layout;
        let ladder = &layout.ladder;
        let shifts: Vec<usize> = (0..layout.shifts.len()).collect();
        self.each(&shifts, 0.06, |sheet, relaxed, run, phase| {
            reflow::improve(sheet, relaxed, run, phase, FIRST_MOVES_PER_PAIR * relaxed.section.pairs.len());
        });
        let mut verdicts = Vec::new();
        if ladder.closeness == 0 {
            let is_small = layout.shifts.iter().all(|shift| shift.pairs.len() <= MOST_PAIRS_FOR_A_LONG_PROOF);
            verdicts = self.each(&shifts, if is_small { 0.6 } else { 0.03 }, exact::prove_shift);
        }
        let is_open = |&shift: &usize| matches!(verdicts.get(shift), None | Some(Verdict::Unfinished));
        let open: Vec<usize> = shifts.iter().copied().filter(is_open).collect();
        if !open.is_empty() {
            let only_breaks_ties = ladder.closeness == 0 && ladder.first_counted() + 2 == ladder.length;
            self.each(&open, if only_breaks_ties { 0.9 } else { 0.4 }, |sheet, relaxed, run, phase| {
                reflow::improve(sheet, relaxed, run, phase, usize::MAX);
            });
            return false;
        }
        let ties =
            verdicts.into_iter().map(|verdict| if let Verdict::Ties(ties) = verdict { Some(ties) } else { None });
        let joined = ties.collect::<Option<Vec<_>>>().and_then(|ties| exact::join(layout, &ties, self.run));
        joined.map(|quarters| self.sheet.set_from(0, quarters)).is_some()
    }

    /// Divides a share of what is left of the run among the shifts. What one does not use goes to the next.
    fn each<T>(
        &mut self,
        shifts: &[usize],
        share: f64,
        search: impl Fn(&mut Sheet, &mut Relaxed, &mut Run<Plan>, Phase) -> T,
    ) -> Vec<T> {
        let whole = self.run.phase(share);
        let mut results = Vec::new();
        for (done, &shift) in shifts.iter().enumerate() {
            self.run.offer(|| (self.sheet.plan(), self.sheet.rank().to_vec()));
            let Some(mut relaxed) = Relaxed::new(self.model, self.sheet.layout, shift, self.run) else { break };
            let phase = whole.rest(self.run, 1.0 / (shifts.len() - done) as f64);
            results.push(search(&mut self.sheet, &mut relaxed, self.run, phase));
        }
        results
    }
}
