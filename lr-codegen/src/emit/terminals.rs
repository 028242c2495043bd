//! How each terminal is recognised, and how it gets its value.
//!
//! A token stays whole until it is shifted, so that a wrong one is not lost. At the shift its pattern is
//! matched again, without the guard, to take the value. But a guard can help to make the value, as `if let`
//! does, and a guard must run only once. The value of such a terminal is taken *early*, when its guard runs.

use super::scope::Scope;
use crate::lower::{Semantics, TypeId};
use crate::syntax::{Block, Terminal};
use crate::tokens::{any_run, is_punct};
use crate::words::is_word;
use lr_core::grammar::{Grammar, TerminalId};
use lr_core::id::{Id, IdVec};
use lr_core::ordered::OrderedSet;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub struct Terminals<'b> {
    /// Each entry of `tokens` or `lexer`, in written order.
    pub declared: Vec<(TerminalId, &'b Terminal)>,
    /// The entries of `tokens`. A `lexer` has none.
    pub patterns: Vec<TokenPattern<'b>>,
    pub types: &'b IdVec<TerminalId, TypeId>,
    /// The types of the values that are taken early.
    pub early_types: OrderedSet<TypeId>,
    /// What a token that matches no terminal counts as.
    pub unmatched: TerminalId,
    pub has_lexer: bool,
}

/// An entry of `tokens`.
pub struct TokenPattern<'b> {
    pub id: TerminalId,
    pub entry: &'b Terminal,
    /// Its own value and that of its `#[fallback]`, where it has them.
    pub values: Vec<TokenValue>,
    pub is_early: bool,
}

/// The value of a token that is shifted as a certain terminal.
pub struct TokenValue {
    pub shift: Shift,
    pub value_type: TypeId,
    /// An expression of the pattern's variables.
    pub expression: TokenStream,
}

/// The shift of a token. The two terminals differ where a soft keyword is taken as its fallback.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Shift {
    pub matched: TerminalId,
    pub counts_as: TerminalId,
}

impl<'b> Terminals<'b> {
    pub fn new(block: &'b Block, grammar: &Grammar, semantics: &'b Semantics) -> Self {
        let types = &semantics.terminal_types;
        let has_lexer = block.lexer.is_some();
        let declared = Vec::from_iter(semantics.declared.iter().copied().zip(&block.terminals));
        let mut patterns = Vec::new();
        let mut early_types = OrderedSet::new();
        for &(id, entry) in &declared {
            // An entry with a syntax error has no pattern.
            if has_lexer || entry.pattern.is_empty() {
                continue;
            }
            let pattern = TokenPattern::new(id, entry, grammar.terminals[id].fallback, types);
            if pattern.is_early {
                early_types.extend(pattern.stacked_values().map(|value| value.value_type));
            }
            patterns.push(pattern);
        }
        let unmatched = grammar.terminals.next_id();
        Self { declared, patterns, types, early_types, unmatched, has_lexer }
    }

    /// The declared terminals that have a value.
    pub fn valued(&self) -> impl Iterator<Item = &(TerminalId, &'b Terminal)> {
        self.declared.iter().filter(|(id, _)| self.types[*id] != TypeId::UNIT)
    }

    pub fn has_early(&self) -> bool {
        self.patterns.iter().any(|pattern| pattern.is_early)
    }

    /// The patterns, in the groups that a token is tried against in turn. A terminal whose value is taken
    /// early is a group by itself, and the others between two of those share a `match`.
    pub fn groups(&self) -> Vec<&[TokenPattern<'b>]> {
        self.patterns.chunk_by(|left, right| !left.is_early && !right.is_early).collect()
    }

    /// The number of the lexer's first skip. Skips are numbered after all that a token can be.
    pub fn first_skip(&self) -> usize {
        self.unmatched.index() + 1
    }

    /// The enum that holds a value between its guard and its shift, with its type arguments.
    pub fn early_type(&self, scope: &Scope) -> TokenStream {
        let name = scope.names.early_enum();
        let types = self.early_types.iter().map(|&id| &scope.aliased.values[id]);
        quote!(#name<#(#types),*>)
    }
}

impl<'b> TokenPattern<'b> {
    fn new(
        id: TerminalId,
        entry: &'b Terminal,
        fallback: Option<TerminalId>,
        types: &IdVec<TerminalId, TypeId>,
    ) -> Self {
        let value = |counts_as, expression| TokenValue {
            shift: Shift { matched: id, counts_as },
            value_type: types[counts_as],
            expression,
        };
        let mut values = match &*entry.bindings {
            [] => Vec::new(),
            [only] => vec![value(id, quote!(#only))],
            several => vec![value(id, quote!((#(#several),*)))],
        };
        if let (Some(fallback), Some((_, Some(expression)))) = (fallback, &entry.fallback) {
            values.push(value(fallback, expression.clone()));
        }
        // In `A(x, _) | A(_, x) if x > 0`, the guard decides which `x` is the value.
        let decides_value =
            |guard| is_if_let(guard) || any_run(&entry.pattern, |run| is_punct(&run[0], '|'));
        let is_early = !values.is_empty() && entry.guard.as_ref().is_some_and(decides_value);
        Self { id, entry, values, is_early }
    }

    /// The values that go on an output stack, which `()` does not.
    pub fn stacked_values(&self) -> impl Iterator<Item = &TokenValue> {
        self.values.iter().filter(|value| value.value_type != TypeId::UNIT)
    }
}

pub fn is_if_let(guard: &TokenStream) -> bool {
    guard.clone().into_iter().any(|token| is_word(&token, &["let"]))
}

/// In the enum of early values: the variant for this type, and its type parameter.
pub fn early_variant(value_type: TypeId) -> Ident {
    format_ident!("Type{}", value_type.index())
}
