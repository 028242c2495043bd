//! Going on where `recover_` gives up, for a sink that wants every token and needs no values.

use super::cascade::Cascade;
use super::choice::SOON;
use super::{Outcome, Progress, Recovering, Recovery, STEPS_STORED};
use crate::engine::Backend;
use crate::sink::User;
use crate::source::{Recoverable, Reserve};
use crate::tables::{Automaton, StateId, TerminalId};

/// The errors are those of [`super::recover`]. There is a value if the sink has been given a sentence.
pub fn salvage<S: Backend, I: Recoverable<S::Terminals>>(
    entry: (impl Automaton, StateId),
    user: &mut User<S>,
    input: I,
    sink: &mut S,
) -> Recovering<S, I> {
    let mut is_fresh = true;
    Recovery::<_, S, I>::new(entry, user, input, sink)
        .salvage(|it| it.run(core::mem::take(&mut is_fresh)))
}

impl<A: Automaton, S: Backend, I: Recoverable<S::Terminals>> Recovery<'_, A, S, I> {
    pub(super) fn salvage(
        mut self,
        mut run: impl FnMut(&mut Self) -> Outcome<bool, S, I>,
    ) -> Recovering<S, I> {
        let mut recovered = self.complete(&mut run);
        // After `max_depth` the sink is ahead of the stack.
        if recovered.value.is_none() && !recovered.errors.last().is_some_and(|it| it.is_too_deep())
        {
            let tables = self.session.automaton.tables();
            let all = tables
                .terminals()
                .filter(|&it| it != TerminalId::END && self.buffer.reserve.can_insert(it));
            (self.insertable, self.is_salvaging) = (Some(all.collect()), true);
            (self.steps, self.quiet, self.since_error) = (STEPS_STORED, 0, Progress::Shifted(SOON));
            self.cascade = Cascade::default();
            recovered.value = self.complete(run).value;
        }
        if recovered.value.is_none() {
            self.drain();
        }
        recovered
    }

    /// Skips all that is left.
    fn drain(&mut self) {
        for lexeme in self.session.queue.lexemes.iter().filter(|it| !it.is_inserted) {
            if lexeme.terminal == TerminalId::END {
                return;
            }
            self.sink.skip(lexeme.terminal, &lexeme.span);
        }
        loop {
            let item = self.buffer.remove(self.user, &mut |_| false);
            if item.matched == TerminalId::END {
                return;
            }
            self.sink.skip(item.matched, &item.span);
        }
    }
}
