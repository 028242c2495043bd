//! The value that each term has, and its type.

use super::term::{Term, TermId, Value};
use super::{Lowering, Spelling, Type, TypeId};
use crate::syntax::{self, Name, TypeSlot};
use crate::tokens::weigh;
use lr_core::diagnostic::{Diagnostic, Site, counted};
use lr_core::grammar::TerminalId;
use proc_macro2::TokenTree;

/// A template can double its argument's type, and the expansion spells every type in full.
const MAX_TYPE_SIZE: usize = 2_000;
const MAX_TOTAL_TYPE_SIZE: usize = 500_000;

/// A grammar that is only there for its syntax tree may mix any symbols in a group.
pub fn is_valueless(block: &syntax::Block) -> bool {
    let is_bare = |rule: &syntax::Definition| {
        matches!(rule.value_type, TypeSlot::Absent)
            && rule.productions.iter().all(|it| it.action.is_none())
    };
    block.options.syntax.is_some() && block.definitions.values().all(is_bare)
}

impl Lowering<'_> {
    pub(super) fn type_terminals(&mut self) {
        let error = self.semantics.types.intern(Type::SyntaxError);
        self.semantics.terminal_types.push(TypeId::UNIT);
        self.semantics.terminal_types.push(error);
        for terminal in &self.block.terminals {
            let value = self.written_value(&terminal.value_type, &[], &[]);
            self.semantics.terminal_types.push(value.of_type);
        }
        self.semantics.declared = self.names.declared.clone();
    }

    /// The value of a new term that is made of others, unless its type passes a limit.
    pub(super) fn compound_value(&mut self, term: TermId, site: Site) -> Value {
        let value = self.value_of(term);
        self.total_type_size += value.size;
        let message = if value.size > MAX_TYPE_SIZE {
            format!("written out, the type of this has more than {MAX_TYPE_SIZE} tokens")
        } else if self.total_type_size > MAX_TOTAL_TYPE_SIZE {
            format!("written out, the grammar's types pass {MAX_TOTAL_TYPE_SIZE} tokens here")
        } else {
            return value;
        };
        self.diagnostics.push_limit(
            Diagnostic::error(site, message)
                .help("make an inner part a rule whose type is a struct")
                .help("a template that uses itself must pass on its parameters as they are"),
        );
        Value::of(TypeId::UNKNOWN)
    }

    pub(super) fn value_of(&mut self, term: TermId) -> Value {
        let mut wrapped = |inner: TermId, wrap: fn(TypeId) -> Type| match self.infos[inner].value {
            unknown @ Value { of_type: TypeId::UNKNOWN, .. } => unknown,
            value => Value {
                of_type: self.semantics.types.intern(wrap(value.of_type)),
                size: value.size + 3,
                ..value
            },
        };
        match self.terms[term].clone() {
            Term::Optional(inner) => wrapped(inner, Type::Option),
            Term::List(item, _) => wrapped(item, Type::Vec),
            Term::Trailing(list, _) | Term::OrEmpty(list) => self.infos[list].value,
            Term::Worded(_, inner) => self.infos[inner].value,
            Term::Terminal(_) | Term::BoundError if self.is_valueless => Value::NONE,
            Term::Marker(_) => Value::of(self.semantics.types.intern(Type::Location)),
            Term::Flag(_) => Value::NONE,
            Term::Unknown => Value::of(TypeId::UNKNOWN),
            Term::BoundError => Value::of(self.semantics.terminal_types[TerminalId::ERROR]),
            Term::Terminal(terminal) => match self.names.declared.binary_search(&terminal) {
                Ok(index) => self.written_value(&self.block.terminals[index].value_type, &[], &[]),
                Err(_) => Value::NONE,
            },
            Term::Instance(id, _) if self.untyped.contains(&id) => Value::of(TypeId::UNKNOWN),
            Term::Instance(id, arguments) => {
                let definition = &self.block.definitions[id];
                self.written_value(&definition.value_type, &definition.parameters, &arguments)
            }
            Term::Group(alternatives) => {
                let count = self.valued(&alternatives[0]).len();
                let fits =
                    |terms: &Vec<_>| self.valued(terms).len() == count && !self.any_unknown(terms);
                if alternatives.iter().all(fits) {
                    self.sequence_value(&alternatives[0])
                } else {
                    Value::of(TypeId::UNKNOWN)
                }
            }
        }
    }

    /// The one value among `terms`, or a tuple of them.
    pub(super) fn sequence_value(&mut self, terms: &[TermId]) -> Value {
        let values = terms.iter().map(|&term| self.infos[term].value).filter(|value| value.counts);
        match values.collect::<Vec<_>>().as_slice() {
            [] => Value::NONE,
            [only] => *only,
            several => {
                let tuple = Type::Tuple(several.iter().map(|value| value.of_type).collect());
                let size = several.iter().map(|value| value.size + 1).sum();
                Value { size, ..Value::of(self.semantics.types.intern(tuple)) }
            }
        }
    }

    fn written_value(
        &mut self,
        written: &TypeSlot,
        parameters: &[Name],
        arguments: &[TermId],
    ) -> Value {
        let spelling = match written {
            TypeSlot::Absent => return Value::NONE,
            TypeSlot::Invalid => return Value::of(TypeId::UNKNOWN),
            TypeSlot::Type(tokens) => Spelling::new(tokens),
        };
        let mut substitutions = Vec::new();
        for (parameter, &argument) in parameters.iter().zip(arguments) {
            let value = self.infos[argument].value;
            let mut words = spelling.text().split(|c: char| !c.is_alphanumeric() && c != '_');
            if words.any(|word| word == parameter.text) {
                if spelling.text() == parameter.text || value.of_type == TypeId::UNKNOWN {
                    return value;
                }
                substitutions.push((parameter.text.clone(), value.of_type));
            }
        }
        if spelling.text() == "()" {
            return Value::of(TypeId::UNIT);
        }
        let size = weigh(&spelling.tokens, |token| {
            let is_it = |name: &Name| matches!(token, TokenTree::Ident(word) if *word == name.text);
            let argument = parameters.iter().zip(arguments).find(|(name, _)| is_it(name));
            argument.map_or(1, |(_, &argument)| self.infos[argument].value.size.max(1))
        });
        Value {
            size,
            ..Value::of(self.semantics.types.intern(Type::Spelt(spelling, substitutions)))
        }
    }

    /// The indices of those of `terms` whose values count.
    pub(super) fn valued(&self, terms: &[TermId]) -> Vec<usize> {
        (0..terms.len()).filter(|&index| self.infos[terms[index]].value.counts).collect()
    }

    pub(super) fn any_unknown(&self, terms: &[TermId]) -> bool {
        terms.iter().any(|&term| self.infos[term].value.of_type == TypeId::UNKNOWN)
    }

    /// Types are for rustc to compare, but a wrong number of values is clearer from here.
    pub(super) fn check_alternatives(
        &mut self,
        lowered: &[Vec<TermId>],
        written: &[Vec<syntax::Term>],
    ) {
        let wanted = self.valued(&lowered[0]).len();
        for (terms, written) in lowered.iter().zip(written) {
            let found = self.valued(terms).len();
            if found != wanted && !self.any_unknown(terms) && !self.any_unknown(&lowered[0]) {
                let message = format!(
                    "the alternatives of a group have one type, but this one has {} and the first has {wanted}",
                    counted(found, "value")
                );
                let error = Diagnostic::error(written[0].site, message);
                self.diagnostics.push(error.help("make the group a rule, with an action for each"));
            }
        }
    }
}
