//! The automaton as code: the blocks of its [`Plan`], nested in labelled blocks and loops.

use super::nesting::{Nesting, label};
use super::ops::{key_code, op_code, place_code, variables};
use super::{Emitter, number};
use crate::direct::{BlockId, Exit, Key, Layout, Op, Plan, Switch};
use lr_core::id::Id;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// Writes what the shifts and reductions do to a sink.
pub trait Moves {
    /// Those that its code needs from start to end.
    fn variables(&self) -> TokenStream {
        TokenStream::new()
    }

    /// Of the first of `ops` and perhaps later ones. It says how many it reaches over.
    fn write(&mut self, ops: &[Op], code: &mut TokenStream) -> usize;
}

impl Emitter<'_> {
    /// The constant `DIRECT`, and the body of `run`.
    pub(super) fn direct_code(
        &self,
        plan: &Plan,
        moves: &mut dyn Moves,
    ) -> (TokenStream, TokenStream) {
        let code = BlockWriter { emitter: self, plan, moves }.nest(plan.root);
        let is_unfolded = plan
            .copies
            .iter()
            .any(|(id, copy)| copy.parent.is_some() || copy.origin.index() != id.index());
        let copies = plan.copies.iter().filter(|_| is_unfolded).map(|(id, copy)| {
            let (origin, parent) = (number(copy.origin), number(copy.parent.unwrap_or(id)));
            quote!((#origin, #parent))
        });
        let code = match plan.pushes() {
            true => quote!('too_deep: { #code } __lr::Err(__lr::Stop::TooDeep)),
            false => code,
        };
        let sure = Literal::byte_string(&plan.sure);
        let resumes = plan.resumes.iter().flat_map(|resume| &resume.0).map(|&copy| number(copy));
        let description = quote! {
            const DIRECT: __lr::Option<&'static __lr::DirectCode> =
                __lr::Some(&__lr::DirectCode { copies: &[#(#copies),*], resumes: &[#(#resumes),*], sure: #sure });
        };
        let variables = [variables(plan), moves.variables()];
        let body = quote! {
            let mut __lookahead = __lr::TerminalId::END;
            let mut __selected = __start.0;
            let mut __chosen = __start;
            let mut __is_resuming = true;
            #(#variables)*
            #code
        };
        (description, body)
    }
}

struct BlockWriter<'w, 'm> {
    emitter: &'w Emitter<'w>,
    plan: &'w Plan,
    moves: &'m mut dyn Moves,
}

impl<'w> Nesting<'w> for BlockWriter<'w, '_> {
    fn layout(&self) -> &'w Layout {
        &self.plan.layout
    }

    fn block(&mut self, id: BlockId) -> TokenStream {
        let block = &self.plan.blocks[id];
        let (mut code, mut done) = (self.detours(id), 0);
        for (index, op) in block.ops.iter().enumerate() {
            match op {
                _ if op.moves() && index < done => {}
                _ if op.moves() => {
                    let mut run = TokenStream::new();
                    done = index + self.moves.write(&block.ops[index..], &mut run);
                    let may_be_dry = self.emitter.block.lexer.is_some() && !run.is_empty();
                    code.extend(if may_be_dry { quote!(if !__I::IS_DRY { #run }) } else { run });
                }
                Op::Pull(place) if self.plan.likely.contains_key(place) => {
                    let (state, likely) = (place_code(self.plan, *place), self.plan.likely[place]);
                    code.extend(
                        quote!(__lookahead = __engine.pull_among(#state, __lr::Likely(#likely))?;),
                    );
                }
                _ => code.extend(op_code(self.plan, op)),
            }
        }
        code.extend(match &block.exit {
            Exit::Jump(target) => self.jump(id, *target),
            Exit::OnLookahead(switch) => {
                self.switch(id, &key_code(self.plan, Key::Lookahead), switch)
            }
            Exit::OnUncovered(switch) => {
                self.switch(id, &key_code(self.plan, Key::Uncovered), switch)
            }
            Exit::OnSelected(switch) => self.switch(id, &quote!(__selected), switch),
            Exit::Accept => quote!(return __lr::Ok(())),
            Exit::Error => quote!(return __lr::Err(__lr::Stop::Syntax(__lookahead))),
        });
        code
    }
}

impl BlockWriter<'_, '_> {
    /// The way on from `block` to where a parse is taken up again. Only recovery does that.
    fn detours(&self, block: BlockId) -> TokenStream {
        let Some(detours) = &self.plan.layout.detours[block] else { return TokenStream::new() };
        let arms = detours.iter().map(|(copies, to)| {
            let (copies, label) = (copies.iter().map(|&copy| number(copy)), label("to", *to));
            quote!(#(#copies)|* => break #label,)
        });
        quote! {
            if __CAREFUL && __is_resuming {
                match __start.0 { #(#arms)* _ => __is_resuming = false }
            }
        }
    }

    fn switch<K: Id>(
        &mut self,
        from: BlockId,
        key: &TokenStream,
        switch: &Switch<K>,
    ) -> TokenStream {
        let cases = switch.cases.iter().map(|(keys, target)| {
            let (keys, code) = (keys.iter().map(|&key| number(key)), self.jump(from, *target));
            quote!(#(#keys)|* => { #code })
        });
        let cases: Vec<_> = cases.collect();
        let default = self.jump(from, switch.default);
        quote!(match #key { #(#cases)* _ => { #default } })
    }
}
