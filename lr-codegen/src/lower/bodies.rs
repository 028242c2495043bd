//! Slips inside an action: LALRPOP's `<>`, a `return` without `Ok`, and a `?` with no `type Error`.
//!
//! An action that has one gets an unknown type, so that rustc adds no error of its own.

use super::evidence::{self, Evidence, is_option_or_result, plain_type};
use super::{Action, Check, Lowering, Type, TypeId};
use crate::body::{begins_with_angles, find_own, is_try};
use crate::syntax::{TypeSlot, expression_length};
use crate::words::{ends_in_path, is_word};
use lr_core::diagnostic::Diagnostic;
use lr_core::ordered::OrderedMap;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;

impl Lowering<'_> {
    pub(super) fn check_bodies(&mut self) {
        let mut actions = std::mem::take(&mut self.semantics.actions);
        let mut tries = Vec::new();
        for action in actions.values_mut() {
            if !action.signs.leaves && !action.signs.has_angles {
                continue;
            }
            self.check_angles(action);
            match self.block.error_type {
                TypeSlot::Absent => tries.extend(first_try(&action.body).map(|at| (at, action))),
                _ => self.check_return(action),
            }
        }
        self.check_tries(tries);
        self.semantics.actions = actions;
    }

    fn check_angles(&mut self, action: &mut Action) {
        let found = find_own(&action.body, |before, rest| {
            let is_generic = match before {
                [.., word @ TokenTree::Ident(_)] => {
                    !is_word(word, &["if", "in", "match", "mut", "return"])
                }
                [.., TokenTree::Group(_)] => true,
                _ => ends_in_path(before),
            };
            (begins_with_angles(rest) && !is_generic).then(|| rest[..2].to_vec())
        });
        let Some(angles) = found else { return };
        let message = "there is no `<>`: bind the symbol, as in `x:symbol`, and write `x` here";
        self.diagnostics.push(Diagnostic::error(self.sites.over(&angles), message));
        discard_body(action);
    }

    /// Where the value may be a `Result` after all, rustc proposes the `Ok` itself.
    fn check_return(&mut self, action: &mut Action) {
        let found = find_own(&action.body, |_, rest| {
            let after = rest.get(1..).filter(|_| is_word(&rest[0], &["return"]))?;
            let value = &after[..expression_length(after)];
            let is_bare =
                value.is_empty() || evidence::of_expression(value, &|_| None) == Evidence::Certain;
            is_bare.then(|| rest[..=value.len()].to_vec())
        });
        let Some(statement) = found else { return };
        let value = match &statement[1..] {
            [] => "()".to_owned(),
            [TokenTree::Group(_)] | [_, _, _, ..] => "…".to_owned(),
            short => short.iter().map(ToString::to_string).collect(),
        };
        let message =
            format!("with `type Error`, `return` takes a `Result`: write `return Ok({value})`");
        self.diagnostics.push(Diagnostic::error(self.sites.over(&statement), message));
        discard_body(action);
    }

    /// One line mends all of `tries`, so they get one error, or else rustc's one for each type.
    fn check_tries(&mut self, mut tries: Vec<(Span, &mut Action)>) {
        let types = &self.semantics.types;
        let can_try = |action: &Action| match &types[action.value_type] {
            Type::Spelt(written, _) if is_option_or_result(&written.tokens) => Some(true),
            Type::Location => None,
            Type::Spelt(written, _) => plain_type(&written.tokens).map(|_| false),
            Type::Option(_) | Type::Unknown => Some(true),
            Type::Tuple(_) | Type::Vec(_) | Type::SyntaxError => Some(false),
        };
        tries.retain(|(_, action)| can_try(action) != Some(true));
        let Some(&(at, _)) = tries.iter().find(|(_, action)| can_try(action) == Some(false)) else {
            let mut firsts = OrderedMap::new();
            for (at, action) in tries {
                action.check = Some(Check::Try(*firsts.entry(action.value_type).or_insert(at)));
            }
            return;
        };
        let message = "`?` in an action needs an error type: add `type Error = …;` to the grammar";
        self.diagnostics.push(Diagnostic::error(self.sites.at(at), message));
        for (_, action) in tries {
            (action.value_type, action.check) = (TypeId::UNKNOWN, None);
        }
    }
}

/// rustc would refuse the body whatever its type.
fn discard_body(action: &mut Action) {
    (action.body, action.value_type, action.check) = (quote!(loop {}), TypeId::UNKNOWN, None);
}

fn first_try(body: &TokenStream) -> Option<Span> {
    find_own(body, |before, rest| is_try(before, rest).then(|| rest[0].span()))
}
