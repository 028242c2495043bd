//! What hears a parser's steps.

use super::spans::Spans;
use crate::error::{Error, Failure, Stop, SyntaxError};
use crate::input::{Grammar, Lexeme, Provenance};
use crate::span::Span;
use crate::tables::{ProductionId, StackId, TerminalId};
use core::fmt;

pub type User<S> = <<S as Sink>::Grammar as Grammar>::User;
pub type Token<S> = <<S as Sink>::Grammar as Grammar>::Token;
pub type Location<S> = <<S as Sink>::Grammar as Grammar>::Location;
pub type Kept<S> = <<S as Sink>::Grammar as Grammar>::Kept;
pub type LexemeOf<S> = Lexeme<<S as Sink>::Grammar>;
/// What a reduction gives.
pub type Acted<S> = Result<(), Failure<<S as Sink>::Error, Location<S>>>;
/// In these two, `L` is the lexer's error.
pub type ErrorOf<S, L> = Error<L, <S as Sink>::Error, Location<S>, Kept<S>>;
pub type StopOf<S, L> = Stop<L, <S as Sink>::Error, Location<S>>;
/// The value of `error`.
pub type Caught<S> = SyntaxError<Location<S>, Kept<S>>;

/// Hears a parser's shifts and reductions. All the methods from `insert` on are for recovery alone.
pub trait Sink {
    type Grammar: Grammar;
    /// What an action fails with.
    type Error;

    /// Whether `shift` looks at the token itself, which a text must then cut out.
    const TAKES_VALUES: bool = true;

    fn describe(_error: &Self::Error, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an action rejected the input")
    }

    /// Takes `lexeme`, which counts as `terminal`. It gives false if it can get no value: a guard that
    /// had to be asked again has changed its mind, or a broken token has no text to stand for it.
    fn shift(
        &mut self,
        user: &User<Self>,
        terminal: TerminalId,
        lexeme: &mut LexemeOf<Self>,
    ) -> bool;

    /// A reduction that fails has popped all its values.
    fn reduce(&mut self, user: &mut User<Self>, production: ProductionId) -> Acted<Self>;

    /// Hears where the lookahead starts, which `@start` may ask.
    #[inline(always)]
    fn foresee(&mut self, _start: &Location<Self>) {}

    /// There are none unless the grammar's actions use spans.
    fn spans(&mut self) -> Option<&mut Spans<Location<Self>>> {
        None
    }

    /// As `shift`, for a lexeme that has been inserted or is broken.
    fn insert(
        &mut self,
        user: &mut User<Self>,
        terminal: TerminalId,
        lexeme: &mut LexemeOf<Self>,
    ) -> bool {
        let extent = (lexeme.provenance == Provenance::Broken).then(|| lexeme.span.clone());
        let height = self.spans().map(|spans| spans.height());
        let has_value = self.push_placeholder(user, terminal) || self.shift(user, terminal, lexeme);
        if let Some((spans, height)) = self.spans().zip(height) {
            spans.take(height, None);
            spans.push_made_up(extent);
        }
        has_value
    }

    /// Pushes the `#[placeholder]` of `terminal`, if it has one.
    fn push_placeholder(&mut self, _user: &mut User<Self>, _terminal: TerminalId) -> bool {
        false
    }

    /// Hears of a token that is left out. The reductions before it may come later.
    fn skip(&mut self, _matched: TerminalId, _span: &Span<Location<Self>>) {}

    /// Drops the top value of `stack`, since its symbol is popped.
    fn discard(&mut self, _stack: StackId) {}

    /// Hears that all but `height` symbols have been popped, and that nothing takes their place.
    fn abandon(&mut self, height: usize) {
        self.spans().map(|spans| spans.take(height, None));
    }

    /// Shifts `error`. It stands for the symbols above `height`, and for any tokens that were `skipped`.
    fn catch(
        &mut self,
        height: usize,
        cause: &Caught<Self>,
        skipped: Option<Span<Location<Self>>>,
    ) {
        if let Some(spans) = self.spans() {
            let extent = spans.take(height, skipped);
            spans.push_made_up(extent);
        }
        self.push_error(cause);
    }

    fn push_error(&mut self, _cause: &Caught<Self>) {}
}
