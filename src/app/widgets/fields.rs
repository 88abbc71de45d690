//! Form controls.

use leptos::prelude::*;
use timeloom::internal::{Action, Button, Entry};
use web_sys::{Event, HtmlInputElement};

use super::{Icon, icon};
use crate::services::{desk, files};
use crate::state::App;

pub fn open_button(app: App, class: &'static str) -> impl IntoView {
    let chosen = move |event: Event| {
        let input: HtmlInputElement = event_target(&event);
        input.files().iter().for_each(|chosen| files::open(app, chosen));
        // So that choosing the same file again is a change too.
        input.set_value("");
    };
    view! {
        <label class=class>
            {icon(Icon::Folder)} <span class="wordy" aria-hidden="true">
                "Open"
            </span> <input type="file" multiple aria-label="Open" on:change=chosen />
        </label>
    }
}

/// A drop-down list of values and their labels.
pub fn select(label: &str, options: Vec<(String, String)>, chosen: &str, choose: impl Fn(String) + 'static) -> AnyView {
    let options = options.into_iter().map(|(value, label)| {
        view! {
            <option prop:selected=value == chosen value=value.clone()>
                {label}
            </option>
        }
    });
    let select = view! {
        <select aria-label=label.to_owned() on:change=move |event| choose(event_target_value(&event))>
            {options.collect_view()}
        </select>
    };
    select.into_any()
}

pub fn own_labels<S: Into<String>>(values: impl IntoIterator<Item = S>) -> Vec<(String, String)> {
    values.into_iter().map(Into::into).map(|value| (value.clone(), value)).collect()
}

pub fn datalist(id: String, options: Vec<String>) -> impl IntoView {
    view! {
        <datalist id=id>
            {options.into_iter().map(|option| view! { <option value=option></option> }).collect_view()}
        </datalist>
    }
}

pub fn entry_box(entry: Entry, submit: impl Fn(&Action, String) + 'static) -> impl IntoView {
    view! {
        <input
            aria-label=entry.label
            prop:value=entry.value
            autocomplete="off"
            on:change=move |event| submit(&entry.action, event_target_value(&event))
        />
    }
}

/// One of a planner's buttons, in a lane or row that is about `subject`.
pub fn row_button(app: App, button: Button, subject: &str) -> impl IntoView + use<> {
    let Button { label, action } = button;
    view! {
        <button
            class="small"
            aria-label=format!("{label}: {subject}")
            on:click=move |_| desk::act(app, &action, String::new())
        >
            {label.clone()}
        </button>
    }
}
