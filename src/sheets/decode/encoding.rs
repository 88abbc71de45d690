//! Text in whatever encoding it was saved.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, MACINTOSH, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How much is looked at to tell the encoding.
const SAMPLE: usize = 1 << 16;

/// The text, and the name of its encoding if that had to be guessed.
pub fn text(bytes: &[u8]) -> (Cow<'_, str>, Option<&'static str>) {
    if let Some(rest) = bytes.strip_prefix(b"\xFF\xFE\0\0") {
        return (utf32(rest, u32::from_le_bytes).into(), None);
    }
    if let Some(rest) = bytes.strip_prefix(b"\0\0\xFE\xFF") {
        return (utf32(rest, u32::from_be_bytes).into(), None);
    }
    if let Some(encoding) = Encoding::for_bom(bytes).map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(bytes)) {
        return (encoding.decode(bytes).0, None);
    }
    if let Ok(text) = str::from_utf8(bytes) {
        return (text.into(), None);
    }
    let encoding = if is_damaged_utf8(bytes) { UTF_8 } else { legacy(bytes) };
    (encoding.decode_without_bom_handling(bytes).0, Some(encoding.name()))
}

fn utf32(bytes: &[u8], code: fn([u8; 4]) -> u32) -> String {
    let letters = bytes.as_chunks().0.iter().map(|&unit| char::from_u32(code(unit)));
    letters.map(|letter| letter.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// Separators and digits are ASCII in any language, so in UTF-16 many bytes on one side are zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let zeros = |side: usize| sample.iter().skip(side).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    let is_utf16 = even.max(odd) * 10 > sample.len() && even.min(odd) * 8 < even.max(odd);
    is_utf16.then_some(if odd > even { UTF_16LE } else { UTF_16BE })
}

/// One stray byte should not garble every accent.
fn is_damaged_utf8(bytes: &[u8]) -> bool {
    let accents = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|letter| !letter.is_ascii());
    accents.count() > 3 * bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum::<usize>()
}

fn legacy(bytes: &[u8]) -> &'static Encoding {
    let accented = bytes.split_inclusive(|byte| b",;\t\r\n".contains(byte)).filter(|cell| !cell.is_ascii());
    let sample: Vec<u8> = accented.flatten().copied().take(SAMPLE).collect();
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, false);
    let guess = detector.guess(None, Utf8Detection::Deny);
    // The detector knows no Mac encoding, and a few names are little to go on, so the commonest two get a second look.
    let oddities = |encoding: &'static Encoding| {
        let letters: Vec<char> = encoding.decode_without_bom_handling(&sample).0.chars().collect();
        let is_usual =
            |letter: char| letter.is_ascii() || "àáâãäåæçèéêëìíîïñòóôõöøùúûüßœÀÁÂÄÅÆÇÈÉÍÎÑÓÔÖØÚÜŒ’–".contains(letter);
        let is_odd = |pair: &&[char]| {
            let foreign = !pair[0].is_ascii() && !pair[1].is_ascii();
            !is_usual(pair[0])
                || foreign && pair[0] != 'ç' && pair[1] != 'ß'
                || pair[0].is_lowercase() && !pair[1].is_ascii() && pair[1].is_uppercase()
        };
        letters.windows(2).filter(is_odd).count()
    };
    let has_mac_letters = sample.iter().any(|byte| (0x80..0xA0).contains(byte));
    match (oddities(WINDOWS_1252), oddities(MACINTOSH)) {
        (1.., 0) if has_mac_letters => MACINTOSH,
        // Central European and Turkish text also looks plausible as Western, and there the detector knows better.
        (0, _) if !["windows-1250", "windows-1254", "ISO-8859-2"].contains(&guess.name()) => WINDOWS_1252,
        _ => guess,
    }
}
