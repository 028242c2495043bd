//! `tokens` or `lexer`, with the types that go with it.

use super::Writer;
use super::layout::{WIDTH, cfgs, indent, raw};
use super::rules::{DEPTH, UNUSED};
use crate::import::lalrpop::ast::{Conversion, Entry, Notes, Terminal};
use crate::import::lalrpop::lexicon::Pattern;
use crate::import::lalrpop::scan::{self, Class};
use crate::import::lalrpop::text::Text;
use crate::import::lalrpop::types::INPUT;

/// How many earlier patterns each is compared with.
const MAX_COMPARED: usize = 300;

impl Writer<'_> {
    pub(super) fn terminals(&self, out: &mut Text) {
        let (grammar, tokens) = (self.grammar, &self.grammar.tokens);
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
        let all = &self.grammar.tokens.conversions;
        for (at, conversion) in all.iter().enumerate() {
            let mut attributes = cfgs(&conversion.cfgs);
            let is_idle = !self.used.has_terminal(&conversion.terminal)
                || all[..at]
                    .iter()
                    .rev()
                    .take(MAX_COMPARED)
                    .any(|earlier| may_hide(earlier, conversion));
            attributes.extend(is_idle.then(|| UNUSED.to_owned()));
            let line = Text::at(self.conversion(conversion), &conversion.place);
            out.item(DEPTH + 1, &conversion.notes, &attributes, line);
        }
        for (terminal, place) in &self.grammar.tokens.never {
            let line = Text::at(format!("{} = _ if false,", self.names.terminal(terminal)), place);
            out.item(DEPTH + 1, &Notes::default(), &[UNUSED.to_owned()], line);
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
        let declared = values.iter().enumerate().map(|(at, it)| format!("{}: {it}", value(at)));
        let rest = pattern[1..].iter().enumerate().map(|(at, text)| value(at) + text);
        let mut filled = pattern[0].clone() + &String::from_iter(rest);
        if values.len() == 1 {
            filled = filled.replace(" value: value", " value");
        }
        format!("{name}({}) = {filled},", Vec::from_iter(declared).join(", "))
    }

    fn patterns(&self, out: &mut Text) {
        let is_literal = |it: &Pattern| {
            it.entry.terminal.as_ref().is_some_and(|it| !self.values.terminal_has_value(it))
        };
        let mut may_join = false;
        for (pattern, rank) in self.lexicon.patterns.iter().zip(self.lexicon.ranks(is_literal)) {
            let Entry { notes, terminal, place, .. } = &pattern.entry;
            if is_literal(pattern) && !pattern.is_listed {
                continue;
            }
            let is_idle =
                !pattern.can_win || terminal.as_ref().is_some_and(|it| !self.used.has_terminal(it));
            let mut attributes = cfgs(pattern.cfg.as_slice());
            attributes.extend(is_idle.then(|| UNUSED.to_owned()));
            attributes.extend(self.label(pattern).map(|label| format!("label({label:?})")));
            attributes.extend((rank > 0).then(|| format!("rank({rank})")));
            let line = String::from_iter(attributes.iter().map(|it| format!("#[{it}] ")))
                + &match terminal.as_ref().map(|it| self.names.terminal(it)) {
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

    /// What errors call a string of the productions that has had to take a name.
    fn label(&self, Pattern { entry, .. }: &Pattern) -> Option<String> {
        let own @ Terminal::Literal(text) = entry.terminal.as_ref()? else { return None };
        let is_spelt_so = entry.pattern.text().to_lowercase().contains(&text.to_lowercase());
        let label = if is_spelt_so { format!("`{}`", text.escape_debug()) } else { text.clone() };
        (self.values.terminal_has_value(own) && !text.is_empty()).then_some(label)
    }
}

/// Whether `earlier` may leave no token for `later`, which rustc warns of.
fn may_hide(earlier: &Conversion, later: &Conversion) -> bool {
    let [earlier, later] = [earlier, later].map(|it| it.pattern.join("_"));
    let head = |pattern: &str| pattern.split(['(', '{']).next().unwrap_or_default().len();
    let inside = scan::code(&earlier[head(&earlier)..]);
    let takes_all = (0..inside.len()).all(|at| {
        inside[at].class == Class::Sign
            || inside[at].text == "_"
            || inside.get(at + 1).is_some_and(|it| it.text == ":")
    });
    earlier == later
        || earlier == "_"
        || takes_all && earlier[..head(&earlier)] == later[..head(&later)]
}
