//! Changes by hand. One that breaks a rule is carried out, and the score then says so.

use serde::{Deserialize, Serialize};

use super::model::{Quarters, Staff};
use super::plan::{Plan, Post, Stint};
use super::schema::SUPPLY;
use super::tables;
use crate::error::Result;
use crate::planners::tables::tick;
use crate::planners::{Change, stale};
use crate::sheets::{Record, Table, Tables};

/// What the user can do on the board.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Command {
    /// Takes the hours that were typed; nothing is none.
    Type(Post),
    Set(Post, Quarters),
    Move {
        from: Post,
        to: Post,
        quarters: Quarters,
    },
    Pin(Post, bool),
    MarkAbsent {
        shift: usize,
        employee: usize,
        is_absent: bool,
    },
    Copy {
        from: usize,
        to: usize,
    },
    /// One shift, or all.
    ClearUnpinned(Option<usize>),
}

impl Staff {
    pub(super) fn carry_out(&self, plan: &Plan, tables: &Tables, command: Command, text: &str) -> Result<Change<Plan>> {
        let mut plan = plan.clone();
        match command {
            Command::Type(post) | Command::Set(post, _) | Command::Pin(post, _) | Command::Move { to: post, .. }
                if !self.has_post(post) =>
            {
                return Err(stale());
            }
            Command::Type(post) => {
                let quarters = if text.trim().is_empty() { 0 } else { tables::quarters(text.trim())? };
                plan.put(post, Stint { quarters, ..plan.stint(post) });
            }
            Command::Set(post, quarters) => plan.put(post, Stint { quarters, ..plan.stint(post) }),
            Command::Move { from, quarters, .. } if plan.stint(from).quarters < quarters => return Err(stale()),
            Command::Move { from, to, quarters } => {
                plan.add(from, -quarters);
                plan.add(to, quarters);
                tables::fits(&plan, to)?;
            }
            Command::Pin(post, pinned) => plan.put(post, Stint { pinned, ..plan.stint(post) }),
            Command::MarkAbsent { shift, employee, is_absent } => {
                let supply = self.with_absence(tables, shift, employee, is_absent).ok_or_else(stale)?;
                // The work stays, to be handed on or taken up again, but a pin would keep it from being handed on.
                let is_released = |post: Post| is_absent && (post.shift, post.employee) == (shift, employee);
                let release =
                    |(post, old): (Post, Stint)| (post, Stint { pinned: old.pinned && !is_released(post), ..old });
                return Ok(Change::Tables(vec![
                    supply,
                    tables::write_plan(self, &plan.stints().map(release).collect()),
                ]));
            }
            Command::Copy { to, .. } if to >= self.shifts.len() => return Err(stale()),
            Command::Copy { from, to } => plan = self.copied(&plan, from, to),
            Command::ClearUnpinned(shift) => plan = without_unpinned(&plan, shift),
        }
        Ok(Change::Plan(plan))
    }

    fn with_absence(&self, tables: &Tables, shift: usize, employee: usize, is_absent: bool) -> Option<Table> {
        let mut table = tables.get(SUPPLY.name)?.clone();
        let is_theirs = |record: &Record| {
            self.employees.find(record.text("Employee")) == Some(employee)
                && self.shift_names.find(record.text("Shift")) == Some(shift)
        };
        let row = table.records().find(is_theirs)?.index;
        let column = table.ensure_column("Absent");
        table.set(row, column, tick(is_absent));
        Some(table)
    }

    /// One shift's plan in place of another's, around its pins, and without those who are away or what is not needed.
    fn copied(&self, plan: &Plan, from: usize, to: usize) -> Plan {
        let mut copy = without_unpinned(plan, Some(to));
        for (post, stint) in plan.in_shift(from) {
            let post = Post { shift: to, ..post };
            let applies = self.supply(to, post.employee).quarters > 0 && self.demand(to, post.operation).quarters > 0;
            if applies && !copy.stint(post).pinned {
                copy.put(post, Stint { pinned: false, ..stint });
            }
        }
        copy
    }
}

fn without_unpinned(plan: &Plan, shift: Option<usize>) -> Plan {
    plan.stints().filter(|(post, stint)| stint.pinned || shift.is_some_and(|shift| shift != post.shift)).collect()
}
