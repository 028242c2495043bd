//! The automaton as code: a loop over the labelled blocks of its [`Plan`].

use super::outputs::Recipes;
use super::{Emitter, number};
use lr_core::Parser;
use lr_core::bitset::BitSet;
use lr_core::direct::{BlockId, Exit, Op, Plan, Switch};
use lr_core::id::{Id, IdVec};
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    pub(super) fn direct_code(&self, parser: &Parser, recipes: &Recipes) -> TokenStream {
        let inert = BitSet::of(recipes.len(), recipes.ids().filter(|&id| recipes[id].is_none()));
        let plan = Plan::new(self.grammar, &parser.automaton, &parser.rows, &inert);
        let mut labels = plan.blocks.map(|_| None);
        for (label, block) in plan.labelled.iter().enumerate() {
            labels[block] = Some(label);
        }
        let writer = Writer { emitter: self, plan: &plan, recipes, labels };
        let entries = plan.entries.values().filter_map(|&block| writer.labels[block]).map(number);
        let arms = plan.labelled.iter().enumerate().map(|(label, block)| {
            let (label, code) = (number(label), writer.block(block));
            quote!(#label => { #code })
        });
        let private = &self.private;
        quote! {
            #[allow(unused_assignments)]
            let mut __lookahead = #private::TerminalId::END;
            let mut __block = [#(#entries),*][__start.index()];
            loop {
                __block = match __block {
                    #(#arms)*
                    _ => #private::unreachable(),
                };
            }
        }
    }
}

struct Writer<'w> {
    emitter: &'w Emitter<'w>,
    plan: &'w Plan,
    recipes: &'w Recipes,
    labels: IdVec<BlockId, Option<usize>>,
}

impl Writer<'_> {
    /// Statements, then the label to go on at.
    fn block(&self, block: BlockId) -> TokenStream {
        let private = &self.emitter.private;
        let block = &self.plan.blocks[block];
        let mut code: TokenStream = block.ops.iter().map(|&op| self.op(op)).collect();
        code.extend(match &block.exit {
            Exit::Jump(target) => self.jump(*target),
            Exit::OnLookahead(switch) => self.switch(&quote!(__lookahead.0), switch),
            Exit::OnUncovered(switch) => self.switch(&quote!(__machine.states.top().0), switch),
            Exit::Accept => quote!(return #private::Ok(())),
            Exit::Error => quote!(return #private::Err(#private::Stop::Syntax(__lookahead))),
        });
        code
    }

    fn jump(&self, target: BlockId) -> TokenStream {
        match self.labels[target].map(number) {
            Some(label) => quote!(#label),
            None => self.block(target),
        }
    }

    fn switch<K: Id>(&self, key: &TokenStream, switch: &Switch<K>) -> TokenStream {
        let cases = switch.cases.iter().map(|(keys, target)| {
            let (keys, code) = (keys.iter().map(|&key| number(key)), self.jump(*target));
            quote!(#(#keys)|* => { #code })
        });
        let default = self.jump(switch.default);
        quote!(match #key { #(#cases)* _ => { #default } })
    }

    fn op(&self, op: Op) -> TokenStream {
        let private = &self.emitter.private;
        let outputs = quote!(__machine.outputs);
        let state = |state| {
            let state = number(state);
            quote!(#private::StateId(#state))
        };
        match op {
            Op::Pull(id) => {
                let state = state(id);
                quote!(__lookahead = __machine.pull(__user, #state)?;)
            }
            Op::Push(id) => {
                let state = state(id);
                quote!(__machine.states.push(#state)?;)
            }
            Op::PushTentatively(id) => {
                let state = state(id);
                quote!(__machine.states.push_tentatively(#state)?;)
            }
            Op::Raise => quote!(__machine.states.raise();),
            Op::Lower(count) => {
                let count = number(count);
                quote!(__machine.states.lower(#count);)
            }
            Op::Shift(terminal) => {
                let value =
                    self.emitter.push_value(terminal, &outputs, &quote!(__machine.input.take()));
                let span = self
                    .emitter
                    .uses_spans
                    .then(|| quote!(#outputs.spans.push(__machine.input.span);));
                quote!(#value #span)
            }
            Op::Reduce(production) => self.emitter.call_reducer(&outputs, production, self.recipes),
        }
    }
}
