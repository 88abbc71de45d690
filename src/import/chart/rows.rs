//! From the rows of a chart to pieces and their parts.

use rustc_hash::{FxHashMap, FxHashSet};

use super::cast::{Cast, MOST_NAMES, Part, Piece, too_many};
use super::layout::Rows;
use super::lists::{self, Splitter};
use super::meanings::Meaning;
use super::view::{View, is_amount};
use super::{header, lengths};
use crate::error::{Error, Result};
use crate::import::marks::{Mark, means_everyone};
use crate::import::reading::Reading;
use crate::import::vocabulary::Heading;
use crate::sheets::text::{among, fold, name_key, trim};

pub struct Chart<'a> {
    pub view: View<'a>,
    pub meanings: Vec<Meaning>,
    pub rows: Rows,
}

impl Chart<'_> {
    fn columns(&self, meaning: Meaning) -> Vec<usize> {
        (0..self.meanings.len()).filter(|&column| self.meanings[column] == meaning).collect()
    }

    /// For each column, how its cells divide into names, if they do. In a list with a cell for each name, they do not.
    fn splitters(&self) -> Vec<Option<Splitter>> {
        let is_only = self.columns(Meaning::Names).len() == 1;
        let splitter = |column: usize| {
            let holds_names = matches!(self.meanings[column], Meaning::Names | Meaning::WantedNames);
            let goes_on = self.view.columns.get(column + 1).is_some_and(|next| !next.has_heading());
            let is_headed = self.view.columns[column].has_heading() && !goes_on && self.rows != Rows::Titles;
            (holds_names && self.rows != Rows::Parts && (is_only || is_headed)).then(|| {
                let mut splitter = Splitter::of(self.view.cells(column));
                splitter.at_words = self.rows != Rows::Titles;
                splitter
            })
        };
        (0..self.meanings.len()).map(splitter).collect()
    }

    pub fn read(&self, cast: &mut Cast, reading: &mut Reading) -> Result<Vec<Piece>> {
        let Some(&subject) = self.columns(Meaning::Subject).first() else {
            return Err(reading.locate(
                Error::new("No column names the pieces", "Add one with the heading Piece"),
                None,
                None,
            ));
        };
        if self.rows != Rows::Parts && self.view.columns[subject].distinct > MOST_NAMES {
            return Err(too_many(reading));
        }
        if self.rows == Rows::Titles {
            return Ok(self.read_people(subject, cast));
        }
        let mut pieces = self.read_pieces(subject, cast, reading)?;
        let unit = self.columns(Meaning::Length).first().map_or(1.0, |&column| self.view.columns[column].unit());
        lengths::standardise(&mut pieces, unit, reading);
        Ok(if self.rows == Rows::Parts { merged(pieces) } else { pieces })
    }

    fn read_pieces(&self, subject: usize, cast: &mut Cast, reading: &mut Reading) -> Result<Vec<Piece>> {
        let (grid, marked) = (self.view.grid, self.columns(Meaning::Marks));
        let mut people = vec![String::new(); grid.width];
        for (&column, name) in marked.iter().zip(header::names(&self.view, &marked, &mut cast.groups, reading)) {
            cast.listed.extend((!trim(&name).is_empty()).then(|| name.clone()));
            people[column] = name;
        }
        let mut seen = FxHashSet::default();
        reading.notice_of(
            "several columns for one person were joined",
            marked.iter().map(|&column| trim(&people[column])).filter(|name| !seen.insert(name_key(name))),
        );
        let marks = || marked.iter().flat_map(|&column| self.view.cells(column));
        let has_ticks = marks().any(|cell| Mark::read(cell) == Some(Mark::Yes));
        let uses_marks = marks().filter(|cell| Mark::is_in(cell)).count() * 2 > marks().count();
        let (splitters, lengths, times) =
            (self.splitters(), self.columns(Meaning::Length), self.columns(Meaning::Times));
        let has_lengths = lengths.first().is_some_and(|&column| self.view.columns[column].filled > 0);

        let has_cast_columns =
            marked.iter().chain(&self.columns(Meaning::Names)).any(|&column| self.view.columns[column].filled > 0);
        // Scenes are numbered anew in each act.
        let is_act = |&column: &usize| among(&fold(self.view.heading(column)), "act|akt|acte|acto|atto");
        let scenes = &self.view.columns[subject];
        let acts = (0..subject).find(is_act).filter(|_| scenes.is_amounts() && scenes.distinct < scenes.filled);
        let mut act = "";

        let (mut pieces, mut words) = (Vec::<Piece>::new(), Vec::new());
        let mut aside: Vec<usize> = (0..grid.height())
            .filter(|row| !self.view.header.contains(row) && self.view.body.binary_search(row).is_err())
            .collect();
        for &row in &self.view.body {
            let text = |columns: &[usize]| columns.first().map_or("", |&column| grid.cell(row, column)).to_owned();
            let (mut title, source_row) = (text(&[subject]), grid.row_numbers[row]);
            if let Some(column) = acts.filter(|_| !title.is_empty()) {
                act = Some(grid.cell(row, column)).filter(|cell| !cell.is_empty()).unwrap_or(act);
                title = format!("{act}.{title}");
            }
            let mut piece =
                Piece { title, length: text(&lengths), times: text(&times), source_row, ..Piece::default() };
            if (piece.length.is_empty() || piece.title.is_empty())
                && self.is_about_people(row, subject, &marked, uses_marks)
            {
                aside.push(row);
                continue;
            }
            for (column, cell) in grid.filled(row) {
                match self.meanings[column] {
                    Meaning::Marks if trim(&people[column]).is_empty() => {}
                    // One "tutti", merged across the row, speaks for all.
                    Meaning::Marks
                        if means_everyone(cell)
                            && marked.iter().all(|&other| other == column || grid.cell(row, other).is_empty()) =>
                    {
                        piece.parts.push((cell.into(), Part::Needed));
                    }
                    Meaning::Marks => {
                        words.extend((!Mark::is_in(cell)).then_some(cell));
                        piece.parts.extend(part_of(cell, has_ticks).map(|part| (people[column].clone(), part)));
                    }
                    Meaning::Names => add_names(&mut piece, grid.raw(row, column), splitters[column], Part::Needed),
                    Meaning::WantedNames => add_names(&mut piece, cell, splitters[column], Part::Wanted),
                    Meaning::Skip
                        if means_everyone(cell)
                            && marked.iter().all(|&other| grid.cell(row, other).is_empty())
                            && !marked.is_empty() =>
                    {
                        piece.parts.push((cell.into(), Part::Needed));
                    }
                    _ => {}
                }
            }

            let is_bare = piece.parts.is_empty()
                && (!piece.length.contains(char::is_alphanumeric)
                    || !is_amount(&piece.length) && piece.title.is_empty());
            match (piece.title.is_empty(), pieces.last_mut()) {
                (is_untitled, _)
                    if is_bare
                        && (is_untitled
                            || has_cast_columns
                            || has_lengths && grid.filled(row).count() == 1 && self.is_heading(row)) =>
                {
                    aside.push(row)
                }
                (true, _) if piece.parts.is_empty() => aside.push(row),
                // The title above is merged down, or simply not repeated.
                (true, Some(above))
                    if self.rows != Rows::Marks && (piece.length.is_empty() || self.rows == Rows::Parts) =>
                {
                    above.absorb(piece)
                }
                (true, _) => {
                    let error = Error::new("The cell is empty", "Give the piece a title, or remove the row");
                    let number = grid.filled(row).next().filter(|&(column, _)| column < subject);
                    piece.title = number
                        .ok_or_else(|| reading.locate(error, Some(source_row), Some(self.view.heading(subject))))?
                        .1
                        .into();
                    pieces.push(piece);
                }
                (false, _) => pieces.push(piece),
            }
        }
        aside.sort_unstable();
        reading
            .notice_of("rows were passed over", aside.into_iter().filter_map(|row| Some(grid.filled(row).next()?.1)));
        reading.notice_of("other text under a name was taken to mean that the person takes part", words);
        Ok(pieces)
    }

    /// "Act 1" or "First half", over the pieces that follow.
    fn is_heading(&self, row: usize) -> bool {
        let label = self.view.grid.filled(row).next().map_or("", |(_, cell)| cell);
        Heading::new(label).is_numbered("Note") || label.ends_with(':') || label.to_lowercase().contains("half")
    }

    /// A row of instruments, fees or counts, which says something of each person but is no piece.
    fn is_about_people(&self, row: usize, subject: usize, marked: &[usize], uses_marks: bool) -> bool {
        let grid = self.view.grid;
        let cells: Vec<&str> =
            marked.iter().map(|&column| grid.cell(row, column)).filter(|cell| !cell.is_empty()).collect();
        let others = cells.iter().filter(|cell| !Mark::is_in(cell) && !means_everyone(cell)).count();
        let label = Heading::new(grid.cell(row, subject));
        let is_labelled = ["Note", "Group", "Person"].iter().any(|word| label.is(word));
        let are_counts = cells.iter().all(|cell| is_amount(cell))
            && (label.folded.is_empty() || uses_marks && others * 2 > marked.len());
        others > 0
            && (are_counts
                || is_labelled && others * 2 >= cells.len()
                || uses_marks && others == cells.len() && others * 5 > marked.len() * 4 && others > 2)
    }

    fn read_people(&self, subject: usize, cast: &mut Cast) -> Vec<Piece> {
        let (grid, splitters) = (self.view.grid, self.splitters());
        let (mut parts, mut person) = (Vec::new(), "");
        for &row in &self.view.body {
            if !grid.cell(row, subject).is_empty() {
                person = grid.raw(row, subject);
                cast.listed.push(person.into());
            }
            for (column, cell) in
                grid.filled(row).filter(|&(column, _)| self.meanings[column] == Meaning::Names && !person.is_empty())
            {
                for title in splitters[column].map_or(vec![cell], |splitter| splitter.split(cell)) {
                    parts.push((title, person, grid.row_numbers[row]));
                }
            }
        }
        parts.retain(|(title, ..)| title.chars().any(char::is_alphanumeric));
        let (in_all, parts): (Vec<_>, Vec<_>) = parts.into_iter().partition(|(title, ..)| means_everyone(title));
        let piece = |(title, person, source_row): (&str, &str, usize)| Piece {
            title: title.into(),
            parts: vec![(person.into(), Part::Needed)],
            source_row,
            ..Piece::default()
        };
        let mut pieces = merged(parts.into_iter().map(piece).collect());
        for piece in pieces.iter_mut().take(2000) {
            piece.parts.extend(in_all.iter().take(2000).map(|&(_, person, _)| (person.into(), Part::Needed)));
        }
        pieces
    }
}

fn part_of(cell: &str, has_ticks: bool) -> Option<Part> {
    match Mark::read(cell) {
        Some(Mark::No) => None,
        Some(Mark::Cross) if has_ticks => None,
        Some(Mark::Maybe) => Some(Part::Wanted),
        None if lists::wanted(cell).is_some() => Some(Part::Wanted),
        _ => Some(Part::Needed),
    }
}

fn add_names(piece: &mut Piece, cell: &str, splitter: Option<Splitter>, part: Part) {
    if let Some(names) = lists::exceptions(cell) {
        piece.parts.push(("all".into(), part));
        piece.except.extend(Splitter::of([names].into_iter()).split(names).into_iter().map(Into::into));
        return;
    }
    let is_nobody = |name: &str| {
        !name.contains(char::is_alphanumeric) || among(&name.trim().to_lowercase(), "n/a|none|tbc|tbd|tacet")
    };
    let names = splitter.filter(|_| !is_nobody(cell)).map_or(vec![cell], |splitter| splitter.split(cell));
    for name in names.into_iter().filter(|name| !is_nobody(name)) {
        piece.parts.push(lists::wanted(name).map_or((name.into(), part), |name| (name.into(), Part::Wanted)));
    }
}

/// Joins the rows of each title. Those with different lengths are different pieces.
fn merged(rows: Vec<Piece>) -> Vec<Piece> {
    let mut pieces: Vec<Piece> = Vec::new();
    let mut latest: FxHashMap<String, usize> = FxHashMap::default();
    let mut by_length: FxHashMap<(String, String), usize> = FxHashMap::default();
    for row in rows {
        let key = (name_key(&row.title), row.length.clone());
        let open = latest.get(&key.0).filter(|&&place| row.length.is_empty() || pieces[place].length.is_empty());
        let place = by_length.get(&key).filter(|_| !row.length.is_empty()).or(open).copied().unwrap_or(pieces.len());
        match pieces.get_mut(place) {
            Some(piece) => piece.absorb(row),
            None => pieces.push(row),
        }
        latest.insert(key.0.clone(), place);
        by_length.insert(key, place);
    }
    pieces
}
