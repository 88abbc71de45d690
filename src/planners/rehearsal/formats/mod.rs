//! The benchmark formats. Each is one day in whole minutes.

mod dzn;
mod talent;

use super::schema::{NEEDED, PEOPLE, PIECES};
use super::tables::{MOST_PEOPLE, MOST_PIECES};
use crate::error::{Error, Result};
use crate::sheets::{File, Table, Tables};

/// What every format holds.
struct Chart {
    lengths: Vec<u32>,
    /// For each person, their rate and whether they are in each piece.
    people: Vec<(u32, Vec<bool>)>,
}

pub fn read(files: &[File]) -> Option<Result<Tables>> {
    let [file] = files else { return None };
    let chart = match file.extension().as_str() {
        "dzn" => dzn::read(file),
        "csv" | "tsv" | "xlsx" | "xls" | "ods" => return None,
        _ => talent::read(file)?,
    };
    Some(chart.map(Chart::into_tables))
}

fn check_size(file: &File, pieces: u32, people: u32) -> Result<(usize, usize)> {
    let (pieces, people) = (pieces as usize, people as usize);
    let (most_pieces, most_people) = (MOST_PIECES.0, MOST_PEOPLE.0);
    if (1..=most_pieces).contains(&pieces) && people <= most_people {
        return Ok((pieces, people));
    }
    let fix = format!("Use 1 to {most_pieces} pieces and at most {most_people} people");
    Err(Error::new(format!("It declares {pieces} pieces and {people} people"), fix).in_file(&file.name, None))
}

impl Chart {
    fn into_tables(self) -> Tables {
        let names: Vec<String> = (1..=self.people.len()).map(|number| format!("Person {number}")).collect();
        let mut pieces =
            Table::new(PIECES.name, ["Piece", "Minutes"].into_iter().chain(names.iter().map(String::as_str)));
        for (piece, minutes) in self.lengths.iter().enumerate() {
            let marks = self.people.iter().map(|(_, plays)| if plays[piece] { NEEDED } else { "" }.to_owned());
            pieces.push([format!("Piece {}", piece + 1), minutes.to_string()].into_iter().chain(marks));
        }
        let mut people = PEOPLE.blank();
        names.into_iter().zip(&self.people).for_each(|(name, (rate, _))| people.push([name, rate.to_string()]));
        Tables::from_iter([pieces, people])
    }
}
