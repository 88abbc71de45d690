//! One lane of the board, with its label and zones.

use leptos::prelude::*;
use timeloom::internal::{Action, Lane, Zone};
use web_sys::PointerEvent;

use super::card::card;
use super::geometry::{Scale, share};
use super::looks::{spoken, tone_class};
use super::targets;
use crate::dom::pixels;
use crate::services::desk;
use crate::state::App;
use crate::widgets::{entry_box, row_button};

pub fn lane(app: App, place: usize, tops: Memo<Vec<f32>>, scale: Memo<Scale>) -> impl IntoView {
    let lane: Memo<Lane> = Memo::new(move |_| {
        app.view.with(|view| view.board.as_ref().and_then(|board| board.lanes.get(place).cloned()).unwrap_or_default())
    });
    let top = move |place: usize| tops.with(|tops| tops.get(place).copied().unwrap_or(0.0));
    let label = move || {
        let Lane { label, note, button, .. } = &*lane.read();
        let button = button.clone().map(|button| row_button(app, button, label));
        view! {
            <span title=format!("{label} {note}")>
                <b>{label.clone()}</b>
                <small>{note.clone()}</small>
            </span>
            {button}
        }
    };
    let zones =
        move || lane.with(|lane| lane.zones.iter().map(|each| zone(app, each.clone(), scale.get())).collect_view());
    // Spares the cards of every other lane from being looked at when one is picked up.
    let held = Memo::new(move |_| {
        app.hand.card.get().filter(|id| lane.with(|lane| lane.cards.iter().any(|card| card.id == *id)))
    });
    let cards = move || {
        lane.with(|lane| {
            lane.cards.iter().map(|each| card(app, each.clone(), Some(scale.get()), held.into())).collect_view()
        })
    };
    view! {
        <div
            class="lane"
            class:group=move || lane.with(|lane| lane.starts_group)
            role="group"
            aria-label=move || lane.with(|lane| format!("{} {}", lane.label, lane.note))
            style:top=move || pixels(top(place))
            style:height=move || pixels(top(place + 1) - top(place))
        >
            <div class="lane-label">{label}</div>
            <div class="track" data-lane=place>
                {zones}
                {cards}
                {targets::in_lane(app, place, tops, scale)}
                {targets::aim(app, place, scale)}
            </div>
        </div>
    }
}

fn zone(app: App, zone: Zone, scale: Scale) -> impl IntoView {
    let Zone { span, tone, label, description, action, entry } = zone;
    let described = (!description.is_empty()).then_some(description);
    let content = match (action, entry) {
        (_, Some(entry)) => entry_box(entry, move |action, text| desk::act(app, action, text)).into_any(),
        (Some(action), _) => paintable(app, action, label, described.clone()).into_any(),
        _ => view! {
            <span role=described.as_ref().map(|_| "img") aria-label=described.clone()>
                {label}
            </span>
        }
        .into_any(),
    };
    view! {
        <div
            class=format!("zone {}", tone_class(tone))
            title=described
            style:left=share(span.start, scale.length)
            style:width=share(span.length, scale.length)
        >
            {content}
        </div>
    }
}

fn paintable(app: App, action: Action, label: String, description: Option<String>) -> impl IntoView {
    let stroke = app.hand.stroke;
    let action = StoredValue::new(action);
    let is_painted =
        move || stroke.with(|stroke| action.try_with_value(|action| stroke.contains(action)) == Some(true));
    let begin = move |event: PointerEvent| {
        // A finger scrolls instead, and paints by tapping.
        if event.button() == 0 && event.pointer_type() != "touch" {
            stroke.set(vec![action.get_value()]);
        }
    };
    let go_on = move |_| {
        if stroke.with_untracked(|stroke| !stroke.is_empty()) && !untrack(is_painted) {
            stroke.update(|stroke| stroke.push(action.get_value()));
        }
    };
    view! {
        <button
            aria-label=description.map(|description| spoken(&description, &label))
            class:painted=is_painted
            on:pointerdown=begin
            on:pointerenter=go_on
            on:click=move |_| desk::act(app, &action.get_value(), String::new())
        >
            {label.clone()}
        </button>
    }
}
