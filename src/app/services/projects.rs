//! Moving between projects: new ones and stored ones. The address names the open one.

use js_sys::Uint8Array;
use leptos::prelude::*;
use leptos::task::spawn_local;
use timeloom::internal::{Answer, Request, Screen, Viewpoint};
use wasm_bindgen::JsValue;

use super::solver::{self, Options};
use super::store::{self, Summary};
use super::{autosave, desk};
use crate::state::{App, Attachment, Dialog, Notice, Pane, Remedy, Width};
use crate::{board, dom};

const EXAMPLE_SECONDS: f64 = 1.5;
/// Everyone who tries an example sees much the same plan.
const EXAMPLE_SEED: u64 = 1;

pub(super) fn show_address(id: &str, replace: bool) {
    let (Ok(history), location) = (window().history(), window().location()) else { return };
    if location.hash().unwrap_or_default().trim_start_matches('#') != id {
        let address = if id.is_empty() { location.pathname().ok() } else { Some(format!("#{id}")) };
        let set =
            if replace { web_sys::History::replace_state_with_url } else { web_sys::History::push_state_with_url };
        let _ = set(&history, &JsValue::NULL, "", address.as_deref());
    }
}

/// Opens what the address names.
pub fn follow_address(app: App) {
    let id = window().location().hash().unwrap_or_default().trim_start_matches('#').to_owned();
    if id != app.autosave.summary.with_untracked(|summary| summary.id.clone()) {
        if id.is_empty() { close(app) } else { open_stored(app, id) }
    }
}

/// Runs `task` once the open project is safely stored, or the user has chosen to let it go.
pub(super) fn leave(app: App, label: &'static str, task: impl Future<Output = ()> + 'static) {
    // What was typed into a field is handed in when the field is left.
    dom::find("input:focus").iter().for_each(|field| drop(field.blur()));
    solver::stop(app);
    board::put_down(app);
    app.notice.set(None);
    app.busy.set(Some(label));
    spawn_local(async move {
        autosave::settle(app).await;
        let question = "This project could not be saved in the browser, and has changes that were not exported. Go on?";
        if !autosave::is_at_risk(app) || window().confirm_with_message(question).unwrap_or(false) {
            task.await;
        }
        show_address(&app.autosave.summary.with_untracked(|summary| summary.id.clone()), true);
        app.busy.set(None);
    });
}

pub(super) fn enter(app: App, screen: Screen, stored: Option<(Summary, Attachment)>) {
    let (summary, file) = stored.unzip();
    let summary = summary.unwrap_or_else(|| Summary { id: dom::random_id(), ..Summary::default() });
    let is_new = summary.revision == 0;
    show_address(&summary.id, false);
    autosave::adopt(app, summary, file);
    app.viewpoint.update(|viewpoint| *viewpoint = Viewpoint { row_count: viewpoint.row_count, ..Viewpoint::default() });
    app.dialog.set(Dialog::None);
    app.shows_settings.set(false);
    app.pointed_at.set(Vec::new());
    app.solver.trace.set(Vec::new());
    app.solver.options.set(Options::default());
    app.solver.effort.set(Default::default());
    app.show(screen);
    app.openings.update(|openings| *openings += 1);
    let is_blank = untrack(|| app.is_blank());
    app.pane.set(if is_blank { Pane::Data } else { Pane::Plan });
    app.data_width.set(if is_blank { Width::Wide } else { Width::Usual });
    if is_new {
        autosave::save_soon(app);
    }
}

pub fn close(app: App) {
    leave(app, "Saving…", async move {
        desk::ask(app, Request::Close).await;
        show_address("", false);
        autosave::adopt(app, Summary::default(), None);
        app.dialog.set(Dialog::None);
        app.project.set(None);
    });
}

pub fn create(app: App, planner: &'static str, example: bool) {
    leave(app, "Loading…", async move {
        if let Some((Answer::Opened(screen), _)) =
            desk::ask(app, Request::Create { planner: planner.into(), example }).await
        {
            enter(app, *screen, None);
            if example {
                solver::start(
                    app,
                    Options { seconds: Some(EXAMPLE_SECONDS), seed: Some(EXAMPLE_SEED), ..Options::default() },
                );
            }
        }
    });
}

pub fn open_stored(app: App, id: String) {
    leave(app, "Loading…", async move {
        match store::load(&id).await {
            Ok(Some((summary, bytes))) => drop(restore(app, summary, bytes).await),
            Ok(None) => {
                app.warn("That project is not stored in this browser. Ask for its .timeloom file and open that.")
            }
            Err(_) => {
                app.warn("This browser does not let the page read its stored projects. Open a .timeloom file instead.")
            }
        }
    });
}

async fn restore(app: App, summary: Summary, bytes: Uint8Array) -> bool {
    let file = (summary.file_name(), bytes);
    match desk::try_ask(app, Request::Restore, std::slice::from_ref(&file)).await {
        Ok((Answer::Opened(screen), _)) => {
            enter(app, *screen, Some((summary, file)));
            true
        }
        refused => {
            let text = format!("{} The stored project is kept as it is.", refused.err().unwrap_or_default());
            app.notice.set(Some(Notice { text, remedy: Remedy::Download(summary.id) }));
            false
        }
    }
}

/// Makes an earlier version the present one. The present one becomes an earlier version.
pub fn go_back(app: App, id: String, revision: u64) {
    leave(app, "Loading…", async move {
        app.dialog.set(Dialog::None);
        match (store::load(&id).await, store::load_version(&id, revision).await) {
            (Ok(Some((summary, _))), Ok(Some(bytes))) => {
                if restore(app, summary, bytes).await {
                    autosave::note_change(app);
                }
            }
            _ => app.warn("That version is no longer stored."),
        }
    });
}
