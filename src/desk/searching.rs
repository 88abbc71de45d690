//! What a search worker does.

use web_time::Instant;

use super::messages::{Candidate, FromWorker};
use crate::planners::Search;
use crate::project::Project;
use crate::search::Host;
use crate::sheets::{File, Table};

struct Posting<F> {
    post: F,
    started: Instant,
}

impl<F: FnMut(FromWorker)> Host<Vec<Table>> for Posting<F> {
    fn tick(&mut self, share: f64, moves: u64) -> bool {
        (self.post)(FromWorker::Progress { share, moves, seconds: self.started.elapsed().as_secs_f64() });
        // A busy worker hears no messages: the page stops it by terminating it.
        true
    }

    fn improved(&mut self, plan: &Vec<Table>, rank: &[i64]) {
        (self.post)(FromWorker::Improved(Candidate { plan: plan.clone(), rank: rank.into(), optimal: false }));
    }
}

/// Runs one search on a project file, posting its progress, its improvements and its result.
pub fn search(project: &File, search: &Search, post: impl FnMut(FromWorker)) {
    let project = Project::decode(project);
    let mut host = Posting { post, started: Instant::now() };
    let result = project.and_then(|project| project.search(search, &mut host, true)).map(|(solved, moves)| {
        host.tick(1.0, moves);
        Candidate { plan: solved.plan, rank: solved.rank, optimal: solved.optimal }
    });
    (host.post)(FromWorker::Finished(result));
}
