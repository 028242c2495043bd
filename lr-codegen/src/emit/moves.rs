//! The shifts and reductions of direct code, cut into runs.

use super::direct::Moves;
use super::names::slots;
use super::ops::selector_code;
use super::runs::{Run, Runs};
use super::slots::{parts, transfer_code};
use super::{Emitter, number};
use crate::direct::Op;
use crate::direct::traffic::{Access, Pile};
use lr_core::grammar::{ProductionId, TerminalId};
use proc_macro2::TokenStream;
use quote::quote;

impl Moves for Runs<'_> {
    fn variables(&self) -> TokenStream {
        let piles = self.traffic().filter(|_| self.steering.plan().is_some_and(|it| it.holds()));
        let variables = piles.iter().flat_map(|it| &it.slotted).map(|&pile| {
            let (name, of_type) = (slots(pile), self.emitter.slots_type(pile));
            quote!(let #name = &mut <#of_type>::empty();)
        });
        variables.collect()
    }

    /// One run. The stack of states is nothing to an action, so what is done to that can wait.
    fn write(&mut self, ops: &[Op], code: &mut TokenStream) -> usize {
        let (mut run, mut length, mut choice) = (Run::default(), 0, TokenStream::new());
        // What an op that waits could change.
        let mut may_choose = true;
        for (index, op) in ops.iter().enumerate() {
            let is_first = length == 0;
            match op {
                Op::Holding(held) if is_first => run.held = Some(held.clone()),
                Op::Transfer(transfer) if is_first => {
                    code.extend(transfer_code(*transfer, &quote!(__engine.sink)));
                    return 1;
                }
                &Op::Shift(terminal) if is_first => {
                    let access = run
                        .held
                        .as_mut()
                        .zip(self.traffic())
                        .map(|(held, it)| it.shift(held, terminal));
                    let (access, types) =
                        (access.unwrap_or_default(), &self.emitter.semantics.terminal_types);
                    run.shift = terminal.map(|id| (types[id], access.push));
                    code.extend(self.taking(terminal, access));
                }
                &Op::Reduce(next) if is_first || self.feeds(&run, next) => {
                    run.reductions.push(vec![(0, next)])
                }
                Op::ReduceAmong(selector, among)
                    if is_first || may_choose && self.feeds(&run, among[0].1) =>
                {
                    (choice, may_choose) = (selector_code(*selector), false);
                    run.reductions.push(among.clone());
                }
                Op::Offset(_) | Op::TakeBack(_) | Op::Climb(_) => may_choose = false,
                Op::Holding(_) => {}
                Op::Pull(_) | Op::Decide(_) => break,
                _ if op.moves() => break,
                _ => {}
            }
            if matches!(op, Op::Shift(_)) || op.reduction().is_some() {
                length = index + 1;
            }
        }
        if run.shift.is_some() || !run.reductions.is_empty() {
            let parts = [
                quote!(__engine.sink),
                quote!(__engine.user),
                quote!(__engine.lookahead.value),
                choice,
            ];
            code.extend(self.call(run, parts.each_ref()));
        }
        length
    }
}

impl Runs<'_> {
    /// Whether reducing by `next` takes the value that `run` ends with.
    fn feeds(&self, run: &Run, next: ProductionId) -> bool {
        let last = run.reductions.last().and_then(|among| self.code(among));
        let made = last.map_or(run.shift.map(|it| it.0), |code| code.flow.push);
        made.is_some()
            && made
                == self.recipes.codes[next].as_ref().and_then(|it| Some(it.flow.pops.first()?.1))
    }

    /// What a shift does before any value moves. It has a `terminal` if that has a value.
    fn taking(&self, terminal: Option<TerminalId>, access: Access) -> TokenStream {
        let (Emitter { block, defers, uses_spans, .. }, sink) =
            (self.emitter, quote!(__engine.sink));
        let late = terminal.filter(|_| block.lexer.is_some() || *defers).map(number).into_iter();
        let span = self.emitter.copied(&quote!(__engine.lookahead.span));
        let span = uses_spans.then(|| match access.span.map(number) {
            Some(slot) => {
                let parts = parts(Pile::Spans, &sink);
                quote!(__lr::Slots::push(#parts, #slot, #span);)
            }
            None => quote!(__lr::Spans::push(&mut #sink.spans, #span);),
        });
        let transfers = access.transfers.into_iter().map(|it| transfer_code(it, &sink));
        quote!(#(#transfers)* #(__engine.complete(__lr::TerminalId(#late));)* #span)
    }
}
