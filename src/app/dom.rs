//! Small conveniences over the browser's interfaces.

use std::time::Duration;

use js_sys::{Array, Date, Object, Reflect, Uint8Array};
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

pub fn random_id() -> String {
    format!("{:010x}", (js_sys::Math::random() * (1u64 << 40) as f64) as u64)
}

/// A moment, in milliseconds since 1970, in the user's own notation.
pub fn moment(milliseconds: f64) -> String {
    let options = Object::new();
    let _ = Reflect::set(&options, &"dateStyle".into(), &"medium".into());
    let _ = Reflect::set(&options, &"timeStyle".into(), &"short".into());
    Date::new(&milliseconds.into()).to_locale_string("default", &options).into()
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

/// "12,345.5".
pub fn grouped(value: f64) -> String {
    let plain = value.abs().to_string();
    let (whole, fraction) = plain.split_at(plain.find('.').unwrap_or(plain.len()));
    let groups: Vec<_> = whole.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    format!("{}{}{fraction}", if value < 0.0 { "−" } else { "" }, groups.join(","))
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
