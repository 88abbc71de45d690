//! Sheets to print, as they will come out.

use leptos::prelude::*;
use leptos::task::spawn_local;
use timeloom::internal::{Answer, Listing, PAGES_AT_ONCE, Request, counted};

use crate::services::desk;
use crate::state::App;
use crate::text::grouped;
use crate::widgets::{dialog, whole_listing};

pub fn print(app: App, title: String) -> AnyView {
    let (filter, first) = (RwSignal::new(String::new()), RwSignal::new(0));
    let pages: RwSignal<Option<(Vec<Listing>, usize)>> = RwSignal::default();
    let printout = title.clone();
    Effect::new(move || {
        let request = Request::Print { title: printout.clone(), filter: filter.get(), first_page: first.get() };
        let laid_out = desk::ask(app, request);
        spawn_local(async move {
            if let Some((Answer::Pages { pages: found, total }, _)) = laid_out.await {
                pages.try_set(Some((found, total)));
            }
        });
    });
    let known_total = move || pages.with(|pages| pages.as_ref().map(|(_, total)| *total));
    let total = move || known_total().unwrap_or(0);
    let tally = move || match known_total() {
        None => "Laying out…".into(),
        Some(0) => "No sheets".into(),
        Some(total @ ..=PAGES_AT_ONCE) => counted(total, "sheet", "sheets"),
        Some(total) => {
            let [from, to, total] =
                [first.get() + 1, (first.get() + PAGES_AT_ONCE).min(total), total].map(|count| grouped(count as f64));
            format!("Sheets {from} to {to} of {total}")
        }
    };
    let heading = format!("{} · {title}", untrack(|| app.read(|project| project.name.clone())));
    let page = move |page: Listing| {
        view! {
            <div class="page">
                <p class="quiet">{heading.clone()}</p>
                {whole_listing(app, page)}
            </div>
        }
    };
    let narrow = move |event| {
        first.set(0);
        filter.set(event_target_value(&event));
    };
    let turn = move |_| first.set(Some(first.get() + PAGES_AT_ONCE).filter(|next| *next < total()).unwrap_or(0));
    let body = view! {
        <div class="dialog-body pages">
            {move || pages.get().unwrap_or_default().0.into_iter().map(&page).collect_view()}
        </div>
        <footer class="row">
            <input type="search" aria-label="Only sheets for" placeholder="Only sheets for…" on:input=narrow />
            <span class="quiet" role="status">
                {tally}
            </span>
            <Show when=move || { total() > PAGES_AT_ONCE }>
                <button on:click=turn>"Next sheets"</button>
            </Show>
            <span class="spacer"></span>
            <button class="primary" disabled=move || total() == 0 on:click=|_| drop(window().print())>
                "Print"
            </button>
        </footer>
    };
    dialog(app, "wide print", title, body)
}
