//! The syntax of Lua 5.4.

use super::ast::{
    Ast, Binary, Block, Expr, ExprId, Field, Function, FunctionId, Name, Stmt, StmtId, Unary,
};
use std::borrow::Cow;
use std::ops::Range;

/// Lua ignores a first line that begins with `#`. Blanks in its place leave the spans right.
pub fn without_first_line(source: &[u8]) -> Cow<'_, [u8]> {
    let start = if source.starts_with("\u{feff}".as_bytes()) { 3 } else { 0 };
    let mut source = Cow::from(source);
    if source.get(start) == Some(&b'#') {
        source.to_mut()[start..]
            .iter_mut()
            .take_while(|byte| **byte != b'\n')
            .for_each(|byte| *byte = b' ');
    }
    source
}

/// As far as a `]`, as many `=` as the opener has, and another `]`.
pub fn long_bracket(opener: &[u8], rest: &[u8]) -> Option<usize> {
    let (level, mut at) = (opener.iter().filter(|&&byte| byte == b'=').count(), 0);
    loop {
        at += rest[at..].iter().position(|&byte| byte == b']')? + 1;
        let signs = rest[at..].iter().take_while(|&&byte| byte == b'=').count();
        if signs == level && rest.get(at + level) == Some(&b']') {
            return Some(at + level + 1);
        }
    }
}

lr_rt::grammar! {
    impl<'s> Ast<'s> {
        // Lua's text need not be UTF-8. After `(?-u)` a class is of bytes.
        lexer &'s [u8] {
            skip r"(?-u)\s+",
            skip r"(?-u)--([^\[\r\n][^\r\n]*|\[=*([^\[=\r\n][^\r\n]*)?)?",
            #[label("a comment")]
            skip r"--\[=*\[" then long_bracket,
            #[label("a name")]
            NAME = r"[A-Za-z_][A-Za-z0-9_]*",
            let DECIMAL = r"(?ix-u) (\d+\.?\d* | \.\d+) (e[-+]?\d+)?",
            let HEXADECIMAL = r"(?ix-u) 0x ([\da-f]+\.?[\da-f]* | \.[\da-f]+) (p[-+]?\d+)?",
            // As in Lua, `3x` and `1..2` are errors.
            #[label("a number")]
            #[not_before("[A-Za-z0-9_.]")]
            NUMBER = "(?&DECIMAL)|(?&HEXADECIMAL)",
            let ESCAPE = r#"(?x-u) \\ (
                [abfnrtv\\"'] | \r\n? | \n\r? | z\s* | [01]\d\d | 2[0-4]\d | 25[0-5]
                | x[[:xdigit:]]{2} | u\{0*[0-7]?[[:xdigit:]]{1,7}\}
            )"#,
            // An escape of fewer than three digits has no digit after it.
            let SHORT = r"(?-u)(\\\d\d?)*",
            #[label("a string")]
            STRING = r#"(?x-u)
                " ( \d | (?&SHORT) ( [^"\\\r\n\d] | (?&ESCAPE) ) )* (?&SHORT) "
              | ' ( \d | (?&SHORT) ( [^'\\\r\n\d] | (?&ESCAPE) ) )* (?&SHORT) '
            "#,
            #[label("a string")]
            LONG_STRING = r"\[=*\[" then long_bracket,
        }

        /// A whole file, or the body of anything.
        pub rule block -> Block {
            mut stmts:located<stmt>* last:located<return_stmt>? => { stmts.extend(last); stmts }
        }

        rule located<S> -> StmtId {
            stmt:S => self.stmt(stmt, span!()),
        }

        #[label("a statement")]
        rule stmt -> Stmt<'s> {
            ";" => Stmt::Empty,
            targets:commas<variable> "=" values:commas<expr> => Stmt::Assign(targets, values),
            // A `(` after a call goes on with the call, and does not begin a statement.
            #[prefer(shift)]
            call:call => Stmt::Call(call),
            "::" name:name #[message("a label ends with `::`")] "::" => Stmt::Label(name),
            "break" => Stmt::Break,
            "goto" name:name => Stmt::Goto(name),
            body:body => Stmt::Do(body),
            "while" test:expr body:body => Stmt::While(test, body),
            "repeat" body:block "until" test:expr => Stmt::Repeat(body, test),
            "if" branches:sep1<(expr "then" block), "elseif"> otherwise:("else" block)? "end"
                => Stmt::If { branches, otherwise },
            "for" name:name "=" from:expr "," to:expr step:("," expr)? body:body
                => Stmt::For { name, from, to, step, body },
            "for" names:commas<name> "in" values:commas<expr> body:body
                => Stmt::ForIn { names, values, body },
            "function" path:sep1<name, "."> method:(":" name)? body:function
                => Stmt::Function { path, method, body },
            "local" "function" name:name body:function => Stmt::LocalFunction(name, body),
            "local" names:commas<(name ("<" name ">")?)> values:("=" commas<expr>)?
                => Stmt::Local(names, values.unwrap_or_default()),
        }

        rule return_stmt -> Stmt<'s> {
            "return" values:sep<expr, ","> ";"? => Stmt::Return(values),
        }

        rule body -> Block { "do" block "end" }

        #[label("an expression")]
        rule expr -> ExprId {
            left { l:expr "or" r:expr => self.binary(l, Binary::Or, r, span!()) }
            left { l:expr "and" r:expr => self.binary(l, Binary::And, r, span!()) }
            left { l:expr op:comparison r:expr => self.binary(l, op, r, span!()) }
            left { l:expr "|" r:expr => self.binary(l, Binary::BitOr, r, span!()) }
            left { l:expr "~" r:expr => self.binary(l, Binary::BitXor, r, span!()) }
            left { l:expr "&" r:expr => self.binary(l, Binary::BitAnd, r, span!()) }
            left { l:expr op:shift r:expr => self.binary(l, op, r, span!()) }
            right { l:expr ".." r:expr => self.binary(l, Binary::Concat, r, span!()) }
            left { l:expr op:additive r:expr => self.binary(l, op, r, span!()) }
            left { l:expr op:multiplicative r:expr => self.binary(l, op, r, span!()) }
            level { op:unary operand:expr => self.expr(Expr::Unary(op, operand), span!()) }
            right { l:expr "^" r:expr => self.binary(l, Binary::Power, r, span!()) }
            expr:simple => self.expr(expr, span!()),
            table,
            #[prefer(shift)]
            prefix,
        }

        fn binary(&mut self, left: ExprId, op: Binary, right: ExprId, span: Range<usize>) -> ExprId {
            self.expr(Expr::Binary(left, op, right), span)
        }

        #[inline]
        rule simple -> Expr<'s> {
            "nil" => Expr::Nil,
            "false" => Expr::Bool(false),
            "true" => Expr::Bool(true),
            "..." => Expr::Varargs,
            text:NUMBER => Expr::Number(text),
            text:(STRING | LONG_STRING) => Expr::String(text),
            "function" body:function => Expr::Function(body),
        }

        rule unary -> Unary {
            "not" => Unary::Not, "#" => Unary::Length, "-" => Unary::Negate, "~" => Unary::BitNot,
        }

        #[inline]
        rule comparison -> Binary {
            "<" => Binary::Less, "<=" => Binary::LessOrEqual, "==" => Binary::Equal,
            ">" => Binary::Greater, ">=" => Binary::GreaterOrEqual, "~=" => Binary::NotEqual,
        }

        #[inline]
        rule shift -> Binary { "<<" => Binary::ShiftLeft, ">>" => Binary::ShiftRight }

        #[inline]
        rule additive -> Binary { "+" => Binary::Add, "-" => Binary::Subtract }

        #[inline]
        rule multiplicative -> Binary {
            "*" => Binary::Multiply, "/" => Binary::Divide, "//" => Binary::FloorDivide, "%" => Binary::Modulo,
        }

        // Inlined, so that a call need not become a prefix before the parser sees what follows.
        #[inline]
        rule prefix -> ExprId { variable, call, parenthesised }

        rule parenthesised -> ExprId {
            "(" inner:expr ")" => self.expr(Expr::Parenthesised(inner), span!()),
        }

        rule variable -> ExprId {
            text:NAME => self.expr(Expr::Name(text), span!()),
            table:prefix "[" key:expr "]" => self.expr(Expr::Index(table, key), span!()),
            table:prefix "." name:name => self.expr(Expr::Member(table, name), span!()),
        }

        rule call -> ExprId {
            callee:prefix method:(":" name)? arguments:arguments
                => self.expr(Expr::Call { callee, method, arguments }, span!()),
        }

        #[label("arguments")]
        rule arguments -> Vec<ExprId> {
            "(" sep<expr, ","> ")",
            table:table => vec![table],
            text:(STRING | LONG_STRING) => vec![self.expr(Expr::String(text), span!())],
        }

        rule function -> FunctionId {
            "(" (parameters, is_variadic):parameters ")" body:block "end"
                => self.function(Function { parameters, is_variadic, body }, span!()),
        }

        rule parameters -> (Vec<Name<'s>>, bool) {
            rest:"..."? => (Vec::new(), rest.is_some()),
            names:commas<name> rest:("," "...")? => (names, rest.is_some()),
        }

        rule table -> ExprId {
            "{" fields:sep_trailing<field, ("," | ";")> "}" => self.expr(Expr::Table(fields), span!()),
        }

        rule field -> Field<'s> {
            "[" key:expr "]" "=" value:expr => Field::Keyed(key, value),
            name:name "=" value:expr => Field::Named(name, value),
            value:expr => Field::Positional(value),
        }

        rule name -> Name<'s> {
            text:NAME => Name { text, span: span!() },
        }

        #[inline]
        rule commas<X> -> Vec<X> { sep1<X, ","> }
    }
}
