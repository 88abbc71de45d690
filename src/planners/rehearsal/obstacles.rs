//! Reasons why no valid plan can exist. Each is certain; together they are not complete.

use super::model::{Day, Piece, Rehearsals, RuleKind, Window};
use crate::words::{counted, listed};

pub fn obstacles(model: &Rehearsals) -> Vec<String> {
    let open_days: Vec<Vec<usize>> = model.pieces.iter().map(|piece| open_days(model, piece)).collect();
    let of_pieces = (0..model.pieces.len()).filter_map(|piece| too_few_dates(model, piece, open_days[piece].len()));
    let mut found: Vec<String> = of_pieces.collect();
    if found.is_empty() {
        found.extend(too_few_shared_dates(model, &open_days));
    }
    match too_little_time(model) {
        Some(obstacle) => found.insert(0, obstacle),
        None if found.is_empty() => {
            found.extend(too_many_long_pieces(model).into_iter().chain(people_short_of_time(model)))
        }
        None => {}
    }
    found.extend(circle_of_rules(model));
    found
}

fn open_days(model: &Rehearsals, piece: &Piece) -> Vec<usize> {
    (0..model.days.len()).filter(|&day| model.days[day].first_opening(piece, 0).is_some()).collect()
}

fn minutes_in_all(piece: &Piece) -> u32 {
    piece.minutes * piece.times as u32
}

fn slots(model: &Rehearsals) -> impl Iterator<Item = Window> {
    model.days.iter().flat_map(|day| day.slots.iter().copied())
}

fn too_little_time(model: &Rehearsals) -> Option<String> {
    let needed: u32 = model.pieces.iter().map(minutes_in_all).sum();
    let held: u32 = slots(model).map(Window::minutes).sum();
    (needed > held && model.days[0].date.is_some())
        .then(|| format!("The pieces need {needed} min; the days hold {held}"))
}

fn too_few_dates(model: &Rehearsals, piece: usize, open_days: usize) -> Option<String> {
    let (title, Piece { minutes, times, .. }) = (&model.titles[piece], &model.pieces[piece]);
    if open_days >= *times {
        return None;
    }
    let longest = slots(model).map(Window::minutes).max().unwrap_or(0);
    let needs = format!("{title} needs {}", counted(*times, "date", "different dates"));
    Some(if *minutes > longest {
        format!("{title} takes {minutes} min; the longest slot holds {longest}")
    } else if *times > model.days.len() {
        format!("{needs}; the days table has {}", model.days.iter().filter(|day| day.date.is_some()).count())
    } else {
        let is_ever_away = |&person: &usize| model.days.iter().any(|day| day.away(person).next().is_some());
        let open =
            if open_days == 0 { "none has".into() } else { format!("only {}", counted(open_days, "has", "have")) };
        match listed(model.names_of(model.pieces[piece].needed().filter(is_ever_away)), 4).as_str() {
            "" => format!("{needs}; {open} a slot of {minutes} min"),
            people => format!("{needs}; {open} {minutes} min with {people} free"),
        }
    })
}

/// Counts, for each length, how many rehearsals at least that long the slots have room for.
fn too_many_long_pieces(model: &Rehearsals) -> Option<String> {
    model.pieces.iter().find_map(|shortest| {
        let long = model.pieces.iter().filter(|piece| piece.minutes >= shortest.minutes);
        let count: usize = long.map(|piece| piece.times).sum();
        let room: u32 = slots(model).map(|slot| slot.minutes() / shortest.minutes).sum();
        (count > room as usize).then(|| {
            format!("{count} rehearsals take {} min or more; the slots hold {room} of those", shortest.minutes)
        })
    })
}

fn people_short_of_time(model: &Rehearsals) -> Vec<String> {
    let mut needed = vec![0; model.people.len()];
    for piece in &model.pieces {
        piece.needed().for_each(|person| needed[person] += minutes_in_all(piece));
    }
    let short_of_time = |(person, needed): (usize, u32)| {
        let free_in = |day: &Day| day.slots.iter().map(|&slot| free(slot, day.away(person))).sum::<u32>();
        let free: u32 = model.days.iter().map(free_in).sum();
        (needed > free).then(|| format!("{} is needed for {needed} min, but free for {free}", &model.people[person]))
    };
    needed.into_iter().enumerate().filter_map(short_of_time).collect()
}

/// The minutes of a slot outside these conflicts, which are in order of their start.
fn free(slot: Window, conflicts: impl Iterator<Item = Window>) -> u32 {
    let (mut minutes, mut from) = (0, slot.start);
    for away in conflicts.filter(|away| away.overlaps(slot)) {
        minutes += away.start.saturating_sub(from);
        from = from.max(away.end);
    }
    minutes + slot.end.saturating_sub(from)
}

fn too_few_shared_dates(model: &Rehearsals, open_days: &[Vec<usize>]) -> Vec<String> {
    let mut found = Vec::new();
    for rule in model.rules.iter().filter(|rule| rule.kind == RuleKind::SameDay) {
        let (piece, other) = (&model.pieces[rule.piece], &model.pieces[rule.other]);
        let suits_both = |day: &&usize| {
            open_days[rule.other].contains(day) && model.days[**day].capacity() >= piece.minutes + other.minutes
        };
        let shared = open_days[rule.piece].iter().filter(suits_both).count().min(other.times);
        if shared < piece.times {
            let (title, other_title) = (&model.titles[rule.piece], &model.titles[rule.other]);
            let dates = counted(piece.times, "date", "dates");
            found.push(format!("{title} must share {dates} with {other_title}, but can share {shared}"));
        }
    }
    found
}

fn circle_of_rules(model: &Rehearsals) -> Option<String> {
    let is_rehearsed = |piece: usize| model.pieces[piece].times > 0;
    let in_force = model.rules.iter().filter(|rule| is_rehearsed(rule.piece) && is_rehearsed(rule.other));
    let mut rules: Vec<_> = in_force.filter(|rule| rule.kind == RuleKind::Before).collect();
    // Drop the rules whose piece follows nothing. If any stay, walking back through them comes round in a circle.
    let earlier = loop {
        let mut earlier = vec![None; model.pieces.len()];
        rules.iter().for_each(|rule| earlier[rule.other] = Some(rule.piece));
        let count = rules.len();
        rules.retain(|rule| earlier[rule.piece].is_some());
        if rules.len() == count {
            break earlier;
        }
    };
    let walk_back = |from: usize| std::iter::successors(earlier[from], |&piece| earlier[piece]);
    let start = walk_back(rules.first()?.other).skip(model.pieces.len()).take(model.pieces.len()).min()?;
    let mut circle: Vec<usize> =
        [start].into_iter().chain(walk_back(start).take_while(|&piece| piece != start)).collect();
    circle.push(start);
    let titles: Vec<&str> = circle.iter().rev().map(|&piece| &model.titles[piece]).collect();
    Some(format!("The rules go round in a circle: {}", titles.join(" before ")))
}
