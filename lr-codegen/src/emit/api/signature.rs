//! What all the methods that read a whole input share: their parameters, their bounds and their source.

use super::{Bodies, Entry};
use crate::emit::scope::Names;
use proc_macro2::TokenStream;
use quote::quote;

/// What a method makes of the user's tokens. With a `lexer`, every method reads just a text.
#[derive(Clone, Copy, PartialEq)]
pub enum Reads {
    /// It takes their values.
    Values,
    /// It keeps them whole, in a tree.
    Tokens,
    /// It keeps them whole, and borrows the text that they came from.
    TokensAndText,
}

pub struct Method<'m> {
    /// The name, before that of the rule.
    pub prefix: &'m str,
    /// `INPUT` and `RULE` are filled in.
    pub docs: &'m str,
    pub reads: Reads,
    pub result: TokenStream,
    /// It has the source as `__input`. There is none if `glr` rules the method out.
    pub body: Option<TokenStream>,
}

pub fn method(
    entry: &Entry<'_>,
    Method { prefix, docs, reads, result, body }: Method<'_>,
) -> TokenStream {
    let Entry { scope, rule, visibility, outputs, location, has_lexer, .. } = entry;
    let Names { runtime, private, .. } = &scope.names;
    let token = &scope.aliased.token;
    let mut generics = scope.generics.public_parameters.clone();
    let mut bounds = scope.generics.public_bounds.clone();
    // A method that is ruled out stays, with a bound that never holds, so that a call gets an explanation.
    if body.is_none() {
        let subject = if *has_lexer { quote!(for<'__any> &'__any ()) } else { quote!(__Tokens) };
        bounds.extend(quote!(#subject: #private::NotWithGlr,));
    }
    let body = body.filter(|_| entry.bodies != Bodies::Stubs);

    let mut parameters;
    let source;
    if *has_lexer {
        let finish = scope.names.finish();
        parameters = quote!(__text: #token);
        source = match body {
            Some(_) => {
                quote!(#private::Text::new(<#outputs as #private::Grammar>::tables(self), __text, Self::#finish))
            }
            None => quote!(__text),
        };
    } else {
        generics.extend(quote!(__Tokens));
        bounds.extend(quote!(__Tokens: #private::IntoIterator, __Tokens::Item: #runtime::IntoToken<#token #location>,));
        parameters = quote!(__tokens: __Tokens);
        if reads == Reads::TokensAndText {
            generics = quote!('__text, #generics);
            parameters = quote!(__text: &'__text #private::Str, #parameters);
        }
        let new = if reads == Reads::Values { quote!(new) } else { quote!(whole) };
        let position = &scope.aliased.location;
        source = quote!(#private::Tokens::<_, #position>::#new(#private::IntoIterator::into_iter(__tokens)));
    }

    let body = body.unwrap_or_else(|| quote!(let _ = __input; #private::unreachable()));
    let input = if *has_lexer { "text" } else { "tokens" };
    let docs = docs.replace("INPUT", input).replace("RULE", &rule.name.text);
    let rule_docs = &rule.docs;
    let allowed = &scope.allowed;
    let name = entry.method_name(prefix);
    let result = scope.implying(result);
    quote! {
        #rule_docs
        ///
        #[doc = #docs]
        #allowed
        #visibility fn #name<#generics>(&mut self, #parameters) -> #result where #bounds {
            let __input = #source;
            #body
        }
    }
}
