//! Numbers and times as people read them.

use js_sys::{Date, Object, Reflect};

/// A moment, in milliseconds since 1970, in the user's own notation.
pub fn moment(milliseconds: f64) -> String {
    let options = Object::new();
    let _ = Reflect::set(&options, &"dateStyle".into(), &"medium".into());
    let _ = Reflect::set(&options, &"timeStyle".into(), &"short".into());
    Date::new(&milliseconds.into()).to_locale_string("default", &options).into()
}

/// "12,345.5", to two decimal places at most.
pub fn grouped(value: f64) -> String {
    let plain = ((value.abs() * 100.0).round() / 100.0).to_string();
    let (whole, fraction) = plain.split_at(plain.find('.').unwrap_or(plain.len()));
    let groups: Vec<_> = whole.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    format!("{}{}{fraction}", if value < 0.0 { "−" } else { "" }, groups.join(","))
}

/// "9 pieces · 1 person", from names in the plural.
pub fn size_line(size: &[(String, usize)]) -> String {
    let part = |(name, count): &(String, usize)| {
        let name = match (count, name.as_str()) {
            (1, "people") => "person",
            (1, name) => name.trim_end_matches('s'),
            (_, name) => name,
        };
        format!("{}\u{a0}{name}", grouped(*count as f64))
    };
    size.iter().filter(|(_, count)| *count > 0).map(part).collect::<Vec<_>>().join(" · ")
}
