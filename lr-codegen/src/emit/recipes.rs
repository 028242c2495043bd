//! The code of each reduction: pop the symbols' values, run the actions, push the result.

use super::alike::Caller;
use super::names::{aside_stack, stack};
use super::shapes::{Operand, ShapeWriter, SymbolCount};
use super::{Emitter, number};
use crate::direct::traffic::{Flow, SpanFlow};
use crate::lower::{Recipe, Shape, TypeId};
use lr_core::bitset::BitSet;
use lr_core::grammar::{ProductionId, Symbol};
use lr_core::id::IdVec;
use lr_core::options::Backend;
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
    pub flow: Flow,
    /// What it does to the spans. That comes first, so that no value need be kept safe across it.
    pub placing: TokenStream,
    /// They have the values that the flow pops in variables.
    pub statements: TokenStream,
    /// The value that is then to be pushed.
    pub result: Option<TokenStream>,
    /// Whether the statements use `?`.
    pub fallible: bool,
}

impl Emitter<'_> {
    pub(super) fn recipes(&self, backend: Backend) -> Recipes {
        let callers = match backend {
            Backend::Tables => self.callers(),
            _ => self.grammar.productions.map(|_| None),
        };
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
        (code.flow != Flow::default() || !code.statements.is_empty()).then_some(code)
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
        let may_stay = !(writer.fallible && self.resumes());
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
        let spans = match symbols.len() {
            _ if !placing.is_empty() => SpanFlow::Stack,
            _ if !merges => SpanFlow::None,
            0 => SpanFlow::Stack,
            count => SpanFlow::Merge {
                count,
                solid: self.solid.as_ref().map_or(0, |it| it.leading(symbols)),
            },
        };
        let count = match is_given_action && symbols.len() > 1 {
            true => SymbolCount::Variable(format_ident!("__count")),
            false => count,
        };
        let (merged, whole) = (self.merged(&count), needs_whole.then(|| quote!(let __span =)));
        placing.extend(merges.then(|| quote!(#whole #merged;)));
        let push = value.is_some().then_some(result);
        let flow = Flow { pops: popped, push, needs_stacks: false, spans };
        ReductionCode {
            flow,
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
            flow: Flow { needs_stacks: true, ..Flow::default() },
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
        let flow = Flow { push, needs_stacks: true, ..Flow::default() };
        ReductionCode { flow, placing: TokenStream::new(), statements, result, fallible }
    }
}
