//! Bindings: a pattern before an element of a production, or a name before a part of a group.

use super::ast::plain_name;
use super::cursor::Cursor;
use super::{Element, InnerBinding, Name, Read, Reader, Term};
use lr_core::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::ext::IdentExt;

impl Reader<'_> {
    /// Reads a pattern, if one comes, and then the `term`.
    pub(super) fn bound_element(
        &mut self,
        cursor: &mut Cursor,
        term: impl FnOnce(&mut Self, &mut Cursor) -> Read<Term>,
    ) -> Read<Element> {
        self.inner_bindings.clear();
        let binding = binding(cursor);
        let term = term(self, cursor)?;
        if let Some(pattern) = &binding {
            self.check_bindable(pattern, &term)?;
        }
        Ok(Element { binding, inner_bindings: std::mem::take(&mut self.inner_bindings), term })
    }

    /// The same inside a group or a list, where the pattern must be a name.
    pub(super) fn bound_part(
        &mut self,
        cursor: &mut Cursor,
        term: impl FnOnce(&mut Self, &mut Cursor) -> Read<Term>,
    ) -> Read<Term> {
        let Some(pattern) = binding(cursor).filter(|pattern| pattern.to_string() != "_") else {
            return term(self, cursor);
        };
        let Some(ident) = plain_name(&pattern) else {
            let site = self.sites.over(&Vec::from_iter(pattern));
            let error = Diagnostic::error(site, "a binding in a group is a name, not a pattern");
            let help = "write `name:symbol`, and take the value apart in the action";
            return Err(self.fail(error.help(help)));
        };
        let name = Name { text: ident.unraw().to_string(), site: self.sites.at(ident.span()) };
        let term = term(self, cursor)?;
        self.check_bindable(&pattern, &term)?;
        self.inner_bindings.push(InnerBinding { pattern, ident, name: name.clone() });
        Ok(Term { binding: Some(name), ..term })
    }

    fn check_bindable(&mut self, pattern: &TokenStream, term: &Term) -> Read<()> {
        let error = if term.is_restriction() {
            Diagnostic::error(term.site, format!("`{term}` has no value to bind"))
                .help("put the binding on a symbol, as in `@same_line x:symbol`")
        } else if let Some(inner) = term.walk().iter().find_map(|part| part.binding.as_ref()) {
            let message = format!("`{}` is bound inside what `{pattern}` binds", inner.text);
            Diagnostic::error(inner.site, message)
                .help("a value has one owner: bind either the whole or its parts")
        } else {
            return Ok(());
        };
        Err(self.fail(error))
    }
}

/// The pattern of `x:`, `mut x:`, `(a, b):` or `Point { x, y }:`.
fn binding(cursor: &mut Cursor) -> Option<TokenStream> {
    let colon_at = |ahead| cursor.sees_at(ahead, ":") && !cursor.sees_at(ahead, "::");
    let length = if colon_at(1) && !matches!(cursor.peek(0)?, TokenTree::Literal(_)) {
        1
    } else if colon_at(2)
        && (cursor.word_at(0)? == "mut" || cursor.group_at(1, Delimiter::Brace).is_some())
    {
        2
    } else {
        return None;
    };
    let start = cursor.position;
    cursor.advance(length);
    let pattern = cursor.stream_since(start);
    cursor.advance(1);
    Some(pattern)
}
