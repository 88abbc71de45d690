//! What is said about the held card: a label beside the pointer, or a panel once it is tapped.

use leptos::prelude::*;

use super::hand::{self, act_on_held, focus_card, put_down};
use super::looks::tone_class;
use crate::dom::pixels;
use crate::state::App;
use crate::widgets::{entry_box, listing};

const LABEL_WIDTH: f64 = 280.0;

/// What a drop on the place that is aimed at would do, or else the prompt.
fn effect<Prompt: IntoView + 'static>(app: App, prompt: fn() -> Prompt) -> impl IntoView {
    let target = Memo::new(move |_| app.hand.aimed_target());
    let tone = move || target.with(|target| target.as_ref().map_or("", |target| tone_class(target.tone)));
    view! {
        <p class=move || {
            format!("effect {}", tone())
        }>{move || target.get().map_or_else(|| prompt().into_any(), |target| target.description.into_any())}</p>
    }
}

fn tap_prompt() -> impl IntoView {
    view! {
        "Choose a marked place"
        <span class="with-mouse">", or use the arrow keys and Enter"</span>
        "."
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
                {effect(app, || "Drop it on a marked place.")}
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
                <h3>{held.title.clone()}</h3>
                <div class="row">{entries.collect_view()} {buttons.collect_view()}</div>
                <button class="put-back" on:click=cancel>
                    "Put back"
                </button>
                {(!held.targets.is_empty()).then(|| effect(app, tap_prompt))}
                <p class="quiet">{held.facts.join(" · ")}</p>
                {held.listing.clone().map(|each| listing(app, each))}
            </section>
        })
    }
}
