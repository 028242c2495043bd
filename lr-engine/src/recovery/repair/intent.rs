//! What a repair is meant to make of the text: its steps, and the tokens that should then be read.

use super::changes::{Insertion, Step};
use super::history::Passed;
use super::indentation::indentation;
use super::search::{Edit, Search};
use crate::characters::{is_blank, line_end, line_start};
use crate::mark::{Gap, Mark};
use crate::parser::{Ahead, Head};
use crate::tables::{Empty, TerminalId};
use alloc::{borrow::Cow, string::String, vec::Vec};

/// So many tokens are lexed on each side of a repair. A longest match reaches over few: `1`, `.`, `5`.
pub const CONTEXT: usize = 3;

pub struct Intent<'t> {
    text: &'t [u8],
    pub steps: Vec<Step>,
    /// The terminal and the text of each token from the first edit on, but for those of layout.
    pub tokens: Vec<(TerminalId, Vec<u8>)>,
    /// How many of those come before the end of the last edit, and where that is in the original text.
    pub edited: usize,
    pub end: usize,
    /// Where the last of them ends, and the parser's stacks and the lexer's state there.
    pub reach: usize,
    pub heads: Vec<Head>,
    pub mark: Mark,
    /// Whether the first step deletes the first token of a line whose margin counts.
    pub deletes_line_start: bool,
    /// An edit of the layout is written when the token after it is known.
    pending: Option<Regap>,
}

/// What is to become of the gap after [`Intent::reach`].
#[derive(Clone, Copy)]
enum Regap {
    /// It gets a line end.
    Break,
    /// It gives way to this text.
    Join(&'static str),
    /// It ends in the innermost open margin.
    Margin,
}

impl<'t> Intent<'t> {
    /// Follows `edits` from the `first` token, which comes after `heads`, and then a few more tokens.
    /// `spell` gives the text of an inserted one.
    pub fn new(
        search: &mut Search<'_, '_>,
        text: &'t [u8],
        first: Passed,
        mut heads: Vec<Head>,
        edits: &[Edit],
        spell: &mut dyn FnMut(TerminalId) -> Option<&'static [u8]>,
    ) -> Self {
        let tables = search.probe.tables;
        let mut mark = first.mark;
        let mut intent = Self {
            text,
            steps: Vec::new(),
            tokens: Vec::new(),
            edited: 0,
            end: first.before,
            reach: first.before,
            heads: heads.clone(),
            mark,
            deletes_line_start: false,
            pending: None,
        };
        for (number, &edit) in edits.iter().chain(core::iter::repeat(&Edit::Shift)).enumerate() {
            let count = intent.tokens.len();
            let token = search.look(&heads, mark);
            match edit {
                Edit::Insert(terminal) => {
                    mark = search.input.after_insertion(mark, terminal);
                    heads = search.probe.after(heads, [terminal]);
                    intent.insert(search, terminal, spell(terminal), mark);
                }
                Edit::Join => {
                    mark.offset = search.input.peek(mark, &mut |_| false).span.start;
                    intent.pending =
                        Some(Regap::Join(if token.gap == Gap::LineEnd { " " } else { "" }));
                }
                Edit::Delete => {
                    let begins_line =
                        tables.layout.has_margins() && !mark.layout.phase.follows_token();
                    mark = search.deleted(&heads, mark).1;
                    intent.delete(search, token, begins_line, mark);
                }
                Edit::Shift if token.matched == tables.unmatched() || heads.is_empty() => break,
                Edit::Shift => {
                    mark = token.next;
                    search.probe.read(&core::mem::take(&mut heads), token.matched, &mut heads);
                    intent.shift(search, token);
                }
            }
            if intent.tokens.len() > count {
                intent.heads = heads.clone();
                intent.mark = mark;
            }
            if number < edits.len() {
                intent.edited = intent.tokens.len();
                intent.end = intent.end.max(intent.reach);
            }
            let has_ended = edit == Edit::Shift && token.matched == TerminalId::END;
            if has_ended || heads.is_empty() || intent.tokens.len() >= intent.edited + CONTEXT {
                break;
            }
        }
        intent
    }

    fn insert(
        &mut self,
        search: &mut Search<'_, '_>,
        terminal: TerminalId,
        spelling: Option<&'static [u8]>,
        after: Mark,
    ) {
        let tables = search.probe.tables;
        match tables.layout.role(terminal) {
            Some(Empty::LineEnd) => self.pending = Some(Regap::Break),
            Some(_) => _ = self.pending.get_or_insert(Regap::Margin),
            None => {
                let at =
                    if tables.layout.is_used() { after.offset.max(self.reach) } else { self.reach };
                self.write_gap(search, at, after);
                let text = spelling
                    .and_then(|text| str::from_utf8(text).ok())
                    .or_else(|| tables.text(terminal));
                self.steps.push(Step::Insert {
                    insertion: Insertion { terminal, text: text.map(Cow::from) },
                    at,
                });
                self.tokens.push((terminal, spelling.unwrap_or_default().into()));
                self.reach = at;
            }
        }
    }

    /// A token that `begins_line` takes the blanks after it along, or they would add to the margin.
    fn delete(
        &mut self,
        search: &mut Search<'_, '_>,
        Ahead { matched, mut span, .. }: Ahead,
        begins_line: bool,
        after: Mark,
    ) {
        let tables = search.probe.tables;
        if tables.is_margin(matched, span) {
            self.pending.get_or_insert(Regap::Margin);
        } else if tables.is_layout(matched, span) {
            self.pending = Some(Regap::Join(" "));
        } else {
            self.write_gap(search, span.start, after);
            self.deletes_line_start |= begins_line && self.steps.is_empty();
            span.end += if begins_line { self.blanks_at(span.end) } else { 0 };
            self.steps.push(Step::Delete {
                span: span.range(),
                after: self.reach,
                is_plain: matched != tables.unmatched(),
            });
            self.reach = span.end;
        }
    }

    fn shift(&mut self, search: &mut Search<'_, '_>, Ahead { matched, span, next, .. }: Ahead) {
        let tables = search.probe.tables;
        if tables.is_layout(matched, span) {
            return;
        } else if matched != TerminalId::END {
            self.write_gap(search, span.start, next);
        }
        self.tokens.push((
            tables.layout.base(matched),
            self.text.get(span.range()).unwrap_or_default().into(),
        ));
        self.reach = if matched == TerminalId::END { self.text.len() } else { span.end };
    }

    /// Writes any pending edit of the gap that ends at `next`. The token there leads to `mark`.
    fn write_gap(&mut self, search: &mut Search<'_, '_>, next: usize, mark: Mark) {
        let Some(regap) = self.pending.take() else { return };
        let text = self.text;
        let layouter = search.input.layouter().filter(|_| search.probe.tables.layout.has_margins());
        let margin = layouter
            .map_or(indentation(text, self.reach), |own| own.margins.text(mark.layout.margin));
        let (span, new) = match regap {
            Regap::Break => {
                let blanks = self.blanks_at(self.reach).min(next - self.reach);
                (
                    self.reach..self.reach + blanks,
                    [line_end(text, next).as_bytes(), margin].concat(),
                )
            }
            // A comment must stay, and then there is no such text.
            Regap::Join(_) if !text[self.reach..next].trim_ascii().is_empty() => return,
            Regap::Join(blank) => (self.reach..next, blank.into()),
            Regap::Margin => {
                let start = line_start(text, next).max(self.reach);
                let old = &text[start..][..self.blanks_at(start)];
                let same = old.iter().zip(margin).take_while(|(old, new)| old == new).count();
                (start + same..start + old.len(), margin[same..].into())
            }
        };
        if !span.is_empty() {
            self.steps.push(Step::Delete { span: span.clone(), after: span.start, is_plain: true });
        }
        if !new.is_empty() {
            let text = String::from_utf8(new).ok().map(Cow::from);
            self.steps.push(Step::Insert {
                insertion: Insertion { terminal: TerminalId::END, text },
                at: span.end,
            });
        }
        self.reach = span.end;
        self.end = self.end.max(span.end);
    }

    fn blanks_at(&self, at: usize) -> usize {
        self.text[at..].iter().take_while(|byte| is_blank(byte)).count()
    }
}
