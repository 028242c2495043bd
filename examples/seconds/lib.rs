//! A procedural macro that parses its input with lr. An error lands on the token at fault.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

/// The number of seconds in a sum of times, as a `u64`.
///
/// ```
/// assert_eq!(lr_example_seconds::seconds!(2 * (1 h + 30 min) + 5 s), 10_805);
/// ```
#[proc_macro]
pub fn seconds(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let output = match Times.parse_time(flatten(input.into())) {
        Ok(seconds) => quote!(#seconds),
        Err(error) => {
            let message = error.to_string();
            quote_spanned!(error.span().start=> ::core::compile_error!(#message))
        }
    };
    output.into()
}

enum Token {
    Open(Delimiter),
    Close(Delimiter),
    Leaf(TokenTree),
}

/// A grammar reads a group as its two brackets, with its tokens between them.
fn flatten(stream: TokenStream) -> Vec<(Span, Token, Span)> {
    let at = |span: Span, token| (span, token, span);
    let mut tokens = Vec::new();
    for tree in stream {
        let TokenTree::Group(group) = tree else {
            tokens.push(at(tree.span(), Token::Leaf(tree)));
            continue;
        };
        // `macro_rules!` puts an invisible group around an `$expression`.
        let brackets = Some(group.delimiter()).filter(|&it| it != Delimiter::None);
        tokens.extend(brackets.map(|it| at(group.span_open(), Token::Open(it))));
        tokens.extend(flatten(group.stream()));
        tokens.extend(brackets.map(|it| at(group.span_close(), Token::Close(it))));
    }
    tokens
}

struct Times;

const TOO_LONG: &str = "this time is too long for a `u64`";

lr_rt::grammar! {
    impl Times {
        #[default(Span::call_site())]
        type Location = Span;
        type Error = &'static str;

        tokens Token {
            "(" = Token::Open(Delimiter::Parenthesis),
            ")" = Token::Close(Delimiter::Parenthesis),
            "+" = Token::Leaf(TokenTree::Punct(sign)) if sign.as_char() == '+',
            "*" = Token::Leaf(TokenTree::Punct(sign)) if sign.as_char() == '*',
            #[label("a unit")]
            UNIT(word: proc_macro2::Ident) = Token::Leaf(TokenTree::Ident(word)),
            #[label("a number")]
            NUMBER(digits: proc_macro2::Literal) = Token::Leaf(TokenTree::Literal(digits)),
        }

        pub(crate) rule time -> u64 {
            left { l:time "+" r:time => l.checked_add(r).ok_or(TOO_LONG)? }
            level { n:number "*" time:time => n.checked_mul(time).ok_or(TOO_LONG)? }
            n:number unit:unit => n.checked_mul(unit).ok_or(TOO_LONG)?,
            "(" time ")",
        }

        rule number -> u64 {
            digits:NUMBER => digits.to_string().parse().map_err(|_| "expected a whole number")?,
        }

        rule unit -> u64 {
            word:UNIT => match word.to_string().as_str() {
                "s" => 1,
                "min" => 60,
                "h" => 3600,
                _ => Err("the units are `s`, `min` and `h`")?,
            },
        }
    }
}
