//! The frame around everything: which screen and which dialog show.

use leptos::prelude::*;

use super::notices::notices;
use super::workspace::workspace;
use super::{export, preview, print, start, versions, window_input};
use crate::board;
use crate::services::{desk, projects};
use crate::state::{App, Dialog};

const ROWS_AT_ONCE: usize = 60;

pub fn shell(app: App) -> impl IntoView {
    app.viewpoint.update(|viewpoint| viewpoint.row_count = ROWS_AT_ONCE);
    window_input::listen(app);
    let files_hover = window_input::listen_for_files(app);
    projects::follow_address(app);
    // After the first paint, so that the start screen does not wait for the solver's download.
    request_animation_frame(move || set_timeout(move || desk::connect(app), std::time::Duration::from_millis(100)));
    Effect::new(move || {
        let name = app.read(|project| format!("{} – ", project.name));
        document().set_title(&format!("{name}Timeloom"));
    });
    let opening = Memo::new(move |_| app.project.with(Option::is_some).then(|| app.openings.get()));
    let dialog = Memo::new(move |_| app.dialog.get());
    view! {
        <div class="app" class:working=move || opening.get().is_some()>
            {notices(app)}
            <For
                each=move || [opening.get()]
                key=|opening| *opening
                children=move |opening| match opening {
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
                Dialog::Print(title) => print::print(app, title),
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
                            <span>{label}</span>
                        </div>
                    }
                })
        }}
        <Show when=move || files_hover.get()>
            <div class="drop-here">"Drop to open"</div>
        </Show>
        <div class="unseen" aria-live="polite">
            {move || app.announcement.get()}
        </div>
    }
}
