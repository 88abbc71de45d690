//! Where things are on the board, in pixels.

use leptos::prelude::*;
use timeloom::internal::{Board, Card, Lane, Span, View};

use crate::dom;
use crate::state::App;

pub const LANE_PADDING: f32 = 4.0;
/// Left free under the cards for the labels of targets.
const LABEL_STRIP: f32 = 14.0;
const LEAST_LANE_WITH_NOTE: f32 = 40.0;

/// The top of each lane, and then the bottom of the last.
pub fn lane_tops(board: &Board) -> Vec<f32> {
    let mut tops = vec![0.0];
    let has_cards = board.lanes.iter().any(|lane| !lane.cards.is_empty());
    for lane in &board.lanes {
        tops.push(tops[tops.len() - 1] + lane_height(board, lane, has_cards));
    }
    tops
}

fn lane_height(board: &Board, lane: &Lane, has_cards: bool) -> f32 {
    let levels = lane.cards.iter().map(|card| f32::from(card.level) + 1.0).fold(1.0, f32::max);
    let height = levels * board.level_height + 2.0 * LANE_PADDING + if has_cards { LABEL_STRIP } else { 0.0 };
    if lane.note.is_empty() { height } else { height.max(LEAST_LANE_WITH_NOTE) }
}

pub fn share(length: f32, whole: f32) -> String {
    format!("{}%", 100.0 * length / whole.max(f32::MIN_POSITIVE))
}

/// The first card on the board that is wanted, with its lane.
pub fn find_card(view: &View, wanted: impl Fn(&Card) -> bool) -> Option<(usize, &Card)> {
    let mut lanes = view.board.iter().flat_map(|board| board.lanes.iter().enumerate());
    lanes.find_map(|(place, lane)| Some((place, lane.cards.iter().find(|card| wanted(card))?)))
}

pub fn reveal_card(app: App, wanted: impl Fn(&Card) -> bool) {
    let found =
        app.view.with_untracked(|view| find_card(view, wanted).map(|(lane, card)| (lane, card.span, card.level)));
    if let Some((lane, span, level)) = found {
        reveal(app, lane, span, level);
    }
}

/// Scrolls no further than it takes to bring a place into view.
pub fn reveal(app: App, lane: usize, span: Span, level: u16) -> Option<()> {
    let (scroller, axis, track) = (dom::find(".board")?, dom::find(".axis")?, dom::find(".axis .track")?);
    let (top, height, length) = app.view.with_untracked(|view| {
        let board = view.board.as_ref()?;
        let top = lane_tops(board).get(lane)? + f32::from(level) * board.level_height;
        Some((top, board.level_height + 2.0 * LANE_PADDING + LABEL_STRIP, board.length))
    })?;
    let scale = track.offset_width() as f32 / length;
    let labels = axis.offset_width() - track.offset_width();
    let nearest =
        |scrolled: i32, room: i32, start: f32, size: f32| scrolled.max((start + size) as i32 - room).min(start as i32);
    scroller.set_scroll_top(nearest(
        scroller.scroll_top(),
        scroller.client_height() - axis.offset_height(),
        top,
        height,
    ));
    let room = scroller.client_width() - labels;
    scroller.set_scroll_left(nearest(scroller.scroll_left(), room, span.start * scale, span.length * scale));
    Some(())
}
