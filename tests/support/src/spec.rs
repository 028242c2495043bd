//! A context-free grammar with precedence, and the notation that textbooks write one in.

/// A terminal's index, which is also the token that matches it.
pub type Token = u16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Symbol {
    Terminal(Token),
    Rule(usize),
    Error,
}

#[derive(Clone, Debug)]
pub struct Production {
    pub rule: usize,
    pub symbols: Vec<Symbol>,
    pub prec: Option<String>,
}

/// Names are spelt as in a `grammar!` block.
#[derive(Clone, Debug, Default)]
pub struct Spec {
    pub terminals: Vec<String>,
    /// The lines of `precedence`, without their semicolons.
    pub levels: Vec<String>,
    pub rules: Vec<String>,
    pub productions: Vec<Production>,
    pub start: usize,
}

impl Spec {
    /// Reads `S → a S b | ε; T → …`. What heads no rule is a terminal.
    pub fn textbook(text: &str) -> Self {
        Self::default().extended(text)
    }

    /// The same, with the terminals of `self` first.
    pub(crate) fn extended(self, text: &str) -> Self {
        let rules: Vec<_> = text.split("; ").map(|rule| rule.split_once(" → ").unwrap()).collect();
        let names = rules.iter().map(|rule| rule.0.to_owned()).collect();
        let mut spec = Self { rules: names, ..self };
        for (rule, (_, productions)) in rules.into_iter().enumerate() {
            for production in productions.split(" | ") {
                let words = production.split(' ').filter(|&word| word != "ε");
                let symbols = words.map(|word| spec.symbol(word, format!("{word:?}"))).collect();
                spec.productions.push(Production { rule, symbols, prec: None });
            }
        }
        spec
    }

    /// The rule called `word`, or else the terminal called `spelling`, which may be new.
    pub(crate) fn symbol(&mut self, word: &str, spelling: String) -> Symbol {
        if word == "error" {
            return Symbol::Error;
        } else if let Some(rule) = self.rules.iter().position(|rule| rule == word) {
            return Symbol::Rule(rule);
        } else if !self.terminals.contains(&spelling) {
            self.terminals.push(spelling.clone());
        }
        Symbol::Terminal(self.token(spelling.trim_matches('"')))
    }

    pub fn with_levels(self, levels: &[&str]) -> Self {
        Self { levels: levels.iter().map(|&level| level.to_owned()).collect(), ..self }
    }

    pub fn alphabet(&self) -> std::ops::Range<Token> {
        0..self.terminals.len().try_into().unwrap()
    }

    /// A terminal's name without quotes, which is how errors give it.
    pub fn name(&self, token: Token) -> &str {
        self.terminals[usize::from(token)].trim_matches('"')
    }

    pub fn token(&self, name: &str) -> Token {
        self.alphabet().find(|&token| self.name(token) == name).unwrap()
    }

    /// The tokens of names with spaces between them.
    pub fn tokens(&self, sentence: &str) -> Vec<Token> {
        sentence.split_whitespace().map(|name| self.token(name)).collect()
    }

    pub(crate) fn productions_of(&self, rule: usize) -> impl Iterator<Item = (usize, &Production)> {
        self.productions.iter().enumerate().filter(move |(_, production)| production.rule == rule)
    }
}
