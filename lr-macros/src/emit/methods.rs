//! The `impl` that the user sees: their own items, and the methods of each entry point.

use super::{Emitter, number};
use lr_core::grammar::EntryId;
use lr_core::lower::TypeId;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

impl Emitter<'_> {
    pub(super) fn methods(&self, body: impl Fn(EntryId) -> TokenStream) -> TokenStream {
        let (header, docs, lints) =
            (self.generics.user_impl(), &self.block.docs, &self.block.lints);
        let items = self.block.items.iter().map(|item| self.generics.adopt(item));
        let methods =
            self.semantics.entries.ids().map(|entry| self.parse_method(entry, &body(entry)));
        quote!(#docs #lints #header { #(#items)* #(#methods)* })
    }

    fn parse_method(&self, entry: EntryId, body: &TokenStream) -> TokenStream {
        let Self { runtime, private, .. } = self;
        let entry = &self.semantics.entries[entry];
        let rule = &self.block.definitions[entry.definition];
        let (docs, visibility) = (&rule.docs, &rule.visibility);
        let name =
            format_ident!("parse_{}", rule.name.text, span = self.sites.first(rule.name.site));
        let summary = format!(" Parses all of `tokens` as one `{}`.", rule.name.text);
        let value = &self.types[self.semantics.rule_types[entry.rule]];
        let (token, error) = (self.token_type(), self.error_type());
        let (parameters, bounds) = self.generics.moved();
        quote! {
            #docs
            ///
            #[doc = #summary]
            ///
            /// # Errors
            ///
            /// Stops at the first syntax error, or the first error of the lexer or of an action.
            #[allow(dead_code, non_snake_case)]
            #visibility fn #name<#parameters __Tokens>(&mut self, tokens: __Tokens) -> #private::Result<
                #value,
                #runtime::Error<<__Tokens::Item as #runtime::IntoToken<#token>>::Error, #error>,
            >
            where
                #bounds
                __Tokens: #private::IntoIterator,
                __Tokens::Item: #runtime::IntoToken<#token>,
            {
                #body
            }
        }
    }

    pub(super) fn parse_body(&self, entry: EntryId) -> TokenStream {
        let (private, outputs, (_, arguments, _)) =
            (&self.private, self.outputs_name(), self.generics.all());
        let start = number(entry);
        let parse = quote! {
            #outputs::#arguments::parse(self, #private::StateId(#start), #private::IntoIterator::into_iter(tokens))
        };
        match self.semantics.rule_types[self.semantics.entries[entry].rule] {
            TypeId::UNIT => quote!(#parse.map(|_| ())),
            value_type => {
                let stack = super::outputs::stack(value_type);
                quote!(#parse.map(|mut __outputs| __outputs.#stack.pop()))
            }
        }
    }
}
