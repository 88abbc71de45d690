//! The default method: annealing, with temperatures taken from the problem's own costs.
//!
//! Roomy problems do best when clashes are allowed at a toll, and tight ones when they are forbidden and Kempe chains
//! do the work. A short trial of each decides, and also leaves a good timetable for anyone who stops early.

use super::search::{Move, Search};
use super::tolls::Tolls;
use crate::planners::exams::plan::Plan;
use crate::search::{Cooling, Neighbourhood, Phase, Run, anneal};

const STAGES: f64 = 1000.0;
/// How many times in a cooling the exams' chances of being tried are set.
const FOCUSINGS: f64 = 60.0;
/// Shares of the budget: for each trial, and for the end of a round or of the whole.
const TRIAL: f64 = 0.03;
const FINISH: f64 = 0.03;
/// Beyond about this many moves for each group, a second round gains more than a slower first one.
const AMPLE_MOVES: f64 = 600_000.0;
/// With fewer moves than this for each group, a trial ends before the tolls can squeeze the clashes out.
const TELLING_MOVES: u64 = 4_000;
const MOST_ROUNDS: f64 = 12.0;

/// The share of a cooling after which clashes are hunted down.
const SQUEEZE_BEGINS: f64 = 0.8;
const SQUEEZES_PER_STAGE: u32 = 8;
const SQUEEZING_MOVES: [Move; 24] = {
    let mut moves = [Move::Shift; 24];
    (moves[0], moves[1]) = (Move::DisplaceRival, Move::DisplaceLike);
    moves
};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Clashes {
    Forbidden,
    Tolled,
}

impl Search<'_> {
    /// `was_tight` tells whether the first timetable was hard to find.
    pub fn improve(&mut self, run: &mut Run<Plan>, whole: Phase, was_tight: bool) {
        let (moves, progress) = (run.moves(), run.progress());
        let clashes = self.hold_trials(run, whole, was_tight);
        let moves_left = (run.moves() - moves) as f64 / (run.progress() - progress) * (1.0 - run.progress());
        let rounds = (moves_left / self.stakes.len() as f64 / AMPLE_MOVES).clamp(1.0, MOST_ROUNDS) as u32;
        let main = whole.rest(run, 1.0 - FINISH);
        for left in (1..=rounds).rev() {
            self.round(run, main.rest(run, 1.0 / f64::from(left)), clashes);
        }
        self.return_to_best();
        let cold = self.cooling(clashes).cold;
        self.cool(run, whole.rest(run, 1.0), Cooling { hot: 1.5 * cold, cold: self.frozen() }, Clashes::Forbidden);
    }

    fn hold_trials(&mut self, run: &mut Run<Plan>, whole: Phase, was_tight: bool) -> Clashes {
        let strict = self.round(run, whole.rest(run, TRIAL), Clashes::Forbidden);
        // An exam would pay any toll to return to its published period.
        if self.mover.state.layout.goal.published.is_some() {
            return Clashes::Forbidden;
        }
        let moves = run.moves();
        let tolled = self.round(run, whole.rest(run, TRIAL), Clashes::Tolled);
        let is_telling = was_tight || run.moves() - moves > TELLING_MOVES * self.stakes.len() as u64;
        // Tolls gain more from a longer run, so they win a near thing.
        let has_lost = tolled.is_none_or(|tolled| strict.is_some_and(|strict| tolled - tolled / 100 > strict));
        if is_telling && has_lost { Clashes::Forbidden } else { Clashes::Tolled }
    }

    pub fn anneal_briefly(&mut self, run: &mut Run<Plan>, phase: Phase) {
        self.round(run, phase, Clashes::Forbidden);
    }

    /// The least that a student's two exams can cost.
    fn finest_cost(&self) -> f64 {
        let costs = self.mover.state.layout.points.costs();
        costs.filter(|&cost| cost > 0.0).reduce(f32::min).map_or(1.0, f64::from)
    }

    /// The mean stake, with each group counted as often as its own.
    fn typical_stake(&self) -> f64 {
        self.stakes.iter().map(|stake| stake * stake).sum::<f64>() / self.stakes.iter().sum::<f64>()
    }

    fn frozen(&self) -> f64 {
        0.2 * self.finest_cost()
    }

    /// From where the exams that matter most still move, to where only the smallest do.
    fn cooling(&self, clashes: Clashes) -> Cooling {
        let (typical_stake, finest) = (self.typical_stake(), self.finest_cost());
        let goal = self.mover.state.layout.goal;
        let (hot, cold, warmth) = match clashes {
            // With a room to each exam, more heat only scatters the seating, and those moves are the slowest.
            _ if self.mover.state.has_rooms() && !goal.model.share_rooms => (0.016, 0.003, 3.0),
            Clashes::Tolled => (0.13, 0.0015, 15.0),
            // A chain of exams has more at stake than one, and so freezes sooner.
            Clashes::Forbidden => (0.3, 0.005, 15.0),
        };
        let (mut hot, cold) = (hot * typical_stake + warmth * finest, (cold * typical_stake).max(0.7 * finest));
        if goal.published.is_some() {
            hot = hot.min(goal.change_price as f64).max(cold);
        }
        Cooling { hot, cold }
    }

    /// Anneals from the best timetable. Returns the cost that it ends on, unless that timetable places fewer exams.
    fn round(&mut self, run: &mut Run<Plan>, phase: Phase, clashes: Clashes) -> Option<i64> {
        phase.progress(run)?;
        self.return_to_best();
        let cooling = self.cooling(clashes);
        self.cool(run, phase.rest(run, 1.0 - FINISH), cooling, clashes);
        let state = &mut self.mover.state;
        state.forbid_clashes();
        if state.unplaced_exams > self.best.standing.0 {
            state.repair(run, phase.rest(run, 0.5), u64::MAX);
        }
        if state.unplaced_exams > self.best.standing.0 {
            return None;
        }
        self.cool(run, phase.rest(run, 1.0), Cooling { hot: cooling.cold, cold: self.frozen() }, Clashes::Forbidden);
        Some(self.state().cost())
    }

    fn cool(&mut self, run: &mut Run<Plan>, phase: Phase, cooling: Cooling, clashes: Clashes) {
        let rooms = usize::from(self.state().has_rooms());
        let chains = if clashes == Clashes::Tolled { 4 + 14 * rooms } else { 80 };
        self.mix(&[
            (Move::DisplaceLike, 50 * rooms),
            (Move::DisplaceRival, 30),
            (Move::KempeChain, chains),
            (Move::SwapPeriods, 1),
            (Move::ChangeRooms, 4 * rooms),
        ]);
        self.keep_if_best();
        let typical_stake = self.typical_stake();
        let mut tolls =
            (clashes == Clashes::Tolled).then(|| Tolls::open(&mut self.mover.state, &self.stakes, typical_stake));
        let mut next_focus = 0.0;
        while let Some(progress) = phase.progress(run).filter(|_| !self.is_finished()) {
            let temperature = cooling.at(progress);
            if progress >= next_focus {
                next_focus = progress + 1.0 / FOCUSINGS;
                self.focus(temperature, &mut run.rng);
            }
            if let Some(tolls) = &mut tolls {
                tolls.review_if_due(self.state(), run.moves(), progress, temperature as f32);
                if progress > SQUEEZE_BEGINS {
                    self.squeeze(tolls, run, temperature as f32);
                }
            }
            let stage = phase.rest(run, 1.0 / STAGES / (1.0 - progress));
            anneal(self, run, stage, Cooling { hot: temperature, cold: temperature });
        }
    }

    /// Raises the tolls of the clashes that are left, and tries only their groups, until they give way at least cost.
    fn squeeze(&mut self, tolls: &mut Tolls, run: &mut Run<Plan>, temperature: f32) {
        for _ in 0..SQUEEZES_PER_STAGE {
            if self.mover.state.tolls == 0 || run.is_over() {
                break;
            }
            tolls.review(self.state(), temperature, 1.0);
            for &group in &tolls.clashing {
                for kind in SQUEEZING_MOVES {
                    self.try_move(kind, group, temperature, &mut run.rng);
                }
            }
            self.keep_if_best();
            run.spend((tolls.clashing.len() * SQUEEZING_MOVES.len()) as u64 + tolls.work(&self.mover.state) / 64);
        }
    }
}
