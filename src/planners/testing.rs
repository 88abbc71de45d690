//! What the planners' tests have in common.

use super::{Anchor, Job, Planner, Solved};
use crate::search::{Limit, Run};
use crate::sheets::{Table, Tables};

/// Tables from their names and CSV, with `/` between rows. Later tables replace earlier ones.
pub fn tables(named: &[(&str, &str)]) -> Tables {
    named.iter().map(|(name, rows)| Table::from_csv(name, &rows.replace('/', "\n"))).collect()
}

/// A problem and its plan.
pub fn read<P: Planner>(tables: &Tables) -> (P, P::Plan) {
    let (model, mut skipped) = (P::read(tables).unwrap(), Vec::new());
    let plan = model.read_plan(tables, &mut skipped).unwrap();
    assert_eq!(skipped, []);
    (model, plan)
}

pub fn solve<P: Planner>(
    model: &P,
    start: &P::Plan,
    method: &str,
    anchor: Option<Anchor<P::Plan>>,
    moves: u64,
) -> Solved<P::Plan> {
    model.solve(&Job { start, method, anchor }, &mut Run::new(1, Limit::Iterations(moves)))
}
