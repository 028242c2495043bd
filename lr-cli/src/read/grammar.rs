//! A grammar as it has been read, whatever its file's format.

use super::cfg::{self, CfgSet};
use super::expect::Expect;
use super::fault::Place;
use lr_codegen::syntax::{self, Block, Sites};
use lr_core::diagnostic::{Diagnostic, Diagnostics, Site};
use lr_core::id::IdVec;
use proc_macro2::{Span, TokenStream};

/// Finds the place of a site in the file's text.
#[derive(Default)]
pub struct Locator {
    pub sites: Sites,
    /// The places of the first sites, which have no Rust tokens.
    listed: IdVec<Site, Place>,
    /// Leads back to the file, if the tokens of the other sites are those of a translation.
    pub origin: Option<Box<dyn Fn(Place) -> Place>>,
}

impl Locator {
    /// A new site at `place`. All such sites must be made before any that has tokens.
    pub fn site(&mut self, place: &Place) -> Site {
        self.listed.push(place.clone());
        self.sites.at(Span::call_site())
    }

    pub fn place(&self, site: Site) -> Place {
        if site < self.listed.next_id() {
            return self.listed[site].clone();
        }
        let place =
            self.sites.first(site).byte_range().start..self.sites.last(site).byte_range().end;
        self.origin.as_ref().map_or(place.clone(), |origin| origin(place))
    }
}

#[derive(Default)]
pub struct ReadGrammar {
    pub block: Option<Block>,
    pub diagnostics: Diagnostics,
    pub locator: Locator,
    /// What a yacc file says about its conflicts.
    pub expect: Option<Expect>,
}

impl ReadGrammar {
    /// Reads the inside of a `grammar!`. A predicate that cannot be read is an error, and holds.
    pub fn read_block(&mut self, tokens: TokenStream, set: &CfgSet) {
        let mut errors = Vec::new();
        let mut holds = |tokens: &TokenStream| {
            let predicate = cfg::parse(tokens).map_err(|error| errors.push(error));
            predicate.map_or(true, |predicate| set.holds(&predicate))
        };
        let sites = &mut self.locator.sites;
        self.block = syntax::read(tokens, &mut holds, sites, &mut self.diagnostics);
        for error in errors {
            self.diagnostics.push(Diagnostic::error(sites.at(error.span()), error.to_string()));
        }
    }

    /// The last name in the type's path.
    pub fn name(&self) -> String {
        let spelt =
            self.block.as_ref().map(|block| block.self_type.to_string()).unwrap_or_default();
        let path = spelt.split('<').next().unwrap_or_default();
        path.rsplit("::").next().unwrap_or_default().trim().to_owned()
    }
}
