//! What the whole window listens for: shortcuts, dropped files, pasted cells and leaving.

use leptos::ev;
use leptos::prelude::*;
use timeloom::internal::Request;
use web_sys::{ClipboardEvent, DragEvent, KeyboardEvent};

use crate::services::{autosave, desk, files, projects};
use crate::state::{App, Dialog, set_if_changed};
use crate::{board, dom};

pub fn listen(app: App) {
    board::listen(app);
    listen_for_keys(app);
    window_event_listener(ev::popstate, move |_| projects::follow_address(app));
    window_event_listener(ev::paste, move |event: ClipboardEvent| {
        let text = event.clipboard_data().and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default();
        if !event.default_prevented() && !dom::is_typing(&event) && text.trim().contains('\n') {
            files::open_pasted(app, text);
        }
    });
    window_event_listener(ev::beforeunload, move |event| {
        if autosave::is_at_risk(app) {
            event.prevent_default();
        }
    });
}

/// Returns whether files are being dragged over the page.
pub fn listen_for_files(app: App) -> RwSignal<bool> {
    let hovering = RwSignal::new(false);
    window_event_listener(ev::dragover, move |event: DragEvent| {
        event.prevent_default();
        set_if_changed(hovering, event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0)));
    });
    window_event_listener(ev::dragleave, move |event| {
        if event.related_target().is_none() {
            hovering.set(false);
        }
    });
    window_event_listener(ev::drop, move |event| {
        hovering.set(false);
        if let Some(dropped) = event.data_transfer().and_then(|data| data.files()).filter(|list| list.length() > 0) {
            event.prevent_default();
            files::open(app, &dropped);
        }
    });
    hovering
}

fn listen_for_keys(app: App) {
    // Undo belongs to a field only while it holds text that has not been handed in.
    let has_draft = StoredValue::new(false);
    window_event_listener(ev::input, move |_| has_draft.set_value(true));
    window_event_listener(ev::change, move |_| has_draft.set_value(false));
    window_event_listener(ev::focusout, move |_| has_draft.set_value(false));
    window_event_listener(ev::keydown, move |event| {
        has_draft.update_value(|has_draft| *has_draft &= event.key() != "Escape");
        if !event.default_prevented() && untrack(|| on_key(app, &event, has_draft.get_value())) {
            event.prevent_default();
        }
    });
}

/// Returns whether the key was a shortcut.
fn on_key(app: App, event: &KeyboardEvent, has_draft: bool) -> bool {
    if app.project.with(Option::is_none) || app.dialog.get() != Dialog::None || event.alt_key() {
        return false;
    }
    if !(event.ctrl_key() || event.meta_key()) {
        return board::on_key(app, event) || event.key() == "Escape" && step_out(event);
    }
    match (event.key().to_lowercase().as_str(), event.shift_key()) {
        _ if has_draft => return false,
        ("z", false) => desk::order(app, Request::Undo),
        ("z", true) | ("y", _) => desk::order(app, Request::Redo),
        _ => return false,
    }
    true
}

/// Leaves a table or a board for the top of its pane.
fn step_out(event: &KeyboardEvent) -> bool {
    let is_inside = dom::within(event, ".grid, .board, .tray").is_some();
    if is_inside {
        dom::focus(".pane:focus-within .skip");
    }
    is_inside
}
