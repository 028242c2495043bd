//! Random grammars through the macro: the back ends and canonical LR(1) all agree.

use lr_codegen::backend::direct::{Op, Plan};
use lr_core::tables::Effects;
use lr_test_support::{Spec, Token};
use lr_tests::Analysed;
use lr_tests::Outcome;

type Form = fn(&[Token]) -> Outcome;

macro_rules! form {
    ($user:ident) => {
        |tokens| {
            let mut user = $user(Vec::new());
            let value = user.parse_start(tokens.iter().copied())?;
            user.0.push(value as usize);
            Ok(user.0)
        }
    };
}

#[allow(clippy::all)]
mod generated {
    use super::Form;

    include!(concat!(env!("OUT_DIR"), "/random_grammars.rs"));
}

#[test]
fn every_form_gives_the_same_values_spans_and_errors() {
    let (mut accepted, mut rejected) = (0, 0);
    for (seeds, [canonical, others @ ..]) in generated::ALL {
        for input in Spec::joined(seeds).inputs(seeds[0], 150 * seeds.len(), 20) {
            let outcome = canonical(&input);
            for (form, other) in others.iter().enumerate() {
                assert_eq!(other(&input), outcome, "form {}, seeds {seeds:?}, {input:?}", form + 1);
            }
            *if outcome.is_ok() { &mut accepted } else { &mut rejected } += 1;
        }
    }
    assert!(accepted > 1000 && rejected > 1000, "{accepted} accepted, {rejected} rejected");
}

#[test]
fn the_grammars_have_direct_code_of_every_shape() {
    let shape = |seeds| {
        let (grammar, parser) = Analysed::of(&Spec::joined(seeds), "resolve = yacc").built.unwrap();
        let plan = Plan::new(&grammar, &parser, &Effects::untyped(&grammar), None);
        let has =
            |test: fn(&Op) -> bool| plan.blocks.values().flat_map(|block| &block.ops).any(test);
        [
            plan.copies.values().any(|copy| copy.parent.is_some()),
            has(|op| matches!(op, Op::Select(_))),
            has(|op| matches!(op, Op::LookUp { .. })),
        ]
    };
    let shapes: Vec<_> = generated::ALL.iter().map(|grammar| shape(grammar.0)).collect();
    for wanted in [[true, false, false], [true, true, false], [false, true, true]] {
        assert!(shapes.contains(&wanted), "none is {wanted:?}: unfolded, dispatched, flat");
    }
}
