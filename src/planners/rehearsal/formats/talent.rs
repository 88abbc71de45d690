//! The talent-scheduling format: a name, the numbers of pieces and people, a row of 0 and 1 and a rate for each person,
//! then the lengths.

use std::ops::RangeInclusive;

use super::{Chart, check_size};
use crate::error::{Error, Result};
use crate::sheets::{File, cells};

/// `None` if the file does not open as one of these does. They have no extension of their own.
pub fn read(file: &File) -> Option<Result<Chart>> {
    let text = file.text();
    let is_number = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
    let opening: Vec<&str> = text.split_whitespace().take(5).collect();
    let [name, pieces, people, first, second] = opening[..] else { return None };
    // A file of numbers alone is more likely another planner's, unless the name has a line to itself.
    let has_name = !is_number(name) || text.trim_start().lines().next().is_some_and(|line| line.trim() == name);
    if !has_name || ![pieces, people, second].into_iter().all(is_number) || !["0", "1"].contains(&first) {
        return None;
    }
    let words =
        text.lines().zip(1..).flat_map(|(line, number)| line.split_whitespace().map(move |word| (number, word)));
    Some(chart(file, words.skip(1)))
}

fn chart<'a>(file: &File, mut words: impl Iterator<Item = (usize, &'a str)>) -> Result<Chart> {
    let mut next = |what: &str, range: RangeInclusive<u32>| match words.next() {
        Some((line, word)) => cells::whole(word, range).map_err(|error| error.in_file(&file.name, Some(line))),
        None => Err(Error::new(
            format!("It ends where {what} should be"),
            "Check the numbers of pieces and people at its top",
        )
        .in_file(&file.name, None)),
    };
    let (pieces, people) = check_size(file, next("a count", 0..=u32::MAX)?, next("a count", 0..=u32::MAX)?)?;
    let mut person = || {
        let plays = (0..pieces).map(|_| Ok(next("a 0 or 1", 0..=1)? == 1)).collect::<Result<_>>()?;
        Ok((next("a rate", 0..=u32::MAX)?, plays))
    };
    let people = (0..people).map(|_| person()).collect::<Result<_>>()?;
    let lengths = (0..pieces).map(|_| next("a length", 1..=u32::MAX)).collect::<Result<_>>()?;
    match words.next() {
        None => Ok(Chart { lengths, people }),
        Some((line, word)) => {
            let error =
                Error::new(format!("\"{word}\" follows the last length"), "Check the counts at the top, or remove it");
            Err(error.in_file(&file.name, Some(line)))
        }
    }
}
