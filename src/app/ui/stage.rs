//! The middle of the page: the planner's views.

use leptos::prelude::*;
use leptos::task::spawn_local;
use timeloom::internal::{Control, Request};

use super::data::{fault_heading, show_cell};
use crate::services::solver::{self, Options};
use crate::services::{desk, files};
use crate::state::App;
use crate::widgets::{datalist, listing, own_labels, select};
use crate::{board, dom};

pub fn stage(app: App) -> impl IntoView {
    let views = Memo::new(move |_| app.read(|project| project.views.clone()));
    let shown = Memo::new(move |_| {
        let chosen = app.viewpoint.with(|viewpoint| viewpoint.focus.view.clone());
        views.with(|views| views.iter().position(|view| *view == chosen).unwrap_or(0))
    });
    let tab = move |(place, title): (usize, String)| {
        let label = title.clone();
        let show = move |_| {
            board::put_down(app);
            desk::look(app, |viewpoint| viewpoint.focus.view.clone_from(&title));
            dom::find(".board").iter().for_each(|board| board.scroll_to_with_x_and_y(0.0, 0.0));
        };
        view! {
            <button aria-pressed=move || (shown.get() == place).to_string() on:click=show>
                {label}
            </button>
        }
    };
    let controls = Memo::new(move |_| app.view.with(|view| view.controls.clone()));
    let legend = Memo::new(move |_| app.view.with(|view| view.legend.clone()));
    let listings = Memo::new(move |_| app.view.with(|view| view.listings.clone()));
    let swatch = |(tone, label)| {
        view! {
            <span class="legend">
                <i class=format!("zone {}", board::tone_class(tone))></i>
                {label}
            </span>
        }
    };
    let has_board = Memo::new(move |_| app.view.with(|view| view.board.is_some()));
    let hint = Memo::new(move |_| app.view.with(|view| view.hint.clone()));
    let is_bare = Memo::new(move |_| !has_board.get() && listings.with(Vec::is_empty));
    view! {
        <h2 class="unseen">"Plan"</h2>
        <div class="tabs" role="group" aria-label="Views">
            {move || views.get().into_iter().enumerate().map(tab).collect_view()}
        </div>
        {fault(app)}
        <div class="above-board">
            <div class="controls row">
                {move || controls.get().into_iter().map(|each| control(app, each)).collect_view()}
                {move || legend.get().into_iter().map(swatch).collect_view()}
            </div>
            <p class="quiet hint">{move || (!is_bare.get()).then(|| hint.get())}</p>
        </div>
        <Show when=move || is_bare.get() && hint.with(|hint| !hint.is_empty())>{nothing_to_show(app, hint)}</Show>
        <Show when=move || has_board.get()>{board::board(app)}</Show>
        <Show when=move || listings.with(|listings| !listings.is_empty())>
            <div class="listings" class:beside-board=has_board>
                {move || listings.get().into_iter().map(|each| listing(app, each)).collect_view()}
            </div>
        </Show>
        <Show when=move || app.view.with(|view| view.tray.is_some())>{board::tray(app)}</Show>
        {board::held_panel(app)}
    }
}

/// What to do first, in place of a board.
fn nothing_to_show(app: App, hint: Memo<String>) -> impl IntoView {
    let template =
        move |_| untrack(|| app.planner()).into_iter().for_each(|info| files::download_template(app, info.id));
    view! {
        <div class="empty">
            <p>{hint}</p>
            <Show when=move || app.is_blank()>
                <p class="quiet">
                    "If you would rather work in a spreadsheet, fill in the template and drop it on this page."
                </p>
                <button on:click=template>"Download the template"</button>
            </Show>
        </div>
    }
}

fn fault(app: App) -> impl IntoView {
    let fault = Memo::new(move |_| app.read(|project| project.fault.clone()));
    move || {
        let fault = fault.get()?;
        let (tone, title) = fault_heading(&fault);
        let go_there =
            fault.cell.map(|cell| view! { <button on:click=move |_| show_cell(app, cell.clone())>"Show me"</button> });
        Some(view! {
            <div class=format!("fault {tone}") role="status">
                <h3>{title}</h3>
                <p>{fault.text}</p>
                {go_there}
                <p class="quiet">"Nothing is lost. The board comes back once that is done."</p>
            </div>
        })
    }
}

fn control(app: App, control: Control) -> AnyView {
    match control {
        Control::Choice { key, label, options, chosen } => {
            let select = select(&label, own_labels(options), &chosen, move |value| set_control(app, &key, value));
            view! { <label class="inline">{label} {select}</label> }.into_any()
        }
        Control::Search { key, label, completions } => {
            let list = format!("completions-{}", key.replace(' ', "-"));
            let value = app
                .viewpoint
                .with_untracked(|viewpoint| viewpoint.focus.controls.get(&key).cloned().unwrap_or_default());
            let search = view! {
                <input
                    type="search"
                    aria-label=label.clone()
                    placeholder=label
                    list=list.clone()
                    prop:value=value
                    on:input=move |event| set_control(app, &key, event_target_value(&event))
                />
                {datalist(list, completions)}
            };
            search.into_any()
        }
        Control::Button(button) => {
            let act = move |_| desk::act(app, &button.action, String::new());
            view! { <button on:click=act>{button.label}</button> }.into_any()
        }
        Control::Solve { label, method } => {
            let solve =
                move |_| solver::start(app, Options { method: method.clone(), ..app.solver.options.get_untracked() });
            view! {
                <button disabled=move || app.solver.running.get() on:click=solve>
                    {label}
                </button>
            }
            .into_any()
        }
    }
}

fn set_control(app: App, key: &str, value: String) {
    board::put_down(app);
    app.viewpoint.update(|viewpoint| drop(viewpoint.focus.controls.insert(key.into(), value)));
    let shown = desk::ask(app, Request::Show);
    spawn_local(async move {
        shown.await;
        let is_search = app.view.with_untracked(|view| board::find_card(view, |card| card.faded).is_some());
        if is_search {
            request_animation_frame(move || board::reveal_card(app, |card| !card.faded));
        }
    });
}
