//! A yacc file as the macro's syntax tree. Its productions keep their written order.

use super::{Count, Spelling, Yacc};
use crate::read::expect::{Expect, ExpectedCounts};
use crate::read::fault::Fault;
use crate::read::grammar::{Locator, ReadGrammar};
use crate::read::source::Source;
use lr_codegen::syntax::{
    Block, Definition, Element, Level, Name, Production, Term, TermKind, Terminal, TypeSlot,
};
use lr_core::diagnostic::{Diagnostic, Diagnostics};
use lr_core::grammar::Dialect;
use lr_core::options::{Algorithm, Resolve};
use proc_macro2::TokenStream;
use std::collections::BTreeMap;

impl Yacc {
    /// The text of a literal in lr. A character keeps its quotes if an equal string is a terminal
    /// too.
    pub(super) fn literal_text(&self, literal: &Spelling) -> String {
        let text = literal.text();
        let is_equal_string =
            |other: &super::Name| other.spelling.is_text() && other.spelling.text() == text;
        let clashes = !literal.is_text() && self.terminals.iter().any(is_equal_string);
        if clashes { format!("'{text}'") } else { text.to_owned() }
    }

    fn spell(&self, spelling: &Spelling) -> String {
        match spelling {
            Spelling::Word(word) => word.clone(),
            literal => Name::quoted(&self.literal_text(literal)),
        }
    }

    fn name(&self, name: &super::Name, locator: &mut Locator) -> Name {
        Name { text: self.spell(&name.spelling), site: locator.site(&name.place) }
    }

    /// What errors call a token: its alias, or grmtools' `%epp`.
    pub(super) fn label(&self, token: &Spelling) -> Option<&str> {
        let alias = self.aliases.iter().find(|(alias, own)| alias.is_text() && *own == token);
        let label = self.labels.get(token.text()).map(String::as_str);
        label.or(alias.map(|(alias, _)| alias.text())).filter(|label| !label.is_empty())
    }

    pub fn grammar(&self, source: &Source) -> ReadGrammar {
        let mut locator = Locator::default();
        let mut block = Block::empty(locator.site(&self.productions[0].rule.place));
        block.self_type = source.type_name();
        block.dialect = self.dialect(&source.text);
        block.options.algorithm = self.algorithm.unwrap_or_default();
        block.options.resolve = if self.is_glr { Resolve::Glr } else { Resolve::Never };
        for name in &self.terminals {
            let label = self.label(&name.spelling).map(str::to_owned);
            block
                .terminals
                .push(Terminal { label, ..Terminal::named(self.name(name, &mut locator)) });
        }
        for super::Level { associativity, names } in &self.levels {
            let site = locator.site(&(names[0].place.start..names[names.len() - 1].place.end));
            let names = names.iter().map(|name| self.name(name, &mut locator)).collect();
            block.levels.push(Level { associativity: *associativity, names, site });
        }
        let mut rules = BTreeMap::new();
        for production in &self.productions {
            let id = *rules.entry(&production.rule.spelling).or_insert_with(|| {
                let mut rule = Definition::named(self.name(&production.rule, &mut locator), None);
                rule.value_type = TypeSlot::Absent;
                rule.incomplete = false;
                block.definitions.push(rule)
            });
            block.definitions[id].productions.push(self.production(production, &mut locator));
        }
        let mut errors = Vec::new();
        for start in &self.starts {
            match rules.get(&start.spelling) {
                Some(&id) => block.definitions[id].visibility = Some(TokenStream::new()),
                None => errors.push(Fault::new(&start.place, "the start symbol has no rule")),
            }
        }
        let mut diagnostics = Diagnostics::default();
        for Fault { place, message } in errors.iter().chain(&self.errors) {
            diagnostics.push_damage(Diagnostic::error(locator.site(place), message));
        }
        for Fault { place, message } in &self.warnings {
            diagnostics.push(Diagnostic::warning(locator.site(place), message));
        }
        let expect = Some(self.expect(&mut locator));
        ReadGrammar { block: Some(block), diagnostics, locator, expect }
    }

    /// Help spells a character as the file's `text` does.
    fn dialect(&self, text: &str) -> Dialect {
        let names = self.terminals.iter().chain(self.levels.iter().flat_map(|level| &level.names));
        let spellings =
            names.map(|name| (self.spell(&name.spelling), text[name.place.clone()].to_owned()));
        Dialect::Yacc(
            spellings
                .filter(|(own, written)| own.starts_with('"') && written.starts_with('\''))
                .collect(),
        )
    }

    fn expect(&self, locator: &mut Locator) -> Expect {
        let number = |count: &Option<Count>| count.as_ref().map_or(0, |count| count.number);
        let first = self.expected_shift_reduce.as_ref().or(self.expected_reduce_reduce.as_ref());
        let counts = first.map(|first| ExpectedCounts {
            shift_reduce: number(&self.expected_shift_reduce),
            reduce_reduce: number(&self.expected_reduce_reduce),
            site: locator.site(&first.place),
        });
        // grmtools' tables have the power of LR(1).
        let usual = if self.is_grmtools { Algorithm::Ielr } else { Algorithm::Lalr };
        let algorithm = self.algorithm.unwrap_or(usual);
        Expect { counts, algorithm, keeps_unreachable: self.keeps_unreachable }
    }

    fn production(&self, production: &super::Production, locator: &mut Locator) -> Production {
        let site = locator.site(&production.place);
        let prec = production.prec.as_ref().map(|name| self.name(name, locator));
        let elements = production.symbols.iter().map(|symbol| {
            let name = self.name(symbol, locator);
            let site = name.site;
            let term = Term::new(TermKind::Named(name, Vec::new()), site);
            Element { binding: None, inner_bindings: Vec::new(), term }
        });
        Production {
            lints: TokenStream::new(),
            prec,
            prefer: None,
            docs: Default::default(),
            node: None,
            level: None,
            conditions: Vec::new(),
            extent: site,
            mistake: None,
            rank: production.rank.map(|rank| (rank, site)),
            elements: elements.collect(),
            action: None,
            site,
        }
    }
}
