//! Macros in actions: which can fail, and where a panic beside one is located.

use std::panic::Location;

const GRAMMAR: &str = r#"
pub struct Words;
lr_rt::grammar! {
    impl<'s> Words {
        type Error = &'static str;
        lexer &'s str { skip " +", WORD = "[a-z]+" }
        pub rule all -> usize { all:word* => all.len() }
        rule word -> usize { word:WORD => { ACTION; word.len() } }
    }
}
"#;

fn tracks_spans(action: &str) -> bool {
    let block = GRAMMAR.split_once("grammar!").unwrap().1.replace("ACTION", action);
    let input = format!("[lr_rt] [] {block}").parse().unwrap();
    lr_codegen::expand(input, &lr_codegen::PlainHost(lr_explain::report))
        .to_string()
        .contains("Spans")
}

#[test]
fn only_a_macro_that_may_hide_a_failure_turns_spans_on() {
    for action in ["vec![word]", r#"::std::format!("{word}")"#, "if !(true) { assert!(false) }"] {
        assert!(!tracks_spans(action), "{action}");
    }
    for action in ["bail!(word)", "mine::vec![word]", "vec![bail!()]", "vec![f()?]", "try!(f())"] {
        assert!(tracks_spans(action), "{action}");
    }
}

#[test]
fn a_macro_of_the_user_s_can_fail_with_the_right_span() {
    macro_rules! ensure {
        ($holds:expr) => {
            if !$holds {
                return Err("long");
            }
        };
    }
    struct Words;
    lr_rt::grammar! {
        impl<'s> Words {
            type Error = &'static str;
            lexer &'s str { skip " +", WORD = "[a-z]+" }
            pub rule all { word* }
            rule word { word:WORD => ensure!(word.len() < 3) }
        }
    }
    assert_eq!(Words.parse_all("a bcd e").unwrap_err().span(), 2..5);
}

/// Adding to it gives the line that a panic in that sum would have.
struct Line;

impl<T> std::ops::Add<T> for Line {
    type Output = u32;

    #[track_caller]
    fn add(self, _: T) -> u32 {
        Location::caller().line()
    }
}

trait Here: Sized {
    fn line(self) -> Line {
        Line
    }
}

impl<T> Here for T {}

#[test]
fn an_expression_that_begins_or_ends_with_a_span_keeps_its_line() {
    type Maybe = Option<[u32; 2]>;
    struct Offsets;
    lr_rt::grammar! {
        impl Offsets {
            tokens char { A = 'a' }
            pub rule first -> [u32; 2] { a:A => [span!(a).line() + 0, line!()] }
            pub rule last -> [u32; 2] { A => [Line + span!(), line!()] }
            pub rule tried -> Maybe { A => Some([Some(Line)? + 0, line!()]) }
        }
    }
    struct Columns;
    lr_rt::grammar! {
        impl Columns {
            type Location = u8;
            tokens char { A = 'a' }
            pub rule first -> [u32; 2] { A => [span!().line() + 0, line!()] }
        }
    }
    for [located, written] in [
        Offsets.parse_first(['a']).unwrap(),
        Offsets.parse_last(['a']).unwrap(),
        Offsets.parse_tried(['a']).unwrap().unwrap(),
        Columns.parse_first([('a', 0..1)]).unwrap(),
    ] {
        assert_eq!(located, written);
    }
}
