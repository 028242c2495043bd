//! The block's generic parameters, as each generated item spells them.
//!
//! In `impl<'s, T> Calc`, Rust would refuse a `T` that `Calc` does not mention. So `split` moves such parameters
//! from the `impl` to its methods, and `items` adds them to the user's own functions. `implied` finds the
//! bounds that the types need but do not state.

mod implied;
mod items;
mod parameter;
mod split;

use crate::syntax::{Block, Bound, Header, Parameter, ParameterKind};
use crate::tokens::{angled_length, any_run, is_punct, rewrite, unlinted};
use lr_core::ordered::Order;
use parameter::Proxy;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};
use split::{Constraint, Split};

pub struct Generics {
    /// The user's type, with a name for each lifetime in it.
    pub self_type: TokenStream,
    all: Header,
    split: Split,
    /// For a generated type, which has all the parameters.
    pub on_type: GenericList,
    /// For a private method, which has those that are moved. Its arguments are a turbofish.
    pub on_private_method: GenericList,
    /// For a public method: its parameters, and their bounds, each followed by a comma.
    pub public_parameters: TokenStream,
    pub public_bounds: TokenStream,
}

#[derive(Default)]
pub struct GenericList {
    /// `<'a, T, const N: usize>`.
    pub declared: TokenStream,
    /// `<'a, T, N>`.
    pub arguments: TokenStream,
    /// The `where` clause.
    pub bounded: TokenStream,
}

impl Generics {
    pub fn new(block: &Block, private: &TokenStream) -> Self {
        let mut parameters = Vec::new();
        let self_type = with_named_lifetimes(&block.self_type, &mut parameters);
        parameters.extend(block.header.parameters.iter().cloned());
        let mut bounds = block.header.bounds.clone();
        bounds.extend(implied::static_bounds(block, &parameters));
        for Bound { subject, bound, inputs, outputs } in &mut bounds {
            for tokens in [subject, bound, inputs, outputs] {
                *tokens = without_self(tokens, &self_type);
            }
        }
        let all = Header { parameters, bounds };
        let split = Split::new(&all, &self_type, Constraint::Without(&TokenStream::new()));
        let on_type = on_type(&all, &self_type);
        let on_private_method = on_private_method(&split.moved);
        let (public_parameters, public_bounds) =
            on_public_method(&all, &split.moved, &self_type, private);
        Self { self_type, all, split, on_type, on_private_method, public_parameters, public_bounds }
    }

    pub fn any_occurs_in(&self, tokens: &TokenStream) -> bool {
        self.all.parameters.iter().any(|parameter| parameter.occurs_in(tokens))
    }

    /// `impl<…> Calc where …`.
    pub fn user_impl(&self) -> TokenStream {
        self.split.user_impl(&self.self_type)
    }

    /// For an alias of `tokens`, with the parameters placed at `opening`. It has every lifetime, so that rustc
    /// can propose one. There can be no alias if a parameter would need its bounds, as in `T::Item`.
    pub fn on_alias(&self, tokens: &TokenStream, opening: Span) -> Option<GenericList> {
        let all = &self.all.parameters;
        if all.is_empty() {
            return Some(GenericList::default());
        }
        let mut used = Vec::from_iter(all);
        used.retain(|parameter| parameter.is_lifetime() || parameter.occurs_in(tokens));
        used.order_by_key(|parameter| !parameter.is_lifetime());
        let is_parameter =
            |word: &Ident| used.iter().any(|used| !used.is_lifetime() && used.name == *word);
        let may_project = any_run(tokens, |run| {
            let is_module = matches!(&run[0], TokenTree::Ident(word) if !is_parameter(word));
            !is_module
                && !is_punct(&run[0], ':')
                && run.get(1).is_some_and(|next| is_punct(next, ':'))
        });
        if may_project && !used.iter().all(|parameter| parameter.is_lifetime()) {
            return None;
        }
        let declarations = used.iter().map(|parameter| parameter.declaration());
        let arguments = used.iter().map(|parameter| {
            if parameter.occurs_in(tokens) { parameter.argument() } else { quote!('static) }
        });
        Some(GenericList {
            declared: quote_spanned!(unlinted(opening)=> <#(#declarations),*>),
            arguments: quote!(<#(#arguments),*>),
            bounded: TokenStream::new(),
        })
    }

    /// A type that mentions every parameter and `others`, and owns none.
    pub fn marker(&self, others: &[&TokenStream]) -> TokenStream {
        let markers = self.all.parameters.iter().filter_map(Parameter::marker);
        let self_type = &self.self_type;
        quote!(fn() -> (*const (#self_type,), #(#markers,)* #(*const (#others,),)*))
    }
}

fn on_type(Header { parameters, bounds }: &Header, self_type: &TokenStream) -> GenericList {
    let mut all = Vec::from_iter(parameters);
    all.order_by_key(|parameter| (!parameter.is_lifetime(), !parameter.occurs_in(self_type)));
    let declarations = all.iter().map(|parameter| parameter.declaration());
    let arguments = all.iter().map(|parameter| parameter.argument());
    GenericList {
        declared: quote!(<#(#declarations),*>),
        arguments: quote!(<#(#arguments),*>),
        bounded: quote!(where #(#bounds),*),
    }
}

fn on_private_method(Header { parameters, bounds }: &Header) -> GenericList {
    let declarations = parameters.iter().map(Parameter::declaration);
    let explicit = parameters.iter().filter(|parameter| !parameter.is_lifetime());
    let explicit = Vec::from_iter(explicit.map(Parameter::argument));
    let unless = |is_empty: bool, tokens| if is_empty { quote!() } else { tokens };
    GenericList {
        declared: unless(parameters.is_empty(), quote!(<#(#declarations),*>)),
        arguments: unless(explicit.is_empty(), quote!(::<#(#explicit),*>)),
        bounded: unless(bounds.is_empty(), quote!(where #(#bounds),*)),
    }
}

/// The parameters and the bounds. A caller may spell out every type that the user's type does not mention,
/// so one that stays on the `impl` gets a proxy on the method.
fn on_public_method(
    all: &Header,
    moved: &Header,
    self_type: &TokenStream,
    private: &TokenStream,
) -> (TokenStream, TokenStream) {
    let moved_bounds = &moved.bounds;
    let mut bounds = quote!(#(#moved_bounds,)*);
    let mut declarations = TokenStream::new();
    for parameter in all.parameters.iter().filter(|parameter| !parameter.occurs_in(self_type)) {
        if moved.declares_any(&parameter.argument()) {
            let declaration = parameter.declaration();
            declarations.extend(quote!(#declaration,));
        } else if let Some(Proxy { declaration, bound }) = parameter.proxy(private) {
            declarations.extend(quote!(#declaration,));
            bounds.extend(quote!(#bound,));
        }
    }
    (declarations, bounds)
}

/// Gives each `'_` and each bare `&` a new parameter, but for those of a function's signature.
fn with_named_lifetimes(self_type: &TokenStream, parameters: &mut Vec<Parameter>) -> TokenStream {
    rewrite(self_type, &mut |_, rest| {
        let (length, sign) = match rest {
            [TokenTree::Ident(word), TokenTree::Group(_), after @ ..]
                if ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|name| word == name) =>
            {
                let length = 2 + result_length(after);
                return Some((length, rest[..length].iter().cloned().collect()));
            }
            [quote, TokenTree::Ident(name), ..] if is_punct(quote, '\'') && name == "_" => {
                (2, None)
            }
            [sign, next, ..] if is_punct(sign, '&') && !next.to_string().starts_with('\'') => {
                (1, Some(sign))
            }
            _ => return None,
        };
        let name: Ident = format_ident!("__{}", parameters.len());
        parameters.push(Parameter { name, kind: ParameterKind::Lifetime });
        let lifetime = parameters.last().map(Parameter::argument);
        Some((length, quote!(#sign #lifetime)))
    })
}

/// The length of the `-> TYPE` that `tokens` may begin with. A further bound is no part of it.
fn result_length(tokens: &[TokenTree]) -> usize {
    let tokens = &tokens[..angled_length(tokens, true)];
    let is_bound = |&at: &usize| {
        is_punct(&tokens[at], '+') && angled_length(&tokens[at..], false) == tokens.len() - at
    };
    (0..tokens.len()).find(is_bound).unwrap_or(tokens.len())
}

/// `tokens` with `Self` spelt out, for use outside the user's `impl`.
pub fn without_self(tokens: &TokenStream, self_type: &TokenStream) -> TokenStream {
    rewrite(tokens, &mut |_, rest| {
        let [TokenTree::Ident(word), after @ ..] = rest else { return None };
        let is_path =
            matches!(after, [first, second, ..] if is_punct(first, ':') && is_punct(second, ':'));
        (word == "Self")
            .then(|| (1, if is_path { quote!(<#self_type>) } else { self_type.clone() }))
    })
}
