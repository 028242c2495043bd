//! Reading the whole input, with no action run. As in McPeak and Necula's Elkhound, the parser
//! uses a plain stack wherever it has no choice, and the graph only from a fork until there is one
//! stack again.

use super::derivations::{Derivations, Part};
use super::graph::Graph;
use crate::engine::{DirectCode, Engine, Going, Halt, Probe, Session, Stepper};
use crate::error::{Describe, Diagnosis, Scene, Stop};
use crate::sink::{Acted, ErrorOf, Location, Sink, User, Value};
use crate::source::{Held, Input, Lexeme, Source, StackJudge, Terminals};
use crate::span::Span;
use crate::tables::{Automaton, ProductionId, StateId, Step, Tables, TerminalId};
use alloc::vec::Vec;

/// An endless iterator promises more tokens than there is room for.
const MAX_RESERVED: usize = 1 << 24;

/// An input, and all its derivations.
pub struct Recognised<V, P> {
    pub(super) tables: &'static Tables,
    pub(super) lexemes: Vec<Lexeme<V, P>>,
    pub(super) origin: P,
    pub(super) all: Derivations,
}

/// A sink that keeps the steps for a later `S`.
struct Recorder<S: Sink> {
    recognised: Recognised<Value<S>, Location<S>>,
    /// The soft keywords that could come in both ways.
    held: Vec<Held<S::Terminals>>,
}

impl<S: Sink> Recorder<S> {
    /// Decides the soft keywords, once the input is accepted.
    fn finish<L>(self, user: &User<S>) -> Result<Recognised<Value<S>, Location<S>>, ErrorOf<S, L>> {
        let Self { mut recognised, held } = self;
        let fallbacks = if held.is_empty() { Vec::new() } else { recognised.all.prefer_keywords() };
        for held in held {
            let lexeme = &mut recognised.lexemes[held.position];
            if let Err(keyword) = held.release(user, &fallbacks, lexeme) {
                let tables = recognised.tables;
                let scene = Scene::new(lexeme.span.start.clone(), lexeme.span.clone(), None);
                let stop = Stop::Syntax(keyword);
                return Err(stop.into_error::<S, _>(tables, scene, || Diagnosis::new(tables)));
            }
        }
        Ok(recognised)
    }
}

impl<S: Sink> Describe for Recorder<S> {
    type Error = S::Error;
}

impl<S: Sink> Sink for Recorder<S> {
    type Terminals = S::Terminals;

    #[inline(always)]
    fn shift(&mut self, terminal: TerminalId, value: Option<Value<S>>, span: Span<Location<S>>) {
        self.recognised.all.steps.push(Part::Shift);
        self.recognised.lexemes.push(Lexeme::new(terminal, value, span));
    }

    #[inline(always)]
    fn reduce(&mut self, _: &mut User<S>, id: ProductionId) -> Acted<S> {
        self.recognised.all.steps.push(Part::Reduce(id));
        Ok(())
    }
}

pub fn recognise<S: Sink, I: Input<S::Terminals>>(
    (automaton, start): (impl Automaton, StateId),
    user: &mut User<S>,
    input: I,
) -> Parsed<Recognised<Value<S>, Location<S>>, S, I> {
    let (tables, lexemes) =
        (automaton.tables(), Vec::with_capacity(input.least_length().min(MAX_RESERVED)));
    let (origin, all) = (S::Terminals::origin(), Derivations::default());
    let mut recorder =
        Recorder::<S> { recognised: Recognised { tables, lexemes, origin, all }, held: Vec::new() };
    let recipe = input.recipe();
    let (mut session, mut tokens) = (Session::new(automaton, start), input.open());
    let (mut graph, mut is_forked) = (Graph::new(tables), false);
    let outcome = session.run((user, &mut tokens, &mut recorder), |engine, mut state| {
        while follow_one(engine, &mut graph, state)? {
            let Some(top) = follow_all(engine, &mut graph, &mut is_forked)? else { break };
            state = top;
        }
        Ok(())
    });
    let Err(stop) = outcome else { return recorder.finish(user) };
    let stop = if graph.is_too_large { Stop::TooAmbiguous } else { stop };
    let error = stop.into_error::<S, _>(tables, tokens.scene().0, || {
        let (mut diagnosis, stack) = (Diagnosis::new(tables), &session.stack);
        if !is_forked {
            graph.begin(stack.height, stack.state);
        }
        for terminal in tables.terminals() {
            let takers = graph.takers(stack.below(), terminal);
            takers.for_each(|(state, height)| diagnosis.note(terminal, state, height));
        }
        diagnosis
    });
    // A probe could follow the forks for ever, so a report does not parse again.
    Err(error.with_recipe(recipe, None))
}

pub type Parsed<T, S, I> = Result<T, ErrorOf<S, <I as Input<<S as Sink>::Terminals>>::Error>>;

/// Parses on the plain stack. Unless it accepts, it begins the graph at a fork, and says so.
#[inline(always)]
fn follow_one<A: Automaton, I: Source<S::Terminals>, S: Sink>(
    engine: &mut Engine<'_, A, I, Recorder<S>, false>,
    graph: &mut Graph,
    mut state: StateId,
) -> Going<bool, I, S> {
    let tables = engine.tables();
    loop {
        engine.stack.remember(state, A::HAS_EMPTY);
        let plain = engine.stack.below();
        let mut takes = |terminal| {
            let mut probe = Probe::new(tables, (plain, state), DirectCode::PLAIN, engine.memory);
            match probe.descend(probe.step(probe.start, terminal), terminal).1 {
                // A probe could follow it for ever, as its stacks never meet.
                Step::Fork(_) => {
                    graph.begin(plain.len(), state);
                    graph.reduce(plain, terminal)
                }
                step => step != Step::Error,
            }
        };
        let judge = StackJudge::new(tables, S::Terminals::KEEPS, &mut takes);
        if let Err(stop) = engine.source.pull(engine.user, judge, engine.lookahead) {
            graph.begin(plain.len(), state);
            return take_both_readings(engine, graph, stop).map(|()| true);
        }
        let terminal = engine.lookahead.terminal;
        let (top, step) =
            engine.reduce_on((state, tables.packed_step(state, terminal)), terminal)?;
        let Some(target) = step.shift() else {
            graph.begin(engine.stack.height(), top);
            return match step.unpack() {
                Step::Accept => Ok(false),
                _ if graph.reduce(engine.stack.below(), terminal) => Ok(true),
                _ => Err(Stop::Syntax(terminal)),
            };
        };
        engine.shift(top)?;
        state = target;
    }
}

/// Parses on the graph, which is ready to take the lookahead. It gives the state once there is one
/// stack; or none, on accepting.
#[inline(always)]
fn follow_all<A: Automaton, I: Source<S::Terminals>, S: Sink>(
    engine: &mut Engine<'_, A, I, Recorder<S>, false>,
    graph: &mut Graph,
    is_forked: &mut bool,
) -> Going<Option<StateId>, I, S> {
    let tables = engine.tables();
    engine.stack.remember(StateId::default(), true);
    loop {
        engine.complete(engine.lookahead.terminal);
        let (recognised, lookahead) = (&mut engine.sink.recognised, &mut *engine.lookahead);
        if graph.take(&mut recognised.all) > tables.max_depth {
            return Err(Stop::TooDeep);
        } else if lookahead.terminal == TerminalId::END {
            return Ok(None);
        }
        recognised.lexemes.push(lookahead.take());
        let straight = graph.straighten(&mut recognised.all);
        *is_forked = straight.is_none();
        if let Some((height, mut states)) = straight {
            engine.lower(engine.stack.height() - height);
            let top = states.pop();
            states.into_iter().try_for_each(|state| engine.stack.push(state))?;
            return Ok(top);
        }
        let takes = |terminal| graph.reduce(engine.stack.below(), terminal);
        let judge = StackJudge::new(tables, true, takes);
        if let Err(stop) = engine.source.pull(engine.user, judge, engine.lookahead) {
            take_both_readings(engine, graph, stop)?;
        } else if graph.terminal != engine.lookahead.terminal {
            graph.reduce(engine.stack.below(), engine.lookahead.terminal);
        }
    }
}

/// If the source has only stopped at a soft keyword that can come in both ways, makes that the lookahead,
/// and the graph ready to take it.
#[cold]
fn take_both_readings<A: Automaton, I: Source<S::Terminals>, S: Sink>(
    engine: &mut Engine<'_, A, I, Recorder<S>, false>,
    graph: &mut Graph,
    stop: Halt<I::Error, Recorder<S>>,
) -> Going<(), I, S> {
    let Stop::Syntax(keyword) = stop else { return Err(stop) };
    let plain = engine.stack.below();
    let fallback = engine.tables().fallback(keyword).filter(|&own| graph.reduce(plain, own));
    let position = engine.sink.recognised.lexemes.len();
    let fallback = fallback.ok_or(stop)?;
    graph.reduce_both(plain, keyword, position);
    let (token, span) = engine.source.take_refused();
    *engine.lookahead = Lexeme::new(keyword, None, span);
    engine.sink.held.push(Held { position, keyword, fallback, token });
    Ok(())
}
