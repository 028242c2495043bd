//! Items that do nothing but let an editor follow a symbol to its declaration, and show its docs.

use crate::lower::Declaration;
use crate::syntax::{Definition, DefinitionId, Sites};
use crate::tokens::unlinted;
use crate::words::is_identifier;
use lr_core::id::IdVec;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// An empty enum for each symbol, named at its declaration, and a tuple that names it again at each use.
/// Those cost rustc less than most other items would.
pub fn items(
    declarations: &[Declaration],
    definitions: &IdVec<DefinitionId, Definition>,
    sites: &Sites,
) -> TokenStream {
    let mut items = TokenStream::new();
    let mut used = Vec::new();
    for (index, Declaration { name, definition, uses }) in declarations.iter().enumerate() {
        let is_word = !name.text.starts_with('"') && is_identifier(&name.text);
        let text = if is_word { name.text.clone() } else { format!("__symbol_{index}") };
        let ident = |&site: &_| Ident::new(&text, unlinted(sites.first(site)));
        let declared = ident(&name.site);
        used.extend(uses.iter().map(ident));
        let docs = definition.map(|id| &definitions[id].docs);
        items.extend(quote!(#docs enum #declared {}));
    }
    quote!(const _: () = { #items type __Uses = (#(#used,)*); };)
}
