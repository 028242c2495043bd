//! A grammar together with the text of its file. The other modules here add the edits that it
//! makes.

use super::outline::Outline;
use crate::output::placed::Edit;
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
    /// Only a Rust file has an editor.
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

    pub(super) fn add_attribute(&self, production: WrittenId, attribute: &str) -> Edit {
        self.outline.put_before(self.place(self.production(production).site).start, attribute)
    }

    /// What no fix may change: the comments, and each production's bindings, symbols and action.
    pub fn invariants(&self) -> (Vec<&'e str>, Vec<String>) {
        let mut productions = Vec::new();
        for definition in self.block.definitions.values() {
            for Production { conditions, elements, action, .. } in &definition.productions {
                let mut parts = vec![definition.name.text.clone()];
                parts.extend(conditions.iter().map(ToString::to_string));
                for element in elements {
                    parts.extend(element.binding.iter().map(|binding| format!("{binding}:")));
                    parts.push(element.term.to_string());
                }
                parts.extend(action.iter().map(|action| format!("=> {action}")));
                productions.push(parts.join(" "));
            }
        }
        productions.sort_unstable();
        (self.outline.comment_words(), productions)
    }
}
