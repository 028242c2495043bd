//! A family of generated functions with one signature, in which equal bodies are one function.

use lr_core::id::Interner;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub struct Distinct {
    prefix: &'static str,
    attributes: TokenStream,
    /// What follows a function's name.
    signature: TokenStream,
    bodies: Interner<usize, String>,
    pub items: TokenStream,
}

impl Distinct {
    pub fn new(prefix: &'static str, attributes: TokenStream, signature: TokenStream) -> Self {
        Self {
            prefix,
            attributes,
            signature,
            bodies: Interner::default(),
            items: TokenStream::new(),
        }
    }

    /// The name of the function with this `body`, which is added to the items if it is new.
    pub fn define(&mut self, body: &TokenStream) -> Ident {
        let Self { prefix, attributes, signature, bodies, items } = self;
        let known = bodies.len();
        let index = bodies.intern(body.to_string());
        let name = format_ident!("{prefix}_{index}");
        if index == known {
            items.extend([quote!(#attributes fn #name #signature { #body })]);
        }
        name
    }
}
