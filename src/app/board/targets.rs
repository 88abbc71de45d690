//! The places where the held card can go. A large board has hundreds, and they must appear within a frame. So only
//! those in view are drawn, without `view!`, which takes several times as long, and the board listens once for them all.

use leptos::html::Div;
use leptos::prelude::*;
use timeloom::internal::{Target, Tone};
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlElement};

use super::geometry::{Scale, share};
use super::hand::drop_on;
use super::looks::{spoken, tone_class};
use crate::dom::{self, pixels};
use crate::state::{App, set_if_changed};

/// About, in pixels.
const LETTER_WIDTH: f32 = 6.3;
const LABEL_MARGINS: f32 = 4.0;

pub fn in_lane(app: App, lane: usize, tops: Memo<Vec<f32>>, scale: Memo<Scale>) -> impl IntoView {
    let holder = NodeRef::<Div>::new();
    Effect::new(move |_| {
        let holder = holder.get()?;
        holder.set_text_content(None);
        app.hand.with_targets(|targets| {
            let (frame, scale) = (targets.first().map(|_| app.hand.frame.get())?, scale.get());
            tops.with(|tops| (*tops.get(lane)? < frame.bottom && *tops.get(lane + 1)? > frame.top).then_some(()))?;
            let unit = frame.axis_width / scale.length;
            let blank = document().create_element("div").ok()?;
            blank.set_attribute("role", "button").ok()?;
            for (number, target) in targets.iter().enumerate().filter(|(_, target)| target.lane == Some(lane)) {
                let (left, width) = (target.span.start * unit, target.span.length * unit);
                if left < frame.right && left + width > frame.left {
                    let element = blank.clone_node().ok()?.unchecked_into();
                    fill(&element, number, target, scale, fitted(target, width));
                    holder.append_child(&element).ok()?;
                }
            }
            Some(())
        })
    });
    view! { <div node_ref=holder></div> }
}

fn fill(element: &HtmlElement, number: usize, target: &Target, scale: Scale, label: &str) -> Option<()> {
    let mut class = format!("target {}", tone_class(target.tone));
    let [left, width] = [target.span.start, target.span.length].map(|length| share(length, scale.length));
    let mut style = format!("left:{left};width:{width}");
    if let Some(level) = target.level {
        class += " level";
        style += &format!(";top:{};height:{}", scale.top(level), pixels(scale.level_height));
        // Over a card, the label needs a ground of its own.
        element.append_child(&document().create_element("span").ok()?.into()).ok()?.set_text_content(Some(label));
    } else {
        element.set_text_content(Some(label));
    }
    element.set_class_name(&class);
    HtmlElement::style(element).set_css_text(&style);
    element.set_attribute("data-target", &number.to_string()).ok()?;
    element.set_attribute("aria-label", &spoken(&target.description, label)).ok()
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
