//! Saying what is wrong with a text that cannot be cut into tokens.

use super::slice::{first_character, width};
use crate::characters::{is_letter, is_line_end};
use crate::error::{LexError, Terminal};
use crate::parser::Expects;
use crate::span::Span;
use crate::tables::{DfaState, Lexicon, PatternId, Tables, TerminalId};

/// A closing quote is looked for in so many bytes.
const MAX_LINE: usize = 256;

/// Whether `text` is one word, or one character that opens no string.
pub fn is_stray(text: &[u8]) -> bool {
    let count = str::from_utf8(text).map_or(text.len(), |text| text.chars().count());
    text.iter().all(is_letter) || count == 1 && text != b"\""
}

pub struct Faults<'f> {
    pub tables: &'static Tables,
    pub lexicon: &'static Lexicon,
    pub text: &'f [u8],
}

/// How far the lexer's automaton has come.
#[derive(Clone, Copy)]
struct Run {
    end: usize,
    state: DfaState,
    /// The last state that any number of blanks leave as it is: that within a string or a comment.
    inside: Option<DfaState>,
}

impl Faults<'_> {
    pub fn mention(&self, pattern: PatternId) -> &'static str {
        match pattern.0.checked_sub(self.tables.unmatched().0 + 1) {
            Some(skip) => self.lexicon.skips[skip as usize],
            None => self.tables.mention(TerminalId(pattern.0)),
        }
    }

    /// The error of a `pattern` that has been `begun`, and cannot go on.
    pub fn unfinished(&self, pattern: PatternId, begun: Span) -> LexError {
        let what = self.mention(pattern);
        let rest = &self.text[begun.end..];
        let backslashes = self.text[begun.range()].iter().rev().take_while(|&&byte| byte == b'\\');
        LexError::Unfinished {
            terminal: Terminal::new(self.tables, TerminalId(pattern.0)),
            what,
            noun: self.tables.hints.noun(TerminalId(pattern.0)).unwrap_or(what),
            length: begun.end - begun.start,
            found: (!rest.is_empty()).then(|| first_character(rest).unwrap_or('\u{fffd}')),
            is_escape: backslashes.count() % 2 == 1,
        }
    }

    /// The error of a `pattern` that has matched, and whose `#[not_before]` refuses the next character.
    fn touching(&self, pattern: PatternId, matched: Span) -> LexError {
        let id = TerminalId(pattern.0);
        LexError::Touching {
            terminal: Terminal::new(self.tables, id),
            noun: self.tables.hints.noun(id).unwrap_or(self.mention(pattern)),
            found: first_character(&self.text[matched.end..]).unwrap_or('\u{fffd}'),
        }
    }

    /// Why nothing matches from `state` at `start`, and the span of all that is lost to that.
    #[cold]
    pub fn no_match(
        &self,
        start: usize,
        state: DfaState,
        expects: Expects<'_>,
    ) -> (LexError, Span) {
        let run = self.longest_run(Span::at(start), state, expects);
        if let Some(pattern) = self.lexicon.winner(run.state) {
            let span = Span { start, end: run.end };
            return (self.touching(pattern, span), span);
        } else if run.end > start {
            let error = self.unfinished(self.lexicon.aim(run.state), Span { start, end: run.end });
            return (error, Span { start, end: self.give_up(start, run) });
        }
        let rest = &self.text[start..];
        let error = first_character(rest).map_or(LexError::StrayByte(rest[0]), LexError::Stray);
        (error, Span { start, end: start + width(rest) })
    }

    /// What was begun at a `token` and not finished, so that the lexer fell back to that shorter match.
    /// It is a skip, as with the `/` of an unclosed `/*`, or an expected terminal.
    pub fn abandoned(&self, token: Span, expects: Expects<'_>) -> Option<(LexError, Span)> {
        let run = self.longest_run(token, DfaState::ORDINARY, expects);
        if run.end <= token.end || self.lexicon.winner(run.state).is_some() {
            return None;
        }
        let aim = self.lexicon.aim(run.state);
        let could_come = self.tables.is_skip(aim) || expects(TerminalId(aim.0));
        let error = self.unfinished(aim, Span { end: run.end, ..token });
        could_come.then(|| (error, Span { end: self.give_up(token.start, run), ..token }))
    }

    /// Of the runs that begin with `token`, the one that gets furthest without a longer match.
    fn longest_run(&self, token: Span, ordinary: DfaState, expects: Expects<'_>) -> Run {
        let lexicon = self.lexicon;
        let rivals = lexicon.rivals(self.text[token.start]);
        let contextual = rivals.take_while(|&(pattern, _)| lexicon.is_contextual(pattern));
        let mut longest = self.run(token, ordinary);
        for (_, state) in contextual.filter(|(pattern, _)| expects(TerminalId(pattern.0))) {
            let run = self.run(token, state);
            if run.end > longest.end {
                longest = run;
            }
        }
        longest
    }

    /// Runs from the start of `token` over whole characters, up to the first match that is longer.
    fn run(&self, token: Span, state: DfaState) -> Run {
        let lexicon = self.lexicon;
        let mut run = Run { end: token.start, state, inside: None };
        loop {
            if lexicon.step(run.state, b' ') == Some(run.state) {
                run.inside = Some(run.state);
            }
            let rest = &self.text[run.end..];
            let is_over = run.end > token.end && lexicon.winner_before(run.state, rest).is_some();
            let step = |state, &byte| lexicon.step(state, byte);
            let character = rest.get(..width(rest)).filter(|_| !is_over);
            let Some(state) = character.and_then(|bytes| bytes.iter().try_fold(run.state, step))
            else {
                return run;
            };
            run = Run { end: run.end + width(rest), state, ..run };
        }
    }

    /// Where a token ends that began at `start`, and that `run` could not finish. After a wrong escape or
    /// a letter too many, a literal still goes on to its closing quote on that line, so that the rest of
    /// it is not taken for code.
    fn give_up(&self, start: usize, mut run: Run) -> usize {
        if run.inside.is_none()
            && let Some(quote) =
                self.text[start..run.end].iter().find(|byte| b"'\"`".contains(byte))
        {
            let line =
                self.text[run.end..].iter().take(MAX_LINE).take_while(|&&byte| !is_line_end(byte));
            let mut quotes = line.enumerate().filter(|(_, byte)| *byte == quote);
            // An even number of them are those of later literals.
            let closing = quotes.next().filter(|_| quotes.count() % 2 == 0);
            return closing.map_or(run.end, |(at, _)| run.end + at + 1);
        }
        while let (Some(state), None) = (run.inside, self.lexicon.winner(run.state))
            && let rest @ [first, ..] = &self.text[run.end..]
            && !is_line_end(*first)
        {
            run = self.run(Span::at(run.end + width(rest)), state);
        }
        run.end
    }
}
