mod editing;
mod reading;
mod rules;
mod searching;
mod suggesting;

use super::model::Rehearsals;
use super::plan::Plan;
use crate::planners::testing::tables;
use crate::planners::{Planner, Solved, testing};
use crate::search::Rng;
use crate::sheets::{Table, Tables};
use crate::words::clock;

fn open(named: &[(&str, &str)]) -> (Rehearsals, Plan) {
    testing::read(&tables(named))
}

fn solve(model: &Rehearsals, start: &Plan, method: &str, moves: u64) -> Solved<Plan> {
    testing::solve(model, start, method, None, moves)
}

/// A small problem in steps of `step` minutes. Each feature is in some and out of others.
fn random_problem(rng: &mut Rng, pieces: usize, people: usize, step: u32) -> Rehearsals {
    let [has_wanted, has_repeats, has_breaks, has_conflicts, has_rules, trades] = [0; 6].map(|_| rng.below(3) == 0);
    let dates: Vec<String> = (1..=1 + rng.below(3)).map(|day| format!("2027-03-0{day}")).collect();
    let names: Vec<String> = (0..people).map(|person| format!("Person {person}")).collect();
    let mut chart =
        Table::new("pieces", ["Piece", "Minutes", "Times"].map(String::from).into_iter().chain(names.clone()));
    let mut steps = 0;
    for piece in 0..pieces {
        let (length, times) = (1 + rng.below(3), if has_repeats && piece == 0 { dates.len().min(2) } else { 1 });
        steps += length * times;
        let marks = (0..people).map(|_| rng.pick(&["", "", "x", if has_wanted { "?" } else { "x" }]).to_owned());
        chart.push(
            [format!("Piece {piece}"), (length as u32 * step).to_string(), times.to_string()].into_iter().chain(marks),
        );
    }
    let mut rates = Table::new("people", ["Person", "Rate"]);
    names.iter().for_each(|name| rates.push([name.as_str(), rng.pick(&["1", "1", "2.5", "7", "0"])]));
    let time = |steps: usize| clock(600 + steps as u32 * step);
    let mut days = Table::new("days", ["Date", "Start", "End"]);
    let mut conflicts = Table::new("conflicts", ["Person", "Date", "From", "To"]);
    for date in &dates {
        let length = steps.div_ceil(dates.len()) + 1 + rng.below(2);
        let pause = if has_breaks { 1 + rng.below(length - 1) } else { length };
        days.push([date.clone(), time(0), time(pause)]);
        if has_breaks {
            days.push([date.clone(), time(pause + 1), time(length + 1)]);
        }
        for _ in 0..if has_conflicts || has_wanted { rng.below(3) } else { 0 } {
            let from = rng.below(length);
            conflicts.push([names[rng.below(people)].clone(), date.clone(), time(from), time(from + 1 + rng.below(2))]);
        }
    }
    let mut rules = Table::new("rules", ["Rule", "Piece", "Other"]);
    for _ in 0..if has_rules { 2 } else { 0 } {
        let piece = rng.below(pieces);
        let other = (piece + 1 + rng.below(pieces - 1)) % pieces;
        rules.push([rng.pick(&["before", "same day"]).to_owned(), format!("Piece {piece}"), format!("Piece {other}")]);
    }
    let mut tables = Tables::from_iter([chart, rates, days, conflicts, rules]);
    tables.set_setting("Minutes per trip", if trades { "10" } else { "" });
    Rehearsals::read(&tables).unwrap()
}

/// An empty plan, or one with a piece pinned somewhere that it is allowed.
fn random_pins(model: &Rehearsals, rng: &mut Rng, step: u32) -> Plan {
    let (piece, day) = (rng.below(model.pieces.len()), rng.below(model.days.len()));
    let opening = model.days[day].first_opening(&model.pieces[piece], 600 + step * rng.below(4) as u32);
    let pin = opening.filter(|_| rng.below(3) == 0).map(|time| super::plan::Booking { day, time, piece, pinned: true });
    pin.into_iter().collect()
}
