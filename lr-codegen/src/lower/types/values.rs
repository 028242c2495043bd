//! The value of each term. A term's parts come before it, so one pass finds them all.

use super::Typed;
use crate::lower::resolve::{Resolved, Term, TermId};
use crate::lower::semantics::{Spelling, Type, TypeId};
use crate::syntax::{Definition, DefinitionId, Name, TypeSlot};
use crate::tokens::weigh;
use lr_core::diagnostic::{Diagnostic, Diagnostics};
use lr_core::grammar::TerminalId;
use lr_core::id::{IdVec, Interner};
use lr_core::ordered::OrderedSet;
use proc_macro2::TokenTree;

/// A template can double its argument's type, and the expansion spells every type in full.
const MAX_TYPE_SIZE: usize = 2_000;
const MAX_TOTAL_TYPE_SIZE: usize = 500_000;

/// What a binding of a term would get.
#[derive(Clone, Copy)]
pub struct Value {
    pub of_type: TypeId,
    /// Whether it counts toward a pass-through or a tuple. `";"?` has a type, yet does not.
    pub counts: bool,
    /// About how many tokens the type has, written out.
    size: usize,
}

impl Value {
    const NONE: Self = Self { of_type: TypeId::UNIT, counts: false, size: 0 };
    const UNKNOWN: Self = Self { of_type: TypeId::UNKNOWN, counts: true, size: 1 };
}

pub struct Values {
    pub of: IdVec<TermId, Value>,
    /// Whether the terminals' values are dropped at once. That is so in a grammar which is only there
    /// for its syntax tree, so that it may mix any symbols in a group.
    pub are_dropped: bool,
}

impl Values {
    /// The indices of those of `terms` whose values count.
    pub fn counted(&self, terms: &[TermId]) -> Vec<usize> {
        Vec::from_iter((0..terms.len()).filter(|&index| self.of[terms[index]].counts))
    }

    /// The types of those values.
    pub fn counted_types(&self, terms: &[TermId]) -> Vec<TypeId> {
        Vec::from_iter(self.counted(terms).iter().map(|&index| self.of[terms[index]].of_type))
    }

    pub fn any_unknown(&self, terms: &[TermId]) -> bool {
        terms.iter().any(|&term| self.of[term].of_type == TypeId::UNKNOWN)
    }
}

/// Finds the type of each terminal and the value of each term. The productions are left to the caller.
pub fn infer(
    resolved: &Resolved<'_>,
    reported: &OrderedSet<DefinitionId>,
    diagnostics: &mut Diagnostics,
) -> Typed {
    let block = resolved.block;
    let is_bare = |rule: &Definition| {
        matches!(rule.value_type, TypeSlot::Absent)
            && rule.productions.iter().all(|production| production.action.is_none())
    };
    let are_dropped = block.options.syntax.is_some() && block.definitions.values().all(is_bare);
    let values = Values { of: IdVec::default(), are_dropped };
    let mut inference = Inference { types: Type::built_in(), values };

    let error = inference.value(Type::SyntaxError, 1);
    let mut terminals = IdVec::<TerminalId, _>::from_iter([Value::NONE, error]);
    for terminal in &block.terminals {
        terminals.push(inference.written(&terminal.value_type, &[], &[]));
    }
    let mut total_size = 0;
    for (id, term) in resolved.terms.iter() {
        let mut value = match term {
            Term::Terminal(_) | Term::BoundError if are_dropped => Value::NONE,
            Term::Terminal(TerminalId::ERROR) | Term::Restriction(_) | Term::Text(_) => Value::NONE,
            Term::Terminal(terminal) => terminals[*terminal],
            Term::BoundError => error,
            Term::Marker(_) => inference.value(Type::Location, 1),
            Term::Unknown => Value::UNKNOWN,
            Term::Instance(rule, _) if reported.contains(rule) => Value::UNKNOWN,
            Term::Instance(rule, arguments) => {
                let Definition { value_type, parameters, .. } = &block.definitions[*rule];
                inference.written(value_type, parameters, arguments)
            }
            Term::Group(alternatives) => inference.group(alternatives),
            Term::Optional(inner) => inference.wrapped(*inner, Type::Option),
            Term::List(item, _) => inference.wrapped(*item, Type::Vec),
            Term::Cases(_) if are_dropped => Value::NONE,
            Term::Cases(cases) => inference.cases(cases),
            Term::Bound { is_kept: true, inner, .. } if !are_dropped => {
                Value { counts: true, ..inference.values.of[*inner] }
            }
            Term::Trailing(inner, _)
            | Term::OrEmpty(inner)
            | Term::Annotated(_, inner)
            | Term::Flagged(inner, _)
            | Term::Bound { inner, .. } => inference.values.of[*inner],
        };
        let info = &resolved.infos[id];
        if info.size > 0 {
            total_size += value.size;
            if let Some(message) = passed_limit(value.size, total_size) {
                let error = Diagnostic::error(info.site, message)
                    .help("make an inner part a rule whose type is a struct")
                    .help("a template that uses itself must pass on its parameters as they are");
                diagnostics.push_limit(error);
                value = Value::UNKNOWN;
            }
        }
        inference.values.of.push(value);
    }
    let Inference { types, values } = inference;
    let terminal_types = terminals.map(|value| value.of_type);
    Typed { types, terminal_types, values, builds: IdVec::default(), actions: IdVec::default() }
}

fn passed_limit(size: usize, total_size: usize) -> Option<String> {
    if size > MAX_TYPE_SIZE {
        return Some(format!("written out, the type of this has more than {MAX_TYPE_SIZE} tokens"));
    }
    (total_size > MAX_TOTAL_TYPE_SIZE)
        .then(|| format!("written out, the grammar's types pass {MAX_TOTAL_TYPE_SIZE} tokens here"))
}

struct Inference {
    types: Interner<TypeId, Type>,
    values: Values,
}

impl Inference {
    fn value(&mut self, of_type: Type, size: usize) -> Value {
        Value { of_type: self.types.intern(of_type), counts: true, size }
    }

    fn wrapped(&mut self, inner: TermId, wrap: fn(TypeId) -> Type) -> Value {
        match self.values.of[inner] {
            unknown @ Value { of_type: TypeId::UNKNOWN, .. } => unknown,
            Value { of_type, counts, size } => {
                Value { counts, ..self.value(wrap(of_type), size + 3) }
            }
        }
    }

    /// A tuple with an `Option` for each case.
    fn cases(&mut self, cases: &[TermId]) -> Value {
        if self.values.any_unknown(cases) {
            return Value::UNKNOWN;
        }
        let options = Vec::from_iter(cases.iter().map(|&case| self.wrapped(case, Type::Option)));
        let size = options.iter().map(|option| option.size + 1).sum();
        self.value(Type::Tuple(options.iter().map(|option| option.of_type).collect()), size)
    }

    /// The one value of the first alternative, or a tuple of its values.
    fn group(&mut self, alternatives: &[Vec<TermId>]) -> Value {
        let values = &self.values;
        let first = &alternatives[0];
        let counted = values.counted(first);
        let fits = |terms: &Vec<_>| {
            values.counted(terms).len() == counted.len() && !values.any_unknown(terms)
        };
        match *counted {
            _ if !alternatives.iter().all(fits) => Value::UNKNOWN,
            [] => Value::NONE,
            [only] => values.of[first[only]],
            _ => {
                let size = counted.iter().map(|&index| values.of[first[index]].size + 1).sum();
                self.value(Type::Tuple(values.counted_types(first)), size)
            }
        }
    }

    /// A type that the user wrote. In it, a template's parameter stands for its argument's type.
    fn written(&mut self, slot: &TypeSlot, parameters: &[Name], arguments: &[TermId]) -> Value {
        let spelling = match slot {
            TypeSlot::Absent => return Value::NONE,
            TypeSlot::Invalid => return Value::UNKNOWN,
            TypeSlot::Type(tokens) => Spelling::new(tokens),
        };
        let mut substitutions = Vec::new();
        for (parameter, &argument) in parameters.iter().zip(arguments) {
            let value = self.values.of[argument];
            let mut words = spelling.text().split(|c: char| !c.is_alphanumeric() && c != '_');
            if words.any(|word| word == parameter.text) {
                if spelling.text() == parameter.text || value.of_type == TypeId::UNKNOWN {
                    return value;
                }
                substitutions.push((parameter.text.clone(), value.of_type));
            }
        }
        if spelling.text() == "()" {
            return self.value(Type::Tuple(Vec::new()), 1);
        }
        let size = weigh(&spelling.tokens, |token| {
            let TokenTree::Ident(word) = token else { return 1 };
            let index = parameters.iter().position(|parameter| *word == parameter.text);
            index.map_or(1, |index| self.values.of[arguments[index]].size.max(1))
        });
        self.value(Type::Spelt(spelling, substitutions), size)
    }
}
