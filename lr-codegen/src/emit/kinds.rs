//! The kinds of node and token of a syntax tree. `lr-engine` reads them in `tables/shapes.rs`.

use super::{Emitter, number};
use crate::lower::{NodeId, Views};
use lr_core::id::Id;
use proc_macro2::TokenStream;
use quote::quote;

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
        let nodes = views.nodes.values().map(|&id| views.types[id].name.as_str());
        let names = self.skip_names().into_iter().chain(["TRIVIA", "ERROR"]).chain(nodes);
        let roots =
            views.roots.values().flatten().map(|&id| number(self.node_kind(views.kinds(id)[0])));
        let (private, trivia) = (&self.private, number(self.trivia_kind()));
        quote! {
            #[doc(hidden)]
            pub static __SHAPES: #private::Shapes = #private::Shapes {
                names: &[#(#names),*],
                trivia: #private::KindId(#trivia),
                roots: &[#(#roots),*],
            };
        }
    }
}
