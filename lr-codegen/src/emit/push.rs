//! The push parser of an entry point: a thin type around the runtime's.

use super::Emitter;
use super::methods::{Bodies, EntryCode};
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    pub(super) fn push_method(&self, entry: &EntryCode<'_>) -> TokenStream {
        let (private, EntryCode { rule, start, visibility, .. }) = (&self.private, entry);
        let (allowed, docs, name) =
            (&self.block.allowed, &rule.docs, self.entry_method_name("push", entry));
        let summary = format!(
            " Makes a parser of one `{}` that is given its tokens one at a time.",
            rule.name.text
        );
        let (push, (_, arguments, _), (parameters, bounds)) =
            (&entry.push_type, self.generics.all(), self.generics.moved(private));
        let (result, refusal) = match self.is_glr() {
            true => (quote!(()), quote!(for<'__any> &'__any (): #private::NotWithGlr)),
            false => (quote!(#push #arguments), quote!()),
        };
        let body = match entry.bodies != Bodies::StandIn && !self.is_glr() {
            true => quote!(#push(#private::Push::new(#start, self))),
            false => quote!(#private::unreachable()),
        };
        quote! {
            #docs
            ///
            #[doc = #summary]
            #[inline]
            #allowed
            #visibility fn #name<#parameters>(self) -> #result where #bounds for<'__any> Self: #private::Sized, #refusal { #body }
        }
    }

    pub(super) fn push_type(
        &self,
        entry @ EntryCode { rule, value, outputs, result, visibility, .. }: &EntryCode<'_>,
    ) -> TokenStream {
        let Self { runtime, private, generics, .. } = self;
        if self.is_glr() {
            return TokenStream::new();
        }
        let (name, (declared, arguments, bounded)) = (&entry.push_type, generics.all());
        let (user, token, error) =
            (&generics.self_type, &self.aliases.token, self.error_arguments(true));
        let (location, matched) =
            (self.location_argument(), self.call(&self.matched_name(), &quote!(__token)));
        let summary = format!(
            " A parser of one `{}` that is given its tokens one at a time.",
            rule.name.text
        );
        let marker = generics.marker(&self.implying);
        let real = |code: TokenStream| {
            if entry.bodies != Bodies::StandIn { code } else { quote!(#private::unreachable()) }
        };
        let inner = if entry.bodies != Bodies::StandIn {
            quote!(#private::Push<#outputs>)
        } else {
            quote!(#private::PhantomData<#marker>)
        };
        let [feed, accepts, finish, expected, is_complete, state, state_mut, into_state] = [
            quote!(#private::Push::feed(&mut self.0, __token)),
            quote!(match #private::AsToken::token(__token) {
                #private::Some(__token) => { let __user = &self.0.user; #private::Push::accepts(&self.0, #matched) }
                #private::None => false,
            }),
            quote!(#private::Push::finish(&mut self.0, |__outputs| #result)),
            quote!(#private::Push::expected(&self.0)),
            quote!(#private::Push::is_complete(&self.0)),
            quote!(&self.0.user),
            quote!(&mut self.0.user),
            quote!(self.0.user),
        ]
        .map(real);
        // After a `&`, a `dyn` type would get another lifetime.
        let is_object = user.to_string().starts_with("dyn ");
        let lent =
            if is_object { quote!(<() as #private::Implying<#user>>::Type) } else { user.clone() };
        let (text, allowed) = (name.to_string(), &self.block.allowed);
        quote! {
            #[doc = #summary]
            #[must_use]
            #allowed
            #visibility struct #name #declared (#inner) #bounded;

            #allowed
            impl #declared #name #arguments #bounded {
                /// Takes the next token, in any form that a `parse_` method's iterator can yield,
                /// and runs the actions that can then run.
                ///
                /// # Errors
                ///
                /// A token that cannot come next, or a lexer's error, is refused and changes
                /// nothing. After any other error the parser is back at its start.
                #visibility fn feed<__Item: #runtime::IntoToken<#token #location>>(&mut self, __token: __Item) -> #private::Result<(), #runtime::Error<__Item::Error #error>> { #feed }

                /// Whether the token can come next, so that `feed` would take it.
                #visibility fn accepts<__Item: #private::AsToken<#token>>(&self, __token: &__Item) -> #private::Bool { #accepts }

                /// Ends the input, gives its value, and puts the parser back at its start.
                ///
                /// # Errors
                ///
                /// As for `feed`: an input that is not complete can still be gone on with.
                #[inline]
                #visibility fn finish(&mut self) -> #private::Result<#value, #runtime::Error<#private::Infallible #error>> { #finish }

                /// Exactly the terminals that can come next.
                #[inline]
                #visibility fn expected(&self) -> #runtime::Expected<'static> { #expected }

                /// Whether the input could end here.
                #[inline]
                #visibility fn is_complete(&self) -> #private::Bool { #is_complete }

                /// The value that the actions run on.
                #[inline]
                #visibility fn state(&self) -> &#lent { #state }

                /// The value that the actions run on, to change it between two tokens.
                #[inline]
                #visibility fn state_mut(&mut self) -> &mut #lent { #state_mut }

                /// The value that the actions ran on.
                #[inline]
                #visibility fn into_state(self) -> #user where for<'__any> #user: #private::Sized { #into_state }
            }

            #allowed
            impl #declared #private::fmt::Debug for #name #arguments #bounded {
                #[inline]
                fn fmt(&self, __formatter: &mut #private::fmt::Formatter<'_>) -> #private::fmt::Result {
                    #private::fmt::DebugStruct::finish_non_exhaustive(&mut __formatter.debug_struct(#text))
                }
            }
        }
    }
}
