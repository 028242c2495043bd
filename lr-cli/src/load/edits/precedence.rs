//! Adding to the `precedence` block, and taking out what levels have made redundant.

use super::editor::Editor;
use crate::output::placed::Edit;
use lr_core::grammar::LevelId;
use lr_core::lints::Idle;
use lr_explain::{LinesFix, Slot};
use std::ops::Range;

/// A new block with more lines than this has each on a line of its own.
const MAX_IN_A_ROW: usize = 3;

impl Editor<'_> {
    /// The place of a line of `precedence`, with its `;`.
    fn line(&self, line: LevelId) -> Range<usize> {
        self.outline.with_sign(&self.place(self.grammar.levels[line].site), ";")
    }

    /// The edits that add to the lines of `precedence`, and give productions their `#[prec]`.
    pub(super) fn lines(&self, LinesFix { slots, precs, .. }: &LinesFix) -> Option<Vec<Edit>> {
        let outline = &self.outline;
        let mut edits = Vec::new();
        let mut previous = None;
        let written = |slot: &Slot<_, String>| {
            format!("{} {};", slot.associativity.name(), slot.added.join(" "))
        };
        for run in slots.chunk_by(|a, b| a.old.is_none() && b.old.is_none()) {
            let new =
                |beside| Vec::from_iter(run.iter().map(written)).join(&outline.separator(beside));
            match (run, previous.clone(), self.grammar.levels.ids().next()) {
                ([Slot { old: Some(old), associativity, added, .. }], ..) => {
                    let names = self.place(self.grammar.levels[*old].site);
                    let line = self.line(*old);
                    edits.push(Edit::new(outline.next(names.start), associativity.name()));
                    let added: String = added.iter().map(|name| format!(" {name}")).collect();
                    let end = if line == names { ";" } else { "" };
                    edits.push(Edit::new(names.end..names.end, added + end));
                    previous = Some(line);
                }
                (_, Some(line), _) => edits.push(outline.put_after(&line, &new(line.start))),
                (_, None, Some(first)) => {
                    let start = outline.with_comments(&self.line(first)).start;
                    edits.push(outline.put_before(start, &new(start)));
                }
                (_, None, None) => {
                    edits.push(self.new_block(&Vec::from_iter(run.iter().map(written)))?)
                }
            }
        }
        edits.extend(
            precs.iter().map(|(&id, name)| self.add_attribute(id, &format!("#[prec({name})]"))),
        );
        Some(edits)
    }

    /// The braces of `tokens` or `lexer`, with what is in them.
    fn terminals(&self) -> Option<Range<usize>> {
        let outline = &self.outline;
        let Some(lexer) = &self.block.lexer else {
            return outline.group_around(self.place(self.block.terminals.first()?.name.site).start);
        };
        // With a `lexer`, the first terminal may be a literal in a rule, so go by the keyword.
        let brace = outline
            .after(self.place(lexer.site).end)
            .iter()
            .find(|token| outline.is(token, "{"))?;
        outline.group_around(brace.end)
    }

    /// A `precedence` block after the terminals.
    fn new_block(&self, lines: &[String]) -> Option<Edit> {
        let tokens = self.terminals()?;
        let line =
            self.outline.line_start(tokens.start) + self.outline.indentation(tokens.start).len();
        let block = match (lines.len(), self.outline.indentation(line)) {
            (..=MAX_IN_A_ROW, _) => format!("precedence {{ {} }}", lines.join(" ")),
            (_, outer) => {
                let step = if outer.contains('\t') { "\t" } else { "    " };
                let lines: String =
                    lines.iter().map(|line| format!("{outer}{step}{line}\n")).collect();
                format!("precedence {{\n{lines}{outer}}}")
            }
        };
        Some(self.outline.put_after(&(line..tokens.end), &block))
    }

    /// Removes the `#[prec]`s of productions in levels, and the lines, that are redundant `now` and
    /// were not `before`. What a `#[cfg]` hides might still need a line, so then those stay.
    pub fn tidy(&self, before: &Idle, now: &Idle) -> Option<Vec<Edit>> {
        let outline = &self.outline;
        let productions =
            self.block.definitions.values().flat_map(|definition| &definition.productions);
        let precs = productions
            .filter(|production| production.level.is_some())
            .filter_map(|production| production.prec.as_ref());
        let mut cuts = Vec::new();
        for name in precs.filter(|name| now.precs.contains(&name.site)) {
            let brackets =
                outline.group_around(outline.group_around(self.place(name.site).start)?.start)?;
            cuts.push(outline.previous(brackets.start).start..brackets.end);
        }
        let mut tokens = outline.inside(&self.whole_block()?);
        let has_cfg = tokens.any(|token| outline.is(token, "cfg") || outline.is(token, "cfg_attr"));
        let redundant = now.lines.difference(&before.lines).filter(|_| !has_cfg);
        let lines = Vec::from_iter(redundant.map(|&line| self.line(line)));
        if let Some(first) = lines.first() {
            let braces = outline.group_around(first.start)?;
            let word = outline.previous(braces.start);
            let is_bare = !outline.is(&outline.previous(word.start), "]");
            let is_cut =
                |token: &Range<usize>| lines.iter().any(|line| line.contains(&token.start));
            if is_bare && outline.inside(&braces).all(is_cut) {
                cuts.extend([word.start..braces.start + 1, braces.end - 1..braces.end]);
            }
            cuts.extend(lines);
        }
        Some(outline.joined(cuts).into_iter().map(|range| outline.cut(range)).collect())
    }
}
