use std::collections::BTreeSet;

use super::*;

const TWO_DAYS: (&str, &str) = ("days", "Date,Start,End/2027-03-01,10:00,11:00/2027-03-02,10:00,11:00");
const CHART: (&str, &str) = ("pieces", "Piece,Minutes,Cello,Horn/A,30,x,/B,30,,x/C,30,,x/D,30,,x");
const FULL: (&str, &str) =
    ("schedule", "Date,Start,Piece/2027-03-01,10:00,A/2027-03-01,10:30,B/2027-03-02,10:00,C/2027-03-02,10:30,D");

fn first(model: &Rehearsals, plan: &Plan) -> Option<crate::planners::Suggestion<Plan>> {
    model.suggest(plan, &BTreeSet::new())
}

#[test]
fn an_absence_on_a_full_day_is_mended_by_a_swap_and_a_decline_freezes_it() {
    let (model, plan) = open(&[CHART, TWO_DAYS, FULL, ("conflicts", "Person,Date/Cello,2027-03-01")]);
    let found = first(&model, &plan).unwrap();
    assert_eq!(found.sentence, "Move A to Tue 2 Mar, 10:00; move C to Mon 1 Mar, 10:00");
    assert_eq!(found.gain, "Resolves the absence of Cello on Mon 1 Mar, with 1 more trip");
    assert_eq!(model.suggest(&plan, &BTreeSet::from(["C".into()])).unwrap().touched, ["A", "D"]);
    assert!(model.suggest(&plan, &BTreeSet::from_iter(found.touched)).is_none());
}

#[test]
fn a_late_arrival_is_mended_within_the_day_and_what_slides_is_not_counted() {
    let (model, plan) = open(&[CHART, TWO_DAYS, FULL, ("conflicts", "Person,Date,From,To/Cello,2027-03-01,,10:30")]);
    let found = first(&model, &plan).unwrap();
    assert_eq!((found.sentence.as_str(), found.touched), ("Move A to Mon 1 Mar, 10:30", vec!["A".into()]));
    assert_eq!(model.breaches(&found.plan), []);
}

#[test]
fn a_late_addition_is_placed_even_if_another_piece_must_make_room() {
    let chart = ("pieces", "Piece,Minutes,Cello/A,30,x/B,30,x/New,60,x");
    let (model, plan) =
        open(&[chart, TWO_DAYS, ("schedule", "Date,Start,Piece/2027-03-01,10:00,A/2027-03-02,10:00,B")]);
    let found = first(&model, &plan).unwrap();
    assert!(found.sentence.starts_with("Place New on Mon 1 Mar, 10:00; move A to Tue 2 Mar"), "{}", found.sentence);
    assert_eq!(model.breaches(&found.plan), []);
}

#[test]
fn an_absence_takes_as_few_new_dates_as_brute_force_finds() {
    const PIECES: usize = 8;
    const DAYS: usize = 3;
    let (mut rng, mut swaps) = (Rng::new(1), 0);
    for _ in 0..60 {
        let pieces: Vec<_> =
            (0..PIECES).map(|piece| (10 * (1 + rng.below(4)), piece % DAYS, rng.below(5) < 2)).collect();
        let (mut chart, mut rows, mut loads) =
            ("Piece,Minutes,Cello".to_owned(), "Date,Start,Piece".to_owned(), [0; DAYS]);
        for (piece, &(minutes, day, has_cello)) in pieces.iter().enumerate() {
            chart += &format!("/P{piece},{minutes},{}", if has_cello || piece == 0 { "x" } else { "" });
            rows += &format!("/2027-03-0{},{},P{piece}", day + 1, clock(600 + loads[day] as u32));
            loads[day] += minutes;
        }
        let room = loads.map(|load| load + 10 * rng.below(2));
        let slot = |day: usize| format!("/2027-03-0{},10:00,{}", day + 1, clock(600 + room[day] as u32));
        let days = format!("Date,Start,End{}", (0..DAYS).map(slot).collect::<String>());
        let away = ("conflicts", "Person,Date/Cello,2027-03-01");
        let (model, plan) = open(&[("pieces", &chart), ("days", &days), ("schedule", &rows), away]);

        let new_dates = |code: usize| {
            let (mut loads, mut moved) = ([0; DAYS], 0);
            for (piece, &(minutes, old, has_cello)) in pieces.iter().enumerate() {
                let day = code / DAYS.pow(piece as u32) % DAYS;
                loads[day] += minutes;
                moved += usize::from(day != old);
                (loads[day] <= room[day] && !(day == 0 && (has_cello || piece == 0))).then_some(())?;
            }
            Some(moved)
        };
        let Some(fewest) = (0..DAYS.pow(PIECES as u32)).filter_map(new_dates).min() else { continue };
        let found = first(&model, &plan).unwrap();
        let moved = found.plan.bookings().iter().filter(|booking| booking.day != pieces[booking.piece].1).count();
        assert_eq!(
            (moved, found.touched.len(), model.breaches(&found.plan)),
            (fewest, fewest, vec![]),
            "{chart} {days}"
        );
        swaps += usize::from(fewest > model.breaches(&plan).len());
    }
    assert!(swaps >= 20, "only {swaps} cases needed a swap");
}

#[test]
fn accepting_everything_keeps_pins_breaks_nothing_more_and_ends() {
    let mut rng = Rng::new(2);
    for case in 0..40 {
        let model = random_problem(&mut rng, 4, 4, 10);
        let pins = random_pins(&model, &mut rng, 10);
        let mut plan = if case % 2 == 0 { pins.clone() } else { model.as_entered() };
        let standing = |plan: &Plan| (model.breaches(plan).len(), model.ranked(model.cost(plan)));
        let mut accepted = 0;
        while let Some(found) = first(&model, &plan) {
            let is_partial = found.gain.starts_with("Partly") && standing(&found.plan).0 <= standing(&plan).0;
            assert!(standing(&found.plan) < standing(&plan) || is_partial, "case {case}: {}", found.sentence);
            assert!(!found.sentence.is_empty() && !found.gain.is_empty() && accepted < 50, "case {case}");
            assert!(plan.bookings().iter().all(|old| !old.pinned || found.plan.bookings().contains(old)));
            (plan, accepted) = (found.plan, accepted + 1);
        }
    }
}
