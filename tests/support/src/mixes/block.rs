//! A mix as the text of a `grammar!` block.

use super::{Feature, Mix};
use crate::{Spec, Symbol, Token};

/// A rule's value is the position of its reduction, and a terminal's that of its token.
pub fn has_value(spec: &Spec, symbol: Symbol) -> bool {
    match symbol {
        Symbol::Terminal(token) => token % 3 == 0 || ["odd", "even"].contains(&spec.name(token)),
        Symbol::Rule(rule) => rule % 4 != 3,
        Symbol::Error => false,
    }
}

impl Mix {
    /// A token is a terminal's number and a position. The type is a tuple struct around something
    /// with the methods `is_odd` and `reduce`, and the entry point is `all`.
    pub fn block(&self, user: &str, options: &str) -> String {
        let spec = &self.spec();
        let mut text =
            format!("#[lr({options})]\n#[allow(unused)]\nimpl {user} {{\ntokens (u16, usize) {{\n");
        text.extend(spec.alphabet().map(|token| self.terminal(spec, token)));
        text += "}\n";
        for (rule, name) in spec.rules.iter().enumerate() {
            let visibility = if rule == spec.start { "pub " } else { "" };
            let (arrow, end) = match has_value(spec, Symbol::Rule(rule)) {
                true => (["-> usize", "-> Box<usize>"][rule % 2], ".into()"),
                false => ("", ";"),
            };
            text += &format!("{visibility}rule {name} {arrow} {{\n");
            for (index, _) in spec.productions_of(rule) {
                text += &self.production(spec, index, end);
            }
            text += "}\n";
        }
        text + "}\n"
    }

    fn terminal(&self, spec: &Spec, token: Token) -> String {
        let name = &spec.terminals[usize::from(token)];
        let soft =
            self.fallback(spec, token).map(|_| format!("#[fallback({} = at)]", spec.terminals[0]));
        let head = match has_value(spec, Symbol::Terminal(token)) {
            true => format!("#[placeholder(usize::MAX)] {name}(at: usize)"),
            false => name.clone(),
        };
        let pattern = match spec.name(token) {
            "odd" if self.has(Feature::Guards) => {
                format!("({token}..={}, at) if self.0.is_odd(at)", spec.token("even"))
            }
            "even" if self.has(Feature::Guards) => format!("({}..={token}, at)", spec.token("odd")),
            _ => format!("({token}, at)"),
        };
        format!("{} {head} = {pattern},\n", soft.unwrap_or_default())
    }

    fn production(&self, spec: &Spec, index: usize, end: &str) -> String {
        let (mut text, mut values) = (String::new(), String::new());
        for (position, &symbol) in spec.productions[index].symbols.iter().enumerate() {
            if self.has_message(spec, (index, position)) {
                text += &format!("#[message(\"at {index} {position}\")] ");
            }
            if has_value(spec, symbol) {
                let is_boxed = matches!(symbol, Symbol::Rule(rule) if rule % 2 == 1);
                text += &format!("v{position}:");
                values += &format!("{}v{position}, ", if is_boxed { "*" } else { "" });
            }
            text += match symbol {
                Symbol::Terminal(token) => &spec.terminals[usize::from(token)],
                Symbol::Rule(rule) => &spec.rules[rule],
                Symbol::Error => "error",
            };
            text += " ";
        }
        let symbols = if text.is_empty() { "() " } else { &text };
        let span = if self.has(Feature::Spans) { "Some(span!())" } else { "None" };
        format!("{symbols}=> {{ self.0.reduce({index}, &[{values}], {span}){end} }}\n")
    }
}
