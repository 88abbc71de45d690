//! The state of one opening: the tables so far, and the voice in which it tells and asks the user.

use super::recognise::{Sheet, Target};
use crate::error::{Error, Result};
use crate::planners::{Kind, Question, Questions};
use crate::sheets::{Table, Tables, text};
use crate::words;

/// Beyond these, a sheet's columns are people or periods, and a question for each would only be in the way.
const MOST_COLUMNS_ASKED: usize = 60;
/// A small file can stand for a far larger table, as a weekly pattern or a "tutti" does.
const MOST_CELLS: usize = 20_000_000;

pub const SKIP: &str = "skip";

pub struct Reading<'a> {
    pub kind: &'static Kind,
    pub tables: Tables,
    pub questions: &'a mut Questions,
    /// The order of day and month in the last sheet that had to choose.
    pub month_first: bool,
    base: Option<&'a Tables>,
    sheet: String,
    table: String,
}

impl<'a> Reading<'a> {
    pub fn new(kind: &'static Kind, base: Option<&'a Tables>, questions: &'a mut Questions) -> Self {
        let (sheet, table) = Default::default();
        Self { kind, tables: Tables::default(), questions, month_first: false, base, sheet, table }
    }

    /// Notices and questions are about this sheet from now on.
    pub fn turn_to(&mut self, sheet: &Sheet, target: &Target) {
        (self.sheet, self.table) = (sheet.label.clone(), target.name.clone());
    }

    /// A table that has been read, or else the open project's.
    pub fn known(&self, name: &str) -> Option<&Table> {
        self.tables.get(name).or_else(|| self.base?.get(name))
    }

    /// Adds a table, or its rows to the one of that name from another sheet.
    pub fn add(&mut self, table: Table) -> Result<()> {
        let Some(earlier) = self.tables.get_mut(&table.name) else {
            self.tables.put(table);
            return Ok(());
        };
        let places: Vec<usize> = table.columns.iter().map(|column| earlier.ensure_column(column)).collect();
        check_size(earlier.rows.len() + table.rows.len(), earlier.columns.len())?;
        for row in table.rows {
            let mut cells = vec![String::new(); earlier.columns.len()];
            places.iter().zip(row).for_each(|(&place, cell)| cells[place] = cell);
            earlier.rows.push(cells);
        }
        earlier.source_rows.extend(table.source_rows);
        self.notice(format!("its rows were added to the other {}", table.name));
        Ok(())
    }

    /// `what` starts in lower case and has no full stop.
    pub fn notice(&mut self, what: impl AsRef<str>) {
        self.questions.notices.push(format!("In \"{}\", {}.", self.sheet, what.as_ref()));
    }

    /// A notice that ends in a list, unless that is empty.
    pub fn notice_of<S: AsRef<str>>(&mut self, what: &str, things: impl IntoIterator<Item = S>) {
        let things = quoted(things);
        if !things.is_empty() {
            self.notice(format!("{what}: {things}"));
        }
    }

    /// Ends in the layout's name, by which the command line asks for another.
    pub fn notice_layout(&mut self, id: &str, label: &str) {
        self.notice(format!("the layout was taken to be {} ({id})", label.to_lowercase()));
    }

    fn question(&self, key: String, label: &str, options: &[(&str, &str)], assumed: Option<&str>) -> Question {
        let options = options.iter().map(|&(value, label)| (value.into(), label.into())).collect();
        Question {
            key,
            label: label.into(),
            table: self.table.clone(),
            options,
            answer: assumed.map(Into::into),
            minor: false,
        }
    }

    /// Asks under the key `topic:sheet`. Without options, the answer is typed.
    pub fn ask(&mut self, topic: &str, label: &str, options: &[(&str, &str)], assumed: &str) -> String {
        let question = self.question(format!("{topic}:{}", self.sheet), label, options, Some(assumed));
        self.questions.ask(question).unwrap_or_default()
    }

    /// The place of the meaning that a column has, among `options`.
    pub fn ask_column(&mut self, column: usize, heading: &str, options: &[(&str, &str)], assumed: usize) -> usize {
        if column >= MOST_COLUMNS_ASKED {
            return assumed;
        }
        let label = if heading.is_empty() { format!("Column {}", column + 1) } else { text::excerpt(heading) };
        let key = format!("column:{}:{}", self.sheet, column + 1);
        let question = Question { minor: true, ..self.question(key, &label, options, Some(options[assumed].0)) };
        let answer = self.questions.ask(question);
        options.iter().position(|option| Some(option.0) == answer.as_deref()).unwrap_or(assumed)
    }

    /// The place of the sheet's layout among `options`. The first sheet to ask has the key `layout`; a later one takes
    /// that sheet's answer if it has no likely layout of its own. `Err` holds the key that needs an answer.
    pub fn ask_layout(&mut self, options: &[(&str, &str)], assumed: Option<usize>) -> Result<usize, String> {
        let first = self.questions.asked.iter().find(|question| question.key == "layout");
        let key = if first.is_some() { format!("layout:{}", self.sheet) } else { "layout".into() };
        let assumed = assumed.map(|place| options[place].0).or(first.and_then(|first| first.answer.as_deref()));
        let question = self.question(key.clone(), &format!("How is \"{}\" laid out?", self.sheet), options, assumed);
        let answer = self.questions.ask(question);
        options.iter().position(|option| Some(option.0) == answer.as_deref()).ok_or(key)
    }

    /// An error at a cell of the sheet being read.
    pub fn locate(&self, error: Error, row: Option<usize>, column: Option<&str>) -> Error {
        error.in_table(&self.sheet, row, column)
    }
}

pub fn check_size(rows: usize, columns: usize) -> Result<()> {
    if rows.saturating_mul(columns) <= MOST_CELLS {
        return Ok(());
    }
    Err(Error::new("The table would hold more than 20 million cells", "Split the work into smaller projects"))
}

/// `"Ann", "Bo" and 7 more`, each once.
pub fn quoted<S: AsRef<str>>(things: impl IntoIterator<Item = S>) -> String {
    let mut seen = rustc_hash::FxHashSet::default();
    let things = things.into_iter().map(|thing| format!("\"{}\"", text::excerpt(thing.as_ref())));
    words::listed(things.filter(|thing| seen.insert(thing.clone())), 6)
}
