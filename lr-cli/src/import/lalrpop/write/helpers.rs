//! The rules that the translation adds.

use super::Writer;
use super::layout::indent;
use super::rules::{DEPTH, UNUSED};
use crate::import::lalrpop::text::Text;

impl Writer<'_> {
    pub(super) fn helpers(&self, out: &mut Text) {
        let mut add = |comment: &str, rule: String| {
            out.blank_line();
            let text = format!("// {comment}\n#[{UNUSED}]\n#[inline]\n{rule}");
            text.lines().for_each(|line| out.line(DEPTH, line));
        };
        if self.values.drops_any() {
            add("`X` without its value.", format!("rule {}<X> {{ X }}", self.names.dropping));
        }
        if self.values.inner_unit_has_value() {
            let rule = format!("rule {} -> () {{ () }}", self.names.unit);
            add("Nothing, with a value that counts.", rule);
        }
        if self.values.needs_recovery() {
            add("`error`, with the value that LALRPOP gives `!`.", self.recovery());
        }
    }

    fn recovery(&self) -> String {
        let name = &self.names.recovery;
        let of_type = self.types.of_util("ErrorRecovery");
        let triple = match (self.grammar.has_lexer(), &self.grammar.location) {
            (true, _) => "|token, at: core::ops::Range<usize>| (at.start, lalrpop_util::lexer::Token(0, token), at.end)".to_owned(),
            (false, Some(location)) => format!("|token, at: core::ops::Range<{location}>| (at.start, token, at.end)"),
            (false, None) => "|token, _| ((), token, ())".to_owned(),
        };
        let location = if self.types.location == "()" { "()" } else { "at.start" };
        let is_old = self.settings.has_old_util || self.rust.contains("UnrecognizedEOF");
        let at_end = if is_old { "UnrecognizedEOF" } else { "UnrecognizedEof" };
        let renamed = self.names.terminals.iter().map(|(own, name)| (name, own.to_string()));
        let arms = renamed
            .filter(|(name, own)| *name != own)
            .map(|(name, own)| format!("\n{}{name:?} => {own:?},", indent(3)));
        let spelling = match String::from_iter(arms) {
            none if none.is_empty() => "terminal.name()".to_owned(),
            arms => {
                format!("match terminal.name() {{{arms}\n            name => name,\n        }}")
            }
        };
        format!(
            "rule {name} -> {of_type} {{
    e:error => {{
        use lalrpop_util::ParseError::{{{at_end}, UnrecognizedToken}};
        let triple = {triple};
        let expected = e.expected().filter(|terminal| !terminal.is_end()).map(|terminal| {spelling});
        let at = e.span();
        let expected = expected.map(Into::into).collect();
        let dropped_tokens = e.skipped().iter().cloned().map(|(token, at)| triple(token, at)).collect();
        let error = match e.into_token() {{
            Some(token) => UnrecognizedToken {{ token: triple(token, at), expected }},
            None => {at_end} {{ location: {location}, expected }},
        }};
        lalrpop_util::ErrorRecovery {{ error, dropped_tokens }}
    }},
}}"
        )
    }
}
