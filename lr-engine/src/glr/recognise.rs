//! Reading the whole input, with no action run. As in McPeak and Necula's Elkhound, the parser
//! uses a plain stack wherever it has no choice, and the graph only from a fork until there is one
//! stack again. The tables of a grammar with `glr` have no folded rows.

use super::derivations::{Derivations, Part};
use super::graph::Graph;
use crate::error::{Diagnosis, Stop};
use crate::input::{Grammar, Lexeme, Likely, Source};
use crate::mark::Gap;
use crate::output::{ErrorOf, Location, Sink, StopOf, Token, User};
use crate::parser::{Memory, Position, Probe, Stack};
use crate::span::Span;
use crate::tables::{StateId, Step, Tables, TerminalId};
use alloc::vec::Vec;

/// A token of the input, as a [`Lexeme`] has it, and what it counts as.
pub struct Leaf<T, V, P> {
    pub matched: TerminalId,
    pub terminal: TerminalId,
    pub token: Option<T>,
    pub value: Option<V>,
    pub span: Span<P>,
}

/// An input, and all its derivations.
pub struct Recognised<T, V, P> {
    pub(super) tables: &'static Tables,
    pub(super) leaves: Vec<Leaf<T, V, P>>,
    pub(super) origin: P,
    pub(super) all: Derivations,
}

pub type RecognisedOf<S> =
    Recognised<Token<S>, <<S as Sink>::Grammar as Grammar>::Value, Location<S>>;
pub type Parsed<T, S, I> = Result<T, ErrorOf<S, <I as Source<<S as Sink>::Grammar>>::Error>>;

struct Recogniser<S: Sink> {
    recognised: RecognisedOf<S>,
    stack: Stack,
    /// On the plain stack: where the parser stood when the lookahead was read.
    position: Position,
    memory: Memory,
    graph: Graph,
    /// Whether the parser is on the graph, and not on the plain stack.
    is_forked: bool,
    /// Whether some soft keyword could come in both ways.
    has_readings: bool,
}

pub fn recognise<S: Sink, I: Source<S::Grammar>>(
    start: StateId,
    user: &mut User<S>,
    mut source: I,
) -> Parsed<RecognisedOf<S>, S, I> {
    let tables = S::Grammar::tables(user);
    let origin = S::Grammar::origin();
    let mut recogniser = Recogniser::<S> {
        recognised: Recognised { tables, leaves: Vec::new(), origin, all: Derivations::default() },
        stack: Stack::new(tables.max_depth),
        position: Position { top: start.into(), height: 0 },
        memory: Memory::default(),
        graph: Graph::new(tables),
        is_forked: false,
        has_readings: false,
    };
    let mut lookahead = Lexeme::<S::Grammar>::after(source.start());
    let (stop, before) = loop {
        let before = lookahead.span.end.clone();
        let read = source.read(
            user,
            Likely::ALL,
            |terminal| recogniser.can_take(terminal),
            &mut lookahead,
        );
        source.complete(&mut lookahead);
        match read.map_err(Stop::Lexer).and_then(|()| recogniser.take(tables, lookahead.matched)) {
            Err(stop) => break (stop, before),
            Ok(TerminalId::END) => return Ok(recogniser.finish()),
            Ok(terminal) => recogniser.recognised.leaves.push(Leaf {
                matched: tables.layout.base(lookahead.matched),
                terminal: tables.layout.base(terminal),
                token: lookahead.token.take(),
                value: lookahead.value.take(),
                span: lookahead.span.clone(),
            }),
        }
    };
    let stop = if recogniser.graph.is_too_large { Stop::TooAmbiguous } else { stop };
    let scene = source.scene(before, &lookahead);
    let diagnose = || recogniser.diagnose(lookahead.matched, lookahead.gap);
    let error = stop.into_error(tables, scene, S::describe, diagnose);
    // A probe could follow the forks for ever, so a report does not parse again.
    Err(error.with_text(source.functions(), None))
}

impl<S: Sink> Recogniser<S> {
    /// Whether a token that counts as `terminal` can come next.
    fn can_take(&mut self, terminal: TerminalId) -> bool {
        let tables = self.recognised.tables;
        let Position { top, height } = self.position;
        let changed = self.stack.take_unchanged();
        let plain = self.stack.below(height);
        self.memory.forget_above(changed);
        if !self.is_forked {
            let mut probe = Probe::new(tables, plain, tables.state(top), &mut self.memory);
            match probe.descend(probe.start, tables.step(top, terminal), terminal).1 {
                // A probe could follow it for ever, as its stacks never meet.
                Step::Fork(_) => self.graph.begin(height, tables.state(top)),
                step => return step != Step::Error,
            }
        }
        self.graph.reduce(plain, terminal)
    }

    /// Takes a token that has `matched`, and gives what it counts as so far.
    #[inline(always)]
    fn take<L>(
        &mut self,
        tables: &Tables,
        matched: TerminalId,
    ) -> Result<TerminalId, StopOf<S, L>> {
        let fallback = tables.fallback(matched).filter(|&fallback| self.can_take(fallback));
        let has_both = fallback.is_some() && self.can_take(matched);
        let terminal = fallback.filter(|_| !has_both).unwrap_or(matched);
        let mut at = self.position;
        self.stack.checkpoint();
        if !self.is_forked {
            let mut step = tables.step(at.top, terminal);
            while !has_both && let Some(production) = step.reduction() {
                self.stack.reduce(tables, &mut at, step, production)?;
                self.recognised.all.steps.push(Part::Reduce(production));
                step = tables.step(at.top, terminal);
            }
            if let Some(target) = step.shift().filter(|_| !has_both) {
                self.stack.shift(&mut at, step, target)?;
                self.recognised.all.steps.push(Part::Shift);
                self.position = at;
                return Ok(terminal);
            } else if step.unpack() == Step::Accept {
                return Ok(terminal);
            }
            self.graph.begin(at.height, tables.state(at.top));
        }
        let plain = self.stack.below(at.height);
        if has_both {
            self.graph.reduce_both(plain, matched, self.recognised.leaves.len());
            self.has_readings = true;
        } else if !self.graph.reduce(plain, terminal) {
            return Err(Stop::Syntax(matched));
        }
        self.position = at;
        self.is_forked = true;
        self.stack.checkpoint();
        if self.graph.take(&mut self.recognised.all) > tables.max_depth {
            return Err(Stop::TooDeep);
        } else if terminal != TerminalId::END
            && let Some((height, states)) = self.graph.straighten(&mut self.recognised.all)
        {
            let below = states.len() - 1;
            for (index, &state) in (height..).zip(&states[..below]) {
                self.stack.put(index, state)?;
            }
            self.position = Position { top: states[below].into(), height: height + below };
            self.memory.forget_above(height);
            self.is_forked = false;
        }
        Ok(terminal)
    }

    /// Decides the soft keywords, once the input is accepted.
    fn finish(mut self) -> RecognisedOf<S> {
        let Recognised { tables, leaves, all, .. } = &mut self.recognised;
        for position in if self.has_readings { all.prefer_keywords() } else { Vec::new() } {
            let leaf = &mut leaves[position];
            leaf.terminal = tables.fallback(leaf.matched).unwrap_or(leaf.matched);
        }
        self.recognised
    }

    fn diagnose(&mut self, found: TerminalId, gap: Gap) -> Diagnosis {
        let tables = self.recognised.tables;
        let Position { top, height } = self.position;
        let mut diagnosis = Diagnosis::new(tables);
        self.stack.roll_back();
        if !self.is_forked {
            self.graph.begin(height, tables.state(top));
        }
        for terminal in tables.terminals() {
            let takers =
                self.graph.takers(self.stack.below(height), tables.layout.variant(terminal, gap));
            takers.for_each(|(state, height)| diagnosis.note(terminal, state, height));
        }
        let base = tables.layout.base(found);
        let mut narrower = [Gap::Space, Gap::Nothing].into_iter().filter(|_| base != found);
        diagnosis.context.fitting_gap = narrower.find(|&gap| {
            let mut readings = tables.readings(tables.layout.variant(base, gap));
            readings.any(|own| self.graph.takers(self.stack.below(height), own).next().is_some())
        });
        diagnosis
    }
}
