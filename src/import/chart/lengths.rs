//! The lengths of a chart's pieces, in whole minutes.

use super::cast::Piece;
use crate::import::reading::Reading;
use crate::sheets::cells;
use crate::sheets::text::{among, fold};

const DEFAULT_MINUTES: u32 = 15;
/// A typical piece longer than this, read as hours and minutes, was meant as minutes and seconds.
const LONG_REHEARSAL: f64 = 150.0;

/// Rewrites the lengths of one sheet. One that cannot be read stays, for the planner to refuse with its row.
pub fn standardise(pieces: &mut [Piece], unit: f64, reading: &mut Reading) {
    for piece in pieces.iter_mut().filter(|piece| piece.length.is_empty()) {
        // "Air (20 min)". A bare number in brackets may be anything.
        let remark =
            piece.title.strip_suffix(')').and_then(|title| title.rsplit_once('(')).map_or("", |(_, remark)| remark);
        if cells::number(remark).is_err() && !remark.contains(':') && cells::length(remark, 1.0).is_some() {
            piece.length = remark.into();
        }
    }
    // A spreadsheet turns a typed 3:30 into 3:30:00, so that form may mean seconds too.
    let is_open = |text: &str| {
        text.bytes().all(|byte| byte.is_ascii_digit() || byte == b':')
            && (text.matches(':').count() == 1 || text.ends_with(":00"))
    };
    let mut open: Vec<f64> = pieces
        .iter()
        .filter(|piece| is_open(&piece.length))
        .filter_map(|piece| cells::length(&piece.length, 1.0))
        .collect();
    open.sort_by(f64::total_cmp);
    let as_seconds = open.get(open.len() / 2).is_some_and(|&typical| {
        let options = [("hours", "1:15 is an hour and a quarter"), ("minutes", "1:15 is a minute and a quarter")];
        reading.ask("lengths", "How are lengths written?", &options, options[usize::from(typical > LONG_REHEARSAL)].0)
            == "minutes"
    });
    if as_seconds {
        reading.notice("lengths such as 3:30 were read as minutes and seconds");
    }
    let mut rounded = Vec::new();
    for piece in pieces {
        // Of "10–15 min", the longer is the safer.
        let upper = piece.length.rsplit_once(['-', '–']).filter(|(lower, _)| cells::length(lower, unit).is_some());
        let Some(minutes) = cells::length(upper.map_or(&piece.length, |(_, upper)| upper), unit) else {
            if among(&fold(&piece.length), "|tbc|tbd|tba|n a|unknown") {
                piece.length.clear();
            }
            continue;
        };
        let minutes = if as_seconds && is_open(&piece.length) { minutes / 60.0 } else { minutes };
        let whole = cells::rounded_up(minutes);
        if whole - minutes > 1e-6 || upper.is_some() {
            rounded.push(piece.length.clone());
        }
        if whole < 1e9 {
            piece.length = (whole as u32).to_string();
        }
    }
    reading.notice_of("lengths were rounded up to whole minutes", rounded);
}

pub fn or_default(pieces: &[Piece], reading: &mut Reading) -> Vec<String> {
    let without: Vec<&str> =
        pieces.iter().filter(|piece| piece.length.is_empty()).map(|piece| piece.title.as_str()).collect();
    let mut minutes = DEFAULT_MINUTES.to_string();
    if !without.is_empty() {
        minutes = reading.ask("minutes", "Minutes for a piece that has no length", &[], &minutes);
        minutes = cells::minutes(&minutes).map_or(minutes, |minutes| minutes.to_string());
        if without.len() == pieces.len() {
            reading.notice(format!("there are no lengths, so each piece was given {minutes} minutes"));
        } else {
            reading.notice_of(&format!("pieces without a length were given {minutes} minutes"), without);
        }
    }
    pieces.iter().map(|piece| if piece.length.is_empty() { &minutes } else { &piece.length }.clone()).collect()
}
