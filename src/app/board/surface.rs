//! The scrolling board, which draws only the lanes on screen, and the tray under it.

use leptos::prelude::*;
use timeloom::internal::{Board, Card};

use super::geometry::{lane_tops, share};
use super::hand::drop_on;
use super::lane::{Scale, card, hover, lane, spoken, tone_class};
use crate::dom::pixels;
use crate::state::App;
use crate::ui::scroll_window;

/// Drawn beyond each edge, so that scrolling shows no gaps and Tab finds the next lane.
const OVERSCAN: f32 = 240.0;
const TO_TRAY: &str = "Take out of the plan";
const MOST_IN_TRAY: usize = 120;

fn with_board<T: Default>(app: App, read: impl FnOnce(&Board) -> T) -> T {
    app.view.with(|view| view.board.as_ref().map(read).unwrap_or_default())
}

pub fn board(app: App) -> impl IntoView {
    let tops = Memo::new(move |_| with_board(app, lane_tops));
    let scale =
        Memo::new(move |_| with_board(app, |board| Scale { length: board.length, level_height: board.level_height }));
    let (window, on_scroll) = scroll_window();
    let visible = Memo::new(move |_| {
        let (top, height) = window.get();
        tops.with(|tops| {
            let lane_at = |offset: f32| tops.partition_point(|&top| top <= offset).saturating_sub(1);
            lane_at(top - OVERSCAN)..(lane_at(top + height + OVERSCAN) + 1).min(tops.len().saturating_sub(1))
        })
    });
    let axis = Memo::new(move |_| with_board(app, |board| (board.ticks.clone(), board.lines.clone(), board.length)));
    let ticks = move || {
        let (ticks, _, length) = axis.get();
        let ticks = ticks.into_iter().map(|tick| {
            view! {
                <div
                    class="tick"
                    title=format!("{} {}", tick.label, tick.note)
                    style:left=share(tick.span.start, length)
                    style:width=share(tick.span.length, length)
                >
                    <b>{tick.label.clone()}</b>
                    <small>{tick.note.clone()}</small>
                </div>
            }
        });
        ticks.collect_view()
    };
    let rulings = move || {
        let (ticks, lines, length) = axis.get();
        let faint = ticks.iter().map(|tick| (tick.span.start, "ruling"));
        let all = faint.chain(lines.iter().map(|line| (line.at, "limit")));
        all.map(|(at, class)| view! { <div class=class style:left=share(at, length)></div> }).collect_view()
    };
    let limits = move || {
        let (_, lines, length) = axis.get();
        lines
            .into_iter()
            .map(|line| {
                view! {
                    <div class="limit-label" style:left=share(line.at, length)>
                        {line.label}
                    </div>
                }
            })
            .collect_view()
    };
    let has_buttons = move || with_board(app, |board| board.lanes.iter().any(|lane| lane.button.is_some()));
    view! {
        <div
            class="board"
            tabindex="0"
            role="group"
            aria-label=move || with_board(app, |board| board.label.clone())
            class:with-buttons=has_buttons
            class:dragging=move || app.hand.pointer.with(Option::is_some)
            on:scroll=on_scroll
        >
            <div
                class="sheet"
                style=("--track", move || pixels(with_board(app, |board| board.length * board.unit_width)))
            >
                <div
                    class="axis"
                    class:with-notes=move || {
                        axis.with(|(ticks, lines, _)| {
                            !lines.is_empty() || ticks.iter().any(|tick| !tick.note.is_empty())
                        })
                    }
                >
                    <div class="lane-label"></div>
                    <div class="track">{ticks} {limits}</div>
                </div>
                <div class="lanes" style:height=move || pixels(tops.with(|tops| tops.last().copied().unwrap_or(0.0)))>
                    <div class="rulings">{rulings}</div>
                    <For
                        each=move || visible.get()
                        key=|place| *place
                        children=move |place| lane(app, place, tops, scale)
                    />
                </div>
            </div>
        </div>
    }
}

pub fn tray(app: App) -> impl IntoView {
    let unplaced: Memo<(Vec<Card>, usize)> = Memo::new(move |_| {
        app.view.with(|view| {
            let all = view.tray.as_deref().unwrap_or_default();
            let matching_first = all.iter().filter(|card| !card.faded).chain(all.iter().filter(|card| card.faded));
            (matching_first.take(MOST_IN_TRAY).cloned().collect(), all.len())
        })
    });
    let cards = move || unplaced.get().0.into_iter().map(|each| card(app, each, None)).collect_view();
    let remark = move || match unplaced.with(|(_, count)| *count) {
        0 => Some("Nothing is left over. Drop something here to take it out of the plan.".into()),
        count => (count > MOST_IN_TRAY).then(|| format!("and {} more", count - MOST_IN_TRAY)),
    };
    let target = move || {
        let (number, target) = app.hand.with_targets(|targets| {
            targets
                .iter()
                .enumerate()
                .find(|(_, target)| target.lane.is_none())
                .map(|(number, target)| (number, target.clone()))
        })?;
        Some(view! {
            <button
                class=format!("target {}", tone_class(target.tone))
                tabindex="-1"
                aria-label=spoken(&target.description, TO_TRAY)
                class:aimed=move || app.hand.aim.get() == Some(number)
                on:pointerenter=move |_| hover(app, number)
                on:click=move |_| drop_on(app, number)
            >
                <span>{TO_TRAY}</span>
            </button>
        })
    };
    view! {
        <section class="tray" aria-label="Unplaced">
            <h3>"Unplaced " <span class="count">{move || unplaced.with(|(_, count)| *count)}</span></h3>
            <div class="tray-cards">{cards} <span class="quiet">{remark}</span></div>
            {target}
        </section>
    }
}
