//! The tokens of a text, one after another. A value is cut from the text only when it is shifted.

use super::lexer::{Lexer, Piece};
use super::reader::{Read, Reader};
use super::slice::Slice;
use crate::error::{LexError, Stop};
use crate::source::{Ahead, Expects, Judge, Lexeme, Likely, Mark, Source, Terminals, give};
use crate::span::Span;
use crate::tables::{Finish, PatternId, TerminalId, unreachable};
use alloc::boxed::Box;

/// No token matches it, so it can stand for the lexer's error.
const FAULT: TerminalId = TerminalId::ERROR;

pub struct Stream<'s, X: ?Sized, L> {
    pub(super) reader: Reader<'s, X>,
    /// What generated code may scan: nothing where it could repeat a run that has been noted.
    open: &'s [u8],
    pub(super) lexer: L,
    pub(super) span: Span,
    /// The end of the item before the last.
    pub(super) before: usize,
    fault: Option<Box<LexError>>,
}

impl<'s, X: Slice + ?Sized, L: Lexer> Stream<'s, X, L> {
    #[inline]
    pub(super) fn new(text: &'s X, lexer: L, finish: Finish<X>) -> Self {
        let (open, tables, lexicon) = (text.bytes(), lexer.tables(), lexer.lexicon());
        let start = lexicon.origin(open);
        let reader = Reader::new(tables, lexicon, text, finish);
        Self { reader, open, lexer, span: Span::at(start), before: start, fault: None }
    }

    /// Reads from the tables, when the next token begins at or after `at`.
    pub(super) fn with_reader<R>(
        &mut self,
        at: usize,
        read: impl FnOnce(&mut Reader<'s, X>) -> R,
    ) -> R {
        let outcome = read(&mut self.reader);
        self.open = if at < self.reader.memo.reach() { &[] } else { self.reader.text.bytes() };
        outcome
    }

    /// Goes on to what has been `read`.
    fn pass(&mut self, read: Read) -> TerminalId {
        let (matched, span) = match read {
            Ok(Piece { matched: TerminalId::END, .. }) => {
                (TerminalId::END, Span::at(self.span.end))
            }
            Ok(Piece { matched, span }) => (matched, span),
            Err((error, span)) => {
                self.fault = Some(error);
                (FAULT, span)
            }
        };
        self.span = span;
        matched
    }

    /// The one whole copy of the generated scanner, where no terminal is contextual.
    #[inline(never)]
    fn advance(&mut self) -> TerminalId {
        let Piece { matched, span } = L::scan(self.open, self.span.end, Likely::ALL);
        if matched == Piece::UNSURE {
            return self.advance_by_tables(span.start);
        }
        self.span = span;
        matched
    }

    #[cold]
    #[inline(never)]
    fn advance_by_tables(&mut self, at: usize) -> TerminalId {
        let read = self.with_reader(at, |reader| reader.token(at, &mut |_| false));
        self.pass(read)
    }

    /// The same, where a contextual terminal may come before each piece.
    #[inline(never)]
    fn advance_in_context(&mut self, expects: Expects<'_>) -> TerminalId {
        let mut at = self.span.end;
        while let Some(&byte) = self.reader.text.bytes().get(at) {
            let is_contested = self.lexer.lexicon().is_contested(byte);
            let contested =
                is_contested.then(|| self.with_reader(at, |it| it.contested(at, expects)));
            match contested.flatten().unwrap_or_else(|| self.ordinary(at, expects)) {
                Ok(skip) if skip.matched > self.lexer.tables().unmatched() => at = skip.span.end,
                read => return self.pass(read),
            }
        }
        self.pass(Ok(Piece::new(TerminalId::END, at, at)))
    }

    /// As [`Reader::ordinary`], by the generated scanner where that is sure.
    #[inline(always)]
    fn ordinary(&mut self, at: usize, expects: Expects<'_>) -> Read {
        let Piece { matched, span } = L::scan(self.open, at, Likely::ALL);
        if matched == Piece::UNSURE {
            return self.with_reader(at, |reader| reader.ordinary(at, expects));
        }
        let lexicon = self.lexer.lexicon();
        let may_be_interrupted = lexicon.comments(PatternId(matched.0)).is_some()
            && self.open[span.start + 1..span.end].iter().any(|&byte| lexicon.is_contested(byte));
        let interruption = may_be_interrupted.then(|| {
            self.with_reader(at, |reader| reader.interruption(PatternId(matched.0), span, expects))
        });
        Ok(Piece::new(matched, at, interruption.flatten().unwrap_or(span.end)))
    }

    /// The end of the text is none.
    pub(super) fn token(&self, span: Span) -> Option<&'s X> {
        self.reader.text.part(span).filter(|_| span.start < span.end)
    }

    #[cold]
    fn take_fault(&mut self) -> Box<LexError> {
        self.fault.take().unwrap_or_else(|| unreachable())
    }
}

impl<'s, X: Slice + ?Sized, L: Lexer, T: Terminals<Token = &'s X, Location = usize>> Source<T>
    for Stream<'s, X, L>
{
    type Error = LexError;
    const REREADS: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pull<A>(
        &mut self,
        _: &T::User,
        mut judge: impl Judge,
        next: &mut Lexeme<T::Value>,
    ) -> Result<(), Stop<LexError, A>> {
        let (before, likely) = (self.span.end, judge.likely());
        self.before = before;
        // Nothing may stand between an ending and the join, or the optimiser would not jump over that.
        let Piece { matched, span } = 'piece: {
            if !L::IS_CONTEXTUAL && likely != Likely::ALL {
                let piece = L::scan(self.open, before, likely);
                if piece.matched != Piece::UNSURE {
                    break 'piece piece;
                }
            }
            let matched = match L::IS_CONTEXTUAL {
                true => self.advance_in_context(&mut |terminal| judge.expects(terminal)),
                false => self.advance(),
            };
            if matched == FAULT {
                return Err(Stop::Lexer(self.take_fault()));
            }
            Piece { matched, span: self.span }
        };
        self.span = span;
        let terminal = judge.counts_as(matched).ok_or(Stop::Syntax(matched))?;
        (next.terminal, next.span, next.is_inserted) = (terminal, span, false);
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn complete(&mut self, user: &T::User, terminal: TerminalId, lexeme: &mut Lexeme<T::Value>) {
        let text = self.reader.text.part(lexeme.span).unwrap_or_else(|| unreachable());
        give::<T>(user, (terminal, text), &mut lexeme.value);
    }

    fn peek(&mut self, _: &T::User, mark: Mark, expects: Expects<'_>) -> Option<Ahead> {
        let here = self.span.end;
        let Piece { matched, span } = self.with_reader(here, |reader| {
            reader.is_peeking = true;
            let piece = reader.glance(here + mark.distance(), expects);
            reader.is_peeking = false;
            piece
        });
        Some(Ahead { matched, span, next: Mark::at(span.end - here) })
    }

    #[inline(always)]
    fn span(&self) -> Span {
        self.span
    }

    fn before(&self) -> usize {
        self.before
    }

    fn take_token(&mut self) -> Option<&'s X> {
        self.token(self.span)
    }
}
