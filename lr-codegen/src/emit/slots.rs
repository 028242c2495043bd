//! The code that puts values and spans in slots, and takes them out.

use super::names::{slots, stack};
use super::recipes::Recipes;
use super::{Emitter, number};
use crate::direct::traffic::{Pile, SLOTS, Traffic, Transfer};
use crate::lower::{Type, TypeId};
use crate::tokens::mentions;
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    pub(super) fn traffic(&self, recipes: &Recipes) -> Traffic<'_> {
        let values = self.stacked().into_iter().filter(|&id| self.may_fit(id)).map(Pile::Values);
        let piles = self.uses_spans.then_some(Pile::Spans).into_iter().chain(values);
        Traffic {
            flows: recipes.codes.map(|code| code.as_ref().map(|it| it.flow.clone())),
            semantics: self.semantics,
            solid: self.solid.as_ref(),
            // Recovery takes over from a hasty run, and so needs all on the stacks.
            slotted: piles.filter(|_| !self.may_be_hasty()).collect(),
        }
    }

    /// Only rustc knows whether a type has a destructor, but it is plain that some do.
    fn may_fit(&self, id: TypeId) -> bool {
        !matches!(self.semantics.types[id], Type::Vec(_) | Type::SyntaxError)
            && !["Box", "String", "Vec"].iter().any(|name| mentions(&self.types[id], name))
    }

    pub(super) fn slots_type(&self, pile: Pile) -> TokenStream {
        let (count, location) = (number(SLOTS), &self.aliases.location);
        let item = match pile {
            Pile::Spans => &quote!(__lr::Span<#location>),
            Pile::Values(id) => &self.aliases.types[id],
        };
        quote!(__lr::Slots<#item, #count, __CAREFUL>)
    }
}

/// The first two arguments of a function of `Slots`.
pub fn parts(pile: Pile, sink: &TokenStream) -> TokenStream {
    let slots = slots(pile);
    match pile {
        Pile::Spans => quote!(#slots, &mut #sink.spans),
        Pile::Values(id) => {
            let stack = stack(id);
            quote!(#slots, &mut #sink.#stack)
        }
    }
}

pub fn transfer_code(Transfer { pile, from, to }: Transfer, sink: &TokenStream) -> TokenStream {
    let (parts, slots) = (parts(pile, sink), slots(pile));
    let (spilt, loaded) = (from.saturating_sub(to), to.saturating_sub(from));
    let mut kept =
        Vec::from_iter((0..from.min(to)).map(|at| [at + spilt, at + loaded].map(number)));
    if loaded > 0 {
        kept.reverse();
    }
    let kept = kept.iter().map(|[from, to]| quote!(__lr::Slots::slide(#slots, #from, #to);));
    let (spilt, loaded) = ((0..spilt).map(number), (0..loaded).rev().map(number));
    quote!(#(__lr::Slots::spill(#parts, #spilt);)* #(#kept)* #(__lr::Slots::load(#parts, #loaded);)*)
}
