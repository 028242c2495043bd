//! With `tokens`: the `match` that tells the terminal of a token, and leaves the token whole.
//!
//! A pattern moves its bindings out once its guard has passed. So each guard ends in a `return`, and
//! no move is ever reached.

use super::terminals::{Declared, condition, used_bindings};
use super::{Emitter, number};
use crate::syntax::Terminal;
use lr_core::id::Id;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

impl Emitter<'_> {
    /// The method that tries all the terminals.
    pub(super) fn matched_name(&self) -> Ident {
        self.method_name(format_args!("matched"))
    }

    /// If some terminal's value is taken early, a token goes through these parts in turn: each such
    /// terminal by itself, and each row of others.
    fn parts(&self) -> Vec<Vec<Declared<'_>>> {
        let all = Vec::from_iter(self.declarations());
        let has_early = all.iter().any(|&declared| self.is_early(declared));
        let parts = all.chunk_by(|&left, &right| !self.is_early(left) && !self.is_early(right));
        parts.filter(|_| has_early).map(Vec::from).collect()
    }

    fn part_name(&self, part: &[Declared<'_>]) -> Ident {
        self.method_name(format_args!("matched_{}", part[0].id.index()))
    }

    /// With `always_inline`, the `match` is copied before it is optimised, which is slow for many copies.
    pub(super) fn matched_methods(&self, always_inline: bool) -> TokenStream {
        if self.block.lexer.is_some() {
            return TokenStream::new();
        }
        let inline = match always_inline {
            true => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
            false => quote!(#[inline]),
        };
        let whole = self.matched_method(&self.matched_name(), &Vec::from_iter(self.declarations()));
        let parts = self.parts().into_iter().filter(|part| !self.is_early(part[0]));
        let parts = parts.map(|part| self.matched_method(&self.part_name(&part), &part));
        quote!(#inline #whole #(#[inline] #parts)*)
    }

    fn matched_method(&self, name: &Ident, all: &[Declared<'_>]) -> TokenStream {
        let private = &self.private;
        let arms = all.iter().map(|&declared| {
            let Terminal { lints, pattern, guard, .. } = declared.entry;
            let id = number(declared.id);
            if self.is_bare(declared) {
                return quote!(#lints #pattern => #id,);
            }
            let guard = guard.iter().map(condition);
            let used = used_bindings(declared.entry);
            // The values are there for the types that are inferred from them.
            let values = self.readings(declared).into_iter().map(|reading| self.with_value(&reading, &quote!()));
            quote! {
                #lints #pattern if #(#guard &&)* { #(let _ = &#used;)* true } && return #private::TerminalId(#id)
                    => { #(#values)* #id }
            }
        });
        let unmatched = number(self.grammar.terminals.len());
        let body = quote!(#private::TerminalId(match *__token { #(#arms)* _ => #unmatched }));
        let token = &self.aliases.token;
        self.token_method(name, &quote!(__token: &#token), &quote!(#private::TerminalId), &body)
    }

    /// The methods `classify` and `take_early` of the trait `Grammar`.
    pub(super) fn classifiers(&self) -> TokenStream {
        let unmatched = number(self.grammar.terminals.len());
        let lent = |name: &Ident| {
            let call = self.call(name, &quote!(__token));
            quote!(if let __lr::Some(__token) = &__lexeme.token { __lexeme.matched = #call; })
        };
        let parts = self.parts();
        let tries = parts.iter().map(|part| {
            if !self.is_early(part[0]) {
                let lent = lent(&self.part_name(part));
                return quote!(#lent if __lexeme.matched.0 != #unmatched { return; });
            }
            let id = number(part[0].id);
            let call = self.early_call(part[0].id, &quote!(__counts_as));
            quote!(if #call { __lexeme.matched = __lr::TerminalId(#id); return; })
        });
        let body = match parts.is_empty() {
            true => lent(&self.matched_name()),
            false => quote!(__lexeme.matched = __lr::TerminalId(#unmatched); #(#tries)*),
        };
        let again =
            self.declarations().filter(|&declared| self.is_early(declared)).map(|declared| {
                let id = number(declared.id);
                let call = self.early_call(declared.id, &quote!(|_| __lr::Some(__terminal)));
                quote!(#id => { #call; })
            });
        let take_early = (!parts.is_empty()).then(|| quote! {
            fn take_early(__user: &Self::User, __terminal: __lr::TerminalId, __lexeme: &mut __lr::Lexeme<Self>) {
                match __lexeme.matched.0 { #(#again)* _ => {} }
            }
        });
        quote! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn classify(
                __user: &Self::User,
                __lexeme: &mut __lr::Lexeme<Self>,
                mut __counts_as: impl __lr::FnMut(__lr::TerminalId) -> __lr::Option<__lr::TerminalId>,
            ) { #body }
            #take_early
        }
    }
}
