//! The block's generic parameters, as each generated item spells them.

mod implied;
mod items;
mod parameter;
mod split;

use crate::syntax::{Block, Bound, Header, Parameter, ParameterKind};
use crate::tokens::{angled_length, any_run, is_punct, rewrite, unlinted};
use lr_core::ordered::Order;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};
use split::{Split, Wish};

pub struct Generics {
    /// The user's type, with a name for each lifetime in it.
    pub self_type: TokenStream,
    all: Header,
    split: Split,
    /// For a private method: `<'a, T>`, its `where` clause, and `::<T>` for a call.
    pub declared: TokenStream,
    pub bounded: TokenStream,
    pub turbofish: TokenStream,
}

impl Generics {
    pub fn new(block: &Block) -> Self {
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
        let split = Split::new(&all, &self_type, Wish::Without(&TokenStream::new()));
        let Header { parameters: moved, bounds } = &split.moved;
        let declarations = moved.iter().map(Parameter::declaration);
        let explicit =
            Vec::from_iter(moved.iter().filter(|it| !it.is_lifetime()).map(Parameter::argument));
        let unless = |is_empty: bool, tokens| if is_empty { quote!() } else { tokens };
        Self {
            declared: unless(moved.is_empty(), quote!(<#(#declarations),*>)),
            bounded: unless(bounds.is_empty(), quote!(where #(#bounds),*)),
            turbofish: unless(explicit.is_empty(), quote!(::<#(#explicit),*>)),
            self_type,
            all,
            split,
        }
    }

    /// `impl<…> Calc where …`.
    pub fn user_impl(&self) -> TokenStream {
        self.split.user_impl(&self.self_type)
    }

    /// For a public method: its parameters, and their bounds, each followed by a comma. A caller
    /// may spell out every type that the user's does not have, so one that stays gets an echo.
    pub fn moved(&self, private: &TokenStream) -> (TokenStream, TokenStream) {
        let Header { parameters: moved, bounds } = &self.split.moved;
        let (mut declarations, mut bounds) = (TokenStream::new(), quote!(#(#bounds,)*));
        for parameter in self.all.parameters.iter().filter(|it| !it.occurs_in(&self.self_type)) {
            let (declaration, name) = (parameter.declaration(), parameter.argument());
            if moved.iter().any(|it| it.occurs_in(&name)) {
                declarations.extend(quote!(#declaration,));
            } else if let Some((echo, bound)) = parameter.echo(private) {
                declarations.extend(quote!(#echo,));
                bounds.extend(quote!(#bound,));
            }
        }
        (declarations, bounds)
    }

    /// For a type of the macro's own: all the parameters as declared, as passed, and their bounds.
    pub fn all(&self) -> (TokenStream, TokenStream, TokenStream) {
        let Header { parameters, bounds } = &self.all;
        let mut all: Vec<_> = parameters.iter().collect();
        all.order_by_key(|it| (!it.is_lifetime(), !it.occurs_in(&self.self_type)));
        let declarations = all.iter().map(|it| it.declaration());
        let arguments = all.iter().map(|it| it.argument());
        (quote!(<#(#declarations),*>), quote!(<#(#arguments),*>), quote!(where #(#bounds),*))
    }

    /// For an alias of `tokens`: its parameters, placed at `opening`, and their arguments. It has
    /// every lifetime, for rustc to propose. There is none if a parameter would need its bounds.
    pub fn of_alias(
        &self,
        tokens: &TokenStream,
        opening: Span,
    ) -> Option<(TokenStream, TokenStream)> {
        let all = &self.all.parameters;
        if all.is_empty() {
            return Some(Default::default());
        }
        let lifetimes = all.iter().filter(|it| it.is_lifetime());
        let others =
            Vec::from_iter(all.iter().filter(|it| !it.is_lifetime() && it.occurs_in(tokens)));
        let may_project = any_run(tokens, |run| {
            let is_module = matches!(&run[0], TokenTree::Ident(word) if others.iter().all(|it| it.name != *word));
            !is_module
                && !is_punct(&run[0], ':')
                && run.get(1).is_some_and(|next| is_punct(next, ':'))
        });
        if may_project && !others.is_empty() {
            return None;
        }
        let all = Vec::from_iter(lifetimes.chain(others));
        let declared = all.iter().map(|it| it.declaration());
        let passed =
            all.iter().map(|it| if it.occurs_in(tokens) { it.argument() } else { quote!('static) });
        Some((quote_spanned!(unlinted(opening)=> <#(#declared),*>), quote!(<#(#passed),*>)))
    }

    /// A type that mentions every parameter and `others`, and owns none.
    pub fn marker(&self, others: &[TokenStream]) -> TokenStream {
        let markers = self.all.parameters.iter().filter_map(Parameter::marker);
        let self_type = &self.self_type;
        quote!(fn() -> (*const (#self_type,), #(#markers,)* #(*const (#others,),)*))
    }
}

/// Gives each `'_` and each bare `&` a new parameter, but for those of a function's signature.
fn with_named_lifetimes(self_type: &TokenStream, parameters: &mut Vec<Parameter>) -> TokenStream {
    rewrite(self_type, &mut |_, rest| {
        let (length, sign) = match rest {
            [TokenTree::Ident(word), TokenTree::Group(_), after @ ..]
                if ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|it| word == it) =>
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
        matches!(&rest[0], TokenTree::Ident(word) if word == "Self").then(|| {
            (
                1,
                if rest.get(1).is_some_and(|next| is_punct(next, ':'))
                    && rest.get(2).is_some_and(|next| is_punct(next, ':'))
                {
                    quote!(<#self_type>)
                } else {
                    self_type.clone()
                },
            )
        })
    })
}
