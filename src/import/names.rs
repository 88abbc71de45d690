//! Points out names that may be one and the same, without changing any, and divides lists of names that are known.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::reading::{Reading, quoted};
use crate::sheets::text::{excerpt, fold, tokens, trim};
use crate::sheets::{Cell, Names, Table, TableSpec, cells};
use crate::words;

/// Names of these are typed by hand, so one letter's difference is worth a word. Codes differ so by design.
const PEOPLE: [&str; 4] = ["person", "teacher", "employee", "staff"];
const MOST_NOTICES: usize = 10;

#[derive(Default)]
pub struct Spellings {
    pub names: Names,
    /// Other spellings than the first, with the number of the name.
    others: BTreeMap<String, usize>,
}

impl Spellings {
    pub fn add(&mut self, typed: &str) -> usize {
        let number = self.names.add(trim(typed));
        if self.names[number] != *typed && !self.others.contains_key(typed) {
            self.others.insert(typed.into(), number);
        }
        number
    }

    pub fn notices(&self) -> Vec<String> {
        let others = self.others.iter().map(|(typed, &number)| (trim(typed), &self.names[number]));
        let (spaced, cased): (Vec<_>, Vec<_>) = others.partition(|(typed, name)| typed == name);
        let pairs = cased.iter().map(|(typed, name)| format!("\"{}\" as \"{}\"", excerpt(typed), excerpt(name)));
        let lists = [
            ("Names that differ only in case or spaces were taken as one:", words::listed(pairs, 6)),
            ("Stray spaces were taken off", quoted(spaced.iter().map(|(_, name)| name))),
        ];
        lists.iter().filter(|(_, list)| !list.is_empty()).map(|(what, list)| format!("{what} {list}.")).collect()
    }
}

pub fn review(reading: &mut Reading) {
    let mut things: BTreeMap<&str, Spellings> = BTreeMap::new();
    for spec in reading.kind.info.inputs() {
        if let Some(table) = reading.tables.get(spec.name) {
            gather(table, spec, &mut things);
        }
    }
    for spec in reading.kind.info.inputs() {
        for column in spec.columns {
            if let (Cell::RefersToMany(thing), true) = (column.cell, reading.tables.get(spec.name).is_some())
                && let Some((known, table)) = things.get(thing).zip(reading.tables.get_mut(spec.name))
            {
                separate_lists(table, column.name, &known.names);
            }
        }
    }
    for (thing, spellings) in things {
        let notices = &mut reading.questions.notices;
        notices.extend(spellings.notices());
        let pairs = near_matches(&spellings.names, PEOPLE.contains(&thing));
        notices.extend(pairs.iter().take(MOST_NOTICES).map(|&(one, other)| {
            let (one, other) = (excerpt(&spellings.names[one]), excerpt(&spellings.names[other]));
            format!("\"{one}\" and \"{other}\" look alike, and were kept apart. If they are one {thing}, spell them the same.")
        }));
        if pairs.len() > MOST_NOTICES {
            notices.push(format!("{} more pairs of names look alike.", pairs.len() - MOST_NOTICES));
        }
    }
}

fn gather(table: &Table, spec: &TableSpec, things: &mut BTreeMap<&str, Spellings>) {
    if let Some((thing, _)) = spec.column_per.filter(|(thing, _)| *thing != "period") {
        spec.further_columns(table).for_each(|(_, name)| _ = things.entry(thing).or_default().add(name));
    }
    for column in spec.columns {
        if let (Cell::Defines(thing) | Cell::Refers(thing), Some(place)) = (column.cell, table.column(column.name)) {
            let spellings = things.entry(thing).or_default();
            let names = (0..table.rows.len()).map(|row| table.cell(row, place)).filter(|name| !name.is_empty());
            names.for_each(|name| _ = spellings.add(name));
        }
    }
}

/// "M1, M2" becomes "M1; M2", if those are names and the whole is none.
fn separate_lists(table: &mut Table, column: &str, known: &Names) {
    let Some(column) = table.column(column) else { return };
    for cell in table.rows.iter_mut().filter_map(|row| row.get_mut(column)) {
        let parts: Vec<&str> =
            cell.split([';', ',', '/', '+', '|', '\n']).map(str::trim).filter(|part| !part.is_empty()).collect();
        if cells::list(cell).any(|name| known.find(name).is_none())
            && parts.iter().all(|part| known.find(part).is_some())
        {
            *cell = parts.join("; ");
        }
    }
}

/// Pairs that differ in punctuation, accents or spaces; for people also in word order, a remark in brackets or a letter.
/// Each name is looked up under a few keys, so the time grows with the number of names, not of pairs.
fn near_matches(names: &Names, are_people: bool) -> Vec<(usize, usize)> {
    let mut first_with: FxHashMap<String, usize> = FxHashMap::default();
    let mut pairs = Vec::new();
    for (number, name) in names.iter().enumerate().filter(|(_, name)| name.len() < 80) {
        let folded = fold(name);
        // "1.12" is not "11.2".
        let mut keys = vec![
            tokens(&folded)
                .map(|token| if token.starts_with(char::is_numeric) { format!("{token} ") } else { token.into() })
                .collect(),
        ];
        if are_people {
            keys.extend(keys_of_person(name, &folded));
        }
        let alike =
            keys.into_iter().filter(|key: &String| !key.is_empty()).map(|key| *first_with.entry(key).or_insert(number));
        pairs.extend(alike.min().filter(|&other| other != number).map(|other| (other, number)));
    }
    pairs
}

fn keys_of_person(name: &str, folded: &str) -> Vec<String> {
    let mut words: Vec<&str> = folded.split(' ').collect();
    let mut keys = vec![fold(name.split('(').next().unwrap_or(name)).replace(' ', "")];
    for (place, word) in
        words.iter().enumerate().filter(|(_, word)| word.len() >= 4 && word.chars().all(char::is_alphabetic))
    {
        let without = |(at, letter): (usize, char)| {
            [&words[..place].concat(), &word[..at], &word[at + letter.len_utf8()..], &words[place + 1..].concat()]
                .concat()
        };
        keys.extend(word.char_indices().skip(1).map(without));
    }
    words.sort_unstable();
    keys.push(words.join(" "));
    keys
}
