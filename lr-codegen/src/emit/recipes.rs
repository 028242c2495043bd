//! The code of each reduction: pop the symbols' values, run the actions, push the result.

use super::names::{aside_stack, stack, symbol_variable};
use super::shapes::{Operand, ShapeWriter, SpansUsed, SymbolCount};
use super::{Emitter, number};
use crate::lower::{Recipe, Shape, TypeId};
use lr_core::grammar::{ProductionId, Symbol};
use lr_core::id::IdVec;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// The code of each production that has any.
pub type Recipes = IdVec<ProductionId, Option<ReductionCode>>;

/// What a reduction does, in a method of the output stacks.
#[derive(Default)]
pub struct ReductionCode {
    /// The variable that the statements expect the topmost value in, and its type.
    pub last: Option<(Ident, TypeId)>,
    /// The types of the other values that they pop.
    pub popped: Vec<TypeId>,
    pub statements: TokenStream,
    /// The value that is then to be pushed, and its type.
    pub result: Option<(TokenStream, TypeId)>,
    /// Whether the statements use `?`.
    pub fallible: bool,
}

pub fn pop((variable, value_type): &(Ident, TypeId)) -> TokenStream {
    let stack = stack(*value_type);
    quote!(let #variable = __lr::Values::pop(&mut self.#stack);)
}

impl Emitter<'_> {
    /// The code of `production`, unless there is nothing to do.
    pub(super) fn recipe(&self, production: ProductionId) -> Option<ReductionCode> {
        let symbols = &self.grammar.productions[production].symbols;
        let result = self.semantics.rule_types[self.grammar.productions[production].rule];
        let code = match &self.semantics.recipes[production] {
            Recipe::Accept => return None,
            Recipe::Compute(shape, choices) => self.compute(symbols, shape, choices, result),
            Recipe::SetAside(choices) => self.set_aside(symbols, choices),
            Recipe::TakeUp(shape) => self.take_up(shape, result),
        };
        (code.last.is_some() || !code.statements.is_empty() || code.result.is_some())
            .then_some(code)
    }

    /// The position and type of each of `symbols` that has a value, from the top of the stack down.
    fn valued(&self, symbols: &[Symbol]) -> Vec<(usize, TypeId)> {
        let types = symbols.iter().map(|&symbol| self.semantics.type_of(symbol));
        types.enumerate().filter(|symbol| symbol.1 != TypeId::UNIT).rev().collect()
    }

    fn compute(
        &self,
        symbols: &[Symbol],
        shape: &Shape,
        choices: &[usize],
        result: TypeId,
    ) -> ReductionCode {
        let mut writer = ShapeWriter::new(self, SymbolCount::Known(symbols.len()), Some(choices));
        let mut popped = self.valued(symbols);
        // A value that is passed through stays where it is, and a list grows in place.
        let value = writer.value(shape);
        let may_stay = !(writer.fallible && self.resumes());
        let (growth, result) = match value {
            Operand::Symbol(only) if may_stay && popped == [(only, result)] => {
                popped.clear();
                (None, None)
            }
            Operand::Appended(_, item) if may_stay => {
                popped.pop();
                let stack = stack(result);
                (Some(quote!(__lr::Values::append(&mut self.#stack, #item);)), None)
            }
            value => {
                (None, (result != TypeId::UNIT).then(|| (ShapeWriter::expression(value), result)))
            }
        };
        let others = popped.iter().skip(1).map(|it| it.1).collect();
        let mut popped =
            popped.into_iter().map(|(at, value_type)| (symbol_variable(at), value_type));
        let (last, pops) = (popped.next(), popped.map(|popped| pop(&popped)));
        let whole = writer.unmerged_span(&SymbolCount::Known(0), &writer.count);
        let ShapeWriter { statements, fallible, count, spans, .. } = writer;
        let merged = self.merged(&count);
        // Merging gives the whole span, and loses those of the parts.
        let merge = (self.uses_spans && symbols.len() != 1).then(|| quote!(#merged;));
        let (before, after) = match spans {
            SpansUsed::None => (None, merge),
            SpansUsed::Whole => (Some(quote!(let __span = #merged;)), None),
            SpansUsed::Parts => (Some(quote!(let __span = #whole;)), merge),
        };
        ReductionCode {
            last,
            popped: others,
            statements: quote!(#before #(#pops)* #statements #growth #after),
            result,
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
        let result = (result != TypeId::UNIT).then(|| (ShapeWriter::expression(value), result));
        let ShapeWriter { statements, fallible, .. } = writer;
        let begin = self.uses_spans.then(|| quote!(let mut __position = 0;));
        let merge = self.uses_spans.then(|| quote!(__lr::Spans::merge(&mut self.spans, __count);));
        let statements = quote!(let __count = __lr::Aside::take_symbols(&mut self.aside); #begin #statements #merge);
        ReductionCode { statements, result, fallible, ..ReductionCode::default() }
    }
}
