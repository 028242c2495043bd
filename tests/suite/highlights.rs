//! `Syntax::highlights` and `#[highlight]`.

use lr_rt::syntax::View;

fn shown<V: View<'static, Text = str>, E>(syntax: &lr_rt::Syntax<'_, V, E>) -> String {
    let all = syntax.highlights().map(|(span, class)| format!("{}:{class}", &syntax.text()[span]));
    Vec::from_iter(all).join(" ")
}

on_each_backend! {
    struct Script;

    grammar! {
        #[lr(syntax = view)]
        impl<'s> Script {
            lexer &'s str {
                skip SPACE = r"\s+",
                skip COMMENT = "#.*",
                NAME = r"\p{L}+",
                DIGITS = r"[0-9]+",
                QUOTED = "'[^']*'",
                #[highlight("macro")] SIGIL = r"\$[a-z]+",
                #[fallback(NAME)] "type",
            }

            pub rule all { items:item* }
            rule item {
                #[node(Function)] #[highlight("modifier")] ("pub" | "async")* "fn" #[highlight("function")] name:NAME
                    "(" #[highlight("parameter")] sep_trailing<parameter, ","> ")" ";",
                #[node(Alias)] "type" #[highlight("type")] NAME "=" value ";",
                #[node(Set)] #[highlight("property")] NAME "=" (value | #[highlight("label")] "@" NAME) ";",
            }
            rule parameter { NAME (":" #[highlight("type")] NAME)? }
            rule value { NAME, DIGITS, QUOTED, SIGIL }
        }
    }

    #[test]
    fn the_classes_need_no_annotation() {
        assert_eq!(
            shown(&Script.syntax_all("type T = é; # c\n type U = 1; type V = 'a';")),
            "type:keyword T:type =:operator é:variable ;:operator # c:comment type:keyword U:type =:operator 1:number ;:operator \
             type:keyword V:type =:operator 'a':string ;:operator"
        );
    }

    #[test]
    fn an_attribute_gives_another_class_and_the_innermost_wins() {
        assert_eq!(
            shown(&Script.syntax_all("pub async fn f(a, b: T,);")),
            "pub:modifier async:modifier fn:keyword f:function (:operator a:parameter ,:operator b:parameter ::operator T:type \
             ,:operator ):operator ;:operator"
        );
        assert_eq!(
            shown(&Script.syntax_all("type = $x; a = @b;")),
            "type:property =:operator $x:macro ;:operator a:property =:operator @:label b:variable ;:operator"
        );
    }

    #[test]
    fn a_broken_text_has_them_too() {
        assert_eq!(shown(&Script.syntax_all("fn f( ? a")), "fn:keyword f:function (:operator a:parameter");
        assert_eq!(shown(&Script.syntax_all("")), "");
    }

    struct Letters;

    grammar! {
        #[lr(syntax = letters)]
        impl Letters {
            tokens char { skip NOTE = '#', NAME = 'a'..='z', DIGIT = '0'..='9', "(" = '(', ")" = ')' }

            pub rule call { #[highlight("function")] NAME "(" (NAME | DIGIT)* ")" }
        }
    }

    #[test]
    fn the_users_tokens_have_them() {
        let text = "f(a # 1)";
        assert_eq!(shown(&Letters.syntax_call(text, crate::spaced(text))), "f:function (:operator a:variable #:comment 1:number ):operator");
    }
}
