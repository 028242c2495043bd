//! Bounds on nesting, for all that recurses over the input: later passes, and syn.

use super::cursor::Cursor;
use super::{Read, Reader};
use lr_core::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

/// The deepest that terms and types may nest.
const MAX_NESTING: usize = 64;

/// The deepest that brackets may nest anywhere, as in an action.
const MAX_BRACKETS: usize = 2_500;

impl Reader<'_> {
    pub(super) fn within_nesting_limit(&mut self, cursor: &Cursor, depth: usize) -> Read<()> {
        self.within(MAX_NESTING, depth, cursor.span())
    }

    fn within(&mut self, limit: usize, depth: usize, at: Span) -> Read<()> {
        if depth <= limit {
            return Ok(());
        }
        let message = format!("this is nested more than {limit} levels deep");
        let error = Diagnostic::error(self.sites.at(at), message);
        Err(self.fail(error.help("give the inner part a name of its own")))
    }

    /// Checks the depth of the brackets. To save more passes over the input, it also refuses reserved
    /// words, and says whether there is a fragment of a `macro_rules!`.
    pub(super) fn check_brackets(&mut self, tokens: &TokenStream) -> Read<bool> {
        let mut work = vec![(tokens.clone(), 0)];
        let mut has_fragment = false;
        while let Some((tokens, depth)) = work.pop() {
            for token in tokens {
                match token {
                    TokenTree::Group(group) => {
                        self.within(MAX_BRACKETS, depth + 1, group.span_open())?;
                        has_fragment |= group.delimiter() == Delimiter::None;
                        work.push((group.stream(), depth + 1));
                    }
                    // Newer versions of proc-macro2 read this as a word, and panic on a name made of it.
                    TokenTree::Ident(word) if word.to_string().starts_with("k#") => {
                        let site = self.sites.at(word.span());
                        return Err(
                            self.fail(Diagnostic::error(site, "the prefix `k#` is reserved"))
                        );
                    }
                    _ => {}
                }
            }
        }
        Ok(has_fragment)
    }

    /// In a type, `<` nests too, and so do signs such as `&` and `->` up to the next comma.
    pub(super) fn check_type_depth(&mut self, tokens: TokenStream, depth: usize) -> Read<()> {
        let mut outer = Vec::new();
        let mut current = depth;
        let mut is_arrow = false;
        for token in tokens {
            let sign = if let TokenTree::Punct(sign) = &token { sign.as_char() } else { ' ' };
            match (&token, sign) {
                // The rest is an array's length, and syn never sees an expression.
                (_, ';') => break,
                (TokenTree::Group(group), _) if group.delimiter() == Delimiter::Brace => {}
                (TokenTree::Group(group), _) => {
                    self.within(MAX_NESTING, current + 1, group.span_open())?;
                    self.check_type_depth(group.stream(), current + 1)?;
                }
                (_, '<') => {
                    outer.push(current);
                    current += 1;
                }
                (_, '>') if !is_arrow => current = outer.pop().unwrap_or(current),
                (_, ',') => current = outer.last().map_or(depth, |around| around + 1),
                (_, ' ' | ':' | '+' | '\'' | '>') => {}
                _ => current += 1,
            }
            is_arrow = sign == '-';
            self.within(MAX_NESTING, current, token.span())?;
        }
        Ok(())
    }
}
