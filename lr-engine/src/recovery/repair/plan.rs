//! The best repair of the error that a [`History`] ends in.

use super::choice::{Choice, STEPS_A_SEARCH};
use super::editor::Editor;
use super::history::History;
use super::indentation::Loss;
use super::search::{Edit, Search, cost};
use crate::error::{Context, Open, TextEdit};
use crate::tables::{Straying, Tables, TerminalId};
use alloc::vec::Vec;

/// A repair that deletes more tokens than this inside a known mistake is only seeking the mistake's next one.
const FEW_DELETIONS: usize = 2;

/// A repair that has been chosen.
pub struct Plan {
    pub edits: Vec<Edit>,
    /// It begins so many tokens before the wrong one.
    pub back: usize,
    /// The same as edits of the text, if there is a text and they can be written.
    pub text_edits: Vec<TextEdit>,
}

impl History<'_> {
    /// For `follows_error`, see [`Search::choose`]. With `stays_here`, the repair may not
    /// begin before the wrong token.
    pub fn repair(
        &mut self,
        search: &mut Search<'_, '_>,
        editor: Option<&mut Editor<'_>>,
        follows_error: bool,
        stays_here: bool,
    ) -> Option<Plan> {
        let plan = self.best_repair(search, editor, follows_error, stays_here);
        let deletions =
            |plan: &Plan| plan.edits.iter().filter(|&&edit| edit == Edit::Delete).count();
        if plan.as_ref().is_some_and(|plan| deletions(plan) <= FEW_DELETIONS)
            || search.probe.begun_mistake(&self.heads).is_none()
        {
            return plan;
        }
        // As a last resort, the rest of the mistake is inserted. That gets no edits, since the text would still be wrong.
        search.straying = Straying::Continues;
        let other = self.best_repair(search, None, follows_error, stays_here);
        plan.into_iter().chain(other).min_by_key(|plan| cost(&plan.edits))
    }

    fn best_repair(
        &mut self,
        search: &mut Search<'_, '_>,
        mut editor: Option<&mut Editor<'_>>,
        follows_error: bool,
        stays_here: bool,
    ) -> Option<Plan> {
        let tables = search.probe.tables;
        let wrong = self.wrong();
        let mut sites = self.sites(search);
        sites.retain(|site| {
            site.back == 0
                || !stays_here
                    && (wrong.token.matched != tables.unmatched()
                        || tables.is_margin(wrong.token.matched, wrong.token.span))
        });
        // Where the grammar has an `error` for just this mistake, the tokens before it are what was meant.
        let caught = search.probe.after(self.heads.clone(), [TerminalId::ERROR]);
        if search.probe.admits(&caught, wrong.token.matched) {
            sites.iter_mut().filter(|site| site.back > 0).for_each(|site| site.others = None);
        }
        let mut can_be_written = |search: &mut Search<'_, '_>, choice: &Choice| {
            editor.as_mut().is_none_or(|editor| editor.draft(search, self, choice, &[]).is_some())
        };
        let choice = self.first_of_several(search).or_else(|| {
            search.choose(&self.heads, wrong.mark, &sites, follows_error, &mut can_be_written)
        });
        let choice = choice.or_else(|| {
            // Closing is linear in the stack's height, so it does not draw on the store of steps.
            let last = self.tokens.len() - 1;
            let first = self.ending(search).map(|first| if stays_here { last } else { first })?;
            let left = core::mem::replace(&mut search.steps, STEPS_A_SEARCH);
            let edits = search.completion(self.tokens[first].head, false);
            search.steps = left;
            Some(Choice { edits: edits.ok()?, back: last - first })
        })?;

        let mut plan =
            Plan { edits: choice.edits.clone(), back: choice.back, text_edits: Vec::new() };
        if let Some(editor) = editor {
            let open = self.open(tables, Some(&plan));
            plan.text_edits = editor.write(search, self, &choice, &open);
        }
        Some(plan)
    }

    /// The constructs that a report may point at, the innermost first. If `plan` makes a lost closer good,
    /// that is just its own.
    pub fn open(&self, tables: &Tables, plan: Option<&Plan>) -> Vec<Open> {
        let is_made_good = |loss: &Loss| {
            let sites = self.closings(tables, *loss);
            plan.is_some_and(|plan| {
                sites
                    .iter()
                    .any(|site| site.back == plan.back && site.suggested.contains(&plan.edits))
            })
        };
        match self.indentation.losses().rfind(is_made_good) {
            Some(loss) => [loss.open].into(),
            None => self.indentation.open().take(Context::MAX_OPEN).collect(),
        }
    }

    /// Where a text ends with several closers lost, each is a mistake of its own.
    fn first_of_several(&self, search: &mut Search<'_, '_>) -> Option<Choice> {
        let wrong = self.wrong();
        let is_wanted =
            wrong.token.matched == TerminalId::END && self.indentation.open().nth(1).is_some();
        let loss = self.indentation.losses().find(|loss| is_wanted && loss.is_plain)?;
        let site = self.closings(search.probe.tables, loss).swap_remove(0);
        let is_better = |edits: &&Vec<Edit>| {
            let end =
                search.apply(&site, edits).and_then(|config| search.catch_up(config, wrong.mark));
            end.is_some_and(|(heads, _)| {
                search.probe.height(heads[0]) < search.probe.height(wrong.head)
            })
        };
        Some(Choice { edits: site.suggested.iter().find(is_better)?.clone(), back: site.back })
    }
}
