//! From the rows of a chart to pieces and their parts.

use rustc_hash::{FxHashMap, FxHashSet};

use super::cast::{Cast, MOST_NAMES, Part, Piece, too_many};
use super::layout::Rows;
use super::lists::{self, Splitter};
use super::meanings::Meaning;
use super::view::{View, is_amount};
use super::{header, lengths};
use crate::error::{Error, Result};
use crate::import::heading::Heading;
use crate::import::marks::{Mark, means_everyone};
use crate::import::reading::Reading;
use crate::sheets::text::{among, fold, name_key, trim};

pub struct Chart<'a> {
    pub view: View<'a>,
    pub meanings: Vec<Meaning>,
    pub rows: Rows,
}

/// The people who have a column each.
struct Players {
    columns: Vec<usize>,
    /// As typed, for every column of the sheet; blank for one that is nobody's.
    names: Vec<String>,
    has_ticks: bool,
    /// Most cells hold marks, rather than roles or instruments.
    uses_marks: bool,
}

impl Chart<'_> {
    fn column(&self, meaning: Meaning) -> Option<usize> {
        self.meanings.iter().position(|&other| other == meaning)
    }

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
        let untitled = || Error::new("No column names the pieces", "Add one with the heading Piece");
        let subject = self.column(Meaning::Subject).ok_or_else(|| reading.locate(untitled(), None, None))?;
        if self.rows != Rows::Parts && self.view.columns[subject].distinct > MOST_NAMES {
            return Err(too_many(reading));
        }
        if self.rows == Rows::Titles {
            return Ok(self.read_people(subject, cast));
        }
        let mut pieces = self.read_pieces(subject, cast, reading)?;
        let unit = self.column(Meaning::Length).map_or(1.0, |column| self.view.columns[column].unit());
        lengths::standardise(&mut pieces, unit, reading);
        Ok(if self.rows == Rows::Parts { merged(pieces) } else { pieces })
    }

    fn read_pieces(&self, subject: usize, cast: &mut Cast, reading: &mut Reading) -> Result<Vec<Piece>> {
        let (grid, players, splitters) = (self.view.grid, self.players(cast, reading), self.splitters());
        let (length, times) = (self.column(Meaning::Length), self.column(Meaning::Times));
        let is_filled = |column: usize| self.view.columns[column].filled > 0;
        let has_lengths = length.is_some_and(is_filled);
        let has_casts = players.columns.iter().copied().chain(self.columns(Meaning::Names)).any(is_filled);

        let (mut pieces, mut words) = (Vec::<Piece>::new(), Vec::new());
        let mut aside: Vec<usize> = (0..grid.height())
            .filter(|row| !self.view.header.contains(row) && self.view.body.binary_search(row).is_err())
            .collect();
        for (&row, title) in self.view.body.iter().zip(self.titles(subject)) {
            let text = |column: Option<usize>| column.map_or("", |column| grid.cell(row, column)).to_owned();
            let (is_untitled, source_row) = (title.is_empty(), grid.row_numbers[row]);
            let mut piece = Piece { title, length: text(length), times: text(times), source_row, ..Piece::default() };
            if (piece.length.is_empty() || is_untitled) && self.is_about_people(row, subject, &players) {
                aside.push(row);
                continue;
            }
            words.extend(self.add_parts(&mut piece, row, &players, &splitters));

            let is_heading = || has_lengths && grid.filled(row).count() == 1 && self.is_heading(row);
            let is_timed = piece.length.contains(char::is_alphanumeric);
            if piece.parts.is_empty() && (is_untitled || !is_timed && (has_casts || is_heading())) {
                aside.push(row);
                continue;
            }
            let goes_on = self.rows == Rows::Parts || self.rows != Rows::Marks && piece.length.is_empty();
            match pieces.last_mut() {
                _ if !is_untitled => pieces.push(piece),
                // The title above is merged down, or simply not repeated.
                Some(above) if goes_on => above.absorb(piece),
                _ => pieces.push(Piece { title: self.number_before(row, subject, reading)?.into(), ..piece }),
            }
        }
        aside.sort_unstable();
        reading.notice_of("rows were passed over", grid.row_labels(aside));
        reading.notice_of("other text under a name was taken to mean that the person takes part", words);
        Ok(pieces)
    }

    fn players(&self, cast: &mut Cast, reading: &mut Reading) -> Players {
        let columns = self.columns(Meaning::Marks);
        let mut names = vec![String::new(); self.view.grid.width];
        for (&column, name) in columns.iter().zip(header::names(&self.view, &columns, &mut cast.groups, reading)) {
            cast.listed.extend((!trim(&name).is_empty()).then(|| name.clone()));
            names[column] = name;
        }
        let mut seen = FxHashSet::default();
        let repeated = columns.iter().map(|&column| trim(&names[column])).filter(|name| !seen.insert(name_key(name)));
        reading.notice_of("several columns for one person were joined", repeated);
        let cells = || columns.iter().flat_map(|&column| self.view.cells(column));
        let has_ticks = cells().any(|cell| Mark::read(cell) == Some(Mark::Yes));
        let uses_marks = cells().filter(|cell| Mark::is_in(cell)).count() * 2 > cells().count();
        Players { columns, names, has_ticks, uses_marks }
    }

    /// One for each row of the body. Where scenes are numbered anew in each act, the act goes in front.
    fn titles(&self, subject: usize) -> Vec<String> {
        let (grid, scenes) = (self.view.grid, &self.view.columns[subject]);
        let is_act = |&column: &usize| among(&fold(self.view.heading(column)), "act|akt|acte|acto|atto");
        let acts = (0..subject).find(is_act).filter(|_| scenes.is_amounts() && scenes.distinct < scenes.filled);
        let mut act = "";
        let title = |&row: &usize| match (grid.cell(row, subject), acts) {
            (title, Some(column)) if !title.is_empty() => {
                act = Some(grid.cell(row, column)).filter(|cell| !cell.is_empty()).unwrap_or(act);
                format!("{act}.{title}")
            }
            (title, _) => title.into(),
        };
        self.view.body.iter().map(title).collect()
    }

    /// What stands in for the title of a piece that has none.
    fn number_before(&self, row: usize, subject: usize, reading: &Reading) -> Result<&str> {
        let first = self.view.grid.filled(row).next().filter(|&(column, _)| column < subject);
        first.map(|(_, cell)| cell).ok_or_else(|| {
            let error = Error::new("The cell is empty", "Give the piece a title, or remove the row");
            reading.locate(error, Some(self.view.grid.row_numbers[row]), Some(self.view.heading(subject)))
        })
    }

    /// Returns the cells under a name that held something other than a mark.
    fn add_parts(&self, piece: &mut Piece, row: usize, players: &Players, splitters: &[Option<Splitter>]) -> Vec<&str> {
        let (grid, mut words) = (self.view.grid, Vec::new());
        for (column, cell) in grid.filled(row) {
            // One "tutti", merged across the row, speaks for all.
            let is_for_all = || {
                means_everyone(cell)
                    && !players.columns.is_empty()
                    && players.columns.iter().all(|&other| other == column || grid.cell(row, other).is_empty())
            };
            match self.meanings[column] {
                Meaning::Marks if trim(&players.names[column]).is_empty() => {}
                Meaning::Marks | Meaning::Skip if is_for_all() => piece.parts.push((cell.into(), Part::Needed)),
                Meaning::Marks => {
                    words.extend((!Mark::is_in(cell)).then_some(cell));
                    let part = part_of(cell, players.has_ticks);
                    piece.parts.extend(part.map(|part| (players.names[column].clone(), part)));
                }
                Meaning::Names => add_names(piece, grid.raw(row, column), splitters[column], Part::Needed),
                Meaning::WantedNames => add_names(piece, cell, splitters[column], Part::Wanted),
                Meaning::Subject | Meaning::Length | Meaning::Times | Meaning::Skip => {}
            }
        }
        words
    }

    /// "Act 1" or "First half", over the pieces that follow.
    fn is_heading(&self, row: usize) -> bool {
        let label = self.view.grid.filled(row).next().map_or("", |(_, cell)| cell);
        Heading::new(label).is_numbered("Note") || label.ends_with(':') || label.to_lowercase().contains("half")
    }

    /// A row of instruments, fees or counts, which says something of each person but is no piece.
    fn is_about_people(&self, row: usize, subject: usize, players: &Players) -> bool {
        let (grid, marked, uses_marks) = (self.view.grid, &players.columns, players.uses_marks);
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
