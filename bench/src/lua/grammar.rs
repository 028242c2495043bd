//! The syntax of Lua 5.4, over tokens. A block is `chunk` here, which leaves `parse_block` to the
//! example's own grammar on the same `Ast`.

use super::ast::{
    Ast, Binary, Block, Expr, ExprId, Field, Function, FunctionId, Name, Stmt, StmtId, Unary,
};
use super::token::Token;

macro_rules! language {
    ($chunk:ident $($option:tt)*) => {
        lr_rt::grammar! {
            #[lr($($option)*)]
            impl<'s> Ast<'s> {
                tokens Token<'s> {
                    #[label("a name")]
                    #[placeholder(b"?")]
                    NAME(text: &'s [u8]) = Token::Name(text),
                    #[label("a number")]
                    NUMBER(text: &'s [u8]) = Token::Number(text),
                    #[label("a string")]
                    STRING(text: &'s [u8]) = Token::String(text),
                    "and" = Token::And, "break" = Token::Break, "do" = Token::Do, "else" = Token::Else,
                    "elseif" = Token::Elseif, "end" = Token::End, "false" = Token::False,
                    "for" = Token::For, "function" = Token::Function, "goto" = Token::Goto,
                    "if" = Token::If, "in" = Token::In, "local" = Token::Local, "nil" = Token::Nil,
                    "not" = Token::Not, "or" = Token::Or, "repeat" = Token::Repeat,
                    "return" = Token::Return, "then" = Token::Then, "true" = Token::True,
                    "until" = Token::Until, "while" = Token::While, "+" = Token::Plus, "-" = Token::Minus,
                    "*" = Token::Star, "/" = Token::Slash, "//" = Token::SlashSlash, "%" = Token::Percent,
                    "^" = Token::Caret, "#" = Token::Hash, "&" = Token::Ampersand, "~" = Token::Tilde,
                    "|" = Token::Bar, "<<" = Token::LessLess, ">>" = Token::GreaterGreater,
                    "==" = Token::EqualEqual, "~=" = Token::TildeEqual, "<=" = Token::LessEqual,
                    ">=" = Token::GreaterEqual, "<" = Token::Less, ">" = Token::Greater,
                    "=" = Token::Equal, "(" = Token::OpenParen, ")" = Token::CloseParen,
                    "{" = Token::OpenBrace, "}" = Token::CloseBrace, "[" = Token::OpenBracket,
                    "]" = Token::CloseBracket, "::" = Token::ColonColon, ";" = Token::Semicolon,
                    ":" = Token::Colon, "," = Token::Comma, "." = Token::Dot, ".." = Token::DotDot,
                    "..." = Token::Ellipsis,
                }

                precedence {
                    left "or";
                    left "and";
                    left "<" ">" "<=" ">=" "~=" "==";
                    left "|";
                    left "~";
                    left "&";
                    left "<<" ">>";
                    right "..";
                    left "+" "-";
                    left "*" "/" "//" "%";
                    level UNARY;
                    right "^";
                }

                /// A whole file, or the body of anything.
                pub rule $chunk -> Block {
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
                    "repeat" body:$chunk "until" test:expr => Stmt::Repeat(body, test),
                    "if" branches:sep1<(expr "then" $chunk), "elseif"> otherwise:("else" $chunk)? "end"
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

                rule body -> Block { "do" $chunk "end" }

                #[label("an expression")]
                rule expr -> ExprId {
                    expr:simple => self.expr(expr, span!()),
                    table,
                    #[prefer(shift)]
                    prefix,
                    #[prec(UNARY)]
                    op:unary operand:expr => self.expr(Expr::Unary(op, operand), span!()),
                    l:expr op:binary r:expr => self.expr(Expr::Binary(l, op, r), span!()),
                }

                #[inline]
                rule simple -> Expr<'s> {
                    "nil" => Expr::Nil,
                    "false" => Expr::Bool(false),
                    "true" => Expr::Bool(true),
                    "..." => Expr::Varargs,
                    text:NUMBER => Expr::Number(text),
                    text:STRING => Expr::String(text),
                    "function" body:function => Expr::Function(body),
                }

                rule unary -> Unary {
                    "not" => Unary::Not, "#" => Unary::Length, "-" => Unary::Negate, "~" => Unary::BitNot,
                }

                // Inlined, so that each use has the precedence of its own operator.
                #[inline]
                #[label("an operator")]
                rule binary -> Binary {
                    "or" => Binary::Or, "and" => Binary::And,
                    "<" => Binary::Less, "<=" => Binary::LessOrEqual, "==" => Binary::Equal,
                    ">" => Binary::Greater, ">=" => Binary::GreaterOrEqual, "~=" => Binary::NotEqual,
                    "|" => Binary::BitOr, "~" => Binary::BitXor, "&" => Binary::BitAnd,
                    "<<" => Binary::ShiftLeft, ">>" => Binary::ShiftRight, ".." => Binary::Concat,
                    "+" => Binary::Add, "-" => Binary::Subtract, "*" => Binary::Multiply,
                    "/" => Binary::Divide, "//" => Binary::FloorDivide, "%" => Binary::Modulo,
                    "^" => Binary::Power,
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
                    text:STRING => vec![self.expr(Expr::String(text), span!())],
                }

                rule function -> FunctionId {
                    "(" (parameters, is_variadic):parameters ")" body:$chunk "end"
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
    };
}

language!(chunk);
language!(direct_chunk backend = direct);
language!(tables_chunk backend = tables);
