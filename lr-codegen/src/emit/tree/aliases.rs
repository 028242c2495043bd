//! Short names for the types that `syntax_` gives.

use crate::emit::scope::{Names, Scope, Types};
use crate::lower::Views;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub struct SyntaxAliases {
    /// For the module of views.
    pub inside: TokenStream,
    /// For the module of the block, where the user's types have their names.
    pub outside: TokenStream,
}

impl SyntaxAliases {
    /// `Syntax` is the tree of the first entry point, and `FileSyntax` that of the one whose view is
    /// `File`. An alias is left out if a view has its name.
    pub fn new(
        scope: &Scope,
        module: &Ident,
        has_lexer: bool,
        views: &Views,
        roots: &[Ident],
    ) -> Self {
        let Names { runtime, private, .. } = &scope.names;
        let lexer =
            if has_lexer { quote!(#runtime::LexError) } else { quote!(#private::Infallible) };
        let error_in = |types: &Types| {
            let action = &types.error;
            let rest = types.syntax_error_arguments();
            quote!(#runtime::Error<#lexer, #action #(, #rest)*>)
        };
        let mut inside = TokenStream::new();
        let mut outside = TokenStream::new();
        let mut default = TokenStream::new();
        // The user's types cannot be named inside the module, so a trait carries the error type in.
        if !scope.generics.any_occurs_in(&error_in(&scope.written)) {
            let allowed = &scope.allowed;
            let error = error_in(&scope.aliased);
            inside = quote!(
                #[doc(hidden)]
                pub enum __Errors {}
            );
            outside = quote! {
                #allowed
                impl #private::HasError for #module::__Errors {
                    type Error = <() as #private::Implying<#error>>::Type;
                }
            };
            default = quote!(= <__Errors as #private::HasError>::Error);
        }
        let mut taken = Vec::from_iter(views.types.values().map(|view| view.name.clone()));
        for root in roots {
            for name in ["Syntax".to_owned(), format!("{root}Syntax")] {
                if !taken.contains(&name) {
                    let docs = format!(
                        " The syntax tree whose root is [`{root}`]. `E` is the type of its errors."
                    );
                    let alias = format_ident!("{name}", span = module.span());
                    inside.extend(quote!(#[doc = #docs] pub type #alias<'s, E #default> = #runtime::Syntax<'s, self::#root<'static>, E>;));
                    taken.push(name);
                }
            }
        }
        Self { inside, outside }
    }
}
