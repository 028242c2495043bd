//! Characters and line ends in bytes that need not be UTF-8.
//!
//! What `String::from_utf8_lossy` would replace by one U+FFFD is one character, and so is CRLF.

/// Where the first line begins, which is after any byte-order mark.
#[inline]
pub fn origin(source: &[u8]) -> usize {
    if source.starts_with("\u{feff}".as_bytes()) { 3 } else { 0 }
}

pub fn is_line_end(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

pub fn is_blank(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

/// Whether `byte` can be part of a keyword.
pub fn is_letter(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || *byte == b'_'
}

/// Whether `byte` can be part of a name, which need not be ASCII.
#[inline]
pub fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

pub fn has_line_end(text: &[u8]) -> bool {
    text.iter().any(|&byte| is_line_end(byte))
}

/// How the lines of `source` end within a kilobyte of `offset`.
pub fn line_end(source: &[u8], offset: usize) -> &'static str {
    let mut near = offset.saturating_sub(1024)..source.len().min(offset + 1024);
    match near.find(|&at| is_line_end(source[at])).map(|at| source.split_at(at)) {
        Some(([.., b'\r'], [b'\n', ..]) | (_, [b'\r', b'\n', ..])) => "\r\n",
        Some((_, [b'\r', ..])) => "\r",
        _ => "\n",
    }
}

/// The character at `offset`, and the offset after it. Any line end is given as `\n`.
pub fn at(source: &[u8], offset: usize) -> Option<(char, usize)> {
    let rest = source.get(offset..)?;
    let chunk = rest[..rest.len().min(4)].utf8_chunks().next()?;
    let (letter, length) = match chunk.valid().chars().next() {
        Some('\r') => ('\n', 1 + usize::from(rest.starts_with(b"\r\n"))),
        Some(letter) => (letter, letter.len_utf8()),
        None => (char::REPLACEMENT_CHARACTER, chunk.invalid().len()),
    };
    Some((letter, offset + length))
}

/// The start of the character that `offset` is in, or else the nearer end of the text.
pub fn floor(source: &[u8], offset: usize) -> usize {
    let offset = offset.clamp(origin(source), source.len());
    // A byte that goes on with a character is one byte long when it is read alone.
    let covers = |&start: &usize| at(source, start).is_some_and(|(_, end)| end > offset);
    (offset.saturating_sub(3)..offset).find(covers).unwrap_or(offset)
}

/// The start of the line that `offset` is in.
pub fn line_start(source: &[u8], offset: usize) -> usize {
    let end = source[..offset].iter().rposition(|&byte| is_line_end(byte));
    end.map_or(origin(source), |end| end + 1)
}

/// The number of line ends in `text`.
pub fn count_line_ends(text: &[u8]) -> usize {
    let Some(&last) = text.last() else { return 0 };
    let is_end = |(&byte, &next): (&u8, &u8)| (byte == b'\n') | (byte == b'\r') & (next != b'\n');
    // Sums that fit a byte, with no branch, are taken a vector at a time.
    let count = |(bytes, next): (&[u8], &[u8])| {
        usize::from(
            bytes.iter().zip(next).fold(0u8, |sum, pair| sum.wrapping_add(is_end(pair).into())),
        )
    };
    let before_last: usize = text.chunks(128).zip(text[1..].chunks(128)).map(count).sum();
    before_last + usize::from(is_line_end(last))
}
