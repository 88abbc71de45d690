//! The tables and settings, as import and the editors see them.

use crate::planners::tables::PINNED;
use crate::sheets::{Cell, ColumnSpec, Role, SettingKind, SettingSpec, TableSpec};

pub const NEEDED: &str = "x";
pub const WANTED: &str = "?";
pub const RULE_WORDS: &[&str] = &["before", "same day"];

pub const PIECES: TableSpec = TableSpec::new(
    "pieces",
    Role::Required,
    "Who is in what: x for needed, ? for wanted if free. Times is how often a piece is rehearsed, on different dates.",
    &[
        ColumnSpec::required("Piece", Cell::Defines("piece")),
        ColumnSpec::required("Minutes", Cell::Minutes),
        ColumnSpec::optional("Times", Cell::Number),
    ],
)
.with_column_per("person", Cell::Mark(&[NEEDED, WANTED]));

pub const PEOPLE: TableSpec = TableSpec::new(
    "people",
    Role::Optional,
    "A rate of 2 makes a person's trips and waiting count double. Anyone not listed has a rate of 1.",
    &[ColumnSpec::required("Person", Cell::Defines("person")), ColumnSpec::optional("Rate", Cell::Number)],
);

pub const DAYS: TableSpec = TableSpec::new(
    "days",
    Role::Optional,
    "One row for each slot. Two rows on one date leave a break between them. With no rows, there is one long rehearsal.",
    &[
        ColumnSpec::required("Date", Cell::Date),
        ColumnSpec::required("Start", Cell::Time),
        ColumnSpec::required("End", Cell::Time),
    ],
);

pub const CONFLICTS: TableSpec = TableSpec::new(
    "conflicts",
    Role::Optional,
    "When someone cannot come: a date, or a weekday such as Tuesday. Leave the times empty for the whole day.",
    &[
        ColumnSpec::required("Person", Cell::Refers("person")),
        ColumnSpec::required("Date", Cell::Date),
        ColumnSpec::optional("From", Cell::Time),
        ColumnSpec::optional("To", Cell::Time),
    ],
);

pub const RULES: TableSpec = TableSpec::new(
    "rules",
    Role::Optional,
    "Before: Piece is first rehearsed before Other is. Same day: Other is rehearsed on every date that Piece is.",
    &[
        ColumnSpec::required("Rule", Cell::Choice(RULE_WORDS)),
        ColumnSpec::required("Piece", Cell::Refers("piece")),
        ColumnSpec::required("Other", Cell::Refers("piece")),
    ],
);

pub const SCHEDULE: TableSpec = TableSpec::new(
    "schedule",
    Role::Plan,
    "The plan, in time order. Solve leaves a pinned row where it is.",
    &[
        ColumnSpec::optional("Date", Cell::Date),
        ColumnSpec::required("Start", Cell::Time),
        ColumnSpec::optional("End", Cell::Time),
        ColumnSpec::required("Piece", Cell::Refers("piece")),
        PINNED,
    ],
);

pub const CALLS: TableSpec = TableSpec::new(
    "calls",
    Role::Derived,
    "When each person arrives and leaves.",
    &[
        ColumnSpec::required("Person", Cell::Refers("person")),
        ColumnSpec::required("Date", Cell::Date),
        ColumnSpec::required("Arrive", Cell::Time),
        ColumnSpec::required("Leave", Cell::Time),
        ColumnSpec::required("Waiting", Cell::Minutes),
        ColumnSpec::required("Pieces", Cell::RefersToMany("piece")),
    ],
);

pub const TRIP_MINUTES: SettingSpec = SettingSpec::new(
    "Minutes per trip",
    SettingKind::Number,
    "",
    "How many minutes of waiting are as bad as coming in on one more date. Left empty, fewer trips always come first.",
);
