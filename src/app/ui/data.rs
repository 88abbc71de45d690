//! The pane of tables and settings.

use leptos::prelude::*;
use timeloom::internal::{Edit, TableEdit};
use web_sys::HtmlInputElement;

use super::parts::{Icon, icon_button};
use super::{grid, settings};
use crate::dom;
use crate::services::desk;
use crate::state::App;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Width {
    Folded,
    Usual,
    Wide,
}

pub fn data(app: App, width: RwSignal<Width>) -> impl IntoView {
    let table = Memo::new(move |_| app.rows.with(|rows| rows.table.clone()));
    let tables = Memo::new(move |_| app.read(|project| project.tables.clone()));
    let tab = move |(name, count): (String, usize)| {
        let is_shown = {
            let name = name.clone();
            move || (!app.shows_settings.get() && *table.read() == name).to_string()
        };
        view! {
            <button
                aria-pressed=is_shown
                on:click={
                    let name = name.clone();
                    move |_| show_table(app, &name, 0)
                }
            >
                {dom::capitalised(&name)}
                " "
                <span class="count">{dom::grouped(count as f64)}</span>
            </button>
        }
    };
    let toggle = move |to: Width| width.update(|width| *width = if *width == to { Width::Usual } else { to });
    view! {
        <div class="pane-head row">
            <h2>"Data"</h2>
            <span class="spacer"></span>
            <span class="widen">
                {icon_button(Icon::Widen, "Widen or narrow the tables", move || toggle(Width::Wide))}
            </span>
            {icon_button(Icon::Panel, "Hide or show the tables", move || toggle(Width::Folded))}
        </div>
        <div class="chips" role="group" aria-label="Tables">
            {move || tables.get().into_iter().map(tab).collect_view()}
            <button
                aria-pressed=move || app.shows_settings.get().to_string()
                on:click=move |_| app.shows_settings.set(true)
            >
                "Settings"
            </button>
        </div>
        <Show when=move || !app.shows_settings.get() fallback=move || settings::settings(app)>
            <For each=move || [table.get()] key=String::clone children=move |table| editor(app, table) />
        </Show>
    }
}

/// Turns the editor to a table, or to the settings, and scrolls to a row.
pub fn show_table(app: App, name: &str, row: usize) {
    app.shows_settings.set(name == "settings");
    if name != "settings" {
        desk::look_at_rows(app, |viewpoint| {
            (viewpoint.table, viewpoint.filter, viewpoint.first_row) = (name.into(), String::new(), 0);
        });
        set_timeout(move || grid::scroll_to(row), std::time::Duration::from_millis(if row == 0 { 0 } else { 150 }));
    }
}

fn editor(app: App, table: String) -> impl IntoView {
    let spec = untrack(|| app.planner())?.tables.iter().find(|spec| spec.name == table)?;
    let filter = move |event| {
        desk::look_at_rows(app, |viewpoint| (viewpoint.filter, viewpoint.first_row) = (event_target_value(&event), 0));
        grid::scroll_to(0);
    };
    let filtered = Memo::new(move |_| app.viewpoint.with(|viewpoint| viewpoint.filter.clone()));
    let add_column = spec.column_per.map(|(thing, _)| {
        let add = move |event| {
            let input: HtmlInputElement = event_target(&event);
            if !input.value().trim().is_empty() {
                desk::edit(
                    app,
                    Edit::Table(spec.name.into(), TableEdit::SetColumn { old: None, new: Some(input.value()) }),
                );
                input.set_value("");
            }
        };
        view! { <input aria-label=format!("New {thing}") placeholder=format!("+ New {thing}") on:change=add /> }
    });
    Some(view! {
        <p class="help quiet">{spec.help}</p>
        <div class="row table-tools">
            <input
                type="search"
                aria-label="Filter rows"
                placeholder="Filter rows"
                prop:value=filtered
                on:input=filter
            />
            {add_column}
        </div>
        {grid::grid(app, spec)}
    })
}
