//! The code of each reduction: pop the symbols' values, run the actions, push the result.

use super::outputs::{aside_stack, stack};
use super::{Emitter, number};
use lr_core::grammar::{ProductionId, Symbol};
use lr_core::lower::{ActionId, Build, Recipe, Shape, ShapeKind, TypeId};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};

/// Statements in a method of the output stacks.
pub struct Code {
    pub statements: TokenStream,
    /// Whether they use `?`.
    pub fallible: bool,
}

impl Emitter<'_> {
    /// The code of `production`, unless there is nothing to do.
    pub(super) fn recipe(&self, production: ProductionId) -> Option<Code> {
        let symbols = &self.grammar.productions[production].symbols;
        let result = self.semantics.rule_types[self.grammar.productions[production].rule];
        let code = match &self.semantics.recipes[production] {
            Recipe::Accept => return None,
            Recipe::Compute(shape, choices) => self.compute(symbols, shape, choices, result),
            Recipe::SetAside(choices) => self.set_aside(symbols, choices),
            Recipe::TakeUp(shape) => self.take_up(shape, result),
        };
        (!code.statements.is_empty()).then_some(code)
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
    ) -> Code {
        let mut walk = Walk::new(self, number(symbols.len()).into_token_stream(), Some(choices));
        let mut popped = self.valued(symbols);
        let result_stack = stack(result);
        // A value that is passed through stays where it is, and a list grows in place.
        let push = match walk.value(shape) {
            Value::Symbol(only) if popped == [(only, result)] => {
                popped.clear();
                quote!()
            }
            Value::Appended(_, item) => {
                popped.pop();
                quote!(self.#result_stack.top().push(#item);)
            }
            _ if result == TypeId::UNIT => quote!(),
            value => {
                let value = walk.expression(value);
                quote!(self.#result_stack.push(#value);)
            }
        };
        let pops = popped.into_iter().map(|(position, value_type)| {
            let (variable, stack) = (symbol_variable(position), stack(value_type));
            quote!(let #variable = self.#stack.pop();)
        });
        let Walk { statements, fallible, count, .. } = walk;
        let merge =
            (self.uses_spans && symbols.len() != 1).then(|| quote!(self.spans.merge(#count);));
        Code { statements: quote!(#(#pops)* #statements #push #merge), fallible }
    }

    fn set_aside(&self, symbols: &[Symbol], choices: &[usize]) -> Code {
        let moves = self.valued(symbols).into_iter().map(|(_, value_type)| {
            let (from, to) = (stack(value_type), aside_stack(value_type));
            quote!(self.#to.push(self.#from.pop());)
        });
        let count = number(symbols.iter().filter(|&&symbol| !self.grammar.is_tail(symbol)).count());
        let choices = choices.iter().map(|&choice| number(choice));
        Code {
            statements: quote!(#(#moves)* self.aside.record(&[#(#choices),*], #count);),
            fallible: false,
        }
    }

    fn take_up(&self, shape: &Shape, result: TypeId) -> Code {
        let mut walk = Walk::new(self, quote!(__count), None);
        let value = walk.value(shape);
        let (value, stack) = (walk.expression(value), stack(result));
        let push = (result != TypeId::UNIT).then(|| quote!(self.#stack.push(#value);));
        let Walk { statements, fallible, .. } = walk;
        let begin = self.uses_spans.then(|| quote!(let mut __position = 0;));
        let merge = self.uses_spans.then(|| quote!(self.spans.merge(__count);));
        let statements =
            quote!(let __count = self.aside.take_symbols(); #begin #statements #push #merge);
        Code { statements, fallible }
    }
}

fn symbol_variable(position: usize) -> Ident {
    format_ident!("__symbol_{position}")
}

/// A value with no side effect left in it, so that one which is not used needs no code.
enum Value {
    /// That of the symbol at this position.
    Symbol(usize),
    /// A list and its next item.
    Appended(TokenStream, TokenStream),
    Other(TokenStream),
}

/// A left-to-right walk over a shape.
struct Walk<'w> {
    emitter: &'w Emitter<'w>,
    /// The number of symbols in the production.
    count: TokenStream,
    /// The choices still to come, if they are known now and not only at run time.
    choices: Option<std::slice::Iter<'w, usize>>,
    /// The number of symbols passed, if the choices are known.
    position: usize,
    variables: usize,
    statements: TokenStream,
    fallible: bool,
}

impl<'w> Walk<'w> {
    fn new(emitter: &'w Emitter<'w>, count: TokenStream, choices: Option<&'w [usize]>) -> Self {
        let (choices, statements) = (choices.map(<[usize]>::iter), TokenStream::new());
        Self { emitter, count, choices, position: 0, variables: 0, statements, fallible: false }
    }

    fn expression(&self, value: Value) -> TokenStream {
        let private = &self.emitter.private;
        match value {
            Value::Symbol(position) => symbol_variable(position).into_token_stream(),
            Value::Appended(list, item) => quote!(#private::appended(#list, #item)),
            Value::Other(expression) => expression,
        }
    }

    /// Evaluates `expression` now, and gives the variable that holds it.
    fn bind(&mut self, expression: &TokenStream) -> TokenStream {
        self.variables += 1;
        let variable = format_ident!("__value_{}", self.variables);
        self.statements.extend(quote!(let #variable = #expression;));
        variable.into_token_stream()
    }

    /// The number of symbols passed.
    fn position(&mut self) -> TokenStream {
        match self.choices {
            Some(_) => number(self.position).into_token_stream(),
            None => self.bind(&quote!(__position)),
        }
    }

    fn value(&mut self, shape: &Shape) -> Value {
        match &shape.kind {
            ShapeKind::Symbol(symbol) => self.symbol(self.emitter.semantics.type_of(*symbol)),
            ShapeKind::Choice(alternatives) => match self.choices.as_mut().and_then(Iterator::next)
            {
                Some(&choice) => self.value(&alternatives[choice]),
                None => Value::Other(self.choice_at_run_time(alternatives)),
            },
            ShapeKind::Sequence { parts, build, .. } => {
                let needs_positions = self.emitter.uses_spans && matches!(build, Build::Action(_));
                let (mut values, mut positions) = (Vec::new(), Vec::new());
                for part in parts {
                    positions.extend(needs_positions.then(|| self.position()));
                    values.push(self.value(part));
                }
                positions.extend(needs_positions.then(|| self.position()));
                self.build(build, values, &positions)
            }
        }
    }

    fn symbol(&mut self, value_type: TypeId) -> Value {
        self.position += 1;
        if self.choices.is_none() && self.emitter.uses_spans {
            self.statements.extend(quote!(__position += 1;));
        }
        match self.choices {
            _ if value_type == TypeId::UNIT => Value::Other(quote!(())),
            Some(_) => Value::Symbol(self.position - 1),
            None => {
                let stack = aside_stack(value_type);
                Value::Other(self.bind(&quote!(self.#stack.pop())))
            }
        }
    }

    fn choice_at_run_time(&mut self, alternatives: &[std::rc::Rc<Shape>]) -> TokenStream {
        let before = std::mem::take(&mut self.statements);
        let mut arms = TokenStream::new();
        for (index, alternative) in alternatives.iter().enumerate() {
            let value = self.value(alternative);
            let (value, statements) =
                (self.expression(value), std::mem::take(&mut self.statements));
            let choice = if index + 1 == alternatives.len() {
                quote!(_)
            } else {
                number(index).into_token_stream()
            };
            arms.extend(quote!(#choice => { #statements #value }));
        }
        self.statements = before;
        self.bind(&quote!(match self.aside.next_choice() { #arms }))
    }

    fn build(&mut self, build: &Build, mut values: Vec<Value>, positions: &[TokenStream]) -> Value {
        if let Build::Part(index) = *build {
            return values.swap_remove(index);
        }
        let private = &self.emitter.private;
        let values: Vec<_> = values.into_iter().map(|value| self.expression(value)).collect();
        Value::Other(match *build {
            Build::Part(_) => unreachable!("handled above"),
            Build::Append => {
                return Value::Appended(values[0].clone(), values[values.len() - 1].clone());
            }
            Build::Some => quote!(#private::Some(#(#values)*)),
            Build::None => quote!(#private::None),
            Build::EmptyList => quote!(#private::Vec::new()),
            Build::Singleton => quote!(#private::singleton(#(#values)*)),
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
        positions: &[TokenStream],
    ) -> TokenStream {
        let action = &self.emitter.semantics.actions[id];
        let span = |part: Option<usize>| {
            let (from, to) = part.map_or((0, values.len()), |part| (part, part + 1));
            let (count, from, to) = (&self.count, &positions[from], &positions[to]);
            quote!(self.spans.of(#count, #from, #to))
        };
        let bound = action.bindings.iter().map(|binding| values[binding.part].clone());
        let arguments = bound.chain(action.spans.iter().map(|&(_, part)| span(part)));
        let (name, turbofish) = (self.emitter.action_name(id), &self.emitter.generics.turbofish);
        let mut call = quote!(__user.#name #turbofish(#(#arguments),*));
        if action.fallible {
            let whole = span(None);
            call = quote!(#whole.blame(#call)?);
            self.fallible = true;
        }
        self.bind(&call)
    }
}
