//! Expressions for the span of a part of a production, and for the position of `@start` or `@end`.
//!
//! The stack of spans has one for each symbol, so a part is known by the symbols that it covers.

use crate::emit::number;
use crate::lower::{Build, Semantics, Shape, ShapeKind};
use crate::syntax::Marker;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

/// A number of symbols.
#[derive(Clone, PartialEq)]
pub enum SymbolCount {
    Known(usize),
    /// It depends on the choices that tail rules have set aside.
    Variable(Ident),
}

impl ToTokens for SymbolCount {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Self::Known(count) => number(*count).to_tokens(tokens),
            Self::Variable(name) => name.to_tokens(tokens),
        }
    }
}

/// The symbols of a production from one index up to another.
pub struct SymbolRange {
    pub from: SymbolCount,
    pub to: SymbolCount,
}

/// The symbols of the production that is being reduced.
pub struct Handle {
    pub length: SymbolCount,
    /// With LALRPOP's positions: the sequences around the current part, the outermost first. They bound
    /// the gap that an empty part spans.
    pub enclosing: Option<Vec<SymbolRange>>,
}

impl Handle {
    pub fn span(&self, from: &SymbolCount, to: &SymbolCount) -> TokenStream {
        let length = &self.length;
        let Some(enclosing) = &self.enclosing else {
            return quote!(__lr::Spans::of(&self.spans, #length, #from, #to));
        };
        let ranges = enclosing.iter().rev().filter(|range| range.from != range.to);
        let ranges = ranges.map(|SymbolRange { from, to }| quote!((#from, #to)));
        quote!(__lr::Spans::among(&self.spans, #length, #from, #to, &[#(#ranges),*]))
    }

    /// The position of a `marker` that has `before` symbols before it.
    pub fn marker(&self, marker: Marker, before: &SymbolCount) -> TokenStream {
        let length = &self.length;
        let gap = self.span(before, before);
        match marker {
            Marker::Start if self.enclosing.is_some() => quote!(#gap.end),
            Marker::Start => quote!(__lr::Spans::start_after(&self.spans, #length, #before)),
            Marker::End => quote!(#gap.start),
        }
    }
}

/// Whether something in `shape` needs a position.
pub fn needs_position(semantics: &Semantics, shape: &Shape) -> bool {
    shape.has_build(&|build| match build {
        Build::Action(id) => semantics.actions[*id].uses_spans(),
        other => matches!(other, Build::Marker(_)),
    })
}

/// The number of symbols in `shape` under these choices.
pub fn length(shape: &Shape, choices: &mut std::slice::Iter<'_, usize>) -> usize {
    match &shape.kind {
        ShapeKind::Symbol(_) => 1,
        ShapeKind::Choice(all) => choices.next().map_or(0, |&choice| length(&all[choice], choices)),
        ShapeKind::Sequence { parts, .. } => parts.iter().map(|part| length(part, choices)).sum(),
    }
}

/// An expression for the same number, under the choices that `__ahead` gives at run time.
pub fn length_code(shape: &Shape) -> TokenStream {
    match &shape.kind {
        ShapeKind::Symbol(_) => quote!(1),
        ShapeKind::Choice(all) => {
            let choices = (0..all.len()).map(number);
            let lengths = all.iter().map(|alternative| length_code(alternative));
            quote!((match __lr::Choices::next_choice(__ahead) { #(#choices => #lengths,)* _ => 0 }))
        }
        ShapeKind::Sequence { parts, .. } => {
            let lengths = parts.iter().map(|part| length_code(part));
            quote!((0 #(+ #lengths)*))
        }
    }
}
