//! `push_`.

use lr_rt::ErrorKind;

#[derive(Default)]
struct Sums {
    seen: Vec<u32>,
    base: u32,
}

lr_rt::grammar! {
    impl<'a> Sums {
        type Error = std::num::ParseIntError;
        tokens &'a str { "+" = "+", ";" = ";", NUM(text: &'a str) = text }
        pub rule sum_line -> (u32, std::ops::Range<usize>) { sum:sum ";" => (sum, span!()) }
        rule sum -> u32 { num, l:sum "+" r:num => l + r }
        rule num -> u32 { text:NUM => { self.seen.push(text.parse::<u32>()? + self.base); self.seen[self.seen.len() - 1] } }
    }
}

fn names(expected: lr_rt::Expected<'_>) -> Vec<&'static str> {
    expected.map(lr_rt::Terminal::name).collect()
}

#[test]
fn the_state_is_in_reach_between_tokens() {
    let mut push: SumsSumLinePush<'_> = Sums::default().push_sum_line();
    push.feed(("1", 4..5)).unwrap();
    assert_eq!((&*push.state().seen, names(push.expected())), (&[1][..], vec!["+", ";"]));
    push.state_mut().base = 10;
    [("+", 6..7), ("2", 7..8), (";", 9..10)]
        .into_iter()
        .try_for_each(|token| push.feed(token))
        .unwrap();
    assert!(push.is_complete());
    assert_eq!(push.finish(), Ok((13, 4..10)));
    assert_eq!(names(push.expected()), ["NUM"]);
    assert_eq!(push.into_state().seen, [1, 12]);
}

#[test]
fn what_is_refused_changes_nothing() {
    let mut push = Sums::default().push_sum_line();
    push.feed("1").unwrap();
    assert_eq!(push.feed("2").unwrap_err().to_string(), "expected `+` or `;`, found NUM");
    assert_eq!(push.feed(Err::<&str, _>('?')).unwrap_err().into_kind(), ErrorKind::Lexer('?'));
    assert!(!push.is_complete() && push.finish().is_err());
    push.feed(";").unwrap();
    assert_eq!(push.finish(), Ok((1, 0..2)));
}

#[test]
fn an_action_s_error_starts_the_parser_again() {
    let mut push = Sums::default().push_sum_line();
    ["1", "+"].into_iter().try_for_each(|token| push.feed(token)).unwrap();
    assert!(matches!(push.feed("x").unwrap_err().kind(), ErrorKind::Action(_)));
    ["5", ";"].into_iter().try_for_each(|token| push.feed(token)).unwrap();
    assert_eq!(push.finish(), Ok((5, 0..2)));
}

#[test]
fn it_can_move_to_another_thread() {
    let mut push = Sums::default().push_sum_line();
    push.feed("7").unwrap();
    let value = std::thread::spawn(move || push.feed(";").and_then(|()| push.finish())).join();
    assert_eq!(value.unwrap(), Ok((7, 0..2)));
}

#[test]
fn asking_after_each_token_of_a_right_recursive_list_stays_linear() {
    struct List;
    lr_rt::grammar! {
        impl List {
            tokens char { "x" = 'x', "." = '.' }
            pub rule all { list "."? }
            rule list { "x", "x" list => {} }
        }
    }
    let (mut listing, mut ending) = (List.push_all(), List.push_all());
    for _ in 0..40_000 {
        assert!(listing.feed('x').is_ok() && ending.feed('x').is_ok());
        assert!(listing.expected().len() == 3 && ending.is_complete());
    }
}
