//! The specification's restrictions on how an expression begins, where `@not` does not serve.
//!
//! `let [` and `async of` are two tokens, and `@not` sees one. `let` before `of` is one token, but `for (let in`
//! is allowed, so `@not` would need a second copy of the expressions, which is a third more states.

use super::ast::{Expr, ExprKind, ForTarget, PatternKind};
use super::builder::{EarlyError, refuse};

/// `expr`, the operand that it begins with, the operand that this begins with, and so on.
fn left_edge<'a>(expr: &'a Expr<'a>) -> impl Iterator<Item = &'a Expr<'a>> {
    std::iter::successors(Some(expr), |outer| match outer.kind {
        ExprKind::Member { object: first, .. }
        | ExprKind::Index { object: first, .. }
        | ExprKind::Call { callee: first, .. }
        | ExprKind::OptionalChain(first)
        | ExprKind::Tagged { tag: first, .. }
        | ExprKind::Postfix { target: first, .. }
        | ExprKind::Binary { left: first, .. }
        | ExprKind::Conditional { test: first, .. }
        | ExprKind::CompoundAssign { target: first, .. }
        | ExprKind::Comma { left: first, .. } => Some(first),
        ExprKind::Assign { target, .. } => match target.kind {
            PatternKind::Expression(first) => Some(first),
            _ => None,
        },
        _ => None,
    })
}

fn is_name(expr: &Expr<'_>, name: &str) -> bool {
    matches!(expr.kind, ExprKind::Identifier(own) if own == name)
}

/// Checks the expression of the statement `text`. Only the body of an `if`, a loop or a label can fail, since
/// anywhere else the parser takes `let [` for a declaration.
pub fn not_let_bracket<'a>(text: &str, expr: &'a Expr<'a>) -> Result<&'a Expr<'a>, EarlyError> {
    let indexes_let = |part: &Expr<'_>| match part.kind {
        ExprKind::Index { object, is_optional: false, .. } => is_name(object, "let"),
        _ => false,
    };
    if text.starts_with("let") && left_edge(expr).any(indexes_let) {
        return refuse(expr.span, "a declaration with `let` needs a block around it here");
    }
    Ok(expr)
}

/// Checks the target of a loop with `of`.
pub fn not_let<'a>(target: &'a Expr<'a>) -> Result<&'a Expr<'a>, EarlyError> {
    if left_edge(target).any(|part| is_name(part, "let")) {
        return refuse(target.span, "the target before `of` cannot begin with the name `let`");
    }
    Ok(target)
}

/// Checks the target of a loop with `of` and no `await`.
pub fn not_async(target: ForTarget<'_>) -> Result<ForTarget<'_>, EarlyError> {
    match target {
        ForTarget::Pattern(own) if matches!(own.kind, PatternKind::Identifier("async")) => {
            refuse(own.span, "the target before `of` cannot be the name `async`")
        }
        _ => Ok(target),
    }
}
