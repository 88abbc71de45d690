//! Pieces that several panels use.

use leptos::prelude::*;
use timeloom::internal::{Listing, ListingRow};
use web_sys::{Element, Event, HtmlInputElement};

use crate::dom;
use crate::services::{desk, projects};
use crate::state::{App, Dialog};

const ITEMS_AT_FIRST: usize = 12;
const ROWS_AT_FIRST: usize = 100;

#[derive(Clone, Copy)]
pub enum Icon {
    Logo,
    Undo,
    Redo,
    Pin,
    Close,
    Download,
    Folder,
    Clock,
    Play,
    Stop,
    Widen,
    Panel,
    Bin,
}

pub fn icon(icon: Icon) -> impl IntoView {
    let path = match icon {
        Icon::Logo => "M3 6h9M17 6h4M3 12h2M10 12h11M3 18h11M19 18h2",
        Icon::Undo => "M9 5 4 10l5 5M4 10h10a5 5 0 0 1 0 10h-3",
        Icon::Redo => "m15 5 5 5-5 5M20 10H10a5 5 0 0 0 0 10h3",
        Icon::Pin => "M9 3h6l-1 7 4 4H6l4-4zM12 14v7",
        Icon::Close => "m6 6 12 12M18 6 6 18",
        Icon::Download => "M12 4v11M7 11l5 5 5-5M5 20h14",
        Icon::Folder => "M3 6h6l2 2h10v11H3z",
        Icon::Clock => "M12 3a9 9 0 1 0 .01 0M12 7v5l3 2",
        Icon::Play => "M7 5v14l12-7z",
        Icon::Stop => "M6 6h12v12H6z",
        Icon::Widen => "M3 12h18M7 8l-4 4 4 4M17 8l4 4-4 4",
        Icon::Panel => "M3 5h18v14H3zM9 5v14",
        Icon::Bin => "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13",
    };
    view! {
        <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
            <path d=path></path>
        </svg>
    }
}

pub fn icon_button(symbol: Icon, label: impl Into<String>, click: impl Fn() + 'static) -> impl IntoView {
    let label: String = label.into();
    view! {
        <button class="bare" title=label.clone() aria-label=label on:click=move |_| click()>
            {icon(symbol)}
        </button>
    }
}

pub fn open_button(app: App, class: &'static str) -> impl IntoView {
    let chosen = move |event: Event| {
        let input: HtmlInputElement = event_target(&event);
        input.files().iter().for_each(|files| projects::open_files(app, files));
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

/// A scroller's offset and a height that it cannot exceed, with the handler that keeps them current.
pub fn scroll_window() -> (RwSignal<(f32, f32)>, impl Fn(Event) + Copy) {
    let height = || window().inner_height().ok().and_then(|height| height.as_f64()).unwrap_or(1000.0) as f32;
    let shown = RwSignal::new((0.0, height()));
    let resized = window_event_listener(leptos::ev::resize, move |_| shown.update(|shown| shown.1 = height()));
    on_cleanup(move || resized.remove());
    (shown, move |event: Event| shown.update(|shown| shown.0 = event_target::<Element>(&event).scroll_top() as f32))
}

fn more_button(shown: ArcRwSignal<usize>, count: usize) -> impl IntoView {
    move || {
        let (left, shown) = (count.saturating_sub(shown.get()), shown.clone());
        (left > 0).then(|| {
            view! {
                <button class="link" on:click=move |_| shown.update(|shown| *shown *= 4)>
                    {format!("Show more ({left} left)")}
                </button>
            }
        })
    }
}

/// A list that draws its first items, and more on request.
pub fn long_list<T: Send + Sync + 'static>(items: Vec<T>, draw: impl Fn(&T) -> AnyView + Send + 'static) -> AnyView {
    let shown = ArcRwSignal::new(ITEMS_AT_FIRST);
    let more = more_button(shown.clone(), items.len());
    let drawn = move || items.iter().take(shown.get()).map(|item| view! { <li>{draw(item)}</li> }).collect_view();
    view! {
        <ul class="list">{drawn}</ul>
        {more}
    }
    .into_any()
}

pub fn listing(app: App, listing: Listing) -> AnyView {
    listing_from(app, listing, ROWS_AT_FIRST)
}

pub fn listing_from(app: App, listing: Listing, rows_at_first: usize) -> AnyView {
    let Listing { title, note, columns, rows } = listing;
    let shown = ArcRwSignal::new(rows_at_first);
    let more = more_button(shown.clone(), rows.len());
    let row = move |row: &ListingRow| {
        let button = row.button.clone().map(|button| {
            let name = format!("{}: {}", button.label, row.cells.first().map_or("", String::as_str));
            view! {
                <td>
                    <button
                        class="small"
                        aria-label=name
                        on:click=move |_| desk::act(app, &button.action, String::new())
                    >
                        {button.label.clone()}
                    </button>
                </td>
            }
        });
        view! { <tr>{row.cells.iter().map(|cell| view! { <td>{cell.clone()}</td> }).collect_view()} {button}</tr> }
    };
    let section = view! {
        <section class="listing">
            <h3>{title.clone()} " " <small>{note}</small></h3>
            <div class="listing-rows" tabindex="0" role="group" aria-label=title>
                <table>
                    <thead>
                        <tr>
                            {columns.into_iter().map(|column| view! { <th scope="col">{column}</th> }).collect_view()}
                        </tr>
                    </thead>
                    <tbody>{move || rows.iter().take(shown.get()).map(row).collect_view()}</tbody>
                </table>
            </div>
            {more}
        </section>
    };
    section.into_any()
}

pub fn dialog(app: App, class: &'static str, title: String, body: impl IntoView + 'static) -> AnyView {
    let node = NodeRef::<leptos::html::Dialog>::new();
    node.on_load(|dialog| drop(dialog.show_modal()));
    let close = move || app.dialog.set(Dialog::None);
    let opener = document().active_element().map(|element| element.id()).filter(|id| !id.is_empty());
    on_cleanup(move || {
        opener.into_iter().for_each(|id| request_animation_frame(move || dom::focus(&format!("#{id}"))));
    });
    let dialog = view! {
        <dialog node_ref=node class=class aria-labelledby="dialog-title" on:close=move |_| close()>
            <header class="row">
                <h2 id="dialog-title">{title}</h2>
                <span class="spacer"></span>
                {icon_button(Icon::Close, "Close", close)}
            </header>
            {body}
        </dialog>
    };
    dialog.into_any()
}

/// "9 pieces · 5 people".
pub fn size_line(size: &[(String, usize)]) -> String {
    let counts = size.iter().filter(|(_, count)| *count > 0);
    let line = |(name, count): &(String, usize)| format!("{} {}", dom::capitalised(name), dom::grouped(*count as f64));
    counts.map(line).collect::<Vec<_>>().join(" · ")
}
