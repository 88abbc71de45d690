//! An invented workshop, with sizes in hours and periods of a week.

use super::schema::{MACHINES, MAX_LOAD, MIN_LOAD, TARGET_LOAD, TASKS};
use crate::sheets::{Table, Tables};

const ORDERS: &str = "\
Task,Size,Priority,Machines
Hotel beds,18,1,Line A; Line B
Bar stools,9,1,
Café tables,14,1,
Shop counter,16,1,Line C
Shelves,7,1,
Oak doors,12,1,Line A
Lecterns,8,1,
Pews,17,1,Line A; Line B
School desks,15,2,
Lockers,13,2,Line B; Line C
Coat racks,6,2,
Wardrobes,19,2,Line A; Line B
Bunks,11,2,
Benches,10,2,
Cots,8,2,Line C
Sideboards,14,2,
Bookcases,12,3,
Dining chairs,16,3,Line B; Line C
Dressers,13,3,
Stairs,20,3,Line A
Shutters,9,3,
Trolleys,7,3,Line C
Cabinets,15,3,
Worktops,11,4,Line A; Line B
Screens,8,4,
Easels,6,4,
Chests,12,4,
Armchairs,17,4,Line B; Line C
Planters,9,4,
Wine racks,10,5,
Gates,14,5,Line A
Deckchairs,13,5,
Toy boxes,7,5,
Pergolas,18,5,Line A; Line B
Bird tables,8,5,
Picnic tables,16,5,
";

pub fn example() -> Tables {
    let mut tables = starter();
    tables.extend([
        Table::from_csv(TASKS.name, ORDERS),
        Table::from_csv(MACHINES.name, "Machine\nLine A\nLine B\nLine C"),
    ]);
    tables
}

/// Two lines and a working week.
pub fn starter() -> Tables {
    let mut tables = Tables::from_iter([Table::from_csv(MACHINES.name, "Machine\nLine A\nLine B")]);
    for (setting, hours) in [(MIN_LOAD, "30"), (TARGET_LOAD, "38"), (MAX_LOAD, "45")] {
        tables.set_setting(setting.name, hours);
    }
    tables
}
