//! Proofs. Branch and bound finds all the best plans of each shift, and a shortest path through the shifts then
//! picks those with the fewest changes.

use super::reflow::ShiftBest;
use super::relaxed::{Question, Relaxed};
use crate::planners::staff::layout::Layout;
use crate::planners::staff::model::Quarters;
use crate::planners::staff::moves::Sheet;
use crate::planners::staff::plan::Plan;
use crate::search::{Phase, Run};

const MOST_TIES: usize = 1_000;

/// The best hours for one set of pairs in a shift.
pub struct Tie {
    /// In order of pair.
    used: Vec<(usize, Quarters)>,
    /// Without the changes. It counts the other shifts too, but equally for all ties of this one.
    rank: Vec<i64>,
}

pub enum Verdict {
    Unfinished,
    /// The goals above changes and assignments cannot be bettered, but too many plans are equal in them to list.
    TooManyTies,
    /// Every plan of the shift that is best in those goals.
    Ties(Vec<Tie>),
}

/// Leaves the shift's best plan on the sheet.
pub fn prove_shift(sheet: &mut Sheet, relaxed: &mut Relaxed, run: &mut Run<Plan>, phase: Phase) -> Verdict {
    let ladder = &sheet.layout.ladder;
    let (leading, pairs) = (1..ladder.first_counted(), relaxed.section.pairs.clone());
    let mut best = ShiftBest::new(sheet, relaxed);
    let mut record = sheet.rank()[leading.clone()].to_vec();
    let mut ties = Some(Vec::new());
    relaxed.is_strict = true;
    let verdict = loop {
        let has_flow = relaxed.balance(i64::MAX, run);
        if !relaxed.count_step(run) || phase.progress(run).is_none() {
            break Verdict::Unfinished;
        }
        if has_flow {
            sheet.set_from(pairs.start, relaxed.quarters());
        }
        let bound = &sheet.rank()[leading.clone()];
        if has_flow && (*bound < *record || *bound == *record && ties.is_some()) {
            let conflict = relaxed.conflict();
            if conflict.is_none() && *bound < *record {
                (record, ties) = (bound.to_vec(), Some(Vec::new()));
                best.consider(sheet, relaxed);
            }
            match conflict.or_else(|| undecided(relaxed)) {
                Some((question, answer)) if relaxed.branch(question, answer, false) => continue,
                Some(_) => {}
                None => {
                    ties = ties.filter(|ties| ties.len() < MOST_TIES);
                    ties.iter_mut().for_each(|ties| ties.push(Tie::on(sheet, pairs.clone())));
                }
            }
        }
        if !relaxed.backtrack() {
            break ties.map_or(Verdict::TooManyTies, Verdict::Ties);
        }
    };
    best.restore(sheet);
    verdict
}

/// A pair that may still be either used or not, with what the flow says.
fn undecided(relaxed: &Relaxed) -> Option<(Question, bool)> {
    let loads = relaxed.section.pairs.clone().map(Question::Uses).map(|question| (question, relaxed.load(question)));
    let open = loads.filter(|(_, load)| load.low == 0 && load.high > 0);
    open.max_by_key(|(_, load)| load.flow).map(|(question, load)| (question, load.flow > 0))
}

impl Tie {
    fn on(sheet: &Sheet, pairs: std::ops::Range<usize>) -> Self {
        let used = pairs.map(|pair| (pair, sheet.quarters()[pair])).filter(|&(_, quarters)| quarters > 0).collect();
        let mut rank = sheet.rank().to_vec();
        rank[sheet.layout.ladder.changes] = 0;
        Self { used, rank }
    }
}

/// The hours of the best plan that has one tie of each shift. `None` if there is none, or the run ends first.
pub fn join(layout: &Layout, shifts: &[Vec<Tie>], run: &mut Run<Plan>) -> Option<Vec<Quarters>> {
    let mut is_used = vec![false; layout.pairs.len()];
    // For each tie of the shift before: the best rank up to it.
    let mut ranks = vec![vec![0; layout.ladder.length]];
    let mut chosen_before: Vec<Vec<usize>> = Vec::new();
    for (shift, ties) in shifts.iter().enumerate() {
        let mut reached = Vec::new();
        for tie in ties {
            let earlier_pairs = || tie.used.iter().filter_map(|&(pair, _)| layout.pairs[pair].neighbours[0]);
            earlier_pairs().for_each(|pair| is_used[pair] = true);
            let arriving = ranks.iter().enumerate().map(|(before, rank)| {
                let mut rank: Vec<i64> = rank.iter().zip(&tie.rank).map(|(so_far, own)| so_far + own).collect();
                if let Some(earlier) = shift.checked_sub(1).map(|earlier| &shifts[earlier][before].used) {
                    let kept = earlier.iter().filter(|&&(pair, _)| is_used[pair]).count();
                    rank[layout.ladder.changes] += (earlier.len() + tie.used.len() - 2 * kept) as i64;
                }
                (rank, before)
            });
            reached.push(arriving.min()?);
            earlier_pairs().for_each(|pair| is_used[pair] = false);
            run.spend(1 + ranks.len() as u64 / 16).then_some(())?;
        }
        let before;
        (ranks, before) = reached.into_iter().unzip();
        chosen_before.push(before);
    }
    let mut choice = (0..ranks.len()).min_by_key(|&tie| &ranks[tie])?;
    let mut quarters = vec![0; layout.pairs.len()];
    for (ties, before) in shifts.iter().zip(&chosen_before).rev() {
        ties[choice].used.iter().for_each(|&(pair, own)| quarters[pair] = own);
        choice = before[choice];
    }
    Some(quarters)
}
