//! The score panel: whether the plan is valid, its figures, and who and what is behind each.

use leptos::prelude::*;
use timeloom::internal::{Finding, Measure, Verdict, counted};

use super::parts::{long_list, size_line};
use crate::services::desk;
use crate::state::{App, Pane};
use crate::{board, dom};

const MOST_PEOPLE_NAMED: usize = 200;

pub fn score(app: App) -> impl IntoView {
    let part =
        move |read: fn(&Verdict) -> &Vec<String>| Memo::new(move |_| app.verdict.with(|verdict| read(verdict).clone()));
    let sentences = |class: &'static str, texts: Memo<Vec<String>>| {
        move || texts.get().into_iter().map(|text| view! { <p class=class>{text}</p> }).collect_view()
    };
    let names = Memo::new(move |_| {
        app.verdict
            .with(|verdict| verdict.measures.iter().map(|measure| measure.name.clone()).enumerate().collect::<Vec<_>>())
    });
    let violations = Memo::new(move |_| {
        app.verdict.with(|verdict| verdict.has_plan.then(|| (verdict.violations.clone(), verdict.violation_count)))
    });
    let skipped = part(|verdict| &verdict.skipped);
    view! {
        <div class="pane-head">
            <h2>"Score"</h2>
        </div>
        <div class="block">
            {status(app)} {sentences("obstacle", part(|verdict| &verdict.obstacles))}
            {move || violations.get().filter(|(_, count)| *count > 0).map(|(found, count)| findings(app, found, count))}
            <For each=move || names.get() key=Clone::clone children=move |(place, name)| measure(app, place, name) />
            {sentences("note", part(|verdict| &verdict.notes))}
            <p class="quiet">{move || app.verdict.with(|verdict| size_line(&verdict.size))}</p>
            <Show when=move || skipped.with(|skipped| !skipped.is_empty())>
                <details>
                    <summary>"Rows of the plan that no longer fit"</summary>
                    {move || long_list(skipped.get(), |text| text.clone().into_any())}
                </details>
            </Show>
        </div>
    }
}

fn status(app: App) -> impl IntoView {
    let status = Memo::new(move |_| {
        app.verdict.with(|verdict| match (verdict.has_plan, verdict.violation_count) {
            _ if app.read(|project| project.fault.is_some()) => ("warn", "The data needs a little more".into()),
            (false, _) if app.solver.running.get() => ("plain", "Looking for a first plan…".into()),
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
            data-value=move || app.verdict.with(|verdict| verdict.violation_count)
        >
            {move || status.get().1}
        </p>
    }
}

fn measure(app: App, place: usize, name: String) -> impl IntoView {
    let measure: Memo<Measure> =
        Memo::new(move |_| app.verdict.with(|verdict| verdict.measures.get(place).cloned().unwrap_or_default()));
    let is_open = Memo::new(move |_| app.viewpoint.with(|viewpoint| viewpoint.explained == measure.read().name));
    let toggle = move |_| {
        let explained = if is_open.get_untracked() { String::new() } else { measure.get_untracked().name };
        app.pointed_at.set(Vec::new());
        desk::look(app, |viewpoint| viewpoint.explained = explained);
    };
    let causes = Memo::new(move |_| {
        app.verdict.with(|verdict| {
            (is_open.get() && verdict.explanation.0 == measure.read().name).then(|| verdict.explanation.clone())
        })
    });
    view! {
        <div class="measure" class:headline=move || measure.read().headline>
            <button aria-expanded=move || is_open.get().to_string() on:click=toggle>
                <span>{move || measure.get().label}</span>
                <span class="figure">
                    <b data-measure=name data-value=move || measure.read().value.to_string()>
                        {move || dom::grouped(measure.read().value)}
                    </b>
                    " "
                    <small>{move || measure.get().unit}</small>
                </span>
            </button>
            {move || {
                measure
                    .read()
                    .headline
                    .then(|| app.solver.trace.with(|trace| plot(trace, place, &measure.read().label)))
            }}
            {move || causes.get().map(|(_, found, count)| findings(app, found, count))}
        </div>
    }
}

/// One measure over the last search, if it changed at all.
fn plot(trace: &[(f64, Vec<f64>)], place: usize, label: &str) -> Option<AnyView> {
    let points: Vec<(f64, f64)> =
        trace.iter().filter_map(|(seconds, values)| Some((*seconds, *values.get(place)?))).collect();
    let (&(start, first), &(end, last)) = points.first().zip(points.last())?;
    let (low, high) = points.iter().fold((first, first), |(low, high), &(_, value)| (low.min(value), high.max(value)));
    // Stops short of the edge, so that the last step shows.
    let across = |seconds: f64| 90.0 * (seconds - start) / (end - start).max(1e-3);
    let down = |value: f64| if high > low { 2.0 + 26.0 * (high - value) / (high - low) } else { 28.0 };
    let steps: String =
        points.iter().map(|&(seconds, value)| format!("H{:.1}V{:.1}", across(seconds), down(value))).collect();
    let story = format!("{} → {} in {end:.1} s", dom::grouped(first), dom::grouped(last));
    let plot = view! {
        <figure class="plot">
            <svg
                viewBox="0 0 100 30"
                preserveAspectRatio="none"
                role="img"
                aria-label=format!("{label} during the search: {story}")
            >
                <path class="area" d=format!("M0 30V{:.1}{steps}H100V30z", down(first))></path>
                <path d=format!("M0 {:.1}{steps}H100", down(first))></path>
            </svg>
            <figcaption>{story.clone()}</figcaption>
        </figure>
    };
    (high > low).then(|| plot.into_any())
}

fn findings(app: App, found: Vec<Finding>, count: usize) -> impl IntoView {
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
pub fn point_at(app: App, cards: Vec<String>) {
    if !cards.is_empty() {
        app.pane.set(Pane::Plan);
    }
    app.pointed_at.set(cards.clone());
    request_animation_frame(move || board::reveal_card(app, |card| cards.contains(&card.id)));
}
