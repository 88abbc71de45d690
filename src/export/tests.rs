use super::*;
use crate::sheets::Table;
use crate::view::{Agenda, Event};

fn agenda() -> Agenda {
    let event = |id: &str, title: &str, start, people: &[usize]| Event {
        id: id.into(),
        title: title.into(),
        time: Some((jiff::civil::date(2027, 3, 1), start, start + 60)),
        people: people.into(),
        ..Event::default()
    };
    let events = vec![
        event("a", "Air, slow; <b>x</b>\n=1+1", 1140, &[0, 1]),
        Event { weeks: 12, ..event("b", &"é".repeat(90), 1410, &[1]) },
    ];
    Agenda { people: vec!["Cello".into(), "</script><b>x</b>".into()], events }
}

fn calendar_text(agenda: &Agenda, person: Option<usize>) -> String {
    String::from_utf8(calendar("Spring", agenda, person).unwrap()).unwrap()
}

#[test]
fn csv_keeps_formulas_as_text_and_numbers_as_numbers() {
    let mut table = Table::new("t", ["=A", "B", "C"]);
    table.push(["-2.5", "@home; x"]);
    table.push(["'=1", "-", "007"]);
    assert_eq!(csv(&table), b"'=A,B,C\n-2.5,\"'@home; x\",\n''=1,-,007\n");
}

#[test]
fn a_calendar_escapes_folds_repeats_and_passes_midnight() {
    let text = calendar_text(&agenda(), None);
    assert!(text.split("\r\n").all(|line| line.len() <= 75 && !line.contains('\n')));
    for line in [
        r"SUMMARY:Air\, slow\; <b>x</b>\n=1+1",
        "DTSTART:20270301T190000",
        "DTEND:20270302T003000",
        "RRULE:FREQ=WEEKLY;COUNT=12",
    ] {
        assert!(text.lines().any(|written| written == line), "{line}");
    }
    assert!(text.replace("\r\n ", "").contains(&"é".repeat(90)));
}

#[test]
fn an_event_keeps_its_uid_when_it_moves_and_in_one_persons_calendar() {
    let uids =
        |text: String| text.lines().filter(|line| line.starts_with("UID:")).map(String::from).collect::<Vec<_>>();
    let before = uids(calendar_text(&agenda(), None));
    let mut moved = agenda();
    moved.events.reverse();
    moved.events[1].time = Some((jiff::civil::date(2027, 4, 1), 0, 5));
    assert_ne!(before[0], before[1]);
    assert_eq!(uids(calendar_text(&moved, Some(0))), before[..1]);
}

#[test]
fn a_plan_without_dates_makes_no_calendar() {
    let undated = Agenda { people: Vec::new(), events: vec![Event::default()] };
    assert!(calendar("Spring", &undated, None).unwrap_err().to_string().contains("has a date"));
}

#[test]
fn the_shared_page_holds_names_only_as_text_and_links_to_nothing() {
    let page = String::from_utf8(shared_page("<b>x</b>", &agenda())).unwrap();
    assert!(!page.contains("<b>") && !page.contains("://"));
    assert_eq!(page.matches("</script>").count(), 2);
    assert!(page.contains(r#""eventsOf":[[0],[0,1]]"#));
}
