//! The one `match` that tells a token's terminal and takes its value.
//!
//! A pattern moves its bindings out only after its guard has passed. So a last guard can ask whether
//! the token is wanted, and break out with it whole if it is not, or if it has no value.

use super::names::variant;
use super::{Emitter, number, receiver};
use crate::direct::MAX_PULLS;
use crate::lower::TypeId;
use crate::syntax::Terminal;
use crate::tokens::{any_run, is_punct};
use lr_core::grammar::TerminalId;
use lr_core::id::Id;
use lr_core::ordered::OrderedSet;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;

/// An unoptimised frame has room for all that a `match` binds, so one with more types is cut.
const TYPES_IN_A_MATCH: usize = 12;

pub type Declared<'d> = (TerminalId, &'d Terminal);

impl Emitter<'_> {
    /// The types of the terminals that have a value.
    pub(super) fn value_types(&self) -> OrderedSet<TypeId> {
        let error = self.grammar.uses_error().then_some(&TerminalId::ERROR);
        let all = self
            .semantics
            .declared
            .iter()
            .chain(error)
            .map(|&id| self.semantics.terminal_types[id]);
        all.filter(|&id| id != TypeId::UNIT).collect()
    }

    /// Its types are parameters, so it needs none of the block's.
    pub(super) fn value_enum(&self) -> TokenStream {
        let (name, variants) =
            (self.type_name("Value"), Vec::from_iter(self.value_types().into_iter().map(variant)));
        quote!(enum #name<#(#variants),*> { #(#variants(#variants),)* })
    }

    fn value_type(&self) -> TokenStream {
        let (name, types) = (
            self.type_name("Value"),
            self.value_types().into_iter().map(|id| &self.aliases.types[id]),
        );
        quote!(#name<#(#types),*>)
    }

    fn all_declarations(&self) -> impl Iterator<Item = Declared<'_>> {
        self.semantics.declared.iter().copied().zip(&self.block.terminals)
    }

    /// Those that have a pattern.
    pub(super) fn declarations(&self) -> impl Iterator<Item = Declared<'_>> {
        self.all_declarations().filter(|(_, terminal)| !terminal.pattern.is_empty())
    }

    /// The declarations of each `match`, and the name of its method.
    fn matches(&self) -> Vec<(Ident, Vec<Declared<'_>>)> {
        let (mut parts, mut types) = (vec![Vec::new()], OrderedSet::from_iter([TypeId::UNIT]));
        for declared in self.declarations() {
            let own = self.semantics.terminal_types[declared.0];
            if types.insert(own) && types.len() > TYPES_IN_A_MATCH + 1 {
                parts.push(Vec::new());
                types = OrderedSet::from_iter([TypeId::UNIT, own]);
            }
            parts.last_mut().into_iter().for_each(|part| part.push(declared));
        }
        (0..).map(|index| self.method_name(format_args!("classify_{index}"))).zip(parts).collect()
    }

    /// The items of the trait `Terminals`.
    pub(super) fn terminals_items(&self) -> TokenStream {
        let (user, token, value) =
            (&self.generics.self_type, &self.aliases.token, self.value_type());
        let (turbofish, (_, witness)) = (&self.generics.turbofish, self.witness());
        let calls = self
            .matches()
            .into_iter()
            .map(|(name, _)| quote!(__user.#name #turbofish(#witness __token, __taker)));
        let (calls, unmatched) = (Vec::from_iter(calls), number(self.grammar.terminals.len()));
        let body = match &*calls {
            _ if self.block.lexer.is_some() => self.classify_text(),
            [only] => only.clone(),
            _ => quote! {
                let __parts: &[fn(&Self::User, Self::Token, &mut __lr::Taker<_, _>) -> _] =
                    &[#(|__user, __token, __taker| #calls),*];
                let mut __left = (__lr::TerminalId(#unmatched), __token);
                for __part in __parts {
                    if __left.0.0 == #unmatched {
                        __left = __part(__user, __left.1, __taker)?;
                    }
                }
                __lr::Some(__left)
            },
        };
        let places = self.place_items();
        quote! {
            type User = #user;
            type Token = #token;
            type Value = #value;
            #places

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn classify(__user: &Self::User, __token: Self::Token, __taker: &mut __lr::Taker<impl __lr::Receiver<Self::Value>, impl __lr::Judge>)
                -> __lr::Option<(__lr::TerminalId, Self::Token)> { #body }
        }
    }

    /// Those of the items that are about positions, and the token of an error.
    fn place_items(&self) -> TokenStream {
        let location = &self.aliases.location;
        let origin = self
            .block
            .origin
            .clone()
            .unwrap_or_else(|| quote!(<#location as __lr::Origin>::origin()));
        let token = &self.aliases.token;
        let kept = match self.block.options.keep_token {
            false => quote!(
                type Kept = __lr::Infallible;
            ),
            true => quote! {
                type Kept = #token;
                const KEEPS: __lr::Bool = true;

                fn keep(__token: &Self::Token) -> __lr::Option<Self::Kept> {
                    __lr::Some(<#token as __lr::Clone>::clone(__token))
                }
            },
        };
        let matched = self.matched_call(&quote!(__user));
        let deferring = self.defers.then(|| quote! {
            const DEFERS: __lr::Bool = true;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn matched(__user: &Self::User, __token: &Self::Token) -> __lr::TerminalId { #matched }
        });
        quote! {
            type Location = #location;
            #kept
            #deferring

            #[inline]
            fn origin() -> Self::Location { #origin }
        }
    }

    /// The parser pulls a token at so many places.
    pub(super) fn terminal_methods(&self, pulls: usize) -> TokenStream {
        let (private, unmatched) = (&self.private, number(self.grammar.terminals.len()));
        let (mut methods, mut linted) = (TokenStream::new(), self.plain_match());
        let matches = if self.block.lexer.is_some() { Vec::new() } else { self.matches() };
        for (index, (name, all)) in matches.iter().enumerate() {
            // Bare arms are a table look-up, if no other arm stands among them.
            let reach = all.iter().rposition(|&it| !self.is_bare(it)).map_or(0, |last| last + 1);
            let arms = all[..reach].iter().map(|&it| self.arms(it));
            let bare = all.iter().filter(|&&it| self.is_bare(it)).map(
                |(id, Terminal { lints, pattern, .. })| {
                    let id = number(*id);
                    quote!(#lints #pattern => #id,)
                },
            );
            let first =
                (reach > 0).then(|| quote!(match __token { #(#arms)* _ => {} } __taker.part();));
            let (linted, matched) = (linted.take(), quote!(#private::TerminalId(__matched)));
            let onward = (index + 1 < matches.len()).then(|| {
                quote!(if __matched == #unmatched { return #private::Some((#matched, __token)); })
            });
            let body = quote! {
                #linted
                let __matched = '__whole: { #first match __token { #(#bare)* _ => #unmatched } };
                #onward
                __taker.leave(#matched, __token)
            };
            methods.extend(self.matching_method(name, &body, pulls));
        }
        methods.extend(self.matched_method(pulls));
        methods.extend(self.finish_method());
        methods.extend(self.all_declarations().filter_map(|it| self.placeholder_method(it)));
        methods
    }

    /// The arms as written, never run. rustc takes an arm with a guard of ours to hide no later one,
    /// and would not warn. What it says of both copies in one function, it says once.
    fn plain_match(&self) -> Option<TokenStream> {
        let private = &self.private;
        let arms =
            self.declarations().map(|declared @ (_, Terminal { lints, pattern, guard, .. })| {
                let (guard, body) =
                    (guard.iter(), self.taking(declared).unwrap_or_else(|| quote!(#private::None)));
                quote!(#lints #pattern #(if #guard)* => #body,)
            });
        let is_needed = self.declarations().any(|declared| !self.is_bare(declared));
        is_needed
            .then(|| quote!(if false { return match __token { #(#arms)* _ => #private::None }; }))
    }

    fn matching_method(&self, name: &Ident, body: &TokenStream, pulls: usize) -> TokenStream {
        // `inline(always)` copies the `match` before it is optimised.
        let inline = match pulls <= MAX_PULLS {
            true => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
            false => quote!(#[inline]),
        };
        let (private, declared, bounded) =
            (&self.private, &self.generics.declared, &self.generics.bounded);
        let (lints, token, value) =
            (&self.block.token_lints, &self.aliases.token, self.value_type());
        let (receiver, (witness, _)) = (self.matching_receiver(), self.witness());
        quote! {
            #lints
            #inline
            fn #name #declared(&#receiver, #witness __token: #token, __taker: &mut #private::Taker<impl #private::Receiver<#value>, impl #private::Judge>)
                -> #private::Option<(#private::TerminalId, #token)> #bounded { #body }
        }
    }

    /// The `self` of the guards and the fallbacks.
    pub(super) fn matching_receiver(&self) -> Ident {
        let code = self
            .declarations()
            .flat_map(|(_, it)| it.guard.iter().chain(it.fallback.iter().flat_map(|it| &it.1)));
        receiver(&code.cloned().collect())
    }

    /// Whether its arm needs no guard of ours.
    pub(super) fn is_bare(&self, declared @ (_, terminal): Declared<'_>) -> bool {
        terminal.guard.is_none()
            && binds_nothing(&terminal.pattern)
            && self.taking(declared).is_none()
    }

    /// An expression that puts the token's value into the taker, if it can have one.
    fn taking(&self, (id, terminal): Declared<'_>) -> Option<TokenStream> {
        let (private, values) = (&self.private, self.type_name("Value"));
        let put = |id: TerminalId, value: Option<TokenStream>| {
            let (of_type, value) = (self.semantics.terminal_types[id], value?);
            let (variant, spelt) = (variant(of_type), &self.types[of_type]);
            Some(match of_type {
                TypeId::UNIT => quote!({ let () = #value; #private::None }),
                _ => {
                    quote!({ let __value: #spelt = #value; __taker.put(#values::#variant, __value) })
                }
            })
        };
        let own = put(id, own_value(terminal));
        let Some(target) = self.grammar.terminals[id].fallback else { return own };
        let soft = put(target, terminal.fallback.as_ref().and_then(|fallback| fallback.1.clone()));
        (own.is_some() || soft.is_some()).then(|| {
            let (id, [own, soft]) =
                (number(id), [own, soft].map(|it| it.unwrap_or_else(|| quote!(#private::None))));
            quote!(if __taker.counts_as.0 == #id { #own } else { #soft })
        })
    }

    fn arms(
        &self,
        declared @ (id, Terminal { lints, pattern, guard, .. }): Declared<'_>,
    ) -> TokenStream {
        let (private, id) = (&self.private, number(id));
        if self.is_bare(declared) {
            return quote!(#lints #pattern => {});
        }
        let last = match self.taking(declared) {
            Some(taking) => {
                quote!((if __taker.wants(#private::TerminalId(#id)) { true } else { break '__whole #id }) => return #taking)
            }
            None => {
                quote!((if true { break '__whole #id } else { false }) => #private::unreachable())
            }
        };
        let arm = |condition| quote!(#lints #pattern if #condition #last,);
        let Some(guard) = guard else { return arm(quote!()) };
        let condition = if binds(guard) { quote!(#guard &&) } else { quote!((#guard) &&) };
        if !self.is_glr() && self.grammar.terminals.values().all(|own| own.fallback.is_none()) {
            return arm(condition);
        }
        // A forest keeps a token whole, and so does an undecided soft keyword. Its guard is asked again only for a say in the value.
        let has_say = binds(guard) || any_run(pattern, |run| is_punct(&run[0], '|'));
        let is_known = quote!(__taker.known.0 == #id);
        let again = has_say.then(|| quote!(|| #is_known));
        let asked = arm(quote!((__taker.known.0 == 0 #again) && #condition));
        let known = (!binds(guard)).then(|| arm(quote!(#is_known &&)));
        quote!(#asked #known)
    }

    fn placeholder_name(&self, terminal: TerminalId) -> Ident {
        self.method_name(format_args!("placeholder_{}", terminal.index()))
    }

    /// The arms of `Sink::placeholder`.
    pub(super) fn placeholder_arms(&self) -> Vec<TokenStream> {
        let all = self.all_declarations().filter(|(_, it)| it.placeholder.is_some());
        all.filter_map(|(id, _)| self.placeholder_arm(id)).collect()
    }

    fn placeholder_arm(&self, terminal: TerminalId) -> Option<TokenStream> {
        let (of_type, values) = (self.semantics.terminal_types[terminal], self.type_name("Value"));
        let (id, variant, name) =
            (number(terminal), variant(of_type), self.placeholder_name(terminal));
        let (turbofish, (_, witness)) = (&self.generics.turbofish, self.witness());
        (of_type != TypeId::UNIT)
            .then(|| quote!(#id => |__user| __lr::Some(#values::#variant(__user.#name #turbofish(#witness))),))
    }

    fn placeholder_method(&self, (id, terminal): Declared<'_>) -> Option<TokenStream> {
        let (name, body, lints) =
            (self.placeholder_name(id), terminal.placeholder.as_ref()?, &terminal.lints);
        let (declared, bounded, (witness, _)) =
            (&self.generics.declared, &self.generics.bounded, self.witness());
        let (receiver, value) = (receiver(body), &self.types[self.semantics.terminal_types[id]]);
        Some(
            quote!(#lints fn #name #declared(&mut #receiver, #witness) -> #value #bounded { #body }),
        )
    }
}

/// The expression for the value that `terminal` has as itself.
pub fn own_value(terminal: &Terminal) -> Option<TokenStream> {
    match &*terminal.bindings {
        [] => None,
        [only] => Some(quote!(#only)),
        several => Some(quote!((#(#several),*))),
    }
}

/// Whether `guard` is an `if let`.
pub fn binds(guard: &TokenStream) -> bool {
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
