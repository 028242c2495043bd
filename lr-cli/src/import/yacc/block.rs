//! A yacc file as the block that says the same, with its productions still in written order.

use super::{Count, Expected, Spelling, Yacc};
use crate::read::expect::{Expect, ExpectedCounts};
use crate::read::fault::Fault;
use crate::read::grammar::{Places, ReadGrammar};
use crate::read::source::Source;
use lr_codegen::syntax::{
    self, Block, Definition, Element, Level, Name, Sites, Term, TermKind, Terminal,
};
use lr_core::diagnostic::{Diagnostic, Diagnostics, Site};
use lr_core::grammar::Dialect;
use lr_core::id::IdVec;
use lr_core::options::{Algorithm, Resolve};
use proc_macro2::{Span, TokenStream};
use std::collections::BTreeMap;
use std::ops::Range;

struct Placer<'y> {
    yacc: &'y Yacc,
    sites: Sites,
    places: IdVec<Site, Range<usize>>,
}

impl Placer<'_> {
    fn site(&mut self, place: &Range<usize>) -> Site {
        self.places.push(place.clone());
        self.sites.at(Span::call_site())
    }

    fn name(&mut self, name: &super::Name) -> Name {
        Name { text: self.yacc.spell(&name.spelling), site: self.site(&name.place) }
    }
}

impl Yacc {
    /// A symbol as lr spells it. A character keeps its own quotes only beside an equal string.
    pub fn spell(&self, spelling: &Spelling) -> String {
        match spelling {
            Spelling::Word(word) => word.clone(),
            Spelling::Character(text)
                if self.terminals.iter().any(
                    |other| matches!(&other.spelling, Spelling::Text(same) if same == text),
                ) =>
            {
                Name::quoted(&format!("'{text}'"))
            }
            Spelling::Character(text) | Spelling::Text(text) => Name::quoted(text),
        }
    }

    /// What errors call a token: its alias, or grmtools' `%epp`.
    pub fn label(&self, token: &Spelling) -> Option<&str> {
        let label = match &self.grmtools {
            Some(grmtools) => grmtools.labels.get(token.text())?,
            None => {
                let mut strings =
                    self.aliases.iter().filter(|it| matches!(it.0, Spelling::Text(_)));
                strings.find(|(_, own)| *own == token)?.0.text()
            }
        };
        (!label.is_empty()).then_some(label)
    }

    pub fn grammar(&self, source: &Source) -> ReadGrammar {
        let mut placer = Placer { yacc: self, sites: Sites::default(), places: IdVec::default() };
        let mut block = Block::empty(placer.site(&self.productions[0].rule.place));
        block.self_type = source.type_name();
        block.dialect = self.dialect(&source.text);
        block.options.algorithm = self.algorithm.unwrap_or_default();
        block.options.resolve = if self.is_glr { Resolve::Glr } else { Resolve::Never };
        for name in &self.terminals {
            let label = self.label(&name.spelling).map(str::to_owned);
            block.terminals.push(Terminal { label, ..Terminal::named(placer.name(name)) });
        }
        for super::Level { associativity, names } in &self.levels {
            let site = placer.site(&(names[0].place.start..names[names.len() - 1].place.end));
            block.levels.push(Level {
                associativity: *associativity,
                names: names.iter().map(|name| placer.name(name)).collect(),
                site,
            });
        }
        let mut diagnostics = Diagnostics::default();
        self.add_rules(&mut block, &mut placer, &mut diagnostics);
        for Fault { place, message } in &self.errors {
            diagnostics.push_damage(Diagnostic::error(placer.site(place), message));
        }
        for Fault { place, message } in &self.warnings {
            diagnostics.push(Diagnostic::warning(placer.site(place), message));
        }
        let expect = Some(self.expect(&mut placer));
        ReadGrammar {
            block: Some(block),
            sites: placer.sites,
            diagnostics,
            places: Places::Listed(placer.places),
            expect,
        }
    }

    /// Help spells a character as the file's `text` does.
    fn dialect(&self, text: &str) -> Dialect {
        let names = self.terminals.iter().chain(self.levels.iter().flat_map(|level| &level.names));
        let written = |name: &super::Name| &text[name.place.clone()];
        let characters = names.filter(|name| {
            !matches!(name.spelling, Spelling::Word(_)) && written(name).starts_with('\'')
        });
        Dialect::Yacc(characters.map(|it| (self.spell(&it.spelling), written(it).into())).collect())
    }

    fn expect(&self, placer: &mut Placer<'_>) -> Expect {
        let Expected { shift_reduce, reduce_reduce } = &self.expected;
        let number = |count: &Option<Count>| count.as_ref().map_or(0, |it| it.number);
        let counts = shift_reduce.as_ref().or(reduce_reduce.as_ref()).map(|first| ExpectedCounts {
            shift_reduce: number(shift_reduce),
            reduce_reduce: number(reduce_reduce),
            site: placer.site(&first.place),
        });
        // grmtools' tables have the power of LR(1).
        let usual = if self.grmtools.is_some() { Algorithm::Ielr } else { Algorithm::Lalr };
        let algorithm = self.algorithm.unwrap_or(usual);
        Expect { counts, algorithm, keeps_unreachable: self.keeps_unreachable }
    }

    fn add_rules(&self, block: &mut Block, placer: &mut Placer<'_>, diagnostics: &mut Diagnostics) {
        let mut ids = BTreeMap::new();
        for production in &self.productions {
            let id = *ids.entry(&production.rule.spelling).or_insert_with(|| {
                let named = Definition::named(placer.name(&production.rule), None);
                block.definitions.push(Definition {
                    value_type: syntax::TypeSlot::Absent,
                    incomplete: false,
                    ..named
                })
            });
            let site = placer.site(&production.place);
            let element = |name: Name| Element {
                binding: None,
                term: Term {
                    site: name.site,
                    message: None,
                    kind: TermKind::Named(name, Vec::new()),
                },
            };
            block.definitions[id].productions.push(syntax::Production {
                lints: TokenStream::new(),
                prec: production.prec.as_ref().map(|name| placer.name(name)),
                prefer: None,
                docs: Default::default(),
                node: None,
                level: None,
                conditions: Vec::new(),
                extent: site,
                rank: production.rank.filter(|_| self.is_glr).map(|rank| (rank, site)),
                elements: production
                    .symbols
                    .iter()
                    .map(|name| element(placer.name(name)))
                    .collect(),
                action: None,
                site,
            });
        }
        for start in &self.starts {
            match ids.get(&start.spelling) {
                Some(&id) => block.definitions[id].visibility = Some(TokenStream::new()),
                None => diagnostics.push_damage(Diagnostic::error(
                    placer.site(&start.place),
                    "the start symbol has no rule",
                )),
            }
        }
    }
}
