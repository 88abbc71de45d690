//! What Timeloom writes, it reads back exactly.

use super::*;
use crate::export;
use crate::planners::{DECLINED, PUBLISHED};
use crate::search::Rng;
use crate::sheets::{Cell, SETTINGS, Table, TableSpec};

const NAMES: [&str; 40] = [
    "Total",
    "Notes",
    "All",
    "tutti",
    "Title",
    "Length",
    "Name",
    "Repeats",
    "Strings",
    "x",
    "?",
    "-",
    "007",
    "7",
    "1e3",
    "1.10",
    "TRUE",
    "2027-03-01",
    "1/3",
    "19:30",
    "=1+1",
    "'=1+1",
    "+44",
    "-5",
    "@home",
    "'tis",
    "<b>x</b>",
    "a &amp; b",
    "Air, slow",
    "a;b;c",
    "a\tb|c",
    "two\nlines",
    "\"Hello\" song",
    "=\"007\"",
    "sep=;",
    "_x000D_",
    "Flûte",
    "Flu\u{302}te 2",
    "曲 🎻",
    "Act 1",
];

fn random_cell(cell: Cell, rng: &mut Rng) -> String {
    match cell {
        Cell::Number | Cell::Hours => (rng.below(400) as f64 / 4.0).to_string(),
        Cell::Minutes => (1 + rng.below(200)).to_string(),
        Cell::Date => format!("2027-{:02}-{:02}", 1 + rng.below(12), 1 + rng.below(28)),
        Cell::Time => words::clock(1 + rng.below(3000) as u32),
        Cell::Choice(words) => rng.pick(words).into(),
        Cell::Mark(marks) => marks.get(rng.below(marks.len() + 1)).copied().unwrap_or("").into(),
        Cell::RefersToMany(_) => format!("{}; {}", rng.pick(&NAMES[..28]), rng.pick(&NAMES[..28])),
        Cell::Text | Cell::Defines(_) | Cell::Refers(_) => rng.pick(&NAMES).into(),
    }
}

fn random_table(name: &str, spec: &TableSpec, rng: &mut Rng) -> Table {
    let mut names = NAMES;
    let mut table = Table { name: name.into(), ..spec.blank() };
    if spec.column_per.is_some() {
        rng.shuffle(&mut names);
        table.columns.extend(names[..rng.below(8)].iter().map(|&name| name.into()));
    }
    rng.shuffle(&mut names);
    for own_name in &names[..rng.below(6)] {
        let cell = |column: &String| match spec.cell(column) {
            Cell::Defines(_) => (*own_name).into(),
            // A teacher's periods hold penalties. Prose under "Notes" is rightly taken for remarks.
            Cell::Text if spec.column(column).is_none() => random_cell(Cell::Number, rng),
            cell => random_cell(cell, rng),
        };
        let row = table.columns.iter().map(cell).collect();
        table.rows.push(row);
    }
    table
}

#[track_caller]
fn assert_comes_back(kind: &Kind, tables: &Tables, as_workbook: bool) {
    let files: Vec<File> = match as_workbook {
        true => vec![File::new("Spring.xlsx", export::workbook(kind, &tables.iter().collect::<Vec<_>>()).unwrap())],
        false => tables.iter().map(|table| File::new(format!("{}.csv", table.name), export::csv(table))).collect(),
    };
    let back = read(&files, None, &mut Questions::default()).unwrap_or_else(|error| panic!("{error} in {tables:?}"));
    assert_eq!((back.kind.info.id, back.tables.iter().count()), (kind.info.id, tables.iter().count()));
    tables.iter().for_each(|table| assert_eq!(back.tables.get(&table.name), Some(table)));
}

#[test]
fn random_tables_with_awkward_names_come_back() {
    for (kind, seed) in KINDS.iter().flat_map(|kind| (0..60).map(move |seed| (kind, seed))) {
        let rng = &mut Rng::new(seed);
        let specs = kind.info.inputs().chain(kind.info.plan_tables()).chain([&SETTINGS, &DECLINED]);
        let mut tables: Tables = specs.map(|spec| random_table(spec.name, spec, rng)).collect();
        tables
            .extend(kind.info.plan_tables().map(|spec| random_table(&format!("{PUBLISHED}{}", spec.name), spec, rng)));
        assert_comes_back(kind, &tables, seed % 4 == 0);
    }
}

#[test]
fn a_last_piece_that_looks_like_a_sum_comes_back() {
    let sheet = "Piece,Minutes,All\nAir,10,x\nJig,5,x\nTotal,15,";
    let tables: Tables = [Table::from_csv("pieces", sheet)].into_iter().collect();
    for as_workbook in [false, true] {
        assert_comes_back(Kind::find("rehearsal").unwrap(), &tables, as_workbook);
    }
    assert_eq!(open(&[("pieces", sheet)]).rows("pieces", "Piece"), "Air // Jig");
}

#[test]
fn an_empty_spare_column_keeps_its_heading() {
    let sheets = [("pieces", "Piece,Minutes,Bo\nAir,10,x"), ("conflicts", "Person,Date,Time\nBo,2027-03-01,")];
    let tables: Tables = sheets.iter().map(|(name, sheet)| Table::from_csv(name, sheet)).collect();
    assert_comes_back(Kind::find("rehearsal").unwrap(), &tables, false);
}

#[test]
fn every_template_opens_as_a_blank_project_of_its_planner() {
    for kind in KINDS {
        let template = File::new("template.xlsx", export::template(kind).unwrap());
        let opened = read(&[template], None, &mut Questions::default()).unwrap();
        assert_eq!(opened.kind.info.id, kind.info.id);
        assert!(
            kind.blank()
                .iter()
                .all(|table| table.name == SETTINGS.name || opened.tables.get(&table.name) == Some(table))
        );
        assert!((kind.read)(&opened.tables, &mut Vec::new()).is_ok());
    }
}
