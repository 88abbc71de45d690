use super::*;
use crate::planners::Anchor;
use crate::planners::production::moves::Prices;
use crate::planners::production::rules::Violation;
use crate::planners::production::solve::{annealing::Walker, exact, goal::Goal};
use crate::planners::production::state::{Bin, State};
use crate::search::Neighbourhood;

const METHODS: [&str; 3] = ["auto", "tabu", "construct"];

fn changes(plan: &Plan, published: &Plan) -> usize {
    published.placed().filter(|&(task, place)| plan.places[task] != Some(place)).count()
}

#[track_caller]
fn assert_agrees_with_the_rules(state: &State, published: &Plan) {
    let (model, plan) = (state.model, state.plan(&state.bins));
    let sizes = violations(model, &plan, &periods(model, &plan)).into_iter().map(|violation| match violation {
        Violation::Overloaded { by, .. } | Violation::Underloaded { by, .. } => by,
        other => panic!("{other:?}"),
    });
    assert_eq!(state.terms.over + state.shortfall(), sizes.sum::<i64>());
    assert_eq!(state.terms.total(model.weights), total(model, &plan));
    assert_eq!(state.changes as usize, changes(&plan, published));
}

#[test]
fn every_move_of_the_annealing_agrees_with_the_rules() {
    for seed in 0..40 {
        let rng = &mut Rng::new(seed);
        let (model, plan) = random_problem(rng, 20, 1 + seed as usize % 5);
        let goal = Goal::new(&model, Some(&Anchor { plan: &plan, closeness: 1 }));
        let mut walker = Walker::new(&goal, goal.state(&plan, Some(9)));
        for _ in 0..300 {
            let slack = rng.pick(&[0, 20, 1000]);
            walker.step(rng, slack);
            assert_agrees_with_the_rules(&walker.state, &plan);
        }
        assert_eq!(walker.state.plan(&walker.state.bins).only_pins(), plan.only_pins());
    }
}

#[test]
fn the_price_of_an_exchange_is_what_it_costs() {
    for seed in 0..60 {
        let (rng, machines) = (&mut Rng::new(seed), 1 + seed as usize % 5);
        let (model, plan) = random_problem(rng, 14, machines);
        let mut state = State::new(&model, &plan, Some(&plan), Some(9));
        let prices = Prices { change: 7.0, ..Prices::of(model.weights) };
        let cost = |state: &State| state.terms.total(model.weights) + 7 * state.changes;
        let broken = |state: &State| state.terms.over + state.shortfall();
        for _ in 0..300 {
            let bins =
                [rng.pick(&state.bins), Bin { slot: rng.below(state.slots.len()), machine: rng.below(machines) }];
            let tasks: Vec<usize> =
                (0..14).filter(|&task| bins.contains(&state.bins[task]) && rng.below(3) > 0).collect();
            if bins[0] == bins[1] {
                continue;
            }
            let promised = cost(&state) + state.price(bins, &tasks, &prices) as i64;
            let most_broken =
                broken(&state) + state.price(bins, &tasks, &Prices { broken: 1.0, ..Prices::default() }) as i64;
            state.exchange(bins, &tasks);
            assert_eq!(cost(&state), promised);
            let has_third_remainder = bins.iter().all(|bin| bin.slot != state.remainder);
            assert!(broken(&state) == most_broken || has_third_remainder && broken(&state) < most_broken);
        }
    }
}

/// Tries each task in each period so far, and in a new one.
fn brute_force(model: &Production, plan: &mut Plan) -> Option<i64> {
    let Some(task) = plan.unplaced().next() else { return is_valid(model, plan).then(|| total(model, plan)) };
    let mut totals = Vec::new();
    for period in plan.periods().into_iter().chain([plan.next_period()]) {
        for machine in model.machines_of(task) {
            plan.places[task] = Some(Place { period, machine });
            totals.extend(brute_force(model, plan));
        }
    }
    plan.places[task] = None;
    totals.into_iter().min()
}

#[test]
fn the_exact_search_and_the_default_agree_with_brute_force() {
    let mut solvable = 0;
    for seed in 0..90 {
        let machines = 1 + seed as usize % 3;
        let (model, plan) = random_problem(&mut Rng::new(seed), 8 - machines, machines);
        let (pins, run) = (plan.only_pins(), &mut Run::new(1, Limit::Iterations(u64::MAX)));
        let least = brute_force(&model, &mut pins.clone());
        let whole_run = run.phase(1.0);
        let Ok(found) = exact::improve_on(&model, &pins, None, run, whole_run) else { panic!("unfinished") };
        assert_eq!(found.as_ref().map(|plan| total(&model, plan)), least, "seed {seed}");
        assert!(found.is_none_or(|plan| is_valid(&model, &plan) && plan.only_pins() == pins), "seed {seed}");
        let solved = solve(&model, &pins, "auto", 30_000);
        assert_eq!(solved.optimal.then(|| total(&model, &solved.plan)), least, "seed {seed}");
        assert!(least.is_none() || model.obstacles().is_empty(), "seed {seed}");
        solvable += usize::from(least.is_some());
    }
    assert!((45..90).contains(&solvable), "{solvable}");
}

#[test]
fn every_method_keeps_pins_repeats_itself_and_never_does_worse() {
    for (seed, method) in (0..6).zip(METHODS.into_iter().cycle()) {
        let (model, mut start) = generated(seed, 80, 3);
        (0..80).step_by(9).for_each(|task| start.pinned[task] = true);
        let plan = solve(&model, &start, method, 30_000).plan;
        assert!(is_valid(&model, &plan) && total(&model, &plan) <= total(&model, &start), "{method}");
        assert_eq!(plan.only_pins(), start.only_pins());
        assert_eq!(plan, solve(&model, &start, method, 30_000).plan);
    }
}

#[test]
fn both_searches_beat_construction_and_number_periods_by_urgency() {
    let (model, _) = generated(3, 100, 3);
    let [auto, tabu, built] = METHODS.map(|method| solve(&model, &Plan::empty(&model), method, 200_000));
    assert!(auto.rank < built.rank && tabu.rank < built.rank);
    for plan in [auto.plan, tabu.plan] {
        let periods = periods(&model, &plan);
        assert!(is_valid(&model, &plan) && periods.is_sorted_by_key(|period| period.priority));
        assert!(periods.iter().map(|period| period.number).eq(1..=periods.len() as u32));
    }
}

#[test]
fn construction_opens_a_period_when_a_task_does_not_fit() {
    let (model, plan) = open("late,9,2/x,8,1/y,6,1/z,4,1", "x,1,A/y,1,B/z,1,B/late,2,A");
    assert_eq!(solve(&model, &Plan::empty(&model), "construct", 1).plan, plan);
}

#[test]
fn priorities_alone_take_more_periods_than_the_target_does() {
    let (mut model, _) = generated(1, 60, 1);
    (model.loads.min, model.weights.target) = (0, 0);
    let solved = solve(&model, &Plan::empty(&model), "auto", 600_000);
    assert!(solved.optimal && total(&model, &solved.plan) == 0, "{:?}", solved.rank);
}

#[test]
fn the_closer_to_the_published_plan_the_fewer_changes() {
    let (mut model, published) = generated(5, 60, 3);
    let moved = |model: &Production, closeness| {
        let job = Job { start: &published, method: "auto", anchor: Some(Anchor { plan: &published, closeness }) };
        let plan = model.solve(&job, &mut Run::new(1, Limit::Iterations(150_000))).plan;
        assert!(is_valid(model, &plan));
        changes(&plan, &published)
    };
    assert!(moved(&model, 1) > moved(&model, 8));
    assert_eq!(moved(&model, 10), 0);
    model.tasks[0].machines = 1 << ((published.places[0].unwrap().machine + 1) % 3);
    assert!((1..=3).contains(&moved(&model, 10)));
}

#[test]
fn extreme_problems_end_with_every_task_that_fits_in_place() {
    let mut huge = tables("x,1000000,1000/y,1000000,0/z,0,7", "x,1000000,A,yes");
    for (setting, value) in [("Max load", "1000000"), ("Target load", "1000000"), ("Balance weight", "1000")] {
        huge.set_setting(setting, value);
    }
    let mut bare = tables("x,1,1", "");
    bare.remove("machines");
    let clashing = tables("x,9,1,B/y,9,1/z,0,1", "x,1,A,yes/y,1,A,yes");
    for tables in [huge, bare, clashing, super::tables("", ""), super::tables("x,0,0", "")] {
        let (model, start) = read(&tables);
        for method in METHODS {
            let plan = solve(&model, &start, method, 5000).plan;
            assert!(plan.unplaced().all(|task| !model.fits_somewhere(task)) && plan.only_pins() == start.only_pins());
        }
    }
}

#[test]
fn a_proof_that_no_plan_is_valid_does_not_end_the_search_for_a_good_one() {
    let (model, empty) = open("huge,13,1,/x,7,1,/y,6,2,/z,9,3,", "");
    let mut run = Run::new(1, Limit::Iterations(100_000));
    let solved = model.solve(&Job { start: &empty, method: "auto", anchor: None }, &mut run);
    assert!(run.is_over() && !solved.optimal);
}
