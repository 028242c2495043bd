//! Finding a repair where the parser stands, and making it.

use super::choice::{Choice, STEPS_A_SEARCH};
use super::search::{Edit, Search};
use super::slips::{Doubt, Site};
use super::{Next, Outcome, Progress, Recovery, STEPS_AN_ERROR};
use crate::engine::Backend;
use crate::error::{ErrorKind, Repair, Scene, Stop, Terminal};
use crate::sink::{ErrorOf, Fate, Kept, Location, Value};
use crate::source::{Ahead, Expects, Lexeme, Mark, Recoverable, Reserve};
use crate::span::Span;
use crate::tables::{Automaton, Step, TerminalId, Trait};
use alloc::{boxed::Box, rc::Rc, vec::Vec};

impl<A: Automaton, S: Backend, I: Recoverable<S::Terminals>> Recovery<'_, A, S, I> {
    pub(super) fn insertable(&mut self) -> Rc<[TerminalId]> {
        let (tables, reserve) = (self.session.automaton.tables(), &self.buffer.reserve);
        self.insertable
            .get_or_insert_with(|| tables.insertables(|it| reserve.can_insert(it)).into())
            .clone()
    }

    /// The terminal of the last token, if that can be taken back: it lies on top of the stack, has no
    /// value, and has caused no action yet. That is how the `fn` after a lost `}` is found out.
    fn retractable(&self, matched: TerminalId) -> Option<TerminalId> {
        let (tables, stack) = (self.session.automaton.tables(), &self.session.stack);
        let is_settled = matches!(self.since_error, Progress::Shifted(_))
            && tables.lookahead == 1
            && self.session.queue.lexemes.is_empty()
            && tables.resync.is_none();
        let is_token = matched != TerminalId::END && matched != tables.unmatched();
        let &under =
            stack.below().last().filter(|_| !I::Reserve::IS_TEXT && is_settled && is_token)?;
        let last =
            tables.terminals().find(|&it| tables.step(under, it) == Step::Shift(stack.state))?;
        (!tables.hints.has(last, Trait::Valued) && tables.fallback(last).is_none()).then_some(last)
    }

    /// The edits that get past the next token, which matches `matched`.
    pub(super) fn search(&mut self, matched: TerminalId) -> Outcome<Option<Vec<Edit>>, S, I> {
        // While tokens are being skipped, a search that could not get far is not worth beginning.
        if self.since_error == Progress::Skipped
            && matched != TerminalId::END
            && self.steps < STEPS_A_SEARCH / 10
        {
            return Ok(None);
        }
        let (insertable, last) = (&*self.insertable(), self.retractable(matched));
        let Self { user, session, buffer, steps, errors, cascade, since_error, .. } = self;
        let ((mut probe, heads), given) = (session.probe(), STEPS_AN_ERROR.min(*steps));
        let site = |head, mark, back| Site {
            head,
            mark,
            back,
            favourites: Vec::new(),
            others: Some(Doubt::Usual),
        };
        let mut sites = Vec::from_iter(heads.iter().map(|&head| site(head, Mark::NEXT, 0)));
        sites.extend(last.zip(probe.beneath(1).pop()).map(|(_, head)| site(head, Mark::LAST, 1)));
        let ahead = &mut |mark, expects: Expects<'_>| match last.filter(|_| mark == Mark::LAST) {
            Some(matched) => Ahead { matched, span: Span::default(), next: Mark::NEXT },
            None => buffer.reserve.peek(user, mark, expects),
        };
        let mut search = Search { probe: &mut probe, ahead, insertable, steps: given };
        let choice = search.choose(&heads, Mark::NEXT, &sites, errors.len() > 1);
        *steps -= given - search.steps;
        if let (Progress::Shifted(distance), [_, _, ..]) = (*since_error, &**errors) {
            cascade.examine(&mut search, distance, choice.as_ref().map(|it| &*it.edits), errors);
        }
        search.steps = STEPS_A_SEARCH;
        let Some(Choice { edits, back }) = choice else {
            return Ok((matched == TerminalId::END)
                .then(|| search.completion(heads[0], false).ok())
                .flatten());
        };
        if let Some(last) = last.filter(|_| back > 0) {
            self.unwind(self.session.stack.height - 1, Fate::Unread)?;
            self.buffer.end = self.buffer.reserve.unread(last);
        }
        Ok(Some(edits))
    }

    /// Guards that depend on the actions can make an edit impossible after all, which ends them.
    pub(super) fn apply(&mut self, edits: &[Edit]) -> Outcome<(), S, I> {
        let mut error = self.errors.len() - 1;
        for &edit in edits {
            // A cascade may have been merged on the way. In a text, repairs stay in the order of their errors.
            let last = self.errors.len() - 1;
            error = if I::Reserve::IS_TEXT { last } else { error.min(last) };
            let next =
                match edit {
                    Edit::Delete => {
                        self.delete(error);
                        continue;
                    }
                    Edit::Shift => self.shift()?,
                    Edit::Insert(TerminalId::ERROR) => {
                        self.insert(TerminalId::ERROR, self.caught.as_ref().and_then(S::caught))?
                    }
                    Edit::Insert(id) => {
                        let (text, value) = self.buffer.reserve.spell(self.user, id);
                        let (next, at) = (self.insert(id, value), self.buffer.end.clone());
                        let terminal = Terminal::new(self.session.automaton.tables(), id);
                        let made = terminal.filter(|_| !matches!(next, Ok(Next::Wrong(_))));
                        self.errors[error]
                            .repairs_mut()
                            .extend(made.map(|terminal| Repair::Insert { terminal, at, text }));
                        next?
                    }
                };
            if matches!(next, Next::Wrong(_)) {
                break;
            }
        }
        Ok(())
    }

    fn insert(&mut self, terminal: TerminalId, value: Option<Value<S>>) -> Outcome<Next, S, I> {
        self.buffer.inserted =
            Some(Lexeme::new(terminal, value, Span::at(self.buffer.end.clone())));
        self.drive()
    }

    /// Deletes the next token as part of the repair of `error`; a lexer's error is one of its own.
    pub(super) fn delete(&mut self, mut error: usize) {
        let after = self.buffer.end.clone();
        let item = self.remove();
        if let Some(lexical) = item.error {
            self.report_lexical(lexical, Scene::new(after.clone(), item.span.clone(), None));
            error = self.errors.len() - 1;
        }
        let terminal = Terminal::new(self.session.automaton.tables(), item.matched);
        self.errors[error].repairs_mut().push(Repair::Delete {
            terminal,
            span: item.span.range(),
            after,
        });
        self.cascade.pass(false, &mut self.errors);
    }

    /// Whether the next item is a stray character between two others. No repair got past those before
    /// it, and a search at each would use up the steps.
    pub(super) fn is_amid_run(&mut self) -> bool {
        let Self { user, session, buffer, errors, .. } = self;
        let (unmatched, expects) =
            (session.automaton.tables().unmatched(), &mut |it| session.expects(it));
        errors.last().is_some_and(|last| last.run_end.is_some()) && {
            let next = buffer.reserve.peek(user, Mark::NEXT, expects);
            let after = buffer.reserve.peek(user, next.next, expects);
            after.matched == unmatched && after.span.start == next.span.end
        }
    }

    /// Stray characters in a row, as in a word that is no token, are one mistake.
    pub(super) fn report_lexical(
        &mut self,
        error: Box<I::Error>,
        scene: Scene<Location<S>, Kept<S>>,
    ) {
        let goes_on = |last: &&mut ErrorOf<S, I::Error>| {
            let end = last.run_end.as_ref().unwrap_or(&last.0.span.end);
            matches!(last.kind(), ErrorKind::Lexer(_))
                && I::Reserve::touches(end, &scene.span.start)
        };
        match self.errors.last_mut().filter(goes_on) {
            Some(last) => last.0.run_end = Some(scene.span.end),
            None => self.errors.push(self.session.error(Stop::Lexer(error), scene)),
        }
    }
}
