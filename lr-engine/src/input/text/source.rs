//! The tokens of a text, one after another.

use super::reader::{Read, Reader};
use super::rereading::Rereading;
use super::slice::{Contents, Slice};
use crate::error::LexError;
use crate::input::source::{Fault, Grammar, Lexeme, Likely, Piece, Provenance, Source};
use crate::parser::{Ahead, Expects, Mark};
use crate::span::Span;
use crate::tables::{Finish, Functions, PatternId, Tables, TerminalId, unreachable};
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
        match self.with_reader(at, |reader| reader.token(at, &mut |_| false)) {
            Ok(Piece { matched: TerminalId::END, .. }) => {
                self.note(Ok(Piece::new(TerminalId::END, end, end)))
            }
            read => self.note(read),
        }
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
        let mut at = end;
        while let Some((&byte, lexicon)) = self.text.bytes().get(at).zip(tables.lexicon) {
            let contested = lexicon
                .is_contested(byte)
                .then(|| self.with_reader(at, |reader| reader.contested(at, expects)));
            let read = contested.flatten().unwrap_or_else(|| {
                let Piece { matched, span } = G::scan(self.scannable, at, Likely::ALL);
                let pattern = PatternId(matched.0);
                // A contextual terminal may begin within what a skip has matched.
                let is_sure = matched != Piece::UNSURE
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

    fn reread<R>(
        &mut self,
        at: usize,
        read: impl FnOnce(&mut Rereading, &mut Reader<'s>) -> R,
    ) -> R {
        let length = self.text.bytes().len();
        let mut rereading =
            self.rereading.take().unwrap_or_else(|| Box::new(Rereading::new(length)));
        let outcome = self.with_reader(at, |reader| read(&mut rereading, reader));
        self.rereading = Some(rereading);
        outcome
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
                let expects = &mut |matched| {
                    takes(matched) || tables.fallback(matched).is_some_and(&mut takes)
                };
                self.scan_in_context::<G>(user, end, expects)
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
    fn mark(&self, &end: &usize) -> Option<Mark> {
        Some(Mark(end))
    }

    fn peek(&mut self, Mark(at): Mark, expects: Expects<'_>) -> Ahead {
        // Whatever is noted lies beyond the next token that is really read.
        let Piece { matched, span } = self.reread(0, |all, reader| all.peek(reader, at, expects));
        Ahead { matched, span, next: Mark(span.end) }
    }

    fn read_past_faults(
        &mut self,
        expects: Expects<'_>,
        lexeme: &mut Lexeme<G>,
    ) -> Option<Fault<LexError, usize>> {
        let at = lexeme.span.end;
        let look = self.reread(at, |all, reader| all.read(reader, at, expects));
        lexeme.matched = look.piece.matched;
        lexeme.span = look.piece.span;
        if look.is_broken {
            lexeme.provenance = Provenance::Broken;
        } else if lexeme.matched != self.reader.tables.unmatched() {
            self.complete(lexeme);
        }
        look.fault.map(|(error, end)| Fault { error: Box::new(error), end })
    }

    fn token(&self, text: &'static [u8]) -> Option<&'s X> {
        X::of(text)
    }

    #[inline(always)]
    fn functions(&self) -> Option<Functions> {
        Some(self.reader.contents.functions())
    }
}
