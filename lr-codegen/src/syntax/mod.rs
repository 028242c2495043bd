//! From the tokens of a `grammar!` block to its syntax tree.
//!
//! Rust fragments (types, patterns, actions) are delimited but kept as the user's own tokens, even
//! when half typed. After an error the reader skips to the next production or item and goes on.

mod annotations;
mod ast;
mod attributes;
mod bindings;
mod block;
mod conditions;
mod cursor;
mod expression;
mod flow;
mod foreign;
mod generics;
mod layout;
mod lexer;
mod macro_fragments;
mod masking;
mod nesting;
mod options;
mod precedence;
mod production;
mod rule;
mod sites;
mod terminals;
mod types;

pub use ast::*;

pub(crate) use flow::{ArgumentFlow, ParameterId};
pub use sites::Sites;

use cursor::Cursor;
use lr_core::diagnostic::{Diagnostic, Diagnostics, Site};
use lr_core::ordered::{OrderedMap, OrderedSet};
use proc_macro2::TokenStream;
use std::sync::Arc;

/// Reads a block. `holds` says whether a `#[cfg]` predicate is true.
///
/// There is no block if the input is not even an `impl`, or `#[cfg]` turns it off.
pub fn read(
    input: TokenStream,
    holds: &mut dyn FnMut(&TokenStream) -> bool,
    sites: &mut Sites,
    diagnostics: &mut Diagnostics,
) -> Option<Block> {
    let mut reader = Reader {
        holds,
        sites,
        diagnostics,
        valid_types: Default::default(),
        allowed: Default::default(),
        inner_bindings: Vec::new(),
        classes: Vec::new(),
    };
    let has_fragment = reader.check_brackets(&input).ok()?;
    let input = if has_fragment { macro_fragments::parenthesised(&input) } else { input };
    reader.block(input).ok()?
}

/// Proof that an error has been recorded.
struct Reported;

type Read<T> = Result<T, Reported>;

struct Reader<'r> {
    holds: &'r mut dyn FnMut(&TokenStream) -> bool,
    sites: &'r mut Sites,
    diagnostics: &'r mut Diagnostics,
    /// A large grammar repeats a few types, and each needs checking only once.
    valid_types: OrderedSet<String>,
    /// Each `#[allow]`, by its text.
    allowed: OrderedMap<String, TokenStream>,
    /// The bindings inside the element that is being read.
    inner_bindings: Vec<InnerBinding>,
    /// Each class of a `#[highlight]`, and where it is first named.
    classes: Vec<(Arc<str>, Site)>,
}

impl Reader<'_> {
    fn fail(&mut self, error: Diagnostic) -> Reported {
        self.diagnostics.push_damage(error);
        Reported
    }

    /// The site of the next token, or of the closing bracket if there is none.
    fn here(&mut self, cursor: &Cursor) -> Site {
        self.sites.at(cursor.span())
    }

    /// The site of the tokens from `start` up to the cursor.
    fn since(&mut self, cursor: &Cursor, start: usize) -> Site {
        match cursor.since(start) {
            [] => self.here(cursor),
            tokens => self.sites.over(tokens),
        }
    }

    fn expected(&mut self, cursor: &Cursor, what: &str) -> Reported {
        let site = self.here(cursor);
        let found = cursor.describe().map(|found| format!(", found `{found}`"));
        self.fail(Diagnostic::error(site, format!("expected {what}{}", found.unwrap_or_default())))
    }

    fn expect(&mut self, cursor: &mut Cursor, punctuation: &str, what: &str) -> Read<()> {
        if cursor.eat(punctuation) { Ok(()) } else { Err(self.expected(cursor, what)) }
    }

    fn expect_end(&mut self, cursor: &Cursor, what: &str) -> Read<()> {
        if cursor.is_done() { Ok(()) } else { Err(self.expected(cursor, what)) }
    }

    /// Steps over a Rust expression, and gives its tokens.
    fn rust_expression(&mut self, cursor: &mut Cursor, what: &str) -> Read<TokenStream> {
        let start = cursor.position;
        cursor.advance(expression::expression_length(cursor.rest()));
        if cursor.position == start {
            return Err(self.expected(cursor, what));
        }
        Ok(cursor.stream_since(start))
    }

    /// At least one item, with commas between them and perhaps after. `comma` is what an error calls one.
    fn list<T>(
        &mut self,
        cursor: &mut Cursor,
        comma: &str,
        item: fn(&mut Self, &mut Cursor) -> Read<T>,
    ) -> Read<Vec<T>> {
        let mut all = Vec::new();
        while all.is_empty() || !cursor.is_done() {
            all.push(item(self, cursor)?);
            if !cursor.is_done() {
                self.expect(cursor, ",", comma)?;
            }
        }
        Ok(all)
    }

    /// The names of some terminals, with commas between them.
    fn terminal_list(&mut self, cursor: &mut Cursor, comma: &str) -> Read<Vec<Name>> {
        self.list(cursor, comma, |reader, cursor| reader.name(cursor, "a terminal"))
    }

    fn syn_error(&mut self, error: &syn::Error, fallback: Site) -> Reported {
        // At the end of its input syn can only point at the whole macro call.
        let at_end = error.to_string().starts_with("unexpected end of input");
        let site = if at_end { fallback } else { self.sites.at(error.span()) };
        self.fail(Diagnostic::error(site, error.to_string()))
    }

    fn identifier(&mut self, cursor: &mut Cursor, what: &str) -> Read<Name> {
        let Some(ident) = cursor.ident() else { return Err(self.expected(cursor, what)) };
        let text = ident.to_string();
        let text = text.strip_prefix("r#").unwrap_or(&text).to_owned();
        Ok(Name { text, site: self.sites.at(ident.span()) })
    }

    /// An identifier or a string literal.
    fn name(&mut self, cursor: &mut Cursor, what: &str) -> Read<Name> {
        let Some(literal) = cursor.literal() else { return self.identifier(cursor, what) };
        let site = self.sites.at(literal.span());
        match syn::Lit::new(literal) {
            syn::Lit::Str(string) if string.suffix().is_empty() => {
                Ok(Name { text: Name::quoted(&string.value()), site })
            }
            other => Err(self.fail(foreign::literal_terminal(&other, site))),
        }
    }
}
