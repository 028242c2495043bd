//! `@same_line`, `@adjacent` and `@not`, through the macro.

fn expected<L, A>(error: &lr_rt::Error<L, A>) -> String {
    Vec::from_iter(error.expected().map(|terminal| terminal.name())).join(" ")
}

on_each_backend! {
    struct Script;

    grammar! {
        #[lr(syntax = view)]
        impl<'s> Script {
            lexer &'s str {
                skip r"\s+",
                skip r"/\*[^*]*\*/",
                NAME = "[a-z]+",
                #[contextual] REGEX = "/[a-z]+/",
                #[fallback(NAME)] "of",
                #[last_resort(or_before("}"))] END = @line_end,
            }
            pub rule program -> String { all:statement* => all.join("; ") }
            rule statement -> String {
                "{" all:statement* "}" => format!("{{{}}}", all.join("; ")),
                "return" (@same_line value:expr)? end => format!("return {}", value.unwrap_or_default()),
                "throw" @same_line value:expr end => format!("throw {value}"),
                "for" name:NAME "of" value:expr ";" => format!("{name} of {value}"),
                @not("{") value:expr end => value,
            }
            rule end { ";", END }
            rule expr -> String {
                left { l:expr "/" r:expr => format!("({l} / {r})") }
                level { "++" e:expr => format!("(++{e})") }
                level { e:expr @same_line "++" => format!("({e}++)"), e:expr @adjacent "!" => format!("({e}!)") }
                "{" "}" => "object".to_owned(),
                text:(NAME | REGEX) => text.to_owned(),
            }
        }
    }

    #[test]
    fn a_production_goes_on_only_on_the_same_line() {
        for (text, wanted) in [
            ("return a", "return a"),
            ("return /* */ of", "return of"),
            ("return\nof", "return ; of"),
            ("return /*\n*/ a", "return ; a"),
            ("return /a/\nreturn\n/b/", "return /a/; return ; /b/"),
            ("a ++\nb", "(a++); b"),
            ("a\n++ b", "a; (++b)"),
            ("a\n/b/ c", "((a / b) / c)"),
            ("{ return } { a! }", "{return }; {(a!)}"),
            ("{} a / {}", "{}; (a / object)"),
        ] {
            assert_eq!(Script.parse_program(text).as_deref(), Ok(wanted), "{text:?}");
            assert_eq!(Script.recover_program(text).value.as_deref(), Some(wanted));
            assert!(Script.syntax_program(text).errors().is_empty());
        }
    }

    #[test]
    fn what_is_expected_is_what_could_come_after_that_gap() {
        assert_eq!(expected(&Script.parse_program("a?").unwrap_err()), "END ; / ++ !");
        assert_eq!(expected(&Script.parse_program("a ?").unwrap_err()), "END ; / ++");
        assert_eq!(expected(&Script.parse_program("for a of b\n?").unwrap_err()), "; /");
        assert_eq!(expected(&Script.parse_program("throw\na").unwrap_err()), "");
    }

    #[test]
    fn a_wrong_gap_is_named_and_closed() {
        for (text, message, mended) in [
            ("throw\n  a", "a name must be on the same line as the token before it", "throw a"),
            ("a  !", "nothing may stand between `!` and the token before it", "a!"),
        ] {
            let diagnostic = Script.parse_program(text).unwrap_err().diagnostic(text);
            assert_eq!(diagnostic.message, message);
            assert_eq!(crate::line_recovery::edited(text, &diagnostic.edits), mended);
            assert_eq!(Script.recover_program(text).value, Script.parse_program(mended).ok());
        }
    }

    #[test]
    fn a_token_has_the_kind_of_its_terminal_after_any_gap() {
        let syntax = Script.syntax_program("a ++\n++ b");
        let kinds = syntax.tokens().filter(|token| token.text() == "++").map(|token| token.kind());
        assert!(matches!(*Vec::from_iter(kinds), [one, other] if one == other));
    }

    struct Branches;

    grammar! {
        impl Branches {
            tokens char { "i" = 'i', "e" = 'e', "x" = 'x', "l" = 'l', "o" = 'o', "n" = 'n', "." = '.' }
            pub rule statement -> String {
                "i" then:statement @not("e") => format!("[{then}]"),
                "i" then:statement "e" otherwise:statement => format!("[{then}|{otherwise}]"),
                "x" => "x".to_owned(),
            }
            pub rule head -> usize { @not("l") path "o", path "n" }
            rule path -> usize { ("l" | "x") => 1, n:path "." => n + 1 }
            // So many optional parts are factored into tails.
            pub rule many { "e"? ("i" "i" "e")? @not("x") "x"? "l"? "o"? "n"? ("." @not("."))? "i" }
        }
    }

    #[test]
    fn a_restriction_at_the_end_settles_the_dangling_else() {
        assert_eq!(Branches.parse_statement("iixex".chars()).unwrap(), "[[x|x]]");
        assert_eq!(Branches.parse_statement("iixexeix".chars()).unwrap(), "[[x|x]|[x]]");
    }

    #[test]
    fn what_may_follow_a_rule_can_depend_on_how_it_has_begun() {
        assert_eq!(Branches.parse_head("x..o".chars()), Ok(3));
        assert_eq!(Branches.parse_head("l.n".chars()), Ok(2));
        assert_eq!(expected(&Branches.parse_head("l..o".chars()).unwrap_err()), "n .");
    }

    #[test]
    fn a_restriction_keeps_its_place_among_many_optional_parts() {
        let accepts = |text: &str| Branches.parse_many(text.chars()).is_ok();
        assert_eq!(["eiiel.i", "ni", "exi", "xi", "l..i"].map(accepts), [true, true, false, false, false]);
    }
}

#[test]
fn a_conflict_counts_once_whatever_the_gap() {
    struct Dangling;
    lr_rt::grammar! {
        #[lr(resolve = yacc, expect = 1)]
        impl<'s> Dangling {
            lexer &'s str { skip r"\s+" }
            pub rule statement -> String {
                "if" a:statement => format!("[{a}]"),
                "if" a:statement "else" b:statement => format!("[{a}|{b}]"),
                "or" @same_line "else" => "x".to_owned(),
            }
        }
    }
    assert_eq!(Dangling.parse_statement("if if or else\nelse or else").unwrap(), "[[x|x]]");
}

#[test]
fn glr_says_too_that_only_the_gap_is_wrong() {
    struct General;
    lr_rt::grammar! {
        #[lr(glr)]
        impl<'s> General {
            lexer &'s str { skip r"\s+" }
            pub rule expr { expr "+" expr, expr @adjacent "!", expr @same_line "?", "x" }
        }
    }
    let error = |text| General.parse_expr(text).unwrap_err().to_string();
    assert_eq!(error("x !"), "nothing may stand between `!` and the token before it");
    assert_eq!(error("x + x + x\n?"), "`?` must be on the same line as the token before it");
}
