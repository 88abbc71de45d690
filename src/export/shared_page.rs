//! The page that is handed to everyone. The whole schedule is plain HTML, so it also shows where scripts do not run,
//! as in a phone's preview of an attachment.

use serde_json::json;

use super::calendar;
use crate::view::{Agenda, Event};
use crate::words;

const STYLE: &str = include_str!("shared_page.css");
const SCRIPT: &str = include_str!("shared_page.js");
/// Beyond so many, those in an event are only counted.
const MOST_NAMES: usize = 12;

/// One read-only HTML file in which each person picks their name.
pub fn shared_page(name: &str, agenda: &Agenda) -> Vec<u8> {
    let title = escaped(name);
    let table = table(agenda);
    let data = data(name, agenda);
    let page = format!(
        r#"<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
<meta name="robots" content="noindex">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>{STYLE}</style>
</head>
<body>
<header><p>Schedule</p><h1>{title}</h1></header>
<main>
<section id="picker" aria-label="Names" hidden>
<label for="search">Whose schedule?</label>
<input id="search" type="search" placeholder="Find a name" autocomplete="off" spellcheck="false" aria-describedby="hint">
<div id="names"></div>
<p id="hint" role="status"></p>
</section>
<section aria-labelledby="whose">
<div id="bar">
<div aria-live="polite"><h2 id="whose">Everyone</h2><p id="count"></p></div>
<div id="actions" hidden><button id="everyone">Show everyone</button><button id="calendar">Add to calendar</button><button id="print">Print</button></div>
</div>
{table}
</section>
</main>
<footer>Made with Timeloom. This page works offline and sends nothing anywhere.</footer>
<script type="application/json" id="data">{data}</script>
<script>{SCRIPT}</script>
</body>
</html>
"#
    );
    page.into()
}

/// What an event is listed under, and what is then left to say of its time.
fn heading_and_time(event: &Event, shares_times: bool) -> (String, &str) {
    match event.time {
        Some((date, ..)) => {
            let heading = date.strftime(if event.weeks > 1 { "%As" } else { "%A %-d %B %Y" }).to_string();
            (heading, event.when.strip_prefix(&format!("{}, ", words::short_date(date))).unwrap_or(&event.when))
        }
        None if shares_times => (event.when.clone(), ""),
        None => (String::new(), &event.when),
    }
}

fn table(agenda: &Agenda) -> String {
    let events = &agenda.events;
    let names = |event: &Event| event.people.iter().filter_map(|&person| agenda.people.get(person)).collect::<Vec<_>>();
    // Shifts and periods have no dates, but many events each.
    let shares_times = events.chunk_by(|one, next| one.when == next.when).count() * 2 <= events.len();
    let timed: Vec<_> = events.iter().map(|event| (heading_and_time(event, shares_times), event)).collect();
    let is_unsaid =
        |event: &Event| names(event).iter().any(|name| !event.title.contains(*name) && event.place != **name);
    let columns = [
        ("When", timed.iter().any(|((_, time), _)| !time.is_empty())),
        ("What", true),
        ("Where", events.iter().any(|event| !event.place.is_empty())),
        ("Who", events.iter().any(is_unsaid)),
    ];
    let cells = |tag: &str, texts: [&str; 4]| -> String {
        let shown = columns.iter().zip(texts).filter(|((_, is_shown), _)| *is_shown);
        shown
            .map(|((name, _), text)| format!(r#"<{tag} class="{}">{}</{tag}>"#, name.to_lowercase(), escaped(text)))
            .collect()
    };
    let mut html = format!("<table>\n<thead><tr>{}</tr></thead>\n", cells("th", columns.map(|(name, _)| name)));
    for group in timed.chunk_by(|((one, _), _), ((next, _), _)| one == next) {
        html += "<tbody>\n";
        let ((heading, _), _) = &group[0];
        if !heading.is_empty() {
            let width = columns.iter().filter(|(_, is_shown)| *is_shown).count();
            html += &format!("<tr><th scope=\"rowgroup\" colspan=\"{width}\">{}</th></tr>\n", escaped(heading));
        }
        for ((_, time), event) in group {
            let who = match names(event) {
                many if many.len() > MOST_NAMES => format!("{} people", many.len()),
                few => words::listed(few, MOST_NAMES),
            };
            html += &format!("<tr class=\"event\">{}</tr>\n", cells("td", [time, &event.title, &event.place, &who]));
        }
        html += "</tbody>\n";
    }
    html + "</table>"
}

fn data(name: &str, agenda: &Agenda) -> String {
    let mut events_of = vec![Vec::new(); agenda.people.len()];
    for (place, event) in agenda.events.iter().enumerate() {
        for &person in event.people.iter().filter(|&&person| person < agenda.people.len()) {
            events_of[person].push(place);
        }
    }
    events_of.iter_mut().for_each(Vec::dedup);
    let entries: Vec<String> = calendar::entries(name, agenda, false).collect();
    let calendar = json!({ "opening": calendar::opening(name), "entries": entries, "closing": calendar::CLOSING });
    // No name may close the script element that holds it.
    json!({ "people": agenda.people, "eventsOf": events_of, "calendar": calendar }).to_string().replace('<', "\\u003c")
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
