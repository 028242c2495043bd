//! A left-to-right walk over a shape, which writes the statements that compute its value.

use super::names::{aside_stack, symbol_variable};
use super::{Emitter, number};
use crate::lower::{ActionId, Build, Shape, ShapeKind, TypeId};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};

/// A value with no side effect left in it, so that one which is not used needs no code.
pub enum Operand {
    /// That of the symbol at this position.
    Symbol(usize),
    /// A list and its next item.
    Appended(TokenStream, TokenStream),
    Other(TokenStream),
}

/// A number of symbols.
#[derive(Clone, PartialEq)]
pub enum SymbolCount {
    Known(usize),
    /// It depends on the choices that tails have set aside.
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

pub struct ShapeWriter<'w> {
    pub emitter: &'w Emitter<'w>,
    /// The number of symbols in the production.
    pub count: SymbolCount,
    /// The choices still to come, if they are known now and not only at run time.
    pub choices: Option<std::slice::Iter<'w, usize>>,
    /// The number of symbols passed, if the choices are known.
    position: usize,
    /// With LALRPOP's positions: the symbols of each sequence that the walk is in, the outermost first.
    pub scopes: Vec<(SymbolCount, SymbolCount)>,
    variables: usize,
    /// If the choices are known: the statements that take positions from the spans of the parts.
    pub placing: TokenStream,
    pub statements: TokenStream,
    pub fallible: bool,
    /// Whether it calls `__action`, and not the method of its action.
    pub is_given_action: bool,
    /// Whether the statements want the span of all the symbols, in `__span`.
    pub needs_whole: bool,
}

impl<'w> ShapeWriter<'w> {
    pub fn new(emitter: &'w Emitter<'w>, count: SymbolCount, choices: Option<&'w [usize]>) -> Self {
        let (choices, statements) = (choices.map(<[usize]>::iter), TokenStream::new());
        Self {
            emitter,
            count,
            choices,
            position: 0,
            scopes: Vec::new(),
            variables: 0,
            placing: TokenStream::new(),
            statements,
            fallible: false,
            is_given_action: false,
            needs_whole: false,
        }
    }

    pub fn expression(value: Operand) -> TokenStream {
        match value {
            Operand::Symbol(position) => symbol_variable(position).into_token_stream(),
            Operand::Appended(list, item) => quote!(__lr::appended(#list, #item)),
            Operand::Other(expression) => expression,
        }
    }

    /// Evaluates `expression` now, and gives the variable that holds it.
    fn bind(&mut self, expression: &TokenStream) -> TokenStream {
        self.variable(expression).into_token_stream()
    }

    pub fn variable(&mut self, expression: &TokenStream) -> Ident {
        self.variables += 1;
        let variable = format_ident!("__value_{}", self.variables);
        self.statements.extend(quote!(let #variable = #expression;));
        variable
    }

    /// The same for what comes from the spans, as early as it can be had.
    pub fn place(&mut self, expression: &TokenStream) -> TokenStream {
        if self.choices.is_none() {
            return self.bind(expression);
        }
        self.variables += 1;
        let variable = format_ident!("__place_{}", self.variables);
        self.placing.extend(quote!(let #variable = #expression;));
        variable.into_token_stream()
    }

    /// The number of symbols passed.
    pub fn position(&mut self) -> SymbolCount {
        match self.choices {
            Some(_) => SymbolCount::Known(self.position),
            None => SymbolCount::Variable(self.variable(&quote!(__position))),
        }
    }

    pub fn value(&mut self, shape: &Shape) -> Operand {
        match &shape.kind {
            ShapeKind::Symbol(symbol) => self.symbol(self.emitter.semantics.type_of(*symbol)),
            ShapeKind::Choice(alternatives) => match self.choices.as_mut().and_then(Iterator::next)
            {
                Some(&choice) => self.value(&alternatives[choice]),
                None => Operand::Other(self.choice_at_run_time(alternatives)),
            },
            ShapeKind::Sequence { build: Build::Marker(marker), .. } => {
                Operand::Other(self.marker(*marker))
            }
            ShapeKind::Sequence { parts, build, .. } => {
                let (depth, scope) = (self.scopes.len(), self.scope(shape));
                self.scopes.extend(scope);
                let needs_positions = self.emitter.uses_spans && matches!(build, Build::Action(_));
                let (mut values, mut positions) = (Vec::new(), Vec::new());
                for part in parts {
                    positions.extend(needs_positions.then(|| self.position()));
                    values.push(self.value(part));
                }
                positions.extend(needs_positions.then(|| self.position()));
                let value = self.build(build, values, &positions);
                self.scopes.truncate(depth);
                value
            }
        }
    }

    fn symbol(&mut self, value_type: TypeId) -> Operand {
        self.position += 1;
        if self.choices.is_none() && self.emitter.uses_spans {
            self.statements.extend(quote!(__position += 1;));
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

    fn choice_at_run_time(&mut self, alternatives: &[std::rc::Rc<Shape>]) -> TokenStream {
        let before = std::mem::take(&mut self.statements);
        let mut arms = TokenStream::new();
        for (index, alternative) in alternatives.iter().enumerate() {
            let value = self.value(alternative);
            let (value, statements) =
                (Self::expression(value), std::mem::take(&mut self.statements));
            // Clippy objects to a `()` at the end of a block.
            let value = (value.to_string() != "()").then_some(value);
            let choice = if index + 1 == alternatives.len() {
                quote!(_)
            } else {
                number(index).into_token_stream()
            };
            arms.extend(quote!(#choice => { #statements #value }));
        }
        self.statements = before;
        self.bind(&quote!(match __lr::Aside::next_choice(&mut self.aside) { #arms }))
    }

    fn build(
        &mut self,
        build: &Build,
        mut values: Vec<Operand>,
        positions: &[SymbolCount],
    ) -> Operand {
        if let Build::Part(index) = *build {
            return values.swap_remove(index);
        }
        let values: Vec<_> = values.into_iter().map(Self::expression).collect();
        Operand::Other(match *build {
            Build::Part(_) | Build::Marker(_) => unreachable!("handled above"),
            Build::Append => {
                return Operand::Appended(values[0].clone(), values[values.len() - 1].clone());
            }
            Build::Some => quote!(__lr::Some(#(#values)*)),
            Build::None => quote!(__lr::None),
            Build::EmptyList => quote!(__lr::Vec::new()),
            Build::Singleton => quote!(__lr::singleton(#(#values)*)),
            Build::Tuple(ref indices) => {
                let values = indices.iter().map(|&index| &values[index]);
                quote!((#(#values),*))
            }
            Build::Convert(index, wanted, site) => {
                let found = Ident::new("__found", self.emitter.sites.first(site));
                let declared = Ident::new("__found", found.span().located_at(Span::call_site()));
                let (value, wanted) = (&values[index], &self.emitter.types[wanted]);
                self.bind(
                    &quote!({ let #declared = #value; let __wanted: #wanted = #found; __wanted }),
                )
            }
            Build::Action(action) => self.call(action, &values, positions),
        })
    }

    fn call(
        &mut self,
        id: ActionId,
        values: &[TokenStream],
        positions: &[SymbolCount],
    ) -> TokenStream {
        let action = &self.emitter.semantics.actions[id];
        let mut span = |part: Option<usize>| {
            let (from, to) = part.map_or((0, values.len()), |part| (part, part + 1));
            self.span(&positions[from], &positions[to])
        };
        let bound = action.bindings.iter().map(|binding| values[binding.part].clone());
        let arguments: Vec<_> =
            bound.chain(action.spans.iter().map(|&(_, part)| span(part))).collect();
        let whole = action.fallible.then(|| span(None));
        let (name, turbofish) = (self.emitter.action_name(id), &self.emitter.generics.turbofish);
        let ((_, witness), (_, aliases)) =
            (self.emitter.witness(), self.emitter.alias_witness(action));
        let mut call = match self.is_given_action {
            true => quote!(__action(__user, #aliases #(#arguments),*)),
            false => quote!(__user.#name #turbofish(#witness #aliases #(#arguments),*)),
        };
        if let Some(whole) = whole {
            call = quote!(__lr::Failure::at(#whole, #call)?);
            self.fallible = true;
        }
        self.bind(&call)
    }
}
