//! The function that runs a parser. It calls the runtime's loop over the tables, or else it is *direct code*:
//! the blocks of a [`Plan`], nested in labelled blocks and loops.

use super::nesting::Nesting;
use super::tables::width_and_bytes;
use crate::backend::direct::{CopyId, Exit, Key, Op, Plan, StateCopy, StateRef, Switch};
use crate::backend::{BlockId, Layout};
use crate::emit::number;
use crate::emit::scope::Scope;
use lr_core::id::Id;
use lr_core::tables::PackedCells;
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

pub struct DirectCode<'d> {
    pub plan: &'d Plan,
    /// Whether the sink is told where each lookahead starts.
    pub foresees: bool,
    /// Writes what the first of some ops, a shift or a reduction, does to `__sink`. It may write later
    /// reductions too, and says how many ops it has covered.
    pub write_steps: &'d mut dyn FnMut(&[Op], &mut TokenStream) -> usize,
}

/// The function `name`, which parses into a sink of the type `sink`. That type may need `generics`.
pub fn run_function(
    scope: &Scope,
    name: &str,
    generics: &TokenStream,
    sink: &TokenStream,
    direct: Option<DirectCode<'_>>,
) -> TokenStream {
    let name = format_ident!("{name}");
    let signature = quote! {
        <#generics __I: __lr::Source<Self>>(__run: &mut __lr::Run<'_, Self, __I>, __sink: &mut #sink)
            -> __lr::Result<(), __lr::StopOf<Self, __I::Error>>
    };
    let Some(mut direct) = direct else {
        let run = if scope.has_mistakes { quote!(run_strictly) } else { quote!(run_tables) };
        return quote!(#[inline(always)] fn #name #signature { __lr::#run(__run, __sink) });
    };
    let plan = direct.plan;
    let mut code = direct.nest(plan.root);
    if plan.pushes() {
        code = quote!('too_deep: { #code } __lr::Err(__lr::Stop::TooDeep));
    }
    let inner = format_ident!("{name}_directly");
    let copies = copies(plan);
    quote! {
        #[inline(always)]
        fn #name #signature {
            let __outcome = Self::#inner(__run, __sink);
            if __lr::Result::is_err(&__outcome) { __lr::Run::fold(__run, &[#(#copies),*]); }
            __outcome
        }
        #[inline(always)]
        fn #inner #signature {
            let mut __lookahead = __lr::TerminalId::END;
            let mut __selected = __run.start();
            let mut __chosen = __selected;
            #code
        }
    }
}

/// The state and the parent of each copy, by which the runtime turns the stack back into states after an
/// error. There are none if each copy is just its state.
fn copies(plan: &Plan) -> Vec<TokenStream> {
    let is_state = |(id, copy): (CopyId, &StateCopy)| {
        copy.parent.is_none() && copy.origin.index() == id.index()
    };
    if plan.copies.iter().all(is_state) {
        return Vec::new();
    }
    let copies = plan.copies.iter().map(|(id, copy)| {
        let origin = number(copy.origin);
        let parent = number(copy.parent.unwrap_or(id));
        quote!([#origin, #parent])
    });
    copies.collect()
}

impl<'d> Nesting<'d> for DirectCode<'d> {
    fn layout(&self) -> &'d Layout {
        &self.plan.layout
    }

    fn block(&mut self, id: BlockId) -> TokenStream {
        let block = &self.plan.blocks[id];
        let mut code = TokenStream::new();
        // The shifts and reductions before this index have been written.
        let mut written = 0;
        for (index, op) in block.ops.iter().enumerate() {
            match op {
                Op::Shift(_) | Op::Reduce(_) if index < written => {}
                Op::Shift(_) | Op::Reduce(_) => {
                    written = index + (self.write_steps)(&block.ops[index..], &mut code);
                }
                _ => code.extend([self.op(op)]),
            }
        }
        code.extend([match &block.exit {
            Exit::Jump(target) => self.jump(id, *target),
            Exit::OnLookahead(switch) => self.switch(id, &key_code(Key::Lookahead), switch),
            Exit::OnUncovered(switch) => self.switch(id, &key_code(Key::Uncovered), switch),
            Exit::OnSelected(switch) => self.switch(id, &quote!(__selected), switch),
            Exit::Accept => quote!(return __lr::Ok(())),
            Exit::Error => quote!(return __lr::Err(__lr::Stop::Syntax(__lookahead))),
        }]);
        code
    }
}

impl DirectCode<'_> {
    fn op(&self, op: &Op) -> TokenStream {
        let push = |function, state| {
            let copy = state_code(state);
            quote!(let __lr::Ok(()) = __lr::Run::#function(__run, #copy) else { break 'too_deep };)
        };
        match *op {
            Op::Pull(state) => self.pull(state),
            Op::Choose(ref choices) => {
                let first = choices.iter().map(|(terminal, _)| terminal.index()).min().unwrap_or(0);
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
            Op::Push(state) => push(quote!(push), state),
            Op::PushTentatively(copy) => push(quote!(push_tentatively), StateRef::Known(copy)),
            Op::Pop(count) => {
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

    fn pull(&self, state: StateRef) -> TokenStream {
        let function =
            if let StateRef::Goto(_) = state { quote!(pull_after) } else { quote!(pull) };
        let terminals = match self.plan.scanned.get(&state) {
            Some(bits) => quote!(__lr::Likely(#bits)),
            None => quote!(__lr::Likely::ALL),
        };
        let foresee = self
            .foresees
            .then(|| quote!(__lr::Sink::foresee(__sink, &__run.lookahead.span.start);));
        let state = state_code(state);
        quote!(__lookahead = __lr::Run::#function(__run, #state, #terminals)?; #foresee)
    }

    fn switch<K: Id>(
        &mut self,
        from: BlockId,
        key: &TokenStream,
        switch: &Switch<K>,
    ) -> TokenStream {
        let mut arms = TokenStream::new();
        for (keys, target) in &switch.cases {
            let keys = keys.iter().map(|&key| number(key));
            let code = self.jump(from, *target);
            arms.extend([quote!(#(#keys)|* => { #code })]);
        }
        let default = self.jump(from, switch.default);
        quote!(match #key { #arms _ => { #default } })
    }
}

fn key_code(key: Key) -> TokenStream {
    match key {
        Key::Lookahead => quote!(__lookahead.0),
        Key::Uncovered => quote!(__lr::Run::top(__run)),
    }
}

/// An expression for the entry of `table` at `key - first`. It needs no branch.
fn look_up(key: Key, first: usize, table: &[usize]) -> TokenStream {
    let (width, bytes) = width_and_bytes(&PackedCells::of(table.iter().copied()));
    let key = key_code(key);
    let first = number(first);
    quote!(__lr::Cells::look_up(#width, #bytes, #key, #first))
}

fn state_code(state: StateRef) -> TokenStream {
    match state {
        StateRef::Known(copy) => number(copy).into_token_stream(),
        StateRef::Goto(production) => number(production).into_token_stream(),
        StateRef::Chosen => quote!(__chosen),
    }
}
