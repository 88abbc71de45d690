//! What the user can do on the boards.

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};

use super::ledger::Edits;
use super::model::{Owner, School};
use super::plan::{Block, Placed, Plan, regrouped};
use super::schema::{CLOSED, SECTIONS, TEACHERS};
use super::tables::period_heading;
use super::week::Time;
use crate::error::Result;
use crate::planners::Change;
use crate::search::bits::members;
use crate::sheets::{TableSpec, Tables};

#[derive(Serialize, Deserialize)]
pub enum Command {
    Replace(Edits),
    Pin {
        class: usize,
        index: usize,
        pinned: bool,
    },
    PinSection {
        section: usize,
        pinned: bool,
    },
    PinTeacher {
        teacher: usize,
        pinned: bool,
    },
    ClearUnpinned,
    /// `None` is away.
    PaintTeacher {
        teacher: usize,
        time: Time,
        penalty: Option<u16>,
    },
    PaintSection {
        section: usize,
        time: Time,
        taken: bool,
    },
}

pub fn act(school: &School, plan: &Plan, tables: &Tables, command: Command) -> Result<Change<Plan>> {
    let mut edited = plan.clone();
    let mut pin_all = |owner, pinned| {
        plan.of_owner(school, owner).for_each(|placed| edited.classes[placed.class][placed.index].pinned = pinned);
    };
    match command {
        Command::Replace(edits) => edits.into_iter().for_each(|(class, blocks)| edited.classes[class] = blocks),
        Command::Pin { class, index, pinned } => edited.classes[class][index].pinned = pinned,
        Command::PinSection { section, pinned } => pin_all(Owner::Section(section), pinned),
        Command::PinTeacher { teacher, pinned } => pin_all(Owner::Teacher(teacher), pinned),
        Command::ClearUnpinned => edited = plan.only_pinned(),
        Command::PaintTeacher { teacher, time, penalty } => {
            let text = penalty.map_or(CLOSED.into(), |penalty| penalty.to_string());
            return paint(school, tables, &TEACHERS, teacher, time, &text);
        }
        Command::PaintSection { section, time, taken } => {
            return paint(school, tables, &SECTIONS, section, time, if taken { CLOSED } else { "" });
        }
    }
    Ok(Change::Plan(edited))
}

fn paint(
    school: &School,
    tables: &Tables,
    spec: &TableSpec,
    owner: usize,
    time: Time,
    text: &str,
) -> Result<Change<Plan>> {
    let (week, mut table) = (&school.week, tables.require(spec.name)?.clone());
    let is_meant =
        |(day, period): (&str, usize)| week.days.find(day) == Some(time.day()) && period == time.periods().start;
    let column = table.columns.iter().position(|heading| period_heading(heading).is_some_and(is_meant));
    let column = column.unwrap_or_else(|| table.ensure_column(&week.name(time)));
    let row = table.records().nth(owner).map(|record| record.index);
    row.into_iter().for_each(|row| table.set(row, column, text));
    Ok(Change::Tables(vec![table]))
}

/// Puts a block at a time. The blocks that its section has there change places with it if there is room, and so do
/// those of `viewed`; otherwise they stay, and clash. Also returns the classes that make way.
pub fn dropped(school: &School, plan: &Plan, held: Placed, time: Time, viewed: Owner) -> (Edits, Vec<usize>) {
    let is_from_tray = held.index >= plan.classes[held.class].len();
    let section = Owner::Section(school.classes[held.class].section);
    let mut around: Vec<Placed> = plan.of_owner(school, section).collect();
    if viewed != section {
        let elsewhere = |other: &Placed| Owner::Section(school.classes[other.class].section) != section;
        around.extend(plan.of_owner(school, viewed).filter(elsewhere));
    }
    around.retain(|other| (other.class, other.index) != (held.class, held.index));
    let swapped = if is_from_tray { None } else { make_way(school, &around, held, time) }.unwrap_or_default();

    let mut edits = Edits::new();
    let moved = Placed { block: Block { time, ..held.block }, ..held };
    for Placed { class, index, block } in [moved].into_iter().chain(swapped.iter().copied()) {
        let place = edits.iter().position(|(edited, _)| *edited == class).unwrap_or_else(|| {
            edits.push((class, plan.classes[class].clone()));
            edits.len() - 1
        });
        let blocks = &mut edits[place].1;
        match blocks.get_mut(index) {
            Some(old) => *old = block,
            None => blocks.push(block),
        }
    }
    edits.iter_mut().for_each(|(class, blocks)| *blocks = regrouped(school, *class, blocks));
    (edits, swapped.iter().map(|placed| placed.class).collect())
}

/// New times, in or beside the periods that `held` leaves, for the blocks at `time`.
fn make_way(school: &School, around: &[Placed], held: Placed, time: Time) -> Option<Vec<Placed>> {
    let (left, section) = (held.block.time, school.classes[held.class].section);
    let (mut displaced, staying): (Vec<Placed>, Vec<Placed>) =
        around.iter().partition(|other| other.block.time.overlap(time) > 0);
    let occupied = staying.iter().map(|other| other.block.time).chain([time]).filter(|other| other.day == left.day);
    let open = school.sections[section].open[left.day()] | left.mask();
    let mut free = occupied.fold(open, |free, other| free & !other.mask());
    displaced.sort_by_key(|other| Reverse(other.block.time.length));
    for Placed { block, .. } in &mut displaced {
        let (length, mirrored) = (block.time.length, (left.start + block.time.start).saturating_sub(time.start));
        let times = members(school.week.starts(free, length)).map(|start| Time::new(left.day(), start, length));
        let nearest = times.filter(|time| time.overlap(left) > 0).min_by_key(|time| time.start.abs_diff(mirrored));
        block.time = nearest.filter(|_| !block.pinned)?;
        free &= !block.time.mask();
    }
    Some(displaced)
}
