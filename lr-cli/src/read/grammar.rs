//! A grammar as it has been read, whatever its file's format.

use super::expect::Expect;
use lr_codegen::syntax::{Block, Sites};
use lr_core::diagnostic::{Diagnostics, Site};
use lr_core::id::IdVec;
use std::ops::Range;

/// Where each site is in the text.
pub enum Places {
    Spans,
    Listed(IdVec<Site, Range<usize>>),
    /// The first sites are listed. The others have spans in a translation, which lead back to the text.
    Translated(IdVec<Site, Range<usize>>, Box<dyn Fn(Range<usize>) -> Range<usize>>),
}

/// From a site to its range in the text.
pub struct Locator {
    pub sites: Sites,
    pub places: Places,
}

impl Locator {
    pub fn place(&self, site: Site) -> Range<usize> {
        let spanned =
            || self.sites.first(site).byte_range().start..self.sites.last(site).byte_range().end;
        match &self.places {
            Places::Spans => spanned(),
            Places::Translated(places, origin) if site >= places.next_id() => origin(spanned()),
            Places::Listed(places) | Places::Translated(places, _) => places[site].clone(),
        }
    }
}

pub struct ReadGrammar {
    pub block: Option<Block>,
    pub sites: Sites,
    pub diagnostics: Diagnostics,
    pub places: Places,
    /// What a yacc file says about its conflicts.
    pub expect: Option<Expect>,
}

impl ReadGrammar {
    /// The last name in the type's path.
    pub fn name(&self) -> String {
        let spelt =
            self.block.as_ref().map(|block| block.self_type.to_string()).unwrap_or_default();
        let path = spelt.split('<').next().unwrap_or_default();
        path.rsplit("::").next().unwrap_or_default().trim().to_owned()
    }
}
