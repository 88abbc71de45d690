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

#[test]
fn the_shared_page_lists_events_under_their_day_or_shift_with_who_is_in_them() {
    let text = |agenda: &Agenda| {
        let page = String::from_utf8(shared_page("Spring", agenda)).unwrap();
        let table = &page[page.find("<table>").unwrap()..page.find("</table>").unwrap()];
        let texts = table.split('<').filter_map(|tag| Some(tag.split_once('>')?.1.trim()));
        texts.filter(|text| !text.is_empty()).collect::<Vec<_>>().join("|")
    };
    let event =
        |title: &str, when: &str| Event { title: title.into(), when: when.into(), people: vec![0], ..Event::default() };
    let mut agenda =
        Agenda { people: vec!["Ann".into()], events: vec![event("Saw", "Early"), event("Drill", "Early")] };
    assert_eq!(text(&agenda), "What|Who|Early|Saw|Ann|Drill|Ann");
    agenda.events =
        vec![Event { time: Some((jiff::civil::date(2027, 3, 1), 0, 5)), ..event("Ann's solo", "Mon 1 Mar, 00:00") }];
    assert_eq!(text(&agenda), "When|What|Monday 1 March 2027|00:00|Ann's solo");
}

#[test]
fn a_wide_sheet_prints_on_its_side_with_its_first_column_on_every_page() {
    let mut table = Table::new("pieces", ["Piece", "Minutes"]);
    table.columns.extend((0..30).map(|person| format!("Player {person}")));
    let bytes = workbook(crate::planners::Kind::find("rehearsal").unwrap(), &[&table]).unwrap();
    let mut archive = zip::ZipArchive::new(std::io::Cursor::new(bytes)).unwrap();
    let mut part = |name: &str| std::io::read_to_string(archive.by_name(name).unwrap()).unwrap();
    let sheet = part("xl/worksheets/sheet1.xml");
    assert!(sheet.contains(r#"fitToWidth="2""#) && sheet.contains("landscape"), "{sheet}");
    assert!(part("xl/workbook.xml").contains("pieces!$A:$A,pieces!$1:$1"));
}
