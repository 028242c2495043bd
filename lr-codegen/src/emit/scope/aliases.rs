//! An alias for each type that may lack a lifetime, so that the mistake gives one error.
//!
//! Only rustc knows that `Expr` should be `Expr<'s>`, and it says so once for every field, bound and
//! signature that has the type. So those name an alias, and the one error stands in the alias.
//!
//! An action's signature keeps the user's tokens, for rustc's labels and for the editor. It mentions the alias
//! too, in a witness, because rustc checks no borrows in a function whose signature has an error.

use super::generics::Generics;
use super::names::Names;
use super::types::{Speller, Types};
use crate::lower::{Action, Type, TypeId};
use crate::syntax::{Block, TypeSlot};
use crate::tokens::{any_run, find_run, is_punct, unlinted};
use crate::words::{PRIMITIVES, is_keyword, is_word};
use lr_core::graph;
use lr_core::id::{Id, Interner};
use lr_core::ordered::OrderedSet;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

pub struct Aliases {
    pub items: TokenStream,
    /// The types that are an alias, or have one as a part.
    aliased: OrderedSet<TypeId>,
    is_error_aliased: bool,
}

impl Aliases {
    /// The aliases, and all the types as they are spelt with them.
    pub fn new(
        speller: &Speller<'_>,
        block: &Block,
        generics: &Generics,
        types: &Interner<TypeId, Type>,
        stacked: &OrderedSet<TypeId>,
    ) -> (Self, Types) {
        let mut writer = AliasWriter { names: speller.names, block, generics, items: quote!() };
        let mut spelt = speller.declared.clone();
        let mut aliased = OrderedSet::new();
        // The type of an `#[inline]` rule is in no field, and may rightly elide a lifetime.
        let stored = graph::reachable(types.len(), stacked.iter().copied(), |id| types[id].parts());
        for (id, value_type) in types.iter() {
            let mut spelling = speller.spell(value_type, &spelt.values);
            if value_type.parts().iter().any(|part| aliased.contains(part)) {
                aliased.insert(id);
            }
            if let Type::Spelt(written, arguments) = value_type
                && stored.contains(id)
                && let Some(name) = may_lack_lifetime(block, &written.tokens, arguments)
                && writer.replace(&format!("{name}_{}", id.index()), &mut spelling)
            {
                aliased.insert(id);
            }
            spelt.values.push(spelling);
        }
        let mut replace = |purpose, slot: &TypeSlot, spelling: &mut TokenStream| {
            matches!(slot, TypeSlot::Type(tokens) if may_lack_lifetime(block, tokens, &[]).is_some())
                && writer.replace(purpose, spelling)
        };
        replace("Token", &block.token_type, &mut spelt.token);
        let is_error_aliased = replace("Error", &block.error_type, &mut spelt.error);
        replace("Location", &block.location_type, &mut spelt.location);
        (Self { items: writer.items, aliased, is_error_aliased }, spelt)
    }

    /// The types in the signature of `action` that have an alias.
    pub fn used_by<'t>(&self, action: &Action, types: &'t Types) -> Vec<&'t TokenStream> {
        let ids =
            action.bindings.iter().map(|binding| binding.value_type).chain([action.value_type]);
        let ids = OrderedSet::from_iter(ids.filter(|id| self.aliased.contains(id)));
        let mut used = Vec::from_iter(ids.iter().map(|&id| &types.values[id]));
        if action.fallible && self.is_error_aliased {
            used.push(&types.error);
        }
        used
    }
}

/// The first name in `tokens` of a type that is not a well-known one, and is given no lifetime.
fn may_lack_lifetime(
    block: &Block,
    tokens: &TokenStream,
    arguments: &[(String, TypeId)],
) -> Option<String> {
    let mut is_lifetime = false;
    find_run(tokens, |run| {
        let was_lifetime = std::mem::replace(&mut is_lifetime, is_punct(&run[0], '\''));
        let [word @ TokenTree::Ident(name), rest @ ..] = run else { return None };
        let is_known = is_keyword(word)
            || is_word(word, &PRIMITIVES)
            || is_word(word, &["Box", "Option", "Result", "Self", "String", "Vec", "str"])
            || arguments.iter().any(|(parameter, _)| name == parameter)
            || block.header.parameters.iter().any(|parameter| parameter.name == *name);
        let is_module = matches!(rest, [colon, ..] if is_punct(colon, ':'));
        let has_lifetime =
            matches!(rest, [open, next, ..] if is_punct(open, '<') && is_punct(next, '\''));
        (!was_lifetime && !is_known && !is_module && !has_lifetime)
            .then(|| name.to_string().replace("r#", ""))
    })
}

struct AliasWriter<'w> {
    names: &'w Names,
    block: &'w Block,
    generics: &'w Generics,
    items: TokenStream,
}

impl AliasWriter<'_> {
    /// Replaces `spelling` by a new alias, if that is sure to mean the same, and says whether it did.
    fn replace(&mut self, purpose: &str, spelling: &mut TokenStream) -> bool {
        // A macro or a block can use generic parameters that it does not show.
        let is_opaque = |run: &[TokenTree]| match &run[0] {
            TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
            token => is_punct(token, '!'),
        };
        if any_run(spelling, is_opaque) {
            return false;
        }
        let Block { opening, allowed, .. } = self.block;
        let Some(generics) = self.generics.on_alias(spelling, *opening) else { return false };
        let name = self.names.item(purpose);
        // rustc proposes to declare a lifetime after this name, so the name lies in the user's header.
        let mut placed = name.clone();
        placed.set_span(unlinted(*opening));
        let declared = &generics.declared;
        self.items.extend(quote!(#allowed type #placed #declared = #spelling;));
        let arguments = &generics.arguments;
        *spelling = quote!(#name #arguments);
        true
    }
}
