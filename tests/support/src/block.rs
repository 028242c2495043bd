//! A plain grammar as the text of a `grammar!` block.

use crate::{Production, Spec, Symbol};

/// What the block's actions do. Its type must be a tuple struct around a `Vec<usize>`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Actions {
    /// Each production adds its number, from 1, to the list.
    Numbers,
    /// Symbols have values of several types, or none, and unit productions have no action. Each
    /// action adds a digest of its number and its values to the list.
    Digests,
    /// The same, with spans in the digest.
    Spans,
}

impl Spec {
    /// The entry point is `start`.
    pub fn block(&self, user: &str, options: &str, actions: Actions) -> String {
        let mut text =
            format!("#[lr({options})]\n#[allow(unused)]\nimpl {user} {{\ntokens u16 {{\n");
        for (token, name) in self.alphabet().zip(&self.terminals) {
            text += &match self.value_type(Symbol::Terminal(token), actions) {
                Some(value_type) => format!("{name}(t: {value_type}) = t @ {token},\n"),
                None => format!("{name} = {token},\n"),
            };
        }
        text += "}\nprecedence {\n";
        text.extend(self.levels.iter().map(|level| format!("{level};\n")));
        text += "}\n";
        for rule in 0..self.rules.len() {
            let visibility = if rule == self.start { "pub " } else { "" };
            let value_type = self.value_type(Symbol::Rule(rule), actions);
            let arrow =
                value_type.map(|value_type| format!(" -> {value_type}")).unwrap_or_default();
            text += &format!("{visibility}rule {}{arrow} {{\n", self.spell(Symbol::Rule(rule)));
            for (index, production) in self.productions_of(rule) {
                text += &self.production(index + 1, production, actions);
            }
            text += "}\n";
        }
        text + "}\n"
    }

    fn spell(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(token) => &self.terminals[usize::from(token)],
            Symbol::Rule(rule) if rule == self.start => "start",
            Symbol::Rule(rule) if self.rules[rule] == "start" => "other_start",
            Symbol::Rule(rule) => &self.rules[rule],
            Symbol::Error => "error",
        }
    }

    fn value_type(&self, symbol: Symbol, actions: Actions) -> Option<&'static str> {
        match symbol {
            _ if actions == Actions::Numbers => None,
            Symbol::Terminal(token) => (token % 2 == 0).then_some("u16"),
            Symbol::Rule(rule) => [Some("u32"), Some("u32"), Some("u16"), None][rule % 4],
            Symbol::Error => None,
        }
    }

    fn production(&self, number: usize, production: &Production, actions: Actions) -> String {
        let own_type = self.value_type(Symbol::Rule(production.rule), actions);
        let mut text =
            production.prec.iter().map(|name| format!("#[prec({name})] ")).collect::<String>();
        if let [only] = *production.symbols
            && actions != Actions::Numbers
            && self.value_type(only, actions) == own_type
        {
            return text + self.spell(only) + ",\n";
        }
        let mut digest = format!("{number}");
        for (position, &symbol) in production.symbols.iter().enumerate() {
            if self.value_type(symbol, actions).is_some() {
                text += &format!("v{position}:");
                digest = format!("({digest}) * 31 % 65521 + v{position} as usize");
            }
            text += &format!("{} ", self.spell(symbol));
        }
        if actions == Actions::Spans {
            digest += " + span!().start * 101 + span!().end * 7";
        }
        let empty = if production.symbols.is_empty() { "() " } else { "" };
        match own_type {
            Some(own) => {
                format!("{text}{empty}=> {{ let d = {digest}; self.0.push(d); d as {own} }}\n")
            }
            None => format!("{text}{empty}=> self.0.push({digest}),\n"),
        }
    }
}
