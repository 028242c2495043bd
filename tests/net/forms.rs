//! Each mix through the macro in each form, behind one type.

use lr_rt::{Count, Error, Recovered, Tree};
use lr_test_support::Token;
use std::cell::RefCell;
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

    fn reduce(&mut self, production: usize, values: &[usize], span: Option<Range<usize>>) -> usize {
        self.reductions.push(Reduction { production, values: values.to_vec(), span });
        self.reductions.len() - 1
    }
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

pub struct Forms {
    /// One for each back end, unless the grammar has conflicts.
    pub plain: &'static [Plain],
    pub glr: Glr,
}

macro_rules! run {
    ($type:ident, |$user:ident, $tokens:ident| $body:expr) => {
        |input| {
            let (mut $user, $tokens) =
                ($type(Log::default()), input.iter().copied().zip(0_usize..));
            ($body, $user.0)
        }
    };
}

macro_rules! plain {
    ($type:ident) => {
        Plain {
            parse: run!($type, |user, tokens| user.parse_all(tokens)),
            tree: run!($type, |user, tokens| user.tree_all(tokens)),
            recover: run!($type, |user, tokens| user.recover_all(tokens)),
            push: run!($type, |user, tokens| {
                let mut push = user.push_all();
                let steps =
                    Vec::from_iter(
                        tokens.map(Some).chain([None]).map(|token| Pushed {
                            expected: push.expected().map(|it| it.to_string()).collect(),
                            is_complete: push.is_complete(),
                            outcome: token
                                .map(|it| push.feed(it))
                                .unwrap_or_else(|| push.finish().map(drop)),
                        }),
                    );
                user = push.into_state();
                steps
            }),
        }
    };
}

macro_rules! glr {
    ($type:ident) => {
        Glr {
            parse: run!($type, |user, tokens| user.parse_all(tokens)),
            tree: run!($type, |user, tokens| user.tree_all(tokens)),
            forest: run!($type, |user, tokens| user.forest_all(tokens).and_then(|forest| {
                let (count, chosen) = (forest.count(), forest.derivations().take(5).last());
                forest.evaluate(&mut user, &chosen.unwrap()).map(|_| count)
            })),
        }
    };
}

pub use generated::ALL;

#[allow(clippy::all)]
mod generated {
    use super::*;

    include!(concat!(env!("OUT_DIR"), "/mixes.rs"));
}
