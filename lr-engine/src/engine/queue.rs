//! The tokens that have been read ahead, to choose among the steps of a fork or to decide a soft keyword.

use super::junctions::Allowance;
use super::memory::Head;
use super::probe::Probe;
use super::soft::{Meaning, Trial};
use crate::error::Stop;
use crate::source::{Expects, Held, Lexeme, LexemeOf, Mark, Source, StackJudge, Terminals};
use crate::tables::{ForkId, TerminalId};
use alloc::{boxed::Box, collections::VecDeque, vec::Vec};

/// Tokens that are known to be right, and that the real stack has not yet taken.
pub struct Queue<T: Terminals> {
    pub lexemes: VecDeque<LexemeOf<T>>,
    /// If the last of them can still be read in several ways.
    undecided: Option<Box<Undecided<T>>>,
    allowance: Allowance,
    /// Whether a fork is to be decided by those that are there.
    pub is_final: bool,
    /// The terminal that ended the production whose action has just failed, if that has no value.
    pub closer: Option<TerminalId>,
}

struct Undecided<T: Terminals> {
    trial: Trial,
    /// The soft keywords among its tokens.
    held: Vec<Held<T>>,
}

impl<T: Terminals> Queue<T> {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            lexemes: VecDeque::new(),
            undecided: None,
            allowance: Allowance::FULL,
            is_final: false,
            closer: None,
        }
    }

    /// That of the tokens at the back, while they are undecided.
    #[inline(always)]
    pub fn trial(&self) -> Option<&Trial> {
        self.undecided.as_ref().map(|undecided| &undecided.trial)
    }

    /// How many tokens at the front have their terminals for good.
    #[inline(always)]
    pub fn decided(&self) -> usize {
        self.lexemes.len() - self.trial().map_or(0, |trial| trial.length)
    }

    /// Reads on until more tokens are decided. Those that are have led to `heads`. The source may just
    /// have `refused` a soft keyword, since that can come in both ways.
    #[inline(never)]
    pub fn extend<I: Source<T>, E>(
        &mut self,
        probe: &mut Probe<'_>,
        heads: &[Head],
        (source, user): (&mut I, &T::User),
        mut refused: Option<TerminalId>,
    ) -> Result<(), Stop<I::Error, E>> {
        let fresh = || Box::new(Undecided { trial: Trial::new(heads), held: Vec::new() });
        let mut undecided = self.undecided.take().unwrap_or_else(fresh);
        let outcome = loop {
            let Undecided { trial, held } = &mut *undecided;
            let mut heads = trial.heads();
            let peek = &mut |mark, expects: Expects<'_>| source.peek(user, mark, expects);
            let cut = (!held.is_empty()).then(|| probe.choose_cut(&heads, Mark::NEXT, peek));
            if let Some(stays) = cut.flatten() {
                trial.keep(&stays);
                heads = trial.heads();
            }
            let tables = probe.tables;
            let mut takes = |terminal| heads.iter().any(|&head| probe.takes(head, terminal));
            let mut next = Lexeme::blank(T::origin());
            let pulled = match refused.take() {
                Some(keyword) => Err(Stop::Syntax(keyword)),
                None => source.pull(user, StackJudge::new(tables, true, &mut takes), &mut next),
            };
            let meaning = match pulled {
                Ok(()) => Meaning::Known(next.terminal),
                Err(Stop::Syntax(keyword)) => {
                    let fallback = tables.fallback(keyword).filter(|&fallback| takes(fallback));
                    let Some(fallback) = fallback else { break Err(Stop::Syntax(keyword)) };
                    let (token, span) = source.take_refused();
                    next = Lexeme::new(keyword, None, span);
                    held.push(Held { position: trial.length, keyword, fallback, token });
                    Meaning::Either { keyword, fallback }
                }
                Err(stop) => break Err(stop),
            };
            let length = trial.length;
            let outcome = trial.read(probe, meaning);
            self.lexemes.extend((trial.length > length).then_some(next));
            let may_go_on = self.allowance.pay(trial.take_steps(probe));
            if outcome.is_err() || held.is_empty() || !may_go_on || trial.is_decided(probe) {
                break outcome;
            }
        };
        // The trial's stacks must outlive this probe, if it has stopped for want of a right token.
        probe.memory.is_pinned = undecided.trial.length > 0;
        self.undecided = Some(undecided).filter(|_| probe.memory.is_pinned);
        outcome?;
        self.settle(probe, user)
    }

    /// Gives the undecided tokens the terminals of the best reading that is left, and their values.
    pub fn settle<L, E>(
        &mut self,
        probe: &mut Probe<'_>,
        user: &T::User,
    ) -> Result<(), Stop<L, E>> {
        let first = self.decided();
        let Some(undecided) = self.undecided.take() else { return Ok(()) };
        probe.memory.is_pinned = false;
        let fallbacks = undecided.trial.fallbacks(probe);
        for held in undecided.held {
            let lexeme = &mut self.lexemes[first + held.position];
            if let Err(keyword) = held.release(user, &fallbacks, lexeme) {
                self.lexemes.truncate(first);
                return Err(Stop::Syntax(keyword));
            }
        }
        Ok(())
    }

    /// The index of the only step of `fork` that `first` and the later tokens leave, or of the
    /// first that k tokens leave. There is none if `first` itself cannot come.
    pub fn decide<I: Source<T>, E>(
        &mut self,
        mut probe: Probe<'_>,
        (fork, first): (ForkId, TerminalId),
        (source, user): (&mut I, &T::User),
    ) -> Result<Option<usize>, Stop<I::Error, E>> {
        let (tables, mut rivals) = (probe.tables, Vec::new());
        for step in tables.fork(fork) {
            let mut heads = Vec::new();
            probe.advance((probe.start, step), first, &mut heads);
            rivals.push(heads);
        }
        let (mut read, mut last) = (0, first);
        loop {
            let mut left = (0..rivals.len()).filter(|&index| !rivals[index].is_empty());
            let (index, is_dry) = (left.next(), read == self.decided());
            // A soft keyword may have filled the queue further, and the step must suit all of that.
            let is_over = read + 1 >= tables.lookahead && is_dry || last == TerminalId::END;
            if left.next().is_none() || is_over || is_dry && self.is_final {
                return Ok(index);
            } else if is_dry {
                self.extend(&mut probe, &rivals.concat(), (source, user), None)?;
            }
            (read, last) = (read + 1, self.lexemes[read].terminal);
            for heads in &mut rivals {
                *heads = probe.after(core::mem::take(heads), [last]);
            }
        }
    }
}
