//! Items that do nothing but let an editor follow a symbol to its declaration, and show its docs.

use super::Emitter;
use crate::lower::Declaration;
use crate::tokens::unlinted;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

impl Emitter<'_> {
    pub fn navigation(&self) -> TokenStream {
        let items = self.semantics.declarations.iter().enumerate().map(|(index, declaration)| {
            let Declaration { name, definition, uses } = declaration;
            let is_word = !name.text.starts_with('"')
                && name.text != "gen"
                && syn::parse_str::<Ident>(&name.text).is_ok();
            let text = if is_word { name.text.clone() } else { format!("__symbol_{index}") };
            let ident = |&site: &_| Ident::new(&text, unlinted(self.sites.first(site)));
            let (declared, uses) = (ident(&name.site), uses.iter().map(ident));
            let docs = definition.map(|id| &self.block.definitions[id].docs);
            quote!(#docs struct #declared(#(*const #uses),*);)
        });
        quote!(const _: () = { #(#items)* };)
    }
}
