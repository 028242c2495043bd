//! The statements that take a group's value apart, to give the bindings inside it.

use crate::emit::number;
use crate::emit::scope::Scope;
use crate::lower::{GroupBindings, Unpacking, UnpackingKind, Variable};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::ext::IdentExt;

/// Code that binds the variables of an [`Unpacking`]: the value is matched by `pattern`, and then the
/// `statements` run.
struct Code {
    pattern: TokenStream,
    statements: TokenStream,
}

pub fn statements(scope: &Scope, group: &GroupBindings) -> TokenStream {
    let GroupBindings { whole, unpacking, patterns } = group;
    let Code { pattern, statements } = code(scope, unpacking);
    let variables = unpacking.variables.iter().map(hidden);
    // Clippy would object to a `let _name = …;` of its own.
    quote!(let #pattern = #whole; #statements let (#(#patterns,)*) = (#(#variables,)*);)
}

/// A name for `variable` that the action cannot see. rustc's errors about it stand at the user's binding.
fn hidden(Variable { name, .. }: &Variable) -> Ident {
    Ident::new(&format!("__bound_{}", name.unraw()), Span::mixed_site().located_at(name.span()))
}

fn code(scope: &Scope, Unpacking { kind, variables }: &Unpacking) -> Code {
    let private = &scope.names.private;
    let names = Vec::from_iter(variables.iter().map(hidden));
    // The first variable holds the whole value until that is taken apart.
    let Some(whole) = names.first() else {
        return Code { pattern: quote!(_), statements: quote!() };
    };
    let value = match kind {
        UnpackingKind::Whole => return Code { pattern: quote!(#whole), statements: quote!() },
        UnpackingKind::Tuple(parts) => {
            let parts = Vec::from_iter(parts.iter().map(|part| code(scope, part)));
            let patterns = parts.iter().map(|part| &part.pattern);
            let statements = parts.iter().map(|part| part.statements.clone()).collect();
            return Code { pattern: quote!((#(#patterns),*)), statements };
        }
        UnpackingKind::Option(inner) => {
            let Code { pattern, statements } = code(scope, inner);
            let nones = names.iter().map(|_| quote!(#private::None));
            quote!(match #whole {
                #private::Some(#pattern) => { #statements (#(#private::Some(#names),)*) }
                #private::None => (#(#nones,)*),
            })
        }
        UnpackingKind::Vec(item) => {
            let Code { pattern, statements } = code(scope, item);
            let lists = Ident::new("__lists", Span::mixed_site());
            let empty = names.iter().map(|_| quote!(#private::Vec::with_capacity(#whole.len())));
            let indices = (0..names.len()).map(number);
            quote!({
                let mut #lists = (#(#empty,)*);
                for #pattern in #whole { #statements #(#lists.#indices.push(#names);)* }
                #lists
            })
        }
        UnpackingKind::Cases(cases) => {
            let arms = (0..cases.len()).map(|index| arm(scope, cases, index, variables));
            quote!(match #whole { #(#arms)* _ => #private::unreachable() })
        }
    };
    let types = variables.iter().map(|variable| &scope.written.values[variable.value_type]);
    Code { pattern: quote!(#whole), statements: quote!(let (#(#names,)*): (#(#types,)*) = #value;) }
}

/// The arm for the case at `index`, which gives a value to each of the `variables` of all the cases.
fn arm(scope: &Scope, cases: &[Unpacking], index: usize, variables: &[Variable]) -> TokenStream {
    let private = &scope.names.private;
    let Code { pattern, statements } = code(scope, &cases[index]);
    let before = (0..index).map(|_| quote!(_));
    let values = variables.iter().map(|variable| {
        let is_in_all = cases.iter().all(|case| case.variable(variable).is_some());
        match cases[index].variable(variable).map(hidden) {
            Some(own) if is_in_all => quote!(#own),
            Some(own) => quote!(#private::Some(#own)),
            None => quote!(#private::None),
        }
    });
    quote!((#(#before,)* #private::Some(#pattern), ..) => { #statements (#(#values,)*) })
}
