use std::borrow::Cow;

/// A file's name and contents.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct File {
    /// The name, with its extension and without folders.
    pub name: String,
    /// The contents.
    pub bytes: Vec<u8>,
}

impl File {
    /// A file held in memory.
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), bytes: bytes.into() }
    }

    pub(crate) fn stem(&self) -> &str {
        self.name.rsplit_once('.').map_or(&self.name, |(stem, _)| stem)
    }

    /// In lower case, without the dot.
    pub(crate) fn extension(&self) -> String {
        self.name.rsplit_once('.').map_or_else(String::new, |(_, extension)| extension.to_lowercase())
    }

    /// The contents as text, whatever their encoding, with lines that end in a line feed.
    pub(crate) fn text(&self) -> Cow<'_, str> {
        let text = super::decode::text(&self.bytes).0;
        if text.contains('\n') || !text.contains('\r') { text } else { text.replace('\r', "\n").into() }
    }
}
