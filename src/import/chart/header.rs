//! Who each column of marks belongs to, where the header has sections, roles and names in several rows.

use rustc_hash::FxHashSet;

use super::groups::{Groups, sounds_like_group};
use super::view::View;
use crate::import::heading::Heading;
use crate::import::marks::mostly;
use crate::import::reading::Reading;
use crate::import::vocabulary::is_instrument;
use crate::sheets::text::{among, excerpt};
use crate::words;

/// The name, as typed, for each of these columns. A row that spans several names gives their group.
pub fn names(view: &View, columns: &[usize], groups: &mut Groups, reading: &mut Reading) -> Vec<String> {
    let grid = view.grid;
    let cells = |row: usize| columns.iter().map(move |&column| grid.cell(row, column)).filter(|cell| !cell.is_empty());
    let first = columns.first().copied().unwrap_or(0);
    let labels = |row: usize| {
        grid.filled(row).take_while(move |&(column, _)| column < first).map(|(_, cell)| Heading::new(cell))
    };
    let labelled = |word| view.header.clone().find(|&row| labels(row).any(|label| label.is(word)));
    let merit = |&row: &usize| {
        let is_part = labels(row).any(|label| {
            among(&label.folded, "role|character|part|instrument|rolle")
                || label.is("Group")
                || label.is("Note") && !label.is("Piece")
        });
        let is_person = labels(row).any(|label| label.is("Person") || label.is("First name") || label.is("Last name"));
        let is_numbered = mostly(cells(row), |cell| Heading::new(cell).is_numbered("Person"));
        let distinct = cells(row).collect::<FxHashSet<_>>().len();
        let is_full = cells(row).count() * 4 > columns.len() * 3
            && distinct * 2 > columns.len()
            && !mostly(cells(row), sounds_like_group);
        // Where one player doubles two roles, the row that repeats is the players'.
        (
            is_person && !is_part,
            is_full,
            !is_numbered,
            !mostly(cells(row), is_instrument),
            !is_part,
            distinct < cells(row).count(),
            row,
        )
    };
    let Some(mut row) = view.header.clone().max_by_key(merit) else { return vec![String::new(); columns.len()] };
    if let Some((given, family)) = labelled("First name").zip(labelled("Last name")) {
        let name =
            |&column: &usize| format!("{} {}", grid.cell(given, column), grid.cell(family, column)).trim().to_owned();
        return columns.iter().map(name).collect();
    }
    if view.header.len() > 1 {
        let samples: Vec<(String, String)> = (1..)
            .zip(view.header.clone())
            .map(|(count, row)| (count.to_string(), words::listed(cells(row).map(excerpt), 3)))
            .collect();
        let options: Vec<(&str, &str)> =
            samples.iter().map(|(count, sample)| (count.as_str(), sample.as_str())).collect();
        let answer =
            reading.ask("names", "Which headings are the people?", &options, options[row - view.header.start].0);
        let place = options.iter().position(|option| option.0 == answer).unwrap_or(0);
        row = view.header.start + place;
        reading.notice(format!("of several headings, the people were taken to be {}", options[place].1));
    }
    let name =
        |column: usize| Some(grid.raw(row, column)).filter(|name| !name.is_empty()).unwrap_or(view.heading(column));
    for band in view
        .header
        .clone()
        .filter(|&band| band != row && (labelled("Group") == Some(band) || cells(band).count() < columns.len()))
    {
        let mut group = "";
        for &column in columns {
            group = Some(grid.cell(band, column)).filter(|cell| !cell.is_empty()).unwrap_or(group);
            if cells(row).take(200).all(|other| !other.eq_ignore_ascii_case(group)) {
                groups.add(group, name(column));
            }
        }
    }
    // A wrapped heading is still one name.
    columns.iter().map(|&column| name(column).replace("\r\n", " ").replace('\n', " ")).collect()
}
