//! What is said about the held card: a label beside the pointer, or a panel once it is tapped.

use leptos::prelude::*;

use super::hand::{self, act_on_held, focus_card, put_down};
use super::looks::tone_class;
use crate::dom::pixels;
use crate::state::App;
use crate::widgets::{entry_box, listing};

const LABEL_WIDTH: f64 = 280.0;

fn effect(app: App, otherwise: &'static str) -> impl IntoView {
    let target = Memo::new(move |_| app.hand.aimed_target());
    view! {
        <p class=move || {
            format!("effect {}", target.with(|target| target.as_ref().map_or("", |target| tone_class(target.tone))))
        }>{move || target.get().map_or(otherwise.into(), |target| target.description)}</p>
    }
}

pub fn pointer_label(app: App) -> impl IntoView {
    let at = move || app.hand.pointer.get().unwrap_or_default();
    let width = || window().inner_width().ok().and_then(|width| width.as_f64()).unwrap_or(f64::MAX);
    let label = move || app.hand.card.get().and_then(|id| hand::card(app, &id)).map(|card| card.label);
    view! {
        <Show when=move || app.hand.pointer.with(Option::is_some)>
            <div
                class="pointer-label"
                style:left=move || pixels((at().0 + 12.0).min(width() - LABEL_WIDTH) as f32)
                style:top=move || pixels(at().1 as f32)
            >
                <b>{label}</b>
                {effect(app, "Drop it on a marked place.")}
            </div>
        </Show>
    }
}

pub fn held_panel(app: App) -> impl IntoView {
    let is_tapped = Memo::new(move |_| app.hand.pointer.with(Option::is_none));
    move || {
        let id = app.hand.card.get().filter(|_| is_tapped.get())?;
        let offer = app.hand.offer.read();
        let (_, held) = offer.as_ref()?;
        let pin = hand::card(app, &id)
            .and_then(|card| Some((if card.pinned { "Unpin" } else { "Pin" }.to_owned(), card.pin?)));
        let buttons =
            pin.into_iter().chain(held.buttons.iter().map(|button| (button.label.clone(), button.action.clone())));
        let buttons = buttons.map(|(label, action)| {
            view! { <button on:click=move |_| act_on_held(app, action.clone(), String::new())>{label}</button> }
        });
        let entries = held.entries.iter().map(|entry| {
            let input = entry_box(entry.clone(), move |action, text| act_on_held(app, action.clone(), text));
            view! { <label class="inline">{entry.label.clone()} {input}</label> }
        });
        let cancel = move |_| {
            put_down(app);
            focus_card(id.clone());
        };
        Some(view! {
            <section class="held-panel" aria-label="Held">
                <div class="row held-head">
                    <h3>{held.title.clone()}</h3>
                    {entries.collect_view()}
                    {buttons.collect_view()}
                    <button on:click=cancel>"Put back"</button>
                </div>
                {(!held.targets.is_empty())
                    .then(|| effect(app, "Choose a marked place, or use the arrow keys and Enter."))}
                <p class="quiet">{held.facts.join(" · ")}</p>
                {held.listing.clone().map(|each| listing(app, each))}
            </section>
        })
    }
}
