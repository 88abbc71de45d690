//! The tables and settings, as the user sees them.

use crate::planners::tables::{PINNED, TICK, number};
use crate::sheets::{Cell, ColumnSpec as Column, Role, SettingKind, SettingSpec, TableSpec};

pub const ENROLMENTS: TableSpec = TableSpec::new(
    "enrolments",
    Role::Required,
    "One row for each exam that a student sits.",
    &[Column::required("Student", Cell::Text), Column::required("Exam", Cell::Refers("exam"))],
);

pub const EXAMS: TableSpec = TableSpec::new(
    "exams",
    Role::Optional,
    "Titles and lengths. An exam without a length fits any period.",
    &[
        Column::required("Exam", Cell::Defines("exam")),
        Column::optional("Title", Cell::Text),
        Column::optional("Minutes", Cell::Minutes),
        Column::optional("Lecturers", Cell::RefersToMany("person")),
    ],
);

pub const PERIODS: TableSpec = TableSpec::new(
    "periods",
    Role::Optional,
    "When exams can be held. Periods are numbered from 1 down the table, unless you give numbers of your own. \
     A penalty counts against each exam in that period.",
    &[
        Column::required("Date", Cell::Date),
        Column::required("Start", Cell::Time),
        Column::required("Minutes", Cell::Minutes),
        Column::optional("Penalty", Cell::Number),
        Column::optional("Number", Cell::Number),
    ],
);

pub const ROOMS: TableSpec = TableSpec::new(
    "rooms",
    Role::Optional,
    "Leave this empty to plan periods only. An exam is split only within one building. \
     Away lists the periods in which a room cannot be used, such as 1; 4-6.",
    &[
        Column::required("Room", Cell::Defines("room")),
        Column::required("Seats", Cell::Number),
        Column::optional("Building", Cell::Text),
        Column::optional("Penalty", Cell::Number),
        Column::optional("Invigilators", Cell::Number),
        Column::optional("Away", Cell::Text),
    ],
);

pub const DISTANCES: TableSpec = TableSpec::new(
    "distances",
    Role::Optional,
    "How far apart two rooms are, in any whole unit. The rooms of a split exam are kept close.",
    &[
        Column::required("Room", Cell::Refers("room")),
        Column::required("Other", Cell::Refers("room")),
        Column::required("Distance", Cell::Number),
    ],
);

pub const RULE_WORDS: &[&str] =
    &["same period", "different period", "before", "only periods", "only rooms", "own room", "combined"];

pub const RULES: TableSpec = TableSpec::new(
    "rules",
    Role::Optional,
    "Other is a second exam, or a list of periods (1; 4-6) or of rooms. Combined exams are one paper under two codes.",
    &[
        Column::required("Rule", Cell::Choice(RULE_WORDS)),
        Column::required("Exam", Cell::Refers("exam")),
        Column::optional("Other", Cell::Refers("exam")),
    ],
);

pub const STAFF: TableSpec = TableSpec::new(
    "staff",
    Role::Optional,
    "Who can invigilate. Only a lecturer can be a room's chief. Away lists periods, such as 1; 4-6.",
    &[
        Column::required("Person", Cell::Defines("person")),
        Column::required("Lecturer", TICK),
        Column::optional("Max duties", Cell::Number),
        Column::optional("Away", Cell::Text),
    ],
);

pub const SCHEDULE: TableSpec = TableSpec::new(
    "schedule",
    Role::Plan,
    "One row for each room of an exam.",
    &[
        Column::required("Exam", Cell::Refers("exam")),
        Column::required("Period", Cell::Number),
        Column::optional("Room", Cell::Refers("room")),
        Column::optional("Seats", Cell::Number),
        PINNED,
    ],
);

pub const ROLE_WORDS: &[&str] = &["Chief", "Invigilator"];

pub const DUTIES: TableSpec = TableSpec::new(
    "duties",
    Role::Plan,
    "One row for each invigilator in each room.",
    &[
        Column::required("Period", Cell::Number),
        Column::required("Room", Cell::Refers("room")),
        Column::required("Person", Cell::Refers("person")),
        Column::required("Role", Cell::Choice(ROLE_WORDS)),
        PINNED,
    ],
);

pub const SEATING: TableSpec = TableSpec::new(
    "seating",
    Role::Derived,
    "The room and seat of each student in each exam.",
    &[
        Column::required("Date", Cell::Date),
        Column::required("Start", Cell::Time),
        Column::required("Room", Cell::Refers("room")),
        Column::required("Seat", Cell::Number),
        Column::required("Student", Cell::Text),
        Column::required("Exam", Cell::Refers("exam")),
    ],
);

pub const DOORS: TableSpec = TableSpec::new(
    "doors",
    Role::Derived,
    "The exams behind each door in each period, and which of their students sit there.",
    &[
        Column::required("Date", Cell::Date),
        Column::required("Start", Cell::Time),
        Column::required("Room", Cell::Refers("room")),
        Column::required("Exam", Cell::Refers("exam")),
        Column::required("Title", Cell::Text),
        Column::required("Students", Cell::Number),
        Column::required("Who", Cell::Text),
    ],
);

pub const DUTY_SHEETS: TableSpec = TableSpec::new(
    "duty sheets",
    Role::Derived,
    "Each person's duties, in time order.",
    &[
        Column::required("Person", Cell::Refers("person")),
        Column::required("Date", Cell::Date),
        Column::required("Start", Cell::Time),
        Column::required("End", Cell::Time),
        Column::required("Room", Cell::Refers("room")),
        Column::required("Role", Cell::Choice(ROLE_WORDS)),
        Column::required("Exams", Cell::RefersToMany("exam")),
    ],
);

pub const TABLES: &[TableSpec] =
    &[ENROLMENTS, EXAMS, PERIODS, ROOMS, DISTANCES, RULES, STAFF, SCHEDULE, DUTIES, SEATING, DOORS, DUTY_SHEETS];

const fn switch(name: &'static str, help: &'static str) -> SettingSpec {
    SettingSpec::new(name, SettingKind::Switch, "yes", help)
}

pub const SHARE_ROOMS: SettingSpec = switch("Share rooms", "Several exams may sit in one room at once.");
pub const SPLIT_EXAMS: SettingSpec = switch("Split exams", "An exam may use several rooms of one building.");
pub const IN_A_ROW_FIRST: SettingSpec =
    switch("In a row first", "Sparing students two exams in a row matters more than all the points below.");
pub const IN_A_ROW: SettingSpec =
    number("Points for two in a row", "50", "For each student with two exams back to back, unless that comes first.");
pub const IN_A_DAY: SettingSpec =
    number("Points for two in a day", "10", "For each student with two exams on one day, with a period between.");
pub const SPREAD: SettingSpec = number(
    "Points for little rest",
    "1",
    "For each student with two exams five periods apart. It doubles with every period closer.",
);
pub const SPLIT: SettingSpec = number("Points for an extra room", "100", "For each room beyond an exam's first.");
pub const DISTANCE: SettingSpec =
    number("Points for distance", "10", "For each unit of distance between two rooms of one exam.");
pub const MIXED_LENGTHS: SettingSpec =
    number("Points for mixed lengths", "0", "For each further length of exam in one room at once.");
pub const LARGE_AND_LATE: SettingSpec =
    number("Points for large and late", "0", "For each large exam in a late period, which leaves less time to mark.");
pub const LARGE_EXAMS: SettingSpec =
    number("Large exams", "20", "How many of the largest exams count as large.").advanced();
pub const LATE_PERIODS: SettingSpec =
    number("Late periods", "5", "How many of the last periods count as late.").advanced();
pub const NEARBY: SettingSpec =
    number("Points for two nearby", "0", "For each student with two exams in nearby periods.").advanced();
pub const NEARBY_PERIODS: SettingSpec =
    number("Nearby periods", "5", "How many periods apart two exams still count as nearby.").advanced();
pub const ROOM_PENALTY: SettingSpec =
    number("Points for a room penalty", "1", "Multiplies the Penalty column of the rooms.").advanced();
pub const PERIOD_PENALTY: SettingSpec =
    number("Points for a period penalty", "1", "Multiplies the Penalty column of the periods.").advanced();
pub const MAX_DUTIES: SettingSpec =
    number("Max duties", "3", "The most duties for one invigilator, unless their row says otherwise.");

pub const SCORING_WORDS: &[&str] = &["standard", "ITC2007", "Toronto", "UMP"];
pub const SCORING: SettingSpec = SettingSpec::new(
    "Scoring",
    SettingKind::Choice(SCORING_WORDS),
    "standard",
    "A benchmark's scoring reports its own measures, and counts rest by period numbers rather than by the calendar.",
)
.advanced();

pub const SETTINGS: &[SettingSpec] = &[
    SHARE_ROOMS,
    SPLIT_EXAMS,
    IN_A_ROW_FIRST,
    IN_A_ROW,
    IN_A_DAY,
    SPREAD,
    SPLIT,
    DISTANCE,
    MIXED_LENGTHS,
    LARGE_AND_LATE,
    MAX_DUTIES,
    LARGE_EXAMS,
    LATE_PERIODS,
    NEARBY,
    NEARBY_PERIODS,
    ROOM_PENALTY,
    PERIOD_PENALTY,
    SCORING,
];
