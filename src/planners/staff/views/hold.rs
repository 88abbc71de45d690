//! Where held hours can go, and what that would do.

use std::cmp::Reverse;

use super::{Shown, WORKLOAD, bars, choose_shifts, grid};
use crate::planners::staff::edit::Command;
use crate::planners::staff::model::{Quarters, Staff, hours, in_hours};
use crate::planners::staff::plan::{Plan, Post};
use crate::planners::staff::rules::{Breach, Tally};
use crate::planners::staff::score::change_in_words;
use crate::view::{Action, Button, Entry, Focus, Held, Listing, ListingRow, Span, Target, Tone};
use crate::words::signed;

/// Each target is scored from scratch, so a very large shift offers only its qualified ones, and only so many.
const MOST_TARGETS: usize = 300;
const MOST_SUBSTITUTES: usize = 5;

pub fn hold(model: &Staff, plan: &Plan, focus: &Focus, card: &str) -> Option<Held> {
    let post = Post::of_card(card).filter(|&post| model.has_post(post))?;
    let hand = Hand::new(model, plan, post);
    let (held, fitting) = (plan.stint(post).quarters, hand.spare(post).min(hand.open(post)));
    let (supply, demand) = (model.supply(post.shift, post.employee), model.demand(post.shift, post.operation));
    let (worked, given) = (supply.quarters - hand.spare(post), demand.quarters - hand.open(post));
    let fill =
        (fitting > 0).then(|| Button::new(format!("Add {}", hours(fitting)), &Command::Set(post, held + fitting)));
    let mut offer = Held {
        title: model.subject(post),
        facts: vec![
            format!("Skill {}", model.skill(post.employee, post.operation)),
            format!("{} works {} of {}", &model.employees[post.employee], in_hours(worked), hours(supply.quarters)),
            format!(
                "{} gets {} of {}{}",
                &model.operations[post.operation],
                in_hours(given),
                hours(demand.quarters),
                grid::terms(demand)
            ),
        ],
        entries: vec![Entry {
            label: "Hours".into(),
            value: in_hours(held).to_string(),
            action: Action::new(&Command::Type(post)),
        }],
        buttons: fill.into_iter().chain((held > 0).then(|| Button::new("Remove", &Command::Set(post, 0)))).collect(),
        ..Held::default()
    };
    if held > 0 {
        offer.targets = hand.targets(&Shown::new(model, plan, choose_shifts(model, focus).1), focus.view == WORKLOAD);
        offer.listing = hand.substitutes();
    }
    Some(offer)
}

struct Hand<'a> {
    model: &'a Staff,
    from: Post,
    /// Only the held shift, which is all that a move can break.
    plan: Plan,
    breaches: Vec<Breach>,
    tally: Tally,
}

impl<'a> Hand<'a> {
    fn new(model: &'a Staff, plan: &Plan, from: Post) -> Self {
        let plan: Plan = plan.in_shift(from.shift).collect();
        Self { model, from, breaches: model.shift_breaches(&plan, from.shift), tally: model.tally(&plan), plan }
    }

    fn spare(&self, post: Post) -> Quarters {
        self.model.supply(post.shift, post.employee).quarters - self.plan.worked(post.shift, post.employee)
    }

    fn open(&self, post: Post) -> Quarters {
        let given = self.plan.given(post.shift).get(&post.operation).copied().unwrap_or(0);
        self.model.demand(post.shift, post.operation).quarters - given
    }

    /// As much as fits there, or everything if nothing does.
    fn amount(&self, to: Post) -> Quarters {
        let held = self.plan.stint(self.from).quarters;
        let room = if to.employee == self.from.employee { self.open(to) } else { self.spare(to) };
        if room > 0 { room.min(held) } else { held }
    }

    /// Along the held cell's column and, on the grid, its row.
    fn targets(&self, shown: &Shown, as_bars: bool) -> Vec<Target> {
        let (from, width) = (self.from, bars::length(shown));
        let employees = shown.lanes.iter().filter(|&&(shift, _)| shift == from.shift).filter_map(|&(_, who)| who);
        let operations = shown.operations.iter().filter(|_| !as_bars).map(|&operation| Post { operation, ..from });
        let mut posts: Vec<Post> = employees.map(|employee| Post { employee, ..from }).chain(operations).collect();
        posts.retain(|&to| to != from);
        posts.sort_by_key(|to| self.model.skill(to.employee, to.operation) == 0);
        posts.truncate(MOST_TARGETS);
        let placed = |to: Post| {
            let lane = shown.lanes.binary_search(&(to.shift, Some(to.employee))).ok()?;
            let span = if as_bars { Span::new(0.0, width) } else { Span::column(shown.column(to.operation)?) };
            Some(Target { lane: Some(lane), span, ..self.target(to) })
        };
        posts.into_iter().filter_map(placed).collect()
    }

    /// Without its place on the board.
    fn target(&self, to: Post) -> Target {
        let (model, from, quarters) = (self.model, self.from, self.amount(to));
        let mut plan = self.plan.clone();
        plan.add(from, -quarters);
        plan.add(to, quarters);
        let breaches = model.shift_breaches(&plan, from.shift);
        let is_new = |breach: &&Breach| {
            let is_left_behind =
                breach.involves(from) && self.breaches.iter().any(|old| is_same_rule(old, breach, from));
            !self.breaches.contains(breach) && !is_left_behind
        };
        let worst = breaches.iter().filter(is_new).min_by_key(|breach| !matches!(breach, Breach::Unqualified(_)));
        // Without the other shifts, changes between them cannot be told.
        let tally = Tally { changes: self.tally.changes, ..model.tally(&plan) };
        let (tone, label, effect) = match worst {
            Some(breach) => (Tone::Bad, short_name(breach).into(), model.describe(breach)),
            None => {
                let gain = (self.breaches.len() as i64 - breaches.len() as i64, tally.skill - self.tally.skill);
                let tone = Tone::of_change((0, 0).cmp(&gain));
                let effect = change_in_words(model, &self.tally, &tally).unwrap_or_else(|| "no difference".into());
                (tone, signed(in_hours(gain.1)), effect)
            }
        };
        let (who, what) = (&model.employees[to.employee], &model.operations[to.operation]);
        let description = format!("{} to {who} on {what}: {effect}", hours(quarters));
        Target {
            tone,
            label,
            description,
            action: Action::new(&Command::Move { from, to, quarters }),
            ..Target::default()
        }
    }

    /// Who could take some of the work without breaking a rule: those who can take most, then the most skilled.
    fn substitutes(&self) -> Option<Listing> {
        let (model, from) = (self.model, self.from);
        let score = |to: Post| model.skill(to.employee, to.operation);
        let others = model.shifts[from.shift].supply.keys().map(|&employee| Post { employee, ..from });
        let mut posts: Vec<Post> = others.filter(|&to| to != from && score(to) > 0 && self.spare(to) > 0).collect();
        posts.sort_by_key(|&to| Reverse((self.amount(to), score(to))));
        posts.truncate(MOST_TARGETS);
        let row = |to: Post| ListingRow {
            cells: vec![model.employees[to.employee].into(), hours(self.spare(to)), score(to).to_string()],
            button: Some(Button::new(
                format!("Hand over {}", hours(self.amount(to))),
                &Command::Move { from, to, quarters: self.amount(to) },
            )),
        };
        let harmless = posts.into_iter().filter(|&to| self.target(to).tone != Tone::Bad);
        let rows: Vec<ListingRow> = harmless.take(MOST_SUBSTITUTES).map(row).collect();
        (!rows.is_empty())
            .then(|| Listing { rows, ..Listing::new("Who could take over", ["Employee", "Free", "Skill"]) })
    }
}

/// Whether two breaches, the second of which involves `post`, are one rule broken by different amounts.
fn is_same_rule(old: &Breach, new: &Breach, post: Post) -> bool {
    std::mem::discriminant(old) == std::mem::discriminant(new) && old.involves(post)
}

fn short_name(breach: &Breach) -> &'static str {
    match breach {
        Breach::Unqualified(_) => "no skill",
        Breach::OverSupply { .. } => "no time",
        Breach::TooManyOperations { .. } => "too many",
        Breach::OverDemand { .. } => "too much",
        Breach::UnderMinimum { .. } => "too little",
    }
}
