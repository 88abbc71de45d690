//! The search box and the filter of the main board.

use crate::planners::exams::costs::Term;
use crate::planners::exams::model::{Exam, Model};
use crate::planners::exams::plan::Plan;
use crate::planners::exams::rules::Breach;
use crate::sheets::text;
use crate::view::{Control, Focus};

const SEARCH: &str = "Find an exam";

#[derive(Clone, Copy)]
enum Kind {
    All,
    Broken,
    Paired(Term),
    Split,
    Pinned(bool),
}

const KINDS: [(&str, Kind); 7] = [
    ("All exams", Kind::All),
    ("Breaking a rule", Kind::Broken),
    ("Two in a row", Kind::Paired(Term::InARow)),
    ("Two in a day", Kind::Paired(Term::InADay)),
    ("Split", Kind::Split),
    ("Pinned", Kind::Pinned(true)),
    ("Not pinned", Kind::Pinned(false)),
];

pub struct Filter {
    pub controls: [Control; 2],
    /// By exam; `None` while nothing is asked for.
    pub matches: Option<Vec<bool>>,
}

impl Filter {
    pub fn of(model: &Model, plan: &Plan, focus: &Focus) -> Self {
        let (chooser, chosen) = Control::choice(focus, "Show", KINDS.map(|(label, _)| label));
        let typed = focus.control(SEARCH);
        let matches = (chosen > 0 || !typed.is_empty()).then(|| {
            let of_kind = of_kind(model, plan, KINDS[chosen].1);
            of_kind.into_iter().zip(found(model, typed)).map(|(is_of_kind, is_found)| is_of_kind && is_found).collect()
        });
        Self { controls: [Control::search(focus, SEARCH, model.exam_names.iter()), chooser], matches }
    }
}

fn of_kind(model: &Model, plan: &Plan, kind: Kind) -> Vec<bool> {
    let mut matches = vec![matches!(kind, Kind::All); model.exams.len()];
    let exams: Vec<usize> = match kind {
        Kind::All => Vec::new(),
        Kind::Broken => model.breaches(plan).iter().flat_map(Breach::exams).collect(),
        Kind::Paired(term) => {
            let is_paired = |&(exam, other, _): &(usize, usize, u32)| {
                plan.period(exam).zip(plan.period(other)).is_some_and(|(one, two)| model.pair_tally(one, two)[term] > 0)
            };
            model.overlapping_pairs().filter(is_paired).flat_map(|(exam, other, _)| [exam, other]).collect()
        }
        Kind::Split => plan.placed().filter(|(_, sitting)| sitting.rooms.len() > 1).map(|(exam, _)| exam).collect(),
        Kind::Pinned(pinned) => {
            plan.placed().filter(|(_, sitting)| sitting.pinned == pinned).map(|(exam, _)| exam).collect()
        }
    };
    exams.into_iter().for_each(|exam| matches[exam] = true);
    matches
}

/// An exam is found by words from its code, title and lecturers, or by the whole name of one of its students.
fn found(model: &Model, typed: &str) -> Vec<bool> {
    let (words, student) = (text::fold(typed), model.students.find(typed));
    let is_found = |(name, exam): (&str, &Exam)| {
        let lecturers = exam.lecturers.iter().map(|&person| &model.staff_names[person]);
        let about = text::fold(&[name, &exam.title].into_iter().chain(lecturers).collect::<Vec<_>>().join(" "));
        words.split(' ').all(|word| about.contains(word))
            || student.is_some_and(|student| exam.students.binary_search(&(student as u32)).is_ok())
    };
    model.exam_names.iter().zip(&model.exams).map(is_found).collect()
}
