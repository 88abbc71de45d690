//! A table editor that works as a spreadsheet does. It draws only the rows on screen, and listens once for them all.

use leptos::prelude::*;
use leptos::task::spawn_local;
use timeloom::internal::{Cell, Edit, Request, TableEdit, TableSpec};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Event, HtmlInputElement, KeyboardEvent};

use super::parts::{Icon, datalist, icon_button, scroll_window};
use crate::dom::{self, pixels};
use crate::services::{desk, projects};
use crate::state::App;

const ROW_HEIGHT: f32 = 30.0;
/// The window of rows moves in steps of this many.
const ROW_STEP: usize = 10;

pub fn scroll_to(row: usize) {
    if let Some(grid) = dom::find(".grid") {
        grid.set_scroll_top((row.saturating_sub(2) as f32 * ROW_HEIGHT) as i32);
    }
}

fn change(app: App, spec: &TableSpec, edit: TableEdit) {
    desk::edit(app, Edit::Table(spec.name.into(), edit));
}

pub fn grid(app: App, spec: &'static TableSpec) -> impl IntoView {
    let (window, on_scroll) = scroll_window();
    let first = Memo::new(move |_| ((window.get().0 / ROW_HEIGHT) as usize / ROW_STEP).saturating_sub(1) * ROW_STEP);
    Effect::new(move || {
        if first.get() != app.viewpoint.with_untracked(|viewpoint| viewpoint.first_row) {
            desk::look_at_rows(app, |viewpoint| viewpoint.first_row = first.get_untracked());
        }
    });
    let columns =
        Memo::new(move |_| app.rows.with(|rows| rows.columns.iter().cloned().enumerate().collect::<Vec<_>>()));
    let shown = Memo::new(move |_| app.rows.with(|rows| rows.rows.iter().map(|(row, _)| *row).collect::<Vec<_>>()));
    let completions = Memo::new(move |_| app.rows.with(|rows| rows.completions.clone()));
    let lists = move || {
        let filled = completions.get().into_iter().enumerate().filter(|(_, names)| !names.is_empty());
        filled.map(|(column, names)| datalist(format!("names-{column}"), names)).collect_view()
    };
    let fault = Memo::new(move |_| {
        app.read(|project| project.fault.as_ref()?.cell.clone()).filter(|(table, ..)| table == spec.name)
    });
    let rows_high = |rows: usize| pixels(rows as f32 * ROW_HEIGHT);
    let row = move |row: usize| {
        view! {
            <tr>
                <th scope="row" class="number">
                    {row + 2}
                </th>
                <For
                    each=move || columns.get()
                    key=Clone::clone
                    children=move |(column, name)| cell(app, spec, (row, column), name, fault)
                />
                <td class="remove">
                    {icon_button(
                        Icon::Close,
                        format!("Remove row {}", row + 2),
                        move || change(app, spec, TableEdit::RemoveRow(row)),
                    )}
                </td>
            </tr>
        }
    };
    view! {
        <div
            class="grid"
            on:scroll=on_scroll
            on:change=move |event| _ = on_change(app, spec, &event)
            on:click=move |event| _ = on_click(app, spec, &event)
            on:keydown=move |event| _ = on_key(&event)
            on:paste=move |event| _ = on_paste(app, spec, &event)
        >
            <table aria-label=dom::capitalised(spec.name)>
                <thead>
                    <tr>
                        <td class="number"></td>
                        <For
                            each=move || columns.get()
                            key=Clone::clone
                            children=move |(_, name)| heading(app, spec, name)
                        />
                        <td></td>
                    </tr>
                </thead>
                <tbody>
                    <tr aria-hidden="true" style:height=move || rows_high(app.rows.with(|rows| rows.first))></tr>
                    <For each=move || shown.get() key=|row| *row children=row />
                    <tr
                        aria-hidden="true"
                        style:height=move || rows_high(app.rows.with(|rows| rows.total - rows.first - rows.rows.len()))
                    ></tr>
                </tbody>
            </table>
            {lists}
        </div>
    }
}

fn width_class(cell: Cell) -> &'static str {
    match cell {
        Cell::Mark(_) => "mark",
        Cell::Number | Cell::Minutes | Cell::Hours | Cell::Time => "figure",
        Cell::Date => "date",
        _ => "words",
    }
}

fn heading(app: App, spec: &'static TableSpec, name: String) -> AnyView {
    let class = width_class(spec.cell(&name));
    if spec.column(&name).is_some() {
        return view! {
            <th scope="col" class=class>
                {name}
            </th>
        }
        .into_any();
    }
    let old = name.clone();
    let rename = move |event: Event| {
        let new = Some(event_target_value(&event)).filter(|new| !new.trim().is_empty());
        change(app, spec, TableEdit::SetColumn { old: Some(old.clone()), new });
    };
    let heading = view! {
        <th scope="col" class=format!("further {class}")>
            <input
                aria-label=format!("Heading of {name}")
                title=format!("{name}: type to rename, or clear to remove the column")
                size=name.chars().count().clamp(3, 16)
                value=name.clone()
                on:change=rename
            />
        </th>
    };
    heading.into_any()
}

type FaultyCell = Memo<Option<(String, usize, String)>>;

fn cell(
    app: App,
    spec: &'static TableSpec,
    (row, column): (usize, usize),
    name: String,
    fault: FaultyCell,
) -> impl IntoView {
    let kind = spec.cell(&name);
    let text = Memo::new(move |_| {
        app.rows.with(|rows| {
            let found = rows.rows.binary_search_by_key(&row, |(row, _)| *row).ok();
            found.and_then(|found| rows.rows[found].1.get(column).cloned()).unwrap_or_default()
        })
    });
    let label = format!("{name}, row {}", row + 2);
    let control = match kind {
        Cell::Mark(_) => {
            view! { <button aria-label=move || format!("{label}: {}", text.read())>{text}</button> }.into_any()
        }
        _ => {
            let placeholder = match kind {
                Cell::Date => Some("yyyy-mm-dd"),
                Cell::Time => Some("hh:mm"),
                _ => None,
            };
            let completes = matches!(kind, Cell::Refers(_) | Cell::RefersToMany(_) | Cell::Choice(_));
            let list = completes.then(|| format!("names-{column}"));
            view! { <input aria-label=label prop:value=text list=list placeholder=placeholder autocomplete="off" /> }
                .into_any()
        }
    };
    let is_faulty =
        move || fault.with(|fault| fault.as_ref().is_some_and(|(_, at, heading)| *at == row && *heading == name));
    view! {
        <td class=width_class(kind) class:faulty=is_faulty data-row=row data-column=column>
            {control}
        </td>
    }
}

fn place(event: &Event) -> Option<(usize, usize)> {
    let cell = dom::within(event, "td[data-row]")?;
    dom::number_in(&cell, "data-row").zip(dom::number_in(&cell, "data-column"))
}

fn column_name(app: App, column: usize) -> Option<String> {
    app.rows.with_untracked(|rows| rows.columns.get(column).cloned())
}

fn on_change(app: App, spec: &TableSpec, event: &Event) -> Option<()> {
    let (row, column) = place(event)?;
    change(app, spec, TableEdit::SetCell { row, column: column_name(app, column)?, text: event_target_value(event) });
    Some(())
}

fn on_click(app: App, spec: &TableSpec, event: &Event) -> Option<()> {
    let (row, column) = place(event)?;
    let (column, shown) = (column_name(app, column)?, dom::within(event, "button")?.text_content()?);
    let Cell::Mark(marks) = spec.cell(&column) else { return None };
    let next = if shown.trim().is_empty() {
        Some(0)
    } else {
        marks.iter().position(|mark| mark.eq_ignore_ascii_case(&shown)).map(|at| at + 1)
    };
    let text = next.and_then(|next| marks.get(next)).copied().unwrap_or_default().into();
    change(app, spec, TableEdit::SetCell { row, column, text });
    Some(())
}

fn on_key(event: &KeyboardEvent) -> Option<()> {
    let (cell, (_, column)) = (dom::within(event, "td[data-row]")?, place(event)?);
    let input = event.target()?.dyn_into::<HtmlInputElement>().ok();
    let caret_is_at = |end: fn(&HtmlInputElement) -> usize| {
        input.as_ref().is_none_or(|input| input.selection_start().ok().flatten() == Some(end(input) as u32))
    };
    let in_row = |row: Option<web_sys::Element>| row?.query_selector(&format!("[data-column='{column}']")).ok()?;
    let next = match event.key().as_str() {
        "ArrowDown" | "ArrowUp" if input.as_ref().is_some_and(|input| input.list().is_some()) => None,
        "Enter" if input.is_none() => None,
        "ArrowDown" | "Enter" => in_row(cell.parent_element()?.next_element_sibling()),
        "ArrowUp" => in_row(cell.parent_element()?.previous_element_sibling()),
        "ArrowLeft" if caret_is_at(|_| 0) => cell.previous_element_sibling(),
        "ArrowRight" if caret_is_at(|input| input.value().encode_utf16().count()) => cell.next_element_sibling(),
        _ => None,
    };
    let control: web_sys::HtmlElement = next?.first_element_child()?.dyn_into().ok()?;
    event.prevent_default();
    control.focus().ok()?;
    control.dyn_ref().map(HtmlInputElement::select)
}

fn on_paste(app: App, spec: &'static TableSpec, event: &ClipboardEvent) -> Option<()> {
    let (row, column) = place(event)?;
    let text = event.clipboard_data()?.get_data("text/plain").ok()?;
    if !text.trim_end_matches(['\r', '\n']).contains(['\t', '\n']) {
        return None;
    }
    event.prevent_default();
    app.answers.set_value(Default::default());
    let pasted = desk::change(app, Request::Paste { table: spec.name.into(), row, column, text });
    spawn_local(async move { pasted.await.into_iter().for_each(|(answer, _)| projects::take_reading(app, answer)) });
    Some(())
}
