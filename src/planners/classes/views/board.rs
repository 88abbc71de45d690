//! The timetable with its blocks as cards: for the whole school, one section or one teacher.

use super::grid::{Grid, Row};
use super::paint;
use crate::planners::classes::edit::Command;
use crate::planners::classes::handouts::counterpart;
use crate::planners::classes::model::{Owner, School};
use crate::planners::classes::plan::{Placed, Plan, card_id, missing};
use crate::planners::classes::score::{closed, lessons};
use crate::planners::classes::week::runs;
use crate::sheets::text::is_digits;
use crate::view::{Action, Button, Card, Control, Focus, Lane, Levels, Span, Tone, View, Zone};

pub fn view(school: &School, plan: &Plan, focus: &Focus) -> Option<View> {
    let (grid, chooser) = Grid::of_view(school, focus)?;
    let mut controls = vec![chooser];
    let mut hint = "Drag a block to move it, or onto another to swap them. Select it to change its teacher.".to_owned();
    if plan.blocks().next().is_none() {
        hint = "Press Solve, or drag blocks from the tray.".into();
    } else if let Some(owner) = grid.only {
        let pinned = plan.of_owner(school, owner).any(|placed| !placed.block.pinned);
        let command = match owner {
            Owner::Section(section) => Command::PinSection { section, pinned },
            Owner::Teacher(teacher) => Command::PinTeacher { teacher, pinned },
        };
        let toggle = Button::new(if pinned { "Pin this week" } else { "Unpin this week" }, &command);
        controls.extend(plan.of_owner(school, owner).next().map(|_| Control::Button(toggle)));
        hint = format!("{} has {}. {hint}", school.name(owner), load_in_words(school, plan, owner));
    } else {
        controls.push(Control::clear_unpinned(&Command::ClearUnpinned));
    }
    Some(View {
        controls,
        hint,
        tray: Some(tray(school, plan, grid.only)),
        board: Some(grid.board(grid.rows.iter().map(|row| lane(school, plan, &grid, row)).collect())),
        ..View::default()
    })
}

fn load_in_words(school: &School, plan: &Plan, owner: Owner) -> String {
    let load = plan.of_owner(school, owner).map(|placed| placed.block.time.lessons()).sum();
    match owner {
        Owner::Section(_) => lessons(load),
        Owner::Teacher(teacher) => format!("{load} of {}", lessons(school.teachers[teacher].max_load)),
    }
}

fn lane(school: &School, plan: &Plan, grid: &Grid, row: &Row) -> Lane {
    let (week, owner) = (&school.week, row.owner);
    let mut blocks: Vec<Placed> =
        plan.of_owner(school, owner).filter(|placed| row.days.contains(&placed.block.time.day())).collect();
    blocks.sort_by_key(|placed| placed.block.time);
    let mut levels = Levels::default();
    let mut cards = Vec::new();
    for placed in blocks {
        let span = grid.span(row, placed.block.time);
        cards.push(Card { span, level: levels.take(span), ..card(school, grid, owner, placed) });
    }
    if grid.only.is_some() {
        let zones = paint::zones(school, grid, row, |_| None);
        return Lane { label: week.days[row.days.start].into(), zones, cards, ..Lane::default() };
    }
    let zone = |time| Zone {
        span: grid.span(row, time),
        tone: Tone::Away,
        description: format!("{} is {}, {}", school.name(owner), closed(owner), week.name(time)),
        ..Zone::default()
    };
    let zones =
        row.days.clone().flat_map(|day| runs(day, week.periods[day] & !school.open(owner)[day])).map(zone).collect();
    Lane { label: school.name(owner).into(), note: load_in_words(school, plan, owner), zones, cards, ..Lane::default() }
}

fn card(school: &School, grid: &Grid, owner: Owner, placed: Placed) -> Card {
    let Placed { class, index, block } = placed;
    let is_narrow = grid.only.is_none() && block.time.length < 3;
    let fitted = |name: &str| if is_narrow { shortened(name, block.time.length) } else { name.into() };
    let (teacher, penalty) = (&school.teacher_names[block.teacher], school.penalty(block.teacher, block.time));
    let (name, when) = (school.class_name(class), school.week.name(block.time));
    Card {
        id: placed.card(),
        label: fitted(school.course_name(class)),
        note: fitted(counterpart(school, owner, placed)),
        description: format!("{name}, {when}, with {teacher}. Penalty {penalty}"),
        hue: school.classes[class].course,
        pinned: block.pinned,
        pin: Some(Action::new(&Command::Pin { class, index, pinned: !block.pinned })),
        ..Card::default()
    }
}

/// "Teacher 12" as "T12" and "Chemistry" as "Chem.", for a card of one or two lessons, which would cut them off.
fn shortened(name: &str, lessons: u8) -> String {
    let start = |letters: usize| name.chars().take(letters).collect::<String>();
    match (name.rsplit_once(' '), lessons, name.chars().count()) {
        (Some((_, number)), ..) if is_digits(number) => start(1) + number,
        (_, 1, 4..) => start(3),
        (_, _, 8..) => start(4) + ".",
        _ => name.into(),
    }
}

fn tray(school: &School, plan: &Plan, only: Option<Owner>) -> Vec<Card> {
    let is_shown = |&class: &usize| match (only, plan.classes[class].first()) {
        (None, _) => true,
        (Some(Owner::Section(section)), _) => school.classes[class].section == section,
        (Some(Owner::Teacher(teacher)), Some(block)) => block.teacher == teacher,
        (Some(Owner::Teacher(teacher)), None) => school.teachers_of(class).contains(&teacher),
    };
    let mut cards = Vec::new();
    for class in (0..school.classes.len()).filter(is_shown) {
        let blocks = &plan.classes[class];
        for (index, length) in (blocks.len()..).zip(missing(school, class, blocks).unwrap_or_default()) {
            let size = lessons(length.into());
            cards.push(Card {
                id: card_id(class, index),
                label: school.course_name(class).into(),
                note: format!("{}, {size}", school.section_name(class)),
                description: format!("{}, {size}, not placed", school.class_name(class)),
                span: Span::new(0.0, length.into()),
                hue: school.classes[class].course,
                ..Card::default()
            });
        }
    }
    cards
}
