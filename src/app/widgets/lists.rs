//! Lists and tables to read, which draw their first items and more on request.

use leptos::prelude::*;
use timeloom::internal::{Listing, ListingRow};

use super::row_button;
use crate::state::App;

const ITEMS_AT_FIRST: usize = 12;
const ROWS_AT_FIRST: usize = 100;
/// A cell this short, such as a date or a time, is not broken across lines.
const SHORT_CELL: usize = 14;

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

pub fn text_list(texts: Vec<String>) -> AnyView {
    long_list(texts, |text| text.clone().into_any())
}

pub fn whole_listing(app: App, listing: Listing) -> AnyView {
    listing_from(app, listing, usize::MAX)
}

pub fn listing(app: App, listing: Listing) -> AnyView {
    listing_from(app, listing, ROWS_AT_FIRST)
}

fn listing_from(app: App, listing: Listing, rows_at_first: usize) -> AnyView {
    let Listing { title, note, columns, rows } = listing;
    let shown = ArcRwSignal::new(rows_at_first);
    let more = more_button(shown.clone(), rows.len());
    let is_grid = rows.iter().flat_map(|row| &row.cells).any(|cell| cell.contains('\n'));
    let is_short = move |cell: &str| !is_grid && cell.chars().count() <= SHORT_CELL;
    let row = move |row: &ListingRow| {
        let subject = row.cells.first().map_or("", String::as_str);
        let button =
            row.button.clone().map(|button| view! { <td class="action">{row_button(app, button, subject)}</td> });
        view! {
            <tr>
                {row
                    .cells
                    .iter()
                    .map(|cell| view! { <td class:short=is_short(cell)>{cell.clone()}</td> })
                    .collect_view()} {button}
            </tr>
        }
    };
    let section = view! {
        <section class="listing">
            <h3>{title.clone()} " " <small>{note}</small></h3>
            <div class="listing-rows" tabindex="0" role="group" aria-label=title>
                <table class:ruled=is_grid>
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
