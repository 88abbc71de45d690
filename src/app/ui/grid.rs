//! A table editor that works as a spreadsheet does. It draws only the rows on screen.

use leptos::prelude::*;
use timeloom::internal::{Cell, CellAddress, TableEdit, TableSpec, capitalised};
use web_sys::{Event, HtmlInputElement};

use super::grid_input::{change, on_change, on_click, on_key, on_paste};
use crate::dom::{self, pixels};
use crate::services::desk;
use crate::state::App;
use crate::widgets::{Icon, datalist, icon, scroll_window};

const ROW_HEIGHT: f32 = 30.0;
/// The window of rows moves in steps of this many.
const ROW_STEP: usize = 10;

pub fn scroll_to(row: usize) {
    if let Some(grid) = dom::find(".grid") {
        grid.set_scroll_top((row.saturating_sub(2) as f32 * ROW_HEIGHT) as i32);
    }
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
        app.read(|project| project.fault.as_ref()?.cell.clone()).filter(|cell| cell.table == spec.name)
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
                // Tab passes it by: the first space typed into what should be the next row would remove this one.
                <td class="remove" data-row=row data-column=move || columns.read().len()>
                    <button
                        tabindex="-1"
                        title="Remove the row"
                        aria-label=format!("Remove row {}", row + 2)
                        on:click=move |_| change(app, spec, TableEdit::RemoveRow(row))
                    >
                        {icon(Icon::Close)}
                    </button>
                </td>
            </tr>
        }
    };
    view! {
        <div
            class="grid"
            class:unfinished=move || app.read(|project| project.fault.as_ref().is_some_and(|fault| fault.is_unfinished))
            on:scroll=on_scroll
            on:change=move |event| _ = on_change(app, spec, &event)
            on:click=move |event| _ = on_click(app, spec, &event)
            on:keydown=move |event| _ = on_key(app, &event)
            on:paste=move |event| _ = on_paste(app, spec, &event)
        >
            <table aria-label=capitalised(spec.name)>
                <thead>
                    <tr>
                        <td class="number"></td>
                        <For
                            each=move || columns.get()
                            key=Clone::clone
                            children=move |(_, name)| heading(app, spec, name)
                        />
                        <td class="remove"></td>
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
        // A name that is accepted brings a new heading, and one that is refused must not linger.
        event_target::<HtmlInputElement>(&event).set_value(&old);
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

fn cell(
    app: App,
    spec: &'static TableSpec,
    (row, column): (usize, usize),
    name: String,
    fault: Memo<Option<CellAddress>>,
) -> impl IntoView {
    let kind = spec.cell(&name);
    let text = Memo::new(move |_| app.rows.with(|rows| rows.cell(row, column).to_owned()));
    let label = format!("{name}, row {}", row + 2);
    let control = match kind {
        Cell::Mark(_) => {
            view! { <button aria-label=move || format!("{label}: {}", text.read())>{text}</button> }.into_any()
        }
        _ => {
            let placeholder = match kind {
                Cell::Date => Some("yyyy-mm-dd"),
                Cell::Time => Some("hh:mm"),
                _ => (column == 0).then_some("Add…"),
            };
            let completes = matches!(kind, Cell::Refers(_) | Cell::RefersToMany(_) | Cell::Choice(_));
            let list = completes.then(|| format!("names-{column}"));
            view! { <input aria-label=label prop:value=text list=list placeholder=placeholder autocomplete="off" /> }
                .into_any()
        }
    };
    let is_faulty =
        move || fault.with(|fault| fault.as_ref().is_some_and(|cell| cell.row == row && cell.column == name));
    view! {
        <td class=width_class(kind) class:faulty=is_faulty data-row=row data-column=column>
            {control}
        </td>
    }
}
