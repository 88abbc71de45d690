//! The example project, a made-up university, and the rows that a blank one starts with.

use jiff::ToSpan;
use jiff::civil::date;

use super::schema::{DISTANCES, ENROLMENTS, EXAMS, MAX_DUTIES, PERIODS, ROOMS, RULES, STAFF};
use crate::search::Rng;
use crate::sheets::{Table, Tables};

/// A line for each department: its code, what its lecturers are called, its intake, and five papers for each year.
const DEPARTMENTS: &str = "\
BIO|Biologist|95|Cell Biology;Genetics;Plant Life;Animal Diversity;Ecology;Biochemistry;Evolution;Microbiology;\
Physiology;Marine Biology;Genomics;Immunology;Neuroscience;Conservation;Virology
CHM|Chemist|60|Atoms and Bonds;Organic Chemistry I;Energetics;Analytical Methods;Chemistry of Life;Organic Chemistry II;\
Spectroscopy;Transition Metals;Kinetics;Polymers;Synthesis;Quantum Chemistry;Catalysis;Medicinal Chemistry;Materials
PHY|Physicist|55|Mechanics;Waves and Optics;Relativity;Astronomy;Electronics;Electromagnetism;Quantum Physics;\
Thermodynamics;Stars;Fluids;Particle Physics;Solid State;Cosmology;Lasers;Nuclear Physics
MTH|Algebraist|85|Calculus;Linear Algebra;Probability;Number Theory;Geometry;Real Analysis;Differential Equations;Groups;\
Statistics;Numerical Methods;Complex Analysis;Topology;Graph Theory;Optimisation;Galois Theory
CSC|Programmer|90|Programming;Discrete Structures;Computer Systems;The Web;Data Science;Algorithms;Databases;Networks;\
Operating Systems;Graphics;Compilers;Machine Learning;Security;Distributed Systems;Robotics
ENG|Engineer|80|Statics;Circuits;Engineering Design;Manufacturing;Energy Systems;Dynamics;Control;Structures;\
Heat Transfer;Signals;Aerodynamics;Power Systems;Geotechnics;Vibration;Project Management
ECO|Economist|130|Microeconomics I;Macroeconomics I;Accounting;Economic History;Markets;Microeconomics II;Econometrics;\
Game Theory;Trade;Finance;Macroeconomics II;Public Economics;Development;Labour Markets;Money and Banking
LAW|Lawyer|110|Contract;Public Law;Legal Method;Roman Law;Law and Society;Tort;Criminal Law;Land Law;Family Law;\
Human Rights;Equity and Trusts;Jurisprudence;Company Law;Evidence;International Law
HIS|Historian|70|Medieval Europe;The Modern World;Ancient Rome;Empires;Reading Sources;The Reformation;\
Age of Revolutions;Modern China;The Crusades;Industrial Britain;Historiography;The Cold War;Byzantium;Migration;\
History of Science
PHI|Philosopher|40|Logic;Ethics;Greek Philosophy;Knowledge;Political Thought;Metaphysics;Philosophy of Mind;Kant;\
Aesthetics;Philosophy of Religion;Language and Meaning;Philosophy of Science;Metaethics;Wittgenstein;Free Will
PSY|Psychologist|100|Brain and Behaviour;Research Methods;Social Psychology;Perception;Childhood;Cognition;\
Experimental Design;Personality;Memory;Language;Clinical Psychology;Neuropsychology;Health;Decision Making;Ageing
GEO|Geographer|50|Earth Systems;People and Place;Maps and Data;Climate;Cities;Rivers and Coasts;Population;Glaciers;\
Remote Sensing;Natural Hazards;Climate Change;Political Geography;Oceans;Water Resources;Urban Planning";

const HALLS: &str = "\
Room,Seats,Building,Penalty,Invigilators,Away
Great Hall,140,Senate House,,3,
Old Library,90,Senate House,,2,
Gallery,60,Senate House,,2,25-30
Court A,130,Sports Centre,,3,
Court B,110,Sports Centre,,2,7-9
Studio,50,Sports Centre,,1,
Theatre 1,80,Science Block,,2,
Theatre 2,45,Science Block,,1,
";

const WALKS: &str = "\
Room,Other,Distance
Great Hall,Old Library,1
Great Hall,Gallery,2
Old Library,Gallery,2
Court A,Court B,1
Court A,Studio,3
Court B,Studio,2
Theatre 1,Theatre 2,1
";

const WISHES: &str = "\
Rule,Exam,Other
before,MTH101,PHY101
before,ECO201,ECO202
same period,ECO304,LAW304
different period,HIS301,PHI301
only periods,LAW101,1-15
only rooms,CSC101,Court A; Court B
own room,PSY301,
";

const PAPERS_A_YEAR: usize = 5;
const LECTURERS_EACH: usize = 7;
const STEWARDS: usize = 44;

struct Department {
    code: &'static str,
    lecturer: &'static str,
    intake: usize,
    titles: Vec<&'static str>,
}

impl Department {
    fn parse(line: &'static str) -> Option<Self> {
        let [code, lecturer, intake, titles] = line.split('|').collect::<Vec<_>>().try_into().ok()?;
        Some(Self { code, lecturer, intake: intake.parse().ok()?, titles: titles.split(';').collect() })
    }

    fn exam(&self, year: usize, paper: usize) -> String {
        format!("{}{}0{}", self.code, year + 1, paper + 1)
    }

    fn lecturer(&self, number: usize) -> String {
        format!("{} {}", self.lecturer, number % LECTURERS_EACH + 1)
    }
}

pub fn tables() -> Tables {
    let departments: Vec<Department> = DEPARTMENTS.lines().filter_map(Department::parse).collect();
    let mut tables = Tables::from_iter([
        enrolments(&departments),
        exams(&departments),
        periods(2, &[("09:00", "180"), ("13:00", "120"), ("16:00", "120")]),
        Table::from_csv(ROOMS.name, HALLS),
        Table::from_csv(DISTANCES.name, WALKS),
        Table::from_csv(RULES.name, WISHES),
        staff(&departments),
    ]);
    tables.set_setting(MAX_DUTIES.name, "4");
    tables
}

/// A week of periods, to show their shape.
pub fn starter() -> Tables {
    Tables::from_iter([periods(1, &[("09:00", "180"), ("14:00", "180")])])
}

fn periods(weeks: i32, each_day: &[(&str, &str)]) -> Table {
    let mut table = PERIODS.blank();
    for day in (0..7 * weeks).filter(|day| day % 7 < 5) {
        let date = date(2027, 1, 11).saturating_add(day.days()).to_string();
        each_day.iter().for_each(|&(start, minutes)| table.push([date.as_str(), start, minutes, "", ""]));
    }
    table
}

/// Everyone sits their year's two core papers and two of its three options. Most add one from a related subject.
fn enrolments(departments: &[Department]) -> Table {
    let (mut table, mut rng, mut students) = (ENROLMENTS.blank(), Rng::new(1), 0);
    for (place, department) in departments.iter().enumerate() {
        for year in 0..department.titles.len() / PAPERS_A_YEAR {
            for _ in 0..department.intake * (10 - year) / 10 {
                students += 1;
                let dropped = rng.pick(&[2, 3, 3, 4, 4, 4]);
                let own =
                    (0..PAPERS_A_YEAR).filter(|&paper| paper != dropped).map(|paper| department.exam(year, paper));
                let related = &departments[(place + rng.pick(&[1, 1, 2, departments.len() - 1])) % departments.len()];
                let outside = (rng.below(4) > 0).then(|| related.exam(rng.below(year + 1), rng.pick(&[0, 0, 1, 2, 4])));
                own.chain(outside).for_each(|exam| table.push([format!("S{students:04}"), exam]));
            }
        }
    }
    table
}

fn exams(departments: &[Department]) -> Table {
    let mut table = EXAMS.blank();
    for department in departments {
        for (number, &title) in department.titles.iter().enumerate() {
            let (year, paper) = (number / PAPERS_A_YEAR, number % PAPERS_A_YEAR);
            let minutes = match (year, paper) {
                (2, 0..=1) => "180",
                (0, 2..) => "90",
                _ => "120",
            };
            table.push([&department.exam(year, paper), title, minutes, &department.lecturer(number)]);
        }
    }
    table
}

fn staff(departments: &[Department]) -> Table {
    let mut table = STAFF.blank();
    for (place, department) in departments.iter().enumerate() {
        for number in 0..LECTURERS_EACH {
            let away = if number == place { "1-6" } else { "" };
            table.push([&department.lecturer(number), "yes", "", away]);
        }
    }
    for number in 1..=STEWARDS {
        table.push([format!("Steward {number}").as_str(), "", "", if number % 11 == 0 { "16-30" } else { "" }]);
    }
    table
}
