//! From a shape to productions: one for each way to make its choices.
//!
//! Twenty optional clauses would give a million. Such a shape is right-factored instead: what
//! follows each choice becomes a *tail* rule. A tail is never empty and stands only at the end of a
//! production, so it is reduced exactly where the written-out production would have been, and on
//! the same lookaheads. There is a tail for each priority that the symbols before it can have
//! left, so the conflicts, and how they are settled, stay the same.

use super::paths::{Path, Paths, PositionId};
use crate::lower::semantics::{Action, ActionId, Build, Recipe, Shape};
use crate::lower::tree::{FieldId, Shaping, Tag};
use lr_core::diagnostic::Site;
use lr_core::grammar::{Grammar, Priority, Production, RuleId, RuleKind, Symbol};
use lr_core::id::IdVec;
use lr_core::options::Options;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::rc::Rc;

/// Up to this many combinations are written out, which gives the quicker parser.
const FEW: usize = 64;

/// A production as written, or one of a list's two.
pub struct Unexpanded {
    pub shape: Rc<Shape>,
    /// What orders it among the others.
    pub written_at: Site,
    /// Where messages about it stand.
    pub site: Site,
    /// The same for each part of the shape, if they differ.
    pub part_sites: Vec<Site>,
    /// Its `#[rank]`, or 0.
    pub rank: usize,
}

impl Unexpanded {
    pub fn at(shape: Rc<Shape>, site: Site) -> Self {
        Self { shape, written_at: site, site, part_sites: Vec::new(), rank: 0 }
    }
}

/// A production that is yet to be numbered.
pub struct Draft {
    pub written_at: Site,
    pub production: Production,
    pub recipe: Recipe,
    pub steps: Vec<Shaping>,
}

pub struct Expansion<'e> {
    grammar: &'e mut Grammar,
    source: &'e Unexpanded,
    /// What all the drafts have in common.
    common: Production,
    graph: Paths,
    tails: FxHashMap<(PositionId, Priority), RuleId>,
    /// For each tail that has no productions yet, the path at its beginning.
    undefined: VecDeque<Path>,
    drafts: Vec<Draft>,
}

impl<'e> Expansion<'e> {
    /// The productions that `source` gives to `rule`, and to any tails, which it adds to `grammar`.
    pub fn run(
        grammar: &'e mut Grammar,
        rule: RuleId,
        source: &'e Unexpanded,
        actions: &IdVec<ActionId, Action>,
        options: &Options,
    ) -> Vec<Draft> {
        let shape = &source.shape;
        let is_list = grammar.rules[rule].kind == RuleKind::List;
        let tag = if is_list { Tag::Item } else { Tag::Field(FieldId::NONE) };
        let tag = options.syntax.is_some().then_some(tag);
        let (graph, start) = Paths::new(shape, source.site, &source.part_sites, tag);
        let written = grammar.written.production_at(source.written_at);
        let is_fallible =
            |build: &Build| matches!(build, Build::Action(id) if actions[*id].fallible);
        let common = Production {
            has_action: shape.has_build(&|build| matches!(build, Build::Action(_))),
            is_wary: options.fails_late && shape.has_build(&is_fallible),
            rule_level: written.and_then(|id| grammar.written.productions[id].level),
            written,
            rank: source.rank,
            ..Production::new(rule, source.site)
        };
        let start = Path::at(start, common.clone());
        let mut expansion = Self {
            grammar,
            source,
            common,
            graph,
            tails: FxHashMap::default(),
            undefined: VecDeque::new(),
            drafts: Vec::new(),
        };
        let is_factored = shape.combinations > FEW.max(shape.size);
        for path in expansion.graph.complete(expansion.grammar, start.clone(), is_factored) {
            expansion.draft(Recipe::Compute(shape.clone(), path.choices.clone()), path);
        }
        if is_factored {
            expansion.factor(start);
        }
        expansion.drafts
    }

    fn factor(&mut self, start: Path) {
        let first = self.drafts.len();
        if self.graph.can_read(&start) {
            let whole = self.end_in_tail(start);
            self.draft(Recipe::TakeUp(self.source.shape.clone()), whole);
        }
        while let Some(from) = self.undefined.pop_front() {
            for mut path in self.graph.branches(from) {
                self.graph.run(self.grammar, &mut path);
                let mut endings = Vec::new();
                if !path.production.symbols.is_empty() {
                    endings = self.graph.complete(self.grammar, path.clone(), true);
                }
                if self.graph.can_read(&path) {
                    endings.insert(0, self.end_in_tail(path));
                }
                for path in endings {
                    self.draft(Recipe::SetAside(path.choices.clone()), path);
                }
            }
        }
        // A tail cannot know whether any token has come since an `@start` before it.
        if self.graph.has_start_marker() {
            for Draft { production, .. } in &mut self.drafts[first..] {
                production.foresees_from = Some(production.symbols.len());
            }
        }
    }

    /// Ends `path` with the tail for all the ways on from it that read something.
    fn end_in_tail(&mut self, mut path: Path) -> Path {
        let site = self.source.site;
        // The tail carries the priority on. No shift competes once a tail is complete, so the
        // production that ends in it needs none.
        let priority = std::mem::take(&mut path.production.priority);
        let tail = *self.tails.entry((path.node, priority)).or_insert_with(|| {
            let name = self.grammar.rules[self.common.rule].name.clone();
            let rule = self.grammar.add_rule(name, RuleKind::Tail, site);
            let empty = Production { rule, priority, ..self.common.clone() };
            self.undefined.push_back(Path::at(path.node, empty));
            rule
        });
        path.production.symbols.push(Symbol::Rule(tail));
        path.production.symbol_sites.push(site);
        path
    }

    fn draft(&mut self, recipe: Recipe, Path { mut production, steps, .. }: Path) {
        // A mistake that goes on in a tail covers all of that tail.
        for mistake in &mut production.mistakes {
            mistake.symbols.end = mistake.symbols.end.min(production.symbols.len());
        }
        self.drafts.push(Draft { written_at: self.source.written_at, production, recipe, steps });
    }
}
