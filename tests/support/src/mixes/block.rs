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

/// In a text, each token is its terminal's name, filled with blanks to so many bytes.
pub const TOKEN_WIDTH: usize = 8;

/// What a block reads.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Input {
    /// Each is a terminal's number and a position.
    Tokens,
    Text,
}

/// With a lexer, a terminal has a value if it is written as an identifier.
fn spelling(spec: &Spec, token: Token, input: Input) -> &str {
    let is_word = spec.name(token).starts_with(char::is_alphabetic);
    match input == Input::Text && is_word && has_value(spec, Symbol::Terminal(token)) {
        true => spec.name(token),
        false => &spec.terminals[usize::from(token)],
    }
}

impl Mix {
    /// The type is a tuple struct around something with the methods `is_odd`, `position` and `reduce`.
    /// The entry point is `all`, and the node of each production is `P` and its index.
    pub fn block(&self, user: &str, options: &str, input: Input) -> String {
        let spec = &self.spec();
        let mut text = format!("#[lr({options})]\n#[allow(unused)]\nimpl<'s> {user} {{\n");
        if input == Input::Text {
            text += "lexer &'s str {\nskip \" +\",\n";
            text.extend(spec.alphabet().map(|token| self.entry(spec, token)));
            // It matches a contextual terminal where that is not expected.
            text += "other = \"[^ ]+\",\n";
        } else {
            text += "tokens (u16, usize) {\n";
            text.extend(spec.alphabet().map(|token| self.terminal(spec, token)));
        }
        text += "}\n";
        for (rule, name) in spec.rules.iter().enumerate() {
            let visibility = if rule == spec.start { "pub " } else { "" };
            let (arrow, end) = match has_value(spec, Symbol::Rule(rule)) {
                true => (["-> usize", "-> Box<usize>"][rule % 2], ".into()"),
                false => ("", ";"),
            };
            text += &format!("{visibility}rule {name} {arrow} {{\n");
            for (index, _) in spec.productions_of(rule) {
                text += &if options.contains("syntax") {
                    format!("#[node(P{index})] ")
                } else {
                    String::new()
                };
                text += &self.production(spec, index, end, input);
            }
            text += "}\n";
        }
        text + "}\n"
    }

    fn entry(&self, spec: &Spec, token: Token) -> String {
        let name = spelling(spec, token, Input::Text);
        let attribute = match self.fallback(spec, token) {
            Some(fallback) => format!("#[fallback({})]", spelling(spec, fallback, Input::Text)),
            None if token % 4 == 2 => "#[contextual]".to_owned(),
            None => String::new(),
        };
        match name.starts_with('"') {
            true => format!("{attribute} {name},\n"),
            false => format!("{attribute} #[rank(1)] {name} = \"{name}\",\n"),
        }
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

    fn production(&self, spec: &Spec, index: usize, end: &str, input: Input) -> String {
        let (mut text, mut values) = (String::new(), String::new());
        for (position, &symbol) in spec.productions[index].symbols.iter().enumerate() {
            if self.has_message(spec, (index, position)) {
                text += &format!("#[message(\"at {index} {position}\")] ");
            }
            if has_value(spec, symbol) {
                let is_boxed = matches!(symbol, Symbol::Rule(rule) if rule % 2 == 1);
                text += &format!("v{position}:");
                values += &match symbol {
                    Symbol::Terminal(_) if input == Input::Text => {
                        format!("self.0.position(span!(v{position})), ")
                    }
                    _ => format!("{}v{position}, ", if is_boxed { "*" } else { "" }),
                };
            }
            text += match symbol {
                Symbol::Terminal(token) => spelling(spec, token, input),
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
