//! Errors as a compiler would show them: first as plain data, and then rendered.

mod blocks;
mod brackets;
mod changes;
mod diagnostic;
mod guesses;
mod lexical;
mod quoting;
mod syntax;
mod things;

pub use diagnostic::{Diagnostic, Label, LabelKind, TextEdit};

use crate::error::{Details, Error, ErrorKind};
use alloc::{format, string::String};
use core::fmt;

/// How a lexer's error is worded. It is given the text at fault, if that can be quoted.
type Lexical<L> = fn(&L, Option<String>) -> String;

fn by_display<L: fmt::Display>(error: &L, _: Option<String>) -> String {
    format!("{error}")
}

fn by_debug<L: fmt::Debug>(error: &L, text: Option<String>) -> String {
    match (format!("{error:?}").as_str(), text) {
        ("()", None) => "invalid token".into(),
        ("()", Some(text)) => format!("invalid token {text}"),
        (reason, _) => format!("invalid token: {reason}"),
    }
}

/// A method of `Error` whose bounds do not hold gives way to that of what it dereferences to.
macro_rules! reports {
    ($owner:ident, $bound:path, $lexical:ident) => {
        impl<L: $bound, A> $owner<L, A> {
            /// The error as plain data, for a language server or a renderer of your own.
            ///
            /// `source` is the text that the spans are offsets in. A lexer's error is worded by its
            /// `Display`, or else by its `Debug`.
            #[must_use]
            pub fn diagnostic(&self, source: &(impl AsRef<[u8]> + ?Sized)) -> Diagnostic {
                diagnose(self, source.as_ref(), $lexical)
            }
        }
    };
}

reports!(Error, fmt::Display, by_display);
reports!(Details, fmt::Debug, by_debug);

fn diagnose<L, A>(details: &Details<L, A>, source: &[u8], lexical: Lexical<L>) -> Diagnostic {
    if let (ErrorKind::Syntax(error), Some(context)) = (&details.kind, &details.context) {
        return syntax::diagnose(error, context, &details.repairs, source);
    }
    let cause =
        Cause(details, &|error| lexical(error, quoting::quoted(source, details.span.clone())));
    let mut diagnostic = Diagnostic::new(format!("{cause}"), details.span.clone());
    if let Some(context) = &details.context {
        lexical::add_to(&mut diagnostic, context, &details.repairs, source);
    }
    diagnostic
}

struct Cause<'c, L, A>(&'c Details<L, A>, &'c dyn Fn(&L) -> String);

impl<L, A> fmt::Display for Cause<'_, L, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.write_cause(f, |error, f| f.write_str(&self.1(error)))
    }
}
