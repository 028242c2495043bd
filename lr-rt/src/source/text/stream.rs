//! The tokens of a text, one after another.

use super::lexicon::{Lexer, Piece};
use super::memo::Memo;
use super::reader::{Finish, Read, Reader};
use super::slice::Slice;
use crate::error::{LexError, Stop};
use crate::source::{Expects, Judge, Lexeme, Source, Taker, Terminals};
use crate::span::Span;
use crate::tables::TerminalId;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// No call sees it, so that its fields can stay in registers.
pub struct Stream<'s, X: ?Sized, L> {
    pub(super) text: &'s X,
    /// What generated code may scan: nothing where it could repeat a run that has been noted.
    open: &'s [u8],
    pub(super) lexer: L,
    pub(super) finish: Finish<X>,
    memo: Memo,
    pub(super) span: Span,
    /// After an item that was not taken, the end of the one before.
    pub(super) before: usize,
}

impl<'s, X: Slice + ?Sized, L: Lexer> Stream<'s, X, L> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(text: &'s X, lexer: L, finish: Finish<X>) -> Self {
        let start =
            if text.bytes().starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
        let (open, memo) = (text.bytes(), Memo::default());
        Self { text, open, lexer, finish, memo, span: Span::at(start), before: start }
    }

    /// Lends the memo to a reader of the tables.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn with_reader<R>(
        &mut self,
        at: usize,
        read: impl FnOnce(&mut Reader<'s, X>) -> R,
    ) -> R {
        let Self { text, lexer, finish, .. } = *self;
        let memo = core::mem::take(&mut self.memo);
        let mut reader = Reader {
            tables: lexer.tables(),
            lexicon: lexer.lexicon(),
            text,
            finish,
            memo,
            is_peeking: false,
        };
        let outcome = read(&mut reader);
        self.open = if at < reader.memo.reach() { &[] } else { text.bytes() };
        core::mem::forget(core::mem::replace(&mut self.memo, reader.memo));
        outcome
    }

    /// The next token, where a contextual terminal may come.
    #[inline(never)]
    fn next_in_context(&mut self, expects: Expects<'_>) -> Read {
        let mut at = self.span.end;
        while let Some(&byte) = self.text.bytes().get(at) {
            let is_contested = self.lexer.lexicon().rivals(byte).next().is_some();
            let contested =
                is_contested.then(|| self.with_reader(at, |it| it.contested(at, expects)));
            let piece = match contested.flatten().unwrap_or_else(|| Ok(L::scan(self.open, at)))? {
                Piece { matched: Piece::UNSURE, .. } => {
                    self.with_reader(at, |it| it.ordinary(at, expects))?
                }
                sure => sure,
            };
            if piece.matched != Piece::SKIPPED {
                return Ok(piece);
            }
            at = piece.span.end;
        }
        Ok(Piece { matched: TerminalId::END, span: Span::at(self.span.end) })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, judge: &mut impl Judge) -> Read {
        if L::IS_CONTEXTUAL {
            return self.next_in_context(&mut |terminal| judge.expects(terminal));
        }
        let (end, piece) = (self.span.end, L::scan(self.open, self.span.end));
        if piece.matched != Piece::UNSURE {
            return Ok(piece);
        }
        self.with_reader(piece.span.start, |reader| token(reader, piece.span.start, end))
    }
}

/// The token from `at` on, after one that has ended at `end`.
#[cold]
#[inline(never)]
fn token<X: Slice + ?Sized>(reader: &mut Reader<'_, X>, at: usize, end: usize) -> Read {
    let piece = reader.token(at, &mut |_| false)?;
    Ok(if piece.matched == TerminalId::END {
        Piece { span: Span::at(end), ..piece }
    } else {
        piece
    })
}

impl<'s, X: Slice + ?Sized, L: Lexer, T: Terminals<Token = &'s X>> Source<T> for Stream<'s, X, L> {
    type Error = LexError;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pull<A>(
        &mut self,
        user: &T::User,
        mut judge: impl Judge,
        next: &mut Lexeme<T::Value>,
    ) -> Result<(), Stop<LexError, A>> {
        let before = self.span.end;
        let Piece { matched, span } = match self.next(&mut judge) {
            Ok(piece) => piece,
            Err((error, span)) => {
                (self.before, self.span) = (before, span);
                return Err(Stop::Lexer(error));
            }
        };
        self.span = span;
        let mut taker = Taker::new(judge, &mut next.value);
        taker.known = matched;
        let Ok(terminal) = taker.take::<T>(user, Some(self.text.part(span).unwrap_or(X::EMPTY)))
        else {
            self.before = before;
            return Err(Stop::Syntax(matched));
        };
        (next.terminal, next.span, next.is_inserted) = (terminal, span, false);
        Ok(())
    }

    #[inline(always)]
    fn span(&self) -> Span {
        self.span
    }
}
