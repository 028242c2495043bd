//! What the tokens of an action, or of a type, show of its value.

use crate::syntax::expression_length;
use crate::tokens::{angled_length, is_punct, opened};
use crate::words::{PRIMITIVES, is_group, is_keyword, is_word};
use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

/// Whether there is a value other than `()`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    Against,
    None,
    /// There is, unless a function is named as a variant is, or as one of `std`'s.
    Likely,
    Certain,
}

/// What is known of a binding's type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Known {
    /// It is `()`, on which no operator gives `()`.
    Unit,
    Primitive,
    Valued,
}

/// What a written type is, if it can be no alias of `()`, of an `Option` or of a `Result`.
pub fn plain_type(written: &TokenStream) -> Option<Known> {
    match opened(written).as_slice() {
        [name] if is_word(name, &PRIMITIVES) => Some(Known::Primitive),
        [name] if is_word(name, &["String"]) => Some(Known::Valued),
        [name, open, ..] if is_word(name, &["Box", "Vec"]) && is_punct(open, '<') => {
            Some(Known::Valued)
        }
        [sign, ..] if is_punct(sign, '&') => Some(Known::Valued),
        [array] if is_group(array, Delimiter::Bracket) => Some(Known::Valued),
        [TokenTree::Group(tuple)] if tuple.delimiter() == Delimiter::Parenthesis => {
            let inside = opened(&tuple.stream());
            (angled_length(&inside, true) < inside.len()).then_some(Known::Valued)
        }
        _ => None,
    }
}

/// Whether a written type is an `Option` or a `Result` by name.
pub fn is_option_or_result(written: &TokenStream) -> bool {
    opened(written).first().is_some_and(|name| is_word(name, &["Option", "Result"]))
}

/// The evidence that `expression` has a value. `known` tells of the bindings.
pub fn of_expression(
    expression: &[TokenTree],
    known: &dyn Fn(&TokenTree) -> Option<Known>,
) -> Evidence {
    match expression {
        [] => Evidence::Against,
        [TokenTree::Group(group)] => {
            let inside = opened(&group.stream());
            match group.delimiter() {
                Delimiter::Bracket => Evidence::Certain,
                Delimiter::Parenthesis if is_tuple(&inside) => Evidence::Certain,
                // A statement may shadow a binding.
                _ => match inside.iter().rposition(|token| is_punct(token, ';')) {
                    Some(end) => of_expression(&inside[end + 1..], &|_| None),
                    None => of_expression(&inside, known),
                },
            }
        }
        [only] if known(only) == Some(Known::Unit) => Evidence::Against,
        [only] if known(only).is_some() => Evidence::Certain,
        _ if is_assignment(expression) => Evidence::Against,
        _ if is_arithmetic(expression, known) => Evidence::Certain,
        [operand @ .., word, name]
            if is_word(word, &["as"]) && is_word(name, &PRIMITIVES) && is_chain(operand) =>
        {
            Evidence::Certain
        }
        [path @ .., name, fields]
            if is_group(fields, Delimiter::Brace)
                && is_camel(name)
                && !is_word(name, &["Ok", "Err"])
                && is_path(path) =>
        {
            Evidence::Certain
        }
        _ if is_chain(expression) && looks_valued(expression) => Evidence::Likely,
        _ => Evidence::None,
    }
}

/// Whether `expression` does sums with all the bindings in it, as nothing can with `()`.
pub fn computes(expression: &[TokenTree], known: &dyn Fn(&TokenTree) -> Option<Known>) -> bool {
    let has =
        |signs: &str| expression.iter().any(|it| signs.chars().any(|sign| is_punct(it, sign)));
    has("+-*/%") && !has("&|") && is_arithmetic(expression, known)
}

/// The `Expr` of `Expr::Number`, if `tokens` begin so.
pub fn enum_name(tokens: &[TokenTree]) -> Option<&TokenTree> {
    let [name, a, b, variant, ..] = tokens else { return None };
    let is_variant = is_camel(variant) || variant.to_string().parse().is_ok_and(char::is_uppercase);
    let is_enum = is_camel(name) && !is_word(name, &["Self"]);
    (is_enum && is_punct(a, ':') && is_punct(b, ':') && is_variant).then_some(name)
}

fn is_camel(token: &TokenTree) -> bool {
    let TokenTree::Ident(word) = token else { return false };
    let word = word.to_string();
    word.starts_with(char::is_uppercase) && word.contains(char::is_lowercase)
}

fn is_tuple(inside: &[TokenTree]) -> bool {
    inside.get(expression_length(inside)).is_some_and(|next| is_punct(next, ','))
}

fn is_assignment(tokens: &[TokenTree]) -> bool {
    let is_sign = |pair: &[TokenTree]| {
        matches!(&pair[1], TokenTree::Punct(it) if it.as_char() == '=' && it.spacing() == Spacing::Alone)
            && !"=!<>.".chars().any(|sign| is_punct(&pair[0], sign))
    };
    !tokens.iter().any(is_keyword) && tokens.windows(2).any(is_sign)
}

/// Whether `tokens` are only literals and operators, and bindings for which no crate can define those.
fn is_arithmetic(tokens: &[TokenTree], known: &dyn Fn(&TokenTree) -> Option<Known>) -> bool {
    let is_part = |token: &TokenTree| match token {
        TokenTree::Literal(_) => true,
        TokenTree::Ident(_) => {
            is_word(token, &["true", "false"])
                || matches!(known(token), Some(Known::Unit | Known::Primitive))
        }
        TokenTree::Punct(sign) => "+-*/%&|^!".contains(sign.as_char()),
        TokenTree::Group(group) => {
            group.delimiter() == Delimiter::Parenthesis
                && is_arithmetic(&opened(&group.stream()), known)
        }
    };
    let is_call =
        |pair: &[TokenTree]| matches!(pair[0], TokenTree::Ident(_)) && is_punct(&pair[1], '!');
    tokens.iter().all(is_part) && !tokens.windows(2).any(is_call)
}

fn is_path(tokens: &[TokenTree]) -> bool {
    let is_part =
        |token| matches!(token, &TokenTree::Ident(_)) && !is_keyword(token) || is_punct(token, ':');
    tokens.iter().all(is_part)
}

/// Whether `tokens` are one operand, with its calls and fields.
fn is_chain(tokens: &[TokenTree]) -> bool {
    let mut angles = 0;
    tokens.iter().enumerate().all(|(at, token)| match token {
        TokenTree::Punct(sign) => match sign.as_char() {
            '<' if angles > 0 || at > 0 && is_punct(&tokens[at - 1], ':') => {
                angles += 1;
                true
            }
            '>' if angles > 0 => {
                angles -= 1;
                true
            }
            sign => angles > 0 || ".:?!".contains(sign),
        },
        TokenTree::Group(group) => {
            matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::Bracket)
        }
        token => !is_keyword(token),
    })
}

fn looks_valued(chain: &[TokenTree]) -> bool {
    let is_method = |names: &[&str]| {
        chain
            .windows(2)
            .rfind(|pair| is_punct(&pair[0], '.') && !is_word(&pair[1], &["expect", "unwrap"]))
            .is_some_and(|pair| is_word(&pair[1], names))
    };
    match chain {
        [name] => is_word(name, &["None"]),
        [name, _] if is_word(name, &["Some", "Ok", "Err"]) => true,
        [name, bang, _] if is_punct(bang, '!') => is_word(name, &["format", "vec"]),
        [name, _, _, _, _] if is_word(name, &["Box", "String", "Vec"]) => {
            is_word(&chain[3], &["new", "from"])
        }
        [_, _, _, _] | [_, _, _, _, _] if enum_name(chain).is_some() => true,
        _ => is_method(&["len", "parse", "to_owned", "to_string"]),
    }
}
