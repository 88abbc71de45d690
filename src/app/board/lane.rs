//! One lane of the board: its label, zones, cards and targets.

use leptos::prelude::*;
use timeloom::internal::{Action, Card, Entry, Lane, Target, Tone, Zone};
use web_sys::{MouseEvent, PointerEvent};

use super::geometry::{LANE_PADDING, share};
use super::hand::{drop_on, pick_up, put_down};
use super::pointer::{Gesture, press};
use crate::dom::pixels;
use crate::services::desk;
use crate::state::{App, set_if_changed};
use crate::ui::{Icon, icon};

const HUES: usize = 8;

/// The length of the axis and the height of a level.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Scale {
    pub length: f32,
    pub level_height: f32,
}

impl Scale {
    fn top(self, level: u16) -> String {
        pixels(LANE_PADDING + f32::from(level) * self.level_height)
    }
}

pub fn tone_class(tone: Tone) -> &'static str {
    match tone {
        Tone::Plain => "plain",
        Tone::Accent => "accent",
        Tone::Good => "good",
        Tone::Warn => "warn",
        Tone::Bad => "bad",
        Tone::Away => "away",
    }
}

/// A control's name: its whole story, with the words on its face, which voice control goes by.
pub fn spoken(description: &str, face: &str) -> String {
    let face = face.trim();
    let is_said = !face.contains(char::is_alphanumeric) || description.ends_with(&format!(" {face}"));
    if is_said { description.into() } else { format!("{description}; {face}") }
}

pub fn lane(app: App, place: usize, tops: Memo<Vec<f32>>, scale: Memo<Scale>) -> impl IntoView {
    let lane: Memo<Lane> = Memo::new(move |_| {
        app.view.with(|view| view.board.as_ref().and_then(|board| board.lanes.get(place).cloned()).unwrap_or_default())
    });
    let top = move |place: usize| tops.with(|tops| tops.get(place).copied().unwrap_or(0.0));
    let label = move || {
        let Lane { label, note, button, .. } = &*lane.read();
        let button = button.clone().map(|button| {
            view! {
                <button
                    class="small"
                    aria-label=format!("{}: {label}", button.label)
                    on:click=move |_| desk::act(app, &button.action, String::new())
                >
                    {button.label.clone()}
                </button>
            }
        });
        view! {
            <span title=format!("{label} {note}")>
                <b>{label.clone()}</b>
                <small>{note.clone()}</small>
            </span>
            {button}
        }
    };
    let zones =
        move || lane.with(|lane| lane.zones.iter().map(|each| zone(app, each.clone(), scale.get())).collect_view());
    let cards = move || {
        lane.with(|lane| lane.cards.iter().map(|each| card(app, each.clone(), Some(scale.get()))).collect_view())
    };
    let targets = move || {
        app.hand.with_targets(|targets| {
            let here = targets.iter().enumerate().filter(|(_, target)| target.lane == Some(place));
            here.map(|(number, each)| target(app, number, each, scale.get())).collect_view()
        })
    };
    let aimed = Memo::new(move |_| app.hand.aimed_target().filter(|target| target.lane == Some(place)));
    let aim = move || {
        let (target, scale) = (aimed.get()?, scale.get());
        Some(view! {
            <div
                class="aim"
                style:left=share(target.span.start, scale.length)
                style:width=share(target.span.length, scale.length)
                style:top=target.level.map(|level| scale.top(level))
                style:height=target.level.map(|_| pixels(scale.level_height))
            ></div>
        })
    };
    view! {
        <div
            class="lane"
            class:group=move || lane.with(|lane| lane.starts_group)
            role="group"
            aria-label=move || lane.with(|lane| format!("{} {}", lane.label, lane.note))
            style:top=move || pixels(top(place))
            style:height=move || pixels(top(place + 1) - top(place))
        >
            <div class="lane-label">{label}</div>
            <div class="track" data-lane=place>
                {zones}
                {cards}
                {targets}
                {aim}
            </div>
        </div>
    }
}

fn zone(app: App, zone: Zone, scale: Scale) -> impl IntoView {
    let Zone { span, tone, label, description, action, entry } = zone;
    let described = (!description.is_empty()).then_some(description);
    let content = match (action, entry) {
        (_, Some(entry)) => entry_box(entry, move |action, text| desk::act(app, action, text)).into_any(),
        (Some(action), _) => paintable(app, action, label, described.clone()).into_any(),
        _ => view! {
            <span role=described.as_ref().map(|_| "img") aria-label=described.clone()>
                {label}
            </span>
        }
        .into_any(),
    };
    view! {
        <div
            class=format!("zone {}", tone_class(tone))
            title=described
            style:left=share(span.start, scale.length)
            style:width=share(span.length, scale.length)
        >
            {content}
        </div>
    }
}

pub fn entry_box(entry: Entry, submit: impl Fn(&Action, String) + 'static) -> impl IntoView {
    view! {
        <input
            aria-label=entry.label
            prop:value=entry.value
            autocomplete="off"
            on:change=move |event| submit(&entry.action, event_target_value(&event))
        />
    }
}

fn paintable(app: App, action: Action, label: String, description: Option<String>) -> impl IntoView {
    let stroke = app.hand.stroke;
    let action = StoredValue::new(action);
    let is_painted =
        move || stroke.with(|stroke| action.try_with_value(|action| stroke.contains(action)) == Some(true));
    let begin = move |event: PointerEvent| {
        // A finger scrolls instead, and paints by tapping.
        if event.button() == 0 && event.pointer_type() != "touch" {
            stroke.set(vec![action.get_value()]);
        }
    };
    let go_on = move |_| {
        if stroke.with_untracked(|stroke| !stroke.is_empty()) && !untrack(is_painted) {
            stroke.update(|stroke| stroke.push(action.get_value()));
        }
    };
    view! {
        <button
            aria-label=description.map(|description| spoken(&description, &label))
            class:painted=is_painted
            on:pointerdown=begin
            on:pointerenter=go_on
            on:click=move |_| desk::act(app, &action.get_value(), String::new())
        >
            {label.clone()}
        </button>
    }
}

/// A card in a lane, or without a scale, in the tray.
pub fn card(app: App, card: Card, scale: Option<Scale>) -> impl IntoView {
    let Card { id, label, note, description, span, level, hue, pinned, pin, faded } = card;
    let description = if description.is_empty() { format!("{label} {note}") } else { description };
    let class = {
        let id = id.clone();
        move || {
            let among = |cards: &[String]| cards.binary_search(&id).is_ok();
            let states = [
                ("faded", faded),
                ("pinned", pinned),
                ("held", app.hand.card.with(|held| held.as_ref() == Some(&id))),
                ("flagged", scale.is_some() && app.verdict.with(|verdict| among(&verdict.flagged_cards))),
                ("changed", app.advice.with(|advice| among(&advice.changed_cards))),
                ("pointed", app.advice.with(|advice| advice.suggested_cards.contains(&id))),
                ("pointed", app.pointed_at.with(|cards| cards.contains(&id))),
            ];
            let held = states.iter().filter(|(_, holds)| *holds);
            held.fold(format!("card hue-{}", hue % HUES), |class, (state, _)| class + " " + state)
        }
    };
    let pin = pin.map(|pin| {
        view! {
            <button
                class="pin"
                tabindex="-1"
                aria-label=format!("Pin {label}")
                aria-pressed=pinned.to_string()
                title=if pinned { "Release (P)" } else { "Pin in place (P)" }
                on:click=move |_| desk::act(app, &pin, String::new())
            >
                {icon(Icon::Pin)}
            </button>
        }
    });
    let (pressed, tapped) = (id.clone(), id.clone());
    view! {
        <div
            class=class
            data-card=id
            style:left=scale.map(|scale| share(span.start, scale.length))
            style:width=scale.map(|scale| share(span.length, scale.length))
            style:top=scale.map(|scale| scale.top(level))
            style:height=scale.map(|scale| pixels(scale.level_height))
        >
            <button
                class="grip"
                title=description.clone()
                aria-label=spoken(&description, &format!("{label} {note}"))
                on:pointerdown=move |event| press(app, pressed.clone(), &event)
                on:click=move |event| tap(app, &tapped, &event)
            >
                <b>{label.clone()}</b>
                " "
                <small>{note.clone()}</small>
            </button>
            {pin}
        </div>
    }
}

fn tap(app: App, id: &str, event: &MouseEvent) {
    let by_keyboard = event.detail() == 0;
    if !by_keyboard && app.hand.gesture.get_value() != Gesture::None {
        return;
    }
    app.hand.gesture.set_value(Gesture::None);
    if app.hand.card.with_untracked(|held| held.as_deref() == Some(id)) {
        put_down(app)
    } else {
        pick_up(app, id.into())
    }
}

fn target(app: App, number: usize, target: &Target, scale: Scale) -> impl IntoView + use<> {
    view! {
        <button
            class=format!("target {}", tone_class(target.tone))
            tabindex="-1"
            aria-label=spoken(&target.description, &target.label)
            class:level=target.level.is_some()
            style:left=share(target.span.start, scale.length)
            style:width=share(target.span.length, scale.length)
            style:top=target.level.map(|level| scale.top(level))
            style:height=target.level.map(|_| pixels(scale.level_height))
            on:pointerenter=move |_| hover(app, number)
            on:click=move |_| drop_on(app, number)
        >
            <span>{target.label.clone()}</span>
        </button>
    }
}

/// A drag aims by itself; this is for a card that was tapped.
pub fn hover(app: App, target: usize) {
    if app.hand.pointer.with_untracked(Option::is_none) {
        set_if_changed(app.hand.aim, Some(target));
    }
}
