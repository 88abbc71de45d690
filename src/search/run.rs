use std::time::Duration;

use web_time::Instant;

use super::Rng;

/// When a search ends, unless a proof ends it sooner.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub enum Limit {
    /// After this long.
    Time(Duration),
    /// After about this many moves. With a seed, this gives the same plan on every machine.
    Iterations(u64),
}

/// Whatever runs a search: a terminal, a worker, a test.
pub trait Host<Plan> {
    /// Called a few times a second. Returning false stops the search.
    fn tick(&mut self, progress: f64, moves: u64) -> bool;

    /// Takes the best plan so far. Lower ranks are better.
    fn improved(&mut self, plan: &Plan, rank: &[i64]);
}

const TICK: Duration = Duration::from_millis(100);
const BETWEEN_REPORTS: Duration = Duration::from_millis(300);

/// One search's budget, chance and line to its host.
pub struct Run<'a, Plan> {
    pub rng: Rng,
    limit: Limit,
    host: Option<&'a mut dyn Host<Plan>>,
    started: Instant,
    moves: u64,
    progress: f64,
    next_tick: Duration,
    next_report: Duration,
    elapsed: Duration,
}

impl<'a, Plan> Run<'a, Plan> {
    pub fn new(seed: u64, limit: Limit) -> Self {
        let zero = Duration::ZERO;
        let mut run = Self {
            rng: Rng::new(seed),
            limit,
            host: None,
            started: Instant::now(),
            moves: 0,
            progress: 0.0,
            next_tick: zero,
            next_report: zero,
            elapsed: zero,
        };
        run.spend(0);
        run
    }

    pub fn hosted_by(self, host: &'a mut dyn Host<Plan>) -> Self {
        Self { host: Some(host), ..self }
    }

    /// Counts moves and reads the clock, so call it about once a millisecond. Returns whether any budget is left.
    pub fn spend(&mut self, moves: u64) -> bool {
        self.moves += moves;
        self.elapsed = self.started.elapsed();
        let used = match self.limit {
            Limit::Time(time) => self.elapsed.div_duration_f64(time),
            Limit::Iterations(most) => self.moves as f64 / most as f64,
        };
        // A budget of zero gives NaN, which `min` turns into 1.
        self.progress = used.min(1.0).max(self.progress);
        if self.elapsed >= self.next_tick
            && let Some(host) = &mut self.host
        {
            self.next_tick = self.elapsed + TICK;
            if !host.tick(self.progress, self.moves) {
                self.progress = 1.0;
            }
        }
        !self.is_over()
    }

    /// The share of the budget that is used, from 0 to 1.
    pub fn progress(&self) -> f64 {
        self.progress
    }

    pub fn is_over(&self) -> bool {
        self.progress >= 1.0
    }

    pub fn moves(&self) -> u64 {
        self.moves
    }

    pub fn limit(&self) -> Limit {
        self.limit
    }

    /// Roughly how many moves are left, to size rounds by. Only the order of magnitude of `per_second` matters.
    pub fn moves_left(&self, per_second: f64) -> f64 {
        let all = match self.limit {
            Limit::Time(time) => time.as_secs_f64() * per_second,
            Limit::Iterations(moves) => moves as f64,
        };
        (all * (1.0 - self.progress)).max(1.0)
    }

    /// The next `share` of the budget that is left.
    pub fn phase(&self, share: f64) -> Phase {
        Phase { start: self.progress, end: (self.progress + (1.0 - self.progress) * share).min(1.0) }
    }

    /// Shows the host the best plan so far and its rank, if it is time to. Only then is `best` called.
    pub fn offer(&mut self, best: impl FnOnce() -> (Plan, Vec<i64>)) {
        if self.elapsed >= self.next_report
            && let Some(host) = &mut self.host
        {
            let (plan, rank) = best();
            host.improved(&plan, &rank);
            self.next_report = self.elapsed + BETWEEN_REPORTS;
        }
    }
}

/// A stretch of a run's budget.
#[derive(Clone, Copy, Debug)]
pub struct Phase {
    start: f64,
    end: f64,
}

impl Phase {
    /// How far the run is through the phase, from 0 to 1; `None` once it is over.
    pub fn progress<Plan>(&self, run: &Run<Plan>) -> Option<f64> {
        (run.progress < self.end).then(|| (run.progress - self.start) / (self.end - self.start))
    }

    /// The next `share` of what is left of this phase.
    pub fn rest<Plan>(&self, run: &Run<Plan>, share: f64) -> Self {
        let end = if share < 1.0 { run.progress + (self.end - run.progress) * share } else { self.end };
        Self { start: run.progress, end }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_phase_takes_its_share_of_what_is_left() {
        let mut run = Run::<()>::new(1, Limit::Iterations(100));
        run.spend(50);
        let phase = run.phase(0.5);
        run.spend(24);
        assert!(phase.progress(&run).is_some_and(|progress| (progress - 0.96).abs() < 1e-9));
        assert!(run.spend(1));
        assert_eq!(phase.progress(&run), None);
        assert!(!run.spend(25));
    }

    #[test]
    fn an_empty_budget_is_over_at_once() {
        assert!(Run::<()>::new(1, Limit::Iterations(0)).is_over());
        assert!(Run::<()>::new(1, Limit::Time(Duration::ZERO)).is_over());
    }
}
