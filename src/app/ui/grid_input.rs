//! Typing, clicking and pasting in the table editor, which listens once for all its cells.

use leptos::prelude::*;
use leptos::task::spawn_local;
use timeloom::internal::{Cell, Edit, TableEdit, TableSpec};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Element, Event, HtmlElement, HtmlInputElement, KeyboardEvent};

use crate::dom;
use crate::services::{desk, files};
use crate::state::App;

pub fn change(app: App, spec: &TableSpec, edit: TableEdit) {
    desk::edit(app, Edit::Table(spec.name.into(), edit));
}

fn place(event: &Event) -> Option<(usize, usize)> {
    let cell = dom::within(event, "td[data-row]")?;
    dom::number_in(&cell, "data-row").zip(dom::number_in(&cell, "data-column"))
}

fn column_name(app: App, column: usize) -> Option<String> {
    app.rows.with_untracked(|rows| rows.columns.get(column).cloned())
}

pub fn on_change(app: App, spec: &TableSpec, event: &Event) -> Option<()> {
    let (row, column) = place(event)?;
    change(app, spec, TableEdit::SetCell { row, column: column_name(app, column)?, text: event_target_value(event) });
    Some(())
}

pub fn on_click(app: App, spec: &TableSpec, event: &Event) -> Option<()> {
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

pub fn on_key(app: App, event: &KeyboardEvent) -> Option<()> {
    let (cell, (row, column)) = (dom::within(event, "td[data-row]")?, place(event)?);
    let input = event.target()?.dyn_into::<HtmlInputElement>().ok();
    let caret_is_at = |end: fn(&HtmlInputElement) -> usize| {
        input.as_ref().is_none_or(|input| input.selection_start().ok().flatten() == Some(end(input) as u32))
    };
    let in_row = move |row: Option<Element>| row?.query_selector(&format!("[data-column='{column}']")).ok()?;
    let line = cell.parent_element()?;
    let next = match event.key().as_str() {
        _ if event.is_composing() => None,
        "Escape" => {
            let (input, stored) = (input?, app.rows.with_untracked(|rows| rows.cell(row, column).to_owned()));
            return (input.value() != stored).then(|| {
                event.prevent_default();
                input.set_value(&stored);
            });
        }
        "ArrowDown" | "ArrowUp" if input.as_ref().is_some_and(|input| input.list().is_some()) => None,
        "Enter" if input.is_none() => None,
        "Enter" if in_row(line.next_element_sibling()).is_none() => {
            // The row below comes into being with what was typed into this one.
            spawn_local(async move {
                desk::caught_up(app).await;
                if cell.matches(":focus-within").unwrap_or(false) {
                    in_row(line.next_element_sibling()).and_then(|below| enter(&below));
                }
            });
            None
        }
        "ArrowDown" | "Enter" => in_row(line.next_element_sibling()),
        "ArrowUp" => in_row(line.previous_element_sibling()),
        "ArrowLeft" if caret_is_at(|_| 0) => cell.previous_element_sibling(),
        "ArrowRight" if caret_is_at(|input| input.value().encode_utf16().count()) => cell.next_element_sibling(),
        _ => None,
    };
    enter(&next?).map(|()| event.prevent_default())
}

fn enter(cell: &Element) -> Option<()> {
    let control: HtmlElement = cell.first_element_child()?.dyn_into().ok()?;
    control.focus().ok()?;
    control.dyn_ref().into_iter().for_each(HtmlInputElement::select);
    Some(())
}

pub fn on_paste(app: App, spec: &TableSpec, event: &ClipboardEvent) -> Option<()> {
    let (place, text) = (place(event)?, event.clipboard_data()?.get_data("text/plain").ok()?);
    text.trim_end_matches(['\r', '\n']).contains(['\t', '\n']).then(|| {
        event.prevent_default();
        files::paste(app, spec.name, place, text);
    })
}
