//! The code that gives a part of a production its span, and a marker its position.

use super::shapes::{ShapeWriter, SymbolCount};
use super::{Emitter, number};
use crate::lower::{Build, Shape, ShapeKind};
use crate::syntax::Marker;
use lr_core::options::Positions;
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    /// The span at `place`, which stays there.
    pub(super) fn copied(&self, place: &TokenStream) -> TokenStream {
        if self.has_location() { quote!(__lr::Clone::clone(&#place)) } else { place.clone() }
    }

    fn has_gaps(&self) -> bool {
        self.block.options.positions == Positions::Lalrpop
    }

    /// An expression that makes one span of those of a production's symbols, and gives it.
    pub(super) fn merged(&self, count: &SymbolCount) -> TokenStream {
        match count {
            SymbolCount::Known(0) if self.has_gaps() => {
                quote!(__lr::Spans::push_next(&mut self.spans))
            }
            _ => quote!(__lr::Spans::merge(&mut self.spans, #count)),
        }
    }

    /// Whether something in `shape` asks for a position.
    fn asks_place(&self, shape: &Shape) -> bool {
        match &shape.kind {
            ShapeKind::Symbol(_) => false,
            ShapeKind::Sequence { build: Build::Marker(_), .. } => true,
            ShapeKind::Sequence { build: Build::Action(id), .. }
                if self.semantics.actions[*id].uses_spans() =>
            {
                true
            }
            ShapeKind::Sequence { parts, .. } | ShapeKind::Choice(parts) => {
                parts.iter().any(|it| self.asks_place(it))
            }
        }
    }
}

impl ShapeWriter<'_> {
    /// The symbols that `shape`, which comes next, reaches over; if they bound some gap.
    pub(super) fn scope(&mut self, shape: &Shape) -> Option<(SymbolCount, SymbolCount)> {
        if !self.emitter.has_gaps() || !self.emitter.asks_place(shape) {
            return None;
        }
        let from = self.position();
        let to = match (&from, self.choices.clone()) {
            (SymbolCount::Known(from), Some(mut choices)) => {
                SymbolCount::Known(from + length(shape, &mut choices))
            }
            _ => {
                let length = length_code(shape);
                SymbolCount::Variable(self.variable(&quote!({
                    let __ahead = &mut __lr::Aside::choices(&self.aside);
                    #from + #length
                })))
            }
        };
        Some((from, to))
    }

    /// The span of the symbols `from` up to `to`.
    pub(super) fn span(&mut self, from: &SymbolCount, to: &SymbolCount) -> TokenStream {
        if *from == SymbolCount::Known(0) && *to == self.count {
            self.needs_whole = true;
            return self.emitter.copied(&quote!(__span));
        }
        self.place(&self.unmerged_span(from, to))
    }

    fn unmerged_span(&self, from: &SymbolCount, to: &SymbolCount) -> TokenStream {
        let count = &self.count;
        if !self.emitter.has_gaps() {
            return quote!(__lr::Spans::of(&self.spans, #count, #from, #to));
        }
        let scopes = self
            .scopes
            .iter()
            .rev()
            .filter(|(from, to)| from != to)
            .map(|(from, to)| quote!((#from, #to)));
        quote!(__lr::Spans::among(&self.spans, #count, #from, #to, &[#(#scopes),*]))
    }

    pub(super) fn marker(&mut self, marker: Marker) -> TokenStream {
        let here = self.position();
        let (count, gap) = (&self.count, self.unmerged_span(&here, &here));
        self.place(&match marker {
            Marker::Start if self.emitter.has_gaps() => quote!(#gap.end),
            Marker::Start => quote!(__lr::Spans::start_after(&self.spans, #count, #here)),
            Marker::End => quote!(#gap.start),
        })
    }
}

/// The number of symbols in `shape` under these choices.
fn length(shape: &Shape, choices: &mut std::slice::Iter<'_, usize>) -> usize {
    match &shape.kind {
        ShapeKind::Symbol(_) => 1,
        ShapeKind::Choice(all) => choices.next().map_or(0, |&choice| length(&all[choice], choices)),
        ShapeKind::Sequence { parts, .. } => parts.iter().map(|part| length(part, choices)).sum(),
    }
}

/// The same, where the choices are those that `__ahead` gives at run time.
fn length_code(shape: &Shape) -> TokenStream {
    match &shape.kind {
        ShapeKind::Symbol(_) => quote!(1),
        ShapeKind::Choice(all) => {
            let (choices, lengths) =
                ((0..all.len()).map(number), all.iter().map(|it| length_code(it)));
            quote!((match __lr::Choices::next_choice(__ahead) { #(#choices => #lengths,)* _ => 0 }))
        }
        ShapeKind::Sequence { parts, .. } => {
            let lengths = parts.iter().map(|part| length_code(part));
            quote!((0 #(+ #lengths)*))
        }
    }
}
