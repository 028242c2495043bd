//! Lua and JSON with no actions, and a node for each construct that the `lua` example tells apart.

use crate::lua::example::long_bracket;

pub struct Lua;

lr_rt::grammar! {
    #[lr(syntax = lua)]
    impl<'s> Lua {
        lexer &'s [u8] {
            skip r"(?-u)\s+",
            skip COMMENT = r"(?-u)--([^\[\r\n][^\r\n]*|\[=*([^\[=\r\n][^\r\n]*)?)?",
            skip LONG_COMMENT = r"--\[=*\[" then long_bracket,
            NAME = r"[A-Za-z_][A-Za-z0-9_]*",
            NUMBER = r"(?ix-u) (\d+\.?\d* | \.\d+) (e[-+]?\d+)? | 0x [\da-f.]+ (p[-+]?\d+)?",
            STRING = r#"(?sx-u) " ([^"\\\r\n] | \\ (z\s* | \r\n | .))* " | ' ([^'\\\r\n] | \\ (z\s* | \r\n | .))* '"#,
            LONG_STRING = r"\[=*\[" then long_bracket,
        }

        pub rule block { stmts:stmt* last:finish? }
        rule finish { "return" values:sep<expr, ","> ";"? }

        rule stmt {
            #[node(Empty)] ";",
            #[node(Assign)] targets:sep1<variable, ","> "=" values:sep1<expr, ",">,
            #[prefer(shift)] call,
            #[node(Label)] "::" name:NAME "::",
            #[node(Break)] "break",
            #[node(Goto)] "goto" name:NAME,
            #[node(Do)] "do" body:block "end",
            #[node(While)] "while" test:expr "do" body:block "end",
            #[node(Repeat)] "repeat" body:block "until" test:expr,
            #[node(If)] "if" test:expr "then" body:block others:else_if* otherwise:("else" block)? "end",
            #[node(For)] "for" name:NAME "=" from:expr "," to:expr step:("," expr)? "do" body:block "end",
            #[node(ForIn)] "for" names:sep1<NAME, ","> "in" values:sep1<expr, ","> "do" body:block "end",
            #[node(Definition)] "function" path:sep1<NAME, "."> method:(":" NAME)? body:body,
            #[node(LocalFunction)] "local" "function" name:NAME body:body,
            #[node(Local)] "local" names:sep1<declared, ","> values:("=" sep1<expr, ",">)?,
        }
        rule else_if { "elseif" test:expr "then" body:block }
        rule declared { name:NAME attribute:("<" NAME ">")? }

        rule expr {
            left { #[node(Binary)] left:expr op:"or" right:expr }
            left { #[node(Binary)] left:expr op:"and" right:expr }
            left { #[node(Binary)] left:expr op:("<" | ">" | "<=" | ">=" | "~=" | "==") right:expr }
            left { #[node(Binary)] left:expr op:"|" right:expr }
            left { #[node(Binary)] left:expr op:"~" right:expr }
            left { #[node(Binary)] left:expr op:"&" right:expr }
            left { #[node(Binary)] left:expr op:("<<" | ">>") right:expr }
            right { #[node(Binary)] left:expr op:".." right:expr }
            left { #[node(Binary)] left:expr op:("+" | "-") right:expr }
            left { #[node(Binary)] left:expr op:("*" | "/" | "//" | "%") right:expr }
            level { #[node(Unary)] op:("not" | "#" | "-" | "~") operand:expr }
            right { #[node(Binary)] left:expr op:"^" right:expr }
            #[node(Literal)] ("nil" | "false" | "true" | "..." | NUMBER),
            #[node(Function)] "function" body:body,
            text,
            table,
            #[prefer(shift)] prefix,
        }

        #[inline]
        rule prefix { variable, call, group }
        rule group { "(" inner:expr ")" }
        rule text { (STRING | LONG_STRING) }
        rule variable {
            #[node(Name)] name:NAME,
            #[node(Index)] table:prefix "[" key:expr "]",
            #[node(Member)] table:prefix "." name:NAME,
        }
        rule call { callee:prefix method:(":" NAME)? arguments:arguments }
        rule arguments { #[node(List)] "(" values:sep<expr, ","> ")", table, text }
        rule body { "(" parameters:("..." | sep1<NAME, ","> ("," "...")?)? ")" block:block "end" }
        rule table { "{" fields:sep_trailing<field, ("," | ";")> "}" }
        rule field {
            #[node(Keyed)] "[" key:expr "]" "=" value:expr,
            #[node(Named)] name:NAME "=" value:expr,
            expr,
        }
    }
}

pub struct Json;

lr_rt::grammar! {
    #[lr(syntax = json)]
    impl<'s> Json {
        lexer &'s [u8] {
            skip r"[ \t\r\n]+",
            NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?",
            STRING = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9A-Fa-f]{4})*""#,
        }

        pub rule value {
            #[node(Word)] word:("true" | "false" | "null"),
            #[node(Number)] digits:NUMBER,
            #[node(Text)] quoted:STRING,
            #[node(Array)] "[" items:sep<value, ","> "]",
            #[node(Object)] "{" members:sep<member, ","> "}",
        }

        rule member { key:STRING ":" value:value }
    }
}
