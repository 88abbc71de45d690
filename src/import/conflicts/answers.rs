//! What the cells of a grid of conflicts say: a mark, a reason or some hours.

use super::diary::{Diary, Window};
use super::when::{self, DAY_END, Hours};
use crate::import::marks::Mark;
use crate::sheets::text::{among, fold};

const AWAY: &str =
    "away|busy|unavailable|not available|n a|na|out|absent|off|conflict|holiday|cannot|can t|cannot attend";
const FREE: &str = "free|available|ok|here|present|in|can|fine";

pub fn is_answer(cell: &str) -> bool {
    Mark::is_in(cell)
        || plain_answer(cell).is_some()
        || when::hours(cell).is_some_and(|hours| !matches!(hours, Hours::At(_)))
}

/// Whether the person can come, if the word says so whatever the sheet lists.
fn plain_answer(cell: &str) -> Option<bool> {
    let word = fold(cell);
    if among(&word, FREE) { Some(true) } else { among(&word, AWAY).then_some(false) }
}

fn is_cross(cell: &str) -> bool {
    cell.eq_ignore_ascii_case("x") || Mark::read(cell) == Some(Mark::Cross)
}

/// How the cells of one grid are meant.
pub struct Key {
    free: bool,
    blank_is_away: bool,
    crosses_mean_no: bool,
}

impl Key {
    /// With `free`, a mark says that someone can come.
    pub fn of<'a>(answers: impl Iterator<Item = &'a str> + Clone, free: bool) -> Self {
        let uses = |test: fn(&str) -> bool| answers.clone().any(test);
        let crosses_mean_no = uses(|cell| among(&cell.to_lowercase(), "✓|✔|✅|y|yes|ok"));
        let says_no = uses(|cell| Mark::read(cell) == Some(Mark::No) || plain_answer(cell) == Some(false))
            || crosses_mean_no && uses(is_cross);
        Self { free, blank_is_away: free && !says_no, crosses_mean_no }
    }

    pub fn in_words(&self) -> &'static str {
        match (self.free, self.blank_is_away) {
            (false, _) => "a mark was taken to mean that the person cannot come",
            (true, false) => "a yes was taken to mean that the person can come, and so was an empty cell",
            (true, true) => "a mark was taken to mean that the person can come, and an empty cell that they cannot",
        }
    }

    pub fn away(&self, cell: &str, diary: &Diary) -> Vec<Window> {
        let is_away = match (plain_answer(cell), Mark::read(cell)) {
            _ if cell.is_empty() => self.blank_is_away,
            (Some(can_come), _) => !can_come,
            _ if self.crosses_mean_no && is_cross(cell) => true,
            (_, Some(Mark::Maybe)) => false,
            (_, Some(mark)) => (mark == Mark::No) == self.free,
            (None, None) => match cell.split([',', ';']).map(when::hours).collect::<Option<Vec<Hours>>>() {
                Some(hours) => return self.away_during(&hours, cell, diary),
                None if fold(cell).starts_with("all day") => !self.free,
                // A reason, such as "wedding".
                None => true,
            },
        };
        if is_away { vec![(0, DAY_END)] } else { Vec::new() }
    }

    fn away_during(&self, hours: &[Hours], cell: &str, diary: &Diary) -> Vec<Window> {
        let windows = joined(hours.iter().map(|&hours| diary.window(hours, cell)).collect());
        let first_word =
            fold(cell).split(' ').next().map(|word| among(word, "not|no").then_some(false).or(plain_answer(word)));
        if !first_word.flatten().unwrap_or(self.free) || matches!(hours[0], Hours::AwayBetween(..)) {
            return windows;
        }
        let ends = [0].into_iter().chain(windows.iter().map(|window| window.1));
        ends.zip(windows.iter().map(|window| window.0).chain([DAY_END])).collect()
    }
}

/// In order, with those that touch made one.
pub fn joined(mut windows: Vec<Window>) -> Vec<Window> {
    windows.sort_unstable();
    windows.dedup_by(|next, earlier| {
        let touches = next.0 <= earlier.1;
        earlier.1 = if touches { earlier.1.max(next.1) } else { earlier.1 };
        touches
    });
    windows
}
