//! Changing a text by the parts of its tree.

use super::edit_error::EditError;
use super::splices::{Purpose, Splice, Splices};
use super::{outline, removal};
use crate::input::text::{Contents, Slice};
use crate::lossless::syntax_by_tables;
use crate::tables::unreachable;
use crate::tree::syntax::notes::{Detour, Notes};
use crate::tree::syntax::record::NodeId;
use crate::tree::syntax::store::Store;
use crate::tree::syntax::{Element, Node, Syntax, View};
use alloc::string::ToString;
use alloc::vec::Vec;
use core::fmt::Display;
use core::ops::Range;

/// Changes to the text of a tree, which keep every other byte. The tree itself stays as it is.
///
/// Each method takes a [`Node`](crate::syntax::Node), a [`Token`](crate::syntax::Token), an [`Element`] or a view.
#[must_use = "nothing happens until `finish`"]
pub struct Edit<'t, X: Slice + ?Sized = str> {
    store: &'t Store<'t, X>,
    splices: Vec<Splice>,
    removed: Vec<Element<'t, X>>,
    has_other_tree: bool,
}

impl<V: View<'static>, E> Syntax<'_, V, E> {
    /// Begins a batch of changes to the text.
    pub fn edit(&self) -> Edit<'_, V::Text> {
        Edit {
            store: self.node().store,
            splices: Vec::new(),
            removed: Vec::new(),
            has_other_tree: false,
        }
    }
}

impl<'t, X: Slice + ?Sized> Edit<'t, X> {
    /// Puts `text` in place of `part`. The comments around that stay.
    pub fn replace(&mut self, part: impl Into<Element<'t, X>>, text: impl AsRef<X>) -> &mut Self {
        let old = self.own(part.into()).span();
        self.splice(old, text.as_ref(), Purpose::Replace)
    }

    /// Takes `part` out, with its own comments. An item of a list takes one separator along, and a part that has
    /// its lines to itself takes those.
    pub fn remove(&mut self, part: impl Into<Element<'t, X>>) -> &mut Self {
        let element = self.own(part.into());
        self.removed.push(element);
        self
    }

    /// Puts `text` just before `part`.
    pub fn insert_before(
        &mut self,
        part: impl Into<Element<'t, X>>,
        text: impl AsRef<X>,
    ) -> &mut Self {
        let span = self.own(part.into()).span();
        self.splice(span.start..span.start, text.as_ref(), Purpose::Insert(span))
    }

    /// Puts `text` just after `part`.
    pub fn insert_after(
        &mut self,
        part: impl Into<Element<'t, X>>,
        text: impl AsRef<X>,
    ) -> &mut Self {
        let span = self.own(part.into()).span();
        self.splice(span.end..span.end, text.as_ref(), Purpose::Insert(span))
    }

    /// The new text, which it parses to check the edits.
    ///
    /// # Errors
    ///
    /// It refuses edits that overlap, that add an error, or that regroup what is around them, as `x + y` for the
    /// `a` of `a * b` would. A grammar with `tokens` needs [`finish_with`](Self::finish_with).
    pub fn finish(self) -> Result<X::Owned, EditError> {
        let Store { tables, entry, functions, .. } = *self.store;
        self.checked(|old, text, splices| {
            let contents = functions.and_then(|functions| Contents::new(text.bytes(), functions));
            check(
                old,
                &syntax_by_tables(entry, tables, contents.ok_or(EditError::NeedsLexer)?),
                splices,
            )
        })
    }

    /// The same, where `parse` gives the tree of the new text: `|text| parser.syntax_file(text, lex(text))`.
    ///
    /// # Errors
    ///
    /// As for [`finish`](Self::finish).
    pub fn finish_with<V: View<'static, Text = X>, E: Display>(
        self,
        parse: impl for<'n> FnOnce(&'n X) -> Syntax<'n, V, E>,
    ) -> Result<X::Owned, EditError> {
        self.checked(|old, text, splices| check(old, &parse(text), splices))
    }

    fn splice(&mut self, old: Range<usize>, text: &X, purpose: Purpose) -> &mut Self {
        self.splices.push(Splice { old, text: text.bytes().into(), purpose });
        self
    }

    fn own(&mut self, element: Element<'t, X>) -> Element<'t, X> {
        self.has_other_tree |= !core::ptr::eq(element.parts().0, self.store);
        element
    }

    fn checked(
        mut self,
        check: impl FnOnce(&Store<'t, X>, &X, &Splices) -> Result<(), EditError>,
    ) -> Result<X::Owned, EditError> {
        if self.has_other_tree {
            return Err(EditError::OtherTree);
        }
        let old = self.store.text.bytes();
        let removal = |old| Splice { old, text: Vec::new(), purpose: Purpose::Remove };
        // Two removals may share a separator or a blank, but not their own text.
        Splices::new(self.removed.iter().map(|element| removal(element.span())).collect())?;
        self.splices.extend(removal::ranges(self.store, self.removed).into_iter().map(removal));
        let splices = Splices::new(self.splices)?;
        let new = splices.apply(old);
        let text = X::of(&new).unwrap_or_else(|| unreachable());
        if new != old {
            check(self.store, text, &splices)?;
        }
        Ok(text.to_owned())
    }
}

fn check<X: Slice + ?Sized, V: View<'static>, E: Display>(
    old: &Store<'_, X>,
    new: &Syntax<'_, V, E>,
    splices: &Splices,
) -> Result<(), EditError> {
    let mut known =
        Vec::from_iter(old.notes.errors.iter().map(|error| (error, splices.moved(error.at))));
    for (noticed, error) in new.store.notes.errors.iter().zip(new.errors()) {
        let Some(index) = known.iter().position(|(old, range)| {
            (range.start..=range.end).contains(&noticed.at)
                && old.mistake_end.is_some() == noticed.mistake_end.is_some()
        }) else {
            return Err(EditError::AddsError { at: noticed.at, message: error.to_string() });
        };
        known.remove(index);
    }
    // Where an error has been mended, the tree had only recovery's guess. A known mistake was no guess, but its
    // own nodes may change.
    let mended = known.iter().map(|(error, _)| Some(error.at..error.mistake_end?));
    let Some(mended) = mended.collect::<Option<Vec<_>>>() else { return Ok(()) };
    // A new slip beside an old one can be part of the same error.
    let repairs = |notes: &Notes| {
        notes.detours.iter().filter(|(_, detour)| !matches!(detour, Detour::Keyword(_))).count()
    };
    let errors = new.store.notes.errors.iter().zip(new.errors());
    if repairs(&new.store.notes) > repairs(&old.notes)
        && let Some((noticed, error)) =
            errors.min_by_key(|(noticed, _)| noticed.at.abs_diff(splices.new[0].start))
    {
        return Err(EditError::AddsError { at: noticed.at, message: error.to_string() });
    }
    let regrouping =
        outline::regrouping(Node::new(old, NodeId::ROOT), new.node(), splices, &mended);
    regrouping.map_or(Ok(()), |at| Err(EditError::Regroups { at }))
}
