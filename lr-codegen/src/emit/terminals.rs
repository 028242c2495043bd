//! The private methods that tell a token's terminal, and move its value out.
//!
//! The two are apart because a token is looked at long before it is shifted, and may never be.

use super::{Emitter, number, receiver};
use crate::lower::TypeId;
use crate::syntax::Terminal;
use crate::tokens::{any_run, is_punct};
use lr_core::grammar::TerminalId;
use lr_core::id::Id;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;

impl Emitter<'_> {
    pub(super) fn classify_name(&self) -> Ident {
        self.method_name(format_args!("terminal"))
    }

    fn value_name(&self, terminal: TerminalId) -> Ident {
        self.method_name(format_args!("value_{}", terminal.index()))
    }

    /// The value of `token`, a `terminal`, if it has one.
    pub(super) fn token_value(
        &self,
        terminal: TerminalId,
        matched: &TokenStream,
        token: &TokenStream,
    ) -> Option<TokenStream> {
        let value_type = self.semantics.terminal_types[terminal];
        (value_type != TypeId::UNIT).then(|| {
            let name = self.value_name(terminal);
            let turbofish = &self.generics.turbofish;
            let keywords = self.soft_keywords(terminal).map(|(keyword, _)| {
                let (id, name) = (
                    number(keyword),
                    self.method_name(format_args!("fallback_{}", keyword.index())),
                );
                quote!(if #matched.0 == #id { __user.#name #turbofish(#token) } else)
            });
            quote!(#(#keywords)* { __user.#name #turbofish(#token) })
        })
    }

    /// The terminals that fall back to `terminal`.
    fn soft_keywords(&self, terminal: TerminalId) -> impl Iterator<Item = (TerminalId, &Terminal)> {
        self.declarations()
            .filter(move |&(id, _)| self.grammar.terminals[id].fallback == Some(terminal))
    }

    fn placeholder_name(&self, terminal: TerminalId) -> Ident {
        self.method_name(format_args!("placeholder_{}", terminal.index()))
    }

    /// The arm of `conjure` for `terminal`, if it has a placeholder.
    pub(super) fn placeholder_arm(&self, terminal: TerminalId) -> Option<TokenStream> {
        let value_type = self.semantics.terminal_types[terminal];
        let (id, stack, name) =
            (number(terminal), super::outputs::stack(value_type), self.placeholder_name(terminal));
        let turbofish = &self.generics.turbofish;
        (value_type != TypeId::UNIT && self.grammar.terminals[terminal].is_insertable)
            .then(|| quote!(#id => self.#stack.push(__user.#name #turbofish()),))
    }

    fn placeholder_method(&self, id: TerminalId, terminal: &Terminal) -> Option<TokenStream> {
        let (name, body) = (self.placeholder_name(id), terminal.placeholder.as_ref()?);
        let (declared, bounded) = (&self.generics.declared, &self.generics.bounded);
        let (receiver, value) = (receiver(body), &self.types[self.semantics.terminal_types[id]]);
        Some(quote!(fn #name #declared(&mut #receiver) -> #value #bounded { #body }))
    }

    fn declarations(&self) -> impl Iterator<Item = (TerminalId, &Terminal)> {
        let all = self.semantics.declared.iter().copied().zip(&self.block.terminals);
        all.filter(|(_, terminal)| !terminal.pattern.is_empty())
    }

    pub(super) fn terminal_methods(&self) -> TokenStream {
        let (name, token) = (self.classify_name(), self.token_type());
        let (private, declared, bounded) =
            (&self.private, &self.generics.declared, &self.generics.bounded);
        let guards =
            self.declarations().filter_map(|(_, terminal)| terminal.guard.clone()).collect();
        let receiver = receiver(&guards);
        let arms = self.declarations().map(|(id, terminal)| self.classify_arm(id, terminal));
        let unmatched = number(self.grammar.terminals.len());
        let values = self.declarations().flat_map(|(id, terminal)| {
            let own = terminal.binding.as_ref().map(|binding| {
                self.extractor(&self.value_name(id), terminal, id, &quote!(#binding))
            });
            let value = terminal.fallback.as_ref().and_then(|fallback| fallback.1.as_ref());
            let name = self.method_name(format_args!("fallback_{}", id.index()));
            let soft = value
                .zip(self.grammar.terminals[id].fallback)
                .map(|(value, target)| self.extractor(&name, terminal, target, value));
            [own, soft, self.placeholder_method(id, terminal)]
        });
        quote! {
            #[inline]
            #[allow(unused_variables, unused_mut, unused_parens, unreachable_code)]
            fn #name #declared(&#receiver, __token: &#token) -> #private::TerminalId #bounded {
                #private::TerminalId(match *__token {
                    #(#arms)*
                    #[allow(unreachable_patterns)]
                    _ => #unmatched,
                })
            }
            #(#values)*
        }
    }

    /// A pattern moves its bindings out only after its guard has passed, so returning from the
    /// guard matches a borrowed token just as an owned one would match.
    fn classify_arm(
        &self,
        id: TerminalId,
        Terminal { pattern, guard, .. }: &Terminal,
    ) -> TokenStream {
        let (private, id) = (&self.private, number(id));
        let condition = match guard {
            None if binds_nothing(pattern) => return quote!(#pattern => #id,),
            None => quote!(),
            Some(guard) if binds(guard) => quote!(#guard &&),
            Some(guard) => quote!((#guard) &&),
        };
        quote!(#pattern if #condition return #private::TerminalId(#id) => #id,)
    }

    /// A method that gives `binding`, a value for `id`, of a token that matches `terminal`.
    fn extractor(
        &self,
        name: &Ident,
        terminal: &Terminal,
        id: TerminalId,
        binding: &TokenStream,
    ) -> TokenStream {
        let Terminal { pattern, guard, .. } = terminal;
        let (private, declared, bounded) =
            (&self.private, &self.generics.declared, &self.generics.bounded);
        let token = self.token_type();
        let value = &self.types[self.semantics.terminal_types[id]];
        // The guard has passed once. It runs again only if it has a say in what is bound.
        let has_alternatives = any_run(pattern, |run| is_punct(&run[0], '|'));
        let guarded = guard.iter().filter(|guard| binds(guard) || has_alternatives);
        let unguarded = (!guard.as_ref().is_some_and(binds)).then(|| quote!(#pattern => #binding,));
        let receiver = receiver(&quote!(#guard #binding));
        quote! {
            #[inline]
            #[allow(unused_variables, unused_mut, unreachable_patterns)]
            fn #name #declared(&#receiver, __token: #token) -> #value #bounded {
                match __token {
                    #(#pattern if #guarded => #binding,)*
                    #unguarded
                    _ => #private::unreachable(),
                }
            }
        }
    }
}

/// Whether `guard` is an `if let`.
fn binds(guard: &TokenStream) -> bool {
    guard.clone().into_iter().any(|token| matches!(token, TokenTree::Ident(word) if word == "let"))
}

/// Whether `pattern` is plainly made of literals and paths. A lone identifier might be a binding.
fn binds_nothing(pattern: &TokenStream) -> bool {
    let tokens = Vec::from_iter(pattern.clone());
    tokens.split(|token| is_punct(token, '|')).all(|alternative| {
        let is_path = alternative.iter().any(|token| is_punct(token, ':'));
        alternative.iter().all(|token| match token {
            TokenTree::Literal(_) => true,
            TokenTree::Ident(_) => is_path,
            TokenTree::Punct(punct) => punct.as_char() != '@',
            TokenTree::Group(_) => false,
        })
    })
}
