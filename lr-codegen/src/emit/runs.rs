//! The methods of the output stacks that move values.
//!
//! A *run* is a shift or a reduction, and the reductions after it that each take the value just
//! made, which then need not touch a stack. An unoptimised function's frame has room for all its
//! variables at once, so each run is a function of its own, and no other has a variable for a value.

use super::names::{slots, stack, symbol_variable, variant};
use super::recipes::{Recipes, ReductionCode};
use super::slots::{parts, transfer_code};
use super::{Emitter, Steering, number};
use crate::direct::traffic::{Access, Flow, Held, Pile, SpanFlow, Traffic};
use crate::lower::TypeId;
use lr_core::grammar::ProductionId;
use lr_core::id::Interner;
use lr_core::ordered::OrderedSet;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// Productions with one flow, each with the number that selects it.
type Among = Vec<(usize, ProductionId)>;

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Run {
    /// The type of the lookahead's value, if it begins by taking that, and the slot for that.
    pub shift: Option<(TypeId, Option<usize>)>,
    /// What is held as the reductions begin, if the code has slots.
    pub held: Option<Held>,
    /// At most one has a choice.
    pub reductions: Vec<Among>,
}

impl Run {
    pub fn of(production: ProductionId) -> Self {
        Self { reductions: vec![vec![(0, production)]], ..Self::default() }
    }

    fn chooses(&self) -> bool {
        self.reductions.iter().any(|among| among.len() > 1)
    }
}

pub struct Runs<'r> {
    pub emitter: &'r Emitter<'r>,
    pub recipes: &'r Recipes,
    pub steering: &'r Steering<'r>,
    all: Interner<usize, Run>,
}

impl<'r> Runs<'r> {
    pub fn new(emitter: &'r Emitter<'r>, recipes: &'r Recipes, steering: &'r Steering<'r>) -> Self {
        Self { emitter, recipes, steering, all: Interner::default() }
    }

    pub fn traffic(&self) -> Option<&'r Traffic<'r>> {
        if let Steering::Direct(_, traffic) = self.steering { Some(traffic) } else { None }
    }

    pub fn code(&self, among: &Among) -> Option<&'r ReductionCode> {
        self.recipes.codes[among[0].1].as_ref()
    }

    fn is_fallible(&self, run: &Run) -> bool {
        let mut all = run.reductions.iter().flatten();
        all.any(|it| self.recipes.codes[it.1].as_ref().is_some_and(|code| code.fallible))
    }

    /// The reductions of `run` that do anything, and the slots that each uses.
    fn accesses<'a>(&self, run: &'a Run) -> Vec<(&'a Among, &'r Flow, Access)> {
        let mut held = run.held.clone().zip(self.traffic());
        let access = |among| {
            let flow = &self.code(among)?.flow;
            let access = held.as_mut().map(|(held, traffic)| traffic.reduce(held, flow));
            Some((among, flow, access.unwrap_or_default()))
        };
        run.reductions.iter().filter_map(access).collect()
    }

    /// The piles whose slots `run` may use.
    fn piles(&self, run: &Run) -> OrderedSet<Pile> {
        let mut piles =
            OrderedSet::from_iter(run.shift.and_then(|it| it.1.and(Some(Pile::Values(it.0)))));
        for (_, flow, Access { transfers, span, pops, push }) in self.accesses(run) {
            let types =
                flow.pops.iter().map(|it| it.1).zip(pops).chain(flow.push.map(|it| (it, push)));
            piles.extend(types.filter_map(|(id, slot)| slot.and(Some(Pile::Values(id)))));
            piles.extend(transfers.iter().map(|it| it.pile).chain(span.and(Some(Pile::Spans))));
        }
        piles
    }

    /// A statement that carries `run` out on `sink`. A shift takes the `Option` that `value` names.
    pub fn call(
        &mut self,
        run: Run,
        [sink, user, value, choice]: [&TokenStream; 4],
    ) -> TokenStream {
        let value = run.shift.map(|_| quote!(&mut #value,));
        let choice = run.chooses().then(|| quote!(#choice,));
        let slots = Vec::from_iter(self.piles(&run).into_iter().map(slots));
        let slots = (!slots.is_empty()).then(|| quote!((#(&mut *#slots,)*),));
        let user = (!run.reductions.is_empty()).then_some(user);
        let check = self.is_fallible(&run).then(|| quote!(?));
        let name = format_ident!("run_{}", self.all.intern(run));
        quote!(#sink.#name(#value #choice #slots #user) #check;)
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

    fn method(&self, id: usize, run: &Run, inline: &TokenStream) -> TokenStream {
        let (name, body, piles) = (format_ident!("run_{id}"), self.body(run), self.piles(run));
        let value = run.shift.map(|_| quote!(__value: &mut __lr::Option<__lr::Value<Self>>,));
        let choice = run.chooses().then(|| quote!(__choice: __lr::Choice,));
        let caller = run.reductions.first().and_then(|among| self.recipes.callers[among[0].1]);
        let (witness, action) = caller.map(|it| self.emitter.action_type(it.action)).unzip();
        let generics =
            (!piles.is_empty()).then(|| quote!(const __CAREFUL: __lr::Bool)).or(witness.flatten());
        let (generics, action) = (generics.into_iter(), action.into_iter());
        let (slots, types): (Vec<_>, Vec<_>) =
            piles.into_iter().map(|pile| (slots(pile), self.emitter.slots_type(pile))).unzip();
        // Clippy objects to many parameters, even in a macro's code.
        let slots = (!slots.is_empty()).then(|| quote!((#(#slots,)*): (#(&mut #types,)*),));
        let user = (!run.reductions.is_empty()).then(|| quote!(__user: &mut __lr::User<Self>));
        let (result, end) = self
            .is_fallible(run)
            .then(|| (quote!(-> __lr::Acted<Self>), quote!(__lr::Ok(()))))
            .unzip();
        quote! {
            #inline
            fn #name #(<#generics>)*(&mut self, #value #choice #slots #user #(, __count: __lr::Usize, __action: #action)*) #result { #body #end }
        }
    }

    pub fn body(&self, run: &Run) -> TokenStream {
        let (values, own) = (self.emitter.type_name("Value"), quote!(self));
        let (mut body, mut made) = (TokenStream::new(), run.shift);
        body.extend(made.map(|it| variant(it.0)).map(|variant| {
            quote! {
                let __lr::Some(#values::#variant(__made)) = __value.take() else { __lr::unreachable() };
            }
        }));
        let mut emptied = Vec::new();
        for (among, flow, Access { transfers, span, pops, push }) in self.accesses(run) {
            body.extend(transfers.into_iter().map(|it| transfer_code(it, &own)));
            body.extend(match (span, flow.spans) {
                (Some(first), SpanFlow::Merge { count, .. }) => {
                    let (parts, [first, count]) =
                        (parts(Pile::Spans, &own), [first, count].map(number));
                    Some(quote!(let __span = __lr::Slots::merge(#parts, #first, #count);))
                }
                _ if among.len() > 1 => None,
                _ => self.code(among).map(|code| code.placing.clone()),
            });
            for (index, &(position, id)) in flow.pops.iter().enumerate() {
                let value = match made.filter(|_| index == 0) {
                    Some(_) => quote!(__made),
                    None => {
                        emptied.push(id);
                        call(quote!(pop), (id, pops.get(index).copied().flatten()), None)
                    }
                };
                let variable = symbol_variable(position);
                body.extend(quote!(let #variable = #value;));
            }
            body.extend(self.computing(among, flow, span.is_some()));
            made = flow.push.map(|id| (id, push));
        }
        let Some(made) = made else { return body };
        let room = (!emptied.contains(&made.0) || made.1.is_some())
            .then(|| call(quote!(make_room), made, None));
        let (room, put) = (room.into_iter(), call(quote!(put), made, Some(quote!(, __made))));
        quote!(#(#room;)* #body #put;)
    }

    /// The statements that leave any result in `__made`. The spans may have been `placed` for them.
    fn computing(&self, among: &Among, flow: &Flow, is_placed: bool) -> TokenStream {
        let made = flow.push.map(|_| quote!(let __made =));
        let mut codes =
            among.iter().filter_map(|it| Some((it.0, self.recipes.codes[it.1].as_ref()?)));
        let Some((_, last)) = codes.next_back() else { return TokenStream::new() };
        if among.len() == 1 {
            let (statements, result) = (&last.statements, last.result.iter());
            return quote!(#statements #(#made #result;)*);
        }
        let arm = |ReductionCode { placing, statements, result, .. }: &ReductionCode| {
            let placing = (!is_placed).then_some(placing);
            quote!({ #placing #statements #result })
        };
        let (keys, arms): (Vec<_>, Vec<_>) = codes.map(|it| (number(it.0), arm(it.1))).unzip();
        let last = arm(last);
        quote!(#made match __choice { #(#keys => #arms)* _ => #last };)
    }
}

/// A call of a function that both `Values` and `Slots` have, on the stack of a type or on its slot.
fn call(
    name: TokenStream,
    (id, slot): (TypeId, Option<usize>),
    rest: Option<TokenStream>,
) -> TokenStream {
    let (stack, parts) = (stack(id), parts(Pile::Values(id), &quote!(self)));
    match slot.map(number) {
        Some(slot) => quote!(__lr::Slots::#name(#parts, #slot #rest)),
        None => quote!(__lr::Values::#name(&mut self.#stack #rest)),
    }
}
