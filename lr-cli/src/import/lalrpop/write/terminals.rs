//! `tokens` or `lexer`, with the types that go with it.

use super::Writer;
use super::layout::{WIDTH, cfgs, indent, raw};
use super::rules::{DEPTH, UNUSED};
use crate::import::lalrpop::ast::{Conversion, Entry, Terminal};
use crate::import::lalrpop::lexicon::Pattern;
use crate::import::lalrpop::text::Text;
use crate::import::lalrpop::types::INPUT;

impl Writer<'_> {
    pub(super) fn terminals(&self, out: &mut Text) {
        let grammar = self.grammar;
        let tokens = &self.grammar.tokens;
        out.blank_line();
        out.comments(DEPTH, &tokens.comments);
        if let Some(location) = grammar.location.as_ref().filter(|_| self.types.location != "usize")
        {
            out.line(DEPTH, Text::at(format!("type Location = {location};"), &location.place));
        }
        if self.can_fail {
            out.line(DEPTH, format!("type Error = {};", self.types.of_util("ParseError")));
        } else if let Some(error) = &grammar.error {
            out.line(DEPTH, format!("// No action can fail. A lexer's error, such as `{error}`, needs no declaration."));
        }
        if out.rust.ends_with(";\n") {
            out.blank_line();
        }
        let mut block = Text::default();
        if let Some(of_type) = &tokens.of_type {
            // LALRPOP does not warn of a terminal that is unused, or that an earlier pattern hides.
            out.line(DEPTH, format!("#[{UNUSED}]"));
            block.push(Text::at(format!("tokens {of_type} {{\n"), &of_type.place));
            self.conversions(&mut block);
        } else {
            block.push(format!("lexer &{INPUT} str {{\n"));
            self.patterns(&mut block);
        }
        block.comments(DEPTH + 1, &tokens.closing);
        block.rust.truncate(block.rust.trim_end().len());
        out.line(DEPTH, block.then(format!("\n{}}}", indent(DEPTH))));
        out.blank_line();
    }

    fn conversions(&self, out: &mut Text) {
        for conversion @ Conversion { notes, place, .. } in &self.grammar.tokens.conversions {
            let line = Text::at(self.conversion(conversion), place);
            out.item(DEPTH + 1, notes, &cfgs(&conversion.cfgs), line);
        }
        for (terminal, place) in &self.grammar.tokens.never {
            let line = Text::at(format!("{} = _ if false,", self.names.terminal(terminal)), place);
            out.line(DEPTH + 1, line);
        }
    }

    fn conversion(&self, Conversion { terminal, pattern, values, .. }: &Conversion) -> String {
        let name = self.names.terminal(terminal);
        if values.is_empty() {
            return match self.values.terminal_has_value(terminal) {
                true => format!("{name}(token: {}) = token @ {},", self.types.token, pattern[0]),
                false => format!("{name} = {},", pattern[0]),
            };
        }
        let value = |at: usize| {
            if values.len() == 1 { "value".to_owned() } else { format!("value{}", at + 1) }
        };
        let declared =
            values.iter().enumerate().map(|(at, of_type)| format!("{}: {of_type}", value(at)));
        let rest = pattern[1..].iter().enumerate().map(|(at, text)| value(at) + text);
        let mut filled = pattern[0].clone() + &String::from_iter(rest);
        if values.len() == 1 {
            filled = filled.replace(" value: value", " value");
        }
        format!("{name}({}) = {filled},", Vec::from_iter(declared).join(", "))
    }

    fn patterns(&self, out: &mut Text) {
        let is_literal = |pattern: &Pattern| {
            pattern.entry.terminal.as_ref().is_some_and(|own| !self.values.terminal_has_value(own))
        };
        let mut may_join = false;
        for (pattern, rank) in self.lexicon.patterns.iter().zip(self.lexicon.ranks(is_literal)) {
            let Entry { notes, terminal, place, .. } = &pattern.entry;
            if is_literal(pattern) && !pattern.is_listed {
                continue;
            }
            let is_used = pattern.can_win
                && terminal.as_ref().is_none_or(|own| self.used.terminals.contains(own));
            let mut attributes = cfgs(pattern.cfg.as_slice());
            attributes.extend((!is_used).then(|| UNUSED.to_owned()));
            attributes.extend(self.label(pattern).map(|label| format!("label({label:?})")));
            attributes.extend((rank > 0).then(|| format!("rank({rank})")));
            let line =
                String::from_iter(attributes.iter().map(|attribute| format!("#[{attribute}] ")))
                    + &match terminal.as_ref().map(|own| self.names.terminal(own)) {
                        Some(name) if is_literal(pattern) => format!("{name},"),
                        Some(name) => format!("{name} = {},", raw(&pattern.regex)),
                        None => format!("skip {},", raw(&pattern.regex)),
                    };
            let is_short = is_literal(pattern) && attributes.is_empty() && notes.after.is_empty();
            let column = out.rust.trim_end().rsplit('\n').next().unwrap_or_default().len();
            if may_join && is_short && notes.before.is_empty() && column + line.len() < WIDTH {
                out.rust.pop();
                out.push(Text::from(" ").then(Text::at(line, place)).then("\n"));
            } else {
                out.item(DEPTH + 1, notes, &[], Text::at(line, place));
            }
            may_join = is_short;
        }
    }

    /// The label for a literal that has been given a name, so that errors still show its text.
    fn label(&self, Pattern { entry, .. }: &Pattern) -> Option<String> {
        let own @ Terminal::Literal(text) = entry.terminal.as_ref()? else { return None };
        let is_spelt_so = entry.pattern.text().to_lowercase().contains(&text.to_lowercase());
        let label = if is_spelt_so { format!("`{}`", text.escape_debug()) } else { text.clone() };
        (self.values.terminal_has_value(own) && !text.is_empty()).then_some(label)
    }
}
