//! The automaton as code: the blocks of its [`Plan`], nested in labelled blocks and loops.

use super::nesting::Nesting;
use super::number;
use super::tables::cells;
use crate::backend::direct::{Exit, Key, Op, Place, Plan, Switch};
use crate::backend::{BlockId, Layout};
use lr_core::id::Id;
use lr_core::tables::PackedCells;
use proc_macro2::TokenStream;
use quote::quote;

/// Writes what the first of some ops does to `__sink`, if that is a shift or a reduction. It may take later
/// ones along, and says over how many it reaches.
pub type Moves<'m> = &'m mut dyn FnMut(&[Op], &mut TokenStream) -> usize;

/// The body of a function of `__run` and `__sink` that parses by `plan`. If the sink `foresees`, it hears
/// of each lookahead.
pub fn direct_code(plan: &Plan, foresees: bool, moves: Moves<'_>) -> TokenStream {
    let code = BlockWriter { plan, foresees, moves }.nest(plan.root);
    let code = match plan.pushes() {
        true => quote!('too_deep: { #code } __lr::Err(__lr::Stop::TooDeep)),
        false => code,
    };
    quote! {
        let mut __lookahead = __lr::TerminalId::END;
        let mut __selected = __run.start();
        let mut __chosen = __selected;
        #code
    }
}

/// The body of a function that calls the function `code` with that body, and readies the stack for an error.
pub fn call_code(plan: &Plan, code: &TokenStream) -> TokenStream {
    let is_unfolded = plan
        .copies
        .iter()
        .any(|(id, copy)| copy.parent.is_some() || copy.origin.index() != id.index());
    let copies = plan.copies.iter().filter(|_| is_unfolded).map(|(id, copy)| {
        let [origin, parent] = [copy.origin.index(), copy.parent.unwrap_or(id).index()].map(number);
        quote!([#origin, #parent])
    });
    quote! {
        let __outcome = Self::#code(__run, __sink);
        if __lr::Result::is_err(&__outcome) { __lr::Run::fold(__run, &[#(#copies),*]); }
        __outcome
    }
}

struct BlockWriter<'w, 'm> {
    plan: &'w Plan,
    foresees: bool,
    moves: Moves<'m>,
}

impl<'w> Nesting<'w> for BlockWriter<'w, '_> {
    fn layout(&self) -> &'w Layout {
        &self.plan.layout
    }

    fn block(&mut self, id: BlockId) -> TokenStream {
        let block = &self.plan.blocks[id];
        let mut code = TokenStream::new();
        // The shifts and reductions before this have been written.
        let mut done = 0;
        for (index, op) in block.ops.iter().enumerate() {
            match op {
                Op::Shift(_) | Op::Reduce(_) if index < done => {}
                Op::Shift(_) | Op::Reduce(_) => {
                    done = index + (self.moves)(&block.ops[index..], &mut code)
                }
                _ => code.extend(self.op(op)),
            }
        }
        code.extend(match &block.exit {
            Exit::Jump(target) => self.jump(id, *target),
            Exit::OnLookahead(switch) => self.switch(id, &key(Key::Lookahead), switch),
            Exit::OnUncovered(switch) => self.switch(id, &key(Key::Uncovered), switch),
            Exit::OnSelected(switch) => self.switch(id, &quote!(__selected), switch),
            Exit::Accept => quote!(return __lr::Ok(())),
            Exit::Error => quote!(return __lr::Err(__lr::Stop::Syntax(__lookahead))),
        });
        code
    }
}

impl BlockWriter<'_, '_> {
    fn op(&self, op: &Op) -> TokenStream {
        let push = |function, place| {
            let copy = number_of(place);
            quote!(let __lr::Ok(()) = __lr::Run::#function(__run, #copy) else { break 'too_deep };)
        };
        match *op {
            Op::Pull(place) => {
                let function =
                    if let Place::After(_) = place { quote!(pull_after) } else { quote!(pull) };
                let likely = self.plan.likely.get(&place);
                let likely =
                    likely.map_or(quote!(__lr::Likely::ALL), |bits| quote!(__lr::Likely(#bits)));
                let foresee = self
                    .foresees
                    .then(|| quote!(__lr::Sink::foresee(__sink, &__run.lookahead.span.start);));
                let place = number_of(place);
                quote!(__lookahead = __lr::Run::#function(__run, #place, #likely)?; #foresee)
            }
            Op::Choose(ref choices) => {
                let first = choices.iter().map(|choice| choice.0.index()).min().unwrap_or(0);
                let mut table = Vec::new();
                for (terminal, copy) in choices {
                    table.resize(table.len().max(terminal.index() - first + 1), 0);
                    table[terminal.index() - first] = copy.index();
                }
                let look_up = look_up(Key::Lookahead, first, &table);
                quote!(__chosen = #look_up;)
            }
            Op::Pick(copy) => {
                let copy = number(copy);
                quote!(__chosen = #copy;)
            }
            Op::Push(place) => push(quote!(push), place),
            Op::PushTentatively(copy) => push(quote!(push_tentatively), Place::In(copy)),
            Op::Lower(count) => {
                let count = number(count);
                quote!(__lr::Run::lower(__run, #count);)
            }
            Op::LookUp { key, first, ref table } => {
                let look_up = look_up(key, first, table);
                quote!(__selected = #look_up;)
            }
            Op::Select(case) => {
                let case = number(case);
                quote!(__selected = #case;)
            }
            Op::Shift(_) | Op::Reduce(_) => TokenStream::new(),
        }
    }

    fn switch<K: Id>(
        &mut self,
        from: BlockId,
        key: &TokenStream,
        switch: &Switch<K>,
    ) -> TokenStream {
        let cases = Vec::from_iter(switch.cases.iter().map(|(keys, target)| {
            let keys = keys.iter().map(|&key| number(key));
            let code = self.jump(from, *target);
            quote!(#(#keys)|* => { #code })
        }));
        let default = self.jump(from, switch.default);
        quote!(match #key { #(#cases)* _ => { #default } })
    }
}

fn key(key: Key) -> TokenStream {
    match key {
        Key::Lookahead => quote!(__lookahead.0),
        Key::Uncovered => quote!(__lr::Run::top(__run)),
    }
}

/// An expression for the entry of `table` that `own` has, counted from `first`. It needs no branch.
fn look_up(own: Key, first: usize, table: &[usize]) -> TokenStream {
    let (width, bytes) = cells(&PackedCells::of(table.iter().copied()));
    let key = key(own);
    let first = number(first);
    quote!(__lr::Cells::look_up(#width, #bytes, #key, #first))
}

fn number_of(place: Place) -> TokenStream {
    let id = match place {
        Place::In(copy) => number(copy),
        Place::After(production) => number(production),
        Place::Chosen => return quote!(__chosen),
    };
    quote!(#id)
}
