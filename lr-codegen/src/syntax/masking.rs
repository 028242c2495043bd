//! Letting syn read a type that has expressions in it.
//!
//! syn reads all expressions only with its `full` feature, which every user would have to compile.
//! They are for rustc to check anyway, so a name stands in for each.

use crate::tokens::{is_punct, rewrite};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::ToTokens;

#[derive(Default)]
pub struct Masks(Vec<TokenStream>);

const PREFIX: &str = "__lr_expression_";

impl Masks {
    /// `tokens` without the lengths of arrays and the constants in braces.
    pub fn mask(&mut self, tokens: &TokenStream) -> TokenStream {
        rewrite(tokens, &mut |before, rest| {
            let last = before.last();
            let length = match &rest[0] {
                _ if last.is_some_and(|last| is_punct(last, ';')) => rest.len(),
                TokenTree::Group(_) if last.is_some_and(|last| is_punct(last, '!')) => {
                    return Some((1, rest[0].clone().into()));
                }
                TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => 1,
                _ => return None,
            };
            let name = Ident::new(&format!("{PREFIX}{}", self.0.len()), rest[0].span());
            self.0.push(rest[..length].iter().cloned().collect());
            Some((length, name.into_token_stream()))
        })
    }

    /// A part of what syn has read, as it was written.
    pub fn unmask(&self, part: impl ToTokens) -> TokenStream {
        rewrite(&part.into_token_stream(), &mut |_, rest| {
            let TokenTree::Ident(name) = &rest[0] else { return None };
            let index: usize = name.to_string().strip_prefix(PREFIX)?.parse().ok()?;
            Some((1, self.0.get(index)?.clone()))
        })
    }
}
