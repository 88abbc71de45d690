//! What was understood of the user's files, with the means to correct it.

use leptos::prelude::*;
use timeloom::internal::{Preview, Question};

use crate::services::files;
use crate::state::{App, Dialog, planner};
use crate::text::size_line;
use crate::widgets::{dialog, listing, select, text_list};

pub fn preview(app: App) -> AnyView {
    let joins = RwSignal::new(app.preview.with_untracked(|preview| preview.was_pasted));
    let into_project =
        move || app.preview.with(|preview| preview.can_join_project && (joins.get() || !preview.can_stand_alone));
    let may_choose = move || app.preview.with(|preview| preview.can_join_project && preview.can_stand_alone);
    let questions = move |minor: bool| {
        let asked = Memo::new(move |_| {
            app.preview.with(|preview| {
                preview.questions.iter().filter(|asked| asked.minor == minor).cloned().collect::<Vec<_>>()
            })
        });
        move || asked.get().into_iter().map(|asked| question(app, asked)).collect_view()
    };
    let has_minor = move || app.preview.with(|preview| preview.questions.iter().any(|question| question.minor));
    let notices = move || text_list(app.preview.with(|preview| preview.notices.clone()));
    let body = view! {
        <div class="dialog-body">
            {move || app.preview.with(verdict)} <div class="questions">{questions(false)}</div>
            <div class="notices">{notices}</div>
            {move || {
                app.preview
                    .with(|preview| preview.tables.iter().map(|table| listing(app, table.clone())).collect_view())
            }} <Show when=has_minor>
                <details>
                    <summary>"Correct the details"</summary>
                    <div class="questions">{questions(true)}</div>
                </details>
            </Show>
        </div>
        <footer class="row">
            <Show when=may_choose>
                <label class="inline">
                    <input
                        type="checkbox"
                        prop:checked=joins
                        on:change=move |event| joins.set(event_target_checked(&event))
                    />
                    "Put these tables into the current project"
                </label>
            </Show>
            <span class="quiet">
                {move || (into_project() && !may_choose()).then_some("These tables go into the current project.")}
            </span>
            <span class="spacer"></span>
            <button on:click=move |_| app.dialog.set(Dialog::None)>"Cancel"</button>
            <button
                class="primary"
                autofocus
                disabled=move || app.preview.with(|preview| preview.error.is_some())
                on:click=move |_| files::import(app, untrack(into_project))
            >
                "Import"
            </button>
        </footer>
    };
    dialog(app, "wide", "Is this right?".into(), body)
}

fn verdict(preview: &Preview) -> AnyView {
    match &preview.error {
        Some(_) if preview.questions.iter().any(|question| question.answer.is_none()) => {
            view! { <p class="status warn">"The files can be read in more than one way. Please choose below."</p> }
                .into_any()
        }
        Some(error) => view! {
            <p class="status bad" role="alert">
                {error.to_string()}
            </p>
        }
        .into_any(),
        None => {
            let title = planner(&preview.planner).map_or("", |info| info.title);
            view! { <p class="status good">{title} ": " {size_line(&preview.size)}</p> }.into_any()
        }
    }
}

fn question(app: App, question: Question) -> impl IntoView {
    let Question { key, label, options, answer, .. } = question;
    let reply = move |value: String| files::answer(app, key.clone(), value);
    let control = if options.is_empty() {
        let typed = move |event| reply(event_target_value(&event));
        view! { <input prop:value=answer.unwrap_or_default() on:change=typed /> }.into_any()
    } else {
        let prompt = answer.is_none().then(|| (String::new(), "Choose…".into()));
        select(&label, prompt.into_iter().chain(options).collect(), &answer.unwrap_or_default(), reply)
    };
    view! {
        <label>
            <span>{label}</span>
            {control}
        </label>
    }
}
