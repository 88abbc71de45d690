//! The score panel: whether the plan is valid, its figures, and who and what is behind each.

use leptos::prelude::*;
use timeloom::internal::{Finding, Findings, Measure, Verdict, counted};

use super::data::fault_heading;
use super::plot::plot;
use crate::board;
use crate::services::desk;
use crate::state::{App, Pane};
use crate::text::{grouped, size_line};
use crate::widgets::{long_list, text_list};

const MOST_PEOPLE_NAMED: usize = 200;

pub fn score(app: App) -> impl IntoView {
    let part =
        move |read: fn(&Verdict) -> &Vec<String>| Memo::new(move |_| app.verdict.with(|verdict| read(verdict).clone()));
    let sentences = |class: &'static str, texts: Memo<Vec<String>>| {
        move || texts.get().into_iter().map(|text| view! { <p class=class>{text}</p> }).collect_view()
    };
    // Without a plan every figure is nought, which would look like a perfect score.
    let names = Memo::new(move |_| {
        app.verdict.with(|verdict| {
            let measures = verdict.measures.iter().filter(|_| verdict.has_plan);
            measures.map(|measure| measure.name.clone()).enumerate().collect::<Vec<_>>()
        })
    });
    let violations = Memo::new(move |_| {
        app.verdict
            .with(|verdict| (verdict.has_plan && verdict.violations.count > 0).then(|| verdict.violations.clone()))
    });
    // Only the first figure that changed is plotted: a later one may rightly have been given up for it.
    let plotted = Memo::new(move |_| {
        let (trace, verdict) = (app.solver.trace.read(), app.verdict.read());
        let ((_, first), (_, last)) = trace.first().zip(trace.last())?;
        (0..verdict.measures.len())
            .find(|&place| verdict.measures[place].headline && first.get(place) != last.get(place))
    });
    let skipped = part(|verdict| &verdict.skipped);
    view! {
        <div class="pane-head">
            <h2>"Score"</h2>
        </div>
        <div class="block">
            {status(app)} {sentences("obstacle", part(|verdict| &verdict.obstacles))}
            {move || violations.get().map(|violations| findings(app, violations))}
            <For
                each=move || names.get()
                key=Clone::clone
                children=move |(place, name)| measure(app, place, name, plotted)
            /> {sentences("note", part(|verdict| &verdict.notes))}
            <p class="quiet">
                {move || (!app.is_blank()).then(|| app.verdict.with(|verdict| size_line(&verdict.size)))}
            </p> <Show when=move || skipped.with(|skipped| !skipped.is_empty())>
                <details>
                    <summary>"Rows of the plan that no longer fit"</summary>
                    {move || text_list(skipped.get())}
                </details>
            </Show>
        </div>
    }
}

fn status(app: App) -> impl IntoView {
    let status = Memo::new(move |_| {
        if let Some((tone, title)) = app.read(|project| project.fault.as_ref().map(fault_heading)) {
            return (tone, title.into());
        }
        app.verdict.with(|verdict| match (verdict.has_plan, verdict.violations.count) {
            (false, _) if app.solver.running.get() => ("plain", "Looking for a first plan…".into()),
            (false, _) if app.is_blank() => ("plain", "Nothing to plan yet".into()),
            (false, _) => ("plain", "No plan yet: press Solve".into()),
            (_, 0) if verdict.optimal => ("good", "✓ Best possible plan".into()),
            (_, 0) => ("good", "✓ Every rule is kept".into()),
            (_, count) => ("bad", format!("! {}", counted(count, "problem", "problems"))),
        })
    });
    view! {
        <p
            class=move || format!("status {}", status.with(|(tone, _)| *tone))
            data-measure="violations"
            data-value=move || app.verdict.with(|verdict| verdict.violations.count)
        >
            {move || status.get().1}
        </p>
    }
}

fn measure(app: App, place: usize, name: String, plotted: Memo<Option<usize>>) -> impl IntoView {
    let measure: Memo<Measure> =
        Memo::new(move |_| app.verdict.with(|verdict| verdict.measures.get(place).cloned().unwrap_or_default()));
    let is_open = Memo::new(move |_| app.viewpoint.with(|viewpoint| viewpoint.explained == measure.read().name));
    let toggle = move |_| {
        let explained = if is_open.get_untracked() { String::new() } else { measure.get_untracked().name };
        app.pointed_at.set(Vec::new());
        desk::look(app, |viewpoint| viewpoint.explained = explained);
    };
    let causes = Memo::new(move |_| {
        app.verdict
            .with(|verdict| (is_open.get() && verdict.explained == measure.read().name).then(|| verdict.causes.clone()))
    });
    view! {
        <div class="measure" class:headline=move || measure.read().headline>
            <button aria-expanded=move || is_open.get().to_string() on:click=toggle>
                <span>{move || measure.get().label}</span>
                <span class="figure">
                    <b data-measure=name data-value=move || measure.read().value.to_string()>
                        {move || grouped(measure.read().value)}
                    </b>
                    " "
                    <small>{move || measure.get().unit}</small>
                </span>
            </button>
            {move || {
                (plotted.get() == Some(place)).then(|| plot(&app.solver.trace.read(), place, &measure.read().label))
            }}
            {move || causes.get().map(|causes| findings(app, causes))}
        </div>
    }
}

fn findings(app: App, Findings { first: found, count }: Findings) -> impl IntoView {
    let remark = match count {
        0 => Some("Nothing adds to this.".into()),
        _ => (count > found.len()).then(|| format!("These are the first {} of {count}.", found.len())),
    };
    view! {
        <div class="findings">
            {long_list(found, move |found| finding(app, found))}
            {remark.map(|text| view! { <p class="quiet">{text}</p> })}
        </div>
    }
}

fn finding(app: App, found: &Finding) -> AnyView {
    let cards = found.cards.clone();
    let people = (!found.people.is_empty()).then(|| {
        let named = found.people[..found.people.len().min(MOST_PEOPLE_NAMED)].join(", ");
        let more = if found.people.len() > MOST_PEOPLE_NAMED { ", …" } else { "" };
        view! {
            <details>
                <summary>{format!("Who ({})", found.people.len())}</summary>
                <p>{named} {more}</p>
            </details>
        }
    });
    view! {
        <button class="finding" on:click=move |_| point_at(app, cards.clone())>
            {found.text.clone()}
        </button>
        {people}
    }
    .into_any()
}

/// Marks cards on the board and scrolls to the first.
fn point_at(app: App, cards: Vec<String>) {
    if !cards.is_empty() {
        app.pane.set(Pane::Plan);
    }
    app.pointed_at.set(cards.clone());
    request_animation_frame(move || board::reveal_card(app, |card| cards.contains(&card.id)));
}
