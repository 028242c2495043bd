//! The methods of the output stacks that move values.
//!
//! In a debug build, a function's frame has room for all its variables at once. So the values of a shift or a
//! reduction live in a method for that step alone, and never in a function that dispatches.
//!
//! Direct code knows which steps come in a row. It fuses a step with the reductions after it that each pop
//! the value just made, which then never touches a stack.

use crate::backend::direct::Op;
use crate::emit::inline;
use crate::emit::reductions::{Pop, ReductionCode, Reductions, symbol_variable};
use crate::emit::scope::Scope;
use crate::emit::stacks::stack;
use crate::emit::terminals::{Shift, Terminals};
use crate::lower::TypeId;
use lr_core::grammar::ProductionId;
use lr_core::id::Interner;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// The steps of the parser that one method carries out.
#[derive(Default, PartialEq, Eq, Hash)]
pub struct Steps {
    /// The shift of a token with a value. It comes first.
    pub shift: Option<Shift>,
    pub reductions: Vec<ProductionId>,
}

impl Steps {
    pub fn reduce(production: ProductionId) -> Self {
        Self { shift: None, reductions: vec![production] }
    }
}

/// Writes calls, and at the end the methods that have been called.
pub struct StepMethods<'m> {
    scope: &'m Scope,
    terminals: &'m Terminals<'m>,
    reductions: &'m Reductions,
    has_spans: bool,
    called: Interner<usize, Steps>,
}

impl<'m> StepMethods<'m> {
    pub fn new(
        scope: &'m Scope,
        terminals: &'m Terminals<'m>,
        reductions: &'m Reductions,
        has_spans: bool,
    ) -> Self {
        Self { scope, terminals, reductions, has_spans, called: Interner::default() }
    }

    fn codes(&self, steps: &Steps) -> Vec<&'m ReductionCode> {
        steps.reductions.iter().filter_map(|&id| self.reductions.codes[id].as_ref()).collect()
    }

    fn is_fallible(&self, steps: &Steps) -> bool {
        self.codes(steps).iter().any(|code| code.fallible)
    }

    /// The type of the value that `steps` end with.
    fn result(&self, steps: &Steps) -> Option<TypeId> {
        match self.codes(steps).last() {
            Some(code) => code.push.as_ref().map(|&(value_type, _)| value_type),
            None => steps.shift.map(|shift| self.terminals.types[shift.counts_as]),
        }
    }

    /// The statement that pushes the `span` of a token on `sink`, if spans are kept.
    pub fn push_span(&self, sink: &TokenStream, span: TokenStream) -> Option<TokenStream> {
        self.has_spans.then(|| {
            let span = self.scope.copy_span(span);
            quote!(__lr::Spans::push(&mut #sink.spans, #span);)
        })
    }

    /// A statement that carries out `steps` on `sink`. The `arguments` are the user, and for a shift the
    /// token.
    pub fn call(
        &mut self,
        mut steps: Steps,
        sink: &TokenStream,
        arguments: &TokenStream,
    ) -> TokenStream {
        // With a lexer every value is a text, so one terminal can stand for all.
        if self.terminals.has_lexer
            && let Some(shift) = &mut steps.shift
            && let Some(&(first, _)) = self.terminals.valued().next()
        {
            *shift = Shift { matched: first, counts_as: first };
        }
        let check = self.is_fallible(&steps).then(|| quote!(?));
        let name = format_ident!("steps_{}", self.called.intern(steps));
        quote!(#sink.#name(#arguments) #check;)
    }

    /// For direct code: writes the first of `ops` and the reductions that fuse with it, and says how many
    /// ops that covers. An action cannot see the stack of states, so ops on that do not end the fusion.
    pub fn write_direct(&mut self, ops: &[Op], code: &mut TokenStream) -> usize {
        let sink = quote!(__sink);
        let mut steps = Steps::default();
        match ops[0] {
            Op::Shift(terminal) => {
                code.extend(self.push_span(&sink, quote!(__run.lookahead.span)));
                let Some(terminal) = terminal else { return 1 };
                code.extend(quote!(__lr::Run::complete(__run);));
                steps.shift = Some(Shift { matched: terminal, counts_as: terminal });
            }
            Op::Reduce(production) => steps.reductions.push(production),
            _ => return 1,
        }
        let first_pop =
            |id: ProductionId| Some(self.reductions.codes[id].as_ref()?.pops.first()?.value_type);
        let mut length = 1;
        for (index, op) in ops.iter().enumerate().skip(1) {
            match *op {
                Op::Reduce(next)
                    if first_pop(next).is_some() && first_pop(next) == self.result(&steps) =>
                {
                    steps.reductions.push(next);
                    length = index + 1;
                }
                Op::Pull(_) | Op::Shift(_) | Op::Reduce(_) => break,
                _ => {}
            }
        }
        let token = steps.shift.map(|_| quote!(, &mut __run.lookahead.token));
        code.extend(self.call(steps, &sink, &quote!(__run.user #token)));
        length
    }

    /// All the methods that have been called.
    pub fn items(&self, always_inline: bool) -> TokenStream {
        let inline = inline(always_inline);
        let mut items = TokenStream::new();
        for (index, steps) in self.called.iter() {
            let name = format_ident!("steps_{index}");
            let body = self.body(steps);
            let mutable = (!steps.reductions.is_empty()).then(|| quote!(mut));
            let token =
                steps.shift.map(|_| quote!(, __token: &mut __lr::Option<__lr::Token<Self>>));
            let shared =
                steps.reductions.first().and_then(|&id| self.reductions.shared[id].as_ref());
            let generics = shared.map(|call| &call.generics);
            let action = shared.map(|call| &call.parameters);
            let rest = match self.is_fallible(steps) {
                true => quote!(-> __lr::Acted<Self> { #body __lr::Ok(()) }),
                false => quote!({ #body }),
            };
            items.extend([quote!(#inline fn #name #generics(&mut self, __user: &#mutable __lr::User<Self> #token #action) #rest)]);
        }
        items
    }

    /// The statements of `steps`. The value that was made last is in `__made`.
    pub fn body(&self, steps: &Steps) -> TokenStream {
        let mut body = TokenStream::new();
        if let Some(Shift { matched, counts_as }) = steps.shift {
            let value = match self.terminals.has_lexer {
                true => quote!(__lr::taken_token(__token)),
                false => {
                    self.scope.call(&self.scope.names.value(matched, counts_as), &quote!(__token))
                }
            };
            body = quote!(let __made = #value;);
        }
        let mut has_made = steps.shift.is_some();
        let mut popped = Vec::new();
        for ReductionCode { span_statements, pops, statements, push, .. } in self.codes(steps) {
            body.extend([span_statements.clone()]);
            for &Pop { position, value_type } in pops {
                let variable = symbol_variable(position);
                let stack = stack(value_type);
                body.extend(if std::mem::take(&mut has_made) {
                    quote!(let #variable = __made;)
                } else {
                    popped.push(value_type);
                    quote!(let #variable = __lr::Values::pop(&mut self.#stack);)
                });
            }
            body.extend([statements.clone()]);
            body.extend(push.as_ref().map(|(_, value)| quote!(let __made = #value;)));
            has_made = push.is_some();
        }
        let Some(made) = self.result(steps) else { return body };
        // A pop from the same stack has left room for the result.
        let stack = stack(made);
        let room =
            (!popped.contains(&made)).then(|| quote!(__lr::Values::make_room(&mut self.#stack);));
        quote!(#room #body __lr::Values::put(&mut self.#stack, __made);)
    }
}
