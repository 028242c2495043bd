//! From a shape to productions: one for each way to make its choices.
//!
//! Twenty optional clauses would give a million. Such a shape is right-factored instead: what
//! follows each choice becomes a *tail* rule. A tail is never empty and stands only at the end of a
//! production, so it is reduced exactly where the written-out production would have been, and on
//! the same lookaheads. There is a tail for each priority that the symbols before it can have
//! left, so the conflicts, and how they are settled, stay the same.

use super::paths::{Path, Paths, PositionId};
use crate::lower::semantics::{Action, ActionId, Build, Recipe, Shape, ShapeKind};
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
    /// The tails that have no productions yet, and where in the shape each begins.
    undefined: VecDeque<(RuleId, Path)>,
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
        let common = Production {
            has_action: has_action(shape, &|_| true),
            is_wary: options.fails_late && has_action(shape, &|id| actions[id].fallible),
            rule_level: written.and_then(|id| grammar.written.productions[id].level),
            written,
            rank: source.rank,
            ..Production::new(rule, source.site)
        };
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
            expansion.draft(rule, Recipe::Compute(shape.clone(), path.choices.clone()), path);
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
            self.draft(self.common.rule, Recipe::TakeUp(self.source.shape.clone()), whole);
        }
        while let Some((tail, from)) = self.undefined.pop_front() {
            for mut path in self.graph.branches(from) {
                self.graph.run(self.grammar, &mut path);
                let mut endings = Vec::new();
                if !path.symbols.is_empty() {
                    endings = self.graph.complete(self.grammar, path.clone(), true);
                }
                if self.graph.can_read(&path) {
                    endings.insert(0, self.end_in_tail(path));
                }
                for path in endings {
                    self.draft(tail, Recipe::SetAside(path.choices.clone()), path);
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
        let tail = *self.tails.entry((path.node, path.priority)).or_insert_with(|| {
            let name = self.grammar.rules[self.common.rule].name.clone();
            let tail = self.grammar.add_rule(name, RuleKind::Tail, site);
            self.undefined.push_back((tail, Path::at(path.node, path.priority)));
            tail
        });
        path.symbols.push(Symbol::Rule(tail));
        path.symbol_sites.push(site);
        // No shift competes once a tail is complete.
        Path { priority: Priority::default(), ..path }
    }

    fn draft(&mut self, rule: RuleId, recipe: Recipe, path: Path) {
        let Path {
            symbols,
            symbol_sites,
            messages,
            mut mistakes,
            restrictions,
            foresees_from,
            priority,
            steps,
            ..
        } = path;
        // A mistake that goes on in a tail covers all of that.
        for mistake in &mut mistakes {
            mistake.symbols.end = mistake.symbols.end.min(symbols.len());
        }
        let production = Production {
            rule,
            symbols,
            symbol_sites,
            messages,
            mistakes,
            restrictions,
            foresees_from,
            priority,
            filters: Vec::new(),
            ..self.common
        };
        self.drafts.push(Draft { written_at: self.source.written_at, production, recipe, steps });
    }
}

/// Whether `shape` has an action that `counts`.
fn has_action(shape: &Shape, counts: &dyn Fn(ActionId) -> bool) -> bool {
    match &shape.kind {
        ShapeKind::Symbol(_) => false,
        ShapeKind::Sequence { build: Build::Action(id), .. } if counts(*id) => true,
        ShapeKind::Sequence { parts, .. } | ShapeKind::Choice(parts) => {
            parts.iter().any(|part| has_action(part, counts))
        }
    }
}
