//! Where the bindings inside a group lie in its value, and which types they have.

use super::values::Values;
use crate::lower::resolve::{Resolved, Term, TermId};
use crate::lower::semantics::{Type, TypeId, Unpacking, UnpackingKind, Variable};
use crate::syntax::{self, InnerBinding, Name, Production, TermKind};
use crate::tokens::mentions;
use lr_core::diagnostic::{Diagnostic, Diagnostics};
use lr_core::id::Interner;
use proc_macro2::{Ident, TokenStream};
use syn::ext::IdentExt;

pub struct Unpacker<'u> {
    pub resolved: &'u Resolved<'u>,
    pub values: &'u Values,
    pub types: &'u mut Interner<TypeId, Type>,
    /// The bindings that the walk has not met yet. It meets them in written order.
    pub bindings: std::slice::Iter<'u, InnerBinding>,
}

impl Unpacker<'_> {
    pub fn unpack(&mut self, term: TermId) -> Unpacking {
        let Self { resolved, values, .. } = *self;
        match &resolved.terms[term] {
            Term::Bound { .. } => {
                let value_type = values.of[term].of_type;
                let variable =
                    |own: &InnerBinding| Variable { name: own.ident.clone(), value_type };
                let variables = Vec::from_iter(self.bindings.next().map(variable));
                Unpacking { kind: UnpackingKind::Whole, variables }
            }
            // A group with several alternatives has no bindings, or it would be `Cases`.
            Term::Group(alternatives) if alternatives.len() == 1 => {
                let terms = &alternatives[0];
                let counted = values.counted(terms).into_iter();
                let mut parts = Vec::from_iter(counted.map(|index| self.unpack(terms[index])));
                if parts.len() == 1 {
                    return parts.remove(0);
                }
                let variables = parts.iter().flat_map(|part| part.variables.clone()).collect();
                Unpacking { kind: UnpackingKind::Tuple(parts), variables }
            }
            Term::Cases(cases) => self.cases(cases),
            Term::Optional(inner) => self.wrapped(*inner, Type::Option, UnpackingKind::Option),
            Term::List(item, _) => self.wrapped(*item, Type::Vec, UnpackingKind::Vec),
            Term::Trailing(inner, _)
            | Term::OrEmpty(inner)
            | Term::Annotated(_, inner)
            | Term::Flagged(inner, _) => self.unpack(*inner),
            _ => Unpacking::default(),
        }
    }

    fn wrapped(
        &mut self,
        inner: TermId,
        wrap_type: fn(TypeId) -> Type,
        wrap: fn(Box<Unpacking>) -> UnpackingKind,
    ) -> Unpacking {
        let inner = self.unpack(inner);
        let mut variables = inner.variables.clone();
        for variable in &mut variables {
            variable.value_type = self.types.intern(wrap_type(variable.value_type));
        }
        // The `Vec` of `(x:X ",")*` is already what `x` needs.
        let is_whole = matches!(inner.kind, UnpackingKind::Whole);
        let kind = if is_whole { UnpackingKind::Whole } else { wrap(inner.into()) };
        Unpacking { kind, variables }
    }

    /// A variable has its type from the first case that binds it, and rustc checks the others.
    fn cases(&mut self, cases: &[TermId]) -> Unpacking {
        let cases = Vec::from_iter(cases.iter().map(|&case| self.unpack(case)));
        let mut variables = Vec::new();
        for (index, case) in cases.iter().enumerate() {
            for mut variable in case.variables.iter().cloned() {
                let binds = |other: &Unpacking| other.variable(&variable).is_some();
                if cases[..index].iter().any(binds) {
                    continue;
                } else if !cases.iter().all(binds) {
                    variable.value_type = self.types.intern(Type::Option(variable.value_type));
                }
                variables.push(variable);
            }
        }
        Unpacking { kind: UnpackingKind::Cases(cases), variables }
    }
}

/// The pattern for `name`, which is `mut` if it is so in any alternative.
pub fn pattern_of(bindings: &[InnerBinding], name: &Ident) -> TokenStream {
    let all = bindings.iter().filter(|own| name.unraw() == own.name.text);
    let chosen = all.min_by_key(|own| !mentions(&own.pattern, "mut"));
    chosen.map(|own| own.pattern.clone()).unwrap_or_default()
}

/// Reports a name in a group that is bound elsewhere too, other than in another alternative, and says
/// whether there is one. rustc finds the names that are bound twice outside groups.
pub fn report_bound_twice(production: &Production, diagnostics: &mut Diagnostics) -> bool {
    let mut names = Vec::new();
    for element in production.elements.iter().filter(|own| !own.inner_bindings.is_empty()) {
        add_bound_names(&element.term, &mut names);
    }
    let is_repeated = |&index: &usize| {
        let text = &names[index].text;
        let mut outer = production.elements.iter().filter_map(|own| own.binding.as_ref());
        names[..index].iter().any(|earlier| earlier.text == *text)
            || outer
                .any(|pattern| mentions(pattern, text) || mentions(pattern, &format!("r#{text}")))
    };
    let Some(index) = (0..names.len()).find(is_repeated) else { return false };
    let Name { text, site } = names[index];
    let error = Diagnostic::error(*site, format!("`{text}` is bound twice for one action"));
    diagnostics.push(error.help("rename one: only the alternatives of a group can share a name"));
    true
}

/// Adds each name that `term` binds, as many times as it can be bound in one choice of alternatives.
fn add_bound_names<'t>(term: &'t syntax::Term, names: &mut Vec<&'t Name>) {
    names.extend(&term.binding);
    let TermKind::Group(alternatives) = &term.kind else {
        return term.parts().into_iter().for_each(|part| add_bound_names(part, names));
    };
    let start = names.len();
    for terms in alternatives {
        let mut own = Vec::new();
        terms.iter().for_each(|part| add_bound_names(part, &mut own));
        for earlier in &names[start..] {
            if let Some(index) = own.iter().position(|name| name.text == earlier.text) {
                own.remove(index);
            }
        }
        names.append(&mut own);
    }
}
