//! With `tokens`: the private methods that take a terminal's value from its token.
//!
//! A token stays whole until it is shifted, so one that is wrong is not lost. Its pattern is then matched
//! again, without its guard. But a guard can have a say in the value, as `if let` has, and it must be asked
//! only once. Such a terminal's value is taken *early*, as its guard is asked.

use super::names::variant;
use super::runs::Shift;
use super::{Emitter, number, receiver};
use crate::lower::TypeId;
use crate::syntax::Terminal;
use crate::tokens::{any_run, is_punct, mentions, rewrite};
use crate::words::{ends_in_path, is_keyword, is_word};
use lr_core::grammar::TerminalId;
use lr_core::id::Id;
use lr_core::ordered::OrderedSet;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;

/// A terminal, and its entry in `tokens` or `lexer`.
#[derive(Clone, Copy)]
pub struct Declared<'d> {
    pub id: TerminalId,
    pub entry: &'d Terminal,
}

/// One way in which a token can have a value: as itself, or as its fallback.
pub struct Reading {
    pub shift: Shift,
    pub value_type: TypeId,
    pub value: TokenStream,
}

impl Emitter<'_> {
    fn all_declarations(&self) -> impl Iterator<Item = Declared<'_>> {
        self.semantics
            .declared
            .iter()
            .zip(&self.block.terminals)
            .map(|(&id, entry)| Declared { id, entry })
    }

    /// Those that have a pattern.
    pub(super) fn declarations(&self) -> impl Iterator<Item = Declared<'_>> {
        self.all_declarations().filter(|declared| !declared.entry.pattern.is_empty())
    }

    pub(super) fn valued_terminals(&self) -> impl Iterator<Item = TerminalId> {
        self.semantics
            .declared
            .iter()
            .copied()
            .filter(|&id| self.semantics.terminal_types[id] != TypeId::UNIT)
    }

    pub(super) fn readings(&self, Declared { id, entry }: Declared<'_>) -> Vec<Reading> {
        let own = match &*entry.bindings {
            [] => None,
            [only] => Some(quote!(#only)),
            several => Some(quote!((#(#several),*))),
        };
        let soft = entry.fallback.as_ref().and_then(|fallback| fallback.1.clone());
        let reading = |(counts_as, value): (Option<TerminalId>, Option<TokenStream>)| {
            let shift = Shift { matched: id, counts_as: counts_as? };
            Some(Reading {
                shift,
                value_type: self.semantics.terminal_types[shift.counts_as],
                value: value?,
            })
        };
        [(Some(id), own), (self.grammar.terminals[id].fallback, soft)]
            .into_iter()
            .filter_map(reading)
            .collect()
    }

    /// Whether its guard has a say in its value. With `A(x, _) | A(_, x)` any guard has.
    pub(super) fn is_early(&self, declared: Declared<'_>) -> bool {
        let Terminal { guard, pattern, .. } = declared.entry;
        guard
            .as_ref()
            .is_some_and(|guard| binds(guard) || any_run(pattern, |run| is_punct(&run[0], '|')))
            && !self.readings(declared).is_empty()
    }

    /// The types of the values that are taken early.
    pub(super) fn early_types(&self) -> OrderedSet<TypeId> {
        let early = self.declarations().filter(|&declared| self.is_early(declared));
        let types =
            early.flat_map(|declared| self.readings(declared)).map(|reading| reading.value_type);
        types.filter(|&id| id != TypeId::UNIT).collect()
    }

    /// The enum of those. Its types are parameters, so it needs none of the block's.
    pub(super) fn value_enum(&self) -> TokenStream {
        let name = self.type_name("Value");
        let variants = Vec::from_iter(self.early_types().into_iter().map(variant));
        quote!(enum #name<#(#variants),*> { #(#variants(#variants),)* })
    }

    pub(super) fn value_type(&self) -> TokenStream {
        let name = self.type_name("Value");
        let types = self.early_types().into_iter().map(|id| &self.aliases.types[id]);
        quote!(#name<#(#types),*>)
    }

    fn value_name(&self, Shift { matched, counts_as }: Shift) -> Ident {
        self.method_name(format_args!("value_{}_{}", matched.index(), counts_as.index()))
    }

    /// An expression that takes the value of `shift` from the `Option` that `__token` points to.
    pub(super) fn value_of(&self, shift: Shift) -> TokenStream {
        match self.block.lexer {
            Some(_) => quote!(__lr::taken_token(__token)),
            None => self.call(&self.value_name(shift), &quote!(__token)),
        }
    }

    /// An expression that asks the guard of an early terminal about the token of `__lexeme`, and says
    /// whether that matches. It takes the value if the closure `counts_as` gives a terminal.
    pub(super) fn early_call(&self, id: TerminalId, counts_as: &TokenStream) -> TokenStream {
        let name = self.method_name(format_args!("early_{}", id.index()));
        self.call(&name, &quote!(&mut __lexeme.token, &mut __lexeme.value, &mut #counts_as))
    }

    /// A call of a private method on `__user`.
    pub(super) fn call(&self, name: &Ident, arguments: &TokenStream) -> TokenStream {
        let turbofish = &self.generics.turbofish;
        let (_, witness) = self.witness();
        quote!(__user.#name #turbofish(#witness #arguments))
    }

    /// A private method in which the patterns and guards of `tokens` can stand. `signature` is its parameters.
    pub(super) fn token_method(
        &self,
        name: &Ident,
        signature: &TokenStream,
        result: &TokenStream,
        body: &TokenStream,
    ) -> TokenStream {
        let code = self.declarations().flat_map(|Declared { entry, .. }| {
            entry.guard.iter().chain(entry.fallback.iter().flat_map(|fallback| &fallback.1))
        });
        let receiver = receiver(&code.cloned().collect());
        let (witness, _) = self.witness();
        let lints = &self.block.token_lints;
        let (declared, bounded) = (&self.generics.declared, &self.generics.bounded);
        quote!(#lints fn #name #declared(&#receiver, #witness #signature) -> #result #bounded { #body })
    }

    /// All the private methods for terminals, but those of `matched`.
    pub(super) fn terminal_methods(&self) -> TokenStream {
        let mut methods = TokenStream::from_iter(self.patterns_method());
        for declared in self.declarations().filter(|_| self.block.lexer.is_none()) {
            if self.is_early(declared) {
                methods.extend(self.early_method(declared));
                continue;
            }
            let valued = self
                .readings(declared)
                .into_iter()
                .filter(|reading| reading.value_type != TypeId::UNIT);
            methods.extend(valued.map(|reading| self.value_method(declared.entry, &reading)));
        }
        methods.extend(self.finish_method());
        methods.extend(
            self.all_declarations().filter_map(|declared| self.placeholder_method(declared)),
        );
        methods
    }

    /// A block that has the value of `reading` in `__value`, and ends with `rest`.
    pub(super) fn with_value(&self, reading: &Reading, rest: &TokenStream) -> TokenStream {
        let Reading { value_type, value, .. } = reading;
        let spelt = &self.types[*value_type];
        quote!({ let __value: #spelt = #value; #rest })
    }

    /// The arms as written, never run. rustc takes an arm with a guard of ours to hide no later one,
    /// and would not warn. What it says of several copies, it says once.
    fn patterns_method(&self) -> Option<TokenStream> {
        let arms = self.declarations().map(|declared| {
            let Terminal { lints, pattern, guard, .. } = declared.entry;
            let guard = guard.iter();
            let values = self
                .readings(declared)
                .into_iter()
                .map(|reading| self.with_value(&reading, &quote!()));
            quote!(#lints #pattern #(if #guard)* => { #(if false #values else)* {} })
        });
        let token = &self.aliases.token;
        let body = quote!(match __token { #(#arms)* _ => {} });
        let is_needed = self.block.lexer.is_none()
            && self.declarations().any(|declared| !self.is_bare(declared));
        is_needed.then(|| {
            self.token_method(
                &self.method_name(format_args!("patterns")),
                &quote!(__token: #token),
                &quote!(()),
                &body,
            )
        })
    }

    fn value_method(&self, entry: &Terminal, reading: &Reading) -> TokenStream {
        let Self { private, aliases, .. } = self;
        let Terminal { lints, pattern, guard, .. } = entry;
        // The guard is never asked here. It stays so that what only it uses does not seem unused.
        let guard = guard.iter();
        let used = used_bindings(entry);
        let value = self.with_value(reading, &quote!(__value));
        let body = quote!(match #private::taken_token(__token) {
            #lints #pattern if { #(let _ = &#used;)* true } #(|| (#guard))* => #value
            _ => #private::unreachable(),
        });
        let token = &aliases.token;
        let signature = quote!(__token: &mut #private::Option<#token>);
        let method = self.token_method(
            &self.value_name(reading.shift),
            &signature,
            &aliases.types[reading.value_type],
            &body,
        );
        quote!(#[cfg_attr(not(debug_assertions), inline(always))] #method)
    }

    /// A pattern moves its bindings out only after its guard has passed. So a last guard can ask whether
    /// the value is wanted, and break out with the token whole if it is not.
    fn early_method(&self, declared: Declared<'_>) -> TokenStream {
        let private = &self.private;
        let Terminal { lints, pattern, guard, .. } = declared.entry;
        let guard = guard.iter().map(condition);
        let values = self.type_name("Value");
        let readings = self.readings(declared).into_iter().map(|reading| {
            let variant = variant(reading.value_type);
            let put = (reading.value_type != TypeId::UNIT)
                .then(|| quote!(*__early = #private::Some(#values::#variant(__value));));
            let block = self.with_value(&reading, &put.unwrap_or_default());
            let terminal = number(reading.shift.counts_as);
            quote!(if __terminal.0 == #terminal #block else)
        });
        let id = number(declared.id);
        let body = quote! {
            let __whole = #private::taken_token(__token);
            let mut __terminal = #private::TerminalId(#id);
            let __is_match = '__whole: {
                match __whole {
                    #lints #pattern if #(#guard &&)* match __counts_as(__terminal) {
                        #private::Some(__own) => { __terminal = __own; true }
                        #private::None => break '__whole true,
                    } => { #(#readings)* {} return true }
                    _ => false,
                }
            };
            *__token = #private::Some(__whole);
            __is_match
        };
        let token = &self.aliases.token;
        let value = self.value_type();
        let signature = quote! {
            __token: &mut #private::Option<#token>,
            __early: &mut #private::Option<#value>,
            __counts_as: &mut dyn #private::FnMut(#private::TerminalId) -> #private::Option<#private::TerminalId>
        };
        let name = self.method_name(format_args!("early_{}", declared.id.index()));
        self.token_method(&name, &signature, &quote!(#private::Bool), &body)
    }

    /// Whether it needs no guard of ours, since it binds nothing.
    pub(super) fn is_bare(&self, declared: Declared<'_>) -> bool {
        declared.entry.guard.is_none()
            && binds_nothing(&declared.entry.pattern)
            && self.readings(declared).is_empty()
    }

    pub(super) fn placeholder_name(&self, terminal: TerminalId) -> Ident {
        self.method_name(format_args!("placeholder_{}", terminal.index()))
    }

    /// The terminals with a value that have a `#[placeholder]`.
    pub(super) fn with_placeholders(&self) -> impl Iterator<Item = TerminalId> {
        let all = self.all_declarations().filter(|declared| declared.entry.placeholder.is_some());
        all.map(|declared| declared.id)
            .filter(|&id| self.semantics.terminal_types[id] != TypeId::UNIT)
    }

    fn placeholder_method(&self, Declared { id, entry }: Declared<'_>) -> Option<TokenStream> {
        let body = entry.placeholder.as_ref()?;
        let name = self.placeholder_name(id);
        let lints = &entry.lints;
        let (declared, bounded) = (&self.generics.declared, &self.generics.bounded);
        let (witness, _) = self.witness();
        let receiver = receiver(body);
        let value = &self.types[self.semantics.terminal_types[id]];
        Some(
            quote!(#lints fn #name #declared(&mut #receiver, #witness) -> #value #bounded { #body }),
        )
    }
}

/// `guard` as the first operand of `&&`.
pub fn condition(guard: &TokenStream) -> TokenStream {
    if binds(guard) { guard.clone() } else { quote!((#guard)) }
}

/// Whether `guard` is an `if let`.
fn binds(guard: &TokenStream) -> bool {
    guard.clone().into_iter().any(|token| is_word(&token, &["let"]))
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

/// The variables of `terminal` that only its value or that of its fallback uses.
pub fn used_bindings(terminal: &Terminal) -> Vec<Ident> {
    let mut used = terminal.bindings.clone();
    let Some((_, Some(value))) = &terminal.fallback else { return used };
    let guarded = terminal.guard.iter().flat_map(let_patterns);
    rewrite(&terminal.pattern.clone().into_iter().chain(guarded).collect(), &mut |before, rest| {
        let [token @ TokenTree::Ident(word), after @ ..] = rest else { return None };
        let goes_on = |next: &TokenTree| matches!(next, TokenTree::Group(_)) || is_punct(next, ':');
        let is_variable = !ends_in_path(before)
            && !after.first().is_some_and(goes_on)
            && !is_keyword(token)
            && word != "_";
        used.extend((is_variable && mentions(value, &word.to_string())).then(|| word.clone()));
        None
    });
    used
}

/// What stands between each `let` of `guard` and its `=`.
fn let_patterns(guard: &TokenStream) -> Vec<TokenTree> {
    let mut is_inside = false;
    let within = |token: &TokenTree| {
        is_inside = is_word(token, &["let"]) || is_inside && !is_punct(token, '=');
        is_inside
    };
    guard.clone().into_iter().filter(within).collect()
}
