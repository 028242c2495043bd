//! The automaton as code: the blocks of its [`Plan`], nested in labelled blocks and loops.

use super::outputs::Recipes;
use super::{Emitter, number};
use lr_core::Parser;

use lr_core::direct::{BlockId, Exit, Jump, Op, Place, Plan, Switch};
use lr_core::id::Id;
use lr_core::tables::Effects;
use proc_macro2::{Span, TokenStream};
use quote::quote;

impl Emitter<'_> {
    pub(super) fn direct_code(
        &self,
        parser: &Parser,
        recipes: &Recipes,
        effects: &Effects,
    ) -> TokenStream {
        let plan = Plan::new(self.grammar, &parser.automaton, &parser.rows, effects);
        let code = Writer { emitter: self, plan: &plan, recipes }.nest(plan.root);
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
        let mut code: TokenStream = block.ops.iter().map(|op| self.op(op)).collect();
        code.extend(match &block.exit {
            Exit::Jump(target) => self.jump(id, *target),
            Exit::OnLookahead(switch) => self.switch(id, &quote!(__lookahead.0), switch),
            Exit::OnUncovered(switch) => self.switch(id, &quote!(__machine.states.top().0), switch),
            Exit::OnSelected(switch) => self.switch(id, &quote!(__selected), switch),
            Exit::Accept => quote!(return #private::Ok(())),
            Exit::Error => quote!(return #private::Err(#private::Stop::Syntax(__lookahead))),
        });
        code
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

    fn op(&self, op: &Op) -> TokenStream {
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
                    self.emitter.push_value(
                        id,
                        &outputs,
                        &quote!(__machine.input.matched),
                        &quote!(__machine.input.take()),
                    )
                });
                let span = self
                    .emitter
                    .uses_spans
                    .then(|| quote!(#outputs.spans.push(__machine.input.span);));
                quote!(#value #span)
            }
            Op::Reduce(production) => self.emitter.call_reducer(&outputs, production, self.recipes),
            Op::Decide(state) => {
                let state = self.place(Place::In(state));
                quote!(__selected = __machine.decide(__user, #state, __lookahead)?;)
            }
            Op::Select(key) => {
                let key = number(key);
                quote!(__selected = #key;)
            }
        }
    }
}
