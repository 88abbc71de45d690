//! Why no valid timetable can exist. Every reason given is certain.

use std::cmp::Reverse;

use super::groups::Groups;
use super::model::{Model, Relation};
use crate::words::{counted, listed};

const MOST_REASONS: usize = 20;
/// From how many of the most connected exams a set of mutual clashes is grown.
const CLIQUE_SEEDS: usize = 200;

pub fn obstacles(model: &Model) -> Vec<String> {
    if model.periods.is_empty() && !model.exams.is_empty() {
        return vec!["There are no periods yet. Add some to the periods table.".into()];
    }
    let open = model.open_periods();
    let homeless = (0..model.exams.len()).filter(|&exam| !open[exam].contains(&true));
    let mut reasons: Vec<String> = homeless.take(MOST_REASONS).map(|exam| why_homeless(model, exam)).collect();
    let groups = Groups::new(model);
    reasons.extend(contradictions(model, &groups));
    if reasons.is_empty() {
        let open_to = |members: &Vec<usize>| {
            (0..model.periods.len()).filter(|&period| members.iter().all(|&exam| open[exam][period])).collect()
        };
        let periods: Vec<Vec<usize>> = groups.members.iter().map(open_to).collect();
        reasons.extend(groups.members.iter().zip(&periods).filter_map(|(exams, open)| unfit_group(model, exams, open)));
        if reasons.is_empty() {
            reasons.extend(impossible_order(model, &groups, &periods));
            reasons.extend(too_many_clashes(model, &groups, &periods));
        }
    }
    reasons.extend(too_little_space(model));
    reasons.truncate(MOST_REASONS);
    reasons
}

fn names(model: &Model, exams: impl IntoIterator<Item = usize>) -> String {
    listed(exams.into_iter().map(|exam| &model.exam_names[exam]), 6)
}

fn why_homeless(model: &Model, exam: usize) -> String {
    let (name, details) = (&model.exam_names[exam], &model.exams[exam]);
    let allowed = || (0..model.periods.len()).filter(|&period| details.allows_period(period));
    let Some(longest) = allowed().map(|period| model.periods[period].minutes).max() else {
        return format!("The rules leave {name} no period.");
    };
    if longest < details.minutes {
        return format!("{name} takes {} min, but the longest period open to it has {longest}.", details.minutes);
    }
    let long_enough = allowed().filter(|&period| model.periods[period].minutes >= details.minutes);
    let place = if model.split_exams { "building" } else { "room" };
    match long_enough.filter_map(|period| model.largest_seating(exam, period)).max() {
        Some(seats) => {
            format!("{name} has {} students, but the largest {place} open to it seats {seats}.", details.size())
        }
        None => format!("The rules leave {name} no room in any period open to it."),
    }
}

fn contradictions(model: &Model, groups: &Groups) -> Vec<String> {
    let together = |exam: usize, other: usize| groups.group_of[exam] == groups.group_of[other];
    let tied = |exam, other| format!("The rules put {} in the same period", names(model, [exam, other]));
    let clashes = model.overlapping_pairs().filter(|&(exam, other, _)| together(exam, other));
    let clashes = clashes.map(|(exam, other, students)| {
        format!("{}, but {} both.", tied(exam, other), counted(students as usize, "student sits", "students sit"))
    });
    let links =
        model.links.iter().filter(|link| link.relation != Relation::SamePeriod && together(link.exam, link.other));
    let links = links.map(|link| {
        let also = if link.relation == Relation::Before { "one before the other" } else { "in different periods" };
        format!("{}, and also {also}.", tied(link.exam, link.other))
    });
    clashes.chain(links).take(MOST_REASONS).collect()
}

fn seats_in(model: &Model, period: usize) -> u64 {
    model.rooms.iter().filter(|room| !room.away[period]).map(|room| u64::from(room.seats)).sum()
}

fn unfit_group(model: &Model, exams: &[usize], open: &[usize]) -> Option<String> {
    if exams.len() == 1 {
        return None;
    }
    let tied = format!("{} must be in the same period", names(model, exams.iter().copied()));
    let Some(seats) = open.iter().map(|&period| seats_in(model, period)).max() else {
        return Some(format!("{tied}, but no period is open to them all."));
    };
    let students: u64 = exams.iter().map(|&exam| u64::from(model.exams[exam].size())).sum();
    (!model.rooms.is_empty() && students > seats)
        .then(|| format!("{tied}, but they have {students} students and the rooms seat {seats}."))
}

/// Gives each group its earliest period in turn, and reports a chain that runs out of periods or goes round.
fn impossible_order(model: &Model, groups: &Groups, open: &[Vec<usize>]) -> Option<String> {
    let count = groups.members.len();
    let (mut followers, mut leaders) = (vec![Vec::new(); count], vec![Vec::new(); count]);
    for (first, second) in groups.orders(model) {
        followers[first].push(second);
        leaders[second].push(first);
    }
    let mut waiting: Vec<usize> = leaders.iter().map(Vec::len).collect();
    let mut ready: Vec<usize> = (0..count).filter(|&group| waiting[group] == 0).collect();
    let mut earliest = vec![0; count];
    let last_leader = |earliest: &[usize], group: usize| leaders[group].iter().copied().max_by_key(|&g| earliest[g]);
    let in_order = |chain: Vec<usize>| names(model, chain.into_iter().rev().map(|group| groups.members[group][0]));
    while let Some(group) = ready.pop() {
        let from = last_leader(&earliest, group).map_or(0, |leader| earliest[leader] + 1);
        let Some(&period) = open[group].iter().find(|&&period| period >= from) else {
            let chain = in_order(std::iter::successors(Some(group), |&group| last_leader(&earliest, group)).collect());
            return Some(format!("{chain} must come in that order, but the periods open to them do not allow it."));
        };
        earliest[group] = period;
        for &follower in &followers[group] {
            waiting[follower] -= 1;
            ready.extend((waiting[follower] == 0).then_some(follower));
        }
    }
    let stuck_leader = |&group: &usize| leaders[group].iter().copied().find(|&leader| waiting[leader] > 0);
    let on_circle = std::iter::successors((0..count).find(|&group| waiting[group] > 0), stuck_leader).nth(count)?;
    let others = std::iter::successors(stuck_leader(&on_circle), stuck_leader).take_while(|&group| group != on_circle);
    let circle = in_order([on_circle].into_iter().chain(others).collect());
    Some(format!("The \"before\" rules of {circle} go round in a circle."))
}

/// Looks greedily for more mutually clashing exams than there are periods open to them.
fn too_many_clashes(model: &Model, groups: &Groups, open: &[Vec<usize>]) -> Option<String> {
    let rivals = groups.rivals(model);
    let tightness = |&group: &usize| (open[group].len(), Reverse(rivals[group].len()));
    let mut seeds: Vec<usize> = (0..rivals.len()).collect();
    seeds.sort_by_key(tightness);
    let mut tight = seeds[..seeds.len().min(CLIQUE_SEEDS)].to_vec();
    seeds.sort_by_key(|&group| Reverse(rivals[group].len()));
    tight.extend(seeds.iter().take(CLIQUE_SEEDS));
    tight.into_iter().find_map(|seed| {
        let (mut clique, mut is_used) = (Vec::new(), vec![false; model.periods.len()]);
        let mut candidates: Vec<usize> = rivals[seed].iter().map(|&(other, _)| other as usize).collect();
        let mut next = Some(seed);
        while let Some(group) = next {
            clique.push(groups.members[group][0]);
            open[group].iter().for_each(|&period| is_used[period] = true);
            let periods = is_used.iter().filter(|&&is_used| is_used).count();
            if clique.len() > periods {
                return Some(format!(
                    "No two of these {} exams can be held at once, but only {} open to them: {}.",
                    clique.len(),
                    counted(periods, "period is", "periods are"),
                    names(model, clique)
                ));
            }
            candidates.retain(|&other| rivals[group].binary_search_by_key(&(other as u32), |rival| rival.0).is_ok());
            let widening = |group: usize| open[group].iter().filter(|&&period| !is_used[period]).count();
            next = candidates.iter().copied().min_by_key(|&group| (widening(group), Reverse(rivals[group].len())));
        }
        None
    })
}

fn too_little_space(model: &Model) -> Option<String> {
    if model.rooms.is_empty() {
        return None;
    }
    let seats: u64 = (0..model.periods.len()).map(|period| seats_in(model, period)).sum();
    let needed: u64 = model.exams.iter().map(|exam| u64::from(exam.size())).sum();
    if needed > seats {
        return Some(format!("The exams need {needed} seats in all, but the rooms have {seats} over all the periods."));
    }
    let rooms = model.rooms.iter().flat_map(|room| &room.away).filter(|&&is_away| !is_away).count();
    let papers = model.exams.iter().enumerate().filter(|(index, exam)| exam.paper == *index).count();
    (!model.share_rooms && papers > rooms).then(|| {
        format!("{papers} exams need a room each, but over all the periods there are {rooms} rooms to be had.")
    })
}
