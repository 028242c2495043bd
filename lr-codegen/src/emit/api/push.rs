//! The push parser of an entry point: a thin type around the runtime's.

use super::{Bodies, Entry};
use crate::emit::scope::{GenericList, Names};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// The method `push_`, which makes a `parser`.
pub fn method(entry: &Entry<'_>, parser: &Ident) -> TokenStream {
    let Entry { scope, rule, start, visibility, .. } = entry;
    let private = &scope.names.private;
    let arguments = &scope.generics.on_type.arguments;
    let (result, refusal) = match entry.is_glr {
        true => (quote!(()), quote!(for<'__any> &'__any (): #private::NotWithGlr)),
        false => (quote!(#parser #arguments), quote!()),
    };
    let body = match entry.bodies == Bodies::Stubs || entry.is_glr {
        true => quote!(#private::unreachable()),
        false => quote!(#parser(#private::Push::new(#start, self))),
    };
    let docs = &rule.docs;
    let summary = format!(
        " Makes a parser of one `{}` that is given its tokens one at a time.",
        rule.name.text
    );
    let allowed = &scope.allowed;
    let name = entry.method_name("push");
    let parameters = &scope.generics.public_parameters;
    let bounds = &scope.generics.public_bounds;
    quote! {
        #docs
        ///
        #[doc = #summary]
        #[inline]
        #allowed
        #visibility fn #name<#parameters>(self) -> #result where #bounds for<'__any> Self: #private::Sized, #refusal { #body }
    }
}

pub fn parser_type(entry: &Entry<'_>, name: &Ident) -> TokenStream {
    let Entry { scope, rule, value_type, outputs, location, result, visibility, .. } = entry;
    let Names { runtime, private, .. } = &scope.names;
    let GenericList { declared, arguments, bounded } = &scope.generics.on_type;
    let user = &scope.generics.self_type;
    let token = &scope.aliased.token;
    let error = &entry.errors.error;
    let is_stub = entry.bodies == Bodies::Stubs;
    let marker = &scope.marker;
    let inner = if is_stub {
        quote!(#private::PhantomData<#marker>)
    } else {
        quote!(#private::Push<#outputs>)
    };

    let body = |code| if is_stub { quote!(#private::unreachable()) } else { code };
    let matched = scope.call(&scope.names.classifier(), &quote!(__token));
    let feed = body(quote!(#private::Push::feed(&mut self.0, __token)));
    let accepts = body(quote!(match #private::AsToken::token(__token) {
        #private::Some(__token) => { let __user = &self.0.user; #private::Push::accepts(&self.0, #matched) }
        #private::None => false,
    }));
    let finish = body(quote!(#private::Push::finish(&mut self.0, |__outputs| #result)));
    let expected = body(quote!(#private::Push::expected(&self.0)));
    let is_complete = body(quote!(#private::Push::is_complete(&self.0)));
    let state = body(quote!(&self.0.user));
    let state_mut = body(quote!(&mut self.0.user));
    let into_state = body(quote!(self.0.user));

    // Directly after a `&`, a `dyn` type would get the lifetime of the reference.
    let is_object = user.to_string().starts_with("dyn ");
    let lent =
        if is_object { quote!(<() as #private::Implying<#user>>::Type) } else { user.clone() };
    let summary =
        format!(" A parser of one `{}` that is given its tokens one at a time.", rule.name.text);
    let text = name.to_string();
    let allowed = &scope.allowed;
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
            #visibility fn finish(&mut self) -> #private::Result<#value_type, #runtime::Error<#private::Infallible #error>> { #finish }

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
