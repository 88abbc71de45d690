//! Which layout a sheet has, if it is a chart at all.

use rustc_hash::{FxHashMap, FxHashSet};

use super::layout::{Layout, Rows, turn};
use super::lists::Splitter;
use super::meanings::{self, Meaning};
use super::view::{Column, View, is_amount};
use crate::import::heading::Heading;
use crate::import::marks::mostly;
use crate::import::recognise::{CLEAR, WEAK};
use crate::import::vocabulary::{is_instrument, looks_like_piece};
use crate::sheets::Grid;

/// So many rows from the top and from the bottom tell the layout.
const SAMPLE: (usize, usize) = (300, 10);

pub struct Guess {
    /// `None` for bare lists, which read as well one way as another.
    pub layout: Option<Layout>,
    pub fit: i32,
}

impl Guess {
    /// `None` if the sheet is no chart.
    pub fn of(whole: &Grid) -> Option<Self> {
        let kept = (0..whole.height()).filter(|&row| row < SAMPLE.0 || row + SAMPLE.1 >= whole.height());
        let (rows, row_numbers) = kept.map(|row| (whole.rows[row].clone(), whole.row_numbers[row])).unzip();
        let grid = Grid { rows, row_numbers, width: whole.width, ..Grid::default() };
        let (upright, turned_grid) = (View::of(&grid, true), turn(&grid, Rows::Marks));
        let turned = View::of(&turned_grid, true);
        if upright.body.is_empty() && !upright.columns.iter().any(|column| column.is("Piece")) {
            return None;
        }

        let is_turned = orientation(&turned, "Person") > orientation(&upright, "Piece");
        let view = if is_turned { &turned } else { &upright };
        let marked = view
            .places(|column| column.is_marks() && !column.is("Note") && !column.is("Times") && !column.is("Minutes"))
            .count();
        let listed = view
            .places(|column| column.is_words() && column.names_cast() && !column.is_several("Person"))
            .any(|place| place != meanings::title_column(view));
        if marked > usize::from(listed) && (marked > 1 || view.places(Column::is_words).count() <= 2) {
            return Some(Self::with(view, Rows::Marks, is_turned, 6));
        }
        let second = grid.first_wide_row().unwrap_or(0) + 1;
        let down_the_side =
            grid.below(second, 0).map(Heading::new).any(|label| label.is("Minutes") || label.is("Cast"));
        let second_row = grid.filled(second).map(|(_, cell)| cell);
        if grid.width > 2 && (down_the_side || second_row.clone().count() > 2 && second_row.clone().all(is_amount)) {
            return Self::of_words(&turn(&grid, Rows::Names), true);
        }
        Self::of_words(&grid, false)
    }

    fn with(view: &View, rows: Rows, turned: bool, evidence: i32) -> Self {
        let has = |word| view.columns.iter().take(8).any(|column| column.is(word));
        let has_lengths = meanings::length_column(view, meanings::title_column(view)).is_some();
        let headings = 8 * i32::from(has("Piece")) + 6 * i32::from(has("Person") || has("Cast"));
        let lengths = if has("Minutes") { 10 } else { 6 * i32::from(has_lengths) };
        Self { layout: Some(Layout { rows, turned }), fit: (2 + evidence + headings + lengths).max(WEAK) }
    }

    /// For a sheet whose cells hold names, titles or roles.
    fn of_words(grid: &Grid, turned: bool) -> Option<Self> {
        let view = View::of(grid, false);
        let title = meanings::title_column(&view);
        let meanings = meanings::of_pieces(&view, false);
        let names: Vec<usize> = (0..grid.width)
            .filter(|&place| meanings[place] == Meaning::Names && view.columns[place].filled > 0)
            .collect();
        let is_packed =
            view.body.iter().all(|&row| names.iter().map(|&place| grid.cell(row, place).is_empty()).is_sorted());
        let found = |rows, evidence| Some(Self::with(&view, rows, turned, evidence));

        let person = view.places(|column| column.is("Person")).next();
        let titles = view.places(|column| column.is("Piece") || column.is_several("Piece")).next();
        if let Some(person) = person.filter(|&person| titles.is_none_or(|titles| person < titles)) {
            let has_single_titles = titles.is_some_and(|titles| view.columns[titles].is("Piece"));
            let is_listed_once = view.columns[person].distinct == view.body.len();
            match titles {
                Some(titles) if has_single_titles && lists_names(&view, person, titles) => {}
                Some(_) if has_single_titles && !is_listed_once => return found(Rows::Parts, 2),
                Some(titles)
                    if has_single_titles || titles + 1 == grid.width || !view.columns[titles + 1].has_heading() =>
                {
                    return found(Rows::Titles, CLEAR - 6);
                }
                Some(_) if is_packed && !stays_in_rows(&view) => return found(Rows::Titles, CLEAR - 6),
                _ if meanings.contains(&Meaning::Length) => {}
                _ if is_packed && view.places(Column::has_heading).count() < 3 => {
                    return (grid.width > 2).then(|| Self::with(&view, Rows::Titles, turned, 0));
                }
                _ if is_packed && titles.is_none() => return None,
                _ => return Some(Self::with(&view, Rows::Marks, !turned, 0)),
            }
        }
        match names[..] {
            [] if view.columns[title].is("Piece")
                || meanings.contains(&Meaning::Length) && view.columns.iter().any(|column| column.is("Minutes")) =>
            {
                let guess = Self::with(&view, Rows::Marks, turned, 0);
                Some(Self { fit: guess.fit.min(CLEAR), ..guess })
            }
            [] => None,
            [only] => {
                let (titles, cast) = (&view.columns[title], &view.columns[only]);
                let has_lists = Splitter::of(view.cells(only)).divides_any(view.cells(only));
                let is_one_name = cast.is("Person") && !cast.is("Cast");
                let repeats_much = titles.distinct * 4 <= cast.filled * 3 && (!has_lists || is_one_name);
                let repeats = repeats_much || titles.distinct < cast.filled && !has_lists && is_one_name;
                match (repeats, has_lists || cast.names_cast()) {
                    (true, _) => found(Rows::Parts, 2),
                    (_, true) => found(Rows::Names, 2),
                    _ => found(Rows::Names, 0).filter(|_| titles.is("Piece") || meanings.contains(&Meaning::Length)),
                }
            }
            _ if !view.header.is_empty() => {
                found(if people_head_columns(&view, &names, is_packed) { Rows::Marks } else { Rows::Names }, 0)
            }
            _ if meanings.contains(&Meaning::Length) => found(Rows::Names, 0),
            _ => Self::of_bare_words(grid, is_packed, turned),
        }
    }

    fn of_bare_words(grid: &Grid, is_packed: bool, turned: bool) -> Option<Self> {
        let top = grid.first_wide_row().unwrap_or(0);
        let hangs_from_top =
            (0..grid.width).all(|column| (top..grid.height()).map(|row| grid.cell(row, column).is_empty()).is_sorted());
        let mut seen = FxHashSet::default();
        let recurs = (top..grid.height()).flat_map(|row| grid.filled(row)).any(|(_, cell)| !seen.insert(cell));
        if (is_packed || hangs_from_top) && !grid.cell(top, 0).is_empty() {
            return recurs.then_some(Self { layout: None, fit: WEAK });
        }
        let view = View::of(grid, true);
        let is_turned = !stays_in_columns(&view) && stays_in_rows(&view);
        Some(Self { fit: WEAK, ..Self::with(&view, Rows::Marks, turned != is_turned, 0) })
    }
}

/// Whether the people are a list beside each title, rather than the other way round.
fn lists_names(view: &View, people: usize, titles: usize) -> bool {
    let lists = |place| view.cells(place).filter(|cell| Splitter::of(view.cells(place)).split(cell).len() > 1).count();
    view.columns[titles].distinct == view.body.len()
        && (lists(people) > lists(titles) || view.columns.iter().any(|column| column.is("Minutes")))
}

/// How much speaks for the rows of this view being pieces. `corner` is the word over them that would.
fn orientation(view: &View, corner: &str) -> i32 {
    let title = meanings::title_column(view);
    let headings =
        || (title + 1..view.columns.len()).map(|place| view.heading(place)).filter(|heading| !heading.is_empty());
    let labels = view.header.clone().flat_map(|row| view.grid.filled(row).take_while(|&(column, _)| column <= title));
    let labels: Vec<Heading> = labels.map(|(_, cell)| Heading::new(cell)).collect();
    let says = |label: &Heading| {
        label.is(corner) || label.is_plural(corner) || corner == "Person" && (label.is("Cast") || label.is("Last name"))
    };
    let length =
        meanings::length_column(view, title).map(|place| if view.columns[place].is("Minutes") { 9 } else { 2 });
    length.unwrap_or(0)
        + 3 * i32::from(labels.iter().any(says))
        + 4 * i32::from(mostly(view.cells(title), looks_like_piece))
        + 2 * i32::from(mostly(headings(), is_instrument))
}

/// For each text that occurs more than once, whether it always has the same `key`. True if that holds for most.
fn stays(view: &View, key: fn(usize, usize) -> usize) -> bool {
    let mut places: FxHashMap<&str, (usize, usize, bool)> = FxHashMap::default();
    for &row in &view.body {
        for (column, cell) in view.grid.filled(row).skip(1).filter(|(_, cell)| !is_amount(cell)) {
            let (first, count, stays) = places.entry(cell).or_insert((key(row, column), 0, true));
            *count += 1;
            *stays &= *first == key(row, column);
        }
    }
    let repeated = || places.values().filter(|(_, count, _)| *count > 1);
    repeated().filter(|(.., stays)| *stays).count() * 2 > repeated().count()
}

fn stays_in_rows(view: &View) -> bool {
    stays(view, |row, _| row)
}

fn stays_in_columns(view: &View) -> bool {
    stays(view, |_, column| column)
}

/// Under "Ann, Bo" the cells hold roles; under "Violin, Cello" or "Dancer 1, Dancer 2" they hold names.
fn people_head_columns(view: &View, names: &[usize], is_packed: bool) -> bool {
    let cells = || names.iter().flat_map(|&place| view.cells(place).take(10));
    let headings = || names.iter().map(|&place| view.heading(place));
    let is_cast_word = |heading: &str| {
        let heading = Heading::new(heading);
        heading.folded.is_empty() || heading.is("Cast") || heading.is("Person") || heading.is_plural("Person")
    };
    let are_numbered = names.iter().all(|&place| view.columns[place].is_several("Person"));
    let has_lists = names.iter().any(|&place| mostly(view.cells(place), |cell| cell.contains([',', ';', '+'])));
    if headings().any(is_cast_word) || are_numbered && is_packed || has_lists {
        return false;
    }
    mostly(cells(), is_instrument) || !mostly(headings(), is_instrument) && (stays_in_columns(view) || !is_packed)
}
