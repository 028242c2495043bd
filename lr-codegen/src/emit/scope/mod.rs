//! How generated code spells the user's types, the block's generic parameters, and its own names.
//!
//! Much of that code stands outside the user's `impl`, where `Self` and the parameters mean nothing. The
//! scope knows nothing of the grammar.

mod aliases;
mod generics;
mod names;
mod types;

pub use generics::GenericList;
pub use names::Names;
pub use types::Types;

use crate::lower::{Action, Type, TypeId};
use crate::syntax::{Block, TypeSlot};
use aliases::Aliases;
use generics::Generics;
use lr_core::id::Interner;
use lr_core::ordered::OrderedSet;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use types::Speller;

pub struct Scope {
    pub names: Names,
    /// Whether some production has a `#[mistake]`.
    pub has_mistakes: bool,
    pub generics: Generics,
    /// The types in the user's own tokens, for the signatures of actions.
    pub written: Types,
    /// The same types by their aliases, for everything else.
    pub aliased: Types,
    aliases: Aliases,
    /// Whether the block has a `type Location`.
    pub has_location: bool,
    /// The user's `#[allow]` attributes, for each item that repeats their types.
    pub allowed: TokenStream,
    /// A type that mentions every parameter, and every type that may imply a bound.
    pub marker: TokenStream,
    /// The struct that has that marker, if some type may imply a bound: see [`generics`].
    bounds: Option<TokenStream>,
}

/// A `PhantomData` parameter, which only makes a method's signature mention some types. It may be empty.
#[derive(Default)]
pub struct Witness {
    pub parameter: TokenStream,
    pub argument: TokenStream,
}

impl Scope {
    /// The `stacked` types are those that are stored in a field.
    pub fn new(
        names: Names,
        block: &Block,
        types: &Interner<TypeId, Type>,
        stacked: &OrderedSet<TypeId>,
    ) -> Self {
        let generics = Generics::new(block, &names.private);
        let speller = Speller::new(&names, block, &generics.self_type);
        let written = speller.written(types);
        let (aliases, aliased) = Aliases::new(&speller, block, &generics, types, stacked);
        let all =
            aliased.values.values().chain([&aliased.token, &aliased.error, &aliased.location]);
        let implying = Vec::from_iter(all.filter(|tokens| generics.may_imply(tokens)));
        let bounds = (!implying.is_empty()).then(|| {
            let name = names.item("Bounds");
            let arguments = &generics.on_type.arguments;
            quote!(#name #arguments)
        });
        Self {
            marker: generics.marker(&implying),
            has_mistakes: block.has_mistakes(),
            has_location: !matches!(block.location_type, TypeSlot::Absent),
            allowed: block.allowed.clone(),
            names,
            generics,
            written,
            aliased,
            aliases,
            bounds,
        }
    }

    /// The aliases, and the struct that implies the bounds. That is in public signatures.
    pub fn items(&self) -> TokenStream {
        let Self { allowed, marker, .. } = self;
        let GenericList { declared, bounded, .. } = &self.generics.on_type;
        let private = &self.names.private;
        let name = self.names.item("Bounds");
        let mut items = self.aliases.items.clone();
        if self.implies_bounds() {
            items.extend(quote!(#allowed #[doc(hidden)] pub struct #name #declared (#private::PhantomData<#marker>) #bounded;));
        }
        items
    }

    pub fn implies_bounds(&self) -> bool {
        self.bounds.is_some()
    }

    /// `result`, spelt so that a public method which returns it has the implied bounds.
    pub fn implying(&self, result: TokenStream) -> TokenStream {
        let private = &self.names.private;
        match &self.bounds {
            Some(bounds) => quote!(<#bounds as #private::Implying<#result>>::Type),
            None => result,
        }
    }

    fn witness(&self, of_type: Option<&TokenStream>) -> Witness {
        let private = &self.names.private;
        of_type.map_or_else(Witness::default, |of_type| Witness {
            parameter: quote!(_: #private::PhantomData<#of_type>,),
            argument: quote!(#private::PhantomData,),
        })
    }

    /// The witness for the aliases of the types that `action` takes and gives.
    pub fn alias_witness(&self, action: &Action) -> Witness {
        let aliases = self.aliases.used_by(action, &self.aliased);
        self.witness((!aliases.is_empty()).then(|| quote!((#(#aliases,)*))).as_ref())
    }

    /// The signature of a private method on the user's type.
    pub fn signature(
        &self,
        name: &Ident,
        receiver: &TokenStream,
        parameters: &TokenStream,
        result: &TokenStream,
    ) -> TokenStream {
        let GenericList { declared, bounded, .. } = &self.generics.on_private_method;
        let witness = self.witness(self.bounds.as_ref()).parameter;
        quote!(fn #name #declared(#receiver, #witness #parameters) -> #result #bounded)
    }

    /// A call of such a method on `__user`.
    pub fn call(&self, name: &Ident, arguments: &TokenStream) -> TokenStream {
        let turbofish = &self.generics.on_private_method.arguments;
        let witness = self.witness(self.bounds.as_ref()).argument;
        quote!(__user.#name #turbofish(#witness #arguments))
    }

    /// The struct of output stacks, as a type.
    pub fn outputs(&self) -> TokenStream {
        let name = self.names.outputs();
        let arguments = &self.generics.on_type.arguments;
        quote!(#name #arguments)
    }

    /// An `impl` for that struct. `head` is empty, or a trait and `for`.
    pub fn outputs_impl(&self, head: &TokenStream, items: &TokenStream) -> TokenStream {
        let GenericList { declared, bounded, .. } = &self.generics.on_type;
        let outputs = self.outputs();
        quote!(impl #declared #head #outputs #bounded { #items })
    }

    /// A copy of `span`. A location of the user's need not be `Copy`.
    pub fn copy_span(&self, span: TokenStream) -> TokenStream {
        if self.has_location { quote!(__lr::Clone::clone(&#span)) } else { span }
    }
}
