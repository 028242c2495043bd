//! A grammar beside its text.

use super::outline::Outline;
use crate::read::formats::Format;
use crate::read::grammar::Locator;
use crate::read::rust;
use crate::read::source::Source;
use lr_codegen::syntax::{Block, Production};
use lr_core::diagnostic::Site;
use lr_core::grammar::{Grammar, WrittenId};
use std::ops::Range;

pub struct Editor<'e> {
    pub(super) outline: Outline<'e>,
    pub(super) block: &'e Block,
    pub(super) grammar: &'e Grammar,
    locator: &'e Locator,
}

impl<'e> Editor<'e> {
    /// There is none for a file that is not Rust.
    pub fn new(
        source: &'e Source,
        block: &'e Block,
        grammar: &'e Grammar,
        locator: &'e Locator,
    ) -> Option<Self> {
        let tokens = (Format::of(source) == Format::Rust).then(|| rust::tokens(source).ok())??;
        Some(Self { outline: Outline::new(&source.text, tokens), block, grammar, locator })
    }

    pub(super) fn place(&self, site: Site) -> Range<usize> {
        self.locator.place(site)
    }

    /// The brackets of `grammar!`, with all that is in them.
    pub(super) fn whole_block(&self) -> Option<Range<usize>> {
        self.outline.group_around(self.place(self.block.site).start)
    }

    pub(super) fn production(&self, id: WrittenId) -> &'e Production {
        let written = &self.grammar.written.productions[id];
        let productions = &self.block.definitions[written.rule].productions;
        &productions[productions.partition_point(|production| production.site < written.site)]
    }

    /// What no fix may change: the comments, and each production's bindings, symbols and action.
    pub fn substance(&self) -> (Vec<&'e str>, Vec<String>) {
        let mut productions = Vec::new();
        for definition in self.block.definitions.values() {
            productions.extend(definition.productions.iter().map(|production| {
                let elements = production
                    .elements
                    .iter()
                    .map(|it| (it.binding.as_ref().map(ToString::to_string), it.term.to_string()));
                let conditions =
                    Vec::from_iter(production.conditions.iter().map(ToString::to_string));
                let action = production.action.as_ref().map(ToString::to_string);
                format!(
                    "{:?}",
                    (&definition.name.text, conditions, Vec::from_iter(elements), action)
                )
            }));
        }
        productions.sort_unstable();
        (self.outline.commentary(), productions)
    }
}
