//! What the user calls: their `impl` with the methods of each entry point, and the push parsers.

mod methods;
mod push;
mod signature;

use super::number;
use super::scope::{Names, Scope};
use super::stacks::stack;
use super::tree::root_type;
use crate::lower::{Semantics, TypeId};
use crate::syntax::{Block, Definition, Sites};
use crate::tokens::{unlinted, unlinted_tokens};
use lr_core::options::Resolve;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

#[derive(Clone, Copy, PartialEq)]
pub enum Bodies {
    Real {
        /// Whether `parse_` needs the GLR parser. With `glr` but no conflict, it does not.
        follows_forks: bool,
    },
    /// The grammar has errors, so only the signatures matter.
    Stubs,
}

/// An entry point, with all that its methods are made of.
struct Entry<'e> {
    scope: &'e Scope,
    rule: &'e Definition,
    /// Where the names of its methods lie, so that an editor goes from a call to the rule.
    span: Span,
    visibility: TokenStream,
    value_type: &'e TokenStream,
    /// The type of the output stacks.
    outputs: TokenStream,
    errors: &'e ErrorArguments,
    /// The argument that follows the token's type in `IntoToken` and `Tree`, after its comma.
    location: Option<&'e TokenStream>,
    /// An expression for the start state.
    start: TokenStream,
    /// An expression that takes the value from `__outputs`.
    result: TokenStream,
    bodies: Bodies,
    has_lexer: bool,
    is_glr: bool,
}

pub fn items(
    scope: &Scope,
    block: &Block,
    semantics: &Semantics,
    sites: &Sites,
    bodies: Bodies,
) -> TokenStream {
    let Block { docs, lints, options, .. } = block;
    let private = &scope.names.private;
    let mut inside = TokenStream::new();
    let mut after = TokenStream::new();
    for item in &block.items {
        match scope.generics.adopt(item, private) {
            (item, None) => inside.extend(item),
            (item, Some(header)) => after.extend(quote!(#lints #header { #item })),
        }
    }
    let has_lexer = block.lexer.is_some();
    let location = &scope.aliased.location;
    let location = scope.has_location.then(|| quote!(, #location));
    let errors = ErrorArguments::new(scope, has_lexer, location.as_ref());
    for (id, declared) in semantics.entries.iter() {
        let rule = &block.definitions[declared.definition];
        let value_type = semantics.rule_types[declared.rule];
        let stack = stack(value_type);
        let state = number(id);
        let entry = Entry {
            scope,
            rule,
            span: unlinted(sites.first(rule.name.site)),
            visibility: rule.visibility.as_ref().map(unlinted_tokens).unwrap_or_default(),
            value_type: &scope.aliased.values[value_type],
            outputs: scope.outputs(),
            errors: &errors,
            location: location.as_ref(),
            start: quote!(#private::StateId(#state)),
            result: match value_type {
                TypeId::UNIT => quote!(()),
                _ => quote!(#private::Values::pop(&mut __outputs.#stack)),
            },
            bodies,
            has_lexer,
            is_glr: options.resolve == Resolve::Glr,
        };
        inside.extend([methods::parse(&entry), methods::recover(&entry)]);
        if !entry.has_lexer {
            let name = format_ident!("{}", declared.push_type);
            inside.extend(push::method(&entry, &name));
            after.extend((!entry.is_glr).then(|| push::parser_type(&entry, &name)));
        }
        inside.extend(methods::tree(&entry));
        inside.extend(options.prefix.then(|| methods::prefix(&entry)));
        if let (Some(views), Some(module)) = (&semantics.views, &options.syntax) {
            let module = Ident::new(&module.text, unlinted(sites.first(module.site)));
            let root = root_type(&module, views, id, sites);
            inside.extend(methods::syntax(&entry, &module, root));
        }
        inside.extend(entry.is_glr.then(|| methods::forest(&entry)));
    }
    let header = scope.generics.user_impl();
    quote!(#docs #lints #header { #inside } #after)
}

impl Entry<'_> {
    fn method_name(&self, prefix: &str) -> Ident {
        format_ident!("{prefix}_{}", self.rule.name.text, span = self.span)
    }
}

/// The type arguments of `Error`. All but the first come after a comma.
struct ErrorArguments {
    lexer: TokenStream,
    /// The rest, for a method that runs actions.
    error: TokenStream,
    /// The rest, for one that does not.
    actionless: Option<TokenStream>,
}

impl ErrorArguments {
    fn new(scope: &Scope, has_lexer: bool, location: Option<&TokenStream>) -> Self {
        let Names { runtime, private, .. } = &scope.names;
        let token = &scope.aliased.token;
        let error = &scope.aliased.error;
        let rest = scope.aliased.syntax_error_arguments();
        Self {
            lexer: match has_lexer {
                true => quote!(#runtime::LexError),
                false => quote!(<__Tokens::Item as #runtime::IntoToken<#token #location>>::Error),
            },
            error: quote!(, #error #(, #rest)*),
            actionless: (!rest.is_empty()).then(|| quote!(, #private::Infallible #(, #rest)*)),
        }
    }
}
