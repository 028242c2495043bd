//! The bindings that a token could fill.
//!
//! The state after a shift has an item for each production that the token can be part of. Where that production
//! leaves the binding to its user, as a list does, the state after the goto on its rule has the users.

use crate::input::text::Slice;
use crate::parser::{Head, Probe};
use crate::tables::{FieldId, KindId, Place, StateId, TerminalId};
use crate::tree::syntax::Element;
use crate::tree::syntax::store::Store;
use alloc::vec::Vec;

/// A binding that a token could fill: `table` in `Query`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Role {
    /// The name of the node's view.
    pub node: &'static str,
    /// The name of the accessor.
    pub binding: &'static str,
}

/// A symbol that has led to `state` from the stack `below`. A list that it is in may have given it a `field`.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Symbol {
    below: Head,
    state: StateId,
    field: FieldId,
}

impl<X: Slice + ?Sized> Element<'_, X> {
    /// The binding of its parent that it fills, if any.
    #[must_use]
    pub fn role(self) -> Option<Role> {
        let parent = self.parent()?;
        parent.store.role(parent.store[parent.id].kind, self.field())
    }
}

impl<X: Slice + ?Sized> Store<'_, X> {
    /// Adds the roles of `terminal` after `head`. A token without a binding has that of the node that it alone makes.
    pub(super) fn add_roles(
        &self,
        probe: &mut Probe<'_>,
        head: Head,
        terminal: TerminalId,
        roles: &mut Vec<Role>,
    ) {
        let mut symbols = Vec::new();
        probe.shifts(head, terminal, |below, state| {
            symbols.push(Symbol { below, state, field: FieldId::NONE })
        });
        let mut done = 0;
        while let Some(&symbol) = symbols.get(done) {
            done += 1;
            for Place { around, field, node, outward } in self.entry.meanings.places(symbol.state) {
                let (node, field) = if symbol.field == FieldId::NONE {
                    (node, field)
                } else {
                    (around, symbol.field)
                };
                if let Some(node) = node {
                    roles.extend(self.role(node, field).filter(|role| !roles.contains(role)));
                } else if let Some((production, count)) = outward
                    && let Some(below) = probe.downwards(symbol.below).nth(count - 1)
                {
                    let state = self.tables.state(self.tables.goto(below.state, production));
                    let outer = Symbol { below, state, field };
                    symbols.extend((!symbols.contains(&outer)).then_some(outer));
                }
            }
        }
    }

    fn role(&self, node: KindId, field: FieldId) -> Option<Role> {
        let names = self.entry.meanings.bindings
            [usize::from(node.0 - self.entry.shapes.error().0).checked_sub(1)?];
        let binding = names.split(' ').nth(field.0.into()).filter(|name| !name.is_empty())?;
        Some(Role { node: self.kind(node).name(), binding })
    }
}
