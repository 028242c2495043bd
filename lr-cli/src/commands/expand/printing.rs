//! The text that takes a call's place.

use super::plain::outside_macros;
use lr_codegen::tokens::is_punct;
use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::quote;

const INDENT: &str = "    ";
/// The most characters of a table on one line.
const WIDTH: usize = 80;
/// Deeper code is indented no further.
const MAX_DEPTH: usize = 8;

/// The `grammar` as a comment, which keeps the comments in it, and then the `items`. It begins after the margin.
pub fn text(grammar: &str, items: Vec<syn::Item>, depth: usize) -> String {
    let depth = depth.min(MAX_DEPTH);
    let margin = INDENT.repeat(depth);
    let mut text = "// The code below is generated from this grammar:\n".to_owned();
    for line in grammar.trim_end().lines() {
        text += format!("{margin}// {}", line.strip_prefix(&margin).unwrap_or(line)).trim_end();
        text.push('\n');
    }
    for item in items {
        // Modules around it make the formatter indent it. Doing that afterwards would change strings of several lines.
        let code =
            (0..depth).fold(with_short_lines(&quote!(#item)), |inner, _| quote!(mod m { #inner }));
        let formatted = prettyplease::unparse(&syn::parse_quote!(#code));
        let lines = Vec::from_iter(formatted.split_inclusive('\n'));
        text.push('\n');
        text.extend(lines[depth..lines.len() - depth].iter().copied());
    }
    text.trim_end().to_owned()
}

/// Breaks each long byte string, and makes each line of a doc comment one of its own.
fn with_short_lines(code: &TokenStream) -> TokenStream {
    outside_macros(code, &mut |rest| match rest {
        [TokenTree::Literal(literal), ..] if literal.to_string().len() > WIDTH => {
            let syn::Lit::ByteStr(bytes) = syn::Lit::new(literal.clone()) else { return None };
            let broken = broken(&bytes.value())?;
            Some((1, quote!(#broken)))
        }
        [hash, TokenTree::Group(attribute), ..] if is_punct(hash, '#') => {
            let docs: syn::MetaNameValue = syn::parse2(attribute.stream()).ok()?;
            let syn::Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(text), .. }) = docs.value else {
                return None;
            };
            let text = text.value();
            let lines = text.split('\n');
            docs.path.is_ident("doc").then(|| (2, quote!(#(#[doc = #lines])*)))
        }
        _ => None,
    })
}

fn broken(bytes: &[u8]) -> Option<Literal> {
    let mut text = "b\"".to_owned();
    let mut line_end = 0;
    for &byte in bytes {
        if text.len() >= line_end {
            text += "\\\n";
            line_end = text.len() + WIDTH;
        }
        // A continued line would lose a blank at its start.
        match byte {
            0 => text += "\\0",
            b' ' => text += "\\x20",
            _ => text.extend(byte.escape_ascii().map(char::from)),
        }
    }
    (text + "\"").parse().ok()
}
