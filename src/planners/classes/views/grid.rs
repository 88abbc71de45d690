//! Where days and periods lie on a board: one owner's days as lanes, or a lane for each owner's whole week.

use std::ops::Range;

use super::{BY_SECTION, BY_TEACHER};
use crate::planners::classes::model::{Owner, School};
use crate::planners::classes::week::Time;
use crate::view::{Board, Control, Focus, Lane, Line, Span, Tick};

pub struct Row {
    pub owner: Owner,
    pub days: Range<usize>,
}

pub struct Grid<'a> {
    school: &'a School,
    pub rows: Vec<Row>,
    /// Whose week it is, unless it is everyone's.
    pub only: Option<Owner>,
}

impl<'a> Grid<'a> {
    pub fn of_week(school: &'a School, owner: Owner) -> Self {
        let rows = (0..school.week.days.len()).map(|day| Row { owner, days: day..day + 1 }).collect();
        Self { school, rows, only: Some(owner) }
    }

    /// The grid of a view with cards, and the list that chooses it. `None` while there is nothing to show.
    pub fn of_view(school: &'a School, focus: &Focus) -> Option<(Self, Control)> {
        let one_of = |label: &str, owners: Vec<Owner>| {
            let (chooser, chosen) = Control::choice(focus, label, owners.iter().map(|&owner| school.name(owner)));
            Some((Self::of_week(school, *owners.get(chosen)?), chooser))
        };
        match focus.view.as_str() {
            _ if school.classes.is_empty() || school.week.days.is_empty() => None,
            BY_SECTION => one_of("Section", school.all_sections()),
            BY_TEACHER => one_of("Teacher", school.all_teachers()),
            _ => {
                let (chooser, chosen) = Control::choice(focus, "Rows", ["Sections", "Teachers"]);
                let owners = if chosen == 0 { school.all_sections() } else { school.all_teachers() };
                let rows = owners.into_iter().map(|owner| Row { owner, days: 0..school.week.days.len() }).collect();
                Some((Self { school, rows, only: None }, chooser))
            }
        }
    }

    pub fn span(&self, row: &Row, time: Time) -> Span {
        let numbers = &self.school.week.numbers;
        let column = (time.day() - row.days.start) * numbers.len() + usize::from(time.start) - numbers.start;
        Span::new(column as f32, time.length.into())
    }

    pub fn board(&self, lanes: Vec<Lane>) -> Board {
        let (week, width) = (&self.school.week, self.school.week.numbers.len());
        let tick = |span, label| Tick { span, label, note: String::new() };
        let Some(owner) = self.only else {
            let day = |(day, name): (usize, &str)| tick(Span::new((day * width) as f32, width as f32), name.into());
            return Board {
                label: "The timetable of the whole school".into(),
                length: (week.days.len() * width) as f32,
                unit_width: 27.0,
                level_height: 38.0,
                ticks: week.days.iter().enumerate().map(day).collect(),
                lines: Vec::new(),
                lanes,
            };
        };
        let period = |(column, period): (usize, usize)| tick(Span::column(column), period.to_string());
        let lunch = week.lunch.filter(|lunch| week.numbers.contains(lunch) && lunch + 1 < week.numbers.end);
        let line = |lunch: usize| Line { at: (lunch + 1 - week.numbers.start) as f32, label: "Lunch".into() };
        Board {
            label: format!("The week of {}", self.school.name(owner)),
            length: width as f32,
            unit_width: 64.0,
            level_height: 44.0,
            ticks: week.numbers.clone().enumerate().map(period).collect(),
            lines: lunch.map(line).into_iter().collect(),
            lanes,
        }
    }
}
