//! The cards that have no place yet.

use leptos::prelude::*;
use timeloom::internal::Card;

use super::card::card;
use super::looks::spoken;
use super::targets;
use crate::state::App;
use crate::text::grouped;

const TO_TRAY: &str = "Take it out of the plan";
const MOST_IN_TRAY: usize = 120;

pub fn tray(app: App) -> impl IntoView {
    let unplaced: Memo<(Vec<Card>, usize)> = Memo::new(move |_| {
        app.view.with(|view| {
            let all = view.tray.as_deref().unwrap_or_default();
            let matching_first = all.iter().filter(|card| !card.faded).chain(all.iter().filter(|card| card.faded));
            (matching_first.take(MOST_IN_TRAY).cloned().collect(), all.len())
        })
    });
    let count = move || unplaced.with(|(_, count)| *count);
    let cards =
        move || unplaced.get().0.into_iter().map(|each| card(app, each, None, app.hand.card.into())).collect_view();
    let remark = move || match count() {
        0 => Some("Everything has a place.".into()),
        count => (count > MOST_IN_TRAY).then(|| format!("and {} more", grouped((count - MOST_IN_TRAY) as f64))),
    };
    let target = move || {
        let number = app.hand.tray_target()?;
        let name = app.hand.with_targets(|targets| spoken(&targets[number].description, TO_TRAY));
        Some(view! {
            <div
                role="button"
                class="target"
                data-target=number
                aria-label=name
                class:aimed=move || app.hand.aim.get() == Some(number)
            >
                <span>{TO_TRAY}</span>
            </div>
        })
    };
    view! {
        <section
            class="tray"
            aria-label="Unplaced"
            on:pointermove=move |event| targets::on_hover(app, &event)
            on:click=move |event| targets::on_click(app, &event)
        >
            <h3>"Unplaced " <span class="count">{move || (count() > 0).then(|| grouped(count() as f64))}</span></h3>
            <div class="tray-cards">{cards} <span class="quiet">{remark}</span></div>
            {target}
        </section>
    }
}
