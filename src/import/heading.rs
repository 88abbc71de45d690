use super::vocabulary::distance;
use crate::sheets::text::{among, fold};

/// Words that leave a heading's meaning as it is: "Student ID", "Name of piece", "Length in min".
const QUALIFIERS: &str = "id|code|no|nr|number|ref|name|title|of|the|in|min|mins|minutes|est|estimated|approx|s";

/// A cell, prepared for being compared with the names of columns.
#[derive(Clone, Debug, Default)]
pub struct Heading {
    pub folded: String,
    /// Without qualifiers and what is in brackets.
    core: String,
}

impl Heading {
    pub fn new(cell: &str) -> Self {
        if cell.len() > 80 {
            return Self::default();
        }
        let outside = fold(cell.split(['(', '[']).next().unwrap_or(cell));
        let words: Vec<&str> = outside.split(' ').filter(|word| !among(word, QUALIFIERS)).collect();
        Self { folded: fold(cell), core: if words.is_empty() { outside.clone() } else { words.join(" ") } }
    }

    /// How far it is from naming that column, with or without its qualifiers.
    pub fn distance(&self, column: &str) -> Option<usize> {
        // Of "Student ID" and "Student name", the first tells students apart.
        let qualified = if self.folded.ends_with("name") || self.folded.ends_with("title") { 2 } else { 1 };
        distance(&self.folded, column).or_else(|| Some(distance(&self.core, column)? + qualified))
    }

    pub fn is(&self, column: &str) -> bool {
        self.distance(column).is_some()
    }

    /// "Dancer 2".
    pub fn is_numbered(&self, column: &str) -> bool {
        let word = self.core.trim_end_matches(|sign: char| sign.is_ascii_digit());
        word.len() < self.core.len() && distance(word.trim_end(), column).is_some()
    }

    /// "Dancers".
    pub fn is_plural(&self, column: &str) -> bool {
        let singular = |ending| self.core.split(' ').next()?.strip_suffix(ending);
        !self.is(column)
            && ["s", "es", "en", "e"]
                .into_iter()
                .filter_map(singular)
                .any(|word| word.len() > 2 && distance(word, column).is_some())
    }

    /// The minutes that a bare number under this heading stands for.
    pub fn unit(&self) -> f64 {
        let says = |units| self.folded.split(' ').any(|word| among(word, units));
        match (says("min|mins|minutes|mm"), says("h|hr|hrs|hours|std|stunden|heures|horas"), says("sec|secs|seconds")) {
            (false, true, _) => 60.0,
            (false, _, true) => 1.0 / 60.0,
            _ => 1.0,
        }
    }
}
