//! What a repair makes up never passes for the user's text, and hides no mistake.

use lr_rt::ErrorKind;
use std::ops::Range;

/// Only declared names can be used.
#[derive(Default)]
struct Scope<'s>(Vec<&'s str>);

lr_rt::grammar! {
    #[lr(syntax = view)]
    impl<'s> Scope<'s> {
        type Error = &'s str;
        lexer &'s str { skip r"\s+", NAME = "[a-z]+", TEXT = r#""[^"\n]*""#, CHAR = "'[a-z]'" }
        pub rule file { statements:statement* }
        rule statement {
            #[node(Declare)] "var" name:NAME ";" => self.0.push(name),
            #[node(Use)] "use" "(" value ")" ";",
        }
        #[inline]
        rule value { name:NAME => if !self.0.contains(&name) { Err(name)? }, TEXT => (), CHAR => () }
    }
}

/// For each error of `recover_`, its kind and the text at it.
fn errors(text: &str) -> Vec<String> {
    let errors = Scope::default().recover_file(text).errors;
    let brief = |error: &lr_rt::Error<_, _>| match error.kind() {
        ErrorKind::Action(_) => format!("action {}", &text[error.span()]),
        ErrorKind::Lexer(_) => format!("lexer {}", &text[error.span()]),
        _ => format!("syntax {}", &text[error.span()]),
    };
    errors.iter().map(brief).collect()
}

#[test]
fn a_made_up_name_is_none_that_the_text_has() {
    let mut scope = Scope::default();
    assert_eq!(scope.recover_file("var a; var b; var ; var c;").value, Some(()));
    let ["a", "b", made_up, "c"] = *scope.0 else { panic!("{:?}", scope.0) };
    assert!(!["a", "b", "c"].contains(&made_up), "{made_up}");
}

#[test]
fn an_actions_error_on_made_up_text_is_not_reported() {
    let text = "var x; use(); var y; var z; use(y;";
    assert_eq!(errors(text), ["syntax )", "syntax ;"]);
    assert_eq!(Scope::default().recover_file(text).value, None);
}

#[test]
fn syntax_errors_are_still_found_after_an_actions_error() {
    let text = "use(x); var y; use(y)); var z;";
    assert_eq!(errors(text), ["action x", "syntax )"]);
    assert_eq!(Scope::default().recover_file(text).value, None);
}

#[test]
fn a_broken_literal_is_one_error_and_stands_as_its_terminal() {
    for (text, terminal, literal) in [
        ("use('xy'); var z;", "CHAR", "'xy'"),
        ("use(\"half\n); var z;", "TEXT", "\"half"),
        ("use(\"half);\nvar z;", "TEXT", "\"half);"),
        ("use(\"cut of", "TEXT", "\"cut of"),
    ] {
        assert_eq!(errors(text).len(), 1, "{text}");
        let syntax = Scope::default().syntax_file(text);
        let token = syntax.token_at(4).unwrap();
        assert_eq!((token.kind().name(), token.text()), (terminal, literal));
        assert!(view::Use::cast(token.parent().parent().unwrap()).is_some(), "{syntax:?}");
    }
}

#[test]
fn a_file_that_is_cut_off_keeps_its_last_token() {
    let whole = "var x; use ( x ) ; var y ;";
    for end in (1..whole.len()).filter(|&end| whole[end..].starts_with(' ')) {
        let syntax = Scope::default().syntax_file(&whole[..end]);
        assert!(!syntax.token_at(end - 1).unwrap().parent().is_error(), "{syntax:?}");
    }
}

fn words(text: &str) -> impl Iterator<Item = (&str, Range<usize>)> {
    text.split_whitespace().map(|word| {
        let start = word.as_ptr().addr() - text.as_ptr().addr();
        (word, start..start + word.len())
    })
}

#[test]
fn a_tree_from_tokens_is_repaired_as_one_from_a_lexer() {
    macro_rules! blocks {
        ($name:ident $views:ident $($terminals:tt)*) => {
            struct $name;
            lr_rt::grammar! {
                #[lr(syntax = $views)]
                impl<'s> $name {
                    $($terminals)*
                    pub rule file { statement* }
                    rule statement { "while" expr "{" statement* "}", expr ";" }
                    rule expr { NAME, expr "(" expr? ")" }
                }
            }
        };
    }
    blocks!(OfText of_text lexer &'s str { skip r"\s+", NAME = "[a-z]+" });
    blocks!(OfWords of_words tokens &'s str {
        "while" = "while", "{" = "{", "}" = "}", ";" = ";", "(" = "(", ")" = ")", NAME = _,
    });
    for text in [
        "whlie x {\n  f ( x ) ;\n  g ;\n}\nh ;",
        "f ( x ) ) ;\ng ;",
        "while x {\n  f ( x ;\n  g ;\n}",
        "while x {\n  while y {\n    f ;\n  g ;\n}\nh ;\nk ;",
    ] {
        let from_text = OfText.syntax_file(text);
        let from_words = OfWords.syntax_file(text, words(text));
        assert_eq!(format!("{from_words:?}"), format!("{from_text:?}"));
        let ([own], [other]) = (from_words.errors(), from_text.errors()) else { panic!("{text}") };
        assert_eq!(own.diagnostic(text).edits, other.diagnostic(text).edits, "{text}");
    }
}

#[test]
fn a_comment_that_is_never_closed_is_one_error() {
    struct Products;
    lr_rt::grammar! {
        impl<'s> Products {
            lexer &'s str { skip r"\s+", skip r"/\*([^*]|\*+[^*/])*\*+/", NAME = "[a-z]+" }
            pub rule count -> usize { all:(product ";")* => all.len() }
            rule product { NAME, product ("*" | "/") NAME }
        }
    }
    for (text, count) in [("a; /* and so on; or not? b b;", 1), ("a; b /* and so; on ; ; é", 2)] {
        let recovered = Products.recover_count(text);
        let [error] = &*recovered.errors else { panic!("{:?}", recovered.errors) };
        let message = error.diagnostic(text).message;
        assert!(message.contains("is not finished"), "{message}");
        assert_eq!(recovered.value, Some(count));
    }
}
