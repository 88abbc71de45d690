//! The pane of tables and settings.

use leptos::prelude::*;
use leptos::task::spawn_local;
use timeloom::internal::{CellAddress, Edit, Fault, TableEdit, capitalised};
use web_sys::HtmlInputElement;

use super::{grid, settings};
use crate::dom;
use crate::services::desk;
use crate::state::{App, Pane, Width};
use crate::text::grouped;
use crate::widgets::{Icon, icon_button};

pub fn data(app: App) -> impl IntoView {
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
                    move |_| show_table(app, &name)
                }
            >
                {capitalised(&name)}
                " "
                <span class="count">{grouped(count as f64)}</span>
            </button>
        }
    };
    let toggle = move |to: Width| app.data_width.update(|width| *width = if *width == to { Width::Usual } else { to });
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
        {move || {
            let fault = app.read(|project| project.fault.clone())?;
            Some(view! { <p class=format!("cell-fault {}", fault_heading(&fault).0)>{fault.text.clone()}</p> })
        }}
    }
}

/// A tone's class and a title.
pub fn fault_heading(fault: &Fault) -> (&'static str, &'static str) {
    if fault.is_unfinished { ("plain", "A row is not finished yet") } else { ("warn", "The data needs attention") }
}

fn show_table(app: App, name: &str) {
    app.shows_settings.set(false);
    desk::look_at_rows(app, |viewpoint| {
        (viewpoint.table, viewpoint.filter, viewpoint.first_row) = (name.into(), String::new(), 0);
    });
    grid::scroll_to(0);
}

/// Brings a cell into view and puts the cursor in it.
pub fn show_cell(app: App, cell: CellAddress) {
    app.pane.set(Pane::Data);
    if app.data_width.get_untracked() == Width::Folded {
        app.data_width.set(Width::Usual);
    }
    if cell.table == "settings" {
        return app.shows_settings.set(true);
    }
    show_table(app, &cell.table);
    spawn_local(async move {
        // The table must be drawn before it can scroll, and its rows fetched before one can take the cursor.
        desk::caught_up(app).await;
        grid::scroll_to(cell.row);
        dom::next_frame().await;
        desk::caught_up(app).await;
        dom::focus(".faulty > *");
    });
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
