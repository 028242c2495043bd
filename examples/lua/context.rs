//! The rules of Lua's syntax that depend on context. Names and labels are not resolved.

use super::ast::{Ast, Expr, Stmt};
use lr_rt::Diagnostic;

/// What is allowed at some place.
#[derive(Clone, Copy)]
struct Allowed {
    breaks: bool,
    varargs: bool,
}

enum Event {
    Function { is_variadic: bool },
    Loop,
    Break,
    Varargs,
}

pub fn problems(ast: &Ast<'_>) -> Vec<Diagnostic> {
    let mut problems = misplaced(ast);
    for (stmt, _) in &ast.stmts {
        let Stmt::Local(names, _) = stmt else { continue };
        let mut closes = false;
        for attribute in names.iter().filter_map(|name| name.1.as_ref()) {
            let message = match attribute.text {
                b"const" => continue,
                b"close" if !std::mem::replace(&mut closes, true) => continue,
                b"close" => "only one variable of a list can be `close`",
                _ => "an attribute is `const` or `close`",
            };
            problems.push(Diagnostic::new(message, attribute.span.clone()));
        }
    }
    problems
}

/// Sweeps over the source, with a stack of the functions and loops that are open.
fn misplaced(ast: &Ast<'_>) -> Vec<Diagnostic> {
    let functions = ast
        .functions
        .iter()
        .map(|(function, span)| (span, Event::Function { is_variadic: function.is_variadic }));
    let stmts = ast.stmts.iter().filter_map(|(stmt, span)| match stmt {
        Stmt::While(..) | Stmt::Repeat(..) | Stmt::For { .. } | Stmt::ForIn { .. } => {
            Some((span, Event::Loop))
        }
        Stmt::Break => Some((span, Event::Break)),
        _ => None,
    });
    let varargs = ast
        .exprs
        .iter()
        .filter(|expr| expr.0 == Expr::Varargs)
        .map(|expr| (&expr.1, Event::Varargs));
    let mut events: Vec<_> = functions.chain(stmts).chain(varargs).collect();
    events.sort_by_key(|event| event.0.start);

    let (mut open, mut problems) = (Vec::<(usize, Allowed)>::new(), Vec::new());
    for (span, event) in events {
        while open.pop_if(|(end, _)| *end <= span.start).is_some() {}
        let allowed = open.last().map_or(Allowed { breaks: false, varargs: true }, |open| open.1);
        let mut refuse = |message| problems.push(Diagnostic::new(message, span.clone()));
        match event {
            Event::Function { is_variadic } => {
                open.push((span.end, Allowed { breaks: false, varargs: is_variadic }))
            }
            Event::Loop => open.push((span.end, Allowed { breaks: true, ..allowed })),
            Event::Break if !allowed.breaks => refuse("`break` is outside a loop"),
            Event::Varargs if !allowed.varargs => {
                refuse("`...` is in a function that does not take it")
            }
            Event::Break | Event::Varargs => {}
        }
    }
    problems
}
