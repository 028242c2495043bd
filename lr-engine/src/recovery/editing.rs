//! Reading, inserting and leaving out single tokens, and keeping a record of that in the last error.

use super::recoverer::{Outcome, Progress, Recoverer, SourceText};
use crate::error::{Repair, Stop, Terminal, TextEdit};
use crate::input::layout::after_deletion;
use crate::input::{Fault, Lexeme, Provenance, Source};
use crate::mark::{LayoutState, Mark, Phase};
use crate::output::{LexemeOf, Location, Sink};
use crate::parser::{Parser, Refusal};
use crate::run::Replay;
use crate::span::Span;
use crate::tables::TerminalId;
use alloc::vec::Vec;

/// At most so many tokens stay undecided after a repair. The next repair would have to take them all again.
const MAX_UNDECIDED: usize = 1_000;

pub(super) type FaultOf<S, I> = Fault<<I as Source<<S as Sink>::Grammar>>::Error, Location<S>>;

impl<S: Sink, I: Source<S::Grammar>> Recoverer<'_, S, I> {
    /// Whether the input is a text that can be read again.
    pub fn has_lexer(&self) -> bool {
        self.replay.source.functions().is_some()
    }

    /// The lexeme that [`Self::read_next`] has read.
    pub fn next(&self) -> &LexemeOf<S> {
        &self.replay.window.lexemes[self.replay.window.next]
    }

    /// Makes sure that the window has the next lexeme, as a lexer reads it for a parser that `expects`
    /// such tokens. It gives the lexer's error there, unless that has been given before.
    pub fn read_next(
        &mut self,
        expects: &mut dyn FnMut(&mut Parser, TerminalId) -> bool,
    ) -> Option<FaultOf<S, I>> {
        let has_lexer = self.has_lexer();
        let replay = &mut self.replay;
        let window = &mut *replay.window;
        if has_lexer {
            let mut lexeme = window.blank(window.next);
            let fault =
                replay.source.read_past_faults(&mut |own| expects(replay.parser, own), &mut lexeme);
            window.lexemes.truncate(window.next);
            window.lexemes.push(lexeme);
            return fault;
        } else if window.next == window.lexemes.len() {
            self.faults.extend(window.read_ahead(replay.user, replay.source));
        }
        let next = &mut window.lexemes[window.next];
        let error = (next.provenance == Provenance::Faulty).then(|| self.faults.pop_front())??;
        next.provenance = Provenance::Read;
        Some(Fault { error, end: next.span.end.clone() })
    }

    /// Replays all the events. What the parser has taken so far can then no longer be changed.
    pub fn commit(&mut self) -> Outcome<(), S, I> {
        if self.replay.parser.undecided() > MAX_UNDECIDED {
            self.replay.parser.decide()?;
        }
        self.replay.pass_skipped();
        self.replay.commit()?;
        self.replay.window.fixed = self.replay.window.next;
        Ok(())
    }

    /// The same, with the soft keywords and forks decided that wait for more tokens.
    pub fn decide(&mut self) -> Outcome<(), S, I> {
        self.replay.parser.decide()?;
        self.commit()
    }

    /// Inserts `terminal` before the next token. It gives false if that cannot come after all, which a
    /// guard that depends on the actions can bring about.
    pub fn insert(&mut self, terminal: TerminalId) -> Outcome<bool, S, I> {
        // A keyword that is inserted is never its fallback.
        match self.replay.parser.take_as(terminal, None) {
            Ok(()) => {}
            Err(Refusal::Wrong) => return Ok(false),
            Err(Refusal::TooDeep) => return Err(Stop::TooDeep),
        }
        let token = self.spelling(terminal).and_then(|text| self.replay.source.token(text));
        let place = self.moved(|source, mark| source.after_insertion(mark, terminal));
        let at = place.span.end.clone();
        let lexeme = Lexeme { matched: terminal, token, provenance: Provenance::Inserted, ..place };
        self.forget_text_ahead();
        let window = &mut *self.replay.window;
        window.lexemes.insert(window.next, lexeme);
        window.next += 1;
        self.note_insertion(terminal, at);
        self.commit().map(|()| true)
    }

    /// An empty lexeme before the next token. In a text, `change` gives its mark from that of the last.
    fn moved(&mut self, change: impl FnOnce(&mut I, Mark) -> Mark) -> LexemeOf<S> {
        let Replay { source, window, .. } = &mut self.replay;
        let blank = window.blank(window.next);
        let mark = source.mark(&blank).map(|mark| change(source, mark));
        mark.and_then(|mark| source.at(mark)).unwrap_or(blank)
    }

    /// Deletes the gap before the next token.
    pub fn join(&mut self) -> Outcome<(), S, I> {
        self.read_next(&mut |_, _| false);
        let after = self.replay.window.end_before_next();
        let start = self.next().span.start.clone();
        self.note(Repair::Delete { terminal: None, span: after.clone()..start.clone(), after });
        let window = &mut *self.replay.window;
        let gap = Lexeme {
            matched: self.tables.unmatched(),
            span: Span::at(start),
            ..window.blank(window.next)
        };
        let layout = gap.layout;
        window.lexemes[window.next] = gap;
        self.leave_out(layout)
    }

    /// Deletes the next token, as part of a repair. A lexer's error there is an error of its own.
    pub fn delete(&mut self) -> Outcome<(), S, I> {
        if let Some(fault) = self.read_next(&mut Parser::expects) {
            self.report_fault(fault)?;
        }
        self.note_deletion();
        let window = &*self.replay.window;
        let is_empty = self.next_offsets().is_some_and(Span::is_empty);
        self.leave_out(after_deletion(self.tables, window.blank(window.next).layout, is_empty))
    }

    /// The span of the next token, if there is a text.
    pub fn next_offsets(&self) -> Option<Span> {
        self.view.as_ref().map(|view| self.next().span.map(view.offset))
    }

    /// Whether the next token is about the margin of its line.
    pub fn is_at_margin(&self) -> bool {
        self.next_offsets().is_some_and(|span| self.tables.is_margin(self.next().matched, span))
    }

    /// Skips the next token, since nothing else has got past it, and gives its span.
    pub fn skip(&mut self) -> Outcome<Span<Location<S>>, S, I> {
        let skipped = self.next().span.clone();
        self.steps += 1;
        self.since_error = Progress::Skipped;
        if let Some(repairs) = self.errors.last_mut().map(|error| error.repairs_mut()) {
            match repairs.last_mut() {
                Some(Repair::Skip { tokens, span }) => {
                    *tokens += 1;
                    span.end = skipped.end.clone();
                }
                _ => repairs.push(Repair::Skip { tokens: 1, span: skipped.clone().range() }),
            }
        }
        // A line still ends after it, but it opens and closes nothing.
        let window = &*self.replay.window;
        let phase = if self.is_at_margin() { Phase::UsedUp } else { self.next().layout.phase };
        self.leave_out(LayoutState { phase, ..window.blank(window.next).layout }).map(|()| skipped)
    }

    /// Whether the next token, or the one before, begins a comment that is never closed. The lexer has
    /// then cut `/*` into `/` and `*`. A long string counts too, if its `"""` has become `""` and a broken string.
    pub fn is_in_endless_comment(&self) -> bool {
        let Some(SourceText { editor, offset }) = &self.view else { return false };
        let window = &*self.replay.window;
        let previous = match window.next.checked_sub(1) {
            Some(index) => Some(window.lexemes[index].span.clone()),
            None => window.replayed.span_at(self.replay.parser.position.height),
        };
        let next = self.next();
        let broken =
            (next.provenance == Provenance::Broken).then(|| self.tables.layout.base(next.matched));
        previous
            .is_some_and(|span| editor.opens_endless_comment(self.tables, span.map(offset), broken))
            || editor.opens_endless_comment(self.tables, next.span.map(offset), None)
    }

    /// Skips all the tokens that are left, and reports none of the lexer's errors among them.
    pub fn skip_to_end(&mut self) -> Outcome<(), S, I> {
        while self.next().matched != TerminalId::END {
            self.skip()?;
            self.read_next(&mut |_, _| false);
        }
        Ok(())
    }

    /// `layout` is the lexer's state without the next token.
    fn leave_out(&mut self, layout: LayoutState) -> Outcome<(), S, I> {
        let window = &mut *self.replay.window;
        let lexeme = &mut window.lexemes[window.next];
        lexeme.provenance = Provenance::Skipped;
        lexeme.matched = self.tables.layout.base(lexeme.matched);
        lexeme.layout = layout;
        window.next += 1;
        window.taken += 1;
        self.forget_text_ahead();
        self.cascade.pass_skipped(&mut self.errors);
        self.commit()
    }

    /// Tells the sink that all the rest of the input is skipped. The parser must have taken none of the window.
    pub fn skip_rest(&mut self) {
        let replay = &mut self.replay;
        loop {
            if replay.window.lexemes.is_empty() {
                replay.window.read_ahead(replay.user, replay.source);
            }
            let Lexeme { matched, span, layout, .. } = &replay.window.lexemes[0];
            if *matched == TerminalId::END {
                return;
            }
            replay.sink.skip(self.tables.layout.base(*matched), span);
            replay.window.layout = *layout;
            replay.window.end = span.end.clone();
            replay.window.lexemes.advance(1);
        }
    }

    /// Takes the next token if it is a broken string or the like whose terminal can come, and says
    /// whether it has. An action gets a sound text in its place, as if a repair had replaced it.
    pub fn take_if_broken(&mut self, fault: &mut Option<FaultOf<S, I>>) -> Outcome<bool, S, I> {
        let &Lexeme { matched, provenance, .. } = self.next();
        if provenance != Provenance::Broken || !self.replay.parser.expects(matched) {
            return Ok(false);
        } else if let Some(fault) = fault.take() {
            self.report_fault(fault)?;
        }
        self.note_insertion(matched, self.replay.window.end_before_next());
        self.note_deletion();
        let token = self.spelling(matched).and_then(|text| self.replay.source.token(text));
        self.replay.window.lexemes[self.replay.window.next].token = token;
        self.replay.take_next()?;
        self.commit()?;
        self.since_error = Progress::Shifted(0);
        self.follows_broken = true;
        Ok(true)
    }

    /// Reports the lexer's error at the next lexeme.
    pub fn report_fault(&mut self, fault: FaultOf<S, I>) -> Outcome<(), S, I> {
        self.commit()?;
        let mut error = self.replay.error(Stop::Lexer(fault.error));
        error.0.run_end = Some(core::mem::replace(&mut error.0.span.end, fault.end));
        // The repair of the error before may reach over this one, and its edits from here on belong here.
        let start = self.view.as_ref().map(|view| (view.offset)(&error.0.span.start));
        let earlier = self.errors.last_mut().and_then(|last| last.0.edits.as_mut());
        let edits = earlier.zip(start).map(|(edits, start)| {
            edits.split_off(edits.partition_point(|edit| edit.span.end <= start))
        });
        self.report(error);
        self.note_edits(edits.unwrap_or_default());
        Ok(())
    }

    pub fn note_edits(&mut self, edits: Vec<TextEdit>) {
        if let Some(all) = self.errors.last_mut().and_then(|last| last.0.edits.as_mut()) {
            all.extend(edits);
        }
    }

    fn note_insertion(&mut self, id: TerminalId, at: Location<S>) {
        if let Some(terminal) = Terminal::new(self.tables, id).filter(|_| id != TerminalId::ERROR) {
            let text = self.spelling(id).and_then(|text| str::from_utf8(text).ok());
            self.note(Repair::Insert { terminal, at, text });
        }
    }

    /// Of the next token.
    fn note_deletion(&mut self) {
        let next = self.next();
        let terminal = Terminal::new(self.tables, next.matched)
            .filter(|_| next.provenance == Provenance::Read);
        let after = self.replay.window.end_before_next();
        self.note(Repair::Delete { terminal, span: next.span.clone().range(), after });
    }

    fn note(&mut self, repair: Repair<Location<S>>) {
        if let Some(error) = self.errors.last_mut() {
            error.repairs_mut().push(repair);
        }
    }

    /// After an edit, a contextual lexer may cut what follows in another way.
    fn forget_text_ahead(&mut self) {
        if self.has_lexer() {
            self.replay.window.lexemes.truncate(self.replay.window.next);
        }
    }

    fn spelling(&mut self, terminal: TerminalId) -> Option<&'static [u8]> {
        self.view.as_mut()?.editor.spelling(self.tables, self.tables.layout.base(terminal))
    }

    /// The terminals that a repair can make up, the likeliest first.
    pub fn insertable(&mut self) -> Vec<TerminalId> {
        let tables = self.tables;
        let all = self.insertable.take().unwrap_or_else(|| {
            tables.insertables(|terminal| {
                (tables.is_insertable(terminal) || self.is_salvaging && terminal != TerminalId::END)
                    && (!self.has_lexer()
                        || tables.layout.role(terminal).is_some()
                        || self.spelling(terminal).is_some())
            })
        });
        self.insertable.insert(all).clone()
    }
}
