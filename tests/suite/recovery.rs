//! `recover_`: repair, and `error` productions.

use crate::spaced;
use lr_rt::{ErrorKind, Recovered, Repair};
use std::iter::repeat_n;
use std::rc::Rc;

#[derive(Default)]
struct Sums {
    actions: usize,
}

lr_rt::grammar! {
    impl Sums {
        type Error = ();
        tokens char {
            #[placeholder('?')] ID(c: char) = c @ 'a'..='z',
            DIGIT(c: char) = c @ '0'..='9',
            "+" = '+', "*" = '*', "(" = '(', ")" = ')', "!" = '!', "#" = '#',
        }
        precedence { left "+"; left "*"; }
        pub rule e -> String {
            l:e "+" r:e => { self.actions += 1; format!("[{l}+{r}]") }
            l:e "*" r:e => { self.actions += 1; format!("[{l}*{r}]") }
            "(" e ")",
            c:ID => { self.actions += 1; c.to_string() }
            "!" => Err(())?,
        }
        pub rule digit -> char { "#" DIGIT }
    }
}

/// The value, and what each error says was done.
fn repaired(text: &str) -> (String, Vec<String>) {
    let mut sums = Sums::default();
    let Recovered { value, errors, .. } = sums.recover_e(spaced(text));
    let value = value.unwrap();
    assert_eq!(
        sums.actions,
        value.replace(['[', ']'], "").len(),
        "an action ran for a path not taken"
    );
    (
        value,
        errors
            .iter()
            .map(|error| error.to_string().split_once("; ").unwrap().1.to_owned())
            .collect(),
    )
}

#[test]
fn the_cheapest_repair_is_made() {
    for (text, value, repairs) in [
        ("a + b", "[a+b]", &[][..]),
        ("a +", "[a+?]", &["inserted ID"]),
        ("a b", "[a+b]", &["inserted `+`"]),
        ("a )", "a", &["deleted `)`"]),
        ("( a", "a", &["inserted `)`"]),
        ("", "?", &["inserted ID"]),
        ("a + $ * b", "[a+[?*b]]", &["inserted ID and deleted the token"]),
        ("a + * b + c ) + d", "[[[a+[?*b]]+c]+d]", &["inserted ID", "deleted `)`"]),
    ] {
        assert_eq!(
            repaired(text),
            (value.to_owned(), repairs.iter().map(|&text| text.to_owned()).collect()),
            "{text}"
        );
    }
}

#[test]
fn of_equal_repairs_the_one_that_gets_furthest_wins() {
    assert_eq!(repaired("( ( a + ) b + c + d + e ) )").1, ["deleted `)`"]);
}

#[test]
fn a_repair_is_data() {
    let errors = Sums::default().recover_e(spaced("( a + b")).errors;
    assert!(
        matches!(errors[0].repairs(), [Repair::Insert { terminal, at: 7, .. }] if terminal.name() == ")")
    );
    assert_eq!(errors[0].to_string(), "expected `+`, `*` or `)`, found end of input; inserted `)`");
}

#[test]
fn a_value_is_never_made_up_without_a_placeholder() {
    let Recovered { value, errors, .. } = Sums::default().recover_digit(spaced("#"));
    assert_eq!((value, errors.len()), (None, 1));
}

#[test]
fn a_lexer_s_error_is_passed_and_an_action_s_is_not() {
    let tokens = "a+%b*%%c".chars().map(|c| if c == '%' { Err(c) } else { Ok(c) });
    let Recovered { value, errors, .. } = Sums::default().recover_e(tokens);
    assert_eq!(value.unwrap(), "[a+[b*c]]");
    assert_eq!(
        errors.iter().map(|error| (error.kind(), error.span().start)).collect::<Vec<_>>(),
        [2, 5, 6].map(|at| (&ErrorKind::Lexer('%'), at))
    );
    let Recovered { value, errors, .. } = Sums::default().recover_e(spaced("a a + b + ! + b"));
    assert_eq!((value, errors.len(), errors[1].kind()), (None, 2, &ErrorKind::Action(())));
}

#[test]
fn any_number_of_open_brackets_is_closed() {
    let Recovered { value, errors, .. } = Sums::default().recover_e(repeat_n('(', 20_000));
    assert_eq!(
        (value.unwrap(), errors.len(), errors[0].repairs().len()),
        ("?".to_owned(), 1, 20_001)
    );
}

/// These would take hours if each wrong token cost as much as the stack is deep.
#[test]
fn wrong_tokens_on_a_deep_stack_end() {
    struct Deep;
    lr_rt::grammar! {
        #[lr(max_errors = 10_000)]
        impl Deep {
            tokens char { "a" = 'a', "b" = 'b', "." = '.' }
            pub rule all { list ".", "b" }
            rule list { (), "a" list }
        }
    }
    let deep = || repeat_n('a', 30_000);
    let skipped = Deep.recover_all(deep().chain(repeat_n('b', 100_000)));
    assert_eq!((skipped.value, skipped.errors.len()), (Some(()), 1));
    let scattered =
        Deep.recover_all(deep().chain("baaa".chars().cycle().take(40_000)).chain(['.']));
    assert_eq!((scattered.value, scattered.errors.len()), (Some(()), 10_000));
}

#[test]
fn error_binds_the_error_and_spans_what_was_skipped() {
    struct Lines;
    lr_rt::grammar! {
        #[lr(repair = false)]
        impl Lines {
            tokens char { ID = 'a'..='z', "=" = '=', ";" = ';' }
            pub rule lines -> Vec<String> { line* }
            rule line -> String {
                ID "=" ID ";" => "fine".to_owned(),
                e:error ";" => format!("{:?} in {:?}", e.span(), span!(e)),
            }
        }
    }
    let Recovered { value, errors, .. } = Lines.recover_lines("a=b;a==b=;c=d;e;".chars());
    assert_eq!(value.unwrap(), ["fine", "6..7 in 4..9", "fine", "15..16 in 14..15"]);
    assert_eq!(errors[0].to_string(), "expected ID, found `=`; skipped 3 tokens");
    assert_eq!(errors.len(), 2);
}

#[test]
fn panic_mode_ends_on_a_terminal_that_no_production_has() {
    struct Prefix;
    lr_rt::grammar! {
        #[lr(repair = false)]
        impl Prefix {
            tokens char { "n" = 'n', "+" = '+', "(" = '(', ")" = ')', #[allow(unused)] "/" = '/' }
            pub rule e { "n", "+" e, "(" e ")", error }
        }
    }
    let errors = Prefix.recover_e("(+n/".chars()).errors;
    assert_eq!(errors.iter().map(lr_rt::Error::span).collect::<Vec<_>>(), vec![3..4; 1]);
}

#[test]
fn no_value_leaks_whatever_is_skipped() {
    macro_rules! counted {
        ($name:ident, $repair:tt) => {
            struct $name;
            lr_rt::grammar! {
                #[lr(repair = $repair)]
                impl $name {
                    tokens (u8, Rc<()>) { V(v: Rc<()>) = (0, v), "(" = (1, _), ")" = (2, _) }
                    pub rule all -> Vec<Rc<()>> { items:item* => items.concat() }
                    rule item -> Vec<Rc<()>> { a:V b:V => vec![a, b], "(" all ")", "(" error ")" => Vec::new() }
                }
            }
        };
    }
    counted!(Repairing, true);
    counted!(Panicking, false);
    let (owner, mut rng) = (Rc::new(()), lr_test_support::Rng::with_seed(1));
    for _ in 0..500 {
        let kinds: Vec<_> = (0..rng.usize(..25)).map(|_| rng.u8(..4)).collect();
        let tokens = || kinds.iter().map(|&kind| (kind, owner.clone()));
        let values = [Repairing.recover_all(tokens()).value, Panicking.recover_all(tokens()).value];
        assert_eq!(
            Rc::strong_count(&owner),
            1 + values.iter().flatten().map(Vec::len).sum::<usize>()
        );
    }
}

#[test]
fn errors_with_one_cause_are_not_reported_without_end() {
    struct Body;
    lr_rt::grammar! {
        impl Body {
            tokens char { "x" = 'x', "=" = '=', ";" = ';', "," = ',', "return" = 'r', "let" = 'l' }
            pub rule body { stmt* ("return" sep1<"x", ",">)? }
            rule stmt { "let" "x" "=" "x" ";" }
        }
    }
    let errors = |text: String| Body.recover_body(text.chars()).errors.len();
    assert_eq!(errors("lx=x,".repeat(20)), 20);
    assert_eq!(errors("lx=x".repeat(20)), 20);
    assert_eq!(errors(",".to_owned() + &"lx=x".repeat(20)), 21);
    assert!(errors("rx".to_owned() + &"lx=x,x,x,x".repeat(20)) <= 3);
}

#[test]
fn an_earlier_error_does_not_make_one_repair_of_two() {
    struct Queries;
    lr_rt::grammar! {
        impl Queries {
            tokens char { SELECT = 's', FROM = 'f', NAME = 'n', "," = ',', ";" = ';', "(" = '(', ")" = ')' }
            pub rule script { sep<(SELECT sep1<(expr NAME?), ","> (FROM NAME NAME?)?), ";"> }
            rule expr { NAME, "(" expr ")" }
        }
    }
    let errors = Queries.recover_script("s;snnnfn;s(n;sn".chars()).errors;
    let places: Vec<_> =
        errors.iter().map(|error| (error.span().start, error.repairs().len())).collect();
    assert_eq!(places, [(1, 1), (5, 1), (12, 1)]);
}
