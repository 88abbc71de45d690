//! The smallest change that helps: to the timetable, with the duties that it unsettles made good, or to the duties.

#[cfg(test)]
mod tests;
mod timetable;

use std::collections::{BTreeMap, BTreeSet};

use super::duties::Duty;
use super::model::Model;
use super::plan::Plan;
use super::proposal::Proposal;
use super::words::{rooms_in_words, sitting_in_words};
use crate::planners::exams::invigilation::{self, Roster};
use crate::planners::{Planner, Suggestion};
use crate::view::Score;
use crate::words::{counted, listed, signed};

/// How often the search for a change of timetable starts over because the last one could not be staffed.
const STAFFING_ATTEMPTS: u64 = 3;

pub fn suggest(model: &Model, plan: &Plan, frozen: &BTreeSet<String>) -> Option<Suggestion<Plan>> {
    let roster = Roster::new(model, plan);
    let is_frozen = |duty: Duty| !frozen.is_empty() && frozen.contains(&roster.subject(duty.person, duty.post.period));
    let of_duties = invigilation::suggest(&roster, plan, is_frozen);
    // No change of timetable can be smaller than one that mends the roster, unless it too has something to mend.
    let is_settled = of_duties.as_ref().is_some_and(|proposal| proposal.mends) && model.breaches(plan).is_empty();
    let of_exams = if is_settled { None } else { change_timetable(&roster, plan, frozen, is_frozen) };
    let proposals = of_exams.into_iter().chain(of_duties).map(|found| (touched(model, plan, &found.plan), found));
    // Duties follow exams, so there is no point in mending them first.
    let (touched, found) = proposals
        .min_by_key(|(touched, found)| (!found.mends, !found.lessens, if found.mends { 0 } else { touched.len() }))?;
    let gain = gain(&model.score(plan), &model.score(&found.plan));
    Some(Suggestion { plan: found.plan, sentence: found.sentence, gain, touched })
}

fn change_timetable(
    roster: &Roster,
    plan: &Plan,
    frozen: &BTreeSet<String>,
    is_frozen: impl Fn(Duty) -> bool,
) -> Option<Proposal> {
    let model = roster.model;
    let rooted = invigilation::solve::with_pinned_duties_rooted(plan);
    let is_pinned = |exam: usize| rooted.sittings[exam].as_ref().is_some_and(|sitting| sitting.pinned);
    let mut fixed: Vec<bool> =
        model.exam_names.iter().enumerate().map(|(exam, name)| is_pinned(exam) || frozen.contains(name)).collect();
    let known = roster.breaches();
    for attempt in 1..=STAFFING_ATTEMPTS {
        let (mut found, exams) = timetable::advise(model, plan, &fixed, attempt * attempt)?;
        let moves: Vec<String> = exams.iter().map(|&exam| move_in_words(model, plan, &found.plan, exam)).collect();
        found.sentence = moves.join("; ");
        if model.staff.is_empty() {
            return Some(found);
        }
        let periods: Vec<_> = exams.iter().flat_map(|&exam| [plan.period(exam), found.plan.period(exam)]).collect();
        let is_aside = |duty: Duty| !periods.contains(&Some(duty.post.period)) || is_frozen(duty);
        found.plan = invigilation::solve::settled(model, &found.plan, is_aside);
        let breaches = Roster::new(model, &found.plan).breaches();
        if breaches.iter().all(|breach| known.iter().any(|known| breach.is_within(known))) {
            match touched(model, plan, &found.plan).len().saturating_sub(exams.len()) {
                0 => {}
                count => found.sentence += &format!(", with {}", counted(count, "change of duty", "changes of duty")),
            }
            return Some(found);
        }
        exams.into_iter().take(1).for_each(|exam| fixed[exam] = true);
    }
    None
}

fn move_in_words(model: &Model, before: &Plan, after: &Plan, exam: usize) -> String {
    let name = &model.exam_names[exam];
    match (&before.sittings[exam], &after.sittings[exam]) {
        (_, None) => format!("{name} leaves the timetable"),
        (None, Some(to)) => format!("{name} is placed on {}", sitting_in_words(model, to)),
        (Some(from), Some(to)) if from.period == to.period => {
            format!("{name} keeps its time and sits in {}", rooms_in_words(model, to))
        }
        (Some(from), Some(to)) => {
            format!("{name} moves from {} to {}", model.period_label(from.period), sitting_in_words(model, to))
        }
    }
}

/// The subjects of the assignments that differ.
fn touched(model: &Model, before: &Plan, after: &Plan) -> Vec<String> {
    let exams = (0..model.exams.len()).filter(|&exam| before.sittings[exam] != after.sittings[exam]);
    let (old, new) = (BTreeSet::from_iter(before.duties.iter()), BTreeSet::from_iter(after.duties.iter()));
    let roster = Roster::new(model, before);
    let duties: BTreeSet<String> =
        old.symmetric_difference(&new).map(|duty| roster.subject(duty.person, duty.post.period)).collect();
    exams.map(|exam| model.exam_names[exam].to_owned()).chain(duties).collect()
}

/// "Mends: A is not placed. Penalty points +120".
fn gain(before: &Score, after: &Score) -> String {
    let left: BTreeSet<&str> = after.violations.iter().map(|finding| finding.text.as_str()).collect();
    let gone: Vec<&str> =
        before.violations.iter().map(|finding| finding.text.as_str()).filter(|text| !left.contains(text)).collect();
    let verb = if after.violations.len() < before.violations.len() { "Mends" } else { "Eases" };
    let mended = (!gone.is_empty()).then(|| format!("{verb}: {}", listed(gone, 2)));
    let old: BTreeMap<&str, f64> =
        before.measures.iter().map(|measure| (measure.name.as_str(), measure.value)).collect();
    let changes = after.measures.iter().filter(|measure| measure.headline).filter_map(|measure| {
        let change = signed(measure.value - old.get(measure.name.as_str())?);
        (change != "0").then(|| format!("{} {change}", measure.label))
    });
    let sentences: Vec<String> = mended.into_iter().chain(changes).collect();
    if sentences.is_empty() { "Slightly fewer penalty points".into() } else { sentences.join(". ") }
}
