//! From a pattern to its tree, which has only what an automaton can match.

use super::fragments::Fragments;
use crate::diagnostic::{Diagnostic, Diagnostics, Site, is_invisible};
use crate::grammar::{Expression, Form, Lexicon, Pattern, PatternId};
use crate::id::IdVec;
use regex_syntax::ast::{self, Span};
use regex_syntax::hir::{self, Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look};

/// A longer expression is not shown again in its error.
const MAX_SHOWN: usize = 100;
const USE_A_FUNCTION: &str = "`then FUNCTION` after the expression finishes what none can match";

/// In bytes. The runtime looks no further back for the line end that a token ends with.
const MAX_LINE_END: usize = 8;

const USUAL_LINE_ENDS: &str = "[\n\r]";

/// All the expressions of a lexer.
pub struct Trees {
    pub patterns: IdVec<PatternId, Hir>,
    pub not_before: IdVec<PatternId, Option<Hir>>,
    pub line_ends: Hir,
}

impl Trees {
    /// Parses and checks each expression. It gives `None` if any has an error.
    pub fn new(lexicon: &Lexicon, diagnostics: &mut Diagnostics) -> Option<Self> {
        let check = |text: &str, site| parse(text, site, lexicon.is_bytes).map(drop);
        let mut fragments = Fragments::new(&lexicon.fragments, &check);
        let mut is_valid = true;
        let mut read = |form: &Form, site, check: &dyn Fn(&Hir) -> Result<(), Diagnostic>| {
            let parsed = match form {
                Form::Literal { text, ignores_case: false } => {
                    Some(Ok(Hir::literal(text.as_bytes())))
                }
                Form::Literal { text, .. } => {
                    Some(Ok(Hir::concat(text.chars().map(any_case).collect())))
                }
                Form::Expression(text) => {
                    let expanded = fragments.expand(text, site, diagnostics);
                    expanded.map(|text| parse(&text, site, lexicon.is_bytes))
                }
            };
            match parsed.map(|tree| tree.and_then(|tree| check(&tree).map(|()| tree))) {
                Some(Ok(tree)) => return tree,
                Some(Err(error)) => diagnostics.push(error),
                // A fragment has an error, which has been reported.
                None => {}
            }
            is_valid = false;
            Hir::empty()
        };
        let patterns = lexicon
            .patterns
            .map(|own| read(&own.form, own.site, &|tree| check_pattern(lexicon, own, tree)));
        let not_before = lexicon.patterns.map(|pattern| {
            let Expression { text, site } = pattern.context.not_before.clone()?;
            Some(read(&Form::Expression(text), site, &|tree| check_class(site, tree)))
        });
        let usual = Expression { text: USUAL_LINE_ENDS.to_owned(), site: lexicon.site };
        let Expression { text, site } = lexicon.line_ends.clone().unwrap_or(usual);
        let line_ends = read(&Form::Expression(text), site, &|tree| check_line_ends(site, tree));
        is_valid.then(|| fragments.report_unused(diagnostics))?;
        Some(Self { patterns, not_before, line_ends })
    }
}

fn parse(text: &str, site: Site, is_bytes: bool) -> Result<Hir, Diagnostic> {
    let error = |message: String| Diagnostic::error(site, message);
    let mut parser = regex_syntax::ParserBuilder::new().utf8(!is_bytes).build();
    let tree = parser.parse(text).map_err(|fault| malformed(&fault, text, error))?;
    unsupported(&tree).map_or(Ok(tree), |(message, help)| Err(error(message.to_owned()).help(help)))
}

fn check_class(site: Site, tree: &Hir) -> Result<(), Diagnostic> {
    match tree.kind() {
        HirKind::Class(_) => Ok(()),
        HirKind::Literal(literal) if String::from_utf8_lossy(&literal.0).chars().count() == 1 => {
            Ok(())
        }
        HirKind::Capture(_) | HirKind::Alternation(_) => {
            tree.kind().subs().iter().try_for_each(|part| check_class(site, part))
        }
        _ => Err(Diagnostic::error(site, "`#[not_before]` looks at just one character")
            .help("write a class, as in `\"[0-9]\"`")),
    }
}

fn check_line_ends(site: Site, tree: &Hir) -> Result<(), Diagnostic> {
    let lengths = [tree.properties().minimum_len(), tree.properties().maximum_len()];
    if lengths.iter().all(|length| matches!(length, Some(1..=MAX_LINE_END))) {
        return Ok(());
    }
    let error = Diagnostic::error(site, format!("a line end has from 1 to {MAX_LINE_END} bytes"));
    Err(error.help("write a class, as in `r\"[\\n\\r\\u{2028}]\"`"))
}

fn check_pattern(lexicon: &Lexicon, pattern: &Pattern, tree: &Hir) -> Result<(), Diagnostic> {
    if tree.properties().minimum_len() == Some(0) {
        let error =
            Diagnostic::error(pattern.site, format!("{} matches the empty text", pattern.name));
        return Err(error.help(match pattern.form {
            Form::Literal { .. } => "the empty production is written `()`",
            Form::Expression(_) if pattern.terminal().is_none() || pattern.has_function => {
                "write `+` for `*`, or `\\*` for the sign itself"
            }
            Form::Expression(_) => "write `+` for `*`, and make the symbol optional in its rule",
        }));
    }
    // A function can take a line end, and `#[line_ends]` can make one of anything.
    let is_known = !pattern.has_function && lexicon.line_ends.is_none();
    if pattern.context.joins_lines && is_known && !can_hold_line_end(tree) {
        let error =
            Diagnostic::error(pattern.site, "this skip matches no line end, so it joins no lines");
        return Err(error.help(r#"put the line end in the expression, as in `r"\\\r?\n"`"#));
    }
    Ok(())
}

fn can_hold_line_end(tree: &Hir) -> bool {
    match tree.kind() {
        HirKind::Literal(literal) => literal.0.iter().any(|byte| b"\n\r".contains(byte)),
        HirKind::Class(class) => has(class, '\n') || has(class, '\r'),
        other => other.subs().iter().any(can_hold_line_end),
    }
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
            let cases = Class::Unicode(cases);
            let mut members = class.iter().flat_map(|range| range.start()..=range.end());
            members.all(|member| has(&cases, member)).then(|| letter.to_lowercase().collect())
        }
        _ => None,
    }
}

/// Whether `character` is in `class`. A class of bytes has only ASCII characters.
pub fn has(class: &Class, character: char) -> bool {
    match class {
        Class::Unicode(class) => {
            class.iter().any(|range| (range.start()..=range.end()).contains(&character))
        }
        Class::Bytes(class) => {
            let mut ranges = class.iter().map(|range| range.start()..=range.end());
            character.is_ascii() && ranges.any(|range| range.contains(&(character as u8)))
        }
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
            (fault.kind().to_string(), fault.span(), syntax_help(fault.kind(), text))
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

fn syntax_help(kind: &ast::ErrorKind, text: &str) -> Option<&'static str> {
    use ast::ErrorKind::*;
    // This is how lex writes one.
    let has_fragment_in_braces =
        || text.split('{').skip(1).any(|rest| rest.starts_with(char::is_uppercase));
    match kind {
        UnsupportedLookAround => Some(
            "the longest match wins without it; `#[not_before(\"[…]\")]` on the entry looks at the next character",
        ),
        UnsupportedBackreference => Some(USE_A_FUNCTION),
        RepetitionMissing | RepetitionCountDecimalEmpty if has_fragment_in_braces() => {
            Some("a fragment is used as `(?&NAME)`; a sign that stands for itself needs a `\\`")
        }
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
            "`#[line_start]` on the entry matches it only there; the signs themselves are `\\^` and `\\$`",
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
