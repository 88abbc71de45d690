use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::Project;
use crate::error::{Error, Result};
use crate::planners::{Anchor, STAY_CLOSE, Search, Solved};
use crate::search::{Host, Limit};
use crate::sheets::{Settings, Table};

/// How to search. Start from `default()` and set the fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SolveOptions {
    /// For each thread. Ten seconds by default.
    pub limit: Limit,
    /// The first thread's; the others take the next ones.
    pub seed: u64,
    /// Independent searches, of which the best is kept.
    pub threads: usize,
    /// `None` is the planner's default.
    pub method: Option<String>,
}

impl Default for SolveOptions {
    fn default() -> Self {
        Self { limit: Limit::Time(Duration::from_secs(10)), seed: 1, threads: 1, method: None }
    }
}

/// How far a search has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The share of the limit that is used, from 0 to 1.
    pub share: f64,
}

/// How a search ended.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Outcome {
    /// Whether the plan is proven to be the best possible.
    pub optimal: bool,
    /// The moves evaluated, over all threads.
    pub moves: u64,
}

struct Thread<'a, F> {
    watch: &'a Mutex<F>,
    stop: &'a AtomicBool,
}

impl<F: FnMut(Progress) -> bool> Host<Vec<Table>> for Thread<'_, F> {
    fn tick(&mut self, share: f64, _moves: u64) -> bool {
        if self.watch.lock().is_ok_and(|mut watch| !watch(Progress { share })) {
            self.stop.store(true, Ordering::Relaxed);
        }
        !self.stop.load(Ordering::Relaxed)
    }

    fn improved(&mut self, _plan: &Vec<Table>, _rank: &[i64]) {}
}

impl Project {
    /// Searches for a better plan and keeps it. `watch` is called a few times a second; returning false ends the
    /// search with the best plan so far.
    pub fn solve(&mut self, options: &SolveOptions, watch: impl FnMut(Progress) -> bool + Send) -> Result<Outcome> {
        let (watch, stop) = (Mutex::new(watch), AtomicBool::new(false));
        let run = |thread: usize| {
            let method = options.method.clone().unwrap_or_default();
            let search = Search { seed: options.seed.wrapping_add(thread as u64), limit: options.limit, method };
            let result = self.search(&search, &mut Thread { watch: &watch, stop: &stop }, false);
            // Under a count of moves, stopping the others would let the clock decide the result.
            if matches!((&result, options.limit), (Ok((Solved { optimal: true, .. }, _)), Limit::Time(_))) {
                stop.store(true, Ordering::Relaxed);
            }
            result
        };
        let results = std::thread::scope(|scope| {
            let others: Vec<_> = (1..options.threads).map(|thread| scope.spawn(move || run(thread))).collect();
            let first = run(0);
            let rest =
                others.into_iter().map(|other| other.join().unwrap_or_else(|why| std::panic::resume_unwind(why)));
            [first].into_iter().chain(rest).collect::<Result<Vec<_>>>()
        })?;
        let moves = results.iter().map(|(_, moves)| moves).sum();
        let best =
            results.into_iter().map(|(solved, _)| solved).min_by_key(|solved| (!solved.optimal, solved.rank.clone()));
        let optimal = best.as_ref().is_some_and(|best| best.optimal);
        self.put_tables(best.into_iter().flat_map(|best| best.plan));
        Ok(Outcome { optimal, moves })
    }

    /// One search on this thread. A blank method is the default.
    pub(crate) fn search(
        &self,
        search: &Search,
        host: &mut dyn Host<Vec<Table>>,
        watching: bool,
    ) -> Result<(Solved<Vec<Table>>, u64)> {
        let names: Vec<&str> = self.kind.info.methods.iter().map(|(name, _)| *name).collect();
        let method =
            names.iter().find(|name| search.method.is_empty() || search.method == **name).ok_or_else(|| {
                Error::new(
                    format!("There is no method \"{}\" here", search.method),
                    format!("Use {}", names.join(", ")),
                )
            })?;
        let closeness = Settings(&self.tables).whole(&STAY_CLOSE, 0..=10)?.unwrap_or(0);
        let published = self.published().filter(|_| closeness > 0);
        let anchor = published.as_ref().map(|plan| Anchor { plan, closeness });
        self.problem()?.solve(&Search { method: (*method).into(), ..*search }, anchor, host, watching)
    }
}
