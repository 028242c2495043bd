//! From terms to plain productions.
//!
//! | module | job |
//! |---|---|
//! | `variants` | says which productions a rule has under each setting of the flags |
//! | `rules` | makes rules of instances and lists |
//! | `lone_binding` | takes the one name that a list binds out of its rule |
//! | `shapes` | makes a [`Shape`](super::Shape) of each production, which has all the rest inlined |
//! | `expand` | writes a shape out as one production for each of its `paths`, or factors it |

mod compose;
mod expand;
mod lone_binding;
mod paths;
mod rules;
mod shapes;
mod variants;

use super::resolve::Resolved;
use super::semantics::{Entry, Recipe, TypeId};
use super::tree::{FieldId, Shaping};
use super::types::Typed;
use super::views::Markings;
use expand::Expansion;
use lr_core::diagnostic::Diagnostics;
use lr_core::grammar::{EntryId, Grammar, ProductionId, RuleId, Symbol};
use lr_core::id::{Id, IdVec};
use lr_core::options::{Options, Positions};
use lr_core::ordered::Order;
use lr_core::restrictions::{self, Origin};
use rules::Rules;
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
            let grammar = &mut shapes.rules.grammar;
            drafts.append(&mut Expansion::run(grammar, rule, source, &typed.actions, options));
        }
    }

    let Shapes { rules, has_markers, .. } = shapes;
    let Rules { mut grammar, of_variant, placeholder, .. } = rules;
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
    for (variant, rule) in of_variant {
        rule_types[rule] = typed.values.of[variant.term].of_type;
    }
    let has_placeholder = placeholder.is_some();
    let mut plain =
        Plain { grammar, rule_types, recipes, steps, entries, has_markers, has_placeholder };
    plain.lower_restrictions(options, diagnostics);
    plain
}

impl Plain {
    /// Each copy of a rule or of a production does what its original does.
    fn lower_restrictions(&mut self, options: &Options, diagnostics: &mut Diagnostics) {
        let Some(origins) = restrictions::lower(&mut self.grammar, options, diagnostics) else {
            return;
        };
        let Grammar { rules, productions, .. } = &self.grammar;
        // A rule that chooses among the copies of an entry point is new, and gets its type below.
        let mut rule_types = rules.map(|rule| {
            self.rule_types.values().nth(rule.original.index()).copied().unwrap_or(TypeId::UNIT)
        });
        let mut recipes = IdVec::default();
        let mut steps = IdVec::default();
        for (&origin, production) in origins.values().zip(productions.values()) {
            if let Origin::Copy(original) = origin {
                recipes.push(self.recipes[original].clone());
                steps.push(self.steps[original].clone());
            } else if let [symbol @ Symbol::Rule(passed)] = *production.symbols {
                rule_types[production.rule] = rule_types[passed];
                recipes.push(Recipe::Compute(compose::symbol(symbol), Vec::new()));
                steps.push(vec![Shaping::Symbol { field: FieldId::NONE, around: None }]);
            }
        }
        self.rule_types = rule_types;
        self.recipes = recipes;
        self.steps = steps;
    }
}
