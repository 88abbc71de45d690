//! Suggestions, and those that were declined.

use serde::{Deserialize, Serialize};

use super::Project;
use super::difference::{Difference, differences};
use crate::error::Result;
use crate::planners::DECLINED;
use crate::sheets::Table;

/// The smallest change found that mends or improves the plan.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Suggestion {
    /// What to do.
    pub sentence: String,
    /// What it gains.
    pub gain: String,
    /// The assignments that it changes.
    pub changes: Vec<Difference>,
    #[serde(skip)]
    plan: Vec<Table>,
    #[serde(skip)]
    touched: Vec<String>,
    #[serde(skip)]
    pub(crate) cards: Vec<String>,
}

impl Project {
    /// The next suggestion, or `None` if no small change helps.
    pub fn suggest(&self) -> Result<Option<Suggestion>> {
        let problem = self.problem()?;
        let frozen = self.tables.records(DECLINED.name).map(|record| record.text("Frozen").to_owned()).collect();
        let Some(found) = problem.suggest(&frozen) else { return Ok(None) };
        let after = problem.with_plan(&found.plan.iter().cloned().collect(), &mut Vec::new())?;
        let mut changes = differences(problem.assignments(), after.assignments());
        changes.retain(|change| found.touched.contains(&change.subject));
        let cards = changes.iter().map(|change| change.card.clone()).collect();
        let (sentence, gain) = (found.sentence, found.gain);
        Ok(Some(Suggestion { sentence, gain, changes, plan: found.plan, touched: found.touched, cards }))
    }

    /// Applies a suggestion that was made for the present plan.
    pub fn accept(&mut self, suggestion: &Suggestion) {
        self.put_tables(suggestion.plan.clone());
    }

    /// Freezes the assignments that a suggestion touches, so that nothing like it comes back.
    pub fn decline(&mut self, suggestion: &Suggestion) {
        let mut table = self.tables.get(DECLINED.name).cloned().unwrap_or_else(|| DECLINED.blank());
        let (sentence, frozen) = (table.ensure_column("Suggestion"), table.ensure_column("Frozen"));
        for subject in &suggestion.touched {
            let row = table.rows.len();
            table.set(row, sentence, &suggestion.sentence);
            table.set(row, frozen, subject);
        }
        self.put_tables([table]);
    }

    pub(crate) fn declined(&self) -> Vec<String> {
        let mut sentences: Vec<_> = self.tables.records(DECLINED.name).map(|row| row.text("Suggestion")).collect();
        sentences.dedup();
        sentences.into_iter().map(Into::into).collect()
    }

    pub(crate) fn release(&mut self, sentence: &str) {
        let Some(mut table) = self.tables.get(DECLINED.name).cloned() else { return };
        let kept = table.records().filter(|record| record.text("Suggestion") != sentence);
        table.rows = kept.map(|record| record.table.rows[record.index].clone()).collect();
        self.put_tables([table]);
    }
}
