//! The benchmarks' files. Each becomes ordinary tables, with the settings that make its rules.

mod itc2007;
mod toronto;
mod ump;

use jiff::ToSpan;
use jiff::civil::{Date, date};

use super::costs::{Scoring, Term};
use super::model::Model;
use super::plan::Plan;
use super::schema;
use crate::error::{Error, Result};
use crate::planners::Questions;
use crate::sheets::{File, SettingSpec, Table, Tables, cells};
use crate::words;

/// A Monday, for the formats that have no dates.
const FIRST_DAY: Date = date(2027, 1, 4);

pub fn read(files: &[File], questions: &mut Questions) -> Option<Result<Tables>> {
    itc2007::read(files, questions).or_else(|| toronto::read(files, questions)).or_else(|| ump::read(files, questions))
}

pub fn read_solution(model: &Model, file: &File) -> Option<Result<Plan>> {
    match file.extension().as_str() {
        "sln" => Some(itc2007::read_solution(model, file)),
        "sol" => Some(toronto::read_solution(model, file)),
        _ => None,
    }
}

pub fn write_solution(model: &Model, plan: &Plan, extension: &str) -> Option<Result<String>> {
    match extension {
        "sln" if model.has_rooms() => Some(itc2007::write_solution(model, plan)),
        "sol" => Some(Ok(toronto::write_solution(model, plan))),
        _ => None,
    }
}

pub fn solution_extension(model: &Model) -> Option<&'static str> {
    match model.weights.scoring {
        Scoring::Itc2007 => Some("sln"),
        Scoring::Toronto => Some("sol"),
        Scoring::Standard | Scoring::Ump => None,
    }
}

/// A line that is not blank.
#[derive(Clone, Copy)]
struct Line<'a> {
    file: &'a File,
    number: usize,
    text: &'a str,
}

fn lines<'a>(file: &'a File, text: &'a str) -> impl Iterator<Item = Line<'a>> {
    let lines = text.lines().map(str::trim).enumerate();
    lines.filter(|(_, text)| !text.is_empty()).map(move |(index, text)| Line { file, number: index + 1, text })
}

impl<'a> Line<'a> {
    fn words(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.text.split(|c: char| c == ',' || c.is_whitespace()).filter(|word| !word.is_empty())
    }

    /// Exactly `N` words. `shape` names them for the error.
    fn fields<const N: usize>(&self, shape: &str) -> Result<[&'a str; N]> {
        let words: Vec<&str> = self.words().collect();
        let found = words::counted(words.len(), "value", "values");
        words.try_into().map_err(|_| self.error(format!("The line has {found}, not {N}"), format!("Write {shape}")))
    }

    fn whole(&self, word: &str) -> Result<u32> {
        cells::whole(word, 0..=u32::MAX).map_err(|error| error.in_file(&self.file.name, Some(self.number)))
    }

    /// A place among `count` things, counted from 0.
    fn place(&self, word: &str, count: usize, thing: &str) -> Result<usize> {
        let place = self.whole(word)? as usize;
        let fix = || format!("Write a number below {count}: they count from 0");
        if place < count { Ok(place) } else { Err(self.error(format!("There is no {thing} {place}"), fix())) }
    }

    fn error(&self, problem: impl Into<String>, fix: impl Into<String>) -> Error {
        Error::new(problem, fix).in_file(&self.file.name, Some(self.number))
    }
}

/// A benchmark's scoring with every weight at 0, for it to set its own.
fn preset(scoring: Scoring, own: &[(&SettingSpec, &str)]) -> Table {
    let mut tables = Tables::default();
    tables.set_setting(schema::SCORING.name, scoring.word());
    tables.set_setting(schema::IN_A_ROW_FIRST.name, "no");
    Term::ALL.iter().for_each(|term| tables.set_setting(term.setting().name, "0"));
    own.iter().for_each(|(setting, value)| tables.set_setting(setting.name, value));
    tables.get("settings").cloned().unwrap_or_default()
}

/// A made-up date and start for the period at `place`, from 0, with two a day.
fn nominal_time(place: u32) -> [String; 2] {
    let date = FIRST_DAY.saturating_add((place / 2).min(1_000_000).cast_signed().days());
    [date.to_string(), words::clock(if place.is_multiple_of(2) { 9 * 60 } else { 14 * 60 })]
}
