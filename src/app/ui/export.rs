//! The ways to hand a plan out: files and print.

use leptos::prelude::*;
use leptos::task::spawn_local;
use timeloom::internal::{Answer, Export, Handouts, Listing, PAGES_AT_ONCE, Request};

use super::parts::{datalist, dialog, listing_from};
use crate::dom;
use crate::services::{desk, projects};
use crate::state::{App, Dialog};

const MOST_COMPLETIONS: usize = 50;

pub fn begin(app: App) {
    spawn_local(async move {
        if let Some((Answer::Handouts(handouts), _)) = desk::ask(app, Request::Handouts).await {
            app.handouts.set(handouts);
            app.dialog.set(Dialog::Export);
        }
    });
}

pub fn export(app: App) -> AnyView {
    let Handouts { tables, has_events, has_dates, solutions, printouts, .. } = app.handouts.get_untracked();
    let file = move |extension: &str, title: &str, remark: &'static str| {
        let export = Export::Whole(extension.into());
        view! {
            <button class="choice" on:click=move |_| projects::export(app, export.clone())>
                <b>{format!("{title} (.{extension})")}</b>
                <small>{remark}</small>
            </button>
        }
    };
    let printout = move |title: String| {
        let label = title.clone();
        view! { <button on:click=move |_| app.dialog.set(Dialog::Print(title.clone()))>{label}</button> }
    };
    let table = move |name: String| {
        let label = dom::capitalised(&name);
        view! {
            <button class="small" on:click=move |_| projects::export(app, Export::Table(name.clone()))>
                {label}
            </button>
        }
    };
    let body = view! {
        <div class="dialog-body">
            <div class="choices">
                {file("timeloom", "Project", "Everything, for a colleague to carry on with, or to keep.")}
                {file("xlsx", "Workbook", "Every table. Edit it in a spreadsheet and bring it back.")}
                {has_events.then(|| file("html", "Page to share", "One read-only file. Each person picks their name."))}
                {has_events.then(|| file("csv", "Schedule", "The plan as one plain CSV table."))}
                {has_dates.then(|| file("ics", "Calendar for everyone", "Every event, for any calendar app."))}
                {solutions
                    .iter()
                    .map(|extension| file(extension, "Solution", "In the benchmark’s own format."))
                    .collect_view()}
            </div>
            {has_dates.then(|| own_calendar(app))}
            {has_events
                .then(|| {
                    view! {
                        <h3>"Print"</h3>
                        <div class="row">{printouts.into_iter().map(printout).collect_view()}</div>
                    }
                })}
            <h3>"Single tables"</h3>
            <div class="row">{tables.into_iter().map(table).collect_view()}</div>
        </div>
    };
    dialog(app, "", "Hand it out".into(), body)
}

fn own_calendar(app: App) -> impl IntoView {
    let name = RwSignal::new(String::new());
    let completions = move || {
        let typed = name.get().to_lowercase();
        let matching = |person: &&String| person.to_lowercase().contains(&typed);
        let people = app
            .handouts
            .with(|handouts| handouts.people.iter().filter(matching).take(MOST_COMPLETIONS).cloned().collect());
        datalist("people".into(), people)
    };
    let is_known = move || {
        let typed = name.get().trim().to_lowercase();
        app.handouts.with(|handouts| handouts.people.iter().any(|person| person.to_lowercase() == typed))
    };
    view! {
        <h3>"Calendar for one person"</h3>
        <div class="row">
            <input
                aria-label="Person"
                placeholder="Name"
                list="people"
                on:input=move |event| name.set(event_target_value(&event))
            />
            {completions}
            <button
                disabled=move || !is_known()
                on:click=move |_| projects::export(app, Export::CalendarFor(name.get_untracked()))
            >
                "Download their calendar"
            </button>
        </div>
    }
}

pub fn print(app: App, title: String) -> AnyView {
    let (filter, first) = (RwSignal::new(String::new()), RwSignal::new(0));
    let pages: RwSignal<(Vec<Listing>, usize)> = RwSignal::default();
    let printout = title.clone();
    Effect::new(move || {
        let laid_out =
            desk::ask(app, Request::Print { title: printout.clone(), filter: filter.get(), first_page: first.get() });
        spawn_local(async move {
            if let Some((Answer::Pages { pages: found, total }, _)) = laid_out.await {
                pages.try_set((found, total));
            }
        });
    });
    let total = move || pages.with(|(_, total)| *total);
    let name = untrack(|| app.read(|project| project.name.clone()));
    let page = move |page: Listing| {
        view! {
            <div class="page">
                <p class="quiet">{name.clone()}</p>
                {listing_from(app, page, usize::MAX)}
            </div>
        }
    };
    let narrow = move |event| {
        first.set(0);
        filter.set(event_target_value(&event));
    };
    let body = view! {
        <div class="dialog-body pages">{move || pages.get().0.into_iter().map(&page).collect_view()}</div>
        <footer class="row">
            <input type="search" aria-label="Only sheets for" placeholder="Only sheets for…" on:input=narrow />
            <span class="quiet">
                {move || {
                    format!(
                        "{} to {} of {}",
                        (first.get() + 1).min(total()),
                        (first.get() + PAGES_AT_ONCE).min(total()),
                        total(),
                    )
                }}
            </span>
            <Show when=move || { total() > PAGES_AT_ONCE }>
                <button on:click=move |_| {
                    first.set(Some(first.get() + PAGES_AT_ONCE).filter(|next| *next < total()).unwrap_or(0))
                }>"Next sheets"</button>
            </Show>
            <span class="spacer"></span>
            <button class="primary" on:click=|_| drop(window().print())>
                "Print"
            </button>
        </footer>
    };
    dialog(app, "wide print", title, body)
}
