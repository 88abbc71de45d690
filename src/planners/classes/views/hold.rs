//! A held block: where it can go, who else could teach it and what other shapes it can take, each with its effect.

use super::grid::{Grid, Row};
use crate::planners::classes::edit::{Command, dropped};
use crate::planners::classes::ledger::{Edits, Effect, Ledger, taught_by};
use crate::planners::classes::model::{Owner, School, Shape, shape_in_words};
use crate::planners::classes::plan::{Block, Placed, Plan, lengths, missing};
use crate::planners::classes::rules::{Fault, Flaw};
use crate::planners::classes::score::{fault_name, lessons};
use crate::planners::classes::week::{Time, runs};
use crate::view::{Action, Button, Focus, Held, Listing, ListingRow, Target, Tone};
use crate::words::{listed, points_in_words, signed};

const TEACHERS_LISTED: usize = 8;

pub fn hold(school: &School, plan: &Plan, focus: &Focus, card: &str) -> Option<Held> {
    let (class, index) = card.split_once('.')?;
    let (class, index): (usize, usize) = (class.parse().ok()?, index.parse().ok()?);
    let blocks = plan.classes.get(class)?;
    let length = match blocks.get(index) {
        Some(block) => block.time.length,
        None => *missing(school, class, blocks)?.get(index - blocks.len())?,
    };
    let mut hand = Hand { ledger: Ledger::new(school, plan), class, index, length };
    let mut held = Held { title: school.class_name(class), ..Held::default() };
    let (grid, _) = Grid::of_view(school, focus)?;
    for (lane, row) in grid.rows.iter().enumerate() {
        held.targets.extend(hand.targets(&grid, lane, row));
    }
    held.facts.push(match blocks.get(index) {
        Some(block) => format!("{} with {}", school.week.name(block.time), &school.teacher_names[block.teacher]),
        None if school.teachers_of(class).is_empty() => "Nobody teaches this course".into(),
        None => format!("{}, not placed", lessons(length.into())),
    });
    held.facts.push(format!("Blocks of {}", school.shapes_in_words(class)));
    if index < blocks.len() {
        held.targets.push(hand.tray_target());
        held.listing = hand.other_teachers();
        let others = school.shapes_of(class).iter().filter(|shape| !shape.iter().copied().eq(lengths(blocks)));
        held.buttons = others.filter_map(|shape| hand.reshaping(shape)).collect();
    }
    Some(held)
}

struct Hand<'a> {
    ledger: Ledger<'a>,
    class: usize,
    index: usize,
    length: u8,
}

impl Hand<'_> {
    fn blocks(&self) -> &[Block] {
        &self.ledger.plan.classes[self.class]
    }

    /// The block as it would be at a time in an owner's row. `None` if the row is not for it.
    fn held_in(&self, owner: Owner, time: Time) -> Option<Placed> {
        let school = self.ledger.school;
        let teacher = match (owner, self.blocks().get(self.index).or(self.blocks().first())) {
            (Owner::Section(section), _) if section != school.classes[self.class].section => return None,
            (Owner::Section(_), Some(block)) => block.teacher,
            (Owner::Section(_), None) => self.ledger.other_teacher(self.class, &[Block::new(time, 0)])?,
            (Owner::Teacher(teacher), Some(block)) => (teacher == block.teacher).then_some(teacher)?,
            (Owner::Teacher(teacher), None) => school.teachers_of(self.class).contains(&teacher).then_some(teacher)?,
        };
        let block = self.blocks().get(self.index).copied().unwrap_or(Block::new(time, teacher));
        Some(Placed { class: self.class, index: self.index, block })
    }

    /// Each stretch of a row with where the block lands from it: there, or squarely on a block of its own length.
    fn landings(&self, row: &Row) -> Vec<(Time, Time)> {
        let (school, own) = (self.ledger.school, self.blocks().get(self.index).map(|block| block.time));
        let times = self.ledger.plan.of_owner(school, row.owner).map(|placed| placed.block.time);
        let alike: Vec<Time> = times.filter(|&time| time.length == self.length && Some(time) != own).collect();
        let mut landings: Vec<(Time, Time)> = Vec::new();
        let stretches = row.days.clone().flat_map(|day| runs(day, school.week.periods[day]));
        for run in stretches.filter(|run| run.length >= self.length) {
            for period in run.periods() {
                let cell = Time::new(run.day(), period, 1);
                let from_here =
                    Time::new(run.day(), period.min(run.periods().end - usize::from(self.length)), self.length);
                let landing = alike.iter().copied().find(|other| other.overlap(cell) > 0).unwrap_or(from_here);
                match landings.last_mut() {
                    Some((stretch, last)) if *last == landing => stretch.length += 1,
                    _ => landings.push((cell, landing)),
                }
            }
        }
        landings.retain(|&(_, landing)| Some(landing) != own);
        landings
    }

    fn targets(&mut self, grid: &Grid, lane: usize, row: &Row) -> Vec<Target> {
        let (school, mut targets) = (self.ledger.school, Vec::new());
        if self.held_in(row.owner, Time::new(0, school.week.numbers.start, 1)).is_none() {
            return targets;
        }
        for (stretch, time) in self.landings(row) {
            let Some(held) = self.held_in(row.owner, time) else { continue };
            let (edits, swapped) = dropped(school, &self.ledger.plan, held, time, row.owner);
            let mut place = school.week.name(time);
            if self.blocks().is_empty() {
                place += &format!(", with {}", &school.teacher_names[held.block.teacher]);
            }
            if !swapped.is_empty() {
                place +=
                    &format!(", swapping with {}", listed(swapped.iter().map(|&class| school.course_name(class)), 3));
            }
            let mut target = Target { lane: Some(lane), span: grid.span(row, stretch), ..self.target(&place, edits) };
            if grid.only.is_none() && stretch.length == 1 && target.tone == Tone::Bad {
                target.label = "✕".into();
            }
            targets.push(target);
        }
        targets
    }

    fn tray_target(&mut self) -> Target {
        let mut blocks = self.blocks().to_vec();
        blocks.remove(self.index);
        let edits = vec![(self.class, blocks)];
        let effect = effect_in_words(self.ledger.school, &self.ledger.effect(&edits));
        Target::tray(&format!(": {effect}"), &Command::Replace(edits))
    }

    fn target(&mut self, place: &str, edits: Edits) -> Target {
        let effect = self.ledger.effect(&edits);
        let (tone, label) = match effect.caused.first() {
            Some(&fault) => (Tone::Bad, fault_label(fault).into()),
            None if effect.eased > 0 => (Tone::Good, signed(effect.total as f64)),
            None => (Tone::of_change(effect.total.cmp(&0)), signed(effect.total as f64)),
        };
        let description = format!("{place}: {}", effect_in_words(self.ledger.school, &effect));
        Target { tone, label, description, action: Action::new(&Command::Replace(edits)), ..Target::default() }
    }

    /// The best first.
    fn ranked(&mut self, options: impl IntoIterator<Item = Vec<Block>>) -> Vec<(Effect, Edits)> {
        let edits = options.into_iter().map(|blocks| vec![(self.class, blocks)]);
        let mut ranked: Vec<_> = edits.map(|edits| (self.ledger.effect(&edits), edits)).collect();
        ranked.sort_by_key(|(effect, _)| (effect.caused.len(), effect.total));
        ranked
    }

    fn other_teachers(&mut self) -> Option<Listing> {
        let (school, blocks) = (self.ledger.school, self.blocks().to_vec());
        let options = school.teachers_of(self.class).iter().map(|&teacher| taught_by(&blocks, teacher));
        let mut listing = Listing::new("Other teachers", ["Teacher", "Effect"]);
        for (effect, edits) in self.ranked(options.filter(|option| *option != blocks)).into_iter().take(TEACHERS_LISTED)
        {
            let name = &school.teacher_names[edits[0].1[0].teacher];
            let button = Some(Button::new("Choose", &Command::Replace(edits)));
            listing.rows.push(ListingRow { cells: vec![name.into(), effect_in_words(school, &effect)], button });
        }
        (!listing.rows.is_empty()).then_some(listing)
    }

    /// Lays the shape out in free periods. Failing that, cuts the blocks down and leaves the rest for the tray.
    fn reshaping(&mut self, shape: &Shape) -> Option<Button> {
        let blocks = Some(self.blocks().to_vec()).filter(|blocks| blocks.iter().all(|block| !block.pinned))?;
        let mut layouts = self.ledger.layouts(self.class, shape, &[], blocks[0].teacher);
        if layouts.is_empty() {
            let long_enough = blocks.iter().zip(shape).filter(|(block, length)| block.time.length >= **length);
            let cut = long_enough.map(|(block, &length)| Block { time: Time { length, ..block.time }, ..*block });
            layouts.push(cut.collect());
        }
        let (effect, edits) = self.ranked(layouts).into_iter().next().filter(|(_, edits)| edits[0].1 != blocks)?;
        let outcome = effect.caused.first().map_or(signed(effect.total as f64), |&fault| fault_label(fault).into());
        Some(Button::new(format!("Change to {} ({outcome})", shape_in_words(shape)), &Command::Replace(edits)))
    }
}

fn fault_label(fault: Fault) -> &'static str {
    match fault {
        Fault::Clash(..) => "clash",
        Fault::Closed(Owner::Teacher(_), _) => "away",
        Fault::Closed(Owner::Section(_), _) => "taken",
        Fault::Overload(_) => "load",
        Fault::Class(_, Flaw::WrongTeacher | Flaw::SeveralTeachers) => "teacher",
        Fault::Class(_, Flaw::WrongShape) => "length",
        Fault::Class(_, Flaw::SameDay) => "same day",
        Fault::Class(_, Flaw::SplitByLunch) => "lunch",
        Fault::Class(_, Flaw::Missing) => "to the tray",
    }
}

fn effect_in_words(school: &School, effect: &Effect) -> String {
    let total = points_in_words(effect.total as f64);
    match (&effect.caused[..], effect.eased) {
        ([], 0) => total,
        ([], _) => format!("helps with a problem; {total}"),
        (caused, _) => format!("causes {}; {total}", listed(caused.iter().map(|&fault| fault_name(school, fault)), 2)),
    }
}
