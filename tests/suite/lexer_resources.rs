//! A lexer's time, stack and heap. The inputs are so long that quadratic time would never end.

use crate::lexer_functions::nested_comment;
use std::cell::Cell;

const MANY: usize = 200_000;

thread_local! {
    static SEARCHED: Cell<usize> = const { Cell::new(0) };
}

fn counted(opener: &str, rest: &str) -> Option<usize> {
    let length = nested_comment(opener, rest);
    SEARCHED.set(SEARCHED.get() + length.unwrap_or(rest.len()));
    length
}

/// The bytes that functions search while `parse` runs.
fn searched(parse: impl FnOnce()) -> usize {
    SEARCHED.set(0);
    parse();
    SEARCHED.get()
}

on_each_backend! {
    struct Signs;

    grammar! {
        #[lr(max_errors = 1_000_000)]
        impl<'s> Signs {
            lexer &'s str { skip r"\s+", skip r"/\*([^*]|\*+[^*/])*\*+/", NAME = r"\w+", STRING = r#""[^"]*""# }
            pub rule count -> usize { () => 0, n:count item => n + 1 }
            rule item { "/" "*", "if", NAME, STRING }
        }
    }

    struct Strings;

    grammar! {
        #[lr(max_errors = 1_000_000)]
        impl<'s> Strings {
            lexer &'s str {
                skip " +",
                skip r"/\*" then counted,
                #[contextual] TEXT = r#"[^"$]+"#,
                #[contextual] PATTERN = "/[^!]*!",
                #[contextual] TAG = "<[^>]*>",
                #[contextual] NOTE = "%" then counted,
            }
            pub rule count -> usize { () => 0, n:count item ";" => n + 1 }
            rule item { "x", "/", "=" PATTERN, "=" "/", "=" TAG, NOTE, "x" "%", "\"" part* "\"" }
            rule part { TEXT, "${" item "}" }
        }
    }

    #[test]
    fn comments_that_are_never_closed_take_linear_time() {
        assert_eq!(Signs.parse_count(&"/* ".repeat(MANY)), Ok(MANY));
        let recovered = Signs.recover_count(&"/* /* /* /* ? ".repeat(MANY / 4));
        assert_eq!((recovered.value, recovered.errors.len()), (Some(MANY), MANY / 4));
    }

    #[test]
    fn a_contextual_terminal_that_is_never_closed_takes_linear_time() {
        assert_eq!(Strings.parse_count(&"= /;".repeat(MANY)), Ok(MANY));
        assert_eq!(Strings.recover_count(&"= /; = = /;".repeat(MANY / 10)).value.map(|it| it >= MANY / 5), Some(true));
    }

    #[test]
    fn a_repair_that_would_open_something_endless_takes_linear_time() {
        let text = format!("x; x; x; <{:40}", "").repeat(MANY / 10);
        assert_eq!(Strings.recover_count(&text).value, Some(3 * MANY / 10));
    }

    #[test]
    fn functions_search_the_text_a_bounded_number_of_times() {
        for part in ["/* ", "x; ? /* */ ", "x; %; x; ", "\"${x ; ; /* */ } /* \"; x; x; ", "x; x; x x \"/*\"; "] {
            let [short, long] = [500, 2000].map(|count| {
                let text = part.repeat(count);
                searched(|| assert!(Strings.parse_count(&text).is_err() && Strings.recover_count(&text).value.is_some()))
            });
            assert!(long <= 5 * short, "{part:?}: {short} bytes, and {long} for four times the text");
        }
    }

    #[test]
    fn the_stack_does_not_grow_with_the_text() {
        let parse = || {
            let long = ["/*", &"*é ".repeat(MANY), "*/", &"é".repeat(MANY), "\"", &" ".repeat(MANY), "\""];
            assert_eq!(Signs.parse_count(&long.concat()), Ok(2));
            assert_eq!(Signs.recover_count(&format!("? {}", "/**/ ".repeat(MANY))).value, Some(0));
            assert_eq!(Strings.parse_count(&["\"${".repeat(MANY), "x".into(), "} \"".repeat(MANY), ";".into()].concat()), Ok(1));
        };
        crate::with_stack(64, parse);
    }

    #[test]
    fn a_token_allocates_nothing() {
        let comment = format!("/* {} */", "é ".repeat(100));
        // Both are longer than the window of `recover_`, which grows until it is full.
        let [few, many] = [8000, 12_000].map(|count| {
            let signs = format!("if größe \"a\" / * {comment}").repeat(count);
            let strings = format!("= /{:80}!; \"a ${{x}} b\"; /; = <>; {comment}", "").repeat(count);
            let parse = || {
                assert_eq!(Signs.parse_count(&signs), Ok(4 * count));
                assert_eq!(Signs.recover_count(&signs).value, Some(4 * count));
                assert_eq!(Strings.parse_count(&strings), Ok(4 * count));
            };
            allocation_counter::measure(parse).count_total
        });
        assert_eq!(few, many);
    }
}
