//! For scrollers that draw only what is on screen.

use leptos::prelude::*;
use web_sys::{Element, Event};

use crate::dom;

/// A scroller's offset and a height that it cannot exceed, with the handler that keeps them current.
pub fn scroll_window() -> (RwSignal<(f32, f32)>, impl Fn(Event) + Copy) {
    let height = || window().inner_height().ok().and_then(|height| height.as_f64()).unwrap_or(1000.0) as f32;
    let shown = RwSignal::new((0.0, height()));
    let resized = window_event_listener(leptos::ev::resize, move |_| shown.update(|shown| shown.1 = height()));
    on_cleanup(move || resized.remove());
    let on_scroll = move |event: Event| {
        let scroller: Element = event_target(&event);
        leave_hidden_field(&scroller);
        shown.update(|shown| shown.0 = scroller.scroll_top() as f32);
    };
    (shown, on_scroll)
}

/// A field that has scrolled away is about to be removed. Leaving it first hands in what was typed.
fn leave_hidden_field(scroller: &Element) -> Option<()> {
    let field = dom::find("input:focus").filter(|field| scroller.contains(Some(field)))?;
    let (inner, outer) = (field.get_bounding_client_rect(), scroller.get_bounding_client_rect());
    (inner.bottom() < outer.top() || inner.top() > outer.bottom()).then(|| field.blur().ok())?
}
