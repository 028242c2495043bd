//! Threaded code: one small loop that calls a function for each reduction, however large the grammar.
//!
//! Its stack holds plain states, so the engine can take a parse over anywhere, and hand it back.

use super::direct::DirectCode;
use super::driver::{Engine, Going};
use super::step::Stepper;
use crate::error::Stop;
use crate::sink::Sink;
use crate::source::{Lexeme, Source};
use crate::tables::{Automaton, ContextId, Move, StateId, TerminalId, Threaded};

impl<A: Automaton, I: Source<S::Terminals>, S: Sink, const CAREFUL: bool>
    Engine<'_, A, I, S, CAREFUL>
{
    /// Runs `code` from a state until it accepts. Of `form`, only what is sure counts.
    #[inline(always)]
    pub fn thread(
        &mut self,
        (code, form): (&'static Threaded, &'static DirectCode),
        mut context: StateId,
    ) -> Going<(), I, S> {
        self.form = form;
        loop {
            let mut next = code.forced(context);
            while next.reduces() {
                self.reduce_by(code, (&mut context, &mut next), None)?;
            }
            let terminal = self.pull(code.state(context))?;
            next = code.next(context, terminal);
            loop {
                if next.reduces() {
                    self.reduce_by(code, (&mut context, &mut next), Some(terminal))?;
                } else if next.pushes() {
                    break;
                } else if A::PROBES && next.forks() {
                    context = code.maker(context, next);
                    next = Move::of(self.tables(), self.decided_step(context)?);
                } else {
                    return if next.accepts() { Ok(()) } else { Err(Stop::Syntax(terminal)) };
                }
            }
            if CAREFUL && next.opens() {
                self.note_opener(1);
            }
            self.stack.push(code.maker(context, next))?;
            if !I::IS_DRY {
                self.take(next.has_value());
            }
            context = next.target();
        }
    }

    /// Makes the `next` move, and finds the one after it: on the `lookahead`, or without one.
    #[inline(always)]
    fn reduce_by(
        &mut self,
        code: &'static Threaded,
        (context, next): (&mut ContextId, &mut Move),
        lookahead: Option<TerminalId>,
    ) -> Going<(), I, S> {
        let production = next.production();
        if A::HAS_EMPTY && next.pushes() {
            let state = code.maker(*context, *next);
            self.call(production)?;
            self.raise(state)?;
            (*context, *next) = code.after(state, self.tables().rule(production), lookahead);
            return Ok(());
        }
        // These loads go on while the processor finds out which action it is.
        let (rule, count) = next.pops();
        self.lower(count);
        (*context, *next) = code.after(self.top(), rule, lookahead);
        Ok(self.call(production)?)
    }

    /// Gives the lookahead to the sink.
    #[inline(always)]
    fn take(&mut self, has_value: bool) {
        let (terminal, span) = (self.lookahead.terminal, self.lookahead.span.clone());
        if has_value {
            // The optimiser takes a variable apart, and so the value goes straight to its stack.
            let value = if I::REREADS && !A::PROBES { None } else { self.lookahead.value.take() };
            let mut own = Lexeme::new(terminal, value, span);
            self.source.complete(self.user, terminal, &mut own);
            self.sink.shift(terminal, own.value, own.span);
        } else if let Some(spans) = self.sink.spans() {
            spans.push(span);
        }
    }
}
