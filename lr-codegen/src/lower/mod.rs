//! From the syntax tree to a plain grammar, and the recipe for each reduction's value.
//!
//! | pass | removes |
//! |---|---|
//! | `names` | names: each means a terminal, a definition or a precedence level |
//! | `resolve` | template parameters, `*` and the forms of `sep` |
//! | `conditions` | `#[when]` |
//! | `values` | nothing: it gives each term its type |
//! | `shapes` | `#[inline]` rules, groups, `?` and lists, leaving sequences and choices |
//! | `views` | nothing: it marks the shapes that are nodes of a syntax tree, and types those |
//! | `expand` | the choices, by writing productions out or by giving them tails |
//!
//! Lowering goes on after an error, with placeholders, so that one run finds them all.

mod action;
mod annotations;
mod bodies;
mod casing;
mod compose;
mod conditions;
mod entries;
mod evidence;
mod expand;
mod lexicon;
mod names;
mod paths;
mod resolve;
mod semantics;
mod shapes;
mod slips;
mod term;
mod tree;
mod untyped;
mod usage;
mod values;
mod views;
mod written;

pub use semantics::*;
pub use tree::{Field, FieldId, Form, Item, NodeId, Shaping, View, ViewId, Views};
pub use usage::Declaration;

use crate::syntax::{Block, DefinitionId, Sites};
use expand::Draft;
use lr_core::bitset::BitSet;
use lr_core::diagnostic::{Diagnostic, Diagnostics, Site};
use lr_core::grammar::{Grammar, RuleId, RuleKind, TerminalId};
use lr_core::id::{IdVec, Interner};
use lr_core::options::Positions;
use lr_core::ordered::{Order, OrderedSet};
use names::Names;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::rc::Rc;
use term::{Term, TermId, TermInfo};

/// Lowers `block`.
pub fn lower(
    block: &Block,
    sites: &mut Sites,
    diagnostics: &mut Diagnostics,
) -> (Grammar, Semantics) {
    let mut grammar = Grammar { dialect: block.dialect.clone(), ..Grammar::new(block.site) };
    let names = Names::declare(block, &mut grammar, diagnostics);
    grammar.lexicon = lexicon::lexicon(block, &names.declared).map(Into::into);
    let usage = usage::Usage::new(block, &names, diagnostics);
    let parameters = conditions::Parameters::new(block, &names, diagnostics);
    written::record(block, &mut grammar);
    slips::stray_commas(block, diagnostics);
    let refused = slips::peg_lists(block, &usage.reachable, diagnostics);
    let untyped = untyped::report(block, &names, &usage.reachable, diagnostics);
    let mut lowering = Lowering {
        block,
        sites,
        diagnostics,
        names,
        parameters,
        refused,
        untyped,
        grammar,
        semantics: Semantics::new(),
        terms: Interner::default(),
        infos: IdVec::default(),
        shapes: FxHashMap::default(),
        inlining: Vec::new(),
        rules: FxHashMap::default(),
        list_sites: FxHashMap::default(),
        undefined: VecDeque::new(),
        drafts: Vec::new(),
        total_size: 0,
        total_type_size: 0,
        instantiated: 0,
        placeholder: None,
        marks: Default::default(),
        is_valueless: values::is_valueless(block),
    };
    lowering.type_terminals();
    lowering.semantics.declarations = usage.declarations;
    lowering.lower_definitions(&usage.reachable);
    while let Some((term, rule)) = lowering.undefined.pop_front() {
        lowering.define(term, rule);
    }
    lowering.check_bodies();
    lowering.annotate();
    lowering.name_push_types();
    lowering.semantics.views = lowering.views();
    lowering.finish()
}

struct Lowering<'a> {
    block: &'a Block,
    sites: &'a mut Sites,
    diagnostics: &'a mut Diagnostics,
    names: Names<'a>,
    parameters: conditions::Parameters,
    /// The terms, and the rules without a type, that have been reported as slips.
    refused: OrderedSet<Site>,
    untyped: OrderedSet<DefinitionId>,
    grammar: Grammar,
    semantics: Semantics,
    terms: Interner<TermId, Term>,
    infos: IdVec<TermId, TermInfo>,
    shapes: FxHashMap<TermId, Rc<Shape>>,
    /// The terms whose shapes are being built, outermost first.
    inlining: Vec<TermId>,
    rules: FxHashMap<TermId, RuleId>,
    /// Where each list is first written, by its spelling without the arguments that are only compared.
    list_sites: FxHashMap<String, Site>,
    /// The rules that are in use but have no productions yet.
    undefined: VecDeque<(TermId, RuleId)>,
    drafts: Vec<Draft>,
    /// About how many symbols and choices those have.
    total_size: usize,
    /// About how many tokens the types of the compound terms have.
    total_type_size: usize,
    /// About how many symbols and tokens of actions the instances of templates have.
    instantiated: usize,
    /// The terminal that stands for whatever could not be lowered.
    placeholder: Option<TerminalId>,
    marks: views::Marks<'a>,
    /// Whether the terminals' values are dropped at once.
    is_valueless: bool,
}

impl Lowering<'_> {
    /// Lowers even what is never used, so that its errors are found and its actions checked.
    fn lower_definitions(&mut self, reachable: &BitSet<DefinitionId>) {
        for (id, definition) in self.block.definitions.iter() {
            for production in definition.productions.iter().filter(|_| reachable.contains(id)) {
                let attributes = self.attributes(production);
                self.grammar
                    .attributes
                    .extend((attributes != Default::default()).then_some(attributes));
            }
            let term = self.own_term(id);
            if !definition.parameters.is_empty() {
                self.check_template(term);
            } else if definition.visibility.is_some() && self.names.is_first(id, definition) {
                let rule = self.rule_of(term);
                self.semantics.entries.push(Entry {
                    definition: id,
                    rule,
                    push_type: String::new(),
                });
            } else {
                self.shape(term);
            }
        }
        if self.semantics.entries.is_empty() && !self.diagnostics.is_damaged() {
            let error = Diagnostic::error(self.block.site, "the grammar has no entry point");
            self.diagnostics.push_damage(error.help("make the rule to start from a `pub rule`"));
        }
    }

    fn add_rule(&mut self, name: String, kind: RuleKind, site: Site, value: TypeId) -> RuleId {
        self.semantics.rule_types.push(value);
        self.grammar.add_rule(name, kind, site)
    }

    /// Numbers the productions in written order, which is the order that settles conflicts.
    fn finish(self) -> (Grammar, Semantics) {
        let Self { block, mut grammar, mut semantics, mut drafts, .. } = self;
        for entry in semantics.entries.values() {
            grammar.add_entry(entry.rule);
            semantics.rule_types.push(TypeId::UNIT);
            semantics.recipes.push(Recipe::Accept);
            semantics.views.iter_mut().for_each(|views| _ = views.steps.push(Vec::new()));
        }
        drafts.order_by_key(|draft| draft.written_at);
        let is_lalrpop = block.options.positions == Positions::Lalrpop && semantics.uses_spans();
        for mut draft in drafts {
            if is_lalrpop {
                draft.production.foresees_from = draft.production.symbols.is_empty().then_some(0);
            }
            grammar.add_production(draft.production);
            semantics.recipes.push(draft.recipe);
            if let Some(views) = &mut semantics.views {
                views.steps.push(draft.steps);
            }
        }
        (grammar, semantics)
    }
}
