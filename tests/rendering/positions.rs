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
