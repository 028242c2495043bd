//! From the terminals that the parser could take to a [`SyntaxError`], in the grammar's own words.

use super::context::{Context, Expectation};
use super::syntax::{SyntaxError, Wording};
use super::terminal::Terminal;
use crate::mark::Gap;
use crate::span::Span;
use crate::tables::{Empty, Phrase, StateId, Tables, TerminalId};
use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;

pub struct Diagnosis {
    tables: &'static Tables,
    pub context: Context,
    terminals: Vec<TerminalId>,
    /// The states that would take them, at once or after empty rules, and the stack's height there.
    states: Vec<(StateId, usize)>,
    /// The message of a known mistake that the parser is in, if nothing else can go on.
    pub mistake: Option<&'static str>,
}

impl Diagnosis {
    pub fn new(tables: &'static Tables) -> Self {
        Self {
            tables,
            context: Context::new(tables),
            terminals: Vec::new(),
            states: Vec::new(),
            mistake: None,
        }
    }

    /// Terminals must come in the order of [`Tables::terminals`], each first with the state that shifts it.
    pub fn note(&mut self, terminal: TerminalId, state: StateId, height: usize) {
        if self.terminals.last() != Some(&terminal) {
            self.terminals.push(terminal);
            self.context.expected.push(Expectation { terminal, state, height });
        }
        if !self.states.contains(&(state, height)) {
            self.states.push((state, height));
        }
    }

    pub fn expected(&self) -> Box<[Terminal]> {
        self.terminals.iter().filter_map(|&terminal| Terminal::new(self.tables, terminal)).collect()
    }

    pub fn error<P, T>(
        &self,
        found: TerminalId,
        span: Span<P>,
        token: Option<T>,
    ) -> SyntaxError<P, T> {
        let messages = self.tables.messages.iter().rev();
        let innermost = messages
            .filter_map(|message| Some((self.height_of(message)?, message.text)))
            .max_by_key(|found| found.0);
        let own = innermost.map(|(_, message)| message).or(self.mistake).map(Cow::from);
        let wording = self
            .layout_sentence(found, own)
            .map_or_else(|| Wording::Expected(self.mentions()), Wording::Own);
        SyntaxError {
            span: span.range(),
            found: Terminal::new(self.tables, found),
            expected: self.expected(),
            wording,
            token,
            skipped: Box::default(),
            skipped_terminals: Box::default(),
        }
    }

    /// The sentence for an error that is about lines, or else the grammar's `own`. That is used too where it
    /// speaks of what is missing.
    fn layout_sentence(
        &self,
        found: TerminalId,
        own: Option<Cow<'static, str>>,
    ) -> Option<Cow<'static, str>> {
        let layout = &self.tables.layout;
        let wants_block =
            matches!(*self.terminals, [only] if layout.role(only) == Some(Empty::Indent));
        let token = || self.tables.hints.noun(found).unwrap_or(self.tables.mention(found));
        Some(match self.context.fitting_gap {
            _ if wants_block => own.unwrap_or("expected an indented block".into()),
            _ if layout.role(found) == Some(Empty::Indent) => {
                "this line is indented, but no block begins here".into()
            }
            _ if layout.has_margins() && found == self.tables.unmatched() => {
                "this line's indentation matches no open block".into()
            }
            _ if own.is_some() => own?,
            Some(Gap::Nothing) => {
                format!("nothing may stand between {} and the token before it", token()).into()
            }
            Some(_) => {
                format!("{} must be on the same line as the token before it", token()).into()
            }
            None => return None,
        })
    }

    fn height_of(&self, phrase: &Phrase) -> Option<usize> {
        let applies =
            |noted: &&(StateId, usize)| phrase.states.iter().any(|state| state == noted.0.0);
        self.states.iter().filter(applies).map(|noted| noted.1).max()
    }

    pub fn into_context(self) -> Context {
        Context { labels: self.labels().collect(), ..self.context }
    }

    fn labels(&self) -> impl Iterator<Item = &'static Phrase> {
        self.tables.labels.iter().filter(|label| {
            label.terminals.iter().all(|id| self.terminals.contains(&TerminalId(id)))
                && self.height_of(label).is_some()
        })
    }

    /// The labels that are true here, then the terminals that none of them covers.
    fn mentions(&self) -> Box<[&'static str]> {
        let mut left = self.terminals.clone();
        let mut mentions = Vec::new();
        for label in self.labels() {
            let count = left.len();
            left.retain(|terminal| label.terminals.iter().all(|id| id != terminal.0));
            mentions.extend((left.len() < count).then_some(label.text));
        }
        mentions.extend(left.iter().map(|&terminal| self.tables.mention(terminal)));
        // Several things may have one label.
        (0..mentions.len())
            .filter(|&at| !mentions[..at].contains(&mentions[at]))
            .map(|at| mentions[at])
            .collect()
    }
}
