//! The `grammar!` blocks of a Rust file, and what others need to know of Rust's text.

use super::cfg::CfgSet;
use super::formats;
use super::grammar::ReadGrammar;
use crate::failure::Outcome;
use crate::read::source::Source;
use lr_codegen::tokens::{any_run, is_punct};
use proc_macro2::{Group, Ident, TokenStream, TokenTree};

pub fn tokens(source: &Source) -> Outcome<TokenStream> {
    source.require_text()?;
    let has_shebang =
        source.text.starts_with("#!") && !source.text[2..].trim_start().starts_with('[');
    let text = if has_shebang { source.text.replacen("#!", "//", 1) } else { source.text.clone() };
    text.parse().map_err(|error: proc_macro2::LexError| {
        let at = error.span().byte_range().start;
        source.malformed(at, &lexical_fault(source, &text[at.min(text.len())..]))
    })
}

/// Whether a macro's `body` has the outline of a grammar: an `impl` with a `rule` in it.
pub fn looks_like_block(body: &Group) -> bool {
    let has_rule = |token| {
        let TokenTree::Group(items) = token else { return false };
        let items = Vec::from_iter(items.stream());
        items
            .windows(2)
            .any(|pair| is_word(&pair[0], "rule") && matches!(pair[1], TokenTree::Ident(_)))
    };
    body.stream().into_iter().skip_while(|token| !is_word(token, "impl")).any(has_rule)
}

/// Reads the inside of a `grammar!`. There is none if a `#[cfg]` turns its `impl` off.
pub fn read(body: TokenStream, cfg: &CfgSet) -> Option<ReadGrammar> {
    let mut grammar = ReadGrammar::default();
    grammar.read_block(body, cfg);
    (grammar.block.is_some() || grammar.diagnostics.has_errors()).then_some(grammar)
}

/// Whether `token` is the identifier `word`.
pub fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

/// The value of a string literal.
pub fn string(token: &TokenTree) -> Option<String> {
    let TokenTree::Literal(literal) = token else { return None };
    let syn::Lit::Str(string) = syn::Lit::new(literal.clone()) else { return None };
    Some(string.value())
}

/// Tells a macro call from the others of its file, even after changes inside the calls.
#[derive(Clone)]
pub struct CallId {
    name: String,
    /// How many calls with that name come before it.
    earlier: usize,
}

impl CallId {
    /// For the call of `name`, which is one of the `file`'s own tokens.
    pub fn new(file: &TokenStream, name: &Ident) -> Self {
        let offset = name.span().byte_range().start;
        let name = name.to_string();
        let is_earlier = |body: &Group| body.span().byte_range().start < offset;
        Self { earlier: bodies(file, &name).into_iter().take_while(is_earlier).count(), name }
    }

    /// The inside of the call in this version of the file.
    pub fn body(&self, source: &Source) -> Option<TokenStream> {
        bodies(&tokens(source).ok()?, &self.name).get(self.earlier).map(Group::stream)
    }
}

/// The brackets after each `name!` in `file`, in order.
fn bodies(file: &TokenStream, name: &str) -> Vec<Group> {
    let mut all = Vec::new();
    any_run(file, |run| {
        if let [word, bang, TokenTree::Group(body), ..] = run {
            all.extend((is_word(word, name) && is_punct(bang, '!')).then(|| body.clone()));
        }
        false
    });
    all
}

/// Why Rust's lexer has stopped at the start of `rest`.
fn lexical_fault(source: &Source, rest: &str) -> String {
    let is_rust = formats::has_known_extension(&source.path) || formats::may_have_grammar(source);
    match rest.chars().next() {
        _ if !is_rust => "this is neither Rust nor a yacc file, which has a `%%`".to_owned(),
        Some(open @ ('(' | '[' | '{')) => {
            format!("unbalanced brackets: this `{open}` is never closed")
        }
        Some(close @ (')' | ']' | '}')) => {
            format!("unbalanced brackets: this `{close}` does not match an open bracket")
        }
        _ if rest.starts_with("/*") => "this comment is never closed".to_owned(),
        _ if rest.trim_start_matches(['b', 'c', 'r', '#']).starts_with(['"', '\'']) => {
            "this literal is never closed, or has a wrong escape".to_owned()
        }
        _ => "this is not a token of Rust".to_owned(),
    }
}

/// The length of the `rest` of a comment after its `/*`, if it is closed. Such comments nest.
pub fn block_comment(_opener: &str, rest: &str) -> Option<usize> {
    let mut depth = 1;
    let mut at = 0;
    while depth > 0 {
        let change = match rest.as_bytes().get(at..at + 2)? {
            b"/*" => 1,
            b"*/" => -1,
            _ => 0,
        };
        depth += change;
        at += if change == 0 { 1 } else { 2 };
    }
    Some(at)
}
