//! The statements that compute a production's value, by a walk from left to right over its [`Shape`].
//!
//! Groups, `?` and `#[inline]` rules are expanded into the production, so one reduction may run several
//! actions. For `a:A b:(x:B => f(x))? => g(a, b)` with the `B` present, it calls `f` and then `g`.

use super::positions::{Handle, SymbolCount, SymbolRange, length, length_code, needs_position};
use super::{Context, ReductionCode, symbol_variable};
use crate::emit::number;
use crate::emit::stacks::aside_stack;
use crate::lower::{ActionId, Build, Shape, ShapeKind, TypeId};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use std::rc::Rc;

/// A value with no side effect left in it, so that one which is not used needs no code.
pub enum Operand {
    /// That of the symbol at this position.
    Symbol(usize),
    Appended {
        list: TokenStream,
        item: TokenStream,
    },
    Other(TokenStream),
}

impl Operand {
    pub fn into_expression(self) -> TokenStream {
        match self {
            Self::Symbol(position) => symbol_variable(position).into_token_stream(),
            Self::Appended { list, item } => quote!(__lr::appended(#list, #item)),
            Self::Other(expression) => expression,
        }
    }
}

pub struct Evaluator<'e> {
    context: &'e Context<'e>,
    handle: Handle,
    /// The choices still to come, if they are known now and not only at run time.
    choices: Option<std::slice::Iter<'e, usize>>,
    /// The number of symbols passed, if the choices are known.
    position: usize,
    /// The number of variables so far.
    variables: usize,
    /// Whether to call the parameter `__action`, and not the action's own method.
    pub is_shared: bool,
    /// The statements so far. The walk adds no pop and no push.
    pub code: ReductionCode,
    /// Whether they use `__span`, the span of all the symbols.
    pub needs_whole_span: bool,
}

impl<'e> Evaluator<'e> {
    pub fn new(
        context: &'e Context<'e>,
        length: SymbolCount,
        choices: Option<&'e [usize]>,
    ) -> Self {
        Self {
            context,
            handle: Handle { length, enclosing: context.has_gaps.then(Vec::new) },
            choices: choices.map(<[usize]>::iter),
            position: 0,
            variables: 0,
            is_shared: false,
            code: ReductionCode::default(),
            needs_whole_span: false,
        }
    }

    pub fn value(&mut self, shape: &Shape) -> Operand {
        match &shape.kind {
            ShapeKind::Symbol(symbol) => self.symbol(self.context.semantics.type_of(*symbol)),
            ShapeKind::Choice(alternatives) => match self.choices.as_mut().and_then(Iterator::next)
            {
                Some(&choice) => self.value(&alternatives[choice]),
                None => Operand::Other(self.choice_at_run_time(alternatives)),
            },
            ShapeKind::Sequence { build: Build::Marker(marker), .. } => {
                let before = self.position();
                Operand::Other(self.bind_position(&self.handle.marker(*marker, &before)))
            }
            ShapeKind::Sequence { parts, build, .. } => {
                let is_bound =
                    self.context.has_gaps && needs_position(self.context.semantics, shape);
                if !is_bound {
                    return self.sequence(parts, build);
                }
                let range = self.range_of(shape);
                self.handle.enclosing.get_or_insert_default().push(range);
                let value = self.sequence(parts, build);
                self.handle.enclosing.get_or_insert_default().pop();
                value
            }
        }
    }

    fn symbol(&mut self, value_type: TypeId) -> Operand {
        self.position += 1;
        if self.choices.is_none() && self.context.has_spans {
            self.code.statements.extend(quote!(__position += 1;));
        }
        match self.choices {
            _ if value_type == TypeId::UNIT => Operand::Other(quote!(())),
            Some(_) => Operand::Symbol(self.position - 1),
            None => {
                let stack = aside_stack(value_type);
                Operand::Other(self.bind(&quote!(__lr::Values::pop(&mut self.#stack))))
            }
        }
    }

    fn choice_at_run_time(&mut self, alternatives: &[Rc<Shape>]) -> TokenStream {
        let before = std::mem::take(&mut self.code.statements);
        let mut arms = TokenStream::new();
        for (index, alternative) in alternatives.iter().enumerate() {
            let value = self.value(alternative).into_expression();
            let statements = std::mem::take(&mut self.code.statements);
            // Clippy objects to a `()` at the end of a block.
            let value = (value.to_string() != "()").then_some(value);
            let is_last = index + 1 == alternatives.len();
            let choice = if is_last { quote!(_) } else { number(index).into_token_stream() };
            arms.extend(quote!(#choice => { #statements #value }));
        }
        self.code.statements = before;
        self.bind(&quote!(match __lr::Aside::next_choice(&mut self.aside) { #arms }))
    }

    fn sequence(&mut self, parts: &[Rc<Shape>], build: &Build) -> Operand {
        let needs_borders = self.context.has_spans && matches!(build, Build::Action(_));
        let mut operands = Vec::new();
        // The number of symbols before each part, and after the last.
        let mut borders = Vec::new();
        for part in parts {
            borders.extend(needs_borders.then(|| self.position()));
            operands.push(self.value(part));
        }
        borders.extend(needs_borders.then(|| self.position()));
        if let Build::Part(index) = *build {
            return operands.swap_remove(index);
        }
        let values = Vec::from_iter(operands.into_iter().map(Operand::into_expression));
        Operand::Other(match *build {
            Build::Part(_) | Build::Marker(_) => unreachable!("handled above"),
            Build::Append => {
                return Operand::Appended {
                    list: values[0].clone(),
                    item: values[values.len() - 1].clone(),
                };
            }
            Build::Some => quote!(__lr::Some(#(#values)*)),
            Build::Restriction(_) => quote!(()),
            Build::None => quote!(__lr::None),
            Build::Case { index, count } => {
                let mut cases = vec![quote!(__lr::None); count];
                cases[index] = quote!(__lr::Some(#(#values)*));
                quote!((#(#cases),*))
            }
            Build::EmptyList => quote!(__lr::Vec::new()),
            Build::Singleton => quote!(__lr::singleton(#(#values)*)),
            Build::Tuple(ref indices) => {
                let values = indices.iter().map(|&index| &values[index]);
                quote!((#(#values),*))
            }
            Build::Convert(index, wanted, site) => {
                // If the types differ, rustc's error stands on `found`, which lies at the user's symbol.
                let found = Ident::new("__found", self.context.sites.first(site));
                let declared = Ident::new("__found", found.span().located_at(Span::call_site()));
                let value = &values[index];
                let wanted = &self.context.scope.written.values[wanted];
                self.bind(
                    &quote!({ let #declared = #value; let __wanted: #wanted = #found; __wanted }),
                )
            }
            Build::Action(action) => self.call(action, &values, &borders),
        })
    }

    fn call(
        &mut self,
        id: ActionId,
        values: &[TokenStream],
        borders: &[SymbolCount],
    ) -> TokenStream {
        let Context { scope, semantics, .. } = self.context;
        let action = &semantics.actions[id];
        let mut span = |part: Option<usize>| match part {
            Some(part) => self.span(&borders[part], &borders[part + 1]),
            None => self.span(&borders[0], &borders[values.len()]),
        };
        let mut arguments =
            Vec::from_iter(action.bindings.iter().map(|binding| values[binding.part].clone()));
        for &(_, part) in &action.spans {
            arguments.push(span(part));
        }
        let error_span = action.fallible.then(|| span(None));
        let witness = scope.alias_witness(action).argument;
        let arguments = quote!(#witness #(#arguments),*);
        let mut call = match self.is_shared {
            true => quote!(__action(__user, #arguments)),
            false => scope.call(&scope.names.action(id), &arguments),
        };
        if let Some(span) = error_span {
            call = quote!(__lr::Failure::at(#span, #call)?);
            self.code.fallible = true;
        }
        if action.value_type == TypeId::UNIT {
            self.code.statements.extend([quote!(#call;)]);
            return quote!(());
        }
        self.bind(&call)
    }

    /// The number of symbols passed.
    fn position(&mut self) -> SymbolCount {
        match self.choices {
            Some(_) => SymbolCount::Known(self.position),
            None => SymbolCount::Variable(self.variable(&quote!(__position))),
        }
    }

    /// The symbols of `shape`, which comes next.
    fn range_of(&mut self, shape: &Shape) -> SymbolRange {
        let from = self.position();
        let to = match self.choices.clone() {
            Some(mut choices) => SymbolCount::Known(self.position + length(shape, &mut choices)),
            None => {
                let length = length_code(shape);
                SymbolCount::Variable(self.variable(&quote!({
                    let __ahead = &mut __lr::Aside::choices(&self.aside);
                    #from + #length
                })))
            }
        };
        SymbolRange { from, to }
    }

    fn span(&mut self, from: &SymbolCount, to: &SymbolCount) -> TokenStream {
        if *from == SymbolCount::Known(0) && *to == self.handle.length {
            self.needs_whole_span = true;
            return self.context.scope.copy_span(quote!(__span));
        }
        self.bind_position(&self.handle.span(from, to))
    }

    /// Evaluates `expression` now, and gives the variable that holds it.
    fn variable(&mut self, expression: &TokenStream) -> Ident {
        self.variables += 1;
        let variable = format_ident!("__value_{}", self.variables);
        self.code.statements.extend(quote!(let #variable = #expression;));
        variable
    }

    fn bind(&mut self, expression: &TokenStream) -> TokenStream {
        self.variable(expression).into_token_stream()
    }

    /// The same for an expression that reads the spans. If the choices are known, it is evaluated before
    /// any value is popped.
    fn bind_position(&mut self, expression: &TokenStream) -> TokenStream {
        if self.choices.is_none() {
            return self.bind(expression);
        }
        self.variables += 1;
        let variable = format_ident!("__span_{}", self.variables);
        self.code.span_statements.extend(quote!(let #variable = #expression;));
        variable.into_token_stream()
    }
}
