//! Tables to the model.

use super::model::{Class, Course, MOST_BLOCKS, School, Section, Shape, Teacher, Term, Weights, lessons_in};
use super::schema::{self, CLOSED, COURSES, FIXED_TEACHERS, MOST_PENALTY, SECTIONS, TEACHERS};
use super::week::{Week, count};
use crate::error::{Error, Result};
use crate::planners::tables::Most;
use crate::sheets::text::excerpt;
use crate::sheets::{Names, Record, SettingSpec, Settings, Table, TableSpec, Tables, cells};

const MOST_DAYS: usize = 42;
pub const LAST_PERIOD: u32 = 48;
const MOST_SHAPES: usize = 12;
const MOST_ROWS: Most = Most(2000, "rows");
pub const MOST_LESSONS: usize = 50_000;
const BREAK_MINUTES: u32 = 10;
const LUNCH_MINUTES: u32 = 60;

/// The column that holds a period.
struct PeriodColumn {
    column: usize,
    day: usize,
    period: usize,
}

pub fn read(tables: &Tables) -> Result<School> {
    let mut school = School::default();
    for spec in [COURSES, TEACHERS, SECTIONS] {
        let last = tables.require(spec.name)?.records().count().saturating_sub(1);
        MOST_ROWS.admit(last).map_err(|error| error.in_table(spec.name, None, None))?;
    }
    let teacher_columns = period_columns(tables.require(TEACHERS.name)?, &TEACHERS, &mut school.week)?;
    let section_columns = period_columns(tables.require(SECTIONS.name)?, &SECTIONS, &mut school.week)?;
    for record in tables.records(COURSES.name) {
        school.course_names.define(&record, "Course")?;
        school.courses.push(Course { shapes: record.required("Blocks", shapes)?, teachers: Vec::new() });
    }
    for record in tables.records(TEACHERS.name) {
        add_teacher(&mut school, &record, &teacher_columns)?;
    }
    let mut lessons = 0;
    for record in tables.records(SECTIONS.name) {
        lessons += add_section(&mut school, &record, &section_columns)?;
        if lessons > MOST_LESSONS as i64 {
            let problem = format!("The week would have more than {MOST_LESSONS} lessons");
            return Err(record.error("Courses", problem, "List each section's courses, or plan the school in parts"));
        }
    }
    for record in tables.records(FIXED_TEACHERS.name) {
        fix_teacher(&mut school, &record)?;
    }
    let settings = Settings(tables);
    school.week.lunch = settings.whole(&schema::LUNCH, 0..=LAST_PERIOD)?.map(|period| period as usize);
    school.weights = weights(settings)?;
    school.term = term(settings, &school.week)?;
    Ok(school)
}

/// The day and the number in "Mon 3".
pub fn period_heading(heading: &str) -> Option<(&str, usize)> {
    let heading = heading.trim();
    let (day, number) = heading.split_at(heading.trim_end_matches(|sign: char| sign.is_ascii_digit()).len());
    let day = day.trim_end_matches([' ', '-', '_', '.', ',']);
    Some((day, number.parse::<u16>().ok()?.into())).filter(|_| !day.is_empty())
}

/// Adds a table's periods to the week. A column of remarks is passed over.
fn period_columns(table: &Table, spec: &TableSpec, week: &mut Week) -> Result<Vec<PeriodColumn>> {
    let mut columns: Vec<PeriodColumn> = Vec::new();
    for (column, heading) in spec.further_columns(table) {
        let refuse = |problem: &str, fix: &str| Err(Error::new(problem, fix).in_table(spec.name, None, Some(heading)));
        let Some((day, period)) = period_heading(heading) else {
            let is_mark = |cell: &str| cell.eq_ignore_ascii_case(CLOSED) || cell.parse::<u16>().is_ok();
            if table.records().any(|record| is_mark(record.at(column))) {
                return refuse("The heading is not a period", "Write a day and a number, such as Mon 1, or remove it");
            }
            continue;
        };
        let day = week.days.add(day);
        if day >= MOST_DAYS || period > LAST_PERIOD as usize {
            let fix = format!("Keep to {MOST_DAYS} days, with periods numbered up to {LAST_PERIOD}");
            return refuse("The week is too long", &fix);
        }
        if columns.iter().any(|other| (other.day, other.period) == (day, period)) {
            return refuse("The period has two columns", "Rename or remove one");
        }
        week.periods.resize(week.days.len(), 0);
        week.periods[day] |= 1 << period;
        let first = if week.numbers.is_empty() { period } else { week.numbers.start.min(period) };
        week.numbers = first..week.numbers.end.max(period + 1);
        columns.push(PeriodColumn { column, day, period });
    }
    Ok(columns)
}

fn shapes(text: &str) -> Result<Vec<Shape>> {
    let refusal = |fix: String| Error::new(format!("\"{}\" cannot be read as blocks", excerpt(text)), fix);
    let mut shapes = Vec::new();
    for spelled in text.to_lowercase().replace("or", ";").split([';', '|']) {
        let length = |text: &str| cells::whole(text, 1..=LAST_PERIOD).ok().map(|length| length as u8);
        let shape: Option<Shape> = spelled.split('+').map(length).collect();
        let mut shape =
            shape.ok_or_else(|| refusal("Write the lessons in each block, as in 2+2 or \"3 or 2+1\"".into()))?;
        shape.sort_unstable_by(|one, other| other.cmp(one));
        if shape.len() > MOST_BLOCKS || shapes.len() == MOST_SHAPES {
            return Err(refusal(format!("Keep to {MOST_SHAPES} choices of up to {MOST_BLOCKS} blocks")));
        }
        if !shapes.contains(&shape) {
            shapes.push(shape);
        }
    }
    Ok(shapes)
}

fn listed_courses(names: &Names, record: &Record) -> Result<Vec<usize>> {
    let resolve = |name| names.resolve(name, COURSES.name).map_err(|error| record.locate("Courses", error));
    let mut courses = match names.find(record.text("Courses")) {
        Some(only) => vec![only],
        None => record.list("Courses").map(resolve).collect::<Result<Vec<_>>>()?,
    };
    courses.sort_unstable();
    courses.dedup();
    Ok(courses)
}

fn add_teacher(school: &mut School, record: &Record, columns: &[PeriodColumn]) -> Result<()> {
    let number = school.teacher_names.define(record, "Teacher")?;
    let week = &school.week;
    let mut teacher = Teacher {
        courses: listed_courses(&school.course_names, record)?,
        max_load: record.whole("Max load", 0..=1_000_000)?.map_or(count(&week.periods), i64::from),
        open: week.periods.clone(),
        penalties: vec![0; week.slots()],
    };
    for &PeriodColumn { column, day, period } in columns {
        match record.at(column) {
            "" => {}
            "X" | "x" | "×" => teacher.open[day] &= !(1 << period),
            text => {
                let penalty = cells::whole(text, 0..=MOST_PENALTY.into()).map_err(|_| {
                    let fix = format!("Write X for away, or a whole number from 0 to {MOST_PENALTY}");
                    record.error(&record.table.columns[column], format!("\"{}\" is not a penalty", excerpt(text)), fix)
                })?;
                teacher.penalties[week.slot(day, period)] = penalty as u16;
            }
        }
    }
    teacher.courses.iter().for_each(|&course| school.courses[course].teachers.push(number));
    school.teachers.push(teacher);
    Ok(())
}

/// Returns the most lessons that the section can have.
fn add_section(school: &mut School, record: &Record, columns: &[PeriodColumn]) -> Result<i64> {
    let section = school.section_names.define(record, "Section")?;
    let mut courses = listed_courses(&school.course_names, record)?;
    if courses.is_empty() {
        courses.extend(0..school.courses.len());
    }
    let mut open = school.week.periods.clone();
    // Any word will do for a taken period, such as what takes it.
    for taken in columns.iter().filter(|place| cells::ticked(&record.at(place.column).to_lowercase()) != Some(false)) {
        open[taken.day] &= !(1 << taken.period);
    }
    let classes = school.classes.len()..school.classes.len() + courses.len();
    school.classes.extend(courses.into_iter().map(|course| Class { section, course, fixed_teacher: None }));
    school.sections.push(Section { open, classes: classes.clone() });
    Ok(classes.filter_map(|class| school.shapes_of(class).iter().map(|shape| lessons_in(shape)).max()).sum())
}

/// The section, course and teacher that a row names.
pub fn names_in(school: &School, record: &Record) -> Result<(usize, usize, usize)> {
    Ok((
        record.required("Section", |name| school.section_names.resolve(name, SECTIONS.name))?,
        record.required("Course", |name| school.course_names.resolve(name, COURSES.name))?,
        record.required("Teacher", |name| school.teacher_names.resolve(name, TEACHERS.name))?,
    ))
}

fn fix_teacher(school: &mut School, record: &Record) -> Result<()> {
    let (section, course, teacher) = names_in(school, record)?;
    let course_name = &school.course_names[course];
    let Some(class) = school.find_class(section, course) else {
        let problem = format!("{} does not take {course_name}", &school.section_names[section]);
        return Err(record.error("Course", problem, "Add it to the section's courses, or remove the row"));
    };
    if !school.teachers[teacher].courses.contains(&course) {
        let problem = format!("{} does not teach {course_name}", &school.teacher_names[teacher]);
        return Err(record.error("Teacher", problem, "Add it to the teacher's courses, or name another teacher"));
    }
    if school.classes[class].fixed_teacher.replace(teacher).is_some_and(|earlier| earlier != teacher) {
        return Err(record.error(
            "Teacher",
            format!("{} has two teachers", school.class_name(class)),
            "Remove one row",
        ));
    }
    Ok(())
}

fn weights(settings: Settings) -> Result<Weights> {
    let weight = |setting: &SettingSpec| -> Result<i64> {
        Ok(settings.whole(setting, 0..=MOST_PENALTY.into())?.map_or(0, i64::from))
    };
    let (daily_limit, over_limit) = (weight(&schema::DAILY_LIMIT)?, weight(&schema::DAILY_LIMIT_COST)?);
    Ok(Weights {
        teacher_gap: weight(&schema::TEACHER_GAP)?,
        section_gap: weight(&schema::SECTION_GAP)?,
        over_limit: if daily_limit > 0 { over_limit } else { 0 },
        uneven_load: weight(&schema::UNEVEN_LOAD)?,
        daily_limit,
    })
}

fn term(settings: Settings, week: &Week) -> Result<Term> {
    let bell = |text: &str| {
        cells::time_range(text).filter(|(start, end)| start < end).ok_or_else(|| {
            Error::new(format!("\"{}\" is not a start and an end", excerpt(text)), "Write 08:30-09:15; 09:20-10:05")
        })
    };
    let listed =
        settings.read(&schema::PERIOD_TIMES, |text| cells::list(text).map(bell).collect::<Result<Vec<_>>>())?;
    let mut bells = listed.unwrap_or_default();
    while let Some(&(start, end)) = bells.last().filter(|_| bells.len() < week.numbers.len()) {
        let is_lunch = week.lunch == Some(week.numbers.start + bells.len() - 1);
        let next = end + BREAK_MINUTES + if is_lunch { LUNCH_MINUTES } else { 0 };
        bells.push((next, next + end - start));
    }
    Ok(Term {
        first_day: settings.read(&schema::FIRST_DAY, cells::date)?.unwrap_or_default(),
        weeks: settings.whole(&schema::WEEKS, 1..=520)?.unwrap_or(1),
        bells,
    })
}
