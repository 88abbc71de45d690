//! Cells that hold several names: "Ann, Bo + Cy (cover)", "all except Di".

use crate::import::marks::{Mark, means_everyone};

const JOINING_WORDS: [&str; 7] = [" and ", " und ", " et ", " y ", " & ", " with ", " plus "];
const EXCEPTING_WORDS: [&str; 9] =
    [" except ", " but ", " without ", " minus ", " apart from ", " außer ", " ohne ", " sauf ", " - "];

#[derive(Clone, Copy)]
pub struct Splitter {
    /// Not where the lists are like "Smith, Ann; Jones, Bo".
    at_commas: bool,
    /// Not between titles, which have an "and" of their own.
    pub at_words: bool,
}

impl Splitter {
    pub fn of<'a>(mut cells: impl Iterator<Item = &'a str>) -> Self {
        let has_both = cells.any(|cell| {
            cell.contains(',')
                && cell.contains([';', '\n'])
                && cell.split([';', '\n']).all(|part| part.matches(',').count() < 2)
        });
        Self { at_commas: !has_both, at_words: true }
    }

    pub fn divides_any<'a>(self, mut cells: impl Iterator<Item = &'a str>) -> bool {
        cells.any(|cell| self.split(cell).len() > 1)
    }

    /// Never within brackets.
    pub fn split(self, cell: &str) -> Vec<&str> {
        let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0u32);
        for (at, sign) in cell.char_indices() {
            let is_mark_of_cover =
                sign == '/' && cell[..at].ends_with(['u', 'U']) && cell[at + 1..].starts_with(['s', 'S']);
            let length = match sign {
                '(' | '[' | ')' | ']' => {
                    depth = if "([".contains(sign) { depth + 1 } else { depth.saturating_sub(1) };
                    continue;
                }
                _ if depth > 0 || at < start => continue,
                ';' | '\n' | '|' | '、' => sign.len_utf8(),
                ',' if self.at_commas => 1,
                '+' | '/' | '&' if self.at_words && !is_mark_of_cover => 1,
                ' ' if self.at_words => match JOINING_WORDS.iter().find(|word| cell[at..].starts_with(*word)) {
                    Some(word) => word.len(),
                    None => continue,
                },
                _ => continue,
            };
            parts.push(&cell[start..at]);
            start = at + length;
        }
        parts.push(&cell[start..]);
        parts.into_iter().map(str::trim).filter(|part| !part.is_empty()).collect()
    }
}

/// The names after "all except", if the cell starts so.
pub fn exceptions(cell: &str) -> Option<&str> {
    let lower = cell.to_ascii_lowercase().replace('(', " ");
    let (at, word) = EXCEPTING_WORDS.iter().filter_map(|word| Some((lower.find(word)?, word))).min()?;
    means_everyone(cell[..at].trim()).then(|| cell[at + word.len()..].trim_end_matches(')'))
}

/// The name in "Ann?", "(Ann)" or "Ann (optional)", which are of someone wanted rather than needed.
pub fn wanted(name: &str) -> Option<&str> {
    let trimmed = name.trim();
    let inside = || trimmed.strip_prefix('(')?.strip_suffix(')');
    let remarked = || {
        let (name, remark) = trimmed.strip_suffix(')')?.rsplit_once('(')?;
        (Mark::read(remark) == Some(Mark::Maybe)).then_some(name)
    };
    trimmed.strip_suffix('?').or_else(inside).or_else(remarked).map(str::trim).filter(|name| !name.is_empty())
}
