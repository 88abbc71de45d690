//! Suggestions, declines, and the plan as it was published.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::Project;
use crate::error::Result;
use crate::planners::{DECLINED, PUBLISHED};
use crate::sheets::{Table, Tables};
use crate::view::Assignment;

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

/// One assignment that differs between two plans.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Difference {
    /// What is assigned.
    pub subject: String,
    /// `None` if it was not in the plan.
    pub from: Option<String>,
    /// `None` if it leaves the plan.
    pub to: Option<String>,
    #[serde(skip)]
    pub(crate) card: String,
    #[serde(skip)]
    pub(crate) people: BTreeSet<String>,
}

fn differences(before: Vec<Assignment>, after: Vec<Assignment>) -> Vec<Difference> {
    let mut before: BTreeMap<String, Assignment> = before.into_iter().map(|old| (old.subject.clone(), old)).collect();
    let mut found = Vec::new();
    for Assignment { subject, value, card, people } in after {
        let (from, mut people) = match before.remove(&subject) {
            Some(old) if old.value == value => continue,
            Some(old) => (Some(old.value), BTreeSet::from_iter(people.into_iter().chain(old.people))),
            None => (None, BTreeSet::from_iter(people)),
        };
        people.remove("");
        found.push(Difference { subject, from, to: Some(value), card, people });
    }
    found.extend(before.into_values().map(|Assignment { subject, value, card, people }| Difference {
        subject,
        from: Some(value),
        to: None,
        card,
        people: people.into_iter().collect(),
    }));
    found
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

    pub(crate) fn publish(&mut self) -> Result<()> {
        let plan = self.problem()?.plan();
        self.put_tables(plan.into_iter().map(|table| Table { name: format!("{PUBLISHED}{}", table.name), ..table }));
        Ok(())
    }

    pub(crate) fn unpublish(&mut self) {
        let mut tables = self.tables.clone();
        self.kind.info.plan_tables().for_each(|spec| tables.remove(&format!("{PUBLISHED}{}", spec.name)));
        self.set_tables(tables);
    }

    /// The published plan, under the names of the plan's own tables.
    pub(super) fn published(&self) -> Option<Tables> {
        let copy = |table: &Table| Some(Table { name: table.name.strip_prefix(PUBLISHED)?.into(), ..table.clone() });
        let tables: Vec<Table> = self.tables.iter().filter_map(copy).collect();
        (!tables.is_empty()).then(|| tables.into_iter().collect())
    }

    /// `None` until the plan is published.
    pub(crate) fn changes_since_published(&self) -> Option<Vec<Difference>> {
        let problem = self.problem().ok()?;
        let published = problem.with_plan(&self.published()?, &mut Vec::new()).ok()?;
        Some(differences(published.assignments(), problem.assignments()))
    }
}
