//! Between a file's bytes and its characters.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    /// Any part that is valid UTF-8 is read as that, since old files mix the two.
    Latin1,
    Utf16Le,
    Utf16Be,
}

impl Encoding {
    /// UTF-16 is known by its mark, or by the zero in an ASCII character. What is not UTF-8 is Latin-1.
    pub fn of(bytes: &[u8]) -> Self {
        match bytes {
            [0xFF, 0xFE, ..] | [1..0x80, 0, ..] => Self::Utf16Le,
            [0xFE, 0xFF, ..] | [0, 1..0x80, ..] => Self::Utf16Be,
            _ if str::from_utf8(bytes).is_ok() => Self::Utf8,
            _ => Self::Latin1,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "UTF-8",
            Self::Latin1 => "Latin-1",
            Self::Utf16Le | Self::Utf16Be => "UTF-16",
        }
    }

    pub fn decode(self, bytes: &[u8]) -> String {
        match self {
            Self::Utf8 => String::from_utf8_lossy(bytes).into_owned(),
            _ => self.characters(bytes).into_iter().map(|(character, _)| character).collect(),
        }
    }

    /// Each with the number of bytes that it takes.
    pub fn characters(self, bytes: &[u8]) -> Vec<(char, usize)> {
        let unit = match self {
            Self::Utf16Le => u16::from_le_bytes,
            Self::Utf16Be => u16::from_be_bytes,
            Self::Utf8 | Self::Latin1 => {
                let chunks = bytes.utf8_chunks().flat_map(|chunk| {
                    let stray = chunk.invalid().iter().map(|&byte| (char::from(byte), 1));
                    chunk.valid().chars().map(|c| (c, c.len_utf8())).chain(stray)
                });
                return chunks.collect();
            }
        };
        char::decode_utf16(bytes.as_chunks().0.iter().map(|&pair| unit(pair)))
            .map(|decoded| decoded.unwrap_or(char::REPLACEMENT_CHARACTER))
            .map(|c| (c, 2 * c.len_utf16()))
            .collect()
    }

    /// Fails with the first character that the encoding lacks.
    pub fn encode(self, text: &str) -> Result<Vec<u8>, char> {
        match self {
            Self::Utf8 => Ok(text.into()),
            Self::Latin1 => text.chars().map(|c| u8::try_from(c).map_err(|_| c)).collect(),
            Self::Utf16Le => Ok(text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
            Self::Utf16Be => Ok(text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        }
    }
}
