//! winnow over bytes, with errors that hold nothing. It dispatches on a byte or a word, so nothing
//! that has made a node is given up.

use super::ast::{
    Ast, Binary, Block, Expr, ExprId, Field, Function, FunctionId, Name, Stmt, StmtId, Unary,
};
use super::language::{
    UNARY_POWER, is_keyword, newest_is_call, newest_is_variable, powers, preamble_length,
};
use super::winnow_tokens::{
    Input, Result, State, boundary, equals, keyword, name, numeral, sign, string, token, trivia,
    word,
};
use winnow::combinator::{
    alt, delimited, dispatch, empty, eof, fail, not, opt, peek, preceded, repeat, separated, seq,
    terminated,
};
use winnow::error::EmptyError;
use winnow::stream::Location;
use winnow::token::{any, one_of, take};
use winnow::{LocatingSlice, Parser};

pub fn parse(text: &str) -> Option<(Block, Ast<'_>)> {
    let mut input = Input { input: LocatingSlice::new(text.as_bytes()), state: State::default() };
    let block = delimited((take(preamble_length(text)), trivia), block, eof).parse_next(&mut input);
    Some((block.ok()?, input.state.ast))
}

fn add<'s>(input: &mut Input<'s>, expr: Expr<'s>, start: usize) -> ExprId {
    input.state.ast.expr(expr, start..input.state.end)
}

fn node<'s>(
    mut parser: impl Parser<Input<'s>, Expr<'s>, EmptyError>,
) -> impl Parser<Input<'s>, ExprId, EmptyError> {
    move |input: &mut Input<'s>| {
        let (start, expr) = (input.current_token_start(), parser.parse_next(input)?);
        Ok(add(input, expr, start))
    }
}

fn located<'s>(
    mut parser: impl Parser<Input<'s>, Stmt<'s>, EmptyError>,
) -> impl Parser<Input<'s>, StmtId, EmptyError> {
    move |input: &mut Input<'s>| {
        let (start, stmt) = (input.current_token_start(), parser.parse_next(input)?);
        Ok(input.state.ast.stmt(stmt, start..input.state.end))
    }
}

fn block(input: &mut Input<'_>) -> Result<Block> {
    let mut block: Block = repeat(0.., located(stmt)).parse_next(input)?;
    let values = delimited(keyword("return"), separated(0.., expr, sign(b',')), opt(sign(b';')));
    block.extend(opt(located(values.map(Stmt::Return))).parse_next(input)?);
    Ok(block)
}

fn body(input: &mut Input<'_>) -> Result<Block> {
    delimited(keyword("do"), block, keyword("end")).parse_next(input)
}

fn stmt<'s>(input: &mut Input<'s>) -> Result<Stmt<'s>> {
    let start = input.current_token_start();
    let Some(word) = opt(word).parse_next(input)? else {
        return dispatch! { peek(any);
            b';' => sign(b';').map(|()| Stmt::Empty),
            b':' => delimited(token("::"), name, token("::")).map(Stmt::Label),
            _ => |input: &mut _| call_or_assignment(suffixed(input)?, input),
        }
        .parse_next(input);
    };
    dispatch! { empty.value(word);
        b"local" => preceded(trivia, local_stmt),
        b"if" => preceded(trivia, if_stmt),
        b"for" => preceded(trivia, for_stmt),
        b"function" => preceded(trivia, function_stmt),
        b"while" => (trivia, expr, body).map(|((), test, body)| Stmt::While(test, body)),
        b"repeat" => (delimited(trivia, block, keyword("until")), expr)
            .map(|(body, test)| Stmt::Repeat(body, test)),
        b"do" => delimited(trivia, block, keyword("end")).map(Stmt::Do),
        b"break" => trivia.map(|()| Stmt::Break),
        b"goto" => preceded(trivia, name).map(Stmt::Goto),
        _ => |input: &mut _| call_or_assignment(after_word(word, start, input)?, input),
    }
    .parse_next(input)
}

fn local_stmt<'s>(input: &mut Input<'s>) -> Result<Stmt<'s>> {
    let attribute = delimited(sign(b'<'), name, token((b'>', not(b'='))));
    let names = separated(1.., (name, opt(attribute)), sign(b','));
    alt((
        preceded(keyword("function"), (name, function))
            .map(|(name, body)| Stmt::LocalFunction(name, body)),
        (names, opt(preceded(equals, exprs)))
            .map(|(names, values)| Stmt::Local(names, values.unwrap_or_default())),
    ))
    .parse_next(input)
}

fn if_stmt<'s>(input: &mut Input<'s>) -> Result<Stmt<'s>> {
    seq!(Stmt::If {
        branches: separated(1.., (terminated(expr, keyword("then")), block), keyword("elseif")),
        otherwise: opt(preceded(keyword("else"), block)),
        _: keyword("end"),
    })
    .parse_next(input)
}

fn for_stmt<'s>(input: &mut Input<'s>) -> Result<Stmt<'s>> {
    let range = (terminated(expr, sign(b',')), expr, opt(preceded(sign(b','), expr)));
    let names = terminated(separated(1.., name, sign(b',')), keyword("in"));
    alt((
        (terminated(name, equals), range, body).map(|(name, (from, to, step), body)| Stmt::For {
            name,
            from,
            to,
            step,
            body,
        }),
        (names, exprs, body).map(|(names, values, body)| Stmt::ForIn { names, values, body }),
    ))
    .parse_next(input)
}

fn function_stmt<'s>(input: &mut Input<'s>) -> Result<Stmt<'s>> {
    (separated(1.., name, sign(b'.')), opt(method), function)
        .map(|(path, method, body)| Stmt::Function { path, method, body })
        .parse_next(input)
}

fn call_or_assignment<'s>(mut target: ExprId, input: &mut Input<'s>) -> Result<Stmt<'s>> {
    if newest_is_call(&input.state.ast) {
        return Ok(Stmt::Call(target));
    }
    let mut targets = Vec::new();
    while newest_is_variable(&input.state.ast) {
        targets.push(target);
        if opt(equals).parse_next(input)?.is_some() {
            return Ok(Stmt::Assign(targets, exprs(input)?));
        }
        target = preceded(sign(b','), suffixed).parse_next(input)?;
    }
    Err(EmptyError)
}

fn exprs(input: &mut Input<'_>) -> Result<Vec<ExprId>> {
    separated(1.., expr, sign(b',')).parse_next(input)
}

fn expr(input: &mut Input<'_>) -> Result<ExprId> {
    tighter_than(0, input)
}

/// winnow's `expression` folds with plain functions, which cannot know where a prefix began.
fn tighter_than(limit: u8, input: &mut Input<'_>) -> Result<ExprId> {
    let (start, mut left) = (input.current_token_start(), operand(input)?);
    let mut tighter = opt(token(binary.verify(|&operator| powers(operator).0 > limit)));
    while let Some(operator) = tighter.parse_next(input)? {
        let right = tighter_than(powers(operator).1, input)?;
        left = add(input, Expr::Binary(left, operator, right), start);
    }
    Ok(left)
}

fn binary(input: &mut Input<'_>) -> Result<Binary> {
    use Binary::*;
    dispatch! { any;
        b'a' => ("nd", boundary).value(And),
        b'o' => (b'r', boundary).value(Or),
        b'=' => b'='.value(Equal),
        b'.' => (b'.', not(b'.')).value(Concat),
        b'<' => alt((b'='.value(LessOrEqual), b'<'.value(ShiftLeft), empty.value(Less))),
        b'>' => alt((b'='.value(GreaterOrEqual), b'>'.value(ShiftRight), empty.value(Greater))),
        b'~' => alt((b'='.value(NotEqual), empty.value(BitXor))),
        b'/' => alt((b'/'.value(FloorDivide), empty.value(Divide))),
        b'+' => empty.value(Add),
        b'-' => empty.value(Subtract),
        b'*' => empty.value(Multiply),
        b'%' => empty.value(Modulo),
        b'^' => empty.value(Power),
        b'|' => empty.value(BitOr),
        b'&' => empty.value(BitAnd),
        _ => fail,
    }
    .parse_next(input)
}

fn operand(input: &mut Input<'_>) -> Result<ExprId> {
    let number = || token(numeral).map(Expr::Number);
    dispatch! { peek(any);
        b'"' | b'\'' | b'[' => string_node,
        b'0'..=b'9' => node(number()),
        b'.' => node(alt((token("...").map(|_| Expr::Varargs), number()))),
        b'{' => table,
        b'(' => suffixed,
        b'#' => node(preceded(any, unary(Unary::Length))),
        b'-' => node(preceded(any, unary(Unary::Negate))),
        b'~' => node(preceded(any, unary(Unary::BitNot))),
        _ => worded_operand,
    }
    .parse_next(input)
}

fn worded_operand(input: &mut Input<'_>) -> Result<ExprId> {
    let start = input.current_token_start();
    let expr = match word(input)? {
        b"nil" => trivia.map(|()| Expr::Nil).parse_next(input),
        b"true" => trivia.map(|()| Expr::Bool(true)).parse_next(input),
        b"false" => trivia.map(|()| Expr::Bool(false)).parse_next(input),
        b"function" => preceded(trivia, function).map(Expr::Function).parse_next(input),
        b"not" => unary(Unary::Not).parse_next(input),
        other => return after_word(other, start, input),
    }?;
    Ok(add(input, expr, start))
}

/// What follows the operator's own bytes.
fn unary<'s>(operator: Unary) -> impl Parser<Input<'s>, Expr<'s>, EmptyError> {
    preceded(trivia, |input: &mut Input<'s>| tighter_than(UNARY_POWER, input))
        .map(move |operand| Expr::Unary(operator, operand))
}

fn string_node(input: &mut Input<'_>) -> Result<ExprId> {
    node(token(string).map(Expr::String)).parse_next(input)
}

fn suffixed(input: &mut Input<'_>) -> Result<ExprId> {
    let start = input.current_token_start();
    let first = node(alt((
        name.map(|name| Expr::Name(name.text)),
        delimited(sign(b'('), expr, sign(b')')).map(Expr::Parenthesised),
    )))
    .parse_next(input)?;
    suffixes(first, start, input)
}

/// As `suffixed`, where its first word has been read.
fn after_word<'s>(word: &'s [u8], start: usize, input: &mut Input<'s>) -> Result<ExprId> {
    if is_keyword(word) {
        return Err(EmptyError);
    }
    trivia(input)?;
    suffixes(add(input, Expr::Name(word), start), start, input)
}

fn suffixes(mut prefix: ExprId, start: usize, input: &mut Input<'_>) -> Result<ExprId> {
    loop {
        let call = move |(method, arguments)| Expr::Call { callee: prefix, method, arguments };
        let suffix = dispatch! { peek(any);
            b'.' => preceded(token((b'.', not(b'.'))), name).map(|name| Expr::Member(prefix, name)),
            b'[' => alt((key.map(|key| Expr::Index(prefix, key)), (opt(method), arguments).map(call))),
            b':' | b'(' | b'{' | b'"' | b'\'' => (opt(method), arguments).map(call),
            _ => fail,
        };
        let Some(expr) = opt(suffix).parse_next(input)? else { return Ok(prefix) };
        prefix = add(input, expr, start);
    }
}

fn key(input: &mut Input<'_>) -> Result<ExprId> {
    delimited(token((b'[', not(one_of((b'[', b'='))))), expr, sign(b']')).parse_next(input)
}

fn method<'s>(input: &mut Input<'s>) -> Result<Name<'s>> {
    preceded(token((b':', not(b':'))), name).parse_next(input)
}

fn arguments(input: &mut Input<'_>) -> Result<Vec<ExprId>> {
    dispatch! { peek(any);
        b'(' => delimited(sign(b'('), separated(0.., expr, sign(b',')), sign(b')')),
        b'{' => table.map(|table| vec![table]),
        _ => string_node.map(|string| vec![string]),
    }
    .parse_next(input)
}

fn function(input: &mut Input<'_>) -> Result<FunctionId> {
    let start = input.current_token_start();
    let parameters = alt((
        (separated(1.., name, sign(b',')), opt(preceded(sign(b','), token("...")))),
        opt(token("...")).map(|rest| (Vec::new(), rest)),
    ));
    let ((parameters, rest), body) =
        (delimited(sign(b'('), parameters, sign(b')')), terminated(block, keyword("end")))
            .parse_next(input)?;
    let function = Function { parameters, is_variadic: rest.is_some(), body };
    Ok(input.state.ast.function(function, start..input.state.end))
}

fn table(input: &mut Input<'_>) -> Result<ExprId> {
    let after_field = alt((token(one_of((b',', b';'))), peek(b'}')));
    let fields = repeat(0.., terminated(field, after_field));
    node(delimited(sign(b'{'), fields, sign(b'}')).map(Expr::Table)).parse_next(input)
}

fn field<'s>(input: &mut Input<'s>) -> Result<Field<'s>> {
    alt((
        (name, equals, expr).map(|(name, (), value)| Field::Named(name, value)),
        (key, equals, expr).map(|(key, (), value)| Field::Keyed(key, value)),
        expr.map(Field::Positional),
    ))
    .parse_next(input)
}
