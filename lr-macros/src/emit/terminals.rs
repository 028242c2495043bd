//! The private methods that tell a token's terminal, and move its value out.
//!
//! The two are apart because a token is looked at long before it is shifted, and may never be.

use super::{Emitter, number, receiver};
use lr_core::grammar::TerminalId;
use lr_core::id::Id;
use lr_core::lower::TypeId;
use lr_core::syntax::Terminal;
use lr_core::tokens::{any_run, is_punct};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;

impl Emitter<'_> {
    pub(super) fn classify_name(&self) -> Ident {
        self.method_name(format_args!("terminal"))
    }

    fn value_name(&self, terminal: TerminalId) -> Ident {
        self.method_name(format_args!("value_{}", terminal.index()))
    }

    /// Pushes the value of `token`, a `terminal`, on its stack in `outputs`, if it has one.
    pub(super) fn push_value(
        &self,
        terminal: TerminalId,
        outputs: &TokenStream,
        token: &TokenStream,
    ) -> Option<TokenStream> {
        let value_type = self.semantics.terminal_types[terminal];
        (value_type != TypeId::UNIT).then(|| {
            let (stack, name) = (super::outputs::stack(value_type), self.value_name(terminal));
            let turbofish = &self.generics.turbofish;
            quote!(#outputs.#stack.push(__user.#name #turbofish(#token));)
        })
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
        let values =
            self.declarations().filter_map(|(id, terminal)| self.value_method(id, terminal));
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

    fn value_method(&self, id: TerminalId, terminal: &Terminal) -> Option<TokenStream> {
        let Terminal { pattern, guard, binding, .. } = terminal;
        let (private, declared, bounded) =
            (&self.private, &self.generics.declared, &self.generics.bounded);
        let (name, token, binding) = (self.value_name(id), self.token_type(), binding.as_ref()?);
        let value = &self.types[self.semantics.terminal_types[id]];
        // The guard has passed once. It runs again only if it has a say in what is bound.
        let has_alternatives = any_run(pattern, |run| is_punct(&run[0], '|'));
        let guarded = guard.iter().filter(|guard| binds(guard) || has_alternatives);
        let unguarded = (!guard.as_ref().is_some_and(binds)).then(|| quote!(#pattern => #binding,));
        let receiver = receiver(&guard.clone().unwrap_or_default());
        Some(quote! {
            #[inline]
            #[allow(unused_variables, unused_mut, unreachable_patterns)]
            fn #name #declared(&#receiver, __token: #token) -> #value #bounded {
                match __token {
                    #(#pattern if #guarded => #binding,)*
                    #unguarded
                    _ => #private::unreachable(),
                }
            }
        })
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
