//! What completion and highlighting know of the symbols. `lr-engine` reads it in `tables/meanings.rs`.

use super::kinds::Kinds;
use crate::emit::parser::fields_code;
use crate::emit::terminals::Terminals;
use crate::lower::{FieldId, Form, NodeId, Recipe, Shaping, Views};
use crate::syntax::Block;
use lr_core::Parser;
use lr_core::grammar::{Grammar, ProductionId};
use lr_core::id::{Id, IdVec, Interner, define_id};
use lr_core::tables::{PackedCells, Pool};
use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;

define_id! {
    /// A distinct [`Place`].
    PlaceId
}

/// The place of a symbol in a production, as the runtime documents it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    /// The innermost node that the production makes around the symbol.
    around: Option<NodeId>,
    /// The symbol's binding, and the node that has it.
    field: FieldId,
    node: Option<NodeId>,
    /// If the binding is left to the rule's user: a production of the rule, and the number of
    /// symbols up to and including this one.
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
            let place = |field, around: Option<NodeId>, count| Place {
                around,
                field,
                node: around.filter(|_| field != FieldId::NONE),
                outward: around.is_none().then(|| (rule.productions[0], count)),
            };
            // A factored production's steps are only a part of those of the written one.
            let is_factored = matches!(recipes[id], Recipe::SetAside(_) | Recipe::TakeUp(_));
            let mut places = Vec::<Place>::new();
            let mut open = Vec::new();
            for &step in &views.steps[id] {
                match step {
                    Shaping::Symbol { field, around } => {
                        places.push(place(field, around, places.len() + 1))
                    }
                    Shaping::Open => open.push(places.len()),
                    Shaping::Highlight(_) => _ = open.pop(),
                    // An unbound symbol that makes a node by itself gets the binding of that node.
                    Shaping::Close { field, around, .. } => {
                        let first = open.pop().unwrap_or(0);
                        if let [only] = &mut places[first..]
                            && only.field == FieldId::NONE
                            && !is_factored
                        {
                            *only =
                                Place { around: only.around, ..place(field, around, first + 1) };
                        }
                    }
                }
            }
            if is_factored {
                let tail = production.symbols.len();
                places.resize(tail, place(FieldId::NONE, None, tail));
            }
            let intern =
                |place: Place| (place.field != FieldId::HIDDEN).then(|| distinct.intern(place));
            of_symbols.push(places.into_iter().map(intern).collect());
        }
        Self { distinct, of_symbols }
    }

    /// The fields `states`, `lists` and `places`.
    fn fields(&self, parser: &Parser, kinds: &Kinds<'_>) -> TokenStream {
        let mut lists = Pool::default();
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
            list.insert(0, list.len());
            states.push(lists.offset_of(&list));
        }
        let kind = |node: Option<NodeId>| node.map_or(0, |node| kinds.number(node));
        let places = self.distinct.values().flat_map(|place| {
            let (production, count) =
                place.outward.map_or((0, 0), |(id, count)| (id.index(), count));
            [kind(place.around), place.field.0.into(), kind(place.node), production, count]
        });
        fields_code(&[
            ("states", &PackedCells::of(states)),
            ("lists", &PackedCells::of(lists.values)),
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

/// The names of a node's bindings in the order of their numbers, with a blank between two.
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
