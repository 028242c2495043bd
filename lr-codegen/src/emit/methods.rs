//! The `impl` that the user sees: their own items, and the methods of each entry point.

use super::{Emitter, number};
use crate::lower::TypeId;
use crate::syntax::Definition;
use lr_core::grammar::EntryId;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// A grammar with errors has its methods too, so that their callers raise no more.
#[derive(Clone, Copy, PartialEq)]
pub enum Bodies {
    Real { follows_forks: bool },
    StandIn,
}

/// An entry point, as its methods spell it.
pub struct Entry<'e> {
    pub rule: &'e Definition,
    pub bodies: Bodies,
    pub value: &'e TokenStream,
    /// The type of the output stacks, and an expression for the state to start in.
    pub outputs: TokenStream,
    pub start: TokenStream,
    /// A closure from the output stacks to the result.
    pub result: TokenStream,
}

impl Emitter<'_> {
    pub(super) fn methods(&self, bodies: Bodies) -> TokenStream {
        let (header, docs, lints) =
            (self.generics.user_impl(), &self.block.docs, &self.block.lints);
        let items = self.block.items.iter().map(|item| self.generics.adopt(item));
        let entries: Vec<_> =
            self.semantics.entries.ids().map(|id| self.entry(id, bodies)).collect();
        let methods = entries.iter().flat_map(|entry| {
            let forest = self.is_glr().then(|| self.forest_method(entry));
            [
                self.parse_method(entry),
                self.recover_method(entry),
                self.push_method(entry),
                self.tree_method(entry),
            ]
            .into_iter()
            .chain(forest)
        });
        let push_types = entries.iter().map(|entry| self.push_type(entry));
        quote!(#docs #lints #header { #(#items)* #(#methods)* } #(#push_types)*)
    }

    fn entry(&self, id: EntryId, bodies: Bodies) -> Entry<'_> {
        let (private, entry) = (&self.private, &self.semantics.entries[id]);
        let (name, (_, arguments, _), start) =
            (self.outputs_name(), self.generics.all(), number(id));
        let (outputs, value_type) =
            (quote!(#name::#arguments), self.semantics.rule_types[entry.rule]);
        let result = match (value_type, super::outputs::stack(value_type)) {
            (TypeId::UNIT, _) => quote!(|_: #outputs| ()),
            (_, stack) => quote!(|mut __outputs: #outputs| __outputs.#stack.pop()),
        };
        let (rule, start) =
            (&self.block.definitions[entry.definition], quote!(#private::StateId(#start)));
        Entry { rule, bodies, value: &self.types[value_type], outputs, start, result }
    }

    pub(super) fn entry_method_name(&self, prefix: &str, entry: &Entry<'_>) -> Ident {
        format_ident!(
            "{prefix}_{}",
            entry.rule.name.text,
            span = self.sites.first(entry.rule.name.site)
        )
    }

    fn lexer_error(&self) -> TokenStream {
        let (runtime, token) = (self.runtime, self.token_type());
        quote!(<__Tokens::Item as #runtime::IntoToken<#token>>::Error)
    }

    /// A method that reads `__tokens`, which its body has as an iterator.
    fn method(
        &self,
        entry: &Entry<'_>,
        prefix: &str,
        docs: &str,
        result: &TokenStream,
        body: Option<TokenStream>,
    ) -> TokenStream {
        let Self { runtime, private, .. } = self;
        let Definition { docs: own_docs, visibility, name: rule, .. } = entry.rule;
        let (name, docs) =
            (self.entry_method_name(prefix, entry), docs.replace("RULE", &rule.text));
        let (token, (parameters, bounds)) = (self.token_type(), self.generics.moved());
        let refusal = body.is_none().then(|| quote!(__Tokens: #private::glr::NotWithGlr,));
        let body = body
            .filter(|_| entry.bodies != Bodies::StandIn)
            .unwrap_or_else(|| quote!(let _ = __tokens; #private::unreachable()));
        quote! {
            #own_docs
            ///
            #[doc = #docs]
            #[allow(dead_code, non_snake_case)]
            #visibility fn #name<#parameters __Tokens>(&mut self, __tokens: __Tokens) -> #result
            where
                #bounds
                #refusal
                __Tokens: #private::IntoIterator,
                __Tokens::Item: #runtime::IntoToken<#token>,
            {
                let __tokens = #private::IntoIterator::into_iter(__tokens);
                #body
            }
        }
    }

    fn parse_method(
        &self,
        entry @ Entry { value, outputs, start, result, .. }: &Entry<'_>,
    ) -> TokenStream {
        let Self { runtime, private, .. } = self;
        let (lexer, error, tables) = (self.lexer_error(), self.error_type(), self.tables_name());
        let docs = " Parses all the tokens as one `RULE`.\n\n # Errors\n\n Stops at the first syntax error, or the first error of the lexer or of an action.";
        let body = match entry.bodies == (Bodies::Real { follows_forks: true }) {
            true => quote!(#private::glr::parse(self, &#tables, #start, __tokens).map(#result)),
            false => quote!(#outputs::parse(self, #start, __tokens).map(#result)),
        };
        self.method(
            entry,
            "parse",
            docs,
            &quote!(#private::Result<#value, #runtime::Error<#lexer, #error>>),
            Some(body),
        )
    }

    fn recover_method(
        &self,
        entry @ Entry { value, outputs, start, result, .. }: &Entry<'_>,
    ) -> TokenStream {
        let Self { runtime, private, .. } = self;
        let (lexer, error, tables) = (self.lexer_error(), self.error_type(), self.tables_name());
        let docs = " Parses all the tokens as one `RULE`, and goes on after errors.";
        let body = (!self.is_glr()).then(
            || quote!(#private::recover::<#outputs, _, _>(self, &#tables, #start, __tokens, #result)),
        );
        self.method(
            entry,
            "recover",
            docs,
            &quote!(#runtime::Recovered<#value, #lexer, #error>),
            body,
        )
    }

    fn tree_method(&self, entry @ Entry { outputs, start, .. }: &Entry<'_>) -> TokenStream {
        let Self { runtime, private, .. } = self;
        let (lexer, token, tables) = (self.lexer_error(), self.token_type(), self.tables_name());
        let docs = " Gives the derivation tree of the tokens as one `RULE`, and runs no action.\n\n # Errors\n\n Stops at the first syntax error, or the first error of the lexer.";
        let glr = self.is_glr().then(|| quote!(glr::));
        let body = quote!(#private::#glr tree::<#outputs, _>(self, &#tables, #start, __tokens));
        self.method(
            entry,
            "tree",
            docs,
            &quote!(#private::Result<#runtime::Tree<#token>, #runtime::Error<#lexer>>),
            Some(body),
        )
    }

    fn forest_method(
        &self,
        entry @ Entry { value, outputs, start, result, .. }: &Entry<'_>,
    ) -> TokenStream {
        let Self { runtime, private, .. } = self;
        let (lexer, token, error, tables) =
            (self.lexer_error(), self.token_type(), self.error_type(), self.tables_name());
        let docs = " Gives all the derivations of the tokens as one `RULE`, and runs no action.\n\n # Errors\n\n Stops at the first syntax error, or the first error of the lexer.";
        let evaluate =
            quote!(|__all, __user, __chosen| __all.evaluate(__user, __chosen).map(#result));
        let body = quote!(#private::glr::forest::<#outputs, _, _>(self, &#tables, #start, __tokens, #evaluate));
        let forest = quote!(#runtime::Forest<Self, #token, #value, #error>);
        self.method(
            entry,
            "forest",
            docs,
            &quote!(#private::Result<#forest, #runtime::Error<#lexer>>),
            Some(body),
        )
    }
}
