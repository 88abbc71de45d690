//! Names that stand for several people, such as "Strings".

use rustc_hash::FxHashMap;

use super::lists::Splitter;
use crate::import::recognise::Sheet;
use crate::sheets::text::{among, fold, name_key};

const USUAL_GROUPS: &str = "strings|winds|woodwind|woodwinds|brass|chorus|choir|ensemble|orchestra|band|dancers|principals|\
    men|women|ladies|children|kids|sopranos|altos|tenors|basses|rhythm|rhythm section|chor|streicher|blaser|coro|chœur|cordes";

#[derive(Default)]
pub struct Groups(FxHashMap<String, Vec<String>>);

impl Groups {
    pub fn add(&mut self, group: &str, member: &str) {
        if !group.is_empty() && !member.is_empty() && name_key(group) != name_key(member) {
            self.0.entry(name_key(group)).or_default().push(member.into());
        }
    }

    /// From a sheet of groups and their members, or of people and their groups.
    pub fn add_sheet(&mut self, sheet: &Sheet) {
        let Some((header, groups, members)) = group_columns(sheet) else { return };
        let grid = sheet.grid;
        let is_list =
            sheet.headings[header].iter().any(|(column, heading)| *column == members && !heading.is("Person"));
        let splitter = Splitter::of(grid.below(header + 1, members));
        for row in header + 1..grid.height() {
            if is_list {
                let cells = grid.filled(row).filter(|&(column, _)| {
                    column == members || column > members && grid.cell(header, column).is_empty()
                });
                cells
                    .flat_map(|(_, cell)| splitter.split(cell))
                    .for_each(|member| self.add(grid.cell(row, groups), member));
            } else {
                grid.cell(row, groups)
                    .split([',', ';'])
                    .take(20)
                    .for_each(|group| self.add(group.trim(), grid.cell(row, members)));
            }
        }
    }

    /// "Sopranos" also finds the group "Soprano".
    pub fn members(&self, name: &str) -> Option<&[String]> {
        let key = name_key(name);
        let key = key.strip_prefix("all ").unwrap_or(&key);
        self.0.get(key).or_else(|| self.0.get(key.strip_suffix('s')?)).map(Vec::as_slice)
    }
}

fn group_columns(sheet: &Sheet) -> Option<(usize, usize, usize)> {
    sheet.headings.iter().enumerate().take(5).find_map(|(row, headings)| {
        let column = |words: &[&str]| {
            headings.iter().find(|(_, heading)| words.iter().any(|word| heading.is(word))).map(|(column, _)| *column)
        };
        Some((row, column(&["Group"])?, column(&["Person", "Cast"])?)).filter(|_| column(&["Piece"]).is_none())
    })
}

pub fn lists_groups(sheet: &Sheet) -> bool {
    group_columns(sheet).is_some()
}

pub fn sounds_like_group(name: &str) -> bool {
    among(&fold(name), USUAL_GROUPS)
}
