//! The ways to hand a plan out, and to keep it.

use leptos::prelude::*;
use leptos::task::spawn_local;
use timeloom::internal::{Answer, Export, Handouts, Request, capitalised};

use crate::services::{desk, files};
use crate::state::{App, Dialog};
use crate::widgets::{Icon, datalist, dialog, icon};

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
            <button class="choice" on:click=move |_| files::export(app, export.clone())>
                <b>{format!("{title} (.{extension})")}</b>
                <small>{remark}</small>
            </button>
        }
    };
    let printout = move |title: String| {
        let label = title.clone();
        view! { <button on:click=move |_| app.dialog.set(Dialog::Print(title.clone()))>{icon(Icon::Printer)} {label}</button> }
    };
    let minor = move |label: String, export: Export| {
        view! {
            <button class="small" on:click=move |_| files::export(app, export.clone())>
                {label}
            </button>
        }
    };
    let tables = tables.into_iter().map(|name| minor(format!("{} (.csv)", capitalised(&name)), Export::Table(name)));
    let solutions = solutions
        .into_iter()
        .map(|extension| minor(format!("Benchmark solution (.{extension})"), Export::Whole(extension)));
    let others: Vec<_> = tables.chain(solutions).collect();
    let handing_out = has_events.then(|| {
        view! {
            <h3>"Hand it out"</h3>
            <div class="choices">
                {file("html", "Page to share", "One read-only file. Each person picks their name.")}
                {file("csv", "Schedule", "The plan as one plain table.")}
                {has_dates.then(|| file("ics", "Calendar for everyone", "Every event, for any calendar app."))}
            </div>
            {has_dates.then(|| own_calendar(app))}
            <h3>"Print"</h3>
            <div class="row">{printouts.into_iter().map(printout).collect_view()}</div>
        }
    });
    let body = view! {
        <div class="dialog-body export">
            <h3>"Keep it, or work on it elsewhere"</h3>
            <div class="choices">
                {file("timeloom", "Project", "Everything, as a backup or for a colleague to carry on with.")}
                {file("xlsx", "Workbook", "Every table. Edit it in a spreadsheet and bring it back.")}
            </div>
            {handing_out}
            {(!has_events)
                .then(|| view! { <p class="quiet">"Once there is a plan, you can also print it and share it."</p> })}
            {(!others.is_empty())
                .then(|| {
                    view! {
                        <h3>"Single tables"</h3>
                        <div class="row">{others}</div>
                    }
                })}
        </div>
    };
    dialog(app, "", "Export".into(), body)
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
        <div class="row">
            <input
                aria-label="One person’s name"
                placeholder="One person’s name"
                list="people"
                on:input=move |event| name.set(event_target_value(&event))
            />
            {completions}
            <button
                disabled=move || !is_known()
                on:click=move |_| files::export(app, Export::CalendarFor(name.get_untracked()))
            >
                "Download their calendar"
            </button>
        </div>
    }
}
