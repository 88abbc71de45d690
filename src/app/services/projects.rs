//! Moving between projects: new ones, stored ones and files. The address names the open one.

use js_sys::Uint8Array;
use leptos::prelude::*;
use leptos::task::spawn_local;
use timeloom::internal::{Answer, Export, Request, Screen, Viewpoint};
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::JsFuture;
use web_sys::FileList;

use super::solver::{self, Options};
use super::store::{self, Summary};
use super::{autosave, desk};
use crate::state::{App, Attachment, Dialog, Notice, Pane, Remedy};
use crate::{board, dom};

const EXAMPLE_SECONDS: f64 = 1.5;
/// The reader has its own, lower limits. This only keeps a stray video out of memory.
const LARGEST_FILE: f64 = 200e6;

pub fn show_address(id: &str, replace: bool) {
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
fn leave(app: App, label: &'static str, task: impl Future<Output = ()> + 'static) {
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

fn enter(app: App, screen: Screen, stored: Option<(Summary, Attachment)>) {
    let (summary, file) = stored.unzip();
    let summary = summary.unwrap_or_else(|| Summary { id: dom::random_id(), ..Summary::default() });
    let is_new = summary.revision == 0;
    show_address(&summary.id, false);
    autosave::adopt(app, summary, file);
    app.viewpoint.update(|viewpoint| *viewpoint = Viewpoint { row_count: viewpoint.row_count, ..Viewpoint::default() });
    app.pane.set(if screen.tables.first().is_some_and(|(_, rows)| *rows == 0) { Pane::Data } else { Pane::Plan });
    app.dialog.set(Dialog::None);
    app.shows_settings.set(false);
    app.pointed_at.set(Vec::new());
    app.solver.trace.set(Vec::new());
    app.solver.options.set(Options::default());
    app.show(screen);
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
                solver::start(app, Options { seconds: Some(EXAMPLE_SECONDS), ..Options::default() });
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
    let file = (format!("{}.timeloom", summary.name), bytes);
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

pub fn download_stored(app: App, id: String) {
    spawn_local(async move {
        match store::load(&id).await {
            Ok(Some((summary, bytes))) => drop(dom::download(&format!("{}.timeloom", summary.name), &bytes)),
            _ => app.warn("That project is no longer stored."),
        }
    });
}

pub fn open_files(app: App, list: &FileList) {
    let chosen: Vec<web_sys::File> = (0..list.length()).filter_map(|place| list.get(place)).collect();
    if chosen.is_empty() {
        return;
    }
    leave(app, "Reading…", async move {
        let mut files = Vec::new();
        for file in chosen {
            let name = file.name();
            if file.size() > LARGEST_FILE {
                return app.warn(format!("File \"{name}\" is too large to be a plan. Open a file of under 100 MB."));
            }
            match JsFuture::from(file.array_buffer()).await {
                Ok(buffer) => files.push((name, Uint8Array::new(&buffer))),
                Err(_) => {
                    return app.warn(format!("\"{name}\" could not be read. If it is a folder, open the files in it."));
                }
            }
        }
        read(app, &files).await;
    });
}

pub fn open_pasted(app: App, text: String) {
    leave(app, "Reading…", async move { read(app, &[("Pasted cells.tsv".into(), text.as_bytes().into())]).await });
}

async fn read(app: App, files: &[Attachment]) {
    app.answers.set_value(Default::default());
    match desk::try_ask(app, Request::Read { answers: Default::default() }, files).await {
        Ok((answer, _)) => take_reading(app, answer),
        Err(refusal) => app.warn(refusal),
    }
}

/// Reads the same files again with one question answered.
pub fn answer(app: App, key: String, value: String) {
    app.answers.update_value(|answers| drop(answers.insert(key, value)));
    spawn_local(async move {
        if let Some((answer, _)) = desk::ask(app, Request::Read { answers: app.answers.get_value() }).await {
            take_reading(app, answer);
        }
    });
}

pub fn take_reading(app: App, answer: Answer) {
    match answer {
        Answer::Opened(screen) => enter(app, *screen, None),
        Answer::Preview(preview) => {
            let must_ask = preview.questions.iter().any(|question| question.answer.is_none());
            match &preview.error {
                _ if app.dialog.get_untracked() == Dialog::Preview => {}
                Some(error) if !must_ask => {
                    let remedy = if preview.questions.is_empty() { Remedy::None } else { Remedy::CorrectReading };
                    app.notice.set(Some(Notice { text: error.to_string(), remedy }));
                }
                _ => app.dialog.set(Dialog::Preview),
            }
            app.preview.set(preview);
        }
        _ => {}
    }
}

pub fn import(app: App, into_project: bool) {
    app.dialog.set(Dialog::None);
    if into_project {
        autosave::keep_version(app);
        return desk::order(app, Request::Import { into_project });
    }
    app.busy.set(Some("Loading…"));
    spawn_local(async move {
        if let Some((answer, _)) = desk::ask(app, Request::Import { into_project }).await {
            take_reading(app, answer);
        }
        app.busy.set(None);
    });
}

pub fn export(app: App, export: Export) {
    download(app, Request::Export(export));
}

pub fn download(app: App, request: Request) {
    let is_export = matches!(request, Request::Export(_));
    app.busy.set(Some("Writing…"));
    spawn_local(async move {
        let written = desk::ask(app, request).await;
        app.busy.set(None);
        app.dialog.set(Dialog::None);
        if let Some((Answer::File(name), bytes)) = written
            && dom::download(&name, &bytes).is_some()
            && is_export
        {
            autosave::note_export(app).await;
        }
    });
}
