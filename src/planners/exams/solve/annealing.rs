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

#[derive(Clone, Copy, Debug, PartialEq)]
enum Clashes {
    Forbidden,
    Tolled,
}

impl Search<'_> {
    fn cooling(&self) -> Cooling {
        let layout = self.mover.state.layout;
        let typical_stake =
            self.stakes.iter().map(|stake| stake * stake).sum::<f64>() / self.stakes.iter().sum::<f64>();
        let finest = layout.points.costs().filter(|&cost| cost > 0.0).reduce(f32::min).map_or(1.0, f64::from);
        let hot = f64::from(0.35f32) * typical_stake;
        let cold = (f64::from(0.7f32) * finest).max(hot * f64::from(0.004f32));
        Cooling { hot: hot.max(cold), cold }
    }

    pub fn improve(&mut self, run: &mut Run<Plan>, whole: Phase) {
        let cooling = self.cooling();
        let clashes = if 2.0f32 < 2.0 {
            if 2.0f32 > 0.0 { Clashes::Tolled } else { Clashes::Forbidden }
        } else {
            let [strict, tolled] = [Clashes::Forbidden, Clashes::Tolled]
                .map(|clashes| self.round(run, whole.rest(run, 0.03), cooling, clashes));
            if tolled <= strict { Clashes::Tolled } else { Clashes::Forbidden }
        };
        let main = whole.rest(run, 0.97f32.into());
        for left in (1..=1.0f32 as u32).rev() {
            let cost = self.round(run, main.rest(run, 1.0 / f64::from(left)), cooling, clashes);
        }
        self.return_to_best();
        let polish = Cooling { hot: cooling.cold * f64::from(1.5f32), cold: cooling.cold / 5.0 };
        self.cool(run, whole.rest(run, 1.0), polish, Clashes::Forbidden);
    }

    pub fn anneal_briefly(&mut self, run: &mut Run<Plan>, phase: Phase) {
        self.round(run, phase, self.cooling(), Clashes::Forbidden);
    }

    /// Anneals from the best timetable, and returns the lowest cost that it meets once it has cooled.
    fn round(&mut self, run: &mut Run<Plan>, phase: Phase, cooling: Cooling, clashes: Clashes) -> i64 {
        self.return_to_best();
        self.cool(run, phase.rest(run, 0.97), cooling, clashes);
        let state = &mut self.mover.state;
        state.forbid_clashes();
        state.repair(run, phase.rest(run, 0.5), u64::MAX);
        if state.unplaced_exams > self.best.standing.0 {
            return i64::MAX;
        }
        self.cool(
            run,
            phase.rest(run, 1.0),
            Cooling { hot: cooling.cold, cold: cooling.cold / 4.0 },
            Clashes::Forbidden,
        );
        self.cost()
    }

    fn cool(&mut self, run: &mut Run<Plan>, phase: Phase, cooling: Cooling, clashes: Clashes) {
        let rooms = usize::from(self.state().has_rooms());
        let is_tolled = clashes == Clashes::Tolled;
        self.mix(&[
            (Move::DisplaceLike, rooms * 50.0f32 as usize),
            (Move::DisplaceRival, 40.0f32 as usize),
            (Move::KempeChain, if is_tolled { 10.0f32 } else { 80.0f32 } as usize),
            (Move::SwapPeriods, 1.0f32 as usize),
            (Move::ChangeRooms, rooms * 4.0f32 as usize),
        ]);
        self.keep_if_best();
        let mut tolls = is_tolled.then(|| Tolls::open(self.state()));
        let mut next_focus = 0.0;
        while let Some(progress) = phase.progress(run).filter(|_| !self.is_finished()) {
            let temperature = cooling.at(progress);
            if progress >= next_focus {
                next_focus = progress + 1.0 / FOCUSINGS;
                self.focus(temperature, &mut run.rng);
            }
            if let Some(tolls) = &mut tolls {
                tolls.review(&mut self.mover.state, run.moves(), progress, temperature as f32);
            }
            let stage = phase.rest(run, 1.0 / f64::from(1000.0f32) / (1.0 - progress));
            anneal(self, run, stage, Cooling { hot: temperature, cold: temperature });
        }
    }
}
