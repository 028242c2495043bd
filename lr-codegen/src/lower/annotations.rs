//! What stays with a production as written: its level and its `#[rank]`.

use super::Lowering;
use lr_core::diagnostic::Diagnostic;
use lr_core::grammar::WrittenId;
use lr_core::id::Id;
use lr_core::options::Resolve;
use lr_core::ordered::Order;

impl Lowering<'_> {
    /// The drafts must be complete.
    pub(super) fn annotate(&mut self) {
        let mut written = Vec::new();
        for definition in self.block.definitions.values() {
            for production in &definition.productions {
                written.push((production.site, production.rank.map_or(0, |rank| rank.0)));
                let mut refuse =
                    |site, message: &str| self.diagnostics.push(Diagnostic::error(site, message));
                match production.rank {
                    Some((_, site)) if self.block.options.resolve != Resolve::Glr => refuse(
                        site,
                        "`#[rank]` chooses among derivations, so it needs `#[lr(glr)]`",
                    ),
                    Some((_, site)) if definition.inline => {
                        refuse(site, "`#[rank]` cannot stand in an `#[inline]` rule")
                    }
                    _ => {}
                }
            }
        }
        written.order();
        for draft in &mut self.drafts {
            if let Ok(index) =
                written.binary_search_by_key(&draft.written_at, |production| production.0)
            {
                let (id, production) = (WrittenId::new(index), &mut draft.production);
                (production.written, production.rank) = (Some(id), written[index].1);
                production.rule_level = self.grammar.written.productions[id].level;
            }
        }
    }
}
