//! Blocks as labelled blocks and loops, where their [`Layout`] puts them.

use crate::backend::{BlockId, Jump, Layout};
use lr_core::id::Id;
use proc_macro2::{Span, TokenStream};
use quote::quote;

fn label(kind: &str, block: BlockId) -> syn::Lifetime {
    syn::Lifetime::new(&format!("'{kind}_{}", block.index()), Span::call_site())
}

/// A writer of blocks. It gives the code of one block, and gets that of the whole graph.
pub trait Nesting<'l> {
    fn layout(&self) -> &'l Layout;

    /// The code of one block, which never falls through.
    fn block(&mut self, id: BlockId) -> TokenStream;

    /// `block` and all that it dominates.
    fn nest(&mut self, block: BlockId) -> TokenStream {
        let mut code = self.block(block);
        for &follower in &self.layout().followers[block] {
            let label = label("to", follower);
            let follower = self.nest(follower);
            code = quote!(#label: { #code } #follower);
        }
        if self.layout().heads.contains(block) {
            let label = label("again", block);
            code = quote!(#label: loop { #code });
        }
        code
    }

    fn jump(&mut self, from: BlockId, to: BlockId) -> TokenStream {
        let (keyword, label) = match self.layout().jump(from, to) {
            Jump::InPlace => return self.nest(to),
            Jump::Break => (quote!(break), label("to", to)),
            Jump::Continue => (quote!(continue), label("again", to)),
        };
        quote!(#keyword #label)
    }
}
