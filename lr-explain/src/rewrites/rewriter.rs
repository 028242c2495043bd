//! The rewrite for each well-known kind of conflict, in the user's own names.

use super::patterns::Pattern;
use super::recognition::Recogniser;
use super::sketch::{Sketch, named};
use crate::subject::Subject;
use lr_core::conflicts::Contest;
use lr_core::grammar::{DefinitionId, Grammar, Term, TerminalId, WrittenId};

pub struct Rewriter<'r> {
    pub recogniser: Recogniser<'r>,
    pub subject: &'r Subject<'r>,
    pub grammar: &'r Grammar,
    pub conflicts: &'r [&'r Contest],
}

impl Rewriter<'_> {
    /// The rules that change, and the new ones. There are none if the grammar is too unlike the usual one.
    pub fn rewrite(&self, pattern: Pattern) -> Option<Vec<Sketch>> {
        match pattern {
            Pattern::Application(production) => self.application(production),
            Pattern::Between { short, sign, .. } => self.between(short, sign),
            Pattern::Sequence { operator, sign } => self.sequence(operator, sign),
            Pattern::StructLiteral { literal, name, brace } => {
                self.struct_literal(literal, name, brace)
            }
            Pattern::TypeArguments { generic, open } => self.type_arguments(generic, open),
            Pattern::Tuple { tuple, group } => self.tuple(tuple, group),
            Pattern::Lambda { parameters, group } => self.lambda(parameters, group),
            Pattern::BlockStatement { statement, .. } => self.block_statement(statement),
            Pattern::Delimiter { user, operator, sign } => self.delimiter(user, operator, sign),
            Pattern::Items { user, application } => self.items(user, application),
            Pattern::SameForm([production, _]) => self.same_form(production),
            Pattern::SharedStart(_) => None,
        }
    }

    pub(super) fn rule_of(&self, production: WrittenId) -> DefinitionId {
        self.subject.rule_of(production)
    }

    pub(super) fn terms(&self, production: WrittenId) -> &[Term] {
        &self.grammar.written.productions[production].terms
    }

    pub(super) fn terminal(&self, terminal: TerminalId) -> Term {
        named(&self.grammar.terminals[terminal].name, self.grammar.site)
    }

    pub(super) fn is(&self, term: &Term, terminal: TerminalId) -> bool {
        term.name().is_some_and(|name| name.text == self.grammar.terminals[terminal].name)
    }
}
