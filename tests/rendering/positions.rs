//! Lines and columns.

use lr_rt::Position;

fn fields(source: impl AsRef<[u8]>, offset: usize) -> [usize; 4] {
    let position = Position::new(&source, offset);
    [position.line, position.byte_column, position.char_column, position.utf16_column]
}

#[test]
fn a_line_may_end_in_any_way() {
    let lines = (0..9).map(|offset| fields("a\nb\r\nc\r\r", offset)[0]);
    assert_eq!(Vec::from_iter(lines), [0, 0, 1, 1, 1, 2, 2, 3, 4]);
    for shift in 0..2 {
        assert_eq!(fields(" ".repeat(shift) + &"\r\n".repeat(1000), usize::MAX), [1000, 0, 0, 0]);
    }
    assert_eq!(fields("\n".repeat(1000), 999), [999, 0, 0, 0]);
}

#[test]
fn columns_come_in_three_units() {
    assert_eq!(fields("\té語😀x", 10), [0, 10, 4, 5]);
    assert_eq!(fields(b"\xff\xf0\x9f\x98x", 4), [0, 4, 2, 2]);
    assert_eq!(Position::new("\n😀x", 5).to_string(), "2:2");
}

#[test]
fn only_the_first_byte_order_mark_is_left_out() {
    assert_eq!([0, 2, 3].map(|offset| fields("\u{feff}ab", offset)), [[0; 4]; 3]);
    assert_eq!(fields("\u{feff}\u{feff}a", 6), [0, 3, 1, 1]);
}

#[test]
fn an_offset_need_not_be_right() {
    assert_eq!(fields("a😀", 4), [0, 1, 1, 1]);
    assert_eq!(fields("a\r\n", 2), [0, 1, 1, 1]);
    assert_eq!(fields("a", usize::MAX), [0, 1, 1, 1]);
    assert_eq!(fields("", 1), [0; 4]);
}

struct Blocks;

lr_rt::grammar! {
    #[lr(prefix)]
    impl Blocks {
        tokens char { "{" = '{', "}" = '}', "begin" = 'b', "end" = 'e', N = 'n' }
        pub rule block { "{" N "}", "begin" N "end" }
    }
}

#[test]
fn no_span_of_a_token_is_too_wrong() {
    let offsets = [0, 1, 2, 3, 100, usize::MAX];
    let spans = offsets.into_iter().flat_map(|start| offsets.map(|end| start..end));
    for (opener, text) in [('{', "{n{"), ('b', "bnb")] {
        for (first, last) in spans.clone().flat_map(|a| spans.clone().map(move |b| (a.clone(), b)))
        {
            let tokens =
                || [(opener, first.clone()), ('n', 1..2), (opener, last.clone())].into_iter();
            let mut errors = Blocks.recover_block(tokens()).errors;
            errors.extend(Blocks.parse_block(tokens()).err());
            errors.extend(Blocks.prefix_block(tokens()).error);
            for error in errors {
                assert_eq!(error.diagnostic(text).labels[0].span, error.span());
            }
        }
    }
}
