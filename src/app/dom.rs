//! Small conveniences over the browser's interfaces.

use std::time::Duration;

use js_sys::{Array, Uint8Array};
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Blob, BlobPropertyBag, Element, Event, HtmlAnchorElement, HtmlElement, Url};

pub fn find(selector: &str) -> Option<HtmlElement> {
    document().query_selector(selector).ok()??.dyn_into().ok()
}

pub fn focus(selector: &str) {
    if let Some(element) = find(selector) {
        let _ = element.focus();
    }
}

/// For an element that is yet to be drawn.
pub fn focus_soon(selector: impl Into<String>) {
    let selector = selector.into();
    request_animation_frame(move || focus(&selector));
}

/// The nearest element, from the event's target outwards, that matches.
pub fn within(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

pub fn is_typing(event: &Event) -> bool {
    within(event, "input, select, textarea, dialog").is_some()
}

pub fn number_in(element: &Element, attribute: &str) -> Option<usize> {
    element.get_attribute(attribute)?.parse().ok()
}

pub async fn pause(milliseconds: u64) {
    let (wake, woken) = futures_channel::oneshot::channel::<()>();
    set_timeout(move || drop(wake), Duration::from_millis(milliseconds));
    let _ = woken.await;
}

pub async fn next_frame() {
    let (wake, woken) = futures_channel::oneshot::channel::<()>();
    request_animation_frame(move || drop(wake));
    let _ = woken.await;
}

pub fn random_id() -> String {
    format!("{:010x}", (js_sys::Math::random() * (1u64 << 40) as f64) as u64)
}

pub fn download(name: &str, bytes: &Uint8Array) -> Option<()> {
    let options = BlobPropertyBag::new();
    // Phones offer to add a calendar only if it says that it is one.
    options.set_type(if name.ends_with(".ics") { "text/calendar" } else { "application/octet-stream" });
    let blob = Blob::new_with_u8_array_sequence_and_options(&Array::of1(bytes), &options).ok()?;
    let address = Url::create_object_url_with_blob(&blob).ok()?;
    let link: HtmlAnchorElement = document().create_element("a").ok()?.unchecked_into();
    link.set_href(&address);
    link.set_download(name);
    link.click();
    set_timeout(move || drop(Url::revoke_object_url(&address)), Duration::from_secs(60));
    Some(())
}

pub fn pixels(length: f32) -> String {
    format!("{length}px")
}
