//! Writing a repair as edits of the text, and making sure that they lex as they are meant to.
//!
//! A repair is about terminals, and in a text it can go wrong. Deleting the `,` of `do,a` makes one word.
//! Deleting a line end puts the next line into a comment. A blank before an inserted token is an error in
//! a language that skips none. So the editor tries several spacings, and lexes the edited text around each.

use super::changes::{self, Spacing};
use super::choice::Choice;
use super::history::History;
use super::search::{Edit, Search};
use crate::characters::line_end;
use crate::error::{LexError, Open, Repair, Terminal, TextEdit};
use crate::input::Piece;
use crate::input::text::{Contents, Reader};
use crate::parser::Head;
use crate::span::Span;
use crate::tables::{PatternId, Tables, TerminalId};
use alloc::{collections::BTreeMap, string::String, vec::Vec};

/// So many tokens are lexed on each side of a repair. A longest match reaches over few: `1`, `.`, `5`.
const CONTEXT: usize = 3;
/// So many more bytes follow the last of those, for the lexer to see where that ends.
const SPARE: usize = 16;

pub struct Editor<'t> {
    pub text: &'t [u8],
    /// There are none with the user's own lexer, whose rules are not known. The first spacing must do then.
    contents: Option<Contents<'t>>,
    spellings: BTreeMap<TerminalId, Option<&'static [u8]>>,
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

/// What a repair is meant to give.
struct Intent {
    repairs: Vec<Repair>,
    /// The terminal and the text of each token from the first edit on.
    tokens: Vec<(TerminalId, Vec<u8>)>,
    /// How many of those come before the end of the last edit, and where that is in the original text.
    edited: usize,
    end: usize,
    /// Where the last of them ends.
    reach: usize,
}

pub struct Draft {
    edits: Vec<TextEdit>,
    edited: Edited,
}

impl<'t> Editor<'t> {
    pub fn new(text: &'t [u8], contents: Option<Contents<'t>>) -> Self {
        Self { text, contents, spellings: BTreeMap::new(), edited: Edited::default() }
    }

    /// With `lexer`, the text with which `terminal` is inserted, if it can be.
    pub fn spelling(
        &mut self,
        tables: &'static Tables,
        terminal: TerminalId,
    ) -> Option<&'static [u8]> {
        let contents = self.contents?;
        *self
            .spellings
            .entry(terminal)
            .or_insert_with(|| Reader::new(tables, contents).spelling(terminal))
    }

    /// Whether the `token` is only there because a comment that begins with it is never closed.
    pub fn opens_endless_comment(&self, tables: &'static Tables, token: Span) -> bool {
        let Some(contents) = self.contents.filter(|_| token.start < token.end) else {
            return false;
        };
        let abandoned = Reader::new(tables, contents).faults().abandoned(token, &mut |_| false);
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
        let mut intent = self.intent(search, history, index, &choice.edits)?;
        let merged = changes::changes(tables, &intent.repairs, text, true);
        let mut aligned = merged.clone();
        changes::give_closer_its_line(tables, &mut aligned, open, text);
        let Some(contents) = self.contents else {
            let edits = changes::edits(&aligned, text, Spacing::Usual).unwrap_or_default();
            return Some(Draft { edits, edited: Edited::default() });
        };

        // Each skip can part two tokens, and one that is a line comment needs a line end too.
        let skips =
            tables.lexicon?.spellings.iter().skip(tables.unmatched().index()).copied().flatten();
        let skips = Vec::from_iter(skips.filter_map(|skip| str::from_utf8(skip).ok()));
        let line_end = line_end(text, intent.end);
        let comments = Vec::from_iter(skips.iter().map(|&skip| String::from(skip) + line_end));
        let separators =
            ["", " ", line_end].into_iter().chain(skips).chain(comments.iter().map(String::as_str));
        let spacings = [Spacing::Usual].into_iter().chain(separators.map(Spacing::Always));
        let apart = changes::changes(tables, &intent.repairs, text, false);
        let others = spacings.flat_map(|spacing| [(&merged, spacing), (&apart, spacing)]);
        let mut before = self.edited_before(history, index);
        let head = history.tokens[index].head;
        if let ([Repair::Delete { span, after, .. }], Some(last), Some((next, meant))) =
            (&*intent.repairs, before.tokens.last(), intent.tokens.first_mut())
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
        [(&aligned, Spacing::Usual)].into_iter().chain(others).find_map(|(changes, spacing)| {
            let edits = changes::edits(changes, text, spacing)?;
            let edited =
                self.lex(search, contents, history.heads_before(index), &before, &intent, &edits)?;
            Some(Draft { edits, edited })
        })
    }

    /// Follows `edits` from the token at `index`, and then a few more tokens.
    fn intent(
        &mut self,
        search: &mut Search<'_, '_>,
        history: &History<'_>,
        index: usize,
        edits: &[Edit],
    ) -> Option<Intent> {
        let tables = search.probe.tables;
        let first = history.tokens[index];
        let mut heads = history.heads_before(index);
        let mut mark = first.mark;
        let mut intent = Intent {
            repairs: Vec::new(),
            tokens: Vec::new(),
            edited: 0,
            end: first.before,
            reach: first.before,
        };
        for (number, &edit) in edits.iter().chain(&[Edit::Shift; CONTEXT]).enumerate() {
            if let Edit::Insert(id) = edit {
                let spelling = self.spelling(tables, id).unwrap_or_default();
                let text = str::from_utf8(spelling).ok().filter(|text| !text.is_empty());
                intent.repairs.push(Repair::Insert {
                    terminal: Terminal::new(tables, id)?,
                    at: intent.reach,
                    text,
                });
                intent.tokens.push((id, spelling.into()));
                heads = search.probe.after(heads, [id]);
            } else {
                let token = search.look(&heads, mark);
                let text = self.text.get(token.span.range()).unwrap_or_default();
                if edit == Edit::Delete {
                    let terminal = Terminal::new(tables, token.matched);
                    intent.repairs.push(Repair::Delete {
                        terminal,
                        span: token.span.range(),
                        after: intent.reach,
                    });
                } else if token.matched == tables.unmatched() || heads.is_empty() {
                    break;
                } else {
                    intent.tokens.push((token.matched, text.into()));
                    search.probe.read(&core::mem::take(&mut heads), token.matched, &mut heads);
                }
                mark = token.next;
                intent.reach =
                    if token.matched == TerminalId::END { self.text.len() } else { token.span.end };
                if token.matched == TerminalId::END {
                    break;
                }
            }
            if number < edits.len() {
                intent.edited = intent.tokens.len();
                intent.end = intent.reach;
            }
        }
        Some(intent)
    }

    /// The last few tokens before that at `index`.
    fn edited_before(&self, history: &History<'_>, index: usize) -> Edited {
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
            edited.tokens.push(Piece::new(passed.token.matched, end - span.range().len(), end));
        }
        edited
    }

    /// Lexes the text around `edits`. If that gives the tokens that are meant, it gives the last few of them.
    fn lex(
        &self,
        search: &mut Search<'_, '_>,
        contents: Contents<'_>,
        mut heads: Vec<Head>,
        before: &Edited,
        intent: &Intent,
        edits: &[TextEdit],
    ) -> Option<Edited> {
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
        let mut at = 0;
        for own in &before.tokens {
            // The parser's stack there is not known any more, but it has expected this token.
            let piece = reader.token(at, &mut |terminal| terminal == own.matched).ok()?;
            at = (piece.matched == own.matched && piece.span == own.span)
                .then_some(piece.span.end)?;
        }
        let mut tokens = before.tokens.clone();
        for &(terminal, ref meant) in &intent.tokens {
            let piece = reader.past_faults(at, &mut |own| search.probe.admits(&heads, own)).piece;
            at = (piece.matched == terminal && text[piece.span.range()] == **meant)
                .then_some(piece.span.end)?;
            search.probe.read(&core::mem::take(&mut heads), terminal, &mut heads);
            tokens.push(piece);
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
