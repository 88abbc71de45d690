//! The scrolling board, which draws only the lanes on screen.

use std::collections::BTreeSet;

use leptos::ev;
use leptos::prelude::*;
use timeloom::internal::Board;

use super::geometry::{Scale, find_card, lane_tops, share};
use super::hand::follow_view;
use super::lane::lane;
use super::targets;
use crate::dom::{self, pixels};
use crate::state::App;
use crate::widgets::scroll_window;

/// Drawn beyond each edge, so that scrolling shows no gaps and Tab finds the next lane.
const OVERSCAN: f32 = 240.0;

fn with_board<T: Default>(app: App, read: impl FnOnce(&Board) -> T) -> T {
    app.view.with(|view| view.board.as_ref().map(read).unwrap_or_default())
}

fn is_printing() -> RwSignal<bool> {
    let printing = RwSignal::new(false);
    let before = window_event_listener(ev::beforeprint, move |_| printing.set(dom::find("dialog.print").is_none()));
    let after = window_event_listener(ev::afterprint, move |_| printing.set(false));
    on_cleanup(move || [before, after].into_iter().for_each(WindowListenerHandle::remove));
    printing
}

pub fn board(app: App) -> impl IntoView {
    let tops = Memo::new(move |_| with_board(app, lane_tops));
    let scale =
        Memo::new(move |_| with_board(app, |board| Scale { length: board.length, level_height: board.level_height }));
    let (window, on_scroll) = scroll_window();
    let is_printing = is_printing();
    let visible = Memo::new(move |_| {
        let (top, height) = if is_printing.get() { (0.0, f32::INFINITY) } else { window.get() };
        tops.with(|tops| {
            let lane_at = |offset: f32| tops.partition_point(|&top| top <= offset).saturating_sub(1);
            lane_at(top - OVERSCAN)..(lane_at(top + height + OVERSCAN) + 1).min(tops.len().saturating_sub(1))
        })
    });
    // The held card's lane stays however far the board scrolls, or the card would lose the focus and the finger.
    let drawn = Memo::new(move |_| {
        let held =
            app.hand.card.get().and_then(|id| app.view.with(|view| Some(find_card(view, |card| card.id == id)?.0)));
        visible.get().chain(held).collect::<BTreeSet<usize>>()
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
            on:scroll=move |event| {
                on_scroll(event);
                follow_view(app);
            }
            on:pointermove=move |event| targets::on_hover(app, &event)
            on:click=move |event| targets::on_click(app, &event)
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
                        each=move || drawn.get()
                        key=|place| *place
                        children=move |place| lane(app, place, tops, scale)
                    />
                </div>
            </div>
        </div>
    }
}
