//! From a job to the best roster found: on a fixed timetable, or after a search for one.

use super::model::Roster;
use super::moves::{Promises, Search};
use crate::planners::exams::Model;
use crate::planners::exams::duties::{Duties, Duty};
use crate::planners::exams::plan::Plan;
use crate::planners::{Anchor, Job, STRICTEST, Solved};
use crate::search::{Cooling, Host, Limit, Neighbourhood, Run, anneal};

/// The method that leaves the timetable as it is.
pub const ALONE: &str = "invigilators";
/// The method that settles for the first valid plan.
const CONSTRUCT: &str = "construct";

const TIMETABLE_SHARE: f64 = 0.97;
/// Shares of the budget that is left. Most rosters come to cost nothing, and the short rounds find that out soon.
const ROUNDS: [f64; 5] = [0.004, 0.016, 0.06, 0.25, 1.0];
const COOLING: Cooling = Cooling { hot: 2.0, cold: 0.15 };
/// The points for losing a published duty, by closeness.
const CHANGE_WEIGHTS: [i64; STRICTEST as usize] = [1, 2, 3, 5, 8, 14, 24, 45, 100, 100_000];

/// The timetable's rules rank first, then the roster's rules, the timetable's costs and the roster's costs.
fn rank(model: &Model, plan: &Plan, timetable: &[i64], promises: &Promises) -> Vec<i64> {
    let roster = Roster::new(model, plan);
    let (rules, costs) = timetable.split_at(timetable.len().min(1));
    [rules, &[roster.faults()], costs, &[roster.points() + promises.cost(&plan.duties)]].concat()
}

/// The published duties that this timetable still has a place for.
fn promises(roster: &Roster, job: &Job<Plan>) -> Promises {
    let Some(anchor) = &job.anchor else { return Promises::default() };
    let can_stay = |duty: &Duty| roster.wanted(duty.post) > 0 && roster.bar(duty.person, duty.post).is_none();
    let duties = anchor.plan.duties.iter().copied().filter(can_stay).collect();
    Promises { duties, weight: CHANGE_WEIGHTS[anchor.closeness.clamp(1, STRICTEST) as usize - 1] }
}

/// Staffs a timetable of this rank. Without a run, it only constructs.
fn staff(
    model: &Model,
    job: &Job<Plan>,
    plan: &Plan,
    of_timetable: &[i64],
    run: Option<&mut Run<Plan>>,
) -> Solved<Plan> {
    let roster = Roster::new(model, plan);
    let promises = promises(&roster, job);
    let frame = |duties: Duties| {
        let plan = Plan { sittings: plan.sittings.clone(), duties };
        let rank = rank(model, &plan, of_timetable, &promises);
        (plan, rank)
    };
    let pinned = plan.duties.iter().copied().filter(|duty| duty.pinned).collect();
    let mut search = Search::new(&roster, pinned, &promises, &frame);
    search.keep(&promises.duties);
    search.keep(&plan.duties);
    search.fill(|_| true);
    search.keep_if_best();
    if let Some(run) = run {
        for share in ROUNDS {
            if job.method != CONSTRUCT || search.has_vacancies() {
                anneal(&mut search, run, run.phase(share), COOLING);
            }
        }
    }
    let (found, given) = (search.best(), frame(plan.duties.clone()));
    let (plan, rank) = if given.1 < found.1 { given } else { found };
    Solved { plan, rank, optimal: false }
}

/// Solves the invigilators with the timetable fixed.
pub fn alone(model: &Model, job: &Job<Plan>, run: &mut Run<Plan>) -> Solved<Plan> {
    staff(model, job, job.start, &[], Some(run))
}

/// The plan with its vacancies filled, and without the duties that cannot stay. No other duty changes, nor any that
/// is pinned or `is_frozen`.
pub fn settled(model: &Model, plan: &Plan, is_frozen: impl Fn(Duty) -> bool) -> Plan {
    let (roster, promises) = (Roster::new(model, plan), Promises::default());
    let frame = |duties| (Plan { sittings: plan.sittings.clone(), duties }, Vec::new());
    let fixed = plan.duties.iter().copied().filter(|&duty| duty.pinned || is_frozen(duty)).collect();
    let mut search = Search::new(&roster, fixed, &promises, &frame);
    search.keep(&plan.duties);
    search.fill(|duty| !is_frozen(duty));
    search.keep_if_best();
    search.best().0
}

/// Solves the timetable with most of the budget, and then its invigilators. `start_rank` is of the timetable alone.
pub fn with_timetable(
    model: &Model,
    job: &Job<Plan>,
    run: &mut Run<Plan>,
    start_rank: &[i64],
    solve_timetable: impl FnOnce(&Job<Plan>, &mut Run<Plan>) -> Solved<Plan>,
) -> Solved<Plan> {
    let start_rank = rank(model, job.start, start_rank, &promises(&Roster::new(model, job.start), job));
    let start = with_pinned_duties_rooted(job.start);
    let anchor = job.anchor.as_ref().map(|anchor| Anchor { ..*anchor });
    let limit = match run.limit() {
        Limit::Time(time) => Limit::Time(time.mul_f64(TIMETABLE_SHARE)),
        Limit::Iterations(moves) => Limit::Iterations((moves as f64 * TIMETABLE_SHARE) as u64),
    };
    let rng = run.rng.clone();
    let mut relay = Relay { model, job, start_rank: &start_rank, run, moves: 0, shown: None };
    let mut inner = Run::new(0, limit).hosted_by(&mut relay);
    inner.rng = rng;
    let timetable = solve_timetable(&Job { start: &start, method: job.method, anchor }, &mut inner);
    let moves = inner.moves();
    relay.tick(1.0, moves);

    let mut solved = staff(model, job, &with_pins_of(job.start, timetable.plan), &timetable.rank, Some(run));
    solved.optimal = timetable.optimal && solved.rank[1] == 0 && solved.rank.last() == Some(&0);
    no_worse_than(job.start, &start_rank, solved)
}

/// A better timetable can be one that is harder to staff. Then the start stands.
fn no_worse_than(start: &Plan, rank: &[i64], solved: Solved<Plan>) -> Solved<Plan> {
    if rank < &solved.rank[..] { Solved { plan: start.clone(), rank: rank.to_vec(), optimal: false } } else { solved }
}

/// A pinned duty keeps the exams of its room there, or it would be left with nothing to watch.
pub fn with_pinned_duties_rooted(plan: &Plan) -> Plan {
    let mut rooted = plan.clone();
    for sitting in rooted.sittings.iter_mut().flatten() {
        let mut team = sitting.rooms.iter().flat_map(|seating| plan.duties.team(sitting.period, seating.room));
        sitting.pinned = sitting.pinned || team.any(|duty| duty.pinned);
    }
    rooted
}

fn with_pins_of(start: &Plan, mut plan: Plan) -> Plan {
    for (sitting, given) in plan.sittings.iter_mut().zip(&start.sittings) {
        sitting.iter_mut().for_each(|sitting| sitting.pinned = given.as_ref().is_some_and(|given| given.pinned));
    }
    plan
}

/// Staffs each timetable on its way to the host, so that a search stopped at any moment leaves a whole plan.
struct Relay<'a, 'host> {
    model: &'a Model,
    job: &'a Job<'a, Plan>,
    start_rank: &'a [i64],
    run: &'a mut Run<'host, Plan>,
    moves: u64,
    shown: Option<Vec<i64>>,
}

impl Host<Plan> for Relay<'_, '_> {
    fn tick(&mut self, _progress: f64, moves: u64) -> bool {
        self.run.spend(moves - std::mem::replace(&mut self.moves, moves))
    }

    fn improved(&mut self, plan: &Plan, rank: &[i64]) {
        if self.shown.as_deref().is_none_or(|shown| rank < shown) {
            self.run.spend(0);
            self.run.offer(|| {
                self.shown = Some(rank.to_vec());
                let staffed = staff(self.model, self.job, &with_pins_of(self.job.start, plan.clone()), rank, None);
                let Solved { plan, rank, .. } = no_worse_than(self.job.start, self.start_rank, staffed);
                (plan, rank)
            });
        }
    }
}
