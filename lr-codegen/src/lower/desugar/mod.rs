//! From terms to plain productions.
//!
//! | module | job |
//! |---|---|
//! | `variants` | says which productions a rule has under each setting of the flags |
//! | `shapes` | makes rules of instances and lists, and a [`Shape`](super::Shape) of each production, which has all the rest inlined |
//! | `expand` | writes a shape out as one production for each of its `paths`, or factors it |

mod compose;
mod expand;
mod paths;
mod shapes;
mod variants;

use super::resolve::Resolved;
use super::semantics::{Entry, Recipe, TypeId};
use super::tree::Shaping;
use super::types::Typed;
use super::views::Markings;
use expand::Expansion;
use lr_core::diagnostic::Diagnostics;
use lr_core::grammar::{EntryId, Grammar, ProductionId, RuleId};
use lr_core::id::IdVec;
use lr_core::options::Positions;
use lr_core::ordered::Order;
use shapes::Shapes;

/// A plain grammar, and what goes with its rules and productions.
pub struct Plain {
    pub grammar: Grammar,
    pub rule_types: IdVec<RuleId, TypeId>,
    pub recipes: IdVec<ProductionId, Recipe>,
    pub steps: IdVec<ProductionId, Vec<Shaping>>,
    pub entries: IdVec<EntryId, Entry>,
    /// Whether some production has `@start` or `@end`.
    pub has_markers: bool,
    /// Whether the grammar has one more terminal, which stands for whatever has an error.
    pub has_placeholder: bool,
}

/// Adds the rules to `grammar`. There are `markings` if it has a syntax tree.
pub fn desugar(
    grammar: Grammar,
    resolved: &Resolved<'_>,
    typed: &Typed,
    markings: Option<&Markings>,
    diagnostics: &mut Diagnostics,
) -> Plain {
    let options = &resolved.block.options;
    let mut shapes = Shapes::new(grammar, resolved, typed, markings, diagnostics);
    let entries = shapes.start();
    let mut drafts = Vec::new();
    while let Some((rule, productions)) = shapes.next_rule() {
        for source in &productions {
            let grammar = &mut shapes.grammar;
            drafts.append(&mut Expansion::run(grammar, rule, source, &typed.actions, options));
        }
    }

    let Shapes { mut grammar, rules, has_markers, placeholder, .. } = shapes;
    let mut recipes = IdVec::default();
    let mut steps = IdVec::default();
    for entry in entries.values() {
        grammar.add_entry(entry.rule);
        recipes.push(Recipe::Accept);
        steps.push(Vec::new());
    }
    // Productions are numbered in written order, which is the order that settles conflicts.
    drafts.order_by_key(|draft| draft.written_at);
    let uses_spans = has_markers || typed.actions.values().any(|action| action.uses_spans());
    for mut draft in drafts {
        if options.positions == Positions::Lalrpop && uses_spans {
            draft.production.foresees_from = draft.production.symbols.is_empty().then_some(0);
        }
        grammar.add_production(draft.production);
        recipes.push(draft.recipe);
        steps.push(draft.steps);
    }
    let mut rule_types = grammar.rules.map(|_| TypeId::UNIT);
    for (variant, rule) in rules {
        rule_types[rule] = typed.values.of[variant.term].of_type;
    }
    let has_placeholder = placeholder.is_some();
    Plain { grammar, rule_types, recipes, steps, entries, has_markers, has_placeholder }
}
