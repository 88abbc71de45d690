//! What has changed since the plan was published, and who must be told.

use leptos::prelude::*;
use timeloom::Difference;
use timeloom::internal::{Edit, STAY_CLOSE, counted};

use super::settings;
use crate::services::desk;
use crate::state::App;
use crate::widgets::{long_list, text_list};

pub fn difference(change: &Difference) -> AnyView {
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
            <p class="quiet">"Handed the plan out? Mark it, and later changes are listed with who must be told."</p>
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
                        <div class="names">{move || text_list(people.get())}</div>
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
