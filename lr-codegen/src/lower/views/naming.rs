//! The names of views.

use crate::lower::Lowering;
use crate::lower::term::{Term, TermId};
pub use crate::spelling::camel_case;

/// What tells one view from another.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Key {
    pub name: String,
    /// For an instance of a template, as far as they can change its types: `Expr` for `list<expr>`.
    pub arguments: String,
}

impl Lowering<'_> {
    pub(super) fn arguments_name(&self, rule: TermId) -> String {
        let Term::Instance(id, arguments) = &self.terms[rule] else { return String::new() };
        let symbols = arguments
            .iter()
            .enumerate()
            .filter(|it| !self.parameters.is_flag(self.block, *id, it.0));
        symbols.map(|(_, &argument)| self.term_name(argument)).collect()
    }

    fn term_name(&self, term: TermId) -> String {
        match &self.terms[term] {
            Term::Instance(id, _) => {
                camel_case(&self.block.definitions[*id].name.text) + &self.arguments_name(term)
            }
            Term::Terminal(_) | Term::BoundError => "Token".to_owned(),
            Term::Group(alternatives) => {
                alternatives.iter().flatten().map(|&it| self.term_name(it)).collect()
            }
            Term::List(item, _) => self.term_name(*item) + "List",
            Term::Worded(_, inner)
            | Term::Optional(inner)
            | Term::Trailing(inner, _)
            | Term::OrEmpty(inner) => self.term_name(*inner),
            Term::Marker(_) | Term::Flag(_) | Term::Unknown => String::new(),
        }
    }
}

/// Whether `name` can be that of a type or a module, without `r#`.
pub fn is_identifier(name: &str) -> bool {
    name != "gen" && syn::parse_str::<syn::Ident>(name).is_ok()
}
