//! Why no timetable can exist. Each test is a count that every valid timetable must pass.

use std::collections::VecDeque;

use super::model::{School, Shape};
use super::score::lessons;
use super::week::{count, runs};
use crate::words::{counted, listed};

pub fn obstacles(school: &School) -> Vec<String> {
    if school.week.days.is_empty() && !school.classes.is_empty() {
        return vec!["The week has no periods: give the teachers table a column for each, such as Mon 1".into()];
    }
    let mut demands = vec![0; school.courses.len()];
    (0..school.classes.len()).for_each(|class| demands[school.classes[class].course] += school.fewest_lessons(class));
    let supplies = supplies(school);
    let mut found: Vec<String> =
        (0..demands.len()).filter_map(|course| short_course(school, course, demands[course], &supplies)).collect();
    if found.is_empty() {
        found.extend(overbooked_teachers(school, &supplies));
    }
    if found.is_empty() {
        found.extend(short_group(school, &demands, &supplies));
    }
    found.extend((0..school.sections.len()).filter_map(|section| crowded_section(school, section)));
    if found.is_empty() {
        found.extend((0..school.classes.len()).filter_map(|class| homeless_class(school, class)));
    }
    found
}

/// The most lessons that each teacher can give, in periods when some section is free.
fn supplies(school: &School) -> Vec<i64> {
    let wanted = |day: usize| school.sections.iter().fold(0, |open, section| open | section.open[day]);
    let wanted: Vec<u64> = (0..school.week.days.len()).map(wanted).collect();
    let usable = |open: &[u64]| open.iter().zip(&wanted).map(|(open, wanted)| count(&[open & wanted])).sum::<i64>();
    school.teachers.iter().map(|teacher| usable(&teacher.open).min(teacher.max_load)).collect()
}

fn short_course(school: &School, course: usize, demand: i64, supplies: &[i64]) -> Option<String> {
    let (name, teachers) = (&school.course_names[course], &school.courses[course].teachers);
    let each = school.fewest_lessons(school.classes.iter().position(|class| class.course == course)?);
    let supply: i64 = teachers.iter().map(|&teacher| supplies[teacher]).sum();
    let in_whole_classes: i64 = teachers.iter().map(|&teacher| supplies[teacher] / each * each).sum();
    let reason = match teachers.len() {
        0 => "nobody teaches it".into(),
        _ if supply < demand => format!("its teachers can give {supply}"),
        _ => format!("with one teacher for each section, its teachers can give {in_whole_classes}"),
    };
    (in_whole_classes < demand).then(|| format!("{name} needs {}; {reason}", lessons(demand)))
}

fn overbooked_teachers(school: &School, supplies: &[i64]) -> Vec<String> {
    let mut owed = vec![0; supplies.len()];
    for class in 0..school.classes.len() {
        if let [only] = school.teachers_of(class) {
            owed[*only] += school.fewest_lessons(class);
        }
    }
    let sentence = |teacher: usize| {
        let (name, supply) = (&school.teacher_names[teacher], supplies[teacher]);
        format!("{name} has {} that nobody else may take, but can give {supply}", lessons(owed[teacher]))
    };
    (0..owed.len()).filter(|&teacher| owed[teacher] > supplies[teacher]).map(sentence).collect()
}

/// Courses that share teachers and together need more than those can give: the cut of a maximum flow.
fn short_group(school: &School, demands: &[i64], supplies: &[i64]) -> Option<String> {
    let mut spare = supplies.to_vec();
    // For each teacher, the lessons given so far in each of their courses.
    let mut given: Vec<Vec<i64>> = school.teachers.iter().map(|teacher| vec![0; teacher.courses.len()]).collect();
    let place = |teacher: usize, course: usize| school.teachers[teacher].courses.partition_point(|&own| own < course);
    for (source, &demand) in demands.iter().enumerate() {
        let mut lacking = demand;
        while lacking > 0 {
            let (mut asked_by, mut freed_by) = (vec![None; spare.len()], vec![None; demands.len()]);
            let (mut queue, mut group, mut end) = (VecDeque::from([source]), Vec::new(), None);
            while let Some(course) = queue.pop_front().filter(|_| end.is_none()) {
                group.push(course);
                for &teacher in &school.courses[course].teachers {
                    if asked_by[teacher].is_some() {
                        continue;
                    }
                    asked_by[teacher] = Some(course);
                    end = end.or((spare[teacher] > 0).then_some(teacher));
                    for (&other, &lessons) in school.teachers[teacher].courses.iter().zip(&given[teacher]) {
                        if lessons > 0 && other != source && freed_by[other].is_none() {
                            freed_by[other] = Some(teacher);
                            queue.push_back(other);
                        }
                    }
                }
            }
            let Some(end) = end else {
                group.sort_unstable();
                let names = listed(group.iter().map(|&course| &school.course_names[course]), 5);
                let needed = lessons(group.iter().map(|&course| demands[course]).sum());
                let supply: i64 =
                    asked_by.iter().zip(supplies).filter_map(|(asked, supply)| asked.map(|_| supply)).sum();
                return Some(format!("{names} need {needed}; their teachers can give {supply}"));
            };
            let link = |teacher: usize| asked_by[teacher].map(|course| (teacher, course));
            let path: Vec<_> =
                std::iter::successors(link(end), |&(_, course)| freed_by[course].and_then(link)).collect();
            let released = || path.iter().filter_map(|&(_, course)| freed_by[course].map(|teacher| (teacher, course)));
            let held = released().map(|(teacher, course)| given[teacher][place(teacher, course)]);
            let amount = held.fold(lacking.min(spare[end]), i64::min);
            path.iter().for_each(|&(teacher, course)| given[teacher][place(teacher, course)] += amount);
            released().for_each(|(teacher, course)| given[teacher][place(teacher, course)] -= amount);
            spare[end] -= amount;
            lacking -= amount;
        }
    }
    None
}

/// A block holds a whole number of stretches of any length, and so does a run of free periods.
fn crowded_section(school: &School, section: usize) -> Option<String> {
    let (name, section) = (&school.section_names[section], &school.sections[section]);
    (1..=school.week.numbers.len() as u8).find_map(|length| {
        let in_shape = |shape: &Shape| shape.iter().map(|&block| usize::from(block / length)).sum::<usize>();
        let needed: usize =
            section.classes.clone().filter_map(|class| school.shapes_of(class).iter().map(in_shape).min()).sum();
        let free = section.open.iter().enumerate().flat_map(|(day, &open)| runs(day, open));
        let room: usize = free.map(|run| usize::from(run.length / length)).sum();
        (needed > room).then(|| match length {
            1 => format!(
                "{name} needs {}; it has {}",
                lessons(needed as i64),
                counted(room, "free period", "free periods")
            ),
            _ => {
                let stretches = counted(needed, "stretch", "stretches");
                format!("{name} needs {stretches} of {length} periods; its week has room for {room}")
            }
        })
    })
}

fn homeless_class(school: &School, class: usize) -> Option<String> {
    let open = &school.sections[school.classes[class].section].open;
    let fits = |teacher: usize, shape: &Shape| {
        let shared = || open.iter().zip(&school.teachers[teacher].open).map(|(ours, theirs)| ours & theirs);
        let holds = |shared: u64, length: &u8| school.week.starts(shared, *length) != 0;
        // The longest so many blocks need so many days that can each hold one of them.
        (1..=shape.len()).all(|blocks| {
            shared().filter(|&day| shape[..blocks].iter().any(|length| holds(day, length))).count() >= blocks
        })
    };
    let can_teach = |&teacher: &usize| school.shapes_of(class).iter().any(|shape| fits(teacher, shape));
    (!school.teachers_of(class).iter().any(can_teach)).then(|| {
        let (name, shapes) = (school.class_name(class), school.shapes_in_words(class));
        format!("{name} needs blocks of {shapes} on different days; no teacher is free for them when the section is")
    })
}
