use std::collections::BTreeSet;

use super::super::layout::Layout;
use super::super::moves::Sheet;
use super::*;

/// How far each rule is broken, on a layout that has all posts.
fn fault_sizes(layout: &Layout, plan: &Plan) -> Vec<i64> {
    let sheet = Sheet::new(layout, &layout.quarters_of(plan));
    (0..layout.pairs.len()).flat_map(|pair| sheet.faults_at(pair)).map(|(_, size)| size).collect()
}

#[test]
fn a_mend_changes_as_few_assignments_as_brute_force_finds() {
    let (mut rng, mut chains) = (Rng::new(1), 0);
    for case in 0..12 {
        let model = random_problem(&mut rng, [[2, 3, 1], [3, 2, 1]][case % 2], 3);
        let full: Plan = posts(&model).into_iter().map(|post| (post, Stint { quarters: 1, pinned: false })).collect();
        let layout = Layout::new(&model, &full, None);
        let all: Vec<_> = all_plans(&model, 3).map(|plan| (fault_sizes(&layout, &plan), plan)).collect();
        let mut starts: Vec<_> = all.iter().filter(|(_, plan)| (1..=2).contains(&broken(&model, plan))).collect();
        rng.shuffle(&mut starts);
        for (before, plan) in starts.into_iter().take(60) {
            let mends = |after: &[i64]| {
                before.iter().zip(after).all(|(old, new)| new <= old)
                    && before.iter().zip(after).any(|(&old, &new)| old > 0 && new == 0)
            };
            let fewest = all.iter().filter(|(after, _)| mends(after)).map(|(_, to)| distance(&model, plan, to)).min();
            let found = model.suggest(plan, &BTreeSet::new()).unwrap();
            assert!(mends(&fault_sizes(&layout, &found.plan)), "case {case}: {}", found.sentence);
            assert_eq!(Some(found.touched.len()), fewest, "case {case}: {}", found.sentence);
            chains += usize::from(found.touched.len() > 1);
        }
    }
    assert!(chains > 0);
}

#[test]
fn an_improvement_is_the_best_of_the_smallest_that_brute_force_finds() {
    let (mut rng, mut chains) = (Rng::new(2), 0);
    for case in 0..24 {
        let model = random_problem(&mut rng, [[2, 3, 1], [3, 2, 1]][case % 2], 3);
        let valid: Vec<Plan> = all_plans(&model, 3).filter(|plan| broken(&model, plan) == 0).collect();
        let mut plan = valid[rng.below(valid.len())].clone();
        loop {
            let (merit, present) =
                (|other: &Plan| (distance(&model, &plan, other), rank(&model, other)), rank(&model, &plan));
            let best = valid.iter().map(merit).filter(|(_, rank)| *rank < present).min();
            let found = model.suggest(&plan, &BTreeSet::new());
            assert_eq!(found.as_ref().map(|found| merit(&found.plan)), best, "case {case}");
            let Some(found) = found else { break };
            chains += usize::from(found.touched.len() > 1);
            plan = found.plan;
        }
    }
    assert!(chains > 0);
}

#[test]
fn pinned_and_frozen_hours_are_left_alone() {
    let (model, plan) = open(&with_schedule("Late,Cut,Fitter,4,yes"));
    let found = model.suggest(&plan, &BTreeSet::new()).unwrap();
    assert_eq!(found.sentence, "Early: Fitter gives 6 h to Cut");
    assert_eq!(found.gain, "6 h more covered and 180 more skill points");
    let next = model.suggest(&plan, &BTreeSet::from_iter(found.touched)).unwrap();
    assert_eq!(next.sentence, "Early: Fitter gives 6 h to Weld");
}
