//! Generated functions, of which those with equal bodies are one.

use lr_core::id::Interner;
use proc_macro2::TokenStream;

#[derive(Default)]
pub struct Distinct {
    bodies: Interner<usize, String>,
    pub items: TokenStream,
}

impl Distinct {
    /// The number of the function with this `body`. If there is none yet, `item` writes it.
    pub fn define(&mut self, body: &TokenStream, item: impl FnOnce(usize) -> TokenStream) -> usize {
        let (known, id) = (self.bodies.len(), self.bodies.intern(body.to_string()));
        if id == known {
            self.items.extend(item(id));
        }
        id
    }
}
