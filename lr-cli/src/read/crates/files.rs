//! Files, read and lexed once however many crates have them.

use crate::failure::Outcome;
use crate::read::paths;
use crate::read::rust;
use crate::read::source::Source;
use proc_macro2::TokenStream;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// The keys of both maps are real paths.
#[derive(Default)]
pub struct Files {
    sources: HashMap<PathBuf, Rc<Source>>,
    tokens: HashMap<PathBuf, TokenStream>,
}

impl Files {
    /// Messages call a file by the `path` that it was first read by.
    pub fn source(&mut self, path: &Path) -> Outcome<Rc<Source>> {
        let real = paths::real(path);
        if !self.sources.contains_key(&real) {
            self.sources.insert(real.clone(), Rc::new(Source::read(path)?));
        }
        Ok(Rc::clone(&self.sources[&real]))
    }

    pub fn tokens(&mut self, path: &Path) -> Outcome<TokenStream> {
        let real = paths::real(path);
        if !self.tokens.contains_key(&real) {
            let source = self.source(&paths::relative(path))?;
            self.tokens.insert(real.clone(), rust::tokens(&source)?);
        }
        Ok(self.tokens[&real].clone())
    }
}
