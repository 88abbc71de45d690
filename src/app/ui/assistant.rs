//! Suggestions one at a time, and what has changed since the plan was published.

use leptos::prelude::*;
use leptos::task::spawn_local;
use timeloom::Difference;
use timeloom::internal::{Edit, Request, STAY_CLOSE, counted};

use super::parts::long_list;
use super::settings;
use crate::board;
use crate::services::desk;
use crate::state::App;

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
                <button on:click=move |_| consult(Request::Suggest)>"Suggest a change"</button>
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

fn difference(change: &Difference) -> AnyView {
    let story = match (&change.from, &change.to) {
        (Some(from), Some(to)) => format!("{from} → {to}"),
        (None, Some(to)) => format!("new: {to}"),
        (Some(from), None) => format!("taken out (was {from})"),
        (None, None) => String::new(),
    };
    view! {
        <p class="change">
            <b>{change.subject.clone()}</b>
            " "
            {story}
        </p>
    }
    .into_any()
}

pub fn publishing(app: App) -> impl IntoView {
    let changes = Memo::new(move |_| app.advice.with(|advice| advice.changes.clone()));
    let people = Memo::new(move |_| app.advice.with(|advice| advice.people_to_tell.clone()));
    let closeness = settings::value_of(app, &STAY_CLOSE);
    let unpublished = move || {
        view! {
            <p class="quiet">
                "Once the plan is out, mark it, and every later change is listed with who must be told."
            </p>
            <button
                disabled=move || !app.verdict.with(|verdict| verdict.has_plan)
                on:click=move |_| desk::edit(app, Edit::Publish)
            >
                "Mark as published"
            </button>
        }
    };
    let listed = move || match changes.get().unwrap_or_default() {
        none if none.is_empty() => view! { <p class="quiet">"Nothing has changed since."</p> }.into_any(),
        changes => view! {
            <p>{counted(changes.len(), "change", "changes")} " since, marked with a dot on the board:"</p>
            <div class="findings">{long_list(changes, difference)}</div>
        }
        .into_any(),
    };
    view! {
        <section class="block" aria-label="Published plan">
            <h3>"Published plan"</h3>
            <Show when=move || changes.with(Option::is_some) fallback=unpublished>
                {listed}
                <Show when=move || people.with(|people| !people.is_empty())>
                    <details open>
                        <summary>{move || format!("Who must be told ({})", people.read().len())}</summary>
                        <div class="names">{move || long_list(people.get(), |name| name.clone().into_any())}</div>
                    </details>
                </Show>
                <label class="closeness" title=STAY_CLOSE.help>
                    <b>"Stay close to it"</b>
                    <input
                        type="range"
                        min="0"
                        max="10"
                        prop:value=closeness
                        on:change=move |event| settings::set(app, &STAY_CLOSE, event_target_value(&event))
                    />
                    <small>"Change freely"</small>
                    <small>"Only if forced"</small>
                </label>
                <div class="row">
                    <button on:click=move |_| desk::edit(app, Edit::Publish)>"Publish again"</button>
                    <button class="link" on:click=move |_| desk::edit(app, Edit::Unpublish)>
                        "Withdraw"
                    </button>
                </div>
            </Show>
        </section>
    }
}
