//! From a shape to productions: one for each way to make its choices.
//!
//! Twenty optional clauses would give a million. Such a shape is right-factored instead: what
//! follows each choice becomes a *tail* rule. A tail is never empty and stands only at the end of a
//! production, so it is reduced exactly where the written-out production would have been, and on
//! the same lookaheads. There is a tail for each priority that the symbols before it can have
//! left, so the conflicts, and how they are settled, stay the same.

use super::paths::{Path, Paths, PositionId};
use super::tree::{FieldId, Shaping, Tag};
use super::{ActionId, Build, Lowering, Recipe, Shape, ShapeKind, TypeId};
use lr_core::diagnostic::Site;
use lr_core::grammar::{Priority, Production, RuleId, RuleKind, Symbol};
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
    pub parts: Vec<Site>,
}

impl Unexpanded {
    pub fn at(shape: Rc<Shape>, site: Site) -> Self {
        Self { shape, written_at: site, site, parts: Vec::new() }
    }
}

/// A production that is yet to be numbered.
pub struct Draft {
    pub written_at: Site,
    pub production: Production,
    pub recipe: Recipe,
    pub steps: Vec<Shaping>,
}

impl Lowering<'_> {
    pub(super) fn expand(&mut self, rule: RuleId, source: &Unexpanded) {
        let is_list = self.grammar.rules[rule].kind == RuleKind::List;
        let tag = self
            .block
            .options
            .syntax
            .as_ref()
            .map(|_| if is_list { Tag::Item } else { Tag::Field(FieldId::NONE) });
        let (graph, start) = Paths::new(&source.shape, (source.site, &source.parts), tag);
        let (shape, first) = (&source.shape, self.drafts.len());
        let write_out = shape.combinations <= FEW.max(shape.size);
        for path in graph.complete(&self.grammar, start.clone(), !write_out) {
            let recipe = Recipe::Compute(shape.clone(), path.choices.clone());
            self.draft(rule, path, recipe, source);
        }
        if !write_out {
            self.factor(rule, source, &graph, start);
        }
        let acts = has_action(shape, &|_| true);
        let is_wary = self.block.options.fails_late
            && has_action(shape, &|id| self.semantics.actions[id].fallible);
        for Draft { production, .. } in &mut self.drafts[first..] {
            production.has_action = acts;
            production.is_wary = is_wary;
        }
    }

    fn factor(&mut self, rule: RuleId, source: &Unexpanded, graph: &Paths, start: Path) {
        let (mut tails, first) = (Tails::default(), self.drafts.len());
        if graph.can_read(&start) {
            let whole = self.end_in_tail(start, rule, source, &mut tails);
            self.draft(rule, whole, Recipe::TakeUp(source.shape.clone()), source);
        }
        while let Some((tail, from)) = tails.undefined.pop_front() {
            for mut path in graph.branches(from) {
                graph.run(&self.grammar, &mut path);
                let mut endings = Vec::new();
                if !path.symbols.is_empty() {
                    endings = graph.complete(&self.grammar, path.clone(), true);
                }
                if graph.can_read(&path) {
                    endings.insert(0, self.end_in_tail(path, rule, source, &mut tails));
                }
                for path in endings {
                    let recipe = Recipe::SetAside(path.choices.clone());
                    self.draft(tail, path, recipe, source);
                }
            }
        }
        // The last tail cannot know whether the symbols before it have had any token since an `@start`.
        if graph.foresees() {
            for Draft { production, .. } in &mut self.drafts[first..] {
                production.foresees_from = Some(production.symbols.len());
            }
        }
    }

    /// Ends `path` with the tail for all the ways on from it that read something.
    fn end_in_tail(
        &mut self,
        mut path: Path,
        rule: RuleId,
        source: &Unexpanded,
        tails: &mut Tails,
    ) -> Path {
        let tail = *tails.rules.entry((path.node, path.priority)).or_insert_with(|| {
            let name = self.grammar.rules[rule].name.clone();
            let tail = self.add_rule(name, RuleKind::Tail, source.site, TypeId::UNIT);
            tails.undefined.push_back((tail, Path::at(path.node, path.priority)));
            tail
        });
        path.symbols.push((Symbol::Rule(tail), source.site));
        // No shift competes once a tail is complete.
        Path { priority: Priority::default(), ..path }
    }

    fn draft(&mut self, rule: RuleId, path: Path, recipe: Recipe, source: &Unexpanded) {
        let (symbols, symbol_sites) = path.symbols.into_iter().unzip();
        let steps = path.steps;
        let production = Production {
            rule,
            symbols,
            symbol_sites,
            messages: path.messages,
            foresees_from: path.foresees_from,
            has_action: false,
            is_wary: false,
            priority: path.priority,
            rule_level: None,
            written: None,
            rank: 0,
            site: source.site,
        };
        self.drafts.push(Draft { written_at: source.written_at, production, recipe, steps });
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

#[derive(Default)]
struct Tails {
    rules: FxHashMap<(PositionId, Priority), RuleId>,
    undefined: VecDeque<(RuleId, Path)>,
}
