//! Resolving `@same_line`, `@adjacent` and `@not(…)`.

use super::term::{Resolved, Term, TermId};
use crate::syntax::{self, Name};
use lr_core::diagnostic::Diagnostic;
use lr_core::grammar::{RestrictionKind, TerminalId};
use lr_core::ordered::OrderedSet;

/// The restriction called `name`. Its `arguments` are the terms of those that are `written`.
pub fn restriction(
    resolved: &Resolved<'_>,
    Name { text, site }: &Name,
    written: &[syntax::Term],
    arguments: &[TermId],
) -> Result<Term, Diagnostic> {
    let kind = match text.as_str() {
        syntax::Term::SAME_LINE => RestrictionKind::SameLine,
        syntax::Term::ADJACENT => RestrictionKind::Adjacent,
        _ => return excluding(resolved, written, arguments),
    };
    if resolved.block.lexer.is_none() {
        let message = format!("`{text}` looks at the text between tokens, so it needs `lexer`");
        let help = "with `tokens`, let your lexer give such a token a terminal of its own";
        return Err(Diagnostic::error(*site, message).help(help));
    }
    Ok(Term::Restriction(kind))
}

fn excluding(
    resolved: &Resolved<'_>,
    written: &[syntax::Term],
    arguments: &[TermId],
) -> Result<Term, Diagnostic> {
    let mut terminals = OrderedSet::new();
    for (written, &argument) in written.iter().zip(arguments) {
        match resolved.terms[argument] {
            Term::Unknown => return Ok(Term::Unknown),
            Term::Terminal(terminal) if terminal != TerminalId::ERROR => {
                terminals.insert(terminal);
            }
            _ => {
                let found = resolved.spell(argument);
                let message = format!("`@not` looks at one token, and `{found}` is no terminal");
                let help = "list the terminals that must not come next";
                return Err(Diagnostic::error(written.site, message).help(help));
            }
        }
    }
    Ok(Term::Restriction(RestrictionKind::Not(terminals.to_vec())))
}
