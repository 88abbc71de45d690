//! The card that the user holds, and where it is aimed.

use leptos::prelude::*;
use leptos::task::spawn_local;
use timeloom::internal::{Action, Answer, Card, Edit, Held, Request, Target};

use super::geometry::{Frame, find_card, reveal};
use super::pointer::{self, Gesture};
use crate::dom;
use crate::services::{desk, solver};
use crate::state::{App, set_if_changed};

#[derive(Default)]
pub struct Hand {
    pub(super) card: RwSignal<Option<String>>,
    /// Where it can go, once the worker has said, with the revision that this holds for.
    pub(super) offer: RwSignal<Option<(u64, Held)>>,
    /// A place in the offer's targets.
    pub(super) aim: RwSignal<Option<usize>>,
    /// Where targets are worth drawing.
    pub(super) frame: RwSignal<Frame>,
    /// Where the pointer is, during a drag.
    pub(super) pointer: RwSignal<Option<(f64, f64)>>,
    pub(super) gesture: StoredValue<Gesture>,
    /// The actions of the zones painted over so far.
    pub(super) stroke: RwSignal<Vec<Action>>,
}

impl Hand {
    pub(super) fn with_targets<T>(&self, read: impl FnOnce(&[Target]) -> T) -> T {
        self.offer.with(|offer| read(offer.as_ref().map_or(&[], |(_, held)| &held.targets)))
    }

    pub(super) fn tray_target(&self) -> Option<usize> {
        self.with_targets(|targets| targets.iter().position(|target| target.lane.is_none()))
    }

    pub(super) fn aimed_target(&self) -> Option<Target> {
        self.with_targets(|targets| targets.get(self.aim.get()?).cloned())
    }
}

/// A card by its id, from the board or the tray.
pub fn card(app: App, id: &str) -> Option<Card> {
    app.view.with(|view| {
        let placed = find_card(view, |card| card.id == id).map(|(_, card)| card);
        placed.or_else(|| view.tray.iter().flatten().find(|card| card.id == id)).cloned()
    })
}

pub fn pick_up(app: App, id: String) {
    let hand = &app.hand;
    solver::stop(app);
    set_if_changed(hand.offer, None);
    set_if_changed(hand.aim, None);
    hand.card.set(Some(id.clone()));
    let answer = desk::ask(app, Request::Hold { card: id.clone() });
    follow_view(app);
    spawn_local(async move {
        let answer = answer.await;
        if hand.card.get_untracked() != Some(id.clone()) {
            return;
        }
        let Some((Answer::Held { revision, held: Some(held) }, _)) = answer else { return put_down(app) };
        app.announcement.set(format!(
            "Holding {}. Arrow keys choose a place, Enter drops, Tab goes to its details, Escape cancels.",
            held.title
        ));
        hand.offer.set(Some((revision, held)));
        pointer::catch_up(app);
        request_animation_frame(move || _ = keep_in_view(app, &id));
    });
}

/// The panel about a tapped card takes room from the board, and may have hidden the card.
fn keep_in_view(app: App, id: &str) -> Option<()> {
    dom::find(".held-panel")?;
    let (lane, level) =
        app.view.with_untracked(|view| find_card(view, |card| card.id == id).map(|(lane, card)| (lane, card.level)))?;
    reveal(app, lane, None, level)
}

pub fn follow_view(app: App) {
    if app.hand.card.with_untracked(Option::is_some) {
        set_if_changed(app.hand.frame, Frame::measure().unwrap_or_default());
    }
}

pub fn put_down(app: App) {
    let hand = &app.hand;
    set_if_changed(hand.card, None);
    set_if_changed(hand.offer, None);
    set_if_changed(hand.aim, None);
    set_if_changed(hand.pointer, None);
}

pub fn drop_on(app: App, target: usize) {
    if let Some(target) = untrack(|| app.hand.with_targets(|targets| targets.get(target).cloned())) {
        app.announcement.set(format!("Dropped. {}", target.description));
        act_on_held(app, target.action, String::new());
    }
}

/// Does one of the held card's commands. The card may be drawn anew elsewhere, so the focus is brought after it.
pub fn act_on_held(app: App, action: Action, text: String) {
    let offered = app.hand.offer.with_untracked(|offer| offer.as_ref().map(|(revision, _)| *revision));
    let id = app.hand.card.get_untracked();
    let revision = offered.unwrap_or(app.revision.get_value());
    let done = desk::change(app, Request::Edit(Edit::Act { revision, actions: vec![action], text }));
    spawn_local(async move {
        done.await;
        id.into_iter().for_each(focus_card);
    });
}

pub fn focus_card(id: String) {
    request_animation_frame(move || {
        // The user may have moved on already.
        if dom::find(":is(input, select):focus, dialog[open], .card.held").is_none() {
            dom::focus(&format!("[data-card={}] .grip", serde_json::Value::from(id)));
        }
    });
}
