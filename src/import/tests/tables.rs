use super::*;

const PIECES: (&str, &str) = ("pieces", "Piece,Minutes,Ann,Bo // Air,10,x,x");

/// What import or the planner finds wrong; blank if nothing is.
fn error(sheets: &[(&str, &str)]) -> String {
    let problem = open(sheets).result.and_then(|import| (import.kind.read)(&import.tables, &mut Vec::new()));
    problem.err().map(|error| error.to_string()).unwrap_or_default()
}

#[test]
fn days_are_known_by_their_columns() {
    let sheets = [
        "Spring term //  // END,date,Start time,Room // 9.30pm,1 March 2027,7pm,Hall // 21:30,Wed 3/3/27,19h,",
        "Datum;Beginn;Ende // 01.03.2027;19.00;21.30 // 03.03.2027;19.00;21.30",
        "Day,Time // 2027-03-01,7-9:30pm // 2027-03-03,19:00 – 21:30",
        "Date,Start,Length // 3/1/2027,19:00,2h30 // 3/3/2027,19:00,150",
        "Start,End // 2027-03-01 19:00,21:30 // 2027-03-03T19:00:00,21:30",
        "When // \"Mon 1 March 2027, 7-9:30pm\" // Wed 3 March 19:00-21:30",
    ];
    let expected = "2027-03-01,19:00,21:30 // 2027-03-03,19:00,21:30";
    assert_all(&sheets, expected, |sheet| open(&[PIECES, ("Sheet2", sheet)]).rows("days", "Date,Start,End"));
    let rows = "2027-03-01,19:00,21:30 // 2027-03-03,19:00,21:30";
    assert_all(&[rows, &format!("Nap,Kezdés,Vége // {rows}")], expected, |sheet| {
        open(&[PIECES, ("days", sheet)]).rows("days", "Date,Start,End")
    });
}

#[test]
fn the_order_of_day_and_month_is_said_and_can_be_changed() {
    let sheets = [PIECES, ("days", "Date,Start,End // 1/3/2027,19:00,21:00 // 2/3/2027,19:00,21:00")];
    open(&sheets).assert_notice("day first");
    assert_eq!(open(&sheets).rows("days", "Date"), "2027-03-01 // 2027-03-02");
    assert_eq!(
        open_answering(&sheets, &[("dates:days", "month-first")]).rows("days", "Date"),
        "2027-01-03 // 2027-02-03"
    );
}

#[test]
fn dates_without_a_year_run_on_into_the_next() {
    let sheets = [PIECES, ("days", "Date,Start,End // 20 Dec,19:00,21:00 // 5 Jan,19:00,21:00")];
    assert_eq!(open_answering(&sheets, &[("year:days", "2030")]).rows("days", "Date"), "2030-12-20 // 2031-01-05");
}

#[test]
fn enrolments_as_pairs_rows_and_grids() {
    let sheets = [
        "Student,Exam // 007,M1 // 007,P2 // 7,P2",
        "Student name,Student ID,Module title,Module code,Year // Ann,007,Maths,M1,2 // Ann,007,Physics,P2,2 // Bo,7,Physics,P2,1",
        "Exam;Candidate no. // M1;007 // P2;007 // P2;7",
        "Student,Exams // 007,\"M1, P2\" // 7,P2",
        "Student,Exams // 007,M1 P2 // 7,P2",
        "Student,Exams // 007,M1\u{2060}; P2 // 7,P2",
        "Student,Exam // 007,M1,P2 // 7,P2",
        "Student ID,Name,Exam 1,Exam 2 // 007,Ann,M1,P2 // 7,Bo,P2,",
        "Student,Name,M1,P2,Total // 007,Ann,x,x,2 // 7,Bo,,1,1 // Total,,1,2,3",
        "Exam,Students // M1,007 // P2,007; 7",
    ];
    let read = |name, sheet: &str| open(&[(name, sheet)]).rows("enrolments", "Student,Exam");
    let expected = "007,M1 // 007,P2 // 7,P2";
    assert_all(&sheets, expected, |sheet| read("Sheet1", sheet));
    assert_all(&sheets, expected, |sheet| read("enrolments", sheet));
    let unlabelled = [
        "007,M1 // 007,P2 // 7,P2",
        "007,M1,P2 // 7,P2",
        ",M1,P2 // 007,1,1 // 7,0,1",
        "Exam,007,7 // M1,x, // P2,x,x",
    ];
    assert_all(&unlabelled, expected, |sheet| read("enrolments", sheet));
    assert_eq!(error(&[("Sheet1", sheets[0])]), "");
}

#[test]
fn a_total_row_and_decimal_commas_are_understood() {
    let rooms = ("halls", "Venue;Capacity // Hall;1 200 // Gym;80,0 // Total;1280");
    assert_eq!(open(&[("enrolments", "Student,Exam"), rooms]).rows("rooms", "Room,Seats"), "Hall,1200 // Gym,80");
    assert_eq!(open(&[PIECES, ("fees", "Name;Fee // Ann;1,5")]).rows("people", "Person,Rate"), "Ann,1.5");
}

#[test]
fn a_dash_is_an_empty_cell_and_a_doubtful_point_is_mentioned() {
    let opened = open(&[("enrolments", "Student,Exam"), ("rooms", "Room;Seats;Penalty // Hall;1.000;- // -;80;–")]);
    assert_eq!(opened.rows("rooms", "Room,Seats,Penalty"), "Hall,1.000, // -,80,");
    opened.assert_notice("not as marking thousands, in: \"1.000\"");
}

#[test]
fn a_setting_is_found_in_any_spelling_or_else_pointed_out() {
    let opened = open(&[PIECES, ("settings", "Setting,Value // minutes_per_trip:,30 // Minutes per tirp,40")]);
    assert_eq!(opened.rows("settings", "Setting,Value"), "Minutes per trip,30 // Minutes per tirp,40");
    opened.assert_notice("have no effect: \"Minutes per tirp\"");
}

#[test]
fn other_files_and_old_copies_are_passed_over() {
    let others = [
        ("shopping", "Thing,Price // Tea,3 // Milk,2"),
        ("old", "Piece,Minutes,Ann // Jig,5,x"),
        ("contacts", "Name,Email,Phone // Cy,c@x,1"),
    ];
    let opened = open(&[&[PIECES], &others[..]].concat());
    assert_eq!((opened.chart().as_str(), opened.rows("people", "Person").as_str()), ("Air 10: Ann Bo", ""));
    opened.assert_notice("\"shopping\", \"old\" and \"contacts\"");
    assert_eq!(open_answering(&[PIECES, others[2]], &[("table:contacts", "people")]).rows("people", "Person"), "Cy");
}

#[test]
fn a_schedule_alone_extends_the_open_project() {
    let base = open(&[PIECES]).result.unwrap();
    let plan = files(&[("Monday", "Date,Start,End,Piece // ,0:00,0:10,Air")]);
    let added = read(&plan, Some((base.kind, &base.tables)), &mut Questions::default()).unwrap();
    assert!(added.extends_base && added.tables.get("schedule").is_some());
    assert!(!read(&files(&[PIECES]), Some((base.kind, &base.tables)), &mut Questions::default()).unwrap().extends_base);
    assert!(
        error(&[("Monday", "Date,Start,End,Piece // ,0:00,0:10,Air")])
            .starts_with("There is no \"pieces\" table, only schedule")
    );
}

#[test]
fn errors_name_the_row_in_the_users_file() {
    let bad_length = error(&[("cast", "Spring //  // Title,Length,Ann,Bo // Air,10,x, //  // Jig,soon,x,x")]);
    assert!(bad_length.starts_with("Table \"pieces\", row 6, column \"Minutes\": \"soon\""), "{bad_length}");
    let no_end = error(&[PIECES, ("days", "Date,Start,Room // 2027-03-01,19:00,Hall")]);
    assert!(no_end.starts_with("Table \"days\", row 1, column \"End\": The column is missing"), "{no_end}");
    let days = ("days", "Date,Start,End // 2027-03-01,19:00,21:00");
    assert!(
        error(&[PIECES, days, ("conflicts", "Date,From,To // 2027-03-01,19:00,20:00")])
            .contains("\"Person\": The column is missing")
    );
    assert!(error(&[("cast", "Minutes,Ann,Bo // 10,x, // 20,x,x")]).contains("No column names the pieces"));
    assert!(error(&[("letter", "Dear all // see you on Monday")]).starts_with("No table was recognised in \"letter\""));
    assert!(error(&[("empty", "")]).starts_with("There is no table in \"empty.csv\""));
}
