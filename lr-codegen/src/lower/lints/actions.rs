//! Mistakes inside an action: LALRPOP's `<>`, and a `?` with no `type Error`.
//!
//! An action that has one gets an unknown type, so that rustc adds no error of its own.

use crate::body::{find_own, is_angles, is_try};
use crate::lower::semantics::{Check, Type, TypeId};
use crate::lower::types::Typed;
use crate::syntax::{Block, Sites, TypeSlot};
use crate::tokens::{is_punct, opened};
use crate::words::{PRIMITIVES, is_word};
use lr_core::diagnostic::{Diagnostic, Diagnostics};
use lr_core::ordered::OrderedMap;
use quote::quote;

pub fn check(
    block: &Block,
    Typed { actions, types, .. }: &mut Typed,
    sites: &mut Sites,
    diagnostics: &mut Diagnostics,
) {
    let mut tries = Vec::new();
    for action in actions.values_mut() {
        if action.features.has_angles
            && let Some(angles) = find_own(&action.body, &is_angles)
        {
            let message = "there is no `<>`: bind the symbol, as in `x:symbol`, and write `x` here";
            diagnostics.push(Diagnostic::error(sites.over(&angles[..2]), message));
            action.body = quote!(loop {});
            action.value_type = TypeId::UNKNOWN;
            action.check = None;
        } else if action.features.has_exit
            && matches!(block.error_type, TypeSlot::Absent)
            && allows_try(&types[action.value_type]) != Some(true)
            && let Some(tokens) = find_own(&action.body, &is_try)
        {
            tries.push((tokens[0].span(), action));
        }
    }
    // One line mends them all, so they get one error. Where only rustc can tell, it gives one for
    // each type, since equal errors in one place are shown once.
    let certain = tries.iter().find(|(_, action)| allows_try(&types[action.value_type]).is_some());
    let certain = certain.map(|(span, _)| sites.at(*span));
    let mut firsts = OrderedMap::new();
    for (span, action) in tries {
        action.check = Some(Check::Try(*firsts.entry(action.value_type).or_insert(span)));
        if let Some(site) = certain {
            let message =
                "`?` in an action needs an error type: add `type Error = …;` to the grammar";
            diagnostics.push(Diagnostic::error(site, message));
            action.value_type = TypeId::UNKNOWN;
            action.check = None;
        }
    }
}

/// Whether a function that returns this type can use `?`. Of an alias, only rustc knows.
fn allows_try(value_type: &Type) -> Option<bool> {
    let Type::Spelt(written, _) = value_type else {
        return (*value_type != Type::Location)
            .then_some(matches!(value_type, Type::Option(_) | Type::Unknown));
    };
    let first = opened(&written.tokens).into_iter().next()?;
    let is_plain = is_word(&first, &PRIMITIVES)
        || is_word(&first, &["Box", "String", "Vec"])
        || is_punct(&first, '&');
    if is_plain { Some(false) } else { is_word(&first, &["Option", "Result"]).then_some(true) }
}
