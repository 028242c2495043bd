//! Direct code shares the code of operators, and keeps values in slots. It still does what tables do.

use lr_codegen::{PlainHost, expand};
use lr_rt::{Error, Recovered};
use lr_test_support::{Rng, Spec, Symbol, Token};

/// What `parse_` and `recover_` give, and what their actions have recorded.
type Form = fn(&[Token]) -> (Result<u32, Error>, Recovered<u32>, Vec<usize>);

macro_rules! form {
    ($user:ident) => {
        |tokens| {
            let (mut user, tokens) = ($user(Vec::new()), tokens.iter().copied());
            (user.parse_start(tokens.clone()), user.recover_start(tokens), user.0)
        }
    };
}

#[allow(clippy::all)]
mod generated {
    use super::Form;

    include!(concat!(env!("OUT_DIR"), "/operators.rs"));
}

#[test]
fn direct_code_gives_the_values_spans_and_errors_of_tables() {
    let (mut accepted, mut rejected) = (0, 0);
    for (seed, (_, tables, direct)) in (0..).zip(generated::ALL) {
        for input in Spec::operators(seed).inputs(seed, 120, 40) {
            let outcome = tables(&input);
            assert_eq!(direct(&input), outcome, "seed {seed}, {input:?}");
            *if outcome.0.is_ok() { &mut accepted } else { &mut rejected } += 1;
        }
    }
    assert!(accepted > 500 && rejected > 500, "{accepted} accepted, {rejected} rejected");
}

/// Long after an error, `recover_` goes back to direct code.
#[test]
fn they_agree_on_a_long_input_with_errors_far_apart() {
    for (seed, (_, tables, direct)) in (0..).zip(generated::ALL) {
        let (spec, mut rng) = (Spec::operators(seed), Rng::with_seed(seed));
        let mut infixes = spec.productions.iter().filter_map(|it| match *it.symbols {
            [Symbol::Rule(_), Symbol::Terminal(sign), Symbol::Rule(_)] => Some(sign),
            _ => None,
        });
        let (infix, sentences) = (infixes.next().unwrap(), spec.sentences(&mut rng, 40, 30));
        let mut input = Vec::new();
        for (index, sentence) in sentences.iter().cycle().take(1500).enumerate() {
            let operand =
                if index % 500 == 3 { &spec.broken(&mut rng, sentence) } else { sentence };
            input.extend([&[1], &operand[..], &[3, infix]].concat());
        }
        input.push(0);
        assert!(direct(&input) == tables(&input), "seed {seed}");
    }
}

#[test]
fn the_grammars_have_each_kind_of_code() {
    let code = |block| {
        expand(format!("[lr_rt] [] {{ {block} }}").parse().unwrap(), &PlainHost(lr_explain::report))
    };
    let all = Vec::from_iter(generated::ALL.iter().map(|grammar| code(grammar.0).to_string()));
    for wanted in ["__offsets [2]", "under_top", "Rung :: of", "Slots :: load", "Slots :: merge"] {
        let count = all.iter().filter(|code| code.contains(wanted)).count();
        assert!(count >= 2, "{count} have `{wanted}`");
    }
}

#[test]
fn operators_that_are_never_reduced_need_no_ladder() {
    struct Unused;
    lr_rt::grammar! {
        #[allow(unused)]
        impl Unused {
            tokens char {
                N(c: char) = c @ '0'..='9', #[fallback(N = '0')] "z" = 'z',
                "a" = 'a', "b" = 'b', "c" = 'c', "d" = 'd', "e" = 'e',
            }
            pub rule pair { atom atom }
            rule atom { N => () }
            rule sum { atom, sum "a" atom, sum "b" atom, sum "c" atom, sum "d" atom, sum "e" atom }
        }
    }
    assert_eq!(Unused.parse_pair("1z".chars()), Ok(()));
}
