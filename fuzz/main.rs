//! A seeded mutation fuzzer for everything that reads users' files.
//!
//!     cargo run --example fuzz -- FIRST_SEED COUNT [FILE...]
//!
//! It starts from the sheets in the import tests and from any files given. A finding is a panic, a slow opening, or an
//! export that does not come back the same; its files are kept in `target/fuzz/SEED/`.

use std::io::{Cursor, Read, Write};
use std::time::{Duration, Instant};

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use timeloom::{File, OpenOptions, Project};

const TESTS: [&str; 3] = [
    include_str!("../src/import/tests/charts.rs"),
    include_str!("../src/import/tests/conflicts.rs"),
    include_str!("../src/import/tests/tables.rs"),
];
const NAMES: &str =
    "Sheet1|Sheet1|pieces|days|conflicts|availability|people|rules|schedule|enrolments|periods|settings";
const LAYOUTS: &str = "pieces-as-rows|people-as-rows|names-under-pieces|pieces-after-names|names-after-pieces|\
    pieces-under-names|one-row-per-part|exams-after-students|students-as-rows|students-after-exams|exams-as-rows";
const SCRAPS: &str = ",|,,|\n|;|\t|\"|'|-|:|.|/|(|)|?|=| |é|İ|ẞ|½|曲|\u{2060}|\u{a0}|0|1|24|31|9000|4294967296|1e308|\
    Total|all|all except |x|Piece|Minutes| to | after |pm|h|Mon|Feb|9000-12-31|1000-01-01|999999:59";
const SLOW: Duration = Duration::from_secs(2);

type Rng = Xoshiro256PlusPlus;

fn pick<'a>(words: &'a str, rng: &mut Rng) -> &'a str {
    words.split('|').nth(rng.random_range(0..words.split('|').count())).unwrap_or_default()
}

fn mutate(bytes: &mut Vec<u8>, corpus: &[File], rng: &mut Rng) {
    for _ in 0..rng.random_range(0..5) {
        let start = rng.random_range(0..=bytes.len());
        let end = bytes.len().min(start + rng.random_range(0..12));
        let other = &corpus[rng.random_range(0..corpus.len())].bytes;
        let (range, with): (_, Vec<u8>) = match rng.random_range(0..8) {
            0 => (start..end, Vec::new()),
            1 => (start..start, bytes[start..end].repeat(rng.random_range(1..20))),
            2 => (start..end, other.iter().skip(rng.random_range(0..=other.len())).take(30).copied().collect()),
            3 => (start..end.min(start + 2), (start..end).take(2).map(|_| rng.random()).collect()),
            4 => (start..end, pick(SCRAPS, rng).into()),
            _ => (start..start, pick(SCRAPS, rng).into()),
        };
        bytes.splice(range, with);
    }
}

/// Changes one part of a workbook and packs it again, since a checksum would stop any change to the packed bytes.
fn mutate_part(bytes: &[u8], corpus: &[File], rng: &mut Rng) -> Option<Vec<u8>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).ok()?;
    let mut packed = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..archive.len() {
        let (mut part, mut contents) = (archive.by_index(index).ok()?, Vec::new());
        part.read_to_end(&mut contents).ok()?;
        let name = String::from_utf8_lossy(part.name_raw()).into_owned();
        if name.contains("content") || name.contains("worksheets/") {
            mutate(&mut contents, corpus, rng);
        }
        let stored = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
        packed.start_file(name, stored).ok()?;
        packed.write_all(&contents).ok()?;
    }
    Some(packed.finish().ok()?.into_inner())
}

fn case(corpus: &[File], rng: &mut Rng) -> (Vec<File>, OpenOptions) {
    let mut files = Vec::new();
    if rng.random() {
        files.push(File::new("pieces.csv", "Piece,Minutes,Ann,Bo\nAir,10,x,x"));
        files.push(File::new("days.csv", "Date,Start,End\n2027-03-01,19:00,21:00\n2027-03-02,19:00,21:00"));
    }
    for _ in 0..rng.random_range(1..3) {
        let mut bytes = corpus[rng.random_range(0..corpus.len())].bytes.clone();
        match mutate_part(&bytes, corpus, rng) {
            Some(packed) => bytes = packed,
            None => mutate(&mut bytes, corpus, rng),
        }
        files.push(File::new(format!("{}.csv", pick(NAMES, rng)), bytes));
    }
    let mut options = OpenOptions::default();
    let answers = [("layout", LAYOUTS), ("table:Sheet1", NAMES), ("column:Sheet1:1", "skip|minutes|person|names|Date")];
    for (key, values) in answers {
        if rng.random_ratio(1, 4) {
            options = options.answer(key, pick(values, rng));
        }
    }
    (files, options)
}

/// Whether the files opened.
fn examine(files: &[File], options: &OpenOptions) -> bool {
    let started = Instant::now();
    let opened = Project::open(files, options);
    assert!(started.elapsed() < SLOW, "slow");
    let Ok(project) = opened else { return false };
    let written = project.export_tables();
    let again = Project::open(&written, &OpenOptions::default()).expect("an export opens").export_tables();
    for file in &written {
        assert!(again.contains(file), "{} changed:\n{}", file.name, String::from_utf8_lossy(&file.bytes));
    }
    true
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [first, count, paths @ ..] = &arguments[..] else { return Err("give FIRST_SEED COUNT [FILE...]".into()) };
    let literals = TESTS.iter().flat_map(|source| source.lines()).filter_map(|line| line.trim().strip_prefix('"'));
    let sheets = literals.map(|sheet| sheet.trim_end_matches(['"', ',']).replace(" // ", "\n").replace("\\\"", "\""));
    let mut corpus: Vec<File> = sheets.map(|sheet| File::new("", sheet)).collect();
    for path in paths {
        corpus.push(File::new("", std::fs::read(path)?));
    }
    let (mut opened, mut findings) = (0, 0);
    for seed in (first.parse()?..).take(count.parse()?) {
        let (files, options) = case(&corpus, &mut Rng::seed_from_u64(seed));
        if let Ok(did_open) = std::panic::catch_unwind(|| examine(&files, &options)) {
            opened += usize::from(did_open);
            continue;
        }
        findings += 1;
        eprintln!("seed {seed}, {options:?}");
        std::fs::create_dir_all(format!("target/fuzz/{seed}"))?;
        files.iter().try_for_each(|file| std::fs::write(format!("target/fuzz/{seed}/{}", file.name), &file.bytes))?;
    }
    println!("{count} cases, of which {opened} opened");
    if findings == 0 { Ok(()) } else { Err(format!("{findings} findings").into()) }
}
