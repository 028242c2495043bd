//! `@line_end`, `@indent` and `@dedent`, through the macro.

on_each_backend! {
    struct Outline;

    grammar! {
        #[lr(syntax = view, prefix)]
        impl<'s> Outline {
            lexer &'s str {
                skip r"\s+",
                skip COMMENT = r"#[^\r\n]*",
                #[joins_lines] skip r"\\\r?\n",
                #[outside("(" ")")] NEWLINE = @line_end,
                INDENT = @indent,
                DEDENT = @dedent,
                NAME = "[a-z]+",
            }
            pub rule items -> String { all:item* => all.join(" ") }
            rule item -> String {
                #[node(Leaf)] words:words NEWLINE => words,
                #[node(Branch)] words:words ":" NEWLINE INDENT all:item+ DEDENT => format!("{words}{:?}{{{}}}", span!(), all.join(" ")),
            }
            rule words -> String { all:word+ => all.concat() }
            rule word -> &'s str { NAME, "(" word* ")" => "_" }
        }
    }

    #[test]
    fn comments_and_blank_lines_neither_hide_a_line_end_nor_make_two() {
        let text = "# first\n\na: # b\n\n      # c\n  d \\\ne\n  f (g\nh)\n# i\nj";
        assert_eq!(Outline.parse_items(text).unwrap(), "a9..44{de f_} j");
        assert_eq!(Outline.parse_items(" # nothing\n\n").unwrap(), "");
    }

    #[test]
    fn a_file_is_read_however_it_was_saved() {
        let shape = |text: &str| Outline.parse_items(text).unwrap().replace(|own: char| own.is_ascii_digit(), "");
        let text = "a:\n  b:\n    c\n  d\ne:\n  f\n";
        for other in [text.replace('\n', "\r\n"), text.replace('\n', "\r"), text.replace("  ", "\t"), format!("\u{feff}{text}"), text.trim_end().to_owned(), format!("{text}   "), text.replace("\ne", "\n  \x0Ce")] {
            assert_eq!(shape(&other), shape(text), "{other:?}");
        }
    }

    #[test]
    fn an_empty_token_lies_at_the_end_of_the_one_before() {
        let syntax = Outline.syntax_items("a: # b\n  c\n\nd");
        let tokens = syntax.tokens().filter(|token| token.text().is_empty());
        let places = Vec::from_iter(tokens.map(|token| (token.kind().name(), token.span().start)));
        assert_eq!(places, [("NEWLINE", 2), ("INDENT", 2), ("NEWLINE", 10), ("DEDENT", 10), ("NEWLINE", 13)]);
        assert_eq!(syntax.root().all().next().unwrap().text(), "a: # b\n  c");
    }

    #[test]
    fn a_prefix_ends_before_a_wrong_margin() {
        let prefix = Outline.prefix_items("a\n  b");
        assert_eq!((prefix.value.as_deref(), prefix.error.unwrap().span()), (Some("a"), 2..4));
    }

    #[test]
    fn many_blocks_closed_in_one_long_gap_take_linear_time() {
        let opened = String::from_iter((0..1_000).map(|depth| " ".repeat(depth) + "a:\n"));
        let text = opened + &" ".repeat(1_000) + "b\n" + &"# comment\n".repeat(100_000) + "c";
        assert!(Outline.syntax_items(&text).errors().is_empty());
        assert_eq!(Outline.syntax_items(&(text + ")")).errors().len(), 1);
    }
}

struct Go;

lr_rt::grammar! {
    impl<'s> Go {
        lexer &'s str {
            skip r"\s+",
            skip r"/\*[^*]*\*/",
            #[after(NAME, ")", "return")] END = @line_end,
            NAME = "[a-z]+",
            #[fallback(NAME)] "go",
        }
        pub rule lines -> usize { all:(line END)* => all.len() }
        rule line { "return" expr?, "go" NAME, expr }
        rule expr { NAME, expr "+" NAME, expr "(" sep_trailing<expr, ","> ")" }
    }
}

#[test]
fn a_line_ends_only_after_the_listed_terminals() {
    for (text, lines) in
        [("a +\nb", 1), ("return\na", 2), ("a /*\n*/ b", 2), ("a(\nb,\n)\nc", 2), ("a + go\nb", 2)]
    {
        assert_eq!(Go.parse_lines(text), Ok(lines), "{text:?}");
    }
    assert_eq!(
        Go.parse_lines("a(b\n)").unwrap_err().to_string(),
        "expected `+`, `(`, `,` or `)`, found a line end"
    );
    assert!(Go.parse_lines("a\n+ b").is_err());
}

struct Settings;

lr_rt::grammar! {
    #[lr(glr)]
    impl<'s> Settings {
        #[line_ends(r"[\n\u{2028}]")]
        lexer &'s str { skip r"\s+", #[contextual] END = @line_end, NAME = "[a-z]+" }
        pub rule lines -> usize { all:(NAME "=" value END)* => all.len() }
        rule value { NAME, "[" value* "]", #[rank(1)] "[" "]" }
    }
}

#[test]
fn a_contextual_line_end_is_made_only_where_it_can_come() {
    assert_eq!(Settings.parse_lines("\na =\n [b\n[]\n]\n\nd = e\u{2028}f = g"), Ok(3));
    assert!(Settings.parse_lines("a = b\rc = d").is_err());
}

#[test]
fn an_unlisted_opener_does_not_let_its_closer_end_a_listed_bracket() {
    struct Settings;
    lr_rt::grammar! {
        impl<'s> Settings {
            lexer &'s str { skip r"\s+", NAME = "[a-z]+", #[outside("(" ")", "${" "}")] END = @line_end }
            pub rule lines -> usize { all:(part+ END)* => all.len() }
            rule part { NAME, "(" part* ")", "${" part* "}", "{" rest }
            rule rest { (END? part)* "}" }
        }
    }
    let texts = ["({a}\nb)\nc", "${ {a}\nb }\nc", "{a (b\nc)}\nd", "{ ${ {} } }\na"];
    assert_eq!(texts.map(|text| Settings.parse_lines(text).unwrap()), [2; 4]);
}

#[test]
fn a_verbatim_terminal_leaves_line_ends_and_margins_alone() {
    struct Entries;
    lr_rt::grammar! {
        #[lr(syntax = entries)]
        impl<'s> Entries {
            lexer &'s str {
                skip r"\s+",
                skip r"#[^\r\n]*",
                END = @line_end,
                INDENT = @indent,
                DEDENT = @dedent,
                KEY = "[a-z]+",
                #[verbatim] TEXT = r"[^$#\r\n]+",
            }
            pub rule all -> Vec<String> { entry* }
            rule entry -> String {
                #[node(Line)] KEY "=" parts:part* END => parts.concat(),
                #[node(Block)] KEY ":" END INDENT lines:(TEXT END)+ DEDENT => lines.join("|"),
            }
            rule part -> &'s str { TEXT, "$(" name:KEY ")" => name }
        }
    }
    let text = "a= x $(y)\nb=\n\nc=z # note\nd:\n  p q\n  r\ne=\n";
    for text in [text, &text.replace('\n', "\r\n"), text.trim_end()] {
        assert_eq!(Entries.parse_all(text).unwrap(), [" x y", "", "z ", "p q|r", ""]);
        let broken = format!("x y=\n{text}");
        let recovered = Entries.recover_all(&broken);
        assert_eq!(recovered.errors.len(), 1);
        assert_eq!(recovered.value.unwrap()[1..], [" x y", "", "z ", "p q|r", ""]);
        assert_eq!(Entries.syntax_all(&broken).errors().len(), 1);
    }
}
