//! Items that do nothing but let an editor follow a symbol to its declaration, and show its docs.

use crate::lower::Declaration;
use crate::syntax::{Definition, DefinitionId, Sites};
use crate::tokens::unlinted;
use crate::words::is_identifier;
use lr_core::id::IdVec;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// A struct for each symbol, named at its declaration, with a field that names it again at each use.
pub fn items(
    declarations: &[Declaration],
    definitions: &IdVec<DefinitionId, Definition>,
    sites: &Sites,
) -> TokenStream {
    let mut items = TokenStream::new();
    for (index, Declaration { name, definition, uses }) in declarations.iter().enumerate() {
        let is_word = !name.text.starts_with('"') && is_identifier(&name.text);
        let text = if is_word { name.text.clone() } else { format!("__symbol_{index}") };
        let ident = |&site: &_| Ident::new(&text, unlinted(sites.first(site)));
        let declared = ident(&name.site);
        let uses = uses.iter().map(ident);
        let docs = definition.map(|id| &definitions[id].docs);
        items.extend(quote!(#docs struct #declared(#(*const #uses),*);));
    }
    quote!(const _: () = { #items };)
}
