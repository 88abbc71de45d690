//! The smallest change that helps. A change is a piece that gets another date or another place in its day's order.
//! Those that only slide in time to make way do not count.

mod arrange;
mod days;
mod diary;
mod draft;

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};

use self::days::{Days, Fault};
use self::diary::Diary;
use super::model::Rehearsals;
use super::plan::{Booking, Plan, Turn};
use super::score::change_in_words;
use crate::assist::{self, Advice};
use crate::planners::Suggestion;
use crate::words::{capitalised, clock, counted, listed};

const EFFORT: u64 = 400_000;
const MOST_NAMED: usize = 6;

pub fn suggest(model: &Rehearsals, plan: &Plan, frozen: &BTreeSet<String>) -> Option<Suggestion<Plan>> {
    let work = Cell::new(0);
    let mut diary = Diary::new(Days::new(model, plan, frozen, &work));
    let fixed: Vec<bool> = diary.days.items.iter().map(|item| item.is_fixed).collect();
    let advice = assist::advise(&mut diary, &fixed, EFFORT)?;

    let finished = || (0..model.days.len()).map(|day| diary.finished(day));
    let bookings: BTreeMap<usize, Booking> = finished().flat_map(|day| day.bookings.iter().copied()).collect();
    let suggested: Plan = bookings.values().copied().collect();
    let step = |item: usize| {
        let old = &diary.days.items[item];
        Step { turn: old.turn, from: old.booking, to: bookings.get(&item).copied() }
    };
    let chosen = advice.changed.iter().map(|&(item, _)| item);
    let mut moved: Vec<usize> = chosen.chain(finished().flat_map(|day| day.displaced.iter().copied())).collect();
    // Where nothing changes its date or its order, the sliding is the change.
    let order = |plan: &Plan| plan.bookings().iter().map(|booking| (booking.day, booking.piece)).collect::<Vec<_>>();
    if order(plan) == order(&suggested) {
        let slid: Vec<usize> =
            (0..fixed.len()).filter(|item| step(*item).is_change() && !moved.contains(item)).collect();
        moved.extend(slid);
    }
    let mut steps: Vec<Step> = moved.iter().map(|&item| step(item)).collect();
    let mut touched: BTreeSet<String> = steps.iter().map(|step| model.subject(step.turn)).collect();
    touched.extend(renumbered(plan, &suggested).map(|turn| model.subject(turn)));
    steps.retain(Step::is_change);

    let effect = change_in_words(model.cost(&suggested) - model.cost(plan));
    let gain = match (mending_in_words(model, &advice), effect) {
        (Some(mending), Some(effect)) => format!("{mending}, with {effect}"),
        (mending, effect) => mending.or(effect).unwrap_or_default(),
    };
    Some(Suggestion {
        sentence: sentence(model, &steps),
        gain,
        touched: touched.into_iter().collect(),
        plan: suggested,
    })
}

/// What happens to one rehearsal. `None` is the tray.
struct Step {
    turn: Turn,
    from: Option<Booking>,
    to: Option<Booking>,
}

impl Step {
    fn is_change(&self) -> bool {
        self.from != self.to
    }
}

/// Rehearsals of a piece are numbered in time order, so one that passes another changes the date of both numbers.
fn renumbered<'a>(before: &'a Plan, after: &'a Plan) -> impl Iterator<Item = Turn> + 'a {
    let day = |plan: &Plan, turn: Turn| plan.booking(turn).map(|booking| booking.day);
    let turns = before.turns().chain(after.turns()).map(|(turn, _)| turn);
    turns.filter(move |&turn| day(before, turn) != day(after, turn))
}

/// "Move Aria to Thu 4 Mar, 19:00; move Septet to Mon 1 Mar, 18:30".
fn sentence(model: &Rehearsals, steps: &[Step]) -> String {
    let clause = |step: &Step| {
        let subject = model.subject(step.turn);
        let when = |to: Booking| model.days[to.day].at(clock(to.time.start));
        match (step.from, step.to) {
            (_, None) => format!("take out {subject}"),
            (None, Some(to)) if model.days[to.day].date.is_none() => format!("place {subject} at {}", when(to)),
            (None, Some(to)) => format!("place {subject} on {}", when(to)),
            (Some(from), Some(to)) if from.time.start == to.time.start && from.day == to.day => {
                format!("give {subject} {} min{}", to.time.minutes(), model.days[to.day].on())
            }
            (Some(_), Some(to)) => format!("move {subject} to {}", when(to)),
        }
    };
    let mut clauses: Vec<String> = steps.iter().take(MOST_NAMED).map(clause).collect();
    if steps.len() > MOST_NAMED {
        clauses.push(format!("and {}", counted(steps.len() - MOST_NAMED, "more change", "more changes")));
    }
    capitalised(&clauses.join("; "))
}

/// `None` for a change that only improves.
fn mending_in_words(model: &Rehearsals, advice: &Advice<Diary>) -> Option<String> {
    let problem = |fault: &Fault| match *fault {
        Fault::Away { day, person, .. } => format!("the absence of {}{}", &model.people[person], model.days[day].on()),
        Fault::Timing { day, .. } | Fault::Jammed(day) => format!("the timing{}", model.days[day].on()),
        Fault::Rule(rule) => format!("the rule on {} and {}", &model.titles[rule.piece], &model.titles[rule.other]),
        Fault::Unplaced(_) => "a missing rehearsal".into(),
        Fault::TooOften(piece) => format!("the surplus of {}", &model.titles[piece]),
    };
    let mut mended: Vec<String> = advice.mended.iter().map(problem).collect();
    mended.dedup();
    if mended.is_empty() {
        return advice.lessened.first().map(|(fault, _)| format!("Partly resolves {}", problem(fault)));
    }
    Some(format!("Resolves {}", listed(mended, 2)))
}
