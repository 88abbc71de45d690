//! Independent searches, one a worker. The best plan that any of them posts goes to the project.

use std::time::Duration;

use js_sys::Date;
use leptos::prelude::*;
use leptos::task::spawn_local;
use timeloom::Limit;
use timeloom::internal::{Answer, Candidate, FromWorker, Request, Search, ToWorker};

use super::link::{Heard, Link};
use super::{autosave, desk};
use crate::state::{App, Pane, Width};

const MOST_WORKERS: usize = 8;

#[derive(Default)]
pub struct Solver {
    pub running: RwSignal<bool>,
    pub share: RwSignal<f64>,
    /// Seconds from the start, and the measures of the best plan then.
    pub trace: RwSignal<Vec<(f64, Vec<f64>)>>,
    /// The first worker's moves, and the seconds that they took.
    pub effort: RwSignal<(u64, f64)>,
    pub options: RwSignal<Options>,
    pool: StoredValue<Pool, LocalStorage>,
}

/// What is not set takes its default.
#[derive(Clone, Default)]
pub struct Options {
    pub seconds: Option<f64>,
    pub method: String,
    pub seed: Option<u64>,
    pub iterations: Option<u64>,
    pub workers: Option<u64>,
}

#[derive(Default)]
struct Pool {
    /// Tells this search from an earlier one whose answers are still on their way.
    number: u64,
    started: f64,
    links: Vec<Link>,
    searching: usize,
    best_rank: Option<Vec<i64>>,
    /// Only the latest plan waits while the project is busy with the one before.
    waiting: Option<Candidate>,
    delivering: usize,
}

/// One worker a core, with a core left for the page where there are more than two.
pub fn default_workers() -> usize {
    let cores = window().navigator().hardware_concurrency() as usize;
    (if cores > 2 { cores - 1 } else { cores }).clamp(1, MOST_WORKERS)
}

pub fn start(app: App, options: Options) {
    let solver = &app.solver;
    let begun = desk::change(app, Request::BeginSolve);
    let number = solver.pool.with_value(|pool| pool.number + 1);
    let workers = options.workers.map_or_else(default_workers, |workers| workers as usize).clamp(1, MOST_WORKERS);
    solver.pool.set_value(Pool { number, started: Date::now(), searching: workers, ..Pool::default() });
    solver.running.set(true);
    solver.share.set(0.0);
    autosave::keep_version(app);

    let seconds = options.seconds.or(untrack(|| app.planner()).map(|info| info.seconds.into())).unwrap_or(10.0);
    let limit = options.iterations.map_or(Limit::Time(Duration::from_secs_f64(seconds)), Limit::Iterations);
    let seed = options.seed.unwrap_or_else(|| (js_sys::Math::random() * 1e9) as u64);
    spawn_local(async move {
        let begun = begun.await;
        if !solver.pool.with_value(|pool| pool.number == number && pool.searching > 0) {
            return;
        }
        let Some((Answer::File(name), bytes)) = begun else { return stop(app) };
        make_room_for_first_plan(app);
        for worker in 0..workers {
            let Some(link) = Link::start(move |heard| hear(app, worker, heard)) else {
                hear(app, worker, Heard::Died);
                continue;
            };
            let search = Search { seed: seed.wrapping_add(worker as u64), limit, method: options.method.clone() };
            link.send(&ToWorker::Search(search), &[(name.clone(), bytes.clone())]);
            solver.pool.update_value(|pool| pool.links.push(link));
        }
    });
}

/// A new project gives its tables most of the screen, until there is a plan to look at.
fn make_room_for_first_plan(app: App) {
    if !app.verdict.with_untracked(|verdict| verdict.has_plan) {
        app.pane.set(Pane::Plan);
        if app.data_width.get_untracked() == Width::Wide {
            app.data_width.set(Width::Usual);
        }
    }
}

/// Ends the search with the best plan so far.
pub fn stop(app: App) {
    if app.solver.running.get_untracked() {
        app.solver.pool.update_value(|pool| {
            pool.links.clear();
            pool.searching = 0;
        });
        deliver(app);
    }
}

fn hear(app: App, worker: usize, heard: Heard) {
    match heard {
        Heard::Message(FromWorker::Progress { share, moves, seconds }, _) => {
            app.solver.share.update(|shown| *shown = shown.max(share));
            if worker == 0 {
                app.solver.effort.set((moves, seconds));
            }
        }
        Heard::Message(FromWorker::Improved(candidate), _) => offer(app, candidate),
        Heard::Message(FromWorker::Finished(Ok(candidate)), _) => {
            let proven = candidate.optimal;
            offer(app, candidate);
            if proven { stop(app) } else { retire(app) }
        }
        Heard::Message(FromWorker::Finished(Err(error)), _) => {
            app.warn(error.to_string());
            stop(app);
        }
        Heard::Message(..) => {}
        Heard::Died => {
            app.warn("A search stopped unexpectedly. The best plan so far is kept.");
            retire(app);
        }
    }
}

fn retire(app: App) {
    app.solver.pool.update_value(|pool| pool.searching = pool.searching.saturating_sub(1));
    if app.solver.pool.with_value(|pool| pool.searching == 0) {
        stop(app);
    }
}

fn offer(app: App, candidate: Candidate) {
    app.solver.pool.update_value(|pool| {
        if candidate.optimal || pool.best_rank.as_ref().is_none_or(|best| candidate.rank < *best) {
            pool.best_rank = Some(candidate.rank.clone());
            pool.waiting = Some(candidate);
        }
    });
    if app.solver.pool.with_value(|pool| pool.delivering == 0) {
        deliver(app);
    }
}

/// Sends the waiting plan to the project. With none left and no search going, the solve is over.
fn deliver(app: App) {
    let solver = &app.solver;
    let Some(candidate) = solver.pool.try_update_value(|pool| pool.waiting.take()).flatten() else {
        if solver.pool.with_value(|pool| pool.searching == 0 && pool.delivering == 0) {
            plot(app);
            solver.running.set(false);
            app.announcement.set("The search has ended.".into());
        }
        return;
    };
    let number = solver.pool.with_value(|pool| pool.number);
    solver.pool.update_value(|pool| pool.delivering += 1);
    let considered = desk::ask(app, Request::Consider(candidate));
    spawn_local(async move {
        considered.await;
        if solver.pool.with_value(|pool| pool.number == number) {
            solver.pool.update_value(|pool| pool.delivering -= 1);
            plot(app);
            deliver(app);
        }
    });
}

fn plot(app: App) {
    let Some(started) = app.solver.pool.with_value(|pool| pool.best_rank.is_some().then_some(pool.started)) else {
        return;
    };
    let values = app.verdict.with_untracked(|verdict| verdict.measures.iter().map(|measure| measure.value).collect());
    app.solver.trace.update(|trace| trace.push(((Date::now() - started) / 1000.0, values)));
}
