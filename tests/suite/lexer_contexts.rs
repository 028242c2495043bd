//! The uses of `#[contextual]`, under each way of parsing.

macro_rules! under {
    ($($module:ident: [$($option:tt)*])*) => {$(
        mod $module {
            struct Script;

            lr_rt::grammar! {
                #[lr($($option)*)]
                impl<'s> Script {
                    lexer &'s str {
                        skip r"\s+",
                        skip r"//[^\r\n]*",
                        NAME = "[a-zA-Z]+",
                        #[contextual] ">>",
                        #[contextual] "match",
                        #[contextual] REGEX = r"/[^/\n]+/[a-z]*",
                        #[contextual] TEXT = r#"[^"$]+"#,
                        #[contextual] NEWLINE = r"\r?\n",
                    }
                    pub rule lines -> Vec<String> { ended* }
                    rule ended -> String { line:line NEWLINE => line }
                    pub rule line -> String {
                        "let" ty:ty => ty,
                        "match" subject:expr => format!("match {subject}"),
                        expr,
                    }
                    rule ty -> String {
                        name:NAME => name.to_owned(),
                        name:NAME "<" of:ty ">" => format!("{name}[{of}]"),
                    }
                    rule expr -> String {
                        left { l:expr ">" r:expr => format!("({l} > {r})") }
                        left { l:expr ">>" r:expr => format!("({l} >> {r})") }
                        left { l:expr "/" r:expr => format!("({l} / {r})") }
                        "(" expr ")",
                        text:(NAME | REGEX) => text.to_owned(),
                        "\"" parts:part* "\"" => format!("<{}>", parts.join("|")),
                    }
                    rule part -> String { text:TEXT => text.to_owned(), "${" expr "}" }
                }
            }

            fn check(cases: &[(&str, &str)]) {
                for (text, value) in cases {
                    for padding in [0, 20] {
                        assert_eq!(&Script.parse_line(&format!("{text}{:padding$}", "")).unwrap(), value);
                    }
                }
            }

            #[test]
            fn two_angles_close_a_type_and_shift_an_operand() {
                check(&[("let Vec<Vec<T>>", "Vec[Vec[T]]"), ("a >> b > c", "((a >> b) > c)")]);
                assert_eq!(Script.parse_line("a > > b").unwrap_err().span(), 4..5);
                assert_eq!(Script.parse_line("let Vec<T>>").unwrap_err().span(), 10..11);
            }

            #[test]
            fn a_slash_divides_or_begins_a_regular_expression() {
                check(&[("a /b/ c", "((a / b) / c)"), ("/b /g / /c/", "(/b /g / /c/)"), ("// a/\n/b/", "/b/")]);
            }

            #[test]
            fn a_contextual_keyword_loses_to_a_longer_name() {
                check(&[("match match", "match match"), ("matches / match", "(matches / match)")]);
            }

            #[test]
            fn text_in_a_string_is_not_skipped_or_cut() {
                check(&[
                    (r#"" a // b ${ c / "${d} " } let""#, "< a // b |(c / <d| >)| let>"),
                    ("\"\" > \" \n\"", "(<> > < \n>)"),
                ]);
                let error = Script.parse_line("\"a $b\"").unwrap_err();
                assert_eq!(error.to_string(), "invalid token: `${` is not finished, and cannot go on with `b`");
            }

            #[test]
            fn a_line_end_counts_only_where_a_statement_can_end() {
                for end in ["\n", "\r\n", " \t \n", "  \r\n", " // note\r\n", "\n\n  \n"] {
                    let text = ["", "a >", "b", "(c", "/ d)", "let T", ""].join(end);
                    assert_eq!(Script.parse_lines(&text).unwrap(), ["(a > b)", "(c / d)", "T"], "{end:?}");
                }
                assert_eq!(Script.parse_lines("a \n> b\n").unwrap_err().span(), 3..4);
            }
        }
    )*};
}

under! {
    as_code: [backend = direct]
    as_threads: [backend = threaded]
    as_tables: [backend = tables]
    lalr: [algorithm = lalr, lookahead = 2]
    glr: [glr]
}

on_each_backend! {
    #[test]
    fn a_terminal_is_expected_while_a_fork_is_open_on_either_side() {
        struct Deep;
        grammar! {
            #[lr(lookahead = 2)]
            impl<'s> Deep {
                lexer &'s str { skip " +", NAME = "[a-z]+", #[contextual] PATH = "[a-z]+/[a-z/]*" }
                pub rule command -> (char, &'s str) {
                    kind:open ":" path:PATH => (kind, path),
                    kind:say ":" name:NAME "/"? => (kind, name),
                    kind:say "=" name:NAME "/"? => (kind, name),
                }
                rule open -> char { "!" => 'o' }
                rule say -> char { "!" => 's' }
            }
        }
        assert_eq!(Deep.parse_command("! : a/"), Ok(('o', "a/")));
        assert_eq!(Deep.parse_command("! : a /"), Ok(('s', "a")));
        assert_eq!(Deep.parse_command("! = a/"), Ok(('s', "a")));
    }

    #[test]
    fn precedence_takes_part_in_what_is_expected() {
        struct Chain;
        grammar! {
            impl<'s> Chain {
                lexer &'s str { #[contextual] "<<" }
                pub rule all -> bool { e end:("<" "<")? => end.is_some() }
                rule e { nonassoc { e "<<" e } "x" }
            }
        }
        assert_eq!(Chain.parse_all("x<<x"), Ok(false));
        assert_eq!(Chain.parse_all("x<<x<<"), Ok(true));
    }
}

/// A grammar of lines with these entries in its lexer, as a function from a text to its lines.
macro_rules! lines {
    ($($entries:tt)*) => {{
        struct Lines;
        lr_rt::grammar! {
            impl<'s> Lines {
                lexer &'s str { NAME = "[a-z]+", $($entries)* }
                pub rule lines -> Vec<String> { sep_trailing<line, END> }
                rule line -> String { names:NAME+ => names.concat() }
            }
        }
        (|text| Lines.parse_lines(text).unwrap().join("|")) as fn(&str) -> String
    }};
}

fn rest_of_line(_: &str, rest: &str) -> Option<usize> {
    Some(rest.find('\n').map_or(rest.len(), |at| at + 1))
}

#[test]
fn no_spelling_of_a_skip_hides_a_line_end() {
    let spellings = [
        lines!(#[contextual] END = r"\n", skip r"\s+", skip r"[ \t]*#[^\n]*"),
        lines!(#[contextual] END = r"\n", skip r"([ \t]|\r?\n|#.*)+"),
        lines!(#[contextual] END = r"\n", skip r"\s+(#[^\n]*)?", skip r"#[^\n]*\n"),
        lines!(#[contextual] END = r"\n", skip r"\s+", skip r"#(.*\n)?"),
        lines!(#[contextual] END = r"\r?\n", skip r"\s+", skip "#" then rest_of_line),
        lines!(#[contextual] END = r"\r?\n", skip r"\s\s*", skip r"(#[^\r\n]*\s*)+"),
    ];
    for (index, lines) in spellings.iter().enumerate() {
        for end in ["\n", " \n", "\r\n", "\t \r\n \n", " # c\n", "# c \r\n\n"] {
            let text = ["a b", "c", "d e", "                "].join(end);
            assert_eq!(lines(&text), "ab|c|de", "spelling {index} with {end:?}");
        }
    }
    let signs =
        lines!(#[contextual] END = r"\n", skip r"#\n|#.+\n|,\s*|-{3,}\s*|[\u{2000}-\u{200a}]+\n?");
    assert_eq!(signs("a#\nb,\nc---\nd\u{2003}\ne"), "a|b|c|d|e");
    let beyond_ascii = lines!(#[contextual] END = "[¶\u{2028}]", skip r"[\s¶]+");
    assert_eq!(beyond_ascii(" ¶ a \u{2028}b\n¶ ¶c"), "a|b|c");
}

#[test]
fn a_comment_hides_what_is_inside_it_and_a_backslash_joins_lines() {
    let lines = lines!(#[contextual] END = "[;\n]|##", skip r"(\s|#.*|/\*[^*]*\*/|\\\r?\n)+");
    assert_eq!(lines("a /* ;\n */ b # ; ## c\n d \\\r\n e /**/ ; f ## g"), "ab|de|f|g");
    let lines = lines!(#[contextual] END = "[;\n]", skip r" +|\t.*|&\r?\n|\.\.\..*\n");
    assert_eq!(lines("a\tx;y\nb &\n c ... ; \nd"), "a|bcd");
}

#[test]
fn line_ends_among_blanks_take_linear_time() {
    struct Ends;
    lr_rt::grammar! {
        #[lr(syntax = ends)]
        impl<'s> Ends {
            lexer &'s str { skip r"\s+", #[contextual] "\n" }
            pub rule count -> usize { all:"\n"* => all.len() }
        }
    }
    let text = "  \n".repeat(200_000);
    assert_eq!(Ends.parse_count(&text), Ok(200_000));
    assert_eq!(Ends.syntax_count(&text).tokens().count(), 400_000);
}

#[test]
fn a_string_never_cuts_a_longer_word() {
    struct Use;
    lr_rt::grammar! {
        impl<'s> Use {
            lexer &'s str {
                skip " +",
                NAME = r"[\p{L}-]+",
                #[contextual] "as",
                #[contextual] #[ignore_case] "from",
                #[contextual] VERSION = "i[0-9]?",
                #[contextual] TEXT = "[^']+",
                #[contextual] ";",
            }
            pub rule import -> &'s str { "use" NAME link name:NAME ";"? => name }
            rule link { "as", "from", "in", VERSION }
            pub rule text -> &'s str { "'" TEXT "'" }
        }
    }
    for (text, name) in [("use x as y;", "y"), ("use x FROM y; ", "y"), ("use as as as", "as")] {
        assert_eq!(Use.parse_import(text), Ok(name));
    }
    for text in ["use x assert", "use x as-is", "use x asé", "use x Fromage"] {
        assert_eq!(Use.parse_import(text).unwrap_err().span(), 6..text.len(), "{text}");
    }
    // An expression may match the front of a name. The keyword `in` may not.
    assert_eq!(Use.parse_import("use x index"), Ok("ndex"));
}
