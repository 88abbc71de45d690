use super::{Phase, Run};

const MOVES_BETWEEN_CHECKS: usize = 2048;

/// The phase ended before the search did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutOfTime;

/// Charges an exact search to a phase of the run, without reading the clock at every step.
pub struct Meter<'a, 'b, Plan> {
    run: &'a mut Run<'b, Plan>,
    phase: Phase,
    /// How many of its steps take as long as a move of a local search.
    steps_per_move: usize,
    unpaid: usize,
}

impl<'a, 'b, Plan> Meter<'a, 'b, Plan> {
    pub fn new(run: &'a mut Run<'b, Plan>, phase: Phase, steps_per_move: usize) -> Self {
        Self { run, phase, steps_per_move, unpaid: 0 }
    }

    #[inline]
    pub fn charge(&mut self, steps: usize) -> Result<(), OutOfTime> {
        self.unpaid += steps;
        if self.unpaid >= MOVES_BETWEEN_CHECKS * self.steps_per_move {
            self.pay();
            self.phase.progress(self.run).ok_or(OutOfTime)?;
        }
        Ok(())
    }

    fn pay(&mut self) {
        self.run.spend((std::mem::take(&mut self.unpaid) / self.steps_per_move) as u64);
    }
}

impl<Plan> Drop for Meter<'_, '_, Plan> {
    fn drop(&mut self) {
        self.pay();
    }
}
