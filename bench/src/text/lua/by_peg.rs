//! peg over bytes. The rules are factored so that nothing which has made a node is given up, and
//! each token takes the space after it, so that no space is read once for each alternative.

use super::ast::{
    Ast, Binary, Block, Expr, ExprId, Field, Function, FunctionId, Name, Stmt, StmtId, Unary,
};
use super::language::{
    UNARY_POWER, is_below, is_in_word, is_keyword, is_space, newest_is_call, newest_is_variable,
    powers, preamble_length,
};

pub fn parse(text: &str) -> Option<(Block, Ast<'_>)> {
    let mut state = State::default();
    let block = lua::file(text.as_bytes(), &mut state, preamble_length(text)).ok()?;
    Some((block, state.ast))
}

#[derive(Default)]
struct State<'s> {
    ast: Ast<'s>,
    /// Of the last token, without the space after it.
    end: usize,
}

impl<'s> State<'s> {
    fn expr(&mut self, expr: Expr<'s>, start: usize) -> ExprId {
        self.ast.expr(expr, start..self.end)
    }

    fn stmt(&mut self, stmt: Stmt<'s>, start: usize) -> StmtId {
        self.ast.stmt(stmt, start..self.end)
    }
}

fn require(holds: bool, expected: &'static str) -> Result<(), &'static str> {
    holds.then_some(()).ok_or(expected)
}

peg::parser! {
    grammar lua(state: &mut State<'input>) for [u8] {
        pub(super) rule file(preamble: usize) -> Block = [_]*<{preamble}> _ block:block() { block }

        rule block() -> Block
            = stmts:located()* last:return_stmt()? { let mut stmts = stmts; stmts.extend(last); stmts }
        rule located() -> StmtId = start:position!() stmt:stmt() { state.stmt(stmt, start) }
        rule return_stmt() -> StmtId
            = start:position!() "return" __ values:(expr() ** comma()) (";" _)? { state.stmt(Stmt::Return(values), start) }

        rule stmt() -> Stmt<'input>
            = "local" __ stmt:local() { stmt }
            / "if" __ branches:(branch() ++ ("elseif" __)) otherwise:("else" __ block:block() { block })? "end" __
                { Stmt::If { branches, otherwise } }
            / "for" __ stmt:for_loop() { stmt }
            / "function" __ path:(name() ++ ("." _)) method:method()? body:function()
                { Stmt::Function { path, method, body } }
            / "while" __ test:expr() body:body() { Stmt::While(test, body) }
            / "repeat" __ body:block() "until" __ test:expr() { Stmt::Repeat(body, test) }
            / "break" __ { Stmt::Break }
            / "goto" __ name:name() { Stmt::Goto(name) }
            / body:body() { Stmt::Do(body) }
            / first:suffixed() stmt:effect(first) { stmt }
            / ";" _ { Stmt::Empty }
            / "::" _ name:name() "::" _ { Stmt::Label(name) }

        rule body() -> Block = "do" __ block:block() "end" __ { block }
        rule branch() -> (ExprId, Block) = test:expr() "then" __ block:block() { (test, block) }

        rule local() -> Stmt<'input>
            = "function" __ name:name() body:function() { Stmt::LocalFunction(name, body) }
            / names:(declared() ++ comma()) values:(equals() values:exprs() { values })?
                { Stmt::Local(names, values.unwrap_or_default()) }
        rule declared() -> (Name<'input>, Option<Name<'input>>)
            = name:name() attribute:("<" _ name:name() ">" !"=" _ { name })? { (name, attribute) }

        rule for_loop() -> Stmt<'input>
            = name:name() equals() from:expr() comma() to:expr() step:(comma() step:expr() { step })? body:body()
                { Stmt::For { name, from, to, step, body } }
            / names:(name() ++ comma()) "in" __ values:exprs() body:body() { Stmt::ForIn { names, values, body } }

        rule effect(first: ExprId) -> Stmt<'input>
            = is_variable() others:(comma() target:suffixed() is_variable() { target })* equals() values:exprs()
                { let mut targets = others; targets.insert(0, first); Stmt::Assign(targets, values) }
            / is_call() { Stmt::Call(first) }
        rule is_variable() = {? require(newest_is_variable(&state.ast), "a variable") }
        rule is_call() = {? require(newest_is_call(&state.ast), "a call") }

        // Climbing by arguments looks for an operator once, where `precedence!` would at each level.
        rule exprs() -> Vec<ExprId> = expr() ++ comma()
        rule expr() -> ExprId = tighter_than(0)
        rule tighter_than(limit: u8) -> ExprId
            = start:position!() left:operand() whole:operations(left, start, limit) { whole }
        rule operations(left: ExprId, start: usize, limit: u8) -> ExprId
            = next:operation(left, start, limit) whole:operations(next, start, limit) { whole }
            / { left }
        rule operation(left: ExprId, start: usize, limit: u8) -> ExprId
            = operator:binary() ({? require(powers(operator).0 > limit, "a tighter operator") }) _
                right:tighter_than((powers(operator).1)) { state.expr(Expr::Binary(left, operator, right), start) }

        rule binary() -> Binary = quiet!{
            "==" { Binary::Equal } / "~=" { Binary::NotEqual } / ".." !"." { Binary::Concat }
            / "and" boundary() { Binary::And } / "or" boundary() { Binary::Or }
            / "<=" { Binary::LessOrEqual } / "<<" { Binary::ShiftLeft } / "<" { Binary::Less }
            / ">=" { Binary::GreaterOrEqual } / ">>" { Binary::ShiftRight } / ">" { Binary::Greater }
            / "+" { Binary::Add } / "-" { Binary::Subtract } / "*" { Binary::Multiply }
            / "//" { Binary::FloorDivide } / "/" { Binary::Divide } / "%" { Binary::Modulo }
            / "^" { Binary::Power } / "|" { Binary::BitOr } / "~" { Binary::BitXor } / "&" { Binary::BitAnd }
        }
        rule unary() -> Unary
            = "not" boundary() { Unary::Not } / "#" { Unary::Length } / "-" { Unary::Negate } / "~" { Unary::BitNot }

        rule operand() -> ExprId
            = suffixed() / string() / table() / start:position!() expr:simple() { state.expr(expr, start) }
        rule simple() -> Expr<'input>
            = text:$(numeral()) _ { Expr::Number(text) }
            / "nil" __ { Expr::Nil }
            / "true" __ { Expr::Bool(true) }
            / "false" __ { Expr::Bool(false) }
            / "function" __ body:function() { Expr::Function(body) }
            / "..." _ { Expr::Varargs }
            / operator:unary() _ operand:tighter_than(UNARY_POWER) { Expr::Unary(operator, operand) }

        rule suffixed() -> ExprId = start:position!() first:primary(start) whole:suffixes(first, start) { whole }
        rule primary(start: usize) -> ExprId
            = name:name() { state.expr(Expr::Name(name.text), start) }
            / "(" _ inner:expr() ")" _ { state.expr(Expr::Parenthesised(inner), start) }
        rule suffixes(prefix: ExprId, start: usize) -> ExprId
            = next:(expr:suffix(prefix) { state.expr(expr, start) }) whole:suffixes(next, start) { whole }
            / { prefix }
        rule suffix(prefix: ExprId) -> Expr<'input>
            = "." !"." _ name:name() { Expr::Member(prefix, name) }
            / key:key() { Expr::Index(prefix, key) }
            / method:method()? arguments:arguments() { Expr::Call { callee: prefix, method, arguments } }
        rule key() -> ExprId = "[" ![b'[' | b'='] _ key:expr() "]" _ { key }
        rule method() -> Name<'input> = ":" !":" _ name:name() { name }
        rule arguments() -> Vec<ExprId>
            = "(" _ arguments:(expr() ** comma()) ")" _ { arguments }
            / only:(string() / table()) { vec![only] }

        rule function() -> FunctionId
            = start:position!() "(" _ parameters:parameters() ")" _ body:block() "end" __ {
                let (parameters, is_variadic) = parameters;
                state.ast.function(Function { parameters, is_variadic, body }, start..state.end)
            }
        rule parameters() -> (Vec<Name<'input>>, bool)
            = names:(name() ++ comma()) rest:(comma() "..." _)? { (names, rest.is_some()) }
            / rest:("..." _)? { (Vec::new(), rest.is_some()) }

        rule table() -> ExprId = start:position!() "{" _ fields:listed_field()* "}" _ { state.expr(Expr::Table(fields), start) }
        rule listed_field() -> Field<'input> = field:field() ([b',' | b';'] _ / &"}") { field }
        rule field() -> Field<'input>
            = name:name() equals() value:expr() { Field::Named(name, value) }
            / key:key() equals() value:expr() { Field::Keyed(key, value) }
            / value:expr() { Field::Positional(value) }

        rule name() -> Name<'input> = start:position!() text:word() _ { Name { text, span: start..state.end } }
        rule word() -> &'input [u8]
            = text:$(quiet!{ [b'a'..=b'z' | b'A'..=b'Z' | b'_'] [byte if is_in_word(byte)]* })
                {? require(!is_keyword(text), "a name").map(|()| text) }

        rule numeral() = quiet!{
            ("0" [b'x' | b'X'] (hex()+ ("." hex()*)? / "." hex()+) ([b'p' | b'P'] exponent())?
                / (digit()+ ("." digit()*)? / "." digit()+) ([b'e' | b'E'] exponent())?)
            boundary() !"."
        }
        rule exponent() = [b'+' | b'-']? digit()+
        rule digit() = [b'0'..=b'9']
        rule hex() = [byte if byte.is_ascii_hexdigit()]

        rule string() -> ExprId
            = start:position!() text:$(short_string() / long_bracket()) _ { state.expr(Expr::String(text), start) }
        rule short_string()
            = quote:[b'"' | b'\''] plain(quote) ("\\" escape() plain(quote))* [byte if byte == quote]
        rule plain(quote: u8) = quiet!{ [byte if byte != quote && !matches!(byte, b'\\' | b'\n' | b'\r')]* }
        rule escape()
            = [b'a' | b'b' | b'f' | b'n' | b'r' | b't' | b'v' | b'\\' | b'"' | b'\'']
            / "x" hex() hex()
            / digits:$(digit()*<1,3>) {? require(is_below(digits, 10, 256), "a byte") }
            / "u{" digits:$(hex()+) "}" {? require(is_below(digits, 16, 1 << 31), "a code point") }
            / "z" space()
            / "\n" "\r"?
            / "\r" "\n"?

        rule long_bracket() = level:opening() quiet!{ ([^ b']']+ / !closing(level) "]")* } closing(level)
        rule opening() -> usize = "[" equals:$("="*) "[" { equals.len() }
        rule closing(level: usize) = "]" "="*<{level}> "]"

        rule comma() = "," _
        rule equals() = "=" !"=" _
        rule boundary() = ![byte if is_in_word(byte)]
        rule space() = [byte if is_space(byte)]*
        rule comment() = "--" (long_bracket() / !opening() [^ b'\n' | b'\r']*)
        // What follows a token, and what follows a keyword.
        rule _ = end:position!() quiet!{ space() (comment() space())* } { state.end = end }
        rule __ = boundary() _
    }
}
