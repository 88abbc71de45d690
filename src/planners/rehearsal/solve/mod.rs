//! Rounds of construction and annealing, taking turns with the exact search until one of them ends the run.
//!
//! A job is laid out in an `index`, for `construct`, `grouping` (days), `moves` (days and order) and `exact`.

mod casts;
pub(super) mod construct;
pub(super) mod exact;
pub(super) mod goal;
pub(super) mod grouping;
pub(super) mod index;
pub(super) mod layout;
pub(super) mod moves;
mod sums;
mod timing;

use self::construct::form_cells;
use self::exact::{Halt, Meter, Prover};
use self::goal::{Goal, Rank, Tally};
use self::grouping::Grouping;
use self::index::Index;
use self::layout::Layout;
use self::moves::Search;
use crate::planners::rehearsal::model::Rehearsals;
use crate::planners::rehearsal::obstacles::obstacles;
use crate::planners::rehearsal::plan::Plan;
use crate::planners::{AUTO, Job, Solved};
use crate::search::{Cooling, Phase, Run, anneal};

pub const ANNEAL: &str = "anneal";
pub const CELL_FORMATION: &str = "cell-formation";

const MOVES_PER_SECOND: f64 = 1e7;
/// The moves in the exact search's first turn.
const FIRST_PROOF: f64 = 1e6;
/// Where no proof can end the run, this many rounds without a gain do.
const PATIENCE: u32 = 50;

pub fn solve(model: &Rehearsals, job: &Job<Plan>, run: &mut Run<Plan>) -> Solved<Plan> {
    let index = Index::new(model, job.start, Goal::new(model, job.anchor.as_ref()));
    let mut solver = Solver::new(&index, job.start);
    solver.consider(Layout::of_days(&index, &form_cells(&index, run, false)).plan(&index));
    if job.method != CELL_FORMATION {
        solver.improve(run, Proof::new(&index).filter(|_| job.method == AUTO.0));
    }
    let optimal = solver.is_finished() && solver.tally.broken == 0 && job.anchor.is_none();
    Solved { rank: solver.rank().into(), plan: solver.best, optimal }
}

struct Solver<'a> {
    index: &'a Index<'a>,
    best: Plan,
    tally: Tally,
    is_proven: bool,
    /// False once it is certain that no valid plan exists.
    may_be_valid: bool,
}

impl<'a> Solver<'a> {
    fn new(index: &'a Index<'a>, start: &Plan) -> Self {
        let may_be_valid = obstacles(index.model).is_empty();
        let mut solver =
            Self { index, best: start.clone(), tally: index.goal.tally(start), is_proven: false, may_be_valid };
        for plan in [Some(start), index.goal.anchor.map(|anchor| anchor.plan)].into_iter().flatten() {
            solver.consider(Layout::of_plan(index, plan).plan(index));
        }
        solver
    }

    fn rank(&self) -> Rank {
        self.index.goal.rank(self.tally)
    }

    fn is_finished(&self) -> bool {
        self.is_proven || self.rank() <= self.index.floor
    }

    /// Keeps a plan if it is better, and says whether it was.
    fn consider(&mut self, plan: Plan) -> bool {
        let tally = self.index.goal.tally(&plan);
        let is_better = self.index.goal.rank(tally) < self.rank();
        if is_better {
            (self.best, self.tally) = (plan, tally);
        }
        is_better
    }

    /// The first round is short, for a plan to show and a bound to prune by. Rounds then grow until a longer one would
    /// gain less than a fresh start.
    fn improve(&mut self, run: &mut Run<Plan>, mut proof: Option<Proof>) {
        let pairs = (self.index.movable.len() * self.index.movable.len()) as f64;
        let full_round = (pairs * pairs / 8.0).max(20_000.0);
        let first_round = 20.0 * pairs.max(1.0);
        let (mut moves, mut number, mut idle_rounds) = (first_round, 0u32, 0);
        while !self.is_finished() && !run.is_over() && idle_rounds < PATIENCE {
            run.offer(|| (self.best.clone(), self.rank().into()));
            // One day's best order may lie in a narrow valley that only quick cooling finds, so there short and long
            // rounds share the time equally.
            let is_mixed = self.index.days.len() == 1;
            let longer = if is_mixed {
                first_round * f64::from(1 << (number.wrapping_add(1).trailing_zeros() & 30))
            } else {
                4.0 * moves
            };
            let next_moves = full_round.min(longer);
            let is_last = number > 0 && run.moves_left(MOVES_PER_SECOND) < moves + 2.0 * next_moves;
            let gained = self.round(
                run,
                if is_last { run.moves_left(MOVES_PER_SECOND) } else { moves.min(run.moves_left(MOVES_PER_SECOND)) },
                number,
            );
            if let Some(turn) = proof.as_mut().filter(|_| self.may_be_valid && !self.is_finished())
                && self.prove(turn, run, moves) == Err(Halt::TooLarge)
            {
                proof = None;
            }
            let has_no_end = !self.may_be_valid || self.index.goal.anchor.is_some();
            idle_rounds = if has_no_end && !gained && (is_mixed || moves >= full_round) { idle_rounds + 1 } else { 0 };
            (moves, number) = (next_moves, number.wrapping_add(1));
        }
    }

    /// Gives the exact search a turn, if it is due after so many more moves of annealing.
    fn prove(&mut self, proof: &mut Proof, run: &mut Run<Plan>, annealed: f64) -> Result<(), Halt> {
        proof.due_in -= annealed;
        if proof.due_in > 0.0 {
            return Ok(());
        }
        let phase = phase_of(run, proof.moves);
        proof.due_in = proof.pause;
        (proof.moves, proof.pause) = (3.0 * proof.moves, 2.0 * proof.pause);
        let to_beat = (self.tally.broken == 0).then_some(self.tally.cost);
        if let Some(plan) = proof.prover.improve_on(to_beat, &mut Meter::new(run, phase, 1))? {
            self.consider(plan);
        }
        self.is_proven = self.tally.broken == 0;
        self.may_be_valid = self.is_proven;
        Ok(())
    }

    /// Chooses days for the fewest trips, then anneals days and order together. Returns whether that gained anything.
    fn round(&mut self, run: &mut Run<Plan>, moves: f64, number: u32) -> bool {
        let (index, goal) = (self.index, &self.index.goal);
        let wait = (index.usual_minutes() * goal.usual_rate) as f64;
        let trip = ((goal.trip * goal.usual_rate) as f64).max(wait);
        // On plain days the trips follow from the days alone. Otherwise the times have a say in them.
        let days_decide = index.days.iter().all(|day| day.is_plain) && goal.puts_trips_first();
        // Where times are tight, a fresh start may never get as far as the best plan has.
        let (layout, moves) = if goal.anchor.is_some() || !days_decide && number % 3 == 2 {
            (Layout::of_plan(index, &self.best), moves)
        } else if index.days.len() == 1 {
            let mut items = index.movable.clone();
            run.rng.shuffle(&mut items);
            (Layout::by_insertion(index, &form_cells(index, run, false), items), moves)
        } else {
            let share = if days_decide { 0.7 } else { 0.2 };
            let mut grouping = Grouping::new(index, form_cells(index, run, number > 0));
            anneal(&mut grouping, run, phase_of(run, moves * share), Cooling { hot: 0.6 * trip, cold: 0.2 * trip });
            (Layout::of_days(index, &grouping.best_day_of), moves * (1.0 - share))
        };
        let order_heat = if index.days.len() == 1 && number % 2 == 1 { 5.0 } else { 2.0 } * wait;
        let days_heat = if days_decide || index.days.len() == 1 { 0.0 } else { 0.5 * trip };
        let changes_heat = if number % 2 == 1 { 0.5 * goal.change as f64 } else { 0.0 };
        let cooling = Cooling { hot: order_heat.max(days_heat).max(changes_heat), cold: 0.1 * wait };
        let mut search = Search::new(index, layout, self.may_be_valid && number % 4 != 3);
        anneal(&mut search, run, phase_of(run, moves), cooling);
        self.consider(search.best_layout.plan(index))
    }
}

/// The exact search and its turns, which grow longer.
struct Proof<'a> {
    prover: Prover<'a>,
    moves: f64,
    /// The moves of annealing until its next turn, and between that and the one after.
    due_in: f64,
    pause: f64,
}

impl<'a> Proof<'a> {
    /// It has most of the run where a proof is likely, and little elsewhere.
    fn new(index: &'a Index<'a>) -> Option<Self> {
        let is_likely = index.movable.len() <= if index.days.len() == 1 { 36 } else { 24 };
        let (due_in, pause) =
            if is_likely { (0.0, 0.5 * FIRST_PROOF) } else { (10.0 * FIRST_PROOF, 40.0 * FIRST_PROOF) };
        Some(Self { prover: Prover::new(index)?, moves: FIRST_PROOF, due_in, pause })
    }
}

fn phase_of(run: &Run<Plan>, moves: f64) -> Phase {
    run.phase((moves / run.moves_left(MOVES_PER_SECOND)).min(1.0))
}
