//! One week as cells to paint: a teacher's absences and dislikes, or a section's taken periods.

use super::grid::{Grid, Row};
use crate::planners::classes::edit::Command;
use crate::planners::classes::model::{Owner, School};
use crate::planners::classes::plan::Plan;
use crate::planners::classes::score::{closed, lessons};
use crate::planners::classes::week::Time;
use crate::search::bits::members;
use crate::view::{Action, Control, Focus, Lane, Tone, View, Zone};

const BRUSHES: [(&str, Option<u16>); 5] = [
    ("Away", None),
    ("Unwanted (6)", Some(6)),
    ("Acceptable (4)", Some(4)),
    ("Preferred (2)", Some(2)),
    ("No penalty (0)", Some(0)),
];

pub fn view(school: &School, plan: &Plan, focus: &Focus) -> Option<View> {
    let owners = [school.all_teachers(), school.all_sections()].concat();
    let (chooser, chosen) = Control::choice(focus, "Week of", owners.iter().map(|&owner| school.name(owner)));
    let owner = *owners.get(chosen).filter(|_| !school.week.days.is_empty())?;
    let (brushes, brush) = match owner {
        Owner::Teacher(_) => Control::choice(focus, "Brush", BRUSHES.map(|(name, _)| name)),
        Owner::Section(_) => Control::choice(focus, "Brush", ["Taken", "Free"]),
    };
    let stroke = |time| {
        Some(Action::new(&match owner {
            Owner::Teacher(teacher) => Command::PaintTeacher { teacher, time, penalty: BRUSHES[brush].1 },
            Owner::Section(section) => Command::PaintSection { section, time, taken: brush == 0 },
        }))
    };
    let grid = Grid::of_week(school, owner);
    let lane = |row: &Row| {
        let times = plan.of_owner(school, owner).map(|placed| placed.block.time);
        let given: i64 = times.filter(|time| row.days.contains(&time.day())).map(Time::lessons).sum();
        Lane {
            label: school.week.days[row.days.start].into(),
            note: if given > 0 { lessons(given) } else { String::new() },
            zones: zones(school, &grid, row, stroke),
            ..Lane::default()
        }
    };
    Some(View {
        controls: vec![chooser, brushes],
        hint: "Choose a brush, then click or drag over periods. The higher a period's penalty, the more it is avoided."
            .into(),
        board: Some(grid.board(grid.rows.iter().map(lane).collect())),
        ..View::default()
    })
}

/// A zone for each period of a row's day. Only those that can be painted are labelled.
pub fn zones(school: &School, grid: &Grid, row: &Row, stroke: impl Fn(Time) -> Option<Action>) -> Vec<Zone> {
    let (owner, day) = (row.owner, row.days.start);
    let zone = |period: usize| {
        let time = Time::new(day, period, 1);
        let (tone, state) = match owner {
            _ if school.open(owner)[day] & time.mask() == 0 => (Tone::Away, closed(owner).to_owned()),
            Owner::Section(_) => (Tone::Plain, "free".into()),
            Owner::Teacher(teacher) => match school.penalty(teacher, time) {
                0 => (Tone::Plain, "free".into()),
                penalty @ 1..=2 => (Tone::Good, format!("penalty {penalty}")),
                penalty @ 3..=4 => (Tone::Warn, format!("penalty {penalty}")),
                penalty => (Tone::Bad, format!("penalty {penalty}")),
            },
        };
        let (description, action) = (format!("{}: {state}", school.week.name(time)), stroke(time));
        let is_labelled = action.is_some() || tone != Tone::Plain;
        let label = if is_labelled { state.trim_start_matches("penalty ").into() } else { String::new() };
        Zone { span: grid.span(row, time), tone, label, description, action, entry: None }
    };
    members(school.week.periods[day]).map(zone).collect()
}
