//! The score panel: what is broken, what the timetable costs, and who pays.

use super::bound;
use super::model::{Owner, School, Shape, shape_in_words};
use super::plan::{Block, Placed, Plan, Stray, card_id, lengths};
use super::rules::{self, Cause, Charge, Fault, Flaw, Part};
use crate::view::{Finding, Findings, Measure, Score};
use crate::words::{counted, listed};

const TOTAL: &str = "total";
const PARTS: [(Part, &str, &str); 5] = [
    (Part::Penalty, "penalty", "Teachers' penalties"),
    (Part::TeacherGaps, "teacher_gaps", "Gaps for teachers"),
    (Part::SectionGaps, "section_gaps", "Gaps for sections"),
    (Part::OverLimit, "over_daily_limit", "Lessons over the daily limit"),
    (Part::UnevenLoad, "uneven_load", "Uneven loads"),
];

pub fn lessons(count: i64) -> String {
    counted(count as usize, "lesson", "lessons")
}

/// "Mon 1–2 and Thu 4".
pub fn times_in_words<'a>(school: &School, blocks: impl IntoIterator<Item = &'a Block>) -> String {
    let mut times: Vec<_> = blocks.into_iter().map(|block| block.time).collect();
    times.sort_unstable();
    listed(times.into_iter().map(|time| school.week.name(time)), 12)
}

/// Follows "ends" or "causes".
pub fn fault_name(school: &School, fault: Fault) -> String {
    let days = &school.week.days;
    match fault {
        Fault::Clash(owner, day) => format!("a clash for {} on {}", school.name(owner), &days[day]),
        Fault::Closed(owner, day) => {
            format!("lessons while {} is {} on {}", school.name(owner), closed(owner), &days[day])
        }
        Fault::Overload(teacher) => format!("an overload for {}", &school.teacher_names[teacher]),
        Fault::Class(class, flaw) => {
            let what = match flaw {
                Flaw::WrongTeacher => "the wrong teacher",
                Flaw::SeveralTeachers => "a second teacher",
                Flaw::WrongShape => "blocks of the wrong length",
                Flaw::SameDay => "two blocks on one day",
                Flaw::SplitByLunch => "a double across lunch",
                Flaw::Missing => "missing lessons",
            };
            format!("{what} in {}", school.class_name(class))
        }
    }
}

pub fn closed(owner: Owner) -> &'static str {
    if matches!(owner, Owner::Teacher(_)) { "away" } else { "taken" }
}

fn violation(school: &School, plan: &Plan, fault: Fault, size: i64) -> Finding {
    let involved = rules::involved(school, plan, fault);
    let at = |placed: &Placed| format!("{} ({})", school.class_name(placed.class), school.week.name(placed.block.time));
    let blocks = || listed(involved.iter().map(at), 4);
    let text = match fault {
        Fault::Clash(owner, _) => format!("{} is in two places at once: {}", school.name(owner), blocks()),
        Fault::Closed(owner, _) => format!("{} is {} during {}", school.name(owner), closed(owner), blocks()),
        Fault::Overload(teacher) => {
            let (name, most) = (&school.teacher_names[teacher], school.teachers[teacher].max_load);
            format!("{name} has {} but may have only {most}", lessons(most + size))
        }
        Fault::Class(class, flaw) => {
            format!("{} {}", school.class_name(class), flaw_in_words(school, class, &plan.classes[class], flaw, size))
        }
    };
    match fault {
        Fault::Class(class, Flaw::Missing) => Finding::new(text, [card_id(class, involved.len())]),
        _ => Finding::new(text, involved.iter().map(|placed| placed.card())),
    }
}

fn flaw_in_words(school: &School, class: usize, blocks: &[Block], flaw: Flaw, size: i64) -> String {
    let teachers_where = |is_meant: &dyn Fn(&usize) -> bool| {
        let teachers =
            (0..school.teachers.len()).filter(|&teacher| blocks.iter().any(|block| block.teacher == teacher));
        listed(teachers.filter(is_meant).map(|teacher| &school.teacher_names[teacher]), 3)
    };
    match flaw {
        Flaw::WrongTeacher => {
            let wrong = teachers_where(&|teacher| !school.teachers_of(class).contains(teacher));
            match school.classes[class].fixed_teacher {
                Some(fixed) => format!("is given by {wrong} but is fixed for {}", &school.teacher_names[fixed]),
                None => format!("is given by {wrong}, who does not teach it"),
            }
        }
        Flaw::SeveralTeachers => format!("is shared by {} but needs one teacher", teachers_where(&|_| true)),
        Flaw::WrongShape => {
            let shape: Shape = lengths(blocks).collect();
            format!("has blocks of {} but needs {}", shape_in_words(&shape), school.shapes_in_words(class))
        }
        Flaw::SameDay => format!("has two blocks on one day: {}", times_in_words(school, blocks)),
        Flaw::SplitByLunch => {
            let split = blocks.iter().filter(|block| school.week.is_split_by_lunch(block.time));
            format!("has a double across lunch on {}", times_in_words(school, split))
        }
        Flaw::Missing => format!("has {} still to place", lessons(size)),
    }
}

fn stray(school: &School, stray: &Stray) -> Finding {
    let (section, course) = (&school.section_names[stray.section], &school.course_names[stray.course]);
    let time = school.week.name(stray.lesson.time);
    Finding::new(format!("{section} has {course} on {time} but does not take it; solving removes it"), [])
}

pub fn score(school: &School, plan: &Plan) -> Score {
    let faults = rules::faults(school, plan).into_iter().map(|(fault, size)| violation(school, plan, fault, size));
    let violations: Vec<Finding> = faults.chain(plan.strays.iter().map(|it| stray(school, it))).collect();
    let charges = rules::charges(school, plan);
    let amount = |part| charges.iter().filter(|charge| charge.part == part).map(|charge| charge.amount).sum::<i64>();
    let total: i64 = PARTS.iter().map(|&(part, ..)| amount(part) * part.weight(school)).sum();
    let mut measures = vec![Measure::new(TOTAL, "Penalty points", total as f64, "").headline()];
    let parts: Vec<_> = PARTS.iter().filter(|(part, ..)| part.weight(school) > 0).collect();
    if parts.len() > 1 {
        measures.extend(parts.iter().map(|&&(part, name, label)| Measure::new(name, label, amount(part) as f64, "")));
    }
    let has_gap_note = violations.is_empty() && total > 0;
    let notes = has_gap_note.then(|| gap_in_words(total, bound::quick(school))).into_iter().collect();
    Score { violations, measures, notes }
}

fn gap_in_words(total: i64, bound: i64) -> String {
    let gap = total - bound;
    if gap <= 0 {
        return format!("No timetable can have fewer than {bound} points, so this one is the best possible.");
    }
    let share = 100.0 * gap as f64 / total as f64;
    format!("No timetable can have fewer than {bound} points, so at most {gap} ({share:.1}%) can still be saved.")
}

pub fn explain(school: &School, plan: &Plan, measure: &str) -> Findings {
    let asked = PARTS.iter().find(|(_, name, _)| *name == measure).map(|&(part, ..)| part);
    let mut charges = rules::charges(school, plan);
    charges.retain(|charge| measure == TOTAL || Some(charge.part) == asked);
    let sized = charges.iter().map(|charge| (charge.amount * charge.part.weight(school), charge));
    Findings::largest_first(sized, |charge| finding(school, plan, charge))
}

fn finding(school: &School, plan: &Plan, &Charge { part, amount, cause }: &Charge) -> Finding {
    match cause {
        Cause::Day(owner, day) => {
            let blocks: Vec<_> = plan.of_owner(school, owner).filter(|placed| placed.block.time.day() == day).collect();
            let what = match part {
                Part::Penalty => {
                    let given = lessons(blocks.iter().map(|placed| placed.block.time.lessons()).sum());
                    format!("a penalty of {amount} for {given}")
                }
                Part::OverLimit => format!("{} over the limit", lessons(amount)),
                _ => format!("{} between lessons", counted(amount as usize, "free period", "free periods")),
            };
            let text = format!("{} has {what} on {}", school.name(owner), &school.week.days[day]);
            Finding::new(text, blocks.into_iter().map(Placed::card))
        }
        Cause::Load { course, busiest, idlest } => {
            let (names, course) = (&school.teacher_names, &school.course_names[course]);
            let text = format!("In {course}, {} has {} more than {}", &names[busiest], lessons(amount), &names[idlest]);
            Finding::new(text, plan.of_owner(school, Owner::Teacher(busiest)).map(Placed::card))
        }
    }
}
