//! Each mix through the macro in each form, behind one type.

use super::fault::Fault;
use lr_rt::syntax::{Element, Event, Node};
use lr_rt::{Count, Error, Recovered, Tree};
use lr_test_support::mixes::TOKEN_WIDTH;
use lr_test_support::{Spec, Symbol, Token};
use std::cell::RefCell;
use std::convert::Infallible;
use std::fmt::Debug;
use std::ops::Range;

#[derive(Clone, Debug, PartialEq)]
pub struct Reduction {
    pub production: usize,
    pub values: Vec<usize>,
    pub span: Option<Range<usize>>,
}

/// What the actions and the guard have done.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Log {
    pub reductions: Vec<Reduction>,
    /// The position of each token that the guard was asked about, and its answer.
    pub answers: RefCell<Vec<(usize, bool)>>,
}

impl Log {
    fn is_odd(&self, at: usize) -> bool {
        let answer = (self.reductions.len() + at) % 2 == 1;
        self.answers.borrow_mut().push((at, answer));
        answer
    }

    /// Of the token at `span` in a text. One that a repair has made up has none.
    fn position(&self, span: Range<usize>) -> usize {
        if span.is_empty() { usize::MAX } else { position(span.start) }
    }

    fn reduce(&mut self, production: usize, values: &[usize], span: Option<Range<usize>>) -> usize {
        self.reductions.push(Reduction { production, values: values.to_vec(), span });
        self.reductions.len() - 1
    }
}

/// An offset in a text, as the number of tokens that begin before it.
fn position(offset: usize) -> usize {
    offset.div_ceil(TOKEN_WIDTH)
}

type Run<T> = fn(&[Token]) -> (T, Log);
pub type Parse = Run<Result<usize, Error>>;
pub type Grown = Result<Tree<(Token, usize)>, Error>;
pub type Grow = Run<Grown>;

/// What a push parser says before a token, and what it does with it.
pub struct Pushed {
    pub expected: Vec<String>,
    pub is_complete: bool,
    pub outcome: Result<(), Error>,
}

pub struct Plain {
    pub parse: Parse,
    pub tree: Grow,
    pub recover: Run<Recovered<usize>>,
    /// It goes on after a token that is refused. The last entry is for `finish`.
    pub push: Run<Vec<Pushed>>,
}

pub struct Glr {
    pub parse: Parse,
    pub tree: Grow,
    /// It evaluates the last of the first few derivations.
    pub forest: Run<Result<Count, Error>>,
}

pub struct Prefixed {
    pub has_value: bool,
    pub token: Option<Token>,
    pub error: Option<Fault>,
}

/// A node of a syntax tree, without its trivia and its error nodes.
pub struct Branch {
    pub production: usize,
    pub children: Vec<Symbol>,
}

pub struct Outline {
    /// Children first.
    pub branches: Vec<Branch>,
    pub errors: Vec<Fault>,
}

type RunOn<T> = fn(&Spec, &[Token]) -> (T, Log);

/// What the options `prefix`, `syntax`, `keep_token` and `resync` add or change. Positions count tokens.
pub struct Optional {
    pub parse: RunOn<Result<usize, Fault>>,
    pub prefix: RunOn<Prefixed>,
    /// Whether there is a value, and the errors.
    pub recover: RunOn<(bool, Vec<Fault>)>,
    pub syntax: RunOn<Outline>,
}

fn branches(spec: &Spec, root: Node<'_>, text: &str) -> Vec<Branch> {
    assert_eq!(String::from_iter(root.tokens().map(|token| token.text())), text);
    let production = |node: Node<'_>| node.kind().name().strip_prefix('P')?.parse::<usize>().ok();
    let symbol = |child| match child {
        Element::Node(node) => Some(Symbol::Rule(spec.productions[production(node)?].rule)),
        Element::Token(token) if token.is_trivia() => None,
        Element::Token(token) => Some(Symbol::Terminal(spec.token(token.kind().name()))),
    };
    let branch = |event| {
        let Event::Leave(node) = event else { return None };
        let production = production(node)?;
        Some(Branch { production, children: node.children().filter_map(symbol).collect() })
    };
    root.walk().filter_map(branch).collect()
}

/// The forms of one mix. If its grammar has conflicts, it has only `glr`.
pub struct Case {
    /// One for each back end that has code of its own.
    pub parses: &'static [Parse],
    /// One or more of those back ends.
    pub plain: &'static [Plain],
    pub glr: Glr,
    /// One of each.
    pub tokens: &'static [Optional],
    pub text: &'static [Optional],
}

macro_rules! run {
    ($type:ident, |$user:ident, $tokens:ident| $body:expr) => {
        |input| {
            let mut $user = $type(Log::default());
            let $tokens = input.iter().copied().zip(0_usize..);
            ($body, $user.0)
        }
    };
}

macro_rules! parse {
    ($type:ident) => {
        run!($type, |user, tokens| user.parse_all(tokens))
    };
}

macro_rules! plain {
    ($type:ident) => {
        Plain {
            parse: parse!($type),
            tree: run!($type, |user, tokens| user.tree_all(tokens)),
            recover: run!($type, |user, tokens| user.recover_all(tokens)),
            push: run!($type, |user, tokens| {
                let mut push = user.push_all();
                let step = |token| Pushed {
                    expected: push.expected().map(|terminal| terminal.to_string()).collect(),
                    is_complete: push.is_complete(),
                    outcome: match token {
                        Some(token) => push.feed(token),
                        None => push.finish().map(drop),
                    },
                };
                let steps = Vec::from_iter(tokens.map(Some).chain([None]).map(step));
                user = push.into_state();
                steps
            }),
        }
    };
}

macro_rules! glr {
    ($type:ident) => {
        Glr {
            parse: parse!($type),
            tree: run!($type, |user, tokens| user.tree_all(tokens)),
            forest: run!($type, |user, tokens| user.forest_all(tokens).and_then(|forest| {
                let count = forest.count();
                let chosen = forest.derivations().take(5).last();
                forest.evaluate(&mut user, &chosen.unwrap()).map(|_| count)
            })),
        }
    };
}

/// Runs `parse` on the text of `input`, and makes the spans in its log count tokens.
fn on_text<T>(spec: &Spec, input: &[Token], parse: impl FnOnce(&str) -> (T, Log)) -> (T, Log) {
    let text = input.iter().map(|&token| format!("{:TOKEN_WIDTH$}", spec.name(token)));
    let (outcome, mut log) = parse(&String::from_iter(text));
    for span in log.reductions.iter_mut().filter_map(|reduction| reduction.span.as_mut()) {
        *span = position(span.start)..position(span.end);
    }
    (outcome, log)
}

fn fault<L: Debug, T: Clone + Debug>(
    error: Error<L, Infallible, usize, T>,
    terminal: impl Fn(T) -> Token,
) -> Fault {
    let kept = error.token().cloned().map(terminal);
    Fault { kept, ..Fault::of(&error.map_location(position)) }
}

/// `$source` is the input of the methods, and `$tree` the arguments of `syntax_`. `$terminal` gives a
/// token's terminal.
macro_rules! optional {
    ($type:ident, |$spec:ident, $input:ident, $text:ident| $source:expr, $tree:tt, $terminal:expr) => {
        Optional {
            parse: |$spec, $input| on_text($spec, $input, |$text| {
                let mut user = $type(Log::default());
                (user.parse_all($source).map_err(|error| fault(error, $terminal)), user.0)
            }),
            prefix: |$spec, $input| on_text($spec, $input, |$text| {
                let mut user = $type(Log::default());
                let prefix = user.prefix_all($source);
                let error = prefix.error.map(|error| fault(error, $terminal));
                let token = prefix.token.map($terminal);
                (Prefixed { has_value: prefix.value.is_some(), token, error }, user.0)
            }),
            recover: |$spec, $input| on_text($spec, $input, |$text| {
                let mut user = $type(Log::default());
                let recovered = user.recover_all($source);
                let errors = recovered.errors.into_iter().map(|error| fault(error, $terminal));
                ((recovered.value.is_some(), errors.collect()), user.0)
            }),
            syntax: |$spec, $input| on_text($spec, $input, |$text| {
                let mut user = $type(Log::default());
                let syntax = user.syntax_all $tree;
                let errors = syntax.errors().iter().map(|error| fault(error.clone(), $terminal));
                let branches = branches($spec, syntax.node(), $text);
                (Outline { branches, errors: errors.collect() }, user.0)
            }),
        }
    };
}

/// The tokens of the text of `input`, with their spans in that.
fn spanned(input: &[Token]) -> impl Iterator<Item = ((Token, usize), Range<usize>)> {
    let span = |at| at * TOKEN_WIDTH..at * TOKEN_WIDTH + 1;
    input.iter().enumerate().map(move |(at, &token)| ((token, at), span(at)))
}

macro_rules! of_tokens {
    ($type:ident) => {
        optional!($type, |spec, input, text| spanned(input), (text, spanned(input)), |(
            token,
            _,
        )| token)
    };
}

macro_rules! of_text {
    ($type:ident) => {
        optional!($type, |spec, input, text| text, (text), |name| spec.token(name))
    };
}

pub use generated::ALL;

#[allow(clippy::all, unused_variables)]
mod generated {
    use super::*;

    include!(concat!(env!("OUT_DIR"), "/mixes.rs"));
}
