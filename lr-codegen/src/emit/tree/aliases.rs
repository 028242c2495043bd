//! Short names for the types that `syntax_` gives.

use crate::emit::scope::{Names, Scope};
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
    /// `Syntax` is for the first entry point, and `FileSyntax` for that whose view is `File`. A view keeps its name.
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
        let action = &scope.written.error;
        let rest = scope.written.syntax_error_arguments();
        let error = quote!(#runtime::Error<#lexer, #action #(, #rest)*>);
        let mut inside = TokenStream::new();
        let mut outside = TokenStream::new();
        let mut default = TokenStream::new();
        if !scope.generics.any_occurs_in(&error) {
            let allowed = &scope.allowed;
            let aliased = &scope.aliased.error;
            let rest = scope.aliased.syntax_error_arguments();
            inside = quote!(
                #[doc(hidden)]
                pub enum __Errors {}
            );
            outside = quote! {
                #allowed
                impl #private::HasError for #module::__Errors {
                    type Error = <#runtime::Error<#lexer, #aliased #(, #rest)*> as #private::Is>::This;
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
