//! From a pattern to its tree, which has only what an automaton can match.

use crate::diagnostic::{Diagnostic, is_invisible};
use crate::grammar::{Form, Pattern};
use regex_syntax::ast::{self, Span};
use regex_syntax::hir::{self, Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look};

/// A longer expression is not shown again in its error.
const MAX_SHOWN: usize = 100;
const USE_A_FUNCTION: &str = "`then FUNCTION` after the expression finishes what none can match";

pub fn tree(pattern: &Pattern, is_bytes: bool) -> Result<Hir, Diagnostic> {
    let error = |message: String| Diagnostic::error(pattern.site, message);
    let tree = match &pattern.form {
        Form::Literal { text, ignores_case: false } => Hir::literal(text.as_bytes()),
        Form::Literal { text, ignores_case: true } => {
            Hir::concat(text.chars().map(any_case).collect())
        }
        Form::Expression(text) => {
            let mut parser = regex_syntax::ParserBuilder::new().utf8(!is_bytes).build();
            parser.parse(text).map_err(|fault| malformed(&fault, text, error))?
        }
    };
    if let Some((message, help)) = unsupported(&tree) {
        return Err(error(message.to_owned()).help(help));
    } else if tree.properties().minimum_len() == Some(0) {
        let error = error(format!("{} matches the empty text", pattern.name));
        return Err(error.help(match pattern.form {
            Form::Literal { .. } => "the empty production is written `()`",
            Form::Expression(_) if pattern.terminal().is_none() || pattern.has_function => {
                "write `+` for `*`, or `\\*` for the sign itself"
            }
            Form::Expression(_) => "write `+` for `*`, and make the symbol optional in its rule",
        }));
    }
    Ok(tree)
}

/// The text that `tree` matches, if it matches no other but in another case.
pub fn only_text(tree: &Hir) -> Option<String> {
    match tree.kind() {
        HirKind::Literal(literal) => String::from_utf8(literal.0.to_vec()).ok(),
        HirKind::Capture(_) | HirKind::Concat(_) => {
            tree.kind().subs().iter().map(only_text).collect()
        }
        HirKind::Class(Class::Unicode(class)) => {
            let letter = class.iter().next()?.start();
            let mut cases = ClassUnicode::new([ClassUnicodeRange::new(letter, letter)]);
            cases.case_fold_simple();
            let mut members = class.iter().flat_map(|range| range.start()..=range.end());
            let is_case =
                |member| cases.iter().any(|range| (range.start()..=range.end()).contains(&member));
            members.all(is_case).then(|| letter.to_lowercase().collect())
        }
        _ => None,
    }
}

/// Unicode folds the Kelvin sign to `k` and a long `ſ` to `s`. No language's keywords do.
fn any_case(letter: char) -> Hir {
    let of = |letter| ClassUnicodeRange::new(letter, letter);
    let mut class =
        ClassUnicode::new([letter.to_ascii_lowercase(), letter.to_ascii_uppercase()].map(of));
    if !letter.is_ascii() {
        class.case_fold_simple();
    }
    Hir::class(Class::Unicode(class))
}

fn malformed(
    fault: &regex_syntax::Error,
    text: &str,
    error: impl Fn(String) -> Diagnostic,
) -> Diagnostic {
    let (cause, span, help) = match fault {
        regex_syntax::Error::Parse(fault) => {
            (fault.kind().to_string(), fault.span(), syntax_help(fault.kind()))
        }
        regex_syntax::Error::Translate(fault) => {
            let help = (*fault.kind() == hir::ErrorKind::InvalidUtf8)
                .then_some("a `str` has only UTF-8; `lexer &'s [u8]` reads any bytes");
            (fault.kind().to_string(), fault.span(), help)
        }
        other => return error(other.to_string()),
    };
    let error = error(format!("invalid regular expression: {cause}"));
    help.into_iter()
        .fold(pointing(text, span).into_iter().fold(error, Diagnostic::detail), Diagnostic::help)
}

fn syntax_help(kind: &ast::ErrorKind) -> Option<&'static str> {
    use ast::ErrorKind::*;
    match kind {
        UnsupportedLookAround => Some(
            "the longest match wins without it; `#[contextual]` matches only where the grammar allows",
        ),
        UnsupportedBackreference => Some(USE_A_FUNCTION),
        RepetitionMissing
        | GroupUnclosed
        | GroupUnopened
        | ClassUnclosed
        | RepetitionCountUnclosed
        | RepetitionCountDecimalEmpty => {
            Some("a sign that stands for itself needs a `\\`; a string in a production needs none")
        }
        _ => None,
    }
}

/// The expression, and a line that marks `span` in it.
fn pointing(text: &str, span: &Span) -> Vec<String> {
    if text.len() > MAX_SHOWN || text.contains(is_invisible) {
        return vec![format!(
            "at line {}, column {} of the expression",
            span.start.line, span.start.column
        )];
    }
    let width = span.end.column.saturating_sub(span.start.column).max(1);
    vec![
        format!("in {text}"),
        format!("at {}{}", " ".repeat(span.start.column - 1), "^".repeat(width)),
    ]
}

/// What is wrong with the first part of `tree` that no lexer can match, and what to do about it.
fn unsupported(tree: &Hir) -> Option<(&'static str, &'static str)> {
    match tree.kind() {
        HirKind::Look(
            Look::Start | Look::End | Look::StartLF | Look::EndLF | Look::StartCRLF | Look::EndCRLF,
        ) => Some((
            "a lexer's expression cannot have an anchor such as `^` or `$`",
            "it is matched where the last token ended; the signs themselves are `\\^` and `\\$`",
        )),
        HirKind::Look(_) => Some((
            "a lexer's expression cannot have a word boundary such as `\\b`",
            "leave it out: the longest match wins, so a longer word is never cut",
        )),
        HirKind::Repetition(hir::Repetition { greedy: false, min, max, .. })
            if *max != Some(*min) =>
        {
            Some((
                "a lexer's expression cannot have lazy repetition such as `*?`: the longest match wins",
                "say what cannot come, as in `\"[^\"]*\"`, or finish the token with `then FUNCTION`",
            ))
        }
        HirKind::Class(class) if class.is_empty() => {
            Some(("this expression has a class that no character is in", "remove that part"))
        }
        other => other.subs().iter().find_map(unsupported),
    }
}
