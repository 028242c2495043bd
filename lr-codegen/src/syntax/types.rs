//! The types that a grammar names.
//!
//! They end up in the fields of a struct, so nothing in them can be left to inference.

use super::cursor::Cursor;
use super::masking::Masks;
use super::{Read, Reader, TypeSlot};
use lr_core::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, TokenTree};

impl Reader<'_> {
    /// A type that goes on until `stop`.
    pub(super) fn written_type(
        &mut self,
        cursor: &mut Cursor,
        stop: fn(&Cursor) -> bool,
    ) -> TypeSlot {
        let start = cursor.position;
        cursor.skip_type_until(stop);
        if cursor.position == start {
            self.expected(cursor, "a type");
            return TypeSlot::Invalid;
        }
        let tokens = cursor.stream_since(start);
        let text = tokens.to_string();
        if !self.valid_types.contains(&text) {
            if self.check_type_depth(tokens.clone(), 0).is_err()
                || self.nothing_elided(Cursor::new(tokens.clone(), cursor.span())).is_err()
            {
                return TypeSlot::Invalid;
            }
            if let Err(error) = syn::parse2::<syn::Type>(Masks::default().mask(&tokens)) {
                let whole = self.since(cursor, start);
                self.syn_error(&error, whole);
                return TypeSlot::Invalid;
            }
            self.valid_types.insert(text);
        }
        TypeSlot::Type(tokens)
    }

    fn nothing_elided(&mut self, mut cursor: Cursor) -> Read<()> {
        const LIFETIME: &str = "declare one on the block, as in `impl<'a>`, and name it here";
        const CONCRETE: &str =
            "name the type, or declare a parameter on the block, as in `impl<T>`";

        while let Some(token) = cursor.peek(0).cloned() {
            let word = cursor.word_at(0);
            let fault = match word.as_deref() {
                // Within a function type's signature, elision has a meaning of its own.
                Some("fn" | "Fn" | "FnMut" | "FnOnce") => {
                    cursor.skip_type_until(|cursor| cursor.sees(",") || cursor.sees(">"));
                    continue;
                }
                Some("impl") => Some(("`impl Trait` cannot be used here", CONCRETE)),
                Some("_") => Some(("this type cannot be inferred", CONCRETE)),
                // The length of an array is an expression.
                _ if cursor.sees(";") => return Ok(()),
                _ if cursor.group_at(0, Delimiter::Brace).is_some() => {
                    cursor.advance(1);
                    continue;
                }
                _ if cursor.sees("!") => {
                    cursor.advance(2);
                    continue;
                }
                _ if cursor.sees("'") && cursor.word_at(1).as_deref() == Some("_") => {
                    Some(("this lifetime cannot be elided", LIFETIME))
                }
                _ if cursor.sees("&") && !sees_lifetime(&cursor) => {
                    Some(("this reference needs a named lifetime", LIFETIME))
                }
                _ => None,
            };
            if let Some((message, help)) = fault {
                let site = self.here(&cursor);
                return Err(self.fail(Diagnostic::error(site, message).help(help)));
            }
            if let TokenTree::Group(group) = token {
                self.nothing_elided(Cursor::inside(&group))?;
            }
            cursor.advance(1);
        }
        Ok(())
    }
}

/// Whether a lifetime follows the next token, perhaps as a fragment of a `macro_rules!`.
fn sees_lifetime(cursor: &Cursor) -> bool {
    let fragment = cursor.group_at(1, Delimiter::None);
    cursor.sees_at(1, "'") || fragment.is_some_and(|group| Cursor::inside(group).sees("'"))
}
