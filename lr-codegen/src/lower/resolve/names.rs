//! The names that a grammar declares: symbols, and the members of precedence levels.

use crate::syntax::{self, Block, DefinitionId, Name, Production};
use lr_core::diagnostic::{Diagnostic, Diagnostics, Site};
use lr_core::grammar::{Associativity, Grammar, Level, LevelId, Priority, Terminal, TerminalId};
use lr_core::ordered::{OrderedMap, OrderedSet};
use lr_core::spelling::suggest;
use rustc_hash::FxHashMap;
use std::cell::Cell;

/// A suggestion looks at every name, so a grammar with thousands of unknown names gets only this many.
const SUGGESTIONS: usize = 30;

/// What a symbol's name stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Meaning {
    Terminal(TerminalId),
    Definition(DefinitionId),
}

pub struct Names<'a> {
    /// Of two declarations of one name, the first counts.
    symbols: FxHashMap<&'a str, (Meaning, Site)>,
    levels: OrderedMap<&'a str, (LevelId, Site)>,
    pub block: &'a Block,
    /// The terminal of each declaration in `tokens` or `lexer`.
    pub declared: Vec<TerminalId>,
    suggestions_left: Cell<usize>,
}

impl<'a> Names<'a> {
    /// Also adds the terminals and the levels to `grammar`.
    pub fn declare(block: &'a Block, grammar: &mut Grammar, diagnostics: &mut Diagnostics) -> Self {
        let symbols =
            FxHashMap::from_iter([("error", (Meaning::Terminal(TerminalId::ERROR), block.site))]);
        let mut names = Self {
            symbols,
            levels: OrderedMap::new(),
            block,
            declared: Vec::new(),
            suggestions_left: Cell::new(SUGGESTIONS),
        };
        for terminal in &block.terminals {
            let Name { text, site } = terminal.name.clone();
            let id = grammar.terminals.push(Terminal {
                label: terminal.label.clone(),
                has_value: terminal.has_value(),
                is_insertable: !terminal.is_skipped
                    && (terminal.bindings.is_empty() || terminal.placeholder.is_some()),
                is_skipped: terminal.is_skipped,
                ..Terminal::new(text, site)
            });
            names.declared.push(id);
            if !terminal.is_skipped {
                names.declare_symbol(&terminal.name, Meaning::Terminal(id), diagnostics);
            }
        }
        for (id, definition) in block.definitions.iter() {
            names.declare_symbol(&definition.name, Meaning::Definition(id), diagnostics);
            for Name { text, site } in repeated(&Vec::from_iter(&definition.parameters)) {
                let message = format!("the parameter `{text}` is declared twice");
                diagnostics.push_damage(Diagnostic::error(*site, message));
            }
        }
        let mut skipped = OrderedSet::new();
        for Name { text, site } in block.skip_names().flatten() {
            if names.meaning(text).is_some() || !skipped.insert(text.as_str()) {
                diagnostics.push(Diagnostic::error(*site, format!("`{text}` is declared twice")));
            }
        }
        for line in &block.levels {
            let level =
                grammar.levels.push(Level { associativity: line.associativity, site: line.site });
            for name in &line.names {
                if let Err(error) = names.declare_level(name, level, grammar) {
                    diagnostics.push_damage(error);
                }
            }
        }
        for (terminal, &id) in block.terminals.iter().zip(&names.declared) {
            let Some((name, value)) = &terminal.fallback else { continue };
            match names.fallback(name, value.is_some()) {
                Ok(fallback) => grammar.terminals[id].fallback = Some(fallback),
                Err(error) => diagnostics.push(error),
            }
        }
        let productions = block.definitions.values().flat_map(|rule| &rule.productions);
        for Name { text, site } in productions.filter_map(|production| production.prec.as_ref()) {
            if !names.levels.contains_key(&text.as_str()) {
                let message =
                    format!("`{text}` has no precedence: it is not in the `precedence` block");
                let known = names.levels.keys().as_slice().to_vec();
                let error = Diagnostic::error(*site, message);
                diagnostics.push_damage(names.suggest(error, text, known));
            }
        }
        names
    }

    /// The terminal that a `#[fallback]` names. `has_value` says whether the attribute gives a value.
    fn fallback(
        &self,
        Name { text, site }: &Name,
        has_value: bool,
    ) -> Result<TerminalId, Diagnostic> {
        let error = |message: String| Diagnostic::error(*site, message);
        let block = self.block;
        let is_named = |own: &syntax::Terminal| own.name.text == *text && !own.is_skipped;
        let Some(index) = block.terminals.iter().position(is_named) else {
            return Err(self.suggest_terminal(error(format!("`{text}` is not a terminal")), text));
        };
        let target = &block.terminals[index];
        Err(error(match (!target.bindings.is_empty(), has_value) {
            _ if target.fallback.is_some() => format!("`{text}` is a soft keyword itself"),
            _ if target.layout.is_some() => {
                format!("`{text}` has no text, so no keyword can be one")
            }
            _ if block.lexer.is_some() => return Ok(self.declared[index]),
            (true, false) => {
                format!("`{text}` carries a value: write `#[fallback({text} = VALUE)]`")
            }
            (false, true) => format!("`{text}` carries no value: write `#[fallback({text})]`"),
            _ => return Ok(self.declared[index]),
        }))
    }

    fn declare_symbol(&mut self, name: &'a Name, meaning: Meaning, diagnostics: &mut Diagnostics) {
        let Name { text, site } = name;
        let (first, first_site) = *self.symbols.entry(text).or_insert((meaning, *site));
        let error = Diagnostic::error(*site, format!("`{text}` is declared twice"));
        diagnostics.push_damage(match (first, meaning) {
            _ if first == meaning => return,
            (Meaning::Terminal(TerminalId::ERROR), _) => {
                Diagnostic::error(*site, "`error` is the recovery symbol; choose another name")
            }
            (Meaning::Terminal(_), Meaning::Terminal(_))
                if self.block.lexer.is_some() && name.is_quoted() =>
            {
                error.help("list it once, with all its attributes")
            }
            (Meaning::Terminal(_), Meaning::Terminal(_)) => {
                error.help("join the patterns with `|` in one declaration")
            }
            (Meaning::Definition(_), Meaning::Definition(_)) => {
                error.help("put all the productions of a rule between one pair of braces")
            }
            _ => Diagnostic::error(
                first_site.max(*site),
                format!("`{text}` is both a terminal and a rule"),
            ),
        });
    }

    fn declare_level(
        &mut self,
        name: &'a Name,
        level: LevelId,
        grammar: &mut Grammar,
    ) -> Result<(), Diagnostic> {
        let Name { text, site } = name;
        let error = |message: String| Diagnostic::error(*site, message);
        match self.meaning(text) {
            Some(Meaning::Terminal(terminal)) => grammar.terminals[terminal].level = Some(level),
            None if Associativity::NAMED.iter().any(|word| word.0 == text) => {
                return Err(error(format!("a `;` is missing before `{text}`")));
            }
            // Any other name is a marker, even if a rule has it too.
            _ => {}
        }
        if self.levels.entry(text).or_insert((level, *site)).1 != *site {
            return Err(error(format!("`{text}` is given a precedence twice")));
        }
        Ok(())
    }

    /// Adds the nearest of `known` to a diagnostic about `name`.
    pub fn suggest(&self, diagnostic: Diagnostic, name: &str, known: Vec<&str>) -> Diagnostic {
        let left = self.suggestions_left.replace(self.suggestions_left.get().saturating_sub(1));
        if left > 0 { suggest(diagnostic, name, known) } else { diagnostic }
    }

    /// Adds the nearest terminal to a diagnostic about `name`.
    pub fn suggest_terminal(&self, diagnostic: Diagnostic, name: &str) -> Diagnostic {
        let known = self.block.terminals.iter().map(|terminal| terminal.name.text.as_str());
        self.suggest(diagnostic, name, known.collect())
    }

    pub fn meaning(&self, text: &str) -> Option<Meaning> {
        self.symbols.get(text).map(|declaration| declaration.0)
    }

    /// In no particular order.
    pub fn symbols(&self) -> Vec<&'a str> {
        self.symbols.keys().copied().collect()
    }

    /// What the `#[prec]` and the `#[prefer]` of `production` ask for.
    pub fn priority(&self, Production { prec, prefer, .. }: &Production) -> Priority {
        let level = prec.as_ref().and_then(|name| Some(self.levels.get(name.text.as_str())?.0));
        Priority { level, prec: prec.as_ref().map(|name| name.site), prefer: *prefer }
    }
}

/// Those of `names` that are like an earlier one.
pub fn repeated<'n>(names: &[&'n Name]) -> Vec<&'n Name> {
    let is_repeated =
        |&index: &usize| names[..index].iter().any(|own| own.text == names[index].text);
    (0..names.len()).filter(is_repeated).map(|index| names[index]).collect()
}
