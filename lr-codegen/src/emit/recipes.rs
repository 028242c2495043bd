//! The code of each reduction: pop the symbols' values, run the actions, push the result.

use super::alike::Caller;
use super::names::{aside_stack, stack};
use super::shapes::{Operand, ShapeWriter, SymbolCount};
use super::{Emitter, number};
use crate::lower::{Recipe, Shape, TypeId};
use lr_core::bitset::BitSet;
use lr_core::grammar::{ProductionId, Symbol};
use lr_core::id::IdVec;
use lr_core::options::Resync;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

pub struct Recipes {
    /// That of each production which has any of its own.
    pub codes: IdVec<ProductionId, Option<ReductionCode>>,
    /// The code of these calls an `__action` that it is given.
    pub callers: IdVec<ProductionId, Option<Caller>>,
}

impl Recipes {
    /// The productions that have nothing to do.
    pub fn inert(&self) -> BitSet<ProductionId> {
        let is_inert = |&id: &ProductionId| self.codes[id].is_none() && self.callers[id].is_none();
        BitSet::of(self.codes.len(), self.codes.ids().filter(is_inert))
    }
}

/// What a reduction does, in a method of the output stacks.
#[derive(Default)]
pub struct ReductionCode {
    /// The position and type of each symbol whose value it pops, from the top down.
    pub pops: Vec<(usize, TypeId)>,
    /// The type of what it pushes.
    pub push: Option<TypeId>,
    /// What it does to the spans. That comes first, so that no value need be kept safe across it.
    pub placing: TokenStream,
    /// They have the values that are popped in variables.
    pub statements: TokenStream,
    /// The value that is then to be pushed.
    pub result: Option<TokenStream>,
    /// Whether the statements use `?`.
    pub fallible: bool,
}

impl Emitter<'_> {
    /// Productions that call their actions alike share one method, if they `may_share`.
    pub(super) fn recipes(&self, may_share: bool) -> Recipes {
        let callers =
            if may_share { self.callers() } else { self.grammar.productions.map(|_| None) };
        let code = |(id, caller): (ProductionId, &Option<Caller>)| match caller {
            Some(caller) if caller.first != id => None,
            _ => self.recipe(id, caller.is_some()),
        };
        Recipes { codes: callers.iter().map(code).collect(), callers }
    }

    /// The code of `production`, unless there is nothing to do.
    fn recipe(&self, production: ProductionId, is_given_action: bool) -> Option<ReductionCode> {
        let symbols = &self.grammar.productions[production].symbols;
        let result = self.semantics.rule_types[self.grammar.productions[production].rule];
        let code = match &self.semantics.recipes[production] {
            Recipe::Accept => return None,
            Recipe::Compute(shape, choices) => {
                let mut writer =
                    ShapeWriter::new(self, SymbolCount::Known(symbols.len()), Some(choices));
                writer.is_given_action = is_given_action;
                self.compute(writer, symbols, shape, result)
            }
            Recipe::SetAside(choices) => self.set_aside(symbols, choices),
            Recipe::TakeUp(shape) => self.take_up(shape, result),
        };
        let is_idle = code.pops.is_empty()
            && code.push.is_none()
            && code.placing.is_empty()
            && code.statements.is_empty();
        (!is_idle).then_some(code)
    }

    /// The position and type of each of `symbols` that has a value, from the top of the stack down.
    fn valued(&self, symbols: &[Symbol]) -> Vec<(usize, TypeId)> {
        let types = symbols.iter().map(|&symbol| self.semantics.type_of(symbol));
        types.enumerate().filter(|symbol| symbol.1 != TypeId::UNIT).rev().collect()
    }

    fn compute(
        &self,
        mut writer: ShapeWriter<'_>,
        symbols: &[Symbol],
        shape: &Shape,
        result: TypeId,
    ) -> ReductionCode {
        let mut popped = self.valued(symbols);
        // A value that is passed through stays where it is, and a list grows in place.
        let value = writer.value(shape);
        // With `resync`, an action that fails must leave none of its values behind.
        let may_stay = !(writer.fallible
            && self.block.options.resync == Some(Resync::All)
            && self.grammar.uses_error());
        let (growth, value) = match value {
            Operand::Symbol(only) if may_stay && popped == [(only, result)] => {
                popped.clear();
                (None, None)
            }
            Operand::Appended(_, item) if may_stay => {
                popped.pop();
                let stack = stack(result);
                (Some(quote!(__lr::Values::append(&mut self.#stack, #item);)), None)
            }
            value => (None, (result != TypeId::UNIT).then(|| ShapeWriter::expression(value))),
        };
        let ShapeWriter {
            mut placing,
            statements,
            fallible,
            count,
            needs_whole,
            is_given_action,
            ..
        } = writer;
        // Merging gives the whole span, and loses those of the parts.
        let merges = needs_whole || self.uses_spans && symbols.len() != 1;
        let count = match is_given_action && symbols.len() > 1 {
            true => SymbolCount::Variable(format_ident!("__count")),
            false => count,
        };
        let (merged, whole) = (self.merged(&count), needs_whole.then(|| quote!(let __span =)));
        placing.extend(merges.then(|| quote!(#whole #merged;)));
        let push = value.is_some().then_some(result);
        ReductionCode {
            pops: popped,
            push,
            placing,
            statements: quote!(#statements #growth),
            result: value,
            fallible,
        }
    }

    fn set_aside(&self, symbols: &[Symbol], choices: &[usize]) -> ReductionCode {
        let moves = self.valued(symbols).into_iter().map(|(_, value_type)| {
            let (from, to) = (stack(value_type), aside_stack(value_type));
            quote!(__lr::Values::push(&mut self.#to, __lr::Values::pop(&mut self.#from));)
        });
        let count = number(symbols.iter().filter(|&&symbol| !self.grammar.is_tail(symbol)).count());
        let choices = choices.iter().map(|&choice| number(choice));
        ReductionCode {
            statements: quote!(#(#moves)* __lr::Aside::record(&mut self.aside, &[#(#choices),*], #count);),
            ..ReductionCode::default()
        }
    }

    fn take_up(&self, shape: &Shape, result: TypeId) -> ReductionCode {
        let mut writer =
            ShapeWriter::new(self, SymbolCount::Variable(format_ident!("__count")), None);
        let value = writer.value(shape);
        let push = (result != TypeId::UNIT).then_some(result);
        let result = push.map(|_| ShapeWriter::expression(value));
        let ShapeWriter { statements, fallible, .. } = writer;
        let begin = self.uses_spans.then(|| quote!(let mut __position = 0;));
        let merge = self.uses_spans.then(|| quote!(__lr::Spans::merge(&mut self.spans, __count);));
        let statements = quote!(let __count = __lr::Aside::take_symbols(&mut self.aside); #begin #statements #merge);
        ReductionCode {
            pops: Vec::new(),
            push,
            placing: TokenStream::new(),
            statements,
            result,
            fallible,
        }
    }
}
