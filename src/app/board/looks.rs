//! How things on the board look and sound.

use timeloom::internal::Tone;

pub fn tone_class(tone: Tone) -> &'static str {
    match tone {
        Tone::Plain => "plain",
        Tone::Accent => "accent",
        Tone::Good => "good",
        Tone::Warn => "warn",
        Tone::Bad => "bad",
        Tone::Away => "away",
    }
}

/// A control's name: its whole story, with the words on its face, which voice control goes by.
pub fn spoken(description: &str, face: &str) -> String {
    let face = face.trim();
    let is_said = !face.contains(char::is_alphanumeric) || description.ends_with(&format!(" {face}"));
    if is_said { description.into() } else { format!("{description}; {face}") }
}
