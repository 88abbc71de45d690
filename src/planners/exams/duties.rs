//! The invigilators' part of a plan, and its `duties` table.

use std::collections::BTreeSet;
use std::ops::Deref;

use serde::{Deserialize, Serialize};

use super::model::Model;
use super::schema::{DUTIES, ROLE_WORDS};
use super::tables::HIGHEST_NUMBER;
use crate::error::{Error, Result};
use crate::planners::tables::{is_ticked, tick};
use crate::sheets::{Record, Table, Tables, cells};
use crate::words::clock;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Role {
    Chief,
    Invigilator,
}

impl Role {
    pub const ALL: [Self; 2] = [Self::Chief, Self::Invigilator];

    pub fn word(self) -> &'static str {
        ROLE_WORDS[self as usize]
    }
}

/// A role in one room in one period. A large room has several people in the post of invigilator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Post {
    pub period: usize,
    pub room: usize,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Duty {
    pub post: Post,
    pub person: usize,
    pub pinned: bool,
}

impl Duty {
    pub fn new(post: Post, person: usize) -> Self {
        Self { post, person, pinned: false }
    }
}

/// In order of period, room and role, with nobody twice in one post.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Duties(Vec<Duty>);

impl Deref for Duties {
    type Target = [Duty];

    fn deref(&self) -> &[Duty] {
        &self.0
    }
}

impl FromIterator<Duty> for Duties {
    fn from_iter<I: IntoIterator<Item = Duty>>(duties: I) -> Self {
        let mut duties = Vec::from_iter(duties);
        duties.sort_unstable_by_key(|duty| (duty.post, duty.person, !duty.pinned));
        duties.dedup_by_key(|duty| (duty.post, duty.person));
        Self(duties)
    }
}

impl Duties {
    pub fn at(&self, post: Post) -> &[Duty] {
        &self[self.partition_point(|duty| duty.post < post)..self.partition_point(|duty| duty.post <= post)]
    }

    /// A room's team, the chief first.
    pub fn team(&self, period: usize, room: usize) -> impl Iterator<Item = &Duty> {
        Role::ALL.into_iter().flat_map(move |role| self.at(Post { period, room, role }))
    }

    pub fn read(model: &Model, tables: &Tables, skipped: &mut Vec<Error>) -> Result<Self> {
        let (mut duties, mut seen) = (Vec::new(), BTreeSet::new());
        for record in tables.records(DUTIES.name).filter(|record| !record.text("Person").is_empty()) {
            let number = record.required("Period", |text| cells::whole(text, 0..=HIGHEST_NUMBER))?;
            let role = record.optional("Role", |text| cells::choice(text, ROLE_WORDS))?;
            let pinned = is_ticked(&record, "Pinned")?;
            match read_duty(model, &record, number, role.map_or(Role::Invigilator, |place| Role::ALL[place])) {
                Ok(duty) if seen.insert(duty) => duties.push(Duty { pinned, ..duty }),
                Ok(_) => skipped.push(record.error("Person", "This duty is listed twice", "Remove one of the rows")),
                Err(error) => skipped.push(error),
            }
        }
        Ok(duties.into_iter().collect())
    }

    /// `None` without staff.
    pub fn write(&self, model: &Model) -> Option<Table> {
        let mut table = DUTIES.blank();
        table.columns.extend(["Date".into(), "Start".into()]);
        for Duty { post, person, pinned } in self.iter() {
            let period = &model.periods[post.period];
            table.push([
                period.number.to_string(),
                model.room_names[post.room].to_owned(),
                model.staff_names[*person].to_owned(),
                post.role.word().to_owned(),
                tick(*pinned).to_owned(),
                period.date.to_string(),
                clock(period.start),
            ]);
        }
        (!model.staff.is_empty()).then_some(table)
    }
}

fn read_duty(model: &Model, record: &Record, number: u32, role: Role) -> Result<Duty> {
    let person = record.required("Person", |name| model.staff_names.resolve(name, "staff"))?;
    let room = record.required("Room", |name| model.room_names.resolve(name, "rooms"))?;
    let period = model.period_numbered(number).ok_or_else(|| {
        record.error("Period", format!("There is no period {number}"), "Add it to the periods, or choose another")
    })?;
    Ok(Duty::new(Post { period, room, role }, person))
}
