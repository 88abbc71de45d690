use std::io::Write;

use rust_xlsxwriter::{Format, Workbook};

use super::*;

fn open(name: &str, bytes: impl Into<Vec<u8>>) -> Result<Vec<Grid>> {
    Ok(grids(&File::new(name, bytes), &mut Allowance::default(), &mut Vec::new())?.unwrap_or_default())
}

fn shown(name: &str, bytes: impl Into<Vec<u8>>) -> String {
    let rows: Vec<String> = open(name, bytes).unwrap()[0].rows.iter().map(|row| row.join("¦")).collect();
    rows.join("/")
}

fn zip_of(parts: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in parts {
        zip.start_file(*name, zip::write::SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn ods_of(rows: &str) -> Vec<u8> {
    let content = format!(r#"<office:body><table:table table:name="A">{rows}</table:table></office:body>"#);
    zip_of(&[("content.xml", content.as_bytes())])
}

#[test]
fn the_separator_is_found() {
    assert_eq!(shown("a.csv", "Piece;Minutes\r\nAir, slow;7,5\r\n"), "Piece¦Minutes/Air, slow¦7,5");
    assert_eq!(shown("a.csv", "Task,Machines\rT1,M1; M2; M3\r"), "Task¦Machines/T1¦M1; M2; M3");
    assert_eq!(shown("a.txt", "Spring, 2027\nA\tB\nC\tD"), "Spring, 2027/A¦B/C¦D");
    assert_eq!(shown("a.csv", "```csv\nA,B\n```\n"), "A¦B");
    assert_eq!(shown("a.csv", "sep=|\nA|B;C"), "A¦B;C");
    assert_eq!(shown("a.csv", "Machine\n\"Saw; big\""), "Machine/Saw; big");
}

#[test]
fn quotes_are_read_as_they_were_meant() {
    assert_eq!(shown("a.csv", "a, \"b, c\",\"d\"\"\ne\",\"Hello\" song,=\"007\""), "a¦b, c¦d\"\ne¦\"Hello\" song¦007");
    let error = open("a.csv", "a,b\n\n\"c,d\ne,\"f\"\n").unwrap_err().to_string();
    assert!(error.starts_with("File \"a.csv\", line 3: A quotation mark"), "{error}");
}

#[test]
fn pasted_cells_keep_their_places() {
    assert_eq!(pasted("a\t\t\"b\nc\"\r\n\r\n\td, e\t\r\n"), [vec!["a", "", "b\nc"], vec![""], vec!["", "d, e", ""]]);
}

#[test]
fn common_encodings_are_told_apart() {
    use encoding_rs::{MACINTOSH, SHIFT_JIS, UTF_8, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};
    let western = "Étude,Flûte,Violín\n";
    for (encoding, written) in [
        (UTF_8, western),
        (WINDOWS_1252, western),
        (MACINTOSH, western),
        (WINDOWS_1250, "Utwór,Długość,Małgorzata,Łukasz\n"),
        (WINDOWS_1251, "Произведение,Минуты,Скрипка\n"),
        (SHIFT_JIS, "曲名,時間,バイオリン,さくら\n"),
    ] {
        assert_eq!(text(&encoding.encode(written).0).0, written, "{}", encoding.name());
    }
    assert_eq!(text(&[western.repeat(2).as_bytes(), b"\xff"].concat()).0, western.repeat(2) + "\u{fffd}");
    for mark in ["", "\u{feff}"] {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<u8> = format!("{mark}{western}").encode_utf16().flat_map(order).collect();
            assert_eq!(text(&bytes).0, western);
        }
    }
}

#[test]
fn a_carriage_return_alone_ends_a_line() {
    assert_eq!(File::new("a.dzn", "% note\rn = 1;").text().lines().collect::<Vec<_>>(), ["% note", "n = 1;"]);
}

#[test]
fn workbook_cells_read_as_they_show() {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    let values = [(7.0, "000"), (0.1 + 0.2, "General"), (46447.0, "d/m/yy"), (0.8125, "h:mm"), (1.25, "[h]:mm")];
    for (column, (value, format)) in (0..).zip(values) {
        sheet.write_with_format(2, column, value, &Format::new().set_num_format(format)).unwrap();
    }
    sheet.write(1_048_575, 16_383, true).unwrap();
    let bytes = workbook.save_to_buffer().unwrap();
    assert_eq!(shown("a.xlsx", &bytes[..]), "007¦0.3¦2027-03-01¦19:30¦30:00/¦¦¦¦¦TRUE");
    assert_eq!(open("a.xlsx", bytes).unwrap()[0].row_numbers, [3, 1_048_576]);
}

#[test]
fn open_document_cells_read_as_they_show() {
    let rows = r#"<table:table-row table:number-rows-repeated="1000000"><table:table-cell table:number-columns-repeated="16000"/></table:table-row>
        <table:table-row><table:table-cell table:number-columns-repeated="2"><office:annotation><text:p>note</text:p></office:annotation>
        <text:p>A<text:s/>&amp; B</text:p></table:table-cell><table:table-cell office:value="7.5"><text:p>7,5</text:p></table:table-cell>
        <table:table-cell office:time-value="PT01H15M00S"/><table:table-cell office:date-value="2027-03-01"/></table:table-row>"#;
    assert_eq!(shown("a.ods", ods_of(rows)), "A & B¦A & B¦7.5¦01:15¦2027-03-01");
}

#[test]
fn what_is_small_on_disk_and_huge_unpacked_is_refused() {
    let mut nearly_spent = Allowance::default();
    nearly_spent.unpack(99_000_000).unwrap();
    let packed = File::new("a.xlsx", zip_of(&[("[Content_Types].xml", &vec![b' '; 2_000_000])]));
    assert!(grids(&packed, &mut nearly_spent, &mut Vec::new()).unwrap_err().to_string().contains("100 MB unpacked"));

    let cell = format!("<table:table-cell><text:p>{}</text:p></table:table-cell>", "x".repeat(30_000));
    let repeated =
        ods_of(&format!(r#"<table:table-row table:number-rows-repeated="4000000000">{cell}</table:table-row>"#));
    assert!(open("a.ods", repeated).unwrap_err().to_string().contains("100 MB of text"));

    let wide_and_long = "x,".repeat(5000) + &"x\n".repeat(5000);
    assert!(open("a.csv", wide_and_long).unwrap_err().to_string().contains("20 million cells"));
}

#[test]
fn what_is_no_spreadsheet_is_told_from_a_damaged_one() {
    assert!(open("poster.bin", [1, 0, 0, 0, 7]).unwrap().is_empty());
    for bytes in [&b"PK\x03\x04 cut short"[..], b"\xD0\xCF\x11\xE0 cut short", b"\x01\0\0\0\x07"] {
        assert!(open("a.xlsx", bytes).unwrap_err().to_string().contains("cannot be read as a spreadsheet"));
    }
}
