//! One place for each type that may lack a lifetime.
//!
//! Only rustc knows that `Expr` should be `Expr<'s>`, and it says so in other words for a field, a
//! bound and a signature. So such a type gets an alias, where the one error stands. Fields,
//! bounds and public methods name the alias, which rustdoc spells out.
//! An action's signature keeps the user's tokens, for rustc's labels and the
//! editor, and has the alias beside them, because rustc checks no borrows where a type is in error.

use super::Emitter;
use super::generics::without_self;
use crate::lower::{Action, Type, TypeId};
use crate::syntax::TypeSlot;
use crate::tokens::{any_run, find_run, is_punct, unlinted};
use crate::words::{PRIMITIVES, is_keyword, is_word};
use lr_core::bitset::BitSet;
use lr_core::id::{Id, IdVec};
use lr_core::ordered::OrderedSet;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

#[derive(Default)]
pub struct Aliases {
    pub items: TokenStream,
    /// Each type, as a field or a bound spells it.
    pub types: IdVec<TypeId, TokenStream>,
    pub token: TokenStream,
    pub error: TokenStream,
    pub location: TokenStream,
    /// The types that have an alias in that spelling.
    aliased: OrderedSet<TypeId>,
    is_error_aliased: bool,
}

impl Emitter<'_> {
    pub(super) fn make_aliases(&self) -> Aliases {
        let (mut aliases, stored) = (Aliases::default(), self.stored_types());
        for (id, value_type) in self.semantics.types.iter() {
            let mut spelling = self.spell(value_type, &aliases.types);
            if value_type.parts().iter().any(|part| aliases.aliased.contains(part)) {
                aliases.aliased.insert(id);
            }
            if let Type::Spelt(written, arguments) = value_type
                && stored.contains(id)
                && let Some(name) = self.may_lack_lifetime(&written.tokens, arguments)
                && let Some(alias) =
                    self.alias(&format!("{name}_{}", id.index()), &spelling, &mut aliases.items)
            {
                aliases.aliased.insert(id);
                spelling = alias;
            }
            aliases.types.push(spelling);
        }
        let mut of_slot = |purpose, slot: &TypeSlot| match slot {
            TypeSlot::Type(tokens) if self.may_lack_lifetime(tokens, &[]).is_some() => {
                let tokens = without_self(tokens, &self.generics.self_type);
                self.alias(purpose, &tokens, &mut aliases.items)
            }
            _ => None,
        };
        let token = of_slot("Token", &self.block.token_type);
        let error = of_slot("Error", &self.block.error_type);
        let location = of_slot("Location", &self.block.location_type);
        aliases.location = location.unwrap_or_else(|| self.location_type());
        aliases.is_error_aliased = error.is_some();
        aliases.token = token.unwrap_or_else(|| self.token_type());
        aliases.error = error.unwrap_or_else(|| self.error_type());
        aliases
    }

    /// A parameter that has the aliases of the types of `action`, and the argument for it.
    pub(super) fn alias_witness(
        &self,
        action: &Action,
    ) -> (Option<TokenStream>, Option<TokenStream>) {
        let Self { private, aliases, .. } = self;
        let all = action.bindings.iter().map(|it| it.value_type).chain([action.value_type]);
        let all = OrderedSet::from_iter(all.filter(|id| aliases.aliased.contains(id)));
        let error = (action.fallible && aliases.is_error_aliased).then_some(&aliases.error);
        let all = Vec::from_iter(all.into_iter().map(|id| &aliases.types[id]).chain(error));
        let both =
            || (quote!(_: #private::PhantomData<(#(#all,)*)>,), quote!(#private::PhantomData,));
        (!all.is_empty()).then(both).unzip()
    }

    /// The types that are part of some field. That of an `#[inline]` rule may elide a lifetime.
    fn stored_types(&self) -> BitSet<TypeId> {
        let types = &self.semantics.types;
        lr_core::graph::reachable(types.len(), self.stacked(), |id| types[id].parts())
    }

    /// The first name in `tokens` of a type that is not known, and is given no lifetime.
    fn may_lack_lifetime(
        &self,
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
                || arguments.iter().any(|argument| *name == argument.0)
                || self.block.header.parameters.iter().any(|parameter| parameter.name == *name);
            let goes_on = matches!(rest, [colon, ..] if is_punct(colon, ':'))
                || matches!(rest, [open, next, ..] if is_punct(open, '<') && is_punct(next, '\''));
            (!was_lifetime && !is_known && !goes_on).then(|| name.to_string().replace("r#", ""))
        })
    }

    /// Adds an alias of `tokens` to `items`, and gives its use, if it is sure to mean the same.
    fn alias(
        &self,
        purpose: &str,
        tokens: &TokenStream,
        items: &mut TokenStream,
    ) -> Option<TokenStream> {
        // A macro or a block can use parameters unseen.
        let is_opaque = |run: &[TokenTree]| match &run[0] {
            TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
            token => is_punct(token, '!'),
        };
        if any_run(tokens, is_opaque) {
            return None;
        }
        let (declared, passed) = self.generics.of_alias(tokens, self.block.opening)?;
        let (name, allowed) = (self.type_name(purpose), &self.block.allowed);
        // rustc proposes to declare a lifetime after this name, and so in the user's header.
        let mut placed = name.clone();
        placed.set_span(unlinted(self.block.opening));
        items.extend(quote!(#allowed type #placed #declared = #tokens;));
        Some(quote!(#name #passed))
    }
}
