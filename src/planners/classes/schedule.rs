//! The plan as a table with a row for each lesson, and back.

use super::model::School;
use super::plan::{Block, Plan, Stray, regrouped};
use super::schema::SCHEDULE;
use super::tables::{MOST_LESSONS, names_in};
use super::week::Time;
use crate::error::{Error, Result};
use crate::planners::tables::{is_ticked, tick};
use crate::sheets::{Table, Tables, cells};

pub fn read(school: &School, tables: &Tables, skipped: &mut Vec<Error>) -> Result<Plan> {
    let (week, mut plan) = (&school.week, Plan::empty(school));
    for (row, record) in tables.records(SCHEDULE.name).enumerate() {
        if row == MOST_LESSONS {
            let problem = format!("There are more than {MOST_LESSONS} lessons");
            return Err(record.error("Section", problem, "Remove the rows that are repeated"));
        }
        let day_name = record.name("Day")?;
        let period = record.required("Period", |text| cells::whole(text, 0..=1_000_000))? as usize;
        let pinned = is_ticked(&record, "Pinned")?;
        let has_period = |&day: &usize| period < week.numbers.end && week.periods[day] >> period & 1 == 1;
        let day = week.days.find(day_name).filter(has_period).ok_or_else(|| {
            record.error("Period", format!("The week has no \"{day_name} {period}\""), "Correct it, or add its column")
        });
        match (names_in(school, &record), day) {
            (Ok((section, course, teacher)), Ok(day)) => {
                let lesson = Block { time: Time::new(day, period, 1), teacher, pinned };
                match school.find_class(section, course) {
                    Some(class) => plan.classes[class].push(lesson),
                    None => plan.strays.push(Stray { section, course, lesson }),
                }
            }
            (Err(error), _) | (_, Err(error)) => skipped.push(error),
        }
    }
    for (class, blocks) in plan.classes.iter_mut().enumerate() {
        *blocks = regrouped(school, class, blocks);
    }
    Ok(plan)
}

pub fn write(school: &School, plan: &Plan) -> Table {
    let mut rows: Vec<_> = plan.strays.iter().map(|stray| (stray.section, stray.course, stray.lesson)).collect();
    for placed in plan.blocks() {
        let class = &school.classes[placed.class];
        rows.extend(placed.block.lessons().map(|lesson| (class.section, class.course, lesson)));
    }
    rows.sort_by_key(|&(section, course, lesson)| (section, lesson.time, course));
    let mut table = SCHEDULE.blank();
    for (section, course, Block { time, teacher, pinned }) in rows {
        table.push([
            &school.section_names[section],
            &school.course_names[course],
            &school.teacher_names[teacher],
            &school.week.days[time.day()],
            &time.start.to_string(),
            tick(pinned),
        ]);
    }
    table
}
