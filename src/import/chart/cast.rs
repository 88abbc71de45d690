//! Gathers pieces and people from one or more sheets into the clean table.

use std::collections::BTreeMap;

use super::groups::{Groups, sounds_like_group};
use super::{TABLE, lengths};
use crate::error::{Error, Result};
use crate::import::marks::means_everyone;
use crate::import::names::Spellings;
use crate::import::reading::{Reading, check_size};
use crate::sheets::text::{name_key, trim};
use crate::sheets::{Names, Table};

/// Far above the planner's own limit, which gives the better message. This one only bounds the work until then.
pub const MOST_NAMES: usize = 20_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    Wanted,
    Needed,
}

#[derive(Clone, Default)]
pub struct Piece {
    pub title: String,
    pub length: String,
    pub times: String,
    pub source_row: usize,
    /// Names as typed, of people or groups.
    pub parts: Vec<(String, Part)>,
    /// Left out of a piece that has everyone.
    pub except: Vec<String>,
}

#[derive(Default)]
pub struct Cast {
    pub groups: Groups,
    /// Those with a column or row of their own, who are there even without a part.
    pub listed: Vec<String>,
    pieces: Vec<Piece>,
}

impl Cast {
    /// A sheet with much the same titles as those before it tells more of the same pieces, as one for each section does.
    pub fn add_sheet(&mut self, pieces: Vec<Piece>, reading: &mut Reading) {
        let mut earlier: BTreeMap<String, Vec<usize>> = BTreeMap::new();
        for (place, piece) in self.pieces.iter().enumerate().rev() {
            earlier.entry(name_key(&piece.title)).or_default().push(place);
        }
        let known = pieces.iter().filter(|piece| earlier.contains_key(&name_key(&piece.title))).count();
        let are_the_same = known * 2 > pieces.len().min(self.pieces.len());
        if !self.pieces.is_empty() {
            reading.notice(if are_the_same {
                "the pieces were matched by title with those of the other sheets"
            } else {
                "the pieces were added to those of the other sheets"
            });
        }
        for piece in pieces {
            let Some(place) = earlier.get_mut(&name_key(&piece.title)).filter(|_| are_the_same).and_then(Vec::pop)
            else {
                self.pieces.push(piece);
                continue;
            };
            self.pieces[place].absorb(piece);
        }
    }

    pub fn into_table(self, reading: &mut Reading) -> Result<Table> {
        let mut people = Spellings::default();
        let mut said = Said::default();
        for name in &self.listed {
            self.resolve(name, &mut people, &mut said);
        }
        let (mut casts, mut parts_so_far) = (Vec::new(), 0);
        for piece in &self.pieces {
            let mut cast: BTreeMap<usize, Part> = BTreeMap::new();
            for (name, part) in &piece.parts {
                for person in self.resolve(name, &mut people, &mut said) {
                    cast.entry(person).and_modify(|had| *had = (*had).max(*part)).or_insert(*part);
                    parts_so_far += 1;
                }
                check_size(parts_so_far, 4)?;
            }
            let except: Vec<usize> =
                piece.except.iter().flat_map(|name| self.resolve(name, &mut people, &mut said)).collect();
            casts.push((cast, except));
        }
        if people.names.is_empty() {
            said.everyone.iter().take(1).for_each(|name| _ = people.add(name));
        }
        if people.names.len().max(self.pieces.len()) > MOST_NAMES {
            return Err(too_many(reading));
        }
        check_size(self.pieces.len(), people.names.len() * 4)?;

        let has_times = self.pieces.iter().any(|piece| !piece.times.is_empty());
        let own = ["Piece", "Minutes", "Times"];
        let heading = |name: &str| if own.contains(&name) { format!("{name} (person)") } else { name.into() };
        let columns =
            own[..2 + usize::from(has_times)].iter().map(|&name| name.into()).chain(people.names.iter().map(heading));
        let mut table = Table::new(TABLE, columns.collect::<Vec<String>>());
        let titles = distinct_titles(&self.pieces, reading);
        let lengths = lengths::or_default(&self.pieces, reading);
        for (((piece, title), length), (cast, except)) in self.pieces.iter().zip(titles).zip(lengths).zip(casts) {
            let everyone = piece.parts.iter().filter(|(name, _)| means_everyone(name)).map(|&(_, part)| part).max();
            let mut parts = vec![everyone; people.names.len()];
            except.into_iter().for_each(|person| parts[person] = None);
            cast.into_iter().for_each(|(person, part)| parts[person] = Some(part));
            let marks = parts
                .into_iter()
                .map(|part| part.map_or("", |part| if part == Part::Needed { "x" } else { "?" }).into());
            table.push([title, length].into_iter().chain(has_times.then(|| piece.times.clone())).chain(marks));
            table.source_rows.push(piece.source_row);
        }
        if self.pieces.iter().all(|piece| piece.parts.is_empty()) && !self.pieces.is_empty() {
            reading.notice("nobody is marked in any piece. Colours are not read, so put an x in each cell that counts");
        }
        reading.notice_of("these were taken to mean everyone", said.everyone);
        reading.notice_of("groups were replaced by their members", said.groups);
        let unlisted = people.names.iter().filter(|name| sounds_like_group(name));
        reading.notice_of("with no sheet of Group and Members, each of these counts as one person", unlisted);
        reading.questions.notices.extend(people.notices());
        Ok(table)
    }

    /// The numbers of the people that a name stands for; none for "everyone", who are not all known yet.
    fn resolve<'a>(&self, name: &'a str, people: &mut Spellings, said: &mut Said<'a>) -> Vec<usize> {
        if means_everyone(name) {
            said.everyone.push(trim(name));
            return Vec::new();
        }
        let Some(members) = self.groups.members(name) else { return vec![people.add(name)] };
        said.groups.push(trim(name));
        members.iter().map(|member| people.add(member)).collect()
    }
}

#[derive(Default)]
struct Said<'a> {
    everyone: Vec<&'a str>,
    groups: Vec<&'a str>,
}

impl Piece {
    pub fn absorb(&mut self, more: Self) {
        if self.length.is_empty() && !more.length.is_empty() {
            (self.length, self.source_row) = (more.length, more.source_row);
        }
        if self.times.is_empty() {
            self.times = more.times;
        }
        self.parts.extend(more.parts);
        self.except.extend(more.except);
    }
}

pub fn too_many(reading: &Reading) -> Error {
    let error = Error::new(
        format!("There are more than {MOST_NAMES} pieces or people"),
        "Split the work into smaller projects",
    );
    reading.locate(error, None, None)
}

/// A second "Air" becomes "Air (2)", so that rules and the schedule can tell which they mean.
fn distinct_titles(pieces: &[Piece], reading: &mut Reading) -> Vec<String> {
    let (mut taken, mut renamed) = (Names::default(), Vec::new());
    let numbers: Vec<usize> = pieces.iter().map(|piece| taken.add(&piece.title)).collect();
    let mut counts = vec![0; taken.len()];
    let mut titles = Vec::new();
    for (piece, number) in pieces.iter().zip(numbers) {
        let mut title = piece.title.clone();
        counts[number] += 1;
        if counts[number] > 1 {
            while taken.find(&format!("{} ({})", piece.title, counts[number])).is_some() {
                counts[number] += 1;
            }
            title = format!("{} ({})", piece.title, counts[number]);
            renamed.push(title.clone());
        }
        titles.push(title);
    }
    reading.notice_of("pieces that share a title were kept apart and numbered", renamed);
    titles
}
