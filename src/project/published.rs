//! The plan as it was published, which a project keeps beside the present one.

use super::Project;
use super::difference::{Difference, differences};
use crate::error::Result;
use crate::planners::PUBLISHED;
use crate::sheets::{Table, Tables};

impl Project {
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
