//! Dragging and painting. A finger that swipes along a board scrolls it; one that rests on a card first drags the card.

use std::time::Duration;

use leptos::ev;
use leptos::prelude::*;
use timeloom::internal::{Edit, Target};
use web_sys::{Event, PointerEvent};

use super::geometry::LANE_PADDING;
use super::hand::{drop_on, follow_view, pick_up, put_down};
use crate::dom;
use crate::services::desk;
use crate::state::{App, set_if_changed};

/// A press that moves less than this is a tap.
const DRAG_DISTANCE: f64 = 6.0;
const LONG_PRESS: Duration = Duration::from_millis(300);
const SCROLL_MARGIN: f64 = 36.0;
const SCROLL_STEP: i32 = 12;

type Point = (f64, f64);

#[derive(Clone, Default, PartialEq)]
pub enum Gesture {
    #[default]
    None,
    Pressed(Press),
    /// Picked up by a long press, and not moved yet.
    Lifted(Point),
    Dragging,
    /// Let go before the worker had said where the card can go.
    Released(Point),
    /// The click that follows a drag is not a tap.
    Ended,
}

#[derive(Clone, PartialEq)]
pub struct Press {
    card: String,
    at: Point,
    /// Whether a swipe across, and one up or down, would scroll rather than drag.
    scrolls: (bool, bool),
}

fn point(event: &PointerEvent) -> Point {
    (event.client_x().into(), event.client_y().into())
}

pub fn press(app: App, card: String, event: &PointerEvent) {
    if !event.is_primary() || event.button() != 0 {
        return;
    }
    let hand = &app.hand;
    let may_scroll = event.pointer_type() == "touch" && hand.card.with_untracked(|held| held.as_ref() != Some(&card));
    let scroller = dom::within(event, ".board, .tray-cards").filter(|_| may_scroll);
    let scrolls = scroller.map_or((false, false), |scroller| {
        (scroller.scroll_width() > scroller.client_width(), scroller.scroll_height() > scroller.client_height())
    });
    let press = Press { card, at: point(event), scrolls };
    hand.gesture.set_value(Gesture::Pressed(press.clone()));
    if may_scroll {
        set_timeout(move || lift(app, press), LONG_PRESS);
    }
}

fn lift(app: App, press: Press) {
    if app.hand.gesture.get_value() == Gesture::Pressed(press.clone()) {
        app.hand.gesture.set_value(Gesture::Lifted(press.at));
        pick_up(app, press.card);
        app.hand.pointer.set(Some(press.at));
    }
}

/// While a finger has a card, the browser must neither scroll nor open its menu.
pub fn keep_from_browser(app: App, event: &Event) {
    if event.cancelable() && matches!(app.hand.gesture.get_value(), Gesture::Lifted(_) | Gesture::Dragging) {
        event.prevent_default();
    }
}

pub fn listen(app: App) {
    window_event_listener(ev::resize, move |_| follow_view(app));
    window_event_listener(ev::pointermove, move |event| on_move(app, point(&event)));
    window_event_listener(ev::pointerup, move |event| on_release(app, point(&event)));
    window_event_listener(ev::pointercancel, move |_| {
        set_if_changed(app.hand.stroke, Vec::new());
        if let Some(Gesture::Dragging | Gesture::Lifted(_)) = app.hand.gesture.try_update_value(std::mem::take) {
            put_down(app);
        }
    });
}

fn on_move(app: App, at: Point) {
    let hand = &app.hand;
    let has_left = |from: Point| (at.0 - from.0).hypot(at.1 - from.1) > DRAG_DISTANCE;
    let drag = || {
        hand.gesture.set_value(Gesture::Dragging);
        hand.pointer.set(Some(at));
        scroll_at_edges(app);
    };
    match hand.gesture.get_value() {
        Gesture::Pressed(Press { card, at: from, scrolls: (across, down) }) if has_left(from) => {
            let is_swipe = if (at.0 - from.0).abs() > (at.1 - from.1).abs() { across } else { down };
            if is_swipe {
                hand.gesture.set_value(Gesture::None);
            } else {
                pick_up(app, card);
                drag();
            }
        }
        Gesture::Lifted(from) if has_left(from) => drag(),
        Gesture::Dragging if hand.card.with_untracked(Option::is_some) => {
            hand.pointer.set(Some(at));
            catch_up(app);
        }
        _ => {}
    }
}

fn on_release(app: App, at: Point) {
    let hand = &app.hand;
    let stroke = hand.stroke.get_untracked();
    set_if_changed(hand.stroke, Vec::new());
    // A stroke of one zone is that zone's click.
    if stroke.len() > 1 {
        desk::edit(app, Edit::Act { revision: app.revision.get_value(), actions: stroke, text: String::new() });
    }
    match hand.gesture.get_value() {
        Gesture::Dragging => {
            hand.gesture.set_value(Gesture::Released(at));
            catch_up(app);
        }
        Gesture::Pressed(_) => hand.gesture.set_value(Gesture::None),
        // The card stays in hand, as after a tap.
        Gesture::Lifted(_) => {
            hand.gesture.set_value(Gesture::Ended);
            hand.pointer.set(None);
        }
        _ => {}
    }
}

/// Aims at what is under the pointer, or drops there if it has let go.
pub fn catch_up(app: App) {
    let hand = &app.hand;
    if hand.card.with_untracked(Option::is_some) && hand.offer.with_untracked(Option::is_none) {
        return;
    }
    match (hand.gesture.get_value(), hand.pointer.get_untracked()) {
        (Gesture::Released(at), _) => {
            hand.gesture.set_value(Gesture::Ended);
            untrack(|| target_at(app, at)).map_or_else(|| put_down(app), |target| drop_on(app, target));
        }
        (Gesture::Dragging, Some(at)) => set_if_changed(hand.aim, untrack(|| target_at(app, at))),
        _ => {}
    }
}

/// Worked out from the lane's box, because the targets may not have been drawn yet.
fn target_at(app: App, (x, y): Point) -> Option<usize> {
    let area = document().element_from_point(x as f32, y as f32)?.closest("[data-lane], .tray").ok()??;
    let lane = dom::number_in(&area, "data-lane");
    let (length, level_height) =
        app.view.with(|view| view.board.as_ref().map_or((1.0, 1.0), |board| (board.length, board.level_height)));
    let bounds = area.get_bounding_client_rect();
    let along = ((x - bounds.left()) / bounds.width()) as f32 * length;
    let level = (((y - bounds.top()) as f32 - LANE_PADDING) / level_height) as u16;
    let covers = |target: &Target| {
        let is_along = (target.span.start..=target.span.start + target.span.length).contains(&along);
        target.lane == lane && (lane.is_none() || is_along && target.level.is_none_or(|own| own == level))
    };
    app.hand.with_targets(|targets| targets.iter().rposition(covers))
}

fn scroll_at_edges(app: App) {
    let (Some((x, y)), Some(board)) = (app.hand.pointer.get_untracked(), dom::find(".board")) else { return };
    let bounds = board.get_bounding_client_rect();
    let corner =
        dom::find(".axis .lane-label").map_or((0, 0), |corner| (corner.offset_width(), corner.offset_height()));
    let push = |at: f64, low: f64, high: f64| i32::from(at > high - SCROLL_MARGIN) - i32::from(at < low);
    if (bounds.left()..bounds.right()).contains(&x) && (bounds.top()..bounds.bottom()).contains(&y) {
        let across = push(x, bounds.left() + f64::from(corner.0), bounds.right());
        let down = push(y, bounds.top() + f64::from(corner.1), bounds.bottom());
        if (across, down) != (0, 0) {
            board.scroll_by_with_x_and_y((across * SCROLL_STEP).into(), (down * SCROLL_STEP).into());
            catch_up(app);
        }
    }
    set_timeout(move || scroll_at_edges(app), Duration::from_millis(16));
}
