//! The statements of each reduction: pop the symbols' values, run the actions, push the result.

mod evaluate;
mod positions;
mod sharing;

pub use sharing::SharedCall;

use super::number;
use super::scope::Scope;
use super::stacks::{Stacks, aside_stack, stack};
use crate::lower::{Recipe, Semantics, Shape, TypeId};
use crate::syntax::Sites;
use evaluate::{Evaluator, Operand};
use lr_core::bitset::BitSet;
use lr_core::grammar::{Grammar, ProductionId, Symbol};
use lr_core::id::IdVec;
use lr_core::options::{Options, Positions, Resync};
use positions::SymbolCount;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// What this pass reads, beside the productions.
pub struct Context<'c> {
    scope: &'c Scope,
    semantics: &'c Semantics,
    sites: &'c Sites,
    has_spans: bool,
    /// Whether an empty part spans the gap between its neighbours, as in LALRPOP.
    has_gaps: bool,
    /// Whether the parse goes on after an action fails, which must then leave no value behind.
    resumes: bool,
}

impl<'c> Context<'c> {
    pub fn new(
        scope: &'c Scope,
        semantics: &'c Semantics,
        sites: &'c Sites,
        options: &Options,
        stacks: &Stacks,
    ) -> Self {
        Self {
            scope,
            semantics,
            sites,
            has_spans: stacks.has_spans,
            has_gaps: options.positions == Positions::Lalrpop,
            resumes: options.resync == Some(Resync::All) && stacks.error.is_some(),
        }
    }
}

pub struct Reductions {
    /// There is none for a production that has nothing to do, or that shares the code of an earlier one.
    pub codes: IdVec<ProductionId, Option<ReductionCode>>,
    /// The productions whose code is passed the action to call.
    pub shared: IdVec<ProductionId, Option<SharedCall>>,
}

/// What a reduction does, in a method of the output stacks. The fields come in the order of the code.
#[derive(Default)]
pub struct ReductionCode {
    /// What it does to the spans. That comes first, so that no value is live if it panics.
    pub span_statements: TokenStream,
    /// The values that it pops, from the top down.
    pub pops: Vec<Pop>,
    pub statements: TokenStream,
    /// The type of the value that it pushes, and an expression for it.
    pub push: Option<(TypeId, TokenStream)>,
    /// Whether the statements use `?`.
    pub fallible: bool,
    /// Whether it only calls an action, and has no variable of a type of the user's.
    pub is_valueless: bool,
}

/// The value of a symbol, which is popped into a variable.
#[derive(Clone, Copy, PartialEq)]
pub struct Pop {
    /// The symbol's index in its production.
    pub position: usize,
    pub value_type: TypeId,
}

/// The variable that holds the value of the symbol at `position`.
pub fn symbol_variable(position: usize) -> Ident {
    format_ident!("__symbol_{position}")
}

impl Reductions {
    /// If they `may_share`, productions that differ only in their action have one code: see [`sharing`].
    pub fn new(context: &Context<'_>, grammar: &Grammar, may_share: bool) -> Self {
        let shared = match may_share {
            true => sharing::shared_calls(context, grammar),
            false => grammar.productions.map(|_| None),
        };
        let mut codes = IdVec::default();
        for (id, call) in shared.iter() {
            codes.push(match call {
                Some(call) if call.owner != id => None,
                _ => reduction(context, grammar, id, call.is_some()),
            });
        }
        Self { codes, shared }
    }

    /// The productions that have nothing to do.
    pub fn inert(&self) -> BitSet<ProductionId> {
        let is_inert = |&id: &ProductionId| self.codes[id].is_none() && self.shared[id].is_none();
        BitSet::of(self.codes.len(), self.codes.ids().filter(is_inert))
    }
}

/// The code of a production, unless it has nothing to do.
fn reduction(
    context: &Context<'_>,
    grammar: &Grammar,
    id: ProductionId,
    is_shared: bool,
) -> Option<ReductionCode> {
    let semantics = context.semantics;
    let symbols = &grammar.productions[id].symbols;
    let result = semantics.rule_types[grammar.productions[id].rule];
    let mut code = match &semantics.recipes[id] {
        Recipe::Accept => return None,
        Recipe::Compute(shape, choices) => {
            compute(context, symbols, shape, choices, result, is_shared)
        }
        Recipe::SetAside(choices) => set_aside(grammar, semantics, symbols, choices),
        Recipe::TakeUp(shape) => take_up(context, shape, result),
    };
    code.is_valueless = sharing::is_valueless(semantics, id, symbols);
    let is_idle = code.pops.is_empty()
        && code.push.is_none()
        && code.span_statements.is_empty()
        && code.statements.is_empty();
    (!is_idle).then_some(code)
}

/// Those of `symbols` that have a value, from the top of the stack down.
fn pops(semantics: &Semantics, symbols: &[Symbol]) -> Vec<Pop> {
    let mut pops = Vec::new();
    for position in (0..symbols.len()).rev() {
        let value_type = semantics.type_of(symbols[position]);
        if value_type != TypeId::UNIT {
            pops.push(Pop { position, value_type });
        }
    }
    pops
}

/// An ordinary reduction, whose `choices` are known now.
fn compute(
    context: &Context<'_>,
    symbols: &[Symbol],
    shape: &Shape,
    choices: &[usize],
    result: TypeId,
    is_shared: bool,
) -> ReductionCode {
    let mut evaluator = Evaluator::new(context, SymbolCount::Known(symbols.len()), Some(choices));
    evaluator.is_shared = is_shared;
    let value = evaluator.value(shape);
    let Evaluator { mut code, needs_whole_span, .. } = evaluator;
    code.pops = pops(context.semantics, symbols);

    // A value that is passed through stays on its stack, and a list grows in place.
    let may_stay = !(code.fallible && context.resumes);
    match value {
        Operand::Symbol(position)
            if may_stay && code.pops == [Pop { position, value_type: result }] =>
        {
            code.pops.clear();
        }
        Operand::Appended { item, .. } if may_stay => {
            code.pops.pop();
            let stack = stack(result);
            code.statements.extend(quote!(__lr::Values::append(&mut self.#stack, #item);));
        }
        _ if result == TypeId::UNIT => {}
        value => code.push = Some((result, value.into_expression())),
    }

    // Merging gives the whole span and loses those of the parts, so it comes after they are read.
    if needs_whole_span || context.has_spans && symbols.len() != 1 {
        let count = number(symbols.len());
        let merge = match symbols.len() {
            0 if context.has_gaps => quote!(__lr::Spans::push_next(&mut self.spans)),
            2.. if is_shared => quote!(__lr::Spans::merge(&mut self.spans, __count)),
            _ => quote!(__lr::Spans::merge(&mut self.spans, #count)),
        };
        let binding = needs_whole_span.then(|| quote!(let __span =));
        code.span_statements.extend(quote!(#binding #merge;));
    }
    code
}

/// The reduction of a tail rule, which only moves its values and notes its choices.
fn set_aside(
    grammar: &Grammar,
    semantics: &Semantics,
    symbols: &[Symbol],
    choices: &[usize],
) -> ReductionCode {
    let mut statements = TokenStream::new();
    for Pop { value_type, .. } in pops(semantics, symbols) {
        let from = stack(value_type);
        let to = aside_stack(value_type);
        statements
            .extend(quote!(__lr::Values::push(&mut self.#to, __lr::Values::pop(&mut self.#from));));
    }
    let count = number(symbols.iter().filter(|&&symbol| !grammar.is_tail(symbol)).count());
    let choices = choices.iter().map(|&choice| number(choice));
    statements.extend(quote!(__lr::Aside::record(&mut self.aside, &[#(#choices),*], #count);));
    ReductionCode { statements, ..ReductionCode::default() }
}

/// The reduction that computes a value from what its tail rules have set aside.
fn take_up(context: &Context<'_>, shape: &Shape, result: TypeId) -> ReductionCode {
    let mut evaluator =
        Evaluator::new(context, SymbolCount::Variable(format_ident!("__count")), None);
    let value = evaluator.value(shape);
    let ReductionCode { statements, fallible, .. } = evaluator.code;
    let begin = context.has_spans.then(|| quote!(let mut __position = 0;));
    let merge = context.has_spans.then(|| quote!(__lr::Spans::merge(&mut self.spans, __count);));
    ReductionCode {
        statements: quote!(let __count = __lr::Aside::take_symbols(&mut self.aside); #begin #statements #merge),
        push: (result != TypeId::UNIT).then(|| (result, value.into_expression())),
        fallible,
        ..ReductionCode::default()
    }
}
