//! The table that ties each [`Site`] to the user's tokens.

use lr_core::diagnostic::Site;
use lr_core::id::IdVec;
use proc_macro2::{Span, TokenTree};

#[derive(Clone, Copy, Debug)]
struct Extent {
    // Stable Rust cannot join spans, but rustc underlines from one token to another.
    first: Span,
    last: Span,
    quiet: bool,
}

/// The source of every site.
#[derive(Debug, Default)]
pub struct Sites {
    places: IdVec<Site, Extent>,
    /// Whether an `#[allow]` covers what is being read.
    pub(super) quiet: bool,
}

impl Sites {
    /// A site from the token at `first` to the token at `last`.
    pub fn between(&mut self, first: Span, last: Span) -> Site {
        self.places.push(Extent { first, last, quiet: self.quiet })
    }

    /// A site of one token.
    pub fn at(&mut self, span: Span) -> Site {
        self.between(span, span)
    }

    /// A site that covers `tokens`.
    pub fn over(&mut self, tokens: &[TokenTree]) -> Site {
        let span = |token: Option<&TokenTree>| token.map_or_else(Span::call_site, TokenTree::span);
        self.between(span(tokens.first()), span(tokens.last()))
    }

    /// The first token of `site`.
    pub fn first(&self, site: Site) -> Span {
        self.places[site].first
    }

    /// The last token of `site`.
    pub fn last(&self, site: Site) -> Span {
        self.places[site].last
    }

    /// Whether the user has silenced warnings at `site`.
    pub fn is_quiet(&self, site: Site) -> bool {
        self.places[site].quiet
    }
}
