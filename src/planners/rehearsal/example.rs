//! The example project, and the rows that a blank one starts with.

use super::schema::{CONFLICTS, DAYS, PEOPLE, PIECES, RULES};
use crate::sheets::{Table, Tables};

const CHART: &str = "\
Piece,Minutes,Times,Violin 1,Violin 2,Viola,Cello,Bass,Flute,Oboe,Clarinet,Bassoon,Horn,Piano,Soprano
Overture,30,2,x,x,x,x,x,x,x,x,x,x,,
Piano trio,45,1,x,,,x,,,,,,,x,
Wind quintet,40,2,,,,,,x,x,x,x,x,,
Three songs,30,2,,,,,,,,,,,x,x
String quartet,45,2,x,x,x,x,,,,,,,,
Horn sonata,30,1,,,,,,,,,,x,x,
Aria,25,1,x,x,x,x,?,,x,,,,,x
Flute serenade,30,1,x,,x,,,x,,,,,,
Trout quintet,45,1,x,,x,x,x,,,,,,x,
Reed trio,25,1,,,,,,,x,x,x,,,
Shepherd's song,30,1,,,,,,,,x,,,x,x
Septet,40,1,x,,x,x,x,,,x,x,x,,
Finale,30,1,x,x,x,x,x,x,x,x,x,x,?,x
";

const SLOTS: &str = "\
Date,Start,End
2027-03-01,18:30,21:00
2027-03-04,18:30,21:00
2027-03-08,18:00,19:30
2027-03-08,19:45,21:30
2027-03-11,18:30,21:30
";

const AWAY: &str = "\
Person,Date,From,To
Soprano,2027-03-01,,
Cello,2027-03-04,18:30,19:30
Horn,2027-03-08,20:30,21:30
";

pub fn example() -> Tables {
    let (chart, mut people) = (Table::from_csv(PIECES.name, CHART), PEOPLE.blank());
    PIECES.further_columns(&chart).for_each(|(_, name)| people.push([name, if name == "Soprano" { "2" } else { "1" }]));
    Tables::from_iter([
        chart,
        people,
        Table::from_csv(DAYS.name, SLOTS),
        Table::from_csv(CONFLICTS.name, AWAY),
        Table::from_csv(RULES.name, "Rule,Piece,Other\nbefore,Overture,Finale\n"),
    ])
}

/// Columns for a few people, to show the shape of the chart.
pub fn starter() -> Tables {
    Tables::from_iter([Table::from_csv(PIECES.name, "Piece,Minutes,Times,Person 1,Person 2,Person 3\n")])
}
