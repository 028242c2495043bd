//! Repairs that begin before the token at which the mistake is noticed.

use crate::languages::{Ruby, words};
use crate::lua::ast::Ast;
use crate::mended;
use lr_rt::{LabelKind, Repair};
use std::ops::Range;

macro_rules! functions {
    ($name:ident, $backend:ident, $($terminals:tt)*) => {
        /// Counts its statements.
        #[derive(Default)]
        struct $name(usize);

        lr_rt::grammar! {
            #[lr(backend = $backend)]
            impl<'s> $name {
                $($terminals)*

                pub rule file -> Vec<(&'s str, Range<usize>)> { function* }
                rule function -> (&'s str, Range<usize>) { "fn" name:NAME block => (name, span!()) }
                rule block { "{" stmt* "}" }
                rule stmt { (NAME | "fn" block NAME) ";" => self.0 += 1, block }
            }
        }
    };
}

macro_rules! both {
    ($module:ident, $backend:ident) => {
        mod $module {
            use super::*;

            functions!(OfText, $backend, lexer &'s str { skip r"\s+", NAME = "[a-z]+" });
            functions!(OfTokens, $backend, tokens &'s str {
                "fn" = "fn", "{" = "{", "}" = "}", ";" = ";", NAME(text: &'s str) = text,
            });

            #[test]
            fn a_lost_brace_leaves_the_later_functions_whole_and_runs_each_action_once() {
                let text = "fn a {\n  {\n    x;\n  y;\n}\nfn b {\n  z;\n}\nfn c {}\n";
                let (mut of_text, mut of_tokens) = (OfText::default(), OfTokens::default());
                let (one, other) = (of_text.recover_file(text), of_tokens.recover_file(words(text)));
                let wanted = vec![("a", 0..24), ("b", 25..38), ("c", 39..46)];
                assert_eq!((one.value, other.value), (Some(wanted.clone()), Some(wanted)));
                assert_eq!((of_text.0, of_tokens.0, one.errors.len(), other.errors.len()), (3, 3, 1, 1));
                assert_eq!((one.errors[0].span(), other.errors[0].span()), (28..29, 28..29));
                assert!(matches!(one.errors[0].repairs(), [Repair::Insert { at: 17, .. }]));
                assert!(matches!(other.errors[0].repairs(), [Repair::Insert { at: 24, .. }]));
                for diagnostic in [one.errors[0].diagnostic(text), other.errors[0].diagnostic(text)] {
                    let opener = diagnostic.labels.iter().find(|it| it.kind == LabelKind::Opener);
                    assert_eq!(opener.unwrap().span, 9..10);
                    assert_eq!((diagnostic.edits[0].span.start, &*diagnostic.edits[0].text), (17, "\n  }"));
                }
            }

            #[test]
            fn a_sentence_runs_each_action_once() {
                let mut parser = OfText::default();
                let recovered = parser.recover_file("fn a { x; fn { y; } z; }");
                assert_eq!((recovered.value, recovered.errors.len(), parser.0), (Some(vec![("a", 0..24)]), 0, 3));
            }
        }
    };
}

both!(direct, direct);
both!(tables, tables);

#[test]
fn each_lost_end_is_a_report_of_its_own() {
    let function = |name: &str, end: &str| format!("function {name}()\n  g()\n{end}\n");
    let text =
        [function("a", ""), function("b", "end"), function("c", ""), function("d", "end")].concat();
    let recovered = Ast::default().recover_block(text.as_bytes());
    assert_eq!(recovered.value.unwrap().len(), 4);
    let opener = |error: &lr_rt::Error<_>| {
        lr_rt::Position::new(&text, error.diagnostic(&text).labels[1].span.start).line
    };
    assert_eq!(Vec::from_iter(recovered.errors.iter().map(opener)), [0, 6]);
}

#[test]
fn a_file_that_has_lost_every_end_is_not_read_once_for_each() {
    let text = "function f()\n  g()\n".repeat(3_000);
    let recovered = Ast::default().recover_block(text.as_bytes());
    assert!(
        recovered.value.is_some() && (2..40).contains(&recovered.errors.len()),
        "{}",
        recovered.errors.len()
    );
}

#[test]
fn text_that_is_not_indented_is_closed_at_its_end() {
    let recovered = Ast::default().recover_block(b"function f()\ng()\nh()\n");
    assert!(matches!(recovered.errors[0].repairs(), [Repair::Insert { at: 20, .. }]));
}

#[test]
fn a_search_over_a_long_list_ends() {
    let text = format!("x = {}) ] }} ) ] }} ) ] }} =", "a .. ".repeat(200_000));
    assert_eq!(Ast::default().recover_block(text.as_bytes()).errors.len(), 1);
}

#[test]
fn an_insertion_stays_before_a_line_end_that_would_count() {
    let text = "x\n= a, 2)\n";
    let errors = Ruby.recover_body(text).errors;
    let text =
        mended(text, &Vec::from_iter(errors.iter().flat_map(|it| it.diagnostic(text).edits)));
    assert_eq!(Ruby.parse_body(&text), Ok(()), "{text:?}");
}
