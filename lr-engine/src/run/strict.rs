//! `parse_` in a grammar with known mistakes: the usual loop, on a sink that fails at the first of them.

use super::parse::{Run, run_tables};
use crate::error::{Failure, Stop};
use crate::input::{Grammar, Source};
use crate::output::{Acted, LexemeOf, Location, Sink, StopOf, User, Watch};
use crate::span::Span;
use crate::tables::{ProductionId, TerminalId};

struct Strict<'s, S: Sink> {
    sink: &'s mut S,
    watch: Watch<Location<S>>,
    /// Whether the next token has been read since the last shift.
    has_lookahead: bool,
}

/// As [`run_tables`].
#[inline(always)]
pub fn run_strictly<S: Sink, I: Source<S::Grammar>>(
    run: &mut Run<'_, S::Grammar, I>,
    sink: &mut S,
) -> Result<(), StopOf<S, I::Error>> {
    let mut strict = Strict { sink, watch: Watch::new(run.before.clone()), has_lookahead: false };
    let outcome = run_tables(run, &mut strict);
    // A wrong token can cause reductions before it is found out, and that is no reason to blame a mistake.
    if strict.has_lookahead
        && matches!(&outcome, Err(Stop::Action(failure)) if failure.is_mistake())
    {
        run.parser.stack.roll_back();
        if !run.parser.may_read(run.lookahead.matched) {
            return Err(Stop::Syntax(run.lookahead.matched));
        }
    }
    outcome
}

impl<S: Sink> Sink for Strict<'_, S> {
    type Grammar = S::Grammar;
    type Error = S::Error;
    const TAKES_VALUES: bool = S::TAKES_VALUES;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shift(&mut self, user: &User<S>, terminal: TerminalId, lexeme: &mut LexemeOf<S>) -> bool {
        if S::TAKES_VALUES {
            self.watch.shift(&lexeme.span);
            self.has_lookahead = false;
        }
        self.sink.shift(user, terminal, lexeme)
    }

    #[inline(always)]
    fn reduce(&mut self, user: &mut User<S>, production: ProductionId) -> Acted<S> {
        let tables = S::Grammar::tables(user);
        if !S::TAKES_VALUES && tables.is_mistake(production) {
            // A syntax tree begins again at any error, so it needs no span.
            return Err(Failure::mistake(Span::at(S::Grammar::origin()), ""));
        } else if S::TAKES_VALUES
            && let Some(mut found) = self.watch.reduce(tables, production)
        {
            return Err(found.swap_remove(0));
        }
        self.sink.reduce(user, production)
    }

    #[inline(always)]
    fn foresee(&mut self, start: &Location<S>) {
        self.has_lookahead = S::TAKES_VALUES;
        self.sink.foresee(start);
    }
}
