//! The start screen: files to open, stored projects, and the planners.

use leptos::prelude::*;
use leptos::task::spawn_local;
use timeloom::internal::{INFOS, Info};

use crate::services::store::{self, Summary};
use crate::services::{files, projects};
use crate::state::{App, planner};
use crate::text::moment;
use crate::widgets::{Icon, icon, icon_button, long_list, open_button};

pub fn start(app: App) -> impl IntoView {
    view! {
        <main class="start">
            <p class="brand">{icon(Icon::Logo)} "Timeloom"</p>
            <div class="hero">
                <div>
                    <h1>"Turn the spreadsheet you keep into a schedule that wastes nobody’s time."</h1>
                    <p>
                        "Bring your table, let it find a plan, drag things until you like it, and hand it out. "
                        "There is no account, and nothing leaves this device."
                    </p>
                </div>
                <div class="drop-zone">
                    <b class="with-mouse">"Drop your files here"</b>
                    <b class="with-finger">"Open your files"</b>
                    <span class="quiet">
                        "Excel, OpenDocument, CSV or a Timeloom project. You can paste cells, too."
                    </span>
                    {open_button(app, "button primary")}
                </div>
            </div>
            {stored_projects(app)}
            <h2>"What are you planning?"</h2>
            <div class="planners">
                {INFOS.iter().enumerate().map(|(place, info)| planner_card(app, place, info)).collect_view()}
            </div>
            <footer class="quiet">
                {concat!(
                    "Timeloom ",
                    env!("CARGO_PKG_VERSION"),
                    " is free and open source, and works offline after your first visit.",
                )}
            </footer>
        </main>
    }
}

fn planner_card(app: App, place: usize, info: &'static Info) -> impl IntoView {
    let button = |class: &'static str, label: &'static str, act: fn(App, &'static str)| {
        view! {
            <button class=class aria-label=format!("{label}: {}", info.title) on:click=move |_| act(app, info.id)>
                {label}
            </button>
        }
    };
    view! {
        <article class="planner" data-planner=info.id>
            {weave(place)}
            <h3>{info.title}</h3>
            <p class="quiet">{info.summary}</p>
            {button("soft", "See an example", |app, planner| projects::create(app, planner, true))}
            <div class="row">
                {button("link", "Blank project", |app, planner| projects::create(app, planner, false))}
                {button("link", "Template", files::download_template)}
            </div>
        </article>
    }
}

/// A small board as an ornament, different for each planner.
fn weave(seed: usize) -> impl IntoView {
    let row = move |row: usize| {
        let block = move |block: usize| {
            let length = 1 + (seed * 5 + row * 7 + block * block * 3 + row * block) % 4;
            let hue = (seed * 3 + (row + block) % 3) % 8;
            view! { <i class=format!("hue-{hue}") style:flex-grow=length.to_string()></i> }
        };
        view! { <div>{(0..3 + (seed + row) % 3).map(block).collect_view()}</div> }
    };
    view! {
        <div class="weave" aria-hidden="true">
            {(0..3).map(row).collect_view()}
        </div>
    }
}

fn stored_projects(app: App) -> impl IntoView {
    let stored = RwSignal::new(Vec::new());
    let refresh = move || async move { drop(stored.try_set(store::list().await.unwrap_or_default())) };
    spawn_local(refresh());
    let delete = move |summary: Summary| {
        let question = format!("Delete \"{}\" and its earlier versions from this browser?", summary.name);
        if window().confirm_with_message(&question).unwrap_or(false) {
            spawn_local(async move {
                if store::delete(&summary.id).await.is_err() {
                    app.warn("The browser did not let the project be deleted.");
                }
                refresh().await;
            });
        }
    };
    let entry = move |summary: &Summary| {
        let facts = [
            planner(&summary.planner).map(|info| info.title.into()).filter(|title| *title != summary.name),
            Some(moment(summary.saved)),
            summary.is_copy.then(|| "copy from a second tab".into()),
            summary.changed_since_export.then(|| "not exported".into()),
        ];
        let (opened, downloaded, deleted) = (summary.id.clone(), summary.id.clone(), summary.clone());
        let entry = view! {
            <button class="stored" on:click=move |_| projects::open_stored(app, opened.clone())>
                <b>{summary.name.clone()}</b>
                <small>{facts.into_iter().flatten().collect::<Vec<String>>().join(" · ")}</small>
            </button>
            {icon_button(
                Icon::Download,
                format!("Download {}", summary.name),
                move || files::download_stored(app, downloaded.clone()),
            )}
            {icon_button(Icon::Bin, format!("Delete {}", summary.name), move || delete(deleted.clone()))}
        };
        entry.into_any()
    };
    move || {
        let stored = Some(stored.get()).filter(|stored| !stored.is_empty())?;
        Some(view! {
            <section class="projects" aria-label="Your projects">
                <h2>"Your projects"</h2>
                {long_list(stored, entry)}
            </section>
        })
    }
}
