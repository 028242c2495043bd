//! The methods of the output stacks that move values.
//!
//! A *run* is a shift or a reduction, and in direct code the reductions after it that each take the value
//! just made, which then need not touch a stack. An unoptimised function's frame has room for all its
//! variables at once, so each run is a function of its own, and no other has a variable for a value.

use super::Emitter;
use super::names::{stack, symbol_variable};
use super::recipes::{Recipes, ReductionCode};
use crate::backend::direct::Op;
use crate::lower::TypeId;
use lr_core::grammar::{ProductionId, TerminalId};
use lr_core::id::Interner;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// A token whose value is taken.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Shift {
    pub matched: TerminalId,
    pub counts_as: TerminalId,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Run {
    pub shift: Option<Shift>,
    pub reductions: Vec<ProductionId>,
}

impl Run {
    pub fn of(production: ProductionId) -> Self {
        Self { shift: None, reductions: vec![production] }
    }
}

/// The runs that have been called so far.
pub struct Runs<'r> {
    emitter: &'r Emitter<'r>,
    pub recipes: &'r Recipes,
    all: Interner<usize, Run>,
}

impl<'r> Runs<'r> {
    pub fn new(emitter: &'r Emitter<'r>, recipes: &'r Recipes) -> Self {
        Self { emitter, recipes, all: Interner::default() }
    }

    fn codes(&self, run: &Run) -> impl Iterator<Item = &'r ReductionCode> {
        run.reductions.iter().filter_map(|&production| self.recipes.codes[production].as_ref())
    }

    /// The type of the value that `run` ends with.
    fn result(&self, run: &Run) -> Option<TypeId> {
        let shifted = run.shift.map(|shift| self.emitter.semantics.terminal_types[shift.counts_as]);
        self.codes(run).last().map_or(shifted, |code| code.push)
    }

    /// A statement that carries `run` out on `sink`, with these `arguments`: the user, and for a shift
    /// the token.
    pub fn call(
        &mut self,
        mut run: Run,
        sink: &TokenStream,
        arguments: &TokenStream,
    ) -> TokenStream {
        // All the values of a lexer are taken alike.
        if let Some(shift) = run.shift.as_mut().filter(|_| self.emitter.block.lexer.is_some()) {
            let terminal = self.emitter.valued_terminals().next().unwrap_or(shift.counts_as);
            *shift = Shift { matched: terminal, counts_as: terminal };
        }
        let check = self.codes(&run).any(|code| code.fallible).then(|| quote!(?));
        let name = format_ident!("run_{}", self.all.intern(run));
        quote!(#sink.#name(#arguments) #check;)
    }

    /// For direct code: writes the run that `ops` begin with, and says over how many it reaches. The stack
    /// of states is nothing to an action, so what is done to that in between can wait.
    pub fn write(&mut self, ops: &[Op], code: &mut TokenStream) -> usize {
        let mut run = Run::default();
        let mut length = 1;
        match ops[0] {
            Op::Shift(terminal) => {
                let span = self.emitter.copied(&quote!(__run.lookahead.span));
                code.extend(
                    self.emitter
                        .uses_spans
                        .then(|| quote!(__lr::Spans::push(&mut __sink.spans, #span);)),
                );
                let Some(terminal) = terminal else { return 1 };
                code.extend(quote!(__lr::Run::complete(__run);));
                run.shift = Some(Shift { matched: terminal, counts_as: terminal });
            }
            Op::Reduce(production) => run.reductions.push(production),
            _ => return 1,
        }
        for (index, op) in ops.iter().enumerate().skip(1) {
            let takes =
                |next: ProductionId| Some(self.recipes.codes[next].as_ref()?.pops.first()?.1);
            match *op {
                Op::Reduce(next) if takes(next).is_some() && takes(next) == self.result(&run) => {
                    run.reductions.push(next);
                    length = index + 1;
                }
                Op::Pull(_) | Op::Shift(_) | Op::Reduce(_) => break,
                _ => {}
            }
        }
        let token = run.shift.map(|_| quote!(, &mut __run.lookahead.token));
        code.extend(self.call(run, &quote!(__sink), &quote!(__run.user #token)));
        length
    }

    /// The methods of all the runs that have been called. In direct code, one call that is not
    /// inlined would pin all the stacks in memory.
    pub fn methods(&self, always_inline: bool) -> TokenStream {
        let inline = match always_inline {
            true => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
            false => quote!(#[inline]),
        };
        self.all.iter().map(|(id, run)| self.method(id, run, &inline)).collect()
    }

    fn method(&self, id: usize, run: &Run, inline: &TokenStream) -> TokenStream {
        let name = format_ident!("run_{id}");
        let body = self.body(run);
        let borrow = (!run.reductions.is_empty()).then(|| quote!(mut));
        let token = run.shift.map(|_| quote!(, __token: &mut __lr::Option<__lr::Token<Self>>));
        let caller =
            run.reductions.first().and_then(|&production| self.recipes.callers[production]);
        let (witness, action) =
            caller.map(|caller| self.emitter.action_type(caller.action)).unzip();
        let generics = witness.flatten().into_iter();
        let action = action.into_iter();
        let is_fallible = self.codes(run).any(|code| code.fallible);
        let (result, end) =
            is_fallible.then(|| (quote!(-> __lr::Acted<Self>), quote!(__lr::Ok(())))).unzip();
        quote! {
            #inline
            fn #name #(<#generics>)*(
                &mut self, __user: &#borrow __lr::User<Self> #token #(, __count: __lr::Usize, __action: #action)*
            ) #result { #body #end }
        }
    }

    /// Its statements. The last value that has been made is in `__made`.
    pub fn body(&self, run: &Run) -> TokenStream {
        let mut body = TokenStream::from_iter(run.shift.map(|shift| {
            let value = self.emitter.value_of(shift);
            quote!(let __made = #value;)
        }));
        let mut has_made = run.shift.is_some();
        let mut popped = Vec::new();
        for ReductionCode { pops, push, placing, statements, result, .. } in self.codes(run) {
            body.extend(placing.clone());
            for &(position, id) in pops {
                let variable = symbol_variable(position);
                let stack = stack(id);
                body.extend(if std::mem::take(&mut has_made) {
                    quote!(let #variable = __made;)
                } else {
                    popped.push(id);
                    quote!(let #variable = __lr::Values::pop(&mut self.#stack);)
                });
            }
            let result = result.iter();
            body.extend(quote!(#statements #(let __made = #result;)*));
            has_made = push.is_some();
        }
        let Some(made) = self.result(run) else { return body };
        let stack = stack(made);
        let room =
            (!popped.contains(&made)).then(|| quote!(__lr::Values::make_room(&mut self.#stack);));
        quote!(#room #body __lr::Values::put(&mut self.#stack, __made);)
    }
}
