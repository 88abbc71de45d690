use super::*;

/// Monday, Tuesday and the next Tuesday.
const DAYS: &str = "Date,Start,End // 2027-03-01,19:00,21:00 // 2027-03-02,19:00,21:00 // 2027-03-09,19:00,21:00";

fn named(name: &str, sheet: &str) -> Opened {
    open(&[("pieces", "Piece,Minutes,Ann,Bo // Air,10,x,x"), ("days", DAYS), (name, sheet)])
}

fn away(sheet: &str) -> String {
    named("Sheet1", sheet).rows("conflicts", "Person,Date,From,To").replace("2027-03-", "")
}

fn away_without_days(sheet: &str) -> String {
    open(&[("pieces", "Piece,Minutes,Ann,Bo // Air,10,x,x"), ("Sheet1", sheet)])
        .rows("conflicts", "Person,Date,From,To")
}

#[test]
fn whole_days_as_lists_patterns_and_grids() {
    let sheets = [
        "Who,Unavailable // Ann,never Tuesdays // Bo,Mon",
        "Person,Date,Time // Ann,Tue-Fri,all day // Bo,every Monday,",
        "Name,Mon,Tue,Wed // Ann,,x, // Bo,x,,x",
        "Name,Day // Ann,2 March // Ann,9/3/2027 // Bo,\"Mar 1st, 2027\"",
        "Person,Conflicts // Ann,\"2, 9 March\" // Bo,\"Mon, 1 March\"",
        "Person,Conflicts // Ann,2-10 March // Bo,1 March all day",
        "Person,From,To // Ann,2027-03-02,2027-03-09 // Bo,2027-03-01,",
        "Person,Date,Time // Ann,2-9 March,all day // Bo,1.3.27,",
        "Name,2027-03-01,2027-03-02,2027-03-09 // Ann,,x,x // Bo,x,,",
        "Who is away // ,Mon 1 Mar,Tue 2 Mar,Tue 9 Mar // Ann,,wedding,X // Bo,away,,",
        "Name,3/1,3/2,3/9 // Ann,yes,no,no // Bo,no,yes,",
        "Availability // Name,1 Mar,2 Mar,9 Mar // Ann,x,, // Bo,,x,x",
        "Name,1 Mar,2 Mar,9 Mar // Ann,✓,x,x // Bo,x,✓,?",
        "Date,Ann,Bo // 2027-03-01,,x // 2027-03-02,x, // 2027-03-09,x,",
        "Timestamp,Your name,Can you come? [1 March],Can you come? [2 March],Can you come? [9 March] // 2027-01-05 10:00,Ann,Yes,No,No // 2027-01-06 11:00,Bo,No,Yes,Yes",
    ];
    assert_all(&sheets, "Ann,02,, // Ann,09,, // Bo,01,,", away);
}

#[test]
fn days_of_the_week_are_kept_until_there_are_dates() {
    let sheets = [
        "Who,Unavailable // Ann,never Tuesdays // Bo,Sat and Sun",
        "Person,Date,Time // Ann,every Tuesday,all day // Bo,weekends,",
        "Name,Tue,Sat,Sun // Ann,x,, // Bo,,x,x",
    ];
    assert_all(&sheets, "Ann,Tuesday,, // Bo,Saturday,, // Bo,Sunday,,", away_without_days);
    assert_eq!(away_without_days("Person,Unavailable // Ann,Mon after 8pm"), "Ann,Monday,20:00,24:00");
}

/// When2meet has no export of its own. These are the forms that the scripts in common use write.
#[test]
fn a_weekly_poll_gives_weekly_conflicts() {
    let sheets = [
        "Time,Ann,Bo // Monday 07:00:00 PM,0,1 // Monday 07:15:00 PM,0,1 // Monday 07:30:00 PM,1,0",
        "Day,Time,Ann,Bo // Mon,07:00\u{202f}PM,0,1 // Mon,07:15\u{202f}PM,0,1 // Mon,07:30\u{202f}PM,1,0",
        "\u{feff}Day;Time;Ann;Bo // Mon;19:00;0;1 // Mon;19:15;0;1 // Mon;19:30;1;0",
    ];
    assert_all(&sheets, "Ann,Monday,19:00,19:30 // Bo,Monday,19:30,19:45", away_without_days);
}

#[test]
fn parts_of_days() {
    let sheets = [
        "Person,Unavailable // Ann,1 March after 8pm // Bo,2 March 7-7.30pm",
        "Person,Date,Time // Ann,1 March,after 8 // Bo,2 March,19:00-19:30",
        "Person,Date,From,Until // Ann,1 March,8pm,midnight // Bo,2 March,7,7:30pm",
        "Name,1 March,2 March // Ann,leaves at 8, // Bo,,7:00-7:30",
    ];
    assert_all(&sheets, "Ann,01,20:00,24:00 // Bo,02,19:00,19:30", away);
    let free = away("Availability // Name,1 March,2 March // Ann,until 8pm,ok // Bo,ok,from 19:30");
    assert_eq!(free, "Ann,01,20:00,24:00 // Bo,02,00:00,19:30");
}

#[test]
fn polls_say_who_can_come() {
    let sheets = [
        "Time,Ann,Bo,Guest // Mon 01 Mar 2027 07:00:00 PM EST,0,1,0 // Mon 01 Mar 2027 07:30:00 PM EST,0,1,0 // Mon 01 Mar 2027 08:00:00 PM EST,1,0,0 // Mon 01 Mar 2027 08:30:00 PM EST,1,0,0",
        "Poll \"Spring\" // https://doodle.com/poll/x //  // ,March 2027,, // ,Mon 1,,Tue 2 // ,7:00 PM – 8:00 PM,8:00 PM – 9:00 PM,7:00 PM – 9:00 PM // Ann,,OK,(OK) // Bo,OK,,OK // Count,1:0:1,1:0:1,1:1:0",
        ",2027-03-01,2027-03-01, // ,19:00,20:00, // Ann,No,Yes, // Bo,Ifneedbe,No,",
        "Name,Email,2027-03-01 19:00-20:00,2027-03-01 20:00-21:00 // Ann,a@x,NO,YES // Bo,b@x,If need be,NO",
        "Date,Start,End,Ann,Bo // 2027-03-01,19:00,20:00,no,yes // 2027-03-01,20:00,21:00,yes,no",
    ];
    let read = |sheet: &str| named("availability", sheet).rows("conflicts", "Person,Date,From,To");
    assert_all(&sheets, "Ann,2027-03-01,19:00,20:00 // Bo,2027-03-01,20:00,21:00", read);
    named("poll", sheets[0]).assert_notice("not in the pieces table were passed over: \"Guest\"");
}

#[test]
fn only_answers_count_in_a_poll() {
    let sheets = [
        ",March 2027, // ,Mon 1,Tue 2 // Ann,OK, // Bo,OK,OK // Count,2,1 //  // Comments // Bo,20 Feb 10:00,see you",
        ",2027-03-01,2027-03-02 // Ann,Yes,No // Bo,Unknown,Yes",
    ];
    assert_all(&sheets, "Ann,02,,", away);
    named("poll", "Name,1 March,2 March // Ann,yes,no // ann,yes,yes").assert_notice("answered more than once");
}

#[test]
fn the_meaning_of_a_mark_can_be_turned_round() {
    let sheets = [("pieces", "Piece,Minutes,Ann // Air,10,x"), ("dates", "Name,2027-03-01,2027-03-02 // Ann,x,")];
    assert_eq!(open(&sheets).rows("conflicts", "Date"), "2027-03-01");
    assert_eq!(open_answering(&sheets, &[("marks:dates", "free")]).rows("conflicts", "Date"), "2027-03-02");
}

#[test]
fn a_phrase_that_is_not_understood_is_left_for_the_error() {
    assert_eq!(
        away("Person,Date // Ann,only Tuesdays // Bo,every other Monday"),
        "Ann,only Tuesdays,, // Bo,every other Monday,,"
    );
}
