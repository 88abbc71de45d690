//! Going back to an earlier version of the project.

use leptos::prelude::*;

use crate::services::projects;
use crate::state::App;
use crate::text::moment;
use crate::widgets::dialog;

pub fn versions(app: App) -> AnyView {
    let listed = move || {
        let summary = app.autosave.summary.get();
        let version = |(place, &(revision, saved)): (usize, &(u64, f64))| {
            let id = summary.id.clone();
            view! {
                <li class="row">
                    <b>{format!("Version {}", place + 1)}</b>
                    <span>{moment(saved)}</span>
                    <span class="spacer"></span>
                    <button on:click=move |_| projects::go_back(app, id.clone(), revision)>"Go back to this"</button>
                </li>
            }
        };
        summary.versions.iter().enumerate().rev().map(version).collect_view()
    };
    let body = view! {
        <div class="dialog-body">
            <p class="quiet">
                "A version is kept before your first change, before each search and import, "
                "and every five minutes as you work. Going back keeps the present plan as a version too."
            </p>
            <ul class="list versions">{listed}</ul>
            {move || {
                app.autosave
                    .summary
                    .with(|summary| summary.versions.is_empty())
                    .then(|| view! { <p>"There is none yet."</p> })
            }}
        </div>
    };
    dialog(app, "", "Earlier versions".into(), body)
}
