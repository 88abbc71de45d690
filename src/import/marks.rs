//! The ticks, crosses and words with which people fill in a grid.

use crate::sheets::cells;
use crate::sheets::text::{among, fold};

const TICKS: &str = "xx|*|•|●|○|◯|〇|■|▪|◆|★|+|o|v|х|☒|needed|required|in|plays";
const CROSSES: &str = "✗|✘|❌|✕|✖";
const BLANKS: &str = ".|·|--|---|_|n/a|na|none|tacet|tac|tacet.|out|#n/a";
const MAYBES: &str = "?|??|x?|?x|(x)|[x]|(✓)|(1)|(ok)|maybe|opt|opt.|optional|wanted|tbc|tbd|unknown|if free|if available|\
    if need be|ifneedbe|if needed|under reserve|cover|understudy|u/s|ad lib|ad lib.|evtl.|vielleicht";
const EVERYONE: &str = "all|tutti|everyone|everybody|full|full cast|whole cast|entire cast|all cast|company|full company|\
    whole company|full orchestra|full band|full ensemble|all players|alle|tous|toutes|todos|todas|iedereen|allen|alla|wszyscy|все|全員";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Yes,
    No,
    Maybe,
    /// A yes where it is the only mark, and a no beside ticks.
    Cross,
}

impl Mark {
    /// `None` for a cell that holds something else, such as a name.
    pub fn read(cell: &str) -> Option<Self> {
        match cell {
            "" | "0" | "FALSE" => return Some(Self::No),
            "x" | "X" | "1" | "TRUE" => return Some(Self::Yes),
            _ if cell.len() > 16 => return None,
            _ => {}
        }
        let word = cell.trim_end_matches('\u{fe0f}').to_lowercase();
        let listed = [(TICKS, Self::Yes), (CROSSES, Self::Cross), (BLANKS, Self::No), (MAYBES, Self::Maybe)];
        let listed = listed.into_iter().find(|(words, _)| among(&word, words)).map(|(_, mark)| mark);
        listed.or_else(|| cells::ticked(&word).map(|yes| if yes { Self::Yes } else { Self::No }))
    }

    pub fn is_in(cell: &str) -> bool {
        Self::read(cell).is_some()
    }
}

/// "Tutti", "all", "full company".
pub fn means_everyone(cell: &str) -> bool {
    (3..20).contains(&cell.len()) && among(&fold(cell), EVERYONE)
}

/// Whether `test` holds for at least half of the first cells. It does not if there are none.
pub fn mostly<'a>(cells: impl Iterator<Item = &'a str>, test: impl Fn(&str) -> bool) -> bool {
    let (passed, all) = cells.take(200).fold((0, 0), |(passed, all), cell| (passed + usize::from(test(cell)), all + 1));
    all > 0 && passed * 2 >= all
}
