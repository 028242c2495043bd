//! What errors may cost: a bounded window of the text, and at most `max_errors` of them.

use lr_rt::ErrorKind;

struct Lists;

lr_rt::grammar! {
    #[lr(max_depth = 200)]
    impl<'s> Lists {
        lexer &'s str { skip " +", N = "[0-9]+" }
        pub rule value { N, "(" sep<value, ";"> ")" }
    }
}

#[test]
fn the_heap_that_an_error_takes_does_not_grow_with_the_text() {
    let late = |count| format!("({})", "7;".repeat(count));
    let deep = |count| "(".repeat(2 * count);
    let stray = |count| format!("(7{})", "\0".repeat(2 * count));
    for text_of in [late, deep, stray] {
        let [short, long] = [50_000, 150_000].map(|count| {
            let text = text_of(count);
            let work = || {
                let first = Lists.parse_value(&text).unwrap_err().diagnostic(&text);
                let [error] = &*Lists.recover_value(&text).errors else { panic!() };
                assert_eq!(error.diagnostic(&text), first);
            };
            allocation_counter::measure(work).bytes_max
        });
        assert!(long <= short + short / 4, "{short} bytes, and {long} for three times the text");
    }
}

#[test]
fn one_last_error_says_that_there_are_too_many() {
    struct Few;
    lr_rt::grammar! {
        #[lr(max_errors = 3, syntax = few)]
        impl<'s> Few {
            lexer &'s str { skip " +", NAME = "[a-z]+" }
            pub rule file { sets:set* }
            rule set { NAME "=" NAME ";" }
        }
    }
    let line = "k = v; k = v; k = ; k = v; ";
    let recovered = Few.recover_file(&line.repeat(3));
    assert_eq!((recovered.value, recovered.errors.len()), (Some(()), 3));

    let text = line.repeat(10);
    let recovered = Few.recover_file(&text);
    assert_eq!((recovered.value, recovered.errors.len()), (None, 4));
    let last = &recovered.errors[3];
    assert!(matches!(last.kind(), ErrorKind::TooManyErrors { limit: 3, .. }));
    assert_eq!(last.span().start, 3 * line.len() + 18);

    let syntax = Few.syntax_file(&text);
    assert_eq!(syntax.errors(), recovered.errors);
    assert_eq!(String::from_iter(syntax.tokens().map(|token| token.text())), text);
    let rest = syntax.node().descendants().filter(|node| node.is_error()).last().unwrap();
    assert!(rest.span().start < 4 * line.len() && rest.span().end == text.trim_end().len());
}

#[test]
fn by_default_a_thousand_errors_are_allowed() {
    let errors = |count| Lists.recover_value(&format!("({}7)", "7;7;7;7;;".repeat(count))).errors;
    assert!(matches!(errors(1000)[999].kind(), ErrorKind::Syntax(_)));
    assert_eq!((errors(1000).len(), errors(1500).len()), (1000, 1001));
}

#[test]
fn a_tree_has_all_the_text_whichever_limit_is_met_first() {
    struct Both;
    lr_rt::grammar! {
        #[lr(syntax = both, max_errors = 1, max_depth = 7)]
        impl<'s> Both {
            lexer &'s str { skip " +", NAME = "[a-z]+", #[fallback(NAME)] "show" }
            pub rule file { statement* }
            rule statement { "show" expr "!", expr ";" }
            rule expr { NAME, "(" expr ")", expr "(" expr ")" }
        }
    }
    for depth in 1..9 {
        for ending in ["", "k", "k(", "k(k", "k))"] {
            let text = format!("k k; show {}{ending}", "(".repeat(depth));
            let syntax = Both.syntax_file(&text);
            assert_eq!(String::from_iter(syntax.tokens().map(|token| token.text())), text);
        }
    }
}
