//! Moving productions into levels, each with its attributes, its action and its comments.

use super::editor::Editor;
use crate::output::placed::Edit;
use lr_codegen::syntax::Definition;
use lr_core::grammar::{Associativity, WrittenId};
use lr_explain::{LevelsFix, Slot};
use std::ops::Range;

/// The most columns for a level on one line, as in rustfmt.
const WIDTH: usize = 100;

/// A production that moves.
struct Piece {
    /// From its attributes to its comma, if it has one.
    code: Range<usize>,
    /// `code` with the comments that belong to it.
    whole: Range<usize>,
    has_comma: bool,
}

impl Editor<'_> {
    /// The edits that cut the productions out of their places, and put them in their levels.
    pub(super) fn levels(&self, LevelsFix { rule, slots, .. }: &LevelsFix) -> Option<Vec<Edit>> {
        let outline = &self.outline;
        let definition = &self.block.definitions[*rule];
        let pieces =
            |slot: &Slot<_, _>| Vec::from_iter(slot.added.iter().map(|&id| self.piece(id)));
        let mut cuts =
            outline.joined(slots.iter().flat_map(pieces).map(|piece| piece.whole).collect());
        let mut edits = Vec::new();
        let mut new = Vec::new();
        let mut old_levels = definition.levels.values();
        let mut last = None;
        let step = self.indentation_step(definition)?;
        let written = |new: &mut Vec<(Associativity, Vec<Piece>)>, beside: usize| {
            let levels = new.drain(..).map(|(word, pieces)| {
                format!("{} {}", word.name(), self.braces(&pieces, beside, step))
            });
            Vec::from_iter(levels).join(&outline.separator(beside))
        };
        for slot in slots {
            let Some(level) = slot.old.and_then(|_| old_levels.next()) else {
                new.push((slot.associativity, pieces(slot)));
                continue;
            };
            let word = self.place(level.site);
            let extent = self.place(level.extent);
            let start = outline.with_comments(&extent).start;
            if !new.is_empty() {
                edits.push(outline.put_before(start, &written(&mut new, start)));
            }
            if slot.associativity != level.associativity {
                edits.push(Edit::new(word.clone(), slot.associativity.name()));
            }
            if !slot.added.is_empty() {
                // A production that joined this level would come under the level's conditions.
                let attributes = &outline.text[extent.start..word.start];
                (!attributes.contains("cfg") && !attributes.contains("when")).then_some(())?;
                let braces = outline.next(word.end).start..extent.end;
                edits.extend(self.join(braces, pieces(slot), step));
            }
            last = Some(outline.with_sign(&extent, ","));
        }
        match last {
            _ if new.is_empty() => {}
            Some(last) => edits.push(outline.put_after(&last, &written(&mut new, last.start))),
            None => {
                let range = cuts.remove(0);
                edits.push(Edit { text: written(&mut new, range.start), range });
            }
        }
        edits.extend(cuts.into_iter().map(|range| outline.cut(range)));
        Some(edits)
    }

    /// How much further than its head the rule indents what is in it.
    fn indentation_step(&self, definition: &Definition) -> Option<&str> {
        let start = |site| self.place(site).start;
        let levels = definition.levels.values().map(|level| start(level.extent));
        let first = levels.fold(start(definition.productions.first()?.extent), usize::min);
        let [inner, outer] =
            [first, start(definition.name.site)].map(|offset| self.outline.indentation(offset));
        Some(inner.strip_prefix(outer).filter(|step| !step.is_empty()).unwrap_or("    "))
    }

    fn piece(&self, id: WrittenId) -> Piece {
        self.piece_at(self.place(self.production(id).extent))
    }

    fn piece_at(&self, extent: Range<usize>) -> Piece {
        let code = self.outline.with_sign(&extent, ",");
        let has_comma = self.outline.text[code.clone()].ends_with(',');
        Piece { whole: self.outline.with_comments(&code), has_comma, code }
    }

    /// Adds `pieces` to the level that has these `braces`.
    fn join(&self, braces: Range<usize>, mut pieces: Vec<Piece>, step: &str) -> Vec<Edit> {
        let outline = &self.outline;
        let inside = outline.next(braces.start + 1).start..outline.previous(braces.end - 1).end;
        if inside.is_empty() || !outline.begins_line(braces.end - 1) {
            let beside = outline.previous(braces.start).start;
            let between = outline.text[braces.start + 1..braces.end - 1].trim_start();
            let start = braces.end - 1 - between.len();
            let whole = start..start + between.trim_end().len();
            let own = (!inside.is_empty()).then(|| Piece { whole, ..self.piece_at(inside) });
            pieces.splice(..0, own);
            return vec![Edit { text: self.braces(&pieces, beside, step), range: braces }];
        }
        let own = self.piece_at(inside);
        let indentation = format!("{}{step}", outline.indentation(braces.end - 1));
        let line = outline.line_start(braces.end - 1);
        let comma = (!own.has_comma).then(|| Edit::new(own.code.end..own.code.end, ","));
        comma
            .into_iter()
            .chain([Edit::new(line..line, self.moved(&pieces, &indentation))])
            .collect()
    }

    /// `pieces` in braces, for a level that stands where the thing at `beside` does.
    fn braces(&self, pieces: &[Piece], beside: usize, step: &str) -> String {
        let outline = &self.outline;
        let outer = outline.indentation(beside);
        let bare = |piece: &Piece| {
            let code = &outline.text[piece.code.clone()];
            code.strip_suffix(',').unwrap_or(code).trim_end()
        };
        let line = format!("{{ {} }}", Vec::from_iter(pieces.iter().map(bare)).join(", "));
        let is_plain = |piece: &Piece| {
            piece.whole == piece.code && !outline.text[piece.code.clone()].contains('\n')
        };
        let is_short = outer.len() + "nonassoc ".len() + line.len() <= WIDTH
            && (pieces.len() == 1 || !line.contains("=>"));
        if pieces.iter().all(is_plain) && (is_short || !outline.begins_line(beside)) {
            return line;
        }
        format!("{{\n{}{outer}}}", self.moved(pieces, &format!("{outer}{step}")))
    }

    /// The lines of `pieces`, each with its comma, at `indentation`. Literals stay as they are.
    fn moved(&self, pieces: &[Piece], indentation: &str) -> String {
        let outline = &self.outline;
        let mut text = String::new();
        for Piece { code, whole, has_comma } in pieces {
            let old = outline.indentation(whole.start);
            let mut at = whole.start;
            text += indentation;
            for line in outline.text[whole.clone()].split_inclusive('\n') {
                let is_indented = at > whole.start && line != "\n" && !outline.is_in_token(at);
                let mut own = line.to_owned();
                if !has_comma && (at + 1..=at + line.len()).contains(&code.end) {
                    own.insert(code.end - at, ',');
                }
                match own.strip_prefix(old).filter(|_| is_indented) {
                    Some(rest) => text.extend([indentation, rest]),
                    None => text += &own,
                }
                at += line.len();
            }
            text += "\n";
        }
        text
    }
}
