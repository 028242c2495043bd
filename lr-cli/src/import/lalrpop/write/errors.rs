//! The inner module that makes `lalrpop_util`'s errors of lr's.
//!
//! Its functions are generic, so they need none of the file's imports, type parameters or bounds.

use super::{Version, Writer};
use crate::import::lalrpop::text::Text;

/// The pieces of Rust that depend on where the tokens come from.
struct Pieces {
    generics: &'static str,
    /// The arguments of `ParseError` and `ErrorRecovery`.
    arguments: &'static str,
    /// lr's location and token, as type arguments.
    location_and_token: &'static str,
    lexer_error: &'static str,
    /// LALRPOP's location, from lr's span `at`.
    start: &'static str,
    /// LALRPOP's token with its locations, from lr's `token`, its `terminal` and its span `at`.
    triple: &'static str,
}

const BUILT_IN_LEXER: Pieces = Pieces {
    generics: "'input, E",
    arguments: "usize, Token<'input>, E",
    location_and_token: "usize, &'input str",
    lexer_error: "lr_rt::LexError",
    start: "at.start",
    triple: "(at.start, Token(index(terminal), token), at.end)",
};

const WITH_LOCATIONS: Pieces = Pieces {
    generics: "L: Clone, T: Clone, E",
    arguments: "L, T, E",
    location_and_token: "L, T",
    lexer_error: "E",
    start: "at.start",
    triple: "(at.start, token, at.end)",
};

const WITHOUT_LOCATIONS: Pieces = Pieces {
    generics: "T: Clone, E",
    arguments: "(), T, E",
    location_and_token: "usize, T",
    lexer_error: "E",
    start: "()",
    triple: "((), token, ())",
};

const INTO_RESULT: &str = "\
/// What a lexer may yield: a `T`, or a `Result` of one.
pub trait IntoResult<T, E> {
    fn into_result(self) -> Result<T, E>;
}

impl<T, E> IntoResult<T, E> for T {
    fn into_result(self) -> Result<T, E> {
        Ok(self)
    }
}

impl<T, E> IntoResult<T, E> for Result<T, E> {
    fn into_result(self) -> Self {
        self
    }
}";

impl Writer<'_> {
    /// Writes the module, if anything calls it.
    pub(super) fn error_conversions(&self, out: &mut Text) {
        let is_drop_in = self.settings.is_drop_in;
        let needs_recovery = self.values.needs_recovery();
        if !is_drop_in && !needs_recovery {
            return;
        }
        let has_lexer = self.grammar.has_lexer();
        let mut imports = "use lalrpop_util::ParseError;".to_owned();
        imports.extend(has_lexer.then_some("\nuse lalrpop_util::lexer::Token;"));
        let mut items = vec![imports];
        items.extend(self.terminal_items());
        items.push(self.syntax_error());
        items.extend(needs_recovery.then(|| self.error_recovery()));
        items.extend(is_drop_in.then(|| self.parse_error()));
        items.extend((is_drop_in && self.grammar.recovers()).then(|| self.recovered_result()));
        items.extend((is_drop_in && !has_lexer).then(|| INTO_RESULT.to_owned()));

        out.blank_line();
        out.line(0, "/// Converts lr's errors to those of LALRPOP.");
        let mut attributes = self.lints();
        attributes.push("allow(dead_code, unused_variables, clippy::all)".to_owned());
        out.item(0, &Default::default(), &attributes, format!("mod {} {{", self.conversions));
        for line in items.join("\n\n").lines() {
            out.line(usize::from(!line.is_empty()), line);
        }
        out.line(0, "}");
    }

    fn pieces(&self) -> Pieces {
        match (self.grammar.has_lexer(), &self.grammar.location) {
            (true, _) => BUILT_IN_LEXER,
            (false, Some(_)) => WITH_LOCATIONS,
            (false, None) => WITHOUT_LOCATIONS,
        }
    }

    fn syntax_error(&self) -> String {
        let Pieces { generics, arguments, location_and_token, start, triple, .. } = self.pieces();
        let at_end = if self.settings.version == Version::V0_19 {
            "UnrecognizedEOF"
        } else {
            "UnrecognizedEof"
        };
        let terminal =
            if self.grammar.has_lexer() { "\n    let terminal = error.found();" } else { "" };
        format!(
            "\
fn syntax_error<{generics}>(
    error: lr_rt::SyntaxError<{location_and_token}>,
) -> ParseError<{arguments}> {{
    let is_expected = |name| error.expected().any(|own| !own.is_end() && own.name() == name);
    let expected = TERMINALS.iter().filter(|entry| is_expected(entry.0));
    let expected = expected.map(|entry| entry.1.into()).collect();
    let at = error.span();{terminal}
    match error.into_token() {{
        Some(token) => {{
            let token = {triple};
            ParseError::UnrecognizedToken {{ token, expected }}
        }}
        None => ParseError::{at_end} {{ location: {start}, expected }},
    }}
}}"
        )
    }

    fn error_recovery(&self) -> String {
        let Pieces { generics, arguments, location_and_token, triple, .. } = self.pieces();
        let (terminals, pattern) = match self.grammar.has_lexer() {
            true => (".zip(error.skipped_terminals())", "((token, at), &terminal)"),
            false => ("", "(token, at)"),
        };
        format!(
            "\
/// The value of `!`.
pub(super) fn error_recovery<{generics}>(
    error: lr_rt::SyntaxError<{location_and_token}>,
) -> lalrpop_util::ErrorRecovery<{arguments}> {{
    let dropped_tokens = (error.skipped().iter().cloned(){terminals})
        .map(|{pattern}| {triple})
        .collect();
    lalrpop_util::ErrorRecovery {{ error: syntax_error(error), dropped_tokens }}
}}"
        )
    }

    /// The type arguments of `lr_rt::Error`.
    fn error_arguments(&self) -> String {
        let Pieces { arguments, location_and_token, lexer_error, .. } = self.pieces();
        let action_error = match self.can_fail {
            true => format!("ParseError<{arguments}>"),
            false => "core::convert::Infallible".to_owned(),
        };
        format!("{lexer_error}, {action_error}, {location_and_token}")
    }

    fn parse_error(&self) -> String {
        let Pieces { generics, arguments, start, .. } = self.pieces();
        let error_arguments = self.error_arguments();
        let mut arms = String::new();
        if !self.grammar.has_lexer() {
            arms += "\n        lr_rt::ErrorKind::Lexer(error) => ParseError::User { error },";
        }
        if self.can_fail {
            arms += "\n        lr_rt::ErrorKind::Action(error) => error,";
        }
        format!(
            "\
pub(super) fn parse_error<{generics}>(
    error: lr_rt::Error<{error_arguments}>,
) -> ParseError<{arguments}> {{
    let at = error.span();
    match error.into_kind() {{
        lr_rt::ErrorKind::Syntax(error) => syntax_error(error),{arms}
        _ => ParseError::InvalidToken {{ location: {start} }},
    }}
}}"
        )
    }

    fn recovered_result(&self) -> String {
        let Pieces { generics, arguments, .. } = self.pieces();
        let error_arguments = self.error_arguments();
        format!(
            "\
/// The value, or else the error that ended the parse.
pub(super) fn result<{generics}, V>(
    recovered: lr_rt::Recovered<V, {error_arguments}>,
) -> Result<V, ParseError<{arguments}>> {{
    let mut errors = recovered.errors;
    recovered.value.ok_or_else(|| parse_error(errors.remove(errors.len() - 1)))
}}"
        )
    }
}
