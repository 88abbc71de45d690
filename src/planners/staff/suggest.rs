//! The smallest change that helps.

use std::collections::BTreeSet;

use super::layout::Layout;
use super::model::{Quarters, Staff, hours};
use super::moves::{Fault, Sheet};
use super::plan::{Plan, Post};
use super::score::change_in_words;
use crate::assist::{self, Advice, Draft, Faults, Moves};
use crate::planners::Suggestion;
use crate::words::{counted, listed};

const EFFORT: u64 = 700_000;

pub fn suggest(model: &Staff, plan: &Plan, frozen: &BTreeSet<String>) -> Option<Suggestion<Plan>> {
    let layout = Layout::new(model, plan, None);
    let is_frozen = |post: Post| !frozen.is_empty() && frozen.contains(&model.subject(post));
    let fixed: Vec<bool> = layout.pairs.iter().map(|pair| pair.pinned.is_some() || is_frozen(pair.post)).collect();
    let start = layout.quarters_of(plan);
    let mut draft = Rota { sheet: Sheet::new(&layout, &start), start, shifted: Vec::new() };
    let advice = assist::advise(&mut draft, &fixed, EFFORT)?;

    let suggested = draft.sheet.plan();
    let posts: Vec<Post> = advice.changed.iter().map(|&(pair, _)| layout.pairs[pair].post).collect();
    let effect = change_in_words(model, &model.tally(plan), &model.tally(&suggested));
    let gain = match (mending_in_words(model, &layout, &advice), effect) {
        (Some(mending), Some(effect)) => format!("{mending}, with {effect}"),
        (mending, effect) => mending.or(effect).unwrap_or_default(),
    };
    let sentence = sentence(model, plan, &suggested, &posts);
    Some(Suggestion {
        plan: suggested,
        sentence,
        gain,
        touched: posts.iter().map(|&post| model.subject(post)).collect(),
    })
}

struct Rota<'a> {
    sheet: Sheet<'a>,
    start: Vec<Quarters>,
    /// The changed pairs, each with the amount that it has gained or lost.
    shifted: Vec<(usize, Quarters)>,
}

impl Rota<'_> {
    /// Offers the amounts at which something becomes exactly full or empty, and those that pass on an earlier change.
    /// In the best plan some pair of a chain is at such a limit, and the others follow from it.
    fn offer(&self, pair: usize, keep: impl Fn(Quarters) -> bool, moves: &mut Moves<Quarters>) {
        if !moves.may_change(pair) {
            return;
        }
        let (sheet, details) = (&self.sheet, &self.sheet.layout.pairs[pair]);
        let (old, task) = (sheet.quarters()[pair], details.task);
        let limits =
            [-old, details.most - old, sheet.spare(details.worker), sheet.open(task), sheet.below_minimum(task)];
        let passed_on = self.shifted.iter().flat_map(|&(_, amount)| [amount, -amount]);
        // A token amount can keep a pair going from one shift to the next.
        let token = details.neighbours.iter().flatten().find(|&&other| sheet.quarters()[other] > 0).map(|_| 1 - old);
        let mut amounts: Vec<Quarters> = limits.into_iter().chain(passed_on).chain(token).collect();
        amounts.retain(|&change| change != 0 && keep(change) && (0..=details.most.max(old)).contains(&(old + change)));
        amounts.sort_unstable();
        amounts.dedup();
        amounts.into_iter().for_each(|change| moves.push(pair, old + change));
    }
}

impl Draft for Rota<'_> {
    type Value = Quarters;
    type Fault = Fault;
    type Cost = Vec<i64>;

    fn value(&self, pair: usize) -> Quarters {
        self.sheet.quarters()[pair]
    }

    fn set(&mut self, pair: usize, &quarters: &Quarters, faults: &mut Faults<Fault>) {
        let before = self.sheet.faults_at(pair);
        self.sheet.set(pair, quarters);
        for ((fault, old), (_, new)) in before.into_iter().zip(self.sheet.faults_at(pair)) {
            faults.add(fault, new - old);
        }
        self.shifted.retain(|&(other, _)| other != pair);
        self.shifted.extend((quarters != self.start[pair]).then_some((pair, quarters - self.start[pair])));
    }

    fn faults(&mut self, faults: &mut Faults<Fault>) {
        let in_use = (0..self.start.len()).filter(|&pair| self.start[pair] > 0);
        let all: BTreeSet<_> = in_use.flat_map(|pair| self.sheet.faults_at(pair)).collect();
        all.into_iter().for_each(|(fault, size)| faults.add(fault, size));
    }

    fn cost(&mut self) -> Vec<i64> {
        self.sheet.rank().to_vec()
    }

    fn mends(&mut self, fault: Fault, moves: &mut Moves<Quarters>) {
        let layout = self.sheet.layout;
        let pairs = match &fault {
            Fault::Unqualified(pair) => std::slice::from_ref(pair),
            &(Fault::OverSupply(worker) | Fault::TooManyOperations(worker)) => &layout.workers[worker].pairs,
            &(Fault::OverDemand(task) | Fault::UnderMinimum(task)) => &layout.tasks[task].pairs,
        };
        for &pair in pairs {
            let old = self.value(pair);
            match fault {
                Fault::UnderMinimum(_) => self.offer(pair, |change| change > 0 || change == -old, moves),
                _ if old == 0 => {}
                Fault::TooManyOperations(_) => moves.push(pair, 0),
                _ => self.offer(pair, |change| change < 0, moves),
            }
        }
    }

    fn alternatives(&mut self, pair: usize, moves: &mut Moves<Quarters>) {
        let headroom = if moves.room() == 1 { self.sheet.headroom(pair) } else { Quarters::MAX };
        self.offer(pair, |change| change <= headroom, moves);
    }

    fn related(&self, changed: &[usize]) -> Option<Vec<usize>> {
        let layout = self.sheet.layout;
        let mut related = Vec::new();
        for pair in changed.iter().map(|&pair| &layout.pairs[pair]) {
            related.extend(&layout.workers[pair.worker].pairs);
            related.extend(&layout.tasks[pair.task].pairs);
            related.extend(pair.neighbours.iter().flatten());
        }
        related.sort_unstable();
        related.dedup();
        Some(related)
    }
}

/// "Employee H leaves Operation 6 for 8 h on Operation 5", and so on for each employee.
fn sentence(model: &Staff, before: &Plan, after: &Plan, posts: &[Post]) -> String {
    let mut posts = posts.to_vec();
    let change = |post: Post| after.stint(post).quarters - before.stint(post).quarters;
    posts.sort_by_key(|&post| (post.shift, post.employee, change(post) > 0));
    let name = |post: Post| &model.operations[post.operation];
    let (is_new, ends) = (|post| before.stint(post).quarters == 0, |post| after.stint(post).quarters == 0);
    let alone = |&post: &Post| match change(post) {
        more if is_new(post) => format!("gives {} to {}", hours(more), name(post)),
        _ if ends(post) => format!("leaves {}", name(post)),
        more @ 1.. => format!("gets {} more on {}", hours(more), name(post)),
        less => format!("gets {} less on {}", hours(-less), name(post)),
    };
    let clause = |own: &[Post]| {
        let doing = match *own {
            [from, to] if ends(from) && change(to) > 0 => {
                let more = if is_new(to) { "" } else { " more" };
                format!("leaves {} for {}{more} on {}", name(from), hours(change(to)), name(to))
            }
            [from, to] if change(from) == -change(to) => {
                format!("moves {} from {} to {}", hours(change(to)), name(from), name(to))
            }
            _ => listed(own.iter().map(alone), usize::MAX - 1),
        };
        format!("{} {doing}", &model.employees[own[0].employee])
    };
    let in_shift = |posts: &[Post]| {
        let clauses: Vec<String> = posts.chunk_by(|one, next| one.employee == next.employee).map(clause).collect();
        let heading =
            if model.shifts.len() > 1 { format!("{}: ", &model.shift_names[posts[0].shift]) } else { "".into() };
        heading + &clauses.join("; ")
    };
    posts.chunk_by(|one, next| one.shift == next.shift).map(in_shift).collect::<Vec<_>>().join(". ")
}

/// "Mends 1 broken rule", or what gets less bad. `None` for a change that only improves.
fn mending_in_words(model: &Staff, layout: &Layout, advice: &Advice<Rota>) -> Option<String> {
    if !advice.mended.is_empty() {
        return Some(format!("Mends {}", counted(advice.mended.len(), "broken rule", "broken rules")));
    }
    let &(fault, amount) = advice.lessened.first()?;
    let who = |worker: usize| &model.employees[layout.pairs[layout.workers[worker].pairs[0]].post.employee];
    let what = |task: usize| &model.operations[layout.pairs[layout.tasks[task].pairs[0]].post.operation];
    Some(match fault {
        Fault::Unqualified(_) => format!("Leaves {} less of unqualified work", hours(amount)),
        Fault::OverSupply(worker) => format!("Takes {} off {}, who still has too much", hours(amount), who(worker)),
        Fault::TooManyOperations(worker) => format!("Leaves {} with fewer operations, but still too many", who(worker)),
        Fault::OverDemand(task) => format!("Brings {} {} nearer to its demand", what(task), hours(amount)),
        Fault::UnderMinimum(task) => format!("Brings {} {} nearer to its minimum", what(task), hours(amount)),
    })
}
