//! The table by which reductions build a syntax tree. `lr-engine` reads it in `tables/shapes.rs`.

use super::tables::cells;
use super::{Emitter, number};
use crate::lower::{FieldId, NodeId, Recipe, Shaping, Views};
use lr_core::grammar::{ProductionId, RuleKind, Symbol};
use lr_core::id::Id;
use lr_core::tables::PackedCells;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// The first byte of a step.
enum Code {
    Symbol,
    Nodes,
    Children,
    Open,
    Close,
    SetAside,
    TakeUp,
}

impl Code {
    /// A step with no field and no kind.
    fn alone(self) -> [u8; 4] {
        [self as u8, 0, 0, 0]
    }
}

impl Emitter<'_> {
    fn skip_names(&self) -> Vec<&str> {
        let skips = self.block.lexer.iter().flat_map(|lexer| &lexer.skips);
        skips.map(|skip| skip.name.as_ref().map_or("TRIVIA", |name| &name.text)).collect()
    }

    /// The kind of the trivia that no skip has matched. Error nodes come next, and then the others.
    fn trivia_kind(&self) -> usize {
        self.first_skip() + self.skip_names().len()
    }

    pub(super) fn node_kind(&self, node: NodeId) -> usize {
        self.trivia_kind() + 2 + node.index()
    }

    pub(super) fn shapes_static(&self, views: &Views) -> TokenStream {
        let (mut offsets, mut steps) = (vec![0], Vec::new());
        for (production, own) in views.steps.iter() {
            steps.extend(self.packed_steps(production, own));
            offsets.push(steps.len());
        }
        let ((width, offsets), steps) =
            (cells(&PackedCells::of(offsets)), Literal::byte_string(steps.as_flattened()));
        let nodes = views.nodes.values().map(|&id| views.types[id].name.as_str());
        let names = self.skip_names().into_iter().chain(["TRIVIA", "ERROR"]).chain(nodes);
        let roots =
            views.roots.values().flatten().map(|&id| number(self.node_kind(views.kinds(id)[0])));
        let (private, trivia) = (&self.private, number(self.trivia_kind()));
        quote! {
            #[doc(hidden)]
            pub static __SHAPES: #private::Shapes = #private::Shapes {
                offsets: #private::Cells { width: #width, bytes: #offsets },
                steps: #steps,
                names: &[#(#names),*],
                trivia: #private::KindId(#trivia),
                roots: &[#(#roots),*],
            };
        }
    }

    /// Whether `symbol` can have tokens that lie in none of its nodes.
    pub(super) fn has_loose_tokens(&self, symbol: Symbol) -> bool {
        !matches!(symbol, Symbol::Rule(rule) if self.grammar.rules[rule].kind != RuleKind::List)
    }

    fn packed_steps(&self, production: ProductionId, steps: &[Shaping]) -> Vec<[u8; 4]> {
        let first = match self.semantics.recipes[production] {
            Recipe::SetAside(_) => Some(Code::SetAside.alone()),
            Recipe::TakeUp(_) => Some(Code::TakeUp.alone()),
            _ if steps == [Shaping::Symbol(FieldId::NONE)] => return Vec::new(),
            _ => None,
        };
        let mut symbols = self.grammar.productions[production].symbols.iter();
        let pack = |&step: &Shaping| match step {
            Shaping::Symbol(field) => match symbols.next() {
                _ if field == FieldId::NONE => Code::Symbol.alone(),
                Some(&symbol) if !self.has_loose_tokens(symbol) => {
                    [Code::Nodes as u8, field.0, 0, 0]
                }
                _ => [Code::Children as u8, field.0, 0, 0],
            },
            Shaping::Open => Code::Open.alone(),
            Shaping::Close(node, field) => {
                let [low, high, ..] = self.node_kind(node).to_le_bytes();
                [Code::Close as u8, field.0, low, high]
            }
        };
        first.into_iter().chain(steps.iter().map(pack)).collect()
    }
}
