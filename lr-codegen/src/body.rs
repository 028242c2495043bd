//! An action's own code: what is sure to be compiled as Rust, and to return from the action.

use crate::tokens::{Replacer, is_punct, rewrite};
use crate::words::{ends_in_path, ends_operand, is_group, is_word};
use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};

/// What begins a function of its own, or something that need not be Rust.
const NESTING: [&str; 7] = ["async", "fn", "gen", "impl", "macro_rules", "move", "try"];

/// The macros of `std` whose arguments are expressions, and are not turned into text.
const PLAIN_MACROS: [&str; 9] =
    ["eprint", "eprintln", "format", "panic", "print", "println", "vec", "write", "writeln"];

/// The others that actions may call. None leaves the function, except by a panic.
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

/// The crates that have those macros.
const STD_CRATES: [&str; 3] = ["alloc", "core", "std"];

/// What one search of an action finds at any depth, so that most need no other.
#[derive(Clone, Copy, Debug, Default)]
pub struct Signs {
    /// A `?` or a `return`.
    pub leaves: bool,
    /// LALRPOP's `<>`.
    pub has_angles: bool,
    /// A `!` before brackets.
    pub may_call_macro: bool,
}

impl Signs {
    /// Of the first of these tokens.
    pub fn note(&mut self, run: &[TokenTree]) {
        match run {
            [TokenTree::Ident(word), ..] if word == "return" => self.leaves = true,
            [bang, TokenTree::Group(_), ..] if is_punct(bang, '!') => self.may_call_macro = true,
            _ => {
                self.leaves |= is_punct(&run[0], '?');
                self.has_angles |= begins_with_angles(run);
            }
        }
    }
}

pub fn begins_with_angles(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [open, close, ..] if is_punct(open, '<') && is_punct(close, '>'))
}

/// As [`rewrite`], but leaves closures, functions, and other macros' arguments alone. To be safe it
/// takes each of the former, and what has an attribute, to reach to the end of its statement.
pub fn rewrite_own(body: &TokenStream, edit: &mut Replacer<'_>) -> TokenStream {
    rewrite(body, &mut |before, rest| match foreign_length(before, rest) {
        0 => edit(before, rest),
        length => Some((length, rest[..length].iter().cloned().collect())),
    })
}

/// The first thing that `find` makes of the tokens before and from a position in the own code.
pub fn find_own<T>(
    body: &TokenStream,
    mut find: impl FnMut(&[TokenTree], &[TokenTree]) -> Option<T>,
) -> Option<T> {
    let mut found = None;
    rewrite_own(body, &mut |before, rest| {
        found = found.take().or_else(|| find(before, rest));
        None
    });
    found
}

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
        |(path, name): (&[TokenTree], _)| !ends_in_path(path) && is_word(name, &PLAIN_MACROS);
    usize::from(called_macro(before, rest).is_some_and(|call| !is_plain(call)))
}

/// If `rest` begins with a macro's arguments: what is before the macro's name, and the name.
fn called_macro<'t>(
    before: &'t [TokenTree],
    rest: &[TokenTree],
) -> Option<(&'t [TokenTree], &'t TokenTree)> {
    let ([path @ .., name, bang], [TokenTree::Group(_), ..]) = (before, rest) else { return None };
    let is_name = ends_operand(&before[..=path.len()]) || is_group(name, Delimiter::None);
    (is_punct(bang, '!') && is_name).then_some((path, name))
}

/// The name of the first macro that `body` calls and that may be the user's.
pub fn users_macro(body: &TokenStream) -> Option<Span> {
    let mut found = None;
    rewrite(body, &mut |before, rest| {
        let (_, name) = called_macro(before, rest)?;
        if !has_std_name(name) {
            found = found.or(Some(name.span()));
        }
        None
    });
    found
}

/// Whether `body` calls a macro that could hide a `?` or a `return`, as any but those of `std` can.
pub fn may_hide_exit(body: &TokenStream) -> bool {
    let mut found = false;
    rewrite(body, &mut |before, rest| {
        let [path @ .., name, bang] = before else { return None };
        let is_call = called_macro(before, rest).is_some()
            || is_punct(bang, '!') && is_word(name, &WEAK_KEYWORDS);
        found |= is_call && !(has_std_name(name) && is_std_path(path));
        None
    });
    found
}

fn has_std_name(name: &TokenTree) -> bool {
    is_word(name, &PLAIN_MACROS) || is_word(name, &OTHER_STD_MACROS)
}

/// Whether the tokens `before` a name end with no path, or with one such as `std::`.
fn is_std_path(before: &[TokenTree]) -> bool {
    !ends_in_path(before) || matches!(before, [.., last, _, _] if is_word(last, &STD_CRATES))
}

/// Whether `rest` begins with the operator `?`, and not with that of `?Sized`.
pub fn is_try(before: &[TokenTree], rest: &[TokenTree]) -> bool {
    let follows_group = matches!(before, [.., TokenTree::Group(_)]);
    is_punct(&rest[0], '?') && (follows_group || ends_operand(before))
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
