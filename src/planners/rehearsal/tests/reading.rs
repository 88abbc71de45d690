use super::tables;
use crate::planners::rehearsal::Rehearsals;
use crate::planners::{Planner, Questions};
use crate::sheets::{File, Tables};

const PIECES: (&str, &str) = ("pieces", "Piece,Minutes,Flute/Air,10,x");

fn read_file(name: &str, text: &str) -> Option<Result<Tables, String>> {
    let read = Rehearsals::read_format(&[File::new(name, text)], &mut Questions::default())?;
    Some(read.map_err(|error| error.to_string()))
}

#[test]
fn a_bad_cell_is_named_by_table_row_and_column() {
    for (table, rows, expected) in [
        ("pieces", "Piece,Minutes,Flute/Air,10,x/Gigue,10,maybe", "row 3, column \"Flute\": \"maybe\" is not a mark"),
        ("pieces", "Piece,Minutes/Air,0", "row 2, column \"Minutes\""),
        ("pieces", "Piece,Minutes/Air,5/air,5", "row 3, column \"Piece\": \"air\" is listed twice"),
        ("pieces", "Piece,Minutes,Flute,flute", "row 1, column \"flute\": \"flute\" has two columns"),
        ("people", "Person,Rate/Flute,-1", "row 2, column \"Rate\""),
        ("days", "Date,Start,End/2027-03-01,11:00,10:00", "row 2, column \"End\": 10:00 is not after 11:00"),
        ("days", "Date,Start,End/2027-03-01,9:00,11:00/2027-03-01,10:00,12:00", "row 3, column \"Start\""),
        ("conflicts", "Person,Date/Flutes,2027-03-01", "row 2, column \"Person\": \"Flutes\" is not in the pieces"),
        ("rules", "Rule,Piece,Other/before,Air,Air", "row 2, column \"Other\""),
    ] {
        let message = Rehearsals::read(&tables(&[PIECES, (table, rows)])).err().unwrap().to_string();
        assert!(message.starts_with(&format!("Table \"{table}\", {expected}")), "{message}");
    }
}

#[test]
fn a_thousand_pieces_is_the_limit() {
    let chart = |count: usize| (0..count).fold("Piece,Minutes".to_owned(), |rows, piece| format!("{rows}/{piece},5"));
    assert!(Rehearsals::read(&tables(&[("pieces", &chart(1000))])).is_ok());
    let error = Rehearsals::read(&tables(&[("pieces", &chart(1001))])).err().unwrap();
    assert!(error.to_string().contains("more than 1000 pieces"), "{error}");
}

#[test]
fn rows_about_what_is_gone_are_skipped_and_the_rest_survive_a_round_trip() {
    let kept = "Date,Start,End,Piece,Pinned/,25:00,25:10,Air,yes";
    let given = tables(&[
        PIECES,
        ("days", "Date,Start,End"),
        ("schedule", &format!("{kept}/,0:00,,Gone/2027-03-01,0:00,,Air")),
    ]);
    let (model, mut skipped) = (Rehearsals::read(&given).unwrap(), Vec::new());
    let plan = model.read_plan(&given, &mut skipped).unwrap();
    assert_eq!((skipped.len(), Tables::from_iter(model.write_plan(&plan))), (2, tables(&[("schedule", kept)])));
}

#[test]
fn the_benchmark_formats_give_the_same_tables() {
    let pieces = ("pieces", "Piece,Minutes,Person 1,Person 2/Piece 1,4,x,/Piece 2,5,,x/Piece 3,6,x,x");
    let expected =
        |rate: &str| Some(Ok(tables(&[pieces, ("people", &format!("Person,Rate/Person 1,{rate}/Person 2,1"))])));
    assert_eq!(read_file("trio", "trio\r\n3 2\r\n1 0 1 9\r\n0 1 1 1\r\n4 5 6"), expected("9"));
    let film = "numScenes = 3; numActors = 2;\nia = [|1,0,1|\n0,1,1|];\nc = [9,1]; d = [4,5,6];";
    assert_eq!(read_file("trio.dzn", film), expected("9"));
    let concert = "% a; b\nnum_pieces = 3; num_players = 2; duration = [4,5,6];\nrehearsal = array2d(1..2, 1..3, [1,0,1, 0,1,1]);";
    assert_eq!(read_file("trio.dzn", concert), expected("1"));
}

#[test]
fn a_damaged_benchmark_file_says_where() {
    let error = |name: &str, text: &str| read_file(name, text).unwrap().unwrap_err();
    assert!(error("a", "a 3 2\n1 0 1 9\n0 2 1 1\n4 5 6").starts_with("File \"a\", line 3: \"2\""));
    assert!(error("a", "a 3 2\n1 0 1 9").contains("It ends where a 0 or 1 should be"));
    assert!(error("a", "a 4000000000 2 1 0").contains("4000000000 pieces"));
    assert!(error("a.dzn", "numScenes = 3; numActors = 2;\nia = [|1,0|];").contains("line 2: ia has 2 numbers, not 6"));
    assert_eq!(read_file("notes.txt", "Air Flute\nAir Cello\nGigue Harp"), None);
}
