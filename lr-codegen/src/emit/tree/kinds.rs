//! The numbers of the kinds of token and node in a syntax tree. `lr-engine` reads them in `tables/shapes.rs`.
//!
//! The terminals come first, then the skips, the trivia that no skip has matched, the error node, and the
//! grammar's nodes.

use crate::emit::number;
use crate::emit::terminals::Terminals;
use crate::lower::{NodeId, Views};
use crate::syntax::{Block, Terminal};
use lr_core::id::Id;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub struct Kinds<'b> {
    skip_names: Vec<&'b str>,
    /// The kind of the trivia that no skip has matched.
    trivia: usize,
}

impl<'b> Kinds<'b> {
    pub fn new(block: &'b Block, terminals: &Terminals<'_>) -> Self {
        let skip_names = Vec::from_iter(
            block.skip_names().map(|name| name.map_or(Terminal::UNNAMED, |name| &name.text)),
        );
        Self { trivia: terminals.first_skip() + skip_names.len(), skip_names }
    }

    pub fn number(&self, node: NodeId) -> usize {
        self.trivia + 2 + node.index()
    }

    pub fn of_node(&self, node: NodeId) -> Literal {
        number(self.number(node))
    }

    /// The table of their names, and of the root of each entry point.
    pub fn table(&self, private: &TokenStream, views: &Views) -> TokenStream {
        let mut names = self.skip_names.clone();
        names.extend([Terminal::UNNAMED, "ERROR"]);
        names.extend(views.nodes.values().map(|&id| views.types[id].name.as_str()));
        let roots = views.roots.values().flatten().map(|&id| self.of_node(views.kinds(id)[0]));
        let trivia = number(self.trivia);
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
