//! Writing a repair as edits of the text, and making sure that they lex as they are meant to.
//!
//! A repair is about terminals, and in a text it can go wrong. Deleting the `,` of `do,a` makes one word.
//! Deleting a line end puts the next line into a comment. A blank before an inserted token is an error in
//! a language that skips none. So the editor tries several spacings, and lexes the edited text around each.

use super::changes::{self, Spacing, Step};
use super::choice::Choice;
use super::history::History;
use super::intent::{CONTEXT, Intent};
use super::search::Search;
use crate::characters::line_end;
use crate::error::{LexError, Open, TextEdit};
use crate::input::Piece;
use crate::input::layout::in_gap;
use crate::input::text::{Contents, Look, Reader};
use crate::map::Map;
use crate::mark::Mark;
use crate::span::Span;
use crate::tables::{Empty, PatternId, PatternTrait, Policy, Tables, TerminalId};
use alloc::{string::String, vec::Vec};

/// So many more bytes follow the last token that is lexed, for the lexer to see where that ends.
const SPARE: usize = 16;

pub struct Editor<'t> {
    pub text: &'t [u8],
    /// There are none with the user's own lexer, whose rules are not known. The first spacing must do then.
    contents: Option<Contents<'t>>,
    spellings: Map<TerminalId, Option<&'static [u8]>>,
    /// What the last repair has left, since the next may touch it.
    edited: Edited,
}

/// The last few tokens before some place, as the edits so far make them.
#[derive(Clone, Default)]
struct Edited {
    text: Vec<u8>,
    tokens: Vec<Piece>,
    /// That place, in the original text.
    end: usize,
}

pub struct Draft {
    edits: Vec<TextEdit>,
    edited: Edited,
}

impl<'t> Editor<'t> {
    pub fn new(text: &'t [u8], contents: Option<Contents<'t>>) -> Self {
        Self { text, contents, spellings: Map::default(), edited: Edited::default() }
    }

    /// With `lexer`, the text with which `terminal` is inserted, if it can be.
    pub fn spelling(
        &mut self,
        tables: &'static Tables,
        terminal: TerminalId,
    ) -> Option<&'static [u8]> {
        let contents = self.contents?;
        let known = self.spellings.get(&terminal).copied();
        known.unwrap_or_else(|| {
            *self.spellings.entry(terminal, Reader::new(tables, contents).spelling(terminal))
        })
    }

    /// Whether the `token` is only there because a comment that begins with it is never closed, or else a
    /// token of the terminal `longer`.
    pub fn opens_endless_comment(
        &self,
        tables: &'static Tables,
        token: Span,
        longer: Option<TerminalId>,
    ) -> bool {
        let Some(contents) = self.contents.filter(|_| token.start < token.end) else {
            return false;
        };
        let abandoned =
            Reader::new(tables, contents).faults().abandoned(token, &mut |own| longer == Some(own));
        matches!(abandoned, Some((LexError::Unfinished { found: None, .. }, _)))
    }

    /// The edits for the repair that is made. There are none if it cannot be written.
    pub fn write(
        &mut self,
        search: &mut Search<'_, '_>,
        history: &History<'_>,
        choice: &Choice,
        open: &[Open],
    ) -> Vec<TextEdit> {
        let Some(Draft { edits, edited }) = self.draft(search, history, choice, open) else {
            return Vec::new();
        };
        self.edited = edited;
        edits
    }

    /// The first way to write `choice` that lexes well. A closer goes under the first of the `open` constructs.
    pub fn draft(
        &mut self,
        search: &mut Search<'_, '_>,
        history: &History<'_>,
        choice: &Choice,
        open: &[Open],
    ) -> Option<Draft> {
        let tables = search.probe.tables;
        let text = self.text;
        let index = history.tokens.len() - 1 - choice.back;
        let first = history.tokens[index];
        let spell = &mut |terminal| self.spelling(tables, terminal);
        let mut intent =
            Intent::new(search, text, first, history.heads_before(index), &choice.edits, spell);
        let merged = changes::merge(&intent.steps, text, true);
        let mut aligned = merged.clone();
        changes::give_closer_its_line(tables, &mut aligned, open, text);
        if self.contents.is_none() {
            let edits = changes::edits(&aligned, text, Spacing::Usual).unwrap_or_default();
            return Some(Draft { edits, edited: Edited::default() });
        }

        // Each skip can part two tokens, and one that is a line comment needs a line end too.
        let skips =
            tables.lexicon?.spellings.iter().skip(tables.unmatched().index()).copied().flatten();
        let skips = Vec::from_iter(skips.filter_map(|skip| str::from_utf8(skip).ok()));
        let line_end = line_end(text, intent.end);
        let comments = Vec::from_iter(skips.iter().map(|&skip| String::from(skip) + line_end));
        let separators =
            ["", " ", line_end].into_iter().chain(skips).chain(comments.iter().map(String::as_str));
        let spacings = [Spacing::Usual]
            .into_iter()
            .chain(separators.map(Spacing::Always))
            .chain([Spacing::Least]);
        let apart = changes::merge(&intent.steps, text, false);
        let others = spacings.flat_map(|spacing| [(&merged, spacing), (&apart, spacing)]);
        let mut before = self.edited_before(tables, history, index);
        let head = first.head;
        if let ([Step::Delete { span, after, .. }], Some(last), Some((next, meant))) =
            (&*intent.steps, before.tokens.last(), intent.tokens.first_mut())
            && last.matched == *next
            && span.start == *after
            && text[span.end..].starts_with(meant)
            && tables.lexicon?.is_contextual(PatternId(next.0))
            && search.probe.after([head].into(), [*next]) == [head]
        {
            // Two pieces of a template's text become one, which is the same to the parser.
            meant.splice(..0, before.text[last.span.range()].iter().copied());
            before.tokens.pop();
        }
        // A blank would add to the margin. The usual spacing puts one after a word, even if the last repair
        // has deleted that word.
        let only_deletes = merged.iter().all(|change| change.inserted.is_empty());
        let preferred = match intent.deletes_line_start && only_deletes {
            true => Spacing::Always(""),
            false => Spacing::Usual,
        };
        [(&aligned, preferred)].into_iter().chain(others).find_map(|(changes, spacing)| {
            let edits = changes::edits(changes, text, spacing)?;
            let edited = self.lex(search, history, index, &before, &intent, &edits)?;
            Some(Draft { edits, edited })
        })
    }

    /// The last few tokens before that at `index`.
    fn edited_before(&self, tables: &Tables, history: &History<'_>, index: usize) -> Edited {
        let recent = &history.tokens[index.saturating_sub(CONTEXT)..index];
        let mut edited = match index < CONTEXT && self.edited.end == history.tokens[0].before {
            true => self.edited.clone(),
            false => {
                let end = recent
                    .first()
                    .map_or(history.tokens[index].before, |first| first.token.span.start);
                Edited { end, ..Edited::default() }
            }
        };
        for passed in recent {
            let span = passed.token.span;
            edited.text.extend(&self.text[edited.end..span.end]);
            edited.end = span.end;
            let end = edited.text.len();
            if !tables.is_layout(passed.token.matched, span) {
                edited.tokens.push(Piece::new(
                    tables.layout.base(passed.token.matched),
                    end - span.range().len(),
                    end,
                ));
            }
        }
        edited
    }

    /// Lexes the text around `edits`. If that gives the tokens that are meant, it gives the last few of them.
    fn lex(
        &self,
        search: &mut Search<'_, '_>,
        history: &History<'_>,
        index: usize,
        before: &Edited,
        intent: &Intent<'_>,
        edits: &[TextEdit],
    ) -> Option<Edited> {
        let tables = search.probe.tables;
        let contents = self.contents?;
        let mut text = before.text.clone();
        let mut copied = before.end;
        for edit in edits {
            text.extend(self.text.get(copied..edit.span.start)?);
            text.extend(edit.text.as_bytes());
            copied = edit.span.end;
        }
        let end = text.len() + intent.end.checked_sub(copied)?;
        let mut spare = (intent.reach..=self.text.len().min(intent.reach + SPARE)).rev();
        text.extend(&self.text[copied..spare.find(|&at| contents.is_boundary(at))?]);

        let mut reader = Reader::new(search.probe.tables, contents.with(&text)?);
        // A token that begins this piece of the text need not have begun its line.
        reader.starts_within_line = before.tokens.first().is_some_and(|first| {
            first.span.start == 0 && !reader.lexicon.has(first.matched, PatternTrait::LineStart)
        });
        let mut at = 0;
        for own in &before.tokens {
            // The parser's stack there is not known any more, but it has expected this token.
            let expects = &mut |terminal| {
                tables.layout.base(terminal) == own.matched
                    || tables.layout.role(terminal).is_some()
            };
            let piece = reader.token(at, expects).ok()?;
            at = (piece.matched == own.matched && piece.span == own.span)
                .then_some(piece.span.end)?;
        }
        let mut tokens = before.tokens.clone();
        // A line end of last resort depends on the token after it, so it is read again with the edits.
        let follows_last_resort = tables.layout.policy() == Policy::LastResort
            && history.tokens[..index].last().is_some_and(|passed| {
                tables.layout.role(passed.token.matched) == Some(Empty::LineEnd)
            });
        let first = index - usize::from(follows_last_resort);
        let mut heads = history.heads_before(first);
        let mut mark = Mark { offset: at, ..history.tokens[first].mark };
        for &(terminal, ref meant) in &intent.tokens {
            let token = loop {
                let expects = &mut |own| search.probe.admits(&heads, own);
                let Look { piece, line, .. } =
                    reader.past_faults(mark.offset, &mut in_gap(tables, mark.layout, expects));
                let token = search
                    .input
                    .layouter()?
                    .next_elsewhere(tables, &text, mark, piece, line, expects);
                search.probe.read(&core::mem::take(&mut heads), token.matched, &mut heads);
                mark = token.next;
                if !tables.is_layout(token.matched, token.span) {
                    break token;
                }
            };
            (tables.layout.base(token.matched) == terminal && text[token.span.range()] == **meant)
                .then_some(())?;
            tokens.push(Piece { matched: terminal, span: token.span });
        }
        // The gaps may give other line ends than the repair has had, if the parse comes out the same.
        if tables.layout.is_used() && (heads != intent.heads || mark.layout != intent.mark.layout) {
            return None;
        }
        tokens.truncate(before.tokens.len() + intent.edited);
        tokens.drain(..tokens.len().saturating_sub(CONTEXT));
        let start = tokens.first().map_or(0, |first| first.span.start);
        for token in &mut tokens {
            *token = Piece::new(token.matched, token.span.start - start, token.span.end - start);
        }
        Some(Edited { text: text.get(start..end)?.into(), tokens, end: intent.end })
    }
}
