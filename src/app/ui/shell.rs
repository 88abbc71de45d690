//! The frame around everything: which screen shows, messages, and what the whole window listens for.

use leptos::ev;
use leptos::prelude::*;
use timeloom::internal::{Export, Request};
use web_sys::{ClipboardEvent, KeyboardEvent};

use super::parts::{Icon, icon_button};
use super::{assistant, data, export, preview, score, stage, start, toolbar, versions};
use crate::services::{autosave, desk, projects};
use crate::state::{App, Dialog, Pane, Remedy};
use crate::{board, dom};

const ROWS_AT_ONCE: usize = 60;

pub fn shell(app: App) -> impl IntoView {
    app.viewpoint.update(|viewpoint| viewpoint.row_count = ROWS_AT_ONCE);
    listen(app);
    projects::follow_address(app);
    // After the first paint, so that the start screen does not wait for the solver's download.
    request_animation_frame(move || set_timeout(move || desk::connect(app), std::time::Duration::from_millis(100)));
    Effect::new(move || {
        let name = app.read(|project| format!("{} – ", project.name));
        document().set_title(&format!("{name}Timeloom"));
    });
    let planner = Memo::new(move |_| app.planner().map(|info| info.id));
    let dialog = Memo::new(move |_| app.dialog.get());
    view! {
        <div class="app" class:working=move || planner.get().is_some()>
            {notices(app)}
            <For
                each=move || [planner.get()]
                key=|planner| *planner
                children=move |planner| match planner {
                    Some(_) => workspace(app).into_any(),
                    None => start::start(app).into_any(),
                }
            />
        </div>
        <For
            each=move || [dialog.get()]
            key=Dialog::clone
            children=move |dialog| match dialog {
                Dialog::None => ().into_any(),
                Dialog::Preview => preview::preview(app),
                Dialog::Export => export::export(app),
                Dialog::Print(title) => export::print(app, title),
                Dialog::Versions => versions::versions(app),
            }
        />
        {board::pointer_label(app)}
        {move || {
            app.busy
                .get()
                .map(|label| {
                    view! {
                        <div class="busy" role="status">
                            {label}
                        </div>
                    }
                })
        }}
        <div class="unseen" aria-live="polite">
            {move || app.announcement.get()}
        </div>
    }
}

fn workspace(app: App) -> impl IntoView {
    let width = RwSignal::new(data::Width::Usual);
    let tab = move |pane: Pane, label: &'static str| {
        view! {
            <button aria-pressed=move || (app.pane.get() == pane).to_string() on:click=move |_| app.pane.set(pane)>
                {label}
            </button>
        }
    };
    view! {
        {toolbar::toolbar(app)}
        <main
            class="workspace"
            class:wide-data=move || width.get() == data::Width::Wide
            class:no-data=move || width.get() == data::Width::Folded
        >
            <h1 class="unseen">{move || app.read(|project| project.name.clone())}</h1>
            <section class="pane data" class:shown=move || app.pane.get() == Pane::Data aria-label="Data">
                {data::data(app, width)}
            </section>
            <section class="pane stage" class:shown=move || app.pane.get() == Pane::Plan aria-label="Plan">
                {stage::stage(app)}
            </section>
            <section class="pane side" class:shown=move || app.pane.get() == Pane::Score aria-label="Score">
                {score::score(app)}
                {assistant::assistant(app)}
                {assistant::publishing(app)}
            </section>
        </main>
        <nav class="pane-tabs" aria-label="Panes">
            {tab(Pane::Data, "Data")}
            {tab(Pane::Plan, "Plan")}
            {tab(Pane::Score, "Score")}
        </nav>
    }
}

fn notices(app: App) -> impl IntoView {
    let notice = move || {
        let notice = app.notice.get()?;
        let remedy = match notice.remedy {
            Remedy::None => None,
            Remedy::CorrectReading => Some("Correct the reading"),
            Remedy::Download(_) => Some("Download it"),
        };
        let apply = move |_| match &notice.remedy {
            Remedy::Download(id) => projects::download_stored(app, id.clone()),
            _ => app.dialog.set(Dialog::Preview),
        };
        Some(view! {
            <div class="notice" role="alert">
                <p>{notice.text}</p>
                {remedy.map(|label| view! { <button on:click=apply>{label}</button> })}
                {icon_button(Icon::Close, "Dismiss", move || app.notice.set(None))}
            </div>
        })
    };
    view! {
        <Show when=move || app.autosave.failed.get()>
            <div class="notice" role="alert">
                <p>
                    "This project cannot be saved in the browser: its storage is full or switched off. "
                    "Download it to keep your work."
                </p>
                <button on:click=move |_| projects::export(
                    app,
                    Export::Whole("timeloom".into()),
                )>"Download the project"</button>
            </div>
        </Show>
        {notice}
    }
}

fn listen(app: App) {
    board::listen(app);
    window_event_listener(ev::popstate, move |_| projects::follow_address(app));
    window_event_listener(ev::keydown, move |event| {
        if untrack(|| on_key(app, &event)) {
            event.prevent_default();
        }
    });
    window_event_listener(ev::dragover, |event| event.prevent_default());
    window_event_listener(ev::drop, move |event| {
        if let Some(files) =
            event.data_transfer().and_then(|transfer| transfer.files()).filter(|files| files.length() > 0)
        {
            event.prevent_default();
            projects::open_files(app, &files);
        }
    });
    window_event_listener(ev::paste, move |event: ClipboardEvent| {
        let text = event.clipboard_data().and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default();
        if !event.default_prevented() && !dom::is_typing(&event) && text.trim().contains('\n') {
            projects::open_pasted(app, text);
        }
    });
    window_event_listener(ev::beforeunload, move |event| {
        if autosave::is_at_risk(app) {
            event.prevent_default();
        }
    });
}

fn on_key(app: App, event: &KeyboardEvent) -> bool {
    if app.project.with(Option::is_none) || app.dialog.get() != Dialog::None || event.alt_key() {
        return false;
    }
    if !(event.ctrl_key() || event.meta_key()) {
        return board::on_key(app, event);
    }
    match (event.key().to_lowercase().as_str(), event.shift_key()) {
        _ if dom::is_typing(event) => return false,
        ("z", false) => desk::order(app, Request::Undo),
        ("z", true) | ("y", _) => desk::order(app, Request::Redo),
        _ => return false,
    }
    true
}
