//! What holds for every planner: outputs, exit statuses, the JSON and the project file.

use crate::support::Folder;

const CHART: &str = "Piece,Minutes,Ann,Bo\nOverture,10,x,\nSolo,20,,x\nFinale,15,x,\n";
const DAY: &str = "Date,Start,End\n2027-03-01,10:00,11:00\n";

fn concert() -> Folder {
    Folder::with(&[("in/pieces.csv", CHART), ("in/days.csv", DAY)])
}

#[test]
fn the_json_has_its_documented_fields() {
    let json = concert().run(&["solve", "in", "--json"]).json();
    let fields: Vec<_> = json.as_object().unwrap().keys().collect();
    assert_eq!(fields, ["violations", "cost", "size", "optimal", "seconds", "moves"]);
    assert_eq!(json["cost"].to_string(), r#"{"missed":0,"trips":2,"waiting":0}"#);
    assert_eq!((&json["size"]["pieces"], &json["optimal"]), (&3.into(), &true.into()));
}

#[test]
fn every_output_opens_again_with_the_same_score() {
    let folder = concert();
    let solved =
        folder.run(&["solve", "in", "--json", "-o", "all/", "-o", "a.timeloom", "-o", "a.xlsx", "-o", "a.csv"]);
    for input in [&["all"][..], &["a.timeloom"], &["a.xlsx"], &["in", "a.csv"], &["in", "--solution", "a.csv"]] {
        let checked = folder.run(&[&["check", "--json"], input].concat());
        assert_eq!((checked.status, &checked.json()["cost"]), (0, &solved.json()["cost"]), "{input:?}");
    }
}

#[test]
fn a_calendar_can_be_one_persons() {
    let folder = concert();
    folder.run(&["solve", "in", "-o", "bo.ics", "--person", "bo"]);
    assert_eq!(folder.read("bo.ics").matches("BEGIN:VEVENT").count(), 1);
}

#[test]
fn a_plan_that_cannot_be_valid_exits_1_and_is_written_all_the_same() {
    let folder = Folder::with(&[("pieces.csv", CHART), ("days.csv", "Date,Start,End\n2027-03-01,10:00,10:30\n")]);
    let ran = folder.run(&["solve", ".", "--iterations", "5000", "-o", "out/plan.csv"]);
    assert_eq!(ran.status, 1);
    assert!(ran.stderr.contains("The pieces need 45 min; the days hold 30"), "{}", ran.stderr);
    assert_eq!(folder.read("out/plan.csv").lines().count(), 3);
}

#[test]
fn bad_input_exits_2_and_says_what_to_do() {
    let (bad, lists) = (CHART.replace("20", "long"), "Air,Jig,Reel\nAnn,Bo,Ann\nBo,Cy,Cy\nCy,,\n");
    let folder = Folder::with(&[("in/pieces.csv", CHART), ("bad/pieces.csv", &bad), ("lists.csv", lists)]);
    for (arguments, message) in [
        (&["solve", "bad"][..], r#"Table "pieces", row 3, column "Minutes""#),
        (&["solve", "nowhere.csv"], "Cannot read nowhere.csv"),
        (&["solve", "in", "--method", "magic"], "There is no method"),
        (&["solve", "lists.csv", "--layout", "sideways"], "is no answer to"),
        (&["solve", "in", "--time=-1"], "a number of seconds"),
        (&["check", "in", "--solution", "in/pieces.csv"], "holds no schedule"),
    ] {
        let ran = folder.run(arguments);
        assert!(ran.status == 2 && ran.stderr.contains(message), "{arguments:?}: {}", ran.stderr);
    }
}

#[test]
fn a_bad_output_is_refused_before_the_search_and_nothing_is_written() {
    let folder = Folder::with(&[("in/pieces.csv", CHART), ("in/days.csv", DAY), ("old.csv", "kept")]);
    for (arguments, message) in [
        (&["in", "-o", "plan.pdf"][..], "End it in .timeloom"),
        (&["in", "-o", "plan.sln"], "cannot be written as"),
        (&["in", "-o", "plan.ics", "--person", "Cy"], "Nobody in the plan is called"),
        (&["in/pieces.csv", "-o", "plan.ics"], "has a date"),
        (&["in", "-o", "old.csv/plan.xlsx"], "Cannot write old.csv/plan.xlsx"),
        (&["in", "-o", &format!("{}.csv", "x".repeat(300))], "Cannot write xxx"),
    ] {
        let ran = folder.run(&[&["solve", "-o", "old.csv", "-o", "new.csv"], arguments].concat());
        assert!(ran.status == 2 && ran.stderr.contains(message), "{arguments:?}: {}", ran.stderr);
        assert!(folder.read("old.csv") == "kept" && !folder.path("new.csv").exists(), "{arguments:?}");
    }
}

#[test]
fn a_refused_format_names_those_that_the_problem_has() {
    let folder = Folder::with(&[("a.crs", "1 1\n"), ("a.stu", "1\n")]);
    let ran = folder.run(&["solve", "a.crs", "--periods", "2", "-o", "a.sln"]);
    assert!(ran.status == 2 && ran.stderr.contains(".ics, .sol, or"), "{}", ran.stderr);
}

#[test]
fn an_answer_to_no_question_is_pointed_out() {
    let ran = concert().run(&["solve", "in", "--answer", "dates:day=month-first"]);
    assert!(ran.status == 0 && ran.stderr.contains("\"dates:day\" was not used"), "{}", ran.stderr);
}

#[test]
fn every_commands_help_has_examples_of_it_and_the_manual_has_its_flags() {
    let manual = include_str!("../../docs/command-line.md");
    for command in [&["solve"][..], &["check"], &["suggest"], &["generate"], &["generate", "production"]] {
        let help = Folder::with(&[]).run(&[command, &["--help"]].concat()).stdout;
        assert!(help.contains(&format!("Examples:\n  timeloom {}", command.join(" "))), "{help}");
        for flag in help.split_whitespace().filter(|word| word.starts_with("--")) {
            assert!(manual.contains(flag), "{flag}");
        }
    }
}

#[test]
fn a_project_is_not_named_after_a_table_or_a_stray_file() {
    let (declined, published) = ("Suggestion,Frozen\n", "Date,Start,Piece\n");
    let others = [("in/README.md", "Hello"), ("in/declined.csv", declined), ("in/published schedule.csv", published)];
    let folder = Folder::with(&[&[("in/pieces.csv", CHART)], &others[..]].concat());
    folder.run(&["solve", "in", "-o", "a.timeloom"]);
    assert!(folder.read("a.timeloom").contains(r#""name":"Rehearsals""#), "{}", folder.read("a.timeloom"));
}

#[test]
fn a_project_from_a_newer_version_or_a_damaged_one_is_refused() {
    let newer = r#"{"type":"timeloom","version":99,"shape":"unknown"}"#;
    let folder = Folder::with(&[("newer.timeloom", newer), ("cut.timeloom", &newer[..20])]);
    assert!(folder.run(&["check", "newer.timeloom"]).stderr.contains("saved by a newer Timeloom"));
    assert!(folder.run(&["check", "cut.timeloom"]).stderr.contains("damaged"));
}

#[test]
fn a_project_cannot_name_a_table_out_of_the_output_folder() {
    let folder = concert();
    folder.run(&["solve", "in", "-o", "a.timeloom"]);
    let stray = r#""tables":[{"name":"../stray","columns":["A"],"rows":[["1"]]},"#;
    std::fs::write(folder.path("a.timeloom"), folder.read("a.timeloom").replace(r#""tables":["#, stray)).unwrap();
    assert_eq!(folder.run(&["check", "a.timeloom", "-o", "out/"]).status, 0);
    assert!(!folder.path("stray.csv").exists());
}

#[cfg(unix)]
#[test]
fn an_interrupt_writes_the_best_plan_so_far() {
    use std::io::{BufRead, BufReader};
    use std::process::{Command, Stdio};

    // Too large to prove, and with no lengths, which gives a notice once the command is under way.
    let cast = |piece: usize| {
        (0..30)
            .map(|person| if (piece * piece + person * 7 + piece * person) % 11 < 3 { ",x" } else { "," })
            .collect::<String>()
    };
    let people: String = (0..30).map(|person| format!(",Player {person}")).collect();
    let rows: String = (0..90)
        .map(|piece| format!("Scene {piece}{},{}\n", cast(piece), if piece % 7 < 3 { "x" } else { "?" }))
        .collect();
    let folder = Folder::with(&[("chart.csv", &format!("Piece{people},Leader\n{rows}"))]);
    let mut command = Command::new(env!("CARGO_BIN_EXE_timeloom"));
    command.current_dir(folder.path("")).args(["solve", "chart.csv", "--time", "36000", "-o", "plan.csv"]);
    let mut child = command.stderr(Stdio::piped()).stdout(Stdio::null()).spawn().unwrap();
    let mut notices = BufReader::new(child.stderr.take().unwrap());
    notices.read_line(&mut String::new()).unwrap();
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    assert!(child.wait().unwrap().success());
    assert_eq!(folder.read("plan.csv").lines().count(), 91);
}
