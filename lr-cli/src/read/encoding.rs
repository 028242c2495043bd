//! Between a file's bytes and its characters: UTF-8, unless a byte-order mark says UTF-16.

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use std::ops::Range;

pub struct Decoded {
    /// It keeps the byte-order mark, and has U+FFFD in place of each of `undecodable`.
    pub text: String,
    pub encoding: &'static Encoding,
    /// The runs of bytes that are no character in the encoding, in order.
    pub undecodable: Vec<Range<usize>>,
}

pub fn decode(bytes: &[u8]) -> Decoded {
    let encoding = Encoding::for_bom(bytes).map_or(UTF_8, |(encoding, _)| encoding);
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut text = String::new();
    let mut undecodable = Vec::new();
    let mut offset = 0;
    // Each call takes time for all the room that it is given, and a binary file needs many calls.
    let mut piece = String::with_capacity(1024);
    loop {
        let (result, read) =
            decoder.decode_to_string_without_replacement(&bytes[offset..], &mut piece, true);
        offset += read;
        text += &piece;
        piece.clear();
        match result {
            DecoderResult::InputEmpty => break,
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(length, read_after) => {
                let end = offset - usize::from(read_after);
                undecodable.push(end - usize::from(length)..end);
                text.push(char::REPLACEMENT_CHARACTER);
            }
        }
    }
    Decoded { text, encoding, undecodable }
}

/// `encoding_rs` writes no UTF-16, so the standard library does.
pub fn encode(text: &str, encoding: &'static Encoding) -> Vec<u8> {
    if encoding == UTF_16LE {
        text.encode_utf16().flat_map(u16::to_le_bytes).collect()
    } else if encoding == UTF_16BE {
        text.encode_utf16().flat_map(u16::to_be_bytes).collect()
    } else {
        text.into()
    }
}

/// The number of bytes that `character` takes.
pub fn width(character: char, encoding: &'static Encoding) -> usize {
    if encoding == UTF_8 { character.len_utf8() } else { 2 * character.len_utf16() }
}
