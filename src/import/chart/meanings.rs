//! What each column of a chart means.

use super::groups::sounds_like_group;
use super::view::{Column, View, is_amount};
use crate::import::marks::{Mark, means_everyone, mostly};
use crate::import::reading::SKIP;
use crate::import::vocabulary::is_instrument;
use crate::sheets::cells;
use crate::sheets::text::{among, fold};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// What the row is about: a piece or, in a list of each person's pieces, a person.
    Subject,
    Length,
    Times,
    /// The heading is a person, and a cell says whether they take part.
    Marks,
    /// The cells hold names.
    Names,
    WantedNames,
    Skip,
}

pub const MEANINGS: [(Meaning, &str, &str); 7] = [
    (Meaning::Subject, "piece", "The piece"),
    (Meaning::Length, "minutes", "Its length"),
    (Meaning::Times, "times", "How often it is rehearsed"),
    (Meaning::Marks, "person", "One person"),
    (Meaning::Names, "names", "Names of those needed"),
    (Meaning::WantedNames, "wanted", "Names of those wanted"),
    (Meaning::Skip, SKIP, "Passed over"),
];

/// The column of titles: the most varied of those headed so, or else the first that holds words.
pub fn title_column(view: &View) -> usize {
    let merit = |&place: &usize| {
        let column = &view.columns[place];
        (column.is_words(), column.distinct, std::cmp::Reverse((column.distance("Piece"), place)))
    };
    let fullest = view.columns.iter().take(4).map(|column| column.filled).max().unwrap_or(0);
    let is_wordy = |column: &Column| column.is_words() && column.filled * 2 > fullest && !column.is("Note");
    let headed = view.places(|column| column.is("Piece") && (column.marks < column.filled.max(1))).max_by_key(merit);
    // Before the marks, a numbered "Scene" is better told by the words beside it.
    let first_words = view.places(is_wordy).take_while(|&place| place < 3).find(|&place| {
        let column = &view.columns[place];
        let varied = column.distinct * 2 > column.filled
            || view.columns.get(place + 1).is_none_or(|next| !is_wordy(next) || next.distinct < next.filled);
        varied
            && (place == 0
                || view.columns[..place].iter().all(|before| !before.is_marks())
                    && !column.names_cast()
                    && (column.distinct == column.filled || !view.header.is_empty())
                || column.is("Person") && column.distinct == column.filled)
    });
    headed.or(first_words).unwrap_or(0)
}

pub fn length_column(view: &View, title: usize) -> Option<usize> {
    let is_clock = |place: usize| {
        let times: Vec<Option<u32>> =
            view.cells(place).map(|cell| cells::time(cell).ok().filter(|_| cell.contains(':'))).collect();
        times.len() > 1 && times.is_sorted() && times[0].is_some_and(|first| first >= 8 * 60)
    };
    let headed =
        view.places(|column| column.is("Minutes") && (column.filled == 0 || !column.is_marks() || column.is_amounts()));
    let headed = headed.filter(|&place| place != title && !is_clock(place));
    // Of a playing time and a rehearsal time, the second is what is planned.
    let merit = |&place: &usize| {
        (
            !view.heading(place).to_lowercase().contains("rehears"),
            !view.columns[place].is_amounts(),
            view.columns[place].distance("Minutes"),
        )
    };
    let by_heading = headed.min_by_key(merit);
    by_heading.or_else(|| {
        let is_unknown = |column: &Column| {
            column.is_amounts()
                && !column.is_marks()
                && !column.is("Note")
                && !column.is("Times")
                && !column.is("Piece")
                && !column.is_total()
        };
        let full = view
            .places(is_unknown)
            .filter(|&place| place != title && view.columns[place].filled * 2 >= view.columns[title].filled);
        // Small numbers under "Horns" are how many play.
        let has_long =
            |&place: &usize| view.cells(place).any(|cell| cells::length(cell, 1.0).is_some_and(|length| length > 4.0));
        full.take(8)
            .filter(has_long)
            .find(|&place| !is_numbering(view, place, title) && !is_head_count(view, place) && !is_clock(place))
    })
}

/// Numbers before the titles that only rise, or any that rise by one.
fn is_numbering(view: &View, place: usize, title: usize) -> bool {
    let numbers: Vec<f64> = view.cells(place).filter_map(|cell| cells::length(cell, 1.0)).collect();
    let by_one = numbers.len() > 2 && numbers.windows(2).all(|pair| pair[1] == pair[0] + 1.0);
    by_one || place < title && numbers.is_sorted() || numbers.iter().all(|&number| (1400.0..2200.0).contains(&number))
}

fn is_head_count(view: &View, place: usize) -> bool {
    view.body.iter().take(50).all(|&row| {
        let marks = view.grid.filled(row).filter(|&(column, cell)| {
            column != place && view.columns[column].is_marks() && Mark::read(cell) == Some(Mark::Yes)
        });
        cells::number(view.grid.cell(row, place)).ok().is_none_or(|count| count == marks.count() as f64)
    })
}

/// For a row for each piece. With `in_headings`, people head the columns; otherwise their names are in the cells.
pub fn of_pieces(view: &View, in_headings: bool) -> Vec<Meaning> {
    let title = title_column(view);
    let length = length_column(view, title);
    let uses_marks = view.places(Column::is_marks).count() * 2 >= view.places(Column::is_words).count();
    let has_cast_heading = view.places(|column| column.names_cast() && column.is_words()).any(|place| place != title);
    let meaning = |(place, column): (usize, &Column)| match () {
        () if place == title && column.is("Minutes") && column.is_amounts() => Meaning::Length,
        () if place == title => Meaning::Subject,
        () if Some(place) == length => Meaning::Length,
        () if column.is("Times") && (column.is_amounts() || column.filled == 0) => Meaning::Times,
        () if in_headings => beside_marks(view, place, uses_marks, title),
        () if column.is("Wanted") => Meaning::WantedNames,
        () if column.is("Note") || column.is_amounts() || column.is("Piece") || column.is("Minutes") => Meaning::Skip,
        () if column.names_cast() || !column.has_heading() && place > title => Meaning::Names,
        () if has_cast_heading && !is_instrument(view.heading(place)) || place < title => Meaning::Skip,
        () => Meaning::Names,
    };
    let mut meanings: Vec<Meaning> = view.columns.iter().enumerate().map(meaning).collect();
    if !in_headings {
        keep_likeliest_names(view, &mut meanings);
    }
    meanings
}

fn beside_marks(view: &View, place: usize, uses_marks: bool, title: usize) -> Meaning {
    let column = &view.columns[place];
    let is_known = column.is("Note") || column.is_total() || column.is("Minutes") || column.is("Piece");
    let is_person = match () {
        () if view.heading(place).is_empty() || is_about_piece(view.heading(place)) => false,
        () if is_known => {
            column.filled > 0
                && column.marks == column.filled
                && column.amounts == 0
                && place > title
                && view.cells(place).any(|cell| cell.eq_ignore_ascii_case("x"))
        }
        () if column.filled == 0 => !column.is("Cast") && !is_aside(view, place),
        () if column.is_marks() => true,
        () if column.is_words()
            && (column.is("Cast") || fold(view.heading(place)).starts_with("solo") && column.marks == 0) =>
        {
            return Meaning::Names;
        }
        // Numbers are desks or parts, unless they count something.
        () if column.is_amounts() => {
            place > title && !is_head_count(view, place) && view.cells(place).all(|cell| cell.len() == 1 || !uses_marks)
        }
        () if !uses_marks => place > title,
        () => {
            let is_role = |cell: &str| Mark::is_in(cell) || is_instrument(cell) || means_everyone(cell);
            let is_short = |cell: &str| cell.split(' ').count() <= 2;
            let among_people = view.columns[..place].iter().any(Column::is_marks)
                && view.columns[place..].iter().any(Column::is_marks);
            place > title
                && (among_people
                    || mostly(view.cells(place).take(20), |cell| is_role(cell) && is_short(cell))
                    || column.marks > 0 && mostly(view.cells(place), is_short))
        }
    };
    if is_person { Meaning::Marks } else { Meaning::Skip }
}

/// "Number of players" and "Done?" head columns that may look like marks.
fn is_about_piece(heading: &str) -> bool {
    let folded = fold(heading);
    among(&folded, "done|ready|blocked|memorised|memorized|learnt|learned|confirmed")
        || ["number of ", "no of "].iter().any(|start| folded.starts_with(start))
}

/// With no marks, "STRINGS" or "x = needed" is a heading or a key among the names, not somebody without a part.
fn is_aside(view: &View, place: usize) -> bool {
    let is_capitals = |heading: &str| {
        heading.len() > 3 && !heading.contains(char::is_lowercase) && heading.contains(char::is_uppercase)
    };
    let (heading, others) = (view.heading(place), view.places(Column::is_marks).map(|other| view.heading(other)));
    sounds_like_group(heading)
        || heading.contains(['=', ':'])
        || heading.split(' ').count() > 4
        || is_capitals(heading) && !mostly(others, is_capitals)
}

/// Of "Role" and "Actor" side by side, only the actor has to be there.
fn keep_likeliest_names(view: &View, meanings: &mut [Meaning]) {
    let is_single = |place: &usize| meanings[*place] == Meaning::Names && !is_amount(view.heading(*place));
    let single: Vec<usize> = view.places(|column| column.is("Person") || column.is("Cast")).filter(is_single).collect();
    let is_part = |&place: &usize| {
        among(
            &fold(view.heading(place)),
            "role|roles|part|parts|instrument|character|characters|rolle|instrumentation|scoring",
        )
    };
    if !single.iter().all(is_part) {
        single.iter().filter(|place| is_part(place)).for_each(|&place| meanings[place] = Meaning::Skip);
    }
}

/// For a row for each person, followed by their pieces.
pub fn of_people(view: &View) -> Vec<Meaning> {
    let person = view
        .places(|column| column.is("Person"))
        .min_by_key(|&place| view.columns[place].distance("Person"))
        .unwrap_or(0);
    let is_aside = |column: &Column| {
        column.is("Note") || column.is("Person") || column.is("Group") || column.is("Minutes") || column.is_total()
    };
    let meaning = |(place, column)| match () {
        () if place == person => Meaning::Subject,
        () if is_aside(column) => Meaning::Skip,
        () => Meaning::Names,
    };
    view.columns.iter().enumerate().map(meaning).collect()
}
