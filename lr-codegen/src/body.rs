//! What the tokens of an action show: how it can be left, and where it calls `span!`.

use crate::tokens::{Replacer, is_punct, rewrite};
use crate::words::{ends_in_path, ends_operand, is_group, is_word};
use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};

/// The words that begin a function of its own, or something that need not be Rust.
const NESTING: [&str; 7] = ["async", "fn", "gen", "impl", "macro_rules", "move", "try"];

/// The macros of `std` whose arguments are expressions, and are not turned into text.
const PLAIN_MACROS: [&str; 9] =
    ["eprint", "eprintln", "format", "panic", "print", "println", "vec", "write", "writeln"];

/// The other macros of `std` that actions may call. None leaves the function, except by a panic.
const OTHER_STD_MACROS: [&str; 23] = [
    "assert",
    "assert_eq",
    "assert_ne",
    "cfg",
    "column",
    "concat",
    "dbg",
    "debug_assert",
    "debug_assert_eq",
    "debug_assert_ne",
    "env",
    "file",
    "format_args",
    "include_bytes",
    "include_str",
    "line",
    "matches",
    "module_path",
    "option_env",
    "stringify",
    "todo",
    "unimplemented",
    "unreachable",
];

/// The keywords that are names in some edition, as in `try!(…)`.
const WEAK_KEYWORDS: [&str; 6] = ["async", "dyn", "gen", "try", "union", "yeet"];

/// What an action has, at any depth. It is noted in one pass, so that most actions need no other.
#[derive(Clone, Copy, Debug, Default)]
pub struct Features {
    /// A `?` or a `return`, or a macro that could hide one, as any but those of `std` can.
    pub has_exit: bool,
    /// LALRPOP's `<>`.
    pub has_angles: bool,
}

impl Features {
    /// Takes in the first token of `rest`.
    pub fn note(&mut self, before: &[TokenTree], rest: &[TokenTree]) {
        match &rest[0] {
            TokenTree::Ident(word) => self.has_exit |= word == "return",
            TokenTree::Punct(sign) => {
                self.has_exit |= sign.as_char() == '?';
                self.has_angles |= sign.as_char() == '<' && is_angles(before, rest);
            }
            _ => self.has_exit |= called_macro(before, rest).is_some_and(|path| !is_std(path)),
        }
    }
}

/// Whether `rest` begins with a `<>` that is no empty list of generic arguments.
pub fn is_angles(before: &[TokenTree], rest: &[TokenTree]) -> bool {
    matches!(rest, [open, close, ..] if is_punct(open, '<') && is_punct(close, '>'))
        && !ends_operand(before)
        && !ends_in_path(before)
        && !before.last().is_some_and(|last| is_word(last, &["for", "impl", "use"]))
}

/// Whether `rest` begins with the operator `?`, and not with that of `?Sized`.
pub fn is_try(before: &[TokenTree], rest: &[TokenTree]) -> bool {
    let follows_group = matches!(before, [.., TokenTree::Group(_)]);
    is_punct(&rest[0], '?') && (follows_group || ends_operand(before))
}

/// As [`rewrite`], but only in the action's *own* code, which is sure to be Rust and to return from
/// the action. That leaves out closures, functions, and the arguments of most macros.
pub fn rewrite_own(body: &TokenStream, edit: &mut Replacer<'_>) -> TokenStream {
    rewrite(body, &mut |before, rest| match foreign_length(before, rest) {
        0 => edit(before, rest),
        length => Some((length, rest[..length].iter().cloned().collect())),
    })
}

/// The tokens from the first position in the action's own code that passes `test`.
pub fn find_own(
    body: &TokenStream,
    test: &dyn Fn(&[TokenTree], &[TokenTree]) -> bool,
) -> Option<Vec<TokenTree>> {
    let mut found = None;
    rewrite_own(body, &mut |before, rest| {
        if found.is_none() && test(before, rest) {
            found = Some(rest.to_vec());
        }
        None
    });
    found
}

/// How many tokens of `rest` are not the action's own code. To be safe, a closure, a function and
/// anything with an attribute are taken to reach to the end of their statement.
fn foreign_length(before: &[TokenTree], rest: &[TokenTree]) -> usize {
    let is_closure = is_punct(&rest[0], '|')
        && match before {
            [operand @ .., TokenTree::Punct(bar)] if bar.as_char() == '|' => {
                !ends_operand(operand) || bar.spacing() == Spacing::Alone
            }
            _ => !ends_operand(before),
        };
    if is_closure || is_word(&rest[0], &NESTING) || is_punct(&rest[0], '#') {
        return rest.iter().position(|token| is_punct(token, ';')).unwrap_or(rest.len());
    }
    let is_plain =
        |path: &[TokenTree]| is_std(path) && is_word(&path[path.len() - 1], &PLAIN_MACROS);
    usize::from(called_macro(before, rest).is_some_and(|path| !is_plain(path)))
}

/// If `rest` begins with a macro's arguments: the tokens up to and including the macro's name.
fn called_macro<'t>(before: &'t [TokenTree], rest: &[TokenTree]) -> Option<&'t [TokenTree]> {
    let ([path @ .., bang], [TokenTree::Group(_), ..]) = (before, rest) else { return None };
    let name = path.last().filter(|_| is_punct(bang, '!'))?;
    (ends_operand(path) || is_group(name, Delimiter::None) || is_word(name, &WEAK_KEYWORDS))
        .then_some(path)
}

/// Whether `path` ends with the name of a macro of `std`, alone or as in `std::vec`.
fn is_std(path: &[TokenTree]) -> bool {
    let [before @ .., name] = path else { return false };
    (is_word(name, &PLAIN_MACROS) || is_word(name, &OTHER_STD_MACROS))
        && (!ends_in_path(before)
            || matches!(before, [.., last, _, _] if is_word(last, &["alloc", "core", "std"])))
}

/// The tokens of a [`span_call`]: the name, the `!` and the brackets.
pub const SPAN_CALL_LENGTH: usize = 3;

/// `span!(…)`, unless it is some other crate's, as in `tracing::span!(…)`.
pub fn span_call<'t>(
    before: &[TokenTree],
    rest: &'t [TokenTree],
) -> Option<(&'t Ident, &'t Group)> {
    let [TokenTree::Ident(name), bang, TokenTree::Group(arguments), ..] = rest else { return None };
    (is_punct(bang, '!') && !ends_in_path(before) && name == "span").then_some((name, arguments))
}

pub fn without_span_calls(action: &TokenStream) -> TokenStream {
    rewrite(action, &mut |before, rest| {
        span_call(before, rest).map(|_| (SPAN_CALL_LENGTH, TokenStream::new()))
    })
}
