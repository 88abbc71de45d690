use std::ops::Index;

use rustc_hash::FxHashMap;

use super::{Record, text};
use crate::error::{Error, Result};

/// Names numbered in order of first appearance. Case and surrounding spaces do not tell two apart.
#[derive(Clone, Debug, Default)]
pub struct Names {
    names: Vec<String>,
    numbers: FxHashMap<String, usize>,
}

impl Names {
    /// The number of a name, which is added if it is new.
    pub fn add(&mut self, name: &str) -> usize {
        *self.numbers.entry(text::name_key(name)).or_insert_with(|| {
            self.names.push(name.trim().into());
            self.names.len() - 1
        })
    }

    /// Adds the name in a cell, which must be new.
    pub fn define(&mut self, record: &Record, column: &str) -> Result<usize> {
        let name = record.name(column)?;
        match self.find(name) {
            None => Ok(self.add(name)),
            Some(_) => Err(record.error(column, format!("\"{name}\" is listed twice"), "Rename or remove one")),
        }
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.numbers.get(&text::name_key(name)).copied()
    }

    /// The number of a name that must be known from the table `home`.
    pub fn resolve(&self, name: &str, home: &str) -> Result<usize> {
        self.find(name).ok_or_else(|| {
            let likeness = |known: &String| strsim::jaro_winkler(&known.to_lowercase(), &name.to_lowercase());
            // "Room 8" is no slip for "Room 1".
            let letters = |name: &str| name.replace(char::is_numeric, "");
            let others = self.names.iter().take(2000).filter(|known| letters(known) != letters(name));
            let scored = others.map(|known| (likeness(known), known));
            let fix = match scored.max_by(|a, b| a.0.total_cmp(&b.0)) {
                Some((likeness, known)) if likeness > 0.85 => format!("Write \"{known}\" if you meant that, or add it"),
                _ => "Add it there, or correct the name".into(),
            };
            Error::new(format!("\"{}\" is not in the {home} table", text::excerpt(name)), fix)
        })
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn is_empty(&self) -> bool {
        self.names.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(String::as_str)
    }
}

impl Index<usize> for Names {
    type Output = str;

    fn index(&self, number: usize) -> &str {
        &self.names[number]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_near_name_is_offered_unless_only_its_number_differs() {
        let mut names = Names::default();
        names.add("Studio 8");
        let error = |name| names.resolve(name, "rooms").unwrap_err().to_string();
        assert!(error("Stuido 8").contains("Write \"Studio 8\""));
        assert!(!error("Studio 1").contains("Studio 8"));
    }
}
