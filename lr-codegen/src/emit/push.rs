//! The push parser of an entry point: a thin type around the runtime's.

use super::Emitter;
use super::methods::{Bodies, Entry};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};

impl Emitter<'_> {
    /// `CalcExprPush`.
    fn push_name(&self, entry: &Entry<'_>) -> Ident {
        let owner = last_name(&self.block.self_type).unwrap_or_default();
        let capitalised = |word: &str| {
            word.chars()
                .take(1)
                .flat_map(char::to_uppercase)
                .chain(word.chars().skip(1))
                .collect::<String>()
        };
        let rule: String = entry.rule.name.text.split('_').map(capitalised).collect();
        format_ident!("{}{rule}Push", owner.trim_start_matches("r#"))
    }

    pub(super) fn push_method(&self, entry: &Entry<'_>) -> TokenStream {
        let (private, tables, Entry { rule, start, .. }) =
            (&self.private, self.tables_name(), entry);
        let (docs, visibility, name) =
            (&rule.docs, &rule.visibility, self.entry_method_name("push", entry));
        let summary = format!(
            " Makes a parser of one `{}` that is given its tokens one at a time.",
            rule.name.text
        );
        let (push, (_, arguments, _), (parameters, bounds)) =
            (self.push_name(entry), self.generics.all(), self.generics.moved());
        let (result, refusal) = match self.is_glr() {
            true => (quote!(()), quote!(for<'__any> &'__any (): #private::glr::NotWithGlr)),
            false => (quote!(#push #arguments), quote!()),
        };
        let body = match entry.bodies != Bodies::StandIn && !self.is_glr() {
            true => quote!(#push(#private::Push::new(self, &#tables, #start))),
            false => quote!(#private::unreachable()),
        };
        quote! {
            #docs
            ///
            #[doc = #summary]
            #[inline]
            #[allow(dead_code, non_snake_case, private_interfaces, unused_lifetimes, clippy::all, clippy::pedantic)]
            #visibility fn #name<#parameters>(self) -> #result where #bounds #refusal { #body }
        }
    }

    pub(super) fn push_type(
        &self,
        entry @ Entry { rule, value, outputs, result, .. }: &Entry<'_>,
    ) -> TokenStream {
        let Self { runtime, private, generics, .. } = self;
        if self.is_glr() {
            return TokenStream::new();
        }
        let (name, (declared, arguments, bounded)) = (self.push_name(entry), generics.all());
        let (user, token, error, visibility) =
            (&generics.self_type, self.token_type(), self.error_type(), &rule.visibility);
        let summary = format!(
            " A parser of one `{}` that is given its tokens one at a time.",
            rule.name.text
        );
        let marker = generics.marker();
        let real = |code: TokenStream| {
            if entry.bodies != Bodies::StandIn { code } else { quote!(#private::unreachable()) }
        };
        let inner = if entry.bodies != Bodies::StandIn {
            quote!(#private::Push<#outputs>)
        } else {
            quote!(#private::PhantomData<#marker>)
        };
        let [feed, finish, expected, is_complete, state, state_mut, into_state] = [
            quote!(self.0.feed(__token)),
            quote!(self.0.finish().map(#result)),
            quote!(self.0.expected()),
            quote!(self.0.is_complete()),
            quote!(&self.0.user),
            quote!(&mut self.0.user),
            quote!(self.0.user),
        ]
        .map(real);
        let text = name.to_string();
        quote! {
            #[doc = #summary]
            #[must_use]
            #[allow(dead_code, non_camel_case_types, private_bounds)]
            #visibility struct #name #declared (#inner) #bounded;

            #[allow(dead_code, private_bounds, private_interfaces, unused_variables)]
            impl #declared #name #arguments #bounded {
                /// Takes the next token, in any form that a `parse_` method's iterator can yield,
                /// and runs the actions that can then run.
                ///
                /// # Errors
                ///
                /// A token that cannot come next, or a lexer's error, is refused and changes
                /// nothing. After any other error the parser is back at its start.
                #visibility fn feed<__Item: #runtime::IntoToken<#token>>(&mut self, __token: __Item) -> #private::Result<(), #runtime::Error<__Item::Error, #error>> { #feed }

                /// Ends the input, gives its value, and puts the parser back at its start.
                ///
                /// # Errors
                ///
                /// As for `feed`: an input that is not complete can still be gone on with.
                #[inline]
                #visibility fn finish(&mut self) -> #private::Result<#value, #runtime::Error<#private::Infallible, #error>> { #finish }

                /// Exactly the terminals that can come next.
                #[inline]
                #visibility fn expected(&self) -> #runtime::Expected<'static> { #expected }

                /// Whether the input could end here.
                #[inline]
                #visibility fn is_complete(&self) -> #private::Bool { #is_complete }

                /// The value that the actions run on.
                #[inline]
                #visibility fn state(&self) -> &#user { #state }

                /// The value that the actions run on, to change it between two tokens.
                #[inline]
                #visibility fn state_mut(&mut self) -> &mut #user { #state_mut }

                /// The value that the actions ran on.
                #[inline]
                #visibility fn into_state(self) -> #user { #into_state }
            }

            impl #declared #private::fmt::Debug for #name #arguments #bounded {
                #[inline]
                fn fmt(&self, __formatter: &mut #private::fmt::Formatter<'_>) -> #private::fmt::Result {
                    __formatter.debug_struct(#text).finish_non_exhaustive()
                }
            }
        }
    }
}

/// The last name in a type's path.
fn last_name(tokens: &TokenStream) -> Option<String> {
    let path = tokens.clone().into_iter().take_while(|token| !crate::tokens::is_punct(token, '<'));
    let names = path.filter_map(|token| match token {
        TokenTree::Ident(name) => Some(name.to_string()),
        TokenTree::Group(fragment) => last_name(&fragment.stream()),
        _ => None,
    });
    names.last()
}
