//! Errors in a language with layout: what they say, and how the parse goes on.

use lr_rt::TextEdit;
use lr_test_support::Rng;

pub fn edited(text: &str, edits: &[TextEdit]) -> String {
    let mut text = text.to_owned();
    edits.iter().rev().for_each(|edit| text.replace_range(edit.span.clone(), &edit.text));
    text
}

macro_rules! blocks {
    ($parser:ident, $view:ident, [$($options:tt)*], $($more:tt)*) => {
        struct $parser;

        lr_rt::grammar! {
            #[lr(syntax = $view, $($options)*)]
            impl<'s> $parser {
                lexer &'s str {
                    skip r"\s+",
                    skip r"#[^\r\n]*",
                    #[outside("(" ")")] NEWLINE = @line_end,
                    INDENT = @indent,
                    DEDENT = @dedent,
                    NAME = "[a-z]+",
                }
                pub rule file -> String { all:statement* => all.concat() }
                rule statement -> String {
                    name:NAME "=" expr NEWLINE => name.to_owned(),
                    "if" expr body:block ("else" other:block)? => body + &other.unwrap_or_default(),
                    "try" body:block "except" other:block => body + &other,
                    $($more)*
                }
                rule block -> String { ":" NEWLINE INDENT all:statement+ DEDENT => format!("[{}]", all.concat()) }
                rule expr { NAME, expr "(" sep<expr, ","> ")" }
            }
        }
    };
}

blocks!(Repairing, repairing, [],);
blocks!(Yacc, yacc, [repair = false], error NEWLINE => "?".to_owned());
blocks!(Resync, resync, [resync], error NEWLINE => "?".to_owned());

/// The message of each error, and the text after all the edits.
fn mended(text: &str) -> (Vec<String>, String) {
    let diagnostics = Vec::from_iter(
        Repairing.syntax_file(text).errors().iter().map(|error| error.diagnostic(text)),
    );
    let edits = Vec::from_iter(diagnostics.iter().flat_map(|own| own.edits.clone()));
    (diagnostics.into_iter().map(|own| own.message).collect(), edited(text, &edits))
}

#[test]
fn a_wrong_margin_is_one_error_whose_edits_change_the_blanks() {
    const SURPLUS: &str = "this line is indented, but no block begins here";
    const MISFIT: &str = "this line's indentation matches no open block";
    for (text, message, wanted) in [
        ("if a:\nb = c\n", "expected an indented block", "if a:\n    b = c\n"),
        (
            "if a:\r\n\tif b:\r\n\tc = d\r\n",
            "expected an indented block",
            "if a:\r\n\tif b:\r\n\t\tc = d\r\n",
        ),
        ("  a = b\nc = d", SURPLUS, "a = b\nc = d"),
        (
            "a = b\n  c = d\n  e = f\n\n  g = h\ni = j",
            SURPLUS,
            "a = b\nc = d\ne = f\n\ng = h\ni = j",
        ),
        ("if a:\n    b = c\n   d = e\n", MISFIT, "if a:\n    b = c\n    d = e\n"),
        ("if a:\n    b = c\n d = e\n", MISFIT, "if a:\n    b = c\nd = e\n"),
        ("if a:\n    b = c\n   else:\n    d = e\n", MISFIT, "if a:\n    b = c\nelse:\n    d = e\n"),
        ("if a:\n    b = c\n\td = e\n    f = g", MISFIT, "if a:\n    b = c\n    d = e\n    f = g"),
    ] {
        assert_eq!(mended(text), (vec![message.to_owned()], wanted.to_owned()), "{text:?}");
        assert_eq!(Repairing.recover_file(text).value, Repairing.parse_file(wanted).ok());
        let error = Repairing.parse_file(text).unwrap_err();
        assert_eq!(
            (error.to_string(), error.diagnostic(text).message),
            (message.to_owned(), message.to_owned())
        );
    }
}

#[test]
fn two_wrong_margins_stay_two_errors() {
    assert_eq!(mended("a = b\n  c = d\ne = f\n  g = h\n").0.len(), 2);
}

#[test]
fn a_repair_that_closes_a_bracket_brings_the_line_ends_back() {
    let (messages, text) = mended("if a:\n  b = c(d\n  e = f\nelse:\n  g = h\n");
    assert_eq!(
        (messages.len(), text.as_str()),
        (1, "if a:\n  b = c(d)\n  e = f\nelse:\n  g = h\n")
    );
}

#[test]
fn line_ends_are_inserted_and_deleted_as_text() {
    assert_eq!(mended("if a:\n  b = c  d = e\n").1, "if a:\n  b = c\n  d = e\n");
    assert_eq!(mended("if a\n:\n  b = c\n").1, "if a :\n  b = c\n");
    assert_eq!(mended("if a:\n  ) b = c\n  d = e").1, "if a:\n  b = c\n  d = e");
}

#[test]
fn a_text_that_is_cut_off_is_finished() {
    for text in ["if a:", "if a:\n  try:\n    b = c(d(", "try:\n  b = c # d\n"] {
        let (messages, finished) = mended(text);
        assert_eq!(messages.len(), 1, "{text:?}");
        assert!(Repairing.parse_file(&finished).is_ok(), "{finished:?}");
    }
}

#[test]
fn an_error_production_takes_the_rest_of_its_line_even_in_brackets() {
    let text = "if a:\n  b = c(d = (\n  e = f\n  ) g\n  h = i\nj = k";
    assert_eq!(Yacc.recover_file(text).value.as_deref(), Some("[?e?h]j"));
    assert_eq!(Resync.recover_file(text).value.as_deref(), Some("[?e?h]j"));
}

#[test]
fn any_text_gets_a_whole_tree_and_its_edits_give_a_sentence() {
    let lines = [
        "a = b",
        "c = d(e, f)",
        "if g:",
        "else:",
        "try:",
        "except:",
        "# h",
        "",
        "i = j(",
        ")",
        "k",
        "= ?",
    ];
    let mut checked = 0;
    for seed in 0..400 {
        let mut rng = Rng::with_seed(seed);
        let line = |rng: &mut Rng| {
            format!(
                "{}{}\n",
                rng.choice(["", "", "  ", "    ", " ", "\t"]).unwrap(),
                rng.choice(lines).unwrap()
            )
        };
        let text = String::from_iter((0..rng.usize(..7)).map(|_| line(&mut rng)));
        let syntax = Repairing.syntax_file(&text);
        assert_eq!(String::from_iter(syntax.tokens().map(|token| token.text())), text);
        assert_eq!(
            String::from_iter(Yacc.syntax_file(&text).tokens().map(|token| token.text())),
            text
        );
        assert_eq!(
            String::from_iter(Resync.syntax_file(&text).tokens().map(|token| token.text())),
            text
        );
        assert!(
            Resync.recover_file(&text).errors.len() < 30
                && Yacc.recover_file(&text).errors.len() < 30,
            "{text:?}"
        );
        assert_eq!(syntax.errors().is_empty(), Repairing.parse_file(&text).is_ok(), "{text:?}");
        if syntax.errors().iter().all(|error| !error.diagnostic(&text).edits.is_empty()) {
            let (_, whole) = mended(&text);
            assert!(Repairing.parse_file(&whole).is_ok(), "{text:?} {whole:?}");
            checked += 1;
        }
    }
    assert!(checked > 300, "{checked}");
}

#[test]
fn two_deletions_at_the_start_of_a_line_keep_its_margin() {
    struct Blocks;
    lr_rt::grammar! {
        impl<'s> Blocks {
            lexer &'s str {
                skip r"\s+", NAME = "[a-z]+", NUMBER = "[0-9]+",
                END = @line_end, INDENT = @indent, DEDENT = @dedent,
            }
            pub rule file { stmt* }
            rule stmt { NAME END, NUMBER "+" END, NAME ":" END INDENT stmt+ DEDENT }
        }
    }
    for text in ["a:\n $1$ b\n c", "a:\n $1$b\n c"] {
        let errors = Blocks.recover_file(text).errors;
        let mut edited = text.to_owned();
        for edit in errors.iter().flat_map(|error| error.diagnostic(text).edits).rev() {
            edited.replace_range(edit.span, &edit.text);
        }
        assert_eq!(edited, "a:\n b\n c");
    }
}

struct Commands;

lr_rt::grammar! {
    impl<'s> Commands {
        lexer &'s str {
            skip r"\s+",
            #[line_start] skip r"\*[^\r\n]*",
            NAME = "[a-z]+",
            END = @line_end,
            INDENT = @indent,
            DEDENT = @dedent,
        }
        pub rule all -> usize { all:statement* => all.len() }
        rule statement {
            "mov" sep<expr, ","> END,
            "for" ":" END INDENT statement+ DEDENT,
            #[mistake("a `:` is missing")] "for" END INDENT statement+ DEDENT,
            "case" expr ":" END INDENT ("of" expr ":" expr END)+ DEDENT,
        }
        rule expr { expr @adjacent "(" sep<expr, ","> ")", NAME, "(" expr ")", "[" sep<expr, "*"> "]" }
    }
}

#[test]
fn a_sign_that_begins_a_comment_only_at_the_start_of_a_line_does_not_cost_the_edit() {
    for start in ["mov [a*b]", "* note\nmov a"] {
        let text = format!("{start} c");
        let errors = Commands.recover_all(&text).errors;
        assert_eq!(edited(&text, &errors[0].diagnostic(&text).edits), format!("{start}, c"));
    }
}

#[test]
fn edits_part_words_and_add_no_text_to_a_template() {
    struct Template;
    lr_rt::grammar! {
        impl<'s> Template {
            lexer &'s str { skip " +", NAME = "[a-z]+", #[verbatim] TEXT = "[^{]+" }
            pub rule part { TEXT, "{%" "for" NAME "%}" part* "{%" "end" "%}" }
        }
    }
    let errors = Template.recover_part("{%").errors;
    assert_eq!(edited("{%", &errors[0].diagnostic("{%").edits), "{%for a%}{%end%}");
}

#[test]
fn a_text_that_ends_early_in_a_long_production_is_closed() {
    assert_eq!(Commands.recover_all("mov a\ncase (").value, Some(2));
}

#[test]
fn a_known_mistake_that_is_broken_too_hides_no_later_error() {
    let text = "for:\n  for\nmov a\nmov b\nmov c\nmov d\nmov e f\nfor:\n  mov g\n";
    let recovered = Commands.recover_all(text);
    let errors = Vec::from_iter(recovered.errors.iter().map(ToString::to_string));
    assert!(matches!(&*errors, [first, _] if first.starts_with("a `:` is missing")), "{errors:?}");
    assert_eq!(&text[recovered.errors[1].span()], "f");
    assert!(recovered.value.is_some());
    // Where a repair can leave the mistake, it does, and has its edits.
    let errors = Commands.recover_all("for").errors;
    assert!(Commands.parse_all(&edited("for", &errors[0].diagnostic("for").edits)).is_ok());
}

#[test]
fn a_long_string_that_is_never_closed_is_one_error() {
    struct Strings;
    lr_rt::grammar! {
        impl<'s> Strings {
            lexer &'s str {
                skip r"\s+",
                NAME = "[a-z]+",
                STRING = "'[^'\n]*'|'''[^']*'''",
                END = @line_end,
            }
            pub rule all -> usize { all:(NAME "=" STRING+ END)* => all.len() }
        }
    }
    // The lexer falls back to `''`, and the prose after it is no code.
    let recovered = Strings.recover_all("a = 'b'\nc = '''one\ntwo three\nfour, five\n");
    assert_eq!((recovered.value, recovered.errors.len()), (Some(2), 1));
}
