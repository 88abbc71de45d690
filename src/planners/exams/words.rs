//! Exams, periods, sittings and changes as they read in a sentence.

use super::costs::{Tally, Term};
use super::model::Model;
use super::plan::Sitting;
use crate::words::{clock, counted, listed, long_date, more_or_fewer, points_in_words, short_date};

impl Model {
    /// What decides a change: "3 more students with two in a row and 120 fewer points".
    pub fn change_in_words(&self, change: &Tally) -> String {
        let in_a_row =
            more_or_fewer(change[Term::InARow] as f64, "student with two in a row", "students with two in a row");
        listed(in_a_row.into_iter().chain([points_in_words(self.weights.points(change))]), 2)
    }

    /// The code and the title.
    pub fn full_name(&self, exam: usize) -> String {
        format!("{} {}", &self.exam_names[exam], self.exams[exam].title).trim_end().into()
    }

    /// "Monday 1 March 2027".
    pub fn long_date(&self, period: usize) -> String {
        long_date(self.periods[period].date)
    }

    /// "09:00–10:30".
    pub fn hours(&self, exam: usize, period: usize) -> String {
        let start = self.periods[period].start;
        format!("{}–{}", clock(start), clock(start + self.minutes_in(exam, period)))
    }

    /// "Mon 1 Mar, 09:00".
    pub fn period_label(&self, period: usize) -> String {
        let period = &self.periods[period];
        format!("{}, {}", short_date(period.date), clock(period.start))
    }
}

/// "120 students, 90 min".
pub fn size_in_words(model: &Model, exam: usize) -> String {
    let exam = &model.exams[exam];
    let students = counted(exam.students.len(), "student", "students");
    if exam.minutes > 0 { format!("{students}, {} min", exam.minutes) } else { students }
}

/// "Great Hall (120) and Annex (40)", or the name alone of a single room.
pub fn rooms_in_words(model: &Model, sitting: &Sitting) -> String {
    match sitting.rooms[..] {
        [only] => model.room_names[only.room].into(),
        _ => listed(sitting.rooms.iter().map(|part| format!("{} ({})", &model.room_names[part.room], part.seats)), 6),
    }
}

/// "Mon 1 Mar, 09:00, Great Hall".
pub fn sitting_in_words(model: &Model, sitting: &Sitting) -> String {
    let when = model.period_label(sitting.period);
    if sitting.rooms.is_empty() { when } else { format!("{when}, {}", rooms_in_words(model, sitting)) }
}
