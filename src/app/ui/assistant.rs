//! Suggestions, one at a time.

use leptos::prelude::*;
use leptos::task::spawn_local;
use timeloom::internal::{Edit, Request};

use super::publishing::difference;
use crate::services::desk;
use crate::state::App;
use crate::widgets::long_list;
use crate::{board, dom};

pub fn assistant(app: App) -> impl IntoView {
    let thinking = RwSignal::new(false);
    let consult = move |request: Request| {
        if thinking.get_untracked() {
            return;
        }
        thinking.set(true);
        let answered = desk::change(app, request);
        spawn_local(async move {
            answered.await;
            thinking.try_set(false);
            // The button that was pressed may be gone.
            request_animation_frame(|| {
                if dom::find(":focus").is_none() {
                    dom::focus(".suggestion .primary, #suggest");
                }
            });
            let cards = app.advice.with_untracked(|advice| advice.suggested_cards.clone());
            request_animation_frame(move || board::reveal_card(app, |card| cards.contains(&card.id)));
        });
    };
    let suggestion = Memo::new(move |_| app.advice.with(|advice| advice.suggestion.clone()));
    let offer = move || {
        suggestion.get().map(|suggestion| {
            view! {
                <div class="suggestion">
                    <p>
                        <b>{suggestion.sentence} "."</b>
                    </p>
                    <p>{suggestion.gain} "."</p>
                    {(suggestion.changes.len() > 1)
                        .then(|| {
                            view! {
                                <details>
                                    <summary>"Each change"</summary>
                                    {long_list(suggestion.changes, difference)}
                                </details>
                            }
                        })}
                    <div class="row">
                        <button class="primary" on:click=move |_| consult(Request::Edit(Edit::Accept))>
                            "Accept"
                        </button>
                        <button on:click=move |_| consult(Request::Edit(Edit::Decline))>"Decline"</button>
                    </div>
                </div>
            }
        })
    };
    let remark = move || match (thinking.get(), app.advice.with(|advice| advice.asked)) {
        (true, _) => "Looking…",
        _ if suggestion.with(Option::is_some) => "",
        (_, true) => "No small change helps.",
        _ => "Finds the smallest change that mends or improves the plan.",
    };
    let declined = Memo::new(move |_| app.advice.with(|advice| advice.declined.clone()));
    let release = move |sentence: &String| {
        let released = sentence.clone();
        let item = view! {
            {sentence.clone()}
            " "
            <button class="link" on:click=move |_| desk::edit(app, Edit::Release(released.clone()))>
                "Release"
            </button>
        };
        item.into_any()
    };
    view! {
        <section class="block" aria-label="Assistant">
            <h3>"Assistant"</h3>
            <div aria-live="polite" aria-busy=move || thinking.get().to_string()>
                {offer}
                <p class="quiet">{remark}</p>
            </div>
            <Show when=move || suggestion.with(Option::is_none)>
                <button
                    id="suggest"
                    disabled=move || app.is_blank() || app.read(|project| project.fault.is_some())
                    on:click=move |_| consult(Request::Suggest)
                >
                    "Suggest a change"
                </button>
            </Show>
            <Show when=move || declined.with(|declined| !declined.is_empty())>
                <details>
                    <summary>{move || format!("Declined ({})", declined.read().len())}</summary>
                    {move || long_list(declined.get(), release)}
                </details>
            </Show>
        </section>
    }
}
