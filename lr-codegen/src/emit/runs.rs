//! The methods of the output stacks that move values.
//!
//! A *run* is a shift or a reduction, and the reductions after it that each take the value just
//! made, which then need not touch a stack. An unoptimised function's frame has room for all its
//! variables at once, so each run is a function of its own, and no other has a variable for a value.

use super::direct::Moves;
use super::distinct::Distinct;
use super::names::{stack, variant};
use super::recipes::{Recipes, ReductionCode, pop};
use super::{Emitter, Steering, number};
use crate::direct::Op;
use crate::lower::{Build, Recipe, Shape, ShapeKind, TypeId};
use lr_core::grammar::{ProductionId, TerminalId};
use lr_core::id::{Id, Interner};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// The optimiser is slow on a function with more.
const ARMS_IN_A_FUNCTION: usize = 64;

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Run {
    /// The type of the lookahead's value, if it begins by taking that.
    pub shift: Option<TypeId>,
    pub reductions: Vec<ProductionId>,
}

pub struct Runs<'r> {
    emitter: &'r Emitter<'r>,
    recipes: &'r Recipes,
    steering: &'r Steering,
    all: Interner<usize, Run>,
}

impl<'r> Runs<'r> {
    pub fn new(emitter: &'r Emitter<'r>, recipes: &'r Recipes, steering: &'r Steering) -> Self {
        Self { emitter, recipes, steering, all: Interner::default() }
    }

    fn codes(&self, run: &Run) -> impl Iterator<Item = &'r ReductionCode> {
        run.reductions.iter().filter_map(|&id| self.recipes[id].as_ref())
    }

    /// Whether reducing by `next` takes the value that `run` ends with.
    fn feeds(&self, run: &Run, next: ProductionId) -> bool {
        let made =
            self.codes(run).last().map_or(run.shift, |code| code.result.as_ref().map(|it| it.1));
        made.is_some()
            && made
                == self.recipes[next].as_ref().and_then(|code| code.last.as_ref()).map(|it| it.1)
    }

    /// A statement that carries `run` out on `sink`. A shift takes the `Option` that `value` names.
    pub fn call(&mut self, run: Run, [sink, user, value]: [&TokenStream; 3]) -> TokenStream {
        let value = run.shift.map(|_| quote!(&mut #value,));
        let user = (!run.reductions.is_empty()).then_some(user);
        let check = self.codes(&run).any(|code| code.fallible).then(|| quote!(?));
        let name = format_ident!("run_{}", self.all.intern(run));
        quote!(#sink.#name(#value #user) #check;)
    }

    /// The body of `Sink::reduce`, and the methods that it calls to find a production.
    pub fn reduce(&mut self) -> (TokenStream, TokenStream) {
        if let Steering::Threaded(_) = self.steering {
            return self.reduce_by_table();
        }
        let (own, user, mut arms) = (quote!(self), quote!(__user), Vec::new());
        for (production, code) in self.recipes.iter() {
            let Some(code) = code else { continue };
            let body = match self.has_values(production) {
                true => self
                    .call(Run { shift: None, reductions: vec![production] }, [&own, &user, &own]),
                false => code.statements.clone(),
            };
            let id = number(production);
            arms.push((production, quote!(#id => { #body })));
        }
        let (mut dispatch, mut methods) = (TokenStream::new(), TokenStream::new());
        for part in arms.chunks(ARMS_IN_A_FUNCTION) {
            let (first, last) = (number(part[0].0), number(part[part.len() - 1].0));
            let (name, arms) =
                (format_ident!("reduce_from_{}", part[0].0.index()), part.iter().map(|arm| &arm.1));
            dispatch.extend(quote!(#first..=#last => self.#name(__user, __production),));
            methods.extend(quote! {
                #[inline]
                fn #name(&mut self, __user: &mut __lr::User<Self>, __production: __lr::ProductionId) -> __lr::Acted<Self> {
                    match __production.0 { #(#arms)* _ => {} }
                    __lr::Ok(())
                }
            });
        }
        (quote!(match __production.0 { #dispatch _ => __lr::Ok(()) }), methods)
    }

    /// The same with one jump, to a function that is never inlined. Equal code is one function.
    fn reduce_by_table(&self) -> (TokenStream, TokenStream) {
        let (mut methods, name) = (Distinct::default(), |id: usize| format_ident!("reduce_{id}"));
        let names = self.recipes.ids().map(|production| {
            let body = self.body(&Run { shift: None, reductions: vec![production] });
            name(methods.define(&body, |id| {
                let name = name(id);
                quote!(fn #name(&mut self, __user: &mut __lr::User<Self>) -> __lr::Acted<Self> { #body __lr::Ok(()) })
            }))
        });
        let body = quote! {
            let __all: &[fn(&mut Self, &mut __lr::User<Self>) -> __lr::Acted<Self>] = &[#(Self::#names),*];
            __all[__production.index()](self, __user)
        };
        (body, methods.items)
    }

    /// Whether the code of `production` has a variable of one of the user's types.
    fn has_values(&self, production: ProductionId) -> bool {
        let semantics = self.emitter.semantics;
        let is_bare = |shape: &Shape| match &shape.kind {
            ShapeKind::Sequence { parts, build: Build::Action(id), .. } => {
                let is_unit = |part: &std::rc::Rc<Shape>| matches!(part.kind, ShapeKind::Symbol(it) if semantics.type_of(it) == TypeId::UNIT);
                let action = &semantics.actions[*id];
                action.value_type == TypeId::UNIT && !action.fallible && parts.iter().all(is_unit)
            }
            _ => false,
        };
        !matches!(&semantics.recipes[production], Recipe::Compute(shape, _) if is_bare(shape))
    }

    /// The methods of all the runs that have been called. In direct code, one call that is not
    /// inlined would pin all the stacks in memory.
    pub fn methods(&self) -> TokenStream {
        let inline = match self.steering {
            Steering::Tables => quote!(#[inline]),
            _ => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
        };
        self.all.iter().map(|(id, run)| self.method(id, run, &inline)).collect()
    }

    /// What a shift does before any value moves. It has a `terminal` if that has a value.
    fn taking(&self, terminal: Option<TerminalId>) -> TokenStream {
        let Emitter { block, defers, uses_spans, .. } = self.emitter;
        let late = terminal.filter(|_| block.lexer.is_some() || *defers);
        let (late, span) =
            (late.map(number).into_iter(), self.emitter.copied(&quote!(__engine.lookahead.span)));
        let span = uses_spans.then(|| quote!(__lr::Spans::push(&mut __engine.sink.spans, #span);));
        quote!(#(__engine.complete(__lr::TerminalId(#late));)* #span)
    }

    fn body(&self, run: &Run) -> TokenStream {
        let values = self.emitter.type_name("Value");
        let (mut body, mut made) = (TokenStream::new(), run.shift);
        body.extend(made.map(variant).map(|variant| {
            quote! {
                let __lr::Some(#values::#variant(__made)) = __value.take() else { __lr::unreachable() };
            }
        }));
        let mut emptied = Vec::new();
        for ReductionCode { last, popped, statements, result, .. } in self.codes(run) {
            emptied.extend(
                popped.iter().chain(last.iter().filter(|_| made.is_none()).map(|it| &it.1)),
            );
            body.extend(last.as_ref().map(|last @ (variable, _)| match made {
                Some(_) => quote!(let #variable = __made;),
                None => pop(last),
            }));
            body.extend(statements.clone());
            body.extend(result.as_ref().map(|(value, _)| quote!(let __made = #value;)));
            made = result.as_ref().map(|result| result.1);
        }
        let Some(made) = made else { return body };
        let stack = stack(made);
        let room =
            (!emptied.contains(&&made)).then(|| quote!(__lr::Values::make_room(&mut self.#stack);));
        quote!(#room #body __lr::Values::put(&mut self.#stack, __made);)
    }

    fn method(&self, id: usize, run: &Run, inline: &TokenStream) -> TokenStream {
        let (name, body) = (format_ident!("run_{id}"), self.body(run));
        let value = run.shift.map(|_| quote!(__value: &mut __lr::Option<__lr::Value<Self>>,));
        let user = (!run.reductions.is_empty()).then(|| quote!(__user: &mut __lr::User<Self>));
        let fallible = self.codes(run).any(|code| code.fallible).then_some(());
        let (result, end) =
            fallible.map(|()| (quote!(-> __lr::Acted<Self>), quote!(__lr::Ok(())))).unzip();
        quote!(#inline fn #name(&mut self, #value #user) #result { #body #end })
    }
}

impl Moves for Runs<'_> {
    /// One run. The stack of states is nothing to an action, so what is done to that can wait.
    fn write(&mut self, ops: &[Op], code: &mut TokenStream) -> usize {
        let (mut run, mut length) = (Run::default(), 1);
        match ops[0] {
            Op::Reduce(production) => run.reductions.push(production),
            Op::Shift(terminal) => {
                run.shift = terminal.map(|id| self.emitter.semantics.terminal_types[id]);
                code.extend(self.taking(terminal));
            }
            _ => {}
        }
        for (index, op) in ops.iter().enumerate().skip(1) {
            match *op {
                Op::Reduce(next) if self.feeds(&run, next) => {
                    run.reductions.push(next);
                    length = index + 1;
                }
                Op::Reduce(_) | Op::Shift(_) | Op::Pull(_) | Op::Decide(_) => break,
                _ => {}
            }
        }
        if run != Run::default() {
            let parts =
                [quote!(__engine.sink), quote!(__engine.user), quote!(__engine.lookahead.value)];
            code.extend(self.call(run, parts.each_ref()));
        }
        length
    }
}
