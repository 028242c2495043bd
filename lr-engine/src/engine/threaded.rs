//! Threaded code: one small loop that calls a function for each reduction, however large the grammar.
//!
//! Its stack holds plain states, so the engine can take a parse over anywhere, and hand it back.

use super::direct::DirectCode;
use super::driver::{Engine, Going};
use super::step::Stepper;
use crate::error::Stop;
use crate::sink::{Sink, User, Value};
use crate::source::{Lexeme, Receiver, Source, Terminals, give};
use crate::tables::{Automaton, Context, Move, StateId, TerminalId, Threaded};

impl<A: Automaton, I: Source<S::Terminals>, S: Sink, const CAREFUL: bool>
    Engine<'_, A, I, S, CAREFUL>
{
    /// Runs `code` from a state until it accepts. Of `form`, only what is sure counts.
    #[inline(always)]
    pub fn thread(
        &mut self,
        (code, form): (&'static Threaded, &'static DirectCode),
        start: StateId,
    ) -> Going<(), I, S> {
        self.form = form;
        let mut context = code.context(start);
        loop {
            while context.is_forced() {
                context = self.reduce_then(code, (context, context.default()), |it| it)?;
            }
            let terminal = self.pull(context.state())?;
            let mut next = code.next(context, terminal);
            loop {
                if next.reduces() {
                    (context, next) = self.reduce_then(
                        code,
                        (context, next),
                        #[inline(always)]
                        |it| (it, code.next(it, terminal)),
                    )?;
                } else if next.pushes() {
                    break;
                } else if A::PROBES && next.forks() {
                    context = code.context(context.maker(next));
                    next = code.move_for(self.tables(), self.decided_step(context.state())?);
                } else {
                    return if next.accepts() { Ok(()) } else { Err(Stop::Syntax(terminal)) };
                }
            }
            if CAREFUL && next.opens() {
                self.note_opener(1);
            }
            self.stack.push(context.maker(next))?;
            if !I::IS_DRY {
                self.take(next.has_value());
            }
            context = code.context(next.target());
        }
    }

    /// Makes the `next` move of a context, and gives what `look` finds in the one that it leads to.
    #[inline(always)]
    fn reduce_then<R>(
        &mut self,
        code: &'static Threaded,
        (context, next): (Context, Move),
        look: impl FnOnce(Context) -> R,
    ) -> Going<R, I, S> {
        let production = next.production();
        if A::HAS_EMPTY && next.pushes() {
            let state = context.maker(next);
            self.call(production)?;
            self.raise(state)?;
            return Ok(look(code.goto(state, code.key(self.tables(), production))));
        }
        // These loads go on while the processor finds out which action it is.
        let (key, count) = next.pops();
        self.lower(count);
        let found = look(code.goto(self.top(), key));
        self.call(production)?;
        Ok(found)
    }

    /// Gives the lookahead to the sink.
    #[inline(always)]
    fn take(&mut self, has_value: bool) {
        let (terminal, span) = (self.lookahead.terminal, self.lookahead.span.clone());
        if has_value && !(I::REREADS && S::Terminals::DEFERS) {
            // The optimiser takes a variable apart, and so the value goes straight to its stack.
            let value = if I::REREADS && !A::PROBES { None } else { self.lookahead.value.take() };
            let mut own = Lexeme::new(terminal, value, span);
            self.source.complete(self.user, terminal, &mut own);
            self.sink.shift(terminal, own.value, own.span);
            return;
        }
        if let Some(spans) = self.sink.spans() {
            spans.push(span);
        }
        if has_value {
            take_apart(self.sink, self.user, self.source);
        }
    }
}

/// Moves the value of a token to its stack. Inlined, the optimiser would load all of the token in
/// pieces before it knew which it needs.
#[inline(never)]
fn take_apart<S: Sink>(sink: &mut S, user: &User<S>, source: &mut impl Source<S::Terminals>) {
    if let Some(token) = source.take_token() {
        give::<S::Terminals>(user, (TerminalId::END, token), Onto(sink));
    }
}

struct Onto<'s, S>(&'s mut S);

impl<S: Sink> Receiver<Value<S>> for Onto<'_, S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn receive(&mut self, value: Option<Value<S>>) {
        self.0.stack(value);
    }
}
