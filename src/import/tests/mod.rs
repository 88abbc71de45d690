//! Sheets are written here on one line, with ` // ` between rows.

mod charts;
mod conflicts;
mod inverse;
mod tables;

use super::*;

struct Opened {
    result: Result<Import>,
    questions: Questions,
}

fn files(sheets: &[(&str, &str)]) -> Vec<File> {
    sheets.iter().map(|(name, rows)| File::new(format!("{name}.csv"), rows.replace(" // ", "\n"))).collect()
}

fn open(sheets: &[(&str, &str)]) -> Opened {
    open_answering(sheets, &[])
}

fn open_answering(sheets: &[(&str, &str)], answers: &[(&str, &str)]) -> Opened {
    let mut questions =
        Questions::answered_by(answers.iter().map(|&(key, value)| (key.into(), value.into())).collect());
    Opened { result: read(&files(sheets), None, &mut questions), questions }
}

impl Opened {
    /// The rows of a table in these columns, or else the error.
    fn rows(&self, table: &str, columns: &str) -> String {
        let row = |record: crate::sheets::Record| {
            columns.split(',').map(|column| record.text(column)).collect::<Vec<_>>().join(",")
        };
        self.lines(table, row)
    }

    /// "Air 10: Ann Bo? // Jig 5: Bo", or else the error.
    fn chart(&self) -> String {
        self.lines("pieces", |record| {
            let people = record
                .table
                .columns
                .iter()
                .enumerate()
                .filter(|(_, name)| !["Piece", "Minutes", "Times"].contains(&name.as_str()));
            let cast = people.filter(|&(column, _)| !record.at(column).is_empty());
            let mut cast: Vec<String> =
                cast.map(|(column, name)| format!("{name}{}", record.at(column).replace('x', ""))).collect();
            cast.sort();
            format!("{} {}: {}", record.text("Piece"), record.text("Minutes"), cast.join(" "))
        })
    }

    fn lines(&self, table: &str, line: impl Fn(crate::sheets::Record) -> String) -> String {
        match &self.result {
            Ok(import) => import.tables.records(table).map(line).collect::<Vec<_>>().join(" // "),
            Err(error) => error.to_string(),
        }
    }

    #[track_caller]
    fn assert_notice(&self, words: &str) {
        assert!(self.questions.notices.iter().any(|notice| notice.contains(words)), "{:#?}", self.questions.notices);
    }
}

/// Reports every sheet that is read otherwise, not only the first.
#[track_caller]
fn assert_all(sheets: &[&str], expected: &str, read: impl Fn(&str) -> String) {
    let wrong: Vec<String> = sheets
        .iter()
        .filter(|sheet| read(sheet) != expected)
        .map(|sheet| format!("{sheet}\n  => {}", read(sheet)))
        .collect();
    assert!(wrong.is_empty(), "expected {expected}\n{}", wrong.join("\n"));
}
