//! The places where the held card can go. A large board has hundreds, and they must appear within a frame: so only
//! those in view are drawn, each as one element, and the board listens once for them all.

use leptos::either::Either;
use leptos::prelude::*;
use timeloom::internal::{Target, Tone};
use web_sys::Event;

use super::geometry::{Scale, share};
use super::hand::drop_on;
use super::looks::{spoken, tone_class};
use crate::dom::{self, pixels};
use crate::state::{App, set_if_changed};

/// About, in pixels.
const LETTER_WIDTH: f32 = 6.3;
const LABEL_MARGINS: f32 = 4.0;

pub fn in_lane(app: App, lane: usize, tops: Memo<Vec<f32>>, scale: Memo<Scale>) -> impl IntoView {
    move || {
        app.hand.with_targets(|targets| {
            let (frame, scale) = (targets.first().map(|_| app.hand.frame.get())?, scale.get());
            let (top, bottom) = tops.with(|tops| Some((*tops.get(lane)?, *tops.get(lane + 1)?)))?;
            let unit = frame.axis_width / scale.length;
            let is_in_view = |target: &Target| {
                let span = target.span;
                target.lane == Some(lane)
                    && span.start * unit < frame.right
                    && (span.start + span.length) * unit > frame.left
            };
            let shown = targets.iter().enumerate().filter(|(_, target)| is_in_view(target));
            (top < frame.bottom && bottom > frame.top).then(|| {
                shown.map(|(number, each)| target(number, each, scale, each.span.length * unit)).collect_view()
            })
        })
    }
}

fn target(number: usize, target: &Target, scale: Scale, width: f32) -> impl IntoView + use<> {
    let label = fitted(target, width);
    // Over a card, the label needs a ground of its own.
    let content = match target.level {
        Some(_) => Either::Left(view! { <span>{label.to_owned()}</span> }),
        None => Either::Right(label.to_owned()),
    };
    view! {
        <div
            role="button"
            class=format!("target {}{}", tone_class(target.tone), if target.level.is_some() { " level" } else { "" })
            data-target=number
            aria-label=spoken(&target.description, label)
            style:left=share(target.span.start, scale.length)
            style:width=share(target.span.length, scale.length)
            style:top=target.level.map(|level| scale.top(level))
            style:height=target.level.map(|_| pixels(scale.level_height))
        >
            {content}
        </div>
    }
}

/// As much of the label as fits in whole words: "⇄ +15 min", "+15 min", "+15", or else a sign for its tone.
fn fitted(target: &Target, width: f32) -> &str {
    let whole = target.label.as_str();
    let words = whole.trim_start_matches(['⇄', ' ']);
    let figure = words.split(' ').next().filter(|first| first.contains(|letter: char| letter.is_ascii_digit()));
    let sign = match target.tone {
        Tone::Bad => "×",
        Tone::Warn => "!",
        Tone::Good => "✓",
        _ => "",
    };
    let fits = |text: &&str| text.chars().count() as f32 * LETTER_WIDTH + LABEL_MARGINS <= width;
    [whole, words].into_iter().chain(figure).chain([sign]).find(fits).unwrap_or_default()
}

/// The outline of the target that is aimed at, if it is in this lane.
pub fn aim(app: App, lane: usize, scale: Memo<Scale>) -> impl IntoView {
    let aimed = Memo::new(move |_| {
        let number = app.hand.aim.get()?;
        app.hand.with_targets(|targets| {
            targets.get(number).filter(|target| target.lane == Some(lane)).map(|target| (target.span, target.level))
        })
    });
    move || {
        let ((span, level), scale) = (aimed.get()?, scale.get());
        Some(view! {
            <div
                class="aim"
                style:left=share(span.start, scale.length)
                style:width=share(span.length, scale.length)
                style:top=level.map(|level| scale.top(level))
                style:height=level.map(|_| pixels(scale.level_height))
            ></div>
        })
    }
}

fn number_under(event: &Event) -> Option<usize> {
    dom::number_in(&dom::within(event, "[data-target]")?, "data-target")
}

/// A drag aims by itself; this is for a card that was tapped.
pub fn on_hover(app: App, event: &Event) {
    if let (Some(number), None) = (number_under(event), app.hand.pointer.get_untracked()) {
        set_if_changed(app.hand.aim, Some(number));
    }
}

pub fn on_click(app: App, event: &Event) {
    if let Some(number) = number_under(event) {
        drop_on(app, number);
    }
}
