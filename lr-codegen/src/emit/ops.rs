//! The code of the ops that are about states, and move no value.

use super::number;
use crate::direct::{CopyId, Key, Op, Place, Plan, Rung, Selector};
use lr_core::grammar::TerminalId;
use lr_core::id::Id;
use lr_core::tables::PackedCells;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// The variables that the ops of `plan` need, beyond those of every plan.
pub fn variables(plan: &Plan) -> TokenStream {
    let deepest = plan.twins.depths.values().copied().max().filter(|&it| it > 0);
    let offsets = deepest.map(|it| number(it + 1)).into_iter();
    let climbing = plan.climbs.then(|| {
        quote! {
            let mut __rung = __lr::Rung::NONE;
            let mut __top = __lr::Stack::top_or(&__engine.stack, __start);
        }
    });
    quote!(#(let mut __offsets = [0; #offsets];)* #climbing)
}

/// A ladder's jump waits for the top of the stack, so code that climbs keeps that in a variable too.
fn note_top(plan: &Plan, top: &TokenStream) -> Option<TokenStream> {
    plan.climbs.then(|| quote!(__top = #top;))
}

fn push_code(plan: &Plan, function: TokenStream, place: Place) -> TokenStream {
    let state = place_code(plan, place);
    let note = note_top(plan, &state);
    quote! {
        let __lr::Ok(()) = __lr::Stack::#function(&mut __engine.stack, #state) else { break 'too_deep };
        #note
    }
}

pub fn key_code(plan: &Plan, key: Key) -> TokenStream {
    match key {
        Key::Lookahead => quote!(__lookahead.0),
        Key::Uncovered if plan.climbs => quote!(__top.0),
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

/// `lr-engine` has the format in `tables/ladder.rs`.
fn ladder_code(rows: &[(CopyId, Vec<Option<Rung>>)]) -> TokenStream {
    let (first, stride) = (rows[0].0.index(), rows[0].1.len());
    let mut bytes = Vec::new();
    for (below, row) in rows {
        bytes.resize((below.index() - first) * stride * 4, 0);
        let cell = |it: Rung| (it.argument << 21 | it.from.index() << 10 | it.case) as u32;
        bytes.extend(row.iter().flat_map(|rung| rung.map_or(0, cell).to_le_bytes()));
    }
    let (bytes, [first, stride]) = (Literal::byte_string(&bytes), [first, stride].map(number));
    quote! {
        let __rung_before = __rung;
        __rung = __lr::Rung::of(#bytes, (__top.0 - #first) * #stride + __lookahead.0);
    }
}

pub fn place_code(plan: &Plan, place: Place) -> TokenStream {
    match place {
        Place::In(state) => {
            let depth = Some(plan.twins.depths[state]).filter(|&it| it > 0);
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

pub fn op_code(plan: &Plan, op: &Op) -> TokenStream {
    match *op {
        Op::Pull(place) => {
            let state = place_code(plan, place);
            quote!(__lookahead = __engine.pull(#state)?;)
        }
        Op::Choose(ref choices) => {
            let choice = choice_code(choices.iter().map(|it| (it.0, it.1.index())));
            quote!(__chosen = __lr::StateId(#choice);)
        }
        Op::Arrive(_) => quote!(__chosen = __lr::StateId(__rung.argument());),
        Op::Climb(ref rows) => ladder_code(rows),
        Op::Offset(twin) => {
            let (depth, choice) =
                (plan.twins.depths[twin], choice_code(plan.twins.sets[&twin].iter().copied()));
            let [over, under] = [depth, depth - 1].map(number);
            quote!(__offsets[#over] = __offsets[#under] + #choice;)
        }
        Op::TakeBack(top) => {
            let Plan { copies, twins, .. } = plan;
            let stored =
                std::iter::successors(copies[top].parent, |&it| copies[it].parent).enumerate();
            let offsets = stored.filter(|it| twins.sets.contains_key(&it.1)).map(|(down, twin)| {
                let [depth, down, twin] = [twins.depths[twin], down, twin.index()].map(number);
                quote!(__offsets[#depth] = __lr::Stack::under_top(&__engine.stack, #down).0 - #twin;)
            });
            offsets.collect()
        }
        Op::Pick(state) => {
            let state = place_code(plan, Place::In(state));
            quote!(__chosen = #state;)
        }
        Op::Push(place) => push_code(plan, quote!(push), place),
        Op::PushTentatively(state) => push_code(plan, quote!(push_tentatively), Place::In(state)),
        Op::Lower(count) => {
            let (count, note) =
                (number(count), note_top(plan, &quote!(__lr::Stepper::top(__engine))));
            quote!(__lr::Stepper::lower(__engine, #count); #note)
        }
        Op::Decide(state) => {
            let state = place_code(plan, Place::In(state));
            quote!(__selected = __engine.decide(#state)?;)
        }
        Op::LookUp { key, first, ref table } => {
            let (key, first) = (key_code(plan, key), number(first));
            let (width, bytes) = super::tables::cells(&PackedCells::of(table.iter().copied()));
            quote!(__selected = __lr::Cells::look_up(#width, #bytes, #key, #first);)
        }
        Op::NoteOpener(above) => {
            let above = number(above);
            quote!(__engine.note_opener(#above);)
        }
        Op::SelectRung(least) => {
            let least = number(least);
            quote!(__selected = __rung.case_from(#least);)
        }
        Op::Select(key) => {
            let key = number(key);
            quote!(__selected = #key;)
        }
        Op::Shift(_) | Op::Reduce(_) | Op::ReduceAmong(..) | Op::Holding(_) | Op::Transfer(_) => {
            TokenStream::new()
        }
    }
}
