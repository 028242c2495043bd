//! What completion and highlighting know of the symbols. `lr-engine` reads it in `tables/meanings.rs`.

use super::kinds::Kinds;
use crate::emit::parser::fields_code;
use crate::emit::terminals::Terminals;
use crate::lower::{FieldId, Form, NodeId, Recipe, Shaping, Views};
use crate::syntax::Block;
use lr_core::Parser;
use lr_core::grammar::{Grammar, ProductionId, RuleKind};
use lr_core::id::{Id, IdVec, Interner, define_id};
use lr_core::tables::PackedCells;
use proc_macro2::TokenStream;
use quote::quote;
use rustc_hash::FxHashMap;
use syn::ext::IdentExt;

define_id! {
    /// A distinct [`Place`].
    PlaceId
}

/// The place of a symbol in a production, as the runtime documents it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    around: Option<NodeId>,
    field: FieldId,
    node: Option<NodeId>,
    outward: Option<(ProductionId, usize)>,
}

/// The place of each symbol of each production. A separator has none.
pub struct Places {
    distinct: Interner<PlaceId, Place>,
    of_symbols: IdVec<ProductionId, Vec<Option<PlaceId>>>,
}

impl Places {
    pub fn new(grammar: &Grammar, recipes: &IdVec<ProductionId, Recipe>, views: &Views) -> Self {
        let mut distinct = Interner::default();
        let mut of_symbols = IdVec::default();
        for (id, production) in grammar.productions.iter() {
            let rule = &grammar.rules[production.rule];
            let mut places = match recipes[id] {
                _ if rule.kind == RuleKind::Start => Vec::new(),
                // Its steps are only a part of those of the written production.
                Recipe::SetAside(_) | Recipe::TakeUp(_) => {
                    let mut places = symbol_places(&views.steps[id]);
                    let tail =
                        Place { around: None, field: FieldId::NONE, node: None, outward: None };
                    places.resize(production.symbols.len(), tail);
                    places.into_iter().map(|place| (place, place.around.is_none())).collect()
                }
                _ => with_inherited_bindings(&views.steps[id]),
            };
            for (index, (place, is_open)) in places.iter_mut().enumerate() {
                place.outward = is_open.then(|| (rule.productions[0], index + 1));
            }
            let intern = |(place, _): (Place, bool)| {
                (place.field != FieldId::HIDDEN).then(|| distinct.intern(place))
            };
            of_symbols.push(places.into_iter().map(intern).collect());
        }
        Self { distinct, of_symbols }
    }

    /// The fields `states`, `lists` and `places`.
    fn fields(&self, parser: &Parser, kinds: &Kinds<'_>) -> TokenStream {
        let mut lists = Vec::new();
        let mut starts = FxHashMap::default();
        let mut states = Vec::new();
        for (state, row) in parser.automaton.states.values().zip(parser.rows.values()) {
            let mut list = Vec::new();
            for &item in state.kernel.iter().filter(|item| !row.stray_items.contains(item)) {
                let item = parser.automaton.items[item];
                let place = self.of_symbols[item.production].get(item.dot.wrapping_sub(1));
                list.extend(
                    place.copied().flatten().map(Id::index).filter(|place| !list.contains(place)),
                );
            }
            states.push(*starts.entry(list).or_insert_with_key(|list| {
                let start = lists.len();
                lists.push(list.len());
                lists.extend(list);
                start
            }));
        }
        let kind = |node: Option<NodeId>| node.map_or(0, |node| kinds.number(node));
        let places = self.distinct.values().flat_map(|place| {
            let (production, count) =
                place.outward.map_or((0, 0), |(id, count)| (id.index(), count));
            [kind(place.around), place.field.0.into(), kind(place.node), production, count]
        });
        fields_code(&[
            ("states", &PackedCells::of(states)),
            ("lists", &PackedCells::of(lists)),
            ("places", &PackedCells::of(places)),
        ])
    }

    /// The table, as an expression.
    pub fn meanings(
        &self,
        block: &Block,
        parser: &Parser,
        terminals: &Terminals<'_>,
        views: &Views,
        kinds: &Kinds<'_>,
    ) -> TokenStream {
        let places = self.fields(parser, kinds);
        let bindings = views.nodes.values().map(|&view| binding_names(&views.types[view].form));
        let mut highlights = Vec::new();
        for (id, terminal) in &terminals.declared {
            if let Some(class) = &terminal.highlight {
                highlights.resize(highlights.len().max(id.index() + 1), 0);
                highlights[id.index()] = block.class(class).index() + 1;
            }
        }
        let highlights = fields_code(&[("highlights", &PackedCells::of(highlights))]);
        let classes = block.classes.values().map(|class| &**class);
        quote!(__lr::Meanings { #places bindings: &[#(#bindings),*], #highlights classes: &[#(#classes),*] })
    }
}

/// The place of each symbol by its own binding alone.
fn symbol_places(steps: &[Shaping]) -> Vec<Place> {
    let place = |step: &Shaping| {
        let &Shaping::Symbol { field, around } = step else { return None };
        Some(Place {
            around,
            field,
            node: around.filter(|_| field != FieldId::NONE),
            outward: None,
        })
    };
    steps.iter().filter_map(place).collect()
}

/// The same, where a symbol that has no binding and makes a node by itself has the binding of that node. Each place
/// comes with whether its binding is left to the rule's user.
fn with_inherited_bindings(steps: &[Shaping]) -> Vec<(Place, bool)> {
    let mut places = Vec::from_iter(
        symbol_places(steps).into_iter().map(|place| (place, place.around.is_none())),
    );
    let mut open = Vec::new();
    let mut passed = 0;
    for &step in steps {
        match step {
            Shaping::Symbol { .. } => passed += 1,
            Shaping::Open => open.push(passed),
            Shaping::Highlight(_) => _ = open.pop(),
            Shaping::Close { field, around, .. } => {
                if let [(place, is_open)] = &mut places[open.pop().unwrap_or(0)..passed]
                    && place.field == FieldId::NONE
                {
                    place.field = field;
                    place.node = around.filter(|_| field != FieldId::NONE);
                    *is_open = around.is_none();
                }
            }
        }
    }
    places
}

/// The names by their numbers, with a blank between two.
fn binding_names(form: &Form) -> String {
    let Form::Struct(_, fields) = form else { return String::new() };
    let mut names = Vec::new();
    for field in fields {
        let index = usize::from(field.id.0);
        names.resize(names.len().max(index + 1), String::new());
        names[index] = field.name.unraw().to_string();
    }
    names.join(" ")
}
