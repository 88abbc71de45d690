//! Messages across the top of the page.

use leptos::prelude::*;
use timeloom::internal::Export;

use crate::services::files;
use crate::state::{App, Dialog, Remedy};
use crate::widgets::{Icon, icon_button};

pub fn notices(app: App) -> impl IntoView {
    let notice = move || {
        let notice = app.notice.get()?;
        let remedy = match notice.remedy {
            Remedy::None => None,
            Remedy::CorrectReading => Some("Correct the reading"),
            Remedy::Download(_) => Some("Download it"),
        };
        let apply = move |_| match &notice.remedy {
            Remedy::Download(id) => files::download_stored(app, id.clone()),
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
                <button on:click=move |_| files::export(app, Export::project())>"Download the project"</button>
            </div>
        </Show>
        {notice}
    }
}
