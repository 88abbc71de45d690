//! The exact search's share of the run.

use crate::planners::rehearsal::plan::Plan;
use crate::search::{Phase, Run};

const WORK_BETWEEN_CHECKS: u64 = 2048;

/// Why an exact search gave no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// It can go on later, from what it has cached.
    OutOfTime,
    TooLarge,
}

/// Charges an exact search to a phase of the run, in units about as slow as a move of the local search.
pub struct Meter<'a, 'b> {
    run: &'a mut Run<'b, Plan>,
    phase: Phase,
    unpaid: u64,
}

impl<'a, 'b> Meter<'a, 'b> {
    pub fn new(run: &'a mut Run<'b, Plan>, phase: Phase) -> Self {
        Self { run, phase, unpaid: 0 }
    }

    #[inline]
    pub fn charge(&mut self, work: usize) -> Result<(), Halt> {
        self.unpaid += work as u64;
        if self.unpaid >= WORK_BETWEEN_CHECKS {
            self.run.spend(std::mem::take(&mut self.unpaid));
            self.phase.progress(self.run).ok_or(Halt::OutOfTime)?;
        }
        Ok(())
    }
}

impl Drop for Meter<'_, '_> {
    fn drop(&mut self) {
        self.run.spend(self.unpaid);
    }
}
