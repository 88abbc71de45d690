//! An open project: the toolbar and three panes, which a narrow screen shows one at a time.

use leptos::prelude::*;

use super::{assistant, data, publishing, score, stage, toolbar};
use crate::dom;
use crate::state::{App, Pane, Width};

pub fn workspace(app: App) -> impl IntoView {
    let is_shown = move |pane: Pane| move || app.pane.get() == pane;
    // A table or a board holds more stops than anyone would Tab through.
    let skip = move |pane: Pane, label: &'static str, selector: &'static str| {
        let go = move |_| {
            app.pane.set(pane);
            dom::focus_soon(selector);
        };
        view! {
            <button class="skip" on:click=go>
                {label}
            </button>
        }
    };
    let tab = move |pane: Pane, label: &'static str| {
        view! {
            <button aria-pressed=move || is_shown(pane)().to_string() on:click=move |_| app.pane.set(pane)>
                {label}
                {(pane == Pane::Score).then(|| badge(app))}
            </button>
        }
    };
    view! {
        {toolbar::toolbar(app)}
        <main
            class="workspace"
            class:wide-data=move || app.data_width.get() == Width::Wide
            class:no-data=move || app.data_width.get() == Width::Folded
        >
            <h1 class="unseen">{move || app.read(|project| project.name.clone())}</h1>
            <section class="pane data" class:shown=is_shown(Pane::Data) aria-label="Data">
                {skip(Pane::Plan, "Skip to the plan", ".stage .skip")}
                {data::data(app)}
            </section>
            <section class="pane stage" class:shown=is_shown(Pane::Plan) aria-label="Plan">
                {skip(Pane::Score, "Skip to the score", ".side")}
                {stage::stage(app)}
            </section>
            <section class="pane side" class:shown=is_shown(Pane::Score) tabindex="-1" aria-label="Score">
                {score::score(app)}
                {assistant::assistant(app)}
                {publishing::publishing(app)}
            </section>
        </main>
        <nav class="pane-tabs" aria-label="Panes">
            {tab(Pane::Data, "Data")}
            {tab(Pane::Plan, "Plan")}
            {tab(Pane::Score, "Score")}
        </nav>
    }
}

/// Whether the plan keeps its rules, for when the score is out of sight.
fn badge(app: App) -> impl IntoView {
    move || {
        let problems = app.verdict.with(|verdict| verdict.has_plan.then_some(verdict.violations.count))?;
        let (class, sign) =
            if problems == 0 { ("badge good", "✓".into()) } else { ("badge bad", format!("! {problems}")) };
        Some(view! { <span class=class>{sign}</span> })
    }
}
