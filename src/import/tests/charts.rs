use super::*;

const TIMED: &str = "Air 10: Ann Bo // Jig 20: Bo Cy // Reel 5: Ann Bo Cy";
const UNTIMED: &str = "Air 15: Ann Bo // Jig 15: Bo Cy // Reel 15: Ann Bo Cy";

fn chart(sheet: &str) -> String {
    open(&[("Sheet1", sheet)]).chart()
}

#[test]
fn grids_with_a_row_for_each_piece() {
    let sheets = [
        "Piece,Minutes,Ann,Bo,Cy // Air,10,x,x, // Jig,20,,x,x // Reel,5,x,x,x",
        "Spring concert // Director:,Jo //  // WORK ,Mins,Ann,Bo,Cy,Total // Air,10.0,1,X,-,2 // Jig,20,0,✓,y,2 // Reel,5,●,1.0,yes,3 // Total,35,2,3,2,7",
        "No.,Title,Composer,Key,Ann,Bo,Cy,Length,Notes // 1,Air,Bach,D,x,x,,10 min,slowly // 2,Jig,Trad.,G,,x,x,0:20, // 3,Reel,Trad.,D,x,x,x,5',bring mutes",
        "#,Act,Scene,Song,Pages,Time,Ann,Bo,Cy // 1,1,1,Air,1-4,10,x,x, // 2,1,2,Jig,5-9,20,,x,x // 3,2,1,Reel,10,5,x,x,x",
        "Scene,Time,Ann,Bo,Cy // ACT ONE // Air,10,x,x, // Jig,20,,x,x // Act 1 total,30,1,2,1 // Scene,Time,Ann,Bo,Cy // ACT TWO,,,, // Reel,5,x,x,x // x = needed",
        "Stück;Dauer;Ann;Bo;Cy;Bemerkung // Air;10;ja;ja;nein; // Jig;20;nein;ja;ja;mit Noten // Reel;5;ja;ja;ja; // Summe;35;2;3;2",
        "Darab,Perc,Ann,Bo,Cy,Megjegyzés,Fő // Air,10,x,x,,nagyon lassan kell,2 // Jig,20,,x,x,,2 // Reel,5,x,x,x,új kotta,3",
        "Sorszám,Darab,Hossz,Ann,Bo,Cy // 1,Air,10,x,x, // 2,Jig,20,,x,x // 3,Reel,5,x,x,x // ,,35,2,3,2",
        ",,Ann,Bo,Cy // Air,10,x,x, // Jig,20,,x,x // Reel,5,x,x,x",
        "Piece,Length,Ann,Bo,Cy // Air,10,✓,✓,✗ // Jig,20,✗,✓,✓ // Reel,5,✓,✓,✓",
        "Piece,Length,Ann,Bo,Cy // Air,10,x,x,tacet // Jig,20,,solo,x // Reel,5,tutti,,",
        "Piece,Length,All,Ann,Bo,Cy // Air,10,,x,x, // Jig,20,,,x,x // Reel,5,x,,,",
        "Piece,Length,Ann,Bo,Cy // Air,10,1,2, // Jig,20,,1,2 // Reel,5,2,1,3",
        "Scene,Length,Ann,Bo,Cy // Air,10,Witch,King, // Jig,20,,King,Ghost // Reel,5,Witch,King,Porter",
        "Piece,Length,Ann,Bo,Cy // Air,10,vln,vla, // Jig,20,,vln,vc // Reel,5,vla,vln,vc",
        "Piece,Start,Length (hours),Ann,Bo,Cy // Air,19:00,0.1666,x,x, // Jig,19:10,0.3333,,x,x // Reel,19:30,0.0833,x,x,x",
        "Title,Duration,Ann,Bo,Cy // Air,9:30,x,x, // Jig,19:45,,x,x // Reel,4:10,x,x,x",
        "Title,Duration,Rehearsal time,Ann,Bo,Cy // Air,3,10,x,x, // Jig,4,15-20,,x,x // Reel,2,5,x,x,x",
        "Title,Time,Ann,Bo,Soloist,Number of players,Done? // Air,10,x,x,,2,yes // Jig,20,,x,Cy,2,no // Reel,5,x,x,Cy,3,no",
        "|Piece|Minutes|Ann|Bo|Cy| // |---|---|---|---|---| // |Air|10|x|x|| // |Jig|20||x|x| // |Reel|5|x|x|x|",
        "Ann,Bo,Cy,Piece,Minutes // x,x,,Air,10 // ,x,x,Jig,20 // x,x,x,Reel,5",
    ];
    assert_all(&sheets, TIMED, chart);
}

#[test]
fn headers_of_several_rows() {
    let sheets = [
        ",,Strings,,Winds // Piece,Minutes,Ann,Bo,Cy // Air,10,x,x, // Jig,20,,x,x // Reel,5,x,x,x",
        "Piece,Minutes,Violin,Viola,Flute // ,,Ann,Bo,Cy // Air,10,x,x, // Jig,20,,x,x // Reel,5,x,x,x",
        "Piece,Minutes,Ann,Bo,Cy // ,,Violin,Viola,Flute // Air,10,x,x, // Jig,20,,x,x // Reel,5,x,x,x",
        "Actor,,Ann,Bo,Cy,Cy // Role,Length,Witch,King,Ghost,Porter // Air,10,x,x,, // Jig,20,,x,x, // Reel,5,x,x,,x",
        ",,Witch,King,Ghost,Porter // ,Minutes,Ann,Bo,Cy,cy // Air,10,x,x,, // Jig,20,,x,x, // Reel,5,x,x,,x",
        "Piece,Minutes,Ann,Bo,Cy // Air,10,x,x, // Jig,20,,x,x // Reel,5,x,x,x // Fee,,40,55,40",
    ];
    assert_all(&sheets, TIMED, chart);
}

#[test]
fn grids_with_a_row_for_each_person() {
    let sheets = [
        "Musician,Air,Jig,Reel // Ann,1,0,1 // Bo,1,1,1 // Cy,0,1,1 // Duration (min),10,20,5",
        "Our show // ,Air,Jig,Reel,Total // Length,10,20,5,35 // Ann,x,,x,2 // Bo,x,x,x,3 // Cy,,x,x,2 // Total,2,2,3",
        "Name,Voice,Email,Air,Jig,Reel // Ann,Soprano,a@x,x,,x // Bo,Tenor,b@x,x,x,x // Cy,Tenor,c@x,,x,x // Minutes,,,10,20,5",
        "Character,Actor,Air,Jig,Reel // Witch,Ann,x,,x // King,Bo,x,x,x // Ghost,Cy,,x, // Porter,Cy,,,x // Length,,10,20,5",
        "Név,Air,Jig,Reel // Ann,x,,x // Bo,x,x,x // Cy,,x,x // Perc,10,20,5",
        "Piece,Air,Jig,Reel // Minutes,10,20,5 // STRINGS // Ann,x,,x // Bo,x,x,x // WINDS // Cy,,x,x",
        "Actor,Air,Jig,Reel // Length,10,20,5 // Ann,Witch,,Witch // Bo,King,King,King // Cy,,Ghost,Porter",
    ];
    assert_all(&sheets, TIMED, chart);
    assert_eq!(open(&[("cast", sheets[5])]).result.unwrap().tables.get("pieces").unwrap().columns.len(), 5);
    assert_eq!(chart("Student,Air,Jig // Ann,x, // Bo,x,x // Length,10,20"), "Air 10: Ann Bo // Jig 20: Bo");
    assert_eq!(chart("Player,Air (20 min),Jig (2) // Ann,x, // Bo,x,x"), "Air (20 min) 20: Ann Bo // Jig (2) 15: Bo");
    assert_eq!(chart("Name,Scene 1,Scene 2 // Ann,Witch,Witch // Bo,King,"), "Scene 1 15: Ann Bo // Scene 2 15: Ann");
    let numbered = chart("Scene,1,2,3 // Ann,x,,x // Bo,x,x,x // Cy,,x,x");
    assert_eq!(numbered, "1 15: Ann Bo // 2 15: Bo Cy // 3 15: Ann Bo Cy");
    let full_names = chart("First name,Surname,Air,Jig // Ann,A,x, // Ann,B,x,x // Cy,C,,x");
    assert_eq!(full_names, "Air 15: Ann A Ann B // Jig 15: Ann B Cy C");
}

#[test]
fn names_in_cells() {
    let sheets = [
        "No.,Scene,Who,Length // 1:1,Air,Ann + Bo,10 min // 1:2,Jig,\"bo, Cy\",20 min // 2:1,Reel,Ann and Bo & Cy,5 min",
        "Song,Cast,Time,Notes // Air,all except Cy,10,slow // Jig,Bo / Cy,20, // Reel,Tutti + Ann,5,fast",
        "Piece,Composer,Players,Mins // Air,Bach,Ann; Bo,10 // Jig,Trad.,\"Bo\nCy\",20 // Reel,Trad.,Full company,5",
        "Dance,Length,Dancer 1,Dancer 2,Dancer 3 // Air,10,Ann,Bo, // Jig,20,Bo,Cy, // Reel,5,Cy,Ann,Bo",
        "Piece,Length,Cast // Air,10,Ann,Bo // Jig,20,Bo,Cy // Reel,5,Cy,Ann,Bo",
        "Piece,Length,Violin,Viola,Cello // Air,10,Ann,Bo,- // Jig,20,Bo,,Cy // Reel,5,Ann,Bo,Cy",
        "Length,Who,Scene // 10,Ann + Bo,Air // 20,Bo + Cy,Jig // 5,all,Reel",
        "Air,10,Ann,Bo // Jig,20,Bo,Cy // Reel,5,Cy,Ann,Bo",
        "Darab,Perc,Kik // Air,10,\"Ann, Bo\" // Jig,20,\"Bo, Cy\" // Reel,5,\"Ann, Bo, Cy\"",
        "Air,Jig,Reel // 10,20,5 // Ann,Bo,Ann // Bo,Cy,Bo // ,,Cy",
        "Piece,Air,Jig,Reel // Length,10,20,5 // Cast,Ann,Bo,Ann // ,Bo,Cy,Bo // ,,,Cy",
        "Piece,Player,Duration // Air,Ann,0:10:00 // Air,Bo,0:10:00 // Jig,Bo,0:20:00 // Jig,Cy,0:20:00 // Reel,Ann,0:05:00 // Reel,Bo,0:05:00 // Reel,Cy,0:05:00",
        "Scene,Length,Role,Actor // Air,10,Witch,Ann // ,,King,Bo // Jig,20,King,Bo // ,,Ghost,Cy // Reel,5,Witch,Ann // ,,King,Bo // ,,Porter,Cy",
        "Name,Piece,Minutes // Bo,Air,10 // Bo,Jig,20 // Bo,Reel,5 // Ann,Air,10 // Ann,Reel,5 // Cy,Jig,20 // Cy,Reel,5",
    ];
    assert_all(&sheets, TIMED, chart);
}

#[test]
fn without_lengths_each_piece_gets_the_stated_default() {
    let sheets = [
        "Piece,Ann,Bo,Cy // Air,x,x, // Jig,,x,x // Reel,x,x,x",
        "Darab,Ann,Bo,Cy // Air,x,x, // Jig,,x,x // Reel,x,x,x",
        "Dancer,Air,Jig,Reel // Ann,x,,x // Bo,x,x,x // Cy,,x,x",
        "Song,Singers // Air,\"Ann, Bo\" // Jig,\"Bo, Cy\" // Reel,all",
        "Air,\"Ann, Bo\" // Jig,\"Bo, Cy\" // Reel,all",
        "Name,Pieces // Bo,Air; Jig; Reel // Ann,Air; Reel // Cy,Jig; Reel",
        "Name,Piece 1,Piece 2,Piece 3 // Bo,Air,Jig,Reel // Ann,Air,Reel // Cy,Jig,Reel",
        "Darab,Kicsoda // Air,Ann // Air,Bo // Jig,Bo // Jig,Cy // Reel,Ann // Reel,Bo // Reel,Cy",
        "Actor,Air,Jig,Reel // Ann,Witch,,Witch // Bo,King,King,King // Cy,,Ghost,Porter",
        ",Ann,Bo,Cy // Air,Witch,King, // Jig,,King,Ghost // Reel,Witch,King,Porter",
    ];
    assert_all(&sheets, UNTIMED, chart);
    open(&[("cast", sheets[0])]).assert_notice("each piece was given 15 minutes");
    assert!(open_answering(&[("cast", sheets[0])], &[("minutes:cast", "1h")]).chart().starts_with("Air 60:"));
}

#[test]
fn bare_lists_wait_for_the_layout() {
    let (under, after) =
        ("Air,Jig,Reel // Ann,Bo,Ann // Bo,Cy,Bo // ,,Cy", "Bo,Air,Jig,Reel // Ann,Air,Reel // Cy,Jig,Reel");
    for (sheet, layout) in [(under, "names-under-pieces"), (after, "pieces-after-names")] {
        let asked = open(&[("cast", sheet)]);
        assert!(asked.chart().contains(&format!("--layout {layout}")), "{}", asked.chart());
        assert!(asked.questions.asked.iter().any(|question| question.key == "layout" && question.answer.is_none()));
        assert_eq!(open_answering(&[("cast", sheet)], &[("layout", layout)]).chart(), UNTIMED);
    }
}

#[test]
fn wanted_parts_are_marked() {
    let sheets = [
        "Piece,Mins,Ann,Bo,Cy // Air,10,x,(x),maybe",
        "Piece,Mins,Cast // Air,10,\"Ann, Bo?, Cy (cover)\"",
        "Piece,Mins,Cast,Optional // Air,10,Ann,Bo + Cy",
    ];
    assert_all(&sheets, "Air 10: Ann Bo? Cy?", chart);
}

#[test]
fn a_group_stands_for_its_members() {
    let cast = "Piece,Length,Who // Air,10,Strings // Jig,20,Bo + winds // Reel,5,all";
    let groups =
        ["Group,Members // Strings,\"Ann, Bo\" // Winds,Cy", "Name,Section // Ann,Strings // Bo,Strings // Cy,Winds"];
    assert_all(&groups, TIMED, |groups| open(&[("cast", cast), ("more", groups)]).chart());
    open(&[("cast", cast)]).assert_notice("counts as one person: \"Strings\" and \"winds\"");
}

#[test]
fn several_sheets_make_one_chart() {
    let acts = [
        ("Act 1", "Scene,Time,Ann,Bo,Cy // Air,10,x,x, // Jig,20,,x,x"),
        ("Notes", "Bring a pencil"),
        ("Act 2", "Scene,Time,Cy,Bo,Ann // Reel,5,x,x,x"),
    ];
    assert_eq!(open(&acts).chart(), TIMED);
    let apart = [
        ("Cast", "Piece,Ann,Bo,Cy // Air,x,x, // Jig,,x,x // Reel,x,x,x"),
        ("pieces", "Piece,Minutes // Air,10 // Jig,20 // Reel,5"),
    ];
    assert_eq!(open(&apart).chart(), TIMED);
}

#[test]
fn names_merge_only_by_case_and_spaces() {
    let opened =
        open(&[("cast", "Piece,Who // Air,Anna B + Jon // Jig,anna b + Anna B. + John // Reel,Viola I + Viola II")]);
    assert_eq!(opened.chart(), "Air 15: Anna B Jon // Jig 15: Anna B Anna B. John // Reel 15: Viola I Viola II");
    opened.assert_notice("\"anna b\" as \"Anna B\"");
    opened.assert_notice("\"Anna B\" and \"Anna B.\" look alike");
    opened.assert_notice("\"Jon\" and \"John\" look alike");
    assert!(opened.questions.notices.iter().all(|notice| !notice.contains("Viola")));
    open(&[("cast", "Title,Length,Ann ,Bo // Air,10,x,x")]).assert_notice("Stray spaces were taken off \"Ann\".");
}

#[test]
fn two_pieces_with_one_title_stay_two() {
    let sheets = [
        "Piece,Minutes,Ann,Bo // Air,10,x, // Air,5,,x",
        "Piece,Minutes,Cast // Air,10,Ann // Air,5,Bo",
        "Piece,Minutes,Player // Air,10,Ann // Air,5,Bo",
    ];
    assert_all(&sheets, "Air 10: Ann // Air (2) 5: Bo", |sheet| open(&[("pieces", sheet)]).chart());
    let acts = chart("Act,Scene,Characters // 1,1,Ann + Bo // ,2,Bo // 2,1,Ann");
    assert_eq!(acts, "1.1 15: Ann Bo // 1.2 15: Bo // 2.1 15: Ann");
    let alike = chart("Piece,Minutes,Cast // Air,10,Ann + Bo // Air,10,Bo // Jig,5,Ann");
    assert_eq!(alike, "Air 10: Ann Bo // Air (2) 10: Bo // Jig 5: Ann");
}

#[test]
fn titles_and_names_that_sound_like_headings_are_kept() {
    let read = chart("Title,Length,Ann,Mo,Di // Total Praise,10,x,, // Dance,20,,x,x // Song,5,1,1,");
    assert_eq!(read, "Total Praise 10: Ann // Dance 20: Di Mo // Song 5: Ann Mo");
}

#[test]
fn a_columns_meaning_can_be_corrected() {
    let sheet = [("cast", "Title,Time,Bars,Ann,Bo // Air,10,32,x,x")];
    assert_eq!(
        open_answering(&sheet, &[("column:cast:3", "minutes"), ("column:cast:5", "skip")]).chart(),
        "Air 32: Ann"
    );
}
