//! Parsing speed, on tokens that are already in a vector.

/// Declares the two parsers that `build.rs` has LALRPOP make of a grammar.
macro_rules! lalrpop_parsers {
    ($name:literal) => {
        lalrpop_util::lalrpop_mod!(
            #[allow(warnings, clippy::all)]
            lalrpop_default,
            concat!("/", $name, "_default.rs")
        );
        lalrpop_util::lalrpop_mod!(
            #[allow(warnings, clippy::all)]
            lalrpop_ascent,
            concat!("/", $name, "_ascent.rs")
        );
    };
}

/// A race of the parsers that each workload has under the same names, all but Bison's. Their
/// values are compared by `result`.
macro_rules! entrants {
    ($tokens:ident, [$rule:ident, $recover:ident, $push:ident], $by_hand:ident, $lalrpop:ident, $result:expr) => {{
        let (mut race, tokens) = (Race::new(), &$tokens);
        race.enter("lr", || Direct.$rule(tokens.iter().copied()).unwrap(), $result);
        race.enter("lr, threaded", || Threaded.$rule(tokens.iter().copied()).unwrap(), $result);
        race.enter("lr, tables", || Tables.$rule(tokens.iter().copied()).unwrap(), $result);
        race.enter(
            "lr, recover_",
            || Direct.$recover(tokens.iter().copied()).value.unwrap(),
            $result,
        );
        let push = || {
            let mut push = Tables.$push();
            tokens.iter().for_each(|&token| push.feed(token).unwrap());
            push.finish().unwrap()
        };
        race.enter("lr, push_", push, $result);
        race.enter("lr, with spans", || Spanned(0).$rule(located(tokens)).unwrap(), $result);
        race.enter("by hand", || Descent { tokens, at: 0 }.$by_hand().unwrap(), $result);
        race.enter("peg", || by_peg::$by_hand(tokens).unwrap(), $result);
        let default = || lalrpop_default::$lalrpop::new().parse(located(tokens)).unwrap();
        race.enter("LALRPOP", default, $result);
        let ascent = || lalrpop_ascent::$lalrpop::new().parse(located(tokens)).unwrap();
        race.enter("LALRPOP, recursive ascent", ascent, $result);
        race.enter("pomelo", || by_pomelo(tokens), $result);
        race
    }};
}

pub mod arithmetic;
mod bison;
mod json;
mod layers;
mod levels;
mod lua;

use crate::choice::{chosen, refuse_unknown};
use lr_test_support::Rng;

const TOKENS: usize = 1_000_000;

/// Runs the workloads that are named, or else all.
pub fn run(names: &[&str]) {
    let workloads: [(&str, fn()); 7] = [
        ("arithmetic", arithmetic::run),
        ("json", json::run),
        ("layers", layers::run),
        ("levels", levels::run),
        ("lua", lua::run),
        ("short", arithmetic::short),
        ("growth", arithmetic::growth),
    ];
    refuse_unknown(names, workloads.map(|it| it.0));
    for (_, run) in chosen(&workloads, names, |it| it.0) {
        run();
    }
}

/// About `count` tokens of a random expression. So many operands in eight are in `parentheses`.
fn expression<T: Copy>(
    (count, parentheses): (usize, u8),
    number: fn(i64) -> T,
    [open, close]: [T; 2],
    operators: &[T],
) -> Vec<T> {
    let (mut rng, mut tokens, mut depth) = (Rng::with_seed(1), Vec::new(), 0);
    loop {
        while depth < 20 && rng.u8(..8) < parentheses {
            tokens.push(open);
            depth += 1;
        }
        tokens.push(number(rng.i64(1..100)));
        while depth > 0 && (rng.u8(..3) == 0 || tokens.len() >= count) {
            tokens.push(close);
            depth -= 1;
        }
        if tokens.len() >= count {
            return tokens;
        }
        tokens.push(operators[rng.usize(..operators.len())]);
    }
}

/// Tokens as LALRPOP takes them.
fn located<T: Copy>(tokens: &[T]) -> impl Iterator<Item = Result<(usize, T, usize), ()>> {
    tokens.iter().enumerate().map(|(at, &token)| Ok((at, token, at + 1)))
}
