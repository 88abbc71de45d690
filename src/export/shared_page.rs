//! The page that is handed to everyone. The whole schedule is plain HTML, so it also shows where scripts do not run,
//! as in a phone's preview of an attachment.

use serde_json::json;

use super::calendar;
use crate::view::{Agenda, Event};

const STYLE: &str = include_str!("shared_page.css");
const SCRIPT: &str = include_str!("shared_page.js");

/// One read-only HTML file in which each person picks their name.
pub fn shared_page(name: &str, agenda: &Agenda) -> Vec<u8> {
    let title = escaped(name);
    let has_places = agenda.events.iter().any(|event| !event.place.is_empty());
    let place_heading = if has_places { r#"<th scope="col">Where</th>"# } else { "" };
    let rows: String = agenda.events.iter().map(|event| row(event, has_places)).collect();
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
<section id="picker" aria-label="Whose schedule" hidden>
<label for="search">Find your name</label>
<input id="search" type="search" autocomplete="off" spellcheck="false" aria-describedby="hint">
<div id="names"></div>
<p id="hint" role="status"></p>
</section>
<section aria-labelledby="whose">
<div id="bar">
<div aria-live="polite"><h2 id="whose">Everyone</h2><p id="count"></p></div>
<div id="actions" hidden><button id="everyone">Show everyone</button><button id="calendar">Add to calendar</button><button id="print">Print</button></div>
</div>
<table>
<thead><tr><th scope="col">When</th><th scope="col">What</th>{place_heading}</tr></thead>
<tbody>
{rows}</tbody>
</table>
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

fn row(event: &Event, has_places: bool) -> String {
    let day = event.time.map(|(date, ..)| format!(r#" data-day="{date}""#)).unwrap_or_default();
    let weeks = if event.weeks > 1 { format!(" <small>for {} weeks</small>", event.weeks) } else { String::new() };
    let place = if has_places { format!("<td>{}</td>", escaped(&event.place)) } else { String::new() };
    format!("<tr{day}><td>{}{weeks}</td><td>{}</td>{place}</tr>\n", escaped(&event.when), escaped(&event.title))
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
