//! Moving a card from the keyboard.

use leptos::prelude::*;
use timeloom::internal::{Card, Span, Target};
use web_sys::KeyboardEvent;

use super::geometry::{find_card, reveal};
use super::hand::{self, act_on_held, drop_on, focus_card, put_down};
use crate::dom;
use crate::services::desk;
use crate::state::App;

/// The tray counts as a lane below all others, and a whole lane as a level above its first.
#[derive(Clone, Copy)]
struct Place {
    lane: f32,
    level: f32,
    along: f32,
}

impl Place {
    fn new(lane: Option<usize>, span: Span, level: Option<u16>) -> Self {
        let lane = lane.map_or(1e6, |lane| lane as f32);
        Self { lane, level: level.map_or(-1.0, f32::from), along: span.start + span.length / 2.0 }
    }

    fn of(target: &Target) -> Self {
        Self::new(target.lane, target.span, target.level)
    }

    /// How far `other` is in the direction of an arrow key, most telling part first; `None` if it lies another way.
    fn distance(self, other: Self, key: &str) -> Option<[f32; 3]> {
        let (lanes, along, levels) = (other.lane - self.lane, other.along - self.along, other.level - self.level);
        let down = if lanes == 0.0 && along == 0.0 { levels } else { lanes };
        let lies_that_way = match key {
            "ArrowLeft" => lanes == 0.0 && along < 0.0,
            "ArrowRight" => lanes == 0.0 && along > 0.0,
            "ArrowUp" => down < 0.0,
            _ => down > 0.0,
        };
        lies_that_way.then_some([lanes.abs(), along.abs(), if lanes > 0.0 { other.level } else { levels.abs() }])
    }
}

/// Returns whether the key was the board's.
pub fn on_key(app: App, event: &KeyboardEvent) -> bool {
    // Caps Lock must not matter.
    let key = Some(event.key()).filter(|key| key != "P").unwrap_or("p".into());
    let Some(id) = app.hand.card.get_untracked() else {
        let focused = dom::within(event, "[data-card]").and_then(|card| card.get_attribute("data-card"));
        let pin = focused.filter(|_| key == "p").and_then(|id| hand::card(app, &id)?.pin);
        return pin.map(|pin| desk::act(app, &pin, String::new())).is_some();
    };
    if key != "Escape" && dom::is_typing(event) {
        return false;
    }
    match key.as_str() {
        "ArrowLeft" | "ArrowRight" | "ArrowUp" | "ArrowDown" => aim_towards(app, &id, &key),
        "Enter" | " " if dom::within(event, "button:not(.grip), summary").is_some() => return false,
        "Enter" | " " | "Escape" => match app.hand.aim.get_untracked().filter(|_| key != "Escape") {
            Some(target) => drop_on(app, target),
            None => {
                put_down(app);
                app.announcement.set("Put back.".into());
                focus_card(id);
            }
        },
        "Tab" if !event.shift_key() && dom::within(event, ".held-panel").is_none() => {
            dom::focus(".held-panel :is(input, button)");
        }
        "Delete" | "Backspace" => app.hand.tray_target().into_iter().for_each(|tray| drop_on(app, tray)),
        "p" => hand::card(app, &id)
            .and_then(|card| card.pin)
            .into_iter()
            .for_each(|pin| act_on_held(app, pin, String::new())),
        _ => return false,
    }
    true
}

fn aim_towards(app: App, id: &str, key: &str) {
    let on_board = |(lane, card): (usize, &Card)| Place::new(Some(lane), card.span, Some(card.level));
    let origin = app.view.with(|view| find_card(view, |card| card.id == id).map(on_board));
    let from = app.hand.aimed_target().map(|target| Place::of(&target)).or(origin);
    // From the tray, any arrow starts at the top.
    let (from, key) = from.map_or((Place { lane: -1.0, level: 0.0, along: 0.0 }, "ArrowDown"), |from| (from, key));
    let nearest = app.hand.with_targets(|targets| {
        let reachable = targets
            .iter()
            .enumerate()
            .filter_map(|(place, target)| Some((from.distance(Place::of(target), key)?, place)));
        reachable.min_by(|one, other| one.partial_cmp(other).unwrap_or(std::cmp::Ordering::Equal))
    });
    let Some((_, place)) = nearest else { return };
    app.hand.aim.set(Some(place));
    let Some(target) = app.hand.aimed_target() else { return };
    if let Some(lane) = target.lane {
        reveal(app, lane, Some(target.span), target.level.unwrap_or(0));
    }
    app.announcement.set(target.description);
}
