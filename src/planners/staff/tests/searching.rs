use super::super::layout::Layout;
use super::super::moves::Sheet;
use super::super::solve::polish::Polish;
use super::*;
use crate::planners::{Anchor, Job, Solved, testing};
use crate::search::{Host, Limit, Neighbourhood, Run};

fn solve(model: &Staff, start: &Plan, anchor: Option<Anchor<Plan>>, moves: u64) -> Solved<Plan> {
    testing::solve(model, start, "auto", anchor, moves)
}

#[test]
fn the_running_rank_agrees_with_the_rules_after_every_move() {
    let mut rng = Rng::new(1);
    for _ in 0..20 {
        let model = random_problem(&mut rng, [4, 4, 3], 12);
        let plan = random_plan(&model, &mut rng, 6);
        let layout = Layout::new(&model, &plan, None);
        let mut search = Polish::new(Sheet::new(&layout, &layout.quarters_of(&plan)));
        for _ in 0..200 {
            search.step(&mut rng, 2);
            assert_eq!(search.sheet.rank(), rank(&model, &search.sheet.plan()));
        }
    }
}

#[test]
fn a_proven_plan_is_the_best_of_all_in_any_order_of_goals() {
    let mut rng = Rng::new(2);
    for case in 0..45 {
        let (size, most) = [([2, 3, 1], 3), ([3, 2, 1], 3), ([2, 2, 2], 2)][case % 3];
        let model = random_problem(&mut rng, size, most);
        let best =
            all_plans(&model, most).filter(|plan| broken(&model, plan) == 0).map(|plan| rank(&model, &plan)).min();
        let solved = solve(&model, &Plan::default(), None, 100_000);
        assert_eq!((solved.optimal, Some(rank(&model, &solved.plan))), (true, best), "case {case}");
    }
}

#[test]
fn any_budget_keeps_the_pins_and_gives_nothing_worse_than_the_start() {
    let mut rng = Rng::new(3);
    for case in 0..60 {
        let model = random_problem(&mut rng, [6, 5, 2], 16);
        let loose = random_plan(&model, &mut rng, 8);
        let start: Plan =
            loose.stints().map(|(post, old)| (post, Stint { pinned: rng.below(8) == 0, ..old })).collect();
        let pins: Plan = start.stints().filter(|(_, stint)| stint.pinned).collect();
        let solved = solve(&model, &start, None, [0, 100, 10_000][case % 3]);
        assert_eq!(solved.rank, rank(&model, &solved.plan));
        assert!(
            solved.rank <= rank(&model, &start) && broken(&model, &solved.plan) <= broken(&model, &pins),
            "case {case}"
        );
        assert!(pins.stints().all(|(post, stint)| solved.plan.stint(post) == stint));
        assert!(!solved.optimal || broken(&model, &solved.plan) == 0);
    }
}

#[test]
fn the_closer_to_the_published_plan_the_fewer_changes() {
    let mut tables = Staff::example();
    let published = solve(&open(&tables).0, &Plan::default(), None, 100_000).plan;
    tables.get_mut("supply").unwrap().set(0, 4, "yes");
    let model = Staff::read(&tables).unwrap();
    let [free, close, closest] = [0, 5, 10].map(|closeness| {
        let anchor = (closeness > 0).then_some(Anchor { plan: &published, closeness });
        solve(&model, &published, anchor, 100_000).plan
    });
    assert_eq!([&free, &close, &closest].map(|plan| broken(&model, plan)), [0; 3]);
    assert_eq!(model.tally(&close).hours, model.tally(&free).hours);
    let [free, close, closest] = [&free, &close, &closest].map(|plan| distance(&model, plan, &published));
    assert!(closest <= close && close <= free && closest < free, "{closest} {close} {free}");
    assert!(closest <= published.of(0, 0).count() + 1);
}

#[test]
fn a_search_that_is_stopped_at_once_has_shown_no_worse_plan_than_the_published_one() {
    struct Impatient(Vec<Plan>);
    impl Host<Plan> for Impatient {
        fn tick(&mut self, _progress: f64, _moves: u64) -> bool {
            false
        }

        fn improved(&mut self, plan: &Plan, _rank: &[i64]) {
            self.0.push(plan.clone());
        }
    }
    let (model, published) = open(&with_schedule("Early,Cut,Fitter,5.75/Early,Weld,Welder,4/Late,Cut,Fitter,3"));
    let job = Job { start: &published, method: "auto", anchor: Some(Anchor { plan: &published, closeness: 9 }) };
    let mut host = Impatient(Vec::new());
    model.solve(&job, &mut Run::new(1, Limit::Iterations(1000)).hosted_by(&mut host));
    assert_eq!(host.0[0], published);
}
