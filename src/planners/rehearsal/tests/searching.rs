use super::{open, random_pins, random_problem, solve};
use crate::planners::rehearsal::Rehearsals;
use crate::planners::rehearsal::plan::{Booking, Plan};
use crate::planners::rehearsal::solve::construct::form_cells;
use crate::planners::rehearsal::solve::exact::{Meter, Prover};
use crate::planners::rehearsal::solve::goal::Goal;
use crate::planners::rehearsal::solve::grouping::Grouping;
use crate::planners::rehearsal::solve::index::Index;
use crate::planners::rehearsal::solve::layout::Layout;
use crate::planners::rehearsal::solve::moves::Search;
use crate::planners::{Anchor, Job, Planner};
use crate::search::{Limit, Neighbourhood, Rng, Run};

fn endless() -> Run<'static, Plan> {
    Run::new(1, Limit::Iterations(u64::MAX))
}

/// The least cost of a valid plan that adds to these bookings, trying every day and minute for every rehearsal.
fn brute_force(model: &Rehearsals, plan: &Plan) -> Option<[i64; 3]> {
    let Some(turn) = model.unplaced(plan).first().copied() else {
        return model.breaches(plan).is_empty().then(|| model.ranked(model.cost(plan)));
    };
    let starts =
        |day: usize| (model.days[day].hours().start..model.days[day].hours().end).map(move |start| (day, start));
    let with = |(day, start): (usize, u32)| {
        let booking = model.booking(turn.piece, day, start);
        let is_clear = plan.on(day).iter().all(|other| !other.time.overlaps(booking.time));
        let is_allowed = is_clear && model.day_breaches(&[booking]).is_empty();
        is_allowed.then(|| brute_force(model, &plan.bookings().iter().copied().chain([booking]).collect()))?
    };
    (0..model.days.len()).flat_map(starts).filter_map(with).min()
}

#[test]
fn the_exact_search_agrees_with_brute_force() {
    let mut valid = 0;
    for seed in 0..400 {
        // Steps of two minutes show that nothing is lost by trying only their multiples.
        let (rng, step) = (&mut Rng::new(seed), 1 + u32::from(seed % 4 == 0));
        let model = random_problem(rng, 5 - step as usize, if seed % 10 == 1 { 70 } else { 4 }, step);
        let pins = random_pins(&model, rng, step);
        let (index, mut run) = (Index::new(&model, &pins, Goal::new(&model, None)), endless());
        let phase = run.phase(1.0);
        let best = Prover::new(&index).unwrap().improve_on(None, &mut Meter::new(&mut run, phase, 1)).unwrap();
        assert_eq!(best.as_ref().map(|plan| model.ranked(model.cost(plan))), brute_force(&model, &pins), "seed {seed}");
        assert!(best.is_none() || model.obstacles().is_empty(), "seed {seed}");
        valid += usize::from(best.is_some_and(|plan| model.breaches(&plan).is_empty()));
    }
    assert!(valid > 250, "only {valid} had a valid plan");
}

#[test]
fn annealing_never_beats_a_proof_and_seldom_misses_it() {
    let (mut proofs, mut matched) = (0, 0);
    for seed in 0..60 {
        let rng = &mut Rng::new(seed);
        let model = random_problem(rng, 9, 6, 5);
        let pins = random_pins(&model, rng, 5);
        let exact = solve(&model, &pins, "auto", 3_000_000);
        if exact.optimal {
            let annealed = solve(&model, &pins, "anneal", 40_000);
            assert!(exact.rank <= annealed.rank, "seed {seed}");
            assert!(pins.bookings().iter().all(|pin| exact.plan.bookings().contains(pin)), "seed {seed}");
            (proofs, matched) = (proofs + 1, matched + usize::from(exact.rank == annealed.rank));
        }
    }
    assert!(proofs > 40 && 10 * matched >= 8 * proofs, "{matched} of {proofs}");
}

#[test]
fn incremental_costs_match_the_rules_after_every_move() {
    for seed in 0..80 {
        let rng = &mut Rng::new(seed);
        let model = random_problem(rng, 12, if seed % 8 == 0 { 130 } else { 6 }, 5);
        let (pins, published) = (random_pins(&model, rng, 5), model.as_entered());
        let anchor = (seed % 5 == 0).then_some(Anchor { plan: &published, closeness: 5 });
        let index = Index::new(&model, &pins, Goal::new(&model, anchor.as_ref()));
        let mut search = Search::new(&index, Layout::of_days(&index, &form_cells(&index, &mut endless(), true)), true);
        for _ in 0..300 {
            let (before, slack) = (search.cost(), rng.pick(&[0, index.goal.missed, 2 * index.goal.broken]));
            search.step(rng, slack);
            assert!(search.cost() - before <= slack, "seed {seed}");
            assert_eq!(search.tally, index.goal.tally(&search.layout.plan(&index)), "seed {seed}");
        }
    }
}

#[test]
fn the_search_over_days_keeps_its_cost_after_every_move() {
    for seed in 0..40 {
        let rng = &mut Rng::new(seed);
        let model = random_problem(rng, 12, if seed % 8 == 0 { 130 } else { 6 }, 5);
        let index = Index::new(&model, &random_pins(&model, rng, 5), Goal::new(&model, None));
        let mut grouping = Grouping::new(&index, form_cells(&index, &mut endless(), true));
        for _ in 0..200 {
            let (before, slack) = (grouping.cost(), rng.pick(&[0, index.goal.missed]));
            grouping.step(rng, slack);
            assert!(grouping.cost() - before <= slack, "seed {seed}");
            assert_eq!(grouping.cost(), Grouping::new(&index, grouping.day_of.clone()).cost(), "seed {seed}");
        }
    }
}

#[test]
fn the_example_is_solved_the_same_way_every_time() {
    let model = Rehearsals::read(&Rehearsals::example()).unwrap();
    let [first, second] = [0; 2].map(|_| solve(&model, &Plan::default(), "auto", 200_000));
    assert_eq!((&first.plan, model.breaches(&first.plan)), (&second.plan, vec![]));
    assert!(model.score(&first.plan).notes[0].contains("this saves"));
    assert_eq!(solve(&model, &first.plan, "auto", 0).plan, first.plan);
}

#[test]
fn the_setting_trades_a_trip_for_waiting() {
    let pieces = ("pieces", "Piece,Minutes,Flute/Air,30,x/Gigue,30,x");
    let days = ("days", "Date,Start,End/2027-03-01,10:00,10:30/2027-03-01,11:30,12:00/2027-03-02,10:00,10:30");
    for (worth, trips) in [("", 1), ("61", 1), ("59", 2)] {
        let (model, empty) = open(&[pieces, days, ("settings", &format!("Setting,Value/Minutes per trip,{worth}"))]);
        let solved = solve(&model, &empty, "auto", 100_000);
        assert_eq!((solved.plan.days().count(), solved.optimal), (trips, true), "a trip worth {worth}");
    }
}

#[test]
fn what_does_not_fit_stays_in_the_tray() {
    let days = ("days", "Date,Start,End/2027-03-01,10:00,11:00");
    let (model, empty) = open(&[("pieces", "Piece,Minutes,Flute/Air,50,x/Gigue,30,x/March,30,x"), days]);
    let solved = solve(&model, &empty, "auto", 50_000);
    let broken: Vec<String> = model.breaches(&solved.plan).iter().map(|breach| model.describe(breach)).collect();
    assert_eq!((broken, solved.optimal), (vec!["Air is not placed".to_owned()], false));
}

#[test]
fn pins_that_contradict_each_other_are_kept_and_worked_round() {
    let (model, start) = open(&[
        ("pieces", "Piece,Minutes,Flute/Air,20,x/Gigue,20,x/March,20,x"),
        ("days", "Date,Start,End/2027-03-01,10:00,11:00"),
        ("schedule", "Date,Start,Piece,Pinned/2027-03-01,10:00,Air,yes/2027-03-01,10:10,Gigue,yes"),
    ]);
    let expected: Plan = start.bookings().iter().copied().chain([model.booking(2, 0, 630)]).collect();
    let solved = solve(&model, &start, "auto", 20_000);
    assert_eq!((solved.plan, solved.optimal), (expected, false));
}

#[test]
fn a_published_plan_changes_only_as_far_as_asked() {
    let (model, published) = open(&[
        ("pieces", "Piece,Minutes,Flute,Cello,Harp/Air,10,x,,/Gigue,20,,x,/March,10,x,,/Reel,10,,,x"),
        ("days", "Date,Start,End/2027-03-01,10:00,11:00/2027-03-02,10:00,11:00"),
        ("conflicts", "Person,Date/Harp,2027-03-01"),
        (
            "schedule",
            "Date,Start,Piece/2027-03-01,10:00,Air/2027-03-01,10:10,Gigue/2027-03-01,10:30,March/2027-03-01,10:40,Reel",
        ),
    ]);
    for (closeness, changed, waiting) in [(10, 1, 2000), (1, 2, 0)] {
        let job = Job { start: &published, method: "auto", anchor: Some(Anchor { plan: &published, closeness }) };
        let plan = model.solve(&job, &mut Run::new(1, Limit::Iterations(30_000))).plan;
        let is_new = |booking: &&Booking| !published.bookings().contains(booking);
        assert_eq!((plan.bookings().iter().filter(is_new).count(), model.cost(&plan).waiting), (changed, waiting));
        assert_eq!(model.breaches(&plan), []);
    }
}

#[test]
fn an_empty_problem_is_solved_and_shown() {
    for pieces in ["Piece,Minutes", "Piece,Minutes,Times/Air,10,0", "Piece,Minutes/Air,10"] {
        let (model, empty) = open(&[("pieces", pieces)]);
        let solved = solve(&model, &empty, "auto", 1000);
        assert!(solved.optimal);
        for view in model.views() {
            let focus = crate::view::Focus { view: view.into(), ..Default::default() };
            assert_ne!(model.view(&solved.plan, &focus), Default::default());
        }
    }
}
