//! The example and the blank project.
//!
//! The example is the Turkish Military Academy in 2000–01, with the figures from Üstünel's study of its timetable.
//! The names of the courses and sections are made up.

use super::schema::{COURSES, LUNCH, SECTIONS, TEACHERS};
use crate::sheets::{Table, TableSpec, Tables};

const DAYS: [&str; 5] = ["Mon", "Tue", "Wed", "Thu", "Fri"];
const PERIODS: usize = 6;
const COURSE_BLOCKS: [(&str, &str); 8] = [
    ("Maths", "2+2"),
    ("Physics", "2"),
    ("History", "2"),
    ("English", "2"),
    ("Law", "2"),
    ("Drawing", "3 or 2+1"),
    ("Chemistry", "3 or 2+1"),
    ("Sport", "1"),
];
const MAX_LOAD: &str = "20";

/// Each teacher's course and week.
const TEACHER_WEEKS: [(usize, &str); 46] = [
    (1, "222222 222222 444444 444444 444444"),
    (1, "222244 222244 222244 222244 222244"),
    (1, "222222 222222 222222 222222 222222"),
    (1, "222222 222222 222222 222222 222222"),
    (1, "222222 222222 222222 222222 222222"),
    (1, "XX00XX XX00XX XXXXXX XXXXXX XXXXXX"),
    (1, "XXXXXX XX00XX XXXXXX XXXXXX XX00XX"),
    (1, "XX00XX XXXXXX XXXXXX XX00XX XXXXXX"),
    (2, "444444 222222 222222 444444 222222"),
    (2, "222222 222222 222222 222222 222222"),
    (2, "222222 222222 222222 222222 222222"),
    (3, "444444 444444 222222 444444 222222"),
    (3, "444444 444444 222222 222222 222222"),
    (3, "222222 222222 444444 222222 666666"),
    (3, "222222 444444 444444 222222 222222"),
    (3, "662222 662222 662222 662222 662222"),
    (3, "222222 444444 444444 222222 666666"),
    (4, "442222 442222 442222 442222 442222"),
    (4, "222222 222222 444444 222222 222222"),
    (4, "XXXXXX XXXXXX XXXXXX XXXXXX 000000"),
    (4, "000000 XXXXXX XXXXXX XXXXXX XXXXXX"),
    (4, "666622 222222 444444 666666 222222"),
    (4, "222266 222266 222266 222266 222266"),
    (4, "442222 666666 666666 444444 442222"),
    (5, "222222 444444 444444 444444 222222"),
    (5, "444444 222222 222222 222222 444444"),
    (5, "444444 222222 222222 222222 444666"),
    (5, "222222 222222 666666 666666 222222"),
    (5, "XXXXXX XXXXXX 0000XX XXXXXX XXXXXX"),
    (6, "222222 222222 222222 222222 222222"),
    (6, "222222 222222 222222 222222 666666"),
    (6, "222222 222222 444444 222222 222222"),
    (6, "222222 222222 222222 222222 666666"),
    (6, "222222 222222 222222 222222 666666"),
    (6, "222222 222244 444444 666622 222266"),
    (6, "XXXXXX X000XX XXXXXX XXXXXX XXXXXX"),
    (6, "XXXXXX XXXXXX XXXXXX XXXXXX X000XX"),
    (7, "XXXXXX XXXXXX 000000 XXXXXX XXXXXX"),
    (7, "222222 444466 666622 222222 666222"),
    (7, "222222 222222 444444 222222 222222"),
    (7, "222222 444444 222222 222222 222222"),
    (7, "222222 666222 222222 444444 222222"),
    (7, "222222 222222 222222 222222 222222"),
    (8, "222222 222222 222222 222222 222222"),
    (8, "442222 442222 442222 442222 442222"),
    (8, "444444 444444 222222 222222 444444"),
];

const SECTION_WEEKS: [&str; 24] = [
    "XXX... XX..XX ...... ..XXXX ......",
    "XXX... XX..XX ...... ..XXXX ......",
    "XXX... XX..XX ...... ..XXXX ......",
    "XXX... XX.... ..XX.. ..XXXX ......",
    "...... XX.XXX ..XX.. ..XXXX ......",
    "...... XX.XXX ..XX.. ..XXXX ......",
    "....XX XXXX.. XXX... ..XX.. ......",
    "....XX XXXX.. XXX... ..XX.. ......",
    "....XX XXXX.. XXX... ..XX.. ......",
    "....XX XX.... XXX.XX ..XX.. ......",
    "....XX XX.XXX ....XX ..XX.. ......",
    "....XX XX.XXX ....XX ..XX.. ......",
    "....XX ....XX ...... XX.XXX XX....",
    "....XX ....XX ...... XX.XXX XX....",
    "....XX ....XX ...XXX XX.... XX....",
    "...... ....XX ...XXX XXXX.. XX....",
    "...... ....XX ...XXX XXXX.. XX....",
    "...... ....XX ...XXX XXXX.. XX....",
    "...... XXX... ....XX XX..XX XX....",
    "...... XXX... ....XX XX..XX XX....",
    "...... XXX... ....XX XX..XX XX....",
    "..XX.. XXX... ....XX XX.... XX....",
    "..XX.. ...... ....XX XX.XXX XX....",
    "..XX.. ...... ....XX XX.XXX XX....",
];

fn with_periods(spec: &TableSpec) -> Table {
    let mut table = spec.blank();
    table.columns.extend(DAYS.iter().flat_map(|day| (1..=PERIODS).map(move |period| format!("{day} {period}"))));
    table
}

fn cells(week: &str) -> impl Iterator<Item = String> {
    week.chars().filter(|&sign| sign != ' ').map(|sign| if sign == '.' { String::new() } else { sign.into() })
}

pub fn starter() -> Tables {
    [with_periods(&TEACHERS), with_periods(&SECTIONS)].into_iter().collect()
}

pub fn academy() -> Tables {
    let (mut courses, mut teachers, mut sections) = (COURSES.blank(), with_periods(&TEACHERS), with_periods(&SECTIONS));
    COURSE_BLOCKS.into_iter().for_each(|(course, blocks)| courses.push([course, blocks]));
    for (number, (course, week)) in (1..).zip(TEACHER_WEEKS) {
        let facts = [format!("Teacher {number}"), COURSE_BLOCKS[course - 1].0.into(), MAX_LOAD.into()];
        teachers.push(facts.into_iter().chain(cells(week)));
    }
    let names = ('A'..).flat_map(|group| (1..=6).map(move |number| format!("{group}{number}")));
    for (name, week) in names.zip(SECTION_WEEKS) {
        sections.push([name, String::new()].into_iter().chain(cells(week)));
    }
    let mut tables: Tables = [courses, teachers, sections].into_iter().collect();
    tables.set_setting(LUNCH.name, "4");
    tables
}
