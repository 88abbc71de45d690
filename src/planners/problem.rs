//! A planner's model and plan behind one type, so that the rest of the program needs no generics.

use std::collections::BTreeSet;
use std::sync::{Arc, OnceLock};

use serde::{Deserialize, Serialize};

use super::{Anchor, Change, Job, Planner, Solved, Suggestion, stale};
use crate::error::{Error, Result};
use crate::search::{Host, Limit, Run};
use crate::sheets::{File, Table, Tables};
use crate::view::{Action, Agenda, Assignment, Findings, Focus, Held, Listing, Score, View};

/// One seeded search.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Search {
    pub seed: u64,
    pub limit: Limit,
    pub method: String,
}

/// The methods of [`Planner`], with plans as tables.
pub trait Problem: Send + Sync {
    /// The same model with the plan in `tables`.
    fn with_plan(&self, tables: &Tables, skipped: &mut Vec<Error>) -> Result<Arc<dyn Problem>>;
    fn plan(&self) -> Vec<Table>;
    fn read_solution(&self, file: &File) -> Option<Result<Vec<Table>>>;
    fn write_solution(&self, extension: &str) -> Option<Result<String>>;
    fn solution_extension(&self) -> Option<&'static str>;
    fn size(&self) -> Vec<(&'static str, usize)>;
    fn obstacles(&self) -> &[String];
    fn score(&self) -> Score;
    fn explain(&self, measure: &str) -> Findings;
    /// Also returns the number of moves. Only a host that is `watching` is shown improvements.
    fn solve(
        &self,
        search: &Search,
        anchor: Option<Anchor<Tables>>,
        host: &mut dyn Host<Vec<Table>>,
        watching: bool,
    ) -> Result<(Solved<Vec<Table>>, u64)>;
    fn views(&self) -> Vec<&'static str>;
    fn view(&self, focus: &Focus) -> View;
    fn hold(&self, focus: &Focus, card: &str) -> Option<Held>;
    fn act(&self, tables: &Tables, action: &Action, text: &str) -> Result<Vec<Table>>;
    fn assignments(&self) -> Vec<Assignment>;
    fn suggest(&self, frozen: &BTreeSet<String>) -> Option<Suggestion<Vec<Table>>>;
    fn agenda(&self) -> Agenda;
    fn printouts(&self) -> Vec<&'static str>;
    fn printout(&self, title: &str) -> Vec<Listing>;
    fn derived_tables(&self) -> Vec<Table>;
}

struct Planned<P: Planner> {
    model: Arc<P>,
    obstacles: Arc<OnceLock<Vec<String>>>,
    plan: P::Plan,
}

pub(super) fn read<P: Planner>(tables: &Tables, skipped: &mut Vec<Error>) -> Result<Arc<dyn Problem>> {
    let model = Arc::new(P::read(tables)?);
    Ok(Arc::new(Planned { plan: model.read_plan(tables, skipped)?, model, obstacles: Arc::default() }))
}

/// Turns a search's plans into tables on their way to the host.
struct Tabulating<'a, P> {
    model: &'a P,
    host: &'a mut dyn Host<Vec<Table>>,
    watching: bool,
    shown: Option<Vec<i64>>,
}

impl<P: Planner> Host<P::Plan> for Tabulating<'_, P> {
    fn tick(&mut self, progress: f64, moves: u64) -> bool {
        self.host.tick(progress, moves)
    }

    fn improved(&mut self, plan: &P::Plan, rank: &[i64]) {
        if self.watching && self.shown.as_deref().is_none_or(|shown| rank < shown) {
            self.shown = Some(rank.to_vec());
            self.host.improved(&self.model.write_plan(plan), rank);
        }
    }
}

impl<P: Planner> Problem for Planned<P> {
    fn with_plan(&self, tables: &Tables, skipped: &mut Vec<Error>) -> Result<Arc<dyn Problem>> {
        let plan = self.model.read_plan(tables, skipped)?;
        Ok(Arc::new(Self { model: self.model.clone(), obstacles: self.obstacles.clone(), plan }))
    }

    fn plan(&self) -> Vec<Table> {
        self.model.write_plan(&self.plan)
    }

    fn read_solution(&self, file: &File) -> Option<Result<Vec<Table>>> {
        Some(self.model.read_solution(file)?.map(|plan| self.model.write_plan(&plan)))
    }

    fn write_solution(&self, extension: &str) -> Option<Result<String>> {
        self.model.write_solution(&self.plan, extension)
    }

    fn solution_extension(&self) -> Option<&'static str> {
        self.model.solution_extension()
    }

    fn size(&self) -> Vec<(&'static str, usize)> {
        self.model.size()
    }

    fn obstacles(&self) -> &[String] {
        self.obstacles.get_or_init(|| self.model.obstacles())
    }

    fn score(&self) -> Score {
        self.model.score(&self.plan)
    }

    fn explain(&self, measure: &str) -> Findings {
        self.model.explain(&self.plan, measure)
    }

    fn solve(
        &self,
        search: &Search,
        anchor: Option<Anchor<Tables>>,
        host: &mut dyn Host<Vec<Table>>,
        watching: bool,
    ) -> Result<(Solved<Vec<Table>>, u64)> {
        let published = anchor.as_ref().map(|anchor| self.model.read_plan(anchor.plan, &mut Vec::new())).transpose()?;
        let anchor = published.as_ref().zip(anchor).map(|(plan, anchor)| Anchor { plan, closeness: anchor.closeness });
        let mut host = Tabulating { model: &*self.model, host, watching, shown: None };
        let mut run = Run::new(search.seed, search.limit).hosted_by(&mut host);
        let job = Job { start: &self.plan, method: &search.method, anchor };
        let Solved { plan, rank, optimal } = self.model.solve(&job, &mut run);
        Ok((Solved { plan: self.model.write_plan(&plan), rank, optimal }, run.moves()))
    }

    fn views(&self) -> Vec<&'static str> {
        self.model.views()
    }

    fn view(&self, focus: &Focus) -> View {
        self.model.view(&self.plan, focus)
    }

    fn hold(&self, focus: &Focus, card: &str) -> Option<Held> {
        self.model.hold(&self.plan, focus, card)
    }

    fn act(&self, tables: &Tables, action: &Action, text: &str) -> Result<Vec<Table>> {
        let command = serde_json::from_str(&action.0).map_err(|_| stale())?;
        Ok(match self.model.act(&self.plan, tables, command, text)? {
            Change::Plan(plan) => self.model.write_plan(&plan),
            Change::Tables(tables) => tables,
        })
    }

    fn assignments(&self) -> Vec<Assignment> {
        self.model.assignments(&self.plan)
    }

    fn suggest(&self, frozen: &BTreeSet<String>) -> Option<Suggestion<Vec<Table>>> {
        let Suggestion { plan, sentence, gain, touched } = self.model.suggest(&self.plan, frozen)?;
        Some(Suggestion { plan: self.model.write_plan(&plan), sentence, gain, touched })
    }

    fn agenda(&self) -> Agenda {
        self.model.agenda(&self.plan)
    }

    fn printouts(&self) -> Vec<&'static str> {
        self.model.printouts()
    }

    fn printout(&self, title: &str) -> Vec<Listing> {
        self.model.printout(&self.plan, title)
    }

    fn derived_tables(&self) -> Vec<Table> {
        self.model.derived_tables(&self.plan)
    }
}
