//! The bar above an open project.

use leptos::prelude::*;
use timeloom::internal::{Edit, Request, Screen};
use web_sys::HtmlInputElement;

use super::export;
use crate::services::{desk, projects, solver};
use crate::state::{App, Dialog};
use crate::widgets::{Icon, icon, open_button, select};

const SECONDS: [u32; 7] = [2, 5, 10, 30, 60, 300, 1800];

pub fn toolbar(app: App) -> impl IntoView {
    let name = Memo::new(move |_| app.read(|project| project.name.clone()));
    let running = app.solver.running;
    let solve_or_stop = move |_| {
        if running.get_untracked() { solver::stop(app) } else { solver::start(app, app.solver.options.get_untracked()) }
    };
    let rename = move |event| {
        let field: HtmlInputElement = event_target(&event);
        match field.value() {
            typed if typed.trim().is_empty() => field.set_value(&name.get_untracked()),
            typed => desk::edit(app, Edit::Rename(typed)),
        }
    };
    let step = move |symbol: Icon, label: &'static str, keys: &str, request: Request, possible: fn(&Screen) -> bool| {
        view! {
            <button
                class="bare"
                aria-label=label
                title=format!("{label} ({keys})")
                disabled=move || !app.read(possible)
                on:click=move |_| desk::order(app, request.clone())
            >
                {icon(symbol)}
            </button>
        }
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
            <input class="project-name" aria-label="Project name" prop:value=name on:change=rename />
            {save_status(app)}
            <span class="spacer"></span>
            {step(Icon::Undo, "Undo", "Ctrl+Z", Request::Undo, |project| project.can_undo)}
            {step(Icon::Redo, "Redo", "Ctrl+Shift+Z", Request::Redo, |project| project.can_redo)}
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
            <div class="solving">
                <button class="primary solve" disabled=move || app.is_blank() on:click=solve_or_stop>
                    {move || icon(if running.get() { Icon::Stop } else { Icon::Play })}
                    {move || if running.get() { "Stop" } else { "Solve" }}
                </button>
                {time_choice(app)}
            </div>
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
            <span class="where">{move || (state() == "Saved").then_some(" in this browser")}</span>
            <Show when=move || autosave.changed_since_export.get()>
                <span class="unexported">"Changes not exported"</span>
            </Show>
        </span>
    }
}

fn time_choice(app: App) -> impl IntoView {
    let usual = untrack(|| app.planner()).map_or(10, |info| info.seconds);
    let chosen = Memo::new(move |_| app.solver.options.with(|options| options.seconds.unwrap_or(usual.into())));
    let label =
        |seconds: u32| if seconds < 60 { format!("for {seconds} s") } else { format!("for {} min", seconds / 60) };
    let offered: std::collections::BTreeSet<u32> = SECONDS.into_iter().chain([usual]).collect();
    move || {
        let options = offered.iter().map(|&seconds| (seconds.to_string(), label(seconds))).collect();
        select("Time to search", options, &chosen.get().to_string(), move |seconds| {
            app.solver.options.update(|options| options.seconds = seconds.parse().ok());
        })
    }
}
