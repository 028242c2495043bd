//! An action with no comma after it: where it was meant to end.

use super::cursor::{Cursor, starts_with};
use super::{Element, Read, Reader};
use crate::tokens::{is_punct, mentions};
use crate::words::{ends_operand, is_group};
use lr_core::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, TokenTree};

impl Reader<'_> {
    /// The action from `start` has run into the next production. Puts the cursor between the two.
    pub(super) fn run_on_action(
        &mut self,
        cursor: &mut Cursor,
        start: usize,
        elements: &[Element],
    ) -> Read<()> {
        let action = cursor.since(start);
        let is_bound = |token: &TokenTree| {
            let mut patterns = elements.iter().filter_map(|element| element.binding.as_ref());
            patterns.any(|pattern| mentions(pattern, &token.to_string()))
        };
        let is_seam = |&at: &usize| {
            let (before, rest) = action.split_at(at);
            ends_operand(before)
                && (is_bar(before, rest, is_bound) || is_no_call(before, rest, is_bound))
        };
        match (1..action.len()).find(is_seam) {
            Some(at) => cursor.position = start + at,
            None if cursor.sees("=>") => {
                let message = "a `,` is missing before the production of this `=>`";
                return Err(self.habit(cursor, 2, message));
            }
            None => {}
        }
        // A `|` is reported wherever it parts productions.
        if !cursor.sees("|") {
            let site = self.since(cursor, start);
            self.fail(Diagnostic::error(site, "a `,` is missing after this action"));
        }
        Ok(())
    }
}

/// Whether `rest` begins with yacc's `|` and a symbol.
fn is_bar(before: &[TokenTree], rest: &[TokenTree], is_bound: impl Fn(&TokenTree) -> bool) -> bool {
    let is_symbol = || match &rest[1..] {
        [TokenTree::Literal(literal), ..] => literal.to_string().starts_with('"'),
        [TokenTree::Ident(_), after @ ..] if starts_with(after, ":") => !starts_with(after, "::"),
        [word @ TokenTree::Ident(_), after @ ..] => !is_bound(word) && !starts_with(after, "."),
        [TokenTree::Group(group), ..] => group.stream().is_empty(),
        _ => false,
    };
    // An earlier one would open a closure's parameters.
    is_punct(&rest[0], '|') && is_symbol() && !before.iter().any(|token| is_punct(token, '|'))
}

/// Whether `rest` begins with parentheses, and what is before them is hardly a function.
fn is_no_call(
    before: &[TokenTree],
    rest: &[TokenTree],
    is_bound: impl Fn(&TokenTree) -> bool,
) -> bool {
    is_group(&rest[0], Delimiter::Parenthesis)
        && match before {
            [.., sign, TokenTree::Ident(_)] if is_punct(sign, '.') || is_punct(sign, ':') => false,
            [.., word @ TokenTree::Ident(_)] => is_bound(word),
            _ => true,
        }
}
