//! MiniZinc data for its two models of the problem, "talent scheduling" and "rehearsal".

use std::ops::RangeInclusive;

use super::{Chart, check_size};
use crate::error::{Error, Result};
use crate::sheets::{File, cells};

/// What a model calls its parameters.
struct Form {
    pieces: &'static str,
    people: &'static str,
    plays: &'static str,
    lengths: &'static str,
    rates: Option<&'static str>,
}

const FORMS: [Form; 2] = [
    Form { pieces: "numScenes", people: "numActors", plays: "ia", lengths: "d", rates: Some("c") },
    Form { pieces: "num_pieces", people: "num_players", plays: "rehearsal", lengths: "duration", rates: None },
];

pub fn read(file: &File) -> Result<Chart> {
    let text = file.text();
    let lines: Vec<&str> = text.lines().map(|line| line.split_once('%').map_or(line, |(code, _)| code)).collect();
    let data = Data { file, code: lines.join("\n") };
    let form = FORMS.iter().find(|form| data.value(form.pieces).is_some()).ok_or_else(|| {
        Error::new("It sets neither numScenes nor num_pieces", "Use the data of a rehearsal or talent-scheduling model")
            .in_file(&file.name, None)
    })?;
    let count = |name: &str| Ok::<_, Error>(data.numbers(name, 1, 0..=u32::MAX)?[0]);
    let (pieces, people) = check_size(file, count(form.pieces)?, count(form.people)?)?;
    let plays = data.numbers(form.plays, pieces * people, 0..=1)?;
    let rates = form.rates.map_or(Ok(vec![1; people]), |name| data.numbers(name, people, 0..=u32::MAX))?;
    let rows = plays.chunks(pieces).map(|row| row.iter().map(|&mark| mark == 1).collect());
    Ok(Chart {
        lengths: data.numbers(form.lengths, pieces, 1..=u32::MAX)?,
        people: rates.into_iter().zip(rows).collect(),
    })
}

struct Data<'a> {
    file: &'a File,
    /// Without comments.
    code: String,
}

impl Data<'_> {
    /// The line on which a parameter is set, and the text of its value.
    fn value(&self, name: &str) -> Option<(usize, &str)> {
        let mut line = 1;
        for statement in self.code.split(';') {
            if let Some((left, value)) = statement.split_once('=').filter(|(left, _)| left.trim() == name) {
                return Some((line + left.matches('\n').count(), value));
            }
            line += statement.matches('\n').count();
        }
        None
    }

    fn numbers(&self, name: &str, count: usize, range: RangeInclusive<u32>) -> Result<Vec<u32>> {
        let missing = || Error::new(format!("It does not set {name}"), "Add it").in_file(&self.file.name, None);
        let (line, value) = self.value(name).ok_or_else(missing)?;
        let locate = |error: Error| error.in_file(&self.file.name, Some(line));
        let list = value.split_once('[').map_or(value, |(_, list)| list.split_once(']').map_or(list, |(list, _)| list));
        let words = list.split([',', '|']).map(str::trim).filter(|word| !word.is_empty());
        let numbers =
            words.map(|word| cells::whole(word, range.clone()).map_err(locate)).collect::<Result<Vec<_>>>()?;
        if numbers.len() != count {
            let problem = format!("{name} has {} numbers, not {count}", numbers.len());
            return Err(locate(Error::new(problem, "Check it against the numbers of pieces and people")));
        }
        Ok(numbers)
    }
}
