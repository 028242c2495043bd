//! The patterns of `tokens`, as the methods that classify a token and those that take its value.
//!
//! Classifying must leave the token whole. A pattern moves its bindings out only once its guard has passed,
//! so each arm gets a last guard that returns or breaks, and the move is never reached.

use super::patterns::{binds_nothing, condition, value_variables};
use super::receiver;
use crate::emit::scope::Scope;
use crate::emit::terminals::{Terminals, TokenPattern, TokenValue, early_variant};
use crate::emit::{inline, number};
use crate::lower::TypeId;
use crate::syntax::Terminal;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

pub fn methods(
    scope: &Scope,
    terminals: &Terminals<'_>,
    lints: &TokenStream,
    inlines_classifier: bool,
) -> TokenStream {
    let mut code = TokenStream::new();
    for TokenPattern { entry, .. } in &terminals.patterns {
        code.extend(entry.guard.clone());
        code.extend(entry.fallback.as_ref().and_then(|(_, value)| value.clone()));
    }
    let receiver = receiver(&code);
    let writer = MethodWriter { scope, terminals, lints, receiver: quote!(&#receiver) };

    let mut methods = TokenStream::new();
    if !terminals.patterns.iter().all(is_plain) {
        methods.extend(writer.patterns_as_written());
    }
    for pattern in &terminals.patterns {
        if pattern.is_early {
            methods.extend(writer.early_value(pattern));
        } else {
            methods
                .extend(pattern.stacked_values().map(|value| writer.value(pattern.entry, value)));
        }
    }
    methods.extend(inline(inlines_classifier));
    methods.extend(writer.classifier(&scope.names.classifier(), &terminals.patterns));
    if terminals.has_early() {
        for group in terminals.groups().into_iter().filter(|group| !group[0].is_early) {
            methods.extend(inline(false));
            methods.extend(writer.classifier(&scope.names.group_classifier(group[0].id), group));
        }
    }
    methods
}

/// Whether `pattern` needs no guard of ours, since it binds nothing.
fn is_plain(pattern: &TokenPattern<'_>) -> bool {
    pattern.entry.guard.is_none()
        && pattern.values.is_empty()
        && binds_nothing(&pattern.entry.pattern)
}

struct MethodWriter<'w> {
    scope: &'w Scope,
    terminals: &'w Terminals<'w>,
    lints: &'w TokenStream,
    receiver: TokenStream,
}

impl MethodWriter<'_> {
    fn method(
        &self,
        name: &Ident,
        parameters: &TokenStream,
        result: &TokenStream,
        body: &TokenStream,
    ) -> TokenStream {
        let lints = self.lints;
        let signature = self.scope.signature(name, &self.receiver, parameters, result);
        quote!(#lints #signature { #body })
    }

    /// A block that has `value` in `__value`, and ends with `rest`.
    fn with_value(&self, value: &TokenValue, rest: &TokenStream) -> TokenStream {
        let value_type = &self.scope.written.values[value.value_type];
        let expression = &value.expression;
        quote!({ let __value: #value_type = #expression; #rest })
    }

    /// A block for each value of `pattern`. They never run, but rustc infers types from them.
    fn unused_values(&self, pattern: &TokenPattern<'_>) -> Vec<TokenStream> {
        pattern.values.iter().map(|value| self.with_value(value, &quote!())).collect()
    }

    /// A method that is never called, for rustc to warn of an unreachable pattern. It cannot see one behind
    /// an arm with a guard of ours. A warning that several copies of a pattern cause is shown once.
    fn patterns_as_written(&self) -> TokenStream {
        let arms = self.terminals.patterns.iter().map(|token_pattern| {
            let Terminal { lints, pattern, guard, .. } = token_pattern.entry;
            let guard = guard.iter();
            let values = self.unused_values(token_pattern);
            quote!(#lints #pattern #(if #guard)* => { #(if false #values else)* {} })
        });
        let token = &self.scope.aliased.token;
        let body = quote!(match __token { #(#arms)* _ => {} });
        self.method(
            &self.scope.names.method("patterns"),
            &quote!(__token: #token),
            &quote!(()),
            &body,
        )
    }

    /// A method that gives the terminal of the first of `patterns` that matches a token.
    fn classifier(&self, name: &Ident, patterns: &[TokenPattern<'_>]) -> TokenStream {
        let private = &self.scope.names.private;
        let arms = patterns.iter().map(|token_pattern| {
            let Terminal { lints, pattern, guard, .. } = token_pattern.entry;
            let id = number(token_pattern.id);
            if is_plain(token_pattern) {
                return quote!(#lints #pattern => #id,);
            }
            let guard = guard.iter().map(condition);
            let used = value_variables(token_pattern.entry);
            let values = self.unused_values(token_pattern);
            quote! {
                #lints #pattern if #(#guard &&)* { #(let _ = &#used;)* true } && return #private::TerminalId(#id)
                    => { #(#values)* #id }
            }
        });
        let unmatched = number(self.terminals.unmatched);
        let body = quote!(#private::TerminalId(match *__token { #(#arms)* _ => #unmatched }));
        let token = &self.scope.aliased.token;
        self.method(name, &quote!(__token: &#token), &quote!(#private::TerminalId), &body)
    }

    /// The method that takes `value` from a token when it is shifted.
    fn value(&self, entry: &Terminal, value: &TokenValue) -> TokenStream {
        let Scope { names, aliased, .. } = self.scope;
        let private = &names.private;
        let Terminal { lints, pattern, guard, .. } = entry;
        // The guard never runs here. It stays so that a variable which only the guard uses counts as used.
        let guard = guard.iter();
        let used = value_variables(entry);
        let block = self.with_value(value, &quote!(__value));
        let body = quote!(match #private::taken_token(__token) {
            #lints #pattern if { #(let _ = &#used;)* true } #(|| (#guard))* => #block
            _ => #private::unreachable(),
        });
        let token = &aliased.token;
        let name = names.value(value.shift.matched, value.shift.counts_as);
        let parameters = quote!(__token: &mut #private::Option<#token>);
        let method = self.method(&name, &parameters, &aliased.values[value.value_type], &body);
        let inline = inline(true);
        quote!(#inline #method)
    }

    /// The method that runs the guard of an early terminal, and says whether the token matches. It then asks
    /// `__counts_as` whether the parser will shift the token. If so it takes the value, and if not it puts
    /// the token back whole.
    fn early_value(&self, token_pattern: &TokenPattern<'_>) -> TokenStream {
        let names = &self.scope.names;
        let private = &names.private;
        let Terminal { lints, pattern, guard, .. } = token_pattern.entry;
        let guard = guard.iter().map(condition);
        let early = names.early_enum();
        let branches = token_pattern.values.iter().map(|value| {
            let variant = early_variant(value.value_type);
            let store = match value.value_type {
                TypeId::UNIT => quote!(),
                _ => quote!(*__early = #private::Some(#early::#variant(__value));),
            };
            let block = self.with_value(value, &store);
            let terminal = number(value.shift.counts_as);
            quote!(if __terminal.0 == #terminal #block else)
        });
        let id = number(token_pattern.id);
        let body = quote! {
            let __whole = #private::taken_token(__token);
            let mut __terminal = #private::TerminalId(#id);
            let __is_match = '__whole: {
                match __whole {
                    #lints #pattern if #(#guard &&)* match __counts_as(__terminal) {
                        #private::Some(__own) => { __terminal = __own; true }
                        #private::None => break '__whole true,
                    } => { #(#branches)* {} return true }
                    _ => false,
                }
            };
            *__token = #private::Some(__whole);
            __is_match
        };
        let token = &self.scope.aliased.token;
        let early_type = self.terminals.early_type(self.scope);
        let parameters = quote! {
            __token: &mut #private::Option<#token>,
            __early: &mut #private::Option<#early_type>,
            __counts_as: &mut dyn #private::FnMut(#private::TerminalId) -> #private::Option<#private::TerminalId>
        };
        self.method(
            &names.early_value(token_pattern.id),
            &parameters,
            &quote!(#private::Bool),
            &body,
        )
    }
}
