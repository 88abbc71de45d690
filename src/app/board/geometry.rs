//! Where things are on the board, in pixels.

use leptos::prelude::*;
use timeloom::internal::{Board, Card, Lane, Span, View};
use web_sys::HtmlElement;

use crate::dom;
use crate::state::App;

pub const LANE_PADDING: f32 = 4.0;
/// Left free under the cards for the labels of targets.
const LABEL_STRIP: f32 = 14.0;
const LEAST_LANE_WITH_NOTE: f32 = 40.0;
/// A narrow screen puts the button under the note.
const LEAST_LANE_WITH_BUTTON: f32 = 54.0;

/// The length of the axis and the height of a level.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Scale {
    pub length: f32,
    pub level_height: f32,
}

impl Scale {
    pub fn top(self, level: u16) -> String {
        dom::pixels(LANE_PADDING + f32::from(level) * self.level_height)
    }
}

/// The part of the lanes that is in view, with a margin, and the whole width of the axis.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Frame {
    pub left: f32,
    pub right: f32,
    pub top: f32,
    pub bottom: f32,
    pub axis_width: f32,
}

impl Frame {
    /// Its edges move in steps of this, so that most scrolling leaves it as it is.
    const STEP: f32 = 40.0;

    pub fn measure() -> Option<Self> {
        let (scroller, axis, track) = board_elements()?;
        let (left, top) = (scroller.scroll_left(), scroller.scroll_top());
        let right = left + scroller.client_width() - (axis.offset_width() - track.offset_width());
        let bottom = top + scroller.client_height() - axis.offset_height();
        let step = |edge: i32, outwards: f32| ((edge as f32 / Self::STEP).round() + outwards) * Self::STEP;
        Some(Self {
            left: step(left, -1.0),
            right: step(right, 1.0),
            top: step(top, -1.0),
            bottom: step(bottom, 1.0),
            axis_width: track.offset_width() as f32,
        })
    }
}

/// The scroller, its row of headings, and the part of that row which lies over the axis.
fn board_elements() -> Option<(HtmlElement, HtmlElement, HtmlElement)> {
    Some((dom::find(".board")?, dom::find(".axis")?, dom::find(".axis .track")?))
}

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
    match (&lane.button, lane.note.is_empty()) {
        (Some(_), _) => height.max(LEAST_LANE_WITH_BUTTON),
        (None, false) => height.max(LEAST_LANE_WITH_NOTE),
        (None, true) => height,
    }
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
        reveal(app, lane, Some(span), level);
    }
}

/// Scrolls no further than it takes to bring a place into view. Without a span, only up or down.
pub fn reveal(app: App, lane: usize, span: Option<Span>, level: u16) -> Option<()> {
    let (scroller, axis, track) = board_elements()?;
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
    let (span, room) = (span?, scroller.client_width() - labels);
    scroller.set_scroll_left(nearest(scroller.scroll_left(), room, span.start * scale, span.length * scale));
    Some(())
}
