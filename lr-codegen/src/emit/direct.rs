//! The automaton as code: the blocks of its [`Plan`], nested in labelled blocks and loops.

use super::outputs::stack;
use super::recipes::Recipes;
use super::reducers::Held;
use super::{Emitter, number};
use crate::direct::{BlockId, Exit, Jump, Key, Op, Place, Plan, Switch};
use crate::lower::TypeId;
use lr_core::id::Id;
use lr_core::tables::PackedCells;
use proc_macro2::{Span, TokenStream};
use quote::quote;

impl Emitter<'_> {
    /// What the runtime needs to read a stack of copies, unless they are just the states.
    pub(super) fn copies(&self, plan: &Plan) -> Option<TokenStream> {
        let private = &self.private;
        let copies = plan.copies.iter().map(|(id, copy)| {
            let (origin, parent) = (number(copy.origin), number(copy.parent.unwrap_or(id)));
            quote!((#origin, #parent))
        });
        let is_unfolded = plan
            .copies
            .iter()
            .any(|(id, copy)| copy.parent.is_some() || copy.origin.index() != id.index());
        is_unfolded
            .then(|| quote!(const COPIES: #private::Copies = #private::Copies(&[#(#copies),*]);))
    }

    pub(super) fn direct_code(&self, plan: &Plan, recipes: &Recipes) -> TokenStream {
        let code = Writer { emitter: self, plan, recipes }.nest(plan.root);
        let private = &self.private;
        quote! {
            let mut __lookahead = #private::TerminalId::END;
            let mut __selected = __start.0;
            let mut __chosen = __start;
            #code
        }
    }
}

struct Writer<'w> {
    emitter: &'w Emitter<'w>,
    plan: &'w Plan,
    recipes: &'w Recipes,
}

fn label(kind: &str, block: BlockId) -> syn::Lifetime {
    syn::Lifetime::new(&format!("'{kind}_{}", block.index()), Span::call_site())
}

impl Writer<'_> {
    /// `block` and all that it dominates. The code never falls through.
    fn nest(&self, block: BlockId) -> TokenStream {
        let mut code = self.block(block);
        for &follower in &self.plan.layout.followers[block] {
            let (label, follower) = (label("to", follower), self.nest(follower));
            code = quote!(#label: { #code } #follower);
        }
        if self.plan.layout.heads.contains(block) {
            let label = label("again", block);
            code = quote!(#label: loop { #code });
        }
        code
    }

    fn block(&self, id: BlockId) -> TokenStream {
        let (private, block) = (&self.emitter.private, &self.plan.blocks[id]);
        let (mut code, mut held) = (TokenStream::new(), Held::default());
        for (index, op) in block.ops.iter().enumerate() {
            if matches!(op, Op::Shift(_) | Op::Reduce(_)) {
                let result = self.is_taken_at_once(op, &block.ops[index + 1..]);
                held = Held { argument: held.result, result };
            }
            code.extend(self.op(op, held));
        }
        code.extend(match &block.exit {
            Exit::Jump(target) => self.jump(id, *target),
            Exit::OnLookahead(switch) => self.switch(id, &self.key(Key::Lookahead), switch),
            Exit::OnUncovered(switch) => self.switch(id, &self.key(Key::Uncovered), switch),
            Exit::OnSelected(switch) => self.switch(id, &quote!(__selected), switch),
            Exit::Accept => quote!(return #private::Ok(())),
            Exit::Error => quote!(return #private::Err(#private::Stop::Syntax(__lookahead))),
        });
        code
    }

    /// Whether `op` makes a value that is the next one to be popped, before any other is pushed.
    fn is_taken_at_once(&self, op: &Op, later: &[Op]) -> bool {
        let code = |production| self.recipes[production].as_ref();
        let made: Option<TypeId> = match *op {
            Op::Shift(Some(terminal)) => Some(self.emitter.semantics.terminal_types[terminal]),
            Op::Reduce(production) => {
                code(production).and_then(|code| code.result.as_ref()).map(|result| result.1)
            }
            _ => None,
        };
        match later.iter().find(|op| matches!(op, Op::Shift(_) | Op::Reduce(_))) {
            Some(&Op::Reduce(next)) => {
                made.is_some()
                    && made == code(next).and_then(|code| code.last.as_ref()).map(|last| last.1)
            }
            _ => false,
        }
    }

    fn jump(&self, from: BlockId, to: BlockId) -> TokenStream {
        let (keyword, label) = match self.plan.layout.jump(from, to) {
            Jump::InPlace => return self.nest(to),
            Jump::Break => (quote!(break), label("to", to)),
            Jump::Continue => (quote!(continue), label("again", to)),
        };
        quote!(#keyword #label)
    }

    fn switch<K: Id>(&self, from: BlockId, key: &TokenStream, switch: &Switch<K>) -> TokenStream {
        let cases = switch.cases.iter().map(|(keys, target)| {
            let (keys, code) = (keys.iter().map(|&key| number(key)), self.jump(from, *target));
            quote!(#(#keys)|* => { #code })
        });
        let default = self.jump(from, switch.default);
        quote!(match #key { #(#cases)* _ => { #default } })
    }

    fn key(&self, key: Key) -> TokenStream {
        match key {
            Key::Lookahead => quote!(__lookahead.0),
            Key::Uncovered => quote!(__machine.states.top().0),
        }
    }

    fn place(&self, place: Place) -> TokenStream {
        let private = &self.emitter.private;
        match place {
            Place::In(state) => {
                let state = number(state);
                quote!(#private::StateId(#state))
            }
            Place::Chosen => quote!(__chosen),
            Place::After(production) => {
                let production = number(production);
                quote!(#private::StateId::after(#production))
            }
        }
    }

    fn op(&self, op: &Op, held: Held) -> TokenStream {
        let (private, outputs) = (&self.emitter.private, quote!(__machine.outputs));
        match *op {
            Op::Pull(place) => {
                let state = self.place(place);
                quote!(__lookahead = __machine.pull(__user, #state)?;)
            }
            Op::Choose(ref choices) => {
                let (first, last) = (choices[0].0.index(), choices[choices.len() - 1].0.index());
                let mut states = vec![0; last - first + 1];
                choices.iter().for_each(|(key, state)| states[key.index() - first] = state.index());
                let (first, states) = (number(first), states.into_iter().map(number));
                quote!(__chosen = #private::StateId::choose(&[#(#states),*], __lookahead.index() - #first);)
            }
            Op::Push(place) => {
                let state = self.place(place);
                quote!(__machine.states.push(#state)?;)
            }
            Op::PushTentatively(state) => {
                let state = self.place(Place::In(state));
                quote!(__machine.states.push_tentatively(#state)?;)
            }
            Op::Raise => quote!(__machine.states.raise();),
            Op::Lower(count) => {
                let count = number(count);
                quote!(__machine.lower(#count);)
            }
            Op::Shift(terminal) => {
                let value = terminal.and_then(|id| {
                    let (matched, token) =
                        (quote!(__machine.input.matched), quote!(__machine.input.take()));
                    let value = self.emitter.token_value(id, &matched, &token)?;
                    let stack = stack(self.emitter.semantics.terminal_types[id]);
                    Some(if held.result {
                        quote!(let __held = #value;)
                    } else {
                        quote!(#outputs.#stack.push(#value);)
                    })
                });
                let span = self
                    .emitter
                    .uses_spans
                    .then(|| quote!(#outputs.spans.push(__machine.input.span);));
                quote!(#value #span)
            }
            Op::Reduce(production) => self.recipes[production]
                .iter()
                .map(|code| self.emitter.call_reducer(&outputs, production, code, held))
                .collect(),
            Op::Decide(state) => {
                let state = self.place(Place::In(state));
                quote!(__selected = __machine.decide(__user, #state, __lookahead)?;)
            }
            Op::LookUp { key, first, ref table } => {
                let (key, first) = (self.key(key), number(first));
                let (width, bytes) = super::tables::cells(&PackedCells::of(table.iter().copied()));
                quote!(__selected = #private::Cells::look_up(#width, #bytes, #key, #first);)
            }
            Op::Select(key) => {
                let key = number(key);
                quote!(__selected = #key;)
            }
        }
    }
}
