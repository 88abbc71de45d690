//! The tables and settings, as import and the editors see them.

use crate::planners::tables::{PINNED, number};
use crate::sheets::{Cell, ColumnSpec, Role, SettingSpec, TableSpec};

pub const TASKS: TableSpec = TableSpec::new(
    "tasks",
    Role::Required,
    "Size is in the same unit as the loads, such as hours. Priority 1, or none, is the most urgent. Leave \
     Machines empty for any.",
    &[
        ColumnSpec::required("Task", Cell::Defines("task")),
        ColumnSpec::required("Size", Cell::Number),
        ColumnSpec::required("Priority", Cell::Number),
        ColumnSpec::optional("Machines", Cell::RefersToMany("machine")),
    ],
);

pub const MACHINES: TableSpec = TableSpec::new(
    "machines",
    Role::Required,
    "The machines or lines that work side by side. How much each takes in a period is under Settings.",
    &[ColumnSpec::required("Machine", Cell::Defines("machine"))],
);

pub const SCHEDULE: TableSpec = TableSpec::new(
    "schedule",
    Role::Plan,
    "The plan, period by period. Solve leaves a pinned task in its period and on its machine.",
    &[
        ColumnSpec::required("Task", Cell::Refers("task")),
        ColumnSpec::required("Period", Cell::Number),
        ColumnSpec::required("Machine", Cell::Refers("machine")),
        PINNED,
    ],
);

pub const LOADS: TableSpec = TableSpec::new(
    "loads",
    Role::Derived,
    "What each machine has to do in each period.",
    &[
        ColumnSpec::required("Period", Cell::Number),
        ColumnSpec::required("Machine", Cell::Refers("machine")),
        ColumnSpec::required("Load", Cell::Number),
        ColumnSpec::required("Off target", Cell::Number),
        ColumnSpec::required("Tasks", Cell::RefersToMany("task")),
    ],
);

pub const MIN_LOAD: SettingSpec =
    number("Min load", "0", "The least for one machine in one period. One period, the remainder, may have less.");
pub const TARGET_LOAD: SettingSpec =
    number("Target load", "", "What one machine should have in one period. Left empty, it is the maximum.");
pub const MAX_LOAD: SettingSpec =
    number("Max load", "", "The most for one machine in one period. Left empty, it is the target.");
pub const BALANCE_WEIGHT: SettingSpec =
    number("Balance weight", "1", "How much it matters that the machines of a period have the same load.");
pub const TARGET_WEIGHT: SettingSpec = number("Target weight", "1", "How much it matters that loads meet the target.");
pub const PRIORITY_WEIGHT: SettingSpec =
    number("Priority weight", "1", "How much it matters that the tasks of a period are equally urgent.");
