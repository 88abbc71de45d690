//! The example project.

use super::schema::{DEMAND, SKILLS, SUPPLY};
use crate::sheets::{Table, Tables};

const SCORES: &str = "\
Employee,Sawing,Milling,Turning,Welding,Painting,Assembly,Testing,Packing
Machinist 1,30,40,30,,,,,
Machinist 2,20,20,40,,,,15,
Welder 1,20,,,40,,15,,
Welder 2,,,,30,20,,,15
Painter,,,,,40,,,20
Fitter 1,,15,,,,40,30,
Fitter 2,,,20,15,,30,,20
Inspector,,,,,,20,40,20
Apprentice,15,,,,15,15,,30
";

const NEEDS: &str = "\
Operation,Shift,Hours,Minimum hours,Max parallel,Priority
Sawing,Monday,6.5,,,
Milling,Monday,10,,2,
Turning,Monday,7,,,
Welding,Monday,13,4,1,
Painting,Monday,6,4,,
Assembly,Monday,14,,,
Testing,Monday,5.5,,2,
Packing,Monday,4,,,1
Sawing,Tuesday,4,,,
Milling,Tuesday,8,,2,
Turning,Tuesday,9.5,,,
Welding,Tuesday,8,4,1,
Painting,Tuesday,11,4,,
Assembly,Tuesday,12,,,
Testing,Tuesday,9,,2,
Packing,Tuesday,7.5,,,1
";

pub fn example() -> Tables {
    let skills = Table::from_csv(SKILLS.name, SCORES);
    let mut supply = SUPPLY.blank();
    for shift in ["Monday", "Tuesday"] {
        for employee in skills.records().map(|record| record.text("Employee")) {
            supply.push([employee, shift, if employee == "Apprentice" { "4" } else { "8" }, "", ""]);
        }
    }
    Tables::from_iter([supply, Table::from_csv(DEMAND.name, NEEDS), skills])
}
