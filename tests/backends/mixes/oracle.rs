//! Holding what a parse did against Earley's recogniser.

use super::fault::Fault;
use super::forms::{Grown, Log};
use lr_rt::{Error, Repair};
use lr_test_support::mixes::{Feature, Mix, has_value};
use lr_test_support::{Place, Reading, Spec, Symbol, Token};
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

pub struct Oracle {
    pub mix: Mix,
    pub spec: Spec,
    /// Each form asks about the same tokens, and the recogniser is slow.
    readings: RefCell<HashMap<Vec<Token>, Rc<Reading>>>,
}

impl Oracle {
    pub fn new(mix: Mix) -> Self {
        Self { mix, spec: mix.spec(), readings: RefCell::default() }
    }

    /// What the recogniser makes of `tokens`.
    pub fn reading(&self, tokens: &[Token]) -> Rc<Reading> {
        let mut readings = self.readings.borrow_mut();
        let read = || Rc::new(self.mix.read(&self.spec, tokens));
        readings.entry(tokens.to_vec()).or_insert_with(read).clone()
    }

    /// The input with `odd` and `even` as the guard last had them.
    pub fn answered(&self, input: &[Token], log: &Log) -> Vec<Token> {
        let mut input = input.to_vec();
        for &(at, is_odd) in log.answers.borrow().iter() {
            input[at] = self.spec.token(if is_odd { "odd" } else { "even" });
        }
        input
    }

    pub fn read(&self, input: &[Token], log: &Log) -> Rc<Reading> {
        self.reading(&self.answered(input, log))
    }

    pub fn expected(&self, place: &Place) -> Vec<String> {
        let names = place.expected.iter().map(|&token| self.spec.name(token));
        names.chain(place.is_complete.then_some("end of input")).map(str::to_owned).collect()
    }

    /// `error` is there if the input is no sentence, and is then exact. It gives the reading.
    pub fn check_verdict(&self, input: &[Token], error: Option<&Fault>, log: &Log) -> Rc<Reading> {
        let reading = self.read(input, log);
        let answers = log.answers.borrow();
        assert!(answers.is_sorted_by(|a, b| a.0 < b.0), "a guard was asked twice");
        let error = error.filter(|error| error.sentence.is_some());
        assert_eq!(error.is_none(), reading.is_sentence, "{error:?}");
        error.inspect(|error| self.check_error(error, &reading));
        reading
    }

    pub fn check_error(&self, error: &Fault, Reading { taken, places, .. }: &Reading) {
        let place = &places[taken.len()];
        assert_eq!(error.span.start, taken.len());
        assert_eq!(error.expected, self.expected(place));
        let items = place.items.iter().filter(|&&item| self.mix.has_message(&self.spec, item));
        let messages = Vec::from_iter(items.map(|item| format!("at {} {}", item.0, item.1)));
        let text = error.sentence.clone().unwrap();
        let is_plain = messages.is_empty() && !text.starts_with("at ");
        assert!(is_plain || messages.contains(&text), "{text}, not {messages:?}");
    }

    /// The actions derive `taken`, and each got its own children's values. The tokens had those
    /// `positions` in the input.
    pub fn check_actions(&self, log: &Log, taken: &[Token], positions: &[usize]) {
        let productions =
            Vec::from_iter(log.reductions.iter().map(|reduction| reduction.production));
        let all_children = self.spec.check_derivation(&productions, taken);
        for (reduction, children) in log.reductions.iter().zip(all_children) {
            let symbols = self.spec.productions[reduction.production].symbols.iter().zip(children);
            let values =
                symbols.filter(|&(&symbol, _)| has_value(&self.spec, symbol)).map(|child| {
                    match child {
                        (Symbol::Terminal(_), at) => positions[at],
                        (_, at) => at,
                    }
                });
            assert_eq!(reduction.values, Vec::from_iter(values));
        }
    }

    pub fn check_parse<T>(&self, input: &[Token], (outcome, log): &(Result<T, Error>, Log)) {
        self.check_outcome(input, outcome.as_ref().err().map(Fault::of).as_ref(), log);
    }

    pub fn check_outcome(&self, input: &[Token], error: Option<&Fault>, log: &Log) {
        let reading = self.check_verdict(input, error, log);
        if error.is_none() {
            self.check_actions(log, &reading.taken, &Vec::from_iter(0..input.len()));
        }
    }

    /// `parsed` is the log of a parse, for its spans.
    pub fn check_tree(&self, input: &[Token], (outcome, log): &(Grown, Log), parsed: &Log) {
        let reading =
            self.check_verdict(input, outcome.as_ref().err().map(Fault::of).as_ref(), log);
        let Ok(tree) = outcome else { return };
        let leaves = tree.leaves().map(|leaf| self.spec.token(leaf.terminal().name()));
        assert_eq!(Vec::from_iter(leaves), reading.taken);
        let productions = Vec::from_iter(tree.reductions().map(|node| node.production() - 1));
        self.spec.check_derivation(&productions, &reading.taken);
        if self.mix.has(Feature::Spans) {
            let spans = parsed.reductions.iter().map(|reduction| reduction.span.clone());
            assert!(tree.reductions().map(|node| Some(node.span())).eq(spans));
        }
    }

    /// Unless `error` was shifted, the actions derive the input as the repairs say it was changed.
    pub fn check_repairs(&self, input: &[Token], errors: &[Fault], log: &Log) {
        let symbols = |index: usize| &self.spec.productions[index].symbols;
        if log.reductions.iter().any(|own| symbols(own.production).contains(&Symbol::Error)) {
            return;
        }
        let mut tokens = Vec::from_iter(self.answered(input, log).into_iter().zip(0..));
        for repair in errors.iter().flat_map(|error| &error.repairs).rev() {
            match repair {
                Repair::Insert { terminal, at, .. } => {
                    tokens.insert(*at, (self.spec.token(terminal.name()), usize::MAX))
                }
                Repair::Delete { span, .. } | Repair::Skip { span, .. } => {
                    _ = tokens.drain(span.clone())
                }
                _ => panic!("{repair:?}"),
            }
        }
        let (tokens, positions): (Vec<_>, Vec<_>) = tokens.into_iter().unzip();
        self.check_actions(log, &self.reading(&tokens).taken, &positions);
    }
}
