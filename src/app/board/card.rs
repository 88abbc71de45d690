//! Something that can be picked up.

use leptos::prelude::*;
use timeloom::internal::Card;
use web_sys::MouseEvent;

use super::geometry::{Scale, share};
use super::hand::{pick_up, put_down};
use super::looks::spoken;
use super::pointer::{Gesture, keep_from_browser, press};
use crate::dom::pixels;
use crate::services::desk;
use crate::state::App;
use crate::widgets::{Icon, icon};

const HUES: usize = 8;

/// A card in a lane, or without a scale, in the tray.
pub fn card(app: App, card: Card, scale: Option<Scale>, held: Signal<Option<String>>) -> impl IntoView {
    let Card { id, label, note, description, span, level, hue, pinned, pin, faded } = card;
    let description = if description.is_empty() { format!("{label} {note}") } else { description };
    let class = {
        let id = id.clone();
        move || {
            let among = |cards: &[String]| cards.binary_search(&id).is_ok();
            let states = [
                ("faded", faded),
                ("pinned", pinned),
                ("held", held.with(|held| held.as_ref() == Some(&id))),
                ("flagged", scale.is_some() && app.verdict.with(|verdict| among(&verdict.flagged_cards))),
                ("changed", app.advice.with(|advice| among(&advice.changed_cards))),
                ("pointed", app.advice.with(|advice| advice.suggested_cards.contains(&id))),
                ("pointed", app.pointed_at.with(|cards| cards.contains(&id))),
            ];
            let holding = states.iter().filter(|(_, holds)| *holds);
            holding.fold(format!("card hue-{}", hue % HUES), |class, (state, _)| class + " " + state)
        }
    };
    let pin = pin.map(|pin| {
        view! {
            <button
                class="pin"
                tabindex="-1"
                aria-label=format!("Pin {label}")
                aria-pressed=pinned.to_string()
                title=if pinned { "Release (P)" } else { "Pin in place (P)" }
                on:click=move |_| desk::act(app, &pin, String::new())
            >
                {icon(Icon::Pin)}
            </button>
        }
    });
    let (pressed, tapped) = (id.clone(), id.clone());
    view! {
        <div
            class=class
            data-card=id
            style:left=scale.map(|scale| share(span.start, scale.length))
            style:width=scale.map(|scale| share(span.length, scale.length))
            style:top=scale.map(|scale| scale.top(level))
            style:height=scale.map(|scale| pixels(scale.level_height))
        >
            <button
                class="grip"
                title=description.clone()
                aria-label=spoken(&description, &format!("{label} {note}"))
                on:pointerdown=move |event| press(app, pressed.clone(), &event)
                on:touchmove=move |event| keep_from_browser(app, &event)
                on:contextmenu=move |event| keep_from_browser(app, &event)
                on:click=move |event| tap(app, &tapped, &event)
            >
                <b>{label.clone()}</b>
                " "
                <small>{note.clone()}</small>
            </button>
            {pin}
        </div>
    }
}

fn tap(app: App, id: &str, event: &MouseEvent) {
    let by_keyboard = event.detail() == 0;
    if !by_keyboard && app.hand.gesture.get_value() != Gesture::None {
        return;
    }
    app.hand.gesture.set_value(Gesture::None);
    if app.hand.card.with_untracked(|held| held.as_deref() == Some(id)) {
        put_down(app)
    } else {
        pick_up(app, id.into())
    }
}
