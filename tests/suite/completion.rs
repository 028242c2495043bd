//! `Syntax::completions`. In these texts a `¦` is the cursor.

use lr_rt::syntax::{Completions, View};

/// The word that is being typed, and each terminal with its roles.
fn shown<V: View<'static, Text = str>, E>(
    syntax: &lr_rt::Syntax<'_, V, E>,
    cursor: usize,
) -> String {
    let Completions { span, items, .. } = syntax.completions(cursor);
    let mut all = format!("[{}]", &syntax.text()[span]);
    for item in items {
        let mut roles =
            Vec::from_iter(item.roles.iter().map(|role| format!("{}.{}", role.node, role.binding)));
        roles.sort();
        all += &format!(" {}", item.terminal.name());
        if !roles.is_empty() {
            all += &format!("({})", roles.join(" "));
        }
    }
    all
}

fn split(marked: &str) -> (String, usize) {
    (marked.replace('¦', ""), marked.find('¦').unwrap())
}

on_each_backend! {
    struct Sql;

    grammar! {
        #[lr(syntax = view)]
        impl<'s> Sql {
            lexer &'s str {
                skip r"\s+",
                skip LINE = r"--[^\n]*",
                skip BLOCK = r"/\*([^*]|\*+[^*/])*\*+/",
                NAME = r"\p{L}+",
                STRING = "'[^'\n]*'",
                #[fallback(NAME)] "limit",
            }

            pub rule script { queries:(query ";")* }
            rule query {
                "select" columns:sep1<NAME, ","> "from" table:NAME ("where" test:expr)? ("limit" count:NAME)?,
                #[mistake("write `select`")] "get" columns:NAME,
            }
            rule expr {
                left { #[node(Equal)] left:expr "=" right:expr }
                #[node(Column)] name:NAME,
                #[node(Text)] STRING,
            }
        }
    }

    fn at(marked: &str) -> String {
        let (text, cursor) = split(marked);
        let syntax: view::Syntax<'_> = Sql.syntax_script(&text);
        shown(&syntax, cursor)
    }

    #[test]
    fn the_roles_tell_one_name_from_another() {
        assert_eq!(at("¦"), "[] select");
        assert_eq!(at("select ¦"), "[] NAME(Query.columns)");
        assert_eq!(at("select a, ¦ from t;"), "[] NAME(Query.columns)");
        assert_eq!(at("select a from ¦"), "[] NAME(Query.table)");
        assert_eq!(at("select a from t limit ¦"), "[] NAME(Query.count)");
        assert_eq!(at("select a from t where a = ¦"), "[] NAME(Column.name) STRING(Equal.left Equal.right)");
    }

    #[test]
    fn the_word_that_is_being_typed_has_no_say() {
        for (text, word) in [("select a fr¦", "fr"), ("select a f¦rom t;", "from"), ("select a größe¦ x", "größe")] {
            assert_eq!(at(text), format!("[{word}] , from"));
        }
        assert_eq!(at("select a,¦"), "[] NAME(Query.columns)");
        assert_eq!(at("select limit ¦"), "[] , from");
    }

    #[test]
    fn there_are_none_in_a_comment_or_a_string() {
        for text in ["select -- a¦", "select -- ¦a\n b", "select /* ¦ */", "select a from t where 'a¦b';", "select a from t where 'ab¦", "select /* a ¦"] {
            assert_eq!(at(text), "[]", "{text}");
        }
        for text in ["select -- a\n¦", "select /* a */¦", "select ¦-- a"] {
            assert_eq!(at(text), "[] NAME(Query.columns)", "{text}");
        }
        assert_eq!(at("select a from t where 'a'¦"), "[] limit ; =");
    }

    #[test]
    fn earlier_errors_count_as_repaired() {
        for before in ["select from t;", "select a t;", "selct a from t;", "? ?? ;;", "get a;", "select a from t where 'a\n;"] {
            assert_eq!(at(&format!("{before}\nselect a from ¦")), "[] NAME(Query.table)", "{before}");
        }
        assert_eq!(at("select a b, c from ¦"), "[] NAME(Query.table)");
    }

    #[test]
    fn what_has_just_been_typed_is_not_repaired_away() {
        for after in ["", "\nselect b from u;"] {
            assert_eq!(at(&format!("select a from t\nselect ¦{after}")), "[] NAME(Query.columns)");
            assert_eq!(at(&format!("select a from t\nselect b ¦{after}")), "[] , from");
        }
        assert_eq!(at("selct a ¦from t;"), "[] , from");
    }

    #[test]
    fn any_offset_is_a_cursor() {
        for text in ["", "é", "select é from 😀 ?", "select 'é", "/* é"] {
            let syntax = Sql.syntax_script(text);
            for offset in (0..text.len() + 3).chain([usize::MAX]) {
                assert!(text.get(syntax.completions(offset).span).is_some());
                assert_eq!(syntax.node_at(offset).is_some(), offset <= text.len());
            }
        }
        let syntax = Sql.syntax_script("select a from t");
        let last = syntax.token_at(15).unwrap();
        assert_eq!((last.kind().name(), last.is_missing()), (";", true));
    }

    struct Blocks;

    grammar! {
        #[lr(syntax = blocks)]
        impl<'s> Blocks {
            lexer &'s str { skip r"\s+", skip LINE = "#.*", skip BLOCK = "<[^>]*>", NEWLINE = @line_end, INDENT = @indent, DEDENT = @dedent, NAME = "[a-z]+" }

            pub rule file { body:statement* }
            rule statement {
                #[node(Use)] name:NAME NEWLINE,
                #[node(If)] "if" test:NAME ":" block ("else" ":" block)?,
            }
            #[inline]
            rule block { NEWLINE INDENT statement+ DEDENT }
        }
    }

    #[test]
    fn the_margin_of_the_cursor_counts() {
        let at = |marked| {
            let (text, cursor) = split(marked);
            shown(&Blocks.syntax_file(&text), cursor)
        };
        assert_eq!(at("if a:\n  b\n  ¦"), "[] NAME(Use.name) if");
        assert_eq!(at("if a:\n  b\n¦"), "[] NAME(Use.name) if else");
        assert_eq!(at("if a:\n  b\nel¦\n"), "[el] NAME(Use.name) if else");
        assert_eq!(at("if a:\n  ¦"), "[] NAME(Use.name) if");
        assert_eq!(at("if a:\n  b ¦"), "[] NEWLINE");
    }

    #[test]
    fn the_lexer_says_whether_a_comment_has_ended() {
        let count = |text: &str| Blocks.syntax_file(text).completions(text.len()).items.len();
        assert_eq!(count("# see a"), 0);
        assert_eq!(count("<note>"), 2);
    }

    struct Shell;

    grammar! {
        #[lr(syntax = shell)]
        impl<'s> Shell {
            lexer &'s str { skip " ", skip BLOCK = r"/\*[^*]*\*/", NAME = "[a-z][a-z-]*", VARIABLE = r"\$[a-z]+" }

            pub rule line { name:NAME (VARIABLE | "/" NAME | "*")* }
        }
    }

    #[test]
    fn the_lexer_says_what_a_word_is() {
        let typed = |text: &str| Shell.syntax_line(text).completions(text.len());
        assert_eq!(typed("my-").span, 0..3);
        assert_eq!(typed("a $").span, 2..3);
        assert_eq!(typed("a $").items[0].terminal.name(), "VARIABLE");
    }

    #[test]
    fn a_comment_that_is_never_closed_takes_the_rest() {
        let syntax = Shell.syntax_line("a /* b ");
        assert_eq!(syntax.completions(7).items, []);
        assert_eq!(Vec::from_iter(syntax.highlights()), [(0..1, "variable"), (2..7, "comment")]);
    }

    struct Letters;

    grammar! {
        #[lr(syntax = letters)]
        impl Letters {
            tokens char { skip NOTE = '#', NAME = 'a'..='z', "(" = '(', ")" = ')', "," = ',' }

            pub rule call { function:NAME "(" arguments:sep<NAME, ","> ")" }
        }
    }

    #[test]
    fn it_works_on_the_users_tokens() {
        let at = |marked| {
            let (text, cursor) = split(marked);
            let syntax: letters::CallSyntax<'_> = Letters.syntax_call(&text, crate::spaced(&text));
            shown(&syntax, cursor)
        };
        assert_eq!(at("f¦"), "[f] NAME(Call.function)");
        assert_eq!(at("f( # ¦"), "[] NAME(Call.arguments) )");
        assert_eq!(at("f(a b, c, ¦)"), "[] NAME(Call.arguments)");
    }

    struct Clauses;

    grammar! {
        #[lr(syntax = clauses)]
        impl<'s> Clauses {
            lexer &'s str { skip " ", NAME = "[A-Z]" }

            pub rule all {
                ("a" a:NAME)? ("b" b:NAME)? ("c" c:NAME)? ("d" d:NAME)? ("e" e:NAME)? ("f" f:NAME)? pair? ("g" g:NAME)? ("h" h:NAME)?
            }
            #[inline]
            rule pair { "p" first:NAME second:NAME? }
        }
    }

    #[test]
    fn a_production_with_many_optional_parts_has_its_roles() {
        for (text, role) in [("a ", "All.a"), ("a X e ", "All.e"), ("b X p ", "Pair.first"), ("p X ", "Pair.second"), ("p X h ", "All.h")] {
            assert!(shown(&Clauses.syntax_all(text), text.len()).starts_with(&format!("[] NAME({role})")), "{text}");
        }
    }
}

#[test]
fn a_known_mistake_that_has_been_typed_is_followed_but_not_completed() {
    struct Filter;
    lr_rt::grammar! {
        #[lr(syntax = filter)]
        impl<'s> Filter {
            lexer &'s str { skip r"\s+", NAME = "[a-z]+", PARAMETER = r"\$[0-9]+" }
            pub rule query { "where" test ("order" NAME)? }
            rule test { sum "=" sum, #[mistake("write `=`")] sum "==" sum, #[mistake("no")] "!" "!" sum }
            rule sum { sep1<term, "+"> }
            rule term { NAME, PARAMETER, "-" "(" NAME ")", #[mistake("write `(`")] "-" NAME }
        }
    }
    let at_end = |text| shown(&Filter.syntax_query(text), text.len());
    assert_eq!(at_end("where a == "), "[] NAME PARAMETER -");
    assert_eq!(at_end("where a == b "), at_end("where a = b "));
    assert_eq!(at_end("where a = $"), "[$] NAME PARAMETER -");
    assert!(!at_end("where ! ").contains('!'));
}
