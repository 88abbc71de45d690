//! The tables and settings, as import and the editors see them.

use crate::planners::tables::{PINNED, number};
use crate::sheets::{Cell, ColumnSpec, Role, SettingKind, SettingSpec, TableSpec};

pub const CLOSED: &str = "X";
pub const MOST_PENALTY: u16 = 10_000;

pub const COURSES: TableSpec = TableSpec::new(
    "courses",
    Role::Required,
    "Blocks says how a week's lessons are grouped, each block on its own day: 2+2 is two doubles, and 3 or 2+1 leaves \
     the choice open.",
    &[ColumnSpec::required("Course", Cell::Defines("course")), ColumnSpec::required("Blocks", Cell::Text)],
);

pub const TEACHERS: TableSpec = TableSpec::new(
    "teachers",
    Role::Required,
    "What each teacher can teach, and the most lessons in a week. Under each period, X for away or a penalty: the \
     higher, the less welcome.",
    &[
        ColumnSpec::required("Teacher", Cell::Defines("teacher")),
        ColumnSpec::required("Courses", Cell::RefersToMany("course")),
        ColumnSpec::optional("Max load", Cell::Number),
    ],
)
.with_column_per("period", Cell::Text);

pub const SECTIONS: TableSpec = TableSpec::new(
    "sections",
    Role::Required,
    "The groups that are taught together. Leave Courses empty for all of them. X marks a period that is already taken.",
    &[
        ColumnSpec::required("Section", Cell::Defines("section")),
        ColumnSpec::optional("Courses", Cell::RefersToMany("course")),
    ],
)
.with_column_per("period", Cell::Mark(&[CLOSED]));

pub const FIXED_TEACHERS: TableSpec = TableSpec::new(
    "fixed teachers",
    Role::Optional,
    "Who must teach a section in a course. For the rest, Solve chooses.",
    &[
        ColumnSpec::required("Section", Cell::Refers("section")),
        ColumnSpec::required("Course", Cell::Refers("course")),
        ColumnSpec::required("Teacher", Cell::Refers("teacher")),
    ],
);

pub const SCHEDULE: TableSpec = TableSpec::new(
    "schedule",
    Role::Plan,
    "The timetable, one row a lesson. Solve leaves a pinned block where it is, with its teacher.",
    &[
        ColumnSpec::required("Section", Cell::Refers("section")),
        ColumnSpec::required("Course", Cell::Refers("course")),
        ColumnSpec::required("Teacher", Cell::Refers("teacher")),
        ColumnSpec::required("Day", Cell::Text),
        ColumnSpec::required("Period", Cell::Number),
        PINNED,
    ],
);

pub const SECTION_WEEKS: TableSpec = TableSpec::new(
    "section weeks",
    Role::Derived,
    "The week of each section.",
    &[ColumnSpec::required("Week of section", Cell::Text)],
)
.with_column_per("period", Cell::Text);

pub const TEACHER_WEEKS: TableSpec = TableSpec::new(
    "teacher weeks",
    Role::Derived,
    "The week of each teacher.",
    &[ColumnSpec::required("Week of teacher", Cell::Text)],
)
.with_column_per("period", Cell::Text);

pub const LUNCH: SettingSpec =
    number("Lunch after period", "", "A block of two lessons never spans lunch; a longer one may.");
pub const TEACHER_GAP: SettingSpec =
    number("Teacher gap cost", "0", "Penalty points for each free period between a teacher's lessons of a day.");
pub const SECTION_GAP: SettingSpec =
    number("Section gap cost", "0", "Penalty points for each free period between a section's lessons of a day.");
pub const DAILY_LIMIT: SettingSpec =
    number("Daily limit", "", "The most lessons that a teacher should give in a day. Left empty, there is no limit.");
pub const DAILY_LIMIT_COST: SettingSpec =
    number("Daily limit cost", "10", "Penalty points for each lesson over the daily limit.");
pub const UNEVEN_LOAD: SettingSpec = number(
    "Uneven load cost",
    "0",
    "Penalty points for each lesson by which the busiest teacher of a course is ahead of the least busy.",
);
pub const FIRST_DAY: SettingSpec =
    SettingSpec::new("First day", SettingKind::Text, "2027-01-04", "For calendars: the date on which teaching starts.");
pub const WEEKS: SettingSpec = number("Weeks", "12", "For calendars: how many weeks the timetable runs.");
pub const PERIOD_TIMES: SettingSpec = SettingSpec::new(
    "Period times",
    SettingKind::Text,
    "08:00-08:50",
    "For calendars: 08:30-09:15; 09:20-10:05 and so on. Periods beyond the list follow after 10 minutes, or an hour \
     more at lunch.",
);
