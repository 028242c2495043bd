//! The automaton as code: the blocks of its [`Plan`], nested in labelled blocks and loops.

use super::nesting::{Nesting, label};
use super::{Emitter, number};
use crate::direct::{BlockId, CopyId, Exit, Key, Layout, Op, Place, Plan, Rung, Selector, Switch};
use lr_core::grammar::TerminalId;
use lr_core::id::Id;
use lr_core::tables::PackedCells;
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
        let deepest = plan.twins.depths.values().copied().max().filter(|&it| it > 0);
        let offsets = deepest.map(|it| number(it + 1)).into_iter();
        let (rung, variables) =
            (plan.climbs().then(|| quote!(let mut __rung = __lr::Rung::NONE;)), moves.variables());
        let body = quote! {
            let mut __lookahead = __lr::TerminalId::END;
            let mut __selected = __start.0;
            let mut __chosen = __start;
            let mut __is_resuming = true;
            #(let mut __offsets = [0; #offsets];)*
            #rung
            #variables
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
                    let (state, likely) = (self.place(*place), self.plan.likely[place]);
                    code.extend(
                        quote!(__lookahead = __engine.pull_among(#state, __lr::Likely(#likely))?;),
                    );
                }
                _ => code.extend(self.op(op)),
            }
        }
        code.extend(match &block.exit {
            Exit::Jump(target) => self.jump(id, *target),
            Exit::OnLookahead(switch) => self.switch(id, &key_code(Key::Lookahead), switch),
            Exit::OnUncovered(switch) => self.switch(id, &key_code(Key::Uncovered), switch),
            Exit::OnSelected(switch) => self.switch(id, &quote!(__selected), switch),
            Exit::OnRung(switch) => self.switch(id, &quote!(__rung.case()), switch),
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

fn key_code(key: Key) -> TokenStream {
    match key {
        Key::Lookahead => quote!(__lookahead.0),
        Key::Uncovered => quote!(__lr::Stepper::top(__engine).0),
    }
}

pub fn selector_code(selector: Selector) -> TokenStream {
    match selector {
        Selector::Offsets { over, under } => {
            let [over, under] = [over, under].map(number);
            quote!(__offsets[#over] - __offsets[#under])
        }
        Selector::Rung => quote!(__rung_before.argument()),
    }
}

/// An expression for the number that the lookahead has, found without a branch.
fn choice_code(choices: impl Iterator<Item = (TerminalId, usize)> + Clone) -> TokenStream {
    let keys = || choices.clone().map(|choice| choice.0.index());
    let (first, last) = (keys().min().unwrap_or(0), keys().max().unwrap_or(0));
    let mut numbers = vec![0; last - first + 1];
    choices.for_each(|(key, value)| numbers[key.index() - first] = value);
    let (first, numbers) = (number(first), numbers.into_iter().map(number));
    quote!(__lr::choose(&[#(#numbers),*], __lookahead.0 - #first))
}

/// `lr-rt` has the format in `tables/ladder.rs`.
fn ladder_code(rows: &[(CopyId, Vec<Option<Rung>>)]) -> TokenStream {
    let (first, stride) = (rows[0].0.index(), rows[0].1.len());
    let mut bytes = Vec::new();
    for (below, row) in rows {
        bytes.resize((below.index() - first) * stride * 4, 0);
        let cell = |it: Rung| (it.argument << 21 | it.from.index() << 10 | it.case) as u32;
        bytes.extend(row.iter().flat_map(|rung| rung.map_or(0, cell).to_le_bytes()));
    }
    let (bytes, [first, stride], below) =
        (Literal::byte_string(&bytes), [first, stride].map(number), key_code(Key::Uncovered));
    quote! {
        let __rung_before = __rung;
        __rung = __lr::Rung::of(#bytes, (#below - #first) * #stride + __lookahead.0);
    }
}

impl BlockWriter<'_, '_> {
    fn place(&self, place: Place) -> TokenStream {
        match place {
            Place::In(state) => {
                let depth = Some(self.plan.twins.depths[state]).filter(|&it| it > 0);
                let (state, depth) = (number(state), depth.map(number).into_iter());
                quote!(__lr::StateId(#state #(+ __offsets[#depth])*))
            }
            Place::Chosen => quote!(__chosen),
            Place::Left => quote!(__rung.left()),
            Place::After(production) => {
                let production = number(production);
                quote!(__lr::StateId::after(#production))
            }
        }
    }

    /// The code of what moves no value.
    fn op(&self, op: &Op) -> TokenStream {
        match *op {
            Op::Pull(place) => {
                let state = self.place(place);
                quote!(__lookahead = __engine.pull(#state)?;)
            }
            Op::Choose(ref choices) => {
                let choice = choice_code(choices.iter().map(|it| (it.0, it.1.index())));
                quote!(__chosen = __lr::StateId(#choice);)
            }
            Op::Arrive(_) => quote!(__chosen = __lr::StateId(__rung.argument());),
            Op::Climb(ref rows) => ladder_code(rows),
            Op::Offset(twin) => {
                let (depth, choice) = (
                    self.plan.twins.depths[twin],
                    choice_code(self.plan.twins.sets[&twin].iter().copied()),
                );
                let [over, under] = [depth, depth - 1].map(number);
                quote!(__offsets[#over] = __offsets[#under] + #choice;)
            }
            Op::TakeBack(top) => {
                let Plan { copies, twins, .. } = self.plan;
                let stored =
                    std::iter::successors(copies[top].parent, |&it| copies[it].parent).enumerate();
                let offsets = stored.filter(|it| twins.sets.contains_key(&it.1)).map(|(down, twin)| {
                let [depth, down, twin] = [twins.depths[twin], down, twin.index()].map(number);
                quote!(__offsets[#depth] = __lr::Stack::under_top(&__engine.stack, #down).0 - #twin;)
            });
                offsets.collect()
            }
            Op::Pick(state) => {
                let state = self.place(Place::In(state));
                quote!(__chosen = #state;)
            }
            Op::Push(place) => {
                let state = self.place(place);
                quote!(let __lr::Ok(()) = __lr::Stack::push(&mut __engine.stack, #state) else { break 'too_deep };)
            }
            Op::PushTentatively(state) => {
                let state = self.place(Place::In(state));
                quote!(let __lr::Ok(()) = __lr::Stack::push_tentatively(&mut __engine.stack, #state) else { break 'too_deep };)
            }
            Op::Lower(count) => {
                let count = number(count);
                quote!(__lr::Stepper::lower(__engine, #count);)
            }
            Op::Decide(state) => {
                let state = self.place(Place::In(state));
                quote!(__selected = __engine.decide(#state)?;)
            }
            Op::LookUp { key, first, ref table } => {
                let (key, first) = (key_code(key), number(first));
                let (width, bytes) = super::tables::cells(&PackedCells::of(table.iter().copied()));
                quote!(__selected = __lr::Cells::look_up(#width, #bytes, #key, #first);)
            }
            Op::NoteOpener(above) => {
                let above = number(above);
                quote!(__engine.note_opener(#above);)
            }
            Op::Select(key) => {
                let key = number(key);
                quote!(__selected = #key;)
            }
            Op::Shift(_)
            | Op::Reduce(_)
            | Op::ReduceAmong(..)
            | Op::Holding(_)
            | Op::Transfer(_) => TokenStream::new(),
        }
    }
}
