//! The traits by which the runtime knows a grammar and its output stacks, and the function that runs it.

use super::direct::{call_code, direct_code};
use super::names::{stack, variant};
use super::recipes::Recipes;
use super::runs::{Run, Runs, Shift};
use super::{Emitter, number};
use crate::backend::direct::Plan;
use crate::lower::TypeId;
use lr_core::grammar::TerminalId;
use lr_core::id::Id;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// How the code of a sink is laid out.
pub struct Layout<'l> {
    /// That of any direct code.
    pub plan: Option<&'l Plan>,
    /// Whether each reduction is a function that is called through a table.
    pub is_threaded: bool,
    /// Whether some action asks where the lookahead starts.
    pub foresees: bool,
}

impl Emitter<'_> {
    /// `scan` is that method, if the grammar has a scanner.
    pub(super) fn grammar_impl(&self, scan: Option<&TokenStream>) -> TokenStream {
        let user = &self.generics.self_type;
        let (token, location) = (&self.aliases.token, &self.aliases.location);
        let value = self.value_type();
        let origin = self
            .block
            .origin
            .clone()
            .unwrap_or_else(|| quote!(<#location as __lr::Origin>::origin()));
        let kept = match self.block.options.keep_token {
            false => quote!(
                type Kept = __lr::Infallible;
            ),
            true => quote! {
                type Kept = #token;
                fn keep(__token: &Self::Token) -> __lr::Option<Self::Kept> { __lr::Some(<#token as __lr::Clone>::clone(__token)) }
            },
        };
        let classifiers = self.block.lexer.is_none().then(|| self.classifiers());
        self.outputs_impl(
            &quote!(__lr::Grammar for),
            &quote! {
                type User = #user;
                type Token = #token;
                type Value = #value;
                type Location = #location;
                #kept
                #[inline(always)]
                fn tables(_: &Self::User) -> &'static __lr::Tables { &__TABLES }
                #[inline]
                fn origin() -> Self::Location { #origin }
                #classifiers
                #scan
            },
        )
    }

    pub(super) fn sink_impls(&self, recipes: &Recipes, layout: &Layout<'_>) -> TokenStream {
        let mut runs = Runs::new(self, recipes);
        let (shift, early) = self.shift(&mut runs);
        let (reduce, finders) = match layout.is_threaded {
            true => self.reduce_by_table(&runs),
            false => self.reduce_by_match(&mut runs),
        };
        let signature = quote! {
            <__I: __lr::Source<Self>>(__run: &mut __lr::Run<'_, Self, __I>, __sink: &mut Self)
                -> __lr::Result<(), __lr::StopOf<Self, __I::Error>>
        };
        let run = layout.plan.map_or(quote!(__lr::run_tables(__run, __sink)), |plan| {
            call_code(plan, &quote!(direct))
        });
        let direct = layout.plan.map(|plan| {
            let code = direct_code(plan, layout.foresees, &mut |ops, code| runs.write(ops, code));
            quote!(#[inline(always)] fn direct #signature { #code })
        });
        let runs = runs.methods(layout.is_threaded || layout.plan.is_some());
        let foresee = layout.foresees.then(|| quote! {
            #[inline(always)]
            fn foresee(&mut self, __start: &__lr::Location<Self>) { self.spans.next = __lr::Clone::clone(__start); }
        });
        let error = &self.aliases.error;
        let recovery = self.recovery();
        let sink = self.outputs_impl(&quote!(__lr::Sink for), &quote! {
            type Grammar = Self;
            type Error = #error;
            fn describe(__error: &Self::Error, __out: &mut __lr::fmt::Formatter<'_>) -> __lr::fmt::Result {
                use __lr::Describing as _;
                (&&&__lr::Describer(__error)).__describe(__out)
            }
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn shift(&mut self, __user: &__lr::User<Self>, __terminal: __lr::TerminalId, __lexeme: &mut __lr::Lexeme<Self>) -> __lr::Bool {
                #shift
            }
            #[inline]
            fn reduce(&mut self, __user: &mut __lr::User<Self>, __production: __lr::ProductionId) -> __lr::Acted<Self> { #reduce }
            #foresee
            #recovery
        });
        let own =
            quote!(#[inline(always)] fn run #signature { #run } #direct #finders #early #runs);
        [sink, self.outputs_impl(&quote!(), &own)].into_iter().collect()
    }

    /// The body of `Sink::shift`, and the methods that it calls for a value which was taken early.
    fn shift(&self, runs: &mut Runs<'_>) -> (TokenStream, TokenStream) {
        let span = self.copied(&quote!(__lexeme.span));
        let span = self.uses_spans.then(|| quote!(__lr::Spans::push(&mut self.spans, #span);));
        let mut call = |shift| {
            let run = Run { shift: Some(shift), reductions: Vec::new() };
            runs.call(run, &quote!(self), &quote!(__user, &mut __lexeme.token))
        };
        if self.block.lexer.is_some() {
            let valued = Vec::from_iter(self.valued_terminals());
            let arm = valued.first().map(|&first| {
                let ids = valued.iter().map(|&id| number(id));
                let call = call(Shift { matched: first, counts_as: first });
                quote!(#(#ids)|* => { if __lr::Option::is_none(&__lexeme.token) { return false; } #call })
            });
            return (quote!(#span match __terminal.0 { #arm _ => {} } true), quote!());
        }
        let mut arms = TokenStream::new();
        for declared in self.declarations() {
            let id = number(declared.id);
            if self.is_early(declared) {
                arms.extend(quote!(#id => return self.shift_early(__user, __terminal, __lexeme),));
                continue;
            }
            for reading in
                self.readings(declared).iter().filter(|own| own.value_type != TypeId::UNIT)
            {
                let counts_as = declared
                    .entry
                    .fallback
                    .as_ref()
                    .map(|_| number(reading.shift.counts_as))
                    .into_iter();
                let call = call(reading.shift);
                arms.extend(quote!(#id #(if __terminal.0 == #counts_as)* => { #call }));
            }
        }
        let has_early = self.declarations().any(|declared| self.is_early(declared));
        let early = if has_early { self.shift_early() } else { quote!() };
        (quote!(#span match __lexeme.matched.0 { #arms _ => {} } true), early)
    }

    /// Each type has a method of its own, so that no frame has room for them all.
    fn shift_early(&self) -> TokenStream {
        let values = self.type_name("Value");
        let types = Vec::from_iter(self.early_types());
        let names = Vec::from_iter(types.iter().map(|id| format_ident!("early_{}", id.index())));
        let variants = Vec::from_iter(types.iter().map(|&id| variant(id)));
        let stacks = types.iter().map(|&id| stack(id));
        quote! {
            fn shift_early(&mut self, __user: &__lr::User<Self>, __terminal: __lr::TerminalId, __lexeme: &mut __lr::Lexeme<Self>) -> __lr::Bool {
                if __lr::Option::is_some(&__lexeme.token) { <Self as __lr::Grammar>::take_early(__user, __terminal, __lexeme); }
                match __lexeme.value { #(__lr::Some(#values::#variants(_)) => self.#names(__lexeme),)* _ => {} }
                __lr::Option::is_none(&__lexeme.token)
            }
            #(fn #names(&mut self, __lexeme: &mut __lr::Lexeme<Self>) {
                let __lr::Some(#values::#variants(__value)) = __lr::Option::take(&mut __lexeme.value) else { __lr::unreachable() };
                __lr::Values::push(&mut self.#stacks, __value);
            })*
        }
    }

    /// The methods that only recovery calls, as far as the grammar gives them something to do.
    fn recovery(&self) -> TokenStream {
        let types = &self.semantics.terminal_types;
        let placeholders = Vec::from_iter(self.with_placeholders().map(|terminal| {
            let id = number(terminal);
            let stack = stack(types[terminal]);
            let value = self.call(&self.placeholder_name(terminal), &quote!());
            quote!(#id => |__sink, __user| __lr::Values::push(&mut __sink.#stack, #value),)
        }));
        let mut methods = TokenStream::from_iter((!placeholders.is_empty()).then(|| quote! {
            fn push_placeholder(&mut self, __user: &mut __lr::User<Self>, __terminal: __lr::TerminalId) -> __lr::Bool {
                let __push: fn(&mut Self, &mut __lr::User<Self>) = match __terminal.0 { #(#placeholders)* _ => return false };
                __push(self, __user);
                true
            }
        }));
        methods.extend(self.uses_spans.then(|| quote! {
            fn spans(&mut self) -> __lr::Option<&mut __lr::Spans<__lr::Location<Self>>> { __lr::Some(&mut self.spans) }
        }));
        let errors = stack(types[TerminalId::ERROR]);
        let ids = self.stacked().into_iter().map(number);
        let stacks = self.stacked().into_iter().map(stack);
        methods.extend(self.grammar.uses_error().then(|| quote! {
            fn push_error(&mut self, __cause: &__lr::Caught<Self>) { __lr::Values::push(&mut self.#errors, __lr::Clone::clone(__cause)); }
            fn discard(&mut self, __stack: __lr::StackId) {
                match __stack.0 { #(#ids => __lr::Values::discard(&mut self.#stacks),)* _ => {} }
            }
        }));
        methods
    }
}
