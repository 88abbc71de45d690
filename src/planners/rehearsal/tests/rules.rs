//! One case for each rule and cost, with its exact value.

use super::open;
use crate::planners::Planner;

const PIECES: &str = "Piece,Minutes,Times,Flute,Cello,Harp/Air,10,1,x,x,/Gigue,20,1,x,,?/March,30,1,,x,x";
const DAYS: &str = "Date,Start,End/2027-03-01,10:00,11:00/2027-03-01,11:15,12:00/2027-03-02,10:00,11:00";
const IN_ORDER: &str = "01 10:00 Air/01 10:10 Gigue/01 10:30 March";

/// The broken rules and the three measures of a schedule, written as "day time piece" rows.
fn judge(schedule: &str, more: &[(&str, &str)]) -> (Vec<String>, Vec<f64>) {
    let rows = schedule.split('/').map(|row| format!("/2027-03-{}", row.replace(' ', ",")));
    let schedule = format!("Date,Start,Piece,End{}", rows.collect::<String>());
    let (model, plan) = open(&[&[("pieces", PIECES), ("days", DAYS), ("schedule", &schedule)], more].concat());
    let score = model.score(&plan);
    (score.violations.into_iter().map(|found| found.text).collect(), score.measures.iter().map(|it| it.value).collect())
}

fn broken(schedule: &str, more: &[(&str, &str)]) -> Vec<String> {
    judge(schedule, more).0
}

#[test]
fn people_wait_through_pieces_between_their_own() {
    assert_eq!(judge(IN_ORDER, &[]), (vec![], vec![0.0, 3.0, 20.0]));
}

#[test]
fn gaps_and_breaks_are_waiting() {
    assert_eq!(judge("01 10:00 Air/01 10:10 Gigue/01 11:15 March", &[]).1, [0.0, 3.0, 65.0 + 45.0]);
}

#[test]
fn each_date_is_a_trip() {
    assert_eq!(judge("01 10:00 Air/01 10:10 Gigue/02 10:00 March", &[]).1, [0.0, 5.0, 0.0]);
}

#[test]
fn rates_multiply_trips_and_waiting() {
    assert_eq!(judge(IN_ORDER, &[("people", "Person,Rate/Cello,2.5")]).1, [0.0, 4.5, 50.0]);
}

#[test]
fn a_wanted_person_who_is_away_misses_the_call() {
    let away = ("conflicts", "Person,Date,From,To/Harp,2027-03-01,10:29,10:30");
    assert_eq!(judge(IN_ORDER, &[away]), (vec![], vec![1.0, 3.0, 20.0]));
}

#[test]
fn a_needed_person_must_be_free() {
    let away = ("conflicts", "Person,Date/Cello,2027-03-01");
    assert_eq!(
        broken("01 10:00 Air/01 10:10 Gigue/02 10:00 March", &[away]),
        ["Cello cannot come to Air on Mon 1 Mar"]
    );
}

#[test]
fn a_piece_is_rehearsed_its_number_of_times_on_different_dates() {
    let twice = [("pieces", "Piece,Minutes,Times/Air,10,2")];
    assert_eq!(broken("01 10:00 Air", &twice), ["Air (2nd time) is not placed"]);
    assert_eq!(broken("01 10:00 Air/01 10:10 Air", &twice), ["Air is rehearsed twice on Mon 1 Mar"]);
    assert_eq!(broken(&format!("{IN_ORDER}/02 10:00 Air"), &[]), ["Air is rehearsed more than 1 time"]);
}

#[test]
fn a_piece_stays_inside_one_slot() {
    let expected = ["March runs outside 10:00–11:00 and 11:15–12:00 on Mon 1 Mar"];
    assert_eq!(broken("01 10:00 Air/01 10:10 Gigue/01 10:31 March", &[]), expected);
}

#[test]
fn a_piece_has_its_full_length() {
    assert_eq!(broken(&format!("{IN_ORDER} 10:55"), &[]), ["March takes 30 min but has 25 on Mon 1 Mar"]);
}

#[test]
fn one_piece_runs_at_a_time() {
    assert_eq!(broken("01 10:00 Air/01 10:09 Gigue/01 10:30 March", &[]), ["Air overlaps Gigue on Mon 1 Mar"]);
}

#[test]
fn before_compares_first_rehearsals() {
    let rules = ("rules", "Rule,Piece,Other/before,Air,March/before,March,Gigue");
    assert_eq!(broken(IN_ORDER, &[rules]), ["March must be rehearsed before Gigue"]);
}

#[test]
fn same_day_binds_only_the_first_piece() {
    let pieces = ("pieces", "Piece,Minutes,Times/Air,10,2/Gigue,20,1");
    let rules = ("rules", "Rule,Piece,Other/same day,Air,Gigue/same day,Gigue,Air");
    assert_eq!(
        broken("01 10:00 Air/02 10:00 Air/02 10:10 Gigue", &[pieces, rules]),
        ["Air must be on the same day as Gigue"]
    );
}

#[test]
fn the_score_says_what_was_saved_and_who_waits() {
    let (model, plan) = open(&[("pieces", PIECES), ("schedule", "Start,Piece/0:00,Gigue/0:20,Air/0:30,March")]);
    assert_eq!(model.score(&plan).notes, ["Against the order as entered, this saves 10 min of waiting."]);
    let [waiting] = &model.explain(&plan, "waiting").first[..] else { panic!("one person waits") };
    assert_eq!((waiting.text.as_str(), waiting.cards.join(" ").as_str()), ("Harp waits 10 min", "Gigue#1 March#1"));
}

#[test]
fn obstacles_say_why_no_plan_exists() {
    let obstacles = |more: &[(&str, &str)]| open(&[&[("pieces", PIECES), ("days", DAYS)], more].concat()).0.obstacles();
    let pieces = |rows: &str| obstacles(&[("pieces", &format!("Piece,Minutes,Times/{rows}"))]);
    assert_eq!(obstacles(&[]), [""; 0]);
    assert_eq!(pieces("Air,60,2/Gigue,50,1"), ["The pieces need 170 min; the days hold 165"]);
    assert_eq!(pieces("Air,61,1"), ["Air takes 61 min; the longest slot holds 60"]);
    assert_eq!(pieces("Air,10,3"), ["Air needs 3 different dates; the days table has 2"]);
    assert_eq!(pieces("Air,35,2/Gigue,35,2"), ["4 rehearsals take 35 min or more; the slots hold 3 of those"]);
    let away = |rows: &str| obstacles(&[("conflicts", &format!("Person,Date,From/{rows}"))]);
    assert_eq!(away("Harp,2027-03-01/Harp,2027-03-02"), ["March needs 1 date; none has 30 min with Harp free"]);
    assert_eq!(away("Cello,2027-03-01/Cello,2027-03-02,10:35"), ["Cello is needed for 40 min, but free for 35"]);
    let circle = obstacles(&[("rules", "Rule,Piece,Other/before,Air,Gigue/before,Gigue,Air/before,Air,March")]);
    assert_eq!(circle, ["The rules go round in a circle: Air before Gigue before Air"]);
}

#[test]
fn a_conflict_on_a_weekday_holds_on_every_such_date() {
    let away = |day: &str| broken(IN_ORDER, &[("conflicts", &format!("Person,Date,From,To/Harp,{day},10:30,"))]);
    assert_eq!(away("Monday"), ["Harp cannot come to March on Mon 1 Mar"]);
    assert_eq!(away("Tuesday"), [""; 0]);
}
