use super::{Command, DAY, DUTIES, ROOM, STUDENT, TIMETABLE};
use crate::planners::Planner;
use crate::planners::exams::invigilation::Roster;
use crate::planners::exams::model::Model;
use crate::planners::exams::plan::Plan;
use crate::planners::exams::samples::{jumble, open};
use crate::view::{Action, Card, Focus, Held, Listing, Tone};
use crate::words::signed;

fn focus(view: &str, controls: &[(&str, &str)]) -> Focus {
    Focus { view: view.into(), controls: controls.iter().map(|&(key, value)| (key.into(), value.into())).collect() }
}

fn cards(model: &Model, plan: &Plan, focus: &Focus) -> Vec<Card> {
    model.view(plan, focus).board.into_iter().flat_map(|board| board.lanes).flat_map(|lane| lane.cards).collect()
}

fn hold(model: &Model, plan: &Plan, view: &str, card: &str) -> Held {
    model.hold(plan, &focus(view, &[]), card).unwrap()
}

fn done(model: &Model, plan: &Plan, action: &Action, text: &str) -> Plan {
    super::act(model, plan, serde_json::from_str(&action.0).unwrap(), text).unwrap()
}

fn rows(listing: &Listing) -> Vec<String> {
    listing.rows.iter().map(|row| row.cells.join("|")).collect()
}

/// A, with five students, is split over Hall and Annex.
fn split() -> (Model, Plan) {
    open(&[
        ("exams", "Exam,Title,Minutes\nA,Algebra,90\nB,Botany,60\n"),
        ("enrolments", "Student,Exam\n10,A\n9,A\n3,A\n2,A\n1,A\n1,B\n"),
        ("rooms", "Room,Seats\nHall,4\nAnnex,3\n"),
        ("staff", "Person,Lecturer\nAnn,yes\nBo,yes\nCy,yes\nDi,\n"),
        ("schedule", "Exam,Period,Room,Seats\nA,1,Hall,3\nA,1,Annex,2\nB,3,Hall,1\n"),
        ("duties", "Period,Room,Person,Role\n1,Hall,Ann,Chief\n1,Annex,Bo,Chief\n3,Hall,Ann,Chief\n"),
    ])
}

#[test]
fn every_target_of_an_exam_tells_what_its_drop_does() {
    for seed in 0..8 {
        let (model, plan) = jumble(seed);
        for (exam, view) in (0..model.exams.len()).zip([TIMETABLE, DAY, TIMETABLE, ROOM, STUDENT].into_iter().cycle()) {
            let targets = hold(&model, &plan, view, &model.card(exam)).targets;
            for target in targets.iter().filter(|target| target.lane.is_some() && target.label != "here") {
                let after = done(&model, &plan, &target.action, "");
                let is_amiss = model.breaches(&after).iter().any(|breach| breach.exams().contains(&exam));
                assert_eq!(target.tone == Tone::Bad, is_amiss, "{}", target.description);
                let mut change = model.tally(&after);
                change += model.tally(&plan).times(-1);
                assert!(is_amiss || target.description.contains(&model.change_in_words(&change)));
            }
        }
    }
}

#[test]
fn every_target_of_a_duty_tells_what_its_drop_does() {
    let (model, plan) = jumble(1);
    for card in cards(&model, &plan, &focus(DUTIES, &[])) {
        for target in hold(&model, &plan, DUTIES, &card.id).targets.iter().filter(|target| target.label != "here") {
            let after = done(&model, &plan, &target.action, "");
            let (before, after) = (Roster::new(&model, &plan), Roster::new(&model, &after));
            if target.tone != Tone::Bad {
                assert!(after.faults() <= before.faults());
                assert!([signed((after.points() - before.points()) as f64), "mends".into()].contains(&target.label));
            }
        }
    }
}

#[test]
fn every_view_and_handout_copes_with_missing_tables() {
    let enrolments = ("enrolments", "Student,Exam\nS,A\n");
    let bare = [&[][..], &[enrolments, ("periods", "Date\n")], &[enrolments, ("schedule", "Exam,Period\nA,1\n")]];
    let no_seats =
        [enrolments, ("rooms", "Room,Seats\nR,0\n"), ("staff", "Person\nP\n"), ("schedule", "Exam,Period\nA,1\n")];
    for (model, plan) in bare.into_iter().chain([&no_seats[..]]).map(open) {
        for focus in model.views().into_iter().map(|view| focus(view, &[])) {
            let view = model.view(&plan, &focus);
            assert!(view.board.as_ref().map_or(!view.hint.is_empty(), |board| board.length > 0.0));
            model.hold(&plan, &focus, "A");
        }
        assert_eq!(model.printout(&plan, model.printouts()[0]).len(), plan.placed().count());
        assert_eq!(model.agenda(&plan).events.len(), plan.placed().count());
    }
}

#[test]
fn a_split_exam_is_one_card_in_two_rooms_and_its_seats_can_be_edited() {
    let (model, plan) = split();
    let parts = |plan: &Plan| -> Vec<String> {
        let cards = cards(&model, plan, &focus(TIMETABLE, &[]));
        cards.into_iter().filter(|card| card.id == "A").map(|card| card.note).collect()
    };
    assert_eq!(parts(&plan), ["3 of 5", "2 of 5"]);
    let entries = hold(&model, &plan, TIMETABLE, "A").entries;
    assert_eq!(parts(&done(&model, &plan, &entries[1].action, "4")), ["4 of 5", "1 of 5"]);
    assert_eq!(parts(&done(&model, &plan, &entries[2].action, "0")), ["5 seats"]);
    assert_eq!(parts(&done(&model, &plan, &entries[0].action, "annex; Hall; Annex")), ["3 of 5", "2 of 5"]);
    assert!(super::act(&model, &plan, Command::SetSeats(0, 0), "6").is_err());
    assert!(super::act(&model, &plan, Command::SetRooms(0), "Attic").is_err());
}

#[test]
fn moving_an_exam_flags_the_duties_that_it_unsettles() {
    let (model, plan) = split();
    let targets = hold(&model, &plan, TIMETABLE, "B").targets;
    let target = targets.iter().find(|target| target.description.starts_with("Mon 8 Mar, 09:00, Annex")).unwrap();
    assert!(target.description.ends_with("2 duties to reassign"));
    let after = done(&model, &plan, &target.action, "");
    let flagged: Vec<String> = model.score(&after).violations.into_iter().flat_map(|finding| finding.cards).collect();
    let roster = cards(&model, &after, &focus(DUTIES, &[]));
    let labels: Vec<_> = roster.iter().filter(|card| flagged.contains(&card.id)).map(|card| &card.label).collect();
    assert_eq!(labels, ["Ann", "Vacant"]);
}

#[test]
fn substitutes_are_ranked_and_must_be_fit_for_the_post() {
    let (model, plan) = split();
    let listing = hold(&model, &plan, DUTIES, "Chief 3/Hall/Ann").listing.unwrap();
    assert_eq!(rows(&listing), ["Cy|−48|None", "Bo|0|Mon 1 Mar, 09:00"]);
}

#[test]
fn search_finds_by_title_or_student_and_filters_narrow_it() {
    let (model, plan) = split();
    let lit = |controls: &[(&str, &str)]| -> String {
        let cards = cards(&model, &plan, &focus(TIMETABLE, controls));
        cards.into_iter().filter(|card| !card.faded).map(|card| card.id).collect()
    };
    assert_eq!(lit(&[("Find an exam", "BOT")]), "B");
    assert_eq!(lit(&[("Find an exam", "1")]), "AAB");
    assert_eq!(lit(&[("Find an exam", "1"), ("Show", "Split")]), "AA");
}

#[test]
fn lists_and_calendars_agree_on_who_sits_where() {
    let (model, plan) = split();
    assert_eq!(
        rows(&model.printout(&plan, "Seating lists")[0]),
        ["1|Hall|1", "2|Hall|2", "3|Hall|3", "9|Annex|1", "10|Annex|2"]
    );
    let door = &model.printout(&plan, "Door lists")[1];
    assert_eq!((door.note.as_str(), rows(door)), ("Chief: Bo", vec!["1|9|A Algebra".into(), "2|10|A Algebra".into()]));
    let own = model.view(&plan, &focus(STUDENT, &[("Find a student", "9")])).listings;
    assert_eq!(rows(&own[0]), ["Mon 1 Mar|09:00–10:30|A Algebra|Annex|1"]);
    let agenda = model.agenda(&plan);
    let events_of = |name: &str| -> Vec<String> {
        let own = agenda.events.iter().filter(|event| event.people.iter().any(|&who| agenda.people[who] == name));
        own.map(|event| format!("{}, {}", event.title, event.place)).collect()
    };
    assert_eq!(events_of("9"), ["A Algebra, Annex"]);
    assert_eq!(events_of("Ann"), ["Chief invigilator: A, Hall", "Chief invigilator: B, Hall"]);
}

#[test]
fn an_exam_swaps_with_the_one_in_its_way_unless_that_is_pinned() {
    let on_b = |pin: &str| {
        let (model, plan) = open(&[
            ("enrolments", "Student,Exam/1,A/2,B"),
            ("rooms", "Room,Seats/Hall,1"),
            ("schedule", &format!("Exam,Period,Room,Pinned/A,1,Hall,/B,2,Hall,{pin}")),
        ]);
        let target = hold(&model, &plan, TIMETABLE, "A").targets.swap_remove(1);
        let after = done(&model, &plan, &target.action, "");
        (target.label, [0, 1].map(|exam| after.period(exam).unwrap()))
    };
    assert_eq!(on_b(""), ("⇄ 0".into(), [1, 0]));
    assert_eq!(on_b("yes"), ("full".into(), [1, 1]));
}
