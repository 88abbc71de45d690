use super::moves::Move;
use super::*;
use crate::planners::classes::ledger::Ledger;
use crate::planners::classes::tests::{random_tables, solved};
use crate::planners::{Anchor, Planner};
use crate::search::{Limit, Rng};

const MOVES: [Move; 5] = [Move::Shift, Move::Reshape, Move::FollowTeacher, Move::HandOver, Move::GoHome];

#[test]
fn every_move_made_or_refused_leaves_the_figures_that_the_rules_give() {
    let mut made = [0; MOVES.len()];
    for seed in 0..30 {
        let mut run = Run::new(seed, Limit::Iterations(1000));
        let school = School::read(&random_tables(&mut Rng::new(seed), true)).unwrap();
        let mut published = solved(&school, &Plan::empty(&school), None, 2000).plan;
        published.classes[0].iter_mut().take(seed as usize % 2).for_each(|block| block.pinned = true);
        let job = Job { start: &published, method: "", anchor: Some(Anchor { plan: &published, closeness: 3 }) };
        let (goal, pinned) = (Goal::new(&school, &job), published.only_pinned());
        let brief = Brief::new(&school, &pinned);
        let mut state = State::new(&brief, goal.pull);
        construct::construct(&mut state, &pinned, &mut run);
        let mut search = Search::new(state, goal);
        let (mut ledger, mut faults) = (Ledger::new(&school, &pinned), rules::faults(&school, &pinned));
        for kind in (0..MOVES.len()).cycle().take(400) {
            let (class, slack) = (run.rng.pick(&brief.movable), run.rng.below(20) as i64);
            let before = search.state.energy();
            made[kind] += u32::from(search.attempt(MOVES[kind], class, &mut run.rng, slack));
            let (state, plan) = (&search.state, search.state.plan_of(&search.state.placements));
            assert!(state.energy() <= before + slack);
            assert_eq!(vec![state.faults(), state.cost()], goal.rank(&plan), "seed {seed}, {:?}", MOVES[kind]);

            for (class, blocks) in plan.classes.iter().enumerate() {
                ledger.replace(class, blocks.clone(), &mut |fault, size| *faults.entry(fault).or_default() += size);
            }
            faults.retain(|_, size| *size != 0);
            assert_eq!((&faults, ledger.tally.total), (&rules::faults(&school, &plan), rules::total(&school, &plan)));
        }
    }
    assert!(made.iter().all(|&count| count > 100), "{made:?}");
}
