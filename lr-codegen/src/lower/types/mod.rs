//! The type of each term, and how each production makes its value.
//!
//! Types are only passed along here, and rustc checks them. But a wrong number of values is clearer
//! as an error of lr's.

mod action;
mod unpacking;
mod values;

pub use values::Values;

use super::resolve::{GroupUse, Resolved, ResolvedId, ResolvedProduction, Term};
use super::semantics::{Action, ActionId, Build, Type, TypeId};
use crate::syntax::{DefinitionId, Sites};
use lr_core::diagnostic::{Diagnostic, Diagnostics, counted};
use lr_core::grammar::TerminalId;
use lr_core::id::{IdVec, Interner};
use lr_core::ordered::OrderedSet;

pub struct Typed {
    pub types: Interner<TypeId, Type>,
    pub terminal_types: IdVec<TerminalId, TypeId>,
    pub values: Values,
    pub builds: IdVec<ResolvedId, Build>,
    pub actions: IdVec<ActionId, Action>,
}

/// The rules in `reported` have an error already.
pub fn assign(
    resolved: &Resolved<'_>,
    reported: &OrderedSet<DefinitionId>,
    sites: &mut Sites,
    diagnostics: &mut Diagnostics,
) -> Typed {
    let mut typed = values::infer(resolved, reported, diagnostics);
    for group in &resolved.groups {
        check_alternatives(resolved, &typed.values, group, diagnostics);
    }
    for production in resolved.productions.values() {
        let build = match &production.written.action {
            Some(body) => {
                let Typed { values, types, actions, .. } = &mut typed;
                let action =
                    action::action(resolved, values, types, production, body, sites, diagnostics);
                Build::Action(actions.push(action))
            }
            None => pass_through(resolved, &typed.values, production, diagnostics),
        };
        typed.builds.push(build);
    }
    typed
}

fn check_alternatives(
    resolved: &Resolved<'_>,
    values: &Values,
    GroupUse { group, sites }: &GroupUse,
    diagnostics: &mut Diagnostics,
) {
    let Term::Group(alternatives) = &resolved.terms[*group] else { return };
    let wanted = values.counted(&alternatives[0]).len();
    for (terms, &site) in alternatives.iter().zip(sites) {
        let found = values.counted(terms).len();
        if found != wanted && !values.any_unknown(terms) && !values.any_unknown(&alternatives[0]) {
            let message = format!(
                "the alternatives of a group have one type, but this one has {} and the first has {wanted}",
                counted(found, "value")
            );
            let error = Diagnostic::error(site, message);
            diagnostics.push(error.help("make the group a rule, with an action for each"));
        }
    }
}

/// How a production with no action passes up its one value.
fn pass_through(
    resolved: &Resolved<'_>,
    values: &Values,
    ResolvedProduction { rule, definition, written, terms }: &ResolvedProduction<'_>,
    diagnostics: &mut Diagnostics,
) -> Build {
    let wanted = values.of[*rule];
    let type_of = |index: usize| values.of[terms[index]].of_type;
    let mut valued = values.counted(terms);
    if valued.is_empty() && !resolved.block.definitions[*definition].parameters.is_empty() {
        // `rule many<X> -> Vec<X> { X* }` must work for an `X` that has no value too.
        valued.extend((0..terms.len()).filter(|&index| type_of(index) != TypeId::UNIT));
    }
    let is_dropped = wanted.of_type == TypeId::UNIT && (!wanted.counts || valued.is_empty());
    if is_dropped || wanted.of_type == TypeId::UNKNOWN || values.any_unknown(terms) {
        return Build::Tuple(Vec::new());
    }
    let fault = match *valued {
        [only] if type_of(only) == wanted.of_type => return Build::Part(only),
        [only] => return Build::Convert(only, wanted.of_type, written.elements[only].term.site),
        [] => "none of its symbols has one".to_owned(),
        _ => format!("its symbols have {}", counted(valued.len(), "value")),
    };
    let name = resolved.spell(*rule);
    let message =
        format!("a production with no action passes up one value as `{name}`, but {fault}");
    diagnostics
        .push(Diagnostic::error(written.site, message).help("add an action: `=> EXPRESSION`"));
    Build::Tuple(Vec::new())
}
