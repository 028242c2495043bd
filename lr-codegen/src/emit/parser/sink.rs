//! `impl Sink`: what shifts, reductions and recovery do to the output stacks.

use super::direct::{DirectCode, run_function};
use super::dispatch;
use super::steps::{StepMethods, Steps};
use crate::backend::direct::Plan;
use crate::emit::reductions::Reductions;
use crate::emit::scope::Scope;
use crate::emit::stacks::{Stacks, stack};
use crate::emit::terminals::{Shift, Terminals, early_variant};
use crate::emit::{inline, number};
use lr_core::id::Id;
use lr_core::options::Backend;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// What calls the sink in `parse_`.
pub struct Driver<'d> {
    pub backend: Backend,
    /// The plan of the direct code, if that is the back end.
    pub plan: Option<&'d Plan>,
    /// Whether some action needs to know where the lookahead starts.
    pub foresees: bool,
}

/// `impl Sink` for the output stacks, and an `impl` with `run` and all the methods that those two call.
pub fn sink_impls(
    scope: &Scope,
    terminals: &Terminals<'_>,
    stacks: &Stacks,
    reductions: &Reductions,
    driver: &Driver<'_>,
) -> TokenStream {
    let mut methods = StepMethods::new(scope, terminals, reductions, stacks.has_spans);
    let push_span = methods.push_span(&quote!(self), quote!(__lexeme.span));
    let push_value = match terminals.has_lexer {
        true => push_text(terminals, &mut methods),
        false => push_token_value(terminals, &mut methods),
    };
    let dispatch::Reduce { body: reduce, methods: reduce_methods } = match driver.backend {
        Backend::Threaded => dispatch::by_table(reductions, &mut methods),
        Backend::Tables | Backend::Direct => dispatch::by_match(reductions, &mut methods),
    };
    let foresee = driver.foresees.then(|| quote! {
        #[inline(always)]
        fn foresee(&mut self, __start: &__lr::Location<Self>) { self.spans.next = __lr::Clone::clone(__start); }
    });
    let error = &scope.aliased.error;
    let recovery = recovery_methods(scope, terminals, stacks);
    let inline = inline(true);
    let sink = quote! {
        type Grammar = Self;
        type Error = #error;
        fn describe(__error: &Self::Error, __out: &mut __lr::fmt::Formatter<'_>) -> __lr::fmt::Result {
            use __lr::Describing as _;
            (&&&__lr::Describer(__error)).__describe(__out)
        }
        #inline
        fn shift(&mut self, __user: &__lr::User<Self>, __terminal: __lr::TerminalId, __lexeme: &mut __lr::Lexeme<Self>) -> __lr::Bool {
            #push_span #push_value true
        }
        #[inline]
        fn reduce(&mut self, __user: &mut __lr::User<Self>, __production: __lr::ProductionId) -> __lr::Acted<Self> { #reduce }
        #foresee
        #recovery
    };

    let mut write_steps = |ops: &_, code: &mut _| methods.write_direct(ops, code);
    let direct = driver.plan.map(|plan| DirectCode {
        plan,
        foresees: driver.foresees,
        write_steps: &mut write_steps,
    });
    let mut own = run_function(scope, "run", &quote!(), &quote!(Self), direct);
    own.extend(reduce_methods);
    own.extend(terminals.has_early().then(|| shift_early(scope, terminals)));
    // In direct code, a single call that is not inlined would keep all the stacks out of registers.
    own.extend(methods.items(driver.backend != Backend::Tables));
    let sink = scope.outputs_impl(&quote!(__lr::Sink for), &sink);
    let own = scope.outputs_impl(&quote!(), &own);
    quote!(#sink #own)
}

fn call_shift(methods: &mut StepMethods<'_>, shift: Shift) -> TokenStream {
    let steps = Steps { shift: Some(shift), reductions: Vec::new() };
    methods.call(steps, &quote!(self), &quote!(__user, &mut __lexeme.token))
}

/// With a `lexer`, the value of every terminal is its text. A token that recovery made up may have none.
fn push_text(terminals: &Terminals<'_>, methods: &mut StepMethods<'_>) -> TokenStream {
    let arm = terminals.valued().next().map(|&(first, _)| {
        let ids = terminals.valued().map(|&(id, _)| number(id));
        let call = call_shift(methods, Shift { matched: first, counts_as: first });
        quote!(#(#ids)|* => { if __lr::Option::is_none(&__lexeme.token) { return false; } #call })
    });
    quote!(match __terminal.0 { #arm _ => {} })
}

fn push_token_value(terminals: &Terminals<'_>, methods: &mut StepMethods<'_>) -> TokenStream {
    let mut arms = TokenStream::new();
    for pattern in &terminals.patterns {
        let id = number(pattern.id);
        if pattern.is_early {
            arms.extend(quote!(#id => return self.shift_early(__user, __terminal, __lexeme),));
            continue;
        }
        for value in pattern.stacked_values() {
            let counts_as = number(value.shift.counts_as);
            let guard =
                pattern.entry.fallback.is_some().then(|| quote!(if __terminal.0 == #counts_as));
            let call = call_shift(methods, value.shift);
            arms.extend(quote!(#id #guard => { #call }));
        }
    }
    quote!(match __lexeme.matched.0 { #arms _ => {} })
}

/// The shift of a value that was taken early. Each type has a method of its own, so that no frame needs
/// room for them all.
fn shift_early(scope: &Scope, terminals: &Terminals<'_>) -> TokenStream {
    let early = scope.names.early_enum();
    let mut arms = TokenStream::new();
    let mut methods = TokenStream::new();
    for &id in terminals.early_types.iter() {
        let name = format_ident!("early_{}", id.index());
        let variant = early_variant(id);
        let stack = stack(id);
        arms.extend(quote!(__lr::Some(#early::#variant(_)) => self.#name(__lexeme),));
        methods.extend(quote! {
            fn #name(&mut self, __lexeme: &mut __lr::Lexeme<Self>) {
                let __lr::Some(#early::#variant(__value)) = __lr::Option::take(&mut __lexeme.value) else { __lr::unreachable() };
                __lr::Values::push(&mut self.#stack, __value);
            }
        });
    }
    quote! {
        fn shift_early(&mut self, __user: &__lr::User<Self>, __terminal: __lr::TerminalId, __lexeme: &mut __lr::Lexeme<Self>) -> __lr::Bool {
            if __lr::Option::is_some(&__lexeme.token) { <Self as __lr::Grammar>::take_early(__user, __terminal, __lexeme); }
            match __lexeme.value { #arms _ => {} }
            __lr::Option::is_none(&__lexeme.token)
        }
        #methods
    }
}

/// The methods that only recovery calls, as far as the grammar gives them something to do.
fn recovery_methods(scope: &Scope, terminals: &Terminals<'_>, stacks: &Stacks) -> TokenStream {
    let mut placeholders = TokenStream::new();
    for &(terminal, _) in terminals.valued().filter(|(_, entry)| entry.placeholder.is_some()) {
        let id = number(terminal);
        let stack = stack(terminals.types[terminal]);
        let value = scope.call(&scope.names.placeholder(terminal), &quote!());
        placeholders.extend(
            quote!(#id => |__sink, __user| __lr::Values::push(&mut __sink.#stack, #value),),
        );
    }
    let mut methods = TokenStream::new();
    if !placeholders.is_empty() {
        methods.extend(quote! {
            fn push_placeholder(&mut self, __user: &mut __lr::User<Self>, __terminal: __lr::TerminalId) -> __lr::Bool {
                let __push: fn(&mut Self, &mut __lr::User<Self>) = match __terminal.0 { #placeholders _ => return false };
                __push(self, __user);
                true
            }
        });
    }
    if stacks.has_spans {
        methods.extend(quote! {
            fn spans(&mut self) -> __lr::Option<&mut __lr::Spans<__lr::Location<Self>>> { __lr::Some(&mut self.spans) }
        });
    }
    if let Some(errors) = stacks.error.map(stack) {
        let ids = stacks.values.iter().map(|&id| number(id));
        let fields = stacks.values.iter().map(|&id| stack(id));
        methods.extend(quote! {
            fn push_error(&mut self, __cause: &__lr::Caught<Self>) { __lr::Values::push(&mut self.#errors, __lr::Clone::clone(__cause)); }
            fn discard(&mut self, __stack: __lr::StackId) {
                match __stack.0 { #(#ids => __lr::Values::discard(&mut self.#fields),)* _ => {} }
            }
        });
    }
    methods
}
