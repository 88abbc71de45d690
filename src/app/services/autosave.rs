//! Writes the open project to the store after every change.

use leptos::prelude::*;
use leptos::task::spawn_local;
use timeloom::internal::{Answer, Request};

use super::store::{self, Summary};
use super::{desk, projects};
use crate::dom;
use crate::state::{App, Attachment, set_if_changed};

/// A search changes the plan several times a second.
const MILLISECONDS_BETWEEN_SAVES_WHILE_SOLVING: u64 = 1000;

#[derive(Default)]
pub struct Autosave {
    /// The open project's entry in the store.
    pub summary: RwSignal<Summary>,
    pub saving: RwSignal<bool>,
    pub failed: RwSignal<bool>,
    pub changed_since_export: RwSignal<bool>,
    unsaved: StoredValue<bool>,
    keep_version: StoredValue<bool>,
    /// What a new worker starts from if this one dies, whether or not the store took it.
    last_saved: StoredValue<Option<Attachment>, LocalStorage>,
}

/// Saves to this entry from now on.
pub fn adopt(app: App, summary: Summary, file: Option<Attachment>) {
    let autosave = &app.autosave;
    autosave.changed_since_export.set(summary.changed_since_export);
    autosave.keep_version.set_value(true);
    autosave.summary.set(summary);
    autosave.failed.set(false);
    autosave.last_saved.set_value(file);
}

pub fn last_saved(app: App) -> Option<Attachment> {
    app.autosave.last_saved.get_value()
}

/// Keeps what is stored now as an earlier version when it is next replaced.
pub fn keep_version(app: App) {
    app.autosave.keep_version.set_value(true);
}

pub fn note_change(app: App) {
    set_if_changed(app.autosave.changed_since_export, true);
    save_soon(app);
}

pub fn save_soon(app: App) {
    let autosave = &app.autosave;
    autosave.unsaved.set_value(true);
    if autosave.saving.get_untracked() {
        return;
    }
    autosave.saving.set(true);
    spawn_local(async move {
        while autosave.unsaved.get_value() {
            autosave.unsaved.set_value(false);
            save(app).await;
            for _ in 0..MILLISECONDS_BETWEEN_SAVES_WHILE_SOLVING / 20 {
                if app.solver.running.get_untracked() {
                    dom::pause(20).await;
                }
            }
        }
        autosave.saving.set(false);
    });
}

async fn save(app: App) {
    let autosave = &app.autosave;
    let Ok((Answer::File(file_name), bytes)) = desk::try_ask(app, Request::Save, &[]).await else { return };
    autosave.last_saved.set_value(Some((file_name, bytes.clone())));
    let (name, planner) = untrack(|| app.read(|project| (project.name.clone(), project.planner.clone())));
    let changed_since_export = autosave.changed_since_export.get_untracked();
    let summary = Summary { name, planner, changed_since_export, ..autosave.summary.get_untracked() };
    let (id, had_revision) = (summary.id.clone(), summary.revision > 0);
    let keep_version = autosave.keep_version.get_value();
    let result = store::save(summary, &bytes, keep_version).await;
    // Another project may have been opened meanwhile, and must not take over this one's entry.
    if autosave.summary.with_untracked(|summary| summary.id != id) {
        return;
    }
    set_if_changed(autosave.failed, result.is_err());
    let Ok(saved) = result else { return };
    if keep_version && had_revision {
        autosave.keep_version.set_value(false);
    }
    if saved.id != id {
        projects::show_address(&saved.id, true);
        app.warn(
            "Another tab has changed this project. Nothing was overwritten: your work here is now a separate copy.",
        );
    }
    autosave.summary.set(saved);
}

/// Waits until every change has been offered to the store.
pub(super) async fn settle(app: App) {
    while app.desk.is_busy() || app.autosave.saving.get_untracked() || app.solver.running.get_untracked() {
        dom::pause(10).await;
    }
}

pub async fn note_export(app: App) {
    app.autosave.changed_since_export.set(false);
    let Summary { id, revision, .. } = app.autosave.summary.get_untracked();
    // At worst, the page says again that there are changes to export.
    let _ = store::note_export(&id, revision).await;
}

/// Whether leaving the project now would lose work.
pub fn is_at_risk(app: App) -> bool {
    app.autosave.failed.get_untracked() && app.autosave.changed_since_export.get_untracked()
}
