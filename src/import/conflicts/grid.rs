//! People along one side and dates along the other, as typed by hand or exported from When2meet, Doodle or a form.

use std::borrow::Cow;
use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::TABLE;
use super::answers::{Key, is_answer, joined};
use super::diary::{Day, Diary, Window, window_cells};
use super::when::{self, Hours, When};
use crate::error::{Error, Result};
use crate::import::chart;
use crate::import::heading::Heading;
use crate::import::marks::mostly;
use crate::import::reading::{Reading, check_size};
use crate::import::recognise::Sheet;
use crate::sheets::text::{among, excerpt, fold, name_key};
use crate::sheets::{Grid, Names, Table, cells, guard};

const MOST_SLOTS: usize = 16_384;
/// Alone in a row, each of these ends the answers. The names under it are those of whoever commented.
const REMARKS: &str = "comments|remarks|notes|kommentare|commentaires|comentarios";

pub struct Poll<'a> {
    /// With a row for each person.
    grid: Cow<'a, Grid>,
    header: std::ops::Range<usize>,
    names: usize,
    slots: Vec<(usize, Vec<When>)>,
}

impl<'a> Poll<'a> {
    pub fn find(sheet: &Sheet<'a>) -> Option<Self> {
        let grid = sheet.grid;
        let turned = || {
            let top = grid.first_wide_row()?;
            let has_dates = (0..2).any(|column| grid.below(top, column).take(5).any(super::names_days));
            Self::in_rows(Cow::Owned((has_dates && grid.height() <= MOST_SLOTS).then(|| grid.turned(top))?))
        };
        let poll = Self::in_rows(Cow::Borrowed(grid)).or_else(turned)?;
        let is_likely = poll.slots.len() > 1 && mostly(poll.answers(), is_answer);
        (poll.header.end < poll.grid.height() && (is_likely || sheet.suggests(TABLE))).then_some(poll)
    }

    /// The header may take three rows, as in Doodle's: months, days and times, each written once over those it spans.
    fn in_rows(grid: Cow<'a, Grid>) -> Option<Self> {
        let is_label = |cell: &str| {
            cell.is_empty() || ["Person", "Date", "Start", "End"].iter().any(|word| Heading::new(cell).is(word))
        };
        let headers = (0..grid.height().min(12)).flat_map(|top| (1..=3).map(move |depth| top..top + depth));
        let headers = headers
            .filter(|rows| rows.end <= grid.height() && rows.clone().skip(1).all(|row| is_label(grid.cell(row, 0))));
        let sampled = grid.width.min(24);
        let merit = |rows: std::ops::Range<usize>| {
            (slots(&grid, &rows, sampled).len(), std::cmp::Reverse(rows.start), rows.end)
        };
        let (count, std::cmp::Reverse(top), end) = headers.map(merit).max()?;
        let slots = slots(&grid, &(top..end), grid.width);
        let first = slots.first()?.0;
        let named = (0..first).find(|&column| (top..end).any(|row| Heading::new(grid.cell(row, column)).is("Person")));
        let names = named.or_else(|| {
            (0..first).find(|&column| mostly(grid.below(end, column), |cell| cells::number(cell).is_err()))
        })?;
        let has_people = !mostly(grid.below(end, names), super::names_days) || named.is_some();
        (has_people && count * 2 >= sampled.saturating_sub(first)).then_some(Self {
            grid,
            header: top..end,
            names,
            slots,
        })
    }

    fn people(&self) -> impl Iterator<Item = (usize, &str)> + Clone {
        let rows = (self.header.end..self.grid.height()).map(|row| (row, self.grid.cell(row, self.names)));
        let heads_remarks =
            |&(row, name): &(usize, &str)| self.grid.filled(row).nth(1).is_none() && among(&fold(name), REMARKS);
        rows.take_while(move |row| !heads_remarks(row)).filter(|(_, name)| !name.is_empty())
    }

    fn answers(&self) -> impl Iterator<Item = &str> + Clone {
        let rows = self.people().filter(|(_, name)| !guard::is_total_label(name));
        rows.flat_map(move |(row, _)| self.slots.iter().map(move |(column, _)| self.grid.cell(row, *column)))
            .filter(|cell| !cell.is_empty())
    }

    /// Whether a mark says that someone can come: by the words used, the kind of export, or the sheet's title.
    fn marks_mean_free(&self, sheet: &Sheet) -> bool {
        let titles = (0..sheet.grid.height().min(self.header.end.max(1)))
            .flat_map(|row| sheet.grid.filled(row).take(3).map(|(_, cell)| cell));
        let title = fold(&titles.chain([sheet.label.as_str(), &sheet.grid.name]).collect::<Vec<_>>().join(" "));
        let says = |stems: &str| stems.split('|').any(|stem| title.contains(stem));
        let uses = |words: &str| self.answers().any(|cell| among(&cell.to_lowercase(), words));
        let is_poll =
            says("doodle|when2meet") || uses("ok|(ok)|if need be") || self.step().is_some_and(|step| step <= 30);
        let lists_absence = says("conflict|unavail|not avail|absen|away|cannot|can t|busy|abwesen|indispon");
        is_poll || !lists_absence && (says("avail|free|dispon|verfugbar") || uses("yes|y|ja|oui|si|sí|✓|✔|✅"))
    }

    /// The length of a slot, where the headings give only starts that follow each other closely.
    fn step(&self) -> Option<u32> {
        let gaps = self.slots.windows(2).filter_map(|pair| match (pair[0].1[0], pair[1].1[0]) {
            (When { days, hours: Hours::At(one) }, When { days: next, hours: Hours::At(other) }) if days == next => {
                other.checked_sub(one)
            }
            _ => None,
        });
        gaps.filter(|&gap| gap > 0).min()
    }

    pub fn read(&self, sheet: &Sheet, reading: &mut Reading) -> Result<Table> {
        let options = [("away", "A mark means: cannot come"), ("free", "A mark means: can come")];
        let assumed = options[usize::from(self.marks_mean_free(sheet))].0;
        let free = reading.ask("marks", "What does a mark under a date mean?", &options, assumed) == "free";
        let key = Key::of(self.answers(), free);
        reading.notice(key.in_words());

        let diary = Diary::new(self.slots.iter().flat_map(|(_, whens)| whens).flat_map(When::dates), reading);
        let slots = self.dated_slots(&diary, reading)?;
        let mut cast = Names::default();
        chart::people(reading).for_each(|name| _ = cast.add(name));
        let (people, strangers): (Vec<_>, Vec<_>) = self.people().partition(|(_, name)| cast.find(name).is_some());
        let strangers = strangers.into_iter().map(|(_, name)| name).filter(|name| !guard::is_total_label(name));
        reading.notice_of("people who are not in the pieces table were passed over", strangers);
        let mut seen = FxHashSet::default();
        let repeated = people.iter().map(|(_, name)| name).filter(|name| !seen.insert(name_key(name)));
        reading.notice_of("people who answered more than once count as away whenever any answer says so", repeated);
        check_size(people.len(), slots.len() * 8)?;

        let mut table = Table::new(TABLE, ["Person", "Date", "From", "To"]);
        for (row, name) in people {
            let mut away: BTreeMap<Day, Vec<Window>> = BTreeMap::new();
            for &(column, day, (start, end)) in &slots {
                let windows = key.away(self.grid.cell(row, column), &diary).into_iter();
                away.entry(day)
                    .or_default()
                    .extend(windows.map(|(from, to)| (from.max(start), to.min(end))).filter(|(from, to)| from < to));
            }
            for (day, windows) in away {
                for [from, to] in joined(windows).into_iter().map(window_cells) {
                    table.push([name.into(), day.cell(), from, to]);
                    table.source_rows.push(self.grid.row_numbers[row]);
                }
            }
        }
        Ok(table)
    }

    fn dated_slots(&self, diary: &Diary, reading: &Reading) -> Result<Vec<(usize, Day, Window)>> {
        let (mut slots, step) = (Vec::new(), self.step());
        for (column, when) in
            self.slots.iter().flat_map(|(column, whens)| whens.iter().map(move |when| (*column, when)))
        {
            let heading = self.grid.cell(self.header.end - 1, column);
            let days = diary.days(when.days).ok_or_else(|| {
                let error =
                    Error::new(format!("\"{}\" is not a date", excerpt(heading)), "Write one such as 2027-03-01");
                reading.locate(error, Some(self.grid.row_numbers[self.header.start]), Some(heading))
            })?;
            let window = match (when.hours, step) {
                (Hours::At(start), Some(step)) => (start, start + step),
                (hours, _) => diary.window(hours, heading),
            };
            check_size(slots.len(), 100)?;
            slots.extend(days.into_iter().map(|day| (column, day, window)));
        }
        Ok(slots)
    }
}

/// The columns, among the first `width`, whose headings name days.
fn slots(grid: &Grid, header: &std::ops::Range<usize>, width: usize) -> Vec<(usize, Vec<When>)> {
    let mut parts = vec![""; header.len()];
    let mut slots = Vec::new();
    for column in 1..width {
        for (part, row) in parts.iter_mut().zip(header.clone()) {
            let cell = grid.cell(row, column);
            // A form heads each column with its question: "When are you free? [Mon 1 March]".
            let cell = cell.strip_suffix(']').and_then(|cell| cell.rsplit_once('[')).map_or(cell, |(_, inside)| inside);
            if !cell.is_empty() || row + 1 == header.end {
                *part = cell;
            }
        }
        let heading = match parts[..] {
            [day, start, end] if cells::time(start).is_ok() && cells::time(end).is_ok() => {
                format!("{day} {start}-{end}")
            }
            _ if header.clone().all(|row| grid.cell(row, column).is_empty()) => continue,
            _ => parts.join(" "),
        };
        slots.extend(when::read(&heading).map(|whens| (column, whens)));
    }
    slots
}
