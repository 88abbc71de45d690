//! The tables and settings, as import and the editors see them.

use crate::planners::tables::{PINNED, TICK};
use crate::sheets::{Cell, ColumnSpec, Role, SettingKind, SettingSpec, TableSpec};

pub const GOAL_WORDS: &[&str] =
    &["hours", "operation priority", "employee priority", "skill", "changes", "assignments"];

pub const SUPPLY: TableSpec = TableSpec::new(
    "supply",
    Role::Required,
    "The hours that each employee can work in each shift. Those of priority 1 are given work first.",
    &[
        ColumnSpec::required("Employee", Cell::Defines("employee")),
        ColumnSpec::required("Shift", Cell::Refers("shift")),
        ColumnSpec::required("Hours", Cell::Hours),
        ColumnSpec::optional("Priority", Cell::Number),
        ColumnSpec::optional("Absent", TICK),
    ],
);

pub const DEMAND: TableSpec = TableSpec::new(
    "demand",
    Role::Required,
    "The hours that each operation needs in each shift. It gets nothing or at least its minimum, and whoever works on \
     it has at most Max parallel operations in that shift.",
    &[
        ColumnSpec::required("Operation", Cell::Defines("operation")),
        ColumnSpec::required("Shift", Cell::Defines("shift")),
        ColumnSpec::required("Hours", Cell::Hours),
        ColumnSpec::optional("Minimum hours", Cell::Hours),
        ColumnSpec::optional("Max parallel", Cell::Number),
        ColumnSpec::optional("Priority", Cell::Number),
    ],
);

pub const SKILLS: TableSpec = TableSpec::new(
    "skills",
    Role::Required,
    "How good each employee is at each operation: the higher, the better. Empty or 0 means not qualified.",
    &[ColumnSpec::required("Employee", Cell::Refers("employee"))],
)
.with_column_per("operation", Cell::Number);

pub const SCHEDULE: TableSpec = TableSpec::new(
    "schedule",
    Role::Plan,
    "Who works on what, in quarter hours. Solve leaves a pinned row as it is.",
    &[
        ColumnSpec::required("Shift", Cell::Refers("shift")),
        ColumnSpec::required("Operation", Cell::Refers("operation")),
        ColumnSpec::required("Employee", Cell::Refers("employee")),
        ColumnSpec::required("Hours", Cell::Hours),
        PINNED,
    ],
);

pub const GOALS: SettingSpec = SettingSpec::new(
    "Goals",
    SettingKind::Order(GOAL_WORDS),
    "hours; operation priority; employee priority; skill; changes; assignments",
    "Most hours covered, most hours by priority, most skill, fewest changes from shift to shift, fewest assignments. \
     A goal counts only between plans that are equal in those above it.",
);
