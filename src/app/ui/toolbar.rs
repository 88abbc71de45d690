use leptos::prelude::*;
use timeloom::internal::{Edit, Request};

use super::export;
use super::parts::{Icon, icon, open_button, select};
use crate::services::{desk, projects, solver};
use crate::state::{App, Dialog};

const SECONDS: [u32; 7] = [2, 5, 10, 30, 60, 300, 1800];

pub fn toolbar(app: App) -> impl IntoView {
    let name = Memo::new(move |_| app.read(|project| project.name.clone()));
    let running = app.solver.running;
    let solve_or_stop = move |_| {
        if running.get_untracked() { solver::stop(app) } else { solver::start(app, app.solver.options.get_untracked()) }
    };
    view! {
        <header class="toolbar">
            <button
                class="brand bare"
                aria-label="Timeloom: all projects"
                title="All projects"
                on:click=move |_| projects::close(app)
            >
                {icon(Icon::Logo)}
                <span class="wordy">"Timeloom"</span>
            </button>
            <input
                class="project-name"
                aria-label="Project name"
                prop:value=name
                on:change=move |event| desk::edit(app, Edit::Rename(event_target_value(&event)))
            />
            {save_status(app)}
            <span class="spacer"></span>
            <button
                class="bare"
                aria-label="Undo"
                title="Undo (Ctrl+Z)"
                disabled=move || !app.read(|project| project.can_undo)
                on:click=move |_| desk::order(app, Request::Undo)
            >
                {icon(Icon::Undo)}
            </button>
            <button
                class="bare"
                aria-label="Redo"
                title="Redo (Ctrl+Shift+Z)"
                disabled=move || !app.read(|project| project.can_redo)
                on:click=move |_| desk::order(app, Request::Redo)
            >
                {icon(Icon::Redo)}
            </button>
            <button
                id="versions"
                class="bare"
                aria-label="Earlier versions"
                title="Earlier versions"
                on:click=move |_| app.dialog.set(Dialog::Versions)
            >
                {icon(Icon::Clock)}
            </button>
            {open_button(app, "button")}
            <button id="export" aria-label="Export" on:click=move |_| export::begin(app)>
                {icon(Icon::Download)}
                <span class="wordy">"Export"</span>
            </button>
            {time_choice(app)}
            <button class="primary solve" on:click=solve_or_stop>
                {move || icon(if running.get() { Icon::Stop } else { Icon::Play })}
                {move || if running.get() { "Stop" } else { "Solve" }}
            </button>
            <Show when=move || running.get()>
                <progress aria-label="Progress" value=move || app.solver.share.get()></progress>
            </Show>
        </header>
    }
}

fn save_status(app: App) -> impl IntoView {
    let autosave = &app.autosave;
    let state = move || match (autosave.failed.get(), autosave.saving.get()) {
        (true, _) => "Not saved",
        (_, true) => "Saving…",
        _ => "Saved",
    };
    view! {
        <span class="save-status quiet">
            <span data-save-state=state>{state}</span>
            <Show when=move || autosave.changed_since_export.get()>
                <span class="unexported">"Changed since the last export"</span>
            </Show>
        </span>
    }
}

fn time_choice(app: App) -> impl IntoView {
    let usual = untrack(|| app.planner()).map_or(10, |info| info.seconds);
    let chosen = Memo::new(move |_| app.solver.options.with(|options| options.seconds.unwrap_or(usual.into())));
    let label = |seconds: u32| if seconds < 60 { format!("{seconds} s") } else { format!("{} min", seconds / 60) };
    let offered: std::collections::BTreeSet<u32> = SECONDS.into_iter().chain([usual]).collect();
    move || {
        let options = offered.iter().map(|&seconds| (seconds.to_string(), label(seconds))).collect();
        select("Time to search", options, &chosen.get().to_string(), move |seconds| {
            app.solver.options.update(|options| options.seconds = seconds.parse().ok());
        })
    }
}
