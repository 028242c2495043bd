//! The tokens of a text, one after another.

use super::reader::{Read, Reader};
use super::rereading::{Look, Rereading};
use super::slice::{Contents, Slice};
use crate::error::{LexError, Scene};
use crate::input::Piece;
use crate::input::layout::Layouter;
use crate::input::source::{Fault, Grammar, Lexeme, Likely, Provenance, Source};
use crate::mark::Mark;
use crate::parser::{Ahead, Expects};
use crate::span::Span;
use crate::tables::{Empty, Finish, Functions, PatternId, Tables, TerminalId, unreachable};
use alloc::boxed::Box;

/// No token matches it, so it can stand for the lexer's error.
const FAULT: TerminalId = TerminalId::ERROR;

pub struct Text<'s, X: ?Sized> {
    pub(crate) text: &'s X,
    pub(crate) reader: Reader<'s>,
    /// What the scanner may read. It is empty where that could repeat a run which the reader has noted.
    scannable: &'s [u8],
    /// The span and any error of the last token that was not read inline.
    span: Span,
    fault: Option<Box<LexError>>,
    rereading: Option<Box<Rereading>>,
    layouter: Layouter,
}

impl<'s, X: Slice + ?Sized> Text<'s, X> {
    /// `finish` calls the functions after `then`.
    #[inline]
    pub fn new(tables: &'static Tables, text: &'s X, finish: Finish<X>) -> Self {
        Self::with_contents(tables, text, text.contents(finish))
    }

    #[inline]
    pub(crate) fn with_contents(
        tables: &'static Tables,
        text: &'s X,
        contents: Contents<'s>,
    ) -> Self {
        let reader = Reader::new(tables, contents);
        Self {
            text,
            reader,
            scannable: text.bytes(),
            span: Span::default(),
            fault: None,
            rereading: None,
            layouter: Layouter::default(),
        }
    }

    /// Lets the reader work, where the next token begins at or after `at`.
    fn with_reader<R>(&mut self, at: usize, read: impl FnOnce(&mut Reader<'s>) -> R) -> R {
        let outcome = read(&mut self.reader);
        self.scannable = if at < self.reader.memo.reach() { &[] } else { self.text.bytes() };
        outcome
    }

    fn note(&mut self, read: Read) -> TerminalId {
        let Piece { matched, span } = read.unwrap_or_else(|(error, span)| {
            self.fault = Some(Box::new(error));
            Piece { matched: FAULT, span }
        });
        self.span = span;
        matched
    }

    /// The token after `end`, by the one whole copy of the scanner. No terminal is contextual.
    #[inline(never)]
    fn scan<G: Grammar>(&mut self, end: usize) -> TerminalId {
        let Piece { matched, span } = G::scan(self.scannable, end, Likely::ALL);
        if matched == Piece::UNSURE {
            return self.read_from_tables(end, span.start);
        }
        self.span = span;
        matched
    }

    /// The scanner has skipped as far as `at`.
    #[cold]
    #[inline(never)]
    fn read_from_tables(&mut self, end: usize, at: usize) -> TerminalId {
        self.reader.begin_gap(end);
        let read = self.with_reader(at, |reader| reader.token_from(at, &mut |_| false));
        self.note(read)
    }

    /// The token after `end`, where a contextual terminal may come before each piece.
    #[inline(never)]
    fn scan_in_context<G: Grammar>(
        &mut self,
        user: &G::User,
        end: usize,
        expects: Expects<'_>,
    ) -> TerminalId {
        let tables = G::tables(user);
        self.reader.begin_gap(end);
        let mut at = end;
        while let Some((&byte, lexicon)) = self.text.bytes().get(at).zip(tables.lexicon) {
            let contested = lexicon
                .is_contested(byte)
                .then(|| self.with_reader(at, |reader| reader.contested(at, expects)));
            let read = contested.flatten().unwrap_or_else(|| {
                let Piece { matched, span } = G::scan(self.scannable, at, Likely::ALL);
                let pattern = PatternId(matched.0);
                // A contextual terminal may begin within what a skip has matched, and a verbatim one allows no skip.
                let is_sure = matched != Piece::UNSURE
                    && (!tables.is_skip(pattern) || lexicon.verbatims.bytes.is_empty())
                    && (lexicon.comments(pattern).is_none()
                        || !self.scannable[span.start + 1..span.end]
                            .iter()
                            .any(|&byte| lexicon.is_contested(byte)));
                match is_sure {
                    true => Ok(Piece { matched, span }),
                    false => self.with_reader(at, |reader| reader.ordinary(at, expects)),
                }
            });
            match read {
                Ok(skip) if tables.is_skip(PatternId(skip.matched.0)) => at = skip.span.end,
                read => return self.note(read),
            }
        }
        self.note(Ok(Piece::new(TerminalId::END, end, end)))
    }

    /// The token after `lexeme` in a grammar with layout, where it may be an empty one.
    #[inline(never)]
    fn scan_with_layout<G: Grammar<Location = usize>>(
        &mut self,
        user: &G::User,
        expects: Expects<'_>,
        lexeme: &mut Lexeme<G>,
    ) -> Result<(), Box<LexError>> {
        let tables = G::tables(user);
        let text = self.text.bytes();
        let mark = Mark { offset: lexeme.span.end, layout: lexeme.layout };
        let token = self.layouter.further_dedent(tables, text, mark).unwrap_or_else(|| {
            let matched = match tables.is_contextual() {
                true => self.scan_in_context::<G>(user, mark.offset, expects),
                false => self.scan::<G>(mark.offset),
            };
            let piece = Piece {
                matched: if matched == FAULT { tables.unmatched() } else { matched },
                span: self.span,
            };
            let line = self.reader.line(Span { start: mark.offset, end: piece.span.start });
            self.layouter.next(tables, text, mark, piece, line, expects)
        });
        lexeme.set(token);
        // A fault that an empty token comes before is met again.
        self.fault.take().filter(|_| token.span == self.span).map_or(Ok(()), Err)
    }

    /// The next token with a text after `at`, as recovery reads it.
    fn look(&mut self, at: usize, expects: Expects<'_>, is_search: bool) -> Look {
        let length = self.text.bytes().len();
        let mut rereading =
            self.rereading.take().unwrap_or_else(|| Box::new(Rereading::new(length)));
        // Whatever a search notes lies beyond the next token that is really read.
        let next = if is_search { 0 } else { at };
        let look = self.with_reader(next, |reader| rereading.look(reader, at, expects, is_search));
        self.rereading = Some(rereading);
        look
    }

    /// The token at `mark`, and the look at it unless it is an empty one.
    fn reread(
        &mut self,
        mark: Mark,
        expects: Expects<'_>,
        is_search: bool,
    ) -> (Ahead, Option<Look>) {
        let Reader { tables, text, .. } = self.reader;
        if let Some(dedent) = self.layouter.further_dedent(tables, text, mark) {
            return (dedent, None);
        }
        let look = self.look(mark.offset, expects, is_search);
        let Look { piece, line, .. } = look;
        let token = match tables.layout.is_used() {
            true => self.layouter.next(tables, text, mark, piece, line, expects),
            false => Ahead::plain(piece.matched, piece.span, piece.span.end),
        };
        (token, (token.span == look.piece.span).then_some(look))
    }
}

impl<'s, X: Slice + ?Sized, G: Grammar<Token = &'s X, Location = usize>> Source<G> for Text<'s, X> {
    type Error = LexError;

    #[inline]
    fn start(&self) -> usize {
        self.reader.lexicon.origin(self.text.bytes())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(
        &mut self,
        user: &G::User,
        likely: Likely,
        mut takes: impl FnMut(TerminalId) -> bool,
        lexeme: &mut Lexeme<G>,
    ) -> Result<(), Box<LexError>> {
        let tables = G::tables(user);
        let end = lexeme.span.end;
        let mut expects =
            |matched| takes(matched) || tables.fallback(matched).is_some_and(&mut takes);
        if tables.layout.is_used() {
            return self.scan_with_layout(user, &mut expects, lexeme);
        }
        // Nothing may stand between the scanner's ending and the parser's case for that terminal, or
        // the optimiser would not join the two.
        let piece = 'piece: {
            if likely != Likely::ALL {
                let piece = G::scan(self.scannable, end, likely);
                if piece.matched != Piece::UNSURE {
                    break 'piece piece;
                }
            }
            let matched = if tables.is_contextual() {
                self.scan_in_context::<G>(user, end, &mut expects)
            } else {
                self.scan::<G>(end)
            };
            if matched == FAULT {
                lexeme.matched = tables.unmatched();
                lexeme.span = self.span;
                return Err(self.fault.take().unwrap_or_else(|| unreachable()));
            }
            Piece { matched, span: self.span }
        };
        lexeme.matched = piece.matched;
        lexeme.span = piece.span;
        Ok(())
    }

    /// The end of the text has no token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn complete(&self, lexeme: &mut Lexeme<G>) {
        lexeme.token = self.text.part(lexeme.span).filter(|_| lexeme.matched != TerminalId::END);
    }

    #[inline(always)]
    fn mark(&self, lexeme: &Lexeme<G>) -> Option<Mark> {
        Some(Mark { offset: lexeme.span.end, layout: lexeme.layout })
    }

    fn peek(&mut self, mark: Mark, expects: Expects<'_>) -> Ahead {
        self.reread(mark, expects, true).0
    }

    fn read_past_faults(
        &mut self,
        expects: Expects<'_>,
        lexeme: &mut Lexeme<G>,
    ) -> Option<Fault<LexError, usize>> {
        let (token, look) =
            self.reread(Mark { offset: lexeme.span.end, layout: lexeme.layout }, expects, false);
        lexeme.set(token);
        if look.is_some_and(|look| look.is_broken) {
            lexeme.provenance = Provenance::Broken;
        } else if lexeme.matched != self.reader.tables.unmatched() {
            self.complete(lexeme);
        }
        let (error, end) = self.rereading.as_mut()?.new_fault(look?)?;
        Some(Fault { error: Box::new(error), end })
    }

    /// An indent or a dedent lies on the line before, but an error there is about the margin.
    #[cold]
    fn scene(&mut self, before: usize, lexeme: &Lexeme<G>) -> Scene<usize, G::Kept> {
        let is_margin = self.reader.tables.is_margin(lexeme.matched, lexeme.span);
        let margin = is_margin
            .then(|| self.look(lexeme.span.end, &mut |_| false, true).line.margin)
            .flatten();
        Scene {
            gap: lexeme.gap,
            ..Scene::new(before, margin.unwrap_or(lexeme.span), lexeme.kept())
        }
    }

    fn may_insert(&mut self, mark: Mark, terminal: TerminalId) -> bool {
        let Reader { tables, text, .. } = self.reader;
        if !tables.layout.is_used()
            || mark.layout.phase.follows_token() && tables.layout.role(terminal).is_none()
        {
            return true;
        }
        let Look { piece, line, .. } = self.look(mark.offset, &mut |_| false, true);
        self.layouter.may_insert(tables, text, mark, piece, line, terminal)
    }

    fn after_insertion(&mut self, mark: Mark, terminal: TerminalId) -> Mark {
        let Reader { tables, text, .. } = self.reader;
        if !tables.layout.is_used() {
            return mark;
        }
        let is_mid_line =
            mark.layout.phase.follows_token() || tables.layout.terminal(Empty::LineEnd).is_none();
        let start = if is_mid_line {
            mark.offset
        } else {
            self.look(mark.offset, &mut |_| false, true).piece.span.start
        };
        self.layouter.after_insertion(tables, text, mark, start, terminal)
    }

    fn at(&self, mark: Mark) -> Option<Lexeme<G>> {
        Some(Lexeme { layout: mark.layout, ..Lexeme::after(mark.offset) })
    }

    fn layouter(&mut self) -> Option<&mut Layouter> {
        Some(&mut self.layouter)
    }

    fn token(&self, text: &'static [u8]) -> Option<&'s X> {
        X::of(text)
    }

    #[inline(always)]
    fn functions(&self) -> Option<Functions> {
        Some(self.reader.contents.functions())
    }
}
