//! Files in and out: reading them into a preview, importing them, and downloads.

use js_sys::Uint8Array;
use leptos::prelude::*;
use leptos::task::spawn_local;
use timeloom::internal::{Answer, Export, Request};
use wasm_bindgen_futures::JsFuture;
use web_sys::FileList;

use super::projects::{enter, leave};
use super::{autosave, desk, store};
use crate::dom;
use crate::state::{App, Attachment, Dialog, Notice, Remedy};

/// The reader has its own, lower limits. This only keeps a stray video out of memory.
const LARGEST_FILE: f64 = 200e6;

pub fn download_stored(app: App, id: String) {
    spawn_local(async move {
        match store::load(&id).await {
            Ok(Some((summary, bytes))) => drop(dom::download(&summary.file_name(), &bytes)),
            _ => app.warn("That project is no longer stored."),
        }
    });
}

pub fn open(app: App, list: &FileList) {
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

/// Cells that are pasted into a table go in place, unless they have a shape of their own.
pub fn paste(app: App, table: &str, (row, column): (usize, usize), text: String) {
    app.answers.set_value(Default::default());
    // The cells may land on rows that a filter hides.
    app.viewpoint.update(|viewpoint| viewpoint.filter.clear());
    let pasted = desk::change(app, Request::Paste { table: table.into(), row, column, text });
    spawn_local(async move { pasted.await.into_iter().for_each(|(answer, _)| take_reading(app, answer)) });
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

fn take_reading(app: App, answer: Answer) {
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
    leave(app, "Loading…", async move {
        if let Some((answer, _)) = desk::ask(app, Request::Import { into_project }).await {
            take_reading(app, answer);
        }
    });
}

pub fn export(app: App, export: Export) {
    let is_backup = export.is_backup();
    download(app, Request::Export(export), is_backup);
}

pub fn download_template(app: App, planner: &str) {
    download(app, Request::Template { planner: planner.into() }, false);
}

fn download(app: App, request: Request, is_backup: bool) {
    app.busy.set(Some("Writing…"));
    spawn_local(async move {
        let written = desk::ask(app, request).await;
        app.busy.set(None);
        app.dialog.set(Dialog::None);
        if let Some((Answer::File(name), bytes)) = written
            && dom::download(&name, &bytes).is_some()
            && is_backup
        {
            autosave::note_export(app).await;
        }
    });
}
