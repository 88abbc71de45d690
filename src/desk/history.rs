//! Undo and redo.

use crate::sheets::Tables;

const MOST_STEPS: usize = 200;
/// Steps share the tables that they do not change; this bounds the memory of those that they do.
const MOST_CELLS: usize = 5_000_000;

/// A project at one moment.
#[derive(Clone, Debug)]
pub struct Step {
    pub name: String,
    pub tables: Tables,
    pub optimal: bool,
}

#[derive(Debug, Default)]
pub struct History {
    /// Each with the number of cells that only it holds.
    past: Vec<(Step, usize)>,
    future: Vec<Step>,
}

impl History {
    pub fn record(&mut self, before: Step, after: &Tables) {
        self.future.clear();
        self.remember(before, after);
    }

    fn remember(&mut self, before: Step, after: &Tables) {
        let replaced = before.tables.iter().filter(|table| !before.tables.agree_on(after, &table.name));
        let cells = replaced.map(|table| table.rows.len() * table.columns.len()).sum();
        self.past.push((before, cells));
        let held = |past: &[(Step, usize)]| past.iter().map(|(_, cells)| cells).sum::<usize>();
        while self.past.len() > MOST_STEPS || self.past.len() > 1 && held(&self.past) > MOST_CELLS {
            self.past.remove(0);
        }
    }

    pub fn undo(&mut self, present: Step) -> Option<Step> {
        let (step, _) = self.past.pop()?;
        self.future.push(present);
        Some(step)
    }

    pub fn redo(&mut self, present: Step) -> Option<Step> {
        let step = self.future.pop()?;
        self.remember(present, &step.tables);
        Some(step)
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }
}
